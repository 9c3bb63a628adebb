package pool

import (
	"maps"
	"slices"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/appclient"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/view"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis/phrase"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/cite"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/clientpass"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/costs"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/purpose"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/topic"
)

var onProviders = []*graph.Kind{kinds.Provider}

var mappedAttributeImmutable = &analysis.Rule{
	ID:       "mapped-attribute-immutable",
	Severity: analysis.Warning,
	Scope:    analysis.OnResource,
	Topic:    topic.Providers,
	Evidence: analysis.Observed,
	Sources: cite.All(cite.Issue("aws-solutions-library-samples/accelerated-intelligent-document-processing-on-aws",
		835)),
	Title: "An identity provider maps an attribute that is immutable",
	Why: "Cognito writes the mapped attributes at every federated sign-in. The first one works, and every later one " +
		"fails. A `schema` block without `mutable` is immutable, for a standard attribute too.",
	Fix: "Before the pool exists, set `mutable` to true. Afterwards that takes a new pool, which loses the users, " +
		"so drop the mapping or map the claim to a new attribute.",
	On: []*graph.Kind{kinds.Pool},
	Check: func(p *analysis.Pass) {
		pool := view.PoolOf(p.Resource)
		for _, attribute := range pool.Summary.AttributesWhere(isImmutable) {
			var mappers []*graph.Resource
			var addresses []string
			for _, provider := range pool.Parts(kinds.Provider) {
				if slices.Contains(view.MappedAttributes(provider), attribute) {
					mappers, addresses = append(mappers, provider), append(addresses, provider.Address)
				}
			}
			if len(mappers) == 0 {
				continue
			}
			mutable := pool.Schema[attribute].Get(kinds.SchemaMutable)
			finding := p.Reportf(analysis.Naming(mutable),
				"Attribute %s is immutable, and is mapped by %s. A user's first sign-in "+
					"works, and every later one fails. %s", phrase.Quote(attribute), phrase.Some(addresses), immutableAdvice(p, attribute)).
				About(addresses...).
				OfferIf(!p.Resource.Status.Exists(), "Make it mutable. Do this only if the pool does not exist yet.",
					analysis.SetTo(mutable, "true"))
			// The plan that creates the pool is the last chance to mend it.
			if p.Resource.Status != graph.Created {
				finding.Serves(purpose.Federation)
			}
			for _, provider := range mappers {
				finding.Relate(provider.Get(kinds.ProviderMapping).Key(attribute), "the mapping")
			}
		}
	},
}

// isImmutable leaves out the attributes that Cognito sets itself.
func isImmutable(name string, attribute appclient.Attribute) bool {
	return attribute.Immutable && !appclient.IsReadOnly(name)
}

func immutableAdvice(p *analysis.Pass, attribute string) phrase.Text {
	switch {
	case p.Resource.Status == graph.Created:
		return phrase.Prose("Set `mutable` to true now: once the pool exists, that takes a new pool.")
	case view.PoolOf(p.Resource).Schema[attribute].Get(kinds.SchemaRequired).Value.IsTrue():
		return phrase.Prose("It is required, so it must be mapped, and only a pool in which `mutable` is true works. If this pool " +
			"exists already, make a second one and move the users there: a change of the schema is refused.")
	case p.Resource.Status.Exists():
		return "Changing that takes a new pool, which loses the users. Drop the mapping, or map the claim to a new attribute."
	}
	return p.Advice()
}

// atPoolPart is for a finding that rests on the pool of a part.
func atPoolPart(p *analysis.Pass, field graph.Field) analysis.Spot {
	return analysis.Naming(field).UncertainIf(view.PoolIsGuessed(p.Resource))
}

var requiredAttributeNotMapped = &analysis.Rule{
	ID:       "required-attribute-not-mapped",
	Severity: analysis.Error,
	Scope:    analysis.OnResource,
	Topic:    topic.Providers,
	Evidence: analysis.Observed,
	Sources:  cite.All(cite.Issue("aws-amplify/amplify-backend", 963), cite.MappingGuide),
	Title:    "An identity provider does not map an attribute that the pool requires",
	Why:      "Cognito refuses to create or update a provider that could not make a complete user.",
	Fix:      "Map each required attribute to a claim that the provider sends. Each must be mutable too.",
	On:       onProviders,
	Check: func(p *analysis.Pass) {
		pool, mapping := view.PoolOf(p.Resource), p.Resource.Get(kinds.ProviderMapping)
		if pool == nil || mapping.Value.IsScalar() {
			return
		}
		p.Need(pool.UnknownParts(kinds.SchemaName, kinds.SchemaRequired)...)
		missing := pool.Summary.AttributesWhere(func(name string, attribute appclient.Attribute) bool {
			return attribute.Required && name != appclient.AttributeSub && mapping.Key(name).Value.IsNull()
		})
		if len(missing) > 0 {
			finding := p.Reportf(atPoolPart(p, mapping), "`attribute_mapping` lacks %s, which the pool requires, so Cognito "+
				"refuses the provider. Map what is missing to a claim that the provider sends.", phrase.List(missing, "and")).
				About(missing...)
			for _, attribute := range missing {
				finding.Relate(pool.Schema[attribute].Get(kinds.SchemaRequired), "the pool")
			}
		}
	},
}

var mappedAttributeNotInSchema = &analysis.Rule{
	ID:       "mapped-attribute-not-in-schema",
	Severity: analysis.Error,
	Scope:    analysis.OnResource,
	Topic:    topic.Providers,
	Evidence: analysis.Observed,
	Sources:  cite.All(cite.Issue("aws/aws-cli", 9729), cite.Issue("aws/aws-cdk", 26820)),
	Title:    "An identity provider maps an attribute that the pool does not have",
	Why: "Cognito refuses a mapping to a `custom:` attribute that is not in the schema. " +
		"A key that is neither standard nor prefixed was once stored and ignored, so that gets a warning.",
	Fix: "Correct the key: it is the pool's attribute, and its value is the provider's claim. " +
		"Or add the attribute to the schema, as mutable. " + costs.SchemaIsPermanent,
	On: onProviders,
	Check: func(p *analysis.Pass) {
		var schema appclient.Pool
		if pool := view.PoolOf(p.Resource); pool != nil {
			schema = pool.Summary
		}
		if mapping := p.Resource.Get(kinds.ProviderMapping); mapping.Value.IsUnknown() {
			p.Need(mapping)
		}
		for _, attribute := range view.MappedAttributes(p.Resource) {
			at := atPoolPart(p, p.Resource.Get(kinds.ProviderMapping).Key(attribute))
			switch {
			case schema.Attributes.Has(attribute), appclient.IsStandard(attribute), appclient.IsCognitosOwn(attribute), attribute == "username":
			case !appclient.IsCustom(attribute):
				p.Reportf(at.Uncertain(), "`attribute_mapping` has the key %s, which is no attribute of a pool, so Cognito "+
					"refuses it, and at best the mapping does nothing. %s", phrase.Quote(attribute),
					clientpass.CorrectAttribute(&schema, attribute).OrElse(
						"The key is the pool's attribute, with custom: before a custom one, and the value is the claim."))
			case schema.Attributes.Certainty == graph.Complete:
				meant := analysis.CorrectWord(attribute, slices.Collect(maps.Keys(schema.Attributes.Entries)))
				p.Reportf(at.UncertainIf(p.Resource.FollowsSideEffects()),
					"`attribute_mapping` has %s, which is not in the pool's "+
						"schema, so Cognito refuses it. %s", phrase.Quote(attribute),
					meant.OrElse("Remove the mapping, or add the attribute as mutable. "+costs.SchemaIsPermanent)).
					RelateInside(view.PoolOf(p.Resource).Link, kinds.Schema, "the pool")
			}
		}
	},
}
