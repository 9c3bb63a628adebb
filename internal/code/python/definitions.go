package python

import (
	"slices"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
)

// definition reads a function or a class, with its decorators.
func (p *parser) definition() *node {
	var decorators []*node
	for p.skip("@") {
		decorators = append(decorators, p.expression())
		p.take()
	}
	p.skip("async")
	isClass := p.skip("class")
	if !isClass {
		p.expect("def")
	}
	name := p.name()
	if p.skip("[") {
		p.items("]", func() { p.parameter(true) })
	}
	var defined *node
	if isClass {
		defined = p.class(name)
	} else {
		defined = p.function(name)
		decorators = slices.DeleteFunc(decorators, func(decorator *node) bool { return applyBuiltIn(decorator, defined, name) })
	}
	if len(decorators) > 0 {
		slices.Reverse(decorators)
		defined = p.Node(syntax.Decorated, append([]*node{defined}, decorators...)...)
	}
	return p.bind(name, defined)
}

// applyBuiltIn reports a decorator that only says how a function is called, and marks the function so.
func applyBuiltIn(decorator, function, name *node) bool {
	switch decorator.LastName() {
	case "property", "cached_property":
		function.With(syntax.IsGetter)
	case "setter", "deleter":
		name.SetText(syntax.SetterPrefix + name.Text())
	case "classmethod":
		function.With(syntax.IsStatic)
	case "staticmethod":
		function.Flags = syntax.IsStatic
	case "lru_cache", "cache":
	default:
		return false
	}
	return true
}

func (p *parser) class(name *node) *node {
	var bases, options []*node
	if p.skip("(") {
		for _, argument := range p.arguments() {
			if argument.Kind == syntax.Keyword {
				options = append(options, argument.Children[0])
			} else {
				bases = append(bases, argument)
			}
		}
	}
	defer func(wasInClass bool) { p.isInClass = wasInClass }(p.isInClass)
	p.isInClass = true
	return p.Leaf(
		syntax.Class,
		name.Span(),
		name.Text(),
		p.Node(syntax.List, bases...),
		p.Node(syntax.Block, options...),
		p.block(),
	)
}

func (p *parser) function(name *node) *node {
	function := p.inFunction(name.Span(), name.Text(), func() ([]*node, *node) {
		p.expect("(")
		parameters := p.parameters(")")
		if p.skip("->") {
			p.expression()
		}
		return parameters, p.block()
	})
	if p.isInClass {
		function.With(syntax.TakesReceiver)
	}
	if function.Text() == "__init__" {
		function.SetText(syntax.Constructor)
	}
	return function
}

func (p *parser) inFunction(at syntax.Span, name string, parts func() ([]*node, *node)) *node {
	outer, wasInClass := p.outer, p.isInClass
	defer func() { p.outer, p.isInClass = outer, wasInClass }()
	p.outer, p.isInClass = nil, false
	return p.Function(at, name, parts)
}

func (p *parser) lambda() *node {
	return p.inFunction(p.last().Span, "", func() ([]*node, *node) {
		return p.parameters(":"), p.Node(syntax.Return, p.expression())
	})
}

func (p *parser) parameters(closer string) (parameters []*node) {
	p.items(closer, func() {
		isSeparator := p.peek().is("/", "*") && p.peekAt(1).is(",", closer)
		if isSeparator {
			p.take()
			return
		}
		parameter := p.parameter(closer == ")")
		p.declare(parameter.Children[0])
		parameters = append(parameters, parameter)
	})
	return parameters
}

func (p *parser) parameter(mayHaveType bool) *node {
	var flags syntax.Flags
	if p.skip("*") {
		flags = syntax.IsRest
	} else if p.skip("**") {
		flags = syntax.IsKeywordRest
	}
	name := p.name()
	var typeName, fallback *node
	if mayHaveType && p.skip(":") {
		typeName = p.starred(p.expression)
	}
	if p.skip("=") {
		fallback = p.expression()
	}
	// FastAPI takes Annotated[T, Depends(f)] for T = Depends(f).
	if typeName != nil && typeName.Kind == syntax.Member && typeName.Children[0].LastName() == "Annotated" {
		if parts := typeName.Children[1]; isDependency(parts.Child(1)) && fallback == nil {
			typeName, fallback = parts.Children[0], parts.Children[1]
		}
	}
	if isDependency(fallback) {
		flags |= syntax.IsInjected
	}
	return p.Leaf(syntax.Parameter, name.Span(), name.Text(), name, fallback, typeName).With(flags)
}

func isDependency(n *node) bool {
	return n != nil && n.Kind == syntax.Call && n.Head().Text() == "Depends" && len(n.Children) > 1
}
