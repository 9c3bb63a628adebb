package syntax

import (
	"bytes"
	"maps"
	"slices"
	"sort"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/textfile"
)

// Comments lists those that have a text. Each is about its own line or the next with code, and about all the brackets
// and elements that open there.
func (f *File) Comments(text string) (found []textfile.Comment) {
	if f.Root == nil || !bytes.Contains(f.Text, []byte(text)) {
		return nil
	}
	literals := f.FindLiterals()
	lastLines := f.lastLines(literals)
	lines := slices.Sorted(maps.Keys(lastLines))
	for _, literal := range literals {
		if !literal.IsComment {
			continue
		}
		c := textfile.Comment{At: f.RangeOf(literal.Start, literal.End)}
		i := sort.SearchInts(lines, c.At.Start.Line)
		if f.isAloneInBraces(literal) {
			i++
		}
		if i < len(lines) {
			c.FirstLine, c.LastLine = lines[i], lastLines[lines[i]]
		}
		found = append(found, c)
	}
	return found
}

// isAloneInBraces reports a comment of JSX that has its line to itself.
func (f *File) isAloneInBraces(comment textfile.Literal) bool {
	start, end := f.Lines().Around(comment.Start)
	return comment.End <= end && string(bytes.TrimSpace(f.Text[start:comment.Start])) == "{" &&
		string(bytes.TrimSpace(f.Text[comment.End:end])) == "}"
}

// lastLines gives, for each line with code, the line on which all that begins there has ended.
func (f *File) lastLines(literals []textfile.Literal) map[int]int {
	last := map[int]int{}
	extend := func(start, end int) {
		line := f.Lines().LineAt(start)
		last[line] = max(last[line], f.Lines().LineAt(end))
	}
	var open []int
	for at := 0; at < len(f.Text); at++ {
		if len(literals) > 0 && at >= literals[0].Start {
			if !literals[0].IsComment && len(bytes.TrimSpace(f.Text[literals[0].Start:literals[0].End])) > 0 {
				extend(at, literals[0].End)
			}
			at, literals = max(at, literals[0].End)-1, literals[1:]
			continue
		}
		switch c := f.Text[at]; {
		case c == '(', c == '[', c == '{':
			open = append(open, at)
		case (c == ')' || c == ']' || c == '}') && len(open) > 0:
			extend(open[len(open)-1], at)
			open = open[:len(open)-1]
			fallthrough
		case c > ' ':
			extend(at, at)
		}
	}
	f.Root.Walk(func(n *Node) bool {
		if n.Kind == Template || n.Has(IsElement) {
			extend(int(n.Start), int(n.End))
		}
		return true
	})
	return last
}
