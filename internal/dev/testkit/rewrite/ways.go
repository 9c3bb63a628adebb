package rewrite

import (
	"bytes"
	"fmt"
	"path"
	"regexp"
	"strconv"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/project"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
)

// moveValues puts a reference in place of each value, and gives their definitions. Both formats take a name.
func (s *source) moveValues(reference, definition string) string {
	var definitions strings.Builder
	for i, n := range s.values {
		name := s.prefix + "Value" + strconv.Itoa(i)
		s.edits = append(s.edits, edit{n.Span(), strings.ReplaceAll(reference, "NAME", name)})
		definitions.WriteString(strings.NewReplacer("NAME", name, "VALUE", s.textOf(n)).Replace(definition))
	}
	return definitions.String()
}

func (s *source) isImported(name string) bool {
	return regexp.MustCompile(`\b` + name + `\b`).MatchString(regexp.MustCompile(`"[^"]*"`).ReplaceAllString(s.imports, ""))
}

// aliases gives each value and each imported callee a second name.
func (s *source) aliases() string {
	added := s.moveValues("NAMEAgain", s.choose("const NAME = VALUE, NAMEAgain = NAME;\n", "NAME = VALUE\nNAMEAgain = NAME\n"))
	for i, call := range s.calls {
		root, _, _ := strings.Cut(s.textOf(call.Children[0]), ".")
		if name := s.prefix + "Of" + strconv.Itoa(i); s.isImported(root) {
			s.edits = append(s.edits, edit{syntax.Span{Start: int(call.Start), End: int(call.Start) + len(root)}, name})
			added += s.choose("const ", "") + name + " = " + root + "\n"
		}
	}
	return added
}

func (s *source) settingsObject() string {
	members := s.moveValues(s.prefix+s.choose(".inner.NAME", `['inner']['NAME']`), s.choose("NAME: VALUE, ", "'NAME': VALUE, "))
	return s.choose("const ", "") + s.prefix + ` = { "inner": { ` + members + "} }\n"
}

// wrappers sends each call through a function of its own. With an owner, they are methods of that, by an indentation.
func (s *source) wrappers(owner, export string) string {
	var definitions strings.Builder
	for i, call := range s.calls {
		name, callee := s.prefix+"Call"+strconv.Itoa(i), s.textOf(call.Children[0])
		at := syntax.Span{Start: int(call.Start), End: int(call.Children[0].End) + len("(")}
		var parameters, arguments []string
		replacement := owner + name + "("
		if root, rest, hasDot := strings.Cut(callee, "."); !s.isImported(root) {
			parameters, replacement, callee = []string{"target"}, replacement+root+", ", "target"
			if hasDot {
				callee += "." + rest
			}
		}
		if bytes.HasSuffix(s.Text[:at.Start], []byte("new ")) {
			at.Start, callee = at.Start-len("new "), "new "+callee
		}
		for j, argument := range call.Children[1:] {
			if own := "given" + strconv.Itoa(j); argument.Kind == syntax.Keyword {
				parameters, arguments = append(parameters, argument.Text()), append(arguments, argument.Text()+"="+argument.Text())
			} else {
				parameters, arguments = append(parameters, own), append(arguments, own)
			}
		}
		format := s.choose(export+"function %s(%s) { return %s(%s); }\n", "def %s(%s):\n    return %s(%s)\n")
		if owner != "" {
			format = s.choose("%s(%s) { return %s(%s); }\n", "    def %s(self, %s):\n        return %s(%s)\n")
		}
		s.edits = append(s.edits, edit{at, replacement})
		fmt.Fprintf(&definitions, format, name, strings.Join(parameters, ", "), callee, strings.Join(arguments, ", "))
	}
	return definitions.String()
}

// class keeps the values in an object that a subclass is given and has getters for, and makes the calls its methods.
func (s *source) class() string {
	const instance = "classInstance"
	fields := s.moveValues(instance+".NAME", s.choose("this.NAME = VALUE;\n", "        self.NAME = VALUE\n"))
	var getters strings.Builder
	for i := range s.values {
		fmt.Fprintf(&getters, s.choose("get %[1]s() { return this.held.%[1]s; }\n",
			"    @property\n    def %[1]s(self):\n        return self.held.%[1]s\n"), s.prefix+"Value"+strconv.Itoa(i))
	}
	return fmt.Sprintf(s.choose(`class Held { constructor() { %s } }
class Keeper { constructor(held) { this.held = held; } %s }
class Caller extends Keeper { %s }
const %s = new Caller(new Held());
`, `class Held:
    def __init__(self):
        pass
%s
class Keeper:
    def __init__(self, held):
        self.held = held
%s
class Caller(Keeper):
    pass
%s
%s = Caller(Held())
`), fields, getters.String(), s.wrappers(instance+".", ""), instance)
}

// otherFiles moves the values into one file, and the calls into another.
func (s *source) otherFiles() map[string]string {
	extension := path.Ext(s.Path)
	stem := strings.TrimSuffix(s.Path, extension)
	values := s.choose(
		"",
		"import os\n",
	) + s.moveValues(
		"fileValues.NAME",
		s.choose("export const NAME = VALUE;\n", "NAME = VALUE\n"),
	)
	calls := s.imports + s.wrappers("", "export ")
	var names []string
	for i := range s.calls {
		names = append(names, s.prefix+"Call"+strconv.Itoa(i))
	}
	module := path.Base(stem)
	if s.isPython && path.Base(s.Path) == project.PackageFile {
		return nil
	}
	files := s.with(s.choose(
		fmt.Sprintf(
			"import * as fileValues from \"./%s_values\";\nimport { %s } from \"./%[1]s_calls\";\n",
			module,
			strings.Join(names, ", "),
		),
		fmt.Sprintf("import %s_values as fileValues\nfrom %[1]s_calls import *\n", module),
	))
	files[stem+"_values"+extension], files[stem+"_calls"+extension] = values, calls
	return files
}
