package javascript

import (
	"strings"

	"github.com/grafana/sobek/ast"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
)

func (l *lowering) call(callee ast.Expression, list []ast.Expression, closer int) *node {
	arguments := l.all(list)
	if _, isImport := callee.(*ast.DynamicImportExpression); isImport {
		callee = &ast.Identifier{Name: "require", Idx: callee.Idx0()}
	}
	function := l.expression(callee)
	if function.Kind == syntax.Name && len(arguments) > 0 {
		if special := l.specialCall(function, arguments); special != nil {
			return special
		}
	}
	call := l.Node(syntax.Call, append([]*node{function}, arguments...)...)
	if end := l.places.of(closer); end >= int(call.End) && strings.HasPrefix(l.source[end:], ")") {
		call = l.At(syntax.Call, syntax.Span{Start: end, End: end + 1}, call.Children...)
	}
	return call
}

// specialCall lowers require, and the calls that esbuild writes for what it has taken away. It is nil for any other.
func (l *lowering) specialCall(function *node, arguments []*node) *node {
	first, last := arguments[0], arguments[len(arguments)-1]
	private := func() *node {
		return l.Member(first, arguments[1].Span(), "#"+arguments[1].Text())
	}
	switch name := function.Text(); {
	case name == "require" && first.Kind == syntax.String:
		return l.Import(l.Node(syntax.Block, function, first).Span(), first.Text())
	case len(arguments) < 2:
	case name == elementMaker:
		return l.element(arguments)
	case name == "__decorateClass" && len(arguments) == 2:
		return l.Node(syntax.Decorated, append([]*node{last}, first.Children...)...)
	case name == "__decorateClass":
		return l.Node(syntax.Decorated, append([]*node{arguments[2]}, first.Children...)...)
	case name == "__decorateParam", name == "__using", name == "__privateMethod":
		return last
	case name == "__privateGet":
		return private()
	case (name == "__privateSet" || name == "__privateAdd") && len(arguments) > 2:
		return l.Assign(private(), arguments[2])
	case name == "__publicField" && len(arguments) > 2:
		return l.Assign(l.Node(syntax.Member, first, arguments[1]), last)
	case name == "__privateAdd", name == "__publicField":
		return l.Node(syntax.Block)
	}
	return nil
}

// element takes a tag, its properties and its children.
func (l *lowering) element(parts []*node) *node {
	for _, child := range parts[2:] {
		if child.Kind == syntax.String && !l.isInBraces(int(child.Start)) {
			l.unquoted[int(child.Start)] = endOfAny(l.source, int(child.Start), "<{")
			*child = *l.Leaf(syntax.String, syntax.Span{Start: int(child.Start), End: l.unquoted[int(child.Start)]}, child.Text())
		}
	}
	if parts[1].Kind == syntax.Constant {
		parts[1] = l.At(syntax.Object, parts[0].Span())
	}
	return l.Node(syntax.Call, parts...).With(syntax.IsElement)
}

func (l *lowering) isInBraces(offset int) bool {
	before := strings.TrimRight(l.source[:offset], " \t\r\n")
	return !strings.HasSuffix(before, ">") && !strings.HasSuffix(before, "}")
}
