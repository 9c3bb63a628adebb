package eval

import (
	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/load"
)

// Node is a module at one place in the configuration, whatever its instances.
type Node struct {
	Module *load.Module
	// Parent and Call are nil for the root.
	Parent *Node
	Call   *hclsyntax.Block
	// Prefix is "" or "module.a.module.b.".
	Prefix string

	root *Root
	// model is nil for a real module.
	model *Model
	// static stands for all the instances, in what must be the same for each: the sources of its calls.
	static *scope
	calls  map[string]*Call
}

// Call is a module block, and where it leads.
type Call struct {
	In    *Node
	Block *hclsyntax.Block
	// Source is "" if it cannot be worked out.
	Source string
	// Dir is "" for a remote module that is not installed.
	Dir string

	child    *Node
	followed bool
}

// Address is the call's address with no instance keys.
func (c *Call) Address() string { return c.In.Prefix + "module." + c.Block.Labels[0] }

// Calls lists the node's module blocks, by name.
func (n *Node) Calls() []*Call {
	var calls []*Call
	for _, name := range load.SortedKeys(n.Module.Calls) {
		calls = append(calls, n.call(name))
	}
	return calls
}

func (n *Node) call(name string) *Call {
	block := n.Module.Calls[name]
	if known := n.calls[name]; known != nil || block == nil {
		return known
	}
	call := &Call{In: n, Block: block}
	if n.calls == nil {
		n.calls = map[string]*Call{}
	}
	n.calls[name] = call
	if source := block.Body.Attributes["source"]; source != nil {
		call.Source = n.static.evaluate(n.static.context(), source.Expr).Text()
	}
	call.Dir = load.LocalSource(n.Module.Dir, call.Source)
	if call.Dir == "" {
		call.Dir = n.root.installed[call.Address()+"."]
	} else {
		call.Dir = n.root.machine.Files.Origin(call.Dir)
	}
	return call
}

// Child parses the module that the call leads to. It is nil if that is missing or broken.
func (c *Call) Child() *Node {
	if c == nil {
		return nil
	}
	if !c.followed {
		c.followed = true
		c.child = c.follow()
	}
	return c.child
}

func (c *Call) follow() *Node {
	r, at := c.In.root, c.Block.DefRange()
	if model := c.findModel(); model != nil {
		return c.newChild(model.Module, model)
	}
	if c.Dir == "" {
		return nil
	}
	depth := 0
	for above := c.In; above != nil; above = above.Parent {
		depth++
		if above.Module.Dir == c.Dir {
			r.failf(at, "Module cycle: module.%s leads back to a folder that calls it.", c.Block.Labels[0])
		}
	}
	if depth > MaxModuleDepth {
		r.failf(at, "Modules nest deeper than the limit of %d levels.", MaxModuleDepth)
	}
	if !r.grow(1, at) {
		return nil
	}
	module := r.tree.Module(c.Dir)
	if len(module.Problems) > 0 || len(module.Files) == 0 {
		return nil
	}
	return c.newChild(module, nil)
}

func (c *Call) newChild(module *load.Module, model *Model) *Node {
	child := &Node{root: c.In.root, model: model, Module: module, Parent: c.In, Call: c.Block, Prefix: c.Address() + "."}
	child.static = &scope{Node: child, parent: c.In.static, address: child.Prefix}
	return child
}

// WithCalls adds the module calls that lead to one of the node's blocks. For a block of a model it gives its call.
func (n *Node) WithCalls(block *hclsyntax.Block) *load.CalledBlock {
	if n.model != nil {
		return n.Parent.WithCalls(n.Call)
	}
	called := &load.CalledBlock{Block: block, Module: n.Module}
	for ; n.Parent != nil; n = n.Parent {
		called.Calls = append(called.Calls, n.Call)
	}
	return called
}
