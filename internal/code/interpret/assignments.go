package interpret

import (
	"cmp"
	"strconv"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
)

// store writes a member by any key.
func (m *machine) store(receiver, key, v Value, at *syntax.Node) {
	name, isKnown := keyText(key)
	if isKnown && m.Watch.Key(name) {
		m.run.recorded.Stores = append(m.run.recorded.Stores, &Store{m.event(at), name, m.freeze(v)})
	}
	m.forEach(at, likely(receiver), func(receiver Value) Value {
		switch r := receiver.(type) {
		case *object:
			m.forEach(at, likely(key), func(key Value) Value {
				m.storeInObject(r, key, v, at)
				return nil
			})
		case *Symbol:
			if m.answer.keeps(r, name, v, at) {
				break
			}
			if !isKnown || !m.storeIn(placeOf(r), name, v, at) {
				m.escape(lost(Escaped, at, name), v)
			}
		default:
			m.escape(lost(Escaped, at, name), v)
		}
		return nil
	})
}

func (m *machine) storeInObject(o *object, key, v Value, at *syntax.Node) {
	name, isKnown := keyText(key)
	switch template, isTemplate := key.(*text); {
	case o.kind == listObject:
		m.set(&o.items, &items{located: located{o.at}, rest: lost(Varies, at, "")})
	case isKnown:
		if o.kind != plainObject {
			if setter, isOwn := m.inherited(o, syntax.SetterPrefix+name, at, 0); isOwn {
				m.apply(m.throughGetter(setter, o, at), &invocation{at: at, arguments: []Value{v}})
				return
			}
		}
		if method, isFunction := v.(*function); isFunction && o.kind == classObject && method.native == nil {
			method.owner = cmp.Or(method.owner, o)
		}
		m.set(o.cell(name), v)
	case isTemplate:
		// The key is kept as its template, so that it can still be read.
		m.blur(o, computed(at, "a key that is not known", key), template.shape)
		m.set(o.cell(template.shape.String()), v)
	default:
		m.blur(o, computed(at, "a key that is not known", key), nil)
		m.set(o.cell(value.Shape{asSymbol(key).piece()}.String()), v)
	}
}

// remove takes the target of a Delete.
func (m *machine) remove(target *syntax.Node) {
	switch target.Kind {
	case syntax.Member:
		m.store(m.eval(target.Children[0]), m.key(target.Children[1]), nil, target)
	case syntax.List:
		for _, part := range target.Children {
			m.remove(part)
		}
	default:
		m.eval(target)
	}
}

// assign takes nil for a target that is left out.
func (m *machine) assign(target *syntax.Node, v Value) {
	switch {
	case target == nil:
	case target.Kind == syntax.Name:
		if c := m.frame.scope.find(target.Text()); c != nil {
			m.set(c, named(v, target.Text()))
		} else {
			m.storeIn(windowPlace, target.Text(), v, target)
		}
	case target.Kind == syntax.Member:
		m.store(m.eval(target.Children[0]), m.key(target.Children[1]), v, target)
	case target.Kind == syntax.Default:
		m.assign(target.Children[0], m.fallback(target, v, true, func() Value { return m.eval(target.Children[1]) }))
	case target.Kind == syntax.Object:
		m.assignMembers(target, v)
	case target.Kind == syntax.List:
		m.assignElements(target, v)
	default:
		m.escape(lost(Escaped, target, ""), v)
	}
}

func (m *machine) assignMembers(pattern *syntax.Node, v Value) {
	var taken []Value
	for _, part := range pattern.Children {
		if part.Kind == syntax.Pair {
			taken = append(taken, m.key(part.Children[0]))
			m.assign(part.Children[1], placed(m.index(v, taken[len(taken)-1], part), part.Children[0]))
			continue
		}
		rest := m.newObject(part, plainObject)
		m.copyInto(rest, v)
		for _, key := range taken {
			m.storeInObject(rest, key, nil, part)
		}
		m.assign(part.Children[0], rest)
	}
}

func (m *machine) assignElements(pattern *syntax.Node, v Value) {
	isAfterSpread := false
	for i, part := range pattern.Children {
		if isAfterSpread = isAfterSpread || (part != nil && part.Kind == syntax.Spread); isAfterSpread {
			for _, name := range syntax.NamesIn(part) {
				m.assign(name, computed(name, "", v))
			}
			continue
		}
		m.assign(part, mapped(v, func(v Value) Value {
			list, isObject := v.(*object)
			switch {
			case !pattern.Has(syntax.IsResults) || (isObject && list.at != nil && list.at.Has(syntax.IsResults)):
				return m.member(v, strconv.Itoa(i), pattern)
			case i == 0:
				return v
			}
			// It is the error of a library's function, or whether a map has a key.
			return lost(Computed, pattern, "")
		}))
	}
}
