package iam

import (
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/appclient"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/view"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis/phrase"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/cite"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/topic"
)

var roleFromWritableAttribute = &analysis.Rule{
	ID:         "role-from-writable-attribute",
	Severity:   analysis.Warning,
	Scope:      analysis.OnResource,
	AwaitsCode: true,
	Topic:      topic.Identity,
	Evidence:   analysis.Documented,
	Sources:    cite.All(cite.Guide("role-based access control", "role-based-access-control")),
	Title:      "Users can write the attribute that picks their role",
	Why: "A mapping rule or a principal tag takes an attribute from the ID token. A client with no " +
		"`write_attributes` lets each user set any mutable attribute, and any at all as they sign up, and so choose their own role or tag.",
	Fix: "Give each of the pool's clients a `write_attributes` list without that attribute, or pick the role by " +
		"the user's groups.",
	On: []*graph.Kind{kinds.RoleAttachment, kinds.PrincipalTags},
	Check: func(p *analysis.Pass) {
		if p.Resource.Kind == kinds.PrincipalTags {
			claims := p.Resource.Get(kinds.TagsClaims)
			pool := view.PoolAt(p.Graph, p.Resource.Get(kinds.TagsProvider).Follow())
			for tag := range claims.Value.Members() {
				if !p.Resource.Get(kinds.TagsUseDefaults).Value.IsTrue() {
					checkClaim(p, claims.Key(tag), pool, "tag")
				}
			}
			return
		}
		for _, mapping := range p.Resource.All(kinds.RoleMapping) {
			client := view.MappedClient(mapping.Get(kinds.RoleMappingProvider))
			isByRules, seen := mapping.Get(kinds.RoleMappingType).Value.Is("Rules"), map[string]bool{}
			for _, claim := range mapping.All(kinds.RoleMappingClaim) {
				if name := claim.Value.Text(); isByRules && client.To != nil && !client.IsGuessed && !seen[name] {
					seen[name] = true
					checkClaim(p, claim, view.PoolOf(client.To), "role")
				}
			}
		}
	},
}

func checkClaim(p *analysis.Pass, claim graph.Field, pool *view.Pool, picked string) {
	name := claim.Value.Text()
	if pool == nil {
		return
	}
	choices := pool.Choices(name)
	if len(choices) == 0 {
		return
	}
	advice := p.Advice()
	if pool.Summary.Attributes.Entries[name].Required {
		advice = phrase.Prose("Every client must be able to write a required attribute. So pick by the user's groups, or " +
			"list an address or a number in `attributes_require_verification_before_update`.")
	}
	choice, when := choices[0], ""
	if choice.IsAtSignUp {
		when = " as they sign up"
	}
	p.Reportf(analysis.Quoting(claim), "%s picks the "+picked+", but %s lets users write that attribute"+when+", so each can choose "+
		"their own. %s", phrase.Show(claim), choice.Client.Address, advice).
		Relate(choice.Client.Get(kinds.ClientArgument(appclient.ArgWriteAttributes)), "the client")
}
