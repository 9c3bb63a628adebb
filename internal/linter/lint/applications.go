package lint

import (
	"bytes"
	"cmp"
	"slices"
	"sync"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/view"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/check"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/fspath"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input/app"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input/config"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/linter/ignores"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules"
)

// Code is what the applications that are tied to one deployment do, and what the rules find in that.
type Code struct {
	Uses []*graph.Resource
	// Findings has the first of each mistake.
	Findings []analysis.Finding
	// occurrences has all, since a comment or a baseline may hide one and not the next.
	occurrences []occurrence
}

// checkApplications runs once all Terraform is read, since code that names no client may be meant for any.
func (r *Run) checkApplications() {
	code := r.ReadCode(r.withCode)
	for _, d := range r.withCode {
		// What only the code needs of a deployment is evaluated late, and may bring gaps of its own.
		r.AddGaps(d.Graph.Gaps, d)
		options := r.checkOptions(d)
		findings := slices.Concat(r.weighPurposes(d), r.checkWithCode(d, options))
		// Fingerprints number equal findings, and those that version 1 recorded must keep their numbers.
		for _, isUnrecorded := range []bool{false, true} {
			for _, o := range code[d].occurrences {
				if o.isUnrecorded != isUnrecorded {
					continue
				}
				for _, f := range check.Settle([]analysis.Finding{o.Finding}, options) {
					r.add(&f, d, &o)
					findings = append(findings, f)
				}
			}
		}
		if r.options.Observer != nil {
			r.options.Observer.TakeCode(d, code[d].Uses, findings)
		}
	}
	r.addIdleBlocks(code)
}

var rulesAwaitingCode = sync.OnceValue(func() *analysis.Suite {
	return rules.Suite().Only(slices.DeleteFunc(rules.Suite().All(), func(rule *analysis.Rule) bool { return !rule.AwaitsCode }))
})

// checkWithCode runs the rules on Terraform that have waited for the code.
func (r *Run) checkWithCode(d *input.Deployment, options check.Options) []check.Finding {
	if without := d.Graph.Without; without != nil {
		defer func() { d.Graph.Without = without }()
		d.Graph.Without = func(dropped []graph.Assumption) *graph.Graph {
			other := without(dropped)
			if other != nil {
				view.ShareCode(d.Graph, other)
			}
			return other
		}
	}
	findings := check.Run(rulesAwaitingCode(), d.Graph, options).Findings
	for i := range findings {
		r.Add(&findings[i], d)
	}
	return findings
}

// ReadCode reads the applications beside some deployments. It lists what it cannot read or tie as unchecked.
func (r *Collector) ReadCode(deployments []*input.Deployment) map[*input.Deployment]*Code {
	code, byTree := map[*input.Deployment]*Code{}, map[*app.Tree][]*input.Deployment{}
	var trees []*app.Tree
	for _, d := range deployments {
		tree := r.codeOf(d)
		if byTree[tree] == nil {
			trees = append(trees, tree)
		}
		code[d], byTree[tree] = &Code{}, append(byTree[tree], d)
	}
	for _, tree := range trees {
		r.checkTree(tree, byTree[tree], code)
	}
	return code
}

func (r *Collector) checkTree(tree *app.Tree, inputs []*input.Deployment, code map[*input.Deployment]*Code) {
	var deployments []*app.Deployment
	inputOf := map[*app.Deployment]*input.Deployment{}
	for _, d := range inputs {
		pairings := d.Graph.Pairings
		if pairings == nil {
			pairings = []*graph.Graph{d.Graph}
		}
		for _, g := range pairings {
			tied := forTying(d, g)
			deployments, inputOf[tied] = append(deployments, tied), d
		}
	}
	tiedUses, untied := tree.Tie(deployments)
	checked, told := map[*app.Application]bool{}, toldMistakes{}
	weigher := assumptionWeigher{tree, map[readingWithout]map[sameMistake]bool{}}
	var lost codeGaps
	for _, tied := range tiedUses {
		r.describeUses(tied)
	}
	tree.ShowPools(deployments, tiedUses, untied)
	for _, tied := range tiedUses {
		checked[tied.Application] = true
		for _, c := range tied.Cases {
			if own := code[inputOf[c.Deployment]]; !tied.IsOnlyForVariables {
				own.Uses = append(own.Uses, c.Use)
			}
		}
		for _, inEachCase := range judge(tied, &lost) {
			first := mistakeOf(inEachCase[0], tied, inputOf[tied.Cases[0].Deployment])
			basis, restsOnIt := weigher.basisOf(first)
			for i, f := range inEachCase {
				d := inputOf[tied.Cases[i].Deployment]
				if i > 0 && tied.Cases[i].Deployment == tied.Cases[i-1].Deployment {
					continue
				}
				isFirst, isNewPlace := told.add(mistakeOf(f, tied, d), f)
				if !isNewPlace {
					continue
				}
				isUnrecorded := tied.Use.IsCopy || d != first.deployment || f.Message != told[first].message
				if restsOnIt {
					f.Doubt(basis.Text)
				}
				if restsOnIt && basis.Odds == graph.Unlikely {
					f.Severity = analysis.Note
				}
				if addFiles(f, tied, d); isFirst {
					addFilesWithComments(tied.Application, d)
				}
				code[d].occurrences = append(code[d].occurrences, occurrence{f, told[first], isUnrecorded})
				if isFirst && d == first.deployment {
					code[d].Findings = append(code[d].Findings, f)
				}
			}
		}
	}
	r.report.Applications += len(checked)
	r.addUnreadCode(tree, untied, lost, inputs[0])
	for _, d := range deployments {
		r.addUnlocated(d.Unlocated, inputOf[d])
	}
}

// describeUses gives each use its application's address, and marks those that may be meant for another client too.
func (r *Collector) describeUses(tied app.TiedUse) {
	first, hasSeveral := map[*app.Deployment]*graph.Resource{}, map[*app.Deployment]bool{}
	for _, c := range tied.Cases {
		target := cmp.Or(view.UseOf(c.Use).Client, view.UseOf(c.Use).Pool)
		first[c.Deployment] = cmp.Or(first[c.Deployment], target)
		hasSeveral[c.Deployment] = hasSeveral[c.Deployment] || first[c.Deployment] != target
	}
	for _, c := range tied.Cases {
		c.Use.Address = r.paths.Of(tied.Application.Dir)
		view.UseOf(c.Use).IsCandidate = hasSeveral[c.Deployment]
	}
}

// addFiles adds the files of a finding to the deployment's tree, for their lines and their ignore comments.
func addFiles(f analysis.Finding, tied app.TiedUse, d *input.Deployment) {
	for _, location := range check.Locate(f.Field) {
		for _, at := range location.Passes {
			addFile(tied.Application, tied.Application.File(at.Filename), d)
		}
	}
}

func addFile(a *app.Application, file *syntax.File, d *input.Deployment) {
	if file == nil || d.Tree.File(file.Path) != nil {
		return
	}
	added := d.Tree.AddForeign(file.Path, file.Text, file.FindLiterals(), file.Comments(ignores.Marker))
	if at, isInline := a.WrittenAt(file.Path); isInline {
		added.GeneratedBy = &at
	}
}

// addFilesWithComments lets a comment that names no rule be found, wherever in an application it stands.
func addFilesWithComments(a *app.Application, d *input.Deployment) {
	for _, file := range a.Files {
		if bytes.Contains(file.Text, []byte(ignores.Marker)) {
			addFile(a, file, d)
		}
	}
}

// declaredClients reads the application blocks. Of several for one file, that with the longest path counts.
func declaredClients(d *input.Deployment) func(path string) string {
	blocks := slices.Clone(d.Config.Applications)
	slices.SortStableFunc(blocks, func(a, b *config.Application) int { return len(b.Path) - len(a.Path) })
	hasClient := map[*config.Application]bool{}
	for _, block := range blocks {
		hasClient[block] = slices.ContainsFunc(d.Graph.InView(kinds.Client), func(client *graph.Resource) bool {
			return view.NamesClient(block.Client, client)
		})
		block.IsMatched = block.IsMatched || hasClient[block]
	}
	return func(path string) (client string) {
		for _, block := range blocks {
			switch {
			case !fspath.IsWithin(block.Path, path):
			case hasClient[block] && block.Include(d.Names()):
				return block.Client
			default:
				client = app.Elsewhere
			}
		}
		return client
	}
}
