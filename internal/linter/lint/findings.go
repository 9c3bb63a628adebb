package lint

import (
	"cmp"
	"slices"

	"github.com/hashicorp/hcl/v2"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis/phrase"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/check"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/redact"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/linter/fix"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/linter/report"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/edit"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/load"
)

// pending is a finding whose fixes may yet turn out unsafe.
type pending struct {
	report.Finding
	// fixes holds, for each of the finding's fixes, the forms that it takes in all its environments.
	fixes [][]*fix.Fix
	// cause is that of analysis.Finding.
	cause    string
	isOfPlan bool
	// unused is the purpose of a setting that nothing uses, or nil.
	unused *analysis.Purpose
	// mistakeInCode is the message of the first finding of that mistake, or "" for a finding in Terraform.
	mistakeInCode phrase.Text
	// messageIfShared may be "", and caller nil.
	messageIfShared string
	caller          *callerPlace
}

func (p *pending) isSafe(i int) bool {
	return !slices.ContainsFunc(p.fixes[i], func(f *fix.Fix) bool { return !f.IsSafe })
}

func (p *pending) settle(s *sharing) report.Finding {
	f := p.Finding
	f.Fixes, f.Related = slices.Clone(f.Fixes), slices.Clone(f.Related)
	for i := range f.Fixes {
		f.Fixes[i].IsSafe = p.isSafe(i)
	}
	s.apply(&f, p)
	return f
}

// sameFinding holds all that a report shows of a finding. Those of several environments merge only if it is equal.
type sameFinding struct {
	rule                     *analysis.Rule
	severity                 analysis.Severity
	address, message, origin string
	place, originPlace       report.Place
}

// Add takes a finding of a deployment, and returns its fixes.
func (r *Collector) Add(f *check.Finding, from *input.Deployment) []*fix.Fix {
	return r.add(f, from, nil)
}

// add takes nil for a finding that is no occurrence of a mistake in code.
func (r *Collector) add(f *check.Finding, from *input.Deployment, inCode *occurrence) []*fix.Fix {
	resource := f.Field.Resource
	if f.IsUndecided {
		r.AddGaps([]graph.Gap{{Field: &f.Field, Reason: f.Spell(f.Message)}}, from)
		return nil
	}
	if f.Level < r.least {
		if r.accepted != nil {
			r.accepted.noteHidden(r.identityOf(&f.Finding, from), findingOwner{from: from, resource: resource})
		}
		key := sameFinding{rule: f.Rule, address: resource.Address, message: string(f.Message), origin: from.Root}
		if f.IsUnused {
			key.rule, key.message = nil, f.Purpose.WhyHarmless
		}
		if from.Root == "" || !r.hidden[key] {
			r.report.Hidden[f.Level]++
		}
		if from.Root != "" {
			r.hidden[key] = true
		}
		return nil
	}
	if r.Configs.Excludes(f.Location.At.Filename) {
		return nil
	}
	id := r.identityOf(&f.Finding, from)
	shown := report.Finding{
		Rule: f.Rule, Severity: f.Level, Address: resource.Address, Message: f.Spell(f.Message),
		Attribute: cmp.Or(f.Parameter, resource.Spell(f.Field.Path)),
		Place:     r.placeIn(from, f.Location.At), Origin: f.Location.Origin,
		OriginPlace: r.placeOf(from.Tree, f.Location.OriginAt), Fingerprint: id.fingerprint(),
	}
	if r.accepted.covers(&shown, id, findingOwner{from, resource, shown.File}, inCode) {
		return nil
	}
	shown.Excerpt = excerptFor(&f.Finding, from.Tree, f.Location.At)
	for _, related := range f.Related {
		place := r.placeIn(from, firstLocation(related.Field))
		shown.Related = append(shown.Related,
			report.Related{Role: related.Role, Address: related.Field.Resource.Address, Place: place})
	}
	fixes := fix.Resolve(from.Tree, f)
	for _, resolved := range fixes {
		// Only a folder is read whole, so only there can it be told what else a fix would change.
		resolved.IsSafe = resolved.IsSafe && from.Root != ""
	}
	r.sharing.note(f, fixes, from)
	merged := r.merge(shown, fixes, from)
	merged.messageIfShared, merged.caller = f.Spell(f.MessageIfShared), r.callerPlaceOf(f, from)
	merged.cause, merged.isOfPlan = f.Cause, from.Source == nil
	if f.IsUnused {
		merged.unused = f.Purpose
	}
	if inCode != nil {
		merged.mistakeInCode = inCode.of.message
	} else if resource.Kind == kinds.Use {
		merged.mistakeInCode = f.Message
	}
	return fixes
}

// merge puts, in place of each fix, an equal one that another environment has brought.
func (r *Collector) merge(shown report.Finding, fixes []*fix.Fix, from *input.Deployment) *pending {
	key := sameFinding{shown.Rule, shown.Severity, shown.Address, shown.Message, shown.Origin, shown.Place,
		shown.OriginPlace}
	p := r.merged[key]
	isMergeable := from.Root != "" || shown.Address == ""
	if p == nil || !isMergeable || len(p.fixes) != len(fixes) {
		p = &pending{Finding: shown, fixes: make([][]*fix.Fix, len(fixes))}
		for _, resolved := range fixes {
			p.Fixes = append(p.Fixes, report.Fix{Description: resolved.Description, Edits: r.editsOf(from.Tree, resolved.Edits)})
		}
		r.findings = append(r.findings, p)
		if isMergeable {
			r.merged[key] = p
		}
	}
	for i, resolved := range fixes {
		if same := slices.IndexFunc(p.fixes[i], resolved.Equals); same >= 0 {
			fixes[i] = p.fixes[i][same]
		} else {
			p.fixes[i] = append(p.fixes[i], resolved)
		}
	}
	// The findings of one environment come in a row.
	if last := len(p.Environments) - 1; from.Environment != "" && (last < 0 || p.Environments[last] != from.Environment) {
		p.Environments = append(p.Environments, from.Environment)
	}
	return p
}

func firstLocation(field graph.Field) hcl.Range {
	if locations := check.Locate(field); len(locations) > 0 {
		return locations[0].At
	}
	return hcl.Range{}
}

// placeOf takes nil for the tree.
func (r *Collector) placeOf(tree *load.Tree, at hcl.Range) report.Place {
	if at.Filename == "" {
		return report.Place{}
	}
	if isGenerated(tree, at.Filename) {
		at = *tree.File(at.Filename).GeneratedBy
	}
	place := report.Place{
		File: r.paths.Of(at.Filename), Line: at.Start.Line, Column: at.Start.Column, EndLine: at.End.Line,
		EndColumn: at.End.Column,
	}
	// HCL's columns count what a reader sees as one character, and other tools do not.
	if tree != nil && at.Start.Line > 0 && tree.File(at.Filename) != nil {
		file := tree.File(at.Filename)
		place.Column, place.EndColumn = file.ColumnAt(at.Start.Byte), file.ColumnAt(at.End.Byte)
	}
	return place
}

// isGenerated reports a file that nobody could open. Reports point at the block that writes it.
func isGenerated(tree *load.Tree, path string) bool {
	return tree != nil && tree.File(path) != nil && tree.File(path).GeneratedBy != nil
}

// placeIn falls back on the JSON file that the graph was read from.
func (r *Collector) placeIn(from *input.Deployment, at hcl.Range) report.Place {
	return cmp.Or(r.placeOf(from.Tree, at), report.Place{File: from.File})
}

func (r *Collector) editsOf(tree *load.Tree, edits []edit.Edit) (shown []report.Edit) {
	for _, e := range edits {
		// An edit could show what the report must not.
		if redact.Passwords(e.Text) != e.Text || isGenerated(tree, e.Path) {
			return nil
		}
		file := tree.File(e.Path)
		for _, part := range e.AroundWhatStays(file.Text) {
			at := hcl.Range{
				Filename: e.Path, Start: hcl.Pos{Line: file.LineAt(part.Start), Byte: part.Start},
				End: hcl.Pos{Line: file.LineAt(part.End), Byte: part.End},
			}
			shown = append(shown, report.Edit{Place: r.placeOf(tree, at), Text: part.Text})
		}
	}
	return shown
}
