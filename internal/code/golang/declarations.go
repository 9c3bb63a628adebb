package golang

import (
	"cmp"
	"go/ast"
	"go/token"
	"strconv"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
)

func (l *lowering) declaration(d *ast.GenDecl) *node {
	var nodes []*node
	for _, spec := range d.Specs {
		switch s := spec.(type) {
		case *ast.TypeSpec:
			nodes = append(nodes, l.Assign(l.declare(s.Name), l.class(s)))
		case *ast.ValueSpec:
			nodes = append(nodes, l.variables(s, d.Tok == token.CONST))
		}
	}
	return l.Node(syntax.Block, nodes...)
}

// class has a field for each member of a struct, with its zero as its value and its tag as its text.
func (l *lowering) class(s *ast.TypeSpec) *node {
	parts := []*node{l.Node(syntax.List)}
	if structure, isStruct := s.Type.(*ast.StructType); isStruct {
		for _, field := range structure.Fields.List {
			tag := ""
			if field.Tag != nil {
				tag, _ = strconv.Unquote(field.Tag.Value) // the parser has checked it
			}
			for _, name := range field.Names {
				parts = append(parts, l.Leaf(syntax.Pair, spanOf(name), tag, l.key(name), l.zero(field.Type)).With(syntax.IsField))
			}
			if embedded := l.typeOf(field.Type); field.Names == nil && embedded != nil {
				key := l.Leaf(syntax.String, embedded.Span(), embedded.LastName())
				parts = append(parts, l.Node(syntax.Pair, key, l.zero(field.Type)).With(syntax.IsField|syntax.IsEmbedded))
			}
		}
	}
	return l.Leaf(syntax.Class, spanOf(s.Name), s.Name.Name, parts...)
}

func (l *lowering) variables(s *ast.ValueSpec, isConstant bool) *node {
	values := l.copies(s.Values)
	var targets []*node
	for _, name := range s.Names {
		switch targets = append(targets, l.declare(name)); {
		case len(s.Values) > 0:
		case isConstant:
			values = append(values, l.At(syntax.Operator, spanOf(name)))
		default:
			values = append(values, l.zero(s.Type))
		}
	}
	return l.assignAll(targets, values)
}

// zero is what a variable of a type holds at first.
func (l *lowering) zero(t ast.Expr) *node {
	at := spanOf(t)
	switch name := t.(type) {
	case *ast.Ident:
		if name.Name == "string" {
			return l.Leaf(syntax.String, at, "")
		}
		if name.Name == "bool" {
			return l.Leaf(syntax.Constant, at, syntax.False)
		}
		if name.Name != "error" && name.Name != "any" {
			return l.At(syntax.Make, at, l.typeOf(t), l.At(syntax.Object, at))
		}
	case *ast.SelectorExpr, *ast.StructType:
		return l.At(syntax.Make, at, l.typeOf(t), l.At(syntax.Object, at))
	}
	return l.Leaf(syntax.Constant, at, syntax.Null)
}

// typeOf is nil for a type that has no name.
func (l *lowering) typeOf(t ast.Expr) *node {
	switch named := t.(type) {
	case *ast.StarExpr:
		return l.typeOf(named.X)
	case *ast.IndexExpr:
		return l.typeOf(named.X)
	case *ast.IndexListExpr:
		return l.typeOf(named.X)
	case *ast.Ident, *ast.SelectorExpr:
		return l.expression(t)
	}
	return nil
}

func (l *lowering) functionDeclaration(d *ast.FuncDecl) *node {
	function := l.function(d.Name, d.Recv, d.Type, d.Body)
	if d.Recv == nil || len(d.Recv.List) == 0 {
		return l.Assign(l.declare(d.Name), function)
	}
	owner := cmp.Or(l.typeOf(d.Recv.List[0].Type), l.At(syntax.Operator, spanOf(d.Recv)))
	return l.Assign(l.Node(syntax.Member, owner, l.key(d.Name)), function.With(syntax.TakesReceiver))
}

// function takes nil for the receiver.
func (l *lowering) function(name *ast.Ident, receiver *ast.FieldList, t *ast.FuncType, body *ast.BlockStmt) *node {
	defer l.enter()()
	defer func(outer []*node) { l.results = outer }(l.results)
	l.results = nil
	var resultType *node
	function := l.Function(spanOf(name), name.Name, func() ([]*node, *node) {
		parameters := append(l.parameters(receiver), l.parameters(t.Params)...)
		var statements []*node
		if t.Results != nil && len(t.Results.List) > 0 {
			resultType = l.typeOf(t.Results.List[0].Type)
			for _, field := range t.Results.List {
				for _, result := range field.Names {
					zero := l.zero(field.Type)
					l.results = append(l.results, l.declare(result))
					statements = append(statements, l.Assign(l.results[len(l.results)-1], zero))
				}
			}
		}
		if body != nil {
			statements = append(statements, l.statements(body.List))
		}
		return parameters, l.Node(syntax.Block, statements...)
	})
	function.Children = append(function.Children, resultType)
	return function
}

func (l *lowering) parameters(list *ast.FieldList) (parameters []*node) {
	if list == nil {
		return nil
	}
	for _, field := range list.List {
		names, typeName := field.Names, l.typeOf(field.Type)
		if names == nil {
			names = []*ast.Ident{{NamePos: field.Pos(), Name: "_"}}
		}
		for _, name := range names {
			parameter := l.Leaf(syntax.Parameter, spanOf(name), name.Name, l.declare(name), nil, typeName)
			switch field.Type.(type) {
			case *ast.Ellipsis:
				parameter.With(syntax.IsRest)
			case *ast.StarExpr:
				parameter.With(syntax.IsPointer)
			}
			parameters = append(parameters, parameter)
		}
	}
	return parameters
}
