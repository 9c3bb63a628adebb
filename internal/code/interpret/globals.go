package interpret

import (
	"path/filepath"
	"slices"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
)

func (m *machine) loadScript(n *syntax.Node) {
	page, path := m.frame.scope.module, m.Project.Resolve(n.File.Path, n.Text())
	if path == "" || m.Project.IsDependency(path) {
		return
	}
	if !m.isRead[path] {
		page.unreadScripts = append(page.unreadScripts, path)
		return
	}
	script, isNew := m.modules[path], m.modules[path] == nil
	if isNew {
		script = m.declareModule(path)
	}
	page.scripts, script.pages = append(page.scripts, script), append(script.pages, page)
	if isNew {
		m.runModule(script)
	}
}

// global finds a name that no scope has.
func (m *machine) global(n *syntax.Node) Value {
	own := m.frame.scope.module
	if n.File.Language == syntax.Python || n.File.Language == syntax.Go {
		// An import of all names may have brought it.
		if found, _ := m.inherited(own.exports, n.Text(), n, 0); found != nil {
			return found
		}
		return m.symbolValue(&Symbol{Root: n.Text()}, n)
	}
	if models().modules[n.Text()] || m.Watch.Library(n.Text()) {
		return m.symbolValue(&Symbol{Root: n.Text()}, n)
	}
	if shared := m.ofPages(own, n); shared != nil {
		return shared
	}
	if stored := m.storedIn(windowPlace, n.Text(), n); stored != nil {
		return stored
	}
	return m.symbolValue(&Symbol{Root: n.Text(), Source: own.unreadSource(n)}, n)
}

// ofPages finds a variable in the other scripts of the pages that load a module. It is nil if none has it.
func (m *machine) ofPages(own *module, n *syntax.Node) Value {
	var found []Value
	for _, page := range append([]*module{own}, own.pages...) {
		for _, script := range append([]*module{page}, page.scripts...) {
			if c := script.scope.cells[n.Text()]; c != nil && script.namesOf == nil && m.get(c) != nil {
				found = append(found, c.value)
			}
		}
	}
	if found == nil {
		return nil
	}
	return either(n, found...)
}

// unreadSource is nil unless the module shares a page with scripts that were not read.
func (own *module) unreadSource(at *syntax.Node) *Source {
	unread := slices.Clone(own.unreadScripts)
	for _, page := range own.pages {
		unread = append(unread, page.unreadScripts...)
	}
	if unread == nil {
		return nil
	}
	return &Source{Cause: NotRead, At: at, Subject: filepath.Base(unread[0]), Modules: unread}
}

// openToTemplate is for a variable or a field that a template may bind to a form. Its first value then tells nothing.
func (m *machine) openToTemplate(c *cell, name string, depth int) {
	switch first := c.value.(type) {
	case *object:
		if first.kind == plainObject && depth > 0 && first.born >= c.born {
			for _, key := range first.keys {
				m.openToTemplate(first.members[key], key, depth-1)
			}
		}
	case *constant, *text:
		if _, isConstant := first.(*constant); isConstant || isBlank(first) {
			unset := lost(Unset, first.place(), name)
			m.set(c, oneOf(first.place(), option{value: unset, isUnlikely: true}, option{value: first, isUnlikely: true}))
		}
	}
}
