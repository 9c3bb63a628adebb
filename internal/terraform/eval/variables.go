package eval

import (
	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/expr"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/load"
)

// Inputs is what one deployment gives a root module.
type Inputs struct {
	Variables map[string]Assignment
	// OthersUnknown holds when more variables may be given, so that no default can be relied on.
	OthersUnknown bool
	// Planned holds the variables of a plan. They win over all else.
	Planned map[string]*value.Value
	// Workspace is "" if it is not known.
	Workspace string
}

// Assignment gives a root variable its value in one of three ways.
type Assignment struct {
	// Expression stands in a variables file.
	Expression hclsyntax.Expression
	// Text comes from a flag or the environment, which Giver names.
	Text, Giver string
	// Value was computed elsewhere, as by Terragrunt. It too reaches Terraform as text, in JSON unless it is a string.
	Value *value.Value
}

func (s *scope) variable(name string) *value.Value {
	block := s.Module.Variables[name]
	if s.model != nil {
		return s.modelVariable(name)
	}
	if block == nil {
		return value.NewReference(s.address+"var."+name, "")
	}
	return s.memo(cellName{"var", name}, block.DefRange(), func() *value.Value {
		var v *value.Value
		if s.parent == nil {
			v = s.rootVariable(block)
		} else {
			v, _ = s.conform(block, s.passedValue(name))
		}
		isSensitive := load.Constant(block.Body, "sensitive") == "true" || load.Constant(block.Body, "ephemeral") == "true"
		if isSensitive {
			return v.Marked(value.Sensitive)
		}
		return v
	})
}

// passedValue is nil if the call leaves the variable out.
func (s *scope) passedValue(name string) *value.Value {
	argument := s.Call.Body.Attributes[name]
	if argument == nil {
		return nil
	}
	caller := s.key.bind(s.parent.context()).In("the call of module." + s.Call.Labels[0])
	return s.evaluate(caller, argument.Expr)
}

func (s *scope) rootVariable(block *hclsyntax.Block) *value.Value {
	r, name := s.root, block.Labels[0]
	assignment := r.options.Variables[name]
	given := s.assignedValue(block, assignment)
	planned, isPlanned := r.options.Planned[name]
	r.Variables[name] = true
	isDistrusted := r.options.Distrusts != nil && r.options.Distrusts(name)
	if !isPlanned && (isDistrusted || (given == nil && r.options.OthersUnknown)) {
		return value.NewReference("var."+name, "")
	}
	written, fits := s.conform(block, given)
	switch {
	case isPlanned:
		return s.plannedVariable(block, planned, written)
	case !fits && assignment.Expression != nil:
		r.failf(assignment.Expression.Range(), "This is not a value of the type of var.%s.", name)
	case !fits && assignment.Giver != "":
		r.failf(block.DefRange(), "%s is not a value of this variable's type.", assignment.Giver)
	case given == nil && !written.IsUnknown():
		r.Defaults[name] = written
	}
	return written
}

// plannedVariable prefers the value that the source gives if that is the plan's, since it knows where it was written.
func (s *scope) plannedVariable(block *hclsyntax.Block, planned, written *value.Value) *value.Value {
	if planned == nil {
		planned = value.NewNull()
	}
	planned, _ = s.conform(block, planned)
	if written.IsWhollyKnown() && written.Fingerprint() == planned.Fingerprint() {
		return written
	}
	return planned
}

// assignedValue is nil if nothing gives the variable a value.
func (s *scope) assignedValue(variable *hclsyntax.Block, given Assignment) *value.Value {
	name := variable.Labels[0]
	constants := expr.Context{Machine: s.root.machine, Holder: "the value of var." + name}
	switch {
	case given.Value != nil && s.root.options.Complete != nil:
		return s.passedAsText(variable, s.root.options.Complete(given.Value))
	case given.Value != nil:
		return s.passedAsText(variable, given.Value)
	case given.Expression != nil:
		return s.evaluate(constants, given.Expression)
	case given.Giver == "":
		return nil
	case s.takesTextAsItIs(variable):
		return value.NewString(given.Text).Through(value.Stop{Holder: given.Giver})
	}
	expression, diags := load.ParseExpression("", given.Text, hcl.InitialPos)
	if diags.HasErrors() {
		s.root.failf(variable.DefRange(), "%s is not a valid value for this variable: %s.", given.Giver, diags[0].Summary)
		return value.NewUnknown()
	}
	return s.evaluate(constants.In(given.Giver), expression)
}

// takesTextAsItIs is false for a variable whose text, from a flag or the environment, Terraform parses as an
// expression.
func (s *scope) takesTextAsItIs(variable *hclsyntax.Block) bool {
	return variable.Body.Attributes["type"] == nil || s.typeOf(variable).IsScalar()
}

// passedAsText is what Terraform makes of a value that another program hands it as text.
func (s *scope) passedAsText(variable *hclsyntax.Block, v *value.Value) *value.Value {
	isText, takesText := v.Kind() == value.String, s.takesTextAsItIs(variable)
	switch {
	case v.IsNull(), isText == takesText, v.IsUnknown() && v.Hints().Certain == nil:
		return v
	case takesText:
		return expr.EncodeJSON(v).AsIfMadeBy(v)
	}
	expression, diags := load.ParseExpression("", v.Text(), hcl.InitialPos)
	if diags.HasErrors() {
		return value.NewUnknown().AsIfMadeBy(v)
	}
	return s.evaluate(expr.Context{Machine: s.root.machine}, expression).AsIfMadeBy(v)
}

// conform applies the variable's default and type. A value that does not fit is unknown.
func (s *scope) conform(variable *hclsyntax.Block, given *value.Value) (v *value.Value, fits bool) {
	name := variable.Labels[0]
	if given == nil || (given.IsNull() && load.Constant(variable.Body, "nullable") == "false") {
		given = value.NewReference(s.address+"var."+name, "")
		if fallback := variable.Body.Attributes["default"]; fallback != nil {
			given = s.evaluate(expr.Context{Machine: s.root.machine, Holder: "the default of var." + name}, fallback.Expr)
		}
	}
	v, fits = s.typeOf(variable).Convert(given)
	if !fits {
		return value.NewUnknown().Marked(given.AllMarks()), false
	}
	return v, true
}

func (s *scope) typeOf(variable *hclsyntax.Block) *expr.Type {
	parsed, known := s.root.types[variable]
	if constraint := variable.Body.Attributes["type"]; !known && constraint != nil {
		in := expr.Context{Machine: s.root.machine, Holder: "a default in the type of var." + variable.Labels[0]}
		parsed = in.ParseType(constraint.Expr)
		s.root.types[variable] = parsed
	}
	return parsed
}
