package app

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/interpret"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/fspath"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/pattern"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input/app/uses"
)

// bundler is a tool that puts some environment variables into a browser's code.
type bundler struct {
	// name is for messages, and dependency the package that shows it.
	name, dependency string
	// prefix begins the variables that it puts in.
	prefix string
	// config begins the name of its file of settings. overrides finds those in it that put in more.
	config, overrides string
	// hasServer holds when a file runs on the server unless it says "use client".
	hasServer bool
	// needsWholeName holds when it sees a variable only where its name is written after process.env.
	needsWholeName bool
}

// The first that an application depends on counts. One with no prefix is known only to be bundled.
var bundlers = []bundler{
	// https://nextjs.org/docs/app/guides/environment-variables
	{"Next.js", "next", "NEXT_PUBLIC_", "next.config", `\benv\b\s*[:,]|DefinePlugin|define`, true, true},
	// https://docs.expo.dev/guides/environment-variables
	{"Expo", "expo", "EXPO_PUBLIC_", "babel.config", `env`, false, true},
	// https://create-react-app.dev/docs/adding-custom-environment-variables
	{"Create React App", "react-scripts", "REACT_APP_", "craco.config", `env|Plugin`, false, false},
	{dependency: "nuxt", hasServer: true}, {dependency: "@sveltejs/kit", hasServer: true}, {dependency: "astro", hasServer: true},
	{dependency: "@react-router/dev", hasServer: true}, {dependency: "@remix-run/dev", hasServer: true},
	{dependency: "@tanstack/react-start", hasServer: true}, {dependency: "@angular/core"}, {dependency: "@vue/cli-service"},
	// https://vite.dev/guide/env-and-mode
	{"Vite", "vite", "VITE_", "vite.config", `envPrefix|define\s*:|(?i:env\w*plugin|plugin-env|polyfill)`, false, false},
}

// findBundler is nil for an application that has none.
func (a *Application) findBundler() *bundler {
	manifest := a.tree.project.Text(filepath.Join(a.Dir, "package.json"))
	for i, b := range bundlers {
		for _, group := range []string{"dependencies", "devDependencies"} {
			if gjson.GetBytes(manifest, group+"."+gjson.Escape(b.dependency)).Exists() {
				return &bundlers[i]
			}
		}
	}
	return nil
}

func (a *Application) isBundled() bool { return a.bundler() != nil }

func (a *Application) runsOnlyInBrowser() bool {
	return a.isBundled() && !a.bundler().hasServer && a.rangeOf("express") == ""
}

// isForBuild reports a variable that a bundler puts in, so that a running server's own comes too late.
func (a *Application) isForBuild(name string) bool {
	return a.isBundled() && a.bundler().prefix != "" && strings.HasPrefix(name, a.bundler().prefix)
}

// whyHidden says why the browser's code cannot get a variable, or is "".
func (a *Application) whyHidden(u *uses.Use, read *interpret.Symbol) string {
	b, at := a.bundler(), read.At()
	if b == nil || b.prefix == "" || at == nil || at.Kind != syntax.Member || !fspath.IsWithin(a.Dir, at.File.Path) {
		return ""
	}
	environment, key := at.Children[0], at.Children[1]
	if environment.Kind != syntax.Member || environment.LastName() != "env" {
		return ""
	}
	isOfProcess := environment.Children[0].Text() == "process"
	var why string
	switch {
	case isOfProcess && b.dependency == "vite":
		why = "Vite fills in import.meta.env, and not process.env. Read it from there"
	case !strings.HasPrefix(read.Path, b.prefix):
		why = b.name + " puts in only the variables whose names begin with " + b.prefix + ". Rename it, here and where it is set"
	case b.needsWholeName && key.Kind != syntax.String:
		why = b.name + " puts in a variable only where its name is written out after process.env. Write it so"
	}
	if why == "" || a.overridesBundler() || (isOfProcess && !a.runsInBrowser(u, at.File)) {
		return ""
	}
	return why
}

// runsInBrowser reports a file that a use which is certainly in the browser's code takes a variable from.
func (a *Application) runsInBrowser(u *uses.Use, file *syntax.File) bool {
	if !a.bundler().hasServer {
		isOfBrowserLibrary := slices.ContainsFunc(u.Variants,
			func(v uses.Variant) bool { return v.Facts[kinds.UseLacksSecrets].IsTrue() })
		return isOfBrowserLibrary && a.runsOnlyInBrowser() && !strings.Contains(file.Path[len(a.Dir):], "server")
	}
	// Code that has a secret is a server's, whatever imports its types.
	hasSecret := func(v uses.Variant) bool {
		return !v.Facts[kinds.UseSecret].IsNull() || !v.Facts[kinds.UseNeedsSecret].IsNull()
	}
	if slices.ContainsFunc(u.Variants, hasSecret) {
		return false
	}
	isReached := map[string]bool{}
	var reach func(path string)
	reach = func(path string) {
		// The browser gets only a stub of a server's action.
		if imported := a.tree.project.File(path); !isReached[path] && imported != nil && imported.Root != nil &&
			!imported.Mentions("use server") {
			isReached[path] = true
			for _, next := range a.tree.project.Imported(path) {
				reach(next)
			}
		}
	}
	for _, path := range a.tree.filesIn(a.Dir) {
		if text := a.tree.project.Text(path); clientDirective().Match(text) &&
			slices.Contains(a.tree.project.Closure(path), u.At.File.Path) {
			reach(path)
		}
	}
	return isReached[file.Path] && isReached[u.At.File.Path]
}

var clientDirective = pattern.Lazy(`(?m)^['"]use client['"]`)

func (a *Application) overridesBundler() bool {
	overrides := regexp.MustCompile(a.bundler().overrides)
	return slices.ContainsFunc(fspath.FileNames(a.Dir), func(name string) bool {
		return strings.HasPrefix(name, a.bundler().config) && overrides.Match(a.tree.project.Text(filepath.Join(a.Dir, name)))
	})
}

// runsOnServer takes JavaScript for a server's only if its package has a server's framework, and no bundler.
func (a *Application) runsOnServer(u *uses.Use) bool {
	if language := u.At.File.Language; language == syntax.Python || language == syntax.Go {
		return true
	}
	return a.isServer()
}

func (a *Application) hasServerFramework() bool {
	isUsed := func(name string) bool { return a.rangeOf(name) != "" }
	return !a.isBundled() && slices.ContainsFunc([]string{"express", "fastify", "koa", "hono", "@nestjs/core", "@hapi/hapi"}, isUsed)
}
