package edit

import (
	"bytes"
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
	"github.com/hashicorp/hcl/v2/hclwrite"
	"github.com/zclconf/go-cty/cty"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/load"
)

// File makes edits that fit one file's layout and line ends.
type File struct{ *load.File }

// Quote writes a string as a literal, which is one in JSON too.
func Quote(text string) string { return string(hclwrite.TokensForValue(cty.StringVal(text)).Bytes()) }

// Replace puts text in place of a range.
func (f File) Replace(at hcl.Range, text string) Edit {
	return f.between(at.Start.Byte, at.End.Byte, text)
}

func (f File) between(start, end int, text string) Edit {
	if bytes.HasSuffix(f.Text[:f.lineEnd(0)], []byte("\r\n")) {
		text = strings.ReplaceAll(text, "\n", "\r\n")
	}
	return Edit{f.Path, start, end, text}
}

func (f File) lineStart(at int) int { return bytes.LastIndexByte(f.Text[:at], '\n') + 1 }

// lineEnd is just past the line's end.
func (f File) lineEnd(at int) int {
	if distance := bytes.IndexByte(f.Text[at:], '\n'); distance >= 0 {
		return at + distance + 1
	}
	return len(f.Text)
}

func (f File) indentAt(at int) string {
	line := string(f.Text[f.lineStart(at):at])
	return line[:len(line)-len(strings.TrimLeft(line, " \t"))]
}

func (f File) beginsLine(at int) bool { return f.lineStart(at)+len(f.indentAt(at)) == at }

// separatorAfter is what goes between an element and a new one: a new line if the element has a line of its own.
func (f File) separatorAfter(element hcl.Range) string {
	if f.beginsLine(element.Start.Byte) {
		return ",\n" + f.indentAt(element.Start.Byte)
	}
	return ", "
}

// ReplaceElement puts several elements in place of one.
func (f File) ReplaceElement(element hcl.Range, expressions []string) Edit {
	return f.Replace(element, strings.Join(expressions, f.separatorAfter(element)))
}

// AddElements adds to a list. They go first, so that no comment after the last element has to move.
func (f File) AddElements(list *hclsyntax.TupleConsExpr, expressions []string) Edit {
	if len(list.Exprs) == 0 {
		return f.between(list.OpenRange.End.Byte, list.OpenRange.End.Byte, strings.Join(expressions, ", "))
	}
	first := list.Exprs[0].Range()
	if !f.beginsLine(first.Start.Byte) {
		last := list.Exprs[len(list.Exprs)-1].Range().End.Byte
		return f.between(last, last, ", "+strings.Join(expressions, ", "))
	}
	var lines strings.Builder
	for _, expression := range expressions {
		lines.WriteString(f.indentAt(first.Start.Byte) + expression + ",\n")
	}
	at := f.lineEnd(list.OpenRange.End.Byte)
	return f.between(at, at, lines.String())
}

// RemoveElement takes an element and its comma out of a list.
func (f File) RemoveElement(list *hclsyntax.TupleConsExpr, element hclsyntax.Node) Edit {
	at := element.Range()
	rest := f.Text[at.End.Byte:]
	if afterComma, hasComma := bytes.CutPrefix(bytes.TrimLeft(rest, " \t"), []byte(",")); hasComma {
		return f.remove(at.Start.Byte, len(f.Text)-len(bytes.TrimLeft(afterComma, " \t")))
	}
	i := slices.IndexFunc(list.Exprs, func(other hclsyntax.Expression) bool { return other.Range() == at })
	if i > 0 && !f.beginsLine(at.Start.Byte) {
		return f.between(list.Exprs[i-1].Range().End.Byte, at.End.Byte, "")
	}
	return f.remove(at.Start.Byte, at.End.Byte)
}

// Remove takes out an argument or a comment, and its line if nothing else is on that.
func (f File) Remove(at hcl.Range) Edit {
	// The range of a comment includes its line end.
	end := at.Start.Byte + len(bytes.TrimRight(at.SliceBytes(f.Text), "\r\n"))
	return f.remove(at.Start.Byte, end)
}

func (f File) remove(start, end int) Edit {
	switch endsLine := len(bytes.TrimSpace(f.Text[end:f.lineEnd(end)])) == 0; {
	case endsLine && f.beginsLine(start):
		return f.between(f.lineStart(start), f.lineEnd(end), "")
	case endsLine:
		start = len(bytes.TrimRight(f.Text[:start], " \t"))
	}
	return f.between(start, end, "")
}

// RemoveFromList takes a name and one comma out of a list such as "a, b".
func (f File) RemoveFromList(name hcl.Range) Edit {
	if rest, isFollowed := bytes.CutPrefix(bytes.TrimLeft(f.Text[name.End.Byte:], " \t"), []byte(",")); isFollowed {
		return f.between(name.Start.Byte, len(f.Text)-len(bytes.TrimLeft(rest, " \t")), "")
	}
	return f.between(len(bytes.TrimRight(f.Text[:name.Start.Byte], " \t,")), name.End.Byte, "")
}

// AddToBlock adds lines at the end of a block, after an empty one, so that `terraform fmt` aligns nothing anew.
func (f File) AddToBlock(block *hclsyntax.Block, lines ...string) Edit {
	open, end := block.OpenBraceRange.End.Byte, block.CloseBraceRange.Start.Byte
	outer := f.indentAt(block.TypeRange.Start.Byte)
	// The first argument gives the indentation, since a map has no order and the others may differ.
	inner, first := outer+"  ", end
	for _, argument := range block.Body.Attributes {
		if start := argument.NameRange.Start.Byte; start < first && f.beginsLine(start) {
			inner, first = f.indentAt(start), start
		}
	}
	added := inner + strings.Join(lines, "\n"+inner) + "\n"
	if f.beginsLine(end) {
		at := f.lineStart(end)
		if lineAbove := f.Text[f.lineStart(at-1):at]; len(bytes.TrimSpace(lineAbove)) > 0 && at > f.lineEnd(open) {
			added = "\n" + added
		}
		return f.between(at, at, added)
	}
	if only := string(bytes.TrimSpace(f.Text[open:end])); only != "" {
		added = inner + only + "\n\n" + added
	}
	return f.between(open, end, "\n"+added+outer)
}

// AddAfter adds a top-level block after another.
func (f File) AddAfter(block *hclsyntax.Block, text string) Edit {
	at := f.lineEnd(block.CloseBraceRange.Start.Byte)
	if f.Text[at-1] != '\n' {
		text = "\n" + text
	}
	return f.between(at, at, "\n"+text+"\n")
}
