package token

import (
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/paste"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/view"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis/phrase"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/cite"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/topic"
)

var tokenClaim = &analysis.Rule{
	ID:       "token-claim",
	Severity: analysis.Error,
	Scope:    scope,
	Topic:    topic.Pastes,
	Evidence: analysis.Documented,
	Sources: cite.All(appSyncGuide, cite.AgentGuide, cite.Page("the load balancer guide on JWTs",
		cite.AWSDocs+"elasticloadbalancing/latest/application/listener-verify-jwt.html")),
	Title: "The token lacks a claim or a group that the service asks for",
	Why: "A load balancer and AgentCore can test any claim, and the directives of an AppSync schema test " +
		"`cognito:groups`. Where AppSync keeps the token from only some fields, the finding is a warning.",
	Fix: "Send a token that has it, or correct the test. A token shows a change to its user only after a refresh.",
	Check: onConsumer(func(p *pass) {
		switch p.Consumer.Kind {
		case kinds.Listener, kinds.ListenerRule:
			table := kinds.SignInActions[p.Consumer.Kind].TokenCheck
			p.eachClaim(table.ClaimName, func(name graph.Field) { p.checkBalancerClaim(name, table) })
		case kinds.Agent:
			p.eachClaim(kinds.AgentClaimName, p.checkAgentClaim)
		case kinds.GraphQLAPI:
			p.checkDirectives()
		}
	}),
}

// eachClaim calls check for the tests on a claim that the token has.
func (p *pass) eachClaim(attribute *graph.Attribute, check func(name graph.Field)) {
	for _, name := range p.Consumer.All(attribute) {
		switch {
		case name.Value.IsUnknown():
			p.demand(view.Maybe, name, "")
		case p.Count(name.Value.Text()) == 0:
			p.Reportf(analysis.Quoting(name), "%s tests the claim %s, which %s lacks here. %s", attribute.Parent,
				phrase.Show(name), p.Sort.Name(), p.adviceOnClaim(name.Value.Text()))
		default:
			check(name)
		}
	}
	for _, blocks := range p.Consumer.All(attribute.Parent.Parent) {
		if tests := blocks.Get(attribute.Parent); tests.Value.IsUnknown() {
			p.demand(view.Maybe, tests, "")
		}
	}
}

// adviceOnClaim says why, if no such token of the client ever has the claim.
func (p *pass) adviceOnClaim(claim string) phrase.Text {
	if !p.IsOnlyClient {
		return p.Advice()
	}
	for _, issued := range view.TokensOf(p.Client) {
		if absence := issued.Lacks(claim); absence != nil && (issued.Kind == kinds.IDToken) == (p.Sort == paste.ID) {
			return phrase.Format("It never will: %s. %s", absence.Why, absence.Advice)
		}
	}
	return p.Advice()
}

// has tells whether a claim has the value of a field. The claim may be personal, so it is only compared.
func (p *pass) has(claim string, wanted graph.Field, isSpaced bool) (answer view.Answer) {
	p.Any(claim, func(text string) bool {
		parts := []string{text}
		if isSpaced {
			parts = strings.Fields(text)
		}
		for _, part := range parts {
			answer = max(answer, p.equals(wanted, part))
		}
		return answer == view.Yes
	})
	return answer
}

func (p *pass) hasAny(claim string, list graph.Field, isSpaced bool) view.Answer {
	return anyOf(list, func(entry graph.Field) view.Answer { return p.has(claim, entry, isSpaced) })
}

// hasAll is Yes for a list of which the claim has every entry.
func (p *pass) hasAll(claim string, list graph.Field, isSpaced bool) view.Answer {
	return anyOf(list, func(entry graph.Field) view.Answer { return p.has(claim, entry, isSpaced).Not() }).Not()
}

func (p *pass) demandValue(answer view.Answer, name, wanted graph.Field) {
	p.demand(answer, wanted, "%s asks for %s in the claim %s, and the token has another value there. %s",
		name.Attribute.Parent, shown(wanted), phrase.Show(name), p.Advice())
}

func (p *pass) checkBalancerClaim(name graph.Field, table kinds.TokenCheck) {
	claim, format, values := name.Value.Text(), name.Sibling(table.ClaimFormat), name.Sibling(table.ClaimValues)
	isSpaced := format.Value.Is("space-separated-values")
	hasAny := p.hasAny(claim, values, isSpaced)
	switch {
	case format.Value.IsUnknown():
		p.demand(view.Maybe, format, "")
	case hasAny != view.Yes:
		p.demandValue(hasAny, name, values)
	case format.Value.Is("string-array") != p.IsList(claim):
		p.Reportf(analysis.Quoting(format).Uncertain(), "%s does not fit the claim %s, so the load balancer may refuse "+
			"the token. Use \"string-array\" for a list, and only for that.", phrase.Holds(format), phrase.Show(name))
	case !format.Value.Is("single-string") && p.hasAll(claim, values, isSpaced) != view.Yes:
		p.cannotTell(values, "the token has only some of these values, and AWS does not say whether one is enough.")
	}
}

func (p *pass) checkAgentClaim(name graph.Field) {
	claim, block := name.Value.Text(), *name.Parent
	one, several := block.Get(kinds.AgentClaimValue), block.Get(kinds.AgentClaimValues)
	switch operator := block.Get(kinds.AgentClaimOperator); {
	case !one.Value.IsEmpty():
		p.demandValue(p.has(claim, one, false), name, one)
	case operator.Value.Is("CONTAINS_ANY"):
		p.demandValue(p.hasAny(claim, several, false), name, several)
	default:
		p.demandValue(p.hasAll(claim, several, false), name, several)
	}
}

func (p *pass) checkDirectives() {
	schema := p.Consumer.Get(kinds.AppSyncSchema)
	roots := slices.DeleteFunc(view.FieldsOfAPI(p.Consumer), func(field view.GraphQLField) bool { return !field.IsRoot })
	var names, groups []string
	at := schema
	for _, field := range roots {
		isMember := slices.ContainsFunc(field.Groups, func(group string) bool { return slices.Contains(p.Groups, group) })
		if field.ClosedBy != nil || (len(field.Groups) > 0 && !isMember) {
			names, groups = append(names, field.Type+"."+field.Name), append(groups, field.Groups...)
		}
		if field.ClosedBy != nil {
			at = p.Consumer.Get(field.ClosedBy)
		}
	}
	slices.Sort(groups)
	spot := analysis.Naming(at).UncertainIf(len(names) < len(roots))
	switch {
	case len(roots) == 0:
		p.cannotTell(schema, "its schema is not in view, or does not parse. The directives there may ask for a group.")
	case len(names) == 0:
	case len(groups) > 0:
		spot.Field = schema
		p.Reportf(spot, "The directives of the %s keep the token from %s. They ask for %s in cognito_groups, which the "+
			"token's cognito:groups lacks. Add the user to a group that they name, and refresh the token.", schema.Attribute,
			phrase.Some(names), quoted(slices.Compact(groups)))
	default:
		p.Reportf(spot, "%s keeps the token from %s, since no directive admits the pool's users there. Add %s where they "+
			"may call.", at.Attribute, phrase.Some(names), view.GraphQLDirective(p.Consumer))
	}
}
