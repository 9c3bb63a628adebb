package input

import (
	"slices"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input/source"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/deploy"
)

// readAll reads deployments one by one, so that few stay in memory, unless one may take values from another.
func (f *Folders) readAll(deployments []deploy.Deployment) {
	if !slices.ContainsFunc(deployments, f.Source.Finder.MayReadOthers) {
		for _, d := range deployments {
			f.readDeployment(d)
		}
		return
	}
	if f.system == nil {
		f.system = f.readTogether(deployments)
	}
	for _, r := range f.system {
		f.take(r.deployment, r.reading)
	}
	if !f.reader.Remembers {
		f.system = nil
	}
}

// readTogether leaves out the roots that were read only for their links, if those lead to nothing of Cognito's.
func (f *Folders) readTogether(deployments []deploy.Deployment) (all []remembered) {
	var readable []source.Named
	for _, d := range deployments {
		if len(d.Problems) > 0 {
			all = append(all, remembered{d, source.Reading{Problems: d.Problems}})
			continue
		}
		inWorkspaces := []deploy.Deployment{d}
		if d.Options.Workspace == "" && f.Source.Finder.MentionsWorkspace(d) {
			if named := f.Source.Read(d).Workspaces; len(named) > 0 {
				inWorkspaces = inEachWorkspace(d, named)
			}
		}
		for _, d := range inWorkspaces {
			readable = append(readable, source.Named{Deployment: d, Name: f.nameOf(d)})
		}
	}
	for i, reading := range f.Source.ReadTogether(readable) {
		all = append(all, remembered{readable[i].Deployment, reading})
	}
	return slices.DeleteFunc(all, func(r remembered) bool {
		return r.deployment.IsOnlyForLinks && (r.reading.Graph == nil || !slices.ContainsFunc(r.reading.Graph.Neighbours(), hasCognito))
	})
}

func hasCognito(g *graph.Graph) bool {
	return len(g.All(kinds.Pool))+len(g.All(kinds.Client))+len(g.All(kinds.IdentityPool)) > 0
}

// takeDocuments hands on the plans and the states of a run. One that has the ID of a resource in just one of the
// others is joined to that.
func (f *Folders) takeDocuments() {
	read := make([][]*graph.Graph, len(f.documents))
	for i, d := range f.documents {
		for _, other := range f.documents {
			if other != d && hasCognito(other.Graph) && d.Graph.NamesResourceOf(other.Graph) {
				read[i] = append(read[i], other.Graph)
			}
		}
	}
	for i, d := range f.documents {
		// A plan and a state of one root, or two plans of it, would show each resource twice.
		isRepeat := func(other *Deployment) bool { return haveSameResources(d.Graph, other.Graph) }
		if len(read[i]) > 0 && !slices.ContainsFunc(f.documents[:i], isRepeat) {
			d.Graph.Join(withoutRepeats(read[i]))
		}
	}
	for _, d := range f.documents {
		f.reader.Consumer.Take(d)
	}
	f.documents = nil
}

func withoutRepeats(graphs []*graph.Graph) (distinct []*graph.Graph) {
	for _, g := range graphs {
		if !slices.ContainsFunc(distinct, func(other *graph.Graph) bool { return haveSameResources(g, other) }) {
			distinct = append(distinct, g)
		}
	}
	return distinct
}

// haveSameResources reports two graphs that have a resource with one address and one ID.
func haveSameResources(g, other *graph.Graph) bool {
	return slices.ContainsFunc(g.Resources, func(r *graph.Resource) bool {
		same := other.At(r.Address)
		return same != nil && same.Link().Key == r.Link().Key
	})
}
