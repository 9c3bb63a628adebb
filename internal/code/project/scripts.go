package project

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"github.com/tidwall/gjson"
	"github.com/tidwall/jsonc"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/fspath"
)

var scriptEndings = []string{
	"", ".ts", ".tsx", ".js", ".jsx", ".mjs", ".cjs", ".mts", ".json", "/index.ts", "/index.tsx", "/index.js", "/index.jsx",
	"/index.mjs",
}

// Script finds a file of JavaScript by a path that may lack its extension, or have the one that it gets when compiled.
func (p *Project) Script(path string) string {
	stems := []string{path}
	if extension := filepath.Ext(path); extension == ".js" || extension == ".mjs" || extension == ".jsx" {
		stems = append(stems, strings.TrimSuffix(path, extension))
	}
	for _, stem := range stems {
		for _, ending := range scriptEndings {
			found := filepath.FromSlash(stem + ending)
			if language := syntax.LanguageOf(found); language != syntax.Python && language != syntax.Go && p.has(found) {
				return found
			}
		}
	}
	return ""
}

var sampleEndings = []string{".example", ".sample", ".template"}

// sampleOf finds the file that people copy to make one which is missing.
func (p *Project) sampleOf(path string) string {
	stem, extension := path, ""
	if syntax.LanguageOf(path) == syntax.JavaScript || filepath.Ext(path) == ".json" {
		stem, extension = strings.TrimSuffix(path, filepath.Ext(path)), filepath.Ext(path)
	}
	for _, word := range sampleEndings {
		if found := p.Script(stem + word + extension); found != "" {
			return found
		}
	}
	return ""
}

// usualAliases are those that the templates of frameworks set up, with the folders that they stand for.
var usualAliases = [][2]string{{"@/", ""}, {"~/", ""}, {"$lib/", "lib"}, {"src/", ""}}

func (p *Project) resolveScript(dir, module string, isInPage bool) string {
	if strings.HasPrefix(module, ".") || (isInPage && filepath.Ext(module) != "" && !strings.Contains(module, "//")) {
		path := filepath.Join(dir, module)
		if found := p.Script(path); found != "" {
			return found
		}
		if found := p.sampleOf(path); found != "" || strings.HasPrefix(module, ".") {
			return found
		}
	}
	if strings.HasPrefix(module, "/") {
		return p.upwards(dir, func(base string) string {
			return cmp.Or(p.Script(filepath.Join(base, module)), p.Script(filepath.Join(base, "public", module)))
		})
	}
	if found := p.byAlias(dir, module); found != "" {
		return found
	}
	for _, usual := range usualAliases {
		if path, isAliased := strings.CutPrefix(module, usual[0]); isAliased {
			return p.upwards(dir, func(base string) string {
				return cmp.Or(p.Script(filepath.Join(base, "src", usual[1], path)), p.Script(filepath.Join(base, usual[1], path)))
			})
		}
	}
	return p.inWorkspace(dir, module)
}

// alias is one entry of the paths in a tsconfig.json. Each half may have a *.
type alias struct{ pattern, target string }

func (p *Project) byAlias(dir, module string) string {
	return p.upwards(dir, func(base string) string {
		for _, a := range p.aliasesIn(base) {
			before, after, hasStar := strings.Cut(a.pattern, "*")
			middle, hasStart := strings.CutPrefix(module, before)
			middle, hasEnd := strings.CutSuffix(middle, after)
			if hasStart && hasEnd && (hasStar || middle == "") {
				if found := p.Script(strings.Replace(a.target, "*", middle, 1)); found != "" {
					return found
				}
			}
		}
		return ""
	})
}

// aliasesIn reads all the configurations of a folder, since one mostly extends or refers to the others.
func (p *Project) aliasesIn(dir string) []alias {
	aliases, isKnown := p.aliases[dir]
	if isKnown {
		return aliases
	}
	for _, name := range []string{"tsconfig.json", "tsconfig.app.json", "tsconfig.base.json", "jsconfig.json"} {
		options := gjson.GetBytes(jsonc.ToJSON(p.Text(filepath.Join(dir, name))), "compilerOptions")
		base := filepath.Join(dir, options.Get("baseUrl").Str)
		for pattern, targets := range options.Get("paths").ForEach {
			for _, target := range targets.Array() {
				aliases = append(aliases, alias{pattern.Str, filepath.Join(base, target.Str)})
			}
		}
		if options.Get("baseUrl").Exists() {
			aliases = append(aliases, alias{"*", filepath.Join(base, "*")})
		}
	}
	// The pattern with the longest start wins.
	slices.SortStableFunc(aliases, func(a, b alias) int {
		return strings.Index(b.pattern+"*", "*") - strings.Index(a.pattern+"*", "*")
	})
	p.aliases[dir] = aliases
	return aliases
}

// Packages gives the folder of each of the project's own packages, by its name.
func (p *Project) Packages() map[string]string {
	if p.packages == nil {
		p.packages = map[string]string{}
		for _, manifest := range p.Manifests {
			p.packages[gjson.GetBytes(p.Text(manifest), "name").Str] = filepath.Dir(manifest)
		}
		delete(p.packages, "")
	}
	return p.packages
}

// PackageOf is the name of the package that a module is a part of.
func PackageOf(module string) string {
	parts, length := strings.Split(module, "/"), 1
	if strings.HasPrefix(module, "@") {
		length = 2
	}
	return strings.Join(parts[:min(length, len(parts))], "/")
}

// inWorkspace prefers a package's source to what is built from that.
func (p *Project) inWorkspace(dir, module string) string {
	name := PackageOf(module)
	home, inner := p.Packages()[name], strings.TrimPrefix(module, name)
	if home == "" || fspath.IsWithin(home, dir) {
		return ""
	}
	manifest := gjson.ParseBytes(p.Text(filepath.Join(home, "package.json")))
	exported := manifest.Get("exports")
	if own := exported.Get(gjson.Escape("." + inner)); own.Exists() || inner != "" {
		exported = own
	}
	for depth := 0; exported.IsObject() && depth < 3; depth++ {
		exported = exported.Get("[import,default,require].0")
	}
	entries := []string{exported.Str, inner, filepath.Join("src", inner)}
	if inner == "" {
		entries = []string{exported.Str, manifest.Get("module").Str, manifest.Get("main").Str, "src", "index"}
	}
	for _, entry := range slices.DeleteFunc(entries, func(entry string) bool { return entry == "" }) {
		_, below, _ := strings.Cut(filepath.ToSlash(filepath.Clean(entry)), "/")
		if found := cmp.Or(p.Script(filepath.Join(home, "src", below)), p.Script(filepath.Join(home, entry))); found != "" {
			return found
		}
	}
	return ""
}
