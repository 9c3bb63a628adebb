package python

import (
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
)

// endsExpression reports a token that none begins with.
func endsExpression(t token) bool {
	return t.kind == endToken || t.kind == newlineToken || t.is("in", "from", "for", "async", "as") ||
		(t.kind == markToken && !t.is("(", "[", "{", "-", "+", "~", "*", "..."))
}

func (p *parser) optionalExpressions() *node {
	if endsExpression(p.peek()) {
		return nil
	}
	return p.expressions()
}

// expressions reads one, or a tuple with no brackets.
func (p *parser) expressions() *node { return p.tuple(p.element) }

func (p *parser) element() *node { return p.starred(p.expression) }

func (p *parser) tuple(element func() *node) *node {
	elements := []*node{element()}
	if !p.peek().is(",") {
		return elements[0]
	}
	for p.skip(",") && !endsExpression(p.peek()) {
		elements = append(elements, element())
	}
	return p.Node(syntax.List, elements...)
}

func (p *parser) starred(read func() *node) *node {
	if p.skip("*") {
		return p.Node(syntax.Spread, read())
	}
	return read()
}

func (p *parser) expression() *node {
	defer p.deeper()()
	switch first := p.peek(); {
	case p.skip("lambda"):
		return p.lambda()
	case p.skip("yield"):
		p.skip("from")
		return p.Leaf(syntax.Unknown, first.Span, syntax.Yield, p.optionalExpressions())
	}
	n := p.disjunction()
	switch {
	case p.skip(":="):
		return p.Assign(p.declare(n), p.expression())
	case p.skip("if"):
		test := p.disjunction()
		p.expect("else")
		return p.Node(syntax.If, test, n, p.expression())
	}
	return n
}

// mostLinks bounds a chain of operators, members or calls, which makes a tree as deep as it is long.
const mostLinks = 5000

func (p *parser) chain(operand func() *node, operators ...string) *node {
	n := operand()
	for links := 0; p.skip(operators...); links++ {
		if n = p.operation(p.last().text, n, operand()); links > mostLinks {
			p.failWith(syntax.TooDeep)
		}
	}
	return n
}

func (p *parser) operation(operator string, left, right *node) *node {
	kind := syntax.Operator
	switch operator {
	case "or":
		kind = syntax.Or
	case "and":
		kind = syntax.And
	case "+":
		kind = syntax.Add
	case "%":
		kind = syntax.Percent
	case "==", "is":
		kind = syntax.Equal
	case "!=", "is not":
		return p.Node(syntax.Not, p.Node(syntax.Equal, left, right))
	case "in", "not in":
		return p.Leaf(kind, syntax.Span{}, syntax.In, left, right)
	case "|":
		// Of two dictionaries this makes a third, and of anything else something unknown.
		return p.Node(syntax.Object, p.Node(syntax.Spread, left), p.Node(syntax.Spread, right)).With(syntax.MayBeNumber)
	}
	return p.Node(kind, left, right)
}

func (p *parser) disjunction() *node { return p.chain(p.conjunction, "or") }

func (p *parser) conjunction() *node { return p.chain(p.negation, "and") }

func (p *parser) negation() *node {
	if p.skip("not") {
		defer p.deeper()()
		return p.Node(syntax.Not, p.negation())
	}
	n := p.bits()
	for links := 0; p.peek().is("==", "!=", "<", ">", "<=", ">=", "in", "is", "not"); links++ {
		operator := p.take().text
		if (operator == "is" && p.skip("not")) || (operator == "not" && p.skip("in")) {
			operator += " " + p.last().text
		}
		if links > 0 {
			// In a == b == c, the first result is not what is compared.
			operator = ""
		}
		n = p.operation(operator, n, p.bits())
	}
	return n
}

func (p *parser) bits() *node { return p.chain(p.sum, "|", "^", "&", "<<", ">>") }

func (p *parser) sum() *node { return p.chain(p.product, "+", "-") }

func (p *parser) product() *node { return p.chain(p.operand, "*", "/", "//", "%", "@", "**") }

func (p *parser) operand() *node {
	if first := p.peek(); p.skip("-", "+", "~", "await") {
		defer p.deeper()()
		if first.is("await") {
			return p.operand()
		}
		return p.At(syntax.Operator, first.Span, p.operand())
	}
	n := p.atom()
	for links := 0; links < mostLinks; links++ {
		switch first := p.peek(); {
		case p.skip("."):
			name := p.name()
			n = p.Member(n, name.Span(), name.Text())
		case p.skip("("):
			parts := append([]*node{n}, p.arguments()...)
			n = p.At(syntax.Call, p.since(first), parts...)
		case p.skip("["):
			key := p.subscript()
			n = p.At(syntax.Member, p.since(first), n, key)
		default:
			return n
		}
	}
	p.failWith(syntax.TooDeep)
	return n
}

// arguments reads up to and with the closing bracket.
func (p *parser) arguments() (arguments []*node) {
	p.items(")", func() {
		switch first := p.peek(); {
		case p.skip("**"):
			arguments = append(arguments, p.Node(syntax.Keyword, p.expression()))
		case first.kind == nameToken && p.peekAt(1).is("="):
			p.at += 2
			arguments = append(arguments, p.Leaf(syntax.Keyword, first.Span, first.text, p.expression()))
		default:
			arguments = append(arguments, p.comprehension(p.element()))
		}
	})
	return arguments
}

// subscript reads up to and with the closing bracket. A slice is an unknown key.
func (p *parser) subscript() *node {
	first, isSlice := p.peek(), false
	var parts []*node
	for p.peek().kind != endToken && !p.peek().is("]") {
		if !p.skip(":", ",") {
			parts = append(parts, p.element())
		}
		isSlice = isSlice || p.last().is(":")
	}
	switch p.expect("]"); {
	case isSlice:
		return p.Leaf(syntax.Operator, first.Span, syntax.Slice, parts...)
	case len(parts) == 1:
		return parts[0]
	}
	return p.At(syntax.List, first.Span, parts...)
}

func (p *parser) atom() *node {
	switch t := p.peek(); {
	case t.kind == stringToken:
		return p.text()
	case t.kind == numberToken:
		return p.Leaf(syntax.Constant, p.take().Span, t.text)
	case p.skip("True", "False"):
		return p.Leaf(syntax.Constant, t.Span, strings.ToLower(t.text))
	case p.skip("None"):
		return p.Leaf(syntax.Constant, t.Span, syntax.Null)
	case p.skip("..."):
		return p.At(syntax.Operator, t.Span)
	case p.skip("(", "[", "{"):
		return p.display(t)
	}
	return p.name()
}

// display reads a tuple, a list, a set or a dictionary whose opening bracket has been read.
func (p *parser) display(opener token) *node {
	var parts []*node
	kind, closer := syntax.List, string(closerOf(opener.text[0]))
	isComprehension := false
	p.items(closer, func() {
		var part *node
		if p.skip("**") {
			kind, part = syntax.Object, p.Node(syntax.Spread, p.bits())
		} else if part = p.element(); p.skip(":") {
			kind, part = syntax.Object, p.Node(syntax.Pair, part, p.expression())
		}
		isComprehension = p.peek().is("for", "async")
		parts = append(parts, p.comprehension(part))
	})
	switch isAlone := len(parts) == 1 && !p.peekAt(-2).is(","); {
	case isComprehension, isAlone && opener.is("("):
		return parts[0]
	case parts == nil && opener.is("{"):
		kind = syntax.Object
	}
	return p.At(kind, p.since(opener), parts...)
}

// comprehension gives its element back if no loop follows. Otherwise it calls a function that collects the elements.
func (p *parser) comprehension(element *node) *node {
	if !p.peek().is("for", "async") {
		return element
	}
	at := element.Span()
	all := p.Leaf(syntax.Name, at, "collected#")
	empty, add := p.At(syntax.List, at), p.Node(syntax.Call, p.Member(all, at, "push"), element)
	if element.Kind == syntax.Pair {
		empty, add = p.At(syntax.Object, at), p.Assign(p.Node(syntax.Member, all, element.Children[0]), element.Children[1])
	}
	return p.Node(syntax.Call, p.inFunction(at, "", func() ([]*node, *node) {
		return nil, p.Node(syntax.Block, p.bind(all, empty), p.clauses(add), p.Node(syntax.Return, all))
	}))
}

func (p *parser) clauses(innermost *node) *node {
	defer p.deeper()()
	switch p.skip("async"); {
	case p.skip("for"):
		target := p.loopTarget()
		return p.Node(syntax.Each, target, p.disjunction(), p.clauses(innermost))
	case p.skip("if"):
		return p.Node(syntax.If, p.disjunction(), p.clauses(innermost))
	}
	return innermost
}
