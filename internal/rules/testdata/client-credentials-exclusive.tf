resource "aws_cognito_user_pool_client" "worker" {
  name                                 = "worker"
  user_pool_id                         = "eu-west-1_Ab12Cd34E"
  generate_secret                      = true
  allowed_oauth_flows_user_pool_client = true
  allowed_oauth_scopes                 = ["orders/read"]
  allowed_oauth_flows                  = ["code", "client_credentials"] # want client-credentials-exclusive
}

# More cases.

resource "aws_cognito_user_pool_client" "implicit" {
  name                                 = "implicit"
  user_pool_id                         = "eu-west-1_Ab12Cd34E"
  allowed_oauth_flows_user_pool_client = true
  allowed_oauth_scopes                 = ["openid"]
  callback_urls                        = ["https://app.example.com/callback"]
  supported_identity_providers         = ["COGNITO"]
  allowed_oauth_flows                  = ["client_credentials", "implicit"] # want client-credentials-exclusive
}

resource "aws_cognito_user_pool_client" "two_browser_grants" {
  name                                 = "two-browser-grants"
  user_pool_id                         = "eu-west-1_Ab12Cd34E"
  allowed_oauth_flows_user_pool_client = true
  allowed_oauth_scopes                 = ["openid"]
  callback_urls                        = ["https://app.example.com/callback"]
  supported_identity_providers         = ["COGNITO"]
  allowed_oauth_flows                  = ["code", "implicit"]
}

resource "aws_cognito_user_pool_client" "seen_in_production" {
  name                                 = "seen-in-production"
  user_pool_id                         = "eu-west-1_Ab12Cd34E"
  generate_secret                      = true
  allowed_oauth_flows_user_pool_client = true
  allowed_oauth_flows                  = ["client_credentials"]
  allowed_oauth_scopes                 = ["orders/read"]
  supported_identity_providers         = ["COGNITO"]
  explicit_auth_flows                  = ["ALLOW_REFRESH_TOKEN_AUTH"]
}

resource "aws_cognito_user_pool_client" "unknown" {
  name                                 = "unknown"
  user_pool_id                         = "eu-west-1_Ab12Cd34E"
  generate_secret                      = true
  allowed_oauth_flows_user_pool_client = true
  allowed_oauth_scopes                 = ["orders/read"]
  allowed_oauth_flows                  = ["client_credentials", terraform_data.later.id]
}

resource "terraform_data" "later" {}
