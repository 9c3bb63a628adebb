package interpret

import (
	"iter"
	"slices"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
)

// cell is a variable or a member.
type cell struct {
	value Value
	// born is the time at which it, or its object, was made.
	born int
	// isFinal holds for a variable that keeps its first value.
	isFinal bool
	// reader is the last activation that has used it.
	reader *activation
}

// heap can take back what a branch has changed. Time passes with each branch.
type heap struct {
	clock int
	// A change to a cell that is older than the barrier goes into the journal. A younger one belongs to the branch.
	barrier int
	journal []change
}

type change struct {
	cell          *cell
	before, after Value
}

// point is a time that the heap can go back to.
type point struct{ mark, time, barrier int }

func (h *heap) now() point {
	h.clock++
	return point{len(h.journal), h.clock, h.barrier}
}

func (m *machine) get(c *cell) Value {
	if c.born < m.run.start && c.reader != m.run && (!c.isFinal || c.value == nil) {
		c.reader, m.run.seen = m.run, append(m.run.seen, change{cell: c, after: c.value})
	}
	return c.value
}

func (m *machine) set(c *cell, v Value) {
	if c.value == v {
		return
	}
	if c.born < m.barrier {
		m.journal = append(m.journal, change{cell: c, before: c.value})
	}
	c.value, c.reader = v, m.run
}

// changesSince lists each cell in the journal once.
func (m *machine) changesSince(mark int) (changes []change) {
	if mark == len(m.journal) {
		return nil
	}
	m.steps += len(m.journal) - mark
	isSeen := make(map[*cell]bool, len(m.journal)-mark)
	for _, entry := range m.journal[mark:] {
		if !isSeen[entry.cell] {
			isSeen[entry.cell], changes = true, append(changes, change{entry.cell, entry.before, entry.cell.value})
		}
	}
	return changes
}

// undo takes back the changes to the cells that are older than a time, and lists them.
func (m *machine) undo(mark, time int) []change {
	changes := slices.DeleteFunc(m.changesSince(mark), func(c change) bool { return c.cell.born >= time })
	for _, c := range changes {
		c.cell.value = c.before
	}
	m.journal = m.journal[:mark]
	return changes
}

// outcome is how one way through some code has ended.
type outcome struct {
	option
	changes []change
	// time is when it ended, and at the statement that ended it, if any.
	time int
	at   *syntax.Node
}

// merge gives each cell one of the values that it has in some outcomes, and returns one of their results.
func (m *machine) merge(at *syntax.Node, outcomes []outcome) Value {
	var changed []change
	var after map[*cell][]option
	results := make([]option, len(outcomes))
	for i, o := range outcomes {
		results[i] = o.option
		for _, c := range o.changes {
			if after == nil {
				after = map[*cell][]option{}
			}
			if after[c.cell] == nil {
				changed = append(changed, c)
				for _, other := range outcomes {
					after[c.cell] = append(after[c.cell], option{c.before, other.guard, other.isUnlikely && isBlank(c.before)})
				}
				m.steps += len(outcomes)
			}
			after[c.cell][i] = option{value: c.after, guard: o.guard}
		}
	}
	for _, c := range changed {
		var options []option
		for i, o := range after[c.cell] {
			if c.cell.born <= outcomes[i].time {
				options = append(options, o)
			}
		}
		m.set(c.cell, oneOf(at, options...))
	}
	return oneOf(at, results...)
}

func (m *machine) newObject(at *syntax.Node, kind objectKind) *object {
	return &object{located: located{at}, kind: kind, born: m.clock, rest: cell{born: m.clock}, items: cell{born: m.clock}}
}

func (m *machine) newList(at *syntax.Node, elements ...Value) *object {
	return m.listOf(&items{located{at}, elements, len(elements), nil})
}

func (m *machine) listOf(content *items) *object {
	list := m.newObject(content.at, listObject)
	list.items.value = content
	return list
}

// cell makes one for a member that is not there, so that a read of it is noticed if it is set later.
func (o *object) cell(key string) *cell {
	if o.members[key] == nil {
		o.adopt(key, &cell{born: o.born})
	}
	return o.members[key]
}

func (o *object) adopt(key string, c *cell) {
	if o.members == nil {
		o.members = map[string]*cell{}
	}
	if o.members[key] == nil {
		o.keys = append(o.keys, key)
	}
	o.members[key] = c
}

// restOf is nil for an object whose members are all known.
func (m *machine) restOf(o *object) *Symbol { return holeIn(m.get(&o.rest)) }

// itemsOf takes any value. Of one that is no list, the elements are unknown.
func (m *machine) itemsOf(v Value) *items {
	var merged *items
	for _, o := range optionsOf(likely(v)) {
		var own *items
		if list, isObject := o.value.(*object); isObject && list.kind == listObject {
			own, _ = m.get(&list.items).(*items)
		} else if isNull(o.value) {
			own = &items{}
		}
		if own == nil {
			own = &items{located: located{o.value.place()}, rest: asSymbol(o.value)}
		}
		if merged == nil {
			merged = own
		} else {
			merged = merged.mergedWith(own)
		}
	}
	return merged
}

func asSymbol(v Value) *Symbol {
	if s, isSymbol := v.(*Symbol); isSymbol {
		return s
	}
	return computed(v.place(), "", v)
}

// entries yields the members that an object has of its own.
func (m *machine) entries(o *object) iter.Seq2[string, Value] {
	return func(yield func(string, Value) bool) {
		m.steps += len(o.keys)
		for _, key := range o.keys {
			if member := m.get(o.members[key]); member != nil && !yield(key, member) {
				return
			}
		}
	}
}

// sharedObject is older than all code.
func (m *machine) sharedObject(name string) *object {
	if m.shared[name] == nil {
		m.shared[name] = &object{isFrozen: true}
	}
	return m.shared[name]
}
