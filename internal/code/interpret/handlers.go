package interpret

import (
	"strings"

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
	// Answers lists what it writes into its event's response. MayAnswerMore holds when other code may write there too.
	Answers       []*Store
	MayAnswerMore bool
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
	event, other := &Symbol{Root: EventRoot}, &Symbol{Root: AnswerRoot}
	arguments := []Value{event, other, other}
	switch parameters := f.node.Parameters(); f.node.File.Language {
	case syntax.Python:
		arguments = arguments[:2]
	case syntax.Go:
		if len(parameters) > 1 {
			arguments = []Value{other, event}
		}
	default:
	}
	_, exits := m.enter(f, &invocation{at: f.node, arguments: arguments})
	for _, exit := range exits {
		h.Returns = append(h.Returns, Return{exit.at, m.freeze(exit.value)})
	}
	for _, w := range m.answer.written {
		h.Answers = append(h.Answers, &Store{m.event(w.at), w.path, m.freeze(w.value)})
	}
	h.MayAnswerMore = m.answer.isOpen
}

// answer collects what a handler writes into its event's response.
type answer struct {
	written []written
	isOpen  bool
}

// written keeps the value itself, since the handler may add to it later.
type written struct {
	path  string
	value Value
	at    *syntax.Node
}

func isInResponse(path string) bool { return strings.HasPrefix(strings.ToLower(path), "response") }

// keeps takes "" for a key that is not known.
func (a *answer) keeps(receiver *Symbol, key string, v Value, at *syntax.Node) bool {
	path := strings.TrimPrefix(receiver.Path+"."+key, ".")
	if receiver.Root != EventRoot || !isInResponse(path) {
		return false
	}
	a.written, a.isOpen = append(a.written, written{path, v, at}), a.isOpen || key == ""
	return true
}

func (a *answer) noteEscape(s *Symbol) {
	a.isOpen = a.isOpen || (s.Root == EventRoot && (s.Path == "" || isInResponse(s.Path)))
}

// noteCall is for a method such as update, which may write there.
func (a *answer) noteCall(callee *Symbol, c *invocation) {
	a.isOpen = a.isOpen || (callee.Root == EventRoot && (callee.Path == c.name || isInResponse(callee.Path)))
}
