package report

import (
	"encoding/json"
	"fmt"
	"io"
	"text/tabwriter"

	"github.com/mitchellh/go-wordwrap"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules"
)

// ListRules writes a line for each rule.
func ListRules(w io.Writer, all []*rules.Rule) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	for _, rule := range all {
		if _, err := fmt.Fprintf(table, "%s\t%s\t%s\t%s\n", rule.ID, rule.Severity, rule.Kind, rule.Title); err != nil {
			return err
		}
	}
	return table.Flush()
}

// ListRulesAsJSON writes all that is known of each rule.
func ListRulesAsJSON(w io.Writer, all []*rules.Rule) error {
	described := make([]map[string]string, len(all))
	for i, rule := range all {
		described[i] = map[string]string{
			"id": rule.ID, "severity": rule.Severity.String(), "kind": rule.Kind.String(), "title": rule.Title,
			"why": rule.Why, "fix": rule.Fix, "evidence": string(rule.Evidence), "source": rule.Source, "url": rule.URL(),
		}
	}
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(described)
}

// ExplainRule writes one rule's documentation.
func ExplainRule(w io.Writer, rule *rules.Rule) error {
	const width = 100
	_, err := io.WriteString(w, wordwrap.WrapString(fmt.Sprintf("%s (%s): %s\n\nWhy: %s\n\nFix: %s\n\nEvidence: %s. Source: %s.\n\n%s\n",
		rule.ID, rule.Severity, rule.Title, rule.Why, rule.Fix, rule.Evidence, rule.Source, rule.URL()), width))
	return err
}
