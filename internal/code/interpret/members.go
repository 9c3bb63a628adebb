package interpret

import (
	"cmp"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
)

// keyText is false for a key that is not known.
func keyText(key Value) (name string, isKnown bool) {
	if c, isConstant := key.(*constant); isConstant {
		return c.text, true
	}
	return knownText(key)
}

// index reads a member by any key. An unknown key picks one of a table's members.
func (m *machine) index(receiver, key Value, at *syntax.Node) Value {
	return mapped(likely(key), func(key Value) Value {
		if name, isKnown := keyText(key); isKnown {
			return m.member(receiver, name, at)
		}
		picker := asSymbol(key)
		m.wantFor(picker, receiver)
		return mapped(receiver, func(receiver Value) Value {
			table, isObject := receiver.(*object)
			if !isObject || (at.Kind == syntax.Member && at.Children[1].Text() == syntax.Slice) {
				steps := m.step(Step{Kind: Called, Name: syntax.Slice}, at, receiver, 0)
				if key.place() != nil && key.place().Text() == syntax.Slice {
					return after(computed(at, "a key that is not known", receiver, picker), steps)
				}
				return after(computed(at, "a key that is not known", picker, receiver), steps)
			}
			return m.pick(table, picker, at)
		})
	})
}

func (m *machine) pick(table *object, picker *Symbol, at *syntax.Node) Value {
	content, keys := m.membersOf(at, table)
	if table.kind == listObject {
		content = m.itemsOf(table)
	}
	if content.rest != nil || len(content.elements) == 0 || len(content.elements) >= mostOptions {
		return computed(at, "a key that is not known", picker)
	}
	options := []option{{value: null(at), isUnlikely: true}}
	for i, element := range content.elements {
		o := option{value: element}
		if picker.Root == Environment && picker.Change == nil && i < len(keys) {
			name, _ := knownText(keys[i])
			o.guard = &Guard{Test: at, Variable: picker.Path, Text: name, IsComparison: true, Holds: true}
		}
		options = append(options, o)
	}
	return (&choice{picker: picker}).like(oneOf(at, options...))
}

// member is never nil.
func (m *machine) member(receiver Value, key string, at *syntax.Node) Value {
	return mapped(receiver, func(receiver Value) Value {
		switch r := receiver.(type) {
		case *object:
			return m.memberOfObject(r, key, at)
		case *Symbol:
			return m.memberOfSymbol(r, key, at)
		case *text:
			// A member of an enumeration is taken for its value.
			if key == "value" {
				return r
			}
		case *function:
			if key == "default" {
				return r
			}
		}
		if isNull(receiver) {
			return null(at)
		}
		return computed(at, key, receiver)
	})
}

func (m *machine) memberOfObject(o *object, key string, at *syntax.Node) Value {
	if o.kind == listObject {
		content := m.itemsOf(o)
		if i, err := strconv.Atoi(key); err == nil && i >= 0 && (i < content.sure || content.isExact()) {
			return append(slices.Clip(content.elements), null(at))[min(i, len(content.elements))]
		}
		return computed(at, key, cmp.Or(content.rest, lost(Computed, at, key)))
	}
	if part := m.partOfURL(o, key, at); part != nil {
		return part
	}
	if key == "__init__" {
		key = syntax.Constructor
	}
	own := settled(m.get(o.cell(key)))
	if _, isChoice := own.(*choice); own != nil && !isChoice {
		return m.throughGetter(own, o, at)
	}
	return mapped(own, func(v Value) Value {
		if v == nil {
			v = m.missingMember(o, key, at)
		}
		return m.throughGetter(v, o, at)
	})
}

// missingMember is one that an object does not have of its own.
func (m *machine) missingMember(o *object, key string, at *syntax.Node) Value {
	found, isCertain := m.inherited(o, key, at, 0)
	if isCertain {
		return found
	}
	if o.module != nil {
		if inner := m.submodule(at, o.module, key); inner != nil {
			return inner
		}
	}
	switch rest := m.restOf(o); {
	case key == "default" && (o.kind != plainObject || at.Children[0].Kind == syntax.Import), key == "prototype":
		return o
	case rest != nil:
		return m.memberOfSymbol(rest, key, at)
	case found != nil:
		return found
	case o.kind == plainObject && !o.hasMethodRun, o.kind == fieldObject:
		return null(at)
	case o.kind == queryObject:
		// It may have been read from a URL.
		return &Symbol{Root: Request, Path: "query." + key}
	}
	return lost(Unset, at, key)
}

// inherited is certain if it is found in one of the program's own objects. It is nil if no parent may have it.
func (m *machine) inherited(o *object, key string, at *syntax.Node, depth int) (found Value, isCertain bool) {
	const deepest = 12
	var unread []string
	for _, parent := range o.parents {
		m.steps++
		var candidate Value
		switch p := parent.(type) {
		case *object:
			if own := where(m.get(p.cell(key)), func(v Value) bool { return v != nil }); own != nil {
				return own, true
			}
			if depth < deepest && !m.isSpent() {
				if candidate, isCertain = m.inherited(p, key, at, depth+1); isCertain {
					return candidate, true
				}
			}
		case *Symbol:
			candidate = m.memberOfSymbol(p, key, nil)
		}
		if s, isSymbol := candidate.(*Symbol); isSymbol && s.Source != nil && s.Source.Cause == NotRead {
			unread = append(unread, s.Source.Modules...)
		} else if candidate != nil && (found == nil || o.kind == instanceObject) {
			found = candidate
		}
	}
	if unread != nil {
		return &Symbol{Path: key, Source: &Source{Cause: NotRead, At: at, Subject: filepath.Base(unread[0]), Modules: unread}}, false
	}
	return found, false
}

// throughGetter binds a method to its object, and runs one that is a getter.
func (m *machine) throughGetter(v Value, receiver *object, at *syntax.Node) Value {
	f, isFunction := v.(*function)
	if !isFunction || f.native != nil || !f.node.Has(syntax.HasThis|syntax.TakesReceiver) {
		return v
	}
	this := cmp.Or(receiver.standsFor, receiver)
	switch isStatic := f.node.Has(syntax.IsStatic); {
	case f.this != nil && (f.owner != nil || f.this == this):
	case isStatic && this.kind == instanceObject:
		f = f.boundTo(this.class.object)
	case isStatic || this.kind != classObject:
		f = f.boundTo(this)
	}
	if f.node.Has(syntax.IsGetter) && f.this != nil {
		return m.apply(f, &invocation{at: at})
	}
	return f
}

func (f *function) boundTo(this Value) *function {
	return &function{f.located, f.closure, this, f.native}
}

// memberOfSymbol takes nil for a read that is not written in the code.
func (m *machine) memberOfSymbol(s *Symbol, key string, at *syntax.Node) Value {
	switch {
	case s.Root == Environment:
		return computed(s.at, key, s)
	case key == "default" && s.Path == "":
		return s
	case s.Source != nil && s.Source.Call != nil && s.Source.Call.live != nil && key == "input":
		// A command of the AWS SDK keeps its argument, and what is sent is that as the code leaves it.
		m.run.commands = append(m.run.commands, s.Source.Call)
		return s.Source.Call.live.argument(0)
	}
	if stored := m.storedIn(placeOf(s), key, at); stored != nil && placeOf(s) == requestPlace {
		// A library may have put something else there.
		return either(at, stored, s.extended("."+key))
	} else if stored != nil {
		return stored
	}
	if s.Source == nil && isEnvironment(s) {
		return m.environmentVariable(key, at)
	}
	member := s.extended("." + key)
	if at != nil && m.Watch.Read(member) {
		member.read = &Read{Event: m.event(at), Member: member}
		m.run.recorded.Reads = append(m.run.recorded.Reads, member.read)
		if m.Watch.Follows(member) {
			member.steps, m.follows = []*Step{{Event: member.read.Event, Read: member.read}}, true
		}
	}
	return m.symbolValue(member, at)
}
