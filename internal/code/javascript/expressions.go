package javascript

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/grafana/sobek/ast"
	"github.com/grafana/sobek/token"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
)

func (l *lowering) leaf(kind syntax.Kind, at ast.Node, text string) *node {
	return l.Leaf(kind, l.places.token(int(at.Idx0())), text)
}

func (l *lowering) name(name *ast.Identifier) *node {
	return l.leaf(syntax.Name, name, name.Name.String())
}

func (l *lowering) all(expressions []ast.Expression) []*node {
	nodes := make([]*node, len(expressions))
	for i, e := range expressions {
		nodes[i] = l.expression(e)
	}
	return nodes
}

// expression is nil for nil.
func (l *lowering) expression(expression ast.Expression) *node {
	switch e := expression.(type) {
	case nil:
		return nil
	case *ast.Identifier:
		return l.name(e)
	case *ast.ThisExpression:
		return l.leaf(syntax.Name, e, "this")
	case *ast.SuperExpression:
		return l.leaf(syntax.Super, e, "")
	case *ast.MetaProperty:
		return l.leaf(syntax.Name, e.Meta, e.Meta.Name.String()+"."+e.Property.Name.String())
	case *ast.DotExpression:
		return l.Node(syntax.Member, l.expression(e.Left), l.key(&e.Identifier, false))
	case *ast.PrivateDotExpression:
		return l.Node(syntax.Member, l.expression(e.Left), l.key(&e.Identifier, false))
	case *ast.BracketExpression:
		member := l.Node(syntax.Member, l.expression(e.Left), l.expression(e.Member))
		if strings.HasPrefix(l.source[member.End:], "]") {
			member.End++
		}
		return member
	case *ast.OptionalChain:
		return l.expression(e.Expression)
	case *ast.Optional:
		return l.expression(e.Expression)
	case *ast.AwaitExpression:
		return l.expression(e.Argument)
	case *ast.YieldExpression:
		return l.Leaf(syntax.Unknown, l.places.token(int(e.Yield)), syntax.Yield, l.expression(e.Argument))
	case *ast.CallExpression:
		return l.call(e.Callee, e.ArgumentList, int(e.RightParenthesis))
	case *ast.NewExpression:
		return l.call(e.Callee, e.ArgumentList, int(e.RightParenthesis))
	case *ast.FunctionLiteral:
		return l.function(e)
	case *ast.ArrowFunctionLiteral:
		return l.arrow(e)
	case *ast.ClassLiteral:
		return l.class(e)
	case *ast.SequenceExpression:
		return l.Node(syntax.Block, l.all(e.Sequence)...)
	case *ast.ConditionalExpression:
		return l.Node(syntax.If, l.expression(e.Test), l.expression(e.Consequent), l.expression(e.Alternate))
	case *ast.BinaryExpression:
		return l.binary(e.Operator, l.expression(e.Left), l.expression(e.Right))
	case *ast.UnaryExpression:
		return l.unary(e)
	case *ast.AssignExpression:
		target, assigned := l.expression(e.Left), l.expression(e.Right)
		if e.Operator != token.ASSIGN {
			assigned = l.binary(e.Operator, l.Reread(target), assigned)
		}
		return l.Reassign(target, assigned)
	case *ast.SpreadElement:
		return l.Node(syntax.Spread, l.expression(e.Expression))
	}
	return l.literal(expression)
}

func (l *lowering) literal(expression ast.Expression) *node {
	switch e := expression.(type) {
	case *ast.StringLiteral:
		return l.leaf(syntax.String, e, e.Value.String())
	case *ast.NumberLiteral:
		return l.leaf(syntax.Constant, e, fmt.Sprint(e.Value))
	case *ast.BooleanLiteral:
		return l.leaf(syntax.Constant, e, strconv.FormatBool(e.Value))
	case *ast.NullLiteral:
		return l.leaf(syntax.Constant, e, syntax.Null)
	case *ast.RegExpLiteral:
		return l.regularExpression(e)
	case *ast.TemplateLiteral:
		return l.template(e)
	case *ast.ArrayLiteral:
		return l.At(syntax.List, l.places.between(int(e.LeftBracket), int(e.RightBracket)), l.all(e.Value)...)
	case *ast.ObjectLiteral:
		return l.At(syntax.Object, l.places.between(int(e.LeftBrace), int(e.RightBrace)), l.properties(e.Value)...)
	case *ast.ArrayPattern:
		return l.pattern(syntax.List, l.all(e.Elements), e.Rest)
	case *ast.ObjectPattern:
		return l.pattern(syntax.Object, l.properties(e.Properties), e.Rest)
	}
	return l.leaf(syntax.Unknown, expression, "")
}

func (l *lowering) regularExpression(e *ast.RegExpLiteral) *node {
	n := l.leaf(syntax.Pattern, e, e.Pattern)
	if start := int(n.Start); strings.HasPrefix(l.source[start:], "/"+e.Pattern) {
		l.unquoted[start] = start + len(e.Pattern) + len("//")
	}
	if strings.Contains(e.Flags, "i") {
		n.SetText("(?i)" + n.Text())
	}
	if strings.Contains(e.Flags, "g") {
		n.With(syntax.IsGlobal)
	}
	return n
}

func (l *lowering) template(e *ast.TemplateLiteral) *node {
	at := l.places.token(int(e.OpenQuote))
	var parts []*node
	for i, element := range e.Elements {
		if parts = append(parts, l.Leaf(syntax.String, at, element.Parsed.String())); i < len(e.Expressions) {
			parts = append(parts, l.expression(e.Expressions[i]))
		}
	}
	whole := l.At(syntax.Template, at, parts...)
	if closer := endOfAny(l.source, int(whole.End), "}"); len(e.Expressions) > 0 && closer < len(l.source) {
		whole = l.At(syntax.Template, syntax.Span{Start: at.Start, End: min(endOfText(l.source, closer, '`')+1, len(l.source))},
			parts...)
	}
	if e.Tag != nil {
		return l.Node(syntax.Operator, l.expression(e.Tag), whole)
	}
	return whole
}

// pattern takes each assignment in it for a default.
func (l *lowering) pattern(kind syntax.Kind, parts []*node, rest ast.Expression) *node {
	for _, part := range parts {
		if part != nil && part.Kind == syntax.Pair {
			part = part.Children[1]
		}
		if part != nil && part.Kind == syntax.Assign {
			part.Kind = syntax.Default
		}
	}
	if rest != nil {
		parts = append(parts, l.Node(syntax.Spread, l.expression(rest)))
	}
	return l.Node(kind, parts...)
}

func (l *lowering) key(key ast.Expression, isComputed bool) *node {
	switch name := key.(type) {
	case *ast.PrivateIdentifier:
		return l.leaf(syntax.String, name, "#"+name.Name.String())
	case *ast.Identifier:
		if !isComputed {
			return l.leaf(syntax.String, name, name.Name.String())
		}
	}
	return l.expression(key)
}

func (l *lowering) properties(properties []ast.Property) []*node {
	nodes := make([]*node, len(properties))
	for i, property := range properties {
		switch p := property.(type) {
		case *ast.PropertyShort:
			target := l.name(&p.Name)
			if p.Initializer != nil {
				target = l.Assign(target, l.expression(p.Initializer))
			}
			nodes[i] = l.Node(syntax.Pair, l.key(&p.Name, false), target)
		case *ast.PropertyKeyed:
			key := l.key(p.Key, p.Computed)
			if body, isFunction := p.Value.(*ast.FunctionLiteral); isFunction {
				nodes[i] = l.method(key, p.Kind, body, false)
				continue
			}
			nodes[i] = l.Node(syntax.Pair, key, l.expression(p.Value))
			syntax.NameAfter(nodes[i].Children[1], key.Text())
		default:
			nodes[i] = l.expression(property)
		}
	}
	return nodes
}

func (l *lowering) binary(operator token.Token, left, right *node) *node {
	kind := syntax.Operator
	switch operator {
	case token.PLUS:
		kind = syntax.Add
	case token.LOGICAL_OR:
		kind = syntax.Or
	case token.LOGICAL_AND:
		kind = syntax.And
	case token.COALESCE:
		kind = syntax.Nullish
	case token.EQUAL, token.STRICT_EQUAL:
		kind = syntax.Equal
	case token.IN:
		return l.Leaf(kind, syntax.Span{}, syntax.In, left, right)
	case token.NOT_EQUAL, token.STRICT_NOT_EQUAL:
		return l.Node(syntax.Not, l.Node(syntax.Equal, left, right))
	default:
	}
	return l.Node(kind, left, right)
}

func (l *lowering) unary(e *ast.UnaryExpression) *node {
	operand := l.expression(e.Operand)
	switch e.Operator {
	case token.NOT:
		return l.Node(syntax.Not, operand)
	case token.TYPEOF:
		return l.Node(syntax.TypeOf, operand)
	case token.DELETE:
		return l.Node(syntax.Delete, operand)
	case token.VOID:
		return l.Node(syntax.Block, operand, l.Leaf(syntax.Constant, operand.Span(), syntax.Null))
	case token.INCREMENT, token.DECREMENT:
		return l.Reassign(operand, l.At(syntax.Operator, operand.Span()))
	default:
		return l.Node(syntax.Operator, operand)
	}
}
