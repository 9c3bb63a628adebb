package provider

import (
	"context"
	"fmt"

	"github.com/hashicorp/terraform-plugin-framework/path"
	"github.com/hashicorp/terraform-plugin-framework/resource"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/appclient"
)

// ModifyPlan settles the version of a supplied secret, and warns before any secret is deleted.
func (r *secretResource) ModifyPlan(ctx context.Context, req resource.ModifyPlanRequest, resp *resource.ModifyPlanResponse) {
	var config, prior *secretModel
	resp.Diagnostics.Append(req.Config.Get(ctx, &config)...)
	resp.Diagnostics.Append(req.State.Get(ctx, &prior)...)
	adopted, diags := req.Private.GetKey(ctx, adoptedKey)
	if resp.Diagnostics.Append(diags...); resp.Diagnostics.HasError() {
		return
	}
	if config != nil {
		version := config.plannedVersion(prior)
		resp.Diagnostics.Append(resp.Plan.SetAttribute(ctx, pathOf(appclient.ArgSecretVersion), version)...)
		// An imported secret's first version only records what it already is.
		if prior != nil && !version.Equal(prior.Version) && (adopted == nil || !prior.Version.IsNull()) {
			resp.RequiresReplace.Append(pathOf(appclient.ArgSecretVersion))
		}
		if prior == nil && !version.IsNull() && !version.IsUnknown() && config.Supplied.IsNull() {
			resp.Diagnostics.Append(missingSuppliedSecret)
		}
	}
	deleted := prior != nil && (config == nil || config.leaves(prior) || len(resp.RequiresReplace) > 0)
	if deleted {
		resp.Diagnostics.AddWarning("A client secret is deleted", fmt.Sprintf(
			"Secret %s stops working at this apply, unless it is the client's only one. Applications that still hold it can no longer sign in.", prior.ID.ValueString()))
	}
	if config != nil && (config.RetireOlder.IsUnknown() || config.RetireOlder.ValueBool()) && (prior == nil || deleted || !prior.RetireOlder.ValueBool()) {
		resp.Diagnostics.AddAttributeWarning(path.Root(attrRetireOlder), "The client's older secret is deleted",
			"The older secret stops working at this apply and cannot be restored. Every application must hold this secret by then.")
	}
}

func (m *secretModel) plannedVersion(prior *secretModel) types.Int64 {
	switch {
	case !m.Version.IsNull() || m.Supplied.IsNull():
		return m.Version
	case prior != nil && !prior.Version.IsNull():
		return prior.Version
	}
	return types.Int64Value(firstSecretVersion)
}

// leaves reports a secret that moves to another client.
func (m *secretModel) leaves(prior *secretModel) bool {
	return !m.UserPoolID.Equal(prior.UserPoolID) || !m.ClientID.Equal(prior.ClientID)
}
