// Package python parses Python into the neutral form. A test holds it against CPython's own parser.
package python

import (
	"cmp"
	"slices"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/textfile"
)

type node = syntax.Node

// Parse sets the Root of a file, or its Problem.
func Parse(f *syntax.File) {
	l := &lexer{text: string(f.Text)}
	p := &parser{Builder: syntax.Builder{File: f}, tokens: l.all()}
	if p.failure = l.failure; p.failure.problem == "" {
		f.Root = p.Function(syntax.Span{End: len(f.Text)}, "", func() ([]*node, *node) {
			return nil, p.Node(syntax.Block, p.statementsUntil(endToken))
		})
	}
	if p.failure.problem != "" {
		f.Fail(p.failure.at, p.failure.problem)
	}
	f.FindLiterals = func() []textfile.Literal {
		again := &lexer{text: string(f.Text)}
		again.all()
		return again.literals
	}
}

// parser sees no more tokens once it has failed.
type parser struct {
	syntax.Builder
	tokens  []token
	at      int
	failure failure
	// depth counts the blocks and the expressions under way.
	depth int
	// outer lists the names that the function at hand has declared global or nonlocal.
	outer []string
	// isInClass holds directly in the body of a class, where a name that is bound is a member.
	isInClass bool
}

func (p *parser) fail() { p.failWith("it has a syntax error") }

func (p *parser) failWith(problem string) {
	at := p.peek().Start
	if p.peek().kind == endToken {
		at = p.last().End
	}
	p.failure, p.at = cmp.Or(p.failure, failure{problem, at}), len(p.tokens)
}

// deeper counts one level of nesting until its result is called. Operators nest without any bracket.
func (p *parser) deeper() (undo func()) {
	if p.depth++; p.depth > 2*syntax.MaxNesting {
		p.failWith(syntax.TooDeep)
	}
	return func() { p.depth-- }
}

func (p *parser) peekAt(ahead int) token {
	if i := p.at + ahead; i >= 0 && i < len(p.tokens) {
		return p.tokens[i]
	}
	return token{}
}

func (p *parser) peek() token { return p.peekAt(0) }

func (p *parser) last() token { return p.peekAt(-1) }

func (p *parser) take() token {
	t := p.peek()
	p.at = min(p.at+1, len(p.tokens))
	return t
}

func (p *parser) skip(texts ...string) bool {
	if !p.peek().is(texts...) {
		return false
	}
	p.at++
	return true
}

func (p *parser) expect(text string) {
	if !p.skip(text) {
		p.fail()
	}
}

func (p *parser) name() *node {
	if p.peek().kind != nameToken {
		p.fail()
	}
	t := p.take()
	return p.Leaf(syntax.Name, t.Span, t.text)
}

// since spans from a token to the last that was taken.
func (p *parser) since(first token) syntax.Span {
	return syntax.Span{Start: first.Start, End: max(first.End, p.last().End)}
}

// items reads a list with commas, and the mark that ends it.
func (p *parser) items(closer string, item func()) {
	for p.peek().kind != endToken && !p.peek().is(closer) {
		if item(); !p.skip(",") {
			break
		}
	}
	p.expect(closer)
}

// bind assigns, and declares the names of the target.
func (p *parser) bind(target, assigned *node) *node {
	if p.isInClass && target.Kind == syntax.Name {
		return p.member(target, assigned)
	}
	return p.Assign(p.declare(target), assigned)
}

func (p *parser) member(name, assigned *node) *node {
	if name.Text() == "__init__" {
		name.SetText(syntax.Constructor)
	}
	return p.Node(syntax.Pair, p.Leaf(syntax.String, name.Span(), name.Text()), assigned)
}

func (p *parser) declare(target *node) *node {
	for _, name := range syntax.NamesIn(target) {
		if !slices.Contains(p.outer, name.Text()) {
			p.Declare(name.Text())
		}
	}
	return target
}
