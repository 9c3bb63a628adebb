package client

import (
	"maps"
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/appclient"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/view"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/address"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis/phrase"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/cite"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/clientpass"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/topic"
)

// onlyIfCertain is added to the rules about parts that another configuration could create.
const onlyIfCertain = " The finding is an error only when that is certain, as in a plan that also creates the pool. " +
	"It is a warning when another configuration or the same apply may add it, or when the plan takes it away, " +
	"and absent for a pool that is managed elsewhere."

var scopeNotDefined = &analysis.Rule{
	ID:       "scope-not-defined",
	Severity: analysis.Error,
	Scope:    clientpass.InPool,
	Topic:    topic.Pool,
	Evidence: analysis.Observed,
	Sources:  cite.All(cite.CognitoPreflight("oauth-scopes-unknown")),
	Title:    "No resource server of the pool defines a scope",
	Why:      "Cognito answers `ScopeDoesNotExistException`." + onlyIfCertain,
	Fix:      "Correct the scope, or add it to a resource server of this pool.",
	Check: clientpass.Check(func(p *clientpass.Pass) {
		for scope, at := range p.Each(appclient.ArgScopes) {
			identifier, short, isCustom := appclient.SplitScope(scope)
			if !isCustom || strings.HasPrefix(scope, appclient.ServiceScopePrefix) {
				continue
			}
			if !p.Pool.Servers.Entries[identifier].Scopes.Has(short) {
				needInPool(p, kinds.ServerIdentifier, kinds.ServerScopeName)
			}
			if server, exists := p.Pool.Servers.Entries[identifier]; exists {
				reportAbsent(p, server.Scopes, at, absence{
					name: short, before: identifier + "/", advice: "Add the scope to it, or correct the name.",
					lacks: "resource server " + phrase.Quote(identifier) + " has no scope",
				})
			} else {
				reportAbsent(p, p.Pool.Servers, at, absence{
					kind: kinds.Server, name: identifier, after: "/" + short, advice: "Create it, or correct the identifier.",
					lacks: "the pool has no resource server",
				})
			}
		}
	}),
}

var providerNotDefined = &analysis.Rule{
	ID:       "provider-not-defined",
	Severity: analysis.Error,
	Scope:    clientpass.InPool,
	Topic:    topic.Pool,
	Evidence: analysis.Observed,
	Sources:  cite.All(cite.CognitoPreflight("supported-identity-providers-exists")),
	Title:    "The pool has no such identity provider",
	Why: "Every provider but `COGNITO` must be created in the pool first, social ones too, and case matters." +
		onlyIfCertain,
	Fix: "Correct the name, or add the identity provider to this pool.",
	Check: clientpass.Check(func(p *clientpass.Pass) {
		needNames(p, appclient.ArgIdentityProviders, kinds.ProviderName)
		for provider, at := range p.Each(appclient.ArgIdentityProviders) {
			if provider == appclient.ProviderCognito || p.Pool.Providers.Has(provider) {
				continue
			}
			needInPool(p, kinds.ProviderName)
			providers := p.Pool.Providers
			// Whatever the pool may hold, this is all but certainly a slip.
			if strings.EqualFold(strings.TrimSpace(provider), appclient.ProviderCognito) {
				providers.Certainty = max(providers.Certainty, graph.Likely)
			}
			reportAbsent(p, providers, at, absence{
				name: provider, lacks: "the pool has no identity provider", advice: "Create it, or correct the name.",
				kind: kinds.Provider, alsoKnown: []string{appclient.ProviderCognito},
			})
		}
	}),
}

// absence describes a name that a client uses, for the case that a catalog lacks it.
type absence struct {
	// The client's value is before + name + after.
	before, name, after string
	lacks, advice       string
	// kind is that of the part which would bring the name, or nil.
	kind      *graph.Kind
	alsoKnown []string
	// mayWidenAccess leaves the correction to a person, since users could then write what they could not before.
	mayWidenAccess bool
}

// mostSuggested keeps the search for a near name from growing with the pool.
const mostSuggested = 300

// reportAbsent reports a name that the catalog lacks, as firmly as its certainty allows.
func reportAbsent[T any](p *clientpass.Pass, catalog appclient.Catalog[T], at analysis.Spot, a absence) {
	if catalog.Has(a.name) {
		return
	}
	if remover, isRemoved := catalog.Removed[a.name]; isRemoved {
		p.Reportf(at.Uncertain(), "%s, but the plan takes %s away with %s. Sign-in that asks for it then fails, "+
			"and Cognito refuses the client's next update. Keep it, or remove it from the client first.",
			p.Holds(at), phrase.Quote(a.name), remover)
		return
	}
	// What the deployed client names did exist, and may be managed elsewhere.
	deployed := p.Subject.Deployed
	isProven := deployed != nil && deployed.Set(clientpass.ArgumentAt(at)).Has(at.Element)
	if pool := view.PoolOf(p.Resource); pool != nil && a.kind != nil && !isProven {
		p.Absent(a.kind, pool.Proof(a.kind), at.Place())
	}
	if catalog.Certainty == graph.Partial || (isProven && catalog.Certainty != graph.Complete) {
		return
	}
	at = at.UncertainIf(catalog.Certainty != graph.Complete || p.DoubtsRefusal())
	condition := ""
	if at.IsUncertain {
		condition = " unless something else creates that first"
	}
	known := a.alsoKnown
	if len(catalog.Entries) <= mostSuggested {
		known = slices.AppendSeq(known, maps.Keys(catalog.Entries))
	}
	meant := analysis.CorrectWord(a.name, known)
	meant.IsCertain = meant.IsCertain && !a.mayWidenAccess
	advice := meant.OrElse("%s", a.advice)
	for i, value := range meant.Values {
		meant.Values[i] = a.before + value + a.after
	}
	p.Reportf(at, "%s, but %s %s, so Cognito refuses it%s. %s", p.Holds(at), a.lacks, phrase.Quote(a.name), condition,
		advice).
		Correct(meant)
}

var missingDependency = &analysis.Rule{
	ID:       "missing-dependency",
	Severity: analysis.Warning,
	Scope:    clientpass.InPool,
	Topic:    topic.Pool,
	Evidence: analysis.Observed,
	Sources:  cite.All(cite.Issue("lgallard/terraform-aws-cognito-user-pool", 71)),
	Title:    "The client does not wait for a scope or provider that it names",
	Why: "Terraform orders resources by their references. A scope or provider named by a literal " +
		"may be created after the client, so the apply fails now and then.",
	Fix: "Refer to the resource's attribute instead of repeating its name, or add it to `depends_on`.",
	Check: clientpass.Check(func(p *clientpass.Pass) {
		if p.Resource.Order == nil {
			return
		}
		var reported []string
		check := func(creator appclient.Creator, at analysis.Spot) {
			block := address.Block(string(creator))
			// Another root is applied on its own.
			if p.Graph.At(string(creator)) == nil || slices.Contains(reported, block) || p.Resource.Order.MayWaitFor(block) {
				return
			}
			reported = append(reported, block)
			p.Reportf(at, "%s, which %s creates, but nothing makes the client wait for it, so the apply fails at random. "+
				"Refer to that resource, or add it to depends_on.", p.Holds(at), block).
				OfferDependency(p.Graph.At(string(creator)))
		}
		for scope, at := range p.Each(appclient.ArgScopes) {
			identifier, short, _ := appclient.SplitScope(scope)
			check(p.Pool.Servers.Entries[identifier].Scopes.Entries[short], at)
		}
		for provider, at := range p.Each(appclient.ArgIdentityProviders) {
			check(p.Pool.Providers.Entries[provider].Creator, at)
		}
	}),
}
