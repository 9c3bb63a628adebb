package javascript

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/pattern"
)

// markup is the scripts of a page or a component.
type markup struct {
	// code is the page's text with spaces in place of all but its scripts, so that offsets are the same in both.
	code     string
	language string
	// scripts are those that it loads from other files.
	scripts []script
	// links are the targets of its links and forms that name a client.
	links []syntax.Span
}

type script struct {
	path string
	at   syntax.Span
}

var (
	// scriptOrComment finds a script element with its attributes and its text, a link, or a comment that may hide one.
	scriptOrComment = pattern.Lazy(`(?is)<!--.*?-->|<script((?:\s(?:"[^"]*"|'[^']*'|[^>])*)?)>(.*?)</script\s*>|` +
		`\s(?:href|action)="([^"]*client_id=[^"]*)"`)
	attribute = pattern.Lazy(`(?i)(?:^|\s)(src|type|lang)\s*=\s*["']?([^"'\s]*)`)
	// serverTag finds what a server's template puts into a script.
	serverTag = pattern.Lazy(`\{\{[^{}\n]*\}\}|<%=[^\n]*?%>|(\{%[^\n]*?%\}|<%[^\n]*?%>)`)
)

var scriptTypes = []string{"", "module", "text/javascript", "application/javascript", "text/babel", "text/typescript"}

func readMarkup(text string) markup {
	var page markup
	code := blanked(text)
	for _, match := range scriptOrComment().FindAllStringSubmatchIndex(text, -1) {
		if match[6] >= 0 {
			page.links = append(page.links, syntax.Span{Start: match[6], End: match[7]})
		}
		if match[2] < 0 {
			continue
		}
		attributes := map[string]string{}
		for _, pair := range attribute().FindAllStringSubmatch(text[match[2]:match[3]], -1) {
			attributes[strings.ToLower(pair[1])] = pair[2]
		}
		if !slices.Contains(scriptTypes, strings.ToLower(attributes["type"])) {
			continue
		}
		if path, _, _ := strings.Cut(attributes["src"], "?"); path != "" {
			page.scripts = append(page.scripts, script{path, syntax.Span{Start: match[2], End: match[3]}})
		}
		page.language = cmp.Or(page.language, attributes["lang"])
		start, end := match[4], match[5]
		copy(code[start:], withoutServerTags(text[start:end]))
		code[end] = ';'
	}
	page.code = string(code)
	return page
}

// blanked has the same length and the same lines.
func blanked(text string) []byte {
	blank := []byte(text)
	for i, c := range blank {
		if c != '\n' && c != '\r' {
			blank[i] = ' '
		}
	}
	return blank
}

// withoutServerTags puts a name of the same length in place of each value of a template, and drops its statements.
// The name begins with $, so that it counts as a placeholder inside a string too.
func withoutServerTags(code string) []byte {
	plain := []byte(code)
	for _, match := range serverTag().FindAllStringSubmatchIndex(code, -1) {
		filler := "$"
		if match[2] >= 0 {
			filler = " "
		} else if strings.HasSuffix(code[:match[0]], "=") && strings.Contains(code[match[0]:match[1]], ":") {
			// It is an object as a property of JSX.
			continue
		}
		copy(plain[match[0]:], strings.Repeat(filler, match[1]-match[0]))
	}
	return plain
}

// field finds what a template puts into an attribute. In Svelte that may be the name of a variable.
var field = pattern.Lazy(`\{\{.*?\}\}|\{%.*?%\}|<[%?].*?[%?]>|\$?\{(\w+)\}|\$?\{.*?\}`)

// href makes a string of the target of a link.
func (l *lowering) href(at syntax.Span) *node {
	text := string(l.File.Text[at.Start:at.End])
	var parts []*node
	from := 0
	for _, match := range field().FindAllStringSubmatchIndex(text, -1) {
		value := l.At(syntax.Operator, at)
		if match[2] >= 0 && filepath.Ext(l.File.Path) == ".svelte" {
			value = l.Leaf(syntax.Name, at, text[match[2]:match[3]])
		}
		parts, from = append(parts, l.Leaf(syntax.String, at, text[from:match[0]]), value), match[1]
	}
	return l.At(syntax.Template, at, append(parts, l.Leaf(syntax.String, at, text[from:]))...)
}
