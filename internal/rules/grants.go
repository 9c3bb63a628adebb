package rules

import "github.com/terraformprovidercognito/terraform-provider-cognito/internal/appclient"

// switchDoubt is added to the rules whose refusal was seen only with OAuth switched on.
const switchDoubt = " Unless `allowed_oauth_flows_user_pool_client` is true the refusal is not certain, and the finding is a warning."

func (p *pass) atGrant(grant appclient.String) place {
	return atElement(appclient.ArgGrants, grant).unless(!p.OAuthEnabled.Is(true))
}

var _ = register(Rule{
	ID: "oauth-incomplete", Severity: Error, Evidence: Observed, Source: preflight + "; " + awsTracker + "#5140",
	Title: "OAuth is on without a grant or a scope",
	Why:   "With `allowed_oauth_flows_user_pool_client = true`, Cognito needs at least one grant and one scope.",
	Fix:   "Set `allowed_oauth_flows` and `allowed_oauth_scopes`, or turn OAuth off.",
	check: func(p *pass) {
		var missing []appclient.Argument
		if p.Grants.IsEmpty() {
			missing = append(missing, appclient.ArgGrants)
		}
		if p.Scopes.IsEmpty() {
			missing = append(missing, appclient.ArgScopes)
		}
		if p.OAuthEnabled.Is(true) && len(missing) > 0 {
			p.reportf(p.at(appclient.ArgOAuthEnabled), "%s = true needs at least one grant and one scope, or Cognito refuses it. Set %s, or turn OAuth off.",
				appclient.ArgOAuthEnabled, join(missing, "and"))
		}
	},
})

var _ = register(Rule{
	ID: "oauth-disabled", Severity: Warning, Evidence: Observed, Source: awsTracker + "#34945",
	Title: "OAuth settings have no effect while OAuth is off",
	Why:   "Cognito stores grants, scopes and URLs with the switch off, and then sign-in fails or the token endpoint answers `invalid_grant`.",
	Fix:   "Set `allowed_oauth_flows_user_pool_client = true`, or remove the OAuth settings.",
	check: func(p *pass) {
		if !p.OAuthEnabled.Or(false).Is(false) {
			return
		}
		var idle []appclient.Argument
		for _, argument := range []appclient.Argument{appclient.ArgGrants, appclient.ArgScopes, appclient.ArgCallbackURLs, appclient.ArgLogoutURLs} {
			if set, ok := p.Slot(argument).(*appclient.Set); ok && set.HasAny() {
				idle = append(idle, argument)
			}
		}
		if len(idle) > 0 {
			p.reportf(place{argument: idle[0]}, "OAuth is off, so Cognito stores %s but OAuth sign-in fails. Add: %s = true", join(idle, "and"), appclient.ArgOAuthEnabled)
		}
	},
})

var _ = register(Rule{
	ID: "callback-required", Severity: Error, Evidence: Observed, Source: "cisagov/crossfeed#440",
	Title: "A browser grant has no callback URL",
	Why:   "The `code` and `implicit` grants end in a redirect, so Cognito refuses them without a callback." + switchDoubt,
	Fix:   "Add the application's URL to `callback_urls`.",
	check: func(p *pass) {
		// Beside client_credentials the browser grant may be the mistake.
		if grant, ok := p.Grants.Find(appclient.BrowserGrants...); ok && p.CallbackURLs.IsEmpty() && !p.Grants.Has(appclient.GrantClientCredentials) {
			at := p.atGrant(grant)
			p.reportf(at, "%s, which Cognito refuses without a callback. Add the application's URL to %s.", p.holds(at), appclient.ArgCallbackURLs)
		}
	},
})

var _ = register(Rule{
	ID: "no-identity-provider", Severity: Warning, Evidence: Observed, Source: awsTracker + "#23374",
	Title: "A browser grant has no identity provider",
	Why:   "Cognito stores the client, but its sign-in page offers no way to sign in. The pool's own users are not included by default.",
	Fix:   "Add `\"COGNITO\"` or a federated provider to `supported_identity_providers`.",
	check: func(p *pass) {
		if grant, ok := p.Grants.Find(appclient.BrowserGrants...); ok && p.IdentityProviders.IsEmpty() && !p.Grants.Has(appclient.GrantClientCredentials) {
			at := atElement(appclient.ArgGrants, grant)
			p.reportf(at, "%s but no identity provider is listed, so nobody can use the sign-in page. Add: %s = [%q]",
				p.holds(at), appclient.ArgIdentityProviders, appclient.ProviderCognito)
		}
	},
})

var _ = register(Rule{
	ID: "client-credentials-exclusive", Severity: Error, Evidence: Observed, Source: preflight + "; " + guide,
	Title: "The client_credentials grant is mixed with another",
	Why:   "A client is either for machines or for people." + switchDoubt,
	Fix:   "Use one client for `client_credentials` and another for `code` or `implicit`.",
	check: func(p *pass) {
		grant, machine := p.Grants.Find(appclient.GrantClientCredentials)
		if other, browser := p.Grants.Find(appclient.BrowserGrants...); machine && browser {
			at := p.atGrant(grant).quoting(&other)
			p.reportf(at, "%s beside %s, which Cognito refuses. Use one client for machines and another for people.", p.holds(at), show(other))
		}
	},
})

var _ = register(Rule{
	ID: "client-credentials-secret", Severity: Error, Evidence: Observed, Source: preflight + "; " + guide,
	Title: "The client_credentials grant has no secret",
	Why:   "The secret is the machine's only credential." + switchDoubt,
	Fix:   "Set `generate_secret = true`. A deployed client that has no secret is replaced; an imported one that has a secret is not.",
	check: func(p *pass) {
		if grant, ok := p.machineGrant(); ok {
			at := p.atGrant(grant)
			p.reportMissingSecret(at, p.holds(at)+", which Cognito refuses for a client with no secret")
		}
	},
})

// machineGrant finds client_credentials unless it is mixed with a browser grant, which is the one mistake then.
func (p *pass) machineGrant() (appclient.String, bool) {
	grant, ok := p.Grants.Find(appclient.GrantClientCredentials)
	return grant, ok && !p.Grants.Has(appclient.BrowserGrants...)
}
