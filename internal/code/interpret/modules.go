package interpret

import (
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/project"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/python"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
)

// module is one that is read.
type module struct {
	path  string
	files []*syntax.File
	scope *scope
	// exports is what an import gives. holder is the object "module" of CommonJS, whose member may replace that.
	exports, holder *object
	// namesOf gives the names under which a module of JavaScript exports each of its variables.
	namesOf map[*cell][]string
	// pages are those that load it as a script. If it is a page, scripts and unreadScripts are those that it loads.
	pages, scripts []*module
	unreadScripts  []string
}

// runModules begins with the pages, since those say which scripts share their variables.
func (m *machine) runModules() {
	for _, isPage := range []bool{true, false} {
		for _, path := range m.Modules {
			if (syntax.LanguageOf(path) == syntax.Markup) == isPage {
				m.module(path)
			}
		}
	}
}

// module runs one when it is first imported.
func (m *machine) module(path string) *module {
	if known := m.modules[path]; known != nil {
		return known
	}
	own := m.declareModule(path)
	m.runModule(own)
	return own
}

func (m *machine) declareModule(path string) *module {
	own := &module{path: path, exports: m.newObject(nil, moduleObject)}
	own.exports.module, own.exports.isFrozen, m.modules[path] = own, true, own
	own.scope = &scope{module: own}
	for _, file := range m.Project.FilesOf(path) {
		if file.Root == nil {
			own.exports.rest.value = lost(Missing, nil, filepath.Base(file.Path))
			continue
		}
		own.files, own.exports.at = append(own.files, file), file.Root
		isScript := file.Language != syntax.Python && file.Language != syntax.Go
		for name := range strings.FieldsSeq(file.Root.Locals()) {
			if c := own.scope.declare(name, m.clock); !isScript {
				own.exports.adopt(name, c)
			} else {
				c.isFinal = !file.Reassigned[name] && file.Imports != nil
			}
		}
		if isScript {
			own.holder, own.exports.isFrozen = m.newObject(file.Root, plainObject), false
			own.holder.cell("exports").value = own.exports
			own.scope.parent = &scope{module: own}
			own.scope.parent.declare("module", m.clock).value = own.holder
			own.scope.parent.declare("exports", m.clock).value = own.exports
		}
	}
	return own
}

func (m *machine) runModule(own *module) {
	m.activateAlone(&activation{context: &Context{}, body: func() {
		m.frame.scope, m.frame.depth = own.scope, 0
		for stage := 0; len(own.files) > 0 && stage < len(own.files[0].Root.Body().Children); stage++ {
			for _, file := range own.files {
				m.eval(file.Root.Body().Child(stage))
				m.frame.isStopped = false
			}
		}
		for _, file := range own.files[:min(1, len(own.files))] {
			m.offerExports(own, file)
			if extension := filepath.Ext(file.Path); extension == ".vue" || extension == ".svelte" {
				for _, name := range slices.Sorted(maps.Keys(own.scope.cells)) {
					m.openToTemplate(own.scope.cells[name], name, 1)
				}
			}
		}
	}})
}

func (m *machine) offerExports(own *module, file *syntax.File) {
	exports, isObject := m.exportsOf(own).(*object)
	if !isObject {
		m.offer(file, "default", m.exportsOf(own), 3)
		return
	}
	for name, exported := range m.entries(exports) {
		m.offer(file, name, exported, 3)
	}
	for _, passedOn := range exports.parents {
		m.offer(file, "", passedOn, 0)
	}
}

func (m *machine) exportsOf(own *module) Value {
	if own.holder != nil {
		return m.get(own.holder.cell("exports"))
	}
	return own.exports
}

// imported is a module as a value.
func (m *machine) imported(at *syntax.Node, name string) Value {
	path := ""
	if !m.Watch.Library(name) && !models().modules[name] {
		path = m.Project.Resolve(at.File.Path, name)
	}
	switch {
	case path != "":
		return m.moduleAt(at, path)
	case strings.HasPrefix(name, "."), strings.HasPrefix(name, "@/"), strings.HasPrefix(name, "~/"):
		return lost(Missing, at, name)
	}
	return &Symbol{Root: strings.TrimPrefix(name, "node:")}
}

// moduleAt always reads the file of a package of Python, which stands between an import and the modules inside.
func (m *machine) moduleAt(at *syntax.Node, path string) Value {
	if m.isRead[path] || filepath.Base(path) == project.PackageFile {
		return m.exportsOf(m.module(path))
	}
	return &Symbol{Source: &Source{Cause: NotRead, At: at, Subject: filepath.Base(path), Modules: []string{path}}}
}

// submodule is nil unless a package of Python has one of a name.
func (m *machine) submodule(at *syntax.Node, of *module, name string) Value {
	if filepath.Base(of.path) != project.PackageFile || strings.ContainsAny(name, "./") {
		return nil
	}
	if path := m.Project.Resolve(of.path, "."+name); path != "" {
		return m.moduleAt(at, path)
	}
	return nil
}

func (own *module) export(name string, variable *cell) {
	if own.namesOf == nil {
		own.namesOf = map[*cell][]string{}
	}
	own.exports.adopt(name, variable)
	own.namesOf[variable] = append(own.namesOf[variable], name)
}

// link lets a module of JavaScript see what another assigns later. Python copies the value.
func (m *machine) link(n *syntax.Node) {
	member := n.Children[0]
	source, name := m.eval(member.Children[0]), member.LastName()
	own, isPython := m.frame.scope.find(n.Text()), n.File.Language == syntax.Python
	if exports, isObject := source.(*object); isObject && exports.module != nil &&
		exports.module.namesOf[exports.members[name]] != nil {
		importer := m.frame.scope.module
		for _, passedOn := range importer.namesOf[own] {
			importer.export(passedOn, exports.members[name])
		}
		m.frame.scope.cells[n.Text()] = exports.members[name]
		return
	}
	var linked Value
	if library, isSymbol := source.(*Symbol); isSymbol && isPython && library.Root != "" {
		// A library may stand for one of the project's own modules, as Django's settings do.
		if path := m.Project.Resolve(n.File.Path, python.Submodule(library.Root, name)); path != "" {
			linked = m.moduleAt(n, path)
		}
	}
	if linked == nil {
		linked = m.member(source, name, member)
	}
	if own != nil {
		m.set(own, linked)
	}
}
