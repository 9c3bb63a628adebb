resource "aws_cognito_user_pool_client" "web" {
  name                = "web"
  user_pool_id        = "eu-west-1_Ab12Cd34E"
  explicit_auth_flows = ["ALLOW_USER_SRP"] # want allowed-values
}

# More cases.

resource "aws_cognito_user_pool_client" "grant" {
  name                                 = "grant"
  user_pool_id                         = "eu-west-1_Ab12Cd34E"
  allowed_oauth_flows_user_pool_client = true
  allowed_oauth_scopes                 = ["openid"]
  callback_urls                        = ["https://app.example.com/callback"]
  supported_identity_providers         = ["COGNITO"]
  allowed_oauth_flows                  = ["authorization_code"] # want allowed-values
}

resource "aws_cognito_user_pool_client" "existence" {
  name                          = "existence"
  user_pool_id                  = "eu-west-1_Ab12Cd34E"
  prevent_user_existence_errors = "enabled" # want allowed-values
}

resource "aws_cognito_user_pool_client" "unit" {
  name                  = "unit"
  user_pool_id          = "eu-west-1_Ab12Cd34E"
  access_token_validity = 60

  token_validity_units {
    access_token = "minute" # want allowed-values
  }
}

resource "aws_cognito_user_pool_client" "feature" {
  name         = "feature"
  user_pool_id = "eu-west-1_Ab12Cd34E"

  refresh_token_rotation {
    feature = "ON" # want allowed-values
  }
}

resource "aws_cognito_user_pool_client" "beside_unknown" {
  name                = "beside-unknown"
  user_pool_id        = "eu-west-1_Ab12Cd34E"
  explicit_auth_flows = [terraform_data.later.id, "SRP"] # want allowed-values
}

resource "aws_cognito_user_pool_client" "newest_flows" {
  name                = "newest-flows"
  user_pool_id        = "eu-west-1_Ab12Cd34E"
  explicit_auth_flows = ["ALLOW_TOKEN_EXCHANGE_DELEGATION", "ALLOW_TOKEN_EXCHANGE_IMPERSONATION", "ALLOW_USER_AUTH"]
}

resource "aws_cognito_user_pool_client" "unknown" {
  name                          = "unknown"
  user_pool_id                  = "eu-west-1_Ab12Cd34E"
  prevent_user_existence_errors = terraform_data.later.id
}

resource "terraform_data" "later" {}
