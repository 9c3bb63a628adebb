package plan

import (
	"sync"

	"github.com/tidwall/gjson"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input"
)

// module is a module of the plan's configuration. That holds references but no locals, operators or dynamic blocks.
type module struct {
	parent *module
	// prefix is "" or "module.a.module.b.".
	prefix string
	// call is the module block in the parent.
	call *declaration
	json gjson.Result

	indexing  sync.Once
	resources map[string]*declaration
	outputs   map[string]*declaration
	children  map[string]*module
}

func newModule(parent *module, prefix string, json gjson.Result) *module {
	return &module{parent: parent, prefix: prefix, json: json}
}

func (m *module) index() *module {
	m.indexing.Do(m.readJSON)
	return m
}

func (m *module) readJSON() {
	m.resources, m.outputs, m.children = map[string]*declaration{}, map[string]*declaration{}, map[string]*module{}
	for section, items := range m.json.ForEach {
		for name, item := range items.ForEach {
			switch section.Str {
			case "resources":
				address := item.Get("address").Str
				m.resources[address] = &declaration{module: m, address: address, json: item.Raw}
			case "outputs":
				m.outputs[name.Str] = &declaration{module: m, json: item.Raw}
			case "module_calls":
				child := newModule(m, m.prefix+"module."+name.Str+".", item.Get("module"))
				child.call = &declaration{module: m, address: "module." + name.Str, json: item.Raw}
				m.children[name.Str] = child
			}
		}
	}
}

// find returns the block that declares a resource instance, or nil.
func (m *module) find(address string) *declaration {
	calls, resource := input.SplitAddress(address)
	for _, call := range calls {
		if m = m.index().children[call.Name]; m == nil {
			return nil
		}
	}
	return m.resource(resource)
}

// resource returns the block that a reference points at, or nil.
func (m *module) resource(reference []input.Step) *declaration {
	switch {
	case len(reference) >= 3 && (reference[0].Name == "data" || reference[0].Name == "ephemeral"):
		return m.index().resources[reference[0].Name+"."+reference[1].Name+"."+reference[2].Name]
	case len(reference) >= 2:
		return m.index().resources[reference[0].Name+"."+reference[1].Name]
	}
	return nil
}

// declaration is a resource, an output or a module call.
type declaration struct {
	module  *module
	address string
	json    string

	parsing   sync.Once
	arguments arguments
	// repetition is the expression of count or for_each.
	repetition   *expression
	dependsOn    [][]input.Step
	provisioners bool
	needs        *dependencies
}

// outputValue is the name under which an output's expression is kept.
const outputValue = "value"

func (d *declaration) parse() *declaration {
	d.parsing.Do(d.readJSON)
	return d
}

func (d *declaration) readJSON() {
	d.repetition = constant
	for key, value := range gjson.Parse(d.json).ForEach {
		switch key.Str {
		case "expressions":
			d.arguments = parseArguments(value)
		case "expression":
			d.arguments = arguments{{outputValue, parseExpression(value)}}
		case "count_expression", "for_each_expression":
			d.repetition = parseExpression(value)
		case "provisioners":
			d.provisioners = true
		case "depends_on":
			for _, reference := range value.ForEach {
				d.dependsOn = append(d.dependsOn, input.Steps(reference.Str))
			}
		}
	}
}

func (d *declaration) expressions() arguments { return d.parse().arguments }

// ModuleCalls lists the root's module calls, each as an object of its constant arguments.
func ModuleCalls(document input.Document) map[string]input.Value {
	calls := map[string]input.Value{}
	for name, call := range document["configuration"].Get("root_module.module_calls").ForEach {
		constants := input.Value{Kind: input.Object}
		for argument, expression := range call.Get("expressions").ForEach {
			if constant := expression.Get("constant_value"); constant.Exists() {
				value := input.FromJSON(constant)
				value.Name = argument.Str
				constants.Items = append(constants.Items, value)
			}
		}
		calls[name.Str] = constants
	}
	return calls
}
