resource "cognito_user_pool_client" "bare" {
  name         = "bare"
  user_pool_id = local.pool
}

resource "cognito_user_pool_client" "full" {
  name                                          = "full"
  user_pool_id                                  = local.pool
  generate_secret                               = true
  access_token_validity                         = 15
  id_token_validity                             = 2
  refresh_token_validity                        = 7
  auth_session_validity                         = 5
  allowed_oauth_flows_user_pool_client          = true
  allowed_oauth_flows                           = ["code"]
  allowed_oauth_scopes                          = ["openid", "orders/read"]
  callback_urls                                 = ["https://a.example.com", "https://b.example.com"]
  logout_urls                                   = []
  default_redirect_uri                          = "https://a.example.com"
  supported_identity_providers                  = ["Corp"]
  explicit_auth_flows                           = ["ALLOW_USER_SRP_AUTH"]
  read_attributes                               = ["email", "custom:tenant"]
  write_attributes                              = ["email"]
  prevent_user_existence_errors                 = "ENABLED"
  enable_token_revocation                       = false
  enable_propagate_additional_user_context_data = true
  ignore_rules                                  = ["callback-wildcard"]

  token_validity_units {
    access_token = "minutes"
  }

  refresh_token_rotation {
    feature                    = "ENABLED"
    retry_grace_period_seconds = 10
  }

  analytics_configuration {
    application_id   = "0123abcd"
    role_arn         = "arn:aws:iam::111122223333:role/analytics"
    external_id      = "shop"
    user_data_shared = true
  }
}

resource "cognito_user_pool_client" "supplied" {
  name                     = "supplied"
  user_pool_id             = local.pool
  client_secret_wo         = "made0up0secret0for0this0test"
  client_secret_wo_version = 2
}

resource "cognito_user_pool_client" "published" {
  name                                   = "published"
  user_pool_id                           = local.pool
  generate_secret                        = true
  publish_secrets_in_aws_secrets_manager = true
}

resource "cognito_user_pool_client_secret" "second" {
  user_pool_id = local.pool
  client_id    = cognito_user_pool_client.full.id
}
