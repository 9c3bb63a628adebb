resource "aws_cognito_user_pool_client" "web" {
  user_pool_id = "eu-west-1_Ab12Cd34E"
  name         = "shop/web" # want value-pattern
}

# More cases.

resource "aws_cognito_user_pool_client" "accent" {
  user_pool_id = "eu-west-1_Ab12Cd34E"
  name         = "café" # want value-pattern
}

resource "aws_cognito_user_pool_client" "every_mark" {
  user_pool_id = "eu-west-1_Ab12Cd34E"
  name         = "a b_c+d=e,f.g@h-i"
}

resource "aws_cognito_user_pool_client" "pool_name" {
  name         = "pool-name"
  user_pool_id = "customers" # want value-pattern
}

resource "aws_cognito_user_pool_client" "space_in_url" {
  name                                 = "space-in-url"
  user_pool_id                         = "eu-west-1_Ab12Cd34E"
  allowed_oauth_flows_user_pool_client = true
  allowed_oauth_flows                  = ["code"]
  allowed_oauth_scopes                 = ["openid"]
  supported_identity_providers         = ["COGNITO"]
  callback_urls                        = ["https://app.example.com/sign in"] # want value-pattern
}

resource "aws_cognito_user_pool_client" "accent_in_url" {
  name                                 = "accent-in-url"
  user_pool_id                         = "eu-west-1_Ab12Cd34E"
  allowed_oauth_flows_user_pool_client = true
  allowed_oauth_flows                  = ["code"]
  allowed_oauth_scopes                 = ["openid"]
  supported_identity_providers         = ["COGNITO"]
  callback_urls                        = ["https://app.example.com/café"]
}

resource "aws_cognito_user_pool_client" "two_scopes_in_one" {
  name                                 = "two-scopes-in-one"
  user_pool_id                         = "eu-west-1_Ab12Cd34E"
  allowed_oauth_flows_user_pool_client = true
  allowed_oauth_flows                  = ["code"]
  callback_urls                        = ["https://app.example.com/callback"]
  supported_identity_providers         = ["COGNITO"]
  allowed_oauth_scopes                 = ["openid email"] # want value-pattern
}

resource "aws_cognito_user_pool_client" "space_in_provider" {
  name                         = "space-in-provider"
  user_pool_id                 = "eu-west-1_Ab12Cd34E"
  supported_identity_providers = ["Corp SSO"]
}

resource "aws_cognito_user_pool_client" "arn" {
  name         = "arn"
  user_pool_id = "eu-west-1_Ab12Cd34E"

  analytics_configuration {
    application_arn = "mobiletargeting:apps/0123abcd" # want value-pattern
  }
}

resource "aws_cognito_user_pool_client" "unknown" {
  user_pool_id = "eu-west-1_Ab12Cd34E"
  name         = terraform_data.later.id
}

resource "terraform_data" "later" {}
