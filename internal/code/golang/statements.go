package golang

import (
	"cmp"
	"go/ast"
	"go/token"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
)

func (l *lowering) statements(list []ast.Stmt) *node {
	nodes := make([]*node, len(list))
	for i, statement := range list {
		nodes[i] = l.statement(statement)
	}
	return l.Node(syntax.Block, nodes...)
}

// statement is nil for nil, and for one that does nothing.
func (l *lowering) statement(statement ast.Stmt) *node {
	switch s := statement.(type) {
	case *ast.ExprStmt:
		return l.expression(s.X)
	case *ast.DeclStmt:
		if d, isGeneral := s.Decl.(*ast.GenDecl); isGeneral {
			return l.declaration(d)
		}
	case *ast.AssignStmt:
		return l.assignment(s)
	case *ast.IncDecStmt:
		return l.Assign(l.expression(s.X), l.At(syntax.Operator, spanOf(s)))
	case *ast.ReturnStmt:
		return l.returnStatement(s)
	case *ast.GoStmt:
		return l.expression(s.Call)
	case *ast.DeferStmt:
		// It runs later, so nothing is certain of what it changes.
		return l.Node(syntax.If, l.At(syntax.Operator, spanOf(s)), l.expression(s.Call))
	case *ast.SendStmt:
		return l.Node(syntax.Unknown, l.expression(s.Chan), l.expression(s.Value))
	case *ast.LabeledStmt:
		return l.statement(s.Stmt)
	case *ast.BranchStmt:
		if s.Tok == token.BREAK {
			return l.Node(syntax.Break)
		}
		if s.Tok == token.CONTINUE {
			return l.Node(syntax.Continue)
		}
	case nil:
	default:
		return l.compound(statement)
	}
	return nil
}

func (l *lowering) compound(statement ast.Stmt) *node {
	defer l.enter()()
	switch s := statement.(type) {
	case *ast.BlockStmt:
		return l.statements(s.List)
	case *ast.IfStmt:
		first := l.statement(s.Init)
		return l.Node(syntax.Block, first, l.Node(syntax.If, l.expression(s.Cond), l.statement(s.Body), l.statement(s.Else)))
	case *ast.ForStmt:
		first := l.statement(s.Init)
		// The update comes first, so that the body sees a counter as unknown.
		body := l.Node(syntax.Block, l.statement(s.Post), l.statement(s.Body))
		return l.Node(syntax.Block, first, l.Node(syntax.Loop, l.expression(s.Cond), body))
	case *ast.RangeStmt:
		list := l.expression(s.X)
		target := l.Node(syntax.List, l.target(s.Key, s.Tok), l.target(s.Value, s.Tok))
		return l.Node(syntax.Each, target, list, l.statement(s.Body)).With(syntax.GivesKeys)
	case *ast.SwitchStmt:
		first := l.statement(s.Init)
		subject := cmp.Or(l.expression(s.Tag), l.Leaf(syntax.Constant, spanOf(s), syntax.True))
		held := l.declare(&ast.Ident{NamePos: s.Pos(), Name: "switch"})
		return l.Node(syntax.Block, first, l.Node(syntax.Assign, held, subject), l.cases(s.Body, held))
	case *ast.TypeSwitchStmt:
		return l.Node(syntax.Block, l.statement(s.Init), l.statement(s.Assign), l.cases(s.Body, nil))
	case *ast.SelectStmt:
		return l.cases(s.Body, nil)
	}
	return nil
}

// cases takes no subject where the choice cannot be told.
func (l *lowering) cases(body *ast.BlockStmt, subject *node) *node {
	var cases []syntax.Case
	for _, clause := range body.List {
		leave := l.enter()
		test := l.At(syntax.Operator, spanOf(clause))
		switch c := clause.(type) {
		case *ast.CommClause:
			cases = append(cases, syntax.Case{Test: test, Body: l.Node(syntax.Block, l.statement(c.Comm), l.statements(c.Body))})
		case *ast.CaseClause:
			if subject != nil || c.List == nil {
				test = l.equalsAny(subject, c.List)
			}
			cases = append(cases, syntax.Case{Test: test, Body: l.statements(c.Body)})
		}
		leave()
	}
	return l.Node(syntax.Switch, l.Choose(cases))
}

func (l *lowering) equalsAny(subject *node, list []ast.Expr) (test *node) {
	for _, other := range l.all(list) {
		if equal := l.Node(syntax.Equal, subject, other); test == nil {
			test = equal
		} else {
			test = l.Node(syntax.Or, test, equal)
		}
	}
	return test
}

func (l *lowering) target(e ast.Expr, operator token.Token) *node {
	if name, isName := e.(*ast.Ident); isName && operator == token.DEFINE {
		return l.declare(name)
	}
	if pointer, isPointer := e.(*ast.StarExpr); isPointer {
		// All that the pointer leads to is replaced.
		return l.Node(syntax.Member, l.expression(pointer.X), l.At(syntax.Operator, spanOf(e)))
	}
	return l.expression(e)
}

func (l *lowering) assignment(s *ast.AssignStmt) *node {
	values := l.copies(s.Rhs)
	var targets []*node
	for _, e := range s.Lhs {
		targets = append(targets, l.target(e, s.Tok))
	}
	switch s.Tok {
	case token.ASSIGN, token.DEFINE:
		return l.assignAll(targets, values)
	case token.ADD_ASSIGN:
		return l.Assign(targets[0], l.Node(syntax.Add, l.Reread(targets[0]), values[0]))
	default:
		return l.Assign(targets[0], l.Node(syntax.Operator, values[0]))
	}
}

func (l *lowering) assignAll(targets, values []*node) *node {
	if len(targets) == 1 && len(values) == 1 {
		return l.Assign(targets[0], values[0])
	}
	return l.Assign(l.Node(syntax.List, targets...).With(syntax.IsResults), l.several(values))
}

func (l *lowering) several(values []*node) *node {
	switch len(values) {
	case 0:
		return nil
	case 1:
		return values[0]
	}
	return l.Node(syntax.List, values...).With(syntax.IsResults)
}

// returnStatement takes one that passes on an error with nothing else for a throw, since callers do not go on then.
func (l *lowering) returnStatement(s *ast.ReturnStmt) *node {
	values := l.all(s.Results)
	if len(values) == 0 {
		values = l.results
	}
	isBlank := func(n *node) bool {
		return n.Kind == syntax.Constant || (n.Kind == syntax.String && n.Text() == "") ||
			(n.Kind == syntax.Make && len(n.Children[1].Children) == 0)
	}
	if last := len(values) - 1; last > 0 && isBlank(values[0]) && isError(values[last]) {
		return l.Node(syntax.Throw, values[last])
	}
	return l.At(syntax.Return, spanOf(s), l.several(values))
}

func isError(n *node) bool {
	name := strings.ToLower(n.Head().Text() + n.LastName())
	return strings.Contains(name, "err") || (n.Kind == syntax.Call && name == "new")
}
