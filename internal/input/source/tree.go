// Package source reads app clients from Terraform source, with no init, plan or credentials.
// It evaluates only what a client or its pool needs. What cannot be known is unknown, never a guess.
package source

import (
	"fmt"
	"runtime"
	"runtime/debug"
	"slices"
	"sync"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
	"golang.org/x/sync/errgroup"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input"
)

// Limits, far above any real configuration.
const (
	MaxFileSize = 16 << 20
	// MaxNesting bounds brackets and chained operators within an expression, and chains of references between them.
	MaxNesting     = 1000
	MaxModuleDepth = 32
	// MaxInstances bounds the resource and module instances of one root.
	MaxInstances = 100_000
	// MaxValueSize bounds the parts of one value, and the turns of the for expressions that build it.
	MaxValueSize = 1_000_000
)

// Options is what the command line adds to the source.
type Options struct {
	// Inputs are the --var and --var-file flags, in order.
	Inputs []Input
	// Environ is searched for TF_VAR_ variables.
	Environ []string
	// Excluded reports a file or folder not to look into.
	Excluded func(path string) bool
}

// Problem is something to tell the user about the source itself.
type Problem struct {
	// At has no line when the problem is with a whole file or folder.
	At      hcl.Range
	Message string
	// Fatal holds when an input could not be read.
	Fatal bool
}

// Tree is the folders of one run. Each is parsed once, however many roots call it.
type Tree struct {
	options Options
	inputs  []assignment

	mu       sync.Mutex
	modules  map[string]*module
	files    map[string]*file
	problems map[Problem]bool

	compiled map[hclsyntax.Expression]*compiled
	// turns is what is left of the for expressions' allowance.
	turns int
}

// NewTree fails if a --var-file cannot be read.
func NewTree(options Options) (*Tree, error) {
	t := &Tree{
		options: options, modules: map[string]*module{}, files: map[string]*file{},
		problems: map[Problem]bool{}, compiled: map[hclsyntax.Expression]*compiled{},
	}
	return t, t.readInputs()
}

func (t *Tree) failf(at hcl.Range, format string, args ...any) {
	t.record(Problem{at, fmt.Sprintf(format, args...), true})
}

func (t *Tree) notef(at hcl.Range, format string, args ...any) {
	t.record(Problem{at, fmt.Sprintf(format, args...), false})
}

func (t *Tree) record(problem Problem) {
	if t.isExcluded(problem.At.Filename) {
		return
	}
	t.mu.Lock()
	defer t.mu.Unlock()
	t.problems[problem] = true
}

// TakeProblems returns the problems found since the last call, in no order.
func (t *Tree) TakeProblems() (problems []Problem) {
	for problem := range t.problems {
		problems = append(problems, problem)
	}
	clear(t.problems)
	return problems
}

// Read visits each client of each root among the folders. A folder that no other calls is a root.
func (t *Tree) Read(dirs []string, visit func(*Root, *input.Target)) {
	if len(dirs) == 0 {
		return
	}
	dirs = slices.Compact(slices.Sorted(slices.Values(dirs)))
	// Most syntax trees are garbage at once, and collecting them at the usual pace would take one core of two.
	defer debug.SetGCPercent(debug.SetGCPercent(400))
	var parsing errgroup.Group
	parsing.SetLimit(runtime.GOMAXPROCS(0))
	for _, dir := range dirs {
		parsing.Go(func() error {
			// Most folders of a large tree do not matter. The few that turn out to are parsed again.
			if m := t.load(dir); m.mentionsCognito || len(m.calls) > 0 {
				t.keep(m)
			}
			return nil
		})
	}
	_ = parsing.Wait() // problems are recorded, not returned
	dirs = slices.DeleteFunc(dirs, func(dir string) bool { return t.modules[dir] == nil })
	roots := t.roots(dirs)
	for _, dir := range roots {
		t.Root(dir).read(visit)
	}
	t.noteUndeclared(roots)
}

// roots lists the folders that no other reaches, and one of each cycle that nothing leads into.
func (t *Tree) roots(dirs []string) (roots []string) {
	called, reached := map[string]bool{}, map[string]bool{}
	var mark func(set map[string]bool, dir string)
	mark = func(set map[string]bool, dir string) {
		for _, callee := range t.module(dir).localCallees() {
			if !set[callee] {
				set[callee] = true
				mark(set, callee)
			}
		}
	}
	for _, dir := range dirs {
		mark(called, dir)
	}
	for _, skip := range []map[string]bool{called, reached} {
		for _, dir := range dirs {
			if !skip[dir] {
				roots, reached[dir] = append(roots, dir), true
				mark(reached, dir)
			}
		}
	}
	return roots
}

func (t *Tree) module(dir string) *module {
	if t.modules[dir] == nil {
		t.keep(t.load(dir))
	}
	return t.modules[dir]
}

func (t *Tree) keep(m *module) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.modules[m.dir] = m
	for _, f := range m.files {
		t.files[f.path] = f
	}
}

// ReadText visits the clients of one file that belongs to no folder, such as standard input.
func (t *Tree) ReadText(path string, text []byte, visit func(*Root, *input.Target)) {
	m := newModule(path)
	m.add(t, t.parse(path, text, configuration))
	t.keep(m)
	t.Root(path).read(visit)
}
