# Most blocks can be given as one object, or member by member as in lambda_config_pre_sign_up. The object wins.
locals {
  is_on = var.enabled != false
  flat = {
    for block in ["client", "password_policy", "email_configuration", "sms_configuration", "verification_message_template"] :
    block => { for name in var.given : trimprefix(name, "${block}_") => var[name] if startswith(name, "${block}_") }
  }
  flat_triggers = { for name in var.given : trimprefix(name, "lambda_config_") => var[name] if startswith(name, "lambda_config_") }
  sms           = merge(local.flat.sms_configuration, var.sms_configuration)
  mfa           = coalesce(var.mfa_configuration, var.major >= 2 ? "OPTIONAL" : "OFF")
  threat_mode   = try(var.user_pool_add_ons.advanced_security_mode, var.user_pool_add_ons_advanced_security_mode)
  first_factors = try(var.sign_in_policy.allowed_first_auth_factors, var.sign_in_policy_allowed_first_auth_factors)
  schema        = [for given in flatten([var.schemas, var.string_schemas, var.number_schemas]) : given if given != null]
  verified      = var.auto_verified_attributes == null ? [] : var.auto_verified_attributes

  one_client = merge({
    allowed_oauth_flows_user_pool_client          = true
    generate_secret                               = true
    enable_token_revocation                       = true
    auth_session_validity                         = 3
    access_token_validity                         = 60
    id_token_validity                             = 60
    refresh_token_validity                        = 30
    token_validity_units                          = { access_token = "minutes", id_token = "minutes", refresh_token = "days" }
    enable_propagate_additional_user_context_data = var.enable_propagate_additional_user_context_data == true
  }, local.flat.client)
  clients = !local.is_on ? [] : try(length(var.clients), 0) > 0 ? var.clients : try(var.client_name == null || var.client_name == "", false) ? [] : [local.one_client]

  one_server = {
    identifier = var.resource_server_identifier
    scope      = [{ scope_name = var.resource_server_scope_name }]
  }
  servers = !local.is_on ? [] : try(length(var.resource_servers), 0) > 0 ? var.resource_servers : var.resource_server_name == null ? [] : [local.one_server]

  one_group = { name = var.user_group_name, role_arn = var.user_group_role_arn }
  groups    = !local.is_on ? [] : try(length(var.user_groups), 0) > 0 ? var.user_groups : var.user_group_name == null ? [] : [local.one_group]
}

# With ignore_schema_changes, the real one is named pool_with_schema_ignore.
resource "aws_cognito_user_pool" "pool" {
  count                      = local.is_on ? 1 : 0
  name                       = var.user_pool_name
  user_pool_tier             = var.user_pool_tier != null || var.major == 0 ? var.user_pool_tier : "ESSENTIALS"
  deletion_protection        = coalesce(var.deletion_protection, var.major >= 2 ? "ACTIVE" : "INACTIVE")
  alias_attributes           = var.alias_attributes
  username_attributes        = var.username_attributes
  auto_verified_attributes   = var.auto_verified_attributes
  username_configuration     = try(length(var.username_configuration), 0) > 0 ? var.username_configuration : null
  schema                     = var.ignore_schema_changes == true ? concat(local.schema, local.unknown) : local.schema
  mfa_configuration          = local.mfa
  email_mfa_configuration    = var.email_mfa_configuration
  web_authn_configuration    = var.web_authn_configuration
  sign_in_policy             = local.first_factors == null ? null : { allowed_first_auth_factors = local.first_factors }
  user_pool_add_ons          = local.threat_mode == null ? null : { advanced_security_mode = local.threat_mode }
  account_recovery_setting   = try(length(var.recovery_mechanisms), 0) > 0 ? { recovery_mechanism = var.recovery_mechanisms } : null
  email_configuration        = merge({ email_sending_account = "COGNITO_DEFAULT" }, local.flat.email_configuration, var.email_configuration)
  sms_configuration          = try(local.sms.sns_caller_arn, "") == "" || try(local.sms.external_id, "") == "" ? null : local.sms
  email_verification_message = var.email_verification_message
  sms_verification_message   = var.sms_verification_message
  sms_authentication_message = var.sms_authentication_message

  verification_message_template = merge(local.flat.verification_message_template, var.verification_message_template)

  # Versions differ in whether the members count without the object, and in when they send an empty block.
  lambda_config = (
    try(length(var.lambda_config), 0) > 0 ? merge(local.flat_triggers, var.lambda_config) :
    length(local.flat_triggers) > 0 ? local.unknown : null
  )
  device_configuration = anytrue([for name in var.given : startswith(name, "device_configuration")]) ? local.unknown : null

  software_token_mfa_configuration = local.mfa == "OFF" ? null : {
    enabled = try(var.software_token_mfa_configuration.enabled, var.software_token_mfa_configuration_enabled == true)
  }

  user_attribute_update_settings = (
    var.user_attribute_update_settings != null ? var.user_attribute_update_settings :
    length(local.verified) > 0 ? { attributes_require_verification_before_update = local.verified } : null
  )

  password_policy = merge({
    minimum_length                   = 8
    require_lowercase                = true
    require_uppercase                = true
    require_numbers                  = true
    require_symbols                  = true
    temporary_password_validity_days = 7
  }, local.flat.password_policy, var.password_policy)

  admin_create_user_config = {
    allow_admin_create_user_only = try(
      var.admin_create_user_config.allow_admin_create_user_only, var.admin_create_user_config_allow_admin_create_user_only != false
    )
    invite_message_template = {
      email_message = try(var.admin_create_user_config.email_message, coalesce(var.email_verification_message, var.admin_create_user_config_email_message), null)
      sms_message   = try(var.admin_create_user_config.sms_message, var.admin_create_user_config_sms_message)
    }
  }
}

resource "aws_cognito_user_pool_domain" "domain" {
  count                 = !local.is_on || var.domain == null || var.domain == "" ? 0 : 1
  user_pool_id          = aws_cognito_user_pool.pool[0].id
  domain                = var.domain
  certificate_arn       = var.domain_certificate_arn
  managed_login_version = var.domain_managed_login_version
}

resource "aws_cognito_resource_server" "resource" {
  count        = length(local.servers)
  user_pool_id = aws_cognito_user_pool.pool[0].id
  identifier   = local.servers[count.index].identifier
  scope        = try(local.servers[count.index].scope, [])
}

resource "aws_cognito_identity_provider" "identity_provider" {
  count             = local.is_on ? try(length(var.identity_providers), 0) : 0
  user_pool_id      = aws_cognito_user_pool.pool[0].id
  provider_name     = var.identity_providers[count.index].provider_name
  provider_type     = var.identity_providers[count.index].provider_type
  provider_details  = try(var.identity_providers[count.index].provider_details, {})
  attribute_mapping = try(var.identity_providers[count.index].attribute_mapping, {})
}

# Up to version 1.8 these two have a count.
resource "aws_cognito_user_group" "main" {
  for_each     = { for group in local.groups : group.name => group }
  user_pool_id = aws_cognito_user_pool.pool[0].id
  name         = each.key
  role_arn     = try(each.value.role_arn, null)
}

resource "aws_cognito_user_pool_client" "client" {
  for_each     = { for i, client in local.clients : "${try(coalesce(client.name), "client")}_${i}" => client }
  user_pool_id = aws_cognito_user_pool.pool[0].id
  depends_on   = [aws_cognito_resource_server.resource, aws_cognito_identity_provider.identity_provider]

  name                                          = try(coalesce(each.value.name), each.key)
  generate_secret                               = try(each.value.generate_secret, null)
  explicit_auth_flows                           = try(each.value.explicit_auth_flows, null)
  allowed_oauth_flows_user_pool_client          = try(each.value.allowed_oauth_flows_user_pool_client, null)
  allowed_oauth_flows                           = try(each.value.allowed_oauth_flows, null)
  allowed_oauth_scopes                          = try(each.value.allowed_oauth_scopes, null)
  supported_identity_providers                  = try(each.value.supported_identity_providers, null)
  callback_urls                                 = try(each.value.callback_urls, null)
  logout_urls                                   = try(each.value.logout_urls, null)
  default_redirect_uri                          = try(each.value.default_redirect_uri, null)
  read_attributes                               = try(each.value.read_attributes, null)
  write_attributes                              = try(each.value.write_attributes, null)
  auth_session_validity                         = try(each.value.auth_session_validity, null)
  access_token_validity                         = try(each.value.access_token_validity, null)
  id_token_validity                             = try(each.value.id_token_validity, null)
  refresh_token_validity                        = try(each.value.refresh_token_validity, null)
  token_validity_units                          = try(length(each.value.token_validity_units) > 0 ? each.value.token_validity_units : null, null)
  refresh_token_rotation                        = try(length(each.value.refresh_token_rotation) > 0 ? each.value.refresh_token_rotation : null, null)
  enable_token_revocation                       = try(each.value.enable_token_revocation, null)
  prevent_user_existence_errors                 = try(each.value.prevent_user_existence_errors, each.value.client_prevent_user_existence_errors, null)
  enable_propagate_additional_user_context_data = try(each.value.enable_propagate_additional_user_context_data, null)
}

resource "aws_cognito_managed_login_branding" "branding" {
  for_each     = local.is_on && var.managed_login_branding_enabled == true ? var.managed_login_branding : {}
  user_pool_id = aws_cognito_user_pool.pool[0].id
  client_id    = try(local.ids_by_name[each.value.client_id], each.value.client_id)
  settings     = local.unknown

  use_cognito_provided_values = local.unknown
}

locals {
  # The keys of the clients are sorted, and a list keeps their order.
  clients_in_order = (
    var.has_keys ? values(aws_cognito_user_pool_client.client) :
    [for i, client in local.clients : aws_cognito_user_pool_client.client["${try(coalesce(client.name), "client")}_${i}"]]
  )
  ids_by_name = { for client in local.clients_in_order : client.name => client.id }
}

output "id" { value = try(aws_cognito_user_pool.pool[0].id, null) }
output "arn" { value = try(aws_cognito_user_pool.pool[0].arn, null) }
output "name" { value = try(aws_cognito_user_pool.pool[0].name, null) }
output "endpoint" { value = try(aws_cognito_user_pool.pool[0].endpoint, null) }
output "client_ids" { value = local.clients_in_order[*].id }
output "client_ids_map" { value = local.ids_by_name }
output "resource_servers_scope_identifiers" { value = aws_cognito_resource_server.resource[*].scope_identifiers }

output "client_secrets" {
  value     = local.clients_in_order[*].client_secret
  sensitive = true
}

output "client_secrets_map" {
  value     = { for client in local.clients_in_order : client.name => client.client_secret }
  sensitive = true
}
