package interpret

import (
	"cmp"
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
)

// choice is one of a few values, none of which is a choice.
type choice struct {
	located
	options []option
	// picker is the unknown key that picked it from a table. It may be nil.
	picker *Symbol
}

type option struct {
	value Value
	// guard holds wherever the value is this one. It may be nil.
	guard *Guard
	// isUnlikely holds for a value that a working program does not use, such as that of a variable before it is set.
	isUnlikely bool
}

const mostOptions = 16

func optionsOf(v Value) []option {
	if c, isChoice := v.(*choice); isChoice {
		return c.options
	}
	return []option{{value: v}}
}

// likely leaves out the unlikely options. If all are, the value is unknown.
func likely(v Value) Value {
	c, isChoice := v.(*choice)
	isUnlikely := func(o option) bool { return o.isUnlikely }
	if !isChoice || !slices.ContainsFunc(c.options, isUnlikely) {
		return v
	}
	if rest := slices.DeleteFunc(slices.Clone(c.options), isUnlikely); len(rest) > 0 {
		return c.like(oneOf(c.at, rest...))
	}
	return computed(c.at, "", c)
}

// settled is unknown for a variable that the code gives only blank values, and that a template may set.
func settled(v Value) Value {
	c, isChoice := v.(*choice)
	if !isChoice {
		return v
	}
	var unset Value
	for _, o := range c.options {
		if s, isSymbol := o.value.(*Symbol); isSymbol && o.isUnlikely && s.Source != nil && s.Source.Cause == Unset {
			unset = s
		} else if !o.isUnlikely && !isBlank(o.value) && !isBooleanValue(o.value) {
			return v
		}
	}
	return cmp.Or(unset, v)
}

func isBooleanValue(v Value) bool {
	c, isConstant := v.(*constant)
	return isConstant && isBoolean(c)
}

// like gives a value that was made from a choice the same picker.
func (c *choice) like(v Value) Value {
	if made, isChoice := v.(*choice); isChoice && made.picker == nil && c.picker != nil {
		return &choice{made.located, made.options, c.picker}
	}
	return v
}

// where keeps some options, and is nil if there are none.
func where(v Value, holds func(Value) bool) Value {
	options := slices.DeleteFunc(slices.Clone(optionsOf(v)), func(o option) bool { return !holds(o.value) })
	switch len(options) {
	case 0:
		return nil
	case len(optionsOf(v)):
		return v
	}
	return oneOf(v.place(), options...)
}

// mapped converts each option. It is for a conversion that changes nothing.
func mapped(v Value, convert func(Value) Value) Value {
	c, isChoice := v.(*choice)
	if !isChoice {
		return convert(v)
	}
	options := slices.Clone(c.options)
	for i := range options {
		options[i].value = convert(options[i].value)
	}
	return c.like(oneOf(c.at, options...))
}

func either(at *syntax.Node, values ...Value) Value {
	options := make([]option, len(values))
	for i, v := range values {
		options[i].value = v
	}
	return oneOf(at, options...)
}

// oneOf merges values. It gives back the first if the others add nothing to that.
func oneOf(at *syntax.Node, given ...option) Value {
	if len(given) == 1 && !given[0].isUnlikely {
		return given[0].value
	}
	var options []option
	for _, outer := range given {
		for _, o := range optionsOf(outer.value) {
			o.guard, o.isUnlikely = cmp.Or(o.guard, outer.guard), o.isUnlikely || outer.isUnlikely
			if !isImpossible(o) && !outer.guard.isOnServer() {
				options = withOption(options, o)
			}
		}
		if len(options) > mostOptions {
			return lost(Varies, at, "")
		}
	}
	switch first := given[0].value; {
	case len(options) == 0:
		return first
	case len(options) == 1 && !options[0].isUnlikely:
		return options[0].value
	case slices.Equal(options, optionsOf(first)):
		return first
	}
	return &choice{located: located{at}, options: options}
}

func isImpossible(o option) bool {
	s, isSymbol := o.value.(*Symbol)
	return isSymbol && s.Source != nil && s.Source.neverComes
}

func withOption(options []option, added option) []option {
	for i, o := range options {
		merged, isMerged := o.value, isSame(o.value, added.value)
		if !isMerged {
			merged, isMerged = longerOf(o.value, added.value)
		}
		if isMerged {
			if options[i].value, options[i].isUnlikely = merged, o.isUnlikely && added.isUnlikely; o.guard != added.guard {
				options[i].guard = nil
			}
			return options
		}
	}
	return append(options, added)
}

// longerOf merges the elements of two lists. It also takes a URL that has further parameters for the same URL without
// them, since a parameter that is left out is no mistake. Otherwise each optional part would double the options.
func longerOf(a, b Value) (merged Value, isMerged bool) {
	switch one := a.(type) {
	case *items:
		if other, isItems := b.(*items); isItems {
			return one.mergedWith(other), true
		}
	case *text:
		other, isText := b.(*text)
		if isText && one.event != nil && other.event != nil {
			if short, long := one.shape.String(), other.shape.String(); strings.HasPrefix(long, short+"&") {
				return other, true
			} else if strings.HasPrefix(short, long+"&") {
				return one, true
			}
		}
	}
	return nil, false
}

// mostElements bounds a list that is built step by step.
const mostElements = 200

// mergedWith is sure of the elements that both begin with.
func (l *items) mergedWith(other *items) *items {
	sure := 0
	for sure < min(l.sure, other.sure) && isSame(l.elements[sure], other.elements[sure]) {
		sure++
	}
	merged := &items{l.located, slices.Clip(l.elements), sure, cmp.Or(l.rest, other.rest)}
	for _, element := range other.elements[sure:] {
		if len(merged.elements) >= mostElements {
			merged.rest = lost(Varies, l.at, "")
			break
		}
		if !slices.ContainsFunc(merged.elements[sure:], func(had Value) bool { return isSame(had, element) }) {
			merged.elements = append(merged.elements, element)
		}
	}
	if merged.sure == l.sure && merged.rest == l.rest && len(merged.elements) == len(l.elements) {
		return l
	}
	return merged
}
