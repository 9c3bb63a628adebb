package project

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/mod/modfile"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/pattern"
)

// PackageFile is that of a package of Python. A package need not have it.
const PackageFile = "__init__.py"

// PythonModule finds a module or a package by its path without an extension.
func (p *Project) PythonModule(path string) string {
	switch inner := filepath.Join(path, PackageFile); {
	case p.has(inner) && !p.IsDependency(path):
		return inner
	case p.has(path + ".py"):
		return path + ".py"
	}
	return ""
}

// namespace finds a folder of Python that has no PackageFile.
func (p *Project) namespace(path string) string {
	isPython := func(name string) bool { return syntax.LanguageOf(name) == syntax.Python }
	if slices.ContainsFunc(p.namesIn(path), isPython) && !p.IsDependency(path) {
		return filepath.Join(path, PackageFile)
	}
	return ""
}

func (p *Project) resolvePython(dir, module string) string {
	name := strings.TrimLeft(module, ".")
	path := strings.ReplaceAll(name, ".", "/")
	if dots := len(module) - len(name); dots > 0 {
		path = filepath.Join(dir, strings.Repeat("../", dots-1), path)
		return cmp.Or(p.PythonModule(path), p.namespace(path))
	}
	if module == djangoSettings {
		return p.upwards(dir, p.settingsOfDjango)
	}
	top, _, _ := strings.Cut(name, ".")
	for _, find := range []func(string) string{p.PythonModule, p.namespace} {
		found := p.upwards(dir, func(base string) string {
			// The folder of a package is not searched, only the one around it.
			if p.IsDependency(filepath.Join(base, top)) || (base != dir && p.has(filepath.Join(base, PackageFile)) &&
				p.has(filepath.Join(filepath.Dir(base), PackageFile))) {
				return ""
			}
			return cmp.Or(find(filepath.Join(base, path)), find(filepath.Join(base, "src", path)))
		})
		if found != "" {
			return found
		}
	}
	if homes := p.index.packagesNamed(top); len(homes) == 1 {
		// It is a layer, or a package of the same repository that is installed.
		return p.PythonModule(filepath.Join(homes[0], path))
	}
	return ""
}

const djangoSettings = "django.conf.settings"

var settingsVariable = pattern.Lazy(`DJANGO_SETTINGS_MODULE["'],\s*["']([\w.]+)`)

// settingsOfDjango takes those for production, if manage.py names those for development.
func (p *Project) settingsOfDjango(dir string) string {
	match := settingsVariable().FindSubmatch(p.Text(filepath.Join(dir, "manage.py")))
	if match == nil {
		return ""
	}
	path := filepath.Join(dir, strings.ReplaceAll(string(match[1]), ".", "/"))
	if name := filepath.Base(path); strings.Contains(name, "dev") || strings.Contains(name, "local") {
		beside := filepath.Dir(path)
		return cmp.Or(p.PythonModule(filepath.Join(beside, "production")), p.PythonModule(filepath.Join(beside, "prod")))
	}
	return p.PythonModule(path)
}

// resolveGo knows the module that a file is in, and those that this replaces by folders.
func (p *Project) resolveGo(dir, importPath string) string {
	return p.upwards(dir, func(base string) string {
		file, err := modfile.Parse("go.mod", p.Text(filepath.Join(base, "go.mod")), nil)
		if err != nil || file.Module == nil {
			return ""
		}
		homes := []*modfile.Replace{{Old: file.Module.Mod}}
		for _, home := range append(homes, file.Replace...) {
			rest, isInside := strings.CutPrefix(importPath+"/", home.Old.Path+"/")
			if found := filepath.Join(base, home.New.Path, rest); isInside && home.New.Version == "" && p.PathsOf(found) != nil {
				return found
			}
		}
		return ""
	})
}
