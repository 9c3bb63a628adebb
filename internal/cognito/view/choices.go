package view

import (
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/appclient"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
)

// Choice is how a user can give one of their own attributes any value.
type Choice struct {
	Client *graph.Resource
	// IsAtSignUp holds when they can do so only once, as they sign up.
	IsAtSignUp bool
	// NeedsSecret holds for a client that a user can use only through its server.
	NeedsSecret bool
}

// Choices lists them for an attribute, the easiest first. Users pick the client, so any one is enough.
func (p *Pool) Choices(attribute string) (choices []Choice) {
	if p.Link.To == nil || appclient.IsReadOnly(attribute) || appclient.IsCognitosOwn(attribute) || !p.declares(attribute) {
		return nil
	}
	for _, r := range p.Parts(kinds.Client) {
		client := &ClientOf(r).Client
		isPublic := client.Confidential().Is(false)
		switch {
		case client.Grants.Has(appclient.GrantClientCredentials) || !p.letsWrite(client, attribute):
		case p.isMutable(attribute) && p.givesAdminScope(client):
			choices = append(choices, Choice{Client: r, NeedsSecret: !isPublic})
		case isPublic && p.takesAtSignUp(attribute):
			choices = append(choices, Choice{Client: r, IsAtSignUp: true})
		}
	}
	slices.SortStableFunc(choices, func(a, b Choice) int { return a.difficulty() - b.difficulty() })
	return choices
}

func (c Choice) difficulty() int {
	switch {
	case c.IsAtSignUp:
		return 1
	case c.NeedsSecret:
		return 2
	}
	return 0
}

func (p *Pool) declares(attribute string) bool {
	_, isDeclared := p.Schema[attribute]
	return isDeclared || (appclient.IsStandard(attribute) && p.Summary.Attributes.Certainty == graph.Complete)
}

func (p *Pool) isMutable(attribute string) bool {
	block, isDeclared := p.Schema[attribute]
	// A new address counts only once its owner has confirmed it.
	return p.Link.To.Get(kinds.VerifiedBeforeUpdate).Lacks(attribute) &&
		(!isDeclared || block.Get(kinds.SchemaMutable).Value.IsTrue())
}

func (p *Pool) letsWrite(client *appclient.Client, attribute string) bool {
	allowed := client.WriteAttributes
	inProfile := allowed.Has(appclient.AttributeProfile) && slices.Contains(appclient.ProfileAttributes, attribute)
	return allowed.IsEmpty() || allowed.Has(attribute) || inProfile
}

// givesAdminScope reports a client that gives a user an access token with which they can change their attributes.
func (p *Pool) givesAdminScope(client *appclient.Client) bool {
	direct := append([]string{appclient.FlowSRP, appclient.FlowUserAuth, appclient.FlowCustom}, appclient.PasswordFlows...)
	signsInDirectly := client.AuthFlows.IsEmpty() || client.AuthFlows.Has(direct...)
	return (signsInDirectly && p.hasOwnUsers()) || client.Scopes.Has(appclient.ScopeAdmin)
}

// hasOwnUsers is false for a pool that is only for the users of other providers, who have no password in it.
func (p *Pool) hasOwnUsers() bool {
	return p.LetsAnyoneIn() || slices.ContainsFunc(p.Parts(kinds.Client), func(r *graph.Resource) bool {
		client := &ClientOf(r).Client
		return !client.IsForMachines() && (client.IdentityProviders.IsEmpty() ||
			!client.IdentityProviders.Lacks(appclient.ProviderCognito))
	})
}

// IsAddress reports an attribute that Cognito can verify with a code.
func IsAddress(attribute string) bool { return attribute == "email" || attribute == "phone_number" }

// takesAtSignUp leaves out an address, which has to be confirmed, and whatever a trigger may check or replace.
func (p *Pool) takesAtSignUp(attribute string) bool {
	if IsAddress(attribute) || !p.LetsAnyoneIn() {
		return false
	}
	code := CodeOf(p.Link.To)
	replacesIt := func(writer *graph.Resource) bool {
		return UseOf(writer).Function != nil && !writer.Get(kinds.UseWrites).Key(attribute).Value.IsNull() &&
			strings.HasPrefix(writer.Get(kinds.UseAction).Value.Text(), "AdminUpdate")
	}
	return !p.MayHave(kinds.PostConfirmation) || (code.Triggers[kinds.PostConfirmation] != nil &&
		!slices.ContainsFunc(code.Writers, replacesIt))
}

// LetsAnyoneIn reports a pool in which a stranger can certainly sign up and be confirmed.
func (p *Pool) LetsAnyoneIn() bool {
	if p.Link.To == nil {
		return false
	}
	adminOnly := p.Link.To.Get(kinds.AdminOnly).Value
	isConfirmed := p.Link.To.Get(kinds.AutoVerified).IsSet() || p.TriggerFact(kinds.UseMayConfirm, kinds.PreSignUp).IsTrue()
	return (adminOnly.IsNull() || adminOnly.IsFalse()) && isConfirmed && !p.TriggerMay(kinds.UseMayRefuse, kinds.PreSignUp)
}

// NeededWrites lists what a client must be able to write: what the pool requires, what its providers map, and what the code
// writes for users. It is false if that is not all known.
func (p *Pool) NeededWrites(client *graph.Resource) (attributes []string, areAll bool) {
	code := CodeOf(p.Link.To)
	attributes = p.Summary.AttributesWhere(func(_ string, a appclient.Attribute) bool { return a.Required })
	attributes = slices.Concat(attributes, p.Link.To.Get(kinds.UsernameAttributes).Texts(), p.Link.To.Get(kinds.AutoVerified).Texts())
	providers := ClientOf(client).Client.IdentityProviders
	areAll = !code.IsPartial && p.Summary.Attributes.Certainty == graph.Complete && !providers.IsUnknown()
	for _, name := range providers.Strings() {
		if provider := p.Provider(name); provider != nil {
			attributes = append(attributes, MappedAttributes(provider)...)
			areAll = areAll && !provider.Get(kinds.ProviderMapping).Value.IsUnknown()
		} else {
			areAll = areAll && name == appclient.ProviderCognito
		}
	}
	for _, writer := range code.Writers {
		written, own := writer.Get(kinds.UseWrites).Value, UseOf(writer).Client
		if strings.HasPrefix(writer.Get(kinds.UseAction).Value.Text(), "Admin") || (own != nil && own.Address != client.Address) {
			continue
		}
		for name := range written.Members() {
			attributes = append(attributes, name)
		}
		areAll = areAll && !written.IsUnknown()
	}
	attributes = slices.DeleteFunc(attributes, func(name string) bool { return !isAttribute(name) || appclient.IsReadOnly(name) })
	slices.Sort(attributes)
	return slices.Compact(attributes), areAll
}
