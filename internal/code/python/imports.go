package python

import (
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
)

// dotted reads the name of a module.
func (p *parser) dotted() (string, syntax.Span) {
	first := p.peek()
	var text strings.Builder
	for t := first; t.is(".", "...") || (t.kind == nameToken && !t.is("import", "as")); t = p.peek() {
		text.WriteString(p.take().text)
	}
	return text.String(), p.since(first)
}

func (p *parser) importModules() *node {
	var nodes []*node
	for isFirst := true; isFirst || p.skip(","); isFirst = false {
		name, at := p.dotted()
		module := p.Import(at, name)
		if p.skip("as") {
			nodes = append(nodes, p.bind(p.name(), module))
			continue
		}
		top, _, _ := strings.Cut(name, ".")
		nodes = append(nodes, module, p.bind(p.Leaf(syntax.Name, at, top), p.Leaf(syntax.Import, at, top)))
	}
	return p.Node(syntax.Block, nodes...)
}

func (p *parser) importNames() *node {
	name, at := p.dotted()
	module := p.Import(at, name)
	if p.expect("import"); p.skip("*") {
		return p.Node(syntax.ExportAll, module)
	}
	var nodes []*node
	item := func() {
		imported := p.name()
		local := imported
		if p.skip("as") {
			local = p.name()
		}
		// What is imported may be a module itself.
		p.File.Imports = append(p.File.Imports, Submodule(name, imported.Text()))
		nodes = append(
			nodes,
			p.Leaf(syntax.Link, local.Span(), p.declare(local).Text(), p.Member(module, imported.Span(), imported.Text())),
		)
	}
	if p.skip("(") {
		p.items(")", item)
		return p.Node(syntax.Block, nodes...)
	}
	for item(); p.skip(","); {
		item()
	}
	return p.Node(syntax.Block, nodes...)
}

// Submodule is the name by which a module inside a package is imported.
func Submodule(module, name string) string {
	if strings.HasSuffix(module, ".") {
		return module + name
	}
	return module + "." + name
}
