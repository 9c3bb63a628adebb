package javascript

import (
	"strings"

	"github.com/tidwall/gjson"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/textfile"
)

// ParseJSON reads a file as a module that exports its value. It sets the file's Root, or its Problem.
func ParseJSON(f *syntax.File) {
	text := string(f.Text)
	if _, err := textfile.EndOfJSON(text); err != nil || !gjson.Valid(text) {
		f.Fail(0, "it is no valid JSON")
		return
	}
	b := &syntax.Builder{File: f}
	whole := gjson.Parse(text)
	whole.Index = len(text) - len(strings.TrimLeft(text, " \t\r\n"))
	f.Root = b.Function(syntax.Span{End: len(text)}, "", func() ([]*node, *node) {
		exports := b.Member(b.Leaf(syntax.Name, syntax.Span{}, "module"), syntax.Span{}, "exports")
		return nil, b.Node(syntax.Block, b.Node(syntax.Block, b.Assign(exports, jsonValue(b, whole))))
	})
}

func jsonValue(b *syntax.Builder, v gjson.Result) *node {
	at := syntax.Span{Start: v.Index, End: min(v.Index+len(v.Raw), len(b.File.Text))}
	if v.Type == gjson.String {
		return b.Leaf(syntax.String, at, v.Str)
	}
	if v.Type != gjson.JSON {
		return b.Leaf(syntax.Constant, at, v.Raw)
	}
	var parts []*node
	for key, part := range v.ForEach {
		if parts = append(parts, jsonValue(b, part)); v.IsObject() {
			parts[len(parts)-1] = b.Node(syntax.Pair, jsonValue(b, key), parts[len(parts)-1])
		}
	}
	if v.IsObject() {
		return b.At(syntax.Object, at, parts...)
	}
	return b.At(syntax.List, at, parts...)
}
