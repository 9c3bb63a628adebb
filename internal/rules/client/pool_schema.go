package client

import (
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/appclient"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis/phrase"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/cite"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/clientpass"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/costs"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/purpose"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/topic"
)

var requiredAttributeNotWritable = &analysis.Rule{
	ID:       "required-attribute-not-writable",
	Severity: analysis.Error,
	Scope:    clientpass.InPool,
	Topic:    topic.Attributes,
	Evidence: analysis.Observed,
	Sources:  cite.All(cite.ClientGuide, cite.Issue("aws/aws-cdk", 20760)),
	Title:    "The write list lacks an attribute that the pool requires",
	Why:      "A client must be able to write every required attribute. Cognito says only \"Invalid write attributes\".",
	Fix:      "Add the pool's required attributes to `write_attributes`. Users can then change those that are mutable.",
	Check: clientpass.Check(func(p *clientpass.Pass) {
		if !p.WriteAttributes.HasAny() {
			return
		}
		needInPool(p, kinds.SchemaName, kinds.SchemaRequired)
		missing := p.Pool.AttributesWhere(func(name string, attribute appclient.Attribute) bool {
			return attribute.Required && cannotWrite(p, name)
		})
		if len(missing) > 0 {
			at := p.At(appclient.ArgWriteAttributes)
			p.Reportf(at, "%s lacks %s, which the pool requires, so Cognito refuses it (\"Invalid write attributes\"). "+
				"Add what is missing. Users can then change it, if it is mutable.", at.Field.Attribute, phrase.List(missing, "and")).
				About(missing...).
				Offer(phrase.Format("Let the client write %s.", phrase.List(missing, "and")),
					analysis.AppendTo(at.Field, missing...))
		}
	}),
}

var attributeNotInSchema = &analysis.Rule{
	ID:       "attribute-not-in-schema",
	Severity: analysis.Error,
	Scope:    clientpass.InPool,
	Topic:    topic.Attributes,
	Evidence: analysis.Observed,
	Sources:  cite.All(cite.CognitoPreflight("read-attributes-exists")),
	Title:    "A custom attribute is not in the pool's schema",
	Why: "Cognito refuses it in `read_attributes`. " +
		"The evidence for `write_attributes` is weak, so that gets a warning.",
	Fix: "Correct the name or remove it, or add the attribute to the pool's schema. " + costs.SchemaIsPermanent,
	Check: clientpass.Check(func(p *clientpass.Pass) {
		for attribute, at := range p.Each(appclient.ArgReadAttributes, appclient.ArgWriteAttributes) {
			isWritten := clientpass.ArgumentAt(at) == appclient.ArgWriteAttributes
			isReportedAsRead := isWritten && p.ReadAttributes.Has(attribute)
			if appclient.IsCustom(attribute) && !isReportedAsRead && !p.Pool.Attributes.Has(attribute) {
				needInPool(p, kinds.SchemaName)
				reportAbsent(p, p.Pool.Attributes, at.UncertainIf(isWritten), absence{
					name: attribute, lacks: "the pool's schema has no attribute",
					mayWidenAccess: !p.WriteAttributes.Lacks(attribute),
					advice:         "Remove it here, or add it to the schema. " + costs.SchemaIsPermanent,
				})
			}
		}
	}),
}

var mappedAttributeNotWritable = &analysis.Rule{
	ID:       "mapped-attribute-not-writable",
	Severity: analysis.Warning,
	Scope:    clientpass.InPool,
	Topic:    topic.Providers,
	Evidence: analysis.Documented,
	Sources:  cite.All(cite.MappingGuide, cite.APIReference),
	Title:    "The client cannot write an attribute that its identity provider maps",
	Why: "At a federated sign-in Cognito writes the mapped attributes with the client's permissions. AWS's API " +
		"reference says that it fails without them. Such clients are seen to work, but then the attribute is not " +
		"stored. An immutable attribute is left out: making it writable would break sign-in.",
	Fix: "Add the mapped attributes to `write_attributes`. Users can then set them too, " +
		"so for one that holds a role or a tenant, drop the mapping instead.",
	Check: clientpass.Check(func(p *clientpass.Pass) {
		at := p.At(appclient.ArgWriteAttributes)
		var providers, missing []string
		for provider := range p.Each(appclient.ArgIdentityProviders) {
			if unwritable := unwritableOf(p, provider); len(unwritable) > 0 {
				providers, missing = append(providers, provider), append(missing, unwritable...)
				at = at.AlsoQuoting(p.IdentityProviders)
			}
		}
		if len(missing) == 0 {
			return
		}
		missing = slices.Compact(slices.Sorted(slices.Values(missing)))
		p.Reportf(at, "`write_attributes` lacks %s, mapped by %s. At a sign-in through that, Cognito either stores no "+
			"value or fails. If you add what is missing, users can set it too. For a role or a tenant, drop the mapping "+
			"instead.", phrase.List(missing, "and"), phrase.List(providers, "or")).
			About(missing...).Serves(purpose.SignInPages).
			Offer(phrase.Format("Let the client, and so its users, write %s.", phrase.List(missing, "and")),
				analysis.AppendTo(at.Field, missing...)).
			Cause = strings.Join(missing, " ")
	}),
}

// unwritableOf lists the attributes that an identity provider maps and the client cannot write.
func unwritableOf(p *clientpass.Pass, provider string) []string {
	return slices.DeleteFunc(slices.Clone(p.Pool.Providers.Entries[provider].MappedAttributes), func(mapped string) bool {
		// A required or an immutable attribute has a finding of its own.
		hasOwnFinding := p.Pool.Attributes.Entries[mapped] != appclient.Attribute{}
		return hasOwnFinding || !cannotWrite(p, mapped) || (!appclient.IsCustom(mapped) && !appclient.IsStandard(mapped))
	})
}

// cannotWrite reports an attribute that a write list could hold and certainly does not.
func cannotWrite(p *clientpass.Pass, attribute string) bool {
	return !appclient.IsReadOnly(attribute) && !appclient.MayList(p.WriteAttributes, attribute)
}
