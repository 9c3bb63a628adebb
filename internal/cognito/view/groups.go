package view

import (
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/pattern"
)

var createsGroups = pattern.Lazy(`(?i)create[-_]?group`)

// GroupNames lists the groups of a pool. It is nil unless the pool declares some, and nothing in view may make others.
func (p *Pool) GroupNames() (names []string) {
	if p.Link.To == nil || p.Proof(kinds.Group).Certainty == graph.Partial {
		return nil
	}
	for _, group := range p.Parts(kinds.Group) {
		name, isKnown := group.Get(kinds.GroupName).Value.Plain()
		if names = append(names, name); !isKnown {
			return nil
		}
	}
	code := CodeOf(p.Link.To)
	if names == nil || p.TriggerMay(kinds.UseSetsGroups, tokenTriggers...) || p.letsRoleCreateGroups() ||
		(code.HasText != nil && code.HasText(createsGroups())) {
		return nil
	}
	return names
}

var groupCreators graph.Memo[struct{}, bool]

// letsRoleCreateGroups takes a policy that names the action for a sign of code that calls it.
func (p *Pool) letsRoleCreateGroups() bool {
	namesIt := func(s Statement) bool {
		return slices.ContainsFunc(s.Actions, func(action graph.Field) bool { return action.Value.Is("cognito-idp:CreateGroup") })
	}
	return groupCreators.Get(p.graph, struct{}{}, func() bool {
		return slices.ContainsFunc(p.graph.WithReaders(), func(g *graph.Graph) bool {
			return slices.ContainsFunc(g.Resources, func(r *graph.Resource) bool { return slices.ContainsFunc(StatementsIn(r), namesIt) })
		})
	})
}

// IsProvidersGroup reports the name of the group that Cognito makes for the users of a provider.
func IsProvidersGroup(name string) bool {
	parts := strings.SplitN(name, "_", 3)
	return len(parts) == 3 && kinds.Pool.FindID(parts[0]+"_"+parts[1]) != ""
}
