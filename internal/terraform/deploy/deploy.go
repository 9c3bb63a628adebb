// Package deploy works out how the folders of a repository are deployed: which are roots, and with which sets of
// variables each one is applied.
package deploy

import (
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/fspath"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/eval"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/load"
)

// Flag is one --var flag, or with a File one --var-file flag.
type Flag struct{ Name, Value, File string }

// Options is what the command line and the environment add to the source.
type Options struct {
	// Flags are in the order given.
	Flags []Flag
	// Environ is searched for TF_VAR_ variables, TF_WORKSPACE and TF_DATA_DIR.
	Environ   []string
	Workspace string
}

// Deployment is one root with one set of variables.
type Deployment struct {
	Module *load.Module
	// Via is the variables file or the Terragrunt unit that was found for it, or "".
	Via string
	// Unit is nil unless Terragrunt deploys the root.
	Unit    *Unit
	Options eval.Options
	// SetElsewhere lists the variables that are unknown because only other files of the root set them.
	SetElsewhere []string
	// IsLibrary holds for a module that is written to be called, though nothing here calls it.
	IsLibrary bool
	// IsOnlyForLinks holds for a root that is of interest only if it takes values from one that is.
	IsOnlyForLinks bool
	// Problems are the files of it that cannot be read.
	Problems []load.Problem
}

// InWorkspace is the same deployment in one workspace.
func (d Deployment) InWorkspace(name string) Deployment {
	d.Options.Workspace = name
	return d
}

// VariablesWithoutValue lists the root's variables that need a value and get none here, sorted.
func (d Deployment) VariablesWithoutValue() (names []string) {
	for _, name := range load.SortedKeys(d.Module.Variables) {
		_, isGiven := d.Options.Variables[name]
		if !isGiven && d.Module.Variables[name].Body.Attributes["default"] == nil {
			names = append(names, name)
		}
	}
	return names
}

// Finder finds the deployments in a tree.
type Finder struct {
	tree *load.Tree
	cues Cues

	fromEnvironment, fromFlags variables
	// isChosen holds when a --var-file says which environment is meant.
	isChosen           bool
	workspace, dataDir string

	surveys surveys
	// inPipelines remembers what those of each repository set.
	inPipelines map[string]map[string]string
	pipelines   sync.Mutex
	// asked lists the folders that the user named.
	asked []string
}

type variables = map[string]eval.Assignment

// NewFinder fails if a --var-file cannot be read.
func NewFinder(tree *load.Tree, options Options, cues Cues) (*Finder, error) {
	f := &Finder{tree: tree, cues: cues, fromEnvironment: variables{}, fromFlags: variables{},
		inPipelines: map[string]map[string]string{}}
	for _, entry := range options.Environ {
		key, text, _ := strings.Cut(entry, "=")
		switch name, isVariable := strings.CutPrefix(key, "TF_VAR_"); {
		case isVariable:
			f.fromEnvironment[name] = eval.Assignment{Text: text, Giver: key}
		case key == "TF_WORKSPACE":
			f.workspace = text
		case key == "TF_DATA_DIR":
			f.dataDir = text
		}
	}
	if options.Workspace != "" {
		f.workspace = options.Workspace
	}
	for _, flag := range options.Flags {
		if flag.File == "" {
			f.fromFlags[flag.Name] = eval.Assignment{Text: flag.Value, Giver: "--var " + flag.Name}
			continue
		}
		f.isChosen = true
		if problem := f.addFile(f.fromFlags, namedFile(flag.File)); problem != nil && problem.At.Start.Line > 0 {
			return nil, fmt.Errorf("--var-file %s, line %d: %s", flag.File, problem.At.Start.Line, problem.Message)
		} else if problem != nil {
			return nil, fmt.Errorf("--var-file %s: %s", flag.File, problem.Message)
		}
	}
	return f, nil
}

// namedFile leaves alone the name of a pipe, such as a shell's <(...), whose real path leads nowhere.
func namedFile(path string) string {
	if fspath.IsRegularFile(path) {
		return fspath.RealPath(path)
	}
	return path
}

func (f *Finder) addFile(to variables, path string) *load.Problem {
	file := f.tree.VariableFile(path)
	if file.Problem == nil {
		for name, attribute := range file.Body().Attributes {
			to[name] = eval.Assignment{Expression: attribute.Expr}
		}
	}
	return file.Problem
}

// Plain is a module as `terraform plan` in its folder would see it.
func (f *Finder) Plain(module *load.Module) Deployment {
	return f.deploy(module, automaticFiles(module.Dir))
}

// deploy gathers a root's variables in Terraform's order, in which the later wins.
func (f *Finder) deploy(module *load.Module, files []string) Deployment {
	d := Deployment{Module: module, Problems: slices.Clone(module.Problems)}
	assigned := variables{}
	maps.Copy(assigned, f.fromEnvironment)
	for _, file := range files {
		if problem := f.addFile(assigned, file); problem != nil {
			d.Problems = append(d.Problems, *problem)
		}
	}
	maps.Copy(assigned, f.fromFlags)
	d.Options = eval.Options{
		Inputs: eval.Inputs{Variables: assigned, Workspace: f.workspace}, DataDir: f.dataDir, Bounds: f.boundsOf(module.Dir),
	}
	return d
}

// boundsOf is the repository of a folder. Outside one it is the widest folder that the user named.
func (f *Finder) boundsOf(dir string) string {
	if !filepath.IsAbs(dir) {
		return ""
	}
	if repositories := fspath.Repositories(dir); len(repositories) > 0 {
		return repositories[0]
	}
	bounds := dir
	for _, asked := range f.asked {
		if fspath.IsWithin(asked, bounds) {
			bounds = asked
		}
	}
	return bounds
}

// IsInstalled reports a file in a module that Terraform or Terragrunt has downloaded.
func (f *Finder) IsInstalled(path string) bool {
	return hasFolder(path, []string{".terraform", ".terragrunt-cache", filepath.Base(f.dataDir)})
}
