package appcode

import (
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/appclient"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/cite"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/topic"
)

var secret = &analysis.Rule{
	ID:       "app-secret",
	Severity: analysis.Warning,
	Scope:    scope,
	Topic:    topic.AppSignIn,
	Evidence: analysis.Documented,
	Sources:  cite.All(cite.APIModel, cite.ClientGuide, amplifySource),
	Title:    "The code and its client disagree on whether there is a secret",
	Why: "A client with a secret needs its hash in each sign-in and sign-up, and Amplify and " +
		"amazon-cognito-identity-js cannot send one. A client with none rejects a hash. Auth.js needs a secret, unless " +
		"it is told otherwise.",
	Fix: "Give a browser or mobile app a client of its own with no secret. On a server, send the hash.",
	Check: onClient(func(p *pass) {
		name, sent := p.get(kinds.UseSecretName).Value.Text(), p.get(kinds.UseSecret).Value
		at, setting, hasSecret := p.Resource.Whole(), p.argument(appclient.ArgGenerateSecret), p.client.Confidential()
		const secondClient = "Add a second client with no secret for this app. Changing `generate_secret` replaces a client."
		// Where it is unknown whether there is such a key, the hole is named after that.
		if hasSecret.Is(true) && name != "" && sent.IsUnknown() && strings.HasSuffix(sent.Shape()[0].Attribute, name) {
			p.needs(p.get(kinds.UseSecret))
		}
		switch {
		case hasSecret.Is(true) && p.get(kinds.UseLacksSecrets).Value.IsTrue():
			p.reportf(at, setting, "library",
				"This library cannot send a secret, and %s has one, so every sign-in fails. "+secondClient, p.Client.Address)
		case hasSecret.Is(true) && name == "client_secret" && sent.IsNull() && p.get(kinds.UseGrant).Value.IsNull():
			p.reportf(at, setting, name,
				"%s has a secret, and the settings have none, so the code cannot be exchanged for tokens. "+secondClient,
				p.Client.Address)
		case hasSecret.Is(true) && name != "" && sent.IsNull():
			p.reportf(at, setting, p.Name,
				"%s sends no %s, and %s has a secret (`generate_secret`), so it fails. Send it, or use a client with no secret.",
				p.Name, name, p.Client.Address)
		case hasSecret.Is(false) && isComputedHash(sent):
			p.reportf(at, setting, p.Name,
				"%s sends %s, but %s has no secret (`generate_secret`), so it fails. Leave the hash out.", p.Name, name,
				p.Client.Address)
		case hasSecret.Is(false) && p.get(kinds.UseNeedsSecret).Value.IsTrue():
			p.reportf(at, setting, "needed", "Auth.js sends a secret, and %s has none (`generate_secret`), so sign-in fails. "+
				"Set client.token_endpoint_auth_method to \"none\" in the provider, or use a client with a secret.",
				p.Client.Address)
		}
	}),
}

// isComputedHash rules out a value that may be left undefined where there is no secret.
func isComputedHash(sent *value.Value) bool {
	piece, _ := sent.Shape().Bare()
	return len(sent.Alternatives()) == 0 && slices.Contains([]string{"crypto", "base64", "encoding/base64"}, piece.Address)
}
