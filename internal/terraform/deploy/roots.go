package deploy

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/fspath"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/eval"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/load"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/terragrunt"
)

// Found is how some folders are deployed.
type Found struct {
	Deployments []Deployment
	// Unfollowed lists the Terragrunt units whose module is not at hand.
	Unfollowed []*terragrunt.Unit
	// Excluded lists the units that never run, and whose module no other unit deploys.
	Excluded []*terragrunt.Unit
}

// Find lists the deployments of the folders that matter. asked are the folders that the user named.
func (f *Finder) Find(listing *load.Listing, asked []string) Found {
	f.asked = asked
	dirs := slices.Compact(slices.Sorted(slices.Values(listing.Modules)))
	inParallel(dirs, func(dir string) { f.survey(dir) })
	relevant := slices.DeleteFunc(slices.Clone(dirs), func(dir string) bool { return !f.mayBeRead(dir) })
	inParallel(relevant, func(dir string) { f.tree.Module(dir) })

	var found Found
	var byUnits []string
	if !f.isChosen {
		byUnits = f.deployUnits(listing.Units, &found)
	}
	roots := f.roots(relevant, byUnits)
	files := f.assignFiles(listing, dirs, roots)
	for _, dir := range roots {
		for _, d := range f.environments(f.tree.Module(dir), files[dir]) {
			d.IsOnlyForLinks = !f.MayMatter(dir)
			found.Deployments = append(found.Deployments, d)
		}
	}
	return found
}

// callees lists the folders that a module calls and that matter. For a broken module the survey's guess must do.
func (f *Finder) callees(dir string) []string {
	module := f.tree.Module(dir)
	dirs := slices.Clone(f.survey(dir).callees)
	if len(module.Problems) == 0 {
		dirs = nil
		for _, call := range eval.NewRoot(f.tree, module, f.Plain(module).Options).Top().Calls() {
			dirs = append(dirs, call.Dir)
		}
	}
	return slices.DeleteFunc(dirs, func(callee string) bool { return callee == "" || !f.mayBeRead(callee) })
}

// roots lists the folders that no other calls, those that are deployed although one does,
// and one of each cycle that nothing leads into.
func (f *Finder) roots(dirs, byUnits []string) (roots []string) {
	callers, callees := map[string][]string{}, map[string][]string{}
	for queue := slices.Concat(dirs, byUnits); len(queue) > 0; queue = queue[1:] {
		dir := queue[0]
		if _, done := callees[dir]; done {
			continue
		}
		callees[dir] = f.callees(dir)
		for _, callee := range callees[dir] {
			callers[callee] = append(callers[callee], dir)
			queue = append(queue, callee)
		}
	}
	reached := map[string]bool{}
	var reach func(dir string)
	reach = func(dir string) {
		if !reached[dir] {
			reached[dir] = true
			for _, callee := range callees[dir] {
				reach(callee)
			}
		}
	}
	for _, dir := range byUnits {
		reach(dir)
	}
	for _, dir := range dirs {
		if !slices.Contains(byUnits, dir) && (len(callers[dir]) == 0 || f.standsAlone(dir, callers[dir])) {
			roots = append(roots, dir)
			reach(dir)
		}
	}
	for _, dir := range dirs {
		if !reached[dir] {
			roots = append(roots, dir)
			reach(dir)
		}
	}
	return roots
}

var testFolders = []string{"test", "tests", "testing", "testdata", "fixture", "fixtures", "example", "examples", "e2e"}

// standsAlone reports a folder that is deployed itself, although others call it.
func (f *Finder) standsAlone(dir string, callers []string) bool {
	isUsedForReal := slices.ContainsFunc(callers, func(caller string) bool {
		relative, _ := filepath.Rel(dir, caller)
		return !fspath.IsWithin(dir, caller) && !hasFolder(relative, testFolders)
	})
	return f.tree.Module(dir).HasBackend() || (!isUsedForReal && hasVariableFiles(dir))
}

func hasFolder(path string, names []string) bool {
	return slices.ContainsFunc(strings.Split(filepath.ToSlash(path), "/"), func(name string) bool {
		return slices.Contains(names, name)
	})
}

// isLibrary reports a folder that nothing configures, and that needs a value from a caller or lies where modules are
// kept.
func (f *Finder) isLibrary(d Deployment) bool {
	dir := d.Module.Dir
	if d.Module.HasBackend() || d.Module.HasProvider() || len(automaticFiles(dir)) > 0 || len(f.fromFlags) > 0 {
		return false
	}
	if len(d.VariablesWithoutValue()) > 0 {
		return true
	}
	fromRepository := strings.TrimPrefix(dir, filepath.Dir(d.Options.Bounds))
	isInModules := hasFolder(fromRepository, moduleFolders) || hasFolder(filepath.Base(filepath.Dir(dir)), moduleFolders)
	// The registry wants a module's repository to be named terraform-PROVIDER-NAME.
	return isInModules || strings.Contains(filepath.Base(dir), "terraform-aws-")
}

var moduleFolders = []string{"modules", "module", "_modules", "terraform-modules"}
