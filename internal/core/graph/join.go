package graph

import (
	"slices"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
)

// Join lets the links of a graph lead into the graphs that it takes values from, directly or through others.
func (g *Graph) Join(read []*Graph) {
	// What was worked out so far knew nothing of the others.
	g.memos = nil
	for _, other := range read {
		other.readers, other.memos = append(other.readers, g), nil
	}
	g.read = read
}

// Read lists the graphs that this one takes values from.
func (g *Graph) Read() []*Graph { return g.read }

// WithReaders lists the graph, and those that take values from it. Only they can refer to its resources.
func (g *Graph) WithReaders() []*Graph { return append([]*Graph{g}, g.readers...) }

// InView is All with the resources of the graphs that this one takes values from.
func (g *Graph) InView(kind *Kind) []*Resource { return allIn(kind, append([]*Graph{g}, g.read...)) }

// Joined is InView with those of the graphs that take values from this one. The caller must not change the list.
func (g *Graph) Joined(kind *Kind) []*Resource {
	return joinedByKind.Get(g, kind, func() []*Resource { return allIn(kind, g.Neighbours()) })
}

var joinedByKind Memo[*Kind, []*Resource]

// Neighbours lists the graph, and each that it is joined with in either direction.
func (g *Graph) Neighbours() []*Graph {
	readOnly := slices.DeleteFunc(slices.Clone(g.read), func(other *Graph) bool { return slices.Contains(g.readers, other) })
	return append(g.WithReaders(), readOnly...)
}

func allIn(kind *Kind, graphs []*Graph) (all []*Resource) {
	for _, g := range graphs {
		all = append(all, g.All(kind)...)
	}
	return all
}

var graphsByName Memo[struct{}, map[string]*Graph]

// root is the graph that a hole or a crossing names. For one that is not joined it is empty.
func (g *Graph) root(name string) *Graph {
	if name == "" || name == g.Name {
		return g
	}
	found := graphsByName.Get(g, struct{}{}, func() map[string]*Graph {
		byName := map[string]*Graph{}
		for _, other := range g.read {
			byName[other.Name] = other
		}
		return byName
	})[name]
	if found == nil {
		return &Graph{}
	}
	return found
}

// Filling is the resource whose attribute fills a hole, or nil.
func (g *Graph) Filling(hole value.Piece) *Resource { return g.root(hole.Root).byAddress[hole.Address] }

// NamesResourceOf reports a reference that leads nowhere here, and that is the ID of a resource of another graph.
func (g *Graph) NamesResourceOf(other *Graph) bool {
	for _, r := range g.Resources {
		for _, reference := range r.Kind.references {
			for _, field := range r.All(reference) {
				if reference.Target.IsOnDemand {
					break
				}
				if link := field.Follow(); link.To == nil && link.IsExact && other.named(reference.Target, link.Key) != nil {
					return true
				}
			}
		}
	}
	return false
}
