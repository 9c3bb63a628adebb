package rules

import (
	"slices"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/appclient"
)

var _ = register(Rule{
	ID: "feature-needs-tier", Severity: Error, Kind: OnPool, Evidence: Documented, Source: "the API reference of CreateUserPoolClient",
	Title: "A feature is not in the pool's Lite tier",
	Why:   "`ALLOW_USER_AUTH` needs Essentials or Plus. Refresh token rotation and token exchange probably do too, and get a warning.",
	Fix:   "Raise the pool's `user_pool_tier` to `ESSENTIALS`, or do without the feature.",
	check: func(p *pass) {
		if !p.pool.Tier.Is(appclient.TierLite) {
			return
		}
		const fix = "Raise the pool's tier to ESSENTIALS, or remove it."
		for flow, at := range p.each(appclient.ArgAuthFlows) {
			if flow == appclient.FlowUserAuth {
				p.reportf(at.unless(p.pool.TierMayChange), "%s, which Cognito refuses in a Lite pool. %s", p.holds(at), fix)
			} else if slices.Contains(appclient.TokenExchangeFlows, flow) {
				p.reportf(at.unless(true), "%s, which Cognito may refuse in a Lite pool. %s", p.holds(at), fix)
			}
		}
		if p.Rotates() {
			p.reportf(p.at(appclient.ArgRotationFeature).unless(true), "%s is on, which Cognito may refuse in a Lite pool. %s", appclient.ArgRotation, fix)
		}
	},
})

var _ = register(Rule{
	ID: "pool-has-no-domain", Severity: Warning, Kind: OnPool, Evidence: Observed, Source: guide,
	Title: "OAuth is on, but the pool has no domain",
	Why:   "The authorize and token endpoints live on the pool's domain. Without one the client has nothing to call.",
	Fix:   "Add a user pool domain.",
	check: func(p *pass) {
		if p.OAuthEnabled.Is(true) && p.pool.HasDomain.Is(false) {
			p.reportf(p.at(appclient.ArgOAuthEnabled), "%s = true, but the pool has no domain, so there are no OAuth endpoints to call. %s", appclient.ArgOAuthEnabled, p.rule.Fix)
		}
	},
})

var _ = register(Rule{
	ID: "branding-missing", Severity: Warning, Kind: OnPool, Evidence: Observed, Source: awsTracker + "#42580",
	Title: "Managed login has no style for the client",
	Why:   "With managed login version 2, a client that has no branding style shows \"Login pages unavailable\".",
	Fix:   "Add an `aws_cognito_managed_login_branding` for the client; `use_cognito_provided_values = true` is enough.",
	check: func(p *pass) {
		if grant, ok := p.Grants.Find(appclient.BrowserGrants...); ok && p.pool.ManagedLogin && p.subject.HasBranding.Is(false) {
			p.reportf(atElement(appclient.ArgGrants, grant),
				"The pool's domain uses managed login version 2 and this client has no style, so users see \"Login pages unavailable\". Add an aws_cognito_managed_login_branding for it.")
		}
	},
})
