package interpret

import (
	"cmp"
	"strconv"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
)

// mostUnrolled bounds the elements of a list that are each looked at.
const mostUnrolled = 32

// repeat runs code that runs any number of times. All that it changes may have other values after further rounds.
func (m *machine) repeat(at *syntax.Node, varies *Symbol, round func()) {
	from := m.now()
	m.barrier = from.time
	m.maybe(at, round)
	// A second round sees what the first has set, and may take another branch.
	if m.widen(at, varies, from) && !m.isSpent() && m.repeating == 0 {
		m.repeating++
		m.maybe(at, round)
		m.repeating--
	}
	m.barrier = max(from.barrier, m.frame.lastExit)
}

// widen reports whether a flag has changed.
func (m *machine) widen(at *syntax.Node, varies *Symbol, from point) (hasChanged bool) {
	for _, c := range m.changesSince(from.mark) {
		switch after := c.after.(type) {
		case *items:
			if c.cell.born < from.time && after != c.before {
				m.set(c.cell, &items{after.located, after.elements, after.sure, cmp.Or(after.rest, varies)})
			}
		case *choice:
			_, wasText := c.before.(*text)
			_, wasConstant := c.before.(*constant)
			if c.cell.born < from.time && wasText && !hasEvent(after) {
				m.set(c.cell, either(at, after, varies))
			}
			hasChanged = hasChanged || wasConstant
		}
	}
	return hasChanged
}

// iterate visits each element of a list, or each member of an object, with its key.
func (m *machine) iterate(at *syntax.Node, collection Value, visit func(key, element Value)) {
	content := m.itemsOf(collection)
	keyOf := func(i int) Value { return &constant{located{at}, strconv.Itoa(i)} }
	if table, isObject := likely(collection).(*object); isObject && table.kind != listObject {
		var keys []Value
		content, keys = m.membersOf(at, table)
		keyOf = func(i int) Value { return keys[i] }
	}
	rest := content.rest
	for i, element := range content.elements {
		if i == mostUnrolled || m.isSpent() {
			rest = lost(TooCostly, at, "")
			break
		}
		switch {
		case m.frame.isStopped:
			return
		case i < content.sure:
			visit(keyOf(i), element)
		default:
			m.maybe(at, func() { visit(keyOf(i), element) })
		}
	}
	if rest != nil && !m.frame.isStopped {
		varies := computed(at, "", rest)
		varies.steps = nil
		m.repeat(at, varies, func() { visit(computed(at, "", rest), computed(at, "", rest)) })
	}
}

// membersOf gives those that an object certainly has first.
func (m *machine) membersOf(at *syntax.Node, o *object) (content *items, keys []Value) {
	content = &items{located: located{at}, rest: m.restOf(o)}
	isThere := func(v Value) bool { return v != nil }
	for _, isSure := range []bool{true, false} {
		for key, member := range m.entries(o) {
			if there := where(member, isThere); (there == member) == isSure && there != nil {
				content.elements, keys = append(content.elements, there), append(keys, newText(member.place(), key))
			}
		}
		if isSure {
			content.sure = len(keys)
		}
	}
	return content, keys
}

func (m *machine) round(n, body *syntax.Node) {
	m.until(n, &m.frame.continues, nil, func() { m.eval(body) })
}

func (m *machine) each(n *syntax.Node) {
	collection := m.eval(n.Children[1])
	table, isObject := collection.(*object)
	// Python goes through the keys of a dictionary.
	wantsKeys := isObject && table.kind == plainObject && n.File.Language == syntax.Python
	m.until(n, &m.frame.breaks, nil, func() {
		m.iterate(n, collection, func(key, element Value) {
			if n.Has(syntax.GivesKeys) {
				element = m.newList(n, key, element)
			} else if wantsKeys {
				element = key
			}
			m.assign(n.Children[0], element)
			m.round(n, n.Children[2])
		})
	})
}

func (m *machine) loop(n *syntax.Node) {
	m.until(n, &m.frame.breaks, nil, func() {
		m.repeat(n, lost(Varies, n, ""), func() {
			m.eval(n.Children[0])
			m.round(n, n.Children[1])
		})
	})
}
