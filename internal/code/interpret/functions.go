package interpret

import (
	"cmp"
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
)

const deepestCall = 40

func (m *machine) closure(n *syntax.Node) *function {
	around := m.frame.scope
	f := &function{located: located{n}, closure: &closure{node: n, scope: around, madeIn: m.frame.context}}
	if around.class != nil {
		f.scope, f.owner = around.parent, around.class
	}
	isMethod := (f.owner != nil || n.Has(syntax.TakesReceiver)) && n.Has(syntax.HasThis|syntax.TakesReceiver)
	switch {
	case isMethod && n.Has(syntax.IsStatic) && m.roots.admits(n):
		m.addRoot(&root{function: f.boundTo(f.owner)})
	case !isMethod && m.roots.admits(n):
		m.addRoot(&root{function: f})
	}
	return f
}

// callOwn follows a call, unless that is recursive or too costly.
func (m *machine) callOwn(f *function, c *invocation) Value {
	if f.isRunning(m.frame.context) || m.frame.depth > deepestCall || m.isSpent() {
		unknown := lost(TooCostly, c.at, f.node.Text())
		m.escape(unknown, c.all()...)
		return unknown
	}
	m.roots.noteCall(f)
	result, _ := m.enter(f, c)
	m.followedCall = c.at
	return result
}

// isRunning allows a function to be under way twice, as a wrapper is that wraps itself around another.
func (f *function) isRunning(context *Context) bool {
	count := 0
	for ; context != nil && context.Function != nil; context = context.Caller {
		if context.closure == f.closure {
			return true
		}
		if context.Function == f.node {
			count++
		}
		if context.isRoot {
			break
		}
	}
	return count > 1
}

// enter runs a function's body, and also lists the ways out of it.
func (m *machine) enter(f *function, c *invocation) (Value, []outcome) {
	outer, n := m.frame, f.node
	f.hasRun = true
	context := &Context{Function: n, Site: c.at, Caller: outer.context, closure: f.closure}
	context.isRoot = m.run.root != nil && outer.context == m.run.context
	if this, isObject := f.this.(*object); isObject && this.class != nil {
		context.Class = this.class.node
	} else if isObject && c.at == nil {
		this.hasMethodRun = true
	}
	m.frame = &frame{
		scope: m.newScope(f.scope, n), context: context, guards: outer.guards, equality: outer.equality,
		depth: outer.depth + 1,
	}
	own := m.frame
	m.bindParameters(f, c)
	result, exits := m.until(n, &own.returns, null(n), func() { m.eval(n.Body()) })
	if own.isStopped {
		never := lost(Computed, n, n.Text())
		never.Source.neverComes, result = true, never
	} else if exits == nil {
		exits = []outcome{{option: option{value: result}}}
	}
	m.frame = outer
	if own.yielded != nil {
		// A generator mostly yields one thing to a framework, or several to a loop.
		return either(n, append(own.yielded, lost(Computed, n, syntax.Yield))...), nil
	}
	m.offer(n.File, n.Text(), result, 1)
	return result, exits
}

func (m *machine) bindParameters(f *function, c *invocation) {
	n, arguments, scope := f.node, c.arguments, m.frame.scope
	parameters := n.Parameters()
	if f.this != nil && n.Has(syntax.TakesReceiver) && len(parameters) > 0 && !parameters[0].Has(syntax.IsRest) {
		m.assign(parameters[0].Children[0], m.passed(parameters[0], f.this, true))
		parameters = parameters[1:]
	}
	if n.Has(syntax.HasThis) || f.owner != nil {
		scope.declare("this", m.clock).value = cmp.Or[Value](f.this, lost(Unset, n, "this"))
		if f.owner != nil {
			scope.declare(ownerName, m.clock).value = f.owner
		}
	}
	for i, parameter := range parameters {
		var given Value
		switch {
		case c.at == nil && i >= len(arguments):
			given = m.fromOutside(parameter, c.giver)
		case parameter.Has(syntax.IsRest):
			rest := arguments[min(i, len(arguments)):]
			given, arguments = m.listOf(&items{located{parameter}, rest, len(rest), c.rest}), nil
		case parameter.Has(syntax.IsKeywordRest):
			given = m.otherKeywords(parameter, parameters, c)
		default:
			given = m.argumentFor(parameter, append(slices.Clip(arguments[min(i, len(arguments)):]), nil)[0], c)
		}
		m.assign(parameter.Children[0], m.passed(parameter, given, false))
	}
	if n.Has(syntax.HasThis) && len(arguments) > len(parameters) && len(parameters) == 0 {
		// It may reach them through "arguments".
		m.escape(lost(Escaped, c.at, n.Text()), arguments...)
	}
}

// argumentFor takes nil if no argument stands in the parameter's place.
func (m *machine) argumentFor(parameter *syntax.Node, given Value, c *invocation) Value {
	fallback := func() Value { return m.defaultOf(parameter) }
	isPython := parameter.File.Language == syntax.Python
	if given == nil && c.keywords != nil {
		if given = m.get(c.keywords.cell(parameter.Text())); given == nil && m.restOf(c.keywords) != nil {
			given = m.memberOfSymbol(m.restOf(c.keywords), parameter.Text(), nil)
		}
	}
	switch {
	case given == nil && c.rest != nil:
		return computed(parameter, "", c.rest)
	case given == nil:
		return fallback()
	case isPython || parameter.Child(1) == nil:
		return mapped(given, func(v Value) Value {
			if v == nil {
				return fallback()
			}
			return v
		})
	}
	return m.fallback(parameter, given, true, fallback)
}

// defaultOf knows that Python works a default out where the function is defined.
func (m *machine) defaultOf(parameter *syntax.Node) Value {
	if parameter.File.Language == syntax.Python {
		defer func(own *scope) { m.frame.scope = own }(m.frame.scope)
		m.frame.scope = m.frame.scope.parent
	}
	return m.eval(parameter.Child(1))
}

func (m *machine) otherKeywords(at *syntax.Node, parameters []*syntax.Node, c *invocation) *object {
	others := m.newObject(at, plainObject)
	if c.keywords != nil {
		m.copyInto(others, c.keywords)
	}
	for _, parameter := range parameters {
		if own := others.members[parameter.Text()]; own != nil && parameter != at {
			own.value = nil
		}
	}
	return others
}

// fromOutside is the argument that a framework, a library or a file that is not read passes.
func (m *machine) fromOutside(parameter *syntax.Node, giver *Symbol) Value {
	if parameter.Has(syntax.IsInjected) {
		return m.injected(m.eval(parameter.Children[1].Children[1]), parameter)
	}
	unknown := &Symbol{Root: Parameter, Path: parameter.Text()}
	unknown.Source = &Source{
		Cause:    Passed,
		At:       parameter,
		Subject:  cmp.Or(parameter.Text(), "this argument"),
		Function: m.frame.context,
	}
	if giver != nil && giver.Source.Cause != Escaped {
		unknown.Source = new(*giver.Source)
		if unknown.Source.From, unknown.Source.Call = giver, nil; m.Watch.Library(giver.Root) {
			unknown.Root, unknown.Path = giver.Root, strings.TrimSuffix(giver.Path+"."+parameter.Text(), ".")
		}
	}
	if typed := m.byType(parameter, unknown); typed != nil {
		return typed
	}
	if parameter.Child(1) == nil {
		return unknown
	}
	return m.fallback(parameter, unknown, true, func() Value { return m.defaultOf(parameter) })
}

// byType is nil unless a parameter's type tells what is passed: a library's object, a service or the settings.
func (m *machine) byType(parameter *syntax.Node, unknown *Symbol) Value {
	if parameter.Child(2) == nil || parameter.Child(2).LastName() == "" {
		return nil
	}
	isInjected := m.frame.context.Function.Text() == syntax.Constructor && parameter.File.Language != syntax.Python
	switch t := m.eval(parameter.Child(2)).(type) {
	case *object:
		if t.kind == classObject && (isInjected || t.class.isSettings()) {
			return m.instanceOf(t)
		}
	case *Symbol:
		if t.Source == nil && t.Path != "" && (m.Watch.Library(t.Root) || models().modules[t.Root]) {
			return &Symbol{Root: t.Root, Path: t.Path + "()", Source: unknown.Source}
		}
		if t.Source != nil && t.Source.Cause == NotRead && (isInjected || parameter.File.Language == syntax.Python) {
			unknown.Source = new(*unknown.Source)
			unknown.Source.Modules = t.Source.Modules
		}
	}
	return nil
}

// injected is what a framework gives for a class or a function that is named as a dependency.
func (m *machine) injected(dependency Value, at *syntax.Node) Value {
	switch d := dependency.(type) {
	case *object:
		if d.kind == classObject {
			return m.instanceOf(d)
		}
	case *function:
		if d.native == nil && !d.isRunning(m.frame.context) && !m.isSpent() && m.frame.depth <= deepestCall {
			return m.provide(d)
		}
	case *Symbol:
		return m.record(d, &invocation{at: at})
	}
	return lost(Computed, at, "")
}

// provided is the result of a dependency, and the run that has worked it out.
type provided struct {
	result Value
	by     *activation
	start  int
}

// provide runs a dependency once for all that name it, since most routes of a server name the same ones.
func (m *machine) provide(f *function) Value {
	if earlier, isKnown := m.provided[f.closure]; isKnown && earlier.by.start == earlier.start && !earlier.by.isNeedless() {
		return earlier.result
	}
	m.roots.noteCall(f)
	result, _ := m.enter(f, &invocation{})
	m.provided[f.closure] = provided{result, m.run, m.run.start}
	return result
}

// decorated applies the program's own decorators to a function. A library's is taken to leave it as it is.
func (m *machine) decorated(n *syntax.Node) Value {
	target := m.eval(n.Children[0])
	for _, decorator := range m.all(n.Children[1:]) {
		f, isFunction := target.(*function)
		if own, isOwn := decorator.(*function); isOwn && isFunction && n.File.Language == syntax.Python {
			target = m.apply(own, &invocation{at: n, arguments: []Value{target}})
		} else if isFunction && f.native == nil {
			f.isDecorated = true
		}
	}
	return target
}
