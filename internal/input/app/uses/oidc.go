package uses

import (
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/interpret"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/signin"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
)

// These libraries serve any provider of OpenID Connect.

func oidcClient() *library {
	given := func(path string) getter { return overridden(argument("0."+path), setting(path)) }
	signsIn := func(redirect getter) takes {
		return takes{
			kinds.UseResponseType: given("response_type").or("code"),
			kinds.UseScopes:       given("scope").or("openid").then(SplitAt(" ")),
			kinds.UseRedirects:    redirect.then(asList),
			kinds.UseProvider:     given("extraQueryParams.identity_provider"),
			kinds.UseSecretName:   fixed("client_secret"), kinds.UseSecret: setting("client_secret"),
		}
	}
	return &library{
		name: "oidc-client", source: "https://github.com/authts/oidc-client-ts/blob/main/src/UserManager.ts",
		modules: names("oidc-client-ts", "oidc-client", "react-oidc-context", "Oidc", "oidc"), isGeneric: true,
		setUp: `import { UserManager } from "oidc-client-ts"; import { AuthProvider, useAuth } from "react-oidc-context";
			const users = new UserManager({ authority: "https://cognito", client_id: "client", redirect_uri: "https://in",
				popup_redirect_uri: "https://popup" });`,
		configuredBy: []row{{names: names("UserManager", "AuthProvider"), settings: argument("0"),
			example: `<AuthProvider authority="https://cognito" client_id="own" />`}},
		always: takes{
			kinds.UseClient: setting("client_id"),
			kinds.UseIssuer: unlessGiven(setting("metadata", "metadataUrl"), setting("authority")),
		},
		calls: []row{
			{names: names("*.signinRedirect"), takes: signsIn(given("redirect_uri")),
				example: `useAuth().signinRedirect({ scope: "openid email" })`},
			{names: names("*.signinPopup"), example: `users.signinPopup()`,
				takes: signsIn(overridden(argument("0.redirect_uri"), overridden(setting("popup_redirect_uri"), setting("redirect_uri"))))},
			{names: names("*.signoutRedirect", "*.signoutPopup"), example: `users.signoutRedirect()`,
				takes: signsOut(func(name string) getter { return given("extraQueryParams." + name) }, setting("metadata", "metadataSeed"))},
		},
	}
}

// unlessGiven hides the issuer where the settings bring their own endpoints, since nothing is then fetched from it.
func unlessGiven(endpoints, issuer getter) getter {
	return func(c *call) *value.Value {
		own, given := issuer(c), endpoints(c)
		var mentioned strings.Builder
		for _, v := range []*value.Value{own, given} {
			v.Walk(func(part *value.Value) { mentioned.WriteString(part.Shape().String()) })
		}
		if !given.IsNull() && kinds.HasCue(mentioned.String()) {
			return value.NewReference("cognito", "metadata")
		}
		return own
	}
}

// signsOut is for a call that sends the parameters of OpenID Connect, and any others that it is given.
func signsOut(parameter func(name string) getter, ownEndpoints getter) takes {
	return takes{
		kinds.UseLogouts: parameter(signin.LogoutURI).then(asList),
		kinds.UseLacksLogoutURI: func(c *call) *value.Value {
			return value.NewBool(parameter(signin.LogoutURI)(c).IsNull() && parameter(signin.RedirectURI)(c).IsNull() &&
				ownEndpoints(c).IsNull())
		},
	}
}

func angularOIDC() *library {
	custom := func(position, shared string) func(string) getter {
		return func(name string) getter {
			return overridden(argument(position+".customParams."+name), setting(shared+"."+name))
		}
	}
	signsIn := func(position string) takes {
		parameter := custom(position, "customParamsAuthRequest")
		return takes{
			kinds.UseResponseType: setting("responseType").or("code"),
			kinds.UseScopes:       overridden(parameter(signin.Scope), setting("scope")).or("openid email profile").then(SplitAt(" ")),
			kinds.UseRedirects:    overridden(argument(position+".redirectUrl"), setting("redirectUrl")).then(asList),
			kinds.UseProvider:     parameter(signin.Provider),
			kinds.UseSecretName:   fixed("client_secret"), kinds.UseSecret: setting("customParamsCodeRequest.client_secret"),
		}
	}
	endpoints := setting("authWellknownEndpoints", "authWellknownEndpointUrl")
	return &library{
		name: "angular-auth-oidc-client", modules: names("angular-auth-oidc-client"), isGeneric: true,
		source: "https://github.com/damienbod/angular-auth-oidc-client/blob/main/projects/angular-auth-oidc-client/src/lib/utils/url/url.service.ts",
		setUp: `import { provideAuth, AuthModule, OidcSecurityService } from "angular-auth-oidc-client";
			provideAuth({ config: { authority: "https://cognito", clientId: "client", redirectUrl: "https://in" } });
			const oidc = new OidcSecurityService();`,
		configuredBy: []row{{names: names("provideAuth", "AuthModule.forRoot"), settings: angularSettings,
			example: `AuthModule.forRoot({ config: [{ authority: "https://cognito", clientId: "own" }] })`}},
		always: takes{kinds.UseClient: setting("clientId"), kinds.UseIssuer: unlessGiven(endpoints, setting("authority"))},
		calls: []row{
			{names: names("OidcSecurityService.authorize"), takes: signsIn("1"),
				example: `oidc.authorize(undefined, { customParams: { identity_provider: "Work" } })`},
			{names: names("OidcSecurityService.authorizeWithPopUp"), takes: signsIn("0"), example: `oidc.authorizeWithPopUp()`},
			{names: names("OidcSecurityService.logoff", "OidcSecurityService.logoffAndRevokeTokens"), example: `oidc.logoff()`,
				takes: signsOut(custom("1", "customParamsEndSessionRequest"),
					overridden(argument("1.urlHandler"), setting("authWellknownEndpoints")))},
		},
	}
}

// angularSettings may be one of a list, or come from a loader.
func angularSettings(c *call) *value.Value {
	settings := argument("0.config")(c)
	switch {
	case settings.IsNull():
		return unknownBecause(interpret.Returned, c.At, "its loader")
	case settings.IsSequence() && settings.Len() > 0 && !c.isOff:
		return settings.At(c.pick(settings.Len()))
	}
	return settings
}

func appAuth() *library {
	issuer := unlessGiven(argument("0.serviceConfiguration"), argument("0.issuer"))
	return &library{
		name: "react-native-app-auth", modules: names("react-native-app-auth"), isGeneric: true,
		source: "https://github.com/FormidableLabs/react-native-app-auth/blob/main/packages/react-native-app-auth/index.js",
		setUp: `import { authorize, logout } from "react-native-app-auth";
			const settings = { issuer: "https://cognito", clientId: "client", redirectUrl: "shop://in", scopes: ["openid"] };`,
		always: takes{kinds.UseClient: argument("0.clientId"), kinds.UseIssuer: issuer},
		calls: []row{
			{names: names("authorize"), example: `authorize(settings)`, takes: takes{
				kinds.UseResponseType: fixed("code"), kinds.UseScopes: argument("0.scopes").then(SplitAt(" ")),
				kinds.UseRedirects: argument("0.redirectUrl").then(asList),
				kinds.UseProvider:  argument("0.additionalParameters.identity_provider"),
				kinds.UseSecret:    argument("0.clientSecret"),
				// With skipCodeExchange a server sends the secret.
				kinds.UseSecretName: func(c *call) *value.Value {
					return ifTrue("client_secret")(ifNull(argument("0.skipCodeExchange")(c)))
				},
			}},
			{names: names("logout"), example: `logout(settings, { idToken })`, takes: signsOut(
				func(name string) getter { return argument("0.additionalParameters." + name) }, argument("0.serviceConfiguration"))},
		},
	}
}
