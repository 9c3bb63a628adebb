package lint

import (
	"cmp"
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/view"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/fspath"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input/app"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input/config"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/linter/report"
)

// Collector gathers findings, gaps and failures into a report. It is all of an input.Consumer but Take.
type Collector struct {
	// Notices are for standard error, beside the report's failures.
	Notices []string
	Configs *config.Finder

	// least is the severity below which findings are only counted.
	least  analysis.Severity
	paths  fspath.DisplayPaths
	report report.Report
	// findings are those of the report, with what is not settled until all inputs are read.
	findings []*pending
	merged   map[sameFinding]*pending
	hidden   map[sameFinding]bool
	gaps     []*pendingGap
	causes   map[sameCause]*pendingGap
	// otherEnds holds the root, the file and the cause of each gap for something that is out of sight.
	otherEnds map[[3]string]bool
	// clients holds each client of each root, and whether it had unknown values.
	clients      map[clientKey]bool
	pools        map[clientKey]bool
	environments int
	code         readCode
	sharing      *sharing
	// accepted is nil without a baseline.
	accepted *accepted
	// numbered counts the findings of each subject in the deployment at hand.
	numbered struct {
		from   *input.Deployment
		counts map[string]int
	}
}

type clientKey struct{ root, address string }

// NewCollector shows what is at or above either severity.
func NewCollector(configs *config.Finder, least, failOn analysis.Severity) *Collector {
	return &Collector{
		Configs: configs, least: min(least, failOn), paths: fspath.DisplayPaths{},
		report: report.Report{FailOn: failOn, Hidden: map[analysis.Severity]int{}},
		merged: map[sameFinding]*pending{}, hidden: map[sameFinding]bool{}, causes: map[sameCause]*pendingGap{},
		clients: map[clientKey]bool{}, pools: map[clientKey]bool{}, sharing: newSharing(),
		otherEnds: map[[3]string]bool{},
		code:      readCode{homes: map[string]string{}, trees: map[string]*app.Tree{}},
	}
}

// Fail records an input that could not be read.
func (r *Collector) Fail(err error) { r.report.Failures = withNew(r.report.Failures, err.Error()) }

// Note records something for standard error.
func (r *Collector) Note(notice string) { r.Notices = append(r.Notices, notice) }

// Skip records a gap that belongs to no deployment.
func (r *Collector) Skip(gap graph.Gap) { r.AddGaps([]graph.Gap{gap}, &input.Deployment{}) }

// CountEnvironment takes each deployment before its findings. It decides whether those need to name their environments.
func (r *Collector) CountEnvironment(d *input.Deployment) {
	if r.accepted != nil {
		r.accepted.noteChecked(d)
	}
	if d.Source != nil {
		r.sharing.count(d)
		r.environments++
		r.report.HasEnvironments = r.environments > 1 || d.Via != "" || d.Source.Options.Workspace != ""
	}
}

// HasEnvironments reports what CountEnvironment has decided.
func (r *Collector) HasEnvironments() bool { return r.report.HasEnvironments }

// CountClient counts a client of a root once, however many environments it is checked in.
func (r *Collector) CountClient(client *graph.Resource, from *input.Deployment) {
	key := clientKey{from.Root, client.Address}
	hadUnknowns, isCounted := r.clients[key]
	if !isCounted || from.Root == "" {
		r.report.Clients, hadUnknowns = append(r.report.Clients, client.Address), false
	}
	hasUnknowns := view.ClientOf(client).Client.HasUnknowns()
	if hasUnknowns && !hadUnknowns {
		r.report.WithUnknowns++
	}
	r.clients[key] = hadUnknowns || hasUnknowns
}

// CountPool is the same for a pool.
func (r *Collector) CountPool(pool *graph.Resource, from *input.Deployment) {
	if key := (clientKey{from.Root, pool.Address}); !r.pools[key] || from.Root == "" {
		r.pools[key] = true
		r.report.Pools++
	}
}

// Report returns the findings by file and line, with those of one resource together.
func (r *Collector) Report() *report.Report {
	result := r.report
	type resource struct{ file, address string }
	// The instances of one block share their lines, and stay in the order in which they were read.
	type position struct{ firstLine, read int }
	positions := map[resource]position{}
	result.Findings = fold(r.findings, r.sharing)
	for _, p := range result.Findings {
		at, isSeen := positions[resource{p.File, p.Address}]
		if !isSeen {
			at = position{p.Line, len(positions)}
		}
		positions[resource{p.File, p.Address}] = position{min(at.firstLine, p.Line), at.read}
	}
	slices.SortStableFunc(result.Findings, func(a, b report.Finding) int {
		one, other := positions[resource{a.File, a.Address}], positions[resource{b.File, b.Address}]
		return cmp.Or(strings.Compare(a.File, b.File), one.firstLine-other.firstLine, one.read-other.read,
			a.Line-b.Line, int(b.Severity)-int(a.Severity))
	})
	result.Unchecked, result.Baseline, result.Paths = r.unchecked(), r.accepted.outcome(), map[string]string{}
	for path, shown := range r.paths {
		result.Paths[shown] = path
	}
	return &result
}
