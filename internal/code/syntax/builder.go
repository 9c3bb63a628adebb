package syntax

import (
	"slices"
	"strings"
)

// Span is a part of a file's text, by its offsets.
type Span struct{ Start, End int }

// Span is where the node is written.
func (n *Node) Span() Span { return Span{int(n.Start), int(n.End)} }

// Builder makes the nodes of one file.
type Builder struct {
	File *File
	// locals holds the names that each function under way has declared so far.
	locals [][]string
	// numbers gives that of each text so far.
	numbers map[string]int32
	// The nodes stay while the parser's garbage goes, so they are cut from blocks of their own.
	spareNodes    []Node
	spareChildren []*Node
}

// Leaf makes a node with a text. Its span grows to hold any children.
func (b *Builder) Leaf(kind Kind, at Span, text string, children ...*Node) *Node {
	for _, child := range children {
		switch {
		case child == nil || child.End == 0:
		case at.End == 0:
			at = child.Span()
		default:
			at = Span{min(at.Start, int(child.Start)), max(at.End, int(child.End))}
		}
	}
	const nodesInBlock, childrenInBlock = 85, 63
	if len(b.spareNodes) == 0 {
		b.spareNodes = make([]Node, nodesInBlock)
	}
	if len(b.spareChildren) < len(children) {
		b.spareChildren = make([]*Node, max(childrenInBlock, len(children)))
	}
	n, count := &b.spareNodes[0], copy(b.spareChildren, children)
	n.Kind, n.text, n.Children, n.File = kind, b.numberOf(text), b.spareChildren[:count:count], b.File
	n.Start, n.End = int32(at.Start), int32(at.End) //nolint:gosec // MaxFileSize bounds them
	b.spareNodes, b.spareChildren = b.spareNodes[1:], b.spareChildren[count:]
	return n
}

func (b *Builder) numberOf(text string) int32 {
	if b.numbers == nil {
		b.numbers = map[string]int32{"": 0}
	}
	if _, isKnown := b.numbers[text]; !isKnown {
		number := b.File.addText(text)
		b.numbers[b.File.texts[number-1]] = number
	}
	return b.numbers[text]
}

// Node makes one that spans its children.
func (b *Builder) Node(kind Kind, children ...*Node) *Node {
	return b.Leaf(kind, Span{}, "", children...)
}

// At makes one that spans a part of the text and its children.
func (b *Builder) At(kind Kind, at Span, children ...*Node) *Node {
	return b.Leaf(kind, at, "", children...)
}

// Member makes one whose key is a name.
func (b *Builder) Member(object *Node, at Span, key string) *Node {
	return b.Node(Member, object, b.Leaf(String, at, key))
}

// Assign also names a function or a class after its target, if it has no name yet.
func (b *Builder) Assign(target, assigned *Node) *Node {
	NameAfter(assigned, target.LastName())
	return b.Node(Assign, target, assigned)
}

// NameAfter names a function or a class that has no name yet. It takes nil.
func NameAfter(n *Node, name string) {
	if n != nil && (n.Kind == Function || n.Kind == Class) && n.Text() == "" {
		n.SetText(name)
	}
}

// Import also lists the module in the file.
func (b *Builder) Import(at Span, module string) *Node {
	b.File.Imports = append(b.File.Imports, strings.Clone(module))
	return b.Leaf(Import, at, module)
}

// Declare adds a variable to the innermost function.
func (b *Builder) Declare(name string) {
	last := len(b.locals) - 1
	b.locals[last] = append(b.locals[last], name)
}

// DeclareInFile adds a variable to the outermost one.
func (b *Builder) DeclareInFile(name string) { b.locals[0] = append(b.locals[0], name) }

// NoteReassigned takes a variable that is assigned where it is not declared.
func (b *Builder) NoteReassigned(name string) {
	if b.File.Reassigned == nil {
		b.File.Reassigned = map[string]bool{}
	}
	b.File.Reassigned[name] = true
}

// Reassign is Assign for a target whose variables are declared elsewhere.
func (b *Builder) Reassign(target, assigned *Node) *Node {
	for _, name := range NamesIn(target) {
		b.NoteReassigned(name.Text())
	}
	return b.Assign(target, assigned)
}

// DeclareAll declares each name of a target, and returns that.
func (b *Builder) DeclareAll(target *Node) *Node {
	for _, name := range NamesIn(target) {
		b.Declare(name.Text())
	}
	return target
}

// NamesIn lists the variables that a target assigns. It takes nil.
func NamesIn(target *Node) (names []*Node) {
	switch {
	case target == nil:
	case target.Kind == Name:
		return []*Node{target}
	case target.Kind == Pair:
		return NamesIn(target.Children[1])
	case target.Kind == Default:
		return NamesIn(target.Children[0])
	case target.Kind == Object, target.Kind == List, target.Kind == Spread:
		for _, part := range target.Children {
			names = append(names, NamesIn(part)...)
		}
	}
	return names
}

// Function makes one that has all which is declared while its parts are made.
func (b *Builder) Function(at Span, name string, parts func() (parameters []*Node, body *Node)) *Node {
	b.locals = append(b.locals, nil)
	parameters, body := parts()
	last := len(b.locals) - 1
	slices.Sort(b.locals[last])
	for i := 1; i < len(b.locals[last]); i++ {
		if b.locals[last][i] == b.locals[last][i-1] {
			b.NoteReassigned(b.locals[last][i])
		}
	}
	head := b.Leaf(Locals, Span{}, strings.Join(slices.Compact(b.locals[last]), " "), parameters...)
	b.locals = b.locals[:last]
	return b.Leaf(Function, at, name, head, body)
}

// Reread is the present value of the target of an operator such as +=. A target with calls in it is not run twice.
func (b *Builder) Reread(target *Node) *Node {
	part := target
	for part.Kind == Member && len(part.Children[1].Children) == 0 {
		part = part.Children[0]
	}
	if part.Kind != Name {
		return b.At(Operator, target.Span())
	}
	return target
}

// Case is one branch of several. It has no test if it is the default.
type Case struct{ Test, Body *Node }

// Choose makes a chain of conditions. The first case whose test holds is taken.
func (b *Builder) Choose(cases []Case) (chain *Node) {
	if i := slices.IndexFunc(cases, func(c Case) bool { return c.Test == nil }); i >= 0 {
		chain = cases[i].Body
	}
	for _, c := range slices.Backward(cases) {
		if c.Test != nil {
			chain = b.Node(If, c.Test, c.Body, chain)
		}
	}
	return chain
}
