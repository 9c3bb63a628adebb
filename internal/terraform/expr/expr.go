// Package expr evaluates Terraform's expressions. Unlike HCL's own evaluator, it records where each value was written,
// and keeps what is certain of an unknown one. What cannot be known is unknown, never a guess.
package expr

import (
	"fmt"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
)

// MaxValueSize bounds the parts of one value, and the turns of the for expressions that build it.
const MaxValueSize = 1_000_000

// Machine is what all the expressions of one root share. Each field may be left out.
type Machine struct {
	Files Files
	// Functions are those that Terraform does not have, such as Terragrunt's.
	Functions map[string]func(args []*value.Value) *value.Value
	// IsTraced chooses the expressions whose values get the mark value.Traced.
	IsTraced func(hclsyntax.Node) bool
	// OnUnknownKey hears of each known mapping that is indexed by an unknown key.
	OnUnknownKey func(mapping, key *value.Value)
	// OnExcess hears of an expression that passes a limit.
	OnExcess func(at hcl.Range, message string)
}

// Context gives names their meaning.
type Context struct {
	Machine *Machine
	// Resolve gives the value of a reference's first name, such as "var". It may be nil, and may return nil.
	Resolve func(name string) *value.Value
	// Holder says what the expression belongs to, for the trails of its values.
	Holder string
	// LeavesNoTrail holds for source that no report can point at.
	LeavesNoTrail bool

	bound *binding
}

// binding is each, count, or the variable of a loop.
type binding struct {
	name  string
	value *value.Value
	outer *binding
}

// With binds one more name.
func (c Context) With(name string, v *value.Value) Context {
	c.bound = &binding{name, v, c.bound}
	return c
}

// In returns the context for another holder.
func (c Context) In(holder string) Context {
	c.Holder = holder
	return c
}

// Evaluate never fails: an expression with an error is unknown.
func (c Context) Evaluate(expression hclsyntax.Expression) *value.Value {
	e := evaluation{Context: c, budget: &budget{left: MaxValueSize}}
	result, ok := e.attempt(expression)
	if e.budget.left < 0 && c.Machine.OnExcess != nil {
		c.Machine.OnExcess(expression.Range(), fmt.Sprintf("This value is larger than the limit of %d parts.", MaxValueSize))
	}
	if !ok || e.budget.left < 0 {
		return value.NewUnknown()
	}
	return result
}

// evaluation is the work on one expression.
type evaluation struct {
	Context
	budget *budget
	// templateDepth counts the calls of templatefile that are under way.
	templateDepth int
}

type budget struct {
	// left is how many more turns the loops may take. It is negative once any limit is passed.
	left int
	// risks counts the operations on unknown values, which may yet fail.
	risks int
}

// invalid is what evaluation panics with where Terraform reports an error. Nobody reads the cause:
// try() catches it, or the value becomes unknown.
type invalid struct{}

func require(holds bool) {
	if !holds {
		panic(invalid{})
	}
}

func catch(compute func() *value.Value) (result *value.Value, ok bool) {
	defer func() {
		cause := recover()
		if _, expected := cause.(invalid); cause != nil && !expected {
			panic(cause)
		}
	}()
	return compute(), true
}

func (e evaluation) attempt(expression hclsyntax.Expression) (*value.Value, bool) {
	return catch(func() *value.Value { return e.evaluate(expression) })
}

func (e evaluation) spend(turns int) {
	e.budget.left -= turns
	require(e.budget.left >= 0)
}

func (e evaluation) requireSize(size int) {
	if size > MaxValueSize {
		e.spend(size)
	}
}

// undecided is the result of an operation on unknown values.
func (e evaluation) undecided(from ...*value.Value) *value.Value {
	e.budget.risks++
	return value.NewUnknown().Marked(value.MarksOf(from...))
}

func (e evaluation) with(name string, v *value.Value) evaluation {
	e.Context = e.With(name, v)
	return e
}

func (e evaluation) evaluate(expression hclsyntax.Expression) *value.Value {
	// These hand on a value that was made elsewhere, and are no stop of its trail.
	switch node := expression.(type) {
	case *hclsyntax.ParenthesesExpr:
		return e.evaluate(node.Expression)
	case *hclsyntax.TemplateWrapExpr:
		return e.evaluate(node.Wrapped)
	case *hclsyntax.ConditionalExpr:
		return e.conditional(node)
	case *hclsyntax.IndexExpr:
		return e.index(e.evaluate(node.Collection), e.evaluate(node.Key))
	case *hclsyntax.AnonSymbolExpr:
		return e.lookUp(splatElement)
	}
	result := e.compute(expression)
	e.requireSize(result.Size())
	if e.Machine.IsTraced != nil && e.Machine.IsTraced(expression) {
		result = result.Marked(value.Traced)
	}
	return e.Through(result, expression)
}

// Through gives a value a stop in this context.
func (c Context) Through(v *value.Value, node hclsyntax.Node) *value.Value {
	if c.LeavesNoTrail {
		return v
	}
	return v.Through(value.Stop{Node: node, Holder: c.Holder})
}

func (e evaluation) compute(expression hclsyntax.Expression) *value.Value {
	switch node := expression.(type) {
	case *hclsyntax.LiteralValueExpr:
		return fromCty(node.Val)
	case *hclsyntax.TemplateExpr:
		return e.template(node)
	case *hclsyntax.TemplateJoinExpr:
		return e.joinLoop(node)
	case *hclsyntax.ScopeTraversalExpr:
		return e.traverse(e.lookUp(node.Traversal.RootName()), node.Traversal[1:])
	case *hclsyntax.RelativeTraversalExpr:
		return e.traverse(e.evaluate(node.Source), node.Traversal)
	case *hclsyntax.TupleConsExpr:
		return value.NewSequence(value.Tuple, e.evaluateAll(node.Exprs))
	case *hclsyntax.ObjectConsExpr:
		return e.object(node)
	case *hclsyntax.ForExpr:
		return e.loop(node)
	case *hclsyntax.SplatExpr:
		return e.splat(node)
	case *hclsyntax.FunctionCallExpr:
		return e.call(node)
	case *hclsyntax.BinaryOpExpr:
		return e.binary(node)
	case *hclsyntax.UnaryOpExpr:
		return e.callCty(node.Op.Impl, []*value.Value{e.evaluate(node.Val)})
	}
	return e.undecided()
}

func (e evaluation) evaluateAll(expressions []hclsyntax.Expression) []*value.Value {
	values := make([]*value.Value, len(expressions))
	for i, expression := range expressions {
		values[i] = e.evaluate(expression)
	}
	return values
}

func (e evaluation) lookUp(name string) *value.Value {
	for b := e.bound; b != nil; b = b.outer {
		if b.name == name {
			return b.value
		}
	}
	if e.Resolve != nil {
		if resolved := e.Resolve(name); resolved != nil {
			return resolved
		}
	}
	return value.NewUnknown()
}
