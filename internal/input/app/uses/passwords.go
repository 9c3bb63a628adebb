package uses

import (
	"slices"
	"strconv"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/interpret"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/pattern"
)

// passwordChecks finds, for each sign-up, the longest length that a file on the way to it asks of a password.
func passwordChecks(calling []*Use) (found []*Use) {
	for _, u := range calling {
		if !u.Variants[0].Facts[kinds.UseAction].Is("SignUp") {
			continue
		}
		var check lengthCheck
		for _, context := range u.Contexts {
			for _, file := range filesOf(interpret.Event{At: u.At, Context: context}) {
				file.Root.Walk(check.visit)
			}
		}
		if check.at != nil && !check.isUnknown {
			facts := Facts{
				kinds.UsePasswordLength: value.NewString(strconv.Itoa(check.length)), kinds.UseClient: u.Variants[0].Facts[kinds.UseClient],
			}
			own := single(check.at, "The form", facts)
			own.Contexts, found = u.Contexts, append(found, own)
		}
	}
	return found
}

// lengthCheck is the strictest so far.
type lengthCheck struct {
	at        *syntax.Node
	length    int
	isUnknown bool
}

var (
	passwordName  = pattern.Lazy(`(?i)passw(or)?d|^pwd?$`)
	leastInRegexp = pattern.Lazy(`\(\?=.*\{(\d+),\d*\}`)
	// lessThan finds the operators that a least length is tested with.
	lessThan = pattern.Lazy(`^\)?\s*(<|>=)\s*$`)
)

func (c *lengthCheck) visit(n *syntax.Node) bool {
	switch n.Kind {
	case syntax.Operator:
		if len(n.Children) == 2 && isLengthOfPassword(n.Children[0]) && n.Children[0].End <= n.Children[1].Start &&
			lessThan().Match(n.File.Text[n.Children[0].End:n.Children[1].Start]) {
			c.take(n, n.Children[1])
		}
	case syntax.Pair:
		if passwordName().MatchString(n.Children[0].Text()) {
			n.Child(1).Walk(c.visitSchema)
		}
	case syntax.Object:
		isForPassword := func(pair *syntax.Node) bool {
			return pair.Kind == syntax.Pair && pair.Child(1) != nil && pair.Child(1).Text() == "password"
		}
		if slices.ContainsFunc(n.Children, isForPassword) {
			n.Walk(c.visitSchema)
		}
	case syntax.Pattern, syntax.String:
		if match := leastInRegexp().FindStringSubmatch(n.Text()); match != nil {
			c.takeNumber(n, match[1])
		}
	default:
	}
	return true
}

// visitSchema finds the length in a rule of zod, Yup, Angular or pydantic, and in the properties of an input.
func (c *lengthCheck) visitSchema(n *syntax.Node) bool {
	switch {
	case n.Kind == syntax.Call && slices.Contains(names("min", "minLength"), n.Children[0].LastName()) && n.Child(1) != nil:
		c.take(n, n.Children[1])
	case n.Kind == syntax.Keyword && n.Text() == "min_length":
		c.take(n, n.Children[0])
	case n.Kind == syntax.Pair && n.Children[0].Text() == "minLength" && n.Child(1) != nil:
		c.take(n, n.Children[1])
	}
	return true
}

func isLengthOfPassword(n *syntax.Node) bool {
	switch {
	case n.Kind == syntax.Member && n.LastName() == "length":
		return passwordName().MatchString(n.Children[0].LastName())
	case n.Kind == syntax.Call && n.Children[0].Text() == "len":
		return passwordName().MatchString(n.Child(1).LastName())
	}
	return false
}

// take follows a name to a constant of the same file.
func (c *lengthCheck) take(at, limit *syntax.Node) {
	if name := limit.Text(); limit.Kind == syntax.Name && !limit.File.Reassigned[name] {
		limit.File.Has(func(n *syntax.Node) bool {
			if n.Kind == syntax.Assign && n.Children[0].Kind == syntax.Name && n.Children[0].Text() == name {
				limit = n.Children[1]
			}
			return false
		})
	}
	c.takeNumber(at, limit.Text())
}

func (c *lengthCheck) takeNumber(at *syntax.Node, text string) {
	// A least length of 1 only asks for any password.
	switch length, err := strconv.Atoi(text); {
	case err != nil:
		c.isUnknown = true
	case length > max(c.length, 1):
		c.at, c.length = at, length
	}
}
