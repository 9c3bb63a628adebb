package report

import (
	"bufio"
	"cmp"
	"encoding/json"
	"fmt"
	"net/url"
	"slices"
	"strings"

	"github.com/owenrumney/go-sarif/v3/pkg/report/v210/sarif"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules"
)

// escapeLinks keeps text from an input from becoming one of SARIF's [text](target) links.
func escapeLinks(message string) string {
	if !strings.Contains(message, "](") {
		return message
	}
	return strings.NewReplacer(`\`, `\\`, "[", `\[`, "]", `\]`).Replace(message)
}

func writeSARIF(w *bufio.Writer, r *Report) error {
	run, all := sarif.NewRunWithInformationURI(Tool, rules.ReferenceURL), rules.All()
	run.Tool.Driver.WithVersion(r.Version)
	run.ColumnKind = new("unicodeCodePoints")
	for _, rule := range all {
		run.Tool.Driver.AddRule(describeRule(rule))
	}
	for i := range r.Findings {
		f := &r.Findings[i]
		location := locate(f.Place)
		if f.Address != "" {
			location.AddLogicalLocation(sarif.NewLogicalLocation().WithFullyQualifiedName(f.Address).WithKind("resource"))
		}
		// The library's AddResult searches the rules for each result.
		run.Results = append(run.Results, sarif.NewRuleResult(f.Rule.ID).WithRuleIndex(slices.Index(all, f.Rule)).WithLevel(f.Severity.String()).
			WithMessage(sarif.NewTextMessage(escapeLinks(f.fullMessage()))).AddLocation(location))
	}
	run.AddInvocation(sarif.NewInvocation().WithExecutionSuccessful(len(r.Failures) == 0))
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(sarif.NewReport().AddRun(run))
}

func describeRule(rule *rules.Rule) *sarif.ReportingDescriptor {
	help := fmt.Sprintf("%s\n\nFix: %s\n\nEvidence: %s (%s).", rule.Why, rule.Fix, rule.Evidence, rule.Source)
	return sarif.NewRule(rule.ID).WithName(rule.ID).WithHelpURI(rule.URL()).
		WithShortDescription(sarif.NewMultiformatMessageString().WithText(rule.Title)).
		WithFullDescription(sarif.NewMultiformatMessageString().WithText(rule.Why)).
		WithHelp(sarif.NewMultiformatMessageString().WithText(help).WithMarkdown(help)).
		WithDefaultConfiguration(sarif.NewReportingConfiguration().WithLevel(rule.Severity.String()))
}

// locate always gives a file and a line, since GitHub refuses a result without them.
func locate(place Place) *sarif.Location {
	uri := url.URL{Path: cmp.Or(place.File, "stdin")}
	region := sarif.NewRegion().WithStartLine(max(place.Line, 1)).WithStartColumn(max(place.Column, 1))
	return sarif.NewLocationWithPhysicalLocation(sarif.NewPhysicalLocation().WithArtifactLocation(sarif.NewSimpleArtifactLocation(uri.String())).WithRegion(region))
}
