package source

import (
	"bytes"
	"strings"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input"
)

// Site is the block that declares a client. It is found by address alone, so it serves a plan's findings too.
type Site struct {
	node  *node
	block *hclsyntax.Block
	// keys holds the instance key of the block and of each call above it.
	keys map[*hclsyntax.Block]string
}

// Site is nil if the source declares no such resource.
func (r *Root) Site(address string) *Site {
	calls, resource := input.SplitAddress(address)
	site := &Site{node: r.top, keys: map[*hclsyntax.Block]string{}}
	for _, call := range calls {
		if site.node = site.node.child(call.Name); site.node == nil {
			return nil
		}
		site.keys[site.node.call] = strings.Trim(call.Key, `"`)
	}
	if len(resource) != 2 {
		return nil
	}
	if site.block = site.node.module.resources[resource[0].Name+"."+resource[1].Name]; site.block == nil {
		return nil
	}
	site.keys[site.block] = strings.Trim(resource[1].Key, `"`)
	return site
}

// Location is where a finding's value is written.
type Location struct {
	At hcl.Range
	// Origin says where the value comes from, if that is elsewhere; OriginAt has no file when that is a flag or the environment.
	Origin   string
	OriginAt hcl.Range
	// passes lists every place that the value goes through, since an ignore comment may stand at any.
	passes []hcl.Range
}

// Locate finds an attribute such as "token_validity_units.id_token", and in it the value, if one is given.
func (s *Site) Locate(attribute string, value Wanted) Location {
	location := Location{At: s.block.DefRange(), passes: s.headers()}
	name, inner, nested := strings.Cut(attribute, ".")
	at, path := place{node: s.node, block: s.block}, []string(nil)
	argument := s.block.Body.Attributes[name]
	if block := firstBlock(s.block.Body, name); block != nil {
		location.At = block.DefRange()
		body := block.Body
		if content := firstBlock(body, "content"); content != nil {
			body, at.dynamic = content.Body, block
		}
		argument = body.Attributes[inner]
	} else if nested {
		path = []string{inner}
	}
	if argument != nil {
		location.At = argument.Expr.Range()
		if value.Text != "" || value.Whole {
			location = s.narrow(location, at, argument.Expr, path, value)
		}
	}
	location.passes = append(location.passes, location.At)
	return location
}

// headers lists the first line of the block and of each call that leads to it.
func (s *Site) headers() []hcl.Range {
	headers := []hcl.Range{s.block.DefRange()}
	for n := s.node; n.parent != nil; n = n.parent {
		headers = append(headers, n.call.DefRange())
	}
	return headers
}

// Excerpt returns the line on which a range starts, and the bytes of it that the range covers.
// JSON gives none: one line of it can hold a whole configuration, secrets included.
func (t *Tree) Excerpt(at hcl.Range) (line string, from, to int) {
	f := t.files[at.Filename]
	if f == nil || f.isJSON() || at.Start.Byte > len(f.text) {
		return "", 0, 0
	}
	start := bytes.LastIndexByte(f.text[:at.Start.Byte], '\n') + 1
	text, _, _ := bytes.Cut(f.text[start:], []byte("\n"))
	line = strings.TrimRight(string(text), "\r")
	return line, min(at.Start.Byte-start, len(line)), min(at.End.Byte-start, len(line))
}
