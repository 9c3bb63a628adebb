package source

import (
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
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

// bindings are each, count and the iterators of dynamic blocks.
type bindings map[string]cty.Value

// evaluate never fails: an expression with an error is unknown.
func (s *scope) evaluate(expr hclsyntax.Expression, bound bindings, how mode) cty.Value {
	if value, ok := literalOf(expr); ok && value.Type() != cty.Number {
		return value
	}
	if s.root.stopped {
		return cty.DynamicVal
	}
	tree := s.root.tree
	code := tree.compile(expr)
	ctx := &hcl.EvalContext{Variables: make(map[string]cty.Value, len(code.references)), Functions: code.functions}
	for root, names := range code.references {
		if value, isBound := bound[root]; isBound {
			ctx.Variables[root] = value
		} else {
			ctx.Variables[root] = s.namespace(root, names, how)
		}
	}
	tree.turns = MaxValueSize
	value := orUnknown(func() (cty.Value, bool) {
		value, diags := expr.Value(ctx)
		return value, !diags.HasErrors()
	})
	if tree.turns < 0 || code.builds && remaining(value, MaxValueSize) < 0 {
		s.root.stopf(expr.Range(), "This value is larger than the limit of %d parts.", MaxValueSize)
		return cty.DynamicVal
	}
	return value
}

// orUnknown also covers the panics that cty and HCL raise on odd mixes of marked, null and unknown values.
func orUnknown(compute func() (cty.Value, bool)) (result cty.Value) {
	defer func() {
		if recover() != nil {
			result = cty.DynamicVal
		}
	}()
	if value, ok := compute(); ok {
		return value
	}
	return cty.DynamicVal
}

// remaining takes a value's size from an allowance, and stops once that is spent. 16 bytes of text count as a part.
func remaining(value cty.Value, allowance int) int {
	value, _ = value.Unmark()
	switch allowance--; {
	case !value.IsKnown() || value.IsNull():
	case value.Type() == cty.String:
		allowance -= len(value.AsString()) / 16
	case value.CanIterateElements():
		for it := value.ElementIterator(); allowance >= 0 && it.Next(); {
			_, element := it.Element()
			allowance = remaining(element, allowance)
		}
	}
	return allowance
}

// namespace builds var, local, module or a resource type, with only the members that an expression uses.
func (s *scope) namespace(root string, names map[string]wanted, how mode) cty.Value {
	members := make(map[string]cty.Value, len(names))
	for _, name := range sortedNames(names) {
		switch root {
		case "var":
			members[name] = s.variable(name, how)
		case "local":
			members[name] = s.local(name, how)
		case "module":
			members[name] = s.moduleValue(name, names[name], how)
		default:
			if s.module.resources[root+"."+name] == nil {
				return cty.DynamicVal
			}
			members[name] = s.resourceValue(root+"."+name, names[name], how)
		}
	}
	if len(members) == 0 {
		return cty.DynamicVal
	}
	return cty.ObjectVal(members)
}

func (s *scope) local(name string, how mode) cty.Value {
	attribute := s.module.locals[name]
	if attribute == nil {
		return cty.DynamicVal
	}
	return s.memo(cellKey{"local", name, how}, attribute.NameRange, func() cty.Value { return s.evaluate(attribute.Expr, nil, how) })
}

// called lists the instances of a module call, or none if it cannot be followed.
func (s *scope) called(name string) []*scope {
	scopes, known := s.instances[name]
	if child := s.child(name); !known && child != nil {
		for i, instance := range s.expand(child.call, values).instances {
			scopes = append(scopes, &scope{node: child, parent: s, index: i, address: s.address + "module." + instance.step(name) + "."})
		}
		if s.instances == nil {
			s.instances = map[string][]*scope{}
		}
		s.instances[name] = scopes
	}
	return scopes
}

func (s *scope) moduleValue(name string, outputs wanted, how mode) cty.Value {
	child := s.child(name)
	if child == nil {
		return cty.DynamicVal
	}
	return s.memo(cellKey{"module", name + outputs.String(), how}, child.call.DefRange(), func() cty.Value {
		names := outputs.names
		if outputs.all {
			names = slices.Concat(names, sortedNames(child.module.outputs))
		}
		return s.expand(child.call, values).collect(func(i int) cty.Value {
			instances, members := s.called(name), map[string]cty.Value{}
			if i >= len(instances) {
				return cty.DynamicVal
			}
			for _, output := range names {
				members[output] = instances[i].output(output, how)
			}
			return cty.ObjectVal(members)
		})
	})
}

func (s *scope) output(name string, how mode) cty.Value {
	block := s.module.outputs[name]
	if block == nil || block.Body.Attributes["value"] == nil {
		return cty.DynamicVal
	}
	return s.memo(cellKey{"output", name, how}, block.DefRange(), func() cty.Value {
		value := s.evaluate(block.Body.Attributes["value"].Expr, nil, how)
		if isConstant(block.Body, "sensitive", true) {
			value = value.Mark(sensitive)
		}
		return value
	})
}
