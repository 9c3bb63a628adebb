// Package lint checks the deployments that the readers hand it, merges the findings of their environments into a
// report, and runs the rounds of --fix.
package lint

import (
	"io"
	"maps"
	"slices"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/check"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input/config"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/linter/fix"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/linter/ignores"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/deploy"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/load"
)

// Options is what the command line chooses.
type Options struct {
	MinSeverity, FailOn analysis.Severity
	Disabled            []string
	// ConfigFile is "" for the nearest one of each folder.
	ConfigFile string
	Deploy     deploy.Options
	Stdin      io.Reader
	// SkipsApplications leaves the code of applications unread.
	SkipsApplications bool
	// Baseline may be nil.
	Baseline *Baseline
	// Observer may be nil.
	Observer Observer
}

// Observer is shown each deployment with its findings, before those are merged.
type Observer interface {
	TakeTerraform(*input.Deployment, []check.Finding)
	TakeCode(d *input.Deployment, uses []*graph.Resource, findings []check.Finding)
}

// Run is one linting of some inputs. It is an input.Consumer.
type Run struct {
	*Collector
	options Options
	// edited holds the text of the files that --fix has changed so far, which is not on the disk yet.
	edited map[string][]byte
	// comments holds the ignore comments of each tree of source.
	comments map[*load.Tree]*ignores.Comments
	// checked lists the deployments of source, with their fixes.
	checked []fix.Checked
	// withCode lists the deployments that applications may be tied to.
	withCode []*input.Deployment
	waiting  map[*input.Deployment]waiting
	// source is the tree of the folders that were named, or nil.
	source *load.Tree
	// find runs the rules on a graph.
	find func(*graph.Graph) *check.Found
}

// New starts a run. It fails if --config cannot be read.
func New(options Options) (*Run, error) {
	configs, err := config.NewFinder(options.ConfigFile, rules.Suite())
	return newRun(options, configs), err
}

func newRun(options Options, configs *config.Finder) *Run {
	r := &Run{
		Collector: NewCollector(configs, options.MinSeverity, options.FailOn), options: options,
		comments: map[*load.Tree]*ignores.Comments{}, waiting: map[*input.Deployment]waiting{},
		find: func(g *graph.Graph) *check.Found { return check.Find(rules.Suite(), g) },
	}
	if options.Baseline != nil {
		r.useBaseline()
	}
	return r
}

// Lint reads each path, telling its kind by its content. It fails if a --var-file or a configuration cannot be read.
func (r *Run) Lint(paths []string) error {
	folders, err := r.reader().Read(paths)
	if err != nil {
		return err
	}
	r.conclude(folders)
	fix.Verifier{Reader: folders.Source, MayEdit: folders.MayEdit, IsPartial: folders.IsPartial}.Verify(r.checked)
	return r.Configs.Failure
}

func (r *Run) reader() input.Reader {
	return input.Reader{
		Consumer: r, Configs: r.Configs, Deploy: r.options.Deploy, Stdin: r.options.Stdin,
		IgnoreMarker: ignores.Marker, Edited: r.edited,
	}
}

// conclude does what takes all deployments.
func (r *Run) conclude(folders *input.Folders) {
	r.source = folders.Source.Tree
	r.noteAsked(folders)
	r.checkApplications()
	r.settleComments(folders)
	r.addUnmatchedSignIns()
	r.noteOtherEnvironments()
}

// Take checks one deployment.
func (r *Run) Take(d *input.Deployment) {
	r.CountEnvironment(d)
	options := r.checkOptions(d)
	result := r.find(d.Graph).Settle(options)
	for _, client := range d.Graph.All(kinds.Client) {
		r.CountClient(client, d)
		result.Findings = append(result.Findings, check.Settle(checkSignIns(client, d), options)...)
	}
	for _, pool := range d.Graph.All(kinds.Pool) {
		r.CountPool(pool, d)
	}
	if !r.options.SkipsApplications && r.MayHaveCode(d) {
		r.withCode = append(r.withCode, d)
		result.Findings = slices.DeleteFunc(result.Findings, func(f check.Finding) bool { return f.Rule.AwaitsCode })
		own := waiting{checked: -1}
		if d.Source != nil {
			own.checked = len(r.checked)
		}
		result.Findings, own.findings = setAside(result.Findings, d, options)
		r.waiting[d] = own
	}
	if r.options.Observer != nil {
		r.options.Observer.TakeTerraform(d, result.Findings)
	}
	r.AddGaps(d.Graph.Gaps, d)
	var fixes []*fix.Fix
	for i := range result.Findings {
		fixes = append(fixes, r.Add(&result.Findings[i], d)...)
	}
	r.AddGaps(result.Gaps, d)
	r.addUnknowns(result.Unknowns, d)
	r.addOtherEnds(d)
	switch {
	case d.Source != nil:
		r.checked = append(r.checked, fix.Checked{Deployment: *d.Source, Fixes: fixes})
		r.commentsOf(d).NoteChecked(d.Graph)
	case len(d.Graph.Resources) > 0 && d.Graph.Resources[0].Declare != nil:
		// A plan is one environment, so it cannot show that a comment is unused.
		r.addFaultyComments(d, func(string) bool { return false })
	}
}

func (r *Run) checkOptions(d *input.Deployment) check.Options {
	severities := map[string]analysis.Severity{}
	maps.Copy(severities, d.Config.Severities)
	for _, id := range r.options.Disabled {
		severities[id] = check.Off
	}
	options := check.Options{Severities: severities, Least: r.least}
	if d.Tree != nil {
		options.Comments = r.commentsOf(d)
	}
	return options
}
