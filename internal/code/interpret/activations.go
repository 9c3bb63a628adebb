package interpret

import "slices"

// activation is one run of a module, a root or a callback.
type activation struct {
	body    func()
	context *Context
	guards  []*Guard
	// root is nil unless it runs a function that nothing had called.
	root *root
	// function is nil for a module.
	function *function

	start, firstStep int
	// seen holds the cells older than it, with the values that it found there.
	seen       []change
	hasEffects bool
	// isReplaced holds once the activation around it has run again.
	isReplaced bool
	recorded   Result
	// parent is nil unless it runs a callback.
	parent   *activation
	children []*activation
	// urls lists those that it has made and not yet written out.
	urls []*object
	// commands lists those whose input it may have changed.
	commands []*Call
}

// activate runs one, in place of any earlier run of it.
func (m *machine) activate(a *activation) {
	outerRun, outerFrame := m.run, m.frame
	a.start, a.firstStep, a.seen, a.recorded, a.children = m.now().time, m.steps, nil, Result{}, nil
	if outerRun != nil && a.function != nil && a.root == nil {
		a.firstStep = outerRun.firstStep
	}
	if outerRun == nil {
		m.tests = nil
	}
	m.run, m.frame = a, &frame{context: a.context, guards: a.guards}
	if outerFrame != nil {
		m.frame.depth = outerFrame.depth + 1
	}
	if a.function == nil && a.root == nil {
		a.body()
		m.finish()
	} else {
		m.perhaps(a)
	}
	m.run, m.frame = outerRun, outerFrame
}

// perhaps runs a function that may as well not run. Whatever only a root sets is taken to be set before it is used.
func (m *machine) perhaps(a *activation) {
	from := m.now()
	m.barrier = from.time
	a.body()
	m.finish()
	changes := m.undo(from.mark, from.time)
	m.barrier, a.hasEffects = from.barrier, changes != nil
	m.merge(a.context.Function, []outcome{
		{option: option{isUnlikely: a.root != nil}, time: m.clock}, {changes: changes, time: m.clock},
	})
}

// finish records what the activation may hand to code that is not read.
func (m *machine) finish() {
	for _, o := range m.run.urls {
		if !o.isWrittenOut {
			m.writeOut(o, o.at)
		}
	}
	for _, command := range m.run.commands {
		command.Arguments = m.freezeAll(command.live.all())
	}
	m.run.urls, m.run.commands = nil, nil
}

// activateAlone runs one that does not belong to the activation at hand.
func (m *machine) activateAlone(a *activation) {
	m.runs = append(m.runs, a)
	m.activate(a)
}

// repeatStale runs each function again that has read what has changed since. It reports whether there was one.
func (m *machine) repeatStale(runs []*activation) (hasRepeated bool) {
	for _, a := range runs {
		isStale := slices.ContainsFunc(a.seen, func(c change) bool { return c.cell.value != c.after })
		switch {
		case a.root.isNeedless() || m.steps > m.allowance:
		case isStale && a.function != nil:
			for _, c := range a.seen {
				c.cell.reader = nil
			}
			a.replaceChildren()
			m.activate(a)
			hasRepeated = true
		default:
			hasRepeated = m.repeatStale(a.children) || hasRepeated
		}
	}
	return hasRepeated
}

func (a *activation) replaceChildren() {
	for _, child := range a.children {
		child.isReplaced, child.function.isCallback = true, false
		child.replaceChildren()
	}
}

func (m *machine) collect(a *activation, all *Result, isSpeculative bool) {
	if a.root.isNeedless() {
		return
	}
	if a.function != nil && m.roots.isCalled[a.function.node] {
		isSpeculative = true
	}
	for _, call := range a.recorded.Calls {
		call.IsSpeculative, call.live = isSpeculative, nil
	}
	for _, text := range a.recorded.Texts {
		text.IsSpeculative = isSpeculative
	}
	all.Calls, all.Texts = append(all.Calls, a.recorded.Calls...), append(all.Texts, a.recorded.Texts...)
	all.Stores, all.Reads = append(all.Stores, a.recorded.Stores...), append(all.Reads, a.recorded.Reads...)
	for _, child := range a.children {
		m.collect(child, all, isSpeculative)
	}
}
