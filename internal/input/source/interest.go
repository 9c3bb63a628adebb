package source

import (
	"bytes"
	"slices"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/pattern"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input/hosting"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/deploy"
)

// clientSettings are the names by which a module's variables show that they configure a client.
var clientSettings = []string{"callback_url", "logout_url", "allowed_oauth", "explicit_auth_flows"}

const blockName = `"?[ \t]+"?[\w-]+"?\s*\{`

var declaresClientOrPool = pattern.Lazy(`cognito_(managed_)?user_pool_client` + blockName +
	`|resource\s+"?\w+_cognito_user_pool` + blockName + `|cognito_(managed_)?user_pool(_client)?"\s*:`)

// Cues tell the finder of deployments what to read.
var Cues = deploy.Cues{Interest: Interest, HasLink: hasLink, SetInPipelines: hosting.TerraformVariables}

// handedOn are in the source that may hand an ID on to an application or to a well-known module.
var handedOn = []string{
	"user_pool", "userpool", "USER_POOL", "USERPOOL", "pool_id", "POOL_ID", "client_id", "CLIENT_ID", "issuer", "ISSUER",
	"apigateway-v2",
}

// Interest tells from a look at a file's text how much it matters here.
func Interest(text []byte) deploy.Interest {
	has := func(word string) bool { return bytes.Contains(text, []byte(word)) }
	switch {
	case has("_user_pool") && declaresClientOrPool().Match(text):
		return deploy.Essential
	case has("cognito"), has("COGNITO"), has("Cognito"), slices.ContainsFunc(clientSettings, has):
		return deploy.Related
	case slices.ContainsFunc(handedOn, has), slices.ContainsFunc(kinds.All, func(kind *graph.Kind) bool {
		return !kind.IsOnDemand && slices.ContainsFunc(kind.Types, has)
	}):
		return deploy.Supporting
	}
	return deploy.Unrelated
}
