package interpret

import (
	"cmp"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
)

// frame is one call under way.
type frame struct {
	scope   *scope
	context *Context
	guards  []*Guard
	depth   int
	// equality is that of the branch at hand, or nil.
	equality *equality
	// isStopped holds once the way at hand has returned, thrown or left a loop.
	isStopped bool
	// The targets are where a return, a break and a continue lead. Any may be nil.
	returns, breaks, continues *target
	// lastExit is the time of the latest of those. All that follows it is a branch.
	lastExit int
	yielded  []Value
}

// target collects the ways that lead to the end of a function or a loop.
type target struct {
	from   point
	guards int
	exits  []outcome
}

// branch is one way that the code may take.
type branch struct {
	guard *Guard
	run   func() Value
}

// fork runs each branch from the same state, and merges those that come to their end.
func (m *machine) fork(at *syntax.Node, branches ...branch) Value {
	f, mark, barrier, guards := m.frame, len(m.journal), m.barrier, m.frame.guards
	var outcomes []outcome
	var lastGuards []*Guard
	for _, b := range branches {
		from := m.now()
		m.barrier, f.guards, f.isStopped = from.time, withGuard(guards, b.guard), false
		result := b.run()
		if changes := m.undo(mark, from.time); !f.isStopped {
			outcomes, lastGuards = append(outcomes, outcome{option{value: result, guard: b.guard}, changes, m.clock, nil}), f.guards
		}
	}
	m.barrier, f.guards, f.isStopped = max(barrier, f.lastExit), guards, outcomes == nil
	switch len(outcomes) {
	case 0:
		return null(at)
	case 1:
		// What follows is a part of the one branch that goes on.
		f.guards = lastGuards
	}
	return m.merge(at, outcomes)
}

// maybe runs code that may as well not run.
func (m *machine) maybe(at *syntax.Node, run func()) {
	m.fork(at, branch{run: func() Value { return nil }}, branch{run: func() Value {
		run()
		return nil
	}})
}

// forEach runs code once for each option of a value.
func (m *machine) forEach(at *syntax.Node, v Value, run func(Value) Value) Value {
	c, isChoice := v.(*choice)
	if !isChoice {
		return run(v)
	}
	branches := make([]branch, len(c.options))
	for i, o := range c.options {
		branches[i] = branch{o.guard, func() Value { return run(o.value) }}
	}
	return c.like(m.fork(at, branches...))
}

// leave ends the way at hand, and keeps its state for a target. It takes nil.
func (m *machine) leave(to *target, at *syntax.Node, result Value) {
	// Beyond this, merging would take quadratic time. The last exit then stands for all further ones.
	const mostExits = 100
	f := m.frame
	if f.isStopped = true; to == nil {
		return
	}
	exit := outcome{option: option{value: result}, time: m.clock, at: at}
	if len(to.exits) > mostExits {
		to.exits[mostExits].value = lost(Varies, at, "")
		return
	}
	if len(f.guards) > to.guards {
		exit.guard = f.guards[len(f.guards)-1]
	}
	exit.changes = m.changesSince(to.from.mark)
	to.exits, f.lastExit = append(to.exits, exit), m.now().time
}

// until runs code with a target, and merges all the ways that lead there. last is the result of coming to its end.
func (m *machine) until(at *syntax.Node, slot **target, last Value, run func()) (result Value, exits []outcome) {
	f, outer, guards := m.frame, *slot, m.frame.guards
	own := &target{from: m.now(), guards: len(guards)}
	*slot = own
	run()
	*slot = outer
	if own.exits == nil {
		return last, nil
	}
	if !f.isStopped {
		m.leave(own, nil, last)
	}
	m.undo(own.from.mark, m.clock+1)
	m.barrier, f.guards, f.isStopped = max(own.from.barrier, f.lastExit), guards, false
	if slot == &f.returns {
		m.barrier = own.from.barrier
	}
	return m.merge(at, own.exits), own.exits
}

func (m *machine) block(n *syntax.Node) (last Value) {
	for _, child := range n.Children {
		if m.frame.isStopped {
			break
		}
		last = m.eval(child)
	}
	return cmp.Or[Value](last, null(n))
}

func (m *machine) condition(n *syntax.Node) Value {
	test := n.Children[0]
	mark := len(m.tests)
	tested := m.test(test)
	m.decides(n, tested, mark)
	verdict, guard := truthOf(tested, test)
	if s, isSymbol := tested.(*Symbol); isSymbol && !endsInThrow(n.Child(1)) {
		// The code goes on without what it has tested.
		for from := range s.Lineage() {
			noteFallback(from)
		}
	}
	side := func(holds bool, body *syntax.Node) func() Value {
		return func() Value {
			m.narrow(test, holds)
			if s, isSymbol := tested.(*Symbol); isSymbol && s.equality != nil && s.equality.holds == holds {
				defer func(f *frame, outer *equality) { f.equality = outer }(m.frame, m.frame.equality)
				m.frame.equality = s.equality
			}
			return m.eval(body)
		}
	}
	switch verdict {
	case isTrue:
		return m.eval(n.Child(1))
	case isFalse:
		return m.eval(n.Child(2))
	default:
		return m.fork(n, branch{guard, side(true, n.Child(1))}, branch{guard.negated(), side(false, n.Child(2))})
	}
}

func endsInThrow(n *syntax.Node) bool {
	last := n.Last()
	return last != nil && last.Kind == syntax.Throw
}

// try lets the handler see any of the changes that the body has made.
func (m *machine) try(n *syntax.Node) {
	var partial []change
	body := func() Value {
		mark, reads := len(m.journal), len(m.run.recorded.Reads)
		m.eval(n.Children[0])
		partial = m.changesSince(mark)
		for _, read := range m.run.recorded.Reads[reads:] {
			read.HasFallback = read.HasFallback || n.Has(syntax.CatchesMissingKey)
		}
		return nil
	}
	handler := func() Value {
		for _, c := range partial {
			m.set(c.cell, either(n, c.cell.value, c.after))
		}
		m.eval(n.Children[1])
		return nil
	}
	if n.Child(1) == nil {
		m.eval(n.Children[0])
	} else {
		m.fork(n, branch{run: body}, branch{run: handler})
	}
	wasStopped := m.frame.isStopped
	m.frame.isStopped = false
	m.eval(n.Child(2))
	m.frame.isStopped = m.frame.isStopped || wasStopped
}
