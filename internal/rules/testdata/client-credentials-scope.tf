resource "aws_cognito_user_pool_client" "worker" {
  name                                 = "worker"
  user_pool_id                         = "eu-west-1_Ab12Cd34E"
  generate_secret                      = true
  allowed_oauth_flows_user_pool_client = true
  allowed_oauth_flows                  = ["client_credentials"]
  allowed_oauth_scopes                 = ["openid", "orders/read"] # want client-credentials-scope
}

# More cases.

resource "aws_cognito_user_pool_client" "switch_off" {
  name                 = "switch-off"
  user_pool_id         = "eu-west-1_Ab12Cd34E"
  generate_secret      = true
  allowed_oauth_flows  = ["client_credentials"] # want oauth-disabled
  allowed_oauth_scopes = ["email", "profile"]   # want client-credentials-scope
}

resource "aws_cognito_user_pool_client" "custom_only" {
  name                                 = "custom-only"
  user_pool_id                         = "eu-west-1_Ab12Cd34E"
  generate_secret                      = true
  allowed_oauth_flows_user_pool_client = true
  allowed_oauth_flows                  = ["client_credentials"]
  allowed_oauth_scopes                 = ["orders/read"]
}

resource "aws_cognito_user_pool_client" "unknown" {
  name                                 = "unknown"
  user_pool_id                         = "eu-west-1_Ab12Cd34E"
  generate_secret                      = true
  allowed_oauth_flows_user_pool_client = true
  allowed_oauth_flows                  = ["client_credentials"]
  allowed_oauth_scopes                 = [terraform_data.later.id]
}

resource "terraform_data" "later" {}
