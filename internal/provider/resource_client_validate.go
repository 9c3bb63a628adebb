package provider

import (
	"context"
	"fmt"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/resource"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/appclient"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules"
)

// ValidateConfig runs at validate, at plan and at apply, each time with what is known by then.
func (r *clientResource) ValidateConfig(_ context.Context, req resource.ValidateConfigRequest, resp *resource.ValidateConfigResponse) {
	config := decodeClient(req.Config.Raw)
	for _, argument := range config.withNulls {
		resp.Diagnostics.AddAttributeError(pathOf(argument), "A list has a null element",
			fmt.Sprintf("%s has a null element. Remove it, or wrap the list in compact().", argument))
	}
	for _, id := range config.IgnoreRules.Strings() {
		if _, err := rules.Find(id); err != nil {
			resp.Diagnostics.AddAttributeWarning(pathOf(appclient.AttrIgnoreRules), "Unknown rule in "+appclient.AttrIgnoreRules, sentence(err))
		}
	}
	if region, named := config.Region.OrZero(), appclient.RegionOf(config.UserPoolID.OrZero()); region != "" && named != "" && region != named {
		resp.Diagnostics.AddAttributeError(pathOf(appclient.AttrRegion), "The region is not the pool's",
			fmt.Sprintf("region = %q, but a client lives in its pool's region, which is %s. Remove the argument.", region, named))
	}
	resp.Diagnostics.Append(config.findings(nil, rules.Warning)...)
}

// checkPool runs the pool rules against the live pool. Terraform plans each resource again
// during an apply, when what was read of the pool may be stale, so the checks end at the first write.
func (r *clientResource) checkPool(ctx context.Context, config *clientValues, diags *diag.Diagnostics) {
	poolID, known := config.UserPoolID.Get()
	if !known || r.service == nil || r.skipPoolChecks || r.service.HasWritten() {
		return
	}
	pool, err := r.service.PlannedPool(ctx, poolID)
	if err != nil {
		diags.AddWarning("Clients were not checked against their pool",
			fmt.Sprintf("Pool %s cannot be read: %s. The plan is otherwise complete; skip_pool_checks = true turns these checks off.", poolID, cognito.Brief(err)))
	}
	if pool != nil {
		diags.Append(config.findings(pool, rules.Warning)...)
	}
}

// explainRefusal finds the cause of a vague refusal in the pool as it is now.
func (r *clientResource) explainRefusal(ctx context.Context, config *clientValues, refusal error, diags *diag.Diagnostics) {
	if r.skipPoolChecks || !cognito.MayBlamePool(refusal) {
		return
	}
	if pool, err := r.service.CurrentPool(ctx, config.UserPoolID.OrZero()); err == nil {
		diags.Append(config.findings(pool, rules.Warning)...)
	}
}
