package value

import "cmp"

// Hints is what is certain of an unknown value. Code that does not look at them is right all the same.
type Hints struct {
	// Shape is the pieces that an unknown string is made of.
	Shape Shape
	// Certain is a Tuple of elements or an Object of members that the collection has, perhaps beside others.
	Certain *Value
	// Alternatives are values that this may be or may include, such as the branches of an unknown condition.
	Alternatives []*Value
	// Lookup computes one member of an object that is too costly to build, or not known in full, as a resource is.
	// It returns nil for a member that certainly does not exist.
	Lookup func(key string) *Value
	// Keys lists all the members for Lookup, if they are known.
	Keys []string
	// Encodes is the value of which this is the JSON or YAML text. A known string may have it too.
	Encodes *Value
}

// mostAlternatives keeps a large map that is indexed by an unknown key from being carried along whole.
const mostAlternatives = 32

// NewUnknown is a value of which nothing is known.
func NewUnknown() *Value { return plainUnknown }

// Half the arguments in a plan are unknown, and since values never change, they can all be one.
var plainUnknown = &Value{kind: Unknown}

// NewHinted is an unknown value of which something is known.
func NewHinted(hints Hints) *Value {
	hints.Alternatives = hints.Alternatives[:min(len(hints.Alternatives), mostAlternatives)]
	v := &Value{kind: Unknown, hints: &hints}
	if hints.Certain != nil {
		v.absorb([]*Value{hints.Certain})
	}
	v.absorb(hints.Alternatives)
	for _, piece := range hints.Shape {
		v.innerSize += int32(1 + len(piece.Text)/16) //nolint:gosec // the evaluator limits sizes
	}
	return v
}

// NewReference is the unknown value of an attribute of a resource, or of a variable.
func NewReference(address, attribute string) *Value {
	return NewHinted(Hints{Shape: Shape{{Address: address, Attribute: attribute}}})
}

// NewOpen is a sequence that has these elements, and perhaps others.
func NewOpen(elements []*Value) *Value {
	return NewHinted(Hints{Certain: NewSequence(Tuple, elements)})
}

// Encoding returns a JSON text with the value that it was made from, whose parts keep their places and references.
func (v *Value) Encoding(structure *Value) *Value {
	encoded, hints := v.clone(), v.Hints()
	hints.Encodes = structure
	encoded.hints = &hints
	return encoded
}

// Hints is the zero Hints for a known value, apart from Encodes.
func (v *Value) Hints() Hints {
	if v == nil || v.hints == nil {
		return Hints{}
	}
	return *v.hints
}

// Alternatives lists values of which an unknown one may be one.
func (v *Value) Alternatives() []*Value {
	var alternatives []*Value
	for _, alternative := range v.Hints().Alternatives {
		alternatives = append(alternatives, alternative.Within(v))
	}
	return alternatives
}

// IsNeverNull reports a value that is certainly set, even if it is unknown.
func (v *Value) IsNeverNull() bool {
	if !v.IsUnknown() {
		return !v.IsNull()
	}
	hints := v.Hints()
	return hints.Lookup != nil || hints.Certain != nil || hints.Shape.IsNeverEmpty()
}

// Expanded builds an object whose members were only computed on demand, if all its keys are known.
func (v *Value) Expanded() *Value {
	keys := v.Hints().Keys
	if keys == nil {
		return v
	}
	members := make([]*Value, len(keys))
	for i, key := range keys {
		members[i] = v.Get(key)
	}
	return NewMapping(Object, keys, members)
}

// AsFarAsCertain is what is certain of a collection that may have more. Any other value stays as it is.
func (v *Value) AsFarAsCertain() *Value { return cmp.Or(v.Hints().Certain, v) }

func (v *Value) certainPart() *Value {
	certain := v.Hints().Certain
	if certain == nil {
		return nil
	}
	return certain.Within(v)
}

func (v *Value) memberOfUnknown(key string) *Value {
	hints := v.Hints()
	if hints.Lookup != nil {
		member := hints.Lookup(key)
		if member == nil {
			return nil
		}
		return member.Within(v)
	}
	if member, found := v.certainPart().Member(key); found {
		return member
	}
	var inner Hints
	if piece, isBare := hints.Shape.Bare(); isBare || piece.Origin != nil {
		inner.Shape = Shape{piece.member(key)}
	}
	for _, alternative := range hints.Alternatives {
		if member, found := alternative.Member(key); found {
			inner.Alternatives = append(inner.Alternatives, member)
		}
	}
	return NewHinted(inner).Within(v)
}
