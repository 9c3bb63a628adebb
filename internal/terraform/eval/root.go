// Package eval evaluates a root module with the modules that it calls, with no init, plan or credentials.
// It computes only what is asked for, and knows no provider.
package eval

import (
	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/expr"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/load"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/reach"
)

// Limits, far above any real configuration.
const (
	MaxModuleDepth = 32
	// MaxInstances bounds the resource and module instances of one root.
	MaxInstances = 100_000
)

// Options is what a root is evaluated with, beside its source.
type Options struct {
	Inputs
	// DataDir is the value of TF_DATA_DIR.
	DataDir string
	// Bounds is the folder in which functions may read files.
	Bounds string
	// Redirect is that of expr.Files. It may be nil.
	Redirect func(path string) string
	// Distrusts names the root variables that are unknown, whatever value or default they have. It may be nil.
	Distrusts func(name string) bool
	// Attribute stands in for the providers: it gives an attribute of a resource, or nil to leave it unknown.
	// It may be nil.
	Attribute func(resource *Instance, name string) *value.Value
	// Model gives that of a remote module which is not installed, or nil. It may be nil.
	Model func(source, version string) *Model
	// Complete fills in what is known of a value that another program gives a variable. It may be nil.
	Complete func(*value.Value) *value.Value
	// IsTraced chooses the expressions whose values get the mark value.Traced. It may be nil.
	IsTraced func(hclsyntax.Node) bool
}

// Root is one evaluation of a root module.
type Root struct {
	// Failure is why the evaluation was given up, or nil. Findings from half an evaluation could be false.
	Failure *load.Problem
	// Variables holds the root variables that were read.
	Variables map[string]bool
	// Defaults holds the default of each root variable that took it.
	Defaults map[string]*value.Value
	// Workspaces lists the keys of the maps that an unknown terraform.workspace indexed.
	Workspaces map[string]bool

	tree      *load.Tree
	options   Options
	machine   *expr.Machine
	top       *scope
	installed map[string]string
	types     map[*hclsyntax.Block]*expr.Type
	// order has all dependencies, and dataFlow those that bring a value from the source.
	order, dataFlow *reach.Graph[vertex]
	// size counts instances and module calls.
	size int
	// blocks counts what dynamic blocks have generated. Nested ones multiply.
	blocks int
	// pending is the values under evaluation, outermost first.
	pending []*cell
}

// NewRoot evaluates nothing yet.
func NewRoot(tree *load.Tree, module *load.Module, options Options) *Root {
	r := &Root{
		Variables: map[string]bool{}, Defaults: map[string]*value.Value{}, Workspaces: map[string]bool{},
		tree: tree, options: options, types: map[*hclsyntax.Block]*expr.Type{},
		installed: tree.Installed(module.Dir, options.DataDir),
		order:     reach.New(vertex.dependencies), dataFlow: reach.New(vertex.sourcesOfValue),
	}
	r.machine = &expr.Machine{
		Files:        expr.Files{Dir: module.Dir, Bounds: options.Bounds, Redirect: options.Redirect},
		IsTraced:     options.IsTraced,
		OnUnknownKey: r.noteWorkspaces,
		OnExcess:     func(at hcl.Range, message string) { r.failf(at, "%s", message) },
	}
	r.top = &scope{Node: &Node{root: r, Module: module}}
	r.top.static = r.top
	return r
}

// Top is the root module's own node.
func (r *Root) Top() *Node { return r.top.Node }

// Output is nil if the root has none of that name.
func (r *Root) Output(name string) *value.Value { return r.top.output(name) }

func (r *Root) failf(at hcl.Range, format string, args ...any) {
	if r.Failure == nil {
		r.Failure = new(load.Problemf(at, format, args...))
	}
}

func (r *Root) grow(by int, at hcl.Range) bool {
	r.size += by
	if r.size > MaxInstances {
		r.failf(at, "Too many instances: one root may have at most %d.", MaxInstances)
	}
	return r.Failure == nil
}

func (r *Root) growBlocks(by int, at hcl.Range) bool {
	r.blocks += by
	if r.blocks > expr.MaxValueSize {
		r.failf(at, "Too many dynamic blocks: one root may have at most %d.", expr.MaxValueSize)
	}
	return r.Failure == nil
}

const workspaceReference = "terraform.workspace"

func (r *Root) noteWorkspaces(mapping, key *value.Value) {
	piece, isBare := key.Shape().Bare()
	if isBare && piece.Reference() == workspaceReference && !mapping.IsSensitive() {
		for _, name := range mapping.Keys() {
			r.Workspaces[name] = true
		}
	}
}
