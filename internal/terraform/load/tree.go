// Package load finds and parses Terraform's files and modules. It evaluates nothing.
package load

import (
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"sync"

	"github.com/hashicorp/hcl/v2"
)

// Limits, far above any real configuration.
const (
	MaxFileSize = 16 << 20
	// MaxNesting bounds brackets and chained operators within an expression, and chains of references between them.
	MaxNesting = 1000
)

// Options says how a tree is read.
type Options struct {
	// IgnoreMarker begins the comments that silence a rule, such as "cognito-lint:ignore".
	IgnoreMarker string
	// Excluded reports a file or folder not to look into. It may be nil.
	Excluded func(path string) bool
	// Lazy puts off parsing each resource until it is asked for. A syntax error in another then goes unnoticed.
	Lazy bool
	// Edited holds, by path, text that is read in place of a file's own.
	Edited map[string][]byte
}

// Problem is something to tell the user about the source itself.
type Problem struct {
	// At has no line when the problem is with a whole file or folder.
	At      hcl.Range
	Message string
}

// Problemf makes a Problem.
func Problemf(at hcl.Range, format string, args ...any) Problem {
	return Problem{at, fmt.Sprintf(format, args...)}
}

// Tree is the files of one run. Each is parsed once, however many roots call it. Paths are those of RealPath.
type Tree struct {
	options Options

	mu      sync.Mutex
	modules map[string]func() *Module
	files   map[string]*File
	notices map[Problem]bool
}

// NewTree reads nothing yet.
func NewTree(options Options) *Tree {
	return &Tree{
		options: options, modules: map[string]func() *Module{}, files: map[string]*File{}, notices: map[Problem]bool{},
	}
}

// Module loads a folder. It is safe to call from several goroutines.
func (t *Tree) Module(dir string) *Module {
	t.mu.Lock()
	if t.modules[dir] == nil {
		t.modules[dir] = sync.OnceValue(func() *Module { return t.loadModule(dir) })
	}
	loaded := t.modules[dir]
	t.mu.Unlock()
	return loaded()
}

// AddText makes a module of one file that belongs to no folder, such as standard input.
func (t *Tree) AddText(name string, text []byte) *Module {
	m := newModule(name)
	m.IsText = true
	m.add(t.parse(&File{Path: name, Text: text}, configuration))
	t.mu.Lock()
	defer t.mu.Unlock()
	t.modules[name] = func() *Module { return m }
	return m
}

// Model makes a module of a text that comes with the program.
func (t *Tree) Model(name string, text []byte) *Module {
	t.mu.Lock()
	known := t.modules[name]
	t.mu.Unlock()
	if known != nil {
		return known()
	}
	return t.AddText(name, text)
}

// File is a file that has been parsed, or nil.
func (t *Tree) File(path string) *File {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.files[path]
}

// Forget has a file read again when it is next needed, and its module put together anew.
func (t *Tree) Forget(path string) {
	t.mu.Lock()
	defer t.mu.Unlock()
	delete(t.files, path)
	delete(t.modules, filepath.Dir(path))
}

// FileCount is the length of Files.
func (t *Tree) FileCount() int {
	t.mu.Lock()
	defer t.mu.Unlock()
	return len(t.files)
}

// Files lists the files that have been parsed, by path.
func (t *Tree) Files() []*File {
	t.mu.Lock()
	defer t.mu.Unlock()
	var files []*File
	for _, path := range slices.Sorted(maps.Keys(t.files)) {
		files = append(files, t.files[path])
	}
	return files
}

// Notices lists what is worth knowing and stopped nothing, in no order.
func (t *Tree) Notices() []Problem { return slices.Collect(maps.Keys(t.notices)) }

// Notef records a notice.
func (t *Tree) Notef(at hcl.Range, format string, args ...any) {
	if t.IsExcluded(at.Filename) {
		return
	}
	t.mu.Lock()
	defer t.mu.Unlock()
	t.notices[Problemf(at, format, args...)] = true
}

// IsExcluded reports a path that the options leave out.
func (t *Tree) IsExcluded(path string) bool {
	return t.options.Excluded != nil && t.options.Excluded(path)
}
