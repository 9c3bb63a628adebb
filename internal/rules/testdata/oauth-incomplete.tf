resource "aws_cognito_user_pool_client" "web" {
  name                                 = "web"
  user_pool_id                         = "eu-west-1_Ab12Cd34E"
  allowed_oauth_flows                  = ["code"]
  callback_urls                        = ["https://app.example.com/callback"]
  supported_identity_providers         = ["COGNITO"]
  allowed_oauth_flows_user_pool_client = true # want oauth-incomplete
}

# More cases.

resource "aws_cognito_user_pool_client" "no_grant" {
  name                                 = "no-grant"
  user_pool_id                         = "eu-west-1_Ab12Cd34E"
  allowed_oauth_flows_user_pool_client = true # want oauth-incomplete
  allowed_oauth_scopes                 = ["openid"]
}

resource "aws_cognito_user_pool_client" "empty_lists" {
  name                                 = "empty-lists"
  user_pool_id                         = "eu-west-1_Ab12Cd34E"
  allowed_oauth_flows_user_pool_client = true # want oauth-incomplete
  allowed_oauth_flows                  = []
  allowed_oauth_scopes                 = []
}

resource "aws_cognito_user_pool_client" "complete" {
  name                                 = "complete"
  user_pool_id                         = "eu-west-1_Ab12Cd34E"
  allowed_oauth_flows_user_pool_client = true
  allowed_oauth_flows                  = ["code"]
  allowed_oauth_scopes                 = ["openid"]
  callback_urls                        = ["https://app.example.com/callback"]
  supported_identity_providers         = ["COGNITO"]
}

resource "aws_cognito_user_pool_client" "unknown_scopes" {
  name                                 = "unknown-scopes"
  user_pool_id                         = "eu-west-1_Ab12Cd34E"
  allowed_oauth_flows_user_pool_client = true
  allowed_oauth_flows                  = ["code"]
  callback_urls                        = ["https://app.example.com/callback"]
  supported_identity_providers         = ["COGNITO"]
  allowed_oauth_scopes                 = split(",", terraform_data.later.id)
}

resource "aws_cognito_user_pool_client" "unknown_switch" {
  name                                 = "unknown-switch"
  user_pool_id                         = "eu-west-1_Ab12Cd34E"
  allowed_oauth_flows_user_pool_client = terraform_data.later.id == ""
}

resource "terraform_data" "later" {}
