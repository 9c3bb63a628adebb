package interpret

import (
	"cmp"
	"reflect"
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/pattern"
)

// readsVariable takes a name and a default.
func readsVariable(m *machine, c *invocation) Value {
	return mapped(likely(c.argument(0)), func(name Value) Value {
		known, isKnown := knownText(name)
		if !isKnown {
			return computed(c.at, "a key that is not known", name)
		}
		s, isSymbol := m.environmentVariable(known, c.at).(*Symbol)
		if fallback := c.named(1, "default"); isSymbol && !isBlank(fallback) {
			return m.withFallback(s, fallback)
		}
		return m.environmentVariable(known, c.at)
	})
}

func givesEnvironment(*machine, *invocation) Value { return &Symbol{Root: "process", Path: "env"} }

// validates is a schema's parse, which gives its input back. It may have added defaults.
func validates(m *machine, c *invocation) Value {
	schema, isSymbol := c.receiver.(*Symbol)
	if !isSymbol || !strings.HasPrefix(schema.Root, "zod") {
		return nil
	}
	checked := mapped(m.copyOf(c.at, c.argument(0), shallowCopy), func(v Value) Value {
		if o, isObject := v.(*object); isObject {
			m.set(&o.rest, lost(Returned, c.at, c.name))
		}
		return v
	})
	if !strings.HasPrefix(c.name, "safe") {
		return checked
	}
	result := m.newObject(c.at, plainObject)
	m.set(result.cell("data"), checked)
	m.set(&result.rest, lost(Returned, c.at, c.name))
	return result
}

// describesField is Field of pydantic, and field of dataclasses.
func describesField(m *machine, c *invocation) Value {
	description := m.newObject(c.at, fieldObject)
	if c.keywords != nil {
		m.copyInto(description, c.keywords)
	}
	if len(c.arguments) > 0 {
		m.set(description.cell("default"), c.arguments[0])
	}
	return description
}

// readSettings gives each field of pydantic's BaseSettings the environment variable of its name.
func (m *machine) readSettings(instance *object, c *invocation) {
	prefix := ""
	for _, holder := range []string{"model_config", "Config"} {
		if options, isOwn := m.inherited(instance, holder, instance.at, 0); isOwn {
			prefix, _ = knownText(m.member(options, "env_prefix", instance.at))
		}
	}
	instance.isFrozen = true
	for _, class := range slices.Backward(lineOf(instance)) {
		var names []string
		for _, field := range class.class.fields {
			names = append(names, field.Children[0].Text())
		}
		for name, member := range m.entries(class) {
			if _, isText := member.(*text); isText {
				names = append(names, name)
			}
		}
		for _, name := range names {
			m.set(instance.cell(name), m.setting(instance, prefix, name, c))
		}
	}
}

func (m *machine) setting(instance *object, prefix, name string, c *invocation) Value {
	if c.keywords != nil && m.get(c.keywords.cell(name)) != nil {
		return c.keywords.members[name].value
	}
	fallback, variableName := m.fieldDefault(instance, name), prefix+name
	declared, _ := m.inherited(instance, name, instance.at, 0)
	if description, isObject := declared.(*object); isObject && description.kind == fieldObject {
		for _, key := range []string{"env", "alias", "validation_alias"} {
			if alias, isKnown := knownText(m.get(description.cell(key))); isKnown {
				variableName = alias
			}
		}
	}
	if inner, isObject := fallback.(*object); isObject && inner.kind == instanceObject {
		return inner
	}
	read := variable(strings.ToUpper(variableName))
	if declared != nil {
		read.at = declared.place()
	}
	if isBlank(fallback) {
		return read
	}
	return m.withFallback(read, fallback)
}

// fillsFromTags is for a library of Go that reads each field of a struct from the variable in its tag.
func fillsFromTags(m *machine, c *invocation) Value {
	target, isObject := c.argument(len(c.arguments) - min(1, len(c.arguments))).(*object)
	if !isObject || target.class == nil {
		return nil
	}
	prefix, _ := knownText(c.argument(0))
	for _, field := range target.class.fields {
		tag, name := reflect.StructTag(field.Text()), field.Children[0].Text()
		own, _, _ := strings.Cut(cmp.Or(tag.Get("env"), tag.Get("envconfig")), ",")
		if own == "" || prefix != "" {
			m.escape(lost(Escaped, c.at, c.name), m.get(target.cell(name)))
			m.set(target.cell(name), lost(Escaped, c.at, c.name))
		} else {
			m.set(target.cell(name), placed(variable(own), field))
		}
	}
	return computed(c.at, c.name)
}

// The settings that a framework holds.
const (
	flaskSettings = "flask"
	nestSettings  = "nest"
	nuxtSettings  = "nuxt"
)

// frameworkSettings may have more than the program is seen to put there.
func (m *machine) frameworkSettings(name string, at *syntax.Node) *object {
	settings := m.sharedObject(name)
	if settings.rest.value == nil {
		settings.rest.value = lost(Unset, at, "the setting")
	}
	return settings
}

// loadsSettings is from_object of Flask's settings.
func loadsSettings(m *machine, c *invocation, settings *object) Value {
	source := c.argument(0)
	if name, isName := knownText(source); isName {
		dot := max(strings.LastIndexByte(name, '.'), 0)
		source = m.member(m.imported(c.at, name[:dot]), strings.TrimPrefix(name[dot:], "."), c.at)
	}
	m.forEach(c.at, likely(source), func(source Value) Value {
		o, isObject := source.(*object)
		if !isObject {
			m.blur(settings, asSymbol(source), nil)
			return nil
		}
		for _, holder := range slices.Backward(append([]*object{o}, lineOf(o)...)) {
			for key, member := range m.entries(holder) {
				m.set(settings.cell(key), member)
			}
		}
		return nil
	})
	return null(c.at)
}

// registersSettings is registerAs of NestJS.
func registersSettings(m *machine, c *invocation) Value {
	own := m.apply(c.argument(1), c.with())
	m.store(m.sharedObject(nestSettings), c.argument(0), own, c.at)
	return native(c.at, func(*invocation) Value { return m.newObject(c.at, plainObject) })
}

// loadsFactories is ConfigModule.forRoot of NestJS.
func loadsFactories(m *machine, c *invocation) Value {
	settings := m.sharedObject(nestSettings)
	for _, factory := range m.itemsOf(m.member(c.argument(0), "load", c.at)).elements {
		if s, isSymbol := factory.(*Symbol); isSymbol {
			settings.parents = append(settings.parents, s)
		} else {
			m.copyInto(settings, m.apply(factory, c.with()))
		}
	}
	return computed(c.at, c.name)
}

// readsNestSetting takes a path with dots, or else the name of an environment variable.
func readsNestSetting(m *machine, c *invocation) Value {
	return mapped(likely(c.argument(0)), func(key Value) Value {
		path, isKnown := knownText(key)
		if !isKnown || path == strings.ToUpper(path) {
			fallback := where(c.argument(1), func(v Value) bool { return !isObject(v) })
			return readsVariable(m, c.with(key, cmp.Or[Value](fallback, null(c.at))))
		}
		settings := m.sharedObject(nestSettings)
		first, _, _ := strings.Cut(path, ".")
		if m.get(settings.cell(first)) == nil && settings.parents == nil {
			return lost(Unset, c.at, "the setting")
		}
		var found Value = settings
		for name := range strings.SplitSeq(path, ".") {
			found = m.member(found, name, c.at)
		}
		return m.fallback(c.at, found, true, func() Value { return c.argument(1) })
	})
}

// definesNuxt lets a variable such as NUXT_PUBLIC_CLIENT_ID replace each value of the runtimeConfig.
func definesNuxt(m *machine, c *invocation) Value {
	var replaceable func(v Value, name string, depth int) Value
	replaceable = func(v Value, name string, depth int) Value {
		group, isObject := v.(*object)
		if s, isSymbol := v.(*Symbol); isSymbol && s.Root == Environment {
			return s
		} else if !isObject || group.kind != plainObject || depth == 0 {
			return m.withFallback(variable(name), v)
		}
		copied := m.newObject(group.at, plainObject)
		for key, member := range m.entries(group) {
			own := strings.ToUpper(wordBoundary().ReplaceAllString(key, "${1}_$2"))
			m.set(copied.cell(key), replaceable(member, name+"_"+own, depth-1))
		}
		return copied
	}
	const deepest = 4
	settings := replaceable(m.member(c.argument(0), "runtimeConfig", c.at), "NUXT", deepest)
	m.set(m.sharedObject(nuxtSettings).cell(nuxtSettings), settings)
	return c.argument(0)
}

var wordBoundary = pattern.Lazy(`([a-z\d])([A-Z])`)

func readsNuxt(m *machine, _ *invocation) Value {
	return m.get(m.sharedObject(nuxtSettings).cell(nuxtSettings))
}
