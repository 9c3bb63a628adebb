package interpret

import (
	"strconv"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
)

// Value is a *text, a *constant, a *Symbol, an *object, a *function or a *choice. The elements of a list are an *items.
// A nil Value is a variable or a member that is not there.
type Value interface {
	// place is where it was made. It may be nil.
	place() *syntax.Node
}

type located struct{ at *syntax.Node }

func (l located) place() *syntax.Node { return l.at }

// text is a string that is not just one hole.
type text struct {
	located
	shape value.Shape
	// event is nil unless the string is watched.
	event *Text
}

func newText(at *syntax.Node, known string) *text {
	if known == "" {
		return &text{located: located{at}}
	}
	return &text{located: located{at}, shape: value.Shape{{Text: known}}}
}

// constant is a number, or syntax.True, False or Null.
type constant struct {
	located
	text string
}

func null(at *syntax.Node) *constant { return &constant{located{at}, syntax.Null} }

func boolean(at *syntax.Node, truth bool) *constant {
	return &constant{located{at}, strconv.FormatBool(truth)}
}

func isNull(v Value) bool {
	c, isConstant := v.(*constant)
	return v == nil || (isConstant && c.text == syntax.Null)
}

// knownText is a string with no hole.
func knownText(v Value) (known string, isKnown bool) {
	t, isText := v.(*text)
	if !isText || len(t.shape) > 1 {
		return "", false
	}
	return t.shape.Prefix(), true
}

// isBlank reports null, false and the empty string.
func isBlank(v Value) bool {
	known, isKnown := knownText(v)
	c, isConstant := v.(*constant)
	return isNull(v) || (isKnown && known == "") || (isConstant && c.text == syntax.False)
}

// objectKind tells the objects that behave in a way of their own.
type objectKind uint8

const (
	plainObject objectKind = iota
	listObject
	classObject
	instanceObject
	moduleObject
	urlObject
	queryObject
	builderObject
	// A fieldObject describes a field of a data class.
	fieldObject
)

// object is anything that can change.
type object struct {
	located
	kind    objectKind
	born    int
	members map[string]*cell
	// keys lists the members in the order in which they came.
	keys []string
	// rest holds a Symbol if the object may have other members. items is for a list.
	rest, items cell
	// parents give the members that it lacks: its class, its bases, or the modules that it passes on.
	parents []Value
	// class is for a class, and for an instance of one.
	class *class
	// module is for a module.
	module *module
	// isFrozen holds when no library changes it.
	isFrozen bool
	// hasMethodRun holds once a framework has called one of its methods, and so may have given it more members.
	hasMethodRun bool
	// isStruct holds for one of Go, and isPointedAt once the code may hold it by a pointer.
	isStruct, isPointedAt bool
	// standsFor is the receiver, if this is what "super" gives.
	standsFor *object
	// These are for a URL or a query.
	isWrittenOut, isBeingWritten bool
}

// items is what a list holds at one time.
type items struct {
	located
	elements []Value
	// sure counts the first elements, which it certainly has. The others it may have.
	sure int
	// rest is nil unless it may have more.
	rest *Symbol
}

func (l *items) isExact() bool { return l.rest == nil && l.sure == len(l.elements) }

// closure is a function with the variables around it.
type closure struct {
	node  *syntax.Node
	scope *scope
	// madeIn is the context that made it, and owner the class that defines it.
	madeIn *Context
	owner  *object
	// isCalled holds once the program itself has called it, and hasRun once it has run in any way.
	isCalled, hasRun bool
	// isCallback holds once it has run as one.
	isCallback, isDecorated bool
}

// function has a closure, or else is native.
type function struct {
	located
	*closure
	this   Value
	native func(*invocation) Value
}

func native(at *syntax.Node, run func(*invocation) Value) *function {
	return &function{located: located{at}, native: run}
}

// isSame reports two values that no later code can tell apart.
func isSame(a, b Value) bool {
	switch one := a.(type) {
	case *text:
		other, isText := b.(*text)
		return isText && one.shape.Equal(other.shape)
	case *constant:
		other, isConstant := b.(*constant)
		return isConstant && one.text == other.text
	case *Symbol:
		other, isSymbol := b.(*Symbol)
		return isSymbol && one.isLike(other)
	case *function:
		other, isFunction := b.(*function)
		return isFunction && one.native == nil && one.closure == other.closure && one.this == other.this || a == b
	}
	return a == b
}
