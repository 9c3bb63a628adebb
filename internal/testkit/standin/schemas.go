package standin

import (
	"maps"

	"github.com/hashicorp/terraform-plugin-framework/resource/schema"
	"github.com/hashicorp/terraform-plugin-framework/types"
)

type attributes = map[string]schema.Attribute

// The arguments are optional and computed, as nearly all are in the real providers.
var (
	text     = schema.StringAttribute{Optional: true, Computed: true}
	number   = schema.Int64Attribute{Optional: true, Computed: true}
	flag     = schema.BoolAttribute{Optional: true, Computed: true}
	set      = schema.SetAttribute{Optional: true, Computed: true, ElementType: types.StringType}
	list     = schema.ListAttribute{Optional: true, Computed: true, ElementType: types.StringType}
	plain    = schema.StringAttribute{Optional: true}
	plainOn  = schema.BoolAttribute{Optional: true}
	assigned = schema.StringAttribute{Computed: true}
)

var clientBlocks = map[string]attributes{
	"token_validity_units":    {"access_token": plain, "id_token": plain, "refresh_token": plain},
	"refresh_token_rotation":  {"feature": plain, "retry_grace_period_seconds": schema.Int64Attribute{Optional: true}},
	"analytics_configuration": {"application_arn": plain, "application_id": plain, "external_id": plain, "role_arn": text, "user_data_shared": flag},
}

func client(more attributes) attributes {
	all := attributes{
		"user_pool_id": plain, "generate_secret": plainOn, "client_secret": schema.StringAttribute{Computed: true, Sensitive: true},
		"access_token_validity": number, "id_token_validity": number, "refresh_token_validity": number, "auth_session_validity": number,
		"default_redirect_uri": text, "prevent_user_existence_errors": text,
		"enable_token_revocation": flag, "enable_propagate_additional_user_context_data": flag,
		"explicit_auth_flows": set, "supported_identity_providers": set, "read_attributes": set, "write_attributes": set,
	}
	maps.Copy(all, more)
	return all
}

func awsClient(more attributes) schema.Schema {
	all := client(attributes{
		"name": text, "allowed_oauth_flows_user_pool_client": flag, "allowed_oauth_flows": set, "allowed_oauth_scopes": set, "callback_urls": set, "logout_urls": set,
	})
	maps.Copy(all, more)
	return withBlocks(all, clientBlocks)
}

func awsccClient() schema.Schema {
	all := client(attributes{
		"client_name": text, "client_id": assigned, "allowed_o_auth_flows_user_pool_client": flag, "generate_secret": flag,
		"allowed_o_auth_flows": list, "allowed_o_auth_scopes": list, "callback_ur_ls": list, "logout_ur_ls": list,
	})
	all["token_validity_units"] = schema.SingleNestedAttribute{
		Optional: true, Computed: true, Attributes: attributes{"access_token": text, "id_token": text, "refresh_token": text},
	}
	return withBlocks(all, nil)
}

func withBlocks(own attributes, blocks map[string]attributes) schema.Schema {
	result := schema.Schema{Attributes: own, Blocks: map[string]schema.Block{}}
	own["id"] = assigned
	for name, nested := range blocks {
		result.Blocks[name] = schema.ListNestedBlock{NestedObject: schema.NestedBlockObject{Attributes: nested}}
	}
	return result
}

func schemas() map[string]schema.Schema {
	mapping := schema.MapAttribute{Optional: true, Computed: true, ElementType: types.StringType}
	return map[string]schema.Schema{
		"aws_cognito_user_pool_client":         awsClient(nil),
		"aws_cognito_managed_user_pool_client": awsClient(attributes{"name_prefix": plain}),
		"awscc_cognito_user_pool_client":       awsccClient(),
		"cognito_user_pool_client": awsClient(attributes{
			"client_secret_wo":                       schema.StringAttribute{Optional: true, Sensitive: true, WriteOnly: true},
			"client_secret_wo_version":               schema.Int64Attribute{Optional: true},
			"publish_secrets_in_aws_secrets_manager": plainOn,
			"ignore_rules":                           schema.SetAttribute{Optional: true, ElementType: types.StringType},
		}),
		"aws_cognito_user_pool": withBlocks(attributes{"name": plain, "user_pool_tier": text, "domain": assigned},
			map[string]attributes{"schema": {"name": plain, "attribute_data_type": plain, "required": plainOn, "mutable": plainOn, "developer_only_attribute": plainOn}}),
		"aws_cognito_resource_server": withBlocks(
			attributes{"user_pool_id": plain, "identifier": plain, "name": plain, "scope_identifiers": schema.ListAttribute{Computed: true, ElementType: types.StringType}},
			map[string]attributes{"scope": {"scope_name": plain, "scope_description": plain}}),
		"aws_cognito_identity_provider": withBlocks(
			attributes{"user_pool_id": plain, "provider_name": plain, "provider_type": plain, "provider_details": mapping, "attribute_mapping": mapping}, nil),
		"aws_ssm_parameter": withBlocks(attributes{
			"name": plain, "type": plain, "value_wo": schema.StringAttribute{Optional: true, Sensitive: true, WriteOnly: true}, "value_wo_version": number,
		}, nil),
		"aws_cognito_user_pool_domain":       withBlocks(attributes{"user_pool_id": plain, "domain": plain, "managed_login_version": number}, nil),
		"aws_cognito_managed_login_branding": withBlocks(attributes{"user_pool_id": plain, "client_id": plain, "use_cognito_provided_values": plainOn}, nil),
	}
}
