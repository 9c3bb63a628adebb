package rules

import (
	"slices"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/appclient"
)

var _ = register(Rule{
	ID: "analytics-arguments", Severity: Error, Evidence: Observed, Source: preflight,
	Title: "The analytics block has the wrong mix of arguments",
	Why: "Cognito takes `application_arn` alone, or `application_id` with `role_arn` and `external_id`. " +
		"An ARN with only a role gets a warning, since Cognito itself returns that pair.",
	Fix: "Keep `application_arn` alone, or give all of the other three.",
	check: func(p *pass) {
		var given, missing []string
		for _, argument := range []appclient.Argument{appclient.ArgAnalyticsAppID, appclient.ArgAnalyticsRoleARN, appclient.ArgAnalyticsExternalID} {
			switch slot := p.Slot(argument); {
			case slot.IsUnset():
				missing = append(missing, argument.Name())
			case !slot.IsUnknown():
				given = append(given, argument.Name())
			}
		}
		// Terraform can point at an argument in a block, but not at the block.
		at, arn := place{argument: appclient.ArgAnalytics}, appclient.ArgAnalyticsARN.Name()
		for _, field := range slices.Backward(appclient.Fields) {
			if field.Argument.Block() == appclient.ArgAnalytics && !field.In(p.Client).IsUnset() {
				at.argument = field.Argument
			}
		}
		switch {
		case p.AnalyticsARN.IsKnown() && len(given) > 0:
			p.reportf(at.unless(len(given) == 1 && p.AnalyticsRoleARN.IsKnown()),
				"%s has %s, which Cognito takes only alone. Remove %s.", appclient.ArgAnalytics, arn, join(given, "and"))
		case p.Analytics.Is(true) && p.AnalyticsARN.IsUnset() && len(missing) > 0:
			p.reportf(at, "%s lacks %s, so Cognito refuses it. Add what is missing, or use %s alone.", appclient.ArgAnalytics, join(missing, "and"), arn)
		}
	},
})
