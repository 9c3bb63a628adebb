package interpret

import "slices"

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

// promisifies leaves a library's function as it is. One of the program's own gets a callback more, which is not modelled.
func promisifies(_ *machine, c *invocation) Value {
	if s, isSymbol := c.argument(0).(*Symbol); isSymbol {
		return s
	}
	return nil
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

// callsLater is for a function that runs another, in a thread or the like, with the arguments that follow.
func callsLater(m *machine, c *invocation) Value {
	s, isSymbol := c.argument(0).(*Symbol)
	if !isCallable(c.argument(0)) || (isSymbol && !m.Watch.Library(s.Root)) {
		return nil
	}
	return m.apply(partial(m, c), c.with())
}

func injects(m *machine, c *invocation) Value { return m.injected(c.argument(0), c.at) }

func givesSuper(m *machine, c *invocation) Value { return m.super(c.at) }

// startsLambda notes the handler, and runs it as the runtime would.
func startsLambda(m *machine, c *invocation) Value {
	m.handler = c.argument(0)
	return nil
}
