package errortext

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/appclient"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/paste"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/view"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis/phrase"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/pattern"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/costs"
)

const attributeName = `([\w.:-]*\w)`

var attributeMention = pattern.Lazy(attributeName +
	`\.?: (?:The attribute|Attribute (?:is|does|cannot)|String must|Number must)|` +
	`attribute \{` + attributeName + `\}|The attribute ` + attributeName + ` is|given, ` + attributeName + ` is missing|` +
	`attributes required: \[([\w.:, -]+)\]`)

// innerNames are what Cognito calls some attributes in its errors.
var innerNames = map[string]string{
	"name.givenName": "given_name", "name.familyName": "family_name", "name.middleName": "middle_name",
	"name.formatted": "name", "emails": "email", "phoneNumbers": "phone_number", "addresses": "address",
	"nickName": "nickname", "profileUrl": "profile", "timezone": "zoneinfo", "meta.lastModified": "updated_at",
}

// attributesIn lists the attributes that a text names. Any other word is left out, since it could be anything.
func attributesIn(text *paste.Text) (names []string) {
	for name := range strings.FieldsFuncSeq(strings.Join(text.Find(attributeMention()), ","), func(r rune) bool {
		return r == ',' || r == ' '
	}) {
		name = strings.TrimPrefix(name, "user.")
		names = append(names, cmp.Or(innerNames[name], name))
	}
	slices.Sort(names)
	return slices.DeleteFunc(slices.Compact(names), func(name string) bool { return strings.HasSuffix(name, "Exception") })
}

func mayName(text *paste.Text, attribute string) bool {
	names := attributesIn(text)
	return len(names) == 0 || slices.Contains(names, attribute)
}

// onAttribute narrows a lead to the findings on an attribute that the text names.
func onAttribute(lead Lead) Lead {
	return Lead{lead.Rule, func(text *paste.Text, f *analysis.Finding) bool {
		names := attributesIn(text)
		isMeant := func(name string) bool {
			return f.Cause == name || strings.Contains(string(f.Message), phrase.Quote(name))
		}
		return (lead.fits == nil || lead.fits(text, f)) && (len(names) == 0 || slices.ContainsFunc(names, isMeant))
	}}
}

// isUndeclared tells the finding that points at the whole schema from the one that points at an attribute of it.
func isUndeclared(_ *paste.Text, f *analysis.Finding) bool {
	return slices.ContainsFunc(ends(f), func(field graph.Field) bool {
		return field.Attribute == kinds.Schema && !field.IsElement
	})
}

func writesAttributes(_ *pass, use *graph.Resource) bool {
	return use.Get(kinds.UseWrites).Value.IsMapping()
}

func breaksSchema(p *pass, schema graph.Field) {
	if !p.isKnown(schema) {
		return
	}
	pool := view.PoolOf(schema.Resource)
	saysUndeclared := p.Has("does not exist in the schema") || p.Has("could not be determined")
	saysLimit := p.Has("String must") || p.Has("Number must")
	if saysUndeclared && (p.Has("SAML response") || p.Has("Invalid user attributes")) {
		mapsUndeclared(p, pool)
		return
	}
	for _, name := range attributesIn(p.Text) {
		meant, isNear := analysis.Nearest(name, slices.Sorted(maps.Keys(pool.Schema)))
		if pool.Summary.Attributes.Has(appclient.CustomPrefix + name) {
			meant, isNear = appclient.CustomPrefix+name, true
		}
		switch block, isDeclared := pool.Schema[name]; {
		case isDeclared && saysLimit:
			p.cause(analysis.Naming(block), "The value for %s is outside the constraints of this %s block, which cannot be "+
				"changed. Check the value before it is sent.", phrase.Quote(name), schema.Attribute)
		case isDeclared || !saysUndeclared || appclient.IsStandard(name):
		case isNear:
			p.cause(analysis.Naming(pool.Schema[meant]), "The pool's %s has no attribute %s, but it has %s. Write that name "+
				"in the call.", schema.Attribute, phrase.Quote(name), phrase.Quote(meant))
		case pool.Summary.Attributes.Certainty == graph.Complete:
			p.cause(analysis.Naming(schema), "The pool's %s has no attribute %s. Correct the name in the call, or add it, "+
				"with no custom: in its name. %s", schema.Attribute, phrase.Quote(name), costs.SchemaIsPermanent)
		}
	}
	for _, name := range pool.Summary.AttributesWhere(func(name string, attribute appclient.Attribute) bool {
		return attribute.Required && name != appclient.AttributeSub && mayName(p.Text, name)
	}) {
		if !saysUndeclared && !saysLimit {
			p.cause(analysis.Naming(pool.Schema[name].Get(kinds.SchemaRequired)), "The pool's %s has %s as required, and the "+
				"call did not send it. Ask the user for it. A pool that exists cannot make it optional.", schema.Attribute,
				phrase.Quote(name))
		}
	}
}

// mapsUndeclared is for a federated sign-in, where it is a provider's mapping that writes the attribute.
func mapsUndeclared(p *pass, pool *view.Pool) {
	for _, provider := range pool.Parts(kinds.Provider) {
		mapping := provider.Get(kinds.ProviderMapping)
		isSender := provider.Get(kinds.ProviderType).Value.Is("SAML") || !p.Has("SAML")
		for _, name := range attributesIn(p.Text) {
			if isSender && p.isKnown(mapping) && !mapping.Key(name).Value.IsNull() {
				p.cause(analysis.Naming(mapping.Key(name)), "%s has the key %s, which is no attribute that this provider can fill. Remove "+
					"that entry, or give it the name of one of the pool's attributes.", mapping.Attribute, phrase.Quote(name))
			}
		}
	}
}

func isImmutable(p *pass, schema graph.Field) {
	if !p.isKnown(schema) {
		return
	}
	pool := view.PoolOf(schema.Resource)
	for _, name := range pool.Summary.AttributesWhere(func(name string, attribute appclient.Attribute) bool {
		return attribute.Immutable && name != appclient.AttributeSub && mayName(p.Text, name)
	}) {
		p.cause(analysis.Naming(pool.Schema[name].Get(kinds.SchemaMutable)), "Attribute %s is not mutable, and a pool that "+
			"exists cannot change that. Leave it out of the update, or add a mutable attribute under a new name.",
			phrase.Quote(name))
	}
}

func cannotWrite(p *pass, at graph.Field, client *appclient.Client) {
	if at.Value.IsEmpty() {
		return
	}
	var missing []string
	if pool := view.PoolOf(at.Resource); pool != nil {
		missing = pool.Summary.AttributesWhere(func(name string, attribute appclient.Attribute) bool {
			isOwn := !at.Resource.Graph().Sight.IsLive || appclient.IsCustom(name)
			return isOwn && !attribute.Required && !appclient.IsReadOnly(name) && !appclient.MayList(client.WriteAttributes,
				name)
		})
	}
	const advice = "If users may set the attribute themselves, add it there. Otherwise set it with an administrator's " +
		"call."
	if len(missing) > 0 {
		p.cause(analysis.Naming(at), "%s lacks %s, which the pool has. "+advice, at.Attribute, phrase.List(missing, "and"))
	} else {
		p.hint(analysis.Quoting(at), "%s has only %s, and the message does not say what the call wrote. "+advice,
			at.Attribute, listed(at))
	}
}

// claimScopes gives the scope that an OIDC provider needs to send a claim. Any other needs "profile".
var claimScopes = map[string]string{"email": "email", "phone_number": "phone", "address": "address"}

func isNotMapped(p *pass, mapping graph.Field) {
	for _, name := range attributesIn(p.Text) {
		if p.isKnown(mapping) && mapping.Key(name).Value.IsNull() {
			p.cause(analysis.Naming(mapping), "%s lacks %s, so the provider's users come without it. Map it to a claim that "+
				"the provider sends.", mapping.Attribute, phrase.Quote(name))
		}
	}
}

func asksNoScope(p *pass, details graph.Field) {
	scopes, kind := details.Key("authorize_scopes"), details.Resource.Get(kinds.ProviderType).Value
	for _, name := range attributesIn(p.Text) {
		scope := cmp.Or(claimScopes[name], "profile")
		// The other social providers have scopes of their own, and agree only on this one.
		isStandard := kind.Is("OIDC") || kind.Is("Google") || (scope == "email" && !kind.Is("LoginWithAmazon"))
		if isStandard && scopes.Value.IsScalar() && !strings.Contains(scopes.Value.Text(), scope) {
			p.cause(analysis.Naming(scopes), "authorize_scopes in %s lacks %q, so the provider does not send %s. Add that "+
				"scope.", details.Attribute, scope, phrase.Quote(name))
		}
	}
}
