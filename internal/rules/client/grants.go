package client

import (
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/appclient"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis/phrase"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/cite"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/clientpass"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/costs"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/purpose"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/topic"
)

// switchDoubt is added to the rules whose refusal was seen only with OAuth switched on.
const switchDoubt = " Unless `allowed_oauth_flows_user_pool_client` is true the refusal is not certain, " +
	"and the finding is a warning."

func atGrant(p *clientpass.Pass, grant appclient.String) analysis.Spot {
	return p.AtElement(appclient.ArgGrants, grant).UncertainIf(!p.OAuthEnabled.Is(true))
}

var oauthIncomplete = &analysis.Rule{
	ID:       "oauth-incomplete",
	Severity: analysis.Error,
	Scope:    clientpass.OnClient,
	Topic:    topic.OAuth,
	Evidence: analysis.Observed,
	Sources:  cite.All(cite.CognitoPreflight("oauth-flows-scopes-required")),
	Title:    "OAuth is on without a grant or a scope",
	Why:      "With `allowed_oauth_flows_user_pool_client = true`, Cognito needs at least one grant and one scope.",
	Fix: "Set `allowed_oauth_flows` and `allowed_oauth_scopes`. " +
		"If the application signs in through the API alone, turn OAuth off instead.",
	Check: clientpass.Check(func(p *clientpass.Pass) {
		p.NeedArguments(appclient.ArgOAuthEnabled, appclient.ArgGrants)
		if missing := missingForOAuth(p); p.OAuthEnabled.Is(true) && len(missing) > 0 {
			p.Reportf(p.At(appclient.ArgOAuthEnabled), "%s = true needs at least one grant and one scope, or Cognito "+
				"refuses it. Set %s. If the application signs in through the API alone, turn OAuth off instead.",
				appclient.ArgOAuthEnabled, phrase.Names(missing))
		}
	}),
}

func missingForOAuth(p *clientpass.Pass) (missing []appclient.Argument) {
	for _, argument := range []appclient.Argument{appclient.ArgGrants, appclient.ArgScopes} {
		if p.Set(argument).IsEmpty() {
			missing = append(missing, argument)
		}
	}
	return missing
}

var oauthDisabled = &analysis.Rule{
	ID:       "oauth-disabled",
	Severity: analysis.Warning,
	Scope:    clientpass.OnClient,
	Topic:    topic.OAuth,
	Evidence: analysis.Observed,
	Sources:  cite.All(cite.Issue(cite.AWSProvider, 34945), cite.APIReference),
	Title:    "OAuth settings have no effect while OAuth is off",
	Why: "Cognito stores grants, scopes and URLs with the switch off, and then sign-in fails or the token endpoint " +
		"answers `invalid_grant`. Scopes alone are right for `ALLOW_CLIENT_TOKEN_AUTH` and for token exchange.",
	Fix: "If the application signs in through the API, remove the OAuth settings. To use OAuth, " +
		"set `allowed_oauth_flows_user_pool_client` to true, with at least one grant and one scope.",
	Check: clientpass.Check(func(p *clientpass.Pass) {
		idle := idleOAuthSettings(p)
		if !p.OAuthEnabled.Or(false).Is(false) || len(idle) == 0 {
			return
		}
		turnOn := func(client *appclient.Client) { client.OAuthEnabled = appclient.Known(true) }
		canTurnOn := len(missingForOAuth(p)) == 0 && p.StaysValid(turnOn)
		advice := phrase.Format("set %s to true, which opens the sign-in endpoints to this client", appclient.ArgOAuthEnabled)
		if missing := missingForOAuth(p); len(missing) > 0 {
			advice = phrase.Format("first set %s, and then %s", phrase.Names(missing), advice)
		}
		p.Reportf(analysis.Naming(p.Field(idle[0])), "OAuth is off, so Cognito stores %s but OAuth sign-in fails. "+
			"If the application signs in through the API, remove what it does not use. To use OAuth, %s.",
			phrase.Names(idle), advice).
			About(string(idle[0])).Serves(purpose.SignInPages).
			OfferIf(canTurnOn, "Turn OAuth on.", analysis.SetTo(p.Field(appclient.ArgOAuthEnabled), "true"))
	}),
}

func idleOAuthSettings(p *clientpass.Pass) (idle []appclient.Argument) {
	hasOwnScopes := p.AuthFlows.Has(appclient.FlowClientToken) || p.AuthFlows.Has(appclient.TokenExchangeFlows...)
	mayHaveOwnScopes := hasOwnScopes || (p.AuthFlows.IsUnknown() && !p.Grants.HasAny())
	for _, argument := range oauthSettings {
		isExcused := argument == appclient.ArgIdentityProviders || (argument == appclient.ArgScopes && mayHaveOwnScopes)
		if !isExcused && p.Set(argument).HasAny() {
			idle = append(idle, argument)
		}
	}
	return idle
}

var callbackRequired = &analysis.Rule{
	ID:       "callback-required",
	Severity: analysis.Error,
	Scope:    clientpass.OnClient,
	Topic:    topic.OAuth,
	Evidence: analysis.Observed,
	Sources:  cite.All(cite.CognitoPreflight("oauth-callback-required"), cite.Issue("cisagov/crossfeed", 440)),
	Title:    "A browser grant has no callback URL",
	Why: "The `code` and `implicit` grants end in a redirect, so Cognito refuses them without a callback." +
		switchDoubt,
	Fix: "Add the application's URL to `callback_urls`.",
	Check: clientpass.Check(func(p *clientpass.Pass) {
		if grant, ok := browserGrant(p); ok && p.CallbackURLs.IsEmpty() {
			at := atGrant(p, grant)
			p.Reportf(at, "%s, which Cognito refuses without a callback. %s", p.Holds(at), p.Advice())
		}
	}),
}

var noIdentityProvider = &analysis.Rule{
	ID:       "no-identity-provider",
	Severity: analysis.Warning,
	Scope:    clientpass.OnClient,
	Topic:    topic.OAuth,
	Evidence: analysis.Observed,
	Sources:  cite.All(cite.Issue(cite.AWSProvider, 23374)),
	Title:    "A browser grant has no identity provider",
	Why: "Cognito stores the client, but its sign-in page offers no way to sign in. " +
		"The pool's own users are not included by default.",
	Fix: "List a federated provider in `supported_identity_providers`, " +
		"or \"COGNITO\", which lets every user of the pool sign in with a password.",
	Check: clientpass.Check(func(p *clientpass.Pass) {
		if grant, ok := browserGrant(p); ok && p.IdentityProviders.IsEmpty() {
			at := p.AtElement(appclient.ArgGrants, grant)
			p.Reportf(at, "%s but no identity provider is listed, so nobody can use the sign-in page. %s",
				p.Holds(at), p.Advice()).
				Serves(purpose.SignInPages).
				Offer("Let the pool's own users sign in.",
					analysis.AppendTo(p.Field(appclient.ArgIdentityProviders), appclient.ProviderCognito))
		}
	}),
}

var clientCredentialsExclusive = &analysis.Rule{
	ID:       "client-credentials-exclusive",
	Severity: analysis.Error,
	Scope:    clientpass.OnClient,
	Topic:    topic.OAuth,
	Evidence: analysis.Observed,
	Sources:  cite.All(cite.CognitoPreflight("client-credentials-exclusive"), cite.ClientGuide),
	Title:    "The client_credentials grant is mixed with another",
	Why:      "A client is either for machines or for people." + switchDoubt,
	Fix:      "Use one client for `client_credentials` and another for `code` or `implicit`.",
	Check: clientpass.Check(func(p *clientpass.Pass) {
		grant, isForMachines := p.Grants.Find(appclient.GrantClientCredentials)
		other, isForBrowsers := p.Grants.Find(appclient.BrowserGrants...)
		if isForMachines && isForBrowsers {
			at := atGrant(p, grant).AlsoQuoting(other)
			p.Reportf(at, "%s beside %s, which Cognito refuses. Keep the grant that is in use here, "+
				"and make a second client for the other.", p.Holds(at), phrase.Quote(other.OrZero()))
		}
	}),
}

var clientCredentialsSecret = &analysis.Rule{
	ID:       "client-credentials-secret",
	Severity: analysis.Error,
	Scope:    clientpass.OnClient,
	Topic:    topic.OAuth,
	Evidence: analysis.Observed,
	Sources:  cite.All(cite.CognitoPreflight("client-credentials-secret"), cite.ClientGuide),
	Title:    "The client_credentials grant has no secret",
	Why: "The secret is the machine's only credential. With `hashicorp/aws`, `generate_secret = null` " +
		"is how an imported client keeps its secret, so that gets a warning." + switchDoubt,
	Fix: costs.AddSecret,
	Check: clientpass.Check(func(p *clientpass.Pass) {
		if grant, ok := machineGrant(p); ok {
			at := atGrant(p, grant)
			p.ReportMissingSecret(at, phrase.Format("%s, which Cognito refuses for a client with no secret", p.Holds(at)))
		}
	}),
}

// machineGrant finds client_credentials unless it is mixed with a browser grant, which is the one mistake then.
func machineGrant(p *clientpass.Pass) (appclient.String, bool) {
	grant, ok := p.Grants.Find(appclient.GrantClientCredentials)
	return grant, ok && !p.Grants.Has(appclient.BrowserGrants...)
}

// browserGrant is the same for code and implicit.
func browserGrant(p *clientpass.Pass) (appclient.String, bool) {
	grant, ok := p.Grants.Find(appclient.BrowserGrants...)
	return grant, ok && !p.Grants.Has(appclient.GrantClientCredentials)
}
