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
func (f *function) holds(u *uses.Use) bool { return len(f.chainsOf(u)) > 0 }

// runs reports one that the handler can reach too.
func (f *function) runs(u *uses.Use) bool { return slices.ContainsFunc(f.chainsOf(u), f.reaches) }

func (f *function) chainsOf(u *uses.Use) (chains [][]*syntax.Node) {
	isElsewhere := func(n *syntax.Node) bool { return !f.has[project.ModuleOf(n.File.Path)] }
	if isElsewhere(u.At) {
		return nil
	}
	for _, context := range u.Contexts {
		// A URL may begin as a constant that many functions share, and become a request in only one.
		if context.Function != nil && isElsewhere(context.Function) {
			continue
		}
		if places := placesOf(u, context); !slices.ContainsFunc(places, isElsewhere) {
			chains = append(chains, places)
		}
	}
	return chains
}

// reaches parses only the modules through which the handler imports those of a chain.
func (f *function) reaches(chain []*syntax.Node) bool {
	leadsThere := map[string]bool{}
	for _, n := range chain {
		leadsThere[project.ModuleOf(n.File.Path)] = true
	}
	key := strings.Join(slices.Sorted(maps.Keys(leadsThere)), "\n")
	if f.reached[key] == nil {
		for count := 0; count < len(leadsThere); {
			count = len(leadsThere)
			for _, module := range slices.Backward(f.modules) {
				if !leadsThere[module] &&
					slices.ContainsFunc(f.project.Imported(module), func(other string) bool { return leadsThere[other] }) {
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
		f.reached[key] = syntax.Reachable(files, f.name)
	}
	return !slices.ContainsFunc(chain, func(n *syntax.Node) bool { return !f.reached[key][n] })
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
