package python

import (
	"strconv"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/pattern"
)

// quoted reads a string whose prefix has been read.
func (l *lexer) quoted(prefix string) token {
	opened, quote := l.at, l.text[l.at:l.at+1]
	if triple := strings.Repeat(quote, 3); l.has(triple) {
		quote = triple
	}
	l.at += len(quote)
	isFormatted := strings.ContainsAny(prefix, "ft")
	var parts []token
	var text strings.Builder
	start := l.at
	for !l.has(quote) {
		switch {
		case l.at >= len(l.text) || (l.text[l.at] == '\n' && len(quote) == 1):
			l.fail(opened, "a string is never closed")
			return token{kind: stringToken}
		case l.has("\r\n"):
			l.at++
		case l.has(`\`):
			text.WriteString(l.escape(prefix))
		case isFormatted && (l.has("{{") || l.has("}}")):
			text.WriteByte(l.text[l.at])
			l.at += len("{{")
		case isFormatted && l.has("{"):
			l.noteLiteral(start, false)
			parts = append(append(parts, token{kind: stringToken, text: text.String()}), l.field()...)
			text.Reset()
			start = l.at
		default:
			text.WriteByte(l.text[l.at])
			l.at++
		}
	}
	l.noteLiteral(start, false)
	l.at += len(quote)
	if last := (token{kind: stringToken, text: text.String()}); parts != nil {
		return token{kind: stringToken, parts: append(parts, last)}
	}
	return token{kind: stringToken, text: text.String()}
}

var escapePattern = pattern.Lazy(`^\\(?:\r?\n|N\{[^}\n]*\}|[0-7]{1,3}|x[[:xdigit:]]{2}|u[[:xdigit:]]{4}|U[[:xdigit:]]{8}|[^{}]|)`)

// escape reads a backslash and what belongs to it. A character that is given by its name stays as it is written.
func (l *lexer) escape(prefix string) string {
	written := escapePattern().FindString(l.text[l.at:])
	isRaw := strings.Contains(prefix, "r")
	if isRaw && strings.HasPrefix(written, `\N`) {
		written = `\N`
	}
	l.at += len(written)
	rest := written[1:]
	if isRaw || rest == "" || (strings.Contains(prefix, "b") && strings.ContainsAny(rest[:1], "uU")) {
		return written
	}
	if code, err := strconv.ParseInt(rest, 8, 32); err == nil {
		return string(rune(code))
	}
	if code, err := strconv.ParseInt(rest[1:], 16, 32); err == nil {
		return string(rune(code))
	}
	switch rest {
	case "\n", "\r\n":
		return ""
	case `"`, "'":
		return rest
	}
	if decoded, err := strconv.Unquote(`"` + written + `"`); err == nil {
		return decoded
	}
	return written
}

// field reads from an opening brace to its closing one. It gives the field, and then any that its format holds.
func (l *lexer) field() []token {
	own, depth := token{kind: fieldToken, Span: syntax.Span{Start: l.at}}, len(l.open)+1
	l.enter()
	l.at = min(l.at+1, len(l.text))
	for l.skipSpace(); l.at < len(l.text); l.skipSpace() {
		if len(l.open) == depth && (l.has("}") || l.has(":") || (l.has("!") && !l.has("!="))) {
			break
		}
		own.parts = append(own.parts, l.next())
	}
	var inner []token
	start := l.at
	for piece := start; l.at < len(l.text); l.at++ {
		for l.has("{") {
			l.noteLiteral(piece, false)
			inner = append(inner, l.field()...)
			piece = l.at
		}
		if l.at >= len(l.text) || l.has("}") {
			l.noteLiteral(piece, false)
			break
		}
	}
	if own.text = l.text[start:l.at]; l.at < len(l.text) {
		l.leave('}')
	}
	l.at = min(l.at+1, len(l.text))
	own.End = l.at
	return append([]token{own}, inner...)
}

// text also joins the strings that follow one another.
func (p *parser) text() *node {
	at := p.peek().Span
	var parts []*node
	var plain strings.Builder
	for p.peek().kind == stringToken {
		t := p.take()
		at.End = t.End
		plain.WriteString(t.text)
		for _, part := range t.parts {
			if part.kind == stringToken {
				plain.WriteString(part.text)
				continue
			}
			if last := len(part.parts) - 1; last > 0 && part.parts[last].is("=") {
				// f"{name=}" writes the expression too.
				plain.Write(p.File.Text[part.Start+1 : max(part.Start+1, part.End-len(part.text)-1)])
			}
			parts = append(parts, p.Leaf(syntax.String, t.Span, plain.String()), p.field(part))
			plain.Reset()
		}
	}
	last := p.Leaf(syntax.String, at, plain.String())
	if parts == nil {
		return last
	}
	return p.At(syntax.Template, at, append(parts, last)...)
}

// field is unknown if a format or an equals sign changes how the value is written.
func (p *parser) field(field token) *node {
	outer, at := p.tokens, p.at
	p.tokens, p.at = field.parts, 0
	n := p.expressions()
	if p.skip("=") || (field.text != "" && field.text != "!s") {
		n = p.Node(syntax.Operator, n)
	}
	if p.peek().kind != endToken {
		p.fail()
	}
	if p.tokens, p.at = outer, at; p.failure.problem != "" {
		p.fail()
	}
	return n
}
