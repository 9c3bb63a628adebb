package app

import (
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/words"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input/hosting"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/load"
)

// hostsInFiles lists the builds of pipelines and the services of compose files that are for an application. One that
// reads outputs is listed for each deployment whose outputs those may be.
func (t *Tree) hostsInFiles(deployments []*Deployment) (hosts []*host) {
	byFolder := map[string][]*Deployment{}
	for _, d := range deployments {
		byFolder[d.Folder], byFolder[""] = append(byFolder[d.Folder], d), append(byFolder[""], d)
	}
	for _, file := range t.hostingFiles().Hosts {
		a := t.applicationAt(file.Dir)
		if a == nil && file.IsBuild && file.Dir == t.repository() {
			// The root's own script builds its packages.
			a = t.onlyApplication((*Application).isBundled)
			file = new(*file)
			file.IsWhole = false
		}
		if a == nil {
			continue
		}
		sources := sourcesOf(file, byFolder)
		for _, d := range sources {
			hosts = append(hosts, a.hostInFile(file, d, d.Graph))
		}
		if sources == nil {
			hosts = append(hosts, a.hostInFile(file, nil, deployments[0].Graph))
		}
	}
	return hosts
}

// sourcesOf lists the deployments that a host takes an ID from, or of whose outputs it reads one that is missing.
func sourcesOf(file *hosting.Host, byFolder map[string][]*Deployment) (sources []*Deployment) {
	for _, name := range load.SortedKeys(file.Variables) {
		for _, hole := range file.Variables[name].Shape() {
			if hole.Address != hosting.Output && hole.Address != hosting.Parameter {
				continue
			}
			for _, d := range byFolder[hole.Root] {
				if !slices.Contains(sources, d) && !words.NameOtherStages(d.Words, file.Words) && d.givesID(hole, name) {
					sources = append(sources, d)
				}
			}
		}
	}
	return sources
}

func (d *Deployment) givesID(hole value.Piece, variable string) bool {
	found := d.valueOf(hole)
	if found == nil {
		return hole.Root != "" && roleOf(variable) != nil && len(d.Graph.InView(kinds.Client)) > 0
	}
	field := d.Graph.Beside(&graph.Resource{Kind: kinds.Host}).Whole().Instead(found)
	return field.FollowTo(kinds.Client).To != nil || field.FollowTo(kinds.Pool).To != nil
}

// valueOf fills a hole of a pipeline. It is nil for an output that the deployment lacks, and for a hole of another's.
func (d *Deployment) valueOf(hole value.Piece) *value.Value {
	switch {
	case d == nil || (hole.Root != "" && hole.Root != d.Folder):
		return nil
	case hole.Address == hosting.Parameter:
		name := d.Graph.Beside(&graph.Resource{Kind: kinds.Host}).Whole().Instead(value.NewString(hole.Attribute))
		return storedAt(name)
	case hole.Address != hosting.Output:
		return nil
	case d.Graph.Output == nil:
		return value.NewUnknown()
	}
	names := strings.Split(hole.Attribute, ".")
	found := d.Graph.Output(names[0])
	for _, key := range names[1:] {
		found = found.Get(key)
	}
	return found
}

func (a *Application) hostInFile(file *hosting.Host, d *Deployment, g *graph.Graph) *host {
	variables := value.NewObject(file.Variables).Filled(d.valueOf)
	values := value.NewObject(map[string]*value.Value{kinds.HostVariables.Path: variables})
	declaration := &graph.Declaration{Headers: []hcl.Range{file.At}, Values: values}
	r := g.Beside(&graph.Resource{
		Kind: kinds.Host, Address: file.Name, Values: values, Declare: func() *graph.Declaration { return declaration },
	})
	return &host{
		name: file.Name, variables: variables, at: r.Get(kinds.HostVariables), deployment: d, file: file, application: a,
		isWhole: file.IsWhole, isBuild: file.IsBuild,
	}
}

// lackedOutput is the name of the output that a variable is read from, if the host's deployment has no such output.
func (h *host) lackedOutput(name string) string {
	for _, hole := range h.lookup(name).Shape() {
		if hole.Address == hosting.Output && h.deployment != nil && hole.Root == h.deployment.Folder {
			return hole.Attribute
		}
	}
	return ""
}
