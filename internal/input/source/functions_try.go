package source

import (
	"slices"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/ext/customdecode"
	"github.com/zclconf/go-cty/cty"
	"github.com/zclconf/go-cty/cty/function"
)

// try and can differ from HCL's own in one way: failing to find an attribute of an incomplete resource is unknown, not a failure.

var tryFunc = attempting(func(attempts []cty.Value) (cty.Value, error) {
	for _, closure := range attempts {
		if value, failed := attempt(closure); !failed {
			return value, nil
		}
	}
	return cty.NilVal, errInvalid
})

var canFunc = attempting(func(attempts []cty.Value) (cty.Value, error) {
	if len(attempts) != 1 {
		return cty.NilVal, errInvalid
	}
	value, failed := attempt(attempts[0])
	if !failed && !value.IsKnown() {
		return cty.UnknownVal(cty.Bool), nil
	}
	return cty.BoolVal(!failed), nil
})

func attempting(run func([]cty.Value) (cty.Value, error)) function.Function {
	return function.New(&function.Spec{
		VarParam: &function.Parameter{Type: customdecode.ExpressionClosureType},
		Type:     function.StaticReturnType(cty.DynamicPseudoType),
		Impl:     func(args []cty.Value, _ cty.Type) (cty.Value, error) { return run(args) },
	})
}

func attempt(wrapped cty.Value) (value cty.Value, failed bool) {
	closure := customdecode.ExpressionClosureFromVal(wrapped)
	value, diags := closure.Value()
	if !diags.HasErrors() && value.IsWhollyKnown() {
		return value, false
	}
	// What is unknown now may still fail later.
	return cty.DynamicVal, diags.HasErrors() && !slices.ContainsFunc(closure.Expression.Variables(), func(reference hcl.Traversal) bool {
		return touchesIncomplete(reference, closure.EvalContext)
	})
}

// touchesIncomplete looks at the longest part of a reference that resolves.
func touchesIncomplete(reference hcl.Traversal, ctx *hcl.EvalContext) bool {
	for end := len(reference); end > 0; end-- {
		if value, diags := reference[:end].TraverseAbs(ctx); !diags.HasErrors() {
			// If all of it resolves, the failure lies in what is done with the value, at any depth of it.
			return value.HasMark(incomplete) || end == len(reference) && holdsIncomplete(value)
		}
	}
	return false
}

// holdsIncomplete looks at the first few thousand parts only. Larger values are collections of like elements.
func holdsIncomplete(value cty.Value) (found bool) {
	left := 2000
	_ = cty.Walk(value, func(_ cty.Path, part cty.Value) (bool, error) {
		if left, found = left-1, part.HasMark(incomplete); found || left == 0 {
			return false, errInvalid // only to stop the walk
		}
		return true, nil
	})
	return found
}
