package diagnose_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/paste"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/linter/diagnose"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/linter/report"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/errortext"
)

func attribute(name, settings string) string {
	return fmt.Sprintf(`schema {;name = %q;attribute_data_type = "String";%s;}`, name, settings)
}

func function(name, role string) string {
	return fmt.Sprintf(`resource "aws_lambda_function" %q {;function_name = "shop-%[1]s";role = aws_iam_role.%[1]s.arn;};`+
		`resource "aws_iam_role" %[1]q {;%s;};`, name, role)
}

func policy(action, resource string) string {
	return `resource "aws_iam_role_policy" "up" {;role = aws_iam_role.up.id;policy = jsonencode({ Statement = [` +
		fmt.Sprintf(`{ Effect = "Allow", Action = %q, Resource = %s }] });};`, action, resource)
}

func google(scopes, mapping string) string {
	return `resource "aws_cognito_identity_provider" "google" {;user_pool_id = aws_cognito_user_pool.main.id;` +
		`provider_name = "Google";provider_type = "Google";attribute_mapping = {` + mapping + `};` +
		`provider_details = { client_id = "a", client_secret = "hush", authorize_scopes = "` + scopes + `" };};`
}

func signsIn(input string) string {
	return "import { InitiateAuthCommand } from '@aws-sdk/client-cognito-identity-provider'\n" +
		"export const go = (u, p, h) => new InitiateAuthCommand({ ClientId: process.env.CLIENT_ID, " + input + " })\n"
}

func recoversBy(mechanism string) string {
	return verifies + `;account_recovery_setting {;recovery_mechanism {;name = "` + mechanism + `";priority = 1;};}`
}

func denied(action string) string {
	return "PreSignUp failed with error User: arn:aws:sts::111122223333:assumed-role/terraform-2026/shop-up is not " +
		"authorized to perform: " + action + " on resource: arn:aws:cognito-idp:eu-west-1:111122223333:userpool/" + poolID
}

const (
	secret = "generate_secret = true"
	oauth  = `allowed_oauth_flows_user_pool_client = true;allowed_oauth_flows = ["code"];` +
		`callback_urls = ["https://a.example/cb"];`
	openID = oauth + `allowed_oauth_scopes = ["openid"];supported_identity_providers = ["COGNITO"];`
	domain = `resource "aws_cognito_user_pool_domain" "main" {;domain = "shop";` +
		`user_pool_id = aws_cognito_user_pool.main.id;};`
	verifies = `auto_verified_attributes = ["email"]`
	signUp   = "lambda_config {;pre_sign_up = aws_lambda_function.up.arn;}"
	permits  = `resource "aws_lambda_permission" "up" {;action = "lambda:InvokeFunction";` +
		`principal = "cognito-idp.amazonaws.com";` +
		`function_name = "shop-up";};`
	password = "AuthFlow: 'USER_PASSWORD_AUTH', AuthParameters: { USERNAME: u, PASSWORD: p"
	noAccess = "PreSignUp invocation failed due to error AccessDeniedException."
	idPool   = `resource "aws_cognito_identity_pool" "main" {;%s;};`
)

// Each message has a setup that causes it, and a near one that rules the cause out.
var messageCases = []struct {
	text, word     string
	cause, cleared setup
}{
	{"Client " + clientID + " is configured with secret but SECRET_HASH was not received", "generate_secret",
		setup{client: secret}, setup{more: strings.Replace(batchClient, ";}", ";"+secret+";}", 1)}},
	{"App client x is not configured for secret but secret hash was received", "generate_secret", setup{},
		setup{client: secret}},
	{"USER_PASSWORD_AUTH flow not enabled for this client", "ALLOW_USER_PASSWORD_AUTH",
		setup{}, setup{client: `explicit_auth_flows = ["USER_PASSWORD_AUTH"]`}},
	{"USER_PASSWORD_AUTH flow not enabled for this client", "auth.js:2",
		setup{code: signsIn(password + " }")},
		setup{code: signsIn("AuthFlow: 'USER_SRP_AUTH'")}},
	{"Auth flow not enabled for this client", "ALLOW_ADMIN_USER_PASSWORD_AUTH",
		setup{client: `explicit_auth_flows = ["ALLOW_USER_PASSWORD_AUTH"]`},
		setup{client: `explicit_auth_flows = ["ALLOW_ADMIN_USER_PASSWORD_AUTH"]`}},
	{"Unable to verify secret hash", "auth.js:2", setup{client: secret, code: signsIn(password + " }")},
		setup{client: secret, code: signsIn(password + ", SECRET_HASH: h }")}},
	{"Custom auth lambda trigger is not configured for the user pool.", "define_auth_challenge", setup{},
		setup{pool: `lambda_config {;define_auth_challenge = var.x;create_auth_challenge = var.x;` +
			`verify_auth_challenge_response = var.x;}`, more: variable}},
	{"Error 400: invalid_scope. Some requested scopes were invalid.", "authorize_scopes|!allowed_oauth_scopes",
		setup{client: openID, more: google("openid,email", "")}, setup{client: openID, more: google("openid email", "")}},
	{"Invalid Refresh Token", "device_configuration",
		setup{pool: "device_configuration {;challenge_required_on_new_device = false;}"}, setup{}},
	{"This API does not support refresh token rotation", "refresh_token_rotation",
		setup{client: `refresh_token_rotation {;feature = "ENABLED";}`},
		setup{client: `refresh_token_rotation {;feature = "DISABLED";}`}},
	{"Access Token does not have required scopes", "allowed_oauth_scopes", setup{client: openID},
		setup{client: oauth + `allowed_oauth_scopes = ["aws.cognito.signin.user.admin"]`}},
	{"UserNotConfirmedException: User is not confirmed.", "auto_verified_attributes", setup{}, setup{pool: verifies}},

	{"SignUp is not permitted for this user pool", "allow_admin_create_user_only",
		setup{pool: "admin_create_user_config {;allow_admin_create_user_only = true;}"}, setup{}},
	{"Cannot resend codes. Auto verification not turned on.", "auto_verified_attributes", setup{}, setup{pool: verifies}},
	{"Cannot reset password for the user as there is no registered/verified email or phone_number",
		"auto_verified_attributes", setup{}, setup{pool: verifies}},
	{"Username cannot be of email format, since user pool is configured for email alias.", "alias_attributes",
		setup{pool: `alias_attributes = ["email"]`}, setup{pool: `alias_attributes = ["phone_number"]`}},
	{"Username should be an email.", "username_attributes", setup{pool: `username_attributes = ["email"]`},
		setup{pool: `username_attributes = ["email", "phone_number"]`}},
	{"no registered/verified email or phone_number", "account_recovery_setting",
		setup{pool: recoversBy("verified_phone_number")}, setup{pool: recoversBy("verified_email")}},
	{"Software Token MFA has not been enabled by the userPool", "software_token_mfa_configuration",
		setup{}, setup{pool: "software_token_mfa_configuration {;enabled = true;}"}},
	{"Attributes did not conform to the schema: custom:Team: Attribute does not exist in the schema.", "Write that name",
		setup{pool: attribute("team", "")}, setup{pool: attribute("Team", "")}},
	{"USER_PASSWORD_AUTH flow not enabled for this client", "rewrite those too",
		setup{client: `explicit_auth_flows = ["ADMIN_NO_SRP_AUTH"]`},
		setup{client: `explicit_auth_flows = ["USER_PASSWORD_AUTH"]`}},
	{"Unable to verify secret hash\n  url: 'http://localhost:3000/signup'", "generate_secret",
		setup{more: strings.Replace(batchClient, ";}", ";"+secret+`;explicit_auth_flows = ["ALLOW_USER_SRP_AUTH"];}`, 1)},
		setup{}},
	{"Invalid user attributes: email.: The attribute is required", "attribute_mapping",
		setup{more: google("email", "")}, setup{more: google("email", `email = "email"`)}},
	{"Attributes did not conform to the schema: phoneNumbers: The attribute phoneNumbers is required", "phone_number",
		setup{pool: attribute("phone_number", "required = true")}, setup{pool: attribute("email", "required = true")}},
	{"Attributes did not conform to the schema: Type for attribute {custom:team} could not be determined", "custom:team",
		setup{pool: attribute("email", "required = true")}, setup{pool: attribute("team", "")}},
	{"Attributes did not conform to the schema: team: Attribute does not exist in the schema.", "custom:team",
		setup{pool: attribute("team", "")}, setup{pool: "dynamic \"schema\" {;for_each = var.x;content {};}",
			more: variable}},
	{"A client attempted to write unauthorized attribute", "write_attributes",
		setup{pool: attribute("team", ""), client: `write_attributes = ["email"]`}, setup{pool: attribute("team", "")}},
	{"Invalid user attributes: user.custom:team: Attribute cannot be updated.", "mutable",
		setup{pool: attribute("team", "")}, setup{pool: attribute("team", "mutable = true") + ";" + attribute("other", "")}},
	{"Password did not conform with policy: Password must have symbol characters", "password_policy",
		setup{}, setup{pool: "password_policy {;minimum_length = 8;}"}},
	{"Exceeded daily email limit for the operation or the account.", "email_sending_account",
		setup{}, setup{pool: `email_configuration {;email_sending_account = "DEVELOPER";}`}},

	{noAccess, "aws_lambda_permission", setup{pool: signUp, more: function("up", "")},
		setup{pool: strings.Replace(signUp, ";}", ";custom_message = aws_lambda_function.other.arn;}", 1),
			more: function("up", "") + function("other", "") + permits}},
	{noAccess, "aws_lambda_permission",
		setup{pool: `lambda_config {;pre_sign_up = "arn:aws:lambda:eu-west-1:1:function:shop-up";}`},
		setup{pool: `lambda_config {;pre_sign_up = "arn:aws:lambda:eu-west-1:1:function:shop-up";}`, more: permits}},
	{denied("cognito-idp:ListUsers"), "aws_iam_role.up", setup{pool: signUp, more: function("up", "")},
		setup{pool: signUp, more: function("up", "") + function("other", "") + policy("cognito-idp:List*", poolARN)}},
	{denied("cognito-idp:ListUsers"), "aws_iam_role_policy.up",
		setup{pool: signUp, more: function("up", "") + policy("cognito-idp:ListUsers", `"arn:aws:s3:::a"`)},
		setup{pool: signUp, more: function("up", `name = "other"`)}},
	{denied("dynamodb:PutItem"), "error [", setup{pool: signUp, more: function("up", "")},
		setup{pool: signUp, more: function("up", `managed_policy_arns = ["arn:aws:iam::aws:policy/AmazonDynamoDBFullAccess"]`)}},

	{"error=redirect_mismatch", "callback_urls", setup{client: openID}, setup{client: "callback_urls = var.x",
		more: variable}},
	{`{"error":"invalid_scope"}`, "error [", setup{client: openID}, setup{client: "allowed_oauth_scopes = var.x",
		more: variable}},
	{`{"error":"unauthorized_client"}`, "error [", setup{client: openID}, setup{client: "allowed_oauth_flows = var.x",
		more: variable}},
	{`{"error":"invalid_client"}`, "generate_secret", setup{client: secret}, setup{}},
	{"Client is not enabled for OAuth2.0 flows.", "allowed_oauth_flows_user_pool_client", setup{}, setup{client: openID}},
	{"Login option is not available. Please try another one", "supported_identity_providers",
		setup{client: openID, more: google("email", "")}, setup{client: openID}},
	{"Required String parameter 'redirect_uri' is not present", "logout_urls",
		setup{client: openID}, setup{client: openID + `logout_urls = ["https://a.example"]`}},
	{"The server did not understand the operation that was requested.", "aws_cognito_user_pool_domain",
		setup{}, setup{more: domain}},
	{"Request not allowed due to WAF block.", "aws_wafv2_web_acl_association", setup{more: webACL("")}, setup{}},
	{"https://a.example/cb?error_description=attributes+required%3A+%5Bemail%5D&state=hush&error=invalid_request",
		"attribute_mapping", setup{more: google("email", "")}, setup{more: google("email", `email = "email"`)}},
	{"attributes required: [email, given_name]", "authorize_scopes",
		setup{more: google("openid email", `email = "a", given_name = "b"`)},
		setup{more: google("profile email", `email = "a", given_name = "b"`)}},

	{"Invalid login token. Missing a required claim: aud", "token_use", setup{more: identityPool(web, defaultRole)},
		setup{}},
	{"Token is not from a supported provider of this identity pool.", "cognito_identity_providers",
		setup{more: adminClient + identityPool(admin, defaultRole)}, setup{more: batchClient + identityPool(web,
			defaultRole)}},
	{"Invalid identity pool configuration. Check assigned IAM roles for this pool.", "authenticated",
		setup{more: identityPool(web, `roles = { unauthenticated = "a" }`)}, setup{more: identityPool(web, defaultRole)}},
	{"Unauthenticated access is not supported for this identity pool.", "allow_unauthenticated_identities",
		setup{more: fmt.Sprintf(idPool, "")}, setup{more: fmt.Sprintf(idPool, "allow_unauthenticated_identities = true")}},
	{"Basic (classic) flow is not enabled, please use enhanced flow.", "allow_classic_flow",
		setup{more: fmt.Sprintf(idPool, "")}, setup{more: fmt.Sprintf(idPool, "allow_classic_flow = true")}},
	{"Basic (classic) flow is not supported with RoleMappings, please use enhanced flow.", "role_mapping",
		setup{more: identityPool(web, mapping("Token", "Deny", ""))}, setup{more: identityPool(web, defaultRole)}},
	{"The ambiguous role mapping rules for: a denied this request.", "ambiguous_role_resolution",
		setup{more: identityPool(web, mapping("Token", "Deny", ""))},
		setup{more: identityPool(web, mapping("Token", "AuthenticatedRole", ""))}},
	{`{"errorType":"Unauthorized","message":"Not Authorized to access orders on type Query"}`, "default_action",
		setup{more: appSync(openSchema, `default_action = "DENY"`, "")},
		setup{more: appSync(staffOnly, `default_action = "DENY"`, "")}},
	{`{"message":"Unauthorized"}`, "method-needs-scopes", setup{client: forMachines, more: rest(ownPool, "")},
		setup{more: rest(ownPool, "")}},

	{"The user pool cannot be deleted because deletion protection is activated.", "deletion_protection",
		setup{pool: `deletion_protection = "ACTIVE"`}, setup{}},
	{"│ Error: creating Cognito User Pool Client (web): InvalidParameterException: Invalid range for\n│ token validity.",
		"token-lifetime-range", setup{client: "id_token_validity = 60"}, setup{client: "auth_session_validity = 60"}},
	{"Error: creating Cognito User Pool Client (web): InvalidParameterException: new", "auth-session-range",
		setup{client: "auth_session_validity = 60"}, setup{pool: `mfa_configuration = "ON"`}},
	{"│ Error: updating something: invalid\n│\n│   with module.auth.aws_cognito_user_pool.main,\n│   on main.tf line 1",
		"mfa-needs-factor",
		setup{pool: `mfa_configuration = "ON"`}, setup{client: "auth_session_validity = 60"}},
}

func TestAMessageLeadsToItsCauseAndToNoOther(t *testing.T) {
	t.Parallel()
	for _, c := range messageCases {
		t.Run(c.text, func(t *testing.T) {
			question := diagnose.Question{Paste: c.text}
			expect(t, question, c.cause.write(t), refused, c.word+"|That explains")
			cleared := "!error [|does not explain"
			if c.cleared.code == "" && !strings.Contains(c.cleared.more, variable) {
				cleared += "|!" + c.word
			}
			expect(t, question, c.cleared.write(t), undecided, cleared)
		})
	}
}

var doubtCases = []struct {
	text, words string
	setup       setup
}{
	{"Refresh Token has expired", "lasts 30 days", setup{}},
	{"Invalid session for the user, session is expired.", "auth_session_validity", setup{}},
	{"PreSignUp failed with error hush is not welcome.", "pre_sign_up|CloudWatch", setup{pool: signUp, more: function("up",
		"")}},
	{"A client attempted to write unauthorized attribute", "has only", setup{client: `write_attributes = ["email"]`}},
	{"Unable to verify secret hash", "Unchecked|is unknown", setup{client: "generate_secret = var.x", more: variable}},
	{"Temporary password has expired", "temporary_password_validity_days", setup{}},
	{"PreSignUp failed with error User does not exist.", "pre_sign_up|!password", setup{pool: signUp, more: function("up",
		"")}},
	{"PreSignUp invocation failed due to error Socket timeout.", "5 seconds", setup{pool: signUp, more: function("up",
		"")}},
	{denied("cognito-idp:ListUsers") + " with an explicit deny", "!Allow that", setup{pool: signUp, more: function("up",
		"")}},
	{"Error: creating Cognito User Pool Client (web): ExpiredTokenException: The security token included in the request " +
		"is expired", "credentials|!token-lifetime-range", setup{client: "id_token_validity = 60"}},
	{"Error: creating Cognito User Pool Client (web): ResourceNotFoundException: User pool " + poolID + " does not exist.",
		"its own account|!new ID", setup{}},
	{"ScopeDoesNotExistException: Invalid scope requested: orders/raed", "plan that was applied|!/oauth2/authorize",
		setup{client: openID}},
	{`{"message":"Missing Authentication Token"}`, "a path or a method", setup{}},
	{"AxiosError: Request failed with status code 401", "Diagnose the token", setup{}},
	{"AuthUserPoolException: Auth UserPool not configured.", "Amplify.configure", setup{}},
	{"Incorrect username or password.", "Check the password", setup{}},
	{"TypeError: hush is not a function", "no sign-in URL, token or error message", setup{}},
	{"https://a.example/cb?error=access_denied&error_description=The+user+hush+said+no", "nothing explains it", setup{}},
}

func TestWhatIsNotExplainedSaysWhatIsLeft(t *testing.T) {
	t.Parallel()
	for _, c := range doubtCases {
		expect(t, diagnose.Question{Paste: c.text}, c.setup.write(t), undecided, c.words)
	}
}

func TestEachRowOfTheTableIsSound(t *testing.T) {
	t.Parallel()
	var tried []string
	for _, c := range messageCases {
		tried = append(tried, c.text)
	}
	for _, c := range doubtCases {
		tried = append(tried, c.text)
	}
	leadsTo := func(message errortext.Message) func(string) bool {
		return func(text string) bool {
			pasted, _ := paste.Read(text + " " + message.Beside)
			return slices.ContainsFunc(errortext.Matches(pasted.Text), func(m errortext.Match) bool {
				return m.Fragments[0] == message.Fragments[0]
			})
		}
	}
	for _, section := range errortext.Sections() {
		for _, message := range section.Messages {
			for _, lead := range message.Leads {
				if _, err := rules.Suite().Find(lead.Rule); err != nil && lead.Rule != "" {
					t.Error(err)
				}
			}
			if unreachable := slices.DeleteFunc(slices.Clone(message.Fragments), leadsTo(message)); len(unreachable) > 0 {
				t.Errorf("another row hides %q", unreachable)
			}
			if message.OtherCauses == "" || (len(message.Settings) > 0 && !slices.ContainsFunc(tried, leadsTo(message))) {
				t.Errorf("%q needs a text for what is left, and a case for its settings", message.Fragments[0])
			}
		}
	}
}

func webACL(group string) string {
	return `resource "aws_wafv2_web_acl_association" "main" {;resource_arn = ` + poolARN +
		`;web_acl_arn = aws_wafv2_web_acl.main.arn;};resource "aws_wafv2_web_acl" "main" {;rule {;priority = 5;statement {;` +
		`managed_rule_group_statement {;name = "AWSManagedRulesCommonRuleSet";` + group + `;};};};};`
}

func TestWhatElseStandsInAURLsWay(t *testing.T) {
	t.Parallel()
	const (
		query  = "?client_id=a&response_type=code&redirect_uri="
		local  = "https://shop.auth.eu-west-1.amazoncognito.com/login" + query + "http%3A%2F%2Flocalhost%3A3000"
		client = `allowed_oauth_flows_user_pool_client = true;allowed_oauth_flows = ["code"];` +
			`allowed_oauth_scopes = ["openid"];` +
			`supported_identity_providers = ["COGNITO"];callback_urls = ["http://localhost:3000", "https://a.example"]`
	)
	inRule := func(text string) string { return strings.Replace(webACL(""), "priority = 5", "priority = 5;"+text, 1) }
	for _, c := range []struct {
		url, more string
		outcome   report.Outcome
		words     string
	}{
		{local, domain + webACL(""), refused, "AWSManagedRulesCommonRuleSet|EC2MetaDataSSRF_QUERYARGUMENTS"},
		{strings.Replace(local, "http%3A%2F%2Flocalhost%3A3000", "https://a.example", 1), domain + webACL(""), accepted, ""},
		{local, domain + webACL(`rule_action_override {;name = "EC2MetaDataSSRF_QUERYARGUMENTS";}`), accepted, ""},
		{local, domain + webACL(`rule_action_override {;name = "SizeRestrictions_BODY";}`), refused, ""},
		{local, domain + inRule("override_action {;count {};}"), accepted, ""},
		{local, domain + inRule("override_action {;none {};}"), refused, ""},
		{local, domain + webACL("scope_down_statement {;not_statement {};}"), undecided, "web ACL"},
		{local, domain + inRule("};rule {;priority = 1;action {;allow {};};};rule {;priority = 5"), undecided, "web ACL"},
		{local, domain + strings.Replace(webACL(""), "aws_wafv2_web_acl.main.arn", `"arn:a"`, 1), undecided, "not in view"},
		{local + "%2F%3Femail%3Dhush@example.com%26username%3Dhush", domain, refused, "redirect_mismatch"},
		{issuer + "/oauth2/authorize" + query + "https://a.example", domain, refused, "issuer|pool's domain"},
		{issuer + "/authorize" + query + "https://a.example", "", refused, "Add an aws_cognito_user_pool_domain"},
	} {
		expect(t, diagnose.Question{Paste: c.url}, setup{client: client, more: c.more}.write(t), c.outcome, c.words)
	}
}
