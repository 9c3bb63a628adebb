package app

import (
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2"
	"github.com/tidwall/gjson"
	"github.com/tidwall/jsonc"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/fspath"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/pattern"
)

// scriptOrItsSource finds a module of JavaScript by its path. For one in build output it finds what that is built from.
func (t *Tree) scriptOrItsSource(path string) string {
	relative, _ := filepath.Rel(t.project.Root, path) // both are absolute
	parts := strings.Split(filepath.ToSlash(relative), "/")
	output := slices.IndexFunc(parts[:len(parts)-1], func(name string) bool { return name != ".." && isBuilt(name) })
	if output < 0 || parts[0] == ".." {
		return t.project.Script(path)
	}
	home, built := filepath.Join(t.project.Root, filepath.Join(parts[:output]...)), strings.Join(parts[output+1:], "/")
	rootDir := gjson.GetBytes(jsonc.ToJSON(t.project.Text(filepath.Join(home, "tsconfig.json"))), "compilerOptions.rootDir").Str
	for _, source := range slices.Concat(t.entryPoints(home, built), []string{filepath.Join(rootDir, built), "src/" + built}) {
		if found := t.project.Script(filepath.Join(home, source)); found != "" {
			return found
		}
	}
	// A bundler often makes dist/NAME/index.js of src/handlers/NAME.ts.
	name := filepath.Base(built)
	if slices.Contains(commonModules, name) {
		name = filepath.Base(filepath.Dir(built))
	}
	var named []string
	for _, stem := range slices.Concat(t.index().filesNamed[name], t.index().foldersNamed[name]) {
		if found := t.project.Script(stem); found != "" && fspath.IsWithin(home, stem) && !slices.Contains(named, found) {
			named = append(named, found)
		}
	}
	if len(named) == 1 {
		return named[0]
	}
	return t.project.Script(path)
}

// bundling finds a bundler's command with one entry point.
var bundling = pattern.Lazy(`\b(?:esbuild|ncc build|tsup|bun build)\s+(?:-\S+\s+)*([\w./-]+\.[cm]?[jt]s)\s+(-[^&|;]*)`)

// entryPoints lists those that the scripts of a package bundle into a file.
func (t *Tree) entryPoints(home, built string) (entries []string) {
	for _, script := range gjson.GetBytes(t.project.Text(filepath.Join(home, "package.json")), "scripts").ForEach {
		for _, match := range bundling().FindAllStringSubmatch(script.Str, -1) {
			isIndex := strings.HasPrefix(match[0], "ncc") && filepath.Base(built) == "index" &&
				strings.Contains(match[2], path.Dir(built))
			if isIndex || strings.Contains(match[2], "/"+built+".") {
				entries = append(entries, match[1])
			}
		}
	}
	return entries
}

// addInline makes known a file that Terraform's source holds.
func (t *Tree) addInline(path, text string, at hcl.Range) {
	if t.inline[path] = at; string(t.project.Inline[path]) != text {
		t.project.Inline[path] = []byte(text)
		t.listing.Add(path)
		t.hasNewCode = true
	}
}

// WrittenAt is where Terraform's source holds the text of a file that is not on the disk.
func (a *Application) WrittenAt(path string) (at hcl.Range, isInline bool) {
	at, isInline = a.tree.inline[path]
	return at, isInline
}
