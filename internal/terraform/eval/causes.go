package eval

import (
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/load"
)

// Causes lists what makes an argument unknown, or the nested blocks of one type.
func (i *Instance) Causes(argument string) []value.Cause {
	search := &causeSearch{visited: map[scopedExpression]bool{}}
	search.part(place{i.scope, i.key, i.Block}, i.Block.Body, argument)
	return search.found
}

// causeSearch follows references back, through every value that is not wholly known.
type causeSearch struct {
	found   []value.Cause
	visited map[scopedExpression]bool
}

type scopedExpression struct {
	scope      *scope
	expression hclsyntax.Expression
}

// place is where an expression's references resolve. block is the one that each and count belong to, or nil.
type place struct {
	scope *scope
	key   instanceKey
	block *hclsyntax.Block
}

func (c *causeSearch) add(kind value.CauseKind, name string) {
	if cause := (value.Cause{Kind: kind, Name: name}); !slices.Contains(c.found, cause) {
		c.found = append(c.found, cause)
	}
}

func (c *causeSearch) part(in place, body *hclsyntax.Body, name string) {
	c.argument(in, body.Attributes[name])
	for _, block := range body.Blocks {
		if load.GeneratedType(block) == name {
			for _, inner := range partsOf(block.Body) {
				c.part(in, block.Body, inner)
			}
		}
	}
}

func (c *causeSearch) argument(in place, argument *hclsyntax.Attribute) {
	if argument == nil || c.visited[scopedExpression{in.scope, argument.Expr}] {
		return
	}
	c.visited[scopedExpression{in.scope, argument.Expr}] = true
	for _, traversal := range hclsyntax.Variables(argument.Expr) {
		reference := &hclsyntax.ScopeTraversalExpr{Traversal: traversal, SrcRange: traversal.SourceRange()}
		if !in.scope.evaluate(in.key.bind(in.scope.context()), reference).Expanded().IsWhollyKnown() {
			c.reference(in, traversal)
		}
	}
}

func (c *causeSearch) reference(in place, traversal hcl.Traversal) {
	s, names := in.scope, append(load.Names(traversal), "", "")
	switch first, name := names[0], names[1]; first {
	case "local":
		if s.model != nil && s.Module.Locals[name] == nil {
			c.add(value.ModuleNotRead, strings.TrimSuffix(s.Prefix, "."))
		}
		c.argument(place{scope: s}, s.Module.Locals[name])
	case "var":
		c.variable(s, name)
	case "each", "count":
		if in.block != nil {
			c.argument(place{scope: s}, in.block.Body.Attributes["for_each"])
			c.argument(place{scope: s}, in.block.Body.Attributes["count"])
		}
	case "module":
		c.output(s, name, names[2])
	case "terraform", "tofu":
		c.add(value.WorkspaceNotChosen, workspaceReference)
	case "data", "ephemeral":
		c.add(value.DataSourceNotRead, s.Prefix+strings.Join(names[:3], "."))
	default:
		c.resource(s, first+"."+name, names[2])
	}
}

func (c *causeSearch) variable(s *scope, name string) {
	switch given := s.root.options.Variables[name]; {
	case s.parent != nil:
		c.argument(place{s.parent, s.key, s.Call}, s.Call.Body.Attributes[name])
	case given.Value != nil, given.Expression != nil:
		c.add(value.VariableComputed, "var."+name)
	default:
		c.add(value.VariableWithoutValue, "var."+name)
	}
}

// output looks at all of a module's outputs if the name is "".
func (c *causeSearch) output(s *scope, module, name string) {
	child := s.call(module).Child()
	if child == nil || (child.model != nil && name != "" && child.Module.Outputs[name] == nil) {
		c.add(value.ModuleNotRead, s.Prefix+"module."+module)
		return
	}
	c.argument(place{scope: s}, child.Call.Body.Attributes["for_each"])
	c.argument(place{scope: s}, child.Call.Body.Attributes["count"])
	for _, key := range s.expand(child.Call).keys {
		for _, output := range load.SortedKeys(child.Module.Outputs) {
			if name == output || name == "" {
				c.argument(place{scope: s.enter(child, key)}, child.Module.Outputs[output].Body.Attributes["value"])
			}
		}
	}
}

// resource passes over the iterator of a dynamic block, which looks like a resource and is declared as none.
func (c *causeSearch) resource(s *scope, name, attribute string) {
	declared := s.Module.Resources[name]
	if declared == nil || declared.Block() == nil {
		return
	}
	block, keys := declared.Block(), s.expand(declared.Block()).keys
	if written := block.Body.Attributes[attribute]; written != nil && len(keys) > 0 {
		c.argument(place{s, keys[0], block}, written)
	}
	c.add(value.ResourceNotCreated, s.Prefix+name)
}
