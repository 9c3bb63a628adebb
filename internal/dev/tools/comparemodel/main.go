// Comparemodel holds the model of a well-known module against a checkout of the real one, on that module's own examples.
// It prints each argument in which the two differ.
//
//	go run ./internal/dev/tools/comparemodel SOURCE VERSION CHECKOUT
package main

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/fspath"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/pattern"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/textfile"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input/source"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/deploy"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/load"
)

var localCall = pattern.Lazy(`source\s*=\s*"\.\./\.\./?"`)

func main() {
	if len(os.Args) != 4 {
		fmt.Fprintln(os.Stderr, "usage: comparemodel SOURCE VERSION CHECKOUT")
		os.Exit(2)
	}
	remote := fmt.Sprintf("source = %q\nversion = %q", os.Args[1], os.Args[2])
	examples, _ := filepath.Glob(filepath.Join(fspath.RealPath(os.Args[3]), "examples", "*")) // the pattern is well formed
	counts := map[string]int{}
	for _, dir := range examples {
		edited := map[string][]byte{}
		for _, path := range load.SourceFiles(dir) {
			text, _ := textfile.ReadText(path, load.MaxFileSize) // the reader tells of it
			edited[path] = localCall().ReplaceAll(text, []byte(remote))
		}
		if len(edited) > 0 {
			compare(filepath.Base(dir), read(dir, nil), read(dir, edited), counts)
		}
	}
	fmt.Println(counts)
}

// read gives the text of each argument that is set, by the address of its resource and its path.
func read(dir string, edited map[string][]byte) map[[2]string]string {
	tree := load.NewTree(load.Options{Edited: edited})
	finder, _ := deploy.NewFinder(tree, deploy.Options{}, source.Cues) // it fails only for a --var-file
	g := source.Reader{Tree: tree, Finder: finder}.Read(finder.Plain(tree.Module(dir))).Graph
	texts := map[[2]string]string{}
	for _, kind := range kinds.All {
		if g == nil {
			break
		}
		for _, r := range g.All(kind) {
			for _, attribute := range kind.Attributes() {
				if text := textOf(r, attribute); text != "" && strings.HasPrefix(r.Address, "module.") {
					texts[[2]string{r.Address, attribute.Path}] = text
				}
			}
		}
	}
	return texts
}

func textOf(r *graph.Resource, attribute *graph.Attribute) string {
	if attribute.Type == graph.Block || attribute.Top().IsUnread || attribute.IsUnread || attribute.NameIn(r.Dialect) == "" {
		return ""
	}
	var texts []string
	for _, field := range r.All(attribute) {
		field.Value.Walk(func(v *value.Value) {
			if text := v.Shape().String(); text != "" {
				texts = append(texts, text)
			}
		})
	}
	slices.Sort(texts)
	return strings.Join(slices.Compact(texts), " ")
}

func compare(example string, actual, modelled map[[2]string]string, counts map[string]int) {
	both := maps.Clone(actual)
	maps.Copy(both, modelled)
	for _, key := range slices.SortedFunc(maps.Keys(both), func(a, b [2]string) int { return slices.Compare(a[:], b[:]) }) {
		outcome := "different"
		switch {
		case actual[key] == modelled[key]:
			counts["same"]++
			continue
		case modelled[key] == "${...}":
			outcome = "unknown in the model"
		case modelled[key] == "":
			outcome = "only in the module"
		case actual[key] == "":
			outcome = "only in the model"
		}
		counts[outcome]++
		fmt.Printf("%s\t%s\t%s\t%s\t%q\t%q\n", outcome, example, key[0], key[1], actual[key], modelled[key])
	}
}
