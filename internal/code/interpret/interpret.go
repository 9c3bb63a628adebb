// Package interpret works out what a program does with the libraries that it calls, without running it.
//
// It goes through statements in order, over a heap, and takes both branches of a condition that it cannot decide. It
// follows each call of the program's own functions. What comes from outside is a Symbol, which says where it was lost.
// Nothing is certain of an object that has been handed to code which is neither read nor modelled.
//
// A framework calls functions in any order. So once the modules have run, each function that nothing has called runs as
// a root, with unknown arguments, and what it changes only may have changed. One that has read what a later root
// changes runs again.
//
// It assumes that a browser's code runs in a browser, that a deployment is one for production, that a library's
// decorator keeps what a function does, and that a function returns unless it is seen to throw.
package interpret

import (
	"cmp"
	"maps"
	"slices"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/project"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
)

// Program is the code to interpret.
type Program struct {
	Project *project.Project
	// Modules lists those that are read. What comes from any other of the project's own is unknown, and says so.
	Modules []string
	Watch   Watch
	// HasCaller holds the functions that earlier runs have found a caller for. Run adds to it.
	HasCaller map[*syntax.Node]bool
}

// Watch says what to record. A call that is watched is taken not to change its arguments.
type Watch struct {
	// Library reports a module whose values are worth following into callbacks and out of functions.
	Library func(module string) bool
	// Call takes the callee, and the last name of that.
	Call func(callee *Symbol, name string) bool
	// Read takes the member that is read.
	Read func(member *Symbol) bool
	// Follows reports such a member whose steps are recorded too. Travels reports one, or what holds one, that is worth following
	// into other modules.
	Follows, Travels func(*Symbol) bool
	// Fills gives the argument that a function fills with a member of its result. That is "" if it fills none.
	Fills func(callee *Symbol) (position int, member string)
	// Key takes that of a member which is written, and Text the known parts of a string.
	Key, Text func(string) bool
	// Sign reports a string or a key that is worth following into the modules which get it.
	Sign func(string) bool
}

// Context is one call of one of the program's own functions.
type Context struct {
	// Function is nil at the top of a module. Class is that of its receiver, and may be nil.
	Function, Class *syntax.Node
	// Site is the call. It is nil for a function that is called from outside.
	Site *syntax.Node
	// Caller is the context of the call, or else that in which the function was made or handed over.
	Caller *Context

	closure *closure
	// isRoot holds when its Caller is no longer under way.
	isRoot bool
}

// Event is what all that is recorded has.
type Event struct {
	At      *syntax.Node
	Context *Context
	// Guards are the tests of settings that it depends on.
	Guards []*Guard
	// IsSpeculative holds where a function ran with unknown arguments, although its callers may all be in view.
	IsSpeculative bool
}

// Call is one of a library. Keyword arguments are one object, after the others.
type Call struct {
	Event
	Callee    *Symbol
	Name      string
	Arguments []*value.Value

	// live are the arguments themselves, which may change before a command is sent.
	live *invocation
}

// Text is a string that is written or built.
type Text struct {
	Event
	Value *value.Value
	// Parts are the recorded strings that it was made of.
	Parts []*Text
}

// Store is a member that is written.
type Store struct {
	Event
	Key   string
	Value *value.Value
}

// Read is a member that is read from something unknown.
type Read struct {
	Event
	Member *Symbol
	// HasFallback is set once the code is seen to do without it.
	HasFallback bool
	// Steps lists what the code does with it, if it is followed.
	Steps []*Step
}

// Result is what was recorded, in the order in which it happened.
type Result struct {
	Calls  []*Call
	Texts  []*Text
	Stores []*Store
	Reads  []*Read
	Offers []Offer
	// Wanted lists the modules that were not read, and that a watched value goes into.
	Wanted []string
	// Visited lists those that only a followed member goes into.
	Visited []string
	// HasMoreSteps holds when there were too many to record.
	HasMoreSteps bool
	// IsPolluted holds when a function stored unknown values before its caller was found. Another run does better.
	IsPolluted bool
}

// Run interprets each module, and each function in them.
func Run(program Program) *Result {
	m := newMachine(program)
	m.runAll(program.HasCaller)
	isPolluted := m.learnCallers(program.HasCaller)
	result := m.result()
	result.IsPolluted = isPolluted
	return result
}

func (m *machine) runAll(hasCaller map[*syntax.Node]bool) {
	const mostSweeps = 2
	m.runModules()
	m.runRoots(hasCaller)
	for sweep := 0; sweep < mostSweeps && m.repeatStale(m.runs); sweep++ {
		m.runRoots(hasCaller)
	}
}

// machine is the state of one run.
type machine struct {
	Program
	heap
	frame *frame
	run   *activation
	// runs lists the outermost activations.
	runs []*activation

	modules map[string]*module
	isRead  map[string]bool
	roots   rootList
	names   usedNames
	// shared holds what lives outside the program: the page's globals, its storage, and a framework's settings.
	shared   map[string]*object
	offers   map[offerKey]Offer
	provided map[*closure]provided
	// wanted is false for a module that only a followed member goes into.
	wanted map[string]bool
	// handler is the function that the program has given to Lambda's runtime.
	handler Value
	answer  answer
	// follows holds once a member is followed. tests lists the steps that a condition under way may rest on.
	follows   bool
	tests     []*Step
	stepCount int
	// followedCall is the last call that has led into the program's own code.
	followedCall *syntax.Node
	// steps counts the work so far, and allowance is where calls are no longer followed.
	steps, allowance int
	// repeating counts the loops that are in their second round.
	repeating int
}

func newMachine(program Program) *machine {
	const leastAllowance, stepsPerByte = 500_000, 2
	m := &machine{
		Program:   program,
		modules:   map[string]*module{},
		isRead:    map[string]bool{},
		shared:    map[string]*object{},
		offers:    map[offerKey]Offer{},
		provided:  map[*closure]provided{},
		wanted:    map[string]bool{},
		allowance: leastAllowance,
		roots:     rootList{count: map[*syntax.Node]int{}},
	}
	m.names = usedNames{map[string]bool{}, map[string]bool{}}
	program.Project.Load(program.Modules)
	for _, path := range program.Modules {
		m.isRead[path] = true
		for _, file := range program.Project.FilesOf(path) {
			m.allowance += stepsPerByte * len(file.Text)
			m.names.add(file)
		}
	}
	return m
}

// isSpent reports that the function at hand, or the whole program, has had its share of work. Statements still run
// then, but no call is followed and no loop repeated, so the rest takes linear time.
func (m *machine) isSpent() bool {
	const mostStepsOfRoot = 20_000
	return m.steps > m.allowance || m.steps-m.run.firstStep > mostStepsOfRoot
}

func (m *machine) event(at *syntax.Node) Event {
	return Event{At: at, Context: m.frame.context, Guards: m.frame.guards}
}

func (m *machine) result() *Result {
	all := &Result{HasMoreSteps: m.stepCount > mostSteps}
	for _, module := range slices.Sorted(maps.Keys(m.wanted)) {
		if m.wanted[module] {
			all.Wanted = append(all.Wanted, module)
		} else {
			all.Visited = append(all.Visited, module)
		}
	}
	for _, run := range m.runs {
		m.collect(run, all, false)
	}
	all.Offers = slices.SortedFunc(maps.Values(m.offers), func(a, b Offer) int {
		return cmp.Or(cmp.Compare(a.File.Path, b.File.Path), cmp.Compare(a.Name, b.Name), cmp.Compare(a.Path, b.Path))
	})
	return all
}
