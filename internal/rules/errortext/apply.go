package errortext

import (
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
)

const asApplied = "Diagnose the plan that was applied, or give the same variables."

// refused is a row for what AWS answers to a mistake that lint knows.
func refused(fragments []string, rules ...string) Message {
	return Message{Fragments: fragments, Leads: leads(rules...), OtherCauses: asApplied}
}

func says(fragments ...string) []string { return fragments }

func applyMessages() []Message {
	return []Message{
		refused(says("Invalid range for token validity"), "token-lifetime-range", "token-outlives-refresh"),
		refused(says("Invalid scope requested"), "scope-not-defined", "scope-format", "missing-dependency"),
		refused(says("The provider … does not exist for User Pool"), "provider-not-defined", "missing-dependency"),
		refused(says("Invalid write attributes specified", "Invalid read attributes specified"),
			"attribute-name", "attribute-not-in-schema", "attribute-not-writable", "required-attribute-not-writable"),
		refused(says("not supported with client_credentials flow", "client_credentials flow can not be selected"),
			"client-credentials-scope", "client-credentials-secret", "client-credentials-exclusive"),
		refused(says("AllowedOAuthFlows and AllowedOAuthScopes are required"), "oauth-incomplete"),
		refused(says("CallbackUrls can not be empty"), "callback-required"),
		refused(says("cannot use the HTTP protocol"), "callback-https"),
		refused(says("can't disable all MFAs", "or Software Token MFA must be enabled"), "mfa-needs-factor"),
		refused(says("Auto verification for phone_number are required when MFA"), "mfa-needs-factor", "sms-configuration"),
		refused(says("failed to satisfy constraint"), "value-length", "value-pattern", "allowed-values", "too-many-values",
			"pool-limits", "auth-session-range", "rotation-grace-range", "group-name", "provider-name", "message-placeholder"),
		refused(says("can't turn off MFA and configure"), "mfa-off-with-factor"),
		refused(says("SMS configuration is required"), "sms-configuration"),
		refused(says("Required custom attributes are not supported"), "schema-attribute"),
		refused(says("cannot modify or remove schema items"), "schema-changed"),
		refused(says("features need to be disabled for the … pricing tier"),
			"feature-needs-tier", "managed-login-needs-tier", "pool-tier"),
		refused(says("Domain cannot contain reserved word"), "domain-prefix"),
		refused(says("must have a valid discovery endpoint"), "jwt-issuer"),
		refused(says("client must have a client secret"), "load-balancer-secret"),
		refused(says("Invalid Cognito Identity Provider"), "identity-pool-provider-name"),
		refused(says("Error: Cycle"), "trigger-cycle"),
		{
			Fragments: says("deletion protection is activated"),
			Leads:     leads("pool-protected", "pool-replaced"),
			Settings: []Setting{when(kinds.PoolProtection, func(field graph.Field) bool { return field.Value.Is("ACTIVE") },
				"is \"ACTIVE\", which has kept the pool and all its users. Lint the plan to see why it deletes the pool, "+
					"before you turn this off.")},
			OtherCauses: "The deployed pool is protected, which has kept all its users. Lint the plan to see why it deletes the pool.",
		},
		{
			Fragments:   says("Custom domain is not a valid subdomain"),
			Leads:       leads("custom-domain-parent", "custom-domain"),
			OtherCauses: "The name one level above the domain needs an A record in public DNS.",
		},
		{
			Fragments:   says("SSL certificate doesn't exist"),
			Leads:       leads("custom-domain"),
			OtherCauses: "The certificate must be in us-east-1, be issued already, and cover the domain.",
		},
		{
			Fragments: says("Domain already associated with another user pool", "CNAMEs … are already associated"),
			OtherCauses: "Another pool or a CloudFront distribution has that name, perhaps in another account. After a deletion " +
				"it takes some minutes to come free.",
		},
		{
			Fragments:   says("security token included in the request is"),
			OtherCauses: "The AWS credentials of whoever made the call have expired, or are wrong. Sign in to AWS again.",
		},
		{
			Fragments: says("Error: creating", "Error: updating", "Error: setting", "Error: error creating",
				"Error: error updating"),
			Leads:       []Lead{refusal},
			OtherCauses: asApplied,
			IsGeneral:   true,
		},
	}
}
