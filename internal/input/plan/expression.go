package plan

import (
	"slices"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input"
)

// expression is an argument's references, or the blocks of one name with all their references.
type expression struct {
	references [][]input.Step
	blocks     []arguments

	decided, mayBeUnknown bool
}

// constant stands for every expression that is one, which most are.
var constant = &expression{decided: true}

// arguments is a list, since a map for each of thousands of blocks would outweigh the plan.
type arguments []argument

type argument struct {
	name string
	*expression
}

func (a arguments) get(name string) *expression {
	if i := slices.IndexFunc(a, func(candidate argument) bool { return candidate.name == name }); i >= 0 {
		return a[i].expression
	}
	return nil
}

func parseArguments(json gjson.Result) arguments {
	parsed := make(arguments, 0, 16)
	for name, value := range json.ForEach {
		parsed = append(parsed, argument{name.Str, parseExpression(value)})
	}
	return slices.Clone(parsed)
}

func parseExpression(json gjson.Result) *expression {
	if json.IsArray() {
		return parseBlocks(json)
	}
	if strings.HasPrefix(json.Raw, `{"constant_value"`) || json.Get("constant_value").Exists() {
		return constant
	}
	// Terraform lists each reference, and then each shorter form of it.
	e, previous := &expression{}, ""
	for _, reference := range json.Get("references").ForEach {
		if rest, shorter := strings.CutPrefix(previous, reference.Str); !shorter || rest == "" || rest[0] != '.' && rest[0] != '[' {
			e.references = append(e.references, input.Steps(reference.Str))
		}
		previous = reference.Str
	}
	// Neither constant nor referring to anything, it calls a function, and that may be uuid().
	if len(e.references) == 0 {
		e.decided, e.mayBeUnknown = true, true
	}
	e.references = slices.DeleteFunc(e.references, func(steps []input.Step) bool { return len(steps) < 2 })
	return e
}

func parseBlocks(json gjson.Result) *expression {
	e := &expression{}
	for _, block := range json.ForEach {
		parsed := parseArguments(block)
		e.blocks = append(e.blocks, parsed)
		for _, argument := range parsed {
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
			return call != nil && call.expressions().get(reference[1].Name) != nil && call.mayBeUnknown(call.expressions().get(reference[1].Name))
		}
		return true
	})
	return e.mayBeUnknown
}
