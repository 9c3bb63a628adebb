package python

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/pattern"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/textfile"
)

type tokenKind uint8

const (
	endToken tokenKind = iota
	nameToken
	markToken
	numberToken
	// A stringToken has its text decoded. A formatted one has parts instead.
	stringToken
	// A fieldToken is an expression in a formatted string. Its parts are its tokens, and its text any format.
	fieldToken
	newlineToken
	indentToken
	dedentToken
)

type token struct {
	kind  tokenKind
	text  string
	parts []token
	syntax.Span
}

// is reports a name or a mark.
func (t token) is(texts ...string) bool {
	return (t.kind == nameToken || t.kind == markToken) && slices.Contains(texts, t.text)
}

// failure is the first thing that is wrong with a file.
type failure struct {
	problem string
	at      int
}

type lexer struct {
	text     string
	at       int
	literals []textfile.Literal
	// open holds the offset of each bracket that is not closed yet, and indents the column of each block.
	open, indents []int
	failure       failure
}

func (l *lexer) fail(at int, problem string) {
	l.failure, l.at = cmp.Or(l.failure, failure{problem, at}), len(l.text)
}

func (l *lexer) has(prefix string) bool { return strings.HasPrefix(l.text[l.at:], prefix) }

// noteLiteral takes all from a byte up to the present one for a literal.
func (l *lexer) noteLiteral(start int, isComment bool) {
	if start < l.at {
		l.literals = append(l.literals, textfile.Literal{Start: start, End: l.at, IsComment: isComment})
	}
}

// all ends each logical line with a newlineToken.
func (l *lexer) all() (tokens []token) {
	l.indents = []int{0}
	for {
		lineStart := l.skipSpace()
		if isEnd := l.at >= len(l.text); isEnd || (lineStart >= 0 && len(l.open) == 0) {
			if len(tokens) > 0 {
				tokens = append(tokens, token{kind: newlineToken, Span: tokens[len(tokens)-1].Span})
			}
			if isEnd {
				break
			}
			tokens = l.indent(tokens, utf8.RuneCountInString(l.text[lineStart:l.at]))
		}
		if l.at < len(l.text) {
			tokens = append(tokens, l.next())
		}
	}
	if len(l.open) > 0 {
		l.fail(l.open[len(l.open)-1], "a bracket is never closed")
	}
	return l.indent(tokens, 0)
}

func (l *lexer) indent(tokens []token, column int) []token {
	at := syntax.Span{Start: l.at, End: l.at}
	if column > l.indents[len(l.indents)-1] {
		l.indents = append(l.indents, column)
		return append(tokens, token{kind: indentToken, Span: at})
	}
	for column < l.indents[len(l.indents)-1] {
		l.indents, tokens = l.indents[:len(l.indents)-1], append(tokens, token{kind: dedentToken, Span: at})
	}
	return tokens
}

// skipSpace gives the start of the line if the next token is the first on it, and otherwise -1.
func (l *lexer) skipSpace() (lineStart int) {
	if lineStart = -1; l.at == 0 {
		lineStart = 0
	}
	for l.at < len(l.text) {
		switch r, length := utf8.DecodeRuneInString(l.text[l.at:]); {
		case r == '\n', r == '\r', r == '\f' && l.at == lineStart, r == '\ufeff':
			l.at += length
			lineStart = l.at
		case r <= ' ', unicode.IsSpace(r):
			l.at += length
		case l.has("\\\r\n"):
			l.at += len("\\\r\n")
		case l.has("\\\n"), l.has("\\\r"):
			l.at += len("\\\n")
		case r == '#':
			start := l.at
			for l.at < len(l.text) && l.text[l.at] != '\n' && l.text[l.at] != '\r' {
				l.at++
			}
			l.noteLiteral(start, true)
		default:
			return lineStart
		}
	}
	return lineStart
}

func (l *lexer) word() string {
	start := l.at
	for l.at < len(l.text) {
		r, length := utf8.DecodeRuneInString(l.text[l.at:])
		if r != '_' && !unicode.IsLetter(r) && !unicode.IsDigit(r) && (r < utf8.RuneSelf || unicode.IsSpace(r)) {
			break
		}
		l.at += length
	}
	return l.text[start:l.at]
}

var (
	// longMarks lists the marks of several characters, longest first.
	longMarks = strings.Fields("... **= //= >>= <<= == != <= >= ** // << >> += -= *= /= %= &= |= ^= @= -> :=")
	number    = pattern.Lazy(`^(?i:0[box][\da-f_]+|(?:\d[\d_]*\.?[\d_]*|\.\d[\d_]*)(?:e[-+]?[\d_]+)?j?)`)
)

func (l *lexer) next() token {
	start := l.at
	t := l.read()
	t.Span = syntax.Span{Start: start, End: l.at}
	return t
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func (l *lexer) read() token {
	start, c := l.at, l.text[l.at]
	if isDigit(c) || (c == '.' && l.at+1 < len(l.text) && isDigit(l.text[l.at+1])) {
		l.at += len(number().FindString(l.text[l.at:]))
		l.noteLiteral(start, false)
		return token{kind: numberToken, text: l.text[start:l.at]}
	}
	word := l.word()
	isPrefix := len(word) <= len("rb") && strings.Trim(word, "rRbBfFuUtT") == ""
	switch {
	case isPrefix && (l.has(`"`) || l.has("'")):
		return l.quoted(strings.ToLower(word))
	case word != "":
		return token{kind: nameToken, text: word}
	case c == '(', c == '[', c == '{':
		l.enter()
	case c == ')', c == ']', c == '}':
		l.leave(c)
	}
	mark := l.text[start : start+1]
	if i := slices.IndexFunc(longMarks, l.has); i >= 0 {
		mark = longMarks[i]
	}
	l.at = min(l.at+len(mark), len(l.text))
	return token{kind: markToken, text: mark}
}

func (l *lexer) enter() {
	if l.open = append(l.open, l.at); len(l.open) > syntax.MaxNesting {
		l.fail(l.at, syntax.TooDeep)
	}
}

func (l *lexer) leave(closer byte) {
	last := len(l.open) - 1
	if last < 0 || closerOf(l.text[l.open[last]]) != closer {
		l.fail(l.at, "a bracket closes nothing")
		return
	}
	l.open = l.open[:last]
}

func closerOf(opener byte) byte { return ")]}"[strings.IndexByte("([{", opener)] }
