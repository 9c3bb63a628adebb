resource "aws_cognito_user_pool" "main" {
  name = "main"
}

resource "aws_cognito_user_pool_domain" "main" {
  domain                = "login-main"
  user_pool_id          = aws_cognito_user_pool.main.id
  managed_login_version = 2
}

resource "aws_cognito_user_pool_client" "web" {
  name                                 = "web"
  user_pool_id                         = aws_cognito_user_pool.main.id
  allowed_oauth_flows_user_pool_client = true
  allowed_oauth_scopes                 = ["openid"]
  callback_urls                        = ["https://app.example.com/callback"]
  supported_identity_providers         = ["COGNITO"]
  allowed_oauth_flows                  = ["code"] # want branding-missing
}

# More cases.

resource "aws_cognito_user_pool_client" "styled" {
  name                                 = "styled"
  user_pool_id                         = aws_cognito_user_pool.main.id
  allowed_oauth_flows_user_pool_client = true
  allowed_oauth_flows                  = ["code"]
  allowed_oauth_scopes                 = ["openid"]
  callback_urls                        = ["https://app.example.com/callback"]
  supported_identity_providers         = ["COGNITO"]
}

resource "aws_cognito_managed_login_branding" "styled" {
  user_pool_id                = aws_cognito_user_pool.main.id
  client_id                   = aws_cognito_user_pool_client.styled.id
  use_cognito_provided_values = true
}

resource "aws_cognito_user_pool" "classic" {
  name = "classic"
}

resource "aws_cognito_user_pool_domain" "classic" {
  domain       = "login-classic"
  user_pool_id = aws_cognito_user_pool.classic.id
}

resource "aws_cognito_user_pool_client" "version_one" {
  name                                 = "version-one"
  user_pool_id                         = aws_cognito_user_pool.classic.id
  allowed_oauth_flows_user_pool_client = true
  allowed_oauth_flows                  = ["code"]
  allowed_oauth_scopes                 = ["openid"]
  callback_urls                        = ["https://app.example.com/callback"]
  supported_identity_providers         = ["COGNITO"]
}

resource "aws_cognito_user_pool_client" "unknown" {
  name                                 = "unknown"
  user_pool_id                         = aws_cognito_user_pool.main.id
  allowed_oauth_flows_user_pool_client = true
  allowed_oauth_scopes                 = ["openid"]
  callback_urls                        = ["https://app.example.com/callback"]
  supported_identity_providers         = ["COGNITO"]
  allowed_oauth_flows                  = [terraform_data.later.id]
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
