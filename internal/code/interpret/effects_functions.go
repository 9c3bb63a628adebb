package interpret

import (
	"cmp"
	"slices"
	"strconv"
)

// promises is what an executor resolves with. A promise is taken for its value throughout.
func promises(m *machine, c *invocation) Value {
	var results []Value
	resolve := native(c.at, func(given *invocation) Value {
		results = append(results, given.argument(0))
		return nil
	})
	m.apply(c.argument(0), c.with(resolve, native(c.at, func(*invocation) Value { return nil })))
	if results == nil {
		return computed(c.at, c.name)
	}
	return either(c.at, results...)
}

// thens runs a function once the promise is kept, which it may never be.
func thens(m *machine, c *invocation) Value {
	if !isCallable(c.argument(0)) {
		return nil
	}
	var result Value
	m.maybe(c.at, func() { result = m.apply(c.arguments[0], c.with(c.receiver)) })
	m.runCallbacks(lost(Returned, c.at, c.name), 0, c.arguments[1:]...)
	return result
}

func catches(m *machine, c *invocation) Value {
	m.runCallbacks(lost(Returned, c.at, c.name), 0, c.arguments...)
	return c.receiver
}

func callsArgument(m *machine, c *invocation) Value { return m.apply(c.argument(0), c.with()) }

// callsWith is call, apply and bind of a function.
func callsWith(m *machine, c *invocation) Value {
	callee := c.receiver
	if f, isFunction := callee.(*function); isFunction {
		callee = f.boundTo(c.argument(0))
	} else if s, isSymbol := callee.(*Symbol); !isSymbol || !m.Watch.Library(s.Root) {
		return nil
	}
	rest := c.arguments[min(1, len(c.arguments)):]
	switch c.name {
	case "bind":
		if len(rest) == 0 {
			return callee
		}
		return partial(m, c.with(append([]Value{callee}, rest...)...))
	case "apply":
		content := m.itemsOf(c.argument(1))
		return m.apply(callee, &invocation{at: c.at, arguments: content.elements[:content.sure], rest: content.rest})
	}
	return m.apply(callee, c.with(rest...))
}

// partial keeps the first arguments and the keywords of a call that comes later.
func partial(m *machine, first *invocation) Value {
	return native(first.at, func(later *invocation) Value {
		c := new(*later)
		c.receiver, c.arguments = nil, slices.Concat(first.arguments[min(1, len(first.arguments)):], later.arguments)
		if first.keywords != nil {
			c.keywords = m.newObject(c.at, plainObject)
			m.copyInto(c.keywords, first.keywords)
			if later.keywords != nil {
				m.copyInto(c.keywords, later.keywords)
			}
		}
		return m.apply(first.argument(0), c)
	})
}

// wrapsAsItIs is for a decorator with arguments, which gives back the function that it is then called with.
func wrapsAsItIs(_ *machine, c *invocation) Value {
	return native(c.at, func(later *invocation) Value { return later.argument(0) })
}

// callsLater is for a function that runs another in a thread, with the arguments that follow.
func callsLater(m *machine, c *invocation) Value { return m.apply(partial(m, c), c.with()) }

func injects(m *machine, c *invocation) Value { return m.injected(c.argument(0), c.at) }

func givesSuper(m *machine, c *invocation) Value { return m.super(c.at) }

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

// startsLambda notes the handler, and runs it as the runtime would.
func startsLambda(m *machine, c *invocation) Value {
	m.handler = c.argument(0)
	return nil
}

func setsItem(m *machine, c *invocation) Value {
	key, isKnown := knownText(c.argument(0))
	if _, isSymbol := c.receiver.(*Symbol); !isSymbol || !isKnown {
		return nil
	}
	m.storeIn(storagePlace, key, c.argument(1), c.at)
	return null(c.at)
}

func getsItem(m *machine, c *invocation) Value {
	if key, isKnown := knownText(c.argument(0)); isKnown {
		return m.storedIn(storagePlace, key, c.at)
	}
	return nil
}
