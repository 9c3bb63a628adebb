package uses

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/interpret"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
)

// purposesOfGroups lists the tests for a group, and a split that cannot work on the text [a b].
func purposesOfGroups(read *interpret.Read) (found []purpose) {
	for _, step := range read.Steps {
		if !isComparison(step) || !isPlain(step) || isOfPartOfName(step) {
			continue
		}
		other := otherIn(step)
		groups := other.Elements()
		if other.IsScalar() {
			groups = []*value.Value{other}
		}
		isName := func(group *value.Value) bool {
			return group.IsScalar() && !strings.ContainsAny(group.Text(), "[]{}\"', ")
		}
		if len(groups) == 0 || other.IsUnknown() || slices.ContainsFunc(groups,
			func(group *value.Value) bool { return !isName(group) }) {
			continue
		}
		own := purposeAt(step.Event, kinds.ForAccess)
		if tests := testsOf(step); len(tests) > 0 && tests[0].Context == step.Context {
			own.At = tests[0].At.Children[0]
		}
		own.facts[kinds.UseGroups], own.facts[kinds.UseIsLoose] = value.NewSequence(value.List, groups), value.NewBool(isLoose(step))
		found = append(found, own)
	}
	if split, lacks := wrongSplit(read); split != nil {
		own := purposeAt(split.Event, kinds.ForSplitting)
		own.facts[kinds.UseSplitLacks] = value.NewString(lacks)
		found = append(found, own)
	}
	return found
}

var escapes = strings.NewReplacer(`\s`, " ", `\W`, " []", `\[`, "[", `\]`, "]", "[", "", "]", "")

// charactersIn gives those that a separator or a regular expression stands for.
func charactersIn(v *value.Value) string {
	if text := v.Text(); len(text) > 1 && text[0] == '/' {
		return escapes.Replace(text)
	}
	return v.Text()
}

// isOfPartOfName reports a test of what is left of a group's name, such as its start.
func isOfPartOfName(comparison *interpret.Step) bool {
	isInName := func(r rune) bool { return unicode.IsLetter(r) || strings.ContainsRune("_-:", r) }
	for before := range comparison.Way() {
		if slices.ContainsFunc(before.With, func(v *value.Value) bool { return strings.ContainsFunc(charactersIn(v), isInName) }) {
			return true
		}
	}
	return false
}

// isLoose reports a test that may be made on the claim as one text, or in another letter case.
func isLoose(comparison *interpret.Step) bool {
	isSplit := sourceOfClaim(comparison.Read.Member) != kinds.FromHTTPAuthorizer &&
		sourceOfClaim(comparison.Read.Member) != kinds.FromAuthorizer
	for before := range comparison.Way() {
		name := strings.ToLower(before.Name)
		if isSplit = isSplit || name == "split" || name == "fields"; strings.Contains(name, "lower") ||
			strings.Contains(name, "upper") ||
			name == "casefold" {
			return true
		}
	}
	return !isSplit || strings.Contains(strings.ToLower(comparison.Name), "with") || strings.HasPrefix(comparison.Name, "Has") ||
		comparison.Name == "EqualFold"
}

// wrongSplit is nil unless the code splits the claim and deals with no bracket or with no space, or takes it for JSON or for
// one name. lacks is a UseSplitLacks.
func wrongSplit(read *interpret.Read) (split *interpret.Step, lacks string) {
	var misread *interpret.Step
	knowsBrackets, knowsSpaces, searchesText := false, false, false
	for _, step := range read.Steps {
		name := strings.ToLower(step.Name)
		given := slices.DeleteFunc(slices.Clone(step.With), func(v *value.Value) bool {
			return step.At.File.Language == syntax.Go && v.Shape().String() == "${strings}"
		})
		mayHave := func(characters string) bool {
			return slices.ContainsFunc(given, func(v *value.Value) bool {
				return v.IsUnknown() || strings.ContainsAny(charactersIn(v), characters)
			})
		}
		searchesText = searchesText || (step.Kind != interpret.Compared && step.Before.Kind == interpret.Taken && isComparison(step))
		switch {
		case step.Kind == interpret.Tested || step.IsInside || !isPlain(step):
		case name == "parse" || name == "loads", step.Kind == interpret.Compared && step.Before.Kind == interpret.Taken &&
			isComparison(step) &&
			!mayHave("["):
			// It is no JSON, and never just one name.
			misread = cmp.Or(misread, step)
		case name == "split" || strings.HasPrefix(name, "fields"):
			split, knowsSpaces = cmp.Or(split, step), knowsSpaces || len(given) == 0 || mayHave(" ")
			knowsBrackets = knowsBrackets || mayHave("[]")
		case strings.HasPrefix(name, "replace"), strings.HasPrefix(name, "match"), name == "sub", name == "findall":
			knowsBrackets, knowsSpaces = knowsBrackets || mayHave("[]"), knowsSpaces || mayHave(" ")
		case name == syntax.Slice, name == "substring", strings.Contains(name, "strip") && mayHave("[]"),
			strings.HasPrefix(name, "trim") && mayHave("[]"):
			knowsBrackets = true
		}
	}
	switch {
	case knowsBrackets && (knowsSpaces || split == nil):
		return nil, ""
	case split == nil && !searchesText:
		return misread, ""
	case knowsBrackets:
		return split, kinds.Spaces
	case knowsSpaces:
		return split, kinds.Brackets
	}
	return split, ""
}
