// Package app reads what applications do with Cognito, and ties each use to the clients that it may be meant for.
package app

import (
	"path/filepath"
	"regexp"
	"runtime/debug"
	"slices"
	"sync"

	"github.com/hashicorp/hcl/v2"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/project"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/fspath"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input/app/listing"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input/app/uses"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input/hosting"
)

// Application is the code below one folder that uses Cognito.
type Application struct {
	Dir string
	uses.Reading

	tree *Tree
	// withCue lists its files that may use Cognito, and inOtherLanguages those among them that are not read.
	withCue, inOtherLanguages []string
	// triggerFiles lists those that a trigger runs.
	triggerFiles []string
	// needsNoTie holds once it is seen to name a pool or a client that is managed elsewhere, or to have a use that never runs.
	needsNoTie bool
	dotEnv     func() dotEnv
	versions   map[string]installedVersion
	// commonIDs remembers the ID on which its uses agree.
	commonIDs map[inFunction]*value.Value
	// evidence holds that of each client ID that it reads.
	evidence   map[string]*evidence
	candidates map[candidatesKey][]*graph.Resource
	// hidden remembers why a bundler keeps a variable from a use.
	hidden map[hiddenKey]string
	// hasText looks for a pattern in all its code.
	hasText  func(*regexp.Regexp) bool
	bundler  func() *bundler
	idCount  func() int
	isServer func() bool
}

// Tree is the code below one folder.
type Tree struct {
	Applications []*Application

	project *project.Project
	listing *listing.Listing
	// isDeployed holds the files that a function is known to run. Such a file is no operator's script.
	isDeployed map[string]bool
	scripts    []string
	// These remember the folder of each application, and the code behind each handler.
	folders      map[string]string
	functionCode map[[2]string]*functionCode
	// byDir lists the applications by their folders, and byName by the first word of their names.
	byDir  map[string]*Application
	byName map[string][]*Application
	// handedTo lists the applications whose own hosts name a client.
	handedTo         map[*graph.Resource][]*Application
	hostsInTerraform []*host
	// inline gives the place in Terraform's source of each file that is not on the disk.
	inline     map[string]hcl.Range
	hasNewCode bool

	// repository gives the folder that a pipeline starts in.
	repository     func() string
	index          func() *codeIndex
	hostingFiles   func() *hosting.Files
	functionImages func() []*hosting.FunctionImage
}

// Read finds and reads the applications below a folder. edited holds text that is read in place of a file's own.
func Read(root string, isExcluded func(path string) bool, edited map[string][]byte) *Tree {
	t := &Tree{listing: listing.Search(root, isExcluded, edited), isDeployed: map[string]bool{}, folders: map[string]string{}}
	t.project, t.inline = t.listing.Project, map[string]hcl.Range{}
	t.repository = sync.OnceValue(func() string { return append(fspath.Repositories(root), root)[0] })
	t.functionImages = sync.OnceValue(t.readFunctionImages)
	t.hostingFiles = sync.OnceValue(func() *hosting.Files {
		isOther := func(path string) bool { return !hosting.IsCompose(filepath.Base(path)) }
		return hosting.Read(t.repository(), slices.DeleteFunc(slices.Clone(t.listing.Settings), isOther), t.project.Packages())
	})
	// The trees of much code are large and stay to the end, so the garbage beside them is kept in proportion.
	const muchCode, leastMemory, memoryPerByte = 1 << 20, 230 << 20, 27
	if size := int64(t.listing.SizeWithCue()); size > muchCode {
		debug.SetMemoryLimit(max(leastMemory, memoryPerByte*size))
	}
	t.findApplications(nil)
	return t
}

// Reread takes in a change to the edited text of one file.
func (t *Tree) Reread(path string) {
	t.listing.Update(path)
	t.findApplications(nil)
}

// MayConcern reports a deployment that some of the code could be tied to.
func (t *Tree) MayConcern(g *graph.Graph) bool {
	return len(t.Applications) > 0 || len(g.All(kinds.Function)) > 0
}

// findApplications reads each, but for those in settled, which are by their folders and hold what was read before.
func (t *Tree) findApplications(settled map[string]*Application) {
	t.Applications, t.scripts, t.functionCode = nil, nil, map[[2]string]*functionCode{}
	t.byDir, t.byName, t.index, t.hasNewCode = map[string]*Application{}, map[string][]*Application{}, sync.OnceValue(t.makeIndex), false
	var modules []string
	for path := range t.listing.WithCue() {
		if syntax.LanguageOf(path) != syntax.Other {
			modules = append(modules, project.ModuleOf(path))
		}
	}
	t.project.Load(slices.Compact(modules))
	for path := range t.listing.WithCue() {
		file, dir := t.project.File(path), t.folderOf(path)
		if file != nil && !t.isDeployed[path] && t.listing.IsScript(file) {
			t.scripts = append(t.scripts, path)
			continue
		}
		if t.byDir[dir] == nil {
			t.addApplication(dir)
		}
		if a := t.byDir[dir]; file != nil {
			a.withCue = append(a.withCue, path)
		} else if listing.OtherLanguageOf(path) != "" {
			a.inOtherLanguages = append(a.inOtherLanguages, path)
		}
	}
	supporting := map[string][]string{}
	for path := range t.listing.Supporting() {
		supporting[t.folderOf(path)] = append(supporting[t.folderOf(path)], path)
	}
	for _, a := range t.Applications {
		if before := settled[a.Dir]; before != nil && slices.Equal(before.withCue, a.withCue) {
			a.Reading = before.Reading
		} else if a.withCue != nil {
			a.read(supporting[a.Dir], func(dir string) bool { return t.byDir[dir] != nil })
		}
	}
}

// read leaves the uses in another application's files to that one.
func (a *Application) read(supporting []string, isApplication func(dir string) bool) {
	t := a.tree
	code := uses.Code{Project: t.project, VersionOf: a.versionOf}
	isOwn := map[string]bool{}
	code.IsOwn = func(path string) bool {
		if _, isKnown := isOwn[path]; !isKnown {
			isOwn[path] = t.listing.IsOwn(path) && !slices.Contains(t.scripts, path)
		}
		return isOwn[path]
	}
	code.IsHere = func(path string) bool {
		return code.IsOwn(path) && (t.folderOf(path) == a.Dir || !isApplication(t.folderOf(path)))
	}
	for _, path := range slices.Concat(a.withCue, supporting) {
		code.Modules = append(code.Modules, project.ModuleOf(path))
	}
	a.Reading = uses.Read(code)
}

func (t *Tree) addApplication(dir string) *Application {
	a := &Application{Dir: dir, tree: t, versions: map[string]installedVersion{}, hidden: map[hiddenKey]string{}}
	a.hasText = t.textFinder(func() []string { return t.filesIn(dir) })
	a.dotEnv, a.bundler, a.idCount = sync.OnceValue(a.readDotEnv), sync.OnceValue(a.findBundler), sync.OnceValue(a.countIDs)
	a.isServer = sync.OnceValue(a.hasServerFramework)
	t.Applications, t.byDir[dir] = append(t.Applications, a), a
	if name := a.name(); len(name) > 0 {
		t.byName[name[0]] = append(t.byName[name[0]], a)
	}
	return a
}

// UsesCognito rules out code that only mentions it.
func (a *Application) UsesCognito() bool {
	return slices.ContainsFunc(a.Uses, func(u *uses.Use) bool { return !u.NeedsProof && !u.IsPassive })
}

// FirstUse is the place of one, for an application that UsesCognito.
func (a *Application) FirstUse() hcl.Range { return a.Uses[0].At.Head().Range() }

var (
	manifests      = []string{"package.json", "pyproject.toml", "requirements.txt", "Pipfile", "setup.py"}
	otherManifests = []string{
		"go.mod", "pom.xml", "build.gradle", "build.gradle.kts", "Package.swift", "pubspec.yaml", "Cargo.toml", "Gemfile",
		"composer.json", "mix.exs",
	}
)

// folderOf is the nearest folder with a manifest. Without one it is the first folder below the root.
func (t *Tree) folderOf(path string) string {
	names, key := manifests, filepath.Dir(path)
	if language := syntax.LanguageOf(path); language == syntax.Go || language == syntax.Other {
		names, key = otherManifests, key+string(filepath.Separator)
	}
	if _, isInline := t.inline[path]; isInline && !fspath.Exists(filepath.Dir(path)) {
		return filepath.Dir(path)
	}
	if t.folders[key] == "" {
		t.folders[key] = t.project.Root
		for dir := range fspath.Upwards(filepath.Dir(path)) {
			hasManifest := slices.ContainsFunc(names, func(name string) bool { return fspath.Exists(filepath.Join(dir, name)) })
			if hasManifest || len(dir) > len(t.project.Root) {
				t.folders[key] = dir
			}
			if hasManifest || len(dir) <= len(t.project.Root) {
				break
			}
		}
	}
	return t.folders[key]
}

// upwards lists the application's folder, and those above it within the tree.
func (a *Application) upwards() (dirs []string) {
	for dir := range fspath.Upwards(a.Dir) {
		if fspath.IsWithin(a.tree.project.Root, dir) {
			dirs = append(dirs, dir)
		}
	}
	return dirs
}

// File is one of the tree's files that has been parsed, or nil.
func (a *Application) File(path string) *syntax.File { return a.tree.project.Parsed(path) }
