package eval

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/expr"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/load"
)

// scope is one instance of a module.
type scope struct {
	*Node
	parent *scope
	// key is which instance of its call this is.
	key instanceKey
	// address is "" or `module.a["x"].`.
	address string

	namespaces map[string]*value.Value
	cells      map[cellName]*cell
	expansions map[*hclsyntax.Block]*expansion
}

func (s *scope) context() expr.Context {
	return expr.Context{Machine: s.root.machine, Resolve: s.namespace, LeavesNoTrail: s.model != nil}
}

func (s *scope) evaluate(in expr.Context, expression hclsyntax.Expression) *value.Value {
	if s.root.Failure != nil {
		return value.NewUnknown()
	}
	return in.Evaluate(expression)
}

func onDemand(lookup func(name string) *value.Value) *value.Value {
	return value.NewHinted(value.Hints{Lookup: lookup})
}

// namespace is what the first name of a reference stands for. Its members are computed when they are asked for.
func (s *scope) namespace(first string) *value.Value {
	if s.namespaces == nil {
		s.namespaces = map[string]*value.Value{}
	}
	if s.namespaces[first] == nil {
		s.namespaces[first] = onDemand(func(name string) *value.Value { return s.member(first, name) })
	}
	return s.namespaces[first]
}

func (s *scope) member(first, name string) *value.Value {
	switch first {
	case "var":
		return s.variable(name)
	case "local":
		return s.local(name)
	case "module":
		return s.moduleValue(name)
	case "path":
		return s.path(name)
	case "terraform", "tofu":
		return s.root.setting(name)
	case "data", "ephemeral":
		return onDemand(func(last string) *value.Value { return s.resourceValue(first + "." + name + "." + last) })
	}
	return s.resourceValue(first + "." + name)
}

func (s *scope) local(name string) *value.Value {
	attribute := s.Module.Locals[name]
	if attribute == nil {
		return value.NewUnknown()
	}
	return s.memo(cellName{"local", name}, attribute.NameRange, func() *value.Value {
		return s.evaluate(s.context().In("local."+name), attribute.Expr)
	})
}

func (s *scope) path(name string) *value.Value {
	relative, err := filepath.Rel(s.root.top.Module.Dir, s.Module.Dir)
	switch {
	case name == "root":
		return value.NewString(".")
	case name == "module" && err == nil:
		return value.NewString(filepath.ToSlash(relative))
	}
	return value.NewUnknown()
}

func (r *Root) setting(name string) *value.Value {
	if name == "workspace" && r.options.Workspace != "" {
		return value.NewString(r.options.Workspace)
	}
	return value.NewReference("terraform."+name, "")
}

type cellName struct{ kind, name string }

// cell is a named value, computed once.
type cell struct {
	name  cellName
	value *value.Value
	done  bool
}

func (s *scope) memo(name cellName, at hcl.Range, compute func() *value.Value) *value.Value {
	r := s.root
	if known := s.cells[name]; known != nil {
		if !known.done {
			r.reportCycle(known, at)
		}
		return known.value
	}
	if len(r.pending) >= load.MaxNesting {
		r.failf(at, "References nest deeper than the limit of %d levels.", load.MaxNesting)
		return value.NewUnknown()
	}
	c := &cell{name: name, value: value.NewUnknown()}
	if s.cells == nil {
		s.cells = map[cellName]*cell{}
	}
	s.cells[name] = c
	r.pending = append(r.pending, c)
	if computed := compute(); computed != nil {
		c.value = computed
	} else {
		c.value = value.NewNull()
	}
	c.done = true
	r.pending = r.pending[:len(r.pending)-1]
	return c.value
}

// reportCycle is sure only of a cycle of locals. Others can come from reading more of a module than Terraform would.
func (r *Root) reportCycle(start *cell, at hcl.Range) {
	var names []string
	onlyLocals := true
	for _, c := range slices.Concat(r.pending[slices.Index(r.pending, start):], []*cell{start}) {
		names = append(names, c.name.kind+"."+c.name.name)
		onlyLocals = onlyLocals && c.name.kind == "local"
	}
	cycle := strings.Join(names, " -> ")
	if onlyLocals {
		r.failf(at, "Cycle: %s.", cycle)
	} else {
		r.tree.Notef(at, "values in a cycle are taken as unknown: %s.", cycle)
	}
}
