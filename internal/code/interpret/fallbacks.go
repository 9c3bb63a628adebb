package interpret

import (
	"slices"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
)

func (m *machine) and(n *syntax.Node) Value {
	first := m.test(n.Children[0])
	second := func() Value {
		m.narrow(n.Children[0], true)
		return m.eval(n.Children[1])
	}
	switch v, guard := truthOf(first, n); v {
	case isTrue:
		return second()
	case isFalse:
		return first
	default:
		return m.fork(n, branch{guard, second}, branch{guard.negated(), func() Value { return boolean(n, false) }})
	}
}

// fallback is a || b, or a ?? b. An environment variable stays itself, and remembers what stands in for it.
func (m *machine) fallback(at *syntax.Node, first Value, isOnlyForNull bool, second func() Value) Value {
	noteFallback(first)
	truth := func(v Value) verdict {
		if _, isSymbol := v.(*Symbol); isOnlyForNull && !isSymbol {
			return verdictOf(!isNull(v))
		}
		own, _ := truthOf(v, at)
		return own
	}
	kept := where(first, func(v Value) bool { return truth(v) != isFalse })
	if kept == nil {
		return second()
	}
	if kept == first && where(first, func(v Value) bool { return truth(v) == isOpen }) == nil {
		return first
	}
	var other Value
	m.maybe(at, func() { other = second() })
	noteFallback(other)
	s, isSymbol := kept.(*Symbol)
	switch {
	case isSymbol && s.Root == Environment && s.guard == nil:
		return m.withFallback(s, other)
	case isOpenValue(kept) && (isBlank(other) || isEmptyCollection(other)):
		// It is taken to be set.
		return kept
	}
	isDropped := func(o option) bool { return truth(o.value) != isTrue && !o.isUnlikely }
	_, guard := truthOf(first, at)
	return oneOf(at, option{value: kept}, option{other, guard.negated(), !slices.ContainsFunc(optionsOf(first), isDropped)})
}

// isOpenValue reports one that may be unknown, and that is not the result of a test.
func isOpenValue(v Value) bool {
	return slices.ContainsFunc(optionsOf(v), func(o option) bool {
		s, isSymbol := o.value.(*Symbol)
		return isSymbol && s.guard == nil
	})
}

func (m *machine) withFallback(s *Symbol, other Value) *Symbol {
	const mostFallbacks = 8
	frozen := m.freeze(other)
	s = new(*s)
	if frozen.IsUnknown() && len(frozen.Shape()) == 1 && frozen.Shape()[0].Address == Environment {
		s.Fallbacks = slices.Concat(s.Fallbacks, []*value.Value{frozen}, frozen.Hints().Alternatives)
	} else {
		s.Fallbacks = append(slices.Clip(s.Fallbacks), frozen)
	}
	s.Fallbacks = s.Fallbacks[:min(len(s.Fallbacks), mostFallbacks)]
	return s
}
