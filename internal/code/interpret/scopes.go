package interpret

import (
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
)

// scope holds the variables of one call.
type scope struct {
	cells  map[string]*cell
	parent *scope
	module *module
	// class is set for the body of one. Its functions do not see its names.
	class *object
}

func (m *machine) newScope(parent *scope, function *syntax.Node) *scope {
	s, file := &scope{parent: parent, module: parent.module}, function.File
	for name := range strings.FieldsSeq(function.Locals()) {
		// Go may assign any variable through a pointer.
		s.declare(name, m.clock).isFinal = !file.Reassigned[name] && file.Language != syntax.Go
	}
	return s
}

func (s *scope) declare(name string, born int) *cell {
	if s.cells == nil {
		s.cells = map[string]*cell{}
	}
	if s.cells[name] == nil {
		s.cells[name] = &cell{born: born}
	}
	return s.cells[name]
}

func (s *scope) find(name string) *cell {
	for ; s != nil; s = s.parent {
		if s.class != nil && s.class.at.File.Language == syntax.Python && s.class.members[name] != nil {
			return s.class.members[name]
		}
		if found := s.cells[name]; found != nil {
			return found
		}
	}
	return nil
}
