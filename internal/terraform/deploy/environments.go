package deploy

import (
	"path/filepath"
	"slices"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/fspath"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/eval"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/load"
)

// automaticFiles lists the variable files that Terraform loads unasked, in its order.
func automaticFiles(dir string) (paths []string) {
	for _, name := range load.AutomaticNames(fspath.FileNames(dir)) {
		if path := filepath.Join(dir, name); fspath.IsRegularFile(path) {
			paths = append(paths, path)
		}
	}
	return paths
}

// hasVariableFiles looks in a folder and in those right below it.
func hasVariableFiles(dir string) bool {
	return slices.ContainsFunc(variableFilesNear(dir), func(name string) bool {
		return load.IsVariablesName(name) && !hasFolder(name, testFolders) && !isSample(name)
	})
}

// assignFiles gives each variables file that is not loaded by its name to the roots that it belongs to.
func (f *Finder) assignFiles(listing *load.Listing, modules, roots []string) map[string][]string {
	assigned := map[string][]string{}
	if f.isChosen || len(roots) == 0 {
		return assigned
	}
	isUnit := map[string]bool{}
	for _, file := range slices.Compact(slices.Sorted(slices.Values(listing.VariableFiles))) {
		dir := filepath.Dir(file)
		if _, isListed := isUnit[dir]; !isListed {
			isUnit[dir] = slices.ContainsFunc(fspath.FileNames(dir), load.IsTerragruntName)
		}
		_, isInModule := slices.BinarySearch(modules, dir)
		isAutomatic := isInModule && load.IsAutomaticName(filepath.Base(file))
		if isAutomatic || isSample(file) || isUnit[dir] {
			continue
		}
		for _, root := range f.ownersOf(file, modules, roots) {
			assigned[root] = append(assigned[root], file)
		}
	}
	return assigned
}

// ownersOf looks upwards from a file for the nearest module. Where a folder on the way has roots below it instead,
// as when envs/ lies beside infra/, the file belongs to those that declare most of its variables.
func (f *Finder) ownersOf(file string, modules, roots []string) []string {
	for dir := range fspath.Upwards(filepath.Dir(file)) {
		if _, isModule := slices.BinarySearch(modules, dir); isModule {
			if slices.Contains(roots, dir) && (f.tree.VariableFile(file).Problem != nil || f.share(file, dir) > 0) {
				return []string{dir}
			}
			return nil
		}
		isBelow := func(module string) bool { return fspath.IsWithin(dir, module) }
		if slices.ContainsFunc(modules, isBelow) {
			return slices.DeleteFunc(slices.Clone(roots), func(root string) bool {
				return !isBelow(root) || f.share(file, root) <= 0.5
			})
		}
	}
	return nil
}

// share is the part of a file's variables that a module declares.
func (f *Finder) share(path, dir string) float64 {
	file := f.tree.VariableFile(path)
	if file.Problem != nil || len(file.Body().Attributes) == 0 {
		return 0
	}
	declared := 0
	for name := range file.Body().Attributes {
		if f.tree.Module(dir).Variables[name] != nil {
			declared++
		}
	}
	return float64(declared) / float64(len(file.Body().Attributes))
}

// environments deploys a root once for each of its files. Files that are no alternatives may be used together,
// so a variable that only such a one sets is unknown, not its default.
func (f *Finder) environments(module *load.Module, files []string) []Deployment {
	plain := f.Plain(module)
	if len(files) == 0 || len(plain.Problems) > 0 {
		plain.IsLibrary = f.isLibrary(plain)
		return []Deployment{plain}
	}
	settersOf, automatic := map[string][]string{}, automaticFiles(module.Dir)
	var all []Deployment
	for _, file := range files {
		all = append(all, f.deployVia(module, automatic, file))
		for _, name := range f.namesIn(file) {
			settersOf[name] = append(settersOf[name], file)
		}
	}
	isReadable := func(d Deployment) bool { return len(d.Problems) == 0 }
	if len(automatic) > 0 || !slices.ContainsFunc(all, isReadable) {
		all = append([]Deployment{plain}, all...)
	}
	for i, d := range all {
		mayBeLayer := func(file string) bool { return d.Via == "" || !f.areAlternatives(module.Dir, d.Via, file) }
		for name, setters := range settersOf {
			if _, isSet := d.Options.Variables[name]; !isSet && slices.ContainsFunc(setters, mayBeLayer) {
				d.Options.Variables[name] = eval.Assignment{Value: value.NewReference("var."+name, "")}
				all[i].SetElsewhere = append(all[i].SetElsewhere, "var."+name)
			}
		}
	}
	return all
}

func (f *Finder) deployVia(module *load.Module, automatic []string, file string) Deployment {
	d := f.deploy(module, append(slices.Clip(automatic), file))
	d.Via = file
	return d
}

// Candidates lists the ways in which a root may have been planned: plainly, or with one of the files at or below it.
func (f *Finder) Candidates(module *load.Module) []Deployment {
	var listing load.Listing
	f.tree.Discover(&listing, module.Dir)
	slices.Sort(listing.Modules)
	candidates, automatic := []Deployment{f.Plain(module)}, automaticFiles(module.Dir)
	for _, file := range f.assignFiles(&listing, listing.Modules, []string{module.Dir})[module.Dir] {
		candidates = append(candidates, f.deployVia(module, automatic, file))
	}
	return candidates
}
