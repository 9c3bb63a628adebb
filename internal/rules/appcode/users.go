package appcode

import (
	"maps"
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/appclient"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/view"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis/phrase"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/cite"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/costs"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/topic"
)

var attributesGuide = cite.Guide("attributes", "user-pool-settings-attributes")

var signUp = &analysis.Rule{
	ID:       "app-sign-up",
	Severity: analysis.Warning,
	Scope:    scope,
	Topic:    topic.AppUsers,
	Evidence: analysis.Documented,
	Sources:  cite.All(cite.APIModel, attributesGuide),
	Title:    "The code signs users up in a way that its pool does not take",
	Why: "The pool must allow sign-up, and each required attribute must be sent. A form that checks a password's " +
		"length should ask for as much as the pool does.",
	Fix: "Create the users with AdminCreateUser, or open sign-up if anyone may have an account. Send what is " +
		"required.",
	Check: onPool(func(p *pass) {
		least, _ := p.get(kinds.UsePasswordLength).Int()
		if needed := view.LeastPasswordLength(p.Pool); least > 0 && least < needed {
			p.reportf(p.Resource.Whole(), p.Pool.Get(kinds.PasswordLength), "password", "The form lets a password of %d characters "+
				"through, and the pool's `minimum_length` is %d, so that sign-up fails. Ask for %[2]d in the form.", least, needed)
		}
		if !p.does("SignUp") {
			return
		}
		if closed := p.Pool.Get(kinds.AdminOnly); closed.Value.IsTrue() {
			p.reportf(p.Resource.Whole(), closed, "closed", "%s signs a user up, but the pool sets "+
				"`allow_admin_create_user_only`, so it fails. Remove the sign-up, or set that to false if anyone may have an "+
				"account.", p.Name)
			return
		}
		written, pool := p.get(kinds.UseWrites), view.PoolOf(p.Pool)
		for _, name := range pool.Summary.AttributesWhere(func(_ string, a appclient.Attribute) bool { return a.Required }) {
			// The name itself fills the attribute that users sign in with.
			isSent := !written.Key(name).Value.IsNull() || !p.Pool.Get(kinds.UsernameAttributes).Lacks(name)
			if !isSent && name != appclient.AttributeSub {
				p.reportf(p.Resource.Whole(), pool.Schema[name], name,
					"%s sends no %s, which the pool's `schema` has as required, so it fails. Ask the user for it.", p.Name, name)
			}
		}
	}),
}

var username = &analysis.Rule{
	ID:       "app-username",
	Severity: analysis.Warning,
	Scope:    scope,
	Topic:    topic.AppUsers,
	Evidence: analysis.Documented,
	Sources:  cite.All(cite.APIModel, attributesGuide),
	Title:    "The code gives a new user a name of another form than its pool takes",
	Why: "With `username_attributes` the name is an address or a phone number. Where email is an alias, the name " +
		"must not be an address. A value counts as an address if the code calls it email, or sends it as that attribute " +
		"too.",
	Fix: "Send a name of the pool's form. Changing the pool's form replaces it, and its users are lost.",
	Check: onPool(func(p *pass) {
		at := p.get(kinds.UseUsername)
		name := p.sampleOf(at.Value)
		if wanted := view.UsernameFault(p.Pool, name); wanted != "" {
			p.reportf(at, p.Pool.Get(kinds.UsernameAttributes), "form",
				"%s gives the user a name that is not %s, which the pool's `username_attributes` asks for, so it fails. %s", p.Name,
				wanted, p.Advice())
		} else if aliases := p.Pool.Get(kinds.AliasAttributes); strings.Contains(name.Shape().Known(), "@") &&
			aliases.Has("email") {
			p.reportf(at, aliases, "alias", "%s gives the user an address as their name, which fails where email is in "+
				"`alias_attributes`. Make up a name, such as a UUID. The user can still sign in with the address.", p.Name)
		}
	}),
}

// sampleOf stands in for an unknown name that the code treats as an address or as a phone number.
func (p *pass) sampleOf(name *value.Value) *value.Value {
	piece, isBare := name.Shape().Bare()
	word := strings.ToLower(piece.Attribute[strings.LastIndexByte(piece.Attribute, '.')+1:])
	isSentAs := func(attribute string) bool {
		return p.get(kinds.UseWrites).Key(attribute).Value.Shape().Equal(name.Shape())
	}
	switch {
	case !isBare:
		return name
	case word == "email" || isSentAs("email"):
		return value.NewString("user@example.com")
	case slices.Contains([]string{"phone", "phonenumber", "phone_number"}, word) || isSentAs("phone_number"):
		return value.NewString("+15555550100")
	}
	return name
}

// lacksAttribute reports a name that the pool certainly does not have. It also gives the custom one that is meant, if
// any.
func lacksAttribute(pool *view.Pool, name string) (lacks bool, meant string) {
	attributes := pool.Summary.Attributes
	switch {
	case appclient.IsStandard(name), appclient.IsCognitosOwn(name), attributes.Has(name), strings.Contains(name, "${"):
		return false, ""
	case attributes.Has(appclient.CustomPrefix + name):
		return true, appclient.CustomPrefix + name
	}
	meant, _ = analysis.Nearest(name, slices.AppendSeq(slices.Clone(appclient.StandardAttributes),
		maps.Keys(attributes.Entries)))
	return attributes.Certainty == graph.Complete || !appclient.IsCustom(name), meant
}

func orAdd(meant string) phrase.Text {
	return analysis.Perhaps(strings.Fields(meant)...).OrElse("Use one that it has, or add a custom attribute to its " +
		"`schema`. " + costs.SchemaIsPermanent)
}

var attributeWritten = &analysis.Rule{
	ID:       "app-attribute-written",
	Severity: analysis.Warning,
	Scope:    scope,
	Topic:    topic.AppUsers,
	Evidence: analysis.Documented,
	Sources:  cite.All(cite.APIModel, attributesGuide),
	Title:    "The code writes an attribute that it cannot write",
	Why: "The attribute must be in the pool's schema, with custom: before a custom one. After sign-up it must be " +
		"mutable. A call that is no administrator's also needs it in the client's `write_attributes`.",
	Fix: "Correct the name, or let the client write the attribute if users may set it themselves.",
	Check: onPool(func(p *pass) {
		written, pool := p.get(kinds.UseWrites), view.PoolOf(p.Pool)
		p.needs(written)
		for name := range written.Value.Members() {
			at := written.Key(name)
			switch lacks, meant := lacksAttribute(pool, name); {
			case at.Value.IsNull():
			case lacks:
				p.reportf(at, p.Pool.Get(kinds.Schema), name, "%s writes %s, which the pool does not have, so it fails. %s", p.Name,
					phrase.Quote(name), orAdd(meant))
			case pool.Summary.Attributes.Entries[name].Immutable && p.does("UpdateUserAttributes", "AdminUpdateUserAttributes"):
				p.reportf(at, pool.Schema[name], name, "%s writes %s, which is not `mutable`, so it fails. Set it when the user "+
					"is created, or add a mutable attribute under a new name.", p.Name, phrase.Quote(name))
			case p.Client != nil && p.does("SignUp", "UpdateUserAttributes") && !p.mayWrite(pool, name):
				allowed := p.argument(appclient.ArgWriteAttributes)
				p.reportf(at, allowed, name, "%s writes %s, which is not in `write_attributes` of %s, so it fails. If users may "+
					"set it themselves, add it there. Otherwise set it with an administrator's call.", p.Name, phrase.Quote(name),
					p.Client.Address)
			}
		}
	}),
}

func (p *pass) mayWrite(pool *view.Pool, name string) bool {
	return !appclient.IsReadOnly(name) && (pool.Summary.Attributes.Entries[name].Required ||
		appclient.MayList(view.ClientOf(p.Client).Client.WriteAttributes, name))
}

var attributeRead = &analysis.Rule{
	ID:       "app-attribute-read",
	Severity: analysis.Warning,
	Scope:    scope,
	Topic:    topic.AppUsers,
	Evidence: analysis.Documented,
	Sources:  cite.All(attributesGuide),
	Title:    "The code reads an attribute that it never gets",
	Why: "A custom attribute's name begins with custom:. The attribute must be in the pool's schema and, outside a " +
		"trigger, in the client's `read_attributes`. The rule is silent where the code has a fallback.",
	Fix: "Correct the name, or let the client read the attribute.",
	Check: onPool(func(p *pass) {
		name, from := p.get(kinds.UseReads).Value.Text(), p.get(kinds.UseReadsFrom).Value.Text()
		pool, at := view.PoolOf(p.Pool), p.Resource.Whole()
		if name == "" || (from == kinds.FromIDToken && pool.MayAddTo(kinds.IDToken, name)) {
			return
		}
		lacks, meant := lacksAttribute(pool, name)
		// A token has other claims too.
		isAttribute := from != kinds.FromIDToken || appclient.IsCustom(name) || meant == appclient.CustomPrefix+name
		isOwn := name != appclient.AttributeSub && (appclient.IsStandard(name) || appclient.IsCustom(name))
		switch {
		case lacks && from == kinds.FromEvent && strings.EqualFold(name, "username"):
			p.reportf(at, p.Trigger, name, "%s is not among a trigger's userAttributes. The name is the event's userName.",
				phrase.Quote(name))
		case lacks && isAttribute:
			p.reportf(at, p.Pool.Get(kinds.Schema), name, "The code reads the attribute %s, which the pool does not have. %s",
				phrase.Quote(name), orAdd(meant))
		case p.Client != nil && isOwn && !appclient.MayList(view.ClientOf(p.Client).Client.ReadAttributes, name):
			allowed := p.argument(appclient.ArgReadAttributes)
			p.reportf(at, allowed, name,
				"The code reads %s, which is not in `read_attributes` of %s, so it never gets it. Add it there.",
				phrase.Quote(name), p.Client.Address).Offer("Let the client read it.", analysis.AppendTo(allowed, name))
		}
	}),
}
