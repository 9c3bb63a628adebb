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
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/pattern"
)

// purpose is one thing that a claim is read for, at the place where that shows.
type purpose struct {
	interpret.Event
	facts Facts
}

func purposeAt(event interpret.Event, claimFor string) purpose {
	return purpose{event, Facts{kinds.UseClaimFor: value.NewString(claimFor)}}
}

// purposesOf has that of the read itself first.
func purposesOf(read *interpret.Read, hasFallback bool) []purpose {
	name := read.Member.Key()
	found := []purpose{purposeAt(read.Event, kinds.ForAnything)}
	isUsed := func(step *interpret.Step) bool { return step.Kind != interpret.Given || !logs().MatchString(step.Name) }
	isOnlyLogged := len(read.Steps) > 0 && !slices.ContainsFunc(read.Steps, isUsed) && read.At.File.Language != syntax.Python
	if (!hasFallback && !isOnlyLogged && read.At.Text() != syntax.In) || slices.ContainsFunc(read.Steps, needsValue) {
		found[0] = purposeAt(read.Event, kinds.ForItsValue)
	}
	if name == groupsClaim {
		return append(found, purposesOfGroups(read)...)
	}
	for _, step := range read.Steps {
		switch {
		case step.Kind == interpret.Tested, step.HasRival && !isCognitosClaim(name), !isPlain(step):
		case read.Member.Root == interpret.EventRoot && strings.EqualFold(name, "userName") && isTakenForAddress(step):
			found = append(found, purposeAt(step.Event, kinds.ForAddress))
		case isComparison(step) && guardsAccess(step):
			found = append(found, purposeAt(step.Event, kinds.ForAccess))
		case step.Kind == interpret.Given && strings.HasSuffix(step.Keys, "GroupName.") && !slices.ContainsFunc(read.Steps, isComparison):
			found = append(found, purposeAt(step.Event, kinds.ForMembership))
		case picksRecords(step):
			found = append(found, purposeAt(step.Event, kinds.ForRecords))
		}
	}
	return found
}

var logs = pattern.Lazy(`^(?i:log|debug|info|warn|error|print)`)

// plainCalls give what they get, in another form or in parts.
var plainCalls = strings.Fields(`lower upper tolower toupper tolowercase touppercase casefold strip lstrip rstrip trim trimspace
	trimprefix trimsuffix str string tostring number int parse parseint loads split fields fieldsfunc replace replaceall slice
	substring set list frozenset from map filter cast sprintf format join get`)

// isPlain reports a step that is taken with the claim itself, and not with something that was found by it.
func isPlain(step *interpret.Step) bool {
	for before := range step.Way() {
		isLookUp := before.Kind == interpret.Given && (before.Keys != "" || strings.EqualFold(before.Name, "get"))
		if isLookUp || !slices.Contains(plainCalls, strings.ToLower(before.Name)) {
			return false
		}
	}
	return true
}

var searches = strings.Fields(`includes has indexOf contains Contains startsWith endsWith startswith endswith HasPrefix HasSuffix
	EqualFold issubset intersection`)

// isComparison reports a step that holds the claim against something other than a blank.
func isComparison(step *interpret.Step) bool {
	isOne := step.Kind == interpret.Compared || step.Kind == interpret.Searched ||
		(step.Kind != interpret.Tested && step.Keys == "" && !step.IsInside && slices.Contains(searches, step.Name))
	return isOne && len(step.With) > 0 && !strings.HasPrefix(otherIn(step).Text(), "/") && !otherIn(step).IsEmpty() && !isAboutType(step)
}

// otherIn is what a comparison holds the claim against. In Go a package stands in the place of the receiver.
func otherIn(step *interpret.Step) *value.Value {
	if step.At.File.Language == syntax.Go {
		return step.With[len(step.With)-1]
	}
	return step.With[0]
}

// isAboutType reports a test of the claim's type or length.
func isAboutType(step *interpret.Step) bool {
	return slices.ContainsFunc(step.At.Children, func(n *syntax.Node) bool {
		return n != nil && (n.Kind == syntax.TypeOf || n.LastName() == "length")
	})
}

// testsOf lists the conditions that rest on a step.
func testsOf(step *interpret.Step) []*interpret.Step {
	return slices.DeleteFunc(slices.Clone(step.Read.Steps), func(other *interpret.Step) bool {
		return other.Kind != interpret.Tested || other.Before != step
	})
}

var (
	refusal = pattern.Lazy(`(?i)^(401|403|deny)$|forbid|unauthori[sz]ed|denied|permission|not.?(allowed|authori[sz]ed)|HTTP_40[13]`)
	// authority finds the names of attributes and values that give a user something.
	authority = pattern.Lazy(`(?i)role|admin|tenant|org(ani[sz]ation|_?id|$)|permission|privilege|entitle|scope|group|premium|` +
		`tier|plan$|staff|superuser|company|customer|account_?id|team|clearance|access_?level`)
)

// refuses reports a condition with a branch that turns the caller away, or one that returns before that.
func refuses(test *interpret.Step) (isFound bool) {
	look := func(n *syntax.Node) bool {
		isFound = isFound || refusal().MatchString(n.Text())
		return !isFound && n.Kind != syntax.Function
	}
	for _, branch := range test.At.Children[1:] {
		branch.Walk(look)
	}
	if function := test.Context.Function; function != nil && leaves(test.At.Child(1)) {
		function.Body().Walk(func(n *syntax.Node) bool {
			if i := slices.Index(n.Children, test.At); i >= 0 && n.Child(i+1) != nil && leaves(n.Child(i+1)) {
				n.Child(i + 1).Walk(look)
			}
			return !isFound
		})
	}
	return isFound
}

func leaves(n *syntax.Node) bool {
	for n != nil && n.Kind == syntax.Block && len(n.Children) > 0 {
		n = n.Children[len(n.Children)-1]
	}
	return n != nil && (n.Kind == syntax.Return || n.Kind == syntax.Throw)
}

func guardsAccess(comparison *interpret.Step) bool {
	return authority().MatchString(comparison.Read.Member.Key()) || slices.ContainsFunc(testsOf(comparison), refuses)
}

// needsValue reports a step at which the code turns the caller away if the claim is missing, or looks for nothing.
func needsValue(step *interpret.Step) bool {
	switch {
	case !step.IsAlone || !isPlain(step):
		return false
	case step.Kind == interpret.Tested:
		// Only a test for its absence: the refusal is in the branch, and that is not about another value too.
		test := step.At.Children[0]
		return test.Kind == syntax.Not && refuses(step)
	}
	if step.Kind == interpret.Given {
		return step.Keys == "" && picksRecords(step)
	}
	return isComparison(step) && slices.ContainsFunc(testsOf(step), func(test *interpret.Step) bool {
		return test.At.Children[0].Kind != syntax.And && test.At.Children[0].Kind != syntax.Or && refuses(test)
	})
}

var (
	lookUps = pattern.Lazy(`^(?i:find|get|fetch|load|list|lookup|query|scan|select|delete|filter_by|where|admin_?(get|delete))`)
	// noLookUps read or make something else.
	noLookUps = pattern.Lazy(`(?i)log|env|attr|time|date|header|config|setting|token|secret|hash|translat|^fetch$|^list$|^loads$|url`)
	// describes finds the keys of what is only stored with a record.
	describes  = pattern.Lazy(`(?i)display|\.(full_?)?name\.|defaults|actor`)
	writes     = pattern.Lazy(`(?i)^\s*(insert|update)\s`)
	statements = pattern.Lazy(`(?is)^\s*(select|delete)\b.*\bwhere\b`)
)

// picksRecords reports a call that finds something by the claim.
func picksRecords(step *interpret.Step) bool {
	if step.Kind != interpret.Given || step.IsInside {
		return false
	}
	keys := "." + step.Keys
	isWrite := func(v *value.Value) bool { return writes().MatchString(v.Shape().Prefix()) }
	isStatement := func(v *value.Value) bool {
		return strings.Contains(v.Shape().Prefix(), " ") && statements().MatchString(v.Shape().Known())
	}
	switch {
	case strings.Contains(keys, ".Key.") && !strings.Contains(strings.ToLower(step.Name), "put"), strings.Contains(keys, ".where."):
		return true
	case step.Name == "eq" || slices.ContainsFunc(step.With, isStatement):
		return true
	case step.Keys != "" && !step.IsMadeHere && !strings.Contains(keys, ".ExpressionAttributeValues."):
		// It is one part of something that is handed on, such as the user.
		return false
	case slices.ContainsFunc(step.With, isWrite):
		return false
	case !lookUps().MatchString(step.Name), strings.Contains(keys, ".Item."), strings.Contains(keys, ".data."), strings.Contains(keys, ".headers."), describes().MatchString(keys):
		return false
	}
	// In x.get(key, default), only the key picks.
	isDefault := step.Name == "get" && len(step.With) > 1 && step.With[1].IsScalar() && step.Keys == ""
	isRequest := step.Name == "get" && step.Keys != ""
	return !noLookUps().MatchString(step.Name) && !isDefault && !isRequest
}

var addressKeys = pattern.Lazy(`(?i)(^|\.)((user_?)?e?mail(_?address)?|to(addresses)?|recipients?)\.(S\.)?$`)

func isTakenForAddress(step *interpret.Step) bool {
	hasAt := func(v *value.Value) bool { return strings.HasPrefix(v.Text(), "@") }
	if !step.IsAlone && step.Keys == "" {
		return false
	}
	return (step.Kind == interpret.Given && addressKeys().MatchString(step.Keys) && isOnlySource(step)) ||
		(step.Kind == interpret.Called && step.Name != "includes" && slices.ContainsFunc(step.With, hasAt))
}

// isOnlySource rules out a name that only stands in for an address that is missing.
func isOnlySource(step *interpret.Step) bool {
	return !step.Read.HasFallback || step.Read.At.Kind == syntax.Call
}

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
		isName := func(group *value.Value) bool { return group.IsScalar() && !strings.ContainsAny(group.Text(), "[], ") }
		if len(groups) == 0 || other.IsUnknown() || slices.ContainsFunc(groups, func(group *value.Value) bool { return !isName(group) }) {
			continue
		}
		own := purposeAt(step.Event, kinds.ForAccess)
		if tests := testsOf(step); len(tests) > 0 && tests[0].Context == step.Context {
			own.At = tests[0].At.Children[0]
		}
		own.facts[kinds.UseGroups], own.facts[kinds.UseIsLoose] = value.NewSequence(value.List, groups), value.NewBool(isLoose(step))
		found = append(found, own)
	}
	if split := wrongSplit(read); split != nil {
		found = append(found, purposeAt(split.Event, kinds.ForSplitting))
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
	isSplit := sourceOfClaim(comparison.Read.Member) != kinds.FromHTTPAuthorizer && sourceOfClaim(comparison.Read.Member) != kinds.FromAuthorizer
	for before := range comparison.Way() {
		name := strings.ToLower(before.Name)
		if isSplit = isSplit || name == "split" || name == "fields"; strings.Contains(name, "lower") || strings.Contains(name, "upper") ||
			name == "casefold" {
			return true
		}
	}
	return !isSplit || strings.Contains(strings.ToLower(comparison.Name), "with") || strings.HasPrefix(comparison.Name, "Has") ||
		comparison.Name == "EqualFold"
}

// wrongSplit is nil unless the code splits the claim and deals with no bracket or with no space, or takes it for JSON or for
// one name.
func wrongSplit(read *interpret.Read) (split *interpret.Step) {
	var misread *interpret.Step
	knowsBrackets, knowsSpaces, searchesText := false, false, false
	for _, step := range read.Steps {
		name := strings.ToLower(step.Name)
		given := slices.DeleteFunc(slices.Clone(step.With), func(v *value.Value) bool {
			return step.At.File.Language == syntax.Go && v.Shape().String() == "${strings}"
		})
		mayHave := func(characters string) bool {
			return slices.ContainsFunc(given, func(v *value.Value) bool { return v.IsUnknown() || strings.ContainsAny(charactersIn(v), characters) })
		}
		searchesText = searchesText || (step.Kind != interpret.Compared && step.Before.Kind == interpret.Taken && isComparison(step))
		switch {
		case step.Kind == interpret.Tested || step.IsInside || !isPlain(step):
		case name == "parse" || name == "loads", step.Kind == interpret.Compared && step.Before.Kind == interpret.Taken && isComparison(step) &&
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
	if knowsBrackets && (knowsSpaces || split == nil) {
		return nil
	}
	if split == nil && !searchesText {
		return misread
	}
	return split
}
