// Package lint takes inputs through the readers and the rules, and gathers a report.
package lint

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/appclient"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input/source"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/report"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules"
)

// Options is what the command line chooses.
type Options struct {
	MinSeverity, FailOn rules.Severity
	Disabled            []string
	Config              Config
	Source              source.Options
	Stdin               io.Reader
}

// Run gathers the findings of one command.
type Run struct {
	options Options
	report  report.Report
	// Notices are for standard error, beside the report's failures.
	Notices []string
	paths   displayPaths
	// firstRoots records which root first reached each finding in source, so that another does not repeat it.
	firstRoots map[sameFinding]*source.Root
	// reportedIgnores does the same for comments, which a plan and its source may both lead to.
	reportedIgnores map[sameFinding]bool
}

type sameFinding struct {
	rule    *rules.Rule
	place   report.Place
	message string
}

// New starts a run.
func New(options Options) *Run {
	// What fails the run is never hidden.
	options.MinSeverity = min(options.MinSeverity, options.FailOn)
	options.Source.Excluded = options.Config.excludes
	return &Run{
		options: options, paths: displayPaths{}, firstRoots: map[sameFinding]*source.Root{}, reportedIgnores: map[sameFinding]bool{},
		report: report.Report{FailOn: options.FailOn, Hidden: map[rules.Severity]int{}},
	}
}

// Fail records an input that could not be read.
func (r *Run) Fail(err error) { r.report.Failures = append(r.report.Failures, err.Error()) }

// Report returns the findings in a stable order: by file and client as they were read, and within a client by line.
func (r *Run) Report() *report.Report {
	type client struct{ file, address string }
	order := map[client]int{}
	for _, f := range r.report.Findings {
		if _, seen := order[client{f.File, f.Address}]; !seen {
			order[client{f.File, f.Address}] = len(order)
		}
	}
	slices.SortStableFunc(r.report.Findings, func(a, b report.Finding) int {
		return cmp.Or(strings.Compare(a.File, b.File), order[client{a.File, a.Address}]-order[client{b.File, b.Address}], a.Line-b.Line, int(b.Severity)-int(a.Severity))
	})
	return &r.report
}

// surroundings is where a client was read.
type surroundings struct {
	// file is the JSON file, if any.
	file string
	// root finds the client's source, if that may be at hand.
	root func() *source.Root
	tree *source.Tree
	// isSource holds when the client was evaluated from that source.
	isSource bool
	// onSilence is called when an ignore comment hides a finding.
	onSilence func()
}

// Check runs the rules on a client that has no source.
func (r *Run) Check(target *input.Target) { r.check(target, surroundings{}) }

func (r *Run) check(target *input.Target, in surroundings) {
	r.report.Clients = append(r.report.Clients, target.Address)
	hasUnknowns := target.Subject.Client.HasUnknowns()
	if hasUnknowns {
		r.report.WithUnknowns++
	}
	findings := append(rules.Check(&target.Subject), unknownIgnores(target)...)
	var site *source.Site
	if in.root != nil && (in.isSource || len(findings) > 0) {
		if root := in.root(); root != nil {
			site = root.Site(target.Address)
		}
	}
	if site != nil && in.isSource {
		site.Checked(func(id string) bool {
			rule, err := rules.Find(id)
			return err == nil && (hasUnknowns || rule.Kind == rules.OnChange || rule.Kind == rules.OnPool && target.Subject.Pool == nil)
		})
	}
	for _, finding := range findings {
		if target.IgnoreRules.Has(finding.Rule.ID) {
			continue
		}
		// An unknown ignore_rules may name the rule, and the provider would then let the client through.
		if !target.IgnoreRules.Lacks(finding.Rule.ID) {
			finding.Severity = min(finding.Severity, rules.Warning)
		}
		placed := report.Finding{
			Rule: finding.Rule, Severity: finding.Severity, Address: target.Address, Attribute: target.Attribute(finding.Argument),
			Message: finding.Message, Place: report.Place{File: in.file},
		}
		if site == nil || r.place(&placed, finding, target, site, in) {
			r.add(placed)
		}
	}
}

func unknownIgnores(target *input.Target) (findings []rules.Finding) {
	for _, id := range target.IgnoreRules.Elements() {
		if _, err := rules.Find(id.OrZero()); err != nil && id.IsKnown() && !id.IsSensitive() {
			findings = append(findings, rules.Finding{
				Rule: rules.UnknownRule, Severity: rules.UnknownRule.Severity, Argument: appclient.AttrIgnoreRules, Element: id,
				Message: fmt.Sprintf("%s has an entry that silences nothing: %v", appclient.AttrIgnoreRules, err),
			})
		}
	}
	return findings
}

// add applies the choices of the configuration file and the flags.
func (r *Run) add(finding report.Finding) {
	if chosen, ok := r.options.Config.severities[finding.Rule.ID]; ok {
		finding.Severity = chosen
	}
	switch {
	case finding.Severity == off || slices.Contains(r.options.Disabled, finding.Rule.ID):
	case finding.Severity < r.options.MinSeverity:
		r.report.Hidden[finding.Severity]++
	default:
		r.report.Findings = append(r.report.Findings, finding)
	}
}
