package deploy

import (
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/words"
)

// Words lists those that may name a deployment's environment: of its folder, its variables file or unit, and its workspace.
func (d Deployment) Words() []string {
	below := func(path string) string { return strings.TrimPrefix(path, d.Options.Bounds) }
	if d.Unit != nil {
		return words.Of(below(filepath.Dir(d.Via)), d.Unit.Name, d.Options.Workspace)
	}
	return words.Of(below(d.Module.Dir), below(d.Via), d.Options.Workspace)
}

// Pair narrows down the deployments that another may read, by the words of what it asks for and then by its own.
// Several are left where nothing tells them apart, and none where all are of another stage.
func Pair(candidates []int, wordsOf func(int) []string, asked, own []string) []int {
	stages := words.Stages(asked)
	if stages == nil {
		stages = words.Stages(own)
	}
	candidates = slices.DeleteFunc(slices.Clone(candidates), func(i int) bool { return words.NameOtherStages(wordsOf(i), stages) })
	if len(candidates) < 2 {
		return candidates
	}
	candidates = withMost(candidates, func(i int) int { return len(words.Common(words.Stages(wordsOf(i)), stages)) })
	for _, wanted := range [][]string{asked, own} {
		candidates = withMost(candidates, func(i int) int { return len(words.Common(wordsOf(i), wanted)) })
	}
	return candidates
}

func withMost(candidates []int, score func(int) int) (best []int) {
	most := 0
	for _, i := range candidates {
		if own := score(i); own > most {
			most, best = own, []int{i}
		} else if own == most {
			best = append(best, i)
		}
	}
	return best
}

// layerWords are in the names of the variables files that are used together with another.
var layerWords = strings.Fields("common shared base default defaults global globals secret secrets override overrides all")

// areAlternatives reports two variables files of which a run takes only one: they name different stages, or they lie
// side by side and set mostly the same variables.
func (f *Finder) areAlternatives(dir, one, other string) bool {
	wordsOf := func(path string) []string {
		relative, _ := filepath.Rel(dir, path) // both are absolute
		return words.Of(relative)
	}
	own, others := wordsOf(one), wordsOf(other)
	switch {
	case words.NameOtherStages(own, others):
		return true
	case len(words.Common(slices.Concat(own, others), layerWords)) > 0, (words.Stages(own) == nil) != (words.Stages(others) == nil):
		return false
	}
	isSibling := filepath.Dir(one) == filepath.Dir(other) || filepath.Base(one) == filepath.Base(other)
	set, setByOther := f.namesIn(one), f.namesIn(other)
	return isSibling && 2*len(words.Common(set, setByOther)) > max(len(set), len(setByOther))
}

func (f *Finder) namesIn(path string) []string {
	if file := f.tree.VariableFile(path); file.Problem == nil {
		return slices.Collect(maps.Keys(file.Body().Attributes))
	}
	return nil
}
