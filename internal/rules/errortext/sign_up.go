package errortext

import (
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/appclient"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/view"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis/phrase"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
)

const (
	otherPool = "Check that the application uses a pool in this input, and that this is what is deployed."
	// replacesPool follows the name of an argument.
	replacesPool = "Changing the argument replaces the pool, and its users are lost."
)

func signUpMessages() []Message {
	writable := kinds.ClientArgument(appclient.ArgWriteAttributes)
	return []Message{
		{
			Fragments: []string{"SignUp is not permitted"},
			Leads:     []Lead{about("app-sign-up", kinds.AdminOnly)},
			Settings: []Setting{when(kinds.AdminOnly, isTrue, "is true, so only an administrator can create users. Use "+
				"AdminCreateUser, or set it to false if anyone on the internet may have an account.")},
			OtherCauses: otherPool,
		},
		{
			Fragments: []string{"Auto verification not turned on"},
			Leads:     leads("sign-up-unconfirmed"),
			Settings: []Setting{when(kinds.AutoVerified, isEmpty, "is empty, so the pool sends no code at sign-up. "+
				"List \"email\" or \"phone_number\" there.")},
			OtherCauses: "Check that the user has the attribute that the pool verifies. " + otherPool,
		},
		{
			Fragments: []string{"no registered/verified email or phone_number", "Could not reset password for the account"},
			Leads:     leads("sms-mfa-recovery", "user-unverified"),
			Settings: []Setting{when(kinds.AutoVerified, isEmpty, "is empty, so nothing verifies a user's address or "+
				"number, and a code for a new password can go nowhere. List \"email\" or \"phone_number\" there. That does "+
				"not verify the users who exist."), {Attribute: kinds.Recovery, check: recoversUnverified}},
			OtherCauses: "This user's address or number is not verified, as happens when an administrator or a trigger confirms them.",
		},
		{
			Fragments:   []string{"cannot be of email format", "cannot be of phone number format"},
			Leads:       []Lead{about("app-username", kinds.AliasAttributes)},
			Settings:    []Setting{{Attribute: kinds.AliasAttributes, check: hasAlias}},
			OtherCauses: otherPool,
		},
		{
			Fragments: []string{
				"Username should be an email", "Username should be a phone number", "Username should be either an email",
			},
			Leads:       []Lead{about("app-username", kinds.UsernameAttributes), {Rule: "user-name"}},
			Settings:    []Setting{{Attribute: kinds.UsernameAttributes, check: demandsForm}},
			OtherCauses: otherPool,
		},
		{
			Fragments: []string{
				"did not conform to the schema", "Attribute does not exist in the schema", "Invalid attributes given",
				"Type for attribute … could not be determined",
			},
			Leads: []Lead{
				onAttribute(about("app-sign-up", kinds.Schema)), onAttribute(Lead{"app-attribute-written", isUndeclared}),
				onAttribute(Lead{Rule: "user-attributes"}), onAttribute(Lead{Rule: "mapped-attribute-not-in-schema"}),
			},
			Settings:    []Setting{{Attribute: kinds.Schema, check: breaksSchema, isAvoidedBy: writesAttributes}},
			OtherCauses: "Compare the values that the call sends with the type and the length of each attribute.",
		},
		{
			Fragments: []string{"write unauthorized attribute"},
			Leads:     []Lead{about("app-attribute-written", writable), {Rule: "mapped-attribute-not-writable"}},
			Settings:  []Setting{onClient(appclient.ArgWriteAttributes, cannotWrite).unless(writesAttributes)},
			OtherCauses: "Look at the names that the call sends. A custom one needs custom: before it, and only an administrator " +
				"can write email_verified or phone_number_verified.",
		},
		{
			Fragments: []string{"Attribute cannot be updated"},
			Leads: []Lead{
				onAttribute(Lead{Rule: "mapped-attribute-immutable"}), onAttribute(about("app-attribute-written", kinds.Schema)),
			},
			Settings:    []Setting{{Attribute: kinds.Schema, check: isImmutable}},
			OtherCauses: "A deployed pool keeps the schema that it was created with. Diagnose against the live pool.",
		},
		{
			Fragments:   []string{"Password did not conform with policy", "Password does not conform to policy"},
			Leads:       []Lead{{Rule: "user-password"}, because("app-sign-up", "password")},
			Settings:    []Setting{{Attribute: kinds.PasswordPolicy, check: passwordDemands}},
			OtherCauses: otherPool,
		},
		{
			Fragments:   []string{"valid use pool domain", "valid user pool domain"},
			Leads:       leads("link-needs-domain"),
			OtherCauses: "Check that the pool's domain is deployed.",
		},
		{
			Fragments: []string{"Exceeded daily email limit"},
			Settings: []Setting{when(kinds.EmailSender, usesDefaultSender, "is COGNITO_DEFAULT, or not set, and that sender "+
				"has a small daily quota for the whole account. Set it to \"DEVELOPER\", with a verified SES identity as "+
				"source_arn. Leave the SES sandbox first, or most users get no email at all.")},
			OtherCauses: "Check the sending quota in SES. " + otherPool,
		},
		{
			Fragments: []string{"Email address is not verified"},
			Leads:     leads("email-configuration", "email-region"),
			OtherCauses: "Verify the sender in SES, in that region. While SES is in its sandbox, each recipient must be " +
				"verified too.",
		},
		{
			Fragments:   []string{"trust relationship allowing Cognito", "permission to publish with SNS"},
			Leads:       leads("sms-role", "sms-configuration"),
			OtherCauses: "A new role or policy takes some seconds to work, so try again. Compare the role's external ID too.",
		},
		{
			Fragments: []string{"UsernameExistsException", "AliasExistsException", "account with the given … already exists"},
			OtherCauses: "The name, address or number is taken, perhaps by a user who never confirmed. Sign in or recover " +
				"instead.",
		},
		{
			Fragments:   []string{"Invalid verification code provided", "Invalid code provided", "Invalid code or auth state"},
			OtherCauses: "Only the newest code works, once, and not for long. Ask for another.",
		},
		{
			Fragments:   []string{"Invalid phone number format"},
			OtherCauses: "Send a plus sign, the country's code and the digits, with nothing between them.",
		},
	}
}

func usesDefaultSender(field graph.Field) bool { return field.OrDefault().Is("COGNITO_DEFAULT") }

func hasAlias(p *pass, at graph.Field) {
	alias := "email"
	if p.Has("cannot be of phone number format") {
		alias = "phone_number"
	}
	if p.isKnown(at) && at.Has(alias) {
		p.cause(analysis.Naming(at), "%s has %q, so a new user's name must not look like that. Make up a name, such as a "+
			"UUID, and send the other as an attribute. The user can still sign in with it. %s", at.Attribute, alias,
			replacesPool)
	}
}

func demandsForm(p *pass, at graph.Field) {
	saysEmail, saysPhone := !p.Has("should be a phone number"), !p.Has("should be an email")
	if p.isKnown(at) && at.Has("email") == saysEmail && at.Has("phone_number") == saysPhone {
		p.cause(analysis.Naming(at), "%s has %s, so that is what a user's name must be, and the call sent something else. %s",
			at.Attribute, listed(at), replacesPool)
	}
}

func recoversUnverified(p *pass, mechanisms graph.Field) {
	verified, names := mechanisms.Resource.Get(kinds.AutoVerified), mechanisms.Resource.All(kinds.RecoveryName)
	mayWork := func(name graph.Field) bool {
		return name.Value.IsUnknown() || !verified.Lacks(strings.TrimPrefix(name.Value.Text(), "verified_"))
	}
	if len(names) > 0 && !verified.Value.IsEmpty() && !mechanisms.Value.IsUnknown() && !slices.ContainsFunc(names,
		mayWork) {
		p.cause(analysis.Naming(names[0]), "%s has no way to send a code to what the pool verifies, which is %s. Add a "+
			"mechanism for that.", mechanisms.Attribute.Parent, listed(verified))
	}
}

func passwordDemands(p *pass, at graph.Field) {
	demands, _ := view.PasswordDemands(at.Resource, "")
	words := map[string]string{
		"have lowercase": "a lower-case letter", "have uppercase": "an upper-case letter", "have numeric": "a digit",
		"have symbol": "a symbol",
	}
	for word, demand := range words {
		if p.Has(word) && !slices.Contains(demands, demand) {
			p.isKnown(at)
			return
		}
	}
	if p.isKnown(at) {
		p.cause(analysis.Naming(at), "With this %s, a password needs %s. Have the form ask for the same.", at.Attribute,
			phrase.Join(demands, "and"))
	}
}
