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
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/clientpass"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/costs"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/topic"
)

var loadBalancerSecret = &analysis.Rule{
	ID:       "load-balancer-secret",
	Severity: analysis.Error,
	Scope:    clientpass.OnWiring,
	Topic:    topic.Balancers,
	Evidence: analysis.Observed,
	Sources:  cite.All(cite.Issue("aws-cloudformation/cloudformation-coverage-roadmap", 1553), cite.BalancerGuide),
	Title:    "A load balancer uses a client that has no secret",
	Why:      "The load balancer signs in as a server does, and refuses a public client.",
	Fix:      costs.AddSecret + " If such an app uses this client, give the load balancer one of its own.",
	Check: clientpass.Check(func(p *clientpass.Pass) {
		uses := view.Listeners(p.Resource)
		if len(uses) == 0 {
			return
		}
		isSent := func(use graph.Field) bool { return use.Resource.Status != graph.Unchanged && !use.Follow().IsGuessed }
		at := p.At(appclient.ArgGenerateSecret).UncertainIf(!slices.ContainsFunc(uses, isSent))
		p.ReportMissingSecret(at, phrase.Format("The client is used by %s, and a load balancer refuses a client with no "+
			"secret",
			phrase.Addresses(uses))).AboutAll(uses)
	}),
}

// loses reports a value that the plan takes from the deployed client. live-setting-removed reports those.
func loses(p *clientpass.Pass, argument appclient.Argument, matches func(string) bool) bool {
	if p.Resource.Change == nil || p.Resource.Change.Action != graph.Update || !p.Subject.Before.OAuthEnabled.Is(true) {
		return false
	}
	return slices.ContainsFunc(p.Subject.Before.Set(argument).Strings(), matches)
}

func is(wanted string) func(string) bool { return func(value string) bool { return value == wanted } }

var loadBalancerOAuth = &analysis.Rule{
	ID:       "load-balancer-oauth",
	Severity: analysis.Warning,
	Scope:    clientpass.OnWiring,
	Topic:    topic.Balancers,
	Evidence: analysis.Documented,
	Sources:  cite.All(cite.BalancerGuide),
	Title:    "A client does not allow what its load balancer asks for",
	Why: "A load balancer uses the `code` grant, with the action's `scope`, which is `openid` by default. " +
		"It needs an ID token, so that scope must include `openid`.",
	Fix: "Allow the `code` grant and the action's scopes on the client, with OAuth on.",
	Check: clientpass.Check(func(p *clientpass.Pass) {
		uses := view.Listeners(p.Resource)
		if len(uses) == 0 {
			return
		}
		if p.Grants.Lacks(appclient.GrantCode) && !loses(p, appclient.ArgGrants, is(appclient.GrantCode)) {
			p.Reportf(p.At(appclient.ArgGrants), "The client is used by %s, but does not allow the code grant, so nobody can "+
				"sign in there. Allow it, with OAuth on, or give the load balancer a client of its own.", phrase.Addresses(uses)).
				AboutAll(uses)
			return
		}
		for _, use := range uses {
			checkScopesOfAction(p, use)
		}
	}),
}

func checkScopesOfAction(p *clientpass.Pass, use graph.Field) {
	asked := view.ScopesOfAction(use)
	if asked != nil && !slices.Contains(asked, appclient.ScopeOpenID) {
		p.Reportf(analysis.Naming(view.ScopeOfAction(use)),
			"`scope` lacks \"openid\", so the load balancer gets no ID token and "+
				"sign-in fails. Add it here, and allow it on the client.").Relate(p.Field(appclient.ArgScopes), "the client")
	}
	missing := slices.DeleteFunc(asked, func(scope string) bool {
		return !p.Scopes.Lacks(scope) || p.Scopes.IsEmpty() || loses(p, appclient.ArgScopes, is(scope))
	})
	if len(missing) > 0 {
		p.Reportf(p.At(appclient.ArgScopes), "`allowed_oauth_scopes` lacks %s, which %s asks for, so sign-in there ends in "+
			"invalid_scope. Ask for less, or allow more, which every user of the client can then request.",
			phrase.List(missing, "and"), use.Resource.Address).About(missing...).
			Relate(view.ScopeOfAction(use), "the "+use.Resource.Kind.Name)
	}
}

var loadBalancerCallback = &analysis.Rule{
	ID:       "load-balancer-callback",
	Severity: analysis.Warning,
	Scope:    clientpass.OnWiring,
	Topic:    topic.Balancers,
	Evidence: analysis.Documented,
	Sources:  cite.All(cite.BalancerGuide),
	Title:    "A client has no callback for its load balancer",
	Why:      "A load balancer always sends `https://HOST/oauth2/idpresponse`, with the host that the user came by.",
	Fix:      "Add `https://HOST/oauth2/idpresponse` to `callback_urls`, for each host name that users come by.",
	Check: clientpass.Check(func(p *clientpass.Pass) {
		uses := view.Listeners(p.Resource)
		if len(uses) == 0 || !p.CallbackURLs.HasAny() || loses(p, appclient.ArgCallbackURLs, view.IsListenerCallback) {
			return
		}
		for url := range p.EachURL(appclient.ArgCallbackURLs) {
			if url.MayEndWith(view.ListenerResponsePath) {
				checkHostNames(p, uses)
				return
			}
		}
		p.Reportf(p.At(appclient.ArgCallbackURLs), "The client is used by %s, but no callback ends in %s, so sign-in there "+
			"ends in redirect_mismatch. %s", phrase.Addresses(uses), view.ListenerResponsePath, p.Advice()).AboutAll(uses)
	}),
}

// checkHostNames reports a load balancer that has names in Route 53, of which no callback has any.
func checkHostNames(p *clientpass.Pass, uses []graph.Field) {
	callbacks := p.Field(appclient.ArgCallbackURLs)
	if !callbacks.Value.IsWhollyKnown() || callbacks.Value.IsSensitive() {
		return
	}
	mayBeRegistered := func(alias graph.Field) bool {
		name, isKnown := alias.Resource.Get(kinds.RecordName).Value.Plain()
		// A name may be relative to its zone, or have a wildcard.
		name = strings.Trim(strings.ToLower(name), "*.")
		hasName := func(url string) bool { return strings.Contains(strings.ToLower(url), name) }
		return !isKnown || slices.ContainsFunc(callbacks.Texts(), hasName)
	}
	for _, use := range uses {
		balancer := use.Resource.Get(kinds.SignInActions[use.Resource.Kind].Parent).Follow().To
		// A rule may be for a host whose name is managed elsewhere.
		if balancer == nil || use.Resource.Kind != kinds.Listener {
			continue
		}
		if aliases := p.Graph.Referrers(kinds.RecordAlias, balancer.Link()); len(aliases) > 0 &&
			!slices.ContainsFunc(aliases, mayBeRegistered) {
			name := aliases[0].Resource.Get(kinds.RecordName)
			p.Reportf(p.At(appclient.ArgCallbackURLs), "Users reach %s at %s, but no callback has that host, so sign-in there ends "+
				"in redirect_mismatch. %s", use.Resource.Address, phrase.Quote(name.Value.Text()), p.Advice()).
				About(name.Value.Text()).Relate(name, "the record")
		}
	}
}
