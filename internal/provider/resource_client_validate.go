package provider

import (
	"context"
	"fmt"

	"github.com/hashicorp/terraform-plugin-framework/resource"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/appclient"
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
