package check

import (
	"slices"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
)

// keepCertain drops each finding that involves a root whose pairing with another is a guess, unless every pairing has it.
// What it drops is listed as a need.
func keepCertain(suite *analysis.Suite, g *graph.Graph, findings []analysis.Finding) (kept []analysis.Finding,
	needs []analysis.Need) {
	isGuess := func(other *graph.Graph) bool { return other.Pairings != nil }
	if !slices.ContainsFunc(g.WithReaders(), isGuess) {
		return findings, nil
	}
	note := func(f analysis.Finding, guess *graph.Graph) {
		needs = append(needs, analysis.Need{Rule: f.Rule, Field: f.Field, Reason: "Not checked by " + f.Rule.ID +
			", which finds a mistake with some of the environments that " + guess.Name + " may read, and not with others. " +
			"Give the environments of both roots the same names, or lint their plans in one run."})
	}
	isDoubtful := func(f analysis.Finding) bool {
		for _, involved := range graphsOf(f) {
			lacksIt := func(other *graph.Graph) bool {
				_, hasIt := findingsInvolving(suite, other)[keyOf(&f)]
				return !hasIt
			}
			if slices.ContainsFunc(involved.Pairings, lacksIt) {
				if f.Severity > analysis.Note {
					note(f, involved)
				}
				return true
			}
		}
		return false
	}
	// Only the first pairing of a root is checked, so it tells what the others alone have.
	for _, other := range g.Pairings {
		for _, f := range findingsOf(suite, other) {
			if other != g {
				isDoubtful(f)
			}
		}
	}
	return slices.DeleteFunc(findings, isDoubtful), needs
}

func graphsOf(f analysis.Finding) []*graph.Graph {
	graphs := []*graph.Graph{f.Field.Resource.Graph()}
	for _, related := range f.Related {
		graphs = append(graphs, related.Field.Resource.Graph())
	}
	return graphs
}

var (
	ownFindings       graph.Memo[*analysis.Suite, []analysis.Finding]
	involvingFindings graph.Memo[*analysis.Suite, map[findingKey]struct{}]
)

func findingsOf(suite *analysis.Suite, g *graph.Graph) []analysis.Finding {
	return ownFindings.Get(g, suite, func() []analysis.Finding {
		findings, _ := runRules(suite, g)
		return findings
	})
}

// findingsInvolving has those that are made in the roots which a graph reads, too.
func findingsInvolving(suite *analysis.Suite, g *graph.Graph) map[findingKey]struct{} {
	return involvingFindings.Get(g, suite, func() map[findingKey]struct{} {
		keys := map[findingKey]struct{}{}
		for _, checked := range append([]*graph.Graph{g}, g.Read()...) {
			for _, f := range findingsOf(suite, checked) {
				if slices.Contains(graphsOf(f), g) {
					keys[keyOf(&f)] = struct{}{}
				}
			}
		}
		return keys
	})
}
