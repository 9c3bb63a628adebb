package interpret

import (
	"cmp"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/project"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/fspath"
)

// write makes a project of some files, by their names and texts. All are read.
func write(t testing.TB, namesAndTexts ...string) Program {
	t.Helper()
	dir := fspath.RealPath(t.TempDir())
	program := Program{HasCaller: map[*syntax.Node]bool{}, Project: project.New(dir), Watch: watchingProbes}
	for pair := range slices.Chunk(namesAndTexts, 2) {
		path := filepath.Join(dir, pair[0])
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o700), os.WriteFile(path, []byte(pair[1]), 0o600)); err != nil {
			t.Fatal(err)
		}
		if filepath.Base(path) == "package.json" {
			program.Project.Manifests = append(program.Project.Manifests, path)
		}
		isModule := syntax.LanguageOf(path) != syntax.Other || pair[0] == "data.json"
		if module := project.ModuleOf(path); isModule && !slices.Contains(program.Modules, module) {
			program.Modules = append(program.Modules, module)
		}
	}
	return program
}

var watchingProbes = Watch{
	Follows: func(*Symbol) bool { return true },
	Travels: func(*Symbol) bool { return false },
	Fills:   func(*Symbol) (int, string) { return 0, "" },
	Library: func(module string) bool { return module == "lib" },
	Call:    func(_ *Symbol, name string) bool { return name == "probe" },
	Read:    func(*Symbol) bool { return true },
	Key:     func(key string) bool { return key == "Authorization" },
	Sign:    func(text string) bool { return text == "sign" },
	Text:    func(text string) bool { return strings.Contains(text, "client_id=") },
}

// probed gives the argument of each call of probe, or the problem of a file.
func probed(t *testing.T, namesAndTexts ...string) string {
	t.Helper()
	program := write(t, namesAndTexts...)
	result := Run(program)
	for repeats := 0; result.IsPolluted && repeats < 2; repeats++ {
		result = Run(program)
	}
	var found []string
	for _, call := range result.Calls {
		if text := describe(call.Arguments[0]); !slices.Contains(found, text) {
			found = append(found, text)
		}
	}
	for _, file := range program.Project.FilesOf(program.Modules[0]) {
		if file.Root == nil {
			return file.Problem
		}
	}
	return strings.Join(found, " and ")
}

func describe(v *value.Value) string {
	var parts []string
	certain := cmp.Or(v.Hints().Certain, v)
	for key, member := range v.Members() {
		parts = append(parts, key+": "+describe(member))
	}
	for _, element := range v.Elements() {
		parts = append(parts, describe(element))
	}
	if certain != v {
		parts = append(parts, "more")
	}
	switch {
	case v.IsNull():
		return "null"
	case v.Hints().Encodes != nil:
		return "JSON of " + describe(v.Hints().Encodes)
	case certain.IsMapping():
		return "{" + strings.Join(parts, ", ") + "}"
	case certain.IsSequence():
		return "[" + strings.Join(parts, ", ") + "]"
	}
	if len(v.Alternatives()) == 0 || SymbolOf(v.Shape()[0]).Guards == nil {
		parts = []string{v.Shape().String()}
	}
	for _, alternative := range v.Alternatives() {
		parts = append(parts, describe(alternative))
	}
	return strings.Join(parts, " or ")
}
