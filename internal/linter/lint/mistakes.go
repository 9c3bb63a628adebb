package lint

import (
	"cmp"
	"slices"
	"sync"

	"github.com/hashicorp/hcl/v2"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/view"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis/phrase"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input/app"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/appcode"
)

// sameMistake is equal for the calls of one application that one change fixes.
type sameMistake struct {
	application *app.Application
	deployment  *input.Deployment
	rule        *analysis.Rule
	cause       string
}

// toldMistakes holds the message of each, and the places where it stands.
type toldMistakes map[sameMistake]*toldMistake

type toldMistake struct {
	message phrase.Text
	places  map[hcl.Range]bool
	// isInOldBaseline holds once an entry of version 1 has covered it.
	isInOldBaseline bool
}

// add reports whether a finding is the first of its mistake, and whether it is the first at its place.
func (t toldMistakes) add(key sameMistake, f analysis.Finding) (isFirst, isNewPlace bool) {
	if isFirst = t[key] == nil; isFirst {
		t[key] = &toldMistake{message: f.Message, places: map[hcl.Range]bool{}}
	}
	at := firstLocation(f.Field)
	isNewPlace, t[key].places[at] = !t[key].places[at], true
	return isFirst, isNewPlace
}

// occurrence is a mistake in code, at one place and in one environment.
type occurrence struct {
	analysis.Finding
	of *toldMistake
	// isUnrecorded holds where a baseline of version 1 had no entry: for a copy of a URL, for a repeat in other words,
	// and for each further environment of code that names no client.
	isUnrecorded bool
}

func mistakeOf(f analysis.Finding, tied app.TiedUse, d *input.Deployment) sameMistake {
	if f.Rule == appcode.ClaimWritable {
		// It is mended in the client.
		return sameMistake{nil, d, f.Rule, f.Cause}
	}
	return sameMistake{tied.Application, d, f.Rule, cmp.Or(f.Cause, string(f.Message))}
}

func forTying(d *input.Deployment, g *graph.Graph) *app.Deployment {
	tied := &app.Deployment{Graph: g, Dir: d.Dir, Folder: d.Dir, Declared: declaredClients(d)}
	if d.Source != nil {
		tied.Folder, tied.Words, tied.IsLibrary = d.Source.Folder(), d.Source.Words(), d.Source.IsLibrary
	}
	return tied
}

// assumptionWeigher tells which assumption a mistake in code rests on. It remembers each reading without some of them.
type assumptionWeigher struct {
	tree     *app.Tree
	readings map[readingWithout]map[sameMistake]bool
}

type readingWithout struct {
	deployment *input.Deployment
	keys       string
}

// basisOf finds a doubtful or unlikely assumption without which the mistake is gone. The unlikely ones come first.
func (w assumptionWeigher) basisOf(mistake sameMistake) (basis graph.Assumption, isFound bool) {
	if mistake.deployment.Graph.Assumptions == nil {
		return basis, false
	}
	for _, odds := range []graph.Odds{graph.Unlikely, graph.Doubtful} {
		suspects := slices.DeleteFunc(mistake.deployment.Graph.Assumptions(),
			func(a graph.Assumption) bool { return a.Odds != odds })
		if len(suspects) > 0 && w.isGoneWithout(mistake, suspects...) {
			isEnough := func(suspect graph.Assumption) bool { return w.isGoneWithout(mistake, suspect) }
			return suspects[max(slices.IndexFunc(suspects, isEnough), 0)], true
		}
	}
	return basis, false
}

func (w assumptionWeigher) isGoneWithout(mistake sameMistake, dropped ...graph.Assumption) bool {
	key := readingWithout{deployment: mistake.deployment}
	for _, assumption := range dropped {
		key.keys += assumption.Root + assumption.Key + " "
	}
	if w.readings[key] == nil {
		w.readings[key] = mistakesWithout(w.tree, mistake.deployment, dropped)
	}
	return !w.readings[key][mistake]
}

func mistakesWithout(tree *app.Tree, d *input.Deployment, dropped []graph.Assumption) map[sameMistake]bool {
	mistakes := map[sameMistake]bool{}
	g := d.Graph.Without(dropped)
	if g == nil {
		return mistakes
	}
	view.ShareCode(d.Graph, g)
	tiedUses, _ := tree.Tie([]*app.Deployment{forTying(d, g)})
	for _, tied := range tiedUses {
		for _, inEachCase := range judge(tied, new(codeGaps)) {
			mistakes[mistakeOf(inEachCase[0], tied, d)] = true
		}
	}
	return mistakes
}

var rulesOnVariables = sync.OnceValue(func() *analysis.Suite { return rules.Suite().Only(appcode.OnVariables) })

// judge gives what fails in every case of a use. For each such mistake it lists one finding a case. On two ways that the
// code may take, one rule may fail for two causes.
func judge(tied app.TiedUse, lost *codeGaps) (mistakes [][]analysis.Finding) {
	found, isDecided := make([][]analysis.Finding, len(tied.Cases)), map[*analysis.Rule]bool{}
	suite := rules.Suite()
	if tied.IsOnlyForVariables {
		suite, lost = rulesOnVariables(), new(codeGaps)
	}
	for i, c := range tied.Cases {
		result := suite.Check(c.Use)
		found[i] = result.Findings
		lost.add(tied, c, result.Needs)
		for _, need := range result.Needs {
			// What is unknown is listed as that.
			isDecided[need.Rule] = isDecided[need.Rule] || need.Field.Attribute == nil || need.Field.Attribute.Target == nil
		}
	}
	for i, own := range found {
		for _, f := range own {
			inEachCase, without := likeIn(found, tied.Cases, f, tied.Cases[i].Variant)
			switch {
			case without < 0 && i == 0:
				mistakes, isDecided[f.Rule] = append(mistakes, inEachCase), true
			case without >= 0 && !isDecided[f.Rule]:
				lost.addUndecided(tied, f, tied.Cases[without].Variant != tied.Cases[i].Variant)
			}
		}
	}
	return mistakes
}

// likeIn lists the finding of each case that is the same mistake. without is a case that has none, or -1.
func likeIn(found [][]analysis.Finding, cases []app.Case, f analysis.Finding, variant int) (all []analysis.Finding, without int) {
	isAlike := func(other analysis.Finding) bool { return other.Rule == f.Rule }
	isSame := func(other analysis.Finding) bool { return isAlike(other) && other.Cause == f.Cause }
	if len(found) == 1 {
		return []analysis.Finding{f}, -1
	}
	for i, own := range found {
		same := slices.IndexFunc(own, isSame)
		if same < 0 && cases[i].Variant != variant {
			same = slices.IndexFunc(own, isAlike)
		}
		if same < 0 {
			return nil, i
		}
		all = append(all, own[same])
	}
	return all, -1
}
