package interpret

import (
	"iter"
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
)

// The roots of symbols that are neither a library nor something global, such as "window".
const (
	// Environment has a variable's name as its path.
	Environment = "env"
	// Parameter has the name of a function's parameter first in its path.
	Parameter = "parameter"
	// Request is the one that a server answers. Its path "origin" is the scheme and the host that it came to.
	Request = "request"
)

// Symbol is a value from outside what is read. The result of signIn() from "auth" has the root "auth" and the path
// "signIn()". One that has no name has no root. It is the origin of each hole in a recorded value.
type Symbol struct {
	located
	Root, Path string
	// Source is nil for an environment variable, a global and a library, which are the same wherever they are read.
	Source *Source
	// Names lists the variables and parameters that it has been through.
	Names []string
	// Fallbacks are what the code takes if this environment variable is not set.
	Fallbacks []*value.Value
	// Change is what the code does to the text of this environment variable. It may be nil.
	Change func(value.Shape) (changed value.Shape, isKnown bool)
	// Guards has one entry for each alternative, if it stands for a choice. Any may be nil.
	Guards []*Guard

	// guard and equality may be set if it is the result of a test, encodes if it is JSON, and read if it is a watched member.
	guard    *Guard
	equality *equality
	encodes  Value
	read     *Read
	// steps has the last of each followed member that it was made of.
	steps []*Step
}

// Cause is why a value is unknown.
type Cause uint8

// The causes, with what the Subject of their Source is.
const (
	// Computed is the result of an operator or a function that is not modelled, which is the subject.
	Computed Cause = iota
	// Passed is a parameter of a function that nothing in view calls.
	Passed
	// Returned is a library's result, or what that passes to a callback. The subject is the function.
	Returned
	// Escaped was handed to a function that may change it.
	Escaped
	// NotRead is in modules that were not read.
	NotRead
	// Missing is in a module that is not there, or that does not parse.
	Missing
	// Unset is a variable or a member that nothing in view sets.
	Unset
	// Varies has too many values, or is changed in a loop.
	Varies
	// Optional is no loss: a list has each of its elements only on some ways.
	Optional
	// TooCostly lies beyond the bounds on the work.
	TooCostly
)

// Source is where a value was lost.
type Source struct {
	Cause   Cause
	At      *syntax.Node
	Subject string
	// From is the symbol that it was computed from, or the function that returned it. It may be nil.
	From *Symbol
	// Given is the first unknown argument of that function. It may be nil.
	Given *Symbol
	// Call is set for the result of a watched call.
	Call *Call
	// Modules is for NotRead, and Function for Passed.
	Modules  []string
	Function *Context

	// neverComes holds for the result of a function that always throws.
	neverComes bool
}

// IsSame makes a Symbol a value.Origin. Two calls of one function may give two values.
func (s *Symbol) IsSame(other value.Origin) bool {
	symbol, isSymbol := other.(*Symbol)
	return isSymbol && s.Source == symbol.Source && (s == symbol || (s.Change == nil && symbol.Change == nil))
}

// isLike is true of two results of one call in the code too.
func (s *Symbol) isLike(other *Symbol) bool {
	if s.Root != other.Root || s.Path != other.Path || s.guard != other.guard || !slices.Equal(s.steps, other.steps) {
		return false
	}
	isCall := s.Source != nil && other.Source != nil && (s.Source.Call != nil || other.Source.Call != nil)
	return s.IsSame(other) || (s.Source != nil && other.Source != nil && !isCall && s.Source.At == other.Source.At)
}

// SymbolOf is the one behind a hole. It is never nil.
func SymbolOf(hole value.Piece) *Symbol {
	if s, isSymbol := hole.Origin.(*Symbol); isSymbol {
		return s
	}
	return &Symbol{Root: hole.Address, Path: hole.Attribute}
}

func (s *Symbol) piece() value.Piece {
	return value.Piece{Address: s.Root, Attribute: s.Path, Origin: s}
}

// At is where the code reads it. It may be nil.
func (s *Symbol) At() *syntax.Node { return s.at }

// Name is the root and the path, without the brackets of calls, and without "window".
func (s *Symbol) Name() string {
	name := strings.TrimSuffix(s.Root+"."+strings.ReplaceAll(s.Path, "()", ""), ".")
	return strings.TrimPrefix(name, "window.")
}

// LastName is the last word of its name.
func (s *Symbol) LastName() string {
	name := s.Name()
	return name[strings.LastIndexAny(name, "./")+1:]
}

// Key is the last name in its path.
func (s *Symbol) Key() string { return s.Path[strings.LastIndexByte(s.Path, '.')+1:] }

// Lineage yields the symbol, and each that it was computed from.
func (s *Symbol) Lineage() iter.Seq[*Symbol] {
	return func(yield func(*Symbol) bool) {
		const longest = 20
		for count := 0; s != nil && count < longest && yield(s) && s.Source != nil; count++ {
			s = s.Source.From
		}
	}
}

// ComesThrough reports a symbol of which one that it was computed from, or an argument on the way, matches.
func (s *Symbol) ComesThrough(matches func(*Symbol) bool) bool {
	const mostVisits = 60
	queue := []*Symbol{s}
	for i := 0; i < min(len(queue), mostVisits); i++ {
		if matches(queue[i]) {
			return true
		}
		if source := queue[i].Source; source != nil {
			for _, next := range []*Symbol{source.From, source.Given} {
				if next != nil && !slices.Contains(queue, next) {
					queue = append(queue, next)
				}
			}
		}
	}
	return false
}

func lost(cause Cause, at *syntax.Node, subject string) *Symbol {
	return &Symbol{Source: &Source{Cause: cause, At: at, Subject: subject}}
}

// computed is unknown for the reason of its first unknown input, since that may yet be followed.
func computed(at *syntax.Node, subject string, inputs ...Value) *Symbol {
	result := lost(Computed, at, subject)
	result.steps = carried(inputs...)
	for _, input := range inputs {
		if from := holeIn(input); from != nil {
			if from.Source != nil {
				result.Source = new(*from.Source)
				result.Source.Call, result.Source.neverComes = nil, false
			}
			result.Source.From = from
			break
		}
	}
	return result
}

// holeIn is nil for a value that is known.
func holeIn(v Value) *Symbol {
	switch unknown := v.(type) {
	case *Symbol:
		return unknown
	case *choice:
		for _, o := range unknown.options {
			if hole := holeIn(o.value); hole != nil {
				return hole
			}
		}
	case *text:
		if i := slices.IndexFunc(unknown.shape, value.Piece.IsHole); i >= 0 {
			return SymbolOf(unknown.shape[i])
		}
	}
	return nil
}

// longestPath ends a chain of members that a loop or a recursion makes.
const longestPath = 200

func (s *Symbol) extended(suffix string) *Symbol {
	if len(s.Path)+len(suffix) > longestPath {
		return computed(s.at, "", s)
	}
	return &Symbol{Root: s.Root, Path: strings.TrimPrefix(s.Path+suffix, "."), Source: s.Source, steps: s.steps}
}

func variable(name string) *Symbol { return &Symbol{Root: Environment, Path: name} }

// placed gives a value that has no place yet that of the expression which yields it.
func placed(v Value, at *syntax.Node) Value {
	if s, isSymbol := v.(*Symbol); isSymbol && s.at == nil {
		s = new(*s)
		s.at = at
		return s
	}
	return v
}

// named notes a name that the code has for an unknown value. A finding on that stands where it is used next.
func named(v Value, name string) Value {
	const mostNames = 6
	s, isSymbol := v.(*Symbol)
	if !isSymbol || s.Source == nil {
		return v
	}
	s = new(*s)
	name, _, _ = strings.Cut(name, syntax.HiddenMark)
	s.at, s.Names = nil, append(slices.Clip(s.Names[max(0, len(s.Names)-mostNames):]), name)
	return s
}
