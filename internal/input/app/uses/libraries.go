package uses

import (
	"slices"
	"strings"
	"sync"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/interpret"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
)

// libraries is set in init, since the getters look into it. The AWS SDKs need no rows: their calls are the API's own.
var libraries func() []*library

func init() {
	libraries = sync.OnceValue(func() []*library {
		return []*library{amplify(), identityJS(), oidcClient(), angularOIDC(), appAuth(), authJS(), jwtVerify()}
	})
}

func identityJS() *library {
	attributes := func(position string) getter { return argument(position).pairs("Name", "Value") }
	return &library{
		name: "amazon-cognito-identity-js", modules: names("amazon-cognito-identity-js", "AmazonCognitoIdentity"),
		source: "https://github.com/aws-amplify/amplify-js/tree/v5-stable/packages/amazon-cognito-identity-js",
		setUp: `import { CognitoUserPool, CognitoUser, CognitoUserAttribute } from "amazon-cognito-identity-js";
			const Pool = new CognitoUserPool({ UserPoolId: "pool", ClientId: "client" }), user = new CognitoUser({ Pool });`,
		configuredBy: []row{{names: names("CognitoUserPool"), settings: argument("0"),
			example: `new CognitoUser({ Pool: new CognitoUserPool({ ClientId: "own" }) }).authenticateUser()`}},
		always: takes{
			kinds.UseClient: setting("ClientId"), kinds.UsePool: setting("UserPoolId"),
			kinds.UseLacksSecrets: yes, kinds.UseRefreshesItself: yes,
		},
		calls: []row{
			{names: names("*.authenticateUser"), takes: signsIn(flowSetOnUser),
				example: `user.setAuthenticationFlowType("USER_PASSWORD_AUTH"); user.authenticateUser()`},
			{names: names("CognitoUser.initiateAuth"), takes: signsIn(fixed("CUSTOM_AUTH")), example: `user.initiateAuth()`},
			{names: names("CognitoUserPool.signUp"), takes: signsUp(argument("0"), attributes("2")),
				example: `Pool.signUp("ana", secret, [new CognitoUserAttribute({ Name: "name", Value: "Ana" })])`},
			{names: names("*.confirmRegistration"), takes: action("ConfirmSignUp"), example: `user.confirmRegistration(code)`},
			{names: names("*.updateAttributes"), takes: updates(attributes("0")),
				example: `user.updateAttributes([{ Name: "name", Value: "Ana" }])`},
		},
	}
}

// flowSetOnUser is the last that was set on the same user before. It is unknown if one may have been.
func flowSetOnUser(c *call) *value.Value {
	flow := value.NewString(srpFlow)
	isTracked := func(callee *interpret.Symbol) bool { return strings.Contains(callee.Path, "CognitoUser") }
	isBefore := true
	for _, other := range c.reader.callsOf["setAuthenticationFlowType"] {
		isBefore = isBefore && (other.Context != c.Context || other.At.Start < c.At.Start)
		switch isSameUser := other.Callee.Source == c.Callee.Source; {
		case isSameUser && other.Context == c.Context && isBefore, isSameUser && other.Context != c.Context:
			flow = c.dig(value.NewSequence(value.List, other.Arguments), "0")
		case !isSameUser && (!isTracked(other.Callee) || !isTracked(c.Callee)) && flow.Is(srpFlow):
			flow = unknownBecause(interpret.Escaped, other.At, other.Name)
		}
	}
	return flow
}

func authJS() *library {
	return &library{
		name: "Auth.js", source: "https://github.com/nextauthjs/next-auth/blob/main/packages/core/src/providers/cognito.ts",
		modules: names("next-auth/providers/cognito", "@auth/core/providers/cognito", "@auth/sveltekit/providers/cognito",
			"@auth/express/providers/cognito"),
		setUp: `import Cognito from "next-auth/providers/cognito";`,
		calls: []row{{names: names("default"), example: `Cognito({ clientId: "client", issuer: "https://issuer" })`, takes: takes{
			kinds.UseClient: argument("0.clientId"), kinds.UseIssuer: argument("0.issuer"),
			kinds.UseResponseType: fixed("code"), kinds.UseScopes: authJSScopes, kinds.UseRedirects: authJSCallback,
			kinds.UseRefusesNonce: argument("0.checks").then(lacksNonce),
			kinds.UseNeedsSecret:  argument("0.client.token_endpoint_auth_method").then(ifNull),
			kinds.UseSecretName: argument("0.client.token_endpoint_auth_method").then(func(method *value.Value) *value.Value {
				return ifTrue("client_secret")(value.NewBool(method.Is("none")))
			}),
		}}},
	}
}

func lacksNonce(checks *value.Value) *value.Value {
	isNonce := func(check *value.Value) bool { return check.IsUnknown() || check.Is("nonce") }
	return value.NewBool(!isNonce(checks) && !slices.ContainsFunc(checks.Elements(), isNonce))
}

func authJSScopes(c *call) *value.Value {
	scopes := argument("0.authorization.params.scope")
	if _, major := c.reader.VersionOf("next-auth"); strings.HasPrefix(c.Callee.Root, "@auth/") || major >= 5 {
		return scopes.or("openid profile email").then(SplitAt(" "))(c)
	}
	return scopes.or("openid").then(SplitAt(" "))(c)
}

// authJSCallback is known only for Next.js with the usual base path.
func authJSCallback(c *call) *value.Value {
	movesBase := func(file *syntax.File) bool { return file.Mentions("basePath") }
	if !strings.HasPrefix(c.Callee.Root, "next-auth") || slices.ContainsFunc(c.reader.Files, movesBase) {
		return nil
	}
	return asList(value.Concatenate(value.NewReference("origin", ""), value.NewString("/api/auth/callback/"),
		argument("0.id").or("cognito")(c)))
}

func jwtVerify() *library {
	return &library{
		name: "aws-jwt-verify", source: "https://github.com/awslabs/aws-jwt-verify/blob/main/src/cognito-verifier.ts",
		modules: names("aws-jwt-verify", "aws-jwt-verify/cognito-verifier"),
		setUp:   `import { CognitoJwtVerifier } from "aws-jwt-verify";`,
		calls: []row{{
			names:   names("CognitoJwtVerifier.create"),
			takes:   takes{kinds.UseClient: argument("0.clientId"), kinds.UsePool: argument("0.userPoolId")},
			example: `CognitoJwtVerifier.create({ userPoolId: "pool", clientId: "client" })`,
		}},
	}
}
