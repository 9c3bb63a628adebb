package golang

import (
	"cmp"
	"go/ast"
	"go/token"
	"strconv"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
)

func (l *lowering) all(expressions []ast.Expr) []*node {
	nodes := make([]*node, len(expressions))
	for i, e := range expressions {
		nodes[i] = l.expression(e)
	}
	return nodes
}

// copies lowers what is assigned. A struct that is there already is copied by that.
func (l *lowering) copies(expressions []ast.Expr) []*node {
	nodes := l.all(expressions)
	for i, e := range expressions {
		switch e.(type) {
		case *ast.Ident, *ast.SelectorExpr, *ast.IndexExpr:
			nodes[i] = l.Node(syntax.Copy, nodes[i])
		case *ast.StarExpr:
			nodes[i] = l.Node(syntax.Copy, nodes[i]).With(syntax.IsPointer)
		}
	}
	return nodes
}

func (l *lowering) key(name *ast.Ident) *node { return l.Leaf(syntax.String, spanOf(name), name.Name) }

// expression is nil for nil.
func (l *lowering) expression(expression ast.Expr) *node {
	if expression == nil {
		return nil
	}
	at := spanOf(expression)
	switch e := expression.(type) {
	case *ast.Ident:
		return l.name(e)
	case *ast.BasicLit:
		if text, err := strconv.Unquote(e.Value); err == nil {
			return l.Leaf(syntax.String, at, text)
		}
		return l.Leaf(syntax.Constant, at, e.Value)
	case *ast.SelectorExpr:
		if name, isName := e.X.(*ast.Ident); isName && l.local(name.Name) == "" && l.imports[name.Name] != "" {
			return l.Node(syntax.Member, l.Leaf(syntax.Import, spanOf(name), l.imports[name.Name]), l.key(e.Sel))
		}
		return l.Node(syntax.Member, l.expression(e.X), l.key(e.Sel))
	case *ast.IndexExpr:
		return l.At(syntax.Member, at, l.expression(e.X), l.expression(e.Index))
	case *ast.IndexListExpr:
		return l.expression(e.X)
	case *ast.ParenExpr:
		return l.expression(e.X)
	case *ast.StarExpr:
		return l.expression(e.X)
	case *ast.TypeAssertExpr:
		return l.expression(e.X)
	case *ast.SliceExpr:
		return l.Leaf(syntax.Operator, at, syntax.Slice, l.expression(e.X), l.expression(e.Low), l.expression(e.High))
	case *ast.FuncLit:
		return l.function(&ast.Ident{NamePos: e.Pos()}, nil, e.Type, e.Body)
	case *ast.CompositeLit:
		return l.composite(e, e.Type)
	case *ast.CallExpr:
		return l.call(e)
	case *ast.UnaryExpr:
		return l.unary(e)
	case *ast.BinaryExpr:
		return l.binary(e)
	}
	return l.At(syntax.Operator, at)
}

func (l *lowering) name(e *ast.Ident) *node {
	switch e.Name {
	case syntax.True, syntax.False:
		return l.Leaf(syntax.Constant, spanOf(e), e.Name)
	case "nil":
		return l.Leaf(syntax.Constant, spanOf(e), syntax.Null)
	}
	return l.Leaf(syntax.Name, spanOf(e), cmp.Or(l.local(e.Name), e.Name))
}

func (l *lowering) unary(e *ast.UnaryExpr) *node {
	switch operand := l.expression(e.X); {
	case e.Op == token.NOT:
		return l.Node(syntax.Not, operand)
	case e.Op != token.AND:
		return l.Node(syntax.Operator, operand)
	default:
		return l.Node(syntax.Address, operand)
	}
}

func (l *lowering) binary(e *ast.BinaryExpr) *node {
	kind, left, right := syntax.Operator, l.expression(e.X), l.expression(e.Y)
	switch e.Op {
	case token.ADD:
		kind = syntax.Add
	case token.LOR:
		kind = syntax.Or
	case token.LAND:
		kind = syntax.And
	case token.EQL:
		kind = syntax.Equal
	case token.NEQ:
		return l.Node(syntax.Not, l.Node(syntax.Equal, left, right))
	default:
	}
	return l.Node(kind, left, right)
}

func (l *lowering) call(e *ast.CallExpr) *node {
	at := spanOf(e)
	if _, isConversion := e.Fun.(*ast.ArrayType); isConversion && len(e.Args) == 1 {
		return l.expression(e.Args[0])
	}
	callee, arguments := l.expression(e.Fun), l.all(e.Args)
	if callee.Kind == syntax.Name && len(arguments) > 0 {
		switch _, isList := e.Args[0].(*ast.ArrayType); {
		case callee.Text() == "make" && isList:
			return l.At(syntax.List, at)
		case callee.Text() == "make":
			return l.At(syntax.Object, at)
		case callee.Text() == "new":
			return l.Node(syntax.Address, l.zero(e.Args[0]))
		case callee.Text() == "panic":
			return l.Node(syntax.Throw, arguments[0])
		}
	}
	if last := len(arguments) - 1; e.Ellipsis.IsValid() && last >= 0 {
		arguments[last] = l.Node(syntax.Spread, arguments[last])
	}
	return l.At(syntax.Call, at, append([]*node{callee}, arguments...)...)
}

// composite takes the type apart, since the literal of an element may leave it out.
func (l *lowering) composite(e *ast.CompositeLit, t ast.Expr) *node {
	var elementType ast.Expr
	list, isList := t.(*ast.ArrayType)
	table, isMap := t.(*ast.MapType)
	if isList {
		elementType = list.Elt
	} else if isMap {
		elementType = table.Value
	}
	element := func(part ast.Expr) *node {
		if inner, isComposite := part.(*ast.CompositeLit); isComposite && inner.Type == nil {
			return l.composite(inner, elementType)
		}
		return l.expression(part)
	}
	var pairs, elements []*node
	for _, part := range e.Elts {
		pair, isPair := part.(*ast.KeyValueExpr)
		if !isPair {
			elements = append(elements, element(part))
		} else if name, isName := pair.Key.(*ast.Ident); isName && !isMap {
			pairs = append(pairs, l.Node(syntax.Pair, l.key(name), element(pair.Value)))
		} else {
			pairs = append(pairs, l.Node(syntax.Pair, l.expression(pair.Key), element(pair.Value)))
		}
	}
	at := spanOf(e)
	if elements != nil || isList {
		fields := l.At(syntax.List, at, elements...)
		if isList || t == nil {
			return fields
		}
		return l.At(syntax.Make, at, l.typeOf(t), fields)
	}
	return l.At(syntax.Make, at, l.typeOf(t), l.At(syntax.Object, at, pairs...))
}
