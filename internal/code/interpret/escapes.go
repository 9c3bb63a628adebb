package interpret

import (
	"slices"
	"strings"
	"unicode"
)

// escape is for values that unknown code may change. It may also call the functions among them.
func (m *machine) escape(unknown *Symbol, values ...Value) {
	for _, v := range values {
		for _, o := range optionsOf(v) {
			switch escaping := o.value.(type) {
			case *function:
				m.runCallback(escaping, unknown)
			case *Symbol:
				m.answer.noteEscape(escaping)
			case *object:
				m.escapeObject(unknown, escaping)
			}
		}
	}
}

// escapeObject takes a member's value away before it goes into that, which ends any cycle.
func (m *machine) escapeObject(unknown *Symbol, o *object) {
	switch {
	case o.kind == urlObject || o.kind == queryObject:
		m.writeOut(o, unknown.Source.At)
	case o.isFrozen || o.kind == classObject:
	case o.kind == moduleObject:
		// Compiled code hands its own exports to a helper that fills them.
		if o.module == m.frame.scope.moduleOrNil() {
			m.set(&o.rest, unknown)
		}
	case o.kind == listObject:
		content := m.itemsOf(o)
		if len(content.elements) > 0 || content.rest == nil {
			m.set(&o.items, &items{located: located{o.at}, rest: unknown})
			m.escape(unknown, content.elements...)
		}
	default:
		var members []Value
		for key, member := range m.entries(o) {
			if s, isSymbol := member.(*Symbol); !isSymbol || s.Source == nil || s.Source.Cause != Escaped {
				if members = append(members, member); !isCallable(member) || (isSymbol && !m.Watch.Library(s.Root)) {
					m.set(o.members[key], unknown.extended("."+key))
				}
			}
		}
		if m.restOf(o) == nil {
			m.set(&o.rest, unknown)
		}
		m.escape(unknown, slices.DeleteFunc(members, func(v Value) bool { return isCallable(v) && isChoice(v) })...)
	}
}

func isChoice(v Value) bool {
	_, is := v.(*choice)
	return is
}

func (s *scope) moduleOrNil() *module {
	if s == nil {
		return nil
	}
	return s.module
}

// runCallbacks runs the functions among some values, and among their members down to a depth.
func (m *machine) runCallbacks(giver *Symbol, depth int, values ...Value) {
	for _, v := range values {
		for _, o := range optionsOf(v) {
			switch holder := o.value.(type) {
			case *function:
				m.runCallback(holder, giver)
			case *Symbol:
				m.callUnseen(holder, giver)
			case *object:
				if holder.kind == plainObject && depth > 0 && !m.isSpent() {
					for _, member := range m.entries(holder) {
						m.runCallbacks(giver, depth-1, member)
					}
				}
			}
		}
	}
}

// callUnseen records a call of a watched library's function that has been handed to another library.
func (m *machine) callUnseen(f, giver *Symbol) {
	name := f.LastName()
	isFunction := f.Path != "" && !strings.HasSuffix(f.Path, ")") && name != "" && unicode.IsLower(rune(name[0]))
	if isFunction && m.Watch.Library(f.Root) && m.Watch.Call(f, name) && giver.Source.Cause == Returned && f.at != nil {
		given := lost(Escaped, giver.Source.At, giver.Source.Subject)
		m.record(f, &invocation{at: f.at, name: name, arguments: []Value{given}})
	}
}

// runCallback runs a function that unknown code has been given. That may call it now, later or never.
func (m *machine) runCallback(f *function, giver *Symbol) {
	if f.native != nil {
		f.native(&invocation{at: giver.Source.At, rest: giver.extended("")})
		return
	}
	if f.isCallback || m.isSpent() || m.frame.depth > deepestCall {
		return
	}
	f.isCallback = true
	a := &activation{function: f, parent: m.run, context: m.frame.context, guards: m.frame.guards}
	a.body = func() {
		// What it returns goes to the library too.
		result, _ := m.enter(f, &invocation{giver: giver})
		m.eachWatched(result, "", 3, func(_ string, library *Symbol) {
			if library != nil {
				m.callUnseen(library, giver)
			}
		})
	}
	if m.activate(a); !a.isIdle() {
		m.run.children = append(m.run.children, a)
	}
}
