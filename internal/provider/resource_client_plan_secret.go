package provider

import (
	"fmt"

	"github.com/hashicorp/terraform-plugin-framework/diag"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/appclient"
)

const firstSecretVersion = 1

var missingSuppliedSecret = diag.NewAttributeErrorDiagnostic(pathOf(appclient.ArgSecretVersion), "The secret to supply is missing",
	fmt.Sprintf("%s is set, but %s is null, so there is nothing to send. Give both, or neither.", appclient.ArgSecretVersion, appclient.ArgSuppliedSecret))

// planSecret fills in the arguments that fix a client's kind of secret, and lists those that really change.
// An adopted client came by import or move, so its state holds only a guess at how it was created.
func planSecret(planned, prior *clientValues, adopted bool, diags *diag.Diagnostics) (forcedBy []appclient.Argument) {
	if !planned.SuppliedSecret.IsUnset() {
		planned.SecretVersion = planned.SecretVersion.Or(prior.SecretVersion.Or(firstSecretVersion).OrZero())
	}
	if adopted && planned.GenerateSecret.IsUnset() && planned.SecretVersion.IsUnset() {
		if planned.GenerateSecret = prior.GenerateSecret; prior.GenerateSecret.Is(true) {
			diags.AddAttributeWarning(pathOf(appclient.ArgGenerateSecret), "The client has a secret that its configuration does not mention",
				"It keeps the secret, but a client that replaces it would have none. Add generate_secret = true, which changes nothing now.")
		}
		return nil
	}
	if planned.GenerateSecret = planned.GenerateSecret.Or(false); planned.GenerateSecret != prior.GenerateSecret {
		forcedBy = append(forcedBy, appclient.ArgGenerateSecret)
	}
	if planned.SecretVersion != prior.SecretVersion {
		forcedBy = append(forcedBy, appclient.ArgSecretVersion)
	}
	if len(forcedBy) > 0 && adopted && describesAdopted(planned, prior, diags) {
		return nil
	}
	return forcedBy
}

// describesAdopted tells whether the arguments only record what an adopted client already is.
func describesAdopted(planned, prior *clientValues, diags *diag.Diagnostics) bool {
	holds := prior.GenerateSecret
	if prior.Secret.IsKnown() || prior.SecretARN.IsKnown() {
		holds = appclient.Known(true)
	}
	wanted, decided := planned.Confidential().Get()
	switch supplied := planned.SuppliedSecret; {
	// Only a generated secret can be in Secrets Manager.
	case !decided, holds.Is(!wanted), planned.SuppliesSecret() && prior.SecretARN.IsKnown():
		return false
	case planned.SuppliesSecret():
		if planned.Secret.Clear(); !supplied.IsKnown() || !prior.Secret.Is(supplied.OrZero()) {
			diags.AddAttributeWarning(pathOf(appclient.ArgSuppliedSecret), "The supplied secret may not be the client's", fmt.Sprintf(
				"The imported client keeps the secret that it has, and Cognito does not show that to be this one. To use this one, apply, then raise %s.", appclient.ArgSecretVersion))
		}
	case wanted && holds.IsUnset():
		diags.AddAttributeWarning(pathOf(appclient.ArgGenerateSecret), "The client may have no secret",
			"Cognito shows no secret for this client, and its secrets cannot be listed, so it is left as it is. If it is public, plan with -replace to give it one.")
	}
	return true
}

// planPublishing leaves Secrets Manager alone unless the configuration speaks, and warns before it rotates or destroys a secret.
func planPublishing(planned, prior *clientValues, diags *diag.Diagnostics) {
	if planned.PublishSecret.IsUnset() {
		planned.PublishSecret = prior.PublishSecret
	}
	if !planned.PublishSecret.IsUnknown() && !planned.MovesSecret(&prior.Client) {
		return
	}
	planned.Secret.Forget()
	planned.SecretARN.Forget()
	summary, detail := "The client's secret is rotated at once",
		"When the secret moves into Secrets Manager, Cognito rotates it, and deletes the older one if the client has two. Applications must read it from client_secret_arn from then on."
	if prior.PublishSecret.Is(true) {
		summary, detail = "The secret in Secrets Manager is deleted for good",
			"When this is false, Cognito deletes the secret in Secrets Manager with no recovery window. Applications that read it there stop working. To change nothing, leave the argument out."
	}
	diags.AddAttributeWarning(pathOf(appclient.ArgPublishSecret), summary, detail)
}
