resource "aws_cognito_user_pool_client" "web" {
  name                                 = "web"
  user_pool_id                         = "eu-west-1_Ab12Cd34E"
  allowed_oauth_flows_user_pool_client = true
  allowed_oauth_scopes                 = ["openid"]
  supported_identity_providers         = ["COGNITO"]
  allowed_oauth_flows                  = ["code"] # want callback-required
}

# More cases.

resource "aws_cognito_user_pool_client" "implicit" {
  name                                 = "implicit"
  user_pool_id                         = "eu-west-1_Ab12Cd34E"
  allowed_oauth_flows_user_pool_client = true
  allowed_oauth_scopes                 = ["openid"]
  supported_identity_providers         = ["COGNITO"]
  allowed_oauth_flows                  = ["implicit"] # want callback-required
  callback_urls                        = []
}

resource "aws_cognito_user_pool_client" "switch_off" {
  name                         = "switch-off"
  user_pool_id                 = "eu-west-1_Ab12Cd34E"
  allowed_oauth_scopes         = ["openid"]
  supported_identity_providers = ["COGNITO"]
  allowed_oauth_flows          = ["code"] # want callback-required:warning oauth-disabled
}

resource "aws_cognito_user_pool_client" "machine" {
  name                                 = "machine"
  user_pool_id                         = "eu-west-1_Ab12Cd34E"
  generate_secret                      = true
  allowed_oauth_flows_user_pool_client = true
  allowed_oauth_flows                  = ["client_credentials"]
  allowed_oauth_scopes                 = ["orders/read"]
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
