package interpret

import (
	"slices"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
)

// root is a function or a class that something outside may call.
type root struct {
	// function has its receiver, if it is a method. It is nil for a class.
	function *function
	class    *object
	// instance is nil unless the function is a method of one.
	instance *instanceState
	// hasLeftSomething holds once it has changed the heap, or made further roots.
	hasLeftSomething bool
	// maker is the activation that has made it, and madeAt when that run of it began.
	maker  *activation
	madeAt int
}

// instanceState is what the methods of one instance have in common.
type instanceState struct {
	class *class
	// isMadeUp holds for one that no code in view has made.
	isMadeUp bool
	isCalled map[*closure]bool
}

type rootList struct {
	// fresh lists those that are not in a queue yet, and done those that have run.
	fresh, done []*root
	// count bounds the roots of one function or class in the code.
	count map[*syntax.Node]int
	// isCalled holds the functions and classes that the program itself has called.
	isCalled  map[*syntax.Node]bool
	instances map[*object]*instanceState
}

func (l *rootList) admits(n *syntax.Node) bool {
	const mostCopies = 10
	l.count[n]++
	return l.count[n] <= mostCopies
}

func (m *machine) addRoot(r *root) {
	if r.instance == nil || !r.instance.isMadeUp {
		r.maker, r.madeAt = m.run, m.run.start
	}
	m.roots.fresh = append(m.roots.fresh, r)
}

func (l *rootList) noteCall(f *function) {
	if l.isCalled == nil {
		l.isCalled = map[*syntax.Node]bool{}
	}
	f.isCalled, l.isCalled[f.node] = true, true
	if this, isObject := f.this.(*object); isObject && l.instances[this] != nil {
		l.instances[this].isCalled[f.closure] = true
	}
}

func (r *root) node() *syntax.Node {
	if r.function != nil {
		return r.function.node
	}
	return r.class.at
}

// isNeedless takes nil.
func (r *root) isNeedless() bool {
	// If its maker has run again, that has made another.
	return r != nil && (r.hasCaller() || (r.maker != nil && (r.maker.start != r.madeAt || r.maker.isNeedless())))
}

func (a *activation) isNeedless() bool {
	for a.parent != nil && !a.isReplaced {
		a = a.parent
	}
	return a.isReplaced || a.root.isNeedless()
}

// hasCaller reports a root that the program has been seen to call itself.
func (r *root) hasCaller() bool {
	switch {
	case r.function == nil:
		return r.class.class.isMade
	case r.instance != nil:
		return r.instance.isCalled[r.function.closure] || (r.instance.isMadeUp && r.instance.class.isMade)
	}
	return r.function.isCalled
}

// runRoots begins with those that are least likely to have a caller, since they may call the others.
func (m *machine) runRoots(hasCaller map[*syntax.Node]bool) {
	var queues [3][]*root
	for {
		for _, r := range m.roots.fresh {
			if !r.isWaiting() {
				continue
			}
			rank := 0
			if hasCaller[r.node()] {
				rank = 2
			} else if m.names.isCalled[r.node().Text()] {
				rank = 1
			}
			queues[rank] = append(queues[rank], r)
		}
		m.roots.fresh = nil
		rank := slices.IndexFunc(queues[:], func(queue []*root) bool { return len(queue) > 0 })
		if rank < 0 {
			return
		}
		r := queues[rank][0]
		queues[rank][0] = nil
		queues[rank] = queues[rank][1:]
		m.runRoot(r)
	}
}

// usedNames holds the last name of each callee, and of each target of an assignment.
type usedNames struct{ isCalled, isAssigned map[string]bool }

func (u usedNames) add(file *syntax.File) {
	file.Root.Walk(func(n *syntax.Node) bool {
		switch n.Kind {
		case syntax.Call, syntax.Make:
			u.isCalled[n.Children[0].LastName()] = true
		case syntax.Assign:
			u.isAssigned[n.Children[0].LastName()] = true
		default:
		}
		return true
	})
	delete(u.isCalled, "")
}

// isWaiting reports one that nothing has run so far. A method runs once for each instance.
func (r *root) isWaiting() bool {
	return !r.isNeedless() && (r.function == nil || r.instance != nil || !r.function.hasRun)
}

func (m *machine) runRoot(r *root) {
	if !r.isWaiting() {
		return
	}
	m.roots.done = append(m.roots.done, r)
	if r.function == nil {
		r.hasLeftSomething = true
		m.instanceOf(r.class)
		return
	}
	a := &activation{root: r, function: r.function, context: r.function.madeIn}
	a.body = func() { m.enter(r.function, &invocation{}) }
	if m.activate(a); !a.isIdle() {
		m.runs = append(m.runs, a)
	}
	r.hasLeftSomething = a.hasEffects || slices.ContainsFunc(m.roots.fresh, (*root).isWaiting)
}

// isIdle reports an activation that need not stay in memory: it has done nothing, and can never be stale.
func (a *activation) isIdle() bool {
	r := a.recorded
	return !a.hasEffects && len(a.seen)+len(a.children)+len(r.Calls)+len(r.Texts)+len(r.Stores)+len(r.Reads) == 0
}

// learnCallers adds the roots that have turned out needless, and reports whether any has left something behind.
func (m *machine) learnCallers(hasCaller map[*syntax.Node]bool) (hasPolluted bool) {
	for _, r := range m.roots.done {
		if r.hasCaller() && !hasCaller[r.node()] {
			hasPolluted, hasCaller[r.node()] = hasPolluted || r.hasLeftSomething, true
		}
	}
	return hasPolluted
}

// addMethods makes a root of each method of an instance.
func (m *machine) addMethods(instance *object, isMadeUp bool) {
	if !m.roots.admits(instance.class.node) && !isMadeUp {
		return
	}
	if m.roots.instances == nil {
		m.roots.instances = map[*object]*instanceState{}
	}
	state := &instanceState{instance.class, isMadeUp, map[*closure]bool{}}
	m.roots.instances[instance] = state
	isHidden := map[string]bool{syntax.Constructor: true, syntax.FieldSetter: true}
	for _, class := range lineOf(instance) {
		for _, key := range class.keys {
			method, isFunction := class.members[key].value.(*function)
			if isFunction && method.native == nil && !isHidden[key] && !method.node.Has(syntax.IsStatic) {
				m.addRoot(&root{function: method.boundTo(instance), instance: state})
			}
			isHidden[key] = true
		}
	}
}
