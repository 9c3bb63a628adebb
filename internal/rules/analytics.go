package rules

import "github.com/terraformprovidercognito/terraform-provider-cognito/internal/appclient"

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
		at, arn := p.at(appclient.ArgAnalytics), appclient.ArgAnalyticsARN.Name()
		switch {
		case p.AnalyticsARN.IsKnown() && len(given) > 0:
			p.reportf(at.unless(len(given) == 1 && p.AnalyticsRoleARN.IsKnown()),
				"%s has %s, which Cognito takes only alone. Remove %s.", at.argument, arn, join(given, "and"))
		case p.Analytics.Is(true) && p.AnalyticsARN.IsUnset() && len(missing) > 0:
			p.reportf(at, "%s lacks %s, so Cognito refuses it. Add what is missing, or use %s alone.", at.argument, join(missing, "and"), arn)
		}
	},
})
