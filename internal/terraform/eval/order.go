package eval

import (
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/load"
)

// vertex is a block or an argument, in the module where its references resolve.
// As in Terraform, every reference counts as a dependency, taken or not.
type vertex struct {
	in   *Node
	what hclsyntax.Node
}

// Dependency is a block that Terraform finishes before another.
type Dependency struct {
	// Address has no instance keys.
	Address string
	Block   *hclsyntax.Block
}

// Follows reports whether Terraform finishes some resource that matches before the instance.
// Searches of one name must match the same resources.
func (i *Instance) Follows(search string, matches func(Dependency) bool) bool {
	return i.scope.follows(i.Block, search, matches)
}

// Follows is the same for what a call hands to its module.
func (c *Call) Follows(search string, matches func(Dependency) bool) bool {
	return c.In.follows(c.Block.Body, search, matches)
}

func (n *Node) follows(what hclsyntax.Node, search string, matches func(Dependency) bool) bool {
	return n.root.order.Reaches(vertex{n, what}, search, func(v vertex) bool {
		block, isBlock := v.what.(*hclsyntax.Block)
		isResource := isBlock && block.Type == "resource"
		return isResource && matches(Dependency{v.in.Prefix + strings.Join(block.Labels, "."), block})
	})
}

// RootVariables lists the variables of the root that an argument depends on.
func (n *Node) RootVariables(argument *hclsyntax.Attribute) (names []string) {
	top := n.root.top.Node
	for _, name := range load.SortedKeys(top.Module.Variables) {
		variable := vertex{top, top.Module.Variables[name]}
		if n.root.order.Reaches(vertex{n, argument}, "var."+name, func(v vertex) bool { return v == variable }) {
			names = append(names, name)
		}
	}
	return names
}

var orderingArguments = []string{"count", "for_each", "depends_on"}

// vertices collects successors, and drops those that do not exist.
type vertices []vertex

func (list *vertices) addArgument(in *Node, argument *hclsyntax.Attribute) {
	if argument != nil {
		*list = append(*list, vertex{in, argument})
	}
}

func (list *vertices) addBlock(in *Node, block *hclsyntax.Block) {
	if block != nil {
		*list = append(*list, vertex{in, block})
	}
}

// dependencies is successors without the constants, which are most arguments and lead nowhere.
func (v vertex) dependencies() []vertex {
	return slices.DeleteFunc(v.successors(), func(next vertex) bool {
		argument, isArgument := next.what.(*hclsyntax.Attribute)
		return isArgument && isConstant(argument.Expr)
	})
}

func isConstant(expression hclsyntax.Expression) bool {
	switch expression := expression.(type) {
	case *hclsyntax.LiteralValueExpr:
		return true
	case *hclsyntax.TemplateExpr:
		return expression.IsStringLiteral()
	case *hclsyntax.TupleConsExpr:
		varies := func(element hclsyntax.Expression) bool { return !isConstant(element) }
		return !slices.ContainsFunc(expression.Exprs, varies)
	}
	return false
}

func (v vertex) successors() []vertex {
	var next vertices
	switch what := v.what.(type) {
	case *hclsyntax.Attribute:
		for _, traversal := range hclsyntax.Variables(what.Expr) {
			next.addReference(v.in, load.Names(traversal))
		}
	case *hclsyntax.Body:
		next = make(vertices, 0, len(what.Attributes)+len(what.Blocks))
		for _, argument := range what.Attributes {
			next.addArgument(v.in, argument)
		}
		for _, nested := range what.Blocks {
			next = append(next, vertex{v.in, nested.Body})
		}
	case *hclsyntax.Block:
		next.addContents(v.in, what)
	}
	return next
}

func (list *vertices) addContents(in *Node, block *hclsyntax.Block) {
	if block.Type == "variable" {
		return
	}
	*list = append(*list, vertex{in, block.Body})
	// What holds up a module holds up all that is in it.
	for n := in; n.Parent != nil; n = n.Parent {
		for _, name := range orderingArguments {
			list.addArgument(n.Parent, n.Call.Body.Attributes[name])
		}
	}
	if block.Type != "module" {
		return
	}
	if child := in.call(block.Labels[0]).Child(); child != nil {
		for _, resource := range child.Module.Resources {
			list.addBlock(child, resource.Block())
		}
		for _, call := range child.Module.Calls {
			list.addBlock(child, call)
		}
	}
}

func (list *vertices) addReference(in *Node, names []string) {
	if in.model != nil && slices.Equal(names, []string{"var"}) {
		// A model may take any of its inputs by a computed name.
		*list = append(*list, vertex{in.Parent, in.Call.Body})
	}
	if len(names) < 2 {
		return
	}
	first, name := names[0], names[1]
	switch {
	case first == "local":
		list.addArgument(in, in.Module.Locals[name])
	case first == "var" && in.Parent == nil:
		list.addBlock(in, in.Module.Variables[name])
	case first == "var":
		list.addArgument(in.Parent, in.Call.Body.Attributes[name])
	case first == "module" && len(names) > 2 && in.call(name).Child() != nil:
		child := in.call(name).Child()
		list.addBlock(child, child.Module.Outputs[names[2]])
		if child.model != nil && child.Module.Outputs[names[2]] == nil {
			list.addBlock(in, in.Module.Calls[name])
		}
	case first == "module":
		list.addBlock(in, in.Module.Calls[name])
	default:
		length := 2
		if slices.Contains([]string{"data", "ephemeral"}, first) {
			length = min(3, len(names))
		}
		if resource := in.Module.Resources[strings.Join(names[:length], ".")]; resource != nil {
			list.addBlock(in, resource.Block())
		}
	}
}
