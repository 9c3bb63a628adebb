package interpret

import (
	"cmp"
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
)

// onList is for a method that does nothing special on anything but a list.
func onList(does func(m *machine, c *invocation, list *object) Value) effect {
	return func(m *machine, c *invocation) Value {
		if list, isObject := c.receiver.(*object); isObject && list.kind == listObject {
			return does(m, c, list)
		}
		return nil
	}
}

// onTable is the same for an object, a dictionary or a query.
func onTable(does func(m *machine, c *invocation, table *object) Value) effect {
	return func(m *machine, c *invocation) Value {
		if table, isObject := c.receiver.(*object); isObject && (table.kind == plainObject || table.kind == queryObject) {
			return does(m, c, table)
		}
		return nil
	}
}

func pushes(m *machine, c *invocation, list *object) Value {
	m.steps += len(m.itemsOf(list).elements)
	m.set(&list.items, m.itemsOf(list).followedBy(&items{elements: c.arguments, sure: len(c.arguments), rest: c.rest}))
	return computed(c.at, c.name)
}

func extends(m *machine, c *invocation, list *object) Value {
	m.set(&list.items, m.itemsOf(list).followedBy(m.itemsOf(c.argument(0))))
	return null(c.at)
}

// appends is Go's append, and concat. The latter takes a list among its arguments for its elements.
func appends(m *machine, c *invocation) Value {
	if c.name == "concat" {
		lists := []Value{c.receiver}
		for _, argument := range c.arguments {
			if _, isText := argument.(*text); isText {
				argument = m.newList(c.at, argument)
			}
			lists = append(lists, argument)
		}
		return m.joinLists(c.at, lists...)
	}
	added := c.arguments[min(1, len(c.arguments)):]
	return m.joinLists(c.at, c.argument(0), m.listOf(&items{located{c.at}, added, len(added), c.rest}))
}

// visit calls a function for each element, with the element and its key.
func (m *machine) visit(c *invocation, use func(element, result Value)) {
	m.iterate(c.at, c.receiver, func(key, element Value) { use(element, m.apply(c.argument(0), c.with(element, key))) })
}

// withCallback is for a method that takes a function, on a list or on something that may be one.
func withCallback(does effect) effect {
	return func(m *machine, c *invocation) Value {
		o, isObject := c.receiver.(*object)
		_, isSymbol := c.receiver.(*Symbol)
		if (isSymbol || (isObject && o.kind != instanceObject)) && len(c.arguments) > 0 && isCallable(c.arguments[0]) {
			return does(m, c)
		}
		return nil
	}
}

func visits(m *machine, c *invocation) Value {
	m.visit(c, func(_, _ Value) {})
	return computed(c.at, c.name, c.receiver)
}

func mapsEach(m *machine, c *invocation) Value {
	if s, isSymbol := c.receiver.(*Symbol); isSymbol && s.Root == Environment {
		// Mostly it trims the entries of a list.
		if result, isSymbol := m.apply(c.argument(0), c.with(s)).(*Symbol); isSymbol && result.Root == Environment {
			return result
		}
	}
	results := m.newList(c.at)
	m.visit(c, func(_, result Value) { pushes(m, c.with(result), results) })
	return results
}

func filters(m *machine, c *invocation) Value {
	if s, isSymbol := c.receiver.(*Symbol); isSymbol && s.Root == Environment {
		return s
	}
	kept := m.newList(c.at)
	m.visit(c, func(element, result Value) {
		if s, isSymbol := c.argument(0).(*Symbol); isSymbol && s.Root == "Boolean" {
			noteFallback(element)
			result, element = element, cmp.Or(where(element, func(v Value) bool { return !isBlank(v) }), element)
		}
		keep := func() { pushes(m, c.with(element), kept) }
		if v, _ := truthOf(result, c.at); v == isTrue {
			keep()
		} else if v == isOpen {
			m.maybe(c.at, keep)
		}
	})
	return kept
}

func finds(m *machine, c *invocation) Value {
	kept := m.itemsOf(filters(m, c))
	if kept.sure > 0 {
		return kept.elements[0]
	}
	if kept.rest != nil {
		return computed(c.at, c.name, kept.rest)
	}
	return either(c.at, append(slices.Clip(kept.elements), null(c.at))...)
}

// looksOnly is for a method that neither changes its receiver nor keeps its arguments.
func looksOnly(_ *machine, c *invocation) Value {
	if _, isSymbol := c.receiver.(*Symbol); isSymbol {
		return nil
	}
	return computed(c.at, c.name, append([]Value{c.receiver}, c.arguments...)...)
}

// lists makes a list of the keys, the values or the pairs of an object.
func lists(part func(m *machine, at *syntax.Node, key, member Value) Value) effect {
	return func(m *machine, c *invocation) Value {
		table := c.receiver
		if len(c.arguments) > 0 {
			table = c.arguments[0]
		}
		if !isObject(optionsOf(likely(table))[0].value) && len(c.arguments) == 0 {
			return nil
		}
		results := m.newList(c.at)
		m.iterate(c.at, table, func(key, member Value) { pushes(m, c.with(part(m, c.at, key, member)), results) })
		return results
	}
}

func theKey(_ *machine, _ *syntax.Node, key, _ Value) Value { return key }

func theMember(_ *machine, _ *syntax.Node, _, member Value) Value { return member }

func thePair(m *machine, at *syntax.Node, key, member Value) Value { return m.newList(at, key, member) }

// fill takes an object, or a list of pairs.
func (m *machine) fill(o *object, from Value, at *syntax.Node) {
	if list, isObject := from.(*object); !isObject || list.kind != listObject {
		m.copyInto(o, from)
		return
	}
	m.iterate(at, from, func(_, pair Value) { m.store(o, m.member(pair, "0", at), m.member(pair, "1", at), at) })
}

func makesTable(m *machine, c *invocation) Value {
	o := m.newObject(c.at, plainObject)
	for _, source := range c.all() {
		m.fill(o, source, c.at)
	}
	return o
}

func makesList(m *machine, c *invocation) Value {
	if s, isSymbol := c.argument(0).(*Symbol); isSymbol {
		return s
	}
	return m.joinLists(c.at, c.argument(0))
}

func updates(m *machine, c *invocation, table *object) Value {
	for _, source := range c.all() {
		m.fill(table, source, c.at)
	}
	return null(c.at)
}

// assigns is Object.assign.
func assigns(m *machine, c *invocation) Value {
	m.forEach(c.at, likely(c.argument(0)), func(target Value) Value {
		sources := c.arguments[min(1, len(c.arguments)):]
		if o, isObject := target.(*object); isObject {
			return updates(m, c.with(sources...), o)
		}
		m.escape(lost(Escaped, c.at, c.name), sources...)
		return nil
	})
	return c.argument(0)
}

func freezes(_ *machine, c *invocation) Value {
	if o, isObject := c.argument(0).(*object); isObject {
		o.isFrozen = true
	}
	return c.argument(0)
}

const (
	shallowCopy = 1
	deepCopy    = 6
)

func (m *machine) copyOf(at *syntax.Node, v Value, depth int) Value {
	return mapped(v, func(v Value) Value {
		o, isObject := v.(*object)
		switch {
		case !isObject || depth == 0 || m.isSpent():
			return v
		case o.kind == listObject:
			return m.joinLists(o.at, o)
		}
		copied := m.newObject(cmp.Or(o.at, at), plainObject)
		m.copyInto(copied, o)
		for key, member := range m.entries(copied) {
			m.set(copied.members[key], m.copyOf(at, member, depth-1))
		}
		return copied
	})
}

func copiesArgument(depth int) effect {
	return func(m *machine, c *invocation) Value { return m.copyOf(c.at, c.argument(0), depth) }
}

func copiesReceiver(m *machine, c *invocation) Value {
	if len(c.all()) > 0 || (!isObject(c.receiver) && c.name != "copy") {
		return nil
	}
	return m.copyOf(c.at, c.receiver, shallowCopy)
}

// gets reads a member by its key, with a default. On something unknown, a key with a slash is the path of a request.
func gets(m *machine, c *invocation) Value {
	key, isKnown := knownText(c.argument(0))
	s, isSymbol := c.receiver.(*Symbol)
	switch {
	case len(c.arguments) == 0, slices.ContainsFunc(c.arguments, isCallable) && !isObject(c.receiver):
		return nil
	case isSymbol && isEnvironment(s):
		return readsVariable(m, c)
	case isSymbol && (!isKnown || strings.Contains(key, "/")):
		return nil
	}
	member := m.index(c.receiver, c.arguments[0], c.at)
	return m.fallback(c.at, member, true, func() Value { return c.named(1, "default") })
}

func getsAttribute(m *machine, c *invocation) Value {
	member := m.index(c.argument(0), c.argument(1), c.at)
	if s, isSymbol := member.(*Symbol); isSymbol && s.Source != nil && s.Source.Cause == Unset && len(c.arguments) > 2 {
		if o, isObject := c.argument(0).(*object); isObject && o.kind == moduleObject && m.restOf(o) == nil {
			return c.arguments[2]
		}
	}
	return m.fallback(c.at, member, true, func() Value { return c.argument(2) })
}

func setsAttribute(m *machine, c *invocation) Value {
	m.store(c.argument(0), c.argument(1), c.argument(2), c.at)
	return null(c.at)
}

// sets writes a member by its key. On something unknown that counts only for a watched key, such as a header's name.
func sets(m *machine, c *invocation) Value {
	key, isKnown := knownText(c.argument(0))
	o, isObject := c.receiver.(*object)
	if len(c.arguments) != 2 || (isObject && o.kind != plainObject && o.kind != queryObject) ||
		(!isObject && (!isKnown || !m.Watch.Key(key))) {
		return nil
	}
	m.store(c.receiver, c.arguments[0], c.arguments[1], c.at.Children[len(c.at.Children)-1])
	return c.receiver
}

func setsDefault(m *machine, c *invocation, table *object) Value {
	member := m.fallback(c.at, m.index(table, c.argument(0), c.at), true, func() Value { return c.argument(1) })
	m.store(table, c.argument(0), member, c.at)
	return member
}

func removes(m *machine, c *invocation, table *object) Value {
	member := m.fallback(c.at, m.index(table, c.argument(0), c.at), true, func() Value { return c.argument(1) })
	m.store(table, c.argument(0), nil, c.at)
	return member
}

// replacesFields is dataclasses.replace.
func replacesFields(m *machine, c *invocation) Value {
	original, isObject := c.argument(0).(*object)
	if !isObject || original.class == nil || c.keywords == nil {
		return nil
	}
	copied := m.newInstance(original.class.object, c.at)
	m.copyInto(copied, original)
	m.copyInto(copied, c.keywords)
	return copied
}
