resource "aws_cognito_user_pool" "main" {
  name = "main"
}

resource "aws_cognito_user_pool_client" "web" {
  name                                 = "web"
  user_pool_id                         = aws_cognito_user_pool.main.id
  allowed_oauth_flows_user_pool_client = true # want pool-has-no-domain
  allowed_oauth_flows                  = ["code"]
  allowed_oauth_scopes                 = ["openid"]
  callback_urls                        = ["https://app.example.com/callback"]
  supported_identity_providers         = ["COGNITO"]
}

# More cases.

resource "aws_cognito_user_pool_client" "no_oauth" {
  name         = "no-oauth"
  user_pool_id = aws_cognito_user_pool.main.id
}

resource "aws_cognito_user_pool" "hosted" {
  name = "hosted"
}

resource "aws_cognito_user_pool_domain" "hosted" {
  domain       = "login-hosted"
  user_pool_id = aws_cognito_user_pool.hosted.id
}

resource "aws_cognito_user_pool_client" "with_domain" {
  name                                 = "with-domain"
  user_pool_id                         = aws_cognito_user_pool.hosted.id
  allowed_oauth_flows_user_pool_client = true
  allowed_oauth_flows                  = ["code"]
  allowed_oauth_scopes                 = ["openid"]
  callback_urls                        = ["https://app.example.com/callback"]
  supported_identity_providers         = ["COGNITO"]
}

resource "aws_cognito_user_pool_client" "unknown" {
  name                                 = "unknown"
  user_pool_id                         = terraform_data.later.id
  allowed_oauth_flows_user_pool_client = true
  allowed_oauth_flows                  = ["code"]
  allowed_oauth_scopes                 = ["openid"]
  callback_urls                        = ["https://app.example.com/callback"]
  supported_identity_providers         = ["COGNITO"]
}

resource "aws_cognito_user_pool_client" "managed_elsewhere" {
  name                                 = "managed-elsewhere"
  user_pool_id                         = "eu-west-1_Ab12Cd34E"
  allowed_oauth_flows_user_pool_client = true
  allowed_oauth_flows                  = ["code"]
  allowed_oauth_scopes                 = ["openid"]
  callback_urls                        = ["https://app.example.com/callback"]
  supported_identity_providers         = ["COGNITO"]
}

resource "terraform_data" "later" {}
