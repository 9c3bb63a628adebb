package interpret

import (
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
)

// equality is a test of whether something unknown is a known text. Where it holds, the one stands for the other.
type equality struct {
	unknown *Symbol
	known   Value
	holds   bool
}

type verdict uint8

const (
	isOpen verdict = iota
	isTrue
	isFalse
)

func verdictOf(truth bool) verdict {
	if truth {
		return isTrue
	}
	return isFalse
}

// isSetting reports a value that is the same throughout one deployment.
func isSetting(s *Symbol) bool {
	for from := range s.Lineage() {
		isSecret := namesSecret(from.Path) || slices.ContainsFunc(from.Names, namesSecret)
		isOfPage := strings.Contains(from.Path, "location.") || (from.Root == "location" && from.Path != "")
		if from.Root == Environment || isOfPage || isSecret || from.guard != nil {
			return true
		}
	}
	return false
}

func namesSecret(name string) bool {
	return strings.Contains(name, "ecret") || strings.Contains(name, "SECRET")
}

// truthOf also gives the guard that holds where an open value is true, if it is a setting.
func truthOf(v Value, test *syntax.Node) (verdict, *Guard) {
	switch tested := v.(type) {
	case nil, *constant:
		c, _ := v.(*constant)
		if isBlank(v) || c.text == syntax.True {
			return verdictOf(!isBlank(v)), nil
		}
		// A number may be a counter.
		return isOpen, nil
	case *text:
		if tested.shape.Known() != "" || len(tested.shape) == 0 {
			return verdictOf(len(tested.shape) > 0), nil
		}
	case *function:
		return isTrue, nil
	case *object:
		if tested.kind == plainObject || tested.kind == listObject {
			return truthOfCollection(tested, test), nil
		}
		return isTrue, nil
	case *Symbol:
		if tested.guard != nil {
			guard := *tested.guard
			guard.Test = test
			return isOpen, &guard
		}
		if tested.Root == Environment && tested.Change == nil && tested.Fallbacks == nil {
			return isOpen, &Guard{Test: test, Variable: tested.Path, Holds: true}
		}
	case *choice:
		first, _ := truthOf(tested.options[0].value, test)
		var reads []string
		for _, o := range tested.options {
			own, guard := truthOf(o.value, test)
			if reads = slices.Concat(reads, guard.settings(), o.guard.settings()); own != first {
				first = isOpen
			}
		}
		if first == isOpen && len(reads) > 0 {
			return isOpen, &Guard{Test: test, Holds: true, Reads: reads}
		}
		return first, nil
	}
	if hole := holeIn(v); hole != nil && isSetting(hole) {
		guard := &Guard{Test: test, Holds: true}
		if hole.Root == Environment {
			guard.Reads = []string{hole.Path}
		}
		return isOpen, guard
	}
	return isOpen, nil
}

// truthOfCollection knows that Python takes an empty one for false.
func truthOfCollection(o *object, test *syntax.Node) verdict {
	if test.File.Language != syntax.Python {
		return isTrue
	}
	if content, isList := o.items.value.(*items); isList && content.sure > 0 {
		return isTrue
	}
	for _, key := range o.keys {
		if _, isChoice := o.members[key].value.(*choice); !isChoice && o.members[key].value != nil {
			return isTrue
		}
	}
	if isEmptyCollection(o) {
		return isFalse
	}
	return isOpen
}

func isEmptyCollection(v Value) bool {
	o, isObject := v.(*object)
	if !isObject || o.rest.value != nil || (o.kind != plainObject && o.kind != listObject) {
		return false
	}
	content, isList := o.items.value.(*items)
	return !slices.ContainsFunc(o.keys, func(key string) bool { return o.members[key].value != nil }) &&
		(!isList || (content.isExact() && content.sure == 0))
}

// test evaluates a condition. A member that it reads directly is one that the code can do without.
func (m *machine) test(n *syntax.Node) Value {
	v := m.eval(n)
	if n != nil && n.Kind == syntax.Member {
		noteFallback(v)
	}
	return v
}

func noteFallback(v Value) {
	for _, o := range optionsOf(v) {
		if s, isSymbol := o.value.(*Symbol); isSymbol && s.read != nil {
			s.read.HasFallback = true
		}
	}
}

// testResult is the value of a test.
func testResult(at *syntax.Node, v verdict, guard *Guard, inputs ...Value) Value {
	if v != isOpen {
		return boolean(at, v == isTrue)
	}
	result := computed(at, "", inputs...)
	result.guard = guard
	return result
}

func (m *machine) not(n *syntax.Node) Value {
	operand := m.test(n.Children[0])
	v, guard := truthOf(operand, n)
	result := testResult(n, [...]verdict{isOpen, isFalse, isTrue}[v], guard.negated(), operand)
	if s, isSymbol := operand.(*Symbol); isSymbol && s.equality != nil {
		asSymbol(result).equality = &equality{s.equality.unknown, s.equality.known, !s.equality.holds}
	}
	return result
}

func (m *machine) equal(n *syntax.Node) Value {
	left, right := m.eval(n.Children[0]), m.eval(n.Children[1])
	if holeIn(left) == nil {
		left, right = right, left
	}
	result := compare(optionsOf(left)[0].value, optionsOf(right)[0].value)
	for _, one := range optionsOf(left) {
		for _, other := range optionsOf(right) {
			if compare(one.value, other.value) != result {
				result = isOpen
			}
		}
	}
	_, guard := truthOf(left, n)
	known, isKnown := knownText(right)
	s, _ := left.(*Symbol)
	switch {
	case s != nil && s.Root == typeOfBrowser:
		guard = &Guard{Test: n, isForBrowser: true, Holds: known != "undefined"}
	case guard == nil:
	case isBlank(right):
		guard = guard.negated()
	case isKnown && guard.Variable != "" && !guard.IsComparison:
		guard.Text, guard.IsComparison = known, true
	default:
		guard = &Guard{Test: n, Holds: true}
	}
	answer := testResult(n, result, guard, left)
	if s != nil && s.Source != nil && isKnown && known != "" {
		asSymbol(answer).equality = &equality{s, right, true}
	}
	return after(answer, m.compared(n, left, right, Compared))
}

// typeOfBrowser is the root of the type of something that only a browser has.
const typeOfBrowser = "typeof window"

func (m *machine) typeOf(n *syntax.Node) Value {
	operand := m.test(n.Children[0])
	if name := n.Children[0].Text(); name == "window" || name == "document" || name == "location" {
		return &Symbol{Root: typeOfBrowser}
	}
	return mapped(operand, func(v Value) Value {
		switch o := v.(type) {
		case *text:
			return newText(n, "string")
		case *function:
			return newText(n, "function")
		case *object:
			if o.kind != classObject {
				return newText(n, "object")
			}
		}
		return computed(n, "typeof", v)
	})
}

func compare(a, b Value) verdict {
	one, isOneText := a.(*text)
	other, isOtherText := b.(*text)
	first, isFirstConstant := a.(*constant)
	second, isSecondConstant := b.(*constant)
	_, isFirstSymbol := a.(*Symbol)
	_, isSecondSymbol := b.(*Symbol)
	switch {
	case isFirstSymbol || isSecondSymbol:
	case isNull(a) || isNull(b):
		return verdictOf(isNull(a) == isNull(b))
	case isOneText && isOtherText && one.shape.Differs(other.shape):
		return isFalse
	case isOneText && isOtherText && one.shape.Equal(other.shape):
		return isTrue
	case isFirstConstant && isSecondConstant && isBoolean(first) && isBoolean(second):
		return verdictOf(first.text == second.text)
	}
	return isOpen
}

func isBoolean(c *constant) bool { return c.text == syntax.True || c.text == syntax.False }

// narrow drops the values that a variable cannot have on one side of a test of it.
func (m *machine) narrow(test *syntax.Node, holds bool) {
	switch test.Kind {
	case syntax.Not:
		m.narrow(test.Children[0], !holds)
	case syntax.Equal:
		if other := test.Children[1]; other.Kind == syntax.Constant && other.Text() == syntax.Null && !holds {
			m.keep(test.Children[0], func(v Value) bool { return !isNull(v) })
		}
	case syntax.Name:
		if holds {
			m.keep(test, func(v Value) bool { return !isBlank(v) })
		}
	default:
	}
}

func (m *machine) keep(name *syntax.Node, holds func(Value) bool) {
	if c := m.frame.scope.find(name.Text()); name.Kind == syntax.Name && c != nil && c.born >= m.run.start {
		if kept := where(c.value, holds); kept != nil {
			m.set(c, kept)
		}
	}
}
