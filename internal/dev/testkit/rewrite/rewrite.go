// Package rewrite changes examples of JavaScript and Python in ways that keep their meaning.
package rewrite

import (
	"bytes"
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/project"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
)

// Way is one kind of change. It gives the files that replace a file.
type Way struct {
	Name  string
	apply func(*source) map[string]string
}

// Ways lists them.
var Ways = []Way{
	{"wrapper", func(s *source) map[string]string { return s.with(s.wrappers("", "")) }},
	{"alias", func(s *source) map[string]string { return s.with(s.aliases()) }},
	{"settings", func(s *source) map[string]string { return s.with(s.settingsObject()) }},
	{"class", func(s *source) map[string]string { return s.with(s.class()) }},
	{"file", (*source).otherFiles},
}

// Apply rewrites each file of code in a copy of a project.
func (w Way) Apply(files map[string]string) map[string]string {
	changed := maps.Clone(files)
	for name, text := range files {
		language := syntax.LanguageOf(name)
		if language != syntax.JavaScript && language != syntax.Python {
			continue
		}
		if file := project.Parse(name, []byte(text)); file.Root != nil && !file.IsSample {
			maps.Copy(changed, w.apply(newSource(file, w.Name)))
		}
	}
	return changed
}

type edit struct {
	syntax.Span
	text string
}

// source is one file, with the edits that are planned for it.
type source struct {
	*syntax.File
	isPython bool
	// prefix begins each name that is added, so that two ways can be applied in turn.
	prefix string
	// values lists the strings and the reads of the environment, and calls those whose callee is names with dots.
	values, calls []*syntax.Node
	// imports is the lines that import, which end at endOfImports.
	imports      string
	endOfImports int
	edits        []edit
}

var (
	importLine = regexp.MustCompile(`(?m)^(import|from) .*\n`)
	dottedName = regexp.MustCompile(`^[\w.]+$`)
	variable   = regexp.MustCompile(`^(process\.env\.\w+|import\.meta\.env\.\w+|os\.environ\["\w+"\])$`)
)

func newSource(file *syntax.File, prefix string) *source {
	s := &source{File: file, isPython: file.Language == syntax.Python, prefix: prefix}
	for _, match := range importLine.FindAllIndex(file.Text, -1) {
		s.imports, s.endOfImports = s.imports+string(file.Text[match[0]:match[1]]), match[1]
	}
	isKey := map[*syntax.Node]bool{}
	file.Root.Walk(func(n *syntax.Node) bool {
		written := s.textOf(n)
		switch {
		case isKey[n] || (n.Kind != syntax.Block && n.Kind != syntax.Function && int(n.End) <= s.endOfImports):
			return false
		case n.Kind == syntax.Member && variable.MatchString(written), n.Kind == syntax.String && written == strconv.Quote(n.Text()):
			// An attribute of JSX takes no expression without braces.
			if !bytes.HasSuffix(file.Text[:n.Start], []byte("=")) || s.isPython {
				s.values = append(s.values, n)
			}
			isKey[n] = true
			return false
		case n.Kind == syntax.Pair && n.Children[0].Kind == syntax.String:
			isKey[n.Children[0]] = true
		case n.Kind == syntax.Call && !n.Has(syntax.IsElement) && s.isPlainCall(n):
			s.calls, isKey[n.Children[0]] = append(s.calls, n), true
		}
		return true
	})
	return s
}

func (s *source) textOf(n *syntax.Node) string { return string(s.Text[n.Start:n.End]) }

// isPlainCall rules out those whose meaning depends on where they stand, and those that spread their arguments.
func (s *source) isPlainCall(n *syntax.Node) bool {
	callee := s.textOf(n.Children[0])
	spreads := func(argument *syntax.Node) bool {
		return argument.Kind == syntax.Spread || (argument.Kind == syntax.Keyword && argument.Text() == "")
	}
	return dottedName.MatchString(callee) && !strings.HasPrefix(callee, "super") && callee != "Depends" &&
		bytes.HasPrefix(s.Text[n.Children[0].End:], []byte("(")) && !slices.ContainsFunc(n.Children[1:], spreads)
}

// choose picks by the language.
func (s *source) choose(javaScript, python string) string {
	if s.isPython {
		return python
	}
	return javaScript
}

// with makes the edits, and puts some code after the imports.
func (s *source) with(added string) map[string]string {
	edits := append(slices.Clip(s.edits), edit{syntax.Span{Start: s.endOfImports, End: s.endOfImports}, added})
	slices.SortFunc(edits, func(a, b edit) int { return cmp.Or(b.Start-a.Start, b.End-a.End) })
	text := string(s.Text)
	for _, e := range edits {
		text = text[:e.Start] + e.text + text[e.End:]
	}
	return map[string]string{s.Path: text}
}
