package appcode

import (
	"cmp"
	"slices"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/appclient"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/view"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/pattern"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/cite"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/topic"
)

var verifier = &analysis.Rule{
	ID:       "app-verifier",
	Severity: analysis.Warning,
	Scope:    scope,
	Topic:    topic.AppTokens,
	Evidence: analysis.Observed,
	Sources: cite.All(cite.Issue("labd/django-cognito-jwt", 33), cite.Issue("panva/jose", 75),
		cite.Issue("tokusumi/fastapi-cloudauth", 53), cite.Issue("nextauthjs/next-auth", 6865)),
	Title: "A verifier refuses the tokens that it gets",
	Why: "An access token has no aud, so a check of the audience fails in PyJWT, jose, jsonwebtoken and golang-jwt. PyJWT and " +
		"python-jose refuse an ID token unless they are given an audience, and python-jose one with at_hash unless it is given the " +
		"access token. With an outside provider Cognito adds a nonce, which Auth.js must expect.",
	Fix: "Check aud in an ID token and client_id in an access token, and send the kind that the verifier takes.",
	Check: onPool(func(p *pass) {
		if p.get(kinds.UseIsVerifier).Value.IsTrue() {
			p.checkVerifier()
		}
		if p.Client == nil || !p.get(kinds.UseRefusesNonce).Value.IsTrue() {
			return
		}
		providers := p.argument(appclient.ArgIdentityProviders)
		if i := slices.IndexFunc(providers.Texts(), func(name string) bool { return name != appclient.ProviderCognito }); i >= 0 {
			p.reportf(p.Resource.Whole(), providers, "nonce",
				"For %s, Cognito puts a nonce into the ID token, which Auth.js does not expect, so "+
					"that sign-in fails at first. Add \"nonce\" to the provider's checks, beside \"state\" or \"pkce\".", providers.Texts()[i])
		}
	}),
}

func (p *pass) checkVerifier() {
	code, at := view.CodeOf(p.Pool), p.Resource.Whole()
	stated, from, got := p.get(kinds.UseToken).Value.Text(), p.get(kinds.UseTokenFrom).Value.Text(), ""
	if from == kinds.IDToken || from == kinds.AccessToken {
		got = from
	} else if from != "" && !p.hasMachines() {
		got = code.SentKind()
	}
	var f *analysis.Finding
	switch kind := cmp.Or(stated, got, p.get(kinds.UseTokenCalled).Value.Text()); {
	case kind == kinds.AccessToken && p.get(kinds.UseNeedsAudience).Value.IsTrue() && !p.mayBindAudience():
		f = p.reportf(at, graph.Field{}, "audience", "%s asks for an audience, and an access token has none, so it refuses each. "+
			"Leave the audience out, and compare the claim client_id.", p.Name)
	case kind == kinds.IDToken && p.get(kinds.UseRefusesAudience).Value.IsTrue():
		f = p.reportf(at, graph.Field{}, "no audience", "%s is given no audience, and then refuses each ID token, since that has one. "+
			"Pass the client's ID as the audience.", p.Name)
	case kind == kinds.IDToken && p.get(kinds.UseRefusesHash).Value.IsTrue() && p.getsTokensByRedirect():
		f = p.reportf(at, graph.Field{}, "at_hash", "%s refuses an ID token from the token endpoint, for its at_hash. Pass the access "+
			"token as access_token, or set the option verify_at_hash to False.", p.Name)
	case stated != "" && got != "" && stated != got && !p.hasOtherVerifier():
		f = p.reportf(at, graph.Field{}, "kind", "%s takes only %s tokens, and the code hands it the %s token, so it refuses each. "+
			"Use one kind in both places.", p.Name, stated, got)
	}
	if f != nil && got != "" && got != from {
		f.Relate(code.Senders[0].Whole(), "the sender")
	}
}

func (p *pass) hasMachines() bool {
	return p.get(kinds.UseToken).Value.Is(kinds.AccessToken) && slices.ContainsFunc(view.PoolOf(p.Pool).Parts(kinds.Client),
		func(client *graph.Resource) bool { return view.ClientOf(client).Client.IsForMachines() })
}

// hasOtherVerifier reports code that tries the other kind of token too.
func (p *pass) hasOtherVerifier() bool {
	return slices.ContainsFunc(view.CodeOf(p.Pool).Verifiers, func(other *graph.Resource) bool {
		return other.Address == p.Resource.Address && !other.Get(kinds.UseToken).Value.Is(p.get(kinds.UseToken).Value.Text())
	})
}

// mayBindAudience reports a trigger that may give access tokens an aud, and a resource server that one may be bound to.
func (p *pass) mayBindAudience() bool {
	pool := view.PoolOf(p.Pool)
	isURL := func(server *graph.Resource) bool {
		return server.Get(kinds.ServerIdentifier).Value.Shape().MayStartWith("http")
	}
	return pool.MayAddTo(kinds.AccessToken, "aud") ||
		(slices.ContainsFunc(pool.Parts(kinds.Server), isURL) && view.CodeOf(p.Pool).HasText != nil &&
			view.CodeOf(p.Pool).HasText(bindsResource()))
}

var bindsResource = pattern.Lazy(`\bresource["']?\s*[:=,]`)

// getsTokensByRedirect goes by the code, since a client may allow ways that nothing uses.
func (p *pass) getsTokensByRedirect() bool {
	code := view.CodeOf(p.Pool)
	for _, signIns := range code.SignIns {
		if slices.ContainsFunc(signIns, view.Redirects) {
			return true
		}
	}
	return code.Actions["InitiateAuth"] == nil && code.Actions["AdminInitiateAuth"] == nil &&
		p.get(kinds.UseTokenFrom).Value.Is(kinds.IDToken)
}
