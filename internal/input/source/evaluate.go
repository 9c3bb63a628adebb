package source

import (
	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
	"github.com/zclconf/go-cty/cty"
)

// bindings are each, count and the iterators of dynamic blocks.
type bindings map[string]cty.Value

// evaluate never fails: an expression with an error is unknown.
func (s *scope) evaluate(expr hclsyntax.Expression, bound bindings, how mode) cty.Value {
	if value, ok := literalOf(expr); ok && value.Type() != cty.Number {
		return value
	}
	if s.root.stopped {
		return cty.DynamicVal
	}
	tree := s.root.tree
	code := tree.compile(expr)
	ctx := &hcl.EvalContext{Variables: make(map[string]cty.Value, len(code.references)), Functions: code.functions}
	for root, names := range code.references {
		if value, isBound := bound[root]; isBound {
			ctx.Variables[root] = value
		} else {
			ctx.Variables[root] = s.namespace(root, names, how)
		}
	}
	tree.turns = MaxValueSize
	value := orUnknown(func() (cty.Value, bool) {
		value, diags := expr.Value(ctx)
		return value, !diags.HasErrors()
	})
	if tree.turns < 0 || code.builds && remaining(value, MaxValueSize) < 0 {
		s.root.stopf(expr.Range(), "This value is larger than the limit of %d parts.", MaxValueSize)
		return cty.DynamicVal
	}
	return value
}

// orUnknown also covers the panics that cty and HCL raise on odd mixes of marked, null and unknown values.
func orUnknown(compute func() (cty.Value, bool)) (result cty.Value) {
	defer func() {
		if recover() != nil {
			result = cty.DynamicVal
		}
	}()
	if value, ok := compute(); ok {
		return value
	}
	return cty.DynamicVal
}

// remaining takes a value's size from an allowance, and stops once that is spent. 16 bytes of text count as a part.
func remaining(value cty.Value, allowance int) int {
	value, _ = value.Unmark()
	switch allowance--; {
	case !value.IsKnown() || value.IsNull():
	case value.Type() == cty.String:
		allowance -= len(value.AsString()) / 16
	case value.CanIterateElements():
		for it := value.ElementIterator(); allowance >= 0 && it.Next(); {
			_, element := it.Element()
			allowance = remaining(element, allowance)
		}
	}
	return allowance
}

// namespace builds var, local, module or a resource type, with only the members that an expression uses.
func (s *scope) namespace(root string, names map[string]wanted, how mode) cty.Value {
	members := make(map[string]cty.Value, len(names))
	for _, name := range sortedNames(names) {
		switch root {
		case "var":
			members[name] = s.variable(name, how)
		case "local":
			members[name] = s.local(name, how)
		case "module":
			members[name] = s.moduleValue(name, names[name], how)
		default:
			if s.module.resources[root+"."+name] == nil {
				return cty.DynamicVal
			}
			members[name] = s.resourceValue(root+"."+name, names[name], how)
		}
	}
	if len(members) == 0 {
		return cty.DynamicVal
	}
	return cty.ObjectVal(members)
}

func (s *scope) local(name string, how mode) cty.Value {
	attribute := s.module.locals[name]
	if attribute == nil {
		return cty.DynamicVal
	}
	return s.memo(cellKey{"local", name, how}, attribute.NameRange, func() cty.Value { return s.evaluate(attribute.Expr, nil, how) })
}
