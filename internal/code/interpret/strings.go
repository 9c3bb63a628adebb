package interpret

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/pattern"
)

// A string beyond these bounds is unknown.
const (
	mostPieces  = 400
	longestText = syntax.MaxFileSize
)

// watched records a string if that is asked for. parts are those that it was made of.
func (m *machine) watched(at *syntax.Node, v Value, parts ...Value) Value {
	isWatched := func(o option) bool {
		t, isText := o.value.(*text)
		return isText && slices.ContainsFunc(t.shape, func(piece value.Piece) bool { return m.Watch.Text(piece.Text) })
	}
	if !slices.ContainsFunc(optionsOf(v), isWatched) {
		return v
	}
	event := &Text{Event: m.event(at), Value: m.freeze(v)}
	for _, part := range parts {
		for _, o := range optionsOf(part) {
			if t, isText := o.value.(*text); isText && t.event != nil && !slices.Contains(event.Parts, t.event) {
				event.Parts = append(event.Parts, t.event)
			}
		}
	}
	m.run.recorded.Texts = append(m.run.recorded.Texts, event)
	return mapped(v, func(v Value) Value {
		if t, isText := v.(*text); isText {
			return &text{t.located, t.shape, event}
		}
		return v
	})
}

func hasEvent(v Value) bool {
	return slices.ContainsFunc(optionsOf(v), func(o option) bool {
		t, isText := o.value.(*text)
		return isText && t.event != nil
	})
}

// shapeOf takes a value that is no choice.
func shapeOf(v Value) value.Shape {
	if t, isText := v.(*text); isText {
		return t.shape
	}
	if v == nil {
		return nil
	}
	if c, isConstant := v.(*constant); isConstant && !isNull(c) {
		return value.Shape{{Text: c.text}}
	}
	return value.Shape{asSymbol(v).piece()}
}

// textOf is a Symbol for a shape that is one hole.
func (m *machine) textOf(at *syntax.Node, shapes ...value.Shape) Value {
	var joined value.Shape
	var known []string
	length := 0
	flush := func() {
		if all := strings.Join(known, ""); all != "" {
			joined = append(joined, value.Piece{Text: all})
		}
		known = known[:0]
	}
	for _, shape := range shapes {
		for _, piece := range shape {
			if length += len(piece.Text); piece.IsHole() {
				flush()
				joined = append(joined, piece)
			} else {
				known = append(known, piece.Text)
			}
		}
	}
	const bytesPerStep, longestWhenSpent = 64, 1000
	m.steps += len(joined) + length/bytesPerStep
	if length > longestText || len(joined) > mostPieces || (length > longestWhenSpent && m.isSpent()) {
		return lost(TooCostly, at, "")
	}
	if flush(); len(joined) == 1 && joined[0].IsHole() {
		return SymbolOf(joined[0])
	}
	return &text{located: located{at}, shape: joined}
}

// asString is what a value is in a string. It is a text or a symbol, or a choice of those.
func (m *machine) asString(at *syntax.Node, v Value) Value {
	// A null that ends up in a string is a mistake of its own.
	v = likely(cmp.Or(where(v, func(v Value) bool { return !isNull(v) }), v))
	return mapped(v, func(v Value) Value {
		if o, isObject := v.(*object); isObject && (o.kind == urlObject || o.kind == queryObject) {
			return m.writeOut(o, at)
		}
		if _, isText := v.(*text); isText {
			return v
		}
		return m.textOf(at, shapeOf(cmp.Or[Value](v, null(at))))
	})
}

// concatenate makes a choice of strings from parts that are choices, as far as there is room.
func (m *machine) concatenate(at *syntax.Node, parts ...Value) Value {
	type way struct {
		shapes []value.Shape
		guard  *Guard
	}
	parts = slices.Clone(parts)
	ways, whole := []way{{}}, &choice{}
	for i, part := range parts {
		parts[i] = m.asString(at, part)
		c, isChoice := parts[i].(*choice)
		if !isChoice || len(ways)*len(c.options) > mostOptions {
			for w := range ways {
				ways[w].shapes = append(ways[w].shapes, shapeOf(parts[i]))
			}
			continue
		}
		var longer []way
		for _, w := range ways {
			for _, o := range c.options {
				longer = append(longer, way{shapes: append(slices.Clip(w.shapes), shapeOf(o.value)), guard: w.guard.and(o.guard)})
			}
		}
		ways, whole.picker = longer, cmp.Or(whole.picker, c.picker)
	}
	options := make([]option, len(ways))
	for i, w := range ways {
		options[i] = option{value: m.textOf(at, w.shapes...), guard: w.guard}
	}
	return m.watched(at, whole.like(oneOf(at, options...)), parts...)
}

// conversion changes a string, of which parts may be unknown. It is false where the result depends on those.
type conversion func(value.Shape) (value.Shape, bool)

// convert puts off the change of an environment variable until its value is known.
func (m *machine) convert(c *invocation, v Value, change conversion) Value {
	v = m.asString(c.at, v)
	return m.watched(c.at, mapped(v, func(v Value) Value {
		if s, isSymbol := v.(*Symbol); isSymbol && s.Root == Environment {
			changed := new(*s)
			if changed.Change = change; s.Change != nil {
				changed.Change = func(shape value.Shape) (value.Shape, bool) {
					shape, isKnown := s.Change(shape)
					if !isKnown {
						return nil, false
					}
					return change(shape)
				}
			}
			return changed
		}
		if shape, isKnown := change(shapeOf(v)); isKnown {
			return m.textOf(cmp.Or(v.place(), c.at), shape)
		}
		return computed(c.at, c.name, v)
	}), v)
}

// inEachPiece changes the known parts, and takes the holes to stay as they are.
func inEachPiece(change func(string) string) conversion {
	return func(shape value.Shape) (value.Shape, bool) {
		var changed value.Shape
		for _, piece := range shape {
			if piece.IsHole() {
				changed = append(changed, piece)
			} else if known := change(piece.Text); known != "" {
				changed = append(changed, value.Piece{Text: known})
			}
		}
		return changed, true
	}
}

// whenKnown changes only a string with no hole.
func whenKnown(change func(string) string) conversion {
	return func(shape value.Shape) (value.Shape, bool) {
		return value.NewString(change(shape.Known())).Shape(), !slices.ContainsFunc(shape, value.Piece.IsHole)
	}
}

// atEnd changes the last part, and atStart the first. An origin has a scheme before it and no slash after it.
func atEnd(change func(string) string) conversion {
	return func(shape value.Shape) (value.Shape, bool) {
		last := len(shape) - 1
		if last < 0 || shape[last].IsHole() {
			return shape, last < 0 || (isOrigin(shape[last]) && change("https://a.example") == "https://a.example")
		}
		return slices.Concat(shape[:last], value.NewString(change(shape[last].Text)).Shape()), true
	}
}

func atStart(change func(string) string) conversion {
	return func(shape value.Shape) (value.Shape, bool) {
		if len(shape) == 0 || shape[0].IsHole() {
			return shape, len(shape) == 0 || (isOrigin(shape[0]) && change("https://a.example") == "https://a.example")
		}
		return slices.Concat(value.NewString(change(shape[0].Text)).Shape(), shape[1:]), true
	}
}

func isOrigin(piece value.Piece) bool { return strings.HasSuffix(piece.Reference(), ".origin") }

var (
	percentField = pattern.Lazy(`%(?:\((\w+)\))?([^a-zA-Z%]*[a-zA-Z%])`)
	braceField   = pattern.Lazy(`\{\{|\}\}|\{(\w*)([^{}]*)\}`)
	dollarField  = pattern.Lazy(`\$\$|\$\{?(\w+)()\}?`)
)

// format fills in the fields of a template. A field's first group is its name or number, and its second its format.
func (m *machine) format(at *syntax.Node, template Value, fields *regexp.Regexp, positional *items, byName Value) Value {
	return mapped(likely(template), func(template Value) Value {
		var parts []Value
		next := 0
		for _, piece := range shapeOf(template) {
			if piece.IsHole() {
				parts = append(parts, SymbolOf(piece))
				continue
			}
			from := 0
			for _, match := range fields.FindAllStringSubmatchIndex(piece.Text, mostPieces) {
				group := func(i int) string { return piece.Text[max(match[2*i], 0):max(match[2*i+1], 0)] }
				var field Value
				switch number, err := strconv.Atoi(group(1)); {
				case len(group(0)) == 2 && group(0)[0] == group(0)[1]:
					field = newText(at, group(0)[:1])
				case group(1) == "":
					field, next = m.memberOfObject(m.listOf(positional), strconv.Itoa(next), at), next+1
				case err == nil:
					field = m.memberOfObject(m.listOf(positional), strconv.Itoa(number), at)
				default:
					field = m.member(byName, group(1), at)
				}
				if !slices.Contains([]string{"", "s", "v", "d", "%", "!s"}, group(2)) {
					field = computed(at, "a format", field)
				}
				parts, from = append(parts, newText(at, piece.Text[from:match[0]]), field), match[1]
			}
			parts = append(parts, newText(at, piece.Text[from:]))
		}
		if t, isText := template.(*text); isText {
			// The template is no string of its own any more.
			return m.concatenate(at, append(parts, &text{event: t.event})...)
		}
		return computed(at, "a format", template)
	})
}

func (m *machine) percent(at *syntax.Node, template, arguments Value) Value {
	positional := &items{elements: []Value{arguments}, sure: 1}
	if list, isObject := arguments.(*object); isObject && list.kind == listObject {
		positional = m.itemsOf(list)
	} else if s, isSymbol := arguments.(*Symbol); isSymbol && s.Root != Environment {
		positional.rest = s
	}
	return m.format(at, template, percentField(), positional, arguments)
}
