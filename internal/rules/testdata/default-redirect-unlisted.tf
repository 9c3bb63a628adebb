resource "aws_cognito_user_pool_client" "web" {
  name                                 = "web"
  user_pool_id                         = "eu-west-1_Ab12Cd34E"
  allowed_oauth_flows_user_pool_client = true
  allowed_oauth_flows                  = ["code"]
  allowed_oauth_scopes                 = ["openid"]
  callback_urls                        = ["https://app.example.com/callback"]
  supported_identity_providers         = ["COGNITO"]
  default_redirect_uri                 = "https://app.example.com/callback/" # want default-redirect-unlisted
}

# More cases.

resource "aws_cognito_user_pool_client" "no_callbacks" {
  name                 = "no-callbacks"
  user_pool_id         = "eu-west-1_Ab12Cd34E"
  default_redirect_uri = "https://app.example.com" # want default-redirect-unlisted
}

resource "aws_cognito_user_pool_client" "listed" {
  name                                 = "listed"
  user_pool_id                         = "eu-west-1_Ab12Cd34E"
  allowed_oauth_flows_user_pool_client = true
  allowed_oauth_flows                  = ["code"]
  allowed_oauth_scopes                 = ["openid"]
  callback_urls                        = ["https://app.example.com/callback"]
  supported_identity_providers         = ["COGNITO"]
  default_redirect_uri                 = "https://app.example.com/callback"
}

resource "aws_cognito_user_pool_client" "unknown_callback" {
  name                                 = "unknown-callback"
  user_pool_id                         = "eu-west-1_Ab12Cd34E"
  allowed_oauth_flows_user_pool_client = true
  allowed_oauth_flows                  = ["code"]
  allowed_oauth_scopes                 = ["openid"]
  supported_identity_providers         = ["COGNITO"]
  callback_urls                        = [terraform_data.later.id]
  default_redirect_uri                 = "https://app.example.com"
}

resource "aws_cognito_user_pool_client" "unknown" {
  name                                 = "unknown"
  user_pool_id                         = "eu-west-1_Ab12Cd34E"
  allowed_oauth_flows_user_pool_client = true
  allowed_oauth_flows                  = ["code"]
  allowed_oauth_scopes                 = ["openid"]
  callback_urls                        = ["https://app.example.com/callback"]
  supported_identity_providers         = ["COGNITO"]
  default_redirect_uri                 = terraform_data.later.id
}

resource "terraform_data" "later" {}
