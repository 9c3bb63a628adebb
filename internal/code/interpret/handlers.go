package interpret

import (
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
)

// The roots of the arguments that a handler gets.
const (
	EventRoot = "event"
	// AnswerRoot is that of its context and its callback, through which an older handler answers.
	AnswerRoot = "answer"
)

// Handling is one call of a function's handler.
type Handling struct {
	*Result
	// MayExist is false only if the module certainly offers no such name.
	MayExist bool
	// Function is nil unless the handler is one of the program's own functions, and is followed.
	Function *syntax.Node
	// IsDecorated holds when a library may change what it returns.
	IsDecorated bool
	// Returns lists the ways out of it. One with no place is its end.
	Returns []Return
}

// Return is one way out of a handler.
type Return struct {
	At    *syntax.Node
	Value *value.Value
}

// Handle calls what the first module offers under a name, as Lambda does. In Go it calls what main starts.
func Handle(program Program, name string) *Handling {
	m, h := newMachine(program), &Handling{}
	m.runModules()
	entry := m.modules[program.Modules[0]]
	m.activateAlone(&activation{context: &Context{}, body: func() {
		if m.frame.scope = entry.scope; len(entry.files) == 0 {
			h.MayExist = true
			return
		}
		var handler Value
		handler, h.MayExist = m.findHandler(entry, name)
		if f, isFunction := likely(handler).(*function); isFunction && f.native == nil {
			m.handle(f, h)
		}
	}})
	h.Result = m.result()
	return h
}

func (m *machine) findHandler(entry *module, name string) (handler Value, mayExist bool) {
	file := entry.files[0]
	if file.Language == syntax.Go {
		m.apply(m.member(entry.exports, "main", file.Root), &invocation{at: file.Root})
		return m.handler, true
	}
	exports := m.exportsOf(entry)
	if o, isObject := exports.(*object); isObject && m.get(o.cell(name)) == nil {
		found, _ := m.inherited(o, name, file.Root, 0)
		// Python can make up a module's names while it runs.
		return found, found != nil || m.restOf(o) != nil || file.Mentions("globals") || file.Mentions("__getattr__")
	}
	return m.member(exports, name, file.Root), true
}

func (m *machine) handle(f *function, h *Handling) {
	h.Function, h.IsDecorated = f.node, f.isDecorated
	event, answer := &Symbol{Root: EventRoot}, &Symbol{Root: AnswerRoot}
	arguments := []Value{event, answer, answer}
	switch parameters := f.node.Parameters(); f.node.File.Language {
	case syntax.Python:
		arguments = arguments[:2]
	case syntax.Go:
		if len(parameters) > 1 {
			arguments = []Value{answer, event}
		}
	default:
	}
	_, exits := m.enter(f, &invocation{at: f.node, arguments: arguments})
	for _, exit := range exits {
		h.Returns = append(h.Returns, Return{exit.at, m.freeze(exit.value)})
	}
}
