package app

import (
	"bytes"
	"maps"
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/interpret"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/project"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input/app/uses"
)

// placesOf lists a use, and each call on one chain that it takes a value through.
func placesOf(u *uses.Use, context *interpret.Context) []*syntax.Node {
	places := []*syntax.Node{u.At}
	for ; context != nil && uses.DependsOnCaller(context); context = context.Caller {
		if context.Site != nil && context.Site.Kind == syntax.Call {
			places = append(places, context.Site)
		}
	}
	return places
}

// holds reports a use that is in the function's code, with a chain of calls that leads to it.
func (f *function) holds(u *uses.Use) bool { return f.hasChain(u, f.isInCode) }

// runs reports one that the handler can reach too.
func (f *function) runs(u *uses.Use) bool {
	return f.hasChain(u, func(n *syntax.Node) bool { return f.isInCode(n) && f.reaches(n) })
}

func (f *function) hasChain(u *uses.Use, isOwn func(*syntax.Node) bool) bool {
	return f.isInCode(u.At) && slices.ContainsFunc(u.Contexts, func(context *interpret.Context) bool {
		return !slices.ContainsFunc(placesOf(u, context), func(n *syntax.Node) bool { return !isOwn(n) })
	})
}

func (f *function) isInCode(n *syntax.Node) bool { return f.has[project.ModuleOf(n.File.Path)] }

// reaches parses only the modules through which the handler imports that of the node.
func (f *function) reaches(n *syntax.Node) bool {
	target := project.ModuleOf(n.File.Path)
	if f.reached[target] == nil {
		leadsThere := map[string]bool{target: true}
		for count := 0; count < len(leadsThere); {
			count = len(leadsThere)
			for _, module := range slices.Backward(f.modules) {
				if !leadsThere[module] && slices.ContainsFunc(f.project.Imported(module), func(other string) bool { return leadsThere[other] }) {
					leadsThere[module] = true
				}
			}
		}
		modules := slices.Collect(maps.Keys(leadsThere))
		f.project.Load(modules)
		var files []*syntax.File
		for _, module := range modules {
			files = append(files, f.project.FilesOf(module)...)
		}
		f.reached[target] = syntax.Reachable(files, f.name)
		maps.DeleteFunc(f.reached[target], func(other *syntax.Node, _ bool) bool { return project.ModuleOf(other.File.Path) != target })
	}
	return f.reached[target][n]
}

// mentions reports a text in a name or a string of the code, in upper or in lower case.
func (f *function) mentions(text string) bool {
	isMentioned, isKnown := f.mentioned[text]
	if isKnown {
		return isMentioned
	}
	for _, module := range f.modules {
		for _, path := range f.project.PathsOf(module) {
			saved := f.project.Text(path)
			isMentioned = isMentioned || slices.ContainsFunc([]string{text, strings.ToLower(text)}, func(form string) bool {
				return bytes.Contains(saved, []byte(form)) && (f.project.File(path).Root == nil || f.project.File(path).Mentions(form))
			})
		}
	}
	f.mentioned[text] = isMentioned
	return isMentioned
}
