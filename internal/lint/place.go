package lint

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/appclient"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input/source"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/report"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules"
)

// place gives a finding its line, and tells whether it is to be reported: not ignored, excluded or a repeat.
func (r *Run) place(placed *report.Finding, finding rules.Finding, target *input.Target, site *source.Site, in surroundings) bool {
	var slot appclient.Slot = &target.IgnoreRules
	if finding.Argument != "" && finding.Argument != appclient.AttrIgnoreRules {
		slot = target.Subject.Client.Slot(finding.Argument)
	}
	location := site.Locate(placed.Attribute, wantedValue(finding, slot))
	if site.Silences(finding.Rule.ID, location) {
		if in.onSilence != nil {
			in.onSilence()
		}
		return false
	}
	if r.options.Config.excludes(location.At.Filename) {
		return false
	}
	placed.Place, placed.Origin, placed.OriginPlace = r.placeOf(location.At), location.Origin, r.placeOf(location.OriginAt)
	// The line may hold the other elements of a set too.
	if !finding.Sensitive && !slot.IsSensitive() {
		placed.Excerpt = excerptOf(in.tree, location.At)
	}
	if !in.isSource {
		return true
	}
	same := sameFinding{finding.Rule, placed.Place, finding.Message}
	r.firstRoots[same] = cmp.Or(r.firstRoots[same], in.root())
	return r.firstRoots[same] == in.root()
}

// wantedValue is the offending value as source would write it.
func wantedValue(finding rules.Finding, slot appclient.Slot) source.Wanted {
	if !finding.Element.IsUnset() {
		return source.Wanted{Text: appclient.Prefix(finding.Element), Whole: finding.Element.IsKnown()}
	}
	switch value := slot.(type) {
	case *appclient.String:
		return source.Wanted{Text: appclient.Prefix(*value), Whole: value.IsKnown()}
	case *appclient.Int:
		return source.Wanted{Text: fmt.Sprint(value.OrZero()), Whole: true}
	case *appclient.Bool:
		return source.Wanted{Text: fmt.Sprint(value.OrZero()), Whole: true}
	}
	return source.Wanted{}
}

func (r *Run) placeOf(at hcl.Range) report.Place {
	return report.Place{File: r.paths.of(at.Filename), Line: at.Start.Line, Column: at.Start.Column}
}

func excerptOf(tree *source.Tree, at hcl.Range) report.Excerpt {
	line, from, to := tree.Excerpt(at)
	untab := func(text string) string { return strings.ReplaceAll(text, "\t", "  ") }
	return report.Excerpt{Before: untab(line[:from]), Value: untab(line[from:to]), After: untab(line[to:])}
}

// reportIgnores reports the comments that name no rule, and those in the asked folders that silenced nothing.
// A module outside them may have callers that were not read.
func (r *Run) reportIgnores(tree *source.Tree, asked []string) {
	for _, ignore := range tree.Ignores() {
		finding := report.Finding{Rule: rules.UnknownRule, Place: r.placeOf(ignore.At)}
		switch _, err := rules.Find(ignore.Rule); {
		case r.options.Config.excludes(ignore.At.Filename):
			continue
		case ignore.Rule == "":
			finding.Message = "This ignore names no rule. Write: # cognito-lint:ignore RULE[,RULE] reason"
		case err != nil:
			finding.Message = "This ignore silences nothing: " + err.Error()
		case ignore.IsIdle() && slices.Contains(asked, filepath.Dir(ignore.At.Filename)):
			finding.Rule, finding.Message = rules.UnusedIgnore, fmt.Sprintf("Nothing here raises %s. %s", ignore.Rule, rules.UnusedIgnore.Fix)
		default:
			continue
		}
		finding.Severity, finding.Excerpt = finding.Rule.Severity, report.Excerpt{Value: excerptOf(tree, ignore.At).Value}
		if same := (sameFinding{finding.Rule, finding.Place, finding.Message}); !r.reportedIgnores[same] {
			r.reportedIgnores[same] = true
			r.add(finding)
		}
	}
}

func (r *Run) reportProblems(tree *source.Tree) {
	problems := tree.TakeProblems()
	slices.SortFunc(problems, func(a, b source.Problem) int {
		return cmp.Or(strings.Compare(a.At.Filename, b.At.Filename), a.At.Start.Byte-b.At.Start.Byte, strings.Compare(a.Message, b.Message))
	})
	for _, problem := range problems {
		if text := r.placeOf(problem.At).String() + ": " + problem.Message; problem.Fatal {
			r.report.Failures = append(r.report.Failures, text)
		} else {
			r.Notices = append(r.Notices, text)
		}
	}
}
