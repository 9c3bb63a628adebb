package plan

import (
	"slices"
	"strings"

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

	indexed   bool
	resources map[string]*declaration
	outputs   map[string]*declaration
	children  map[string]*module
}

func newModule(parent *module, prefix string, json gjson.Result) *module {
	return &module{parent: parent, prefix: prefix, json: json}
}

func (m *module) index() *module {
	if m.indexed {
		return m
	}
	m.indexed, m.resources, m.outputs, m.children = true, map[string]*declaration{}, map[string]*declaration{}, map[string]*module{}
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
	return m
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

	parsed    bool
	arguments map[string]*expression
	// repetition is the expression of count or for_each.
	repetition   *expression
	dependsOn    [][]input.Step
	provisioners bool
	needs        *dependencies
}

// outputValue is the name under which an output's expression is kept.
const outputValue = "value"

func (d *declaration) parse() *declaration {
	if d.parsed {
		return d
	}
	d.parsed, d.repetition = true, &expression{}
	for key, value := range gjson.Parse(d.json).ForEach {
		switch key.Str {
		case "expressions":
			d.arguments = parseArguments(value)
		case "expression":
			d.arguments = map[string]*expression{outputValue: parseExpression(value)}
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
	return d
}

func (d *declaration) expressions() map[string]*expression { return d.parse().arguments }

// expression is an argument's references, or the blocks of one name with all their references.
type expression struct {
	references [][]input.Step
	blocks     []map[string]*expression

	decided, mayBeUnknown bool
}

func parseArguments(json gjson.Result) map[string]*expression {
	arguments := map[string]*expression{}
	for name, value := range json.ForEach {
		arguments[name.Str] = parseExpression(value)
	}
	return arguments
}

func parseExpression(json gjson.Result) *expression {
	e := &expression{}
	if !json.IsArray() {
		// Terraform lists each reference, and then each shorter form of it.
		previous := ""
		for _, reference := range json.Get("references").ForEach {
			if rest, shorter := strings.CutPrefix(previous, reference.Str); !shorter || rest == "" || rest[0] != '.' && rest[0] != '[' {
				e.references = append(e.references, input.Steps(reference.Str))
			}
			previous = reference.Str
		}
		// Neither constant nor referring to anything, it calls a function, and that may be uuid().
		if len(e.references) == 0 && !json.Get("constant_value").Exists() {
			e.decided, e.mayBeUnknown = true, true
		}
		e.references = slices.DeleteFunc(e.references, func(steps []input.Step) bool { return len(steps) < 2 })
		return e
	}
	for _, block := range json.ForEach {
		arguments := parseArguments(block)
		e.blocks = append(e.blocks, arguments)
		for _, argument := range arguments {
			e.references = append(e.references, argument.references...)
		}
	}
	return e
}

// mayBeUnknown is false for an expression of constants and root variables alone.
// When the plan shows one of those as unknown, it was null and the provider computes it.
func (d *declaration) mayBeUnknown(e *expression) bool {
	if e.decided {
		return e.mayBeUnknown
	}
	e.decided, e.mayBeUnknown = true, true
	e.mayBeUnknown = slices.ContainsFunc(e.references, func(reference []input.Step) bool {
		switch reference[0].Name {
		case "count", "path", "terraform":
			return false
		case "each":
			return reference[1].Name != "key" && d.mayBeUnknown(d.parse().repetition)
		case "var":
			call := d.module.call
			return call != nil && call.expressions()[reference[1].Name] != nil && call.mayBeUnknown(call.expressions()[reference[1].Name])
		}
		return true
	})
	return e.mayBeUnknown
}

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
