// Package golang lowers Go to the neutral form.
//
// A type is a class, and a pointer is mostly what it points at. A variable that hides another gets a name of its own, so that
// the variables of a block can count as those of its function.
package golang

import (
	"cmp"
	"errors"
	"go/ast"
	"go/parser"
	"go/scanner"
	"go/token"
	"slices"
	"strconv"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/textfile"
)

type node = syntax.Node

// Parse sets the Root of a file, or its Problem.
func Parse(f *syntax.File) {
	f.FindLiterals = func() []textfile.Literal { return findLiterals(f.Text) }
	tree, err := parser.ParseFile(token.NewFileSet(), f.Path, f.Text, parser.SkipObjectResolution)
	if problems, isSyntax := errors.AsType[scanner.ErrorList](err); isSyntax {
		// The parser's own message may quote a string.
		f.Fail(problems[0].Pos.Offset, "it has a syntax error")
		return
	}
	l := &lowering{Builder: syntax.Builder{File: f}, imports: map[string]string{}}
	for _, spec := range tree.Imports {
		path, _ := strconv.Unquote(spec.Path.Value) // the parser has checked it
		name := packageName(path)
		if spec.Name != nil {
			name = spec.Name.Name
		}
		l.imports[name], f.Imports = path, append(f.Imports, path)
	}
	f.Root = l.Function(syntax.Span{End: len(f.Text)}, "", func() ([]*node, *node) { return nil, l.stages(tree) })
}

// packageName guesses by the usual conventions, since the package is not at hand.
func packageName(importPath string) string {
	parts := strings.Split(importPath, "/")
	name := parts[len(parts)-1]
	if _, err := strconv.Atoi(strings.TrimPrefix(name, "v")); err == nil && len(parts) > 1 {
		name = parts[len(parts)-2]
	}
	name, _, _ = strings.Cut(name, ".")
	return strings.TrimSuffix(strings.TrimPrefix(name, "go-"), "-go")
}

func findLiterals(text []byte) (literals []textfile.Literal) {
	var s scanner.Scanner
	s.Init(token.NewFileSet().AddFile("", -1, len(text)), text, nil, scanner.ScanComments)
	for at, kind, written := s.Scan(); kind != token.EOF; at, kind, written = s.Scan() {
		start := int(at) - 1
		// The scanner drops the carriage returns of a comment and of a raw string.
		end := start
		for kept := 0; kept < len(written) && end < len(text); end++ {
			if text[end] == written[kept] || text[end] != '\r' {
				kept++
			}
		}
		switch kind {
		case token.STRING, token.CHAR:
			literals = append(literals, textfile.Literal{Start: start + 1, End: max(start+1, end-1)})
		case token.COMMENT, token.INT, token.FLOAT, token.IMAG:
			literals = append(literals, textfile.Literal{Start: start, End: end, IsComment: kind == token.COMMENT})
		default:
		}
	}
	return literals
}

type lowering struct {
	syntax.Builder
	// imports gives the path of each package by its name.
	imports map[string]string
	// blocks gives, for each block under way, the name that each of its variables has in the neutral form.
	blocks []map[string]string
	// results lists the named results of the function at hand.
	results []*node
}

func spanOf(n ast.Node) syntax.Span {
	return syntax.Span{Start: int(n.Pos()) - 1, End: int(n.End()) - 1}
}

// stages orders the declarations, since each may use those of a later line or another file.
func (l *lowering) stages(tree *ast.File) *node {
	var types, functions, constants, variables, starts []*node
	for _, declaration := range tree.Decls {
		switch d := declaration.(type) {
		case *ast.FuncDecl:
			if d.Name.Name == "init" && d.Recv == nil {
				starts = append(starts, l.Node(syntax.Call, l.function(d.Name, nil, d.Type, d.Body)))
			} else {
				functions = append(functions, l.functionDeclaration(d))
			}
		case *ast.GenDecl:
			switch d.Tok {
			case token.TYPE:
				types = append(types, l.declaration(d))
			case token.CONST:
				constants = append(constants, l.declaration(d))
			default:
				variables = append(variables, l.declaration(d))
			}
		}
	}
	var stages []*node
	for _, stage := range [][]*node{types, functions, constants, variables, starts} {
		stages = append(stages, l.Node(syntax.Block, stage...))
	}
	return l.Node(syntax.Block, stages...)
}

// enter begins a block, until its result is called.
func (l *lowering) enter() (leave func()) {
	l.blocks = append(l.blocks, map[string]string{})
	return func() { l.blocks = l.blocks[:len(l.blocks)-1] }
}

func (l *lowering) declare(name *ast.Ident) *node {
	own := name.Name
	if last := len(l.blocks) - 1; last >= 0 {
		own = cmp.Or(l.blocks[last][own], own+syntax.HiddenMark+strconv.Itoa(int(name.Pos())))
		l.blocks[last][name.Name] = own
	}
	return l.DeclareAll(l.Leaf(syntax.Name, spanOf(name), own))
}

// local is "" for a name that no block under way declares.
func (l *lowering) local(name string) string {
	for _, block := range slices.Backward(l.blocks) {
		if block[name] != "" {
			return block[name]
		}
	}
	return ""
}
