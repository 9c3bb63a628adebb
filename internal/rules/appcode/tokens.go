package appcode

import (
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
	Title: "The code sends a REST API the kind of token that it does not take",
	Why: "A method with no `authorization_scopes` takes only ID tokens, and one with scopes only access tokens. " +
		"The rule needs all of the pool's methods to be alike, and no other API that takes its tokens.",
	Fix: "Send the other token.",
	Check: onPool(func(p *pass) {
		token := p.get(kinds.UseBearer).Value.Text()
		if token == "" || hasOtherConsumer(p.Pool.Graph()) {
			return
		}
		methods := slices.DeleteFunc(slices.Clone(p.Pool.Graph().Joined(kinds.Method)), func(method *graph.Resource) bool {
			return method.Status == graph.Deleted || !slices.Contains(view.AdmittedBy(view.AuthorizerOf(method)).Pools,
				view.PoolOf(p.Pool))
		})
		mayTakeIt := func(method *graph.Resource) bool {
			scopes := view.ScopesOfEndpoint(method).Value
			return scopes.IsUnknown() || scopes.IsEmpty() == (token == "ID")
		}
		if len(methods) == 0 || slices.ContainsFunc(methods, mayTakeIt) {
			return
		}
		has, other := "no `authorization_scopes`", "ID"
		if token == other {
			has, other = "`authorization_scopes`", "access"
		}
		p.reportf(p.Resource.Whole(), view.ScopesOfEndpoint(methods[0]), token,
			"The code sends the %s token, but the REST methods have "+has+", so they answer 401. Send the %s token.", token,
			other)
	}),
}

// hasOtherConsumer reports something besides a REST method of the pool that a token may be meant for.
func hasOtherConsumer(g *graph.Graph) bool {
	isCustom := func(authorizer *graph.Resource) bool {
		return !authorizer.Get(kinds.RESTAuthorizerType).Value.Is(kinds.RESTByToken)
	}
	others := []*graph.Kind{kinds.HTTPAuthorizer, kinds.GraphQLAPI, kinds.Agent, kinds.Listener}
	return slices.ContainsFunc(g.Joined(kinds.RESTAuthorizer), isCustom) ||
		slices.ContainsFunc(others, func(kind *graph.Kind) bool { return len(g.Joined(kind)) > 0 })
}
