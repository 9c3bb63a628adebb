package source

import (
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2"
	"github.com/zclconf/go-cty/cty"
)

// mark rides on values through every operation.
type mark uint8

const (
	sensitive mark = iota
	// incomplete is on a resource's object, which lacks the attributes that only its provider knows.
	incomplete
)

// mode is what an ID that Cognito has yet to assign evaluates to.
type mode uint8

const (
	// values leaves it unknown.
	values mode = iota
	// identities makes it a stand-in that names its resource. Only a result that is exactly a stand-in is used.
	identities
)

// scope is one instance of a module.
type scope struct {
	*node
	parent *scope
	// index is the instance's place among those of its call.
	index int
	// address is "" or `module.a["x"].`.
	address string

	cells      map[cellKey]*cell
	expansions map[expansionKey]*expansion
	instances  map[string][]*scope
}

type cellKey struct {
	kind, name string
	how        mode
}

// cell is a named value, computed once.
type cell struct {
	key   cellKey
	value cty.Value
	done  bool
}

func (s *scope) memo(key cellKey, at hcl.Range, compute func() cty.Value) cty.Value {
	r := s.root
	if known := s.cells[key]; known != nil {
		if !known.done {
			r.reportCycle(known, at)
		}
		return known.value
	}
	if len(r.pending) >= MaxNesting {
		r.stopf(at, "References nest deeper than the limit of %d levels.", MaxNesting)
		return cty.DynamicVal
	}
	c := &cell{key: key, value: cty.DynamicVal}
	if s.cells == nil {
		s.cells = map[cellKey]*cell{}
	}
	s.cells[key], r.pending = c, append(r.pending, c)
	c.value, c.done = compute(), true
	r.pending = r.pending[:len(r.pending)-1]
	return c.value
}

// reportCycle is sure only of a cycle of locals. Others can come from reading more of a module than Terraform would.
func (r *Root) reportCycle(start *cell, at hcl.Range) {
	var names []string
	onlyLocals := true
	for _, c := range slices.Concat(r.pending[slices.Index(r.pending, start):], []*cell{start}) {
		names, onlyLocals = append(names, c.key.kind+"."+c.key.name), onlyLocals && c.key.kind == "local"
	}
	if cycle := strings.Join(names, " -> "); onlyLocals {
		r.stopf(at, "Cycle: %s.", cycle)
	} else {
		r.tree.notef(at, "values in a cycle are taken as unknown: %s.", cycle)
	}
}
