package interpret

import (
	"cmp"
	"slices"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
)

// Guard is one side of a test of a setting, such as an environment variable or the page's host. Of two such sides a
// deployment takes only one, so a mistake on the other may never happen.
type Guard struct {
	// Test is the same for both sides.
	Test *syntax.Node
	// Variable is "" unless the test is just whether an environment variable is set, or equals a text.
	Variable     string
	Text         string
	IsComparison bool
	Holds        bool
	// Reads lists the settings that any other test depends on: environment variables by their names, and others as "".
	Reads []string
	// Also is another that holds, or nil.
	Also *Guard

	// isForBrowser holds when the test is whether the code runs in a browser.
	isForBrowser bool
}

// negated takes nil.
func (g *Guard) negated() *Guard {
	if g == nil {
		return nil
	}
	other := *g
	other.Holds = !g.Holds
	return &other
}

// and takes nil for either.
func (g *Guard) and(other *Guard) *Guard {
	if g == nil || other == nil {
		return cmp.Or(g, other)
	}
	both := *other
	both.Also = g
	return &both
}

// settings lists what it and those that hold with it depend on. It takes nil.
func (g *Guard) settings() (names []string) {
	for ; g != nil; g = g.Also {
		if names = append(names, g.Reads...); g.Reads == nil {
			names = append(names, g.Variable)
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

func (g *Guard) isOnServer() bool { return g != nil && g.isForBrowser && !g.Holds }

func withGuard(guards []*Guard, added *Guard) []*Guard {
	const mostGuards = 32
	if added == nil || len(guards) == mostGuards {
		return guards
	}
	return append(slices.Clip(guards), added)
}
