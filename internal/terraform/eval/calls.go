package eval

import (
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/load"
)

// enter returns one instance of a module that is called here.
func (s *scope) enter(child *Node, key instanceKey) *scope {
	e := s.expand(child.Call)
	if e.scopes == nil {
		e.scopes = map[string]*scope{}
	}
	if e.scopes[key.index] == nil {
		prefix := s.address + "module." + key.step(child.Call.Labels[0]) + "."
		e.scopes[key.index] = &scope{Node: child, parent: s, key: key, address: prefix}
	}
	return e.scopes[key.index]
}

func (s *scope) moduleValue(name string) *value.Value {
	child := s.call(name).Child()
	if child == nil {
		return value.NewReference(s.address+"module."+name, "")
	}
	return s.memo(cellName{"module", name}, child.Call.DefRange(), func() *value.Value {
		outputs := load.SortedKeys(child.Module.Outputs)
		if child.model != nil {
			outputs = nil
		}
		return s.expand(child.Call).collect(func(key instanceKey) *value.Value {
			output := func(name string) *value.Value { return s.enter(child, key).output(name) }
			return value.NewHinted(value.Hints{Lookup: output, Keys: outputs})
		})
	})
}

// output is nil if the module has no such output.
func (s *scope) output(name string) *value.Value {
	block := s.Module.Outputs[name]
	if block == nil && s.model != nil {
		return value.NewReference(strings.TrimSuffix(s.address, "."), name)
	}
	if block == nil || block.Body.Attributes["value"] == nil {
		return nil
	}
	return s.memo(cellName{"output", name}, block.DefRange(), func() *value.Value {
		holder := "output " + name
		if s.Call != nil {
			holder += " of module." + s.Call.Labels[0]
		}
		v := s.evaluate(s.context().In(holder), block.Body.Attributes["value"].Expr)
		if load.Constant(block.Body, "sensitive") == "true" {
			return v.Marked(value.Sensitive)
		}
		return v
	})
}
