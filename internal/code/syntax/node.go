// Package syntax is the neutral form of a program, which is the same for all languages.
//
// A construct that has no kind of its own becomes Unknown, and all that it mentions escapes. So a language is safe to
// read before it is complete.
package syntax

import (
	"slices"

	"github.com/hashicorp/hcl/v2"
)

// Kind is the sort of a node.
type Kind uint8

// The expressions, with what their Text and Children hold. A child in brackets may be nil.
const (
	// Unknown is anything else, and may change its children.
	Unknown Kind = iota
	// Operator is arithmetic or the like. It changes nothing.
	Operator
	Name
	// String has its escapes decoded.
	String
	// Constant is a number, or True, False or Null.
	Constant
	// Pattern is a regular expression.
	Pattern
	// Template joins its children into a string. Add is +, and Percent is %.
	Template
	Add
	Percent
	// Object has Pairs and Spreads, and List has values and Spreads. Either may be the target of an Assign.
	Object
	List
	// Pair has a key and a [value].
	Pair
	Spread
	// Default has a target, and the value that it gets in place of nothing.
	Default
	// Member has an object and a key.
	Member
	// Call has what is called, and then the arguments. Making an instance is a call too.
	Call
	// Keyword is an argument with a name. With no name, it passes each member of an object as one.
	Keyword
	// Address is a pointer to its child, which a callee may assign. Copy is a copy of its child, if that is a struct.
	Address
	Copy
	// Make has a [type], and an Object or a List with the fields of a new value of that.
	Make
	// Function has its Locals, its body and the [type] of its result.
	Function
	// Parameter has a target, a [default] and a [type].
	Parameter
	// Locals has the names that a function declares, with spaces between them, and its Parameters.
	Locals
	// Class has a List of its bases, and then statements. A Pair among those defines a member.
	Class
	Super
	// Decorated has a function or a class, and then its decorators from the innermost.
	Decorated
	// Assign has a target and a value. Delete has a target.
	Assign
	Delete
	Or
	And
	// Nullish is the second child where the first is null.
	Nullish
	Not
	Equal
	TypeOf
	// Import is the module that Text names.
	Import
)

// The statements. A Block has the value of its last child, and an If that of its branch.
const (
	Block Kind = iota + Import + 1
	// If has a test, a branch and [another].
	If
	// Each has a target, a list and a body. Loop has a [test] and a body.
	Each
	Loop
	// Switch has a body, which a Break ends.
	Switch
	// Try has a body, a [handler] and a [last part].
	Try
	// Return and Throw have a [value].
	Return
	Throw
	Break
	Continue
	// Link makes the variable Text the very one that its child, a Member of an Import, names.
	Link
	// Export offers its child, a Name, as Text. ExportAll offers all that its child, an Import, does.
	Export
	ExportAll
	// Script loads a file into a page, whose scripts share their variables.
	Script
)

// The texts of a Constant that is no number.
const (
	True  = "true"
	False = "false"
	Null  = "null"
)

// Flags tell more of a node.
type Flags uint16

// The flags, with the kinds that they are for.
const (
	// IsElement is for a Call that JSX makes. Its first argument has the properties, and the others are its children.
	IsElement Flags = 1 << iota
	// HasThis is for a Function whose receiver is "this". TakesReceiver is for one that has it as its first parameter.
	HasThis
	TakesReceiver
	// IsGetter is for a Function that runs when its member is read.
	IsGetter
	// IsStatic is for a Function that is called on its class.
	IsStatic
	// IsRest is for a Parameter that takes all further arguments, and IsKeywordRest for one that takes their names too.
	IsRest
	IsKeywordRest
	// IsPointer is for a Parameter that is one, and for a Copy of what one points at.
	IsPointer
	// IsInjected is for a Parameter whose default says what a framework passes.
	IsInjected
	// IsField is for a Pair in a Class that declares a field with a type.
	IsField
	// IsEmbedded is for such a field whose own members count as those of the class.
	IsEmbedded
	// MayBeNumber is for an Object that is one only if it spreads objects.
	MayBeNumber
	// IsResults is for a List of the several results of a function of Go.
	IsResults
	// GivesKeys is for an Each whose target is a List of a key and a value.
	GivesKeys
	// CatchesMissingKey is for a Try.
	CatchesMissingKey
	// IsGlobal is for a Pattern that replaces each match.
	IsGlobal
)

// The names of the members that run when an instance is made.
const (
	Constructor = "constructor"
	// FieldSetter gives the fields of a class of JavaScript their first values.
	FieldSetter = "#fields"
)

// SetterPrefix begins the key of a function that runs when its member is assigned.
const SetterPrefix = "set "

// Yield is the text of an Unknown that makes its function a generator, and Slice that of a key which picks a part.
const (
	Yield = "yield"
	Slice = "slice"
)

// In is the text of an Operator that tests whether its second child has its first.
const In = "in"

// Assert is the text of an Operator that throws unless its child holds.
const Assert = "assert"

// HiddenMark sets apart what a lowering has added to a name.
const HiddenMark = "#"

// Node is a piece of code.
type Node struct {
	Kind  Kind
	Flags Flags
	// Start and End are offsets in the file's text.
	Start, End int32
	// text counts from 1 in those of the file. A large program has millions of nodes, and few different texts.
	text     int32
	Children []*Node
	File     *File
}

// Text is a name or a value, as the kind says.
func (n *Node) Text() string {
	if n.text == 0 {
		return ""
	}
	return n.File.texts[n.text-1]
}

// SetText is for a lowering.
func (n *Node) SetText(text string) { n.text = n.File.addText(text) }

// Has reports a flag.
func (n *Node) Has(flag Flags) bool { return n.Flags&flag != 0 }

// With sets flags, and returns the node.
func (n *Node) With(flags Flags) *Node {
	n.Flags |= flags
	return n
}

// Child is nil if there is no such child.
func (n *Node) Child(i int) *Node {
	if i >= len(n.Children) {
		return nil
	}
	return n.Children[i]
}

// Walk visits a node, and its children if visit returns true. It takes nil.
func (n *Node) Walk(visit func(*Node) bool) {
	if n != nil && visit(n) {
		for _, child := range n.Children {
			child.Walk(visit)
		}
	}
}

// Contains reports a node that matches, at or below this one. It takes nil.
func (n *Node) Contains(matches func(*Node) bool) bool {
	return n != nil && (matches(n) || slices.ContainsFunc(n.Children, func(child *Node) bool { return child.Contains(matches) }))
}

// Last is the statement that a Block ends in. Any other node is its own. It takes nil.
func (n *Node) Last() *Node {
	for n != nil && n.Kind == Block && len(n.Children) > 0 {
		n = n.Children[len(n.Children)-1]
	}
	return n
}

// LastName is the name that a Name or a Member ends in, or "". It takes nil.
func (n *Node) LastName() string {
	switch {
	case n == nil:
	case n.Kind == Name:
		return n.Text()
	case n.Kind == Member && n.Children[1].Kind == String:
		return n.Children[1].Text()
	}
	return ""
}

// Head is the name of what a Call calls, which is where a finding on the call stands. Any other node is its own head.
func (n *Node) Head() *Node {
	if n.Kind != Call {
		return n
	}
	if callee := n.Children[0]; callee.Kind == Member {
		return callee.Children[1]
	}
	return n.Children[0]
}

// Parameters is for a Function.
func (n *Node) Parameters() []*Node { return n.Children[0].Children }

// Locals is for a Function.
func (n *Node) Locals() string { return n.Children[0].Text() }

// Body is for a Function.
func (n *Node) Body() *Node { return n.Children[1] }

// ResultType is for a Function. It may be nil.
func (n *Node) ResultType() *Node { return n.Child(2) }

// Range is where the node is written.
func (n *Node) Range() hcl.Range { return n.File.RangeOf(int(n.Start), int(n.End)) }
