package lint

import (
	"cmp"
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/linter/report"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/appcode"
)

// folding puts together the findings that one change mends. The first of them lists the rest.
type folding struct {
	findings []report.Finding
	// firsts gives the index of the finding that stands for each group.
	firsts   map[group]int
	isListed map[listedPlace]bool
}

// group is equal for the findings that fold into one.
type group struct {
	// role is what the first calls each of the others.
	role          string
	rule          *analysis.Rule
	severity      analysis.Severity
	cause         string
	place, origin report.Place
}

type listedPlace struct {
	first   int
	rule    *analysis.Rule
	address string
	place   report.Place
}

const onSameLine = "another on that line"

// fold settles the findings, and folds them.
func fold(all []*pending, s *sharing) []report.Finding {
	f := folding{firsts: map[group]int{}, isListed: map[listedPlace]bool{}}
	for _, p := range all {
		f.add(p, p.settle(s))
	}
	return f.findings
}

func (f *folding) add(p *pending, settled report.Finding) {
	groups := groupsOf(p, &settled)
	for _, g := range groups {
		i, isRepeat := f.firsts[g]
		if !isRepeat {
			continue
		}
		if first := &f.findings[i]; g.role == onSameLine && areTwoMistakes(first, &settled) {
			// In Terraform each has fixes of its own.
			if p.mistakeInCode == "" {
				continue
			}
			first.Message = joinMessages(first.Message, settled.Message)
		}
		f.foldInto(i, &settled, g)
		return
	}
	for _, g := range groups {
		if _, hasFirst := f.firsts[g]; !hasFirst {
			f.firsts[g] = len(f.findings)
		}
	}
	f.isListed[listedPlace{len(f.findings), settled.Rule, settled.Address, settled.Place}] = true
	f.findings = append(f.findings, settled)
}

func groupsOf(p *pending, settled *report.Finding) (groups []group) {
	origin := cmp.Or(p.OriginPlace, p.Place)
	switch {
	case p.unused != nil:
		groups = append(groups, group{role: "a further fault", cause: p.unused.WhyHarmless + p.Address,
			place: report.Place{File: p.File}})
	case p.Rule == appcode.ClaimWritable && len(p.Related) > 0:
		// It is mended in the client, for all applications.
		groups = append(groups, group{role: "another such place", rule: p.Rule, severity: p.Severity, cause: p.cause,
			origin: p.Related[0].Place})
	case p.mistakeInCode != "":
		groups = append(groups, group{role: "another such place", rule: p.Rule, severity: p.Severity, cause: string(p.mistakeInCode),
			place: report.Place{File: p.Address}})
	case p.cause != "" && origin.Line > 0:
		groups = append(groups, group{role: "another with that value", rule: p.Rule, severity: p.Severity, cause: p.cause,
			origin: origin})
	}
	// A plan is about live resources, so it tells of each.
	if settled.Line > 0 && !p.isOfPlan {
		line := group{role: onSameLine, rule: p.Rule, severity: p.Severity, cause: p.Attribute, place: settled.Place,
			origin: p.OriginPlace}
		if p.mistakeInCode != "" {
			line.place, line.origin = report.Place{File: settled.File, Line: settled.Line}, report.Place{}
		}
		groups = append(groups, line)
	}
	return groups
}

// areTwoMistakes holds for one resource's findings in one environment, such as two entries of a list that a function builds.
func areTwoMistakes(first, next *report.Finding) bool {
	isShared := func(environment string) bool { return slices.Contains(first.Environments, environment) }
	return first.Address == next.Address && (len(next.Environments) == 0 || slices.ContainsFunc(next.Environments, isShared))
}

// joinMessages gives advice that both end in only once.
func joinMessages(first, next string) string {
	mistake, advice, _ := strings.Cut(next, ". ")
	// Beyond that length nobody reads on. The place of each further mistake is listed all the same.
	if longest := 500; len(first) > longest || strings.Contains(first, mistake) {
		return first
	}
	if head, isShared := strings.CutSuffix(first, ". "+advice); isShared {
		return head + ". " + next
	}
	return first + " " + next
}

func (f *folding) foldInto(i int, next *report.Finding, g group) {
	first := &f.findings[i]
	first.Environments = withNew(first.Environments, next.Environments...)
	own := listedPlace{i, next.Rule, next.Address, next.Place}
	related := report.Related{Role: g.role, Address: next.Address, Place: next.Place}
	if related.IsAlike = next.Rule == first.Rule; !related.IsAlike {
		related.Role += " (" + next.Rule.ID + ")"
	}
	if !f.isListed[own] {
		f.isListed[own], first.Related = true, append(first.Related, related)
	}
}
