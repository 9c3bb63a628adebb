package errortext

import (
	"slices"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/appclient"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/view"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis/phrase"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
)

const askForURL = "Diagnose the URL of the request to /oauth2/authorize, /login or /logout, which the browser's " +
	"developer tools show under Network."

func oauthMessages() []Message {
	return []Message{
		{
			Fragments: []string{"redirect_mismatch"},
			Leads:     leads("app-redirect", "load-balancer-callback", "callback-wildcard"),
			Settings: []Setting{onClient(appclient.ArgCallbackURLs,
				allowsOnly("redirect_uri")).unless(sendsKnown(kinds.UseRedirects))},
			OtherCauses: askForURL,
		},
		{
			Fragments:   []string{"invalid_scope"},
			Leads:       leads("app-scope", "load-balancer-oauth", "scope-needs-openid"),
			Settings:    []Setting{onAnyClient(appclient.ArgScopes, allowsOnly("scope")).unless(sendsKnown(kinds.UseScopes))},
			OtherCauses: askForURL,
		},
		{
			Fragments:   []string{"unauthorized_client"},
			Leads:       leads("app-grant", "oauth-disabled", "load-balancer-oauth"),
			Settings:    []Setting{onAnyClient(appclient.ArgGrants, allowsOnly("grant")).unless(sendsKnown(kinds.UseResponseType))},
			OtherCauses: "At the token endpoint, redirect_uri must be the same as in the sign-in's request. " + askForURL,
		},
		{
			Fragments: []string{"invalid_client"},
			Leads:     leads("app-secret"),
			Settings:  []Setting{onAnyClient(appclient.ArgGenerateSecret, needsSecretAtTokenEndpoint).unless(sendsSecret)},
			OtherCauses: "The domain's pool has no client with that ID, or the request sent a secret that the client does not " +
				"have.",
		},
		{
			Fragments: []string{"invalid_grant"},
			Leads:     leads("scope-attribute-not-readable", "oauth-disabled"),
			OtherCauses: "A code works once, for five minutes, with the verifier that it was asked with. Look for a page that " +
				"exchanges it twice, or for a refresh token that was revoked.",
		},
		{
			Fragments:   []string{"Client is not enabled for OAuth2.0 flows"},
			Leads:       leads("oauth-disabled", "callback-host-case"),
			Settings:    []Setting{onClient(appclient.ArgOAuthEnabled, hasOAuthOff)},
			OtherCauses: "Cognito also says so when redirect_uri differs from a callback in letter case. " + askForURL,
		},
		{
			Fragments:   []string{"Login pages unavailable"},
			Leads:       leads("branding-missing"),
			OtherCauses: askForURL,
		},
		{
			Fragments:   []string{"Login option is not available"},
			Leads:       leads("no-identity-provider", "app-provider"),
			Settings:    []Setting{onClient(appclient.ArgIdentityProviders, lacksProvider)},
			OtherCauses: askForURL,
		},
		{
			Fragments:   []string{"Required String parameter 'redirect_uri' is not present"},
			Leads:       leads("app-sign-out"),
			Settings:    []Setting{onClient(appclient.ArgLogoutURLs, hasNoSignOutURL)},
			OtherCauses: "At /logout it means that logout_uri is missing, or is not registered. " + askForURL,
		},
		{
			Fragments: says("Missing required parameter client_id"),
			Leads:     leads("app-sign-out", "app-variable-missing", "app-variable-name"),
			OtherCauses: "At a sign-out, the library has sent the parameters of OpenID Connect, and Cognito wants client_id and " +
				"logout_uri. At a sign-in, the application's setting for the client's ID is empty.",
			IsAmbiguous: true,
		},
		{
			Fragments: []string{"did not understand the operation that was requested"},
			Leads:     leads("pool-has-no-domain", "app-domain"),
			Settings:  []Setting{{Attribute: kinds.PoolPrefixDomain, check: hasNoDomain}},
			OtherCauses: "The request went to cognito-idp.REGION.amazonaws.com, which serves no sign-in page and no token " +
				"endpoint. Send it to the pool's own host.",
		},
		{
			Fragments:   []string{"not allowed due to WAF block"},
			Settings:    []Setting{{Attribute: kinds.AssociatedACL, check: guardsPool}},
			OtherCauses: "A web ACL that is managed elsewhere guards the pool. Its sampled requests name the rule.",
		},
		{
			Fragments: []string{
				"attributes required", "Invalid user attributes: Required attribute",
				"Invalid user attributes: … attribute is required",
			},
			Leads: []Lead{
				onAttribute(Lead{Rule: "required-attribute-not-mapped"}), onAttribute(Lead{Rule: "mapped-attribute-not-writable"}),
			},
			Settings: []Setting{
				{Attribute: kinds.ProviderMapping, check: isNotMapped}, {Attribute: kinds.ProviderDetails, check: asksNoScope},
			},
			OtherCauses: "The provider sent no value under the name that is mapped. Look at its assertion or its ID token.",
		},
		{
			Fragments: []string{"username attribute mapping required"},
			OtherCauses: "The provider sent no sub claim, from which Cognito makes the user's name. Look at its ID token and " +
				"userinfo.",
		},
		{
			Fragments: []string{"Already found an entry for username"},
			OtherCauses: "A trigger at sign-up has linked this user to an existing one, and the first sign-in after that fails. " +
				"Have the application start it once more.",
		},
		{
			Fragments:   []string{"SAML Response signature is invalid"},
			OtherCauses: "The provider has a new signing certificate. Give Cognito its current metadata.",
		},
		{
			Fragments:   []string{"Audience restriction in SAML"},
			OtherCauses: "At the provider, set the entity ID to urn:amazon:cognito:sp: and the pool's ID.",
		},
		{
			Fragments:   []string{"Invalid relayState", "Invalid samlResponse or relayState"},
			OtherCauses: "Start the sign-in at the pool's /oauth2/authorize, and not at the provider.",
		},
		{
			Fragments:   []string{"Required parameters missing", "An error was encountered with the requested page"},
			OtherCauses: "It has several causes. " + askForURL,
			IsGeneral:   true,
		},
	}
}

// allowsOnly is for an answer that names the parameter at fault, and not what was sent.
func allowsOnly(parameter string) func(*pass, graph.Field, *appclient.Client) {
	return func(p *pass, at graph.Field, client *appclient.Client) {
		if (client.Grants.HasAny() || !p.hasOAuthClient()) && !p.HasGoodRequest {
			p.cause(analysis.Quoting(at), "The request had a %s that the client does not allow: %s has %s. %s", parameter,
				at.Attribute, listed(at), askForURL)
		}
	}
}

// sendsKnown reports code that shows what it sends. If that were wrong, it would have a finding of its own.
func sendsKnown(attribute *graph.Attribute) func(*pass, *graph.Resource) bool {
	return func(_ *pass, use *graph.Resource) bool {
		sent := use.Get(attribute).Value
		return !sent.IsEmpty() && sent.IsWhollyKnown()
	}
}

func (p *pass) hasOAuthClient() bool {
	return slices.ContainsFunc(p.Clients, func(r *graph.Resource) bool { return view.ClientOf(r).Client.Grants.HasAny() })
}

func needsSecretAtTokenEndpoint(p *pass, at graph.Field, client *appclient.Client) {
	if client.Confidential().Is(true) {
		p.cause(analysis.Naming(at), "The client has a secret (%s), and the request to the token endpoint had none, or "+
			"another. Send the current one. A browser or mobile app cannot keep a secret: add a second client with none.",
			at.Attribute)
	}
}

func hasOAuthOff(p *pass, at graph.Field, client *appclient.Client) {
	if !at.Value.IsTrue() && (client.Grants.HasAny() || !p.hasOAuthClient()) {
		p.cause(analysis.Naming(at), "%s is not true, so the client serves no sign-in page. Set it, with a grant, a scope "+
			"and a callback.", at.Attribute)
	}
}

func lacksProvider(p *pass, at graph.Field, client *appclient.Client) {
	pool := view.PoolOf(at.Resource)
	if pool == nil || !client.Grants.HasAny() {
		return
	}
	var missing []string
	for _, provider := range pool.Parts(kinds.Provider) {
		if name, isKnown := provider.Get(kinds.ProviderName).Value.Plain(); isKnown && at.Lacks(name) {
			missing = append(missing, name)
		}
	}
	if len(missing) > 0 {
		p.cause(analysis.Naming(at), "%s lacks %s, which the pool has. List the one that was asked for, if all its users "+
			"may sign in here.", at.Attribute, phrase.List(missing, "and"))
	}
}

func hasNoSignOutURL(p *pass, at graph.Field, client *appclient.Client) {
	if client.Grants.HasAny() && at.Value.IsEmpty() {
		p.cause(analysis.Naming(at), "%s is empty. At /logout, Cognito gives this misleading answer for a logout_uri that "+
			"is not listed there. Add the URL.", at.Attribute)
	}
}

func hasNoDomain(p *pass, at graph.Field) {
	if view.PoolOf(at.Resource).Summary.HasDomain.Is(false) {
		p.cause(analysis.Naming(at.Resource.Whole()), "The pool has no domain, so its discovery document sends libraries to "+
			"the issuer's host, which serves no sign-in page. Add an aws_cognito_user_pool_domain.")
	}
}

func guardsPool(p *pass, acl graph.Field) {
	if pool := acl.Sibling(kinds.AssociatedPool).Follow().To; slices.Contains(p.Pools, pool) {
		p.cause(analysis.Naming(acl), "This web ACL guards the pool, and one of its rules blocked the request. Its sampled "+
			"requests name the rule.").RelateTo(acl.Follow())
	}
}

// AsksForURL reports advice that is of no use to someone who has pasted the URL too.
func AsksForURL(advice string) bool { return advice == askForURL }
