package textfile

import (
	"bytes"
	"sort"
	"unicode/utf8"

	"github.com/hashicorp/hcl/v2"
)

// Lines finds the line and the column of an offset, at a cost that does not grow with the length of the line.
type Lines struct {
	text   []byte
	starts []int
	// continuations holds the offset of each byte that is not the first of its character.
	continuations []int
}

// NewLines takes valid UTF-8.
func NewLines(text []byte) *Lines {
	l := &Lines{text: text, starts: []int{0}}
	for at := 0; ; {
		length := bytes.IndexByte(text[at:], '\n')
		if length < 0 {
			break
		}
		at += length + 1
		l.starts = append(l.starts, at)
	}
	if utf8.RuneCount(text) < len(text) {
		for i, c := range text {
			if !utf8.RuneStart(c) {
				l.continuations = append(l.continuations, i)
			}
		}
	}
	return l
}

// LineAt counts from 1.
func (l *Lines) LineAt(offset int) int { return sort.SearchInts(l.starts, offset+1) }

// Position counts a column in code points.
func (l *Lines) Position(offset int) hcl.Pos {
	offset = min(offset, len(l.text))
	line := l.LineAt(offset)
	start := l.starts[line-1]
	continuations := sort.SearchInts(l.continuations, offset) - sort.SearchInts(l.continuations, start)
	return hcl.Pos{Line: line, Column: 1 + offset - start - continuations, Byte: offset}
}

// Around gives the offsets of a line, without its line feed.
func (l *Lines) Around(offset int) (start, end int) {
	line := l.LineAt(offset)
	if line < len(l.starts) {
		return l.starts[line-1], l.starts[line] - 1
	}
	return l.starts[line-1], len(l.text)
}
