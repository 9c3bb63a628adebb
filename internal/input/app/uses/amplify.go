package uses

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hashicorp/go-version"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/appclient"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
)

const srpFlow = "USER_SRP_AUTH"

// amended is a setting that a later call may have added or replaced.
func amended(paths ...string) getter {
	return func(c *call) *value.Value {
		var later []*value.Value
		for _, other := range c.reader.amendments {
			for _, path := range paths {
				if v := c.dig(other.Arguments[0], path); !v.IsNull() && isWritten(v) {
					later = append(later, v)
				}
			}
		}
		if later == nil || c.isOff {
			return setting(paths...)(c)
		}
		return later[c.pick(len(later))]
	}
}

// oauth finds one of Amplify's settings: that of version 6, of version 5, or of a file that its tools generate.
func oauth(name, older, generated string) getter {
	return amended("Auth.Cognito.loginWith.oauth."+name, "Auth.oauth."+older, "oauth."+older, "auth.oauth."+generated)
}

func redirectsTo(provider getter) takes {
	return takes{
		kinds.UseResponseType: oauth("responseType", "responseType", "response_type").or("code"),
		kinds.UseScopes:       oauth("scopes", "scope", "scopes").then(SplitAt(" ")),
		kinds.UseDomain:       oauth("domain", "domain", "domain"),
		kinds.UseRedirects:    oauth("redirectSignIn", "redirectSignIn", "redirect_sign_in_uri").then(SplitAt(",")),
		kinds.UseLogouts:      oauth("redirectSignOut", "redirectSignOut", "redirect_sign_out_uri").then(SplitAt(",")),
		kinds.UseProvider:     provider,
	}
}

func amplify() *library {
	form := names("Authenticator", "withAuthenticator")
	return &library{
		name: "Amplify", source: "https://github.com/aws-amplify/amplify-js https://github.com/aws-amplify/amplify-ui",
		modules: names("aws-amplify", "aws-amplify/auth", "aws-amplify/auth/cognito", "aws-amplify/auth/server",
			"@aws-amplify/auth", "@aws-amplify/core", "@aws-amplify/ui-react", "@aws-amplify/ui-react-native"),
		setUp: `import { Amplify, Auth, createAmplifyContext } from "aws-amplify"; import * as auth from "aws-amplify/auth";
			import { Authenticator } from "@aws-amplify/ui-react";
			const oauth = { domain: "a.example", scopes: ["openid"], redirectSignIn: ["https://in"], redirectSignOut: ["https://out"] };
			Amplify.configure({ Auth: { Cognito: { userPoolId: "pool", userPoolClientId: "client", loginWith: { oauth } } } });`,
		configuredBy: []row{
			{names: names("Amplify.configure", "Auth.configure", "configure"), settings: argument("0"),
				example: `Amplify.configure({ auth: { user_pool_client_id: "generated" } })`},
			{names: names("createAmplifyContext"), settings: argument("0"),
				example: `auth.signIn(createAmplifyContext({ Auth: { Cognito: { userPoolClientId: "own" } } }), {})`},
		},
		always: takes{
			kinds.UseClient: setting("Auth.Cognito.userPoolClientId", "Auth.userPoolWebClientId", "userPoolWebClientId",
				"aws_user_pools_web_client_id", "auth.user_pool_client_id"),
			kinds.UsePool: setting("Auth.Cognito.userPoolId", "Auth.userPoolId", "userPoolId", "aws_user_pools_id",
				"auth.user_pool_id"),
			kinds.UseIdentityPool: setting("Auth.Cognito.identityPoolId", "Auth.identityPoolId",
				"aws_cognito_identity_pool_id", "auth.identity_pool_id"),
			kinds.UseLacksSecrets: yes, kinds.UseRefreshesItself: amplifyRefreshesByFlow,
		},
		calls: []row{
			{names: names("signIn"), takes: signsIn(argument("0.options.authFlowType").then(amplifyFlow)),
				example: `auth.signIn({ options: { authFlowType: "CUSTOM_WITH_SRP" } })`},
			{names: names("Auth.signIn"), takes: signsIn(olderAmplifyFlow), example: `Auth.signIn("ana", secret)`},
			{names: names("signInWithRedirect"), takes: redirectsTo(amplifyProvider),
				example: `auth.signInWithRedirect({ options: { prompt: "NONE" } })`},
			{names: names("Auth.federatedSignIn"), takes: redirectsTo(olderAmplifyProvider),
				example: `Auth.federatedSignIn({ customProvider: "Work" })`},
			{names: names("signUp"), takes: signsUp(argument("0.username"), argument("0.options.userAttributes")),
				example: `auth.signUp({ username: "ana", options: { userAttributes: { name: "Ana" } } })`},
			{names: names("Auth.signUp"), takes: signsUp(argument("0.username"), argument("0.attributes")),
				example: `Auth.signUp({ username: "ana", attributes: { name: "Ana" } })`},
			{names: names("confirmSignUp", "Auth.confirmSignUp"), takes: action("ConfirmSignUp"), example: `auth.confirmSignUp(code)`},
			{names: names("updateUserAttributes"), takes: updates(argument("0.userAttributes")),
				example: `auth.updateUserAttributes({ userAttributes: { name: "Ana" } })`},
			{names: names("updateUserAttribute"), takes: updates(argument("0.userAttribute").pairs("attributeKey", "value")),
				example: `auth.updateUserAttribute({ userAttribute: { attributeKey: "name", value: "Ana" } })`},
			{names: names("Auth.updateUserAttributes"), takes: updates(argument("1")),
				example: `Auth.updateUserAttributes(user, { name: "Ana" })`},
			{names: names("fetchUserAttributes", "Auth.userAttributes", "Auth.currentUserInfo"), takes: action("GetUser"),
				example: `auth.fetchUserAttributes()`},
			{names: names("deleteUser", "Auth.deleteUser"), takes: action("DeleteUser"), example: `auth.deleteUser()`},
			{names: names("updatePassword", "Auth.changePassword"), takes: action("ChangePassword"),
				example: `auth.updatePassword(both)`},
			{names: names("signOut", "Auth.signOut"), example: `auth.signOut({ global: true })`, takes: takes{
				kinds.UseAction: argument("0.global").then(ifTrue("GlobalSignOut")), kinds.UseLacksLogoutURL: amplifyLacksLogoutURL,
			}},
			{names: form, takes: signsIn(flowOfForm), when: formLacks("services.handleSignIn", "passwordless"),
				example: `<Authenticator hideSignUp />`},
			// A class or a component of the application's own may hide the tab.
			{names: form, takes: signsUp(unknown, unknown), when: formLacks("hideSignUp", "services", "components", "className"),
				example: `<Authenticator passwordless={{}} />`},
			{names: form, takes: redirectsTo(formOption("socialProviders.0").then(formProvider)),
				when:    func(c *call) bool { return formOption("socialProviders.0")(c).IsScalar() },
				example: `<Authenticator hideSignUp passwordless={{}} socialProviders={["google"]} />`},
		},
	}
}

// amplifyFlow knows that Amplify takes any other word for SRP.
func amplifyFlow(chosen *value.Value) *value.Value {
	switch {
	case chosen.IsUnknown(), chosen.Is("USER_PASSWORD_AUTH"), chosen.Is("USER_AUTH"):
		return chosen
	case chosen.Is("CUSTOM_WITH_SRP"), chosen.Is("CUSTOM_WITHOUT_SRP"):
		return value.NewString("CUSTOM_AUTH").WithTrail(chosen.Trail())
	}
	return value.NewString(srpFlow)
}

func configuredFlow(c *call) *value.Value {
	return amended("Auth.authenticationFlowType", "authenticationFlowType").or(srpFlow)(c)
}

func olderAmplifyFlow(c *call) *value.Value {
	first := argument("0")(c)
	switch {
	case len(c.arguments) != 1:
	case argument("0.password")(c).IsNull():
		return value.NewString("CUSTOM_AUTH")
	case first.IsUnknown() && first.Hints().Certain == nil:
		// It may be a name alone, or an object with a password.
		return first
	}
	return configuredFlow(c)
}

var providersInCognito = map[string]string{"Amazon": "LoginWithAmazon", "Apple": "SignInWithApple"}

func amplifyProvider(c *call) *value.Value {
	switch provider, prompt := argument("0.provider")(c), argument("0.options.prompt")(c); {
	case provider.IsNull() && (prompt.Is("NONE") || prompt.IsUnknown()):
		// A silent sign-in names no provider.
		return nil
	case provider.IsNull():
		return value.NewString(appclient.ProviderCognito)
	case provider.IsMapping():
		return argument("0.provider.custom")(c)
	case providersInCognito[provider.Text()] != "":
		return value.NewString(providersInCognito[provider.Text()]).WithTrail(provider.Trail())
	default:
		return provider
	}
}

// olderAmplifyProvider has no default. Version 5 sends COGNITO too, but is seen to work with a client that lacks it.
func olderAmplifyProvider(c *call) *value.Value {
	provider := overridden(argument("0.customProvider"), argument("0.provider"))(c)
	piece, _ := provider.Shape().Bare()
	if member, isOfEnum := strings.CutPrefix(piece.Attribute, "CognitoHostedUIIdentityProvider."); isOfEnum {
		member = strings.Replace(member, "Cognito", appclient.ProviderCognito, 1)
		return value.NewString(cmp.Or(providersInCognito[member], member)).WithTrail(provider.Trail())
	}
	return provider
}

func amplifyRefreshesByFlow(c *call) *value.Value {
	const current = 6
	switch installed, major := c.reader.VersionOf("aws-amplify"); {
	case major > 0 && major < current:
		return value.NewBool(true)
	case installed != nil:
		return value.NewBool(installed.LessThan(version.Must(version.NewVersion("6.15.4"))))
	}
	return value.NewUnknown()
}

func formOption(path string) getter {
	return func(c *call) *value.Value {
		if c.Name == "withAuthenticator" {
			return argument("1." + path)(c)
		}
		return argument("0." + path)(c)
	}
}

func formLacks(paths ...string) func(*call) bool {
	return func(c *call) bool {
		return !slices.ContainsFunc(paths, func(path string) bool {
			option := formOption(path)(c)
			return !option.IsNull() && !option.IsFalse()
		})
	}
}

// flowOfForm knows that the settings may turn sign-in without a password on.
func flowOfForm(c *call) *value.Value {
	if passwordless := setting("Auth.Cognito.passwordless", "auth.passwordless")(c); passwordless.IsUnknown() {
		return passwordless
	} else if !passwordless.IsNull() {
		return value.NewUnknown()
	}
	return configuredFlow(c)
}

func formProvider(name *value.Value) *value.Value {
	if name.Text() == "" {
		return nil
	}
	title := strings.ToUpper(name.Text()[:1]) + name.Text()[1:]
	return value.NewString(cmp.Or(providersInCognito[title], title)).WithTrail(name.Trail())
}

// amplifyLacksLogoutURL is for settings with a domain, since Amplify then signs out there too.
func amplifyLacksLogoutURL(c *call) *value.Value {
	settings := redirectsTo(nil)
	if !settings[kinds.UseDomain](c).IsNull() && settings[kinds.UseLogouts](c).IsEmpty() {
		return value.NewBool(true)
	}
	return nil
}
