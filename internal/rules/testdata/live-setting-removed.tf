resource "aws_cognito_user_pool_client" "web" {
  name                                 = "web"
  user_pool_id                         = "eu-west-1_Ab12Cd34E"
  allowed_oauth_flows_user_pool_client = true
  allowed_oauth_flows                  = ["code"]
  allowed_oauth_scopes                 = ["openid"]
  supported_identity_providers         = ["COGNITO"]
  callback_urls                        = ["https://app.example.com/callback"] # want live-setting-removed
}

# More cases.

resource "aws_cognito_user_pool_client" "scope" {
  name                                 = "scope"
  user_pool_id                         = "eu-west-1_Ab12Cd34E"
  allowed_oauth_flows_user_pool_client = true
  allowed_oauth_flows                  = ["code"]
  callback_urls                        = ["https://app.example.com/callback"]
  supported_identity_providers         = ["COGNITO"]
  allowed_oauth_scopes                 = ["openid"] # want live-setting-removed
}

resource "aws_cognito_user_pool_client" "default_flows" {
  name                = "default-flows"
  user_pool_id        = "eu-west-1_Ab12Cd34E"
  explicit_auth_flows = ["ALLOW_USER_SRP_AUTH"] # want live-setting-removed
}

resource "aws_cognito_user_pool_client" "reworded" {
  name                = "reworded"
  user_pool_id        = "eu-west-1_Ab12Cd34E"
  explicit_auth_flows = ["ALLOW_USER_PASSWORD_AUTH", "ALLOW_REFRESH_TOKEN_AUTH"]
}

resource "aws_cognito_user_pool_client" "added" {
  name                                 = "added"
  user_pool_id                         = "eu-west-1_Ab12Cd34E"
  allowed_oauth_flows_user_pool_client = true
  allowed_oauth_flows                  = ["code"]
  allowed_oauth_scopes                 = ["openid"]
  supported_identity_providers         = ["COGNITO"]
  callback_urls                        = ["https://app.example.com/callback", "https://app.example.com/silent"]
}

# hashicorp/aws keeps the value of an argument that is taken out.
resource "aws_cognito_user_pool_client" "omitted" {
  user_pool_id                         = "eu-west-1_Ab12Cd34E"
  allowed_oauth_flows_user_pool_client = true
  allowed_oauth_flows                  = ["code"]
  allowed_oauth_scopes                 = ["openid"]
  callback_urls                        = ["https://app.example.com/callback"]
  supported_identity_providers         = ["COGNITO"]
  name                                 = "another"
}

resource "aws_cognito_user_pool_client" "unknown" {
  name                                 = "unknown"
  user_pool_id                         = "eu-west-1_Ab12Cd34E"
  allowed_oauth_flows_user_pool_client = true
  allowed_oauth_flows                  = ["code"]
  allowed_oauth_scopes                 = ["openid"]
  supported_identity_providers         = ["COGNITO"]
  callback_urls                        = [terraform_data.later.id]
}

resource "terraform_data" "later" {}
