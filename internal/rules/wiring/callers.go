package wiring

import (
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/appclient"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/view"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis/phrase"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/cite"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/topic"
)

var clientNotInAudience = &analysis.Rule{
	ID:         "client-not-in-audience",
	Severity:   analysis.Warning,
	Scope:      analysis.OnResource,
	AwaitsCode: true,
	Topic:      topic.Gateway,
	Evidence:   analysis.Documented,
	Sources: cite.All(cite.Page("the API Gateway guide on JWT authorizers",
		cite.AWSDocs+"apigateway/latest/developerguide/http-api-jwt-authorizer.html")),
	Title: "A client that is meant for an HTTP API is missing from its audience",
	Why: "A client counts as meant for the API if it has a custom scope that a route asks for, or if its application sends a " +
		"token and nothing else in view takes one. The rule is silent if another authorizer admits the client.",
	Fix: "Add the client's ID to `audience`, if all who can use it may call the API.",
	On:  []*graph.Kind{kinds.HTTPAuthorizer},
	Check: func(p *analysis.Pass) {
		admitted := view.AdmittedBy(p.Resource)
		if !admitted.AreAll || len(admitted.Pools) == 0 || admitted.Pools[0].Link.To == nil {
			return
		}
		audience := p.Resource.Get(kinds.JWTAudience)
		for _, client := range admitted.Pools[0].Parts(kinds.Client) {
			// A load balancer keeps its tokens to itself.
			if slices.Contains(admitted.Clients, client) || len(view.Listeners(client)) > 0 ||
				slices.ContainsFunc(view.ClientOf(client).Client.CallbackURLs.Strings(), view.IsListenerCallback) {
				continue
			}
			if why, at := whyMeantFor(p.Resource, client, admitted); why != "" && !isAdmittedElsewhere(client) {
				p.Reportf(analysis.Naming(audience), "%s %s, but `audience` lacks it, so its calls get 401. %s", client.Address, why,
					p.Advice()).About(client.Address).Relate(at, "the caller")
			}
		}
	},
}

// whyMeantFor is "" for a client that nothing shows to be a caller.
func whyMeantFor(authorizer, client *graph.Resource, admitted view.Admitted) (why string, at graph.Field) {
	hasOne := func(client *graph.Resource, scopes []string) bool {
		return view.ClientOf(client).Client.Scopes.Has(scopes...)
	}
	for _, use := range authorizer.Uses() {
		scopes := slices.DeleteFunc(view.ScopesOfEndpoint(use.Resource).Texts(),
			func(scope string) bool { return !strings.Contains(scope, "/") })
		// Where no admitted client has the scope, scope-unreachable says so.
		isReached := view.ScopesOfEndpoint(use.Resource).Has(appclient.ScopeAdmin) ||
			slices.ContainsFunc(admitted.Clients, func(other *graph.Resource) bool { return hasOne(other, scopes) })
		if hasOne(client, scopes) && isReached {
			return "has a scope that " + use.Resource.Address + " asks for", client.Get(kinds.ClientArgument(appclient.ArgScopes))
		}
	}
	code := view.CodeOf(admitted.Pools[0].Link.To)
	for _, sender := range code.Senders {
		use := view.UseOf(sender)
		isOnlyReceiver := code.Verifiers == nil && !code.IsPartial && len(authorizer.Graph().Joined(kinds.HTTPAuthorizer)) == 1
		if use.Client != nil && use.Client.Address == client.Address && !use.IsCandidate && isOnlyReceiver {
			return "is the client of code that sends its token", sender.Whole()
		}
	}
	return "", at
}

// isAdmittedElsewhere reports a client whose tokens another authorizer or service may take.
func isAdmittedElsewhere(client *graph.Resource) bool {
	isConsumer := func(use graph.Field) bool {
		return use.Resource.Kind != kinds.IdentityPool && view.ChecksTokens(use.Resource)
	}
	takesAnyClient := func(use graph.Field) bool { return use.Resource.Kind != kinds.HTTPAuthorizer && isConsumer(use) }
	return slices.ContainsFunc(client.Uses(), isConsumer) || slices.ContainsFunc(view.PoolOf(client).Link.To.Uses(), takesAnyClient)
}

var directiveGroup = &analysis.Rule{
	ID:         "directive-group",
	Severity:   analysis.Warning,
	Scope:      analysis.OnResource,
	AwaitsCode: true,
	Topic:      topic.Services,
	Evidence:   analysis.Documented,
	Sources:    cite.All(cite.Page("the AppSync guide on authorization", cite.AWSDocs+"appsync/latest/devguide/security-authz.html")),
	Title:      "An AppSync directive admits only groups that the pool lacks",
	Why: "Letter case counts in a group's name. The rule is silent where the pool declares no groups, or where code, a script or " +
		"a trigger may make others.",
	Fix: "Use the name of one of the pool's groups, or declare this one.",
	On:  []*graph.Kind{kinds.GraphQLAPI},
	Check: func(p *analysis.Pass) {
		named := append(p.Resource.All(kinds.AppSyncMain.Pool), p.Resource.All(kinds.AppSyncOther.Pool)...)
		if len(named) != 1 || named[0].Follow().To == nil {
			return
		}
		groups := view.PoolOf(named[0].Follow().To).GroupNames()
		mayBeOne := func(name string) bool {
			return groups == nil || slices.Contains(groups, name) || view.IsProvidersGroup(name)
		}
		var closed, unknown []string
		for _, field := range view.FieldsOfAPI(p.Resource) {
			if len(field.Groups) > 0 && !slices.ContainsFunc(field.Groups, mayBeOne) {
				closed, unknown = append(closed, field.Type+"."+field.Name), append(unknown, field.Groups...)
			}
		}
		if slices.Sort(unknown); closed != nil {
			unknown = slices.Compact(unknown)
			p.Reportf(analysis.Naming(p.Resource.Get(kinds.AppSyncSchema)),
				"The directives ask for %s, and the pool has only %s, so nobody "+
					"can call %s. %s", phrase.List(unknown, "or"), phrase.Some(groups), phrase.Some(closed), p.Advice()).
				About(unknown...).RelateTo(named[0].Follow())
		}
	},
}
