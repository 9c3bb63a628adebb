// Lostvalues counts the client IDs, pool IDs, redirects and scopes that the reader of code loses in some repositories.
//
//	go run ./internal/dev/tools/lostvalues [-v] FOLDER...
//
// A value is followed if it ends in literals, environment variables, the page's own origin or a request.
// With -v it lists each one.
package main

import (
	"flag"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/fspath"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input/app"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input/app/uses"
)

var counted = []*graph.Attribute{kinds.UseClient, kinds.UsePool, kinds.UseRedirects, kinds.UseLogouts, kinds.UseScopes}

const followed = "followed"

func main() {
	isVerbose := flag.Bool("v", false, "list each value")
	flag.Parse()
	counts, total := map[string]int{}, 0
	for _, dir := range flag.Args() {
		for _, a := range app.Read(fspath.RealPath(dir), func(string) bool { return false }, nil).Applications {
			for _, u := range a.Uses {
				for _, attribute := range counted {
					fact, loss := worstOf(u, attribute)
					if fact == nil {
						continue
					}
					if counts[loss.Cause], total = counts[loss.Cause]+1, total+1; *isVerbose {
						show(u, attribute, fact, loss)
					}
				}
			}
		}
	}
	for _, cause := range slices.SortedFunc(maps.Keys(counts), func(a, b string) int { return counts[b] - counts[a] }) {
		where := "inside the code: "
		if cause == followed {
			where = ""
		} else if (app.Loss{Cause: cause}).IsOutside() {
			where = "outside the code: "
		}
		fmt.Printf(
			"%5d %5.1f%%  %s\n",
			counts[cause],
			100*float64(counts[cause])/float64(total),
			where+strings.ReplaceAll(cause, "%s", "X"),
		)
	}
}

// worstOf takes a value for lost if it is on any way. It is nil if the use has no such value, or is not counted.
func worstOf(u *uses.Use, attribute *graph.Attribute) (fact *value.Value, loss app.Loss) {
	if u.NeedsProof || u.IsSpeculative {
		return nil, loss
	}
	for fact = range u.Each(attribute) {
		if own, isLost := app.LossIn(fact); isLost && own.Cause != app.UnsetVariable {
			return fact, own
		}
	}
	return fact, app.Loss{Cause: followed}
}

func show(u *uses.Use, attribute *graph.Attribute, fact *value.Value, loss app.Loss) {
	var texts []string
	for _, part := range append([]*value.Value{fact}, fact.Elements()...) {
		texts = append(texts, part.Shape().String())
	}
	at := u.At.Head().Range()
	fmt.Printf("%s:%d: %s, %s: %s: %s", at.Filename, at.Start.Line, u.Name, attribute.Path, strings.Join(texts, " "),
		strings.ReplaceAll(loss.Cause, "%s", loss.Subject))
	if loss.At != nil {
		fmt.Printf(" at %s:%d", filepath.Base(loss.At.File.Path), loss.At.Range().Start.Line)
	}
	fmt.Println()
}
