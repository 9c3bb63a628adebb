package interpret

import (
	"cmp"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
)

// deepestFrozen is the depth below which an object is unknown.
const deepestFrozen = 10

// freezer copies values out of the heap, within a bound on their size.
type freezer struct {
	*machine
	room int
}

// freeze is a value as it is now. A choice is unknown, and has its options as alternatives.
func (m *machine) freeze(v Value) *value.Value {
	const mostParts = 2000
	f := freezer{m, mostParts}
	if m.isSpent() {
		f.room /= 20
	}
	return f.value(v, 0)
}

func (m *machine) freezeAll(values []Value) []*value.Value {
	frozen := make([]*value.Value, len(values))
	for i, v := range values {
		frozen[i] = m.freeze(v)
	}
	return frozen
}

func (f *freezer) value(v Value, depth int) *value.Value {
	if v = likely(v); v == nil {
		return value.NewNull()
	}
	f.steps++
	f.room--
	if _, isObject := v.(*object); isObject && (f.room < 0 || depth > deepestFrozen) {
		v = lost(TooCostly, v.place(), "")
	}
	frozen := f.bare(v, depth)
	if at := v.place(); at != nil && at.End > 0 && frozen.Trail() == nil {
		frozen = frozen.Through(value.Stop{At: new(at.Range())})
	}
	return frozen
}

func (f *freezer) bare(v Value, depth int) *value.Value {
	switch known := v.(type) {
	case *text:
		return known.shape.Value()
	case *constant:
		if isBoolean(known) {
			return value.NewBool(known.text == syntax.True)
		}
		if isNull(known) {
			return value.NewNull()
		}
	case *Symbol:
		hints := value.Hints{Shape: value.Shape{known.piece()}, Alternatives: known.Fallbacks}
		if known.encodes != nil {
			hints.Encodes = f.value(known.encodes, depth+1)
		}
		return value.NewHinted(hints)
	case *choice:
		return f.choice(known, depth)
	case *object:
		return f.object(known, depth)
	}
	return value.NewHinted(value.Hints{Shape: value.Shape{lost(Computed, v.place(), "").piece()}})
}

func (f *freezer) choice(c *choice, depth int) *value.Value {
	s := lost(Varies, c.at, "")
	s.Source.From = c.picker
	alternatives := make([]*value.Value, len(c.options))
	for i, o := range c.options {
		alternatives[i], s.Guards = f.value(o.value, depth), append(s.Guards, o.guard)
	}
	return value.NewHinted(value.Hints{Shape: value.Shape{s.piece()}, Alternatives: alternatives})
}

func (f *freezer) object(o *object, depth int) *value.Value {
	open := func(certain *value.Value, rest *Symbol) *value.Value {
		// The hole has no name, so that a member which the object lacks has none either.
		hole := &Symbol{Source: cmp.Or(rest.Source, &Source{Cause: Unset, At: o.at, Subject: rest.LastName(), From: rest})}
		return value.NewHinted(value.Hints{Certain: certain, Shape: value.Shape{hole.piece()}})
	}
	switch o.kind {
	case urlObject, queryObject:
		return f.value(f.writeOut(o, o.at), depth+1)
	case listObject:
		content := f.itemsOf(o)
		var elements []*value.Value
		rest := content.rest
		for _, element := range content.elements {
			if f.room < 0 {
				rest = lost(TooCostly, o.at, "")
				break
			}
			elements = append(elements, f.value(element, depth+1))
		}
		if rest == nil && content.isExact() {
			return value.NewSequence(value.List, elements)
		}
		return open(value.NewSequence(value.Tuple, elements), cmp.Or(rest, &Symbol{Source: &Source{Cause: Optional, At: o.at}}))
	default:
		members, rest := map[string]*value.Value{}, f.restOf(o)
		for _, key := range o.keys {
			if f.room < 0 && len(members) > 100 {
				rest = lost(TooCostly, o.at, "")
				break
			}
			if member := f.get(o.members[key]); member != nil {
				members[key] = f.value(f.throughGetter(member, o, o.at), depth+1)
			}
		}
		if rest == nil && o.kind == plainObject {
			return value.NewObject(members)
		}
		return open(value.NewObject(members), cmp.Or(rest, lost(Unset, o.at, "")))
	}
}
