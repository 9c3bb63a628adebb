package javascript

import (
	"cmp"
	"strings"

	"github.com/grafana/sobek/ast"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/pattern"
)

func (l *lowering) function(f *ast.FunctionLiteral) *node {
	name := ""
	if f.Name != nil {
		name = f.Name.Name.String()
	}
	at := l.places.between(int(f.Function), int(f.Body.RightBrace))
	return l.functionOf(at, name, f.ParameterList, func() *node { return l.block(f.Body.List) }).With(syntax.HasThis)
}

func (l *lowering) arrow(f *ast.ArrowFunctionLiteral) *node {
	return l.functionOf(l.places.token(int(f.Start)), "", f.ParameterList, func() *node {
		switch body := f.Body.(type) {
		case *ast.BlockStatement:
			return l.block(body.List)
		case *ast.ExpressionBody:
			return l.Node(syntax.Return, l.expression(body.Expression))
		}
		return nil
	})
}

func (l *lowering) functionOf(at syntax.Span, name string, list *ast.ParameterList, body func() *node) *node {
	outer := l.hoisted
	defer func() { l.hoisted = outer }()
	l.hoisted = nil
	return l.Function(at, name, func() (parameters []*node, _ *node) {
		for _, binding := range list.List {
			parameters = append(parameters, l.parameter(binding.Target, binding.Initializer))
		}
		if list.Rest != nil {
			parameters = append(parameters, l.parameter(list.Rest, nil).With(syntax.IsRest))
		}
		statements := body()
		if len(l.hoisted) > 0 {
			statements = l.Node(syntax.Block, append(l.hoisted, statements)...)
		}
		return parameters, statements
	})
}

// annotation finds a type that is one name, which is all that a framework can inject by.
var annotation = pattern.Lazy(`^\??\s*:\s*([A-Z][\w$]*)`)

func (l *lowering) parameter(target, fallback ast.Expression) *node {
	const longestAnnotation = 80
	own, name := l.DeclareAll(l.expression(target)), ""
	var typeName *node
	if own.Kind == syntax.Name {
		name = l.source[own.Start:own.End]
		after := l.source[own.End:min(int(own.End)+longestAnnotation, len(l.source))]
		if strings.HasPrefix(after, ":") || strings.HasPrefix(after, "?") {
			if match := annotation().FindStringSubmatch(after); match != nil {
				typeName = l.Leaf(syntax.Name, own.Span(), match[1])
			}
		}
	}
	return l.Leaf(syntax.Parameter, own.Span(), name, own, l.expression(fallback), typeName)
}

func (l *lowering) class(c *ast.ClassLiteral) *node {
	at, name := l.places.between(int(c.Class), int(c.RightBrace)), ""
	if c.Name != nil {
		name = c.Name.Name.String()
	}
	bases := l.Node(syntax.List)
	if c.SuperClass != nil {
		bases = l.Node(syntax.List, l.expression(c.SuperClass))
	}
	members, fields := []*node{bases}, []*node(nil)
	for _, element := range c.Body {
		switch e := element.(type) {
		case *ast.MethodDefinition:
			members = append(members, l.method(l.key(e.Key, e.Computed), e.Kind, e.Body, e.Static))
		case *ast.FieldDefinition:
			key := l.key(e.Key, e.Computed)
			first := cmp.Or(l.expression(e.Initializer), l.Leaf(syntax.Constant, key.Span(), syntax.Null))
			if syntax.NameAfter(first, key.Text()); e.Static {
				members = append(members, l.Node(syntax.Pair, key, first))
			} else {
				fields = append(fields, l.Assign(l.Node(syntax.Member, l.Leaf(syntax.Name, key.Span(), "this"), key), first))
			}
		}
	}
	if fields != nil {
		setter := l.Function(at, syntax.FieldSetter, func() ([]*node, *node) { return nil, l.Node(syntax.Block, fields...) })
		members = append(members, l.Node(syntax.Pair, l.Leaf(syntax.String, at, setter.Text()), setter.With(syntax.HasThis)))
	}
	return l.Leaf(syntax.Class, at, name, members...)
}

// method keeps a setter under a key of its own, beside any getter.
func (l *lowering) method(key *node, kind ast.PropertyKind, body *ast.FunctionLiteral, isStatic bool) *node {
	function := l.function(body)
	function.SetText(key.Text())
	function.Start = min(key.Start, function.Start)
	switch kind {
	case ast.PropertyKindGet:
		function.With(syntax.IsGetter)
	case ast.PropertyKindSet:
		key.SetText(syntax.SetterPrefix + key.Text())
	default:
	}
	if isStatic {
		function.With(syntax.IsStatic)
	}
	return l.Node(syntax.Pair, key, function)
}
