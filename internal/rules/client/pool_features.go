package client

import (
	"slices"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/appclient"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/view"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis/phrase"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/cite"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/clientpass"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/costs"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/purpose"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/topic"
)

var featureNeedsTier = &analysis.Rule{
	ID:       "feature-needs-tier",
	Severity: analysis.Error,
	Scope:    clientpass.InPool,
	Topic:    topic.Pool,
	Evidence: analysis.Documented,
	Sources:  cite.All(cite.APIReference),
	Title:    "A feature is not in the pool's Lite tier",
	Why: "`ALLOW_USER_AUTH` needs Essentials or Plus. " +
		"Refresh token rotation and token exchange probably do too, and get a warning.",
	Fix: "Do without the feature, or " + costs.RaiseTier + ".",
	Check: clientpass.Check(func(p *clientpass.Pass) {
		if !p.Pool.Tier.Is(appclient.TierLite) {
			return
		}
		report := func(at analysis.Spot, feature phrase.Text) {
			p.Reportf(at, "%s, which Cognito refuses in a Lite pool. %s", feature, p.Advice()).
				RelateInside(p.Field(appclient.ArgUserPoolID).Follow(), kinds.PoolTier, "the pool")
		}
		for flow, at := range p.Each(appclient.ArgAuthFlows) {
			if flow == appclient.FlowUserAuth {
				report(at.UncertainIf(p.Pool.TierMayChange), p.Holds(at))
			} else if slices.Contains(appclient.TokenExchangeFlows, flow) {
				report(at.Uncertain(), p.Holds(at))
			}
		}
		if p.Rotates() {
			report(p.At(appclient.ArgRotationFeature).Uncertain(), phrase.Format("%s is on", appclient.ArgRotation))
		}
	}),
}

var poolHasNoDomain = &analysis.Rule{
	ID:       "pool-has-no-domain",
	Severity: analysis.Warning,
	Scope:    clientpass.InPool,
	Topic:    topic.Pool,
	Evidence: analysis.Documented,
	Sources:  cite.All(cite.ClientGuide),
	Title:    "OAuth is on, but the pool has no domain",
	Why:      "The authorize and token endpoints live on the pool's domain. Without one the client has nothing to call.",
	Fix: "Add a user pool domain, which puts the sign-in pages on the internet. " +
		"If the application signs in through the API alone, remove the OAuth settings instead.",
	Check: clientpass.Check(func(p *clientpass.Pass) {
		if p.OAuthEnabled.Is(true) && p.Pool.HasDomain.Is(false) {
			p.Reportf(p.At(appclient.ArgOAuthEnabled), "%s = true, but the pool has no domain here. Unless something "+
				"else adds one, there are no OAuth endpoints to call. %s", appclient.ArgOAuthEnabled, p.Rule.Fix).
				Serves(purpose.SignInPages)
		}
	}),
}

var brandingMissing = &analysis.Rule{
	ID:       "branding-missing",
	Severity: analysis.Warning,
	Scope:    clientpass.InPool,
	Topic:    topic.Pool,
	Evidence: analysis.Observed,
	Sources:  cite.All(cite.Issue("minorun365/html-share", 3), cite.Issue(cite.AWSProvider, 42580)),
	Title:    "Managed login has no style for the client",
	Why:      "With managed login version 2, a client that has no branding style shows \"Login pages unavailable\".",
	Fix: "Add an `aws_cognito_managed_login_branding` for the client; `use_cognito_provided_values = true` is enough. " +
		"If the client got a style in the console, import that one, since it can have no second.",
	Check: clientpass.Check(func(p *clientpass.Pass) {
		grant, isForBrowsers := p.Grants.Find(appclient.BrowserGrants...)
		if !isForBrowsers {
			return
		}
		at := p.AtElement(appclient.ArgGrants, grant)
		if isMissing, proof := view.MissingStyle(p.Resource); isMissing {
			if _, isProven := p.Absent(kinds.Branding, proof, at.Place()); isProven {
				p.Reportf(at, "The pool's domain uses managed login version 2 and this client has no style, so users see "+
					"\"Login pages unavailable\". %s", p.Advice()).Serves(purpose.SignInPages)
			}
		}
	}),
}
