package interpret

import (
	"cmp"
	"strconv"
)

// makesContext is that of React. What any provider gives may be what any consumer gets.
func makesContext(m *machine, c *invocation) Value {
	context := m.newObject(c.at, plainObject)
	held := context.cell("value")
	held.value, context.isFrozen = oneOf(c.at, option{value: c.argument(0), isUnlikely: true}, option{
		value: lost(Unset, c.at, "the context"), isUnlikely: true,
	}), true
	context.cell("Provider").value = native(c.at, func(given *invocation) Value {
		m.set(held, either(c.at, held.value, m.member(given.argument(0), "value", c.at)))
		return nil
	})
	return context
}

func readsContext(m *machine, c *invocation) Value {
	if !isObject(c.argument(0)) {
		return computed(c.at, c.name, c.argument(0))
	}
	return m.member(c.argument(0), "value", c.at)
}

// keepsState is useState. It holds what the code sets, but a text may always be one that a user has typed.
func keepsState(m *machine, c *invocation) Value {
	typed, key := lost(Returned, c.at, c.name), c.at.File.Path+":"+strconv.Itoa(int(c.at.Start))
	keep := func(v Value) {
		isFollowed := func(v Value) bool {
			s, isSymbol := v.(*Symbol)
			return (isObject(v) && !isEmptyCollection(v)) || (isSymbol && s.Source != nil && s.Source.Cause != Passed)
		}
		held := m.sharedObject(statePlace).cell(key)
		if followed := where(v, isFollowed); followed != nil {
			m.set(held, either(c.at, cmp.Or(held.value, followed), followed))
		}
	}
	first := c.argument(0)
	if _, isFunction := first.(*function); isFunction {
		first = m.apply(first, c.with())
	}
	state := m.storedIn(statePlace, key, c.at)
	if s, isSymbol := first.(*Symbol); state == nil && isSymbol && m.Watch.Library(s.Root) {
		state = first
	}
	if !isBlank(first) && state != first {
		state = nil
	}
	return m.newList(c.at, cmp.Or[Value](state, typed), native(c.at, func(given *invocation) Value {
		keep(given.argument(0))
		m.runCallbacks(typed, 0, given.arguments...)
		return nil
	}))
}

// makesStore is create of zustand. It gives a hook that passes the state to any selector.
func makesStore(m *machine, c *invocation) Value {
	if len(c.arguments) == 0 {
		return native(c.at, func(later *invocation) Value { return makesStore(m, later) })
	}
	state := m.newObject(c.at, plainObject)
	read := native(c.at, func(later *invocation) Value {
		if len(later.arguments) == 0 {
			return state
		}
		return m.apply(later.arguments[0], later.with(state))
	})
	set := native(c.at, func(later *invocation) Value {
		changes := later.argument(0)
		if _, isFunction := changes.(*function); isFunction {
			changes = m.apply(changes, later.with(state))
		}
		m.copyInto(state, changes)
		return nil
	})
	m.copyInto(state, m.apply(c.arguments[0], c.with(set, read)))
	for _, key := range state.keys {
		m.openToTemplate(state.members[key], key, 1)
	}
	return read
}
