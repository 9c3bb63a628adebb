package interpret

import (
	"slices"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
)

// Offer is a watched value that other modules can get by a name. With no name, they can get all of it.
type Offer struct {
	File *syntax.File
	Name string
	// Root and Path are those of a library's value. They are "" for a string with a sign in it.
	Root, Path string
	// IsFollowed holds for a member that is followed, and for what holds such members.
	IsFollowed bool
}

type offerKey struct {
	file       *syntax.File
	name, path string
}

// eachWatched visits the watched values in a value, down to a depth. It passes the key of a string that is a member.
func (m *machine) eachWatched(v Value, key string, depth int, visit func(key string, library *Symbol)) {
	const mostMembers = 100
	for _, o := range optionsOf(v) {
		switch inner := o.value.(type) {
		case *Symbol:
			if m.Watch.Library(inner.Root) || inner.Root == EventRoot || m.isFollowed(inner) {
				visit("", inner)
			}
		case *text:
			for _, piece := range inner.shape {
				if piece.IsHole() {
					m.eachWatched(SymbolOf(piece), key, 0, visit)
				} else if m.Watch.Sign(piece.Text) {
					visit(key, nil)
				}
			}
		case *object:
			if depth == 0 || inner.kind == moduleObject || m.isSpent() {
				continue
			}
			for _, name := range inner.keys[:min(len(inner.keys), mostMembers)] {
				if m.steps++; m.Watch.Sign(name) && inner.members[name].value != nil {
					visit(key, nil)
				}
				m.eachWatched(inner.members[name].value, name, depth-1, visit)
			}
		}
	}
}

// isFollowed leaves out what a library has made of a followed member, such as the record that it has found by that.
func (m *machine) isFollowed(s *Symbol) bool {
	isNear := func(last *Step) bool {
		for step := last; step != nil; step = step.Before {
			if step.Kind == Given && step.Keys != "" {
				return false
			}
		}
		return m.Watch.Travels(last.Read.Member)
	}
	return slices.ContainsFunc(s.steps, isNear) || m.Watch.Travels(s)
}

// offer records the watched values in what a function returns or a module exports.
func (m *machine) offer(file *syntax.File, name string, v Value, depth int) {
	m.eachWatched(v, name, depth, func(key string, library *Symbol) {
		if library != nil {
			m.offers[offerKey{file, name, library.Path}] = Offer{file, name, library.Root, library.Path, m.isFollowed(library)}
		} else if key != "" {
			m.offers[offerKey{file, key, ""}] = Offer{File: file, Name: key}
		}
	})
}

// wantFor notes the modules that something unknown is in, if it is given a watched value, or a class to make.
func (m *machine) wantFor(unknown *Symbol, given ...Value) {
	if unknown.Source == nil || unknown.Source.Cause != NotRead {
		return
	}
	want := func(_ string, library *Symbol) {
		for _, module := range unknown.Source.Modules {
			m.wanted[module] = m.wanted[module] || library == nil || !m.isFollowed(library) || library.Root == EventRoot
		}
	}
	for _, v := range given {
		if o, isObject := v.(*object); isObject && o.kind == classObject {
			want("", nil)
		}
		m.eachWatched(v, "", 2, want)
	}
}
