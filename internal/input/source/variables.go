package source

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/ext/typeexpr"
	"github.com/hashicorp/hcl/v2/hclsyntax"
	"github.com/zclconf/go-cty/cty"
	"github.com/zclconf/go-cty/cty/convert"
)

// Input is one --var flag, or with a File one --var-file flag.
type Input struct{ Name, Value, File string }

// assignment gives a root variable a value: an expression in a file, or text from a flag or the environment.
type assignment struct {
	name  string
	expr  hclsyntax.Expression
	text  string
	giver string
}

func (t *Tree) readInputs() error {
	for _, given := range t.options.Inputs {
		if given.File == "" {
			t.inputs = append(t.inputs, assignment{name: given.Name, text: given.Value, giver: "--var " + given.Name})
			continue
		}
		text, err := t.readStream(given.File)
		if err != nil {
			return fmt.Errorf("--var-file %s: %w", given.File, err)
		}
		f := t.parse(RealPath(given.File), text, variableFile)
		if f == nil {
			for _, problem := range t.TakeProblems() {
				if problem.Fatal {
					return fmt.Errorf("--var-file %s, line %d: %s", given.File, problem.At.Start.Line, problem.Message)
				}
			}
			return fmt.Errorf("--var-file %s does not parse", given.File)
		}
		t.inputs = append(t.inputs, t.assignments(f)...)
	}
	return nil
}

func (t *Tree) assignments(f *file) (all []assignment) {
	t.files[f.path] = f
	for name, attribute := range f.body.Attributes {
		all = append(all, assignment{name: name, expr: attribute.Expr})
	}
	return all
}

// automaticFiles are the variable files that Terraform loads unasked, in order.
var automaticFiles = []*regexp.Regexp{regexp.MustCompile(`^terraform\.tfvars(\.json)?$`), regexp.MustCompile(`\.auto\.tfvars(\.json)?$`)}

// IsLoadedByName reports a variables file that needs no --var-file.
func IsLoadedByName(name string) bool {
	return slices.ContainsFunc(automaticFiles, func(loads *regexp.Regexp) bool { return loads.MatchString(name) })
}

// assigned gathers the root's variable values in Terraform's order, in which the later wins.
func (r *Root) assigned() map[string]assignment {
	if r.values != nil {
		return r.values
	}
	var all []assignment
	for _, entry := range r.tree.options.Environ {
		if key, value, _ := strings.Cut(entry, "="); strings.HasPrefix(key, "TF_VAR_") {
			all = append(all, assignment{name: strings.TrimPrefix(key, "TF_VAR_"), text: value, giver: key})
		}
	}
	entries, _ := os.ReadDir(r.top.module.dir) // text from standard input has no folder
	for _, loads := range automaticFiles {
		for _, entry := range entries {
			if entry.IsDir() || !loads.MatchString(entry.Name()) {
				continue
			}
			if f := r.tree.parseFile(filepath.Join(r.top.module.dir, entry.Name()), variableFile); f != nil {
				all = append(all, r.tree.assignments(f)...)
			} else {
				r.stopped = true
			}
		}
	}
	r.values = map[string]assignment{}
	for _, given := range append(all, r.tree.inputs...) {
		r.values[given.name] = given
	}
	return r.values
}

func (s *scope) variable(name string, how mode) cty.Value {
	block := s.module.variables[name]
	if block == nil {
		return cty.DynamicVal
	}
	return s.memo(cellKey{"var", name, how}, block.DefRange(), func() cty.Value {
		wanted, defaults := typeOf(block)
		value, given := s.givenValue(block, wanted, how)
		if fallback := block.Body.Attributes["default"]; !given || value.IsNull() && isConstant(block.Body, "nullable", false) {
			if value = cty.DynamicVal; fallback != nil {
				value = s.evaluate(fallback.Expr, nil, how)
			}
		}
		// An attribute that only a resource's provider knows must not pass for an omitted optional one.
		if !wanted.Equals(wanted.WithoutOptionalAttributesDeep()) && holdsIncomplete(value) {
			value = withoutIncomplete(value)
		}
		flag := s.root.assigned()[name]
		written := s.parent == nil && flag.giver != "" && value.IsKnown()
		if value = conform(value, wanted, defaults); written && !value.IsKnown() {
			s.root.stopf(block.DefRange(), "%s is not a value of this variable's type.", flag.giver)
		}
		if isConstant(block.Body, "sensitive", true) || isConstant(block.Body, "ephemeral", true) {
			value = value.Mark(sensitive)
		}
		return value
	})
}

func (s *scope) givenValue(variable *hclsyntax.Block, wanted cty.Type, how mode) (cty.Value, bool) {
	name := variable.Labels[0]
	if s.parent != nil {
		argument := s.call.Body.Attributes[name]
		if argument == nil {
			return cty.NilVal, false
		}
		return s.parent.evaluate(argument.Expr, s.parent.bindings(s.call, s.index, how), how), true
	}
	given, found := s.root.assigned()[name]
	switch {
	case !found:
		return cty.NilVal, false
	case given.expr != nil:
		return s.evaluate(given.expr, nil, how), true
	case wanted.IsPrimitiveType() || variable.Body.Attributes["type"] == nil:
		return cty.StringVal(given.text), true
	}
	expr, diags := parseExpression(given.giver, given.text, hcl.InitialPos)
	if diags.HasErrors() {
		s.root.stopf(variable.DefRange(), "%s is not a valid value for this variable: %s.", given.giver, diags[0].Summary)
		return cty.DynamicVal, true
	}
	return s.evaluate(expr, nil, how), true
}

// typeOf takes a type that it cannot read, such as the quoted ones of Terraform 0.11, for any.
func typeOf(variable *hclsyntax.Block) (cty.Type, *typeexpr.Defaults) {
	if attribute := variable.Body.Attributes["type"]; attribute != nil {
		if wanted, defaults, diags := typeexpr.TypeConstraintWithDefaults(attribute.Expr); !diags.HasErrors() {
			return wanted, defaults
		}
	}
	return cty.DynamicPseudoType, nil
}

func withoutIncomplete(value cty.Value) cty.Value {
	return orUnknown(func() (cty.Value, bool) {
		replaced, err := cty.Transform(value, func(_ cty.Path, part cty.Value) (cty.Value, error) {
			if part.HasMark(incomplete) {
				return cty.DynamicVal, nil
			}
			return part, nil
		})
		return replaced, err == nil
	})
}

// noteUndeclared tells of each --var that none of the roots has.
func (t *Tree) noteUndeclared(roots []string) {
	for _, given := range t.options.Inputs {
		declares := func(dir string) bool { return t.module(dir).variables[given.Name] != nil }
		if given.File == "" && !slices.ContainsFunc(roots, declares) {
			t.notef(hcl.Range{Filename: "--var " + given.Name}, "no root with app clients declares this variable")
		}
	}
}

func conform(value cty.Value, wanted cty.Type, defaults *typeexpr.Defaults) cty.Value {
	return orUnknown(func() (cty.Value, bool) {
		if defaults != nil && !value.IsNull() {
			value = defaults.Apply(value)
		}
		converted, err := convert.Convert(value, wanted)
		return converted, err == nil
	})
}
