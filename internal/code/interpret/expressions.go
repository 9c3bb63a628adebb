package interpret

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
)

// eval is never nil. It takes nil, which is null.
func (m *machine) eval(n *syntax.Node) Value {
	if n == nil {
		return null(nil)
	}
	m.steps++
	v := m.compute(n)
	if v == nil {
		return null(n)
	}
	if s, isSymbol := v.(*Symbol); isSymbol && m.frame.equality != nil && s.piece().IsSame(m.frame.equality.unknown.piece()) {
		return m.frame.equality.known
	}
	return placed(v, n)
}

func (m *machine) all(nodes []*syntax.Node) []Value {
	values := make([]Value, len(nodes))
	for i, n := range nodes {
		values[i] = m.eval(n)
	}
	return values
}

func (m *machine) compute(n *syntax.Node) Value {
	if n.File.IsSample && (n.Kind == syntax.String || n.Kind == syntax.Constant || n.Kind == syntax.Template) {
		return lost(Missing, n, "the real file for "+filepath.Base(n.File.Path))
	}
	switch n.Kind {
	case syntax.Name:
		return m.name(n)
	case syntax.String:
		return m.watched(n, newText(n, n.Text()))
	case syntax.Constant:
		return &constant{located{n}, n.Text()}
	case syntax.Pattern:
		return &constant{located{n}, "/" + n.Text() + "/"}
	case syntax.Template:
		return m.concatenate(n, m.all(n.Children)...)
	case syntax.Add:
		return m.add(n)
	case syntax.Percent:
		return m.percent(n, m.eval(n.Children[0]), m.eval(n.Children[1]))
	case syntax.Object:
		return m.objectLiteral(n)
	case syntax.List:
		return m.listOf(m.elements(n, n.Children))
	case syntax.Member:
		return m.index(m.eval(n.Children[0]), m.key(n.Children[1]), n)
	case syntax.Call:
		return m.call(n)
	case syntax.Make:
		return m.makeValue(n)
	case syntax.Function:
		return m.closure(n)
	case syntax.Class:
		return m.defineClass(n)
	case syntax.Super:
		return m.super(n)
	case syntax.Decorated:
		return m.decorated(n)
	case syntax.Import:
		return m.imported(n, n.Text())
	case syntax.Address:
		return pointedAt(m.eval(n.Children[0]))
	case syntax.Copy:
		return m.copyOfStruct(m.eval(n.Children[0]), n.Has(syntax.IsPointer), deepCopy)
	case syntax.Or, syntax.Nullish:
		return m.fallback(n, m.eval(n.Children[0]), n.Kind == syntax.Nullish, func() Value { return m.eval(n.Children[1]) })
	case syntax.And:
		return m.and(n)
	case syntax.Not:
		return m.not(n)
	case syntax.Equal:
		return m.equal(n)
	case syntax.TypeOf:
		return m.typeOf(n)
	case syntax.Operator:
		return m.operator(n)
	default:
		return m.statement(n)
	}
}

func (m *machine) statement(n *syntax.Node) Value {
	f := m.frame
	switch n.Kind {
	case syntax.Block:
		return m.block(n)
	case syntax.If:
		return m.condition(n)
	case syntax.Assign:
		assigned := m.eval(n.Children[1])
		m.assign(n.Children[0], assigned)
		return assigned
	case syntax.Pair:
		return m.defineMember(n)
	case syntax.Delete:
		m.remove(n.Children[0])
	case syntax.Each:
		m.each(n)
	case syntax.Loop:
		m.loop(n)
	case syntax.Switch:
		m.until(n, &f.breaks, nil, func() { m.eval(n.Children[0]) })
	case syntax.Try:
		m.try(n)
	case syntax.Return:
		m.leave(f.returns, n, m.eval(n.Child(0)))
	case syntax.Throw:
		m.eval(n.Child(0))
		m.leave(nil, n, nil)
	case syntax.Break:
		m.leave(f.breaks, n, nil)
	case syntax.Continue:
		m.leave(f.continues, n, nil)
	case syntax.Link:
		m.link(n)
	case syntax.Export:
		if c := f.scope.find(n.Children[0].Text()); c != nil {
			f.scope.module.export(n.Text(), c)
		}
	case syntax.ExportAll:
		passedOn := m.eval(n.Children[0])
		f.scope.module.exports.parents = append(f.scope.module.exports.parents, passedOn)
	case syntax.Script:
		m.loadScript(n)
	default:
		return m.unknown(n)
	}
	return nil
}

func (m *machine) operator(n *syntax.Node) Value {
	operands := m.all(n.Children)
	if n.Text() == syntax.In && len(operands) == 2 {
		if holder, isSymbol := operands[1].(*Symbol); isSymbol {
			noteFallback(m.index(holder, operands[0], n))
		}
		searched := operands[1]
		if n.File.Language != syntax.Python {
			// JavaScript looks for a key, and so at none of the values.
			searched = computed(n, "")
		}
		return after(computed(n, "", operands...), m.compared(n, operands[0], searched, Searched))
	}
	if n.Text() == syntax.Slice && n.File.Language == syntax.Go {
		return after(computed(n, "", operands...), m.step(Step{Kind: Called, Name: syntax.Slice}, n, operands[0], 0))
	}
	return computed(n, "", operands...)
}

func (m *machine) unknown(n *syntax.Node) Value {
	values := m.all(n.Children)
	if n.Text() == syntax.Yield {
		m.frame.yielded = append(m.frame.yielded, values...)
	} else {
		m.escape(lost(Escaped, n, ""), values...)
	}
	return lost(Computed, n, n.Text())
}

func (m *machine) name(n *syntax.Node) Value {
	c := m.frame.scope.find(n.Text())
	if c == nil {
		return m.global(n)
	}
	unset := func() Value { return lost(Unset, n, strings.Split(n.Text(), syntax.HiddenMark)[0]) }
	v := settled(m.get(c))
	if v == nil {
		return unset()
	}
	// A way on which a variable is not declared would fail here.
	if there := where(v, func(option Value) bool { return option != nil }); there != nil {
		return there
	}
	return unset()
}

// key is that of a member. Only in a sample is it anything but its value.
func (m *machine) key(n *syntax.Node) Value {
	if n.Kind == syntax.String {
		return newText(n, n.Text())
	}
	return m.eval(n)
}

// add joins strings or lists. It takes a long sum in one step.
func (m *machine) add(n *syntax.Node) Value {
	var operands []*syntax.Node
	first := n
	for ; first.Kind == syntax.Add; first = first.Children[0] {
		operands = append(operands, first.Children[1])
	}
	operands = append(operands, first)
	slices.Reverse(operands)
	values := m.all(operands)
	isList := func(v Value) bool {
		list, isObject := optionsOf(v)[0].value.(*object)
		return isObject && list.kind == listObject
	}
	isNumber := func(v Value) bool {
		c, isConstant := v.(*constant)
		return isConstant && !isNull(c)
	}
	switch {
	case slices.ContainsFunc(values, isList):
		return m.joinLists(n, values...)
	case isNumber(values[0]) || (len(values) == 2 && isNumber(values[1])):
		return computed(n, "", values...)
	}
	return m.concatenate(n, values...)
}

func (m *machine) joinLists(at *syntax.Node, lists ...Value) *object {
	joined := &items{located: located{at}}
	for _, list := range lists {
		joined = joined.followedBy(m.itemsOf(list))
	}
	return m.listOf(joined)
}

// followedBy is sure of no element after one that only may be there.
func (l *items) followedBy(next *items) *items {
	if len(l.elements)+len(next.elements) > mostElements {
		return &items{l.located, l.elements, l.sure, lost(TooCostly, l.at, "")}
	}
	joined := &items{l.located, slices.Concat(l.elements, next.elements), l.sure, cmp.Or(l.rest, next.rest)}
	if l.isExact() {
		joined.sure += next.sure
	}
	return joined
}

func (m *machine) elements(at *syntax.Node, nodes []*syntax.Node) *items {
	content := &items{located: located{at}}
	for _, n := range nodes {
		if n != nil && n.Kind == syntax.Spread {
			content = content.followedBy(m.itemsOf(m.eval(n.Children[0])))
			continue
		}
		if content.isExact() {
			content.sure++
		}
		content.elements = append(content.elements, m.eval(n))
	}
	return content
}

func (m *machine) objectLiteral(n *syntax.Node) Value {
	o := m.newObject(n, plainObject)
	for _, part := range n.Children {
		if part.Kind == syntax.Spread {
			spread := m.eval(part.Children[0])
			if _, isConstant := spread.(*constant); isConstant && n.Has(syntax.MayBeNumber) {
				return computed(n, "")
			}
			m.copyInto(o, spread)
			continue
		}
		key, member := m.key(part.Children[0]), m.eval(part.Child(1))
		m.store(o, key, member, part.Child(1))
		if method, isFunction := member.(*function); isFunction && part.Child(1).Has(syntax.HasThis) {
			method.this = o
		}
	}
	return o
}

// copyInto spreads a value into an object. An unknown one may replace any member so far.
func (m *machine) copyInto(o *object, from Value) {
	m.forEach(o.at, likely(from), func(v Value) Value {
		source, isObject := v.(*object)
		switch {
		case !isObject:
			if _, isConstant := v.(*constant); !isConstant && !isBlank(v) {
				m.blur(o, asSymbol(v), nil)
			}
		case source != o:
			if rest := m.restOf(source); rest != nil {
				m.blur(o, rest, nil)
			}
			for key, member := range m.entries(source) {
				own := o.cell(key)
				m.set(own, mapped(m.throughGetter(member, source, o.at), func(v Value) Value { return cmp.Or(v, own.value) }))
			}
		}
		return nil
	})
}

// blur is for an object into which something unknown is written. A key with holes leaves those that it cannot be.
func (m *machine) blur(o *object, unknown *Symbol, key value.Shape) {
	for name, member := range m.entries(o) {
		if _, isFunction := member.(*function); !isFunction && (key == nil || key.MayBe(name)) {
			m.set(o.members[name], either(o.at, member, m.memberOfSymbol(unknown, name, nil)))
		}
	}
	m.set(&o.rest, unknown)
}
