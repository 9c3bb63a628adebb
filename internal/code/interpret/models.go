package interpret

import (
	"slices"
	"strings"
	"sync"
)

// effect is what a call does. It is nil where the model does not fit, and the call is then one of an unknown library.
type effect func(*machine, *invocation) Value

// model is one row of what the languages and their usual libraries do.
type model struct {
	// names has spaces between them. Each is a module and a path, a global, or "*." and the name of any method.
	names string
	does  effect
	// example is code whose last line is an expression, and gives its value as the test writes it.
	example, gives string
}

// modelGroup is the rows from one source.
type modelGroup struct {
	source string
	// file is the name under which its examples are read.
	file string
	// modules lists those that it models. No file of the project hides one.
	modules string
	rows    []model
}

type modelIndex struct {
	byName  map[string][]effect
	modules map[string]bool
}

// models is set in init, since the effects call back into the machine that uses it.
var models func() modelIndex

func init() {
	models = sync.OnceValue(func() modelIndex {
		index := modelIndex{map[string][]effect{}, map[string]bool{}}
		for _, group := range modelGroups() {
			for module := range strings.FieldsSeq(group.modules) {
				index.modules[module] = true
			}
			for _, row := range group.rows {
				for name := range strings.FieldsSeq(row.names) {
					index.byName[name] = append(index.byName[name], row.does)
				}
			}
		}
		return index
	})
}

func modelGroups() []modelGroup {
	return slices.Concat(javaScriptModels(), pythonModels(), goModels(), frameworkModels())
}

// Calls that only read their arguments: those of loggers, of a server's answer, and of tests of a value.
var (
	harmlessMethods = strings.Fields(`log debug info warn warning error exception critical trace verbose fatal
		json send render redirect status emit dispatch next navigate push
		Printf Println Print Infof Errorf Warnf Debugf Fatalf Info Error Warn Debug Sprint Sprintln`)
	harmlessRoots = strings.Fields(`console Array Object Number Boolean Error Buffer Date Math Reflect print len isinstance
		hasattr repr bool type any all sorted enumerate zip logging react vue svelte log log/slog fmt errors`)
)

func isHarmless(callee *Symbol, c *invocation) bool {
	if callee.Root == "Object" || callee.Root == "Reflect" {
		// These have the few functions that change an object.
		return !strings.HasPrefix(c.name, "define") && !strings.HasPrefix(c.name, "set") && c.name != "deleteProperty"
	}
	if strings.HasPrefix(c.name, "Fprint") || strings.Contains(c.name, "Scan") {
		return false
	}
	return (c.receiver != nil && slices.Contains(harmlessMethods, c.name)) || slices.Contains(harmlessRoots, callee.Root) ||
		strings.HasSuffix(c.name, "Error") || strings.HasSuffix(c.name, "Exception")
}
