package hosting

import (
	"iter"
	"slices"

	"github.com/hashicorp/hcl/v2"
	"go.yaml.in/yaml/v3"
)

// node is a part of a YAML document. Its methods take nil, and see through aliases and merge keys.
type node yaml.Node

func (n *node) resolved() *node {
	if n != nil && n.Kind == yaml.AliasNode {
		return (*node)(n.Alias)
	}
	return n
}

// members lists those of a mapping. Those that it merges in come first.
func (n *node) members() iter.Seq2[string, *node] {
	return func(yield func(string, *node) bool) {
		if n = n.resolved(); n == nil || n.Kind != yaml.MappingNode {
			return
		}
		for pair := range slices.Chunk(n.Content, 2) {
			for _, merged := range (*node)(pair[1]).items() {
				for key, member := range merged.members() {
					if pair[0].Value == "<<" && !yield(key, member) {
						return
					}
				}
			}
		}
		for pair := range slices.Chunk(n.Content, 2) {
			if pair[0].Value != "<<" && !yield(pair[0].Value, (*node)(pair[1]).resolved()) {
				return
			}
		}
	}
}

func (n *node) get(path ...string) *node {
	for _, key := range path {
		var found *node
		for name, member := range n.members() {
			if name == key {
				found = member
			}
		}
		n = found
	}
	return n
}

// items lists a sequence, with nested ones made flat. Anything else is a list of itself.
func (n *node) items() (items []*node) {
	if n = n.resolved(); n == nil {
		return nil
	}
	if n.Kind != yaml.SequenceNode {
		return []*node{n}
	}
	for _, item := range n.Content {
		items = append(items, (*node)(item).items()...)
	}
	return items
}

func (n *node) text() string {
	if n == nil {
		return ""
	}
	return n.Value
}

// at is the line on which the node's text begins.
func (n *node) at(path string) hcl.Range {
	start := hcl.Pos{Line: n.Line, Column: 1}
	if n.Style == yaml.LiteralStyle || n.Style == yaml.FoldedStyle {
		start.Line++
	}
	return hcl.Range{Filename: path, Start: start, End: start}
}
