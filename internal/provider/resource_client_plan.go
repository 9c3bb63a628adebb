package provider

import (
	"context"
	"fmt"
	"strings"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/resource"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/appclient"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules"
)

// ModifyPlan builds the whole plan from the configuration and the prior state.
func (r *clientResource) ModifyPlan(ctx context.Context, req resource.ModifyPlanRequest, resp *resource.ModifyPlanResponse) {
	if req.Plan.Raw.IsNull() {
		if decodeClient(req.State.Raw).SecretARN.IsKnown() {
			resp.Diagnostics.AddWarning("A published secret stops working", "The client is deleted, so its secret in Secrets Manager no longer signs anything in.")
		}
		return
	}
	config := decodeClient(req.Config.Raw)
	var planned, prior *clientValues
	if !req.State.Raw.IsNull() {
		prior = decodeClient(req.State.Raw)
		adopted, diags := req.Private.GetKey(ctx, adoptedKey)
		resp.Diagnostics.Append(diags...)
		var forcedBy []appclient.Argument
		if planned, forcedBy = planUpdate(config, prior, adopted != nil, &resp.Diagnostics); len(forcedBy) > 0 {
			requireReplacement(config, forcedBy, resp)
			prior = nil
		}
	}
	if prior == nil {
		planned = planCreate(config, &resp.Diagnostics)
	}
	if prior == nil || planned.needsUpdate(prior) {
		r.checkPool(ctx, config, &resp.Diagnostics)
	}
	planned.SuppliedSecret.Clear()
	resp.Plan.Raw = planned.encode(req.Plan.Raw.Type())
}

func planCreate(config *clientValues, diags *diag.Diagnostics) *clientValues {
	planned := *config
	planned.ID.Forget()
	planned.GenerateSecret = config.GenerateSecret.Or(false)
	if !config.SuppliedSecret.IsUnset() {
		planned.SecretVersion = config.SecretVersion.Or(firstSecretVersion)
	} else if config.SecretVersion.IsKnown() {
		diags.Append(missingSuppliedSecret)
	}
	if !planned.GenerateSecret.Is(false) {
		planned.Secret.Forget()
		planned.SecretARN.Forget()
		switch published := config.PublishSecret.Or(false); {
		case published.Is(true):
			planned.Secret.Clear()
		case published.Is(false):
			planned.SecretARN.Clear()
		}
	}
	if config.Region.IsUnset() {
		if planned.Region = regionOf(config.UserPoolID); config.UserPoolID.IsUnknown() {
			planned.Region.Forget()
		}
	}
	return &planned
}

func regionOf(poolID appclient.String) appclient.String {
	return nonEmpty(appclient.RegionOf(poolID.OrZero()))
}

func planUpdate(config, prior *clientValues, adopted bool, diags *diag.Diagnostics) (*clientValues, []appclient.Argument) {
	planned := *config
	planned.Client = appclient.Planned(config.Client, prior.Client)
	planned.ID, planned.Secret, planned.SecretARN = prior.ID, prior.Secret, prior.SecretARN
	if config.Region.IsUnset() {
		planned.Region = prior.Region
	}
	if adopted && config.AnalyticsARN.IsKnown() && prior.AnalyticsARN.IsKnown() && config.AnalyticsSharesData.IsUnset() {
		// Cognito filled it in, so it is no value that the configuration has dropped.
		planned.AnalyticsSharesData = prior.AnalyticsSharesData
	}
	if config.UserPoolID != prior.UserPoolID {
		return nil, []appclient.Argument{appclient.ArgUserPoolID}
	}
	if forcedBy := planSecret(&planned, prior, adopted, diags); len(forcedBy) > 0 {
		return nil, forcedBy
	}
	planPublishing(&planned, prior, diags)
	return &planned, nil
}

func requireReplacement(config *clientValues, forcedBy []appclient.Argument, resp *resource.ModifyPlanResponse) {
	names := make([]string, len(forcedBy))
	for i, argument := range forcedBy {
		if names[i] = string(argument); config.Slot(argument).IsUnknown() {
			names[i] += " (which is unknown until apply, and so counts as changed)"
		}
		resp.RequiresReplace.Append(pathOf(argument))
	}
	if rule := rules.ClientReplaced; !config.IgnoreRules.Has(rule.ID) {
		resp.Diagnostics.AddAttributeWarning(pathOf(forcedBy[0]), summaryOf(rule), fmt.Sprintf(
			"Cognito cannot change %s on an existing client, so this one is replaced and the client ID changes. %s With create_before_destroy, the new client exists before the old one goes.",
			strings.Join(names, " or "), rules.LossOfClient))
	}
}
