package lint

import (
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/appclient"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/view"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/address"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input"
)

// otherEnd is a resource that a rule would have compared with, and that the input does not show.
type otherEnd struct {
	field graph.Field
	// source is the data source, the variable or the module that it is named by, or "" for its ID.
	source string
}

// addOtherEnds lists those of a deployment, once for each root and cause.
func (r *Collector) addOtherEnds(d *input.Deployment) {
	if d.Tree == nil || d.Graph.Sight.IsLive {
		return
	}
	for _, end := range otherEndsIn(d.Graph) {
		why := whyOutOfSight(end.source)
		isListed := func(gap graph.Gap) bool { return gap.Address != "" && strings.HasPrefix(end.source, gap.Address) }
		key := [3]string{d.Root, d.File, why}
		if r.otherEnds[key] || slices.ContainsFunc(d.Graph.Gaps, isListed) {
			continue
		}
		r.otherEnds[key] = true
		r.AddGaps([]graph.Gap{{Field: &end.field, Reason: "The " + end.field.Attribute.Target.Name + " that " +
			end.field.Resource.Spell(end.field.Path) + " names is not in view, so nothing was held against it. " +
			strings.Replace(why, "%s", end.source, 1)}}, d)
	}
}

func whyOutOfSight(source string) string {
	switch kind := address.Type(source); {
	case source == "":
		return "It is managed elsewhere. Name that root's state or plan in the same run as this one's."
	case strings.Contains(source, "terraform_remote_state"):
		return "No root here has the state of %s. Lint the folder that holds both roots, or their plans in one run."
	case strings.Contains(source, "data."):
		return "No root here declares what %s reads. Lint the folder that holds both roots, or their plans in one run."
	case kind == "":
		return "It comes from %s, which is not installed. Run `terraform init` first, or lint a plan."
	}
	return "It comes from %s. Lint a root that sets it, or both plans in one run."
}

func otherEndsIn(g *graph.Graph) (ends []otherEnd) {
	for _, r := range g.Resources {
		for _, reference := range r.Kind.References() {
			if !needsOtherEnd(r, reference) {
				continue
			}
			for _, field := range r.All(reference) {
				if end, isOut := outOfSight(field); isOut {
					ends = append(ends, end)
				}
			}
		}
	}
	return ends
}

// needsOtherEnd passes over the parts of a pool that have little to be compared with it.
func needsOtherEnd(r *graph.Resource, reference *graph.Attribute) bool {
	switch {
	case r.Status == graph.Deleted || r.Kind.IsOnDemand:
		return false
	case r.Kind == kinds.Client && reference == kinds.ClientPool:
		if view.SettingsOf(r) != nil {
			return false
		}
		client := &view.ClientOf(r).Client
		isOfPool := func(text string) bool {
			return strings.Contains(text, "/") || strings.HasPrefix(text, appclient.CustomPrefix)
		}
		isFederated := func(name string) bool { return name != appclient.ProviderCognito }
		named := slices.Concat(client.Scopes.Strings(), client.ReadAttributes.Strings(), client.WriteAttributes.Strings())
		return slices.ContainsFunc(named, isOfPool) || slices.ContainsFunc(client.IdentityProviders.Strings(), isFederated)
	case r.Kind == kinds.Pool:
		return reference.Target == kinds.Function
	}
	return kinds.PoolOf[r.Kind] == nil && (reference.Target == kinds.Pool || reference.Target == kinds.Client)
}

func outOfSight(field graph.Field) (end otherEnd, isOut bool) {
	shape := field.Value.Shape()
	if field.Value.IsEmpty() || field.Follow().To != nil ||
		(field.Attribute.Target == kinds.Function && view.InvocationAt(field).Function != nil) {
		return end, false
	}
	end.field = field
	for _, piece := range shape {
		if field.Resource.Graph().Filling(piece) != nil {
			// It names a resource of the wrong kind, which has a finding of its own.
			return end, false
		}
		if piece.Address != "" {
			end.source = address.Block(piece.Address)
		}
	}
	if end.source == "" && !field.Follow().IsExact {
		return end, false
	}
	// An authorizer may be for another provider.
	if field.Resource.Kind == kinds.HTTPAuthorizer || field.Resource.Kind == kinds.Agent {
		return end, field.Attribute.Target == kinds.Pool && (kinds.HasCue(shape.String()) || strings.Contains(end.source, "data."))
	}
	return end, true
}
