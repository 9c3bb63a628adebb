package errortext

import (
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
)

const providersCallback = "At the provider, register https://, the pool's sign-in host and /oauth2/idpresponse as the redirect URL. " +
	"The client's callbacks play no part in it."

// providerMessages are those of the providers that a pool federates with. They use the words of OAuth too, but for the
// request that Cognito has sent them.
func providerMessages() []Message {
	return []Message{
		{
			Fragments: says("Some requested scopes were invalid", "Error 400: invalid_scope", "Invalid Scopes: … This message",
				"AADSTS70011",
				"AADSTS650053", "One or more scopes are not configured"),
			Settings:    []Setting{{Attribute: kinds.ProviderDetails, check: hasOddScopes}},
			OtherCauses: "The provider has refused the scopes that the pool asks it for. Check that this is what is deployed.",
			IsForeign:   true,
		},
		{
			Fragments: says("redirect_uri_mismatch", "AADSTS50011", "URL blocked", "Invalid web redirect url", "Callback URL mismatch",
				"must be a Login redirect URI"),
			OtherCauses: "The provider has refused the URL that it is to send users back to. " + providersCallback,
			IsForeign:   true,
		},
		{
			Fragments: says("Error 401: invalid_client", "Error 400: invalid_client", "OAuth client was not found", "AADSTS7000215",
				"AADSTS7000222", "AADSTS700016", "Invalid App ID"),
			OtherCauses: "The provider has refused the ID or the secret that the pool has for it. Compare both with the provider's " +
				"console, and see whether the secret has expired.",
			IsForeign: true,
		},
		{
			Fragments:   says("AADSTS", "Access blocked:"),
			OtherCauses: "The identity provider has sent this, and not Cognito. Look it up in the provider's own documentation.",
			IsForeign:   true, IsGeneral: true,
		},
	}
}

// hasOddScopes finds scopes that Google or an OIDC provider cannot read. Facebook alone wants commas.
func hasOddScopes(p *pass, details graph.Field) {
	scopes, kind := details.Key("authorize_scopes"), details.Resource.Get(kinds.ProviderType).Value
	isGoogles := p.Has("Some requested scopes") || p.Has("Error 400")
	if !scopes.Value.IsScalar() || (isGoogles != kind.Is("Google")) ||
		(!isGoogles && p.Has("Invalid Scopes: … This message") != kind.Is("Facebook")) {
		return
	}
	isUnknown := func(scope string) bool {
		return !slices.Contains([]string{"openid", "email", "profile"}, scope) && !strings.HasPrefix(scope, "https://")
	}
	switch text := scopes.Value.Text(); {
	case !kind.Is("Facebook") && strings.ContainsAny(text, ",\n\t"):
		p.cause(analysis.Naming(scopes), "The provider has sent this, since it reads authorize_scopes in %s as one scope. Put single "+
			"spaces between them.", details.Attribute)
	case isGoogles && slices.ContainsFunc(strings.Fields(text), isUnknown):
		p.cause(analysis.Naming(scopes), "Google has sent this, since authorize_scopes in %s has a scope that it does not know. "+
			"Ask it for openid, email and profile.", details.Attribute)
	case !isGoogles:
		p.hint(analysis.Naming(scopes), "The provider has sent this. Compare authorize_scopes in %s with the scopes that it offers.",
			details.Attribute)
	}
}
