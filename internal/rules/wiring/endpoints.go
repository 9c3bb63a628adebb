package wiring

import (
	"regexp"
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
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/weburl"
)

var restGuide = cite.RepositoryFile("the API Gateway guide on user pools", "awsdocs/amazon-api-gateway-developer-guide",
	"main/doc_source/apigateway-enable-cognito-user-pool.md")

var authorizationIncomplete = &analysis.Rule{
	ID:       "authorization-incomplete",
	Severity: analysis.Error,
	Scope:    analysis.OnResource,
	Topic:    topic.Gateway,
	Evidence: analysis.Observed,
	Sources: cite.All(cite.Preflight("apigatewayv2/pf-apigwv2-route-authorization-scopes-jwt"),
		cite.Preflight("apigatewayv2/pf-apigwv2-route-jwt-authorizer-id"),
		cite.Preflight("apigateway/pf-apigw-method-authorization-scopes-cognito"),
		cite.Preflight("apigateway/pf-apigw-method-authorizer-id"), cite.Issue("anomalyco/ion", 1104)),
	Title: "Scopes, the type of authorization and the authorizer do not fit together",
	Why: "Scopes go only with `JWT` on a route and `COGNITO_USER_POOLS` on a method, and both types need an authorizer. " +
		"A REST authorizer of that type needs `provider_arns`. " +
		"A route that names an authorizer and no type is open, which gets a warning.",
	Fix: "Set the type and name an authorizer. Removing the scopes instead leaves the endpoint without that check.",
	On:  []*graph.Kind{kinds.Route, kinds.Method, kinds.RESTAuthorizer},
	Check: func(p *analysis.Pass) {
		if p.Resource.Kind == kinds.RESTAuthorizer {
			pools := p.Resource.Get(kinds.RESTAuthorizerPools)
			if p.Resource.Get(kinds.RESTAuthorizerType).Value.Is(kinds.RESTByToken) && pools.Value.IsEmpty() {
				p.Reportf(analysis.Naming(pools),
					"`provider_arns` is empty, so hashicorp/aws refuses the authorizer. List the pool's ARN.")
			}
			return
		}
		table := kinds.Endpoints[p.Resource.Kind]
		kind, byToken := p.Resource.Get(table.Authorization), table.ByToken
		scopes, authorizer := p.Resource.Get(table.Scopes), p.Resource.Get(table.Authorizer)
		switch {
		case kind.Value.Is(byToken) && authorizer.Value.IsEmpty():
			p.Reportf(analysis.Naming(kind), "%s = %q with no `authorizer_id`, which API Gateway refuses. Name the authorizer.",
				phrase.Name(kind.Path), byToken)
		case !kind.Value.IsUnknown() && !kind.Value.Is(byToken) && len(scopes.Each()) > 0:
			p.Reportf(analysis.Naming(scopes), "`authorization_scopes` is set, but %s is not %q, so API Gateway refuses it. %s",
				phrase.Name(kind.Path), byToken, p.Rule.Fix)
		case kind.Written().Value.IsNull() && p.Resource.Kind == kinds.Route && authorizer.Follow().To != nil &&
			isJWT(authorizer.Follow().To):
			p.Reportf(analysis.Naming(authorizer).Uncertain(), "The route names an authorizer, but %s is NONE unless it is set, so "+
				"anyone can call with no token. Set it to %q.", phrase.Name(kind.Path), byToken).
				Offer("Ask for a token.", analysis.SetTo(kind, `"`+byToken+`"`))
		}
	},
}

var methodNeedsScopes = &analysis.Rule{
	ID:       "method-needs-scopes",
	Severity: analysis.Warning,
	Scope:    analysis.OnResource,
	Topic:    topic.Gateway,
	Evidence: analysis.Observed,
	Sources:  cite.All(cite.Issue("open-constructs/cdk-serverless", 374), restGuide),
	Title:    "A REST method takes only ID tokens, which no client of its pool gets",
	Why: "A method with no scopes reads the token as an ID token, and a machine client gets only access tokens. " +
		"The rule is silent when the pool may have other clients.",
	Fix: "List the scopes that callers need in `authorization_scopes`. The method then takes access tokens only.",
	On:  []*graph.Kind{kinds.Method},
	Check: func(p *analysis.Pass) {
		scopes := view.ScopesOfEndpoint(p.Resource)
		if !scopes.Value.IsEmpty() {
			return
		}
		callers := view.AdmittedBy(view.AuthorizerOf(p.Resource))
		mayServePeople := func(client *graph.Resource) bool { return !view.ClientOf(client).Client.IsForMachines() }
		if callers.AreAll && len(callers.Clients) > 0 && !slices.ContainsFunc(callers.Clients, mayServePeople) {
			p.Reportf(analysis.Naming(scopes),
				"The method has no scopes, so it takes only ID tokens. Every client of its pool is for "+
					"machines and never gets one, so each call gets 401. %s", p.Advice()).
				Relate(callers.Clients[0].Get(kinds.ClientArgument(appclient.ArgGrants)), "the client")
		}
	},
}

var scopeUnreachable = &analysis.Rule{
	ID:         "scope-unreachable",
	AwaitsCode: true,
	Severity:   analysis.Warning,
	Scope:      analysis.OnResource,
	Topic:      topic.Gateway,
	Evidence:   analysis.Observed,
	Sources:    cite.All(cite.Issue("aws-amplify/amplify-js", 3732)),
	Title:      "No token can carry any scope that a route or a method asks for",
	Why: "A token has only scopes that its client allows, and sign-in through the API yields only " +
		"`aws.cognito.signin.user.admin`. The rule is silent when there may be other clients, or a trigger that may add one.",
	Fix: "Ask for a scope that the callers have, or allow one of these on their client and sign in through OAuth.",
	On:  []*graph.Kind{kinds.Route, kinds.Method},
	Check: func(p *analysis.Pass) {
		scopes := view.ScopesOfEndpoint(p.Resource)
		listed := scopes.Texts()
		isKnown := scopes.Value.IsSequence() && len(listed) == len(scopes.Each())
		if len(listed) == 0 || !isKnown || slices.Contains(listed, appclient.ScopeAdmin) {
			return
		}
		callers := view.AdmittedBy(view.AuthorizerOf(p.Resource))
		// What a plan takes from a client is reported there.
		mayCarryOne := func(client *graph.Resource) bool {
			deployed := view.ClientOf(client).Deployed
			return view.ClientOf(client).Client.Scopes.MayHaveAny(listed) ||
				(deployed != nil && deployed.Scopes.MayHaveAny(listed))
		}
		mayAddOne := func(pool *view.Pool) bool {
			// API Gateway reads the claim from an ID token too, and a trigger of any version may put it there.
			return pool.MayAddScope(listed...) || pool.IsSeenToAdd(kinds.IDToken, "scope")
		}
		if !callers.AreAll || len(callers.Clients) == 0 || slices.ContainsFunc(callers.Pools, mayAddOne) {
			return
		}
		advice := p.Advice()
		for _, other := range callers.Pools[0].Parts(kinds.Client) {
			if view.ClientOf(other).Client.Scopes.Has(listed...) && p.Resource.Kind == kinds.Route {
				advice = phrase.Format("%s allows one. If it is meant to call, add it to the authorizer's audience.", other.Address)
			}
		}
		if !slices.ContainsFunc(callers.Clients, mayCarryOne) {
			p.Reportf(analysis.Quoting(scopes),
				"`authorization_scopes` has %s, but no client that the authorizer admits allows any of "+
					"that, so every call is turned away. %s", phrase.List(listed, "and"), advice).
				Relate(callers.Clients[0].Get(kinds.ClientArgument(appclient.ArgScopes)), "the client")
		}
	},
}

var authorizerRejectsAccessTokens = &analysis.Rule{
	ID:         "authorizer-rejects-access-tokens",
	AwaitsCode: true,
	Severity:   analysis.Warning,
	Scope:      analysis.OnResource,
	Topic:      topic.Gateway,
	Evidence:   analysis.Documented,
	Sources:    cite.All(restGuide),
	Title:      "A REST authorizer's validation expression cannot match its tokens",
	Why: "`identity_validation_expression` is matched against `aud`, which is a client's ID, and not against the " +
		"header. A method with scopes takes only access tokens, which ordinarily have no `aud`.",
	Fix: "Remove the expression, which admits every client of the pool that has the scopes, " +
		"or give these methods an authorizer without it.",
	On: []*graph.Kind{kinds.RESTAuthorizer},
	Check: func(p *analysis.Pass) {
		expression := p.Resource.Get(kinds.RESTAuthorizerExpression)
		if !expression.IsSet() || !p.Resource.Get(kinds.RESTAuthorizerType).Value.Is(kinds.RESTByToken) {
			return
		}
		if isForHeader(expression.Value.Text()) {
			p.Reportf(analysis.Naming(expression), "`identity_validation_expression` is written for the Authorization header, "+
				"but a Cognito authorizer matches it against the token's aud, so every call gets 401. Remove it, which admits "+
				"every client of the pool, or write the IDs of the clients to admit.")
			return
		}
		// Resource binding gives an access token a URL as aud, and a trigger may give it any.
		isForURL := strings.Contains(weburl.Of(expression.Value).KnownText(), ":")
		addsClaims := func(pool *view.Pool) bool { return pool.MayAddTo(kinds.AccessToken, "aud") }
		if isForURL || slices.ContainsFunc(view.AdmittedBy(p.Resource).Pools, addsClaims) {
			return
		}
		withScopes := slices.DeleteFunc(slices.Clone(p.Resource.Uses()), func(use graph.Field) bool {
			return len(view.ScopesOfEndpoint(use.Resource).Each()) == 0
		})
		if len(withScopes) > 0 {
			p.Reportf(analysis.Naming(expression),
				"`identity_validation_expression` tests the claim aud, which access tokens lack, "+
					"so every call to %s gets 401. %s", phrase.Addresses(withScopes), p.Rule.Fix).RelateAll(withScopes)
		}
	},
}

// isForHeader reports an expression that matches a token or a bearer header, and no client's ID.
func isForHeader(expression string) bool {
	const clientID, token = "1example23456789abcdefghij", "eyJraWQiOiJrIn0.eyJzdWIiOiJzIn0.c2lnbmF0dXJl"
	pattern, err := regexp.Compile(expression)
	// Whether AWS anchors the expression is not documented, and a short one may match inside any text.
	matchesStart := func(text string) bool { return slices.Index(pattern.FindStringIndex(text), 0) == 0 }
	return err == nil && !pattern.MatchString(clientID) && (matchesStart("Bearer "+token) || matchesStart(token))
}
