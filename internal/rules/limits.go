package rules

import (
	"slices"
	"unicode/utf8"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/appclient"
)

var _ = register(Rule{
	ID: "allowed-values", Severity: Error, Evidence: Documented, Source: apiModel,
	Title:         "A value is not one that Cognito knows",
	Why:           "Grants, auth flows, time units and the ENABLED switches each take a fixed list of words, and case matters.",
	Fix:           "Use one of the values that the argument's documentation lists.",
	seesMalformed: true,
	check: func(p *pass) {
		p.eachFault(appclient.WrongValue, func(limit appclient.Limit, value string, at place) {
			p.reportf(at, "%s, which Cognito refuses. %s", p.holds(at), suggest(value, limit.Values, "Use "+list(limit.Values, "or")+"."))
		})
	},
})

var _ = register(Rule{
	ID: "value-length", Severity: Error, Evidence: Observed, Source: apiModel + "; " + awsTracker + "#41171",
	Title:         "A value is empty or has the wrong length",
	Why:           "Cognito limits the length of each name, URL, scope and secret. It counts characters, not bytes.",
	Fix:           "Change the value's length. To leave an argument out, write null instead of an empty string.",
	seesMalformed: true,
	check: func(p *pass) {
		p.eachFault(appclient.WrongLength, func(limit appclient.Limit, value string, at place) {
			length, allowed := utf8.RuneCountInString(value), limit.Length
			switch {
			case limit.Argument == appclient.ArgSuppliedSecret:
				at.sensitive = false
				p.reportf(at, "%s must have %d to %d characters, or Cognito refuses it. Supply a secret of that length.", at.argument, allowed.Min, allowed.Max)
			case length == 0:
				p.reportf(at, "%s, and Cognito refuses an empty string there. Give it a value, or leave it out.", p.holds(at))
			default:
				p.reportf(at, "%s, which is %d characters long, and Cognito allows %d to %d. Use a value of that length.", p.holds(at), length, allowed.Min, allowed.Max)
			}
		})
	},
})

var _ = register(Rule{
	ID: "value-pattern", Severity: Error, Evidence: Documented, Source: apiModel,
	Title:         "A value has a character or a form that Cognito refuses",
	Why:           "Each string must match a pattern as a whole. A slash in a name, or a space in a URL or a scope, is enough to fail.",
	Fix:           "Remove the character, or percent-encode it in a URL.",
	seesMalformed: true,
	check: func(p *pass) {
		p.eachFault(appclient.WrongForm, func(limit appclient.Limit, _ string, at place) {
			if limit.Argument == appclient.ArgSuppliedSecret {
				at.sensitive = false
				p.reportf(at, "%s has a character that Cognito refuses. Use %s.", at.argument, limit.Form.Description)
				return
			}
			p.reportf(at, "%s, which Cognito refuses. Use %s.", p.holds(at), limit.Form.Description)
		})
	},
})

var _ = register(Rule{
	ID: "too-many-values", Severity: Error, Evidence: Documented, Source: apiModel,
	Title:         "A list has more values than Cognito allows",
	Why:           "Cognito limits the number of callback URLs, logout URLs and scopes of one client.",
	Fix:           "Remove some, or split the application over several clients.",
	seesMalformed: true,
	check: func(p *pass) {
		for _, limit := range appclient.Limits {
			if count := excessCount(p.Client, limit); count > 0 {
				p.reportf(p.at(limit.Argument), "%s has %d values, and Cognito allows %d. %s", limit.Argument, count, limit.MaxCount, p.rule.Fix)
			}
		}
	},
})

// excessCount is the size of a set that is too large, or 0. Unknown elements may repeat others, so they do not count.
func excessCount(client *appclient.Client, limit appclient.Limit) int {
	if set, ok := client.Slot(limit.Argument).(*appclient.Set); ok && limit.MaxCount > 0 && len(set.Elements()) > limit.MaxCount {
		if count := len(set.Strings()); count > limit.MaxCount {
			return count
		}
	}
	return 0
}

func (p *pass) eachFault(fault appclient.Fault, report func(appclient.Limit, string, place)) {
	for _, limit := range appclient.Limits {
		for value, at := range p.each(limit.Argument) {
			if limit.Fault(value) == fault {
				report(limit, value, at)
			}
		}
	}
}

// withoutMalformed makes each value that breaks the API model unknown, so that one typo gives one finding.
func withoutMalformed(client *appclient.Client) (wellFormed *appclient.Client, found bool) {
	wellFormed = client
	for _, limit := range appclient.Limits {
		found = found || excessCount(client, limit) > 0
		malformed := func(value appclient.String) bool {
			return value.IsKnown() && limit.Fault(value.OrZero()) != appclient.NoFault
		}
		values := stringsIn(client.Slot(limit.Argument))
		if !slices.ContainsFunc(values, malformed) {
			continue
		}
		if wellFormed == client {
			wellFormed = new(*client)
		}
		found = true
		if set, ok := wellFormed.Slot(limit.Argument).(*appclient.Set); ok {
			*set = appclient.SetOf(append(slices.DeleteFunc(slices.Clone(values), malformed), appclient.Unknown[string]())...)
		} else {
			wellFormed.Slot(limit.Argument).Forget()
		}
	}
	return wellFormed, found
}
