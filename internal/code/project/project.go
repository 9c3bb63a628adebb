// Package project holds the files of code below one folder, and knows which of them an import names.
package project

import (
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2"
	"golang.org/x/sync/errgroup"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/golang"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/javascript"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/python"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/fspath"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/textfile"
)

// Project parses each file once, when it is first needed. It is for one goroutine.
//
// A module is what one import names. It goes by the path of its file, or in Go by that of its folder.
type Project struct {
	// Root bounds the imports that are followed.
	Root string
	// Edited holds, by path, text that is read in place of a file's own.
	Edited map[string][]byte
	// Inline holds, by path, the text of files that are not on the disk.
	Inline map[string][]byte
	// IsDependency reports a folder with a copy of a library, which is not the project's own.
	IsDependency func(dir string) bool
	// Manifests lists the package.json files, whose packages may import each other by name.
	Manifests []string

	files    map[string]*syntax.File
	resolved map[importFrom]string
	names    map[string][]string
	// These are made when they are first needed.
	aliases  map[string][]alias
	packages map[string]string
	index    importIndex
}

type importFrom struct {
	dir, module string
	language    syntax.Language
}

// New reads nothing yet.
func New(root string) *Project {
	return &Project{
		Root: root, Inline: map[string][]byte{}, IsDependency: func(string) bool { return false }, files: map[string]*syntax.File{},
		resolved: map[importFrom]string{}, names: map[string][]string{},
		aliases: map[string][]alias{}, index: importIndex{imports: map[string][]string{}},
	}
}

// Parse never fails, but sets the file's Problem.
func Parse(path string, text []byte) *syntax.File {
	f := &syntax.File{Path: path, Text: text, Language: syntax.LanguageOf(path)}
	f.IsSample = slices.Contains(sampleEndings, filepath.Ext(strings.TrimSuffix(path, filepath.Ext(path))))
	f.FindLiterals = func() []textfile.Literal { return []textfile.Literal{{End: len(text)}} }
	switch {
	case len(text) > syntax.MaxFileSize:
		f.Problem, f.ProblemAt = textfile.TooLarge(syntax.MaxFileSize).Error(), hcl.Range{Filename: path}
	case f.Language == syntax.Python:
		python.Parse(f)
	case f.Language == syntax.Go:
		golang.Parse(f)
	case f.Language == syntax.Other:
		javascript.ParseJSON(f)
	default:
		javascript.Parse(f)
	}
	return f
}

// given is the text of a file that is not read from the disk.
func (p *Project) given(path string) (text []byte, isGiven bool) {
	if text, isGiven = p.Edited[path]; !isGiven {
		text, isGiven = p.Inline[path]
	}
	return text, isGiven
}

// has reports a file of code or of JSON within the root.
func (p *Project) has(path string) bool {
	if _, isEdited := p.given(path); isEdited {
		return true
	}
	if syntax.LanguageOf(path) == syntax.Other && filepath.Ext(path) != ".json" {
		return false
	}
	_, isThere := slices.BinarySearch(p.namesIn(filepath.Dir(path)), filepath.Base(path))
	return isThere
}

// namesIn lists a folder's regular files. It follows no link out of the root.
func (p *Project) namesIn(dir string) []string {
	names, isKnown := p.names[dir]
	if isKnown {
		return names
	}
	isInside := func(path string) bool { return fspath.IsWithin(p.Root, fspath.RealPath(path)) }
	if entries, _ := os.ReadDir(dir); entries != nil && isInside(dir) { // it may be missing
		for _, entry := range entries {
			path := filepath.Join(dir, entry.Name())
			if entry.Type().IsRegular() || (!entry.IsDir() && fspath.IsRegularFile(path) && isInside(path)) {
				names = append(names, entry.Name())
			}
		}
	}
	p.names[dir] = names
	return names
}

// File is nil if the project has no such file.
func (p *Project) File(path string) *syntax.File {
	if p.files[path] == nil && p.has(path) {
		p.files[path] = p.read(path)
	}
	return p.files[path]
}

// Parsed is nil for a file that nothing has needed yet.
func (p *Project) Parsed(path string) *syntax.File { return p.files[path] }

// Text does not parse the file. It is empty for one that cannot be read.
func (p *Project) Text(path string) []byte {
	if edited, isEdited := p.given(path); isEdited {
		return edited
	}
	text, _ := textfile.ReadText(path, syntax.MaxFileSize) // File reports any error
	return text
}

func (p *Project) read(path string) *syntax.File {
	if edited, isEdited := p.given(path); isEdited {
		return Parse(path, edited)
	}
	text, err := textfile.ReadText(path, syntax.MaxFileSize)
	if err != nil && !errors.Is(err, textfile.ErrNotText) {
		return &syntax.File{
			Path: path, Problem: textfile.WithoutPath(err).Error(), ProblemAt: hcl.Range{Filename: path},
			FindLiterals: func() []textfile.Literal { return nil },
		}
	}
	return Parse(path, text)
}

// Load parses the files of some modules on all cores.
func (p *Project) Load(modules []string) {
	var missing []string
	for _, module := range modules {
		missing = append(missing, slices.DeleteFunc(p.PathsOf(module), func(path string) bool { return p.files[path] != nil })...)
	}
	files := make([]*syntax.File, len(missing))
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i, path := range missing {
		group.Go(func() error {
			files[i] = p.read(path)
			return nil
		})
	}
	_ = group.Wait() // none fails
	for _, f := range files {
		p.files[f.Path] = f
	}
}

// ModuleOf is the module that a file belongs to.
func ModuleOf(path string) string {
	if syntax.LanguageOf(path) == syntax.Go {
		return filepath.Dir(path)
	}
	return path
}

// PathsOf lists the files of a module. A package of Python may have none.
func (p *Project) PathsOf(module string) (paths []string) {
	if p.has(module) {
		return []string{module}
	}
	for _, name := range p.namesIn(module) {
		path := filepath.Join(module, name)
		if syntax.LanguageOf(name) == syntax.Go && !strings.HasSuffix(name, "_test.go") && p.has(path) {
			paths = append(paths, path)
		}
	}
	return paths
}

// FilesOf parses those.
func (p *Project) FilesOf(module string) (files []*syntax.File) {
	for _, path := range p.PathsOf(module) {
		files = append(files, p.File(path))
	}
	return files
}

// Forget has a file parsed again when it is next needed.
func (p *Project) Forget(path string) {
	delete(p.files, path)
	clear(p.resolved)
}

// Resolve finds the project's own module that an import in a file names. It is "" for a library.
func (p *Project) Resolve(from, module string) string {
	key := importFrom{filepath.Dir(from), module, syntax.LanguageOf(from)}
	found, isKnown := p.resolved[key]
	if !isKnown {
		switch key.language {
		case syntax.Python:
			found = p.resolvePython(key.dir, module)
		case syntax.Go:
			found = p.resolveGo(key.dir, module)
		default:
			found = p.resolveScript(key.dir, module, key.language == syntax.Markup)
		}
		p.resolved[key] = found
	}
	// JavaScript that lies beside TypeScript of the same name is the one that other JavaScript gets.
	if stem, isTyped := strings.CutSuffix(found, ".ts"); isTyped && filepath.Ext(from) == ".js" && p.has(stem+".js") {
		found = stem + ".js"
	}
	if found == from {
		// A file that is named after a library means that library.
		return ""
	}
	return found
}

// upwards gives the first thing that is found in a folder or above it.
func (p *Project) upwards(dir string, find func(base string) string) string {
	for base := range fspath.Upwards(dir) {
		if len(base) < len(p.Root) {
			break
		}
		if found := find(base); found != "" {
			return found
		}
	}
	return ""
}
