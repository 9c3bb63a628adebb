package app

import (
	"cmp"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/interpret"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input/app/uses"
)

// environment fills in the variables that code reads.
type environment struct {
	// These two may be nil.
	deployment *Deployment
	host       *host
	// dotEnv is nil for a function, which gets no such file.
	dotEnv map[string]*value.Value
	// isWhole holds when the host's variables are all that the code gets.
	isWhole bool
}

// lookup is nil for a variable that nothing in view sets.
func (e environment) lookup(name string) *value.Value {
	return cmp.Or(e.host.lookup(name), e.dotEnv[name])
}

// isUnset is never true of a secret, since code often loads one into its own environment.
func (e environment) isUnset(name string) bool {
	return e.isWhole && e.lookup(name) == nil && !strings.Contains(strings.ToUpper(name), "SECRET")
}

// variableIn is nil unless a value is one environment variable.
func variableIn(v *value.Value) *interpret.Symbol {
	if piece, isBare := v.Shape().Bare(); isBare && piece.Address == interpret.Environment {
		own := *interpret.SymbolOf(piece)
		own.Path = piece.Attribute
		return &own
	}
	return nil
}

// variablesIn lists the variable that a value is, and those that it falls back on.
func variablesIn(v *value.Value) (names []string) {
	if read := variableIn(v); read != nil {
		names = append(names, read.Path)
		for _, fallback := range read.Fallbacks {
			if other := variableIn(fallback); other != nil {
				names = append(names, other.Path)
			}
		}
	}
	return names
}

// fill takes whether the code's own fallback counts where a variable is certainly not set.
func (e environment) fill(v *value.Value, fallsBack bool) *value.Value {
	if read := variableIn(v); read != nil {
		return cmp.Or(e.valueOf(read, fallsBack), v)
	}
	switch hints := v.Hints(); {
	case hints.Certain != nil:
		hints.Certain = e.fill(hints.Certain, fallsBack)
		return value.NewHinted(hints).WithTrail(v.Trail())
	case v.Len() > 0:
		return v.Rebuilt(func(_ int, part *value.Value) *value.Value { return e.fill(part, fallsBack) })
	case value.HasMarks(v.Shape().Known()):
		return e.fill(e.deployment.restored(v), fallsBack)
	case len(v.Shape()) < 2:
		return v
	}
	var parts []*value.Value
	trail := v.Trail()
	for _, piece := range v.Shape() {
		part := e.fill(value.Shape{piece}.Value(), fallsBack)
		if parts = append(parts, part); part.IsSensitive() {
			trail = part.Within(v).Trail()
		}
	}
	return value.Concatenate(parts...).WithTrail(trail)
}

// valueOf is nil for a variable that stays unknown.
func (e environment) valueOf(read *interpret.Symbol, fallsBack bool) *value.Value {
	set, isUnset := e.lookup(read.Path), e.isUnset(read.Path)
	for _, fallback := range read.Fallbacks {
		if other := variableIn(fallback); set == nil && other != nil {
			set, isUnset = e.lookup(other.Path), isUnset && e.isUnset(other.Path)
		} else if set == nil && isUnset && fallsBack && fallback.IsScalar() && !fallback.IsEmpty() {
			set = fallback
		}
	}
	if set == nil || read.Change == nil {
		return set
	}
	changed, isKnown := read.Change(set.Shape())
	if !isKnown {
		return value.NewUnknown()
	}
	return changed.Value().Marked(set.Marks()).WithTrail(set.Trail())
}

// denies reports a test that goes the other way here. byAbsence holds if that rests on a variable which is not set.
func (e environment) denies(guard *interpret.Guard) (isDenied, byAbsence bool) {
	set := e.host.lookup(guard.Variable)
	switch {
	case guard.Variable == "":
	case e.isUnset(guard.Variable):
		return guard.Holds, true
	case set.IsScalar() && guard.IsComparison:
		return set.Is(guard.Text) != guard.Holds, false
	case !guard.IsComparison && set != nil && (set.IsScalar() || set.Shape().IsNeverEmpty()):
		return set.IsEmpty() == guard.Holds, false
	}
	return false, false
}

// possible lists the variants that the environment does not rule out. Code that stops where a variable is missing is
// still judged, since the variable may have another name.
func (e environment) possible(variants []uses.Variant) (sure []uses.Variant) {
	var ifSet []uses.Variant
	for _, v := range variants {
		isRuledOut, needsVariable := false, false
		for _, guard := range v.Guards {
			isDenied, byAbsence := e.denies(guard)
			isRuledOut = isRuledOut || (isDenied && (!byAbsence || guard.IsComparison))
			needsVariable = needsVariable || isDenied
		}
		if !needsVariable {
			sure = append(sure, v)
		} else if !isRuledOut {
			ifSet = append(ifSet, v)
		}
	}
	if sure == nil {
		return ifSet
	}
	return sure
}
