package errortext

import (
	"slices"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/appclient"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/paste"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis/phrase"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/costs"
)

const otherClient = "Check that the application uses the ID of a client in this input, and that this is what is " +
	"deployed."

func signInMessages() []Message {
	return []Message{
		{
			Fragments: []string{
				"Unable to verify secret hash", "SECRET_HASH was not received", "secret but secret was not received",
			},
			Leads:       leads("app-secret"),
			Settings:    []Setting{onClient(appclient.ArgGenerateSecret, hasSecret).unless(sendsSecret)},
			OtherCauses: otherClient,
		},
		{
			Fragments:   []string{"not configured for secret but secret hash was received"},
			Leads:       leads("app-secret"),
			Settings:    []Setting{onClient(appclient.ArgGenerateSecret, lacksSecret).unless(sendsNoSecret)},
			OtherCauses: otherClient,
		},
		{
			Fragments:   []string{"flow not enabled for this client", "is not enabled for the client"},
			Leads:       []Lead{{"app-auth-flow", isAboutFlow}},
			Settings:    []Setting{onClient(appclient.ArgAuthFlows, lacksFlow).unless(namesFlow)},
			OtherCauses: otherClient,
		},
		{
			Fragments: []string{"Auth UserPool not configured"},
			Leads:     leads("app-variable-missing", "app-variable-name"),
			OtherCauses: "Amplify has no pool's ID or no client's ID. Call Amplify.configure before anything else, and check that " +
				"the build had the variables which it takes them from.",
		},
		{
			Fragments: says("Both UserPoolId and ClientId are required", "Value null at 'clientId'", "Value null at 'userPoolId'",
				"Missing required key 'ClientId'", "Missing required key 'UserPoolId'", "Invalid type for parameter ClientId",
				"Invalid type for parameter UserPoolId", "at 'clientId' failed to satisfy constraint",
				"at 'userPoolId' failed to satisfy constraint"),
			Leads:       leads("app-variable-missing", "app-variable-name", "app-wrong-id"),
			OtherCauses: "The call has no ID there, or something else in its place. Check the variable that the code takes it from.",
		},
		{
			Fragments:   says("Group not found"),
			Leads:       leads("app-group"),
			OtherCauses: "The pool has no group of that name. Letter case counts.",
		},
		{
			Fragments: says("does not have delivery config set to turn on SOFTWARE_TOKEN_MFA",
				"User has not verified software token mfa"),
			OtherCauses: "This user has set up no authenticator yet. Call AssociateSoftwareToken and then VerifySoftwareToken, before " +
				"the call that turns it on.",
		},
		{
			Fragments: []string{"Initiate Auth method not supported"},
			Leads:     leads("app-auth-flow"),
			OtherCauses: "InitiateAuth takes no admin flow, and AdminInitiateAuth takes no USER_PASSWORD_AUTH. Compare the " +
				"call with its flow.",
		},
		{
			Fragments: []string{"Missing required parameter USERNAME", "Missing required parameter … _CODE",
				"Missing required parameter … PASSWORD", "Missing required parameter REFRESH_TOKEN"},
			Leads:       leads("app-parameter-keys"),
			OtherCauses: "The call lacks that key, or its value is empty. Keys are in capitals.",
		},
		{
			Fragments: []string{"Custom auth lambda trigger is not configured"},
			Leads:     []Lead{{Rule: "custom-auth-incomplete"}, named("app-auth-flow")},
			Settings: []Setting{when(kinds.DefineChallenge, isEmpty, "is not set, so the pool has no custom flow. Most "+
				"often the application meant none, and its library chose one because the password was empty. Otherwise "+
				"add the three triggers.")},
			OtherCauses: "Check that the application uses this pool, and that its triggers are deployed.",
		},
		{
			Fragments: []string{"Invalid Refresh Token"},
			Leads:     []Lead{about("app-refresh", kinds.Devices)},
			Settings: []Setting{when(kinds.Devices, isSet, "makes the pool track devices, so a refresh needs the key of a "+
				"confirmed device. Confirm the device and send DEVICE_KEY, or remove the block if no device need be "+
				"remembered.").unless(sendsDeviceKey)},
			OtherCauses: "A refresh token works only with the client that it was issued to. Check that too, and that it is whole.",
		},
		{
			Fragments:   []string{"does not support refresh token rotation"},
			Leads:       []Lead{about("app-refresh", kinds.ClientArgument(appclient.ArgRotationFeature))},
			Settings:    []Setting{onClient(appclient.ArgRotationFeature, rotates)},
			OtherCauses: otherClient,
		},
		{
			Fragments:   []string{"Refresh Token has expired"},
			Settings:    []Setting{onClient(appclient.ArgRefreshValidity, refreshLifetime)},
			OtherCauses: "The user has to sign in again.",
		},
		{
			Fragments:   []string{"Refresh Token has been revoked", "Access Token has been revoked"},
			OtherCauses: "The user has signed out, or was signed out everywhere, and has to sign in again.",
		},
		{
			Fragments:   []string{"Invalid session for the user"},
			Settings:    []Setting{onClient(appclient.ArgAuthSession, sessionLifetime)},
			OtherCauses: "A challenge's session can be used once, by the same client. Start the sign-in again.",
		},
		{
			Fragments:   []string{"does not have required scopes"},
			Leads:       leads("app-admin-scope"),
			Settings:    []Setting{onClient(appclient.ArgScopes, lacksAdminScope)},
			OtherCauses: "A sign-in by a redirect gets aws.cognito.signin.user.admin only if it asks for it. Diagnose the token.",
		},
		{
			Fragments: []string{"User pool client … does not exist"},
			Leads:     leads("app-wrong-id", "client-replaced", "client-deleted", "client-pool-mismatch"),
			OtherCauses: "A client gets a new ID when it is replaced, and is found only in its own region. Compare the " +
				"application's ID and region with what is deployed.",
		},
		{
			Fragments:   []string{"User pool … does not exist"},
			Leads:       leads("app-wrong-id", "pool-replaced", "pool-deleted"),
			OtherCauses: "A pool is found only in its own account and region. Compare those, and the ID, with what is deployed.",
			IsGeneral:   true,
		},
		{
			Fragments:   []string{"Temporary password has expired"},
			Settings:    []Setting{{Attribute: kinds.PasswordDays, check: temporaryLifetime}},
			OtherCauses: "Invite the user again, with AdminCreateUser and the message action RESEND.",
		},
		{
			Fragments:   []string{"Software Token MFA has not been enabled"},
			Settings:    []Setting{{Attribute: kinds.TOTPEnabled, check: lacksTOTP}},
			OtherCauses: otherPool,
		},
		{
			Fragments:   []string{"Invalid Access Token"},
			OtherCauses: "A user's call takes the access token, and not the ID token, in the region of its pool.",
		},
		{
			Fragments: []string{
				"User is disabled", "Password reset required for the user", "cannot be reset in the current state",
			},
			OtherCauses: "That is this user's status, which no setting changes. AdminGetUser shows it.",
		},
		{
			Fragments: []string{"User is not confirmed", "UserNotConfirmedException"},
			Leads:     leads("sign-up-unconfirmed"),
			Settings: []Setting{when(kinds.AutoVerified, isEmpty, "is empty, so users get no code at sign-up, and only an "+
				"administrator or a trigger can confirm them. List \"email\" or \"phone_number\" there.")},
			OtherCauses: "The user has not entered the code from sign-up. Send a new one with ResendConfirmationCode.",
		},
		{
			Fragments: []string{
				"Incorrect username or password", "User does not exist", "Username/client id combination not found",
			},
			Leads: leads("migration-needs-password"),
			OtherCauses: "Check the password, the letter case of the name, and that the user is in this pool. Cognito may " +
				"answer alike for a wrong password and for an unknown user.",
		},
		{
			Fragments:   []string{"Attempt limit exceeded", "Password attempts exceeded", "TooManyRequestsException"},
			OtherCauses: "No setting lifts this limit. Wait, and do not retry at once.",
		},
	}
}

func hasSecret(p *pass, at graph.Field, client *appclient.Client) {
	if client.Confidential().Is(true) {
		p.cause(analysis.Naming(at), "The client has a secret (%s), so each call needs SECRET_HASH, made from the user's "+
			"name, the client's ID and the current secret. A browser or mobile app cannot keep a secret: add a second client "+
			"with none. Changing the argument replaces this client, and its ID.", at.Attribute)
	}
}

func lacksSecret(p *pass, at graph.Field, client *appclient.Client) {
	if client.Confidential().Is(false) {
		p.cause(analysis.Naming(at), "The client has no secret (%s), and the call sent a hash. Leave SECRET_HASH out. "+
			"Changing the argument replaces this client, and its ID.", at.Attribute)
	}
}

func sendsSecret(_ *pass, use *graph.Resource) bool {
	return use.Get(kinds.UseSecretName).Value.IsScalar() && !use.Get(kinds.UseSecret).Value.IsNull()
}

func sendsNoSecret(_ *pass, use *graph.Resource) bool {
	return use.Get(kinds.UseSecretName).Value.IsScalar() && use.Get(kinds.UseSecret).Value.IsNull()
}

func sendsDeviceKey(_ *pass, use *graph.Resource) bool {
	return use.Get(kinds.UseParameters).Key("DEVICE_KEY").Value.IsNeverNull()
}

// flowIn is "" where the text names no flow. One for administrators is just "Auth flow".
func flowIn(text *paste.Text) string {
	const admin = "ADMIN_USER_PASSWORD_AUTH"
	flows := []string{admin, "USER_PASSWORD_AUTH", "USER_SRP_AUTH", "CUSTOM_AUTH", "REFRESH_TOKEN_AUTH", "USER_AUTH"}
	i := slices.IndexFunc(flows, func(flow string) bool {
		return text.Has(flow+" flow not enabled") || text.Has(flow+" is not enabled")
	})
	switch {
	case i >= 0:
		return flows[i]
	case text.Has("Auth flow not enabled"):
		return admin
	}
	return ""
}

func isAboutFlow(text *paste.Text, f *analysis.Finding) bool {
	return flowIn(text) == "" || f.Cause == flowIn(text)
}

func namesFlow(_ *pass, use *graph.Resource) bool { return use.Get(kinds.UseFlow).Value.IsScalar() }

func lacksFlow(p *pass, at graph.Field, client *appclient.Client) {
	allowed := phrase.Format("%s has %s", at.Attribute, listed(at))
	if at.Value.IsEmpty() {
		allowed = phrase.Format("%s is not set, which allows only %s", at.Attribute, phrase.List(client.DefaultAuthFlows(),
			"and"))
	}
	switch flow := flowIn(p.Text); {
	case flow == "":
		p.hint(analysis.Quoting(at), "The text names no flow. %s. Compare that with the flow of the call.", allowed)
	case !client.MayAllowFlow("ALLOW_" + flow):
		finding := p.cause(analysis.Quoting(at), "The call uses %s, but %s. Add \"ALLOW_%s\" to those, or use a flow that "+
			"is allowed.", flow, allowed, flow)
		if client.HasLegacyFlows() {
			finding.Message += " " + costs.LegacyFlows
		}
	}
}

func rotates(p *pass, at graph.Field, client *appclient.Client) {
	if client.Rotates() {
		p.cause(analysis.Naming(at), "%s is on, so REFRESH_TOKEN_AUTH does not work. Call GetTokensFromRefreshToken, as "+
			"Amplify does from 6.15.4.", at.Attribute.Parent)
	}
}

func refreshLifetime(p *pass, at graph.Field, client *appclient.Client) {
	if length, isKnown := appclient.RefreshToken.Length(client.RefreshToken); isKnown {
		p.hint(analysis.Quoting(at), "With this %s, a refresh token lasts %s from the sign-in, however often it is used.",
			at.Attribute, length)
	}
}

func sessionLifetime(p *pass, at graph.Field, _ *appclient.Client) {
	if p.Has("session is expired") {
		p.hint(analysis.Naming(at), "%s sets how long a user has to answer a challenge: 3 minutes by default, and 15 at "+
			"most. Raise it if users need longer.", at.Attribute)
	}
}

func temporaryLifetime(p *pass, at graph.Field) {
	p.hint(analysis.Naming(at), "%s sets how long an invitation lasts: 7 days by default.", at.Attribute)
}

func lacksTOTP(p *pass, at graph.Field) {
	// The other inputs do not show this factor here.
	if at.Resource.Dialect == graph.AWS && !p.Graph.Sight.IsLive && p.isKnown(at) && !at.Value.IsTrue() {
		p.cause(analysis.Naming(at), "%s is not true, so users cannot set up an authenticator app. Set it, with "+
			"mfa_configuration at \"OPTIONAL\". \"ON\" would demand a second factor from everyone.", at.Attribute)
	}
}

func lacksAdminScope(p *pass, at graph.Field, client *appclient.Client) {
	if client.Grants.HasAny() && client.Scopes.Lacks(appclient.ScopeAdmin) && !client.IsForMachines() {
		p.cause(analysis.Naming(at), "%s lacks %q, so a token from a sign-in by a redirect cannot read or change the "+
			"user's account. Read the ID token's claims instead, or add the scope here and to the request. It lets users "+
			"change their own attributes.", at.Attribute, appclient.ScopeAdmin)
	} else if client.IsForMachines() {
		p.cause(analysis.Naming(at), "The client is for machines, whose tokens have no user. Whatever %s has, they "+
			"cannot make a user's calls. Use an administrator's call, with AWS credentials.", at.Attribute)
	}
}
