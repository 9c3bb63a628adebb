package provider

import (
	"errors"
	"fmt"
	"strings"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/path"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/appclient"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules"
)

func pathOf(argument appclient.Argument) path.Path {
	if block := argument.Block(); block != "" {
		return path.Root(string(block)).AtListIndex(0).AtName(argument.Name())
	}
	return path.Root(string(argument))
}

// findings runs the client rules, or with a pool the pool rules, and returns those of at least this severity.
func (v *clientValues) findings(pool *appclient.Pool, least rules.Severity) (diags diag.Diagnostics) {
	for _, finding := range rules.Check(&appclient.Subject{Client: v.Client, Pool: pool}) {
		rule := finding.Rule
		// An unknown ignore_rules may yet name the rule, so the finding waits until it is known.
		if finding.Severity < least || (rule.Kind == rules.OnPool) != (pool != nil) || !v.IgnoreRules.Lacks(rule.ID) {
			continue
		}
		// Terraform validates without the state, so a client that already has a secret looks like a new one.
		if strings.HasSuffix(finding.Message, rules.AddSecret) && v.GenerateSecret.IsUnset() {
			finding.Message += "\n\nAn imported or moved client that already has a secret is not replaced by that."
		}
		summary, detail := summaryOf(rule), finding.Message+"\n\n"+rule.URL()
		if finding.Severity == rules.Error {
			diags.AddAttributeError(pathOf(finding.Argument), summary, detail)
		} else {
			diags.AddAttributeWarning(pathOf(finding.Argument), summary, detail)
		}
	}
	return diags
}

func summaryOf(rule *rules.Rule) string { return fmt.Sprintf("%s [%s]", rule.Title, rule.ID) }

// sentence starts an error's text with a capital.
func sentence(err error) string {
	text := err.Error()
	return strings.ToUpper(text[:1]) + text[1:]
}

// describeFailure adds, after a lost reply, what may have been created and what to do about it.
func describeFailure(err error, advise func(candidate string) string) string {
	unconfirmed, ok := errors.AsType[*cognito.UnconfirmedError](err)
	if !ok {
		return sentence(err)
	}
	text := sentence(err) + "\n\nThe request was not repeated, since that could make a duplicate. "
	switch {
	case len(unconfirmed.Candidates) > 0:
		text += "It may have created:\n"
		for _, candidate := range unconfirmed.Candidates {
			text += "\n  " + advise(candidate)
		}
	case unconfirmed.SearchError != nil:
		text += fmt.Sprintf("Looking for its result failed too (%v). Look for it before you apply again:\n\n  %s", unconfirmed.SearchError, advise("<ID>"))
	default:
		text += "Nothing new has appeared in Cognito, so you can apply again."
	}
	return text
}
