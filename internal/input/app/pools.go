package app

import (
	"slices"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/view"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input/app/uses"
)

// ShowPools tells each pool what the code does with it, for the rules that hold one use against the others.
func (t *Tree) ShowPools(deployments []*Deployment, tiedUses []TiedUse, untied []*Application) {
	codeAndScripts := func() []string { return slices.AppendSeq(t.settingsFiles(true), t.listing.WithCue()) }
	common := view.Code{HasText: t.textFinder(codeAndScripts), IsUnderstood: len(untied) == 0}
	for _, a := range t.Applications {
		common.IsPartial = common.IsPartial || a.inOtherLanguages != nil
		common.HasOtherSenders = common.HasOtherSenders || a.SendsOtherTokens
		common.IsUnderstood = common.IsUnderstood && a.Unread() == nil && a.NotUnderstood() == nil
		common.UsesIdentityPools = common.UsesIdentityPools || slices.ContainsFunc(a.Uses, asksIdentityPool)
	}
	for _, tied := range tiedUses {
		if !tied.IsOnlyForVariables && len(tied.Cases) > 0 {
			common.NoteAnywhere(tied.Cases[0].Use)
		}
	}
	for _, d := range deployments {
		for _, pool := range d.Graph.InView(kinds.Pool) {
			*view.CodeOf(pool) = common
		}
	}
	for _, tied := range tiedUses {
		for _, c := range tied.Cases {
			if pool := view.UseOf(c.Use).Pool; pool != nil && !tied.IsOnlyForVariables {
				view.CodeOf(pool).Add(c.Use)
			}
		}
	}
}

func asksIdentityPool(u *uses.Use) bool {
	return slices.ContainsFunc(u.Variants, func(v uses.Variant) bool {
		return !v.Facts[kinds.UseIdentityPool].IsNull() || !v.Facts[kinds.UseLogins].IsNull()
	})
}

// authorizingPool is the one pool whose tokens reach the code through an API, or nil.
func (t tie) authorizingPool() (found *graph.Resource) {
	var function *graph.Resource
	if t.function != nil {
		function = t.function.resource
	}
	var named []*graph.Resource
	switch t.facts[kinds.UseClaimFrom].Text() {
	case kinds.FromAppSync:
		for _, api := range t.deployment.Graph.Joined(kinds.GraphQLAPI) {
			for _, field := range append(api.All(kinds.AppSyncMain.Pool), api.All(kinds.AppSyncOther.Pool)...) {
				named = append(named, field.Follow().To)
			}
		}
	case kinds.FromAuthorizer, kinds.FromHTTPAuthorizer, kinds.FromAnywhere:
		for _, endpoint := range view.GuardedEndpoints(function, t.deployment.Graph) {
			for _, pool := range view.AdmittedBy(view.AuthorizerOf(endpoint)).Pools {
				named = append(named, pool.Link.To)
			}
		}
	}
	if named = slices.Compact(named); len(named) != 1 {
		return nil
	}
	return named[0]
}
