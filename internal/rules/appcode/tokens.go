package appcode

import (
	"cmp"
	"slices"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/view"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/cite"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/topic"
)

var tokenKind = &analysis.Rule{
	ID:       "app-token-kind",
	Severity: analysis.Warning,
	Scope:    scope,
	Topic:    topic.AppWiring,
	Evidence: analysis.Documented,
	Sources: cite.All(cite.Page("the API Gateway guide on Cognito",
		cite.AWSDocs+"apigateway/latest/developerguide/apigateway-enable-cognito-user-pool.html")),
	Title: "The code sends an API a kind of token that it does not take",
	Why: "A REST method with no `authorization_scopes` takes only ID tokens. A method or a route with scopes takes only access " +
		"tokens, and one with AWS_IAM no token at all. The rule needs all endpoints to refuse the token, and nothing else in view " +
		"that takes it.",
	Fix: "Send the other token.",
	Check: onPool(func(p *pass) {
		token, g := p.get(kinds.UseBearer).Value.Text(), p.Pool.Graph()
		if token == "" || hasOtherConsumer(g) || view.CodeOf(p.Pool).Verifiers != nil {
			return
		}
		var guarded, signed []*graph.Resource
		for _, endpoint := range slices.Concat(g.Joined(kinds.Method), g.Joined(kinds.Route)) {
			switch authorization := endpoint.Get(kinds.Endpoints[endpoint.Kind].Authorization).Value; {
			case endpoint.Status == graph.Deleted:
			case slices.Contains(view.AdmittedBy(view.AuthorizerOf(endpoint)).Pools, view.PoolOf(p.Pool)):
				guarded = append(guarded, endpoint)
			case authorization.Is("AWS_IAM"):
				signed = append(signed, endpoint)
			case endpoint.Kind == kinds.Route && !authorization.IsNull() && !authorization.Is("NONE"), authorization.IsUnknown():
				return
			}
		}
		if len(guarded) > 0 {
			p.checkKind(token, guarded)
		} else if len(signed) > 0 && !p.mayHaveOtherServer() {
			p.reportf(p.Resource.Whole(), signed[0].Get(kinds.Endpoints[signed[0].Kind].Authorization), "AWS_IAM",
				"The code sends the %s "+
					"token, but %s has AWS_IAM, which takes only signed requests, so it answers 403. Give it an authorizer of the pool, or "+
					"sign the request with an identity pool's credentials.", token, signed[0].Address)
		}
	}),
}

func (p *pass) checkKind(token string, endpoints []*graph.Resource) {
	mayTakeIt := func(endpoint *graph.Resource) bool { return cmp.Or(view.KindTakenBy(endpoint), token) == token }
	if slices.ContainsFunc(endpoints, mayTakeIt) {
		return
	}
	what, has := "REST methods", "no `authorization_scopes`, so they answer 401"
	if token == kinds.IDToken {
		has = "`authorization_scopes`, so they answer 401"
	}
	if endpoints[0].Kind == kinds.Route {
		what, has = "routes", "`authorization_scopes`, so they answer 403"
	}
	p.reportf(p.Resource.Whole(), view.ScopesOfEndpoint(endpoints[0]), token,
		"The code sends the %s token, but the "+what+" have "+has+". Send the %s token.", token, view.KindTakenBy(endpoints[0]))
}

// mayHaveOtherServer reports a server that the token may be meant for, and that may check it in a way which is not read.
func (p *pass) mayHaveOtherServer() bool {
	g, code := p.Pool.Graph(), view.CodeOf(p.Pool)
	isOnServer := func(use *graph.Resource) bool { return view.UseOf(use).IsOnServer }
	for _, readers := range code.Claims {
		if slices.ContainsFunc(readers, isOnServer) {
			return true
		}
	}
	return code.IsPartial || len(g.Joined(kinds.Task)) > 0 ||
		len(g.Joined(kinds.RESTAuthorizer))+len(g.Joined(kinds.HTTPAuthorizer)) > 0
}

// hasOtherConsumer reports something besides an endpoint of the pool that a token may be meant for.
func hasOtherConsumer(g *graph.Graph) bool {
	isCustom := func(authorizer *graph.Resource) bool {
		return !view.ChecksTokens(authorizer) || (authorizer.Kind == kinds.HTTPAuthorizer && len(authorizer.Uses()) == 0)
	}
	others := []*graph.Kind{kinds.GraphQLAPI, kinds.Agent, kinds.Listener}
	return slices.ContainsFunc(slices.Concat(g.Joined(kinds.RESTAuthorizer), g.Joined(kinds.HTTPAuthorizer)), isCustom) ||
		slices.ContainsFunc(others, func(kind *graph.Kind) bool { return len(g.Joined(kind)) > 0 })
}
