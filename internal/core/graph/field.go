package graph

import (
	"slices"
	"strconv"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
)

// Field is a value at its place in a resource. Rules walk a resource by fields, and findings point at them.
type Field struct {
	Resource *Resource
	// Attribute is nil for the resource as a whole, and Path is then "".
	Attribute *Attribute
	Path      string
	Value     *value.Value

	// Parent is nil for the resource as a whole. The field is its element at index, or else its member called name.
	Parent    *Field
	IsElement bool
	index     int
	name      string
	// isKey holds for an entry of a map, and isDecoded for the structure of the parent's JSON text.
	isKey, isDecoded bool
}

// Whole is the resource as a field.
func (r *Resource) Whole() Field { return Field{Resource: r, Value: r.Values} }

// Get is an attribute of the resource. Of a list of blocks on the way it takes the first.
func (r *Resource) Get(attribute *Attribute) Field { return r.Whole().Get(attribute) }

// Prior is Get on the resource as it is deployed now.
func (r *Resource) Prior(attribute *Attribute) Field { return r.Deployed().Get(attribute) }

// Deployed is Whole for the resource as it is deployed now. Its value is null unless a plan changes it.
func (r *Resource) Deployed() Field { return Field{Resource: r, Value: r.Before} }

// Get is an attribute inside the field, at any depth. It panics for one that cannot be there.
func (f Field) Get(attribute *Attribute) Field {
	if attribute == f.Attribute {
		return f
	}
	if attribute == nil || attribute.Kind != f.Resource.Kind {
		panic("an attribute was looked for in the wrong place: a " + f.Resource.Kind.Name + ", at " + f.Path)
	}
	// Most look-ups are of a resource's own arguments, and can share one parent.
	block, name := &f.Resource.whole, attribute.names[f.Resource.Dialect]
	if attribute.Parent != nil || f != *block {
		block = new(f.Get(attribute.Parent))
	}
	return Field{
		Resource: f.Resource, Attribute: attribute, Path: attribute.Path, Value: memberOf(block.Value, name),
		Parent: block, name: name,
	}
}

// Key is an entry of a map. It has the map's attribute.
func (f Field) Key(key string) Field {
	entry := f.part(f.Value.Get(key))
	entry.name, entry.isKey = key, true
	return entry
}

// Decoded is the structure of a field that holds JSON, such as a policy.
func (f Field) Decoded() Field {
	structure := f.part(f.Value.Decoded())
	structure.isDecoded = true
	return structure
}

func (f Field) part(v *value.Value) Field {
	return Field{Resource: f.Resource, Attribute: f.Attribute, Path: f.Path, Value: v, Parent: &f}
}

func (f Field) element(v *value.Value, index int) Field {
	element := f.part(v)
	element.IsElement, element.index = true, index
	return element
}

// OrDefault is the field's value, or its attribute's default where it is left out.
func (f Field) OrDefault() *value.Value {
	if f.Value.IsNull() {
		return f.Attribute.Default
	}
	return f.Value
}

// memberOf takes a name with dots too, since a dialect may nest what another does not.
func memberOf(v *value.Value, name string) *value.Value {
	for part := range strings.SplitSeq(name, ".") {
		v = FirstBlock(v).Get(part)
	}
	return v
}

// FirstBlock reads a block that is written at most once: a list of one object, or the object itself.
func FirstBlock(v *value.Value) *value.Value {
	switch {
	case !v.IsSequence():
		return v
	case v.Len() == 0:
		return nil
	}
	return v.At(0)
}

// IsSet reports an argument or a block that is certainly written.
func (f Field) IsSet() bool { return f.Value.IsNeverNull() && !f.Value.IsEmpty() && f.mayHaveParts() }

func (f Field) mayHaveParts() bool {
	return f.Value.Hints().Certain == nil || len(f.Value.Elements()) > 0
}

// Each lists the elements of a list, or the blocks of one type. Of an unknown list it gives those that are certain.
func (f Field) Each() []Field {
	elements := ElementsOf(f.Value)
	fields := make([]Field, len(elements))
	for i, element := range elements {
		fields[i] = f.element(element, i)
	}
	return fields
}

// Element is one of Each, or the field itself if it has no such element.
func (f Field) Element(index int) Field {
	elements := ElementsOf(f.Value)
	if index >= len(elements) {
		return f
	}
	return f.element(elements[index], index)
}

// Instead is the field with another value in its place, such as one branch of an unknown condition.
func (f Field) Instead(v *value.Value) Field {
	return f.element(v, -1)
}

// ElementsOf drops nulls, and takes equal strings for one as a set would.
func ElementsOf(v *value.Value) []*value.Value {
	if v.IsMapping() {
		return []*value.Value{v}
	}
	elements := v.Elements()
	if slices.ContainsFunc(elements, (*value.Value).IsNull) {
		elements = slices.DeleteFunc(slices.Clone(elements), (*value.Value).IsNull)
	}
	if hasRepeats(elements) {
		return value.Distinct(elements)
	}
	return elements
}

func hasRepeats(elements []*value.Value) bool {
	const fewEnoughToCompare = 8
	if len(elements) > fewEnoughToCompare {
		return true
	}
	for i, element := range elements {
		isSame := func(other *value.Value) bool { return element.IsScalar() && other.Is(element.Text()) }
		if slices.ContainsFunc(elements[:i], isSame) {
			return true
		}
	}
	return false
}

// All lists the values of an attribute, through every block and element on the way.
func (r *Resource) All(attribute *Attribute) []Field { return r.Whole().All(attribute) }

// All is the same inside a field.
func (f Field) All(attribute *Attribute) (fields []Field) {
	if attribute == f.Attribute {
		return []Field{f}
	}
	for _, block := range f.All(attribute.Parent) {
		switch member := block.Get(attribute); {
		case member.Value.IsSequence(), member.Value.Hints().Certain.IsSequence():
			fields = append(fields, member.Each()...)
		case !member.Value.IsNull():
			fields = append(fields, member)
		}
	}
	return fields
}

// Texts lists those elements of a list that are known and may be shown.
func (f Field) Texts() (texts []string) {
	for _, element := range f.Each() {
		if text, known := element.Value.Plain(); known {
			texts = append(texts, text)
		}
	}
	return texts
}

// Has reports a list that certainly has this text.
func (f Field) Has(text string) bool {
	return slices.ContainsFunc(f.Value.Elements(), func(element *value.Value) bool { return element.Is(text) })
}

// Lacks reports a list that certainly does not.
func (f Field) Lacks(text string) bool {
	mayBeIt := func(element *value.Value) bool { return element.Shape().MayBe(text) }
	return !f.Value.IsUnknown() && !slices.ContainsFunc(f.Value.Elements(), mayBeIt)
}

// Int is the field's value if that is a known whole number, or a string that holds one.
func (f Field) Int() (number int64, isKnown bool) {
	number, err := strconv.ParseInt(f.Value.Text(), 10, 64)
	return number, err == nil
}

// Written is the field with the trail of its value. A plan's values get theirs only when a finding needs it.
func (f Field) Written() Field {
	declared := f.Resource.Declaration()
	switch {
	case declared == nil || declared.Values == f.Resource.Values:
		return f
	case f.Parent == nil:
		f.Value = declared.Values
		return f
	}
	parent := f.Parent.Written()
	f.Parent = &parent
	switch {
	case f.isDecoded:
		f.Value = parent.Value.Decoded()
	case f.isKey:
		f.Value = parent.Value.Get(f.name)
	case !f.IsElement:
		f.Value = memberOf(parent.Value, f.name)
	case f.index >= 0:
		f.Value = parent.Element(f.index).Value
	}
	return f
}

// Sibling is another attribute of the block that holds this field, or of a block around that.
func (f Field) Sibling(attribute *Attribute) Field {
	for f.Attribute != attribute.Parent {
		f = *f.Parent
	}
	return f.Get(attribute)
}

// namingMembers tell a block from the others of its type.
var namingMembers = []string{"name", "scope_name", "identity_provider", "claim"}

// Identity is the path with the keys of maps and the names of blocks on the way. It has no index, so it stays the same
// when something is put before the field.
func (f Field) Identity() string {
	identity := f.Path
	for at := &f; at.Parent != nil; at = at.Parent {
		if at.isKey {
			identity += " " + at.name
		}
		for _, member := range namingMembers {
			if name, isKnown := at.Value.Get(member).Plain(); isKnown && at.IsElement {
				identity += " " + name
			}
		}
	}
	return identity
}
