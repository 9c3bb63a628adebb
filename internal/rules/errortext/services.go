package errortext

import (
	"slices"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/paste"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/view"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis/phrase"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
)

const (
	askForToken       = "Diagnose the token that was sent, which shows the check that fails."
	otherIdentityPool = "Check that the application uses an identity pool in this input, and that this is what is " +
		"deployed."
)

func serviceMessages() []Message {
	return []Message{
		{
			Fragments:    []string{"Missing a required claim: aud"},
			Settings:     []Setting{{Attribute: kinds.IdentityProviders, check: gotAccessToken}},
			OtherCauses:  "The identity pool got an access token. Send the ID token of the same sign-in.",
			IsAboutToken: true,
		},
		{
			Fragments: []string{"Issuer doesn't match providerName"},
			Leads:     leads("app-logins-key", "identity-pool-provider-name"),
			OtherCauses: "The key of the logins map must be the token's iss without https://, which is " +
				"cognito-idp.REGION.amazonaws.com/ and the user pool's ID. " + askForToken,
		},
		{
			Fragments: []string{"not from a supported provider", "Incorrect token audience"},
			Leads: []Lead{
				{Rule: "identity-pool-provider-name"}, {Rule: "app-logins-key"},
				about("client-pool-mismatch", kinds.IdentityProviderClient, kinds.IdentityProviderName),
			},
			Settings:     []Setting{{Attribute: kinds.IdentityProviders, check: lacksClient}},
			OtherCauses:  "Check the key of the logins map. " + askForToken,
			IsAboutToken: true,
		},
		{
			Fragments: []string{"Check assigned IAM roles", "Not authorized to perform sts:AssumeRoleWithWebIdentity"},
			Leads:     leads("identity-pool-roles", "identity-role-trust"),
			Settings: []Setting{when(kinds.AttachmentRoles, lacksMembersRole, "has no \"authenticated\", so a user who is "+
				"signed in gets no credentials. Attach a role under that key.")},
			OtherCauses: "A role that is managed elsewhere, or that a group gives, must trust the identity pool too. With " +
				"principal tags, it must also allow sts:TagSession.",
		},
		{
			Fragments: []string{"Unauthenticated access is not supported"},
			Settings: []Setting{when(kinds.IdentityGuests, isNotTrue, "is not true, and the call sent no token. Ask for "+
				"credentials only after the sign-in. Allowing guests gives credentials to anyone on the internet, and needs a "+
				"role for them.")},
			OtherCauses: otherIdentityPool,
		},
		{
			Fragments: []string{"Basic (classic) flow is not enabled"},
			Settings: []Setting{when(kinds.IdentityClassicFlow, isNotTrue, "is not true, so GetOpenIdToken is refused. Call "+
				"GetCredentialsForIdentity instead. Turning it on lets callers pick any role that trusts the identity pool.")},
			OtherCauses: otherIdentityPool,
		},
		{
			Fragments: []string{"not supported with RoleMappings"},
			Settings: []Setting{when(kinds.RoleMapping, isSet, "rules out the classic flow. Call GetCredentialsForIdentity "+
				"instead of GetOpenIdToken. Without the mapping, every user would get the same role.")},
			OtherCauses: otherIdentityPool,
		},
		{
			Fragments:    []string{"ambiguous role mapping rules"},
			Settings:     []Setting{{Attribute: kinds.RoleMapping, check: deniesInDoubt}},
			OtherCauses:  otherIdentityPool,
			IsAboutToken: true,
		},
		{
			Fragments:   []string{"Not Authorized to access"},
			Leads:       []Lead{{"directive-group", namesField}},
			Settings:    []Setting{{Attribute: kinds.AppSyncSchema, check: closesField}},
			OtherCauses: "A resolver can give this answer too. " + askForToken,
		},
		{
			Fragments: []string{"Missing Authentication Token", "Authorization header requires 'Credential' parameter",
				"missing equal-sign) in Authorization header"},
			Leads: []Lead{because("app-token-kind", "AWS_IAM")},
			OtherCauses: "No authorizer has seen the token. A REST API answers so for a path or a method that its stage lacks, and " +
				"for a method that asks for AWS_IAM. Check the URL, and that the API was deployed after its last change.",
		},
		{
			Fragments:   []string{"The incoming token has expired", "Token has expired", "Token expired"},
			OtherCauses: "Have the application refresh its tokens before they expire.",
			IsGeneral:   true, IsAboutToken: true,
		},
		{
			Fragments: []string{"Unauthorized", "invalid_token", "insufficient_scope", "Invalid login token",
				"status code 401", "status of 401", "HTTP/1.1 401", "HTTP/2 401", `"message":"Forbidden"`},
			Leads: leads("method-needs-scopes", "authorizer-rejects-access-tokens", "scope-unreachable", "jwt-audience",
				"jwt-issuer", "client-filter-unmatched", "agentcore-audience", "app-token-kind", "client-not-in-audience",
				"updated-issuer", "app-verifier"),
			OtherCauses: askForToken,
			IsGeneral:   true, IsAboutToken: true,
		},
	}
}

func gotAccessToken(p *pass, providers graph.Field) {
	p.cause(analysis.Naming(providers.Resource.Whole()),
		"The identity pool got a token whose token_use is \"access\", and "+
			"takes only ID tokens. Put the ID token of the same sign-in into the logins map.")
}

func lacksMembersRole(roles graph.Field) bool { return roles.Key("authenticated").Value.IsEmpty() }

func lacksClient(p *pass, providers graph.Field) {
	if !p.isKnown(providers) {
		return
	}
	var missing []string
	for _, client := range p.Clients {
		mayBeIt := func(listed graph.Field) bool { return !listed.Follow().Differs(client.Link()) }
		if servesPeople(client) && !slices.ContainsFunc(providers.Resource.All(kinds.IdentityProviderClient), mayBeIt) {
			missing = append(missing, client.Address)
		}
	}
	const advice = "Add a block with the client's ID and its pool's endpoint, if all its users may get AWS credentials."
	if providers.Value.IsEmpty() {
		p.cause(analysis.Naming(providers), "The identity pool has no %s, so it takes no user pool's token. "+advice,
			providers.Attribute)
	} else if len(missing) > 0 {
		p.cause(analysis.Naming(providers), "%s does not list %s. "+advice, providers.Attribute, phrase.Some(missing))
	}
}

func deniesInDoubt(p *pass, mappings graph.Field) {
	p.isKnown(mappings)
	for _, resolution := range mappings.Resource.All(kinds.RoleMappingResolution) {
		if resolution.Value.Is("Deny") {
			p.cause(analysis.Naming(resolution), "%s is \"Deny\", and this mapping gave the user no one role. "+
				"\"AuthenticatedRole\" would give the default role to all such users. %s", resolution.Attribute, askForToken)
		}
	}
}

func closesField(p *pass, schema graph.Field) {
	api := schema.Resource
	fields, action := view.FieldsOfAPI(api), api.Get(kinds.AppSyncDefaultAction)
	if len(fields) == 0 && action.Value.Is("DENY") {
		p.cause(analysis.Naming(action), "%s is \"DENY\", which closes each field that has no directive, and the schema is "+
			"not in view. Add %s to the field.", action.Attribute, view.GraphQLDirective(api))
	} else if len(fields) == 0 {
		p.isKnown(schema)
	}
	for _, field := range fields {
		switch name := field.Type + "." + field.Name; {
		case !p.Has("access " + field.Name + " on type " + field.Type):
		case field.ClosedBy == kinds.AppSyncDefaultAction:
			p.cause(analysis.Naming(action), "%s is \"DENY\", and no directive admits anyone to %s. Add %s to the field. "+
				"\"ALLOW\" would open every field that has no directive to all who are signed in.", action.Attribute, name,
				view.GraphQLDirective(api))
		case field.ClosedBy != nil && view.ChecksTokens(api):
			p.cause(analysis.Naming(schema), "In the %s, no directive admits the pool's users to %s. Add %s to the field, "+
				"and to the type that it returns.", schema.Attribute, name, view.GraphQLDirective(api))
		case len(field.Groups) > 0:
			p.hint(analysis.Naming(schema), "In the %s, cognito_groups admits only %s to %s. %s", schema.Attribute,
				phrase.List(field.Groups, "or"), name, askForToken)
		}
	}
}

// namesField reports a finding on the field that AppSync has refused.
func namesField(text *paste.Text, f *analysis.Finding) bool {
	return slices.ContainsFunc(view.FieldsOfAPI(f.Field.Resource), func(field view.GraphQLField) bool {
		return text.Has("access "+field.Name+" on type "+field.Type) && len(field.Groups) > 0 &&
			slices.Contains(f.Faults, field.Groups[0])
	})
}
