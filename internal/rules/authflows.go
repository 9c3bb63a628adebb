package rules

import (
	"slices"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/appclient"
)

var _ = register(Rule{
	ID: "auth-flows-mixed", Severity: Error, Evidence: Observed, Source: preflight,
	Title: "Legacy and ALLOW_ auth flows are mixed",
	Why:   "A client lists either the three legacy flow names or the names that begin with `ALLOW_`.",
	Fix:   "Replace each legacy name with its `ALLOW_` form.",
	check: func(p *pass) {
		if !p.AuthFlows.Has(appclient.CurrentFlows...) {
			return
		}
		for flow, at := range p.each(appclient.ArgAuthFlows) {
			if successor, legacy := appclient.LegacyFlows[flow]; legacy {
				p.reportf(at, "%s, a legacy name that Cognito refuses beside ALLOW_ flows. Write %q instead.", p.holds(at), successor)
			}
		}
	},
})

var _ = register(Rule{
	ID: "rotation-refresh-flow", Severity: Error, Evidence: Observed, Source: awsTracker + "#47196",
	Title: "Refresh token rotation is on beside ALLOW_REFRESH_TOKEN_AUTH",
	Why:   "With rotation, tokens are renewed through GetTokensFromRefreshToken or the token endpoint, and Cognito refuses the older flow.",
	Fix:   "Remove `ALLOW_REFRESH_TOKEN_AUTH`, or turn rotation off.",
	check: func(p *pass) {
		if flow, ok := p.AuthFlows.Find(appclient.FlowRefresh); ok && p.Rotates() {
			at := atElement(appclient.ArgAuthFlows, flow)
			p.reportf(at, "%s, which Cognito refuses while refresh token rotation is on. Remove the flow, or turn rotation off.", p.holds(at))
		}
	},
})

var _ = register(Rule{
	ID: "client-token-auth-exclusive", Severity: Error, Evidence: Observed, Source: "the API reference of GetClientToken; public reports",
	Title: "ALLOW_CLIENT_TOKEN_AUTH is mixed with another flow",
	Why:   "The flow is for machines, and must be the only one of its client.",
	Fix:   "Remove the other flows, or move them to a client of their own.",
	check: func(p *pass) {
		flow, found := p.AuthFlows.Find(appclient.FlowClientToken)
		isOther := func(other string) bool {
			_, legacy := appclient.LegacyFlows[other]
			return other != appclient.FlowClientToken && !legacy
		}
		if found && slices.ContainsFunc(p.AuthFlows.Strings(), isOther) {
			at := atElement(appclient.ArgAuthFlows, flow)
			p.reportf(at, "%s beside other flows, which Cognito refuses. %s", p.holds(at), p.rule.Fix)
		}
	},
})

var _ = register(Rule{
	ID: "client-token-auth-secret", Severity: Warning, Evidence: Weak, Source: "the API reference of GetClientToken",
	Title: "ALLOW_CLIENT_TOKEN_AUTH has no secret",
	Why:   "The flow exchanges the client's secret for a token, so it is useless without one, and Cognito may refuse it.",
	Fix:   "Set `generate_secret = true`.",
	check: func(p *pass) {
		if flow, ok := p.AuthFlows.Find(appclient.FlowClientToken); ok {
			at := atElement(appclient.ArgAuthFlows, flow)
			p.reportMissingSecret(at, p.holds(at)+", which cannot work for a client with no secret")
		}
	},
})
