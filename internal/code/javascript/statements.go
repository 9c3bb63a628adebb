package javascript

import (
	"slices"
	"strconv"
	"strings"

	"github.com/grafana/sobek/ast"
	"github.com/grafana/sobek/token"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
)

type node = syntax.Node

// lowering turns one of sobek's trees into the neutral form.
type lowering struct {
	syntax.Builder
	source string
	places *places
	// hoisted holds what runs before the first statement of the function at hand.
	hoisted []*node
	// unquoted gives the end of each regular expression and each text of JSX, by its start.
	unquoted map[int]int
}

func (l *lowering) program(program *ast.Program, page markup) *node {
	l.unquoted = map[int]int{}
	return l.Function(syntax.Span{End: len(l.source)}, "", func() ([]*node, *node) {
		var imports, others []*node
		for _, s := range page.scripts {
			l.File.Imports = append(l.File.Imports, strings.Clone(s.path))
			imports = append(imports, l.Leaf(syntax.Script, s.at, s.path))
		}
		for _, statement := range program.Body {
			if declaration, isImport := statement.(*ast.ImportDeclaration); isImport {
				imports = append(imports, l.importDeclaration(declaration)...)
			} else if !l.isHelper(statement) {
				others = append(others, l.statement(statement))
			}
		}
		for _, at := range page.links {
			others = append(others, l.href(at))
		}
		return nil, l.Node(syntax.Block, l.Node(syntax.Block, slices.Concat(l.hoisted, imports, others)...))
	})
}

// isHelper reports a function that esbuild has added. Calls of those are lowered by their names.
func (l *lowering) isHelper(statement ast.Statement) bool {
	variables, isVariable := statement.(*ast.VariableStatement)
	if !isVariable {
		return false
	}
	name, isName := variables.List[0].Target.(*ast.Identifier)
	return isName && strings.HasPrefix(name.Name.String(), "__") && l.places.of(int(name.Idx)) < 0
}

func (l *lowering) block(statements []ast.Statement) *node {
	nodes := make([]*node, len(statements))
	for i, statement := range statements {
		nodes[i] = l.statement(statement)
	}
	return l.Node(syntax.Block, nodes...)
}

// statement is nil for one that does nothing where it stands.
func (l *lowering) statement(statement ast.Statement) *node {
	switch s := statement.(type) {
	case *ast.ExpressionStatement:
		return l.expression(s.Expression)
	case *ast.BlockStatement:
		return l.block(s.List)
	case *ast.VariableStatement:
		return l.bindings(s.List)
	case *ast.LexicalDeclaration:
		return l.bindings(s.List)
	case *ast.FunctionDeclaration:
		l.hoist(l.name(s.Function.Name), s.Function)
	case *ast.ClassDeclaration:
		return l.Assign(l.DeclareAll(l.name(s.Class.Name)), l.class(s.Class))
	case *ast.ExportDeclaration:
		return l.exportDeclaration(s)
	case *ast.ReturnStatement:
		return l.At(syntax.Return, l.places.token(int(s.Return)), l.expression(s.Argument))
	case *ast.ThrowStatement:
		return l.Node(syntax.Throw, l.expression(s.Argument))
	case *ast.IfStatement:
		return l.Node(syntax.If, l.expression(s.Test), l.statement(s.Consequent), l.statement(s.Alternate))
	case *ast.SwitchStatement:
		return l.switchStatement(s)
	case *ast.TryStatement:
		return l.try(s)
	case *ast.BranchStatement:
		if s.Token == token.CONTINUE {
			return l.Node(syntax.Continue)
		}
		return l.Node(syntax.Break)
	case *ast.LabelledStatement:
		return l.Node(syntax.Switch, l.statement(s.Statement))
	case *ast.WithStatement:
		return l.Node(syntax.Unknown, l.expression(s.Object), l.statement(s.Body))
	default:
		return l.loop(statement)
	}
	return nil
}

func (l *lowering) hoist(name *node, function *ast.FunctionLiteral) {
	definition := l.Assign(l.DeclareAll(name), l.function(function))
	l.hoisted = append(l.hoisted, definition)
}

func (l *lowering) bindings(list []*ast.Binding) *node {
	var nodes []*node
	for _, binding := range list {
		target, first := l.DeclareAll(l.expression(binding.Target)), l.expression(binding.Initializer)
		if first == nil || isEnum(target, first) {
			nodes = append(nodes, l.Assign(target, l.Leaf(syntax.Constant, target.Span(), syntax.Null)))
		}
		if first != nil {
			nodes = append(nodes, l.Assign(target, first))
		}
	}
	if len(nodes) == 1 {
		return nodes[0]
	}
	return l.Node(syntax.Block, nodes...)
}

// isEnum reports var E = ((E) => {...})(E || {}), which is how esbuild writes one. It reads E before that is set.
func isEnum(target, first *node) bool {
	argument := first.Child(1)
	return first.Kind == syntax.Call && argument != nil && argument.Kind == syntax.Or &&
		argument.Children[0].Text() == target.Text()
}

func (l *lowering) loop(statement ast.Statement) *node {
	switch s := statement.(type) {
	case *ast.ForOfStatement:
		return l.Node(syntax.Each, l.loopTarget(s.Into), l.expression(s.Source), l.statement(s.Body))
	case *ast.ForInStatement:
		return l.Node(syntax.Each, l.Node(syntax.List, l.loopTarget(s.Into)), l.expression(s.Source), l.statement(s.Body)).
			With(syntax.GivesKeys)
	case *ast.WhileStatement:
		return l.Node(syntax.Loop, l.expression(s.Test), l.statement(s.Body))
	case *ast.DoWhileStatement:
		return l.Node(syntax.Loop, nil, l.Node(syntax.Block, l.statement(s.Body), l.expression(s.Test)))
	case *ast.ForStatement:
		var first *node
		switch initializer := s.Initializer.(type) {
		case *ast.ForLoopInitializerExpression:
			first = l.expression(initializer.Expression)
		case *ast.ForLoopInitializerVarDeclList:
			first = l.bindings(initializer.List)
		case *ast.ForLoopInitializerLexicalDecl:
			first = l.bindings(initializer.LexicalDeclaration.List)
		}
		// The update comes first, so that the body sees a counter as unknown.
		body := l.Node(syntax.Block, l.expression(s.Update), l.statement(s.Body))
		return l.Node(syntax.Block, first, l.Node(syntax.Loop, l.expression(s.Test), body))
	}
	return nil
}

func (l *lowering) loopTarget(into ast.ForInto) *node {
	switch target := into.(type) {
	case *ast.ForIntoVar:
		return l.DeclareAll(l.expression(target.Binding.Target))
	case *ast.ForDeclaration:
		return l.DeclareAll(l.expression(target.Target))
	case *ast.ForIntoExpression:
		return l.expression(target.Expression)
	}
	return nil
}

func (l *lowering) try(s *ast.TryStatement) *node {
	var handler, last *node
	if s.Catch != nil {
		if handler = l.block(s.Catch.Body.List); s.Catch.Parameter != nil {
			caught := l.DeclareAll(l.expression(s.Catch.Parameter))
			handler = l.Node(syntax.Block, l.Assign(caught, l.At(syntax.Operator, caught.Span())), handler)
		}
	}
	if s.Finally != nil {
		last = l.block(s.Finally.List)
	}
	return l.Node(syntax.Try, l.block(s.Body.List), handler, last)
}

// switchStatement tests the cases in turn. One that does not end itself lets the next run too.
func (l *lowering) switchStatement(s *ast.SwitchStatement) *node {
	subject, number := l.expression(s.Discriminant), strconv.Itoa(int(s.Switch))
	at := subject.Span()
	held, falls := l.Leaf(syntax.Name, at, "switch#"+number), l.Leaf(syntax.Name, at, "falls#"+number)
	steps := []*node{l.define(at, held.Text(), subject), l.define(at, falls.Text(), l.Leaf(syntax.Constant, at, syntax.False))}
	for i, c := range s.Body {
		var test *node
		switch {
		case c.Test != nil:
			test = l.Node(syntax.Equal, held, l.expression(c.Test))
		case i == len(s.Body)-1:
			test = l.Leaf(syntax.Constant, at, syntax.True)
		default:
			test = l.At(syntax.Operator, at)
		}
		goOn := l.Assign(falls, l.Leaf(syntax.Constant, at, syntax.True))
		steps = append(steps, l.Node(syntax.If, l.Node(syntax.Or, falls, test), l.Node(syntax.Block, l.block(c.Consequent), goOn)))
	}
	return l.Node(syntax.Switch, l.Node(syntax.Block, steps...))
}
