package lint

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/address"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis/phrase"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/check"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/linter/report"
)

// pendingGap is something unchecked. One that is switched off is dropped if another environment of its root has it.
type pendingGap struct {
	report.Unchecked
	root        string
	switchedOff graph.Switch
	// unknowns is nil unless the gap stands for the unknown values of one cause. Its reason is then written last.
	unknowns *unknownValues
}

// sameCause is equal for the unknown values that one remedy makes known.
type sameCause struct {
	root, file string
	kind       value.CauseKind
}

// unknownValues sums up the values of one cause.
type unknownValues struct {
	kind value.CauseKind
	// names are those of the causes, and files the variables files or the units in which the values are unknown.
	names, files, arguments []string
	blocks                  map[string]bool
	isPartlyKnown           bool
}

// AddGaps takes what went unchecked in a deployment.
func (r *Collector) AddGaps(gaps []graph.Gap, from *input.Deployment) {
	for _, gap := range gaps {
		if gap.Field != nil {
			gap.Address, gap.At = gap.Field.Resource.Address, firstLocation(*gap.Field)
		}
		if !r.Configs.Excludes(gap.At.Filename) {
			unchecked := report.Unchecked{Address: gap.Address, Place: r.placeIn(from, gap.At), Reason: gap.Reason}
			r.gaps = append(r.gaps, &pendingGap{Unchecked: unchecked, root: from.Root, switchedOff: gap.SwitchedOff})
		}
	}
}

// addUnknowns keeps one gap for each cause, at the first value that it makes unknown.
func (r *Collector) addUnknowns(unknowns []check.Unknown, from *input.Deployment) {
	for _, unknown := range unknowns {
		key, resource := sameCause{from.Root, from.File, unknown.Cause}, unknown.Field.Resource
		if r.causes[key] == nil {
			at := firstLocation(unknown.Field)
			if r.Configs.Excludes(at.Filename) {
				continue
			}
			r.causes[key] = &pendingGap{
				Unchecked: report.Unchecked{Address: resource.Address, Place: r.placeIn(from, at)},
				unknowns:  &unknownValues{kind: unknown.Cause, blocks: map[string]bool{}},
			}
			r.gaps = append(r.gaps, r.causes[key])
		}
		r.causes[key].unknowns.add(unknown, from)
	}
}

func (u *unknownValues) add(unknown check.Unknown, from *input.Deployment) {
	field := unknown.Field
	u.names, u.files = withNew(u.names, unknown.Names...), withNew(u.files, from.Via)
	u.arguments = withNew(u.arguments, field.Resource.Spell(field.Path))
	u.blocks[field.Resource.Block()] = true
	u.isPartlyKnown = u.isPartlyKnown || field.IsElement || !field.Value.IsUnknown() || field.Value.Hints().Certain != nil
}

func withNew(list []string, more ...string) []string {
	for _, text := range more {
		if text != "" && !slices.Contains(list, text) {
			list = append(list, text)
		}
	}
	return list
}

func (u *unknownValues) reason() string {
	subject := enumerate(u.arguments, "and")
	if others := len(u.blocks) - 1; others > 0 {
		subject += fmt.Sprintf(", here or in %d more,", others)
	}
	state := " is unknown"
	switch {
	case len(u.arguments) > 1:
		state = " are unknown"
	case u.isPartlyKnown:
		state += " in part"
	}
	all, some := enumerate(u.names, "and"), enumerate(u.names, "or")
	switch u.kind {
	case value.VariableSetElsewhere:
		return subject + state + " with " + enumerate(u.files, "or") + ", which leaves out " + some + ". Another file " +
			"sets it, and the two may be used together, so no default is assumed. Name the files of an environment " +
			"with --var-file."
	case value.VariableWithoutValue:
		return subject + state + ", as nothing sets " + some + ". Use --var or --var-file, or lint a plan."
	case value.DefaultOfLibrary:
		return subject + " would be refused with the default of " + all + ", in a module that nothing here calls. Lint a " +
			"root that calls it, or use --var or --var-file."
	case value.WorkspaceNotChosen:
		return subject + state + " without the workspace. Name it with --workspace, or lint a plan."
	case value.ModuleNotRead:
		return subject + state + " without the source of " + all + ". Run `terraform init` first, or lint a plan."
	case value.VariableComputed:
		return subject + state + ", as Terragrunt works out " + all + " only when it runs. Lint the plan of " +
			enumerate(u.files, "and") + "."
	case value.DataSourceNotRead:
		return subject + state + " until Terraform reads " + all + ". Lint a plan."
	case value.ResourceNotCreated:
		if all == "" {
			all = "other resources"
		}
		return subject + state + " until Terraform has created " + all + ". Lint a plan after that."
	default:
		return subject + state + " in the source. Lint a plan."
	}
}

// enumerate writes "a, b and c", and cuts a long list short.
func enumerate(words []string, conjunction string) string {
	const mostNamed = 5
	if len(words) > mostNamed {
		words = append(slices.Clip(words[:mostNamed-1]), fmt.Sprintf("%d more", len(words)-mostNamed+1))
	}
	return phrase.Join(words, conjunction)
}

func (r *Collector) unchecked() (all []report.Unchecked) {
	seen := map[report.Unchecked]bool{}
	for _, gap := range r.gaps {
		if gap.unknowns != nil {
			gap.Reason = gap.unknowns.reason()
		}
		isMoot := gap.switchedOff != graph.NotSwitchedOff && r.hasChecked(gap.root, gap.Address)
		if gap.switchedOff == graph.OffByChoice {
			// The owner knows of it. It is told only so that a run which checked no client does not look like a pass.
			isMoot = isMoot || len(r.clients) > 0
		}
		if !seen[gap.Unchecked] && !isMoot {
			seen[gap.Unchecked] = true
			all = append(all, gap.Unchecked)
		}
	}
	return all
}

func (r *Collector) hasChecked(root, block string) bool {
	isInBlock := func(checked clientKey) bool {
		return checked.root == root && strings.HasPrefix(address.Block(checked.address)+".", block+".")
	}
	return slices.ContainsFunc(slices.AppendSeq(slices.Collect(maps.Keys(r.clients)), maps.Keys(r.pools)), isInBlock)
}
