package interpret

import (
	"cmp"
	"slices"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
)

// class is what a class has beside its members.
type class struct {
	node   *syntax.Node
	object *object
	// fields lists the Pairs that declare one with a type.
	fields []*syntax.Node
	scope  *scope
	// isMade holds once the program itself has made an instance of it, or of a subclass.
	isMade bool
	// instance is the one that a framework would inject. It may be nil.
	instance *object
}

// ownerName is the variable that holds the class of the method at hand.
const ownerName = "class#"

func (m *machine) defineClass(n *syntax.Node) *object {
	o := m.newObject(n, classObject)
	o.class, o.parents = &class{node: n, object: o, scope: m.frame.scope}, m.all(n.Children[0].Children)
	outer := m.frame.scope
	m.frame.scope = &scope{parent: outer, module: outer.module, class: o}
	m.all(n.Children[1:])
	m.frame.scope = outer
	if m.roots.admits(n.Children[0]) {
		m.addRoot(&root{class: o})
	}
	return o
}

func (m *machine) defineMember(pair *syntax.Node) Value {
	o := m.frame.scope.class
	if o == nil {
		return nil
	}
	if pair.Has(syntax.IsField) {
		o.class.fields = append(o.class.fields, pair)
	}
	// A field of Go gets its zero anew in each value.
	if pair.Child(1) == nil || pair.File.Language == syntax.Go {
		return nil
	}
	key, member := m.key(pair.Children[0]), m.eval(pair.Children[1])
	if name, isKnown := knownText(key); isKnown {
		m.set(o.cell(name), member)
	}
	return member
}

// lineOf lists the program's own classes that an object inherits from, the nearest first.
func lineOf(o *object) (classes []*object) {
	const longest = 16
	for queue := slices.Clone(o.parents); len(queue) > 0 && len(classes) < longest; queue = queue[1:] {
		if class, isObject := queue[0].(*object); isObject && class.kind == classObject && !slices.Contains(classes, class) {
			classes, queue = append(classes, class), append(queue, class.parents...)
		}
	}
	return classes
}

// libraryBase is nil for a class that extends only the program's own.
func (c *class) libraryBase() *Symbol {
	for _, own := range append([]*object{c.object}, lineOf(c.object)...) {
		for _, base := range own.parents {
			if s, isSymbol := base.(*Symbol); isSymbol {
				return s
			}
		}
	}
	return nil
}

func (c *class) isSettings() bool {
	base := c.libraryBase()
	return base != nil && base.LastName() == "BaseSettings"
}

func (m *machine) newInstance(class *object, at *syntax.Node) *object {
	instance := m.newObject(at, instanceObject)
	instance.class, instance.parents = class.class, []Value{class}
	return instance
}

func (m *machine) instantiate(class *object, c *invocation) Value {
	if class.at.File.Language == syntax.Go {
		// It is a conversion.
		return c.argument(0)
	}
	instance := m.newInstance(class, c.at)
	m.noteMade(instance)
	m.construct(instance, c)
	m.followedCall = c.at
	return instance
}

func (m *machine) noteMade(instance *object) {
	for _, class := range lineOf(instance) {
		class.class.isMade = true
	}
	instance.class.instance = cmp.Or(instance.class.instance, instance)
	m.addMethods(instance, false)
}

// instanceOf is the one instance that a framework makes of a class.
func (m *machine) instanceOf(class *object) *object {
	if class.class.instance != nil {
		return class.class.instance
	}
	instance := m.newInstance(class, class.at)
	class.class.instance = instance
	for _, base := range lineOf(class) {
		base.class.isMade = true
	}
	m.addMethods(instance, true)
	m.activateAlone(&activation{root: &root{class: class}, context: &Context{Class: class.at}, body: func() {
		instance.born, instance.rest.born, m.frame.scope = m.clock, m.clock, class.class.scope
		m.construct(instance, &invocation{})
		for _, key := range instance.keys {
			m.openToTemplate(instance.members[key], key, 1)
		}
	}})
	return instance
}

// construct takes an invocation with no place for an instance that is made outside the program.
func (m *machine) construct(instance *object, c *invocation) {
	line := lineOf(instance)
	run := func(method Value, c *invocation) {
		if f, isFunction := method.(*function); isFunction && f.native == nil && c.at == nil {
			m.enter(f.boundTo(instance), c)
		} else if isFunction {
			m.apply(f.boundTo(instance), c)
		}
	}
	for _, class := range slices.Backward(line) {
		if setter := class.members[syntax.FieldSetter]; setter != nil {
			run(setter.value, &invocation{at: c.at})
		}
	}
	constructor, isOwn := m.inherited(instance, syntax.Constructor, instance.at, 0)
	if instance.class.isSettings() {
		m.readSettings(instance, c)
	}
	switch base := instance.class.libraryBase(); {
	case isOwn:
		run(constructor, c)
	case instance.class.isSettings():
	case slices.ContainsFunc(line, func(class *object) bool { return class.class.fields != nil }):
		m.fillFields(instance, c)
	case base != nil && c.at != nil:
		instance.parents = append(instance.parents, m.callLibrary(base, c))
	}
	if finish, hasOne := m.inherited(instance, "__post_init__", instance.at, 0); hasOne {
		run(finish, &invocation{at: c.at})
	}
}

// fillFields is the constructor of a data class.
func (m *machine) fillFields(instance *object, c *invocation) {
	position := 0
	for _, class := range slices.Backward(lineOf(instance)) {
		for _, field := range class.class.fields {
			name := field.Children[0].Text()
			given := c.named(position, name)
			switch isGiven := position < len(c.arguments) || (c.keywords != nil && m.get(c.keywords.cell(name)) != nil); {
			case c.at == nil:
				given = &Symbol{Root: Parameter, Path: name, Source: &Source{
					Cause: Passed, At: field, Subject: name, Function: &Context{Class: class.at},
				}}
			case isGiven, c.rest != nil:
			case c.keywords != nil && m.restOf(c.keywords) != nil:
				given = m.memberOfSymbol(m.restOf(c.keywords), name, nil)
			default:
				given = m.fieldDefault(instance, name)
			}
			m.set(instance.cell(name), given)
			position++
		}
	}
}

// fieldDefault is nil for a field that has none.
func (m *machine) fieldDefault(instance *object, name string) Value {
	declared, isOwn := m.inherited(instance, name, instance.at, 0)
	description, isObject := declared.(*object)
	switch {
	case !isOwn:
		return nil
	case !isObject || description.kind != fieldObject:
		return declared
	case m.get(description.cell("default_factory")) != nil:
		return m.apply(description.members["default_factory"].value, &invocation{at: description.at})
	}
	return m.get(description.cell("default"))
}

// super has the members of the bases of the method's class, and binds them to the receiver.
func (m *machine) super(n *syntax.Node) Value {
	owner, this := m.frame.scope.find(ownerName), m.frame.scope.find("this")
	if owner == nil || this == nil {
		return lost(Computed, n, "super")
	}
	class, _ := owner.value.(*object)
	receiver, isObject := this.value.(*object)
	if !isObject {
		return lost(Computed, n, "super")
	}
	view := m.newObject(n, instanceObject)
	view.parents, view.standsFor = class.parents, receiver
	return view
}

// callBase is super(...) in JavaScript.
func (m *machine) callBase(super Value, c *invocation) Value {
	view, isObject := super.(*object)
	if !isObject {
		return m.apply(super, c)
	}
	if constructor, isOwn := m.inherited(view, syntax.Constructor, c.at, 0); isOwn {
		return m.apply(m.throughGetter(constructor, view, c.at), c)
	}
	if instance := view.standsFor; instance.class != nil && instance.class.libraryBase() != nil {
		instance.parents = append(slices.Clip(instance.parents), m.callLibrary(instance.class.libraryBase(), c))
	}
	return nil
}
