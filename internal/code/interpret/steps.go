package interpret

import (
	"cmp"
	"iter"
	"reflect"
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
)

// StepKind is what the code does with a followed value.
type StepKind uint8

// The kinds of step, with what their Name and With hold.
const (
	// Taken is the read itself.
	Taken StepKind = iota
	// Compared tests whether it equals With, or is one of the elements of that.
	Compared
	// Searched tests whether it has With in it, by an operator.
	Searched
	// Called calls its method Name. With has the arguments.
	Called
	// Given hands it to the function Name. With has the other arguments, after any receiver.
	Given
	// Tested lets it pick a branch of the If that the step is at.
	Tested
)

// Step is one thing that the code does with a member that is followed, or with what it has made of one.
type Step struct {
	Event
	Kind StepKind
	Name string
	With []*value.Value
	// Keys leads to the value inside an argument, with a dot after each key.
	Keys string
	// IsMadeHere holds when that argument is written out in the call.
	IsMadeHere bool
	// Beside lists the keys of the members that are read into the same call.
	Beside []string
	// IsAlone holds when nothing else stands in for the member here.
	IsAlone bool
	// HasRival holds when another member that is read may stand in for it.
	HasRival bool
	// IsInside holds for a call of one of the program's own functions, whose body has steps of its own.
	IsInside bool
	// Before is nil for the read.
	Before *Step
	Read   *Read
}

// Way yields the steps that lead to one, the latest first, without the read.
func (s *Step) Way() iter.Seq[*Step] {
	return func(yield func(*Step) bool) {
		for before := s.Before; before != nil && before.Kind != Taken && yield(before); {
			before = before.Before
		}
	}
}

// Steps lists the last step of each followed member that it was made of.
func (s *Symbol) Steps() []*Step { return s.steps }

// These bound the steps that one value carries, and those of a whole program.
const (
	mostCarried = 6
	mostSteps   = 30_000
)

// eachSymbol visits those in a value, down to a depth.
func eachSymbol(v Value, keys string, depth int, visit func(s *Symbol, keys string)) {
	const mostParts = 30
	switch inner := v.(type) {
	case *Symbol:
		if inner == nil {
			return
		}
		if visit(inner, keys); inner.encodes != nil && depth > 0 {
			eachSymbol(inner.encodes, keys, depth-1, visit)
		}
	case *choice:
		for _, o := range inner.options {
			eachSymbol(o.value, keys, depth, visit)
		}
	case *text:
		for _, piece := range inner.shape {
			if s, isSymbol := piece.Origin.(*Symbol); isSymbol {
				visit(s, keys)
			}
		}
	case *items:
		for _, element := range inner.elements[:min(len(inner.elements), mostParts)] {
			eachSymbol(element, keys, depth, visit)
		}
		eachSymbol(inner.rest, keys, depth, visit)
	case *object:
		if depth == 0 || inner.kind == moduleObject || inner.kind == classObject {
			return
		}
		eachSymbol(inner.items.value, keys, depth-1, visit)
		for _, key := range inner.keys[:min(len(inner.keys), mostParts)] {
			eachSymbol(inner.members[key].value, keys+key+".", depth-1, visit)
		}
	}
}

// eachStep visits the last steps in a value.
func eachStep(v Value, depth int, visit func(last *Step, keys string)) {
	eachSymbol(v, "", depth, func(s *Symbol, keys string) {
		for _, last := range s.steps {
			visit(last, keys)
		}
	})
}

// deepestKey bounds the search in an argument.
const deepestKey = 4

func keysReadInto(arguments []Value) (found []string) {
	for _, argument := range arguments {
		eachSymbol(argument, "", deepestKey, func(s *Symbol, _ string) {
			if s.read != nil {
				found = append(found, s.read.Member.Key())
			}
		})
	}
	return found
}

// carried lists the last steps in some values.
func carried(values ...Value) (steps []*Step) {
	for _, v := range values {
		eachStep(v, 0, func(last *Step, _ string) {
			if len(steps) < mostCarried && !slices.Contains(steps, last) {
				steps = append(steps, last)
			}
		})
	}
	return steps
}

// isAlone reports a value that is one member on each way, or else blank.
func isAlone(v Value, read *Read) bool {
	return !slices.ContainsFunc(optionsOf(v), func(o option) bool {
		isOther := func(last *Step) bool { return last.Read.Member.Key() != read.Member.Key() }
		s, isSymbol := o.value.(*Symbol)
		if isSymbol {
			return s.steps == nil || slices.ContainsFunc(s.steps, isOther)
		}
		return !isBlank(o.value) && !isEmptyCollection(o.value)
	})
}

// memberAt follows the Keys of a step.
func memberAt(v Value, keys string) Value {
	for key := range strings.SplitSeq(strings.TrimSuffix(keys, "."), ".") {
		if o, isObject := v.(*object); isObject && o.members[key] != nil {
			v = o.members[key].value
		}
	}
	return v
}

func hasRival(v Value, read *Read) bool {
	return isChoice(v) && slices.ContainsFunc(optionsOf(v), func(o option) bool {
		other := holeIn(o.value)
		return other != nil && other.read != nil && other.read.Member.Key() != read.Member.Key()
	})
}

// step adds one to each followed member in a value, and lists them.
func (m *machine) step(like Step, at *syntax.Node, v Value, depth int, with ...Value) (added []*Step) {
	if !m.follows || m.stepCount > mostSteps {
		return nil
	}
	eachStep(v, depth, func(last *Step, keys string) {
		if m.stepCount++; m.stepCount > mostSteps {
			return
		}
		if like.With == nil {
			like.With = m.operands(with)
		}
		next := new(like)
		next.Event, next.Keys, next.Before, next.Read, next.IsAlone = m.event(at), keys, last, last.Read, isAlone(v, last.Read)
		next.HasRival = last.HasRival || hasRival(memberAt(v, keys), last.Read)
		last.Read.Steps, added = append(last.Read.Steps, next), append(added, next)
	})
	return added
}

// operands freezes no more than a list of strings, since a step is taken often and its other operands may be large.
// A regular expression is its text between slashes.
func (m *machine) operands(values []Value) []*value.Value {
	const room = 40
	frozen := make([]*value.Value, len(values))
	for i, v := range values {
		if o, isObject := v.(*object); isObject && o.kind != listObject {
			frozen[i] = value.NewUnknown()
		} else if c, isConstant := v.(*constant); isConstant && strings.HasPrefix(c.text, "/") {
			frozen[i] = value.NewString(c.text)
		} else {
			frozen[i] = (&freezer{m, room}).value(v, deepestFrozen)
		}
	}
	return frozen
}

// after is the result of some steps.
func after(result Value, steps []*Step) Value {
	if steps == nil {
		return result
	}
	return mapped(result, func(v Value) Value {
		s, isSymbol := v.(*Symbol)
		if !isSymbol {
			return v
		}
		s = new(*s)
		s.steps = steps[:min(len(steps), mostCarried)]
		return s
	})
}

// compared notes a test of two values, of which either may be followed.
func (m *machine) compared(at *syntax.Node, left, right Value, rightKind StepKind) []*Step {
	steps := append(m.step(Step{Kind: Compared}, at, left, 0, right), m.step(Step{Kind: rightKind}, at, right, 1, left)...)
	m.tests = append(m.tests, steps...)
	return steps
}

// stepsOfCall is for a call that is about to be made, since that may let its arguments escape.
func (m *machine) stepsOfCall(c *invocation, callee Value) (steps []*Step) {
	if !m.follows || m.stepCount > mostSteps {
		return nil
	}
	arguments, name := c.all(), c.name
	if s, isSymbol := callee.(*Symbol); isSymbol && s.Root != Parameter {
		name = cmp.Or(s.LastName(), name)
	}
	if o, isObject := c.receiver.(*object); !isObject || o.kind == listObject {
		steps = m.step(Step{Kind: Called, Name: c.name}, c.at, c.receiver, 1, arguments...)
	}
	for i, argument := range arguments {
		isFollowed := false
		if eachStep(argument, deepestKey, func(*Step, string) { isFollowed = true }); !isFollowed {
			continue
		}
		others := slices.Delete(slices.Clone(arguments), i, i+1)
		if c.receiver != nil {
			others = slices.Insert(others, 0, c.receiver)
		}
		made := argument.place()
		isMadeHere := made != nil && made.File == c.at.File && made.Start >= c.at.Start && made.End <= c.at.End
		steps = append(steps, m.step(Step{Kind: Given, Name: name, IsMadeHere: isMadeHere, Beside: keysReadInto(arguments)}, c.at,
			argument, deepestKey, others...)...)
	}
	return steps
}

// afterCall leaves the result of the program's own function alone, since that has its steps already.
func (m *machine) afterCall(result Value, steps []*Step, isInside bool) Value {
	for _, step := range steps {
		step.IsInside = isInside
	}
	if isInside {
		return result
	}
	m.tests = append(m.tests, steps...)
	return after(result, steps)
}

// decides notes what the test of an If rests on: its value, and all that was tested while that was worked out.
func (m *machine) decides(n *syntax.Node, tested Value, mark int) {
	if !m.follows {
		return
	}
	own := m.step(Step{Kind: Tested}, n, tested, 0)
	for _, earlier := range m.tests[min(mark, len(m.tests)):] {
		if !slices.ContainsFunc(own, func(s *Step) bool { return s.Before == earlier }) {
			m.step(Step{Kind: Tested}, n, &Symbol{steps: []*Step{earlier}}, 0)
		}
	}
}

// fillWith is for an object that a library fills with the members of something unknown. A struct of Go takes them by its tags.
func (m *machine) fillWith(target Value, source *Symbol) {
	o, isObject := target.(*object)
	if !isObject {
		return
	}
	m.blur(o, source, nil)
	if o.class == nil {
		return
	}
	for _, field := range o.class.fields {
		if key, _, _ := strings.Cut(reflect.StructTag(field.Text()).Get("json"), ","); key != "" {
			member := m.memberOfSymbol(source, key, field)
			noteFallback(member)
			m.set(o.cell(field.Children[0].Text()), member)
		}
	}
}
