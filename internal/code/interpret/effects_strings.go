package interpret

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
)

func givesArgument(_ *machine, c *invocation) Value { return c.argument(0) }

func givesString(m *machine, c *invocation) Value { return m.asString(c.at, c.argument(0)) }

// isString reports a receiver that is one, or may be.
func isString(v Value) bool {
	switch o := v.(type) {
	case *text, *Symbol:
		return true
	case *object:
		return o.kind == urlObject || o.kind == queryObject
	}
	return false
}

// onString is for a method that does nothing special on anything but a string.
func onString(does effect) effect {
	return func(m *machine, c *invocation) Value {
		if !isString(c.receiver) {
			return nil
		}
		return does(m, c)
	}
}

// asMethod is for a function of Go that takes as its first argument what others have as a receiver.
func asMethod(does effect) effect {
	return func(m *machine, c *invocation) Value {
		return m.forEach(c.at, likely(c.argument(0)), func(receiver Value) Value {
			method := &invocation{at: c.at, name: c.name, receiver: receiver, arguments: c.arguments[min(1, len(c.arguments)):]}
			return cmp.Or[Value](does(m, method), computed(c.at, c.name, receiver))
		})
	}
}

func givesReceiver(m *machine, c *invocation) Value {
	if _, isSymbol := c.receiver.(*Symbol); isSymbol && len(c.arguments) > 0 {
		return nil
	}
	return m.asString(c.at, c.receiver)
}

func changesCase(change func(string) string) effect {
	return func(m *machine, c *invocation) Value { return m.convert(c, c.receiver, whenKnown(change)) }
}

// trims takes what to do with the argument at either end. With no argument, a hole is taken to have no space around it.
func trims(start, end func(text, cut string) string) effect {
	return func(m *machine, c *invocation) Value {
		cut, isKnown := knownText(c.argument(0))
		if _, isSymbol := c.receiver.(*Symbol); isSymbol && len(c.arguments) == 0 {
			return c.receiver
		}
		if len(c.arguments) == 0 {
			cut, isKnown = " \t\r\n", true
		}
		if !isKnown {
			return nil
		}
		return m.convert(c, c.receiver, func(shape value.Shape) (value.Shape, bool) {
			isStartKnown, isEndKnown := true, true
			if start != nil {
				shape, isStartKnown = atStart(func(known string) string { return start(known, cut) })(shape)
			}
			if end != nil {
				shape, isEndKnown = atEnd(func(known string) string { return end(known, cut) })(shape)
			}
			return shape, (isStartKnown && isEndKnown) || len(c.arguments) == 0
		})
	}
}

// replaces knows a text or a regular expression that is replaced by a known text, and a placeholder that is filled in.
func replaces(m *machine, c *invocation) Value {
	isAll := c.name != "replace" || c.at.File.Language == syntax.Python
	old, isOldKnown := knownText(c.argument(0))
	replacement, isNewKnown := knownText(c.argument(1))
	if written := c.argument(0).place(); written != nil && written.Kind == syntax.Pattern && isNewKnown {
		return m.convert(c, c.receiver, replacePattern(written, replacement))
	}
	template, isText := c.receiver.(*text)
	switch {
	case !isOldKnown || old == "" || len(c.arguments) < 2:
		return nil
	case isText && strings.Contains(template.shape.Known(), old):
		var parts []Value
		for rest, goesOn := template.shape, true; rest != nil; {
			before, after, isFound := rest.Cut(old)
			if !isFound || !goesOn || len(parts) > mostPieces {
				parts = append(parts, m.textOf(c.at, rest))
				break
			}
			parts, rest, goesOn = append(parts, m.textOf(c.at, before), c.arguments[1]), after, isAll
		}
		return m.concatenate(c.at, append(parts, &text{event: template.event})...)
	case !isNewKnown:
		return nil
	}
	count := 1
	if isAll {
		count = -1
	}
	return m.convert(c, c.receiver, func(shape value.Shape) (value.Shape, bool) {
		// A hole is a host, a name or an ID, which has no scheme in it where one stands before it.
		isCertain := !slices.ContainsFunc(shape, value.Piece.IsHole) || strings.Contains(shape.Prefix(), "://")
		changed, _ := inEachPiece(func(known string) string { return strings.Replace(known, old, replacement, count) })(shape)
		return changed, isCertain
	})
}

func replacePattern(written *syntax.Node, replacement string) conversion {
	expression, err := regexp.Compile(written.Text())
	if err != nil || strings.Contains(replacement, "$") {
		return func(value.Shape) (value.Shape, bool) { return nil, false }
	}
	change := func(known string) string {
		if written.Has(syntax.IsGlobal) {
			return expression.ReplaceAllLiteralString(known, replacement)
		}
		if match := expression.FindStringIndex(known); match != nil {
			return known[:match[0]] + replacement + known[match[1]:]
		}
		return known
	}
	switch text := strings.TrimPrefix(written.Text(), "(?i)"); {
	case strings.ContainsAny(text, "|."):
	case strings.HasSuffix(text, "$"):
		return atEnd(change)
	case strings.HasPrefix(text, "^"):
		return atStart(change)
	}
	return whenKnown(change)
}

// splits leaves an environment variable as it is, which then stands for its list.
func splits(m *machine, c *invocation) Value {
	separator, isKnown := knownText(c.argument(0))
	if s, isSymbol := c.receiver.(*Symbol); isSymbol && s.Root == Environment && len(c.arguments) < 2 {
		return s
	}
	whole, isWhole := knownText(c.receiver)
	parts := strings.Fields(whole)
	if !isWhole || len(c.arguments) > 1 || (len(c.arguments) == 1 && (!isKnown || separator == "")) {
		return nil
	} else if isKnown {
		parts = strings.Split(whole, separator)
	}
	var elements []Value
	for _, part := range parts {
		elements = append(elements, newText(c.receiver.place(), part))
	}
	m.steps += len(elements)
	return m.newList(c.receiver.place(), elements...)
}

// joins takes the list or the separator as its receiver.
func joins(m *machine, c *invocation) Value {
	list, separator := c.receiver, c.argument(0)
	if c.at.File.Language == syntax.Python {
		list, separator = separator, list
	} else if len(c.arguments) == 0 {
		separator = newText(c.at, ",")
	}
	if _, isText := separator.(*text); !isText {
		return nil
	}
	return mapped(likely(list), func(list Value) Value {
		if s, isSymbol := list.(*Symbol); isSymbol && s.Root == Environment {
			return s
		}
		content := m.itemsOf(list)
		var parts []Value
		for _, element := range content.elements {
			parts = append(parts, separator, element)
		}
		if content.rest != nil {
			parts = append(parts, separator, computed(c.at, c.name, content.rest))
		}
		return m.concatenate(c.at, parts[min(1, len(parts)):]...)
	})
}

func concatenates(m *machine, c *invocation) Value {
	if _, isText := c.receiver.(*text); !isText {
		return nil
	}
	return m.concatenate(c.at, append([]Value{c.receiver}, c.arguments...)...)
}

func formats(fields func() *regexp.Regexp) effect {
	return func(m *machine, c *invocation) Value {
		if _, isText := c.receiver.(*text); !isText {
			return nil
		}
		byName := c.argument(0)
		if c.keywords != nil {
			byName = c.keywords
		}
		return m.format(c.at, c.receiver, fields(), &items{located{c.at}, c.arguments, len(c.arguments), c.rest}, byName)
	}
}

// encodesJSON keeps the value, so that a request's body can be read.
func encodesJSON(_ *machine, c *invocation) Value {
	s := lost(Computed, c.at, c.name)
	s.encodes = c.argument(0)
	return s
}

func decodesJSON(m *machine, c *invocation) Value {
	isEncoded := func(v Value) bool {
		s, isSymbol := v.(*Symbol)
		return isSymbol && s.encodes != nil
	}
	if where(c.argument(0), isEncoded) == nil {
		if hole := holeIn(c.argument(0)); hole != nil {
			// Its members keep their names.
			return &Symbol{Root: c.name, Source: computed(c.at, c.name, hole).Source}
		}
		return nil
	}
	return mapped(where(c.argument(0), isEncoded), func(v Value) Value { return m.copyOf(c.at, asSymbol(v).encodes, deepCopy) })
}

const builtKey = "text"

// makesBuilder is Go's strings.Builder.
func makesBuilder(m *machine, c *invocation) Value {
	builder := m.newObject(c.at, builderObject)
	builder.cell(builtKey).value = newText(c.at, "")
	return builder
}

// builds adds any argument to a builder, and gives all that is in it.
func builds(m *machine, c *invocation) Value {
	builder, isObject := c.receiver.(*object)
	if !isObject || builder.kind != builderObject {
		return nil
	}
	built := builder.cell(builtKey)
	if len(c.arguments) > 0 {
		m.set(built, m.concatenate(c.at, m.get(built), c.arguments[0]))
	}
	return m.get(built)
}
