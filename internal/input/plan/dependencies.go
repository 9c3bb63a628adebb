package plan

import (
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/appclient"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input"
)

// dependencies is all that Terraform finishes before a resource.
type dependencies struct {
	origins map[appclient.Origin]bool
	// modules holds the prefixes of those that are waited for whole, or whose locals hide what is.
	modules     []string
	sideEffects bool
	followed    map[*expression]bool
	visited     map[*declaration]bool
}

// MayWaitFor first tries the block's own references, which settles nearly every case without building the graph.
func (d *declaration) MayWaitFor(origin appclient.Origin) bool {
	local, sameModule := strings.CutPrefix(string(origin), d.module.prefix)
	resourceType, name, _ := strings.Cut(local, ".")
	for _, argument := range d.expressions() {
		if sameModule && resourceType != "module" && slices.ContainsFunc(argument.references, func(steps []input.Step) bool { return steps[0].Name == resourceType && steps[1].Name == name }) {
			return true
		}
	}
	n := d.dependencies()
	return n.origins[origin] || slices.ContainsFunc(n.modules, func(prefix string) bool { return strings.HasPrefix(string(origin), prefix) })
}

func (d *declaration) FollowsSideEffects() bool { return d.dependencies().sideEffects }

func (d *declaration) dependencies() *dependencies {
	if d.needs == nil {
		needs := &dependencies{origins: map[appclient.Origin]bool{}, followed: map[*expression]bool{}, visited: map[*declaration]bool{}}
		needs.addDeclaration(d)
		d.needs = &dependencies{origins: needs.origins, modules: needs.modules, sideEffects: needs.sideEffects}
	}
	return d.needs
}

func (n *dependencies) addDeclaration(d *declaration) {
	if d == nil || n.visited[d] {
		return
	}
	n.addOrdering(d)
	for _, argument := range d.arguments {
		n.addExpression(d.module, argument.expression)
	}
}

// addOrdering follows what holds up a whole block: count, for_each and depends_on, its own and its modules'.
func (n *dependencies) addOrdering(d *declaration) {
	for ; d != nil && !n.visited[d]; d = d.module.call {
		n.visited[d] = true
		n.addExpression(d.module, d.parse().repetition)
		for _, reference := range d.dependsOn {
			n.addReference(d.module, reference)
		}
	}
}

func (n *dependencies) addExpression(m *module, e *expression) {
	if e == nil || len(e.references) == 0 || n.followed[e] {
		return
	}
	n.followed[e] = true
	for _, reference := range e.references {
		n.addReference(m, reference)
	}
}

func (n *dependencies) addReference(m *module, reference []input.Step) {
	if len(reference) < 2 {
		return
	}
	switch name := reference[1].Name; reference[0].Name {
	case "local":
		// A local may refer to anything in its module, or come in through any of its variables.
		n.addModule(m.prefix)
		if m.call != nil {
			for _, argument := range m.call.expressions() {
				n.addExpression(m.parent, argument.expression)
			}
		}
	case "var":
		if m.call != nil {
			n.addExpression(m.parent, m.call.expressions().get(name))
		}
	case "module":
		child := m.index().children[name]
		switch {
		case child == nil:
		case len(reference) > 2:
			n.addDeclaration(child.index().outputs[reference[2].Name])
		default:
			n.addWhole(child)
		}
	default:
		n.addResource(m.resource(reference))
	}
}

func (n *dependencies) addModule(prefix string) {
	if !slices.Contains(n.modules, prefix) {
		n.modules = append(n.modules, prefix)
	}
}

func (n *dependencies) addWhole(m *module) {
	for _, resource := range m.index().resources {
		n.addResource(resource)
	}
	for _, output := range m.outputs {
		n.addDeclaration(output)
	}
	for _, child := range m.children {
		n.addWhole(child)
	}
}

func (n *dependencies) addResource(resource *declaration) {
	if resource == nil {
		return
	}
	resourceType, _, _ := strings.Cut(resource.address, ".")
	n.origins[appclient.Origin(resource.module.prefix+resource.address)] = true
	n.sideEffects = n.sideEffects || resource.parse().provisioners || slices.Contains(input.SideEffectTypes, resourceType)
	n.addDeclaration(resource)
}
