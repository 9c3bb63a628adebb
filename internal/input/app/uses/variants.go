package uses

import (
	"slices"
	"strconv"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/interpret"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
)

const mostVariants = 16

// chooser picks one alternative of each choice that a getter meets. Running the getters again tries the next.
type chooser struct {
	// script has the alternative for each choice in turn, and counts how many each has.
	script, counts []int
	picked         map[*interpret.Symbol]*value.Value
	guards         []*interpret.Guard
	// skipsEmpty is set while a getter reads what must be given, so that an empty alternative is never used.
	skipsEmpty bool
	// isOff leaves each choice unknown.
	isOff bool
}

// variantsOf gives the facts for each way through the choices. Where the facts are nil, there is no use.
func variantsOf(read func(*chooser) Facts) (variants []Variant) {
	const mostTries = 4 * mostVariants
	places := map[string]int{}
	for script, tries := []int{}, 0; script != nil; tries++ {
		c := &chooser{script: script, picked: map[*interpret.Symbol]*value.Value{}}
		if c.isOff = tries == mostTries || len(variants) > mostVariants; c.isOff {
			variants, places = nil, map[string]int{}
		}
		if facts := read(c); facts != nil {
			if i, isSeen := places[facts.describe(false)]; isSeen {
				variants[i].Guards = nil
			} else {
				places[facts.describe(false)], variants = len(variants), append(variants, Variant{facts, c.guards})
			}
		}
		script = c.next()
	}
	return withoutDevelopment(variants)
}

// next is nil once all ways have been tried.
func (c *chooser) next() []int {
	for i := len(c.counts) - 1; i >= 0; i-- {
		if c.script[i]+1 < c.counts[i] {
			return append(c.script[:i:i], c.script[i]+1)
		}
	}
	return nil
}

func (c *chooser) pick(count int) int {
	if c.counts = append(c.counts, count); len(c.script) < len(c.counts) {
		c.script = append(c.script, 0)
	}
	return min(c.script[len(c.counts)-1], count-1)
}

// choiceIn is nil for a value that is no choice.
func choiceIn(v *value.Value) *interpret.Symbol {
	if shape := v.Hints().Shape; len(shape) == 1 && len(v.Hints().Alternatives) > 0 {
		if s := interpret.SymbolOf(shape[0]); len(s.Guards) == len(v.Hints().Alternatives) {
			return s
		}
	}
	return nil
}

// resolve gives a value that is no choice.
func (c *chooser) resolve(v *value.Value) *value.Value {
	s := choiceIn(v)
	if s == nil || c.isOff {
		return v
	}
	if _, isPicked := c.picked[s]; !isPicked {
		var open []int
		alternatives := v.Hints().Alternatives
		for i, alternative := range alternatives {
			if isEmpty := alternative.IsEmpty() || alternative.IsFalse(); !c.skipsEmpty || !isEmpty {
				open = append(open, i)
			}
		}
		if open == nil {
			open = []int{0}
		}
		i := open[c.pick(len(open))]
		c.picked[s] = c.resolve(alternatives[i])
		for guard := s.Guards[i]; guard != nil; guard = guard.Also {
			c.guards = append(c.guards, guard)
		}
	}
	return c.picked[s].Within(v)
}

// dig follows a path with dots. A number picks an element.
func (c *chooser) dig(v *value.Value, path string) *value.Value {
	v = c.resolve(v)
	for name := range strings.SplitSeq(path, ".") {
		if index, err := strconv.Atoi(name); err == nil && v.IsSequence() {
			v = append(v.Elements(), make([]*value.Value, index+1)...)[index]
		} else {
			v = v.Get(name)
		}
		v = c.resolve(v)
	}
	return v
}

// resolveElements takes any value.
func (c *chooser) resolveElements(v *value.Value) *value.Value {
	if !v.IsSequence() {
		return v
	}
	return v.Rebuilt(func(_ int, element *value.Value) *value.Value { return c.resolve(element) })
}

// withoutDevelopment drops the variants that return to the developer's own machine, if there are others.
func withoutDevelopment(variants []Variant) []Variant {
	isForDevelopment := func(v Variant) bool {
		isAllLocal := func(urls []*value.Value) bool {
			return len(urls) > 0 && !slices.ContainsFunc(urls, func(url *value.Value) bool { return !isOnLoopback(url) })
		}
		return isAllLocal(v.Facts[kinds.UseRedirects].Elements()) || isAllLocal(v.Facts[kinds.UseLogouts].Elements())
	}
	if deployed := slices.DeleteFunc(slices.Clone(variants), isForDevelopment); len(deployed) > 0 {
		return deployed
	}
	return variants
}

func isOnLoopback(url *value.Value) bool {
	_, rest, _ := strings.Cut(url.Shape().Prefix(), "://")
	return strings.HasPrefix(url.Shape().Prefix(), "http") &&
		(strings.HasPrefix(rest, "localhost") || strings.HasPrefix(rest, "127.0.0.1"))
}
