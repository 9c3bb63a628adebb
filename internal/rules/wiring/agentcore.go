package wiring

import (
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/view"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis/phrase"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/cite"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/topic"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/weburl"
)

var agentLimits = []*graph.Attribute{kinds.AgentAudience, kinds.AgentClients, kinds.AgentScopes, kinds.AgentClaims}

var agentcoreAuthorizer = &analysis.Rule{
	ID:       "agentcore-authorizer",
	Severity: analysis.Error,
	Scope:    analysis.OnResource,
	Topic:    topic.Services,
	Evidence: analysis.Documented,
	Sources:  cite.All(cite.AgentGuide, cite.Preflight("bedrock-agentcore/pf-agentcore-jwt-authorizer-claims")),
	Title:    "An AgentCore authorizer has no discovery document, or admits nobody in particular",
	Why: "`discovery_url` must have a `/.well-known/` path, " +
		"and at least one audience, client, scope or claim must be listed.",
	Fix: "End the URL in `/.well-known/openid-configuration`, and list the clients in `allowed_clients`.",
	On:  []*graph.Kind{kinds.Agent},
	Check: func(p *analysis.Pass) {
		for _, authorizer := range p.Resource.All(kinds.AgentAuthorizer) {
			checkDiscoveryURL(p, authorizer.Get(kinds.AgentDiscoveryURL))
			limits := func(list *graph.Attribute) bool { return !authorizer.Get(list).Value.IsEmpty() }
			if !slices.ContainsFunc(agentLimits, limits) {
				p.Reportf(analysis.Naming(authorizer),
					"The authorizer lists no audience, client, scope or claim, so AgentCore refuses it. "+
						"List the IDs of the clients in allowed_clients.")
			}
		}
	},
}

func checkDiscoveryURL(p *analysis.Pass, field graph.Field) {
	text, at := weburl.Of(field.Value).KnownText(), analysis.Quoting(field)
	mayBringPath := func(piece value.Piece) bool {
		from := p.Graph.Filling(piece)
		return piece.IsHole() && (from == nil || from.Kind != kinds.Pool)
	}
	// Only a hole at the end can bring the path. One before it is a region or a host.
	shape := field.Value.Shape()
	mayHavePath := len(shape) > 0 && mayBringPath(shape[len(shape)-1])
	switch {
	case field.Value.IsNull() || mayHavePath:
	case !strings.Contains(text, "/.well-known/") && !strings.HasSuffix(text, "openid-configuration"):
		p.Reportf(at, "%s has no /.well-known/ path, so AgentCore refuses it. "+
			"End the pool's issuer URL in /.well-known/openid-configuration.", phrase.Holds(at.Field)).RelateTo(field.Follow())
	case strings.HasSuffix(text, "/jwks.json"):
		p.Reportf(at.Uncertain(), "%s is the list of keys, not the discovery document, so AgentCore refuses it. "+
			"End it in /.well-known/openid-configuration.", phrase.Holds(at.Field))
	}
}

var agentcoreAudience = &analysis.Rule{
	ID:       "agentcore-audience",
	Severity: analysis.Warning,
	Scope:    analysis.OnResource,
	Topic:    topic.Services,
	Evidence: analysis.Weak,
	Sources: cite.All(cite.Issue("aws-solutions-library-samples/guidance-for-claude-code-with-amazon-bedrock", 718),
		cite.AgentGuide),
	Title: "An AgentCore authorizer takes a machine client's ID as its audience",
	Why: "A machine's access token has no `aud` claim, so it never matches. " +
		"The rule is silent when a pre-token trigger may add one.",
	Fix: "Move the client's ID from `allowed_audience` to `allowed_clients`.",
	On:  []*graph.Kind{kinds.Agent},
	Check: func(p *analysis.Pass) {
		for _, entry := range p.Resource.All(kinds.AgentAudience) {
			link := entry.Follow()
			if link.To == nil || link.IsGuessed || !view.ClientOf(link.To).Client.IsForMachines() {
				continue
			}
			if pool := view.PoolOf(link.To); !pool.MayHave(kinds.PreToken) && !pool.MayHave(kinds.PreTokenVersion) {
				p.Reportf(analysis.Naming(entry),
					"allowed_audience has the ID of %s, a machine client whose tokens have no aud claim, "+
						"so they are rejected. %s", link.To.Address, p.Advice()).RelateTo(link)
			}
		}
	},
}
