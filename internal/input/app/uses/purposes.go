package uses

import (
	"slices"
	"strings"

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
	// A look-up by the claim and by sub that ends in a refusal is how code checks that a user belongs where they say.
	checksMembership := slices.ContainsFunc(read.Steps, func(test *interpret.Step) bool {
		return test.Kind == interpret.Tested && slices.ContainsFunc(slices.Collect(test.Way()), isAmongOwn) && refuses(test)
	})
	for _, step := range read.Steps {
		switch {
		case step.Kind == interpret.Tested, step.HasRival && !isCognitosClaim(name), !isPlain(step):
		case read.Member.Root == interpret.EventRoot && strings.EqualFold(name, "userName") && isTakenForAddress(step):
			found = append(found, purposeAt(step.Event, kinds.ForAddress))
		case isComparison(step) && guardsAccess(step):
			found = append(found, purposeAt(step.Event, kinds.ForAccess))
		case step.Kind == interpret.Given && strings.HasSuffix(step.Keys, "GroupName.") &&
			!slices.ContainsFunc(read.Steps, isComparison):
			found = append(found, purposeAt(step.Event, kinds.ForMembership))
		case picksRecords(step) && !isAmongOwn(step) && !checksMembership:
			found = append(found, purposeAt(step.Event, kinds.ForRecords))
		}
	}
	return found
}

// isAmongOwn reports a call that is given sub too, and so reaches only what is the user's own.
func isAmongOwn(step *interpret.Step) bool {
	isForgeable := sourceOfClaim(step.Read.Member) == kinds.FromDecoded
	return !isForgeable && step.Read.Member.Key() != "sub" && slices.Contains(step.Beside, "sub") &&
		(step.IsMadeHere || step.Keys == "")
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
		takesOtherMember := before.Kind == interpret.Called && before.Name == "get" && before.Keys != "" &&
			(len(before.With) == 0 || before.With[0].Text()+"." != before.Keys)
		if isLookUp || takesOtherMember || !slices.Contains(plainCalls, strings.ToLower(before.Name)) {
			return false
		}
	}
	return true
}

// plainCopiesIn lists the last step of each claim that a value is made of, where the way there is plain.
func plainCopiesIn(v *value.Value) (found []*interpret.Step) {
	v.Walk(func(part *value.Value) {
		for _, piece := range part.Hints().Shape {
			for _, last := range interpret.SymbolOf(piece).Steps() {
				if isPlain(&interpret.Step{Before: last}) {
					found = append(found, last)
				}
			}
		}
	})
	return found
}

var searches = strings.Fields(`includes has indexOf contains Contains startsWith endsWith startswith endswith HasPrefix HasSuffix
	EqualFold issubset intersection`)

// isComparison reports a step that holds the claim against something other than a blank.
func isComparison(step *interpret.Step) bool {
	isOne := step.Kind == interpret.Compared || step.Kind == interpret.Searched ||
		(step.Kind != interpret.Tested && step.Keys == "" && !step.IsInside && slices.Contains(searches, step.Name))
	return isOne && len(step.With) > 0 && !strings.HasPrefix(otherIn(step).Text(), "/") && !otherIn(step).IsEmpty() &&
		!isAboutType(step)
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
	last := n.Last()
	return last != nil && (last.Kind == syntax.Return || last.Kind == syntax.Throw)
}

func guardsAccess(comparison *interpret.Step) bool {
	if isOfListedItem(comparison.Read) {
		return false
	}
	tests := testsOf(comparison)
	hasEffect := len(tests) == 0 || slices.ContainsFunc(tests, func(test *interpret.Step) bool { return !onlyLogs(test.At) })
	return (authority().MatchString(comparison.Read.Member.Key()) && hasEffect) || slices.ContainsFunc(tests, refuses)
}

// isOfListedItem reports the likes of users.filter((user) => user["custom:role"] === "admin"), which is about other users.
func isOfListedItem(read *interpret.Read) bool {
	callback, holder := read.Context.Function, read.At.Child(0)
	if callback == nil || holder == nil || holder.Kind != syntax.Name || len(callback.Parameters()) == 0 ||
		callback.Parameters()[0].Child(0).LastName() != holder.Text() {
		return false
	}
	listMethods := names("filter", "find", "findIndex", "some", "every", "map")
	return callback.File.Has(func(n *syntax.Node) bool {
		return n.Kind == syntax.Call && n.Child(1) == callback && slices.Contains(listMethods, n.Children[0].LastName())
	})
}

// onlyLogs takes an If.
func onlyLogs(n *syntax.Node) bool {
	switch {
	case n == nil:
		return true
	case n.Kind == syntax.Call:
		return logs().MatchString(n.Children[0].LastName())
	case n.Kind == syntax.If:
		return onlyLogs(n.Child(1)) && onlyLogs(n.Child(2))
	}
	return n.Kind == syntax.Block && !slices.ContainsFunc(n.Children, func(child *syntax.Node) bool { return !onlyLogs(child) })
}

// needsValue reports a step at which the code turns the caller away if the claim is missing, or looks for nothing.
func needsValue(step *interpret.Step) bool {
	switch {
	case !step.IsAlone || !isPlain(step):
		return false
	case step.Kind == interpret.Tested:
		// Only a test for its absence: the refusal is in the branch, and that is not about another value too.
		test := step.At.Children[0]
		return test.Kind == syntax.Not && (refuses(step) || callsRequestBad(step.At.Child(1)))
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
	case !lookUps().MatchString(step.Name), strings.Contains(keys, ".Item."), strings.Contains(keys,
		".data."), strings.Contains(keys, ".headers."), describes().MatchString(keys):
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

// callsRequestBad reports a branch that answers 400.
func callsRequestBad(branch *syntax.Node) (isFound bool) {
	branch.Walk(func(n *syntax.Node) bool {
		isFound = isFound || n.Text() == "400"
		return !isFound && n.Kind != syntax.Function
	})
	return isFound
}
