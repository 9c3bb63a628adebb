package rules

import (
	"slices"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/appclient"
)

var _ = register(Rule{
	ID: "required-attribute-not-writable", Severity: Error, Kind: OnPool, Evidence: Observed, Source: guide + "; several public reports",
	Title: "The write list lacks an attribute that the pool requires",
	Why:   "A client must be able to write every required attribute. Cognito says only \"Invalid write attributes\".",
	Fix:   "Add the pool's required attributes to `write_attributes`.",
	check: func(p *pass) {
		missing := p.attributesWhere(func(name string, attribute appclient.Attribute) bool {
			return attribute.Required && p.cannotWrite(name)
		})
		if len(missing) > 0 {
			p.reportf(p.at(appclient.ArgWriteAttributes), "%s lacks %s, which the pool requires, so Cognito answers \"Invalid write attributes\". Add what is missing.",
				appclient.ArgWriteAttributes, list(missing, "and"))
		}
	},
})

var _ = register(Rule{
	ID: "attribute-not-in-schema", Severity: Error, Kind: OnPool, Evidence: Observed, Source: preflight,
	Title: "A custom attribute is not in the pool's schema",
	Why:   "Cognito refuses it in `read_attributes`. The evidence for `write_attributes` is weak, so that gets a warning.",
	Fix:   "Correct the name, or add the attribute to the pool's schema.",
	check: func(p *pass) {
		for name, at := range p.each(appclient.ArgReadAttributes, appclient.ArgWriteAttributes) {
			written := at.argument == appclient.ArgWriteAttributes
			if isCustom(name) && (!written || !p.ReadAttributes.Has(name)) {
				reportAbsent(p, p.pool.Attributes, name, at.unless(written), "the pool's schema has no attribute", "Add it to the schema, or remove it here.")
			}
		}
	},
})

var _ = register(Rule{
	ID: "mapped-attribute-not-writable", Severity: Warning, Kind: OnPool, Evidence: Documented, Source: "the Cognito developer guide's page on attribute mapping",
	Title: "The client cannot write an attribute that its identity provider maps",
	Why:   "At a federated sign-in Cognito writes the mapped attributes with the client's permissions, and is documented to fail without them.",
	Fix:   "Add the mapped attributes to `write_attributes`.",
	check: func(p *pass) {
		for name, at := range p.each(appclient.ArgIdentityProviders) {
			var missing []string
			for _, mapped := range p.pool.Providers.Entries[name].MappedAttributes {
				isAttribute := isCustom(mapped) || slices.Contains(appclient.StandardAttributes, mapped)
				if isAttribute && p.cannotWrite(mapped) && !p.pool.Attributes.Entries[mapped].Required {
					missing = append(missing, mapped)
				}
			}
			if slices.Sort(missing); len(missing) > 0 {
				p.reportf(p.at(appclient.ArgWriteAttributes).quoting(&at.element), "%s lacks %s, which identity provider %s maps, so sign-in through it may fail. Add what is missing.",
					appclient.ArgWriteAttributes, list(missing, "and"), quote(name))
			}
		}
	},
})

// cannotWrite reports an attribute that a write list could hold and certainly does not.
func (p *pass) cannotWrite(name string) bool {
	writable := p.WriteAttributes
	return writable.HasAny() && !isReadOnly(name) && writable.Lacks(name) &&
		(!slices.Contains(appclient.ProfileAttributes, name) || writable.Lacks(appclient.AttributeProfile))
}

func (p *pass) attributesWhere(matches func(string, appclient.Attribute) bool) []string {
	var names []string
	for name, attribute := range p.pool.Attributes.Entries {
		if matches(name, attribute) {
			names = append(names, name)
		}
	}
	slices.Sort(names)
	return names
}
