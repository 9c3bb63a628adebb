package provider

import (
	"context"
	"fmt"

	"github.com/hashicorp/terraform-plugin-framework/schema/validator"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/appclient"
)

// withinLimit holds a string outside a client to its limit. It never shows the value, which may be a secret.
type withinLimit appclient.Limit

var (
	validPoolID   = []validator.String{withinLimit(appclient.LimitOf(appclient.ArgUserPoolID))}
	validClientID = []validator.String{withinLimit(appclient.ClientIDLimit)}
	validSecret   = []validator.String{withinLimit(appclient.LimitOf(appclient.ArgSuppliedSecret))}
)

func (l withinLimit) Description(context.Context) string {
	return fmt.Sprintf("%d to %d characters: %s", l.Length.Min, l.Length.Max, l.Form.Description)
}

func (l withinLimit) MarkdownDescription(ctx context.Context) string { return l.Description(ctx) }

func (l withinLimit) ValidateString(ctx context.Context, req validator.StringRequest, resp *validator.StringResponse) {
	if !req.ConfigValue.IsNull() && !req.ConfigValue.IsUnknown() && appclient.Limit(l).Fault(req.ConfigValue.ValueString()) != appclient.NoFault {
		resp.Diagnostics.AddAttributeError(req.Path, "A value that Cognito refuses", fmt.Sprintf("Give %s a value of %s.", req.Path, l.Description(ctx)))
	}
}
