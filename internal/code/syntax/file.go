package syntax

import (
	"bytes"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/textfile"
)

// Limits, far above what people write by hand.
const (
	MaxFileSize = 512 << 10
	MaxNesting  = 200
)

// TooDeep is the problem of a file that passes MaxNesting.
const TooDeep = "it nests deeper than 200 levels"

// Language tells the syntax of a file.
type Language uint8

// The languages.
const (
	Other Language = iota
	// JavaScript includes TypeScript and JSX.
	JavaScript
	// Markup has JavaScript in script elements, as HTML, Vue and Svelte do.
	Markup
	Python
	Go
)

// LanguageOf goes by the extension.
func LanguageOf(path string) Language {
	switch filepath.Ext(path) {
	case ".js", ".jsx", ".mjs", ".cjs", ".ts", ".tsx", ".mts", ".cts":
		return JavaScript
	case ".html", ".htm", ".vue", ".svelte":
		return Markup
	case ".py":
		return Python
	case ".go":
		return Go
	}
	return Other
}

// File is one parsed file.
type File struct {
	Path     string
	Text     []byte
	Language Language
	// Root is a Function whose body has one Block for each stage. The files of a package of Go go through each stage
	// together. It is nil if the file does not parse. Problem then says why, and ProblemAt where.
	Root      *Node
	Problem   string
	ProblemAt hcl.Range
	// Imports lists the modules that it names, as they are written.
	Imports []string
	// Reassigned holds the names of the variables that may get a second value.
	Reassigned map[string]bool
	// IsSample holds for one that stands in for a file of settings which is not committed. Only its keys are real.
	IsSample bool
	// FindLiterals lists its strings, numbers and comments, in order.
	FindLiterals func() []textfile.Literal

	texts []string
	// These are made when they are first needed.
	lines    *textfile.Lines
	comments []byte
}

// Fail records why the file does not parse.
func (f *File) Fail(offset int, problem string) {
	f.Root, f.Problem, f.ProblemAt = nil, problem, f.RangeOf(offset, offset)
}

// Lines is made when it is first needed.
func (f *File) Lines() *textfile.Lines {
	if f.lines == nil {
		f.lines = textfile.NewLines(f.Text)
	}
	return f.lines
}

// RangeOf takes offsets.
func (f *File) RangeOf(start, end int) hcl.Range {
	return hcl.Range{Filename: f.Path, Start: f.Lines().Position(start), End: f.Lines().Position(max(start, end))}
}

// Mentions reports a text that is a part of a name, a string or an import. Comments do not count.
func (f *File) Mentions(text string) bool {
	return slices.ContainsFunc(f.texts, func(own string) bool { return strings.Contains(own, text) })
}

// addText copies it, since a part of a parser's input would keep all of that in memory.
func (f *File) addText(text string) int32 {
	f.texts = append(f.texts, strings.Clone(text))
	return int32(len(f.texts)) //nolint:gosec // MaxFileSize bounds it
}

// Says reports a text that a comment has.
func (f *File) Says(text string) bool {
	if f.comments == nil {
		f.comments = []byte{'\n'}
		for _, literal := range f.FindLiterals() {
			if literal.IsComment {
				f.comments = append(f.comments, f.Text[literal.Start:literal.End]...)
			}
		}
	}
	return bytes.Contains(f.comments, []byte(text))
}

// Has reports a node that matches.
func (f *File) Has(matches func(*Node) bool) bool { return f.Root.Contains(matches) }
