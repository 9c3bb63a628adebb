package app

import (
	"regexp"
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/interpret"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/view"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/fspath"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/pattern"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input/app/uses"
)

// roles gives the words in the name of a variable that holds each of Cognito's values. The first that fits counts.
var roles = []struct {
	attribute *graph.Attribute
	name      func() *regexp.Regexp
}{
	{nil, pattern.Lazy(`SECRET|_ARN|_NAME|GOOGLE|GITHUB|AZURE|FACEBOOK|APPLE`)},
	{kinds.UseIdentityPool, pattern.Lazy(`IDENTITY_?POOL`)},
	{kinds.UseClient, pattern.Lazy(`CLIENT_?ID|(COGNITO|POOL).*(APP_?ID|CLIENT$)`)},
	{kinds.UsePool, pattern.Lazy(`POOL_?ID|USER_?POOL$`)},
	{kinds.UseIssuer, pattern.Lazy(`ISSUER|AUTHORITY`)},
	{kinds.UseDomain, pattern.Lazy(`(COGNITO|LOGIN|AUTH|POOL|HOSTED_UI)\w*DOMAIN`)},
}

// roleOf is nil for a variable that is not named after one.
func roleOf(name string) *graph.Attribute {
	for _, role := range roles {
		if role.name().MatchString(strings.ToUpper(name)) {
			return role.attribute
		}
	}
	return nil
}

// fromVariables lists the attributes for which the code is held against its host.
var fromVariables = []*graph.Attribute{
	kinds.UseClient, kinds.UsePool, kinds.UseIdentityPool, kinds.UseIssuer, kinds.UseDomain, kinds.UseBaseURL,
}

// unreceived lists the variables with Cognito's values that the code reads, and that do not reach it.
func (t tie) unreceived() (found []view.Variable) {
	for _, attribute := range fromVariables {
		fact := t.facts[attribute]
		for _, part := range append(fact.Elements(), fact) {
			for _, piece := range part.Shape() {
				read := variableIn(value.Shape{piece}.Value())
				// The region is a part of an issuer too.
				if read == nil || (len(part.Shape()) > 1 && roleOf(read.Path) == nil) {
					continue
				}
				if variable := t.fateOf(attribute, read); variable != (view.Variable{}) {
					variable.Name, variable.Attribute = read.Path, attribute
					found = append(found, variable)
				}
			}
		}
	}
	return found
}

type hiddenKey struct {
	use  *uses.Use
	at   *syntax.Node
	name string
}

// fateOf is the zero Variable for one that may well reach the code.
func (t tie) fateOf(attribute *graph.Attribute, read *interpret.Symbol) (fate view.Variable) {
	e, names, hasDefault := t.environment, []string{read.Path}, false
	for _, fallback := range read.Fallbacks {
		if other := variableIn(fallback); other != nil {
			names = append(names, other.Path)
		} else {
			hasDefault = hasDefault || fallback.IsUnknown() || mayBeReal(fallback.Text(), attribute)
		}
	}
	if t.function == nil && len(names) == 1 && !hasDefault {
		key := hiddenKey{t.use, read.At(), read.Path}
		if _, isKnown := t.app.hidden[key]; !isKnown {
			t.app.hidden[key] = t.app.whyHidden(t.use, read)
		}
		if fate.WhyHidden = t.app.hidden[key]; fate.WhyHidden != "" {
			return fate
		}
	}
	h := e.host
	if h == nil || !h.variables.IsMapping() || !t.getsVariableFromHost(read.Path) {
		return fate
	}
	if fate.LackedOutput = h.lackedOutput(read.Path); fate.LackedOutput != "" {
		return fate
	}
	if slices.ContainsFunc(names, func(name string) bool { return e.lookup(name) != nil }) {
		return fate
	}
	fate.SetInstead = t.setInstead(attribute)
	if fate.SetInstead != "" && t.function != nil {
		return fate
	}
	// Any other host is tied to the code only by a variable that it sets, and may run other code.
	isOwn := t.function != nil || h.application == t.app
	fate.IsMissing = fate.SetInstead == "" && isOwn && h.isWhole && !hasDefault && t.isSureToRun() && !t.mayComeAtRunTime(read.Path)
	// Code that can load a developer's file still has no use for a value under a name that it never reads.
	if (fate.IsMissing && t.mayFillEnvironment()) || (fate != (view.Variable{}) && slices.ContainsFunc(names, t.mayBeSetOtherwise)) {
		return view.Variable{}
	}
	return fate
}

// getsVariableFromHost tells the variables of a build from those of a running server.
func (t tie) getsVariableFromHost(name string) bool {
	h := t.environment.host
	isForBoth := h.at.Resource.Kind == kinds.WrittenFile || (h.file != nil && !h.isBuild)
	return t.function != nil || isForBoth || h.isBuild == t.app.isForBuild(name)
}

// mayBeReal rules out a default that only stands in for a value, such as "none" or "us-east-1_unset".
func mayBeReal(text string, attribute *graph.Attribute) bool {
	isPrefix := attribute == kinds.UseDomain && strings.Contains(text, "-")
	return (looksLikeID(text) || strings.Contains(text, ".") || isPrefix) && !placeholder().MatchString(text)
}

var placeholder = pattern.Lazy(`(?i)xxxx|example|unset|dummy|placeholder|changeme|your`)

// isSureToRun rules out code behind a switch that the host leaves off. A test for Cognito's own values is no such
// switch, since the code then does without sign-in. An identity pool is often optional.
func (t tie) isSureToRun() bool {
	isSwitch := func(name string) bool { return roleOf(name) == nil || roleOf(name) == kinds.UseIdentityPool }
	return !slices.ContainsFunc(t.guards, func(guard *interpret.Guard) bool {
		if guard.Variable == "" {
			return guard.Reads == nil || slices.ContainsFunc(guard.Reads, isSwitch)
		}
		return guard.Holds && t.environment.lookup(guard.Variable) == nil && isSwitch(guard.Variable)
	})
}

// setInstead is a variable of the host that holds such a value and that the code never mentions, or "".
func (t tie) setInstead(attribute *graph.Attribute) string {
	h := t.environment.host
	for name, set := range h.variables.Members() {
		holdsIt := attribute.Target != nil && attribute != kinds.UseIssuer && h.at.Instead(set).FollowTo(attribute.Target).To != nil
		isNamedSo := roleOf(name) == attribute || (roleOf(name) == kinds.UseDomain && attribute == kinds.UseBaseURL)
		isUnknownOrIt := holdsIt || (isNamedSo && (attribute.Target == nil || attribute == kinds.UseIssuer || t.function == nil))
		if isUnknownOrIt && !strings.HasSuffix(name, "SECRET") && !t.mentions(name) {
			return name
		}
	}
	return ""
}

// mentions reports a whole name anywhere in the code.
func (t tie) mentions(name string) bool {
	if t.function != nil {
		return t.function.mentions(name)
	}
	sought := regexp.MustCompile(`(?i)\b` + regexp.QuoteMeta(name) + `\b`)
	if t.environment.host.application == t.app {
		return t.app.hasText(sought)
	}
	return slices.ContainsFunc(t.app.tree.Applications,
		func(a *Application) bool { return a.inOtherLanguages != nil || a.hasText(sought) })
}

// textFinder looks in some files, once for each pattern.
func (t *Tree) textFinder(paths func() []string) func(*regexp.Regexp) bool {
	isFound := map[string]bool{}
	return func(sought *regexp.Regexp) bool {
		if _, isKnown := isFound[sought.String()]; !isKnown {
			isFound[sought.String()] = slices.ContainsFunc(paths(), func(path string) bool { return sought.Match(t.project.Text(path)) })
		}
		return isFound[sought.String()]
	}
}

// filesIn lists the code at and below a folder.
func (t *Tree) filesIn(dir string) (paths []string) {
	for path := range t.listing.All() {
		if fspath.IsWithin(dir, path) {
			paths = append(paths, path)
		}
	}
	return paths
}
