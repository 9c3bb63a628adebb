package source

import (
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/appclient"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input"
)

// dependencies is the resources that Terraform finishes before a block. As in Terraform, any reference counts, taken or not.
type dependencies struct {
	origins     map[appclient.Origin]bool
	reachesPool bool
	sideEffects bool

	// queue and seen stand in for recursion, which a long chain of locals would overflow.
	queue []step
	seen  map[step]bool
}

// step is an argument or a body, in the module where its references resolve.
type step struct {
	in   *node
	what hclsyntax.Node
}

func (n *node) dependenciesOf(block *hclsyntax.Block) *dependencies {
	if known := n.needs[block]; known != nil {
		return known
	}
	d := &dependencies{origins: map[appclient.Origin]bool{}, seen: map[step]bool{}}
	for d.addBlock(n, block); len(d.queue) > 0; {
		next := d.queue[0]
		d.queue = d.queue[1:]
		switch what := next.what.(type) {
		case *hclsyntax.Body:
			for _, argument := range what.Attributes {
				d.addArgument(next.in, argument)
			}
			for _, nested := range what.Blocks {
				d.add(step{next.in, nested.Body})
			}
		case *hclsyntax.Attribute:
			for _, traversal := range hclsyntax.Variables(what.Expr) {
				d.addReference(next.in, namesOf(traversal))
			}
		}
	}
	if d.seen = nil; n.needs == nil {
		n.needs = map[*hclsyntax.Block]*dependencies{}
	}
	n.needs[block] = d
	return d
}

func (d *dependencies) add(next step) {
	if !d.seen[next] {
		d.seen[next], d.queue = true, append(d.queue, next)
	}
}

func (d *dependencies) addArgument(in *node, argument *hclsyntax.Attribute) {
	if argument != nil {
		d.add(step{in, argument})
	}
}

// addBlock also follows what holds up each module around the block.
func (d *dependencies) addBlock(in *node, block *hclsyntax.Block) {
	if block == nil {
		return
	}
	if block.Type == "resource" {
		d.origins[in.originOf(block)] = true
		d.reachesPool = d.reachesPool || block.Labels[0] == input.TypePool
		d.sideEffects = d.sideEffects || slices.Contains(input.SideEffectTypes, block.Labels[0]) || firstBlock(block.Body, "provisioner") != nil
	}
	d.add(step{in, block.Body})
	for ; in.parent != nil; in = in.parent {
		for _, name := range metaArguments {
			d.addArgument(in.parent, in.call.Body.Attributes[name])
		}
	}
}

func (d *dependencies) addReference(in *node, names []string) {
	if len(names) < 2 {
		return
	}
	switch name := names[1]; names[0] {
	case "local":
		d.addArgument(in, in.module.locals[name])
	case "var":
		if in.parent != nil {
			d.addArgument(in.parent, in.call.Body.Attributes[name])
		}
	case "module":
		if child := in.child(name); child != nil && len(names) > 2 {
			d.addBlock(child, child.module.outputs[names[2]])
		} else {
			d.addCall(in, name)
		}
	case "data":
		d.addBlock(in, in.module.resources[strings.Join(names[:min(3, len(names))], ".")])
	default:
		d.addBlock(in, in.module.resources[names[0]+"."+name])
	}
}

func (d *dependencies) addCall(in *node, name string) {
	call := in.module.calls[name]
	if call == nil || d.seen[step{in, call}] {
		return
	}
	d.seen[step{in, call}] = true
	d.addBlock(in, call)
	if child := in.child(name); child != nil {
		for _, resource := range child.module.resources {
			d.addBlock(child, resource)
		}
		for inner := range child.module.calls {
			d.addCall(child, inner)
		}
	}
}
