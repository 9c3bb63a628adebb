package overview

import (
	"slices"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/view"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/linter/report"
)

// shownAs gives, for the kinds that have no node, the attribute that leads to the resource which stands for them.
var shownAs = map[*graph.Kind]*graph.Attribute{
	kinds.RoleAttachment: kinds.AttachmentIdentityPool, kinds.PrincipalTags: kinds.TagsIdentityPool,
	kinds.Branding: kinds.BrandingClient, kinds.WebACLAssociation: kinds.AssociatedPool,
	kinds.Method: kinds.Endpoints[kinds.Method].Authorizer, kinds.Route: kinds.Endpoints[kinds.Route].Authorizer,
}

func subjectOf(field graph.Field) subject {
	r := field.Resource
	switch via := shownAs[r.Kind]; {
	case slices.Contains(kinds.Triggers, field.Attribute):
		return subject{r, field.Attribute}
	case via != nil:
		return subject{resource: r.Get(via).Follow().To}
	}
	return subject{resource: r}
}

// nodesFor finds the link that a finding breaks. Failing that, it gives the nodes of the first of its ends that has
// any.
func (o *outline) nodesFor(f *analysis.Finding) []*report.Node {
	ends := []subject{subjectOf(f.Field)}
	for _, related := range f.Related {
		ends = append(ends, subjectOf(related.Field))
	}
	// The pool is at one end of most findings, so a link to it counts only if the finding lies on the pool itself.
	isEnd := func(p place) bool {
		i := slices.Index(ends, subject{resource: p.above})
		return p.above != nil && (i == 0 || (i > 0 && p.above.Kind != kinds.Pool))
	}
	for _, chosen := range []func(place) bool{isEnd, func(place) bool { return true }} {
		for _, end := range ends {
			var nodes []*report.Node
			for _, p := range o.places[end] {
				if chosen(p) {
					nodes = append(nodes, p.node)
				}
			}
			if len(nodes) > 0 {
				return nodes
			}
		}
	}
	if pool := view.SettingsOf(f.Field.Resource); pool != nil {
		return []*report.Node{o.poolAt(pool.Link())}
	}
	return nil
}

// claimNodes hangs a claim that decides access on the client through which users can write it.
func (o *outline) claimNodes(f *analysis.Finding) (nodes []*report.Node) {
	for _, client := range o.places[subject{resource: f.Related[0].Field.Resource}] {
		isIt := func(child *report.Node) bool { return child.Kind == "claim" && child.Address == f.Element }
		if !slices.ContainsFunc(client.node.Children, isIt) {
			claim := &report.Node{Kind: "claim", Address: f.Element, Detail: "decides access, and users can write it"}
			client.node.Children = append(client.node.Children, claim)
		}
		nodes = append(nodes, client.node.Children[slices.IndexFunc(client.node.Children, isIt)])
	}
	return nodes
}
