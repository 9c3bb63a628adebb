package javascript

import (
	"cmp"

	"github.com/grafana/sobek/ast"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
)

// defaultExport is the name of what a module offers without one.
const defaultExport = "default"

func (l *lowering) importDeclaration(d *ast.ImportDeclaration) []*node {
	at := l.places.token(int(d.Idx))
	if d.FromClause == nil {
		return []*node{l.Import(at, d.ModuleSpecifier.String())}
	}
	module := l.Import(at, d.FromClause.ModuleSpecifier.String())
	nodes, clause := []*node{module}, d.ImportClause
	if clause.ImportedDefaultBinding != nil {
		nodes = append(nodes, l.link(clause.ImportedDefaultBinding.Name.String(), module, defaultExport))
	}
	if clause.NameSpaceImport != nil {
		nodes = append(nodes, l.define(at, clause.NameSpaceImport.ImportedBinding.String(), module))
	}
	if clause.NamedImports != nil {
		for _, named := range clause.NamedImports.ImportsList {
			nodes = append(nodes, l.link(cmp.Or(named.Alias, named.IdentifierName).String(), module, named.IdentifierName.String()))
		}
	}
	return nodes
}

func (l *lowering) link(local string, module *node, name string) *node {
	l.Declare(local)
	return l.Leaf(syntax.Link, module.Span(), local, l.Member(module, module.Span(), name))
}

func (l *lowering) define(at syntax.Span, name string, assigned *node) *node {
	return l.Assign(l.DeclareAll(l.Leaf(syntax.Name, at, name)), assigned)
}

// export is hoisted, since two modules may import each other.
func (l *lowering) export(at syntax.Span, local, name string) {
	l.hoisted = append(l.hoisted, l.Leaf(syntax.Export, at, name, l.Leaf(syntax.Name, at, local)))
}

func (l *lowering) exportDeclaration(d *ast.ExportDeclaration) *node {
	at := l.places.token(int(d.Idx))
	exportOwn := func(name *ast.Identifier) *node {
		local := l.Leaf(syntax.Name, at, defaultExport)
		if name != nil && name.Name != defaultExport {
			local = l.name(name)
		}
		if d.IsDefault {
			l.export(at, local.Text(), defaultExport)
		} else {
			l.export(at, local.Text(), local.Text())
		}
		return local
	}
	switch {
	case d.FromClause != nil:
		return l.exportFrom(at, d)
	case d.NamedExports != nil:
		for _, named := range d.NamedExports.ExportsList {
			l.export(at, named.IdentifierName.String(), cmp.Or(named.Alias, named.IdentifierName).String())
		}
	case d.HoistableDeclaration != nil:
		function := d.HoistableDeclaration.FunctionDeclaration.Function
		l.hoist(exportOwn(function.Name), function)
	case d.ClassDeclaration != nil:
		return l.Assign(l.DeclareAll(exportOwn(d.ClassDeclaration.Class.Name)), l.class(d.ClassDeclaration.Class))
	case d.AssignExpression != nil:
		return l.Assign(l.DeclareAll(exportOwn(nil)), l.expression(d.AssignExpression))
	case d.Variable != nil:
		return l.exportBindings(d.Variable.List)
	case d.LexicalDeclaration != nil:
		return l.exportBindings(d.LexicalDeclaration.List)
	}
	return nil
}

func (l *lowering) exportBindings(list []*ast.Binding) *node {
	for _, binding := range list {
		for _, name := range syntax.NamesIn(l.expression(binding.Target)) {
			l.export(name.Span(), name.Text(), name.Text())
		}
	}
	return l.bindings(list)
}

// exportFrom imports into variables that no code can name.
func (l *lowering) exportFrom(at syntax.Span, d *ast.ExportDeclaration) *node {
	const hidden = "export#"
	module := l.Import(at, d.FromClause.ModuleSpecifier.String())
	clause := cmp.Or(d.ExportFromClause, &ast.ExportFromClause{NamedExports: d.NamedExports})
	switch alias := clause.Alias.String(); {
	case clause.IsWildcard && alias == "":
		return l.Node(syntax.ExportAll, module)
	case clause.IsWildcard:
		l.export(at, hidden+alias, alias)
		return l.define(at, hidden+alias, module)
	}
	var links []*node
	for _, named := range clause.NamedExports.ExportsList {
		name := cmp.Or(named.Alias, named.IdentifierName).String()
		l.export(at, hidden+name, name)
		links = append(links, l.link(hidden+name, module, named.IdentifierName.String()))
	}
	return l.Node(syntax.Block, links...)
}
