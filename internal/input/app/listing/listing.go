// Package listing finds the files of code below a folder, and those among them that may use Cognito. It parses none.
package listing

import (
	"iter"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/project"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/fspath"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/ignorefile"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/textfile"
)

// Listing is the code below one folder.
type Listing struct {
	Project *project.Project
	// Settings lists the scripts, Dockerfiles and files of settings, which may set an environment variable.
	Settings []string

	entries map[string]*entry
	// order has the entries as they were found: folder by folder, and by name.
	order []*entry
	// folders gives the state of each that was searched.
	folders    map[string]surroundings
	isExcluded func(path string) bool
	gitIgnores *ignorefile.Matcher
}

type entry struct {
	path string
	// isAside holds for a test, a script or the like, until the application is seen to import it.
	isAside bool
	cue     cue
	size    int
}

// Search reads each file once, on all cores. edited holds text that is read in place of a file's own.
func Search(root string, isExcluded func(path string) bool, edited map[string][]byte) *Listing {
	l := &Listing{
		Project: project.New(root), entries: map[string]*entry{}, folders: map[string]surroundings{},
		isExcluded: isExcluded, gitIgnores: ignorefile.New(root),
	}
	l.Project.Edited, l.Project.IsDependency = edited, l.isDependency
	l.walk(root, surroundings{})
	l.sniff(slices.DeleteFunc(slices.Clone(l.order), func(e *entry) bool { return e.isAside }))
	for path := range edited {
		l.Update(path)
	}
	l.keepImported()
	return l
}

func (l *Listing) walk(dir string, around surroundings) {
	children, _ := os.ReadDir(dir) // the search for Terraform reports a folder that cannot be listed
	around = around.with(children)
	l.folders[dir] = around
	for _, child := range children {
		switch name, path := child.Name(), dir+string(filepath.Separator)+child.Name(); {
		case child.IsDir():
			if inner, isSearched := around.enter(path); isSearched && !l.IsLeftOut(path, true) {
				l.walk(path, inner)
			}
		case !child.Type().IsRegular():
		case name == "package.json" && !around.isAside:
			l.Project.Manifests, l.Settings = append(l.Project.Manifests, path), append(l.Settings, path)
		default:
			if isSettings(name) {
				l.Settings = append(l.Settings, path)
			}
			l.add(path, around)
		}
	}
}

func (l *Listing) add(path string, around surroundings) {
	name := filepath.Base(path)
	if (syntax.LanguageOf(name) != syntax.Other || OtherLanguageOf(name) != "") && !isLibraryFile(name) {
		l.entries[path] = &entry{path: path, isAside: around.isAside || around.setsFileAside(name)}
		l.order = append(l.order, l.entries[path])
	}
}

func isSettings(name string) bool {
	switch filepath.Ext(name) {
	case ".sh", ".bash", ".ps1", ".yml", ".yaml", ".toml", ".tpl", ".tftpl", ".Dockerfile":
		return !strings.Contains(name, "lock")
	case ".json":
		return strings.Contains(name, "task") || name == "eas.json" || name == "vercel.json"
	}
	return strings.HasPrefix(name, "Dockerfile") || name == "Makefile" || name == "justfile" || name == "Jenkinsfile"
}

// Add takes in a file that is not on the disk.
func (l *Listing) Add(path string) {
	if _, isSearched := l.folders[filepath.Dir(path)]; !isSearched {
		l.folders[filepath.Dir(path)] = surroundings{}
	}
	l.Update(path)
}

// IsLeftOut reports what the configuration excludes, or Git ignores.
func (l *Listing) IsLeftOut(path string, isDir bool) bool {
	return l.isExcluded(path) || l.gitIgnores.Match(path, isDir)
}

// isDependency goes by the outermost folder on the way that was not searched.
func (l *Listing) isDependency(path string) bool {
	if isLibraryFile(filepath.Base(path)) {
		return true
	}
	for inner := range fspath.Upwards(path) {
		if around, isSearched := l.folders[filepath.Dir(inner)]; isSearched {
			return around.holdsLibrary(inner)
		}
	}
	return false
}

func (l *Listing) sniff(entries []*entry) {
	imports := make([][]string, len(entries))
	var working sync.WaitGroup
	var next atomic.Int64
	for range min(runtime.GOMAXPROCS(0), len(entries)) {
		working.Go(func() {
			// A larger file is not parsed, so its start is enough to tell whether to list it as unchecked.
			buffer := make([]byte, syntax.MaxFileSize)
			for i := int(next.Add(1)) - 1; i < len(entries); i = int(next.Add(1)) - 1 {
				edited, isEdited := l.Project.Edited[entries[i].path]
				text := string(edited)
				if !isEdited {
					text = textfile.ReadStart(entries[i].path, buffer)
				}
				entries[i].cue, imports[i] = scan(entries[i].path, text)
				entries[i].size = len(text)
			}
		})
	}
	working.Wait()
	for i, e := range entries {
		if e.cue != noCue && l.IsLeftOut(e.path, false) {
			e.cue = noCue
		}
		l.Project.NoteImports(e.path, imports[i])
	}
}

// keepImported takes in each file that was set aside, and that one which is kept imports.
func (l *Listing) keepImported() {
	for slices.ContainsFunc(l.order, func(e *entry) bool { return e.isAside }) {
		var imported []string
		for _, e := range l.order {
			if e.isAside && !isTest(filepath.Base(e.path)) && l.Project.Importers(project.ModuleOf(e.path)) != nil {
				imported = append(imported, e.path)
			}
		}
		if l.Keep(imported); imported == nil {
			return
		}
	}
}

// Keep takes in files that are known to be deployed. It lists those that were set aside, and reports whether one of them
// may use Cognito.
func (l *Listing) Keep(paths []string) (kept []string, hasCue bool) {
	var entries []*entry
	for _, path := range paths {
		if e := l.entries[path]; e != nil && e.isAside {
			e.isAside, entries, kept = false, append(entries, e), append(kept, path)
		}
	}
	l.sniff(entries)
	return kept, slices.ContainsFunc(entries, func(e *entry) bool { return e.cue == usesCognito })
}

// Update lists a file by its edited text.
func (l *Listing) Update(path string) {
	l.Project.Forget(path)
	if around, isSearched := l.folders[filepath.Dir(path)]; isSearched && l.entries[path] == nil {
		l.add(path, around)
		// Of several calls with one mistake the first is reported, so the order must be that of the search.
		slices.SortFunc(l.order, func(a, b *entry) int { return Compare(a.path, b.path) })
	}
	if e := l.entries[path]; e != nil && !e.isAside {
		l.sniff([]*entry{e})
	}
}

// Compare orders paths as the search does.
func Compare(a, b string) int {
	separator := string(filepath.Separator)
	return strings.Compare(strings.ReplaceAll(a, separator, "\x00"), strings.ReplaceAll(b, separator, "\x00"))
}

// IsOwn reports a file of the applications' own code.
func (l *Listing) IsOwn(path string) bool {
	e := l.entries[path]
	return e != nil && !e.isAside && !l.IsLeftOut(path, false)
}

// All lists every file of code that can be read, those that are set aside too.
func (l *Listing) All() iter.Seq[string] {
	return l.where(func(e *entry) bool { return syntax.LanguageOf(e.path) != syntax.Other })
}

// IsEmpty reports a folder with no code.
func (l *Listing) IsEmpty() bool { return len(l.order) == 0 }

// WithCue lists the files that may use Cognito, in any language.
func (l *Listing) WithCue() iter.Seq[string] {
	return l.where(func(e *entry) bool { return e.cue == usesCognito })
}

// SizeWithCue counts the bytes of those.
func (l *Listing) SizeWithCue() (size int) {
	for path := range l.WithCue() {
		size += l.entries[path].size
	}
	return size
}

// Supporting lists those that are read too in an application that does: they send a token, or load its settings.
func (l *Listing) Supporting() iter.Seq[string] {
	return l.where(func(e *entry) bool { return e.cue == supports })
}

func (l *Listing) where(holds func(*entry) bool) iter.Seq[string] {
	return func(yield func(string) bool) {
		for _, e := range l.order {
			if holds(e) && !yield(e.path) {
				return
			}
		}
	}
}
