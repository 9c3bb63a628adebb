package source

import (
	"slices"

	"github.com/zclconf/go-cty/cty"
)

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
