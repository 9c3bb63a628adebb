package diagnose_test

import (
	"strings"
	"testing"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/linter/diagnose"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/linter/report"
)

func TestTheAnswerIsAboutWhatWentWrong(t *testing.T) {
	t.Parallel()
	const (
		host    = "https://shop.auth.eu-west-1.amazoncognito.com"
		request = host + "/oauth2/authorize?response_type=code&scope=openid&client_id="
		good    = request + "a&redirect_uri=https://a.example/cb"
		saml    = `resource "aws_cognito_identity_provider" "corp" {;user_pool_id = aws_cognito_user_pool.main.id;` +
			`provider_name = "Corp";provider_type = "SAML";provider_details = { MetadataURL = "https://idp.example/m.xml" };` +
			`attribute_mapping = { username = "employeeId" };};`
	)
	for name, c := range map[string]struct {
		paste   string
		setup   setup
		outcome report.Outcome
		words   string
	}{
		"an error after a good URL": {"Opening " + good + "\nResponse: {\"error\":\"invalid_client\"}",
			setup{client: openID + secret, more: domain}, refused, "generate_secret"},
		"an error that nothing explains, after a good URL": {"Opening " + good + "\nerror=redirect_mismatch",
			setup{client: openID, more: domain}, undecided, "another request"},
		"a client with a metadata document": {request + "https://agent.example/client.json&redirect_uri=https://agent.example/",
			setup{client: openID, more: domain}, undecided, "!callback_urls"},
		"a mapping, and not the schema": {"Invalid user attributes: username: Attribute does not exist in the schema.",
			setup{client: openID, more: saml}, refused, "attribute_mapping"},
		"a sign-out that has landed on the sign-in page": {host + "/login?id_token_hint=x&post_logout_redirect_uri=https://a.example/",
			setup{client: openID, more: domain}, refused, "logout_uri"},
		"a message in another spelling": {"INVALID_GRANT", setup{client: openID}, undecided, `\"INVALID_GRANT\"`},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			expect(t, diagnose.Question{Paste: c.paste}, c.setup.write(t), c.outcome, c.words)
		})
	}
}

func TestTheHostPicksTheEnvironment(t *testing.T) {
	t.Parallel()
	dir := writeFiles(t, map[string]string{
		"main.tf": strings.ReplaceAll(`variable "env" {};resource "aws_cognito_user_pool" "main" {};`+
			strings.Replace(domain, `"shop"`, `"shop-${var.env}"`, 1)+
			`resource "aws_cognito_user_pool_client" "web" {;user_pool_id = aws_cognito_user_pool.main.id;`+
			strings.Replace(openID, "a.example", "${var.env}.example", 1)+"}", ";", "\n"),
		"envs/test.tfvars": `env = "test"`, "envs/prod.tfvars": `env = "prod"`,
	})
	const url = "https://shop-test.auth.eu-west-1.amazoncognito.com/oauth2/authorize?response_type=code&client_id=a&redirect_uri="
	expect(t, diagnose.Question{Paste: url + "https://test.example/cb"}, dir, accepted, "!prod")
	expect(t, diagnose.Question{Paste: url + "https://test.example/back"}, dir, refused, "test.example/cb|!prod")
}
