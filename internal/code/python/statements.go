package python

import (
	"slices"
	"strconv"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
)

func (p *parser) statementsUntil(end tokenKind) *node {
	var nodes []*node
	for p.peek().kind != end && p.peek().kind != endToken {
		nodes = append(nodes, p.statement())
	}
	p.take()
	return p.Node(syntax.Block, nodes...)
}

// block reads a colon and what it governs.
func (p *parser) block() *node {
	defer p.deeper()()
	if p.expect(":"); p.peek().kind != newlineToken {
		return p.line()
	}
	if p.take(); p.peek().kind != indentToken {
		p.fail()
	}
	p.take()
	return p.statementsUntil(dedentToken)
}

// blockAfter is nil unless a keyword comes next.
func (p *parser) blockAfter(keyword string) *node {
	if !p.skip(keyword) {
		return nil
	}
	return p.block()
}

func (p *parser) statement() *node {
	if p.peekAt(1).is("def", "for", "with") {
		p.skip("async")
	}
	switch {
	case p.peek().is("@", "def", "class"):
		return p.definition()
	case p.peek().is("if"):
		var cases []syntax.Case
		for keyword := "if"; p.skip(keyword); keyword = "elif" {
			cases = append(cases, syntax.Case{Test: p.expression(), Body: p.block()})
		}
		return p.Choose(append(cases, syntax.Case{Body: p.blockAfter("else")}))
	case p.skip("while"):
		return p.withElse(p.Node(syntax.Loop, p.expression(), p.block()))
	case p.skip("for"):
		target := p.loopTarget()
		return p.withElse(p.Node(syntax.Each, target, p.expressions(), p.block()))
	case p.skip("try"):
		return p.try()
	case p.skip("with"):
		return p.with()
	case p.peek().is("match") && p.isAtBlock():
		return p.match()
	}
	return p.line()
}

// withElse adds the part of a loop that runs unless the loop was broken.
func (p *parser) withElse(loop *node) *node {
	if otherwise := p.blockAfter("else"); otherwise != nil {
		return p.Node(syntax.Block, loop, p.Node(syntax.If, p.At(syntax.Operator, loop.Span()), otherwise))
	}
	return loop
}

// loopTarget reads up to and with the word "in".
func (p *parser) loopTarget() *node {
	target := p.tuple(func() *node { return p.starred(p.sum) })
	p.expect("in")
	return p.declare(target)
}

func (p *parser) try() *node {
	body := p.block()
	var handlers []syntax.Case
	var flags syntax.Flags
	for p.skip("except") {
		if p.peek().is("KeyError") || p.peekAt(1).is("KeyError") {
			flags = syntax.CatchesMissingKey
		}
		caught := p.At(syntax.Operator, p.last().Span)
		if p.skip("*"); !p.peek().is(":") {
			caught = p.Node(syntax.Operator, p.expressions())
		}
		if p.skip("as") {
			caught = p.Assign(p.declare(p.name()), caught)
		}
		handlers = append(handlers, syntax.Case{Test: caught, Body: p.block()})
	}
	if handlers != nil {
		// What no handler takes is thrown on.
		handlers = append(handlers, syntax.Case{Body: p.Node(syntax.Throw)})
	}
	return p.Node(
		syntax.Try,
		p.Node(syntax.Block, body, p.blockAfter("else")),
		p.Choose(handlers),
		p.blockAfter("finally"),
	).With(
		flags,
	)
}

func (p *parser) with() *node {
	var nodes []*node
	item := func() {
		manager := p.expression()
		if p.skip("as") {
			manager = p.Assign(p.declare(p.sum()), manager)
		}
		nodes = append(nodes, manager)
	}
	if p.peek().is("(") && p.bracketsHold("as") {
		p.take()
		p.items(")", item)
	} else {
		for item(); p.skip(","); {
			item()
		}
	}
	return p.Node(syntax.Block, append(nodes, p.block())...)
}

// bracketsHold reports a word directly inside the brackets that open here.
func (p *parser) bracketsHold(word string) bool {
	for ahead, depth := 1, 1; depth > 0 && p.peekAt(ahead).kind != endToken; ahead++ {
		switch t := p.peekAt(ahead); {
		case t.kind == markToken && t.is("(", "[", "{"):
			depth++
		case t.kind == markToken && t.is(")", "]", "}"):
			depth--
		case depth == 1 && t.is(word):
			return true
		}
	}
	return false
}

// isAtBlock reports a line that ends in a colon. That tells the keyword "match" from the name.
func (p *parser) isAtBlock() bool {
	ahead := 0
	for p.peekAt(ahead).kind != newlineToken && p.peekAt(ahead).kind != endToken {
		ahead++
	}
	return p.peekAt(ahead - 1).is(":")
}

func (p *parser) match() *node {
	at := p.take().Span
	held := p.declare(p.Leaf(syntax.Name, at, "match#"+strconv.Itoa(at.Start)))
	subject := p.Node(syntax.Assign, held, p.expressions())
	p.expect(":")
	p.take()
	p.take()
	var cases []syntax.Case
	for p.skip("case") {
		test := p.casePattern(held)
		if p.skip("if") {
			test = p.Node(syntax.And, test, p.expression())
		}
		cases = append(cases, syntax.Case{Test: test, Body: p.block()})
	}
	if p.take().kind != dedentToken {
		p.fail()
	}
	return p.Node(syntax.Block, subject, p.Choose(cases))
}

// casePattern knows a string and the wildcard. Any other may match or not, and makes the names that it binds unknown.
func (p *parser) casePattern(subject *node) *node {
	first := p.peek()
	switch isAlone := p.peekAt(1).is(":", "if"); {
	case isAlone && first.kind == stringToken:
		return p.Node(syntax.Equal, subject, p.text())
	case isAlone && p.skip("_"):
		return p.Leaf(syntax.Constant, first.Span, syntax.True)
	}
	var parts []*node
	for depth := 0; p.peek().kind != endToken && (depth > 0 || !p.peek().is(":", "if")); {
		switch t := p.peek(); {
		case t.kind == stringToken:
			parts = append(parts, p.text())
			continue
		case t.is("(", "[", "{"):
			depth++
		case t.is(")", "]", "}"):
			depth--
		case t.kind == nameToken && !p.last().is(".") && !p.peekAt(1).is(".", "(", "="):
			parts = append(parts, p.Assign(p.declare(p.Leaf(syntax.Name, t.Span, t.text)), p.At(syntax.Operator, t.Span)))
		}
		p.take()
	}
	return p.At(syntax.Operator, first.Span, parts...)
}

// line reads simple statements up to the end of a line.
func (p *parser) line() *node {
	nodes := []*node{p.simple()}
	for p.skip(";") && p.peek().kind != newlineToken {
		nodes = append(nodes, p.simple())
	}
	if p.peek().kind != newlineToken {
		p.fail()
	}
	if p.take(); len(nodes) == 1 {
		return nodes[0]
	}
	return p.Node(syntax.Block, nodes...)
}

// simple is nil for a statement that does nothing.
func (p *parser) simple() *node {
	switch first := p.peek(); {
	case p.skip("pass"):
	case p.skip("break"):
		return p.Node(syntax.Break)
	case p.skip("continue"):
		return p.Node(syntax.Continue)
	case p.skip("return"):
		return p.At(syntax.Return, first.Span, p.optionalExpressions())
	case p.skip("raise"):
		thrown := p.optionalExpressions()
		if p.skip("from") {
			thrown = p.Node(syntax.Block, thrown, p.expression())
		}
		return p.Node(syntax.Throw, thrown)
	case p.skip("assert"):
		return p.Leaf(syntax.Operator, syntax.Span{}, syntax.Assert, p.expressions())
	case p.skip("del"):
		return p.Node(syntax.Delete, p.expressions())
	case p.skip("global", "nonlocal"):
		for _, name := range syntax.NamesIn(p.expressions()) {
			p.NoteReassigned(name.Text())
			if p.outer = append(p.outer, name.Text()); first.is("global") {
				p.DeclareInFile(name.Text())
			}
		}
	case p.skip("import"):
		return p.importModules()
	case p.skip("from"):
		return p.importNames()
	case p.peekAt(1).kind == nameToken && p.peekAt(2).is("=", "[") && p.skip("type"):
		return p.assignment()
	default:
		return p.assignment()
	}
	return nil
}

func (p *parser) assignment() *node {
	first := p.expressions()
	switch mark := p.peek(); {
	case p.skip(":"):
		return p.annotated(first)
	case p.skip("="):
		targets, assigned := []*node{first}, p.expressions()
		for p.skip("=") {
			targets, assigned = append(targets, assigned), p.expressions()
		}
		for _, target := range slices.Backward(targets) {
			assigned = p.bind(target, assigned)
		}
		return assigned
	case mark.kind == markToken && strings.HasSuffix(mark.text, "="):
		p.take()
		return p.Assign(p.declare(first), p.operation(strings.TrimSuffix(mark.text, "="), p.Reread(first), p.expressions()))
	case first.Kind == syntax.String:
		// It is documentation.
		return nil
	}
	return first
}

func (p *parser) annotated(target *node) *node {
	p.expression()
	var assigned *node
	if p.skip("=") {
		assigned = p.expressions()
	}
	switch {
	case p.isInClass && target.Kind == syntax.Name:
		return p.member(target, assigned).With(syntax.IsField)
	case assigned == nil:
		return nil
	}
	return p.bind(target, assigned)
}
