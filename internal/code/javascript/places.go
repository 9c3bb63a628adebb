package javascript

import (
	"sort"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/evanw/esbuild/pkg/api"
	"github.com/go-sourcemap/sourcemap"
	"github.com/tidwall/gjson"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
)

// places leads from esbuild's output back to the source.
type places struct {
	source    string
	sourceMap *sourcemap.Consumer
	// plainLines holds the offset of each line of the output.
	plainLines []int
	// A source map counts in units of UTF-16. lines holds the first unit of each line of the source, and offsets the
	// byte of each unit. That is nil for ASCII.
	lines, offsets []int
}

func newPlaces(source string) *places {
	p := &places{source: source, lines: []int{0}}
	isASCII := utf8.RuneCountInString(source) == len(source)
	unit := 0
	for i, r := range source {
		for range utf16.RuneLen(r) {
			if unit++; !isASCII {
				p.offsets = append(p.offsets, i)
			}
		}
		if r == '\n' || r == '\u2028' || r == '\u2029' || (r == '\r' && !strings.HasPrefix(source[i+1:], "\n")) {
			p.lines = append(p.lines, unit)
		}
	}
	return p
}

func (p *places) follow(plain, sourceMap []byte) (err error) {
	p.plainLines = []int{0}
	for i, c := range plain {
		if c == '\n' {
			p.plainLines = append(p.plainLines, i+1)
		}
	}
	// A file with no statements has no mappings, which the library refuses.
	if gjson.GetBytes(sourceMap, "mappings").Str != "" {
		p.sourceMap, err = sourcemap.Parse("", sourceMap)
	}
	return err
}

// of takes one of sobek's indexes, which count from 1. It is -1 for code that esbuild has added before the source's own.
func (p *places) of(index int) int {
	line := max(sort.SearchInts(p.plainLines, index), 1)
	if p.sourceMap == nil {
		return -1
	}
	_, _, line, column, isMapped := p.sourceMap.Source(line, index-1-p.plainLines[line-1])
	if !isMapped {
		return -1
	}
	return p.offsetOf(line, column)
}

func (p *places) offsetOf(line, units int) int {
	unit := p.lines[min(max(line, 1), len(p.lines))-1] + units
	switch {
	case p.offsets == nil:
		return min(unit, len(p.source))
	case unit < len(p.offsets):
		return p.offsets[unit]
	}
	return len(p.source)
}

// ofError knows that the column of an error is in bytes.
func (p *places) ofError(at *api.Location) int {
	if at == nil {
		return 0
	}
	return min(p.offsetOf(at.Line, 0)+at.Column, len(p.source))
}

// token is the name, number, string or mark that begins at an index.
func (p *places) token(index int) syntax.Span {
	start := max(p.of(index), 0)
	if start >= len(p.source) {
		return syntax.Span{Start: start, End: start}
	}
	end := start + 1
	switch first := p.source[start]; {
	case first == '"', first == '\'', first == '`':
		end = min(endOfText(p.source, end, first)+1, len(p.source))
	case isInName(first), first == '#':
		for end < len(p.source) && isInName(p.source[end]) {
			end++
		}
	}
	return syntax.Span{Start: start, End: end}
}

func isInName(c byte) bool {
	return c == '_' || c == '$' || c >= utf8.RuneSelf || ('0' <= c && c <= '9') || ('a' <= c|0x20 && c|0x20 <= 'z')
}

// between spans from one token to the bracket at another index, if esbuild has kept the place of that.
func (p *places) between(first, closer int) syntax.Span {
	at := p.token(first)
	if end := p.of(closer); end >= at.Start && end < len(p.source) && strings.IndexByte(")]}", p.source[end]) >= 0 {
		at.End = end + 1
	}
	return at
}
