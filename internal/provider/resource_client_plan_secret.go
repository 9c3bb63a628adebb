package provider

import (
	"context"
	"fmt"

	"github.com/hashicorp/terraform-plugin-framework/diag"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/appclient"
)

const firstSecretVersion = 1

// planSecret fills in the arguments that fix a client's kind of secret, and lists those that really change.
// An adopted client came by import or move, so its state holds only a guess at how it was created.
func (r *clientResource) planSecret(ctx context.Context, planned, prior *clientValues, adopted bool, diags *diag.Diagnostics) (forcedBy []appclient.Argument) {
	if !planned.SuppliedSecret.IsUnset() {
		planned.SecretVersion = planned.SecretVersion.Or(prior.SecretVersion.Or(firstSecretVersion).OrZero())
	}
	if adopted && planned.GenerateSecret.IsUnset() && planned.SecretVersion.IsUnset() {
		planned.GenerateSecret = prior.GenerateSecret
	} else {
		planned.GenerateSecret = planned.GenerateSecret.Or(false)
	}
	if planned.GenerateSecret != prior.GenerateSecret {
		forcedBy = append(forcedBy, appclient.ArgGenerateSecret)
	}
	if planned.SecretVersion != prior.SecretVersion {
		forcedBy = append(forcedBy, appclient.ArgSecretVersion)
	}
	wanted, decided := planned.Confidential().Get()
	if len(forcedBy) == 0 || !adopted || !decided {
		return forcedBy
	}
	switch holds := r.holdsSecret(ctx, prior); {
	case holds.Is(!wanted):
		return forcedBy
	case holds.IsUnknown() && wanted:
		diags.AddAttributeWarning(pathOf(forcedBy[0]), "The client may have no secret",
			"Cognito shows no secret for this client, and its secrets cannot be listed, so it is left as it is. If it is public, plan with -replace to give it one.")
	}
	if supplied, ok := planned.SuppliedSecret.Get(); ok && prior.Secret.IsKnown() && !prior.Secret.Is(supplied) {
		diags.AddAttributeWarning(pathOf(appclient.ArgSuppliedSecret), "The supplied secret is not the client's",
			fmt.Sprintf("The imported client keeps its own secret. To use this one, apply, then raise %s.", appclient.ArgSecretVersion))
	}
	if planned.SuppliesSecret() {
		planned.Secret.Clear()
	}
	return nil
}

// holdsSecret asks Cognito only when the state cannot tell.
func (r *clientResource) holdsSecret(ctx context.Context, state *clientValues) appclient.Bool {
	if state.GenerateSecret.Is(true) || state.Secret.IsKnown() || state.SecretARN.IsKnown() || state.NeedsSecret() {
		return appclient.Known(true)
	}
	if state.GenerateSecret.Is(false) {
		return appclient.Known(false)
	}
	if r.service == nil {
		return appclient.Unknown[bool]()
	}
	return r.service.HoldsSecret(ctx, state.UserPoolID.OrZero(), state.ID.OrZero())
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
