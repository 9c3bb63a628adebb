// Package terragrunt works out what Terragrunt hands to Terraform: the files of each unit, and its variables.
// It follows Terragrunt 1.0 and never runs anything, so commands and the environment are unknown. The output of a
// dependency is a hole that names it.
package terragrunt

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/fspath"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/load"
)

// Unit is one configuration that Terragrunt runs, with all that it includes.
type Unit struct {
	// Path is the unit's file. For a unit that a stack generates it is the outermost stack's, and Name is the unit's
	// name in that.
	Path, Name string
	// OwnDir holds the unit's own files. It is "" if those are not at hand.
	OwnDir string
	// Source is as written, and ModuleDir is "" unless that is left out or is a local folder with source in it.
	Source    *value.Value
	ModuleDir string
	// Inputs is an object, or unknown with what is certain of it.
	Inputs *value.Value
	// Dir is where Terragrunt runs it, and Dependencies the units whose outputs it reads, by their labels.
	Dir          string
	Dependencies map[string]Dependency
	// NeverRuns holds for a unit that is excluded from every apply.
	NeverRuns bool
	// Problem is why the unit's own file cannot be read, or nil.
	Problem *load.Problem

	own      *config
	settings settings
}

// Dependency is a dependency block.
type Dependency struct {
	// Dir is that of the other unit.
	Dir string
	At  hcl.Range
}

// finder is the work on the files of one repository.
type finder struct {
	tree  *load.Tree
	units []*Unit
	// used holds the files that are only parts of others: includes, and what stacks generate their units from.
	used map[string]bool
	// generated counts the units and stacks that stacks have made.
	generated int
}

// Find reads the files of units and stacks, and lists the units that they stand for.
// No file is read outside the bounds of the folder that one lies in.
func Find(tree *load.Tree, paths []string, boundsOf func(dir string) string) []*Unit {
	f := &finder{tree: tree, used: map[string]bool{}}
	for _, path := range slices.Compact(slices.Sorted(slices.Values(paths))) {
		at := unitFolder{dir: filepath.Dir(path), bounds: boundsOf(filepath.Dir(path))}
		switch {
		case filepath.Base(path) == load.StackName:
			f.addStack(at, Unit{Path: path})
		case path == unitFileIn(at.dir):
			f.addUnit(at, Unit{Path: path})
		}
	}
	return slices.DeleteFunc(f.units, func(u *Unit) bool { return f.used[u.Path] })
}

// unitFileIn prefers the JSON, as Terragrunt does.
func unitFileIn(dir string) string {
	if inJSON := filepath.Join(dir, load.JSONUnitName); fspath.IsRegularFile(inJSON) {
		return inJSON
	}
	return filepath.Join(dir, load.UnitName)
}

func (f *finder) addUnit(at unitFolder, u Unit) {
	f.units = append(f.units, &u)
	u.OwnDir = at.origin(at.dir)
	path := unitFileIn(u.OwnDir)
	if u.Problem = f.tree.TerragruntFile(path).Problem; u.Problem != nil {
		return
	}
	u.own = newReader(f.tree, at).open(filepath.Join(at.dir, filepath.Base(path)), at.dir)
	if u.own == nil {
		return
	}
	for _, include := range u.own.includes() {
		if include.config != nil && include.config.file.Path != path {
			f.used[include.config.file.Path] = true
		}
	}
	u.settings = u.own.settings()
	u.Source, u.Inputs, u.NeverRuns = u.settings.source, u.settings.inputs, u.settings.neverRuns()
	u.Dir, u.Dependencies = at.dir, map[string]Dependency{}
	for _, block := range u.settings.dependencies {
		if path := block.get("config_path"); path.IsScalar() && !block.get("enabled").IsFalse() && !block.get("skip_outputs").IsTrue() {
			u.Dependencies[block.name] = Dependency{fspath.Resolve(at.dir, path.Text()), block.at}
		}
	}
	u.ModuleDir = u.OwnDir
	if !u.Source.IsNull() {
		u.ModuleDir = at.localFolder(u.Source)
	}
	if !u.Source.IsNull() && len(load.SourceFiles(u.ModuleDir)) == 0 {
		u.ModuleDir = ""
	}
}

// unitFolder is the folder of a unit or a stack. That of a generated one is not on the disk, but is a copy of another.
type unitFolder struct {
	dir, bounds string
	// copies lists the generated folders on the way here, innermost last.
	copies []copiedFolder
	// values is what the stack gives, or nil.
	values *value.Value
	// autoinclude is a block of the stack that adds to the unit, or nil.
	autoinclude *hclsyntax.Block
}

type copiedFolder struct{ from, to string }

// origin is where the file at a path really lies.
func (s unitFolder) origin(path string) string {
	for _, copied := range slices.Backward(s.copies) {
		if relative, err := filepath.Rel(copied.to, path); err == nil && filepath.IsLocal(relative) {
			return filepath.Join(copied.from, relative)
		}
	}
	return path
}

// localFolder is where a source leads, or "" if that is remote, unknown or missing.
// Unlike Terraform, Terragrunt takes a relative path with no dot before it.
func (s unitFolder) localFolder(source *value.Value) string {
	path, _, _ := strings.Cut(strings.TrimPrefix(source.Text(), "file://"), "?")
	dir := fspath.RealPath(s.origin(fspath.Resolve(s.dir, filepath.FromSlash(strings.ReplaceAll(path, `\`, "/")))))
	if path == "" || !fspath.Exists(dir) {
		return ""
	}
	return dir
}
