package rules

import (
	"maps"
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/appclient"
)

// coverageDoubt is added to the rules about parts that another configuration could create.
const coverageDoubt = " The finding is an error only when that is certain, as in a plan that also creates the pool. " +
	"It is a warning when another configuration or the same apply may add it, and absent for a pool that is managed elsewhere."

var _ = register(Rule{
	ID: "scope-not-defined", Severity: Error, Kind: OnPool, Evidence: Observed, Source: preflight,
	Title: "No resource server of the pool defines a scope",
	Why:   "Cognito answers `ScopeDoesNotExistException`." + coverageDoubt,
	Fix:   "Correct the scope, or add it to a resource server of this pool.",
	check: func(p *pass) {
		for scope, at := range p.each(appclient.ArgScopes) {
			identifier, name, custom := splitScope(scope)
			if !custom || strings.HasPrefix(scope, appclient.ServiceScopePrefix) {
				continue
			}
			if server, exists := p.pool.Servers.Entries[identifier]; exists {
				reportAbsent(p, server.Scopes, name, at, "resource server "+quote(identifier)+" has no scope", "Add the scope to it.")
			} else {
				reportAbsent(p, p.pool.Servers, identifier, at, "the pool has no resource server", "Create it, or correct the identifier.")
			}
		}
	},
})

var _ = register(Rule{
	ID: "provider-not-defined", Severity: Error, Kind: OnPool, Evidence: Observed, Source: preflight,
	Title: "The pool has no such identity provider",
	Why:   "Every provider but `COGNITO` must be created in the pool first, social ones too, and case matters." + coverageDoubt,
	Fix:   "Correct the name, or add the identity provider to this pool.",
	check: func(p *pass) {
		for name, at := range p.each(appclient.ArgIdentityProviders) {
			if name == appclient.ProviderCognito {
				continue
			}
			advice := suggest(name, []string{appclient.ProviderCognito}, "Create it, or correct the name.")
			reportAbsent(p, p.pool.Providers, name, at, "the pool has no identity provider", advice)
		}
	},
})

var _ = register(Rule{
	ID: "missing-dependency", Severity: Warning, Kind: OnPool, Evidence: Observed, Source: "lgallard/terraform-aws-cognito-user-pool#71",
	Title: "The client does not wait for a scope or provider that it names",
	Why:   "Terraform orders resources by their references. A scope or provider named by a literal may be created after the client, so the apply fails now and then.",
	Fix:   "Refer to the resource's attribute instead of repeating its name, or add it to `depends_on`.",
	check: func(p *pass) {
		if p.subject.Order == nil {
			return
		}
		var seen []appclient.Origin
		check := func(origin appclient.Origin, at place) {
			if origin != "" && !slices.Contains(seen, origin) && !p.subject.Order.MayWaitFor(origin) {
				seen = append(seen, origin)
				p.reportf(at, "%s, which %s creates, but nothing makes the client wait for it, so the apply fails at random. Refer to that resource, or add it to depends_on.", p.holds(at), origin)
			}
		}
		for scope, at := range p.each(appclient.ArgScopes) {
			identifier, name, _ := splitScope(scope)
			check(p.pool.Servers.Entries[identifier].Scopes.Entries[name], at)
		}
		for name, at := range p.each(appclient.ArgIdentityProviders) {
			check(p.pool.Providers.Entries[name].Origin, at)
		}
	},
})

// mostSuggested keeps the search for a near name from growing with the pool.
const mostSuggested = 300

// reportAbsent reports a name that the catalog lacks, as firmly as its coverage allows.
func reportAbsent[T any](p *pass, catalog appclient.Catalog[T], name string, at place, absence, advice string) {
	if _, exists := catalog.Entries[name]; exists || catalog.Coverage == appclient.Partial {
		return
	}
	outcome := "so Cognito refuses it"
	if at = at.unless(catalog.Coverage != appclient.Complete || p.doubtsPool()); at.doubtful {
		outcome = "so Cognito is likely to refuse it unless something else creates that first"
	}
	if len(catalog.Entries) <= mostSuggested {
		advice = suggest(name, slices.Collect(maps.Keys(catalog.Entries)), advice)
	}
	p.reportf(at, "%s, but %s %s, %s. %s", p.holds(at), absence, quote(name), outcome, advice)
}
