resource "aws_cognito_user_pool_client" "web" {
  name                         = "web"
  user_pool_id                 = "eu-west-1_Ab12Cd34E"
  allowed_oauth_flows          = ["code"] # want oauth-disabled
  allowed_oauth_scopes         = ["openid"]
  callback_urls                = ["https://app.example.com/callback"]
  supported_identity_providers = ["COGNITO"]
}

# More cases.

resource "aws_cognito_user_pool_client" "urls_alone" {
  name                                 = "urls-alone"
  user_pool_id                         = "eu-west-1_Ab12Cd34E"
  allowed_oauth_flows_user_pool_client = false
  logout_urls                          = ["https://app.example.com"] # want oauth-disabled
}

resource "aws_cognito_user_pool_client" "nothing_set" {
  name                                 = "nothing-set"
  user_pool_id                         = "eu-west-1_Ab12Cd34E"
  allowed_oauth_flows_user_pool_client = false
  callback_urls                        = []
}

resource "aws_cognito_user_pool_client" "unknown" {
  name                                 = "unknown"
  user_pool_id                         = "eu-west-1_Ab12Cd34E"
  allowed_oauth_flows                  = ["code"]
  allowed_oauth_scopes                 = ["openid"]
  callback_urls                        = ["https://app.example.com/callback"]
  supported_identity_providers         = ["COGNITO"]
  allowed_oauth_flows_user_pool_client = terraform_data.later.id == ""
}

resource "terraform_data" "later" {}
