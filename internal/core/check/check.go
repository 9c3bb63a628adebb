// Package check runs the rules on a graph for both the provider and the linter. It applies the ignores and the chosen
// severities, and lets no error rest on a reader's assumption.
package check

import (
	"slices"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
)

// Off is the severity of a rule that is turned off.
const Off analysis.Severity = 0

// Options is what the user chose. The zero Options reports all that the rules find.
type Options struct {
	// Severities replaces the severity of each finding of a rule, by its ID.
	Severities map[string]analysis.Severity
	// Least is the severity below which a finding is only counted, and so need not be located.
	Least analysis.Severity
	// Comments holds the ignore comments. It is nil where there is no source.
	Comments Comments
	// WaitsForIgnores drops a finding that an unknown ignore_rules may name.
	// The provider sees it again once that is known.
	WaitsForIgnores bool
}

// Comments are those in the source that silence a rule.
type Comments interface {
	// Names reports that some comment names a rule.
	Names(rule string) bool
	// Locate gives a finding the first of its locations that no comment silences. It reports whether there is one.
	Locate(finding *Finding) bool
}

func (o Options) levelOf(f *analysis.Finding) analysis.Severity {
	if chosen, isChosen := o.Severities[f.Rule.ID]; isChosen {
		return chosen
	}
	return f.Severity
}

func (o Options) shows(level analysis.Severity) bool { return level != Off && level >= o.Least }

// Finding is a rule's finding as it is to be reported.
type Finding struct {
	analysis.Finding
	// Level is the severity after the user's choices.
	Level analysis.Severity
	// Location is the zero Location if the source is not at hand, or the finding is below the least severity.
	Location Location
}

// Result is what the rules made of a graph.
type Result struct {
	Findings []Finding
	// Unknowns lists the values that kept a rule from running.
	Unknowns []Unknown
	// Gaps lists what else did.
	Gaps []graph.Gap
}

// Run checks every resource of a graph.
func Run(suite *analysis.Suite, g *graph.Graph, options Options) Result {
	return Find(suite, g).Settle(options)
}

// Found is the part of a run that does not depend on the user's choices. It holds for as long as its graph does.
type Found struct {
	graph     *graph.Graph
	findings  []analysis.Finding
	needs     []analysis.Need
	notJudged []Unknown
}

// Find runs the rules. Its result can be kept while the user's choices change.
func Find(suite *analysis.Suite, g *graph.Graph) *Found {
	findings, needs := runRules(suite, g)
	findings, doubts := keepCertain(suite, g, findings)
	return &Found{g, findings, append(needs, doubts...), weighAssumptions(suite, g, findings)}
}

// Settle applies the user's choices to what Find has found.
func (f *Found) Settle(options Options) Result {
	var shown []*graph.Resource
	for i := range f.findings {
		if finding := &f.findings[i]; f.graph.Prepare != nil && options.shows(options.levelOf(finding)) {
			shown = append(shown, finding.Field.Resource)
		}
	}
	if len(shown) > 0 {
		f.graph.Prepare(shown)
	}
	unknowns, gaps := sortNeeds(f.needs, options)
	return Result{Settle(f.findings, options), append(unknowns, f.notJudged...), gaps}
}

func runRules(suite *analysis.Suite, g *graph.Graph) (findings []analysis.Finding, needs []analysis.Need) {
	// Findings are large, so they are copied into one slice only once.
	found := make([][]analysis.Finding, 0, len(g.Resources))
	for _, resource := range g.Resources {
		result := suite.Check(resource)
		found, needs = append(found, result.Findings), append(needs, result.Needs...)
	}
	return slices.Concat(found...), needs
}

// ignores tells whether a resource itself asks to be spared a rule, and whether it may.
func ignores(resource *graph.Resource, rule *analysis.Rule) (does, may bool) {
	list := resource.IgnoredRules
	may = list.IsUnknown()
	for _, entry := range list.Elements() {
		does, may = does || entry.Is(rule.ID), may || entry.Shape().MayBe(rule.ID)
	}
	return does, may && !rule.Scope.IsAboutIgnores
}

// Settle applies the ignores and the severities to what rules found.
func Settle(found []analysis.Finding, options Options) []Finding {
	findings := make([]Finding, 0, len(found))
	for _, f := range found {
		isIgnored, mayBeIgnored := ignores(f.Field.Resource, f.Rule)
		if isIgnored || (mayBeIgnored && options.WaitsForIgnores) {
			continue
		}
		if mayBeIgnored && f.Severity == analysis.Error {
			f.Doubt("An unknown entry of ignore_rules may name this rule.")
		}
		finding := Finding{Finding: f, Level: options.levelOf(&f)}
		isShown := options.shows(finding.Level)
		if isShown {
			ConcealSecrets(&finding.Finding)
		}
		if options.Comments != nil && (isShown || options.Comments.Names(f.Rule.ID)) && !options.Comments.Locate(&finding) {
			continue
		}
		if finding.Level != Off {
			findings = append(findings, finding)
		}
	}
	return findings
}
