package eval

import (
	"cmp"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/load"
)

// Model stands in for a remote module that is not installed. Its inputs need no variable blocks, it leaves no stops on
// the trails of values, and an output that it lacks is unknown.
type Model struct {
	Module *load.Module
	// Facts are variables that it gets beside its inputs.
	Facts map[string]*value.Value
}

// IsModelled reports an instance that a model makes. Its module's call is all that the source has of it.
func (i *Instance) IsModelled() bool { return i.scope.model != nil }

// CallArgument evaluates an argument of the call of the instance's module. It is nil if there is none.
func (i *Instance) CallArgument(name string) *value.Value {
	if i.scope.parent == nil {
		return nil
	}
	return i.scope.passedValue(name)
}

// givenInputs is the variable that lists the inputs of a model's call.
const givenInputs = "given"

func (s *scope) modelVariable(name string) *value.Value {
	if name == givenInputs {
		var names []*value.Value
		for _, given := range load.SortedKeys(s.Call.Body.Attributes) {
			names = append(names, value.NewString(given))
		}
		return value.NewSequence(value.List, names)
	}
	return s.memo(cellName{"var", name}, s.Call.DefRange(), func() *value.Value {
		return cmp.Or(s.model.Facts[name], s.passedValue(name))
	})
}

func (c *Call) findModel() *Model {
	if c.Dir != "" || c.Source == "" || c.In.root.options.Model == nil {
		return nil
	}
	return c.In.root.options.Model(c.Source, c.Argument("version").Text())
}
