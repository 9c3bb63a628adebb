package project

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/python"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/fspath"
)

// ScanImports lists what a text may import, without parsing it. It errs toward too much.
func ScanImports(text string, language syntax.Language) (modules []string) {
	if language == syntax.Python {
		return scanPython(text)
	}
	if language == syntax.Go {
		text, _, _ = strings.Cut(text, "\nfunc ")
	}
	for _, quote := range []string{`"`, "'"} {
		for at := 0; ; {
			distance := strings.Index(text[at:], quote)
			if distance < 0 {
				break
			}
			before := text[:at+distance]
			if at += distance + 1; language != syntax.Go && !isBeforeModule(before) {
				continue
			}
			if length := strings.IndexAny(text[at:], "\"'\n ?"); length > 0 {
				modules = append(modules, strings.Clone(text[at:at+length]))
			}
		}
	}
	return modules
}

func isBeforeModule(text string) bool {
	for text != "" && (text[len(text)-1] <= ' ' || text[len(text)-1] == '(') {
		text = text[:len(text)-1]
	}
	return strings.HasSuffix(text, "from") || strings.HasSuffix(text, "import") || strings.HasSuffix(text, "require") ||
		strings.HasSuffix(text, "src=")
}

func scanPython(text string) (modules []string) {
	for rest := text; ; {
		before, after, isFound := strings.Cut(rest, "import ")
		if rest = after; !isFound {
			return modules
		}
		lead := strings.Fields(before[strings.LastIndexAny(before, "\r\n")+1:])
		isFrom := len(lead) == 2 && lead[0] == "from"
		if isFrom {
			modules = append(modules, strings.Clone(lead[1]))
		} else if len(lead) > 0 {
			continue
		}
		end := "\r\n#"
		if strings.HasPrefix(after, "(") {
			end = ")"
		}
		if length := strings.IndexAny(after, end); length >= 0 {
			after, rest = after[:length], after[length:]
		}
		for item := range strings.SplitSeq(strings.TrimPrefix(after, "("), ",") {
			if words := strings.Fields(item); len(words) > 0 && isFrom {
				modules = append(modules, python.Submodule(lead[1], words[0]))
			} else if len(words) > 0 {
				modules = append(modules, strings.Clone(words[0]))
			}
		}
	}
}

// importIndex holds what each file may import.
type importIndex struct {
	imports map[string][]string
	// byName lists the imports that end in a name. It is made when it is first needed, as homes is.
	byName map[string][]oneImport
	homes  map[string][]string
}

type oneImport struct{ from, module string }

// NoteImports takes what ScanImports has found in a file.
func (p *Project) NoteImports(path string, modules []string) {
	p.index.imports[path], p.index.byName, p.index.homes = modules, nil, nil
}

// packagesNamed lists the folders that hold an outermost package of Python with a name.
func (x *importIndex) packagesNamed(name string) []string {
	if x.homes == nil {
		x.homes = map[string][]string{}
		for path := range x.imports {
			home := filepath.Dir(filepath.Dir(path))
			if _, isInner := x.imports[filepath.Join(home, PackageFile)]; filepath.Base(path) == PackageFile && !isInner {
				x.homes[nameOf(path)] = append(x.homes[nameOf(path)], home)
			}
		}
	}
	return x.homes[name]
}

// nameOf is the word by which a path or an import is known, whatever its extension or alias.
func nameOf(path string) string {
	name, _, _ := strings.Cut(filepath.Base(path), ".")
	if name == "index" || name == "__init__" {
		name = filepath.Base(filepath.Dir(path))
	}
	return strings.TrimLeft(name, "@~#$")
}

func nameOfImport(from, module string) string {
	if syntax.LanguageOf(from) == syntax.Python {
		name := strings.TrimLeft(module, ".")
		if last := name[strings.LastIndexByte(name, '.')+1:]; last != "" && last != "index" && last != "__init__" {
			return last
		}
		dots := max(len(module)-len(name)-1, 0)
		return nameOf(filepath.Join(filepath.Dir(from), strings.Repeat("../", dots), strings.ReplaceAll(name, ".", "/")))
	}
	if strings.HasPrefix(module, ".") {
		module = filepath.Join(filepath.Dir(from), module)
	}
	return nameOf(module)
}

// namesOf lists the last words of the imports that may lead to a module.
func (p *Project) namesOf(module string) []string {
	names := []string{nameOf(module)}
	if syntax.LanguageOf(module) == syntax.Python {
		return append(names, nameOfImport(module, djangoSettings))
	}
	for name, home := range p.Packages() {
		if fspath.IsWithin(home, module) {
			names = append(names, nameOf(name))
		}
	}
	p.upwards(filepath.Dir(module), func(base string) string {
		for _, a := range p.aliasesIn(base) {
			if !strings.Contains(a.pattern, "*") {
				names = append(names, nameOf(a.pattern))
			}
		}
		return ""
	})
	return names
}

// Importers lists the files that import a module, in order.
func (p *Project) Importers(module string) (importers []string) {
	if p.index.byName == nil {
		p.index.byName = map[string][]oneImport{}
		for from, modules := range p.index.imports {
			for _, imported := range modules {
				name := nameOfImport(from, imported)
				p.index.byName[name] = append(p.index.byName[name], oneImport{from, imported})
			}
		}
	}
	for _, name := range p.namesOf(module) {
		for _, candidate := range p.index.byName[name] {
			if p.Resolve(candidate.from, candidate.module) == module {
				importers = append(importers, candidate.from)
			}
		}
	}
	slices.Sort(importers)
	return slices.Compact(importers)
}

// Imported lists the project's own modules that a module may import.
func (p *Project) Imported(module string) (modules []string) {
	for _, path := range p.PathsOf(module) {
		if _, isNoted := p.index.imports[path]; !isNoted {
			p.index.imports[path] = ScanImports(string(p.Text(path)), syntax.LanguageOf(path))
		}
		for _, imported := range p.index.imports[path] {
			if found := p.Resolve(path, imported); found != "" {
				modules = append(modules, found)
			}
		}
	}
	return modules
}

// Closure lists a module, and all of the project's own that it imports at any depth.
func (p *Project) Closure(entry string) []string {
	modules, isSeen := []string{entry}, map[string]bool{entry: true}
	for i := 0; i < len(modules); i++ {
		for _, imported := range p.Imported(modules[i]) {
			if !isSeen[imported] {
				modules, isSeen[imported] = append(modules, imported), true
			}
		}
	}
	return modules
}
