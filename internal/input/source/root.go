package source

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input"
)

// Root is a root module with the modules that it calls.
type Root struct {
	tree *Tree
	top  *node
	// installed maps the key of each call that `terraform init` downloaded to its folder.
	installed map[string]string
	values    map[string]assignment

	// size counts instances and module calls. stopped holds once a limit is passed or a cycle is found.
	size    int
	stopped bool
	// pending is the values under evaluation, outermost first.
	pending []*cell
}

// node is a module at one place in the configuration. Its instances are scopes.
type node struct {
	root   *Root
	module *module
	parent *node
	call   *hclsyntax.Block
	// prefix is "" or "module.a.module.b.".
	prefix   string
	children map[string]*node
	relevant *bool
	needs    map[*hclsyntax.Block]*dependencies
}

// Root opens a folder as a root module, without evaluating anything yet.
func (t *Tree) Root(dir string) *Root {
	r := &Root{tree: t}
	r.top = &node{root: r, module: t.module(dir), children: map[string]*node{}}
	return r
}

// stopf gives up on the root. Findings from half an evaluation could be false.
func (r *Root) stopf(at hcl.Range, format string, args ...any) {
	if !r.stopped {
		r.stopped = true
		r.tree.failf(at, format, args...)
	}
}

func (r *Root) grow(by int, at hcl.Range) bool {
	if r.size += by; r.size > MaxInstances {
		r.stopf(at, "Too many instances: one root may have at most %d.", MaxInstances)
	}
	return !r.stopped
}

// child is the module that a call leads to, or nil if that cannot be followed.
func (n *node) child(name string) *node {
	child, tried := n.children[name]
	if call := n.module.calls[name]; !tried && call != nil {
		child = n.follow(name, call)
		n.children[name] = child
	}
	return child
}

func (n *node) follow(name string, call *hclsyntax.Block) *node {
	r, prefix := n.root, n.prefix+"module."+name+"."
	dir := n.module.localCallee(call)
	if dir == "" {
		dir = r.installedDir(prefix)
	}
	if dir == "" {
		r.tree.notef(call.DefRange(), "module.%s was not followed: it is remote, and terraform init has not installed it.", name)
		return nil
	}
	for above, depth := n, 1; above != nil; above, depth = above.parent, depth+1 {
		if above.module.dir == dir {
			r.stopf(call.DefRange(), "Module cycle: module.%s leads back to a folder that calls it.", name)
		} else if depth > MaxModuleDepth {
			r.stopf(call.DefRange(), "Modules nest deeper than the limit of %d levels.", MaxModuleDepth)
		}
	}
	if !r.grow(1, call.DefRange()) {
		return nil
	}
	m := r.tree.module(dir)
	if m.broken || len(m.files) == 0 {
		r.tree.notef(call.DefRange(), "module.%s was not followed: its folder has no Terraform that can be read.", name)
		return nil
	}
	return &node{root: r, module: m, parent: n, call: call, prefix: prefix, children: map[string]*node{}}
}

func (r *Root) installedDir(prefix string) string {
	if r.installed == nil {
		r.installed = map[string]string{}
		var manifest struct{ Modules []struct{ Key, Dir string } }
		path := filepath.Join(r.top.module.dir, ".terraform", "modules", "modules.json")
		text, err := r.tree.readText(path)
		if err == nil {
			err = json.Unmarshal(text, &manifest)
		}
		if _, missing := os.Stat(path); err != nil && missing == nil {
			r.tree.notef(hcl.Range{Filename: path}, "it cannot be read, so remote modules are not followed")
		}
		for _, entry := range manifest.Modules {
			if !filepath.IsAbs(entry.Dir) {
				entry.Dir = filepath.Join(r.top.module.dir, entry.Dir)
			}
			r.installed["module."+strings.ReplaceAll(entry.Key, ".", ".module.")+"."] = RealPath(entry.Dir)
		}
	}
	return r.installed[prefix]
}

// isRelevant reports a module that holds a client or a part of a pool, itself or through its calls.
func (n *node) isRelevant() bool {
	if n.relevant == nil {
		found := slices.ContainsFunc(sortedNames(n.module.resources), isRelevantAddress)
		for _, name := range sortedNames(n.module.calls) {
			if child := n.child(name); child != nil && child.isRelevant() {
				found = true
			}
		}
		n.relevant = &found
	}
	return *n.relevant
}

func isRelevantAddress(address string) bool {
	resourceType, _, _ := strings.Cut(address, ".")
	return input.IsRelevant(resourceType)
}

// hidesParts reports a call that was not followed and is given a pool, to which it may add anything.
func (n *node) hidesParts() bool {
	for name, child := range n.children {
		if child != nil && child.hidesParts() || child == nil && n.dependenciesOf(n.module.calls[name]).reachesPool {
			return true
		}
	}
	return false
}

// HasSource reports a folder that holds Terraform files.
func (r *Root) HasSource() bool { return len(r.top.module.files) > 0 }

// Calls reports whether the root has each of these module calls, with these constant arguments.
// That tells one environment's folder from the next.
func (r *Root) Calls(constants map[string]input.Value) bool {
	for name, arguments := range constants {
		call := r.top.module.calls[name]
		if call == nil || slices.ContainsFunc(arguments.Items, func(want input.Value) bool {
			return !(&scope{node: r.top}).readArgument(call.Body, want.Name, nil).Equal(want)
		}) {
			return false
		}
	}
	return true
}
