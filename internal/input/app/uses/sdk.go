package uses

import (
	"slices"
	"strings"
	"sync"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/interpret"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/appclient"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/pattern"
)

// The calls of the AWS SDKs are those of the API, so their names come from its model.
var (
	sdkModules = names("@aws-sdk/client-cognito-identity-provider", "aws-sdk/clients/cognitoidentityserviceprovider",
		"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider", "github.com/aws/aws-sdk-go/service/cognitoidentityprovider")
	// generalSDKs serve other services too.
	generalSDKs = names("aws-sdk", "AWS", "boto3", "aioboto3", "@aws-sdk/credential-providers",
		"@aws-sdk/client-cognito-identity", "@aws-sdk/client-kms")
)

var actionsByPlainName = sync.OnceValue(func() map[string]string {
	byName := map[string]string{}
	for _, action := range appclient.Actions[appclient.PoolService] {
		byName[strings.ToLower(action)] = action
	}
	return byName
})

// actionOf is the operation that a function of an SDK may make, or "".
func actionOf(name string) string {
	name = strings.ToLower(strings.ReplaceAll(name, "_", ""))
	if paged, isPaginator := strings.CutSuffix(name, "paginator"); isPaginator {
		name = strings.TrimPrefix(paged, "new")
	}
	name = strings.TrimSuffix(strings.TrimSuffix(name, "command"), "withcontext")
	return actionsByPlainName()[strings.TrimPrefix(name, "paginate")]
}

// operationOf gives the operation that a call may make, and its input.
func operationOf(c *interpret.Call) (action string, input *value.Value) {
	action, position := actionOf(c.Name), 0
	if source := c.Callee.Source; c.Name == "paginate" && source != nil && source.Call != nil && len(source.Call.Arguments) == 1 {
		// boto3 names the operation in get_paginator.
		action = actionOf(source.Call.Arguments[0].Text())
	} else if strings.HasPrefix(c.Name, "paginate") || (c.At.File.Language == syntax.Go && len(c.Arguments) > 1) {
		position = 1
	}
	return action, append(slices.Clip(c.Arguments), nil, nil)[position]
}

// sdkUse reads a call of an AWS SDK, or is nil. The object that it is called on may be unknown, so a call counts too if
// its argument has one of the API's own keys.
func (r *reader) sdkUse(c *interpret.Call) *Use {
	action, input := operationOf(c)
	if action == "" {
		return nil
	}
	hasKey := slices.ContainsFunc(append(input.Alternatives(), input), func(one *value.Value) bool {
		keys := one.AsFarAsCertain().Keys()
		return slices.Contains(keys, "UserPoolId") || slices.Contains(keys, "ClientId") || slices.Contains(keys, "AccessToken")
	})
	if !hasKey && !isCognitoClient(c.Callee) {
		return nil
	}
	if source := c.Callee.Source; source != nil && source.Cause == interpret.NotRead {
		// It may be a function of the project's own.
		r.unfinished = append(r.unfinished, value.Shape{{Origin: c.Callee}}.Value())
		return nil
	}
	return r.apiUse(c, action, input)
}

func isCognitoClient(callee *interpret.Symbol) bool {
	for s := range callee.Lineage() {
		if s.Source != nil && s.Source.Call != nil && s.Source.Call.Name == "client" && len(s.Source.Call.Arguments) > 0 &&
			s.Source.Call.Arguments[0].Is(appclient.PoolService) {
			return true
		}
	}
	return slices.Contains(sdkModules, callee.Root) || strings.Contains(callee.Path, "CognitoIdentityServiceProvider()")
}

// isHook reports a call that adds a middleware, or a handler of botocore's events.
func isHook(callee *interpret.Symbol) bool {
	return strings.Contains(callee.Path, "middlewareStack.") || strings.HasSuffix(callee.Path, "events.register")
}

// apiUse is one operation of the API, however it is sent.
func (r *reader) apiUse(c *interpret.Call, action string, input *value.Value) *Use {
	return &Use{At: c.At, Name: action, Variants: variantsOf(func(ch *chooser) Facts {
		view := &call{Call: c, chooser: ch, reader: r, arguments: []*value.Value{input}}
		facts := view.facts(operationTakes(action))
		if name := facts[kinds.UseSecretName].Text(); r.hook != nil && name != "" && facts[kinds.UseSecret].IsNull() {
			facts[kinds.UseSecret] = unknownBecause(interpret.Escaped, r.hook.At, "a hook of the SDK").Get(name)
		}
		return facts
	})}
}

func operationTakes(action string) takes {
	parameters := "0.AuthParameters"
	own := takes{kinds.UseAction: fixed(action), kinds.UseClient: argument("0.ClientId"), kinds.UsePool: argument("0.UserPoolId")}
	switch strings.TrimPrefix(action, "Admin") {
	case "RespondToAuthChallenge":
		parameters = "0.ChallengeResponses"
		own[kinds.UseChallenge] = argument("0.ChallengeName").then(enumMember)
		fallthrough
	case "InitiateAuth":
		own[kinds.UseParameters], own[kinds.UseSecretName] = argument(parameters), fixed("SECRET_HASH")
		own[kinds.UseSecret] = argument(parameters + ".SECRET_HASH")
	case "GetTokensFromRefreshToken", "RevokeToken":
		own[kinds.UseSecretName], own[kinds.UseSecret] = fixed("ClientSecret"), argument("0.ClientSecret")
	}
	if slices.Contains(
		names("SignUp", "ConfirmSignUp", "ResendConfirmationCode", "ForgotPassword", "ConfirmForgotPassword"),
		action,
	) {
		own[kinds.UseSecretName], own[kinds.UseSecret] = fixed("SecretHash"), argument("0.SecretHash")
	}
	switch action {
	case "InitiateAuth", "AdminInitiateAuth":
		own[kinds.UseFlow] = argument("0.AuthFlow").then(enumMember)
	case "AdminAddUserToGroup", "AdminRemoveUserFromGroup", "ListUsersInGroup":
		own[kinds.UseGroups] = argument("0.GroupName").then(asList)
	case "SignUp", "AdminCreateUser":
		own[kinds.UseUsername] = argument("0.Username").then(byItsName)
		fallthrough
	case "UpdateUserAttributes", "AdminUpdateUserAttributes":
		own[kinds.UseWrites] = argument("0.UserAttributes").pairs("Name", "Value")
	}
	return own
}

var (
	enumConstant = pattern.Lazy(`^(?:AuthFlow|ChallengeName)Type\.?(\w+)$`)
	wordBoundary = pattern.Lazy(`([a-z])([A-Z])`)
)

// enumMember reads a constant of an SDK, such as AuthFlowType.USER_AUTH or AuthFlowTypeUserAuth.
func enumMember(v *value.Value) *value.Value {
	piece, _ := v.Shape().Bare()
	match := enumConstant().FindStringSubmatch(piece.Attribute)
	if match == nil || !slices.Contains(sdkModules, strings.TrimSuffix(piece.Address, "/types")) {
		return v
	}
	return value.NewString(strings.ToUpper(wordBoundary().ReplaceAllString(match[1], "${1}_$2"))).WithTrail(v.Trail())
}

var loginsCalls = names("fromCognitoIdentityPool", "CognitoIdentityCredentials", "GetIdCommand", "getId", "get_id", "GetId",
	"GetCredentialsForIdentityCommand", "getCredentialsForIdentity", "get_credentials_for_identity", "GetCredentialsForIdentity")

// loginsUse reads any call that hands an identity pool a map of logins, or is nil.
func (r *reader) loginsUse(c *interpret.Call) *Use {
	if !slices.Contains(loginsCalls, c.Name) {
		return nil
	}
	_, input := operationOf(c)
	if len(input.AsFarAsCertain().Keys()) == 0 {
		return nil
	}
	return &Use{At: c.At, Name: c.Name, Variants: variantsOf(func(ch *chooser) Facts {
		view := &call{Call: c, chooser: ch, reader: r, arguments: []*value.Value{input}}
		return view.facts(takes{
			kinds.UseLogins:       firstOf(argument("0.logins"), argument("0.Logins")).then(keysOf),
			kinds.UseIdentityPool: firstOf(argument("0.identityPoolId"), argument("0.IdentityPoolId")),
		})
	})}
}

// keysOf gives a key that was kept as a template its holes back.
func keysOf(table *value.Value) *value.Value {
	var keys []*value.Value
	for key := range table.Members() {
		var parts []*value.Value
		for key != "" {
			text, rest, _ := strings.Cut(key, "${")
			hole, rest, hasHole := strings.Cut(rest, "}")
			if parts, key = append(parts, value.NewString(text)), rest; hasHole {
				root, path, _ := strings.Cut(hole, ".")
				parts = append(parts, value.NewReference(root, strings.Trim(path, ".")))
			}
		}
		keys = append(keys, value.Concatenate(parts...).WithTrail(table.Trail()))
	}
	return value.NewSequence(value.List, keys)
}
