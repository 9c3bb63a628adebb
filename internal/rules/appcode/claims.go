package appcode

import (
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/view"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis/phrase"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/cite"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/topic"
)

var claimMissing = &analysis.Rule{
	ID:       "app-claim-missing",
	Severity: analysis.Warning,
	Scope:    scope,
	Topic:    topic.AppTokens,
	Evidence: analysis.Documented,
	Sources:  cite.All(cite.ClientGuide, cite.Issue("aws/chalice", 1447)),
	Title:    "The code needs a claim that its token never has",
	Why: "An access token has no attributes, and a machine's has no user. An ID token has only the attributes that the client can " +
		"read and that the scopes bring. Under `username_attributes` a user's name is a UUID. What the token trigger adds counts. " +
		"The rule is silent where the code has a fallback.",
	Fix: "Read a claim that the token has, or send a token that has this one.",
	Check: onClaim(func(p *pass, claim string) {
		if signsInWith := p.Pool.Get(kinds.UsernameAttributes); p.isFor(kinds.ForAddress) {
			// A migration gets what the user has typed.
			if signsInWith.IsSet() && p.Trigger.Attribute != kinds.UserMigration {
				p.reportf(p.Resource.Whole(), signsInWith, claim+" as address", "The code takes %s for an email address. Under "+
					"`username_attributes` it is a UUID. Read the attribute email.", claim)
			}
			return
		}
		tokens := p.received()
		if len(tokens) == 0 || p.readsFrom(kinds.FromEvent, kinds.FromAnywhere) {
			return
		}
		var best *view.Absence
		for _, token := range tokens {
			absence := token.Lacks(claim)
			if absence == nil {
				return
			}
			if best == nil || (best.IsByKind && !absence.IsByKind) {
				best = absence
			}
		}
		// app-attribute-read has the other causes for a client's own ID token.
		if p.readsFrom(kinds.FromIDToken) && !best.IsByKind && !best.IsByScopes {
			return
		}
		f := p.reportf(p.Resource.Whole(), graph.Field{}, claim, "The code needs the claim %s, and never gets it: %s. %s",
			phrase.Quote(claim), best.Why, best.Advice)
		if best.IsByScopes {
			f.Relate(best.At, "the sign-in")
		} else if best.At.Resource != nil {
			f.Relate(best.At, "the "+best.At.Resource.Kind.Name)
		}
	}, kinds.ForItsValue, kinds.ForAddress),
}

var group = &analysis.Rule{
	ID:       "app-group",
	Severity: analysis.Warning,
	Scope:    scope,
	Topic:    topic.AppTokens,
	Evidence: analysis.Documented,
	Sources:  cite.All(cite.Guide("groups", "cognito-user-pools-user-groups")),
	Title:    "The code names a group that the pool lacks, or splits the claim wrongly",
	Why: "Letter case counts in a group's name. An HTTP API hands its function cognito:groups as the text [a b]. The rule is " +
		"silent on names where the pool declares no groups, or where code, a script or a trigger may make others.",
	Fix: "Name only groups that the pool declares. Behind an HTTP API, take the brackets off the claim and split it at spaces.",
	Check: onPool(func(p *pass) {
		if p.isFor(kinds.ForSplitting) && p.readsFrom(kinds.FromHTTPAuthorizer) {
			p.reportf(p.Resource.Whole(), graph.Field{}, "split", "An HTTP API passes cognito:groups as the text [a b], so this code "+
				"misses groups that a user has. %s", splitAdvice[p.get(kinds.UseSplitLacks).Value.Text()])
		}
		named := p.get(kinds.UseGroups)
		if len(named.Texts()) == 0 || !named.Value.IsWhollyKnown() {
			return
		}
		groups := view.PoolOf(p.Pool).GroupNames()
		mayBeOne := func(name string) bool {
			return view.IsProvidersGroup(name) || strings.HasPrefix(name, "_") || slices.ContainsFunc(groups, func(own string) bool {
				return own == name || (p.get(kinds.UseIsLoose).Value.IsTrue() && isLooselyIn(own, name))
			})
		}
		// One of several spellings that a line allows may well be idle.
		namesOneBeside := func(other *graph.Resource) bool {
			here, there := p.Resource.Declaration().Headers[0], other.Declaration().Headers[0]
			return here.Filename == there.Filename && here.Start.Line == there.Start.Line &&
				slices.ContainsFunc(other.Get(kinds.UseGroups).Texts(), mayBeOne)
		}
		if groups == nil || slices.ContainsFunc(named.Texts(), mayBeOne) ||
			slices.ContainsFunc(view.CodeOf(p.Pool).Claims["cognito:groups"], namesOneBeside) {
			return
		}
		outcome, name := "nobody is ever in it", named.Texts()[0]
		if !p.get(kinds.UseAction).Value.IsNull() {
			outcome = "the call fails"
		}
		p.reportf(named.Element(0), view.PoolOf(p.Pool).Parts(kinds.Group)[0].Get(kinds.GroupName), name,
			"%s names the group %s, and the pool has only %s, so %s. Use the name of one of the pool's groups, or declare this one.",
			p.Name, phrase.Quote(name), phrase.Some(groups), outcome)
	}),
}

var splitAdvice = map[string]string{
	"":             "Take off the brackets, and split at spaces.",
	kinds.Brackets: "It leaves the brackets on the first and the last name. Take them off.",
	kinds.Spaces:   "It takes off the brackets, but fails for a user in two groups. Split at spaces.",
}

func isLooselyIn(group, name string) bool {
	return strings.Contains(strings.ToLower(group), strings.ToLower(name))
}
