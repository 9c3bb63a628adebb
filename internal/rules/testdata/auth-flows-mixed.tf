resource "aws_cognito_user_pool_client" "web" {
  name                = "web"
  user_pool_id        = "eu-west-1_Ab12Cd34E"
  explicit_auth_flows = ["USER_PASSWORD_AUTH", "ALLOW_REFRESH_TOKEN_AUTH"] # want auth-flows-mixed
}

# More cases.

resource "aws_cognito_user_pool_client" "machine" {
  name                                 = "machine"
  user_pool_id                         = "eu-west-1_Ab12Cd34E"
  generate_secret                      = true
  allowed_oauth_flows_user_pool_client = true
  allowed_oauth_flows                  = ["client_credentials"]
  allowed_oauth_scopes                 = ["orders/read"]
  explicit_auth_flows                  = ["ALLOW_CLIENT_TOKEN_AUTH", "ADMIN_NO_SRP_AUTH"] # want auth-flows-mixed
}

resource "aws_cognito_user_pool_client" "all_legacy" {
  name                = "all-legacy"
  user_pool_id        = "eu-west-1_Ab12Cd34E"
  explicit_auth_flows = ["USER_PASSWORD_AUTH", "ADMIN_NO_SRP_AUTH"]
}

resource "aws_cognito_user_pool_client" "unknown" {
  name                = "unknown"
  user_pool_id        = "eu-west-1_Ab12Cd34E"
  explicit_auth_flows = ["CUSTOM_AUTH_FLOW_ONLY", terraform_data.later.id]
}

resource "terraform_data" "later" {}
