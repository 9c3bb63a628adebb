package appcode

import (
	"cmp"
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/appclient"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis/phrase"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/cite"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/costs"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/topic"
)

var amplifySource = cite.RepositoryFile("Amplify's source", "aws-amplify/amplify-js",
	"main/packages/auth/src/providers/cognito/apis/signIn.ts")

const adminFlow = "ADMIN_USER_PASSWORD_AUTH"

// flowNames gives the flows that have a second name their usual one.
var flowNames = map[string]string{"REFRESH_TOKEN": kinds.RefreshFlow, "ADMIN_NO_SRP_AUTH": adminFlow}

// flow is "" if it is not known, or must not be shown.
func (p *pass) flow() string {
	flow, _ := p.get(kinds.UseFlow).Value.Plain()
	if p.get(kinds.UseFlow).Value.IsSensitive() {
		return ""
	}
	return cmp.Or(flowNames[flow], flow)
}

// permissionFor is the entry of explicit_auth_flows that a flow needs, or "" for a word that is no flow.
func permissionFor(flow string) string {
	if allowed := "ALLOW_" + flow; slices.Contains(appclient.CurrentFlows, allowed) {
		return allowed
	}
	return ""
}

var authFlow = &analysis.Rule{
	ID:       "app-auth-flow",
	Severity: analysis.Warning,
	Scope:    scope,
	Topic:    topic.AppSignIn,
	Evidence: analysis.Documented,
	Sources:  cite.All(cite.APIModel, amplifySource),
	Title:    "The code signs in with a flow that its client or its call does not take",
	Why: "Amplify and amazon-cognito-identity-js use SRP unless they are told otherwise. InitiateAuth takes no " +
		"admin flow, and AdminInitiateAuth takes no USER_PASSWORD_AUTH. A custom flow needs the pool's triggers too.",
	Fix: "Use a flow that the client allows, or add this one to `explicit_auth_flows`.",
	Check: onClient(func(p *pass) {
		flow, at, allowed := p.flow(), p.get(kinds.UseFlow), p.argument(appclient.ArgAuthFlows)
		switch permission := permissionFor(flow); {
		case flow == "":
			p.needs(at)
		case permission == "":
			p.reportf(at, graph.Field{}, flow, "%s is given %s, which is no flow. %s", p.Name, show(at),
				analysis.CorrectWord(strings.TrimPrefix(flow, "ALLOW_"), []string{"USER_SRP_AUTH", "USER_PASSWORD_AUTH", adminFlow,
					kinds.RefreshFlow}).OrElse("Name one as the client does, without ALLOW_."))
		case flow == adminFlow && p.does("InitiateAuth"):
			p.reportf(at, allowed, flow, "InitiateAuth does not take %s. Call AdminInitiateAuth, or use USER_PASSWORD_AUTH.",
				show(at))
		case flow == "USER_PASSWORD_AUTH" && p.does("AdminInitiateAuth"):
			p.reportf(at, allowed, flow, "AdminInitiateAuth does not take USER_PASSWORD_AUTH. Use %s, or call InitiateAuth.",
				adminFlow)
		case flow == kinds.RefreshFlow && p.client.Rotates():
		case !p.client.MayAllowFlow(permission):
			advice := p.Advice()
			if p.client.HasLegacyFlows() {
				advice += " " + costs.LegacyFlows
			}
			p.reportf(at, allowed, flow, "%s uses %s, but %s lacks %s, so it fails. %s", p.Name, flow, p.Client.Address,
				permission, advice).OfferIf(!p.client.HasLegacyFlows(), phrase.Format("Allow %s.", flow),
				analysis.AppendTo(allowed, additions(p.client, permission)...))
		case flow == "CUSTOM_AUTH" && p.Pool != nil && p.Pool.Get(kinds.DefineChallenge).Value.IsEmpty():
			p.reportf(at, p.Pool.Whole(), flow,
				"%s uses CUSTOM_AUTH, but the pool has no %s, so it fails. Add the three triggers, or sign in with a password.",
				p.Name, kinds.DefineChallenge)
		}
	}),
}

// additions keeps the default flows of a client that lists none yet.
func additions(client *appclient.Client, permission string) []string {
	if client.AuthFlows.IsEmpty() {
		return append(client.DefaultAuthFlows(), permission)
	}
	return []string{permission}
}

var refresh = &analysis.Rule{
	ID:       "app-refresh",
	Severity: analysis.Warning,
	Scope:    scope,
	Topic:    topic.AppSignIn,
	Evidence: analysis.Documented,
	Sources:  cite.All(cite.APIModel, cite.Guide("refresh tokens", "amazon-cognito-user-pools-using-the-refresh-token")),
	Title:    "The code refreshes in a way that fails with rotation or with remembered devices",
	Why: "With rotation, only GetTokensFromRefreshToken works. Amplify uses that from 6.15.4, and " +
		"amazon-cognito-identity-js never. In a pool with `device_configuration`, a refresh needs the device's key. " +
		"Users notice only when their first token expires.",
	Fix: "Call GetTokensFromRefreshToken, or upgrade Amplify. Send DEVICE_KEY, or remove `device_configuration`.",
	Check: onClient(func(p *pass) {
		rotation, parameters := p.argument(appclient.ArgRotationFeature), p.get(kinds.UseParameters)
		const outcome = "which fails with the rotation that %s has, so users are signed out when their first token expires."
		switch {
		case p.client.Rotates() && p.flow() == kinds.RefreshFlow:
			p.reportf(p.get(kinds.UseFlow), rotation, "rotation", "%s uses REFRESH_TOKEN_AUTH, "+outcome+
				" Call GetTokensFromRefreshToken.", p.Name, p.Client.Address)
		case p.client.Rotates() && p.get(kinds.UseRefreshesItself).Value.IsTrue():
			p.reportf(p.Resource.Whole(), rotation, "rotation", "This library refreshes with REFRESH_TOKEN_AUTH, "+outcome+
				" Use Amplify 6.15.4 or later, or turn `refresh_token_rotation` off.", p.Client.Address)
		case p.flow() == kinds.RefreshFlow && p.Pool != nil && p.Pool.Get(kinds.Devices).IsSet() &&
			parameters.Key("DEVICE_KEY").Value.IsNull():
			p.reportf(parameters, p.Pool.Get(kinds.Devices), "device", "The refresh has no DEVICE_KEY, which fails in a pool "+
				"with `device_configuration`, even if both its switches are false. Confirm the device and send its key, or remove "+
				"that block.")
		}
	}),
}

// answers gives the keys that the answer to each challenge must have.
var answers = map[string][]string{
	"NEW_PASSWORD_REQUIRED": {"USERNAME", "NEW_PASSWORD"},
	"SMS_MFA":               {"USERNAME", "SMS_MFA_CODE"},
	"SOFTWARE_TOKEN_MFA":    {"USERNAME", "SOFTWARE_TOKEN_MFA_CODE"},
	"EMAIL_OTP":             {"USERNAME", "EMAIL_OTP_CODE"},
	"SMS_OTP":               {"USERNAME", "SMS_OTP_CODE"},
	"CUSTOM_CHALLENGE":      {"USERNAME", "ANSWER"},
	"SELECT_MFA_TYPE":       {"USERNAME", "ANSWER"},
	"SELECT_CHALLENGE":      {"USERNAME", "ANSWER"},
	"MFA_SETUP":             {"USERNAME"},
	"PASSWORD":              {"USERNAME", "PASSWORD"},
	"WEB_AUTHN":             {"USERNAME", "CREDENTIAL"},
	"PASSWORD_VERIFIER":     {"USERNAME", "PASSWORD_CLAIM_SIGNATURE", "PASSWORD_CLAIM_SECRET_BLOCK", "TIMESTAMP"},

	"USER_PASSWORD_AUTH": {"USERNAME", "PASSWORD"},
	adminFlow:            {"USERNAME", "PASSWORD"},
	"USER_SRP_AUTH":      {"USERNAME", "SRP_A"},
	"USER_AUTH":          {"USERNAME"},
	kinds.RefreshFlow:    {"REFRESH_TOKEN"},
}

var parameterKeys = &analysis.Rule{
	ID:       "app-parameter-keys",
	Severity: analysis.Warning,
	Scope:    scope,
	Topic:    topic.AppSignIn,
	Evidence: analysis.Documented,
	Sources:  cite.All(cite.APIModel),
	Title:    "A flow's parameters, or the answer to a challenge, lack a key",
	Why: "Each flow and each challenge has keys of its own, such as NEW_PASSWORD. The SDK takes any key, so the " +
		"mistake shows only when a user meets that challenge.",
	Fix: "Use the keys that the API's reference gives for it.",
	Check: onUse(func(p *pass) {
		parameters, step := p.get(kinds.UseParameters), cmp.Or(p.get(kinds.UseChallenge).Value.Text(), p.flow())
		p.needs(p.get(kinds.UseChallenge))
		for _, key := range answers[step] {
			if _, isThere := parameters.Value.Hints().Certain.Member(key); !isThere {
				p.needs(parameters)
			}
			if parameters.Value.IsMapping() && parameters.Key(key).Value.IsNull() {
				p.reportf(parameters, graph.Field{}, step, "%s needs the key %s for %s, and has only %s. %s", p.Name, key, step,
					cmp.Or(phrase.Some(parameters.Value.Keys()), "none"), p.Advice())
				return
			}
		}
	}),
}
