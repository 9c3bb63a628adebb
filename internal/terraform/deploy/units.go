package deploy

import (
	"cmp"
	"maps"
	"slices"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/eval"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/terragrunt"
)

// Unit is what a deployment owes to Terragrunt, beside its module and its variables.
type Unit struct {
	// Name is the unit's name in its stack, or "".
	Name   string
	Doubts []terragrunt.Doubt
	// Dir and Dependencies are those of terragrunt.Unit.
	Dir          string
	Dependencies map[string]terragrunt.Dependency
	// LacksSource holds when Terraform gets more source than the deployment's module has.
	LacksSource bool
}

// deployUnits adds the Terragrunt units that matter. It returns the folders that are deployed only through a unit.
func (f *Finder) deployUnits(paths []string, found *Found) (taken []string) {
	var deployed []string
	for _, unit := range terragrunt.Find(f.tree, paths, f.boundsOf) {
		if unit.ModuleDir == "" && !unit.NeverRuns {
			found.Unfollowed = append(found.Unfollowed, unit)
		}
		isOnlyForLinks := !f.unitMatters(unit)
		if isOnlyForLinks && !f.mayBeLinked(unit) {
			continue
		}
		taken = append(taken, unit.ModuleDir, unit.OwnDir)
		if unit.NeverRuns {
			found.Excluded = append(found.Excluded, unit)
		} else if run := unit.Prepare(f.fromEnvironment); run != nil {
			d := f.deployUnit(unit, run)
			d.IsOnlyForLinks = isOnlyForLinks
			deployed, found.Deployments = append(deployed, unit.ModuleDir), append(found.Deployments, d)
		}
	}
	found.Excluded = slices.DeleteFunc(found.Excluded, func(unit *terragrunt.Unit) bool {
		return slices.Contains(deployed, unit.ModuleDir)
	})
	return slices.DeleteFunc(taken, func(dir string) bool { return dir == "" })
}

func (f *Finder) unitMatters(unit *terragrunt.Unit) bool {
	if unit.Problem != nil || unit.OwnDir == "" {
		return false
	}
	isOfInterest := func(text string) bool { return f.cues.Interest([]byte(text)) >= Related }
	return f.MayMatter(cmp.Or(unit.ModuleDir, unit.OwnDir)) || f.MayMatter(unit.OwnDir) ||
		slices.ContainsFunc(unit.GeneratedTexts(), isOfInterest)
}

func (f *Finder) mayBeLinked(unit *terragrunt.Unit) bool {
	return unit.Problem == nil && unit.ModuleDir != "" && !unit.NeverRuns && f.InterestIn(unit.ModuleDir) == Supporting &&
		(len(unit.Dependencies) > 0 || f.HasLinks(unit.ModuleDir))
}

func (f *Finder) deployUnit(unit *terragrunt.Unit, run *terragrunt.Run) Deployment {
	inputs := run.Inputs
	maps.Copy(inputs.Variables, f.fromFlags)
	inputs.Workspace = cmp.Or(inputs.Workspace, f.workspace)
	for i, doubt := range run.Doubts {
		run.Doubts[i].Variables = slices.DeleteFunc(doubt.Variables, func(name string) bool {
			_, isGiven := f.fromFlags[name]
			return isGiven
		})
	}
	return Deployment{
		Module: run.Module, Via: unit.Path, Problems: slices.Concat(run.Module.Problems, run.Problems),
		Unit: &Unit{
			Name: unit.Name, Dir: unit.Dir, Dependencies: unit.Dependencies, Doubts: run.Doubts, LacksSource: run.LacksSource,
		},
		Options: eval.Options{Inputs: inputs, DataDir: f.dataDir, Bounds: f.boundsOf(run.Module.Dir), Redirect: run.Redirect},
	}
}
