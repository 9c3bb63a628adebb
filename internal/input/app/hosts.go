package app

import (
	"cmp"
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input/app/uses"
)

// host is a resource that hands variables to some code.
type host struct {
	resource  *graph.Resource
	variables *value.Value
}

// lookup is nil for a variable that the host is not seen to set.
func (h host) lookup(name string) *value.Value {
	if set, isSet := cmp.Or(h.variables.Hints().Certain, h.variables).Member(name); isSet && !set.IsNull() {
		return set
	}
	return nil
}

func hostOf(function *graph.Resource) host {
	if variables := function.Get(kinds.FunctionEnvironment).Written().Value; !variables.IsNull() {
		return host{function, variables}
	}
	return host{function, value.NewObject(nil)}
}

// unassignedHostsIn lists the hosts that do not say which code they are for.
func unassignedHostsIn(g *graph.Graph) (unassignedHosts []host) {
	for _, r := range g.All(kinds.AmplifyApp) {
		unassignedHosts = append(unassignedHosts, host{r, r.Get(kinds.AmplifyAppEnvironment).Written().Value})
	}
	for _, r := range g.All(kinds.Task) {
		for _, container := range r.Get(kinds.TaskContainers).Written().Value.Decoded().Elements() {
			unassignedHosts = append(unassignedHosts, host{r, variablesOf(container.Get("environment"))})
		}
	}
	for _, r := range g.All(kinds.Build) {
		unassignedHosts = append(unassignedHosts, host{r, variablesOf(r.Get(kinds.BuildVariable).Written().Value)})
	}
	for _, r := range g.All(kinds.WrittenFile) {
		unassignedHosts = append(unassignedHosts, host{r, linesOf(r.Get(kinds.WrittenContent).Written().Value)})
	}
	return slices.DeleteFunc(unassignedHosts, func(h host) bool { return h.resource.Status == graph.Deleted })
}

func variablesOf(list *value.Value) *value.Value {
	variables := map[string]*value.Value{}
	for _, variable := range list.Elements() {
		variables[variable.Get("name").Text()] = variable.Get("value")
	}
	return value.NewObject(variables)
}

// linesOf reads the NAME=VALUE lines of a file that Terraform writes.
func linesOf(content *value.Value) *value.Value {
	variables := map[string]*value.Value{}
	for _, line := range uses.SplitAt("\n")(content).Elements() {
		if name, text, isAssigned := line.Shape().Cut("="); isAssigned && !strings.ContainsAny(text.Known(), `"'`) {
			variables[strings.TrimSpace(name.String())] = text.Value().Within(content)
		}
	}
	return value.NewObject(variables)
}
