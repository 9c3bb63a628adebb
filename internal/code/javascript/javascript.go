// Package javascript lowers JavaScript and TypeScript to the neutral form.
//
// esbuild reads every dialect but keeps its tree to itself. So it prints plain JavaScript, sobek parses that, and a
// source map leads back to the user's text. esbuild also renames each variable that hides another, so the variables of
// a block can count as those of its function.
package javascript

import (
	"cmp"
	"path/filepath"
	"strings"
	"time"

	"github.com/evanw/esbuild/pkg/api"
	"github.com/grafana/sobek/parser"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/pattern"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/textfile"
)

// Parse sets the Root of a file of JavaScript or of markup, or its Problem.
func Parse(f *syntax.File) {
	page := scriptsOf(f)
	source, loaders := page.code, loadersFor(page.language)
	if offset, isTooDeep := findExcessNesting(source); isTooDeep {
		f.Fail(offset, syntax.TooDeep)
		return
	}
	plain := transformInTime(source, loaders)
	if plain == nil {
		f.Fail(0, "it takes too long to parse")
		return
	}
	l := &lowering{Builder: syntax.Builder{File: f}, places: newPlaces(source), source: source}
	if len(plain.Errors) > 0 {
		// esbuild's own message may quote a string.
		f.Fail(l.places.ofError(plain.Errors[0].Location), "it has a syntax error")
		return
	}
	program, err := parser.ParseFile(nil, "", plain.Code, parser.IgnoreRegExpErrors, parser.IsModule,
		parser.WithDisableSourceMaps)
	if err != nil {
		// A classic script may do what a module must not.
		program, err = parser.ParseFile(nil, "", plain.Code, parser.IgnoreRegExpErrors, parser.WithDisableSourceMaps)
	}
	if err != nil || l.places.follow(plain.Code, plain.Map) != nil {
		f.Fail(0, "it has syntax that cannot be read")
		return
	}
	f.Root = l.program(program, page)
	unquoted := l.unquoted
	f.FindLiterals = func() []textfile.Literal {
		code := scriptsOf(f).code
		return withAllButCode(findLiterals(code, unquoted), code, f.Text)
	}
}

func scriptsOf(f *syntax.File) markup {
	if f.Language == syntax.Markup {
		return readMarkup(string(f.Text))
	}
	return markup{code: withoutFrontMatter(string(f.Text)), language: strings.TrimPrefix(filepath.Ext(f.Path), ".")}
}

var frontMatter = pattern.Lazy(`^---\r?\n(?:.*\n)*?---`)

// withoutFrontMatter blanks the settings that a generator of sites, such as Jekyll, takes off the top of a script.
func withoutFrontMatter(source string) string {
	if !strings.HasPrefix(source, "---") {
		return source
	}
	length := len(frontMatter().FindString(source))
	return string(blanked(source[:length])) + source[length:]
}

// loadersFor lists the dialects to try. People put JSX into .js files, and the types of Flow are mostly TypeScript's.
func loadersFor(language string) []api.Loader {
	switch language {
	case "ts", "mts", "cts":
		return []api.Loader{api.LoaderTS}
	case "tsx":
		return []api.Loader{api.LoaderTSX}
	}
	return []api.Loader{api.LoaderJSX, api.LoaderTSX}
}

// elementMaker is the function that esbuild makes JSX call.
const elementMaker = "__element"

// transformInTime is nil if esbuild does not finish. Some chains of conditions and arrows take it exponential time.
func transformInTime(source string, loaders []api.Loader) *api.TransformResult {
	const patience = 10 * time.Second
	done := make(chan *api.TransformResult, 1)
	go func() { done <- transform(source, loaders) }()
	select {
	case result := <-done:
		return result
	case <-time.After(patience):
		return nil
	}
}

func transform(source string, loaders []api.Loader) (first *api.TransformResult) {
	for _, loader := range loaders {
		result := api.Transform(source, api.TransformOptions{
			Loader: loader, Target: api.ES2022, MinifyWhitespace: true, LegalComments: api.LegalCommentsNone,
			Sourcemap: api.SourceMapExternal, SourcesContent: api.SourcesContentExclude, LogLevel: api.LogLevelSilent,
			JSXFactory: elementMaker, JSXFragment: "__fragment", Platform: api.PlatformNeutral,
			Supported: map[string]bool{"class-static-blocks": false},
			TsconfigRaw: `{"compilerOptions": {"experimentalDecorators": true, "verbatimModuleSyntax": true,
				"useDefineForClassFields": false}}`,
		})
		if len(result.Errors) == 0 {
			return &result
		}
		first = cmp.Or(first, &result)
	}
	return first
}

// findExcessNesting keeps from esbuild what would overflow its stack, which no program survives. Operators nest without
// any bracket, so a very long run of those counts too.
func findExcessNesting(source string) (offset int, isFound bool) {
	const mostOperatorsInARow = 20_000
	brackets, operators := 0, 0
	for i := range len(source) {
		switch source[i] {
		case '(', '[', '{':
			brackets++
			operators++
		case ')', ']':
			brackets = max(brackets-1, 0)
		case '}':
			brackets, operators = max(brackets-1, 0), 0
		case ';', ',':
			operators = 0
		case '!', '~', '.', '?', '=', '<', '*', '`':
			operators++
		}
		if brackets > syntax.MaxNesting || operators > mostOperatorsInARow {
			return i, true
		}
	}
	return 0, false
}
