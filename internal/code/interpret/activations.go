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
	recorded   Result
	children   []*activation
	// urls lists those that it has made and not yet written out.
	urls []*object
}

// activate runs one, in place of any earlier run of it.
func (m *machine) activate(a *activation) {
	outerRun, outerFrame := m.run, m.frame
	a.start, a.firstStep, a.seen, a.recorded, a.children = m.now().time, m.steps, nil, Result{}, nil
	if outerRun != nil && a.function != nil && a.root == nil {
		a.firstStep = outerRun.firstStep
	}
	m.run, m.frame = a, &frame{context: a.context, guards: a.guards}
	if outerFrame != nil {
		m.frame.depth = outerFrame.depth + 1
	}
	if a.function == nil && a.root == nil {
		a.body()
		m.writeOutURLs()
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
	m.writeOutURLs()
	changes := m.undo(from.mark, from.time)
	m.barrier, a.hasEffects = from.barrier, changes != nil
	m.merge(a.context.Function, []outcome{
		{option: option{isUnlikely: a.root != nil}, time: m.clock}, {changes: changes, time: m.clock},
	})
}

// activateAlone runs one that does not belong to the activation at hand.
func (m *machine) activateAlone(a *activation) {
	m.runs = append(m.runs, a)
	m.activate(a)
}

// repeatStale runs each function again that has read what has changed since.
func (m *machine) repeatStale() {
	const mostSweeps = 2
	var visit func(a *activation)
	visit = func(a *activation) {
		isStale := slices.ContainsFunc(a.seen, func(c change) bool { return c.cell.value != c.after })
		switch {
		case a.root.isNeedless() || m.steps > m.allowance:
		case isStale && a.function != nil:
			for _, c := range a.seen {
				c.cell.reader = nil
			}
			m.activate(a)
		default:
			for _, child := range a.children {
				visit(child)
			}
		}
	}
	for range mostSweeps {
		for _, a := range m.runs {
			visit(a)
		}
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
