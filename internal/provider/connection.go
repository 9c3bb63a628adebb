package provider

import (
	"context"

	"github.com/hashicorp/terraform-plugin-framework/datasource"
	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/resource"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito"
)

// connection is what the provider block gives every resource. It has no service while that block has unknown values.
type connection struct {
	service        *cognito.Service
	skipPoolChecks bool
}

func (c *connection) connect(providerData any) { *c, _ = providerData.(connection) }

// connected is false, with an error, when no call can be made yet.
func (c *connection) connected(diags *diag.Diagnostics) bool {
	if c.service == nil {
		diags.AddError("The provider is not configured yet",
			"The cognito provider block has a value that is unknown until apply, so Cognito cannot be read. Apply what that value depends on first, with -target.")
	}
	return c.service != nil
}

// values is a configuration, plan or state of the framework.
type values interface {
	Get(ctx context.Context, target any) diag.Diagnostics
}

// load reads the values into a model, and tells whether a call can follow.
func (c *connection) load(ctx context.Context, from values, model any, diags *diag.Diagnostics) bool {
	diags.Append(from.Get(ctx, model)...)
	return !diags.HasError() && c.connected(diags)
}

type connectedResource struct{ connection }

func (r *connectedResource) Configure(_ context.Context, req resource.ConfigureRequest, _ *resource.ConfigureResponse) {
	r.connect(req.ProviderData)
}

type connectedDataSource struct{ connection }

func (d *connectedDataSource) Configure(_ context.Context, req datasource.ConfigureRequest, _ *datasource.ConfigureResponse) {
	d.connect(req.ProviderData)
}
