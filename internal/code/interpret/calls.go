package interpret

import (
	"cmp"
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
)

// invocation is the arguments of one call.
type invocation struct {
	// at is nil when the caller is outside the program.
	at *syntax.Node
	// name is the last one of the callee, and receiver nil unless that is a method.
	name      string
	receiver  Value
	arguments []Value
	// keywords may be nil. rest is nil unless there may be more arguments.
	keywords *object
	rest     *Symbol
	// giver is what an outside caller's arguments come from. It may be nil.
	giver *Symbol
}

// argument is null for one that is not given.
func (c *invocation) argument(i int) Value {
	switch {
	case i < len(c.arguments):
		return c.arguments[i]
	case c.rest != nil:
		return c.rest
	}
	return null(c.at)
}

// named is an argument that Python lets a caller give by its place or by its name.
func (c *invocation) named(i int, name string) Value {
	if c.keywords != nil && c.keywords.members[name] != nil && c.keywords.members[name].value != nil {
		return c.keywords.members[name].value
	}
	return c.argument(i)
}

func (c *invocation) all() []Value {
	if c.keywords == nil {
		return c.arguments
	}
	return append(slices.Clip(c.arguments), c.keywords)
}

func (c *invocation) with(arguments ...Value) *invocation {
	return &invocation{at: c.at, arguments: arguments}
}

func (m *machine) call(n *syntax.Node) Value {
	callee, c := n.Children[0], &invocation{at: n, name: n.Children[0].LastName()}
	var target Value
	if isMethod := callee.Kind == syntax.Member && c.name != ""; isMethod {
		c.receiver = m.eval(callee.Children[0])
	} else {
		target = m.eval(callee)
	}
	m.evalArguments(c, n.Children[1:])
	var result Value
	steps := m.stepsOfCall(c, target)
	m.followedCall = nil
	switch {
	case n.Has(syntax.IsElement):
		result = m.element(callee, target, c)
	case c.receiver != nil:
		result = m.callMethod(c)
	case callee.Kind == syntax.Super:
		result = m.callBase(target, c)
	default:
		result = m.apply(target, c)
	}
	result = m.afterCall(result, steps, m.followedCall == n)
	m.forgetAddressed(n)
	return result
}

func (m *machine) evalArguments(c *invocation, nodes []*syntax.Node) {
	var positional []*syntax.Node
	for _, n := range nodes {
		if n.Kind != syntax.Keyword {
			positional = append(positional, n)
		}
	}
	content := m.elements(c.at, positional)
	if c.arguments, c.rest = content.elements[:content.sure], content.rest; c.rest == nil && !content.isExact() {
		c.rest = lost(Varies, c.at, "")
	}
	if c.rest != nil {
		m.escape(lost(Escaped, c.at, c.name), content.elements[content.sure:]...)
	}
	// A keyword that is written out cannot be among those that are spread, so those come first.
	for _, isSpread := range []bool{true, false} {
		for _, n := range nodes {
			if n.Kind != syntax.Keyword || (n.Text() == "") != isSpread {
				continue
			}
			if c.keywords == nil {
				c.keywords = m.newObject(c.at, plainObject)
			}
			if argument := m.eval(n.Children[0]); isSpread {
				m.copyInto(c.keywords, argument)
			} else {
				m.store(c.keywords, newText(n, n.Text()), argument, n.Children[0])
			}
		}
	}
}

// forgetAddressed is for a string or the like whose address a call has been given.
func (m *machine) forgetAddressed(call *syntax.Node) {
	for _, n := range call.Children[1:] {
		if n.Kind == syntax.Address && (n.Children[0].Kind == syntax.Name || n.Children[0].Kind == syntax.Member) &&
			!isObject(m.eval(n.Children[0])) {
			m.assign(n.Children[0], lost(Escaped, call, call.Head().Text()))
		}
	}
}

// element renders a component. No component changes its properties, and a function among them is a root.
func (m *machine) element(tag *syntax.Node, component Value, c *invocation) Value {
	if tag.Kind == syntax.Member {
		component = m.member(c.receiver, c.name, tag)
	}
	if properties, isObject := c.argument(0).(*object); isObject && len(c.arguments) > 1 {
		m.set(properties.cell("children"), c.arguments[1])
	}
	c.arguments, c.receiver = c.arguments[:min(1, len(c.arguments))], nil
	m.forEach(c.at, likely(component), func(component Value) Value {
		switch own := component.(type) {
		case *function:
			m.apply(own, c)
		case *object:
			if provider := own.members["Provider"]; provider != nil {
				m.apply(provider.value, c)
			}
		case *Symbol:
			m.record(own, c)
		}
		return nil
	})
	return lost(Computed, c.at, "")
}

func (m *machine) callMethod(call *invocation) Value {
	receivers := where(call.receiver, func(v Value) bool { return !isNull(v) })
	if receivers == nil {
		// The call cannot happen, but code that is not read may have set the receiver.
		receivers = lost(Unset, call.at, call.at.Children[0].Children[0].LastName())
	}
	return m.forEach(call.at, likely(receivers), func(receiver Value) Value {
		c := new(*call)
		c.receiver = receiver
		var method Value
		switch r := receiver.(type) {
		case *Symbol:
			if method = m.storedIn(placeOf(r), c.name, c.at); method == nil || placeOf(r) != windowPlace {
				method = r.extended("." + c.name)
			}
			return m.apply(method, c)
		case *object:
			if r.kind != listObject {
				method = m.memberOfObject(r, c.name, c.at.Children[0])
			}
			if isCallable(method) {
				return m.apply(method, c)
			}
		}
		if result := m.byModel(models().byName["*."+c.name], c); result != nil {
			return result
		}
		if s, isSymbol := method.(*Symbol); isSymbol {
			return m.apply(s, c)
		}
		m.escape(lost(Escaped, c.at, c.name), append(slices.Clip(c.all()), receiver)...)
		return computed(c.at, c.name, receiver)
	})
}

func isCallable(v Value) bool {
	return slices.ContainsFunc(optionsOf(v), func(o option) bool {
		_, isFunction := o.value.(*function)
		class, isObject := o.value.(*object)
		s, isSymbol := o.value.(*Symbol)
		return isFunction || (isObject && class.kind == classObject) || (isSymbol && s.Root != "" && s.Root != Environment)
	})
}

// apply is never nil.
func (m *machine) apply(callee Value, c *invocation) Value {
	return m.forEach(
		c.at,
		likely(cmp.Or(where(callee, func(v Value) bool { return !isNull(v) }), callee)),
		func(callee Value) Value {
			switch f := callee.(type) {
			case *function:
				if f.native != nil {
					return cmp.Or[Value](f.native(c), null(c.at))
				}
				return m.callOwn(f, c)
			case *Symbol:
				return m.callLibrary(f, c)
			case *object:
				if f.kind == classObject {
					return m.instantiate(f, c)
				}
				if f.standsFor != nil {
					return f
				}
				if method, isOwn := m.inherited(f, "__call__", c.at, 0); isOwn {
					return m.apply(m.throughGetter(method, f, c.at), c)
				}
			}
			if isNull(callee) {
				return null(c.at)
			}
			m.escape(lost(Escaped, c.at, c.name), c.all()...)
			return lost(Computed, c.at, c.name)
		},
	)
}

func (m *machine) byModel(effects []effect, c *invocation) Value {
	for _, does := range effects {
		if result := does(m, c); result != nil {
			return result
		}
	}
	return nil
}

func (m *machine) callLibrary(callee *Symbol, c *invocation) Value {
	if callee.Root != "" && callee.Root != Parameter && callee.Root != Environment {
		if result := m.byModel(models().byName[callee.Name()], c); result != nil {
			return result
		}
	}
	if c.at.File.Language == syntax.Go && strings.HasSuffix(callee.Root, "/types") && len(c.arguments) == 1 {
		// It converts a string to one of the AWS SDK's enumerations.
		return c.arguments[0]
	}
	m.wantFor(callee, c.all()...)
	result := m.record(callee, c)
	if result.Source.Call == nil && c.receiver != nil {
		if modelled := m.byModel(models().byName["*."+c.name], c); modelled != nil {
			return modelled
		}
	}
	for _, argument := range c.arguments {
		// What is sent is the command as it is now.
		if command, isSymbol := argument.(*Symbol); isSymbol && command.Source != nil && command.Source.Call != nil &&
			command.Source.Call.live != nil && c.name == "send" {
			command.Source.Call.Arguments = m.freezeAll(command.Source.Call.live.all())
		}
	}
	if position, member := m.Watch.Fills(callee); member != "" {
		m.fillWith(c.argument(position), result.extended("."+member))
	}
	m.answer.noteCall(callee, c)
	if result.Source.Call != nil || m.Watch.Library(callee.Root) || isHarmless(callee, c) {
		m.runCallbacks(result, 2, c.all()...)
		return result
	}
	escaped := new(*result)
	if escaped.Source.Cause == Returned {
		escaped = lost(Escaped, c.at, result.Source.Subject)
	}
	m.runCallbacks(result, 2, c.all()...)
	m.escape(&Symbol{Source: escaped.Source}, c.all()...)
	return result
}

// record gives the result of a call of something unknown. If the callee may yet be followed, the result says so too.
func (m *machine) record(callee *Symbol, c *invocation) *Symbol {
	result, name := callee.extended("()"), callee.LastName()
	if callee.Path == "" && (callee.Root == "" || m.Watch.Library(callee.Root)) {
		name = cmp.Or(c.name, name)
	}
	if callee.Root == Environment {
		result.Root = ""
	}
	result.Source = &Source{Cause: Returned, At: c.at, Subject: cmp.Or(c.name, name)}
	if callee.Source != nil && callee.Source.Cause != Computed {
		result.Source = new(*callee.Source)
	}
	result.Source.From, result.Source.Call, result.Source.neverComes = callee, nil, false
	result.Source.Given = holeIn(c.argument(0))
	if m.Watch.Call(callee, name) {
		result.Source.Call = &Call{m.event(c.at), callee, name, m.freezeAll(c.all()), c}
		m.run.recorded.Calls = append(m.run.recorded.Calls, result.Source.Call)
	}
	return result
}
