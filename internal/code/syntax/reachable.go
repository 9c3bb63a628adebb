package syntax

import "slices"

// Reachable reports the code that may run when a function of some files is called. It goes by names: a function is
// reached when any code that is reached has its name. That takes in calls which only a framework makes.
func Reachable(files []*File, entryName string) map[*Node]bool {
	r := reach{reached: map[*Node]bool{}, named: map[string]bool{}, waiting: map[string][]*Node{}}
	for _, name := range []string{entryName, "", Constructor, FieldSetter, "init"} {
		r.named[name] = true
	}
	for _, file := range files {
		r.queue = append(r.queue, file.Root)
	}
	for ; len(r.queue) > 0; r.queue = r.queue[1:] {
		r.queue[0].Walk(r.visit)
	}
	return r.reached
}

type reach struct {
	reached map[*Node]bool
	named   map[string]bool
	// waiting holds the functions whose names no reached code has yet.
	waiting map[string][]*Node
	queue   []*Node
}

func (r *reach) visit(n *Node) bool {
	switch {
	case n.Kind == Function && !r.named[n.Text()]:
		r.waiting[n.Text()] = append(r.waiting[n.Text()], n)
		return false
	case n.Kind == Assign && n.Children[1].Kind == Function:
		// A definition names its own function, which is no use of it.
		r.queue = append(r.queue, n.Children[1])
		return false
	case n.Kind == Export && n.Text() == n.Children[0].Text(), isExportList(n):
		return false
	case n.Kind == Decorated:
		r.name(n.Children[0].Text())
	case n.Kind == Link:
		// The code may know an import by another name.
		if n.Text() != n.Children[0].LastName() {
			r.name(n.Children[0].LastName())
		}
		return false
	}
	r.name(n.LastName())
	r.reached[n] = true
	return true
}

func (r *reach) name(name string) {
	if !r.named[name] {
		r.named[name], r.queue = true, append(r.queue, r.waiting[name]...)
	}
}

func isExportList(n *Node) bool {
	isName := func(pair *Node) bool { return pair.Kind == Pair && pair.Children[1].Kind == Name }
	return n.Kind == Assign && n.Children[0].LastName() == "exports" && n.Children[1].Kind == Object &&
		!slices.ContainsFunc(n.Children[1].Children, func(pair *Node) bool { return !isName(pair) })
}
