package interpret

import (
	"slices"
	"strconv"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
)

// makeValue gives a struct of Go its fields, and the zeros of those that are left out.
func (m *machine) makeValue(n *syntax.Node) Value {
	kind, fields := m.eval(n.Children[0]), m.eval(n.Children[1])
	given, _ := fields.(*object)
	class, isOwn := kind.(*object)
	if library, isSymbol := kind.(*Symbol); isSymbol {
		c := &invocation{at: n, name: library.LastName(), arguments: []Value{fields}}
		if made := m.byModel(models().byName[library.Name()], c); made != nil {
			return made
		}
		if library.Path == "" && library.Root != "" {
			// It is the zero of a number or the like.
			return computed(n, "")
		}
		if given != nil {
			given.isStruct = given.kind == plainObject
		}
		if library.Source != nil && given != nil {
			m.set(&given.rest, library)
		}
	}
	if !isOwn || class.kind != classObject || given == nil || m.frame.depth > deepestCall {
		return fields
	}
	instance := m.newInstance(class, n)
	instance.isStruct = class.class.fields != nil
	m.noteMade(instance)
	outer := m.frame
	m.frame = &frame{scope: class.class.scope, context: outer.context, depth: outer.depth + deepestCall/4}
	for i, field := range class.class.fields {
		name := field.Children[0].Text()
		if given.kind == listObject {
			name = strconv.Itoa(i)
		}
		member := m.memberOfObject(given, name, n)
		if isNull(member) {
			member = m.eval(field.Children[1])
		}
		if m.set(instance.cell(field.Children[0].Text()), member); field.Has(syntax.IsEmbedded) {
			instance.parents = append(instance.parents, member)
		}
	}
	if m.frame = outer; class.class.fields == nil {
		m.copyInto(instance, given)
	}
	return instance
}

func pointedAt(v Value) Value {
	for _, o := range optionsOf(v) {
		if target, isObject := o.value.(*object); isObject {
			target.isPointedAt = true
		}
	}
	return v
}

// copyOfStruct leaves one alone that may be held by a pointer, unless the code is certain to copy it.
func (m *machine) copyOfStruct(v Value, isCertain bool, depth int) Value {
	return mapped(v, func(v Value) Value {
		o, isObject := v.(*object)
		if !isObject || !o.isStruct || (o.isPointedAt && !isCertain) || depth == 0 || m.isSpent() {
			return v
		}
		copied := m.newObject(o.at, o.kind)
		copied.class, copied.isStruct, copied.rest.value = o.class, true, m.get(&o.rest)
		copied.parents = slices.Clone(o.parents)
		for key, member := range m.entries(o) {
			copied.cell(key).value = m.copyOfStruct(member, false, depth-1)
			if i := slices.Index(copied.parents, member); i >= 0 {
				copied.parents[i] = copied.members[key].value
			}
		}
		return copied
	})
}

// passed is an argument as a function of Go gets it. Any other language's stays as it is.
func (m *machine) passed(parameter *syntax.Node, v Value, isReceiver bool) Value {
	switch {
	case parameter.File.Language != syntax.Go:
		return v
	case parameter.Has(syntax.IsPointer):
		return pointedAt(v)
	}
	return m.copyOfStruct(v, isReceiver, deepCopy)
}
