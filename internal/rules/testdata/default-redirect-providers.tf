resource "aws_cognito_user_pool_client" "web" {
  name                                 = "web"
  user_pool_id                         = "eu-west-1_Ab12Cd34E"
  allowed_oauth_flows_user_pool_client = true
  allowed_oauth_flows                  = ["code"]
  allowed_oauth_scopes                 = ["openid"]
  callback_urls                        = ["https://app.example.com/callback"]
  supported_identity_providers         = ["COGNITO", "Corp"]
  default_redirect_uri                 = "https://app.example.com/callback" # want default-redirect-providers
}

# More cases.

resource "aws_cognito_user_pool_client" "one" {
  name                                 = "one"
  user_pool_id                         = "eu-west-1_Ab12Cd34E"
  allowed_oauth_flows_user_pool_client = true
  allowed_oauth_flows                  = ["code"]
  allowed_oauth_scopes                 = ["openid"]
  callback_urls                        = ["https://app.example.com/callback"]
  supported_identity_providers         = ["COGNITO"]
  default_redirect_uri                 = "https://app.example.com/callback"
}

resource "aws_cognito_user_pool_client" "unknown" {
  name                                 = "unknown"
  user_pool_id                         = "eu-west-1_Ab12Cd34E"
  allowed_oauth_flows_user_pool_client = true
  allowed_oauth_flows                  = ["code"]
  allowed_oauth_scopes                 = ["openid"]
  callback_urls                        = ["https://app.example.com/callback"]
  supported_identity_providers         = ["COGNITO", terraform_data.later.id]
  default_redirect_uri                 = "https://app.example.com/callback"
}

resource "terraform_data" "later" {}
