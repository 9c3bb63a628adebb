package view

import (
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/appclient"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis/phrase"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
)

// Issued is one kind of token that a client gives, after one way of signing in.
type Issued struct {
	Pool   *Pool
	Client *graph.Resource
	// Kind is kinds.IDToken or kinds.AccessToken.
	Kind         string
	IsForMachine bool
	// Scopes is nil unless it limits the attributes. AskedBy is the sign-in that asks for them.
	Scopes  []string
	AskedBy *graph.Resource
}

// tokenTriggers are the two attributes that name a pool's token trigger.
var tokenTriggers = []*graph.Attribute{kinds.PreTokenFunction, kinds.PreToken}

// TokensOf lists those of a client. Where the code that signs in is in view, only its ways count. It is nil for a client
// whose pool is not.
func TokensOf(client *graph.Resource) (tokens []Issued) {
	pool, settings := PoolOf(client), &ClientOf(client).Client
	if SettingsOf(client) == nil {
		return nil
	}
	if settings.IsForMachines() {
		return []Issued{{Pool: pool, Client: client, Kind: kinds.AccessToken, IsForMachine: true}}
	}
	tokens = []Issued{{Pool: pool, Client: client, Kind: kinds.AccessToken}}
	code := CodeOf(pool.Link.To)
	signIns := code.SignIns[client.Address]
	if signIns == nil || code.IsPartial {
		return append(tokens, Issued{Pool: pool, Client: client, Kind: kinds.IDToken})
	}
	for _, signIn := range signIns {
		tokens = append(tokens, Issued{Pool: pool, Client: client, Kind: kinds.IDToken, Scopes: limitingScopes(signIn),
			AskedBy: signIn})
	}
	return tokens
}

// limitingScopes is nil for a sign-in that gets all attributes: one through the API, with profile, or with openid alone.
func limitingScopes(signIn *graph.Resource) []string {
	asked := signIn.Get(kinds.UseScopes).Value
	var scopes []string
	for _, scope := range asked.Elements() {
		scopes = append(scopes, strings.FieldsFunc(scope.Text(), func(r rune) bool { return strings.ContainsRune(" +,", r) })...)
	}
	isLimited := slices.Contains(scopes, "email") || slices.Contains(scopes, "phone")
	if !asked.IsWhollyKnown() || !isLimited || slices.Contains(scopes, "profile") {
		return nil
	}
	return scopes
}

// TriggerVersion is that of the event which the token trigger gets, or "" if that is unknown.
func (p *Pool) TriggerVersion() string {
	set := p.Link.To.Get(kinds.PreTokenVersion).Value
	if set.IsNull() {
		return "V1_0"
	}
	return set.Text()
}

// added is the claims that the trigger adds, each with the attribute that it copies.
func (t Issued) added() *value.Value {
	switch version := t.Pool.TriggerVersion(); {
	case t.Kind == kinds.AccessToken && version == "V1_0", t.IsForMachine && version == "V2_0":
		if t.Pool.TriggerFact(kinds.UseAnswerVersion, tokenTriggers...).Is("V2_0") && !t.IsForMachine {
			// The trigger's version is the mistake, and has a finding of its own.
			return value.NewUnknown()
		}
		return nil
	}
	return t.Pool.TriggerFact(kinds.UseAdds[t.Kind], tokenTriggers...)
}

// AttributeBehind is the user's attribute that a claim holds, or "". isCopy holds when the trigger puts it there.
func (t Issued) AttributeBehind(claim string) (attribute string, isCopy bool) {
	if copied := t.added().Get(claim); !copied.IsNull() {
		return copied.Text(), true
	}
	if isAttribute(claim) && t.Lacks(claim) == nil {
		return claim, false
	}
	return "", false
}

func isAttribute(claim string) bool {
	return claim != appclient.AttributeSub && (appclient.IsStandard(claim) || appclient.IsCustom(claim) ||
		slices.Contains(appclient.VerifiedAttributes, claim))
}

// Absence is why a token never has a claim.
type Absence struct {
	// Why is a clause, and Advice a sentence.
	Why, Advice phrase.Text
	// At is the setting that causes it. Its Resource may be nil.
	At graph.Field
	// IsByKind holds when no token of the kind has it, and IsByScopes when other scopes would bring it.
	IsByKind, IsByScopes bool
}

// The claims that only one kind of token has, with the name that the other has for the same, if any.
var (
	onlyInID = map[string]string{"cognito:username": "username", "identities": "", "cognito:roles": "",
		"cognito:preferred_role": ""}
	onlyInAccess = map[string]string{"username": "cognito:username", "client_id": "aud", "scope": ""}
)

// Lacks is nil for a claim that the token may have.
func (t Issued) Lacks(claim string) *Absence {
	if !t.added().Get(claim).IsNull() {
		return nil
	}
	inAccess, isOfID := onlyInID[claim]
	inID, isOfAccess := onlyInAccess[claim]
	switch {
	case t.IsForMachine && (isOfID || isAttribute(claim) || claim == "username" || claim == "cognito:groups"):
		return &Absence{
			Why: phrase.Format("%s is for machines, and its tokens have no user",
				t.Client.Address), Advice: "Tell machines apart by client_id.",
			At: t.Client.Get(kinds.ClientArgument(appclient.ArgGrants)), IsByKind: true,
		}
	case t.Kind == kinds.AccessToken && isAttribute(claim):
		return &Absence{
			Why: "an access token has no attributes", IsByKind: true,
			Advice: "Go by sub, take the ID token, or let a token trigger of version V2_0 add the claim.",
		}
	case t.Kind == kinds.AccessToken && isOfID:
		return onlyIn(kinds.IDToken, inAccess)
	case t.Kind == kinds.IDToken && isOfAccess:
		return onlyIn(kinds.AccessToken, inID)
	case t.Kind == kinds.IDToken && isAttribute(claim):
		return t.lacksAttribute(claim)
	}
	return nil
}

func onlyIn(kind, otherName string) *Absence {
	absence := &Absence{Why: phrase.Format("only an %s token has it", kind), Advice: "Take that kind of token.", IsByKind: true}
	if otherName != "" {
		absence.Advice = phrase.Format("Read %s.", otherName)
	}
	return absence
}

func (t Issued) lacksAttribute(name string) *Absence {
	attributes, readable := t.Pool.Summary.Attributes, kinds.ClientArgument(appclient.ArgReadAttributes)
	scope := "profile"
	if word, _, _ := strings.Cut(name, "_"); word == "email" || word == "phone" {
		scope = word
	}
	switch {
	case appclient.IsCustom(name) && !attributes.Has(name) && attributes.Certainty == graph.Complete:
		return &Absence{
			Why: "the pool has no such attribute", Advice: phrase.Prose("Use one that its `schema` has."),
			At: t.Pool.Link.To.Get(kinds.Schema),
		}
	case !appclient.MayList(ClientOf(t.Client).Client.ReadAttributes, name):
		return &Absence{
			Why: phrase.Format("it is not in `read_attributes` of %s", t.Client.Address), Advice: "Add it there.",
			At: t.Client.Get(readable),
		}
	case t.Scopes != nil && !slices.Contains(t.Scopes, scope):
		return &Absence{
			Why:    phrase.Format("the sign-in does not ask for the scope %s, which brings it", scope),
			Advice: phrase.Format("Ask for %s, and have it in `allowed_oauth_scopes`.", scope), At: t.AskedBy.Whole(), IsByScopes: true,
		}
	}
	return nil
}

// MayAddScope reports a token trigger that may add one of some scopes.
func (p *Pool) MayAddScope(scopes ...string) bool {
	if p.Link.To == nil {
		return true
	}
	added := p.TriggerFact(kinds.UseAddsScopes, tokenTriggers...)
	isOne := func(scope *value.Value) bool {
		return slices.ContainsFunc(scopes, scope.Shape().MayBe)
	}
	return p.TriggerVersion() != "V1_0" && (added.IsUnknown() || slices.ContainsFunc(added.Elements(), isOne))
}

// MayAddTo reports a token trigger that may add a claim to a kind of token.
func (p *Pool) MayAddTo(kind, claim string) bool {
	return p.Link.To != nil && !Issued{Pool: p, Kind: kind}.added().Get(claim).IsNull()
}

// IsSeenToAdd reports a token trigger whose code names a claim among those that it adds.
func (p *Pool) IsSeenToAdd(kind, claim string) bool {
	if p.Link.To == nil {
		return false
	}
	added := Issued{Pool: p, Kind: kind}.added()
	_, isNamed := added.AsFarAsCertain().Member(claim)
	return isNamed
}

// TokenTrigger is the field that names the pool's token trigger.
func (p *Pool) TokenTrigger() graph.Field {
	if p.MayHave(kinds.PreTokenFunction) {
		return p.Link.To.Get(kinds.PreTokenFunction)
	}
	return p.Link.To.Get(kinds.PreToken)
}
