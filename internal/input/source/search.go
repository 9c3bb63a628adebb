package source

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
	"github.com/zclconf/go-cty/cty"
)

// search follows references from an argument to the literal that has a value. It evaluates nothing.
type search struct {
	site     *Site
	fits     func(hclsyntax.Expression) bool
	wanted   Wanted
	location Location
	steps    int
}

// place is what gives names their meaning in an expression.
type place struct {
	node           *node
	block, dynamic *hclsyntax.Block
}

// mostSteps ends a search through a cycle or a huge value. The argument itself is then the location.
const mostSteps = 2000

// narrow moves a location from a whole argument to the part of it that holds the value.
// A template counts only if no other fits as well: on the wrong element, an ignore comment would silence the wrong finding.
func (s *Site) narrow(location Location, at place, expr hclsyntax.Expression, path []string, wanted Wanted) Location {
	run := func(fits func(hclsyntax.Expression) bool) (Location, bool) {
		attempt, found := search{site: s, fits: fits, wanted: wanted, location: location}, false
		attempt.location.At, found = attempt.find(at, expr, path)
		return attempt.location, found
	}
	if exact, found := run(wanted.isLiteral); found {
		return exact
	}
	for _, fits := range []func(hclsyntax.Expression) bool{wanted.fitsClosely, wanted.fitsLoosely} {
		var first hclsyntax.Expression
		candidate, found := run(func(e hclsyntax.Expression) bool { first = e; return fits(e) })
		if !found {
			continue
		}
		if _, rival := run(func(e hclsyntax.Expression) bool { return e != first && fits(e) }); !rival {
			return candidate
		}
		break
	}
	return location
}

// find returns the part of the expression that the value is, or comes through. path is the keys still to be taken from it.
func (s *search) find(at place, expr hclsyntax.Expression, path []string) (hcl.Range, bool) {
	if s.steps++; s.steps > mostSteps {
		return hcl.Range{}, false
	}
	var parts []hclsyntax.Expression
	switch expr := expr.(type) {
	case *hclsyntax.LiteralValueExpr, *hclsyntax.TemplateExpr:
		return expr.Range(), s.fits(expr)
	case *hclsyntax.ScopeTraversalExpr:
		return expr.Range(), s.follow(at, expr.Traversal, path)
	case *hclsyntax.RelativeTraversalExpr:
		parts, path = []hclsyntax.Expression{expr.Source}, slices.Concat(keysOf(expr.Traversal), path)
	case *hclsyntax.ObjectConsExpr:
		for _, item := range expr.Items {
			if len(path) > 0 && keyOf(item.KeyExpr) == path[0] {
				return s.find(at, item.ValueExpr, path[1:])
			}
			parts = append(parts, item.ValueExpr)
		}
	case *hclsyntax.IndexExpr:
		if key, ok := expr.Key.(*hclsyntax.ScopeTraversalExpr); ok && key.Traversal.RootName() == "each" {
			path = slices.Concat([]string{s.site.keys[at.block]}, path)
		}
		parts = []hclsyntax.Expression{expr.Collection}
	default:
		parts = operandsOf(expr)
	}
	for _, part := range parts {
		if found, ok := s.find(at, part, path); ok {
			return found, true
		}
	}
	return hcl.Range{}, false
}

// operandsOf lists the parts of an expression that its value may come from unchanged.
func operandsOf(expr hclsyntax.Expression) []hclsyntax.Expression {
	switch expr := expr.(type) {
	case *hclsyntax.TupleConsExpr:
		return expr.Exprs
	case *hclsyntax.FunctionCallExpr:
		return expr.Args
	case *hclsyntax.ConditionalExpr:
		return []hclsyntax.Expression{expr.TrueResult, expr.FalseResult}
	case *hclsyntax.ForExpr:
		return []hclsyntax.Expression{expr.ValExpr, expr.CollExpr}
	case *hclsyntax.SplatExpr:
		return []hclsyntax.Expression{expr.Source}
	case *hclsyntax.TemplateWrapExpr:
		return []hclsyntax.Expression{expr.Wrapped}
	case *hclsyntax.ParenthesesExpr:
		return []hclsyntax.Expression{expr.Expression}
	case *metered:
		return []hclsyntax.Expression{expr.Expression}
	}
	return nil
}

func (s *search) follow(at place, reference hcl.Traversal, path []string) bool {
	keys := keysOf(reference)
	if len(keys) < 2 {
		return false
	}
	name, path := keys[1], slices.Concat(keys[2:], path)
	switch root := keys[0]; {
	case root == "local":
		return s.hop(place{node: at.node}, at.node.module.locals[name], path, "local."+name)
	case root == "var":
		return s.followVariable(at.node, name, path)
	case root == "each" && at.block != nil:
		return s.hop(place{node: at.node}, at.block.Body.Attributes["for_each"], slices.Concat([]string{s.site.keys[at.block]}, path), "for_each")
	case at.dynamic != nil && root == iteratorOf(at.dynamic):
		return s.hop(place{node: at.node, block: at.block}, at.dynamic.Body.Attributes["for_each"], path, "for_each")
	case root == "module":
		names := namesOf(reference)
		if child := at.node.child(name); child != nil && len(names) > 2 && child.module.outputs[names[2]] != nil {
			return s.hop(place{node: child}, child.module.outputs[names[2]].Body.Attributes["value"], nil, "output "+names[2]+" of module."+name)
		}
	}
	return false
}

func (s *search) followVariable(n *node, name string, path []string) bool {
	if n.parent != nil {
		if s.hop(place{node: n.parent, block: n.call}, n.call.Body.Attributes[name], path, "the call of module."+n.call.Labels[0]) {
			return true
		}
	} else if given, found := n.root.assigned()[name]; found && given.expr == nil {
		if strings.Contains(given.text, s.wanted.Text) {
			s.location.Origin = given.giver
			return true
		}
	} else if found && s.hop(place{node: n}, &hclsyntax.Attribute{Expr: given.expr}, path, "the value of var."+name) {
		return true
	}
	variable := n.module.variables[name]
	return variable != nil && (s.hop(place{node: n}, variable.Body.Attributes["default"], path, "the default of var."+name) ||
		s.hop(place{node: n}, variable.Body.Attributes["type"], nil, "a default in the type of var."+name))
}

// hop goes on in another argument. The last hop, which returns first, is the origin.
func (s *search) hop(at place, argument *hclsyntax.Attribute, path []string, description string) bool {
	if argument == nil {
		return false
	}
	found, ok := s.find(at, argument.Expr, path)
	if ok {
		s.location.passes = append(s.location.passes, found)
		if s.location.Origin == "" {
			s.location.Origin, s.location.OriginAt = description, found
		}
	}
	return ok
}

// keysOf lists the names and string keys of a reference.
func keysOf(traversal hcl.Traversal) (keys []string) {
	for i, step := range traversal {
		if index, ok := step.(hcl.TraverseIndex); ok && index.Key.Type() == cty.String && !index.Key.IsNull() {
			keys = append(keys, index.Key.AsString())
		}
		keys = append(keys, namesOf(traversal[i:i+1])...)
	}
	return keys
}

// keyOf is the text of a literal or of an object's key, or "".
func keyOf(expr hclsyntax.Expression) string {
	if key, ok := expr.(*hclsyntax.ObjectConsKeyExpr); ok {
		return cmp.Or(hcl.ExprAsKeyword(key.Wrapped), keyOf(key.Wrapped))
	}
	if value, ok := literalOf(expr); ok {
		return scalarText(value)
	}
	return ""
}
