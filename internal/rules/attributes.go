package rules

import (
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/appclient"
)

var _ = register(Rule{
	ID: "attribute-not-writable", Severity: Error, Evidence: Observed, Source: guide + "; public reports",
	Title: "An attribute cannot be written by a client",
	Why:   "Only verification or an administrator sets `email_verified` and `phone_number_verified`. Cognito probably refuses `sub` too, which gets a warning.",
	Fix:   "Remove it from `write_attributes`.",
	check: func(p *pass) {
		for name, at := range p.each(appclient.ArgWriteAttributes) {
			if isReadOnly(name) {
				p.reportf(at.unless(name == appclient.AttributeSub), "%s, which no client may write; Cognito answers \"Invalid write attributes\". Remove it.", p.holds(at))
			}
		}
	},
})

var _ = register(Rule{
	ID: "attribute-name", Severity: Error, Evidence: Observed, Source: preflight + "; the API reference",
	Title: "An attribute is neither standard nor prefixed",
	Why:   "A list takes standard attributes, `oidc:profile`, and custom ones with their `custom:` prefix. Developer attributes and Cognito's own, such as `identities`, may be refused, and get a warning.",
	Fix:   "Correct the name, or add `custom:` before it.",
	check: func(p *pass) {
		for name, at := range p.each(appclient.ArgReadAttributes, appclient.ArgWriteAttributes) {
			switch {
			case isCustom(name), name == appclient.AttributeProfile, slices.Contains(appclient.StandardAttributes, name):
			case name == "identities", strings.HasPrefix(name, appclient.DeveloperPrefix), strings.HasPrefix(name, "cognito:"):
				p.reportf(at.unless(true), "%s, which is not meant for app clients and may be refused. Remove it.", p.holds(at))
			default:
				p.reportf(at, "%s, which is not a standard attribute, so Cognito refuses it. %s", p.holds(at),
					suggest(name, appclient.StandardAttributes, "A custom attribute is written "+quote(appclient.CustomPrefix+strings.TrimPrefix(name, appclient.CustomPrefix))+"."))
			}
		}
	},
})

var _ = register(Rule{
	ID: "empty-list-means-default", Severity: Warning, Evidence: Observed, Source: awsTracker + "#28684",
	Title: "An empty list means the default, not none",
	Why:   "Cognito reads `[]` in `read_attributes`, `write_attributes` and `explicit_auth_flows` as if the argument were left out, which allows more than it seems to.",
	Fix:   "List the few values that the client needs, or leave the argument out.",
	check: func(p *pass) {
		for _, argument := range appclient.EmptyMeansDefault {
			if p.Slot(argument).IsZero() {
				p.reportf(p.at(argument), "%s = [] gives the client Cognito's defaults, not none. %s", argument, p.rule.Fix)
			}
		}
	},
})

func isReadOnly(name string) bool {
	return name == appclient.AttributeSub || slices.Contains(appclient.VerifiedAttributes, name)
}

func isCustom(name string) bool {
	return strings.HasPrefix(name, appclient.CustomPrefix) && name != appclient.CustomPrefix
}
