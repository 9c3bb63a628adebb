package source

import (
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
	"github.com/zclconf/go-cty/cty"
	"github.com/zclconf/go-cty/cty/function"
)

// compiled is what an expression needs from its surroundings, worked out once for all instances.
type compiled struct {
	// references is keyed by the first two names of each.
	references map[string]map[string]wanted
	functions  map[string]function.Function
	// builds is false for a bare reference, whose value was measured where it was built.
	builds bool
}

// wanted is the attributes that an expression takes from a resource or a module, or all of them.
type wanted struct {
	names []string
	all   bool
}

func (w wanted) String() string {
	if w.all {
		return ".*" + strings.Join(w.names, ",")
	}
	return "." + strings.Join(w.names, ",")
}

// largestExponent keeps a literal such as 1e999999999 from being written out digit by digit.
const largestExponent = 4096

func (t *Tree) compile(expr hclsyntax.Expression) *compiled {
	if known := t.compiled[expr]; known != nil {
		return known
	}
	_, bare := expr.(*hclsyntax.ScopeTraversalExpr)
	code := &compiled{references: map[string]map[string]wanted{}, functions: map[string]function.Function{}, builds: !bare}
	// taken holds the attribute that follows a computed index or a splat, by where the reference begins.
	taken := map[hcl.Pos][]string{}
	_ = hclsyntax.VisitAll(expr, func(node hclsyntax.Node) hcl.Diagnostics {
		switch node := node.(type) {
		case *hclsyntax.FunctionCallExpr:
			code.functions[node.Name] = functionNamed(node.Name)
		case *hclsyntax.ForExpr:
			if _, done := node.CollExpr.(*metered); !done {
				node.CollExpr = &metered{&hclsyntax.ParenthesesExpr{Expression: node.CollExpr, SrcRange: node.CollExpr.Range()}, t}
			}
		case *hclsyntax.LiteralValueExpr:
			if node.Val.Type() == cty.Number && node.Val.IsKnown() && max(node.Val.AsBigFloat().MantExp(nil), -node.Val.AsBigFloat().MantExp(nil)) > largestExponent {
				node.Val = cty.UnknownVal(cty.Number)
			}
		case *hclsyntax.RelativeTraversalExpr:
			if index, ok := node.Source.(*hclsyntax.IndexExpr); ok {
				noteTaken(taken, index.Collection, node.Traversal)
			}
		case *hclsyntax.SplatExpr:
			if each, ok := node.Each.(*hclsyntax.RelativeTraversalExpr); ok {
				noteTaken(taken, node.Source, each.Traversal)
			}
		}
		return nil
	})
	for _, traversal := range hclsyntax.Variables(expr) {
		code.add(append(namesOf(traversal), taken[traversal.SourceRange().Start]...))
	}
	t.compiled[expr] = code
	return code
}

func noteTaken(taken map[hcl.Pos][]string, from hclsyntax.Expression, rest hcl.Traversal) {
	if reference, ok := from.(*hclsyntax.ScopeTraversalExpr); ok {
		taken[reference.Traversal.SourceRange().Start] = namesOf(rest)
	}
}

func (c *compiled) add(names []string) {
	if c.references[names[0]] == nil {
		c.references[names[0]] = map[string]wanted{}
	}
	if len(names) < 2 {
		return
	}
	w := c.references[names[0]][names[1]]
	if len(names) == 2 {
		w.all = true
	} else if !slices.Contains(w.names, names[2]) {
		w.names = append(w.names, names[2])
	}
	c.references[names[0]][names[1]] = w
}

// metered is the collection of a for expression. It charges each turn, since nested loops multiply.
type metered struct {
	*hclsyntax.ParenthesesExpr
	tree *Tree
}

func (m *metered) Value(ctx *hcl.EvalContext) (cty.Value, hcl.Diagnostics) {
	value, diags := m.ParenthesesExpr.Value(ctx)
	if plain, _ := value.Unmark(); plain.IsKnown() && !plain.IsNull() && plain.CanIterateElements() {
		m.tree.turns -= plain.LengthInt()
	}
	if m.tree.turns < 0 {
		return cty.DynamicVal, nil
	}
	return value, diags
}
