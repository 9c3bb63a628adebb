resource "aws_cognito_user_pool_client" "web" {
  name                                 = "web"
  user_pool_id                         = "eu-west-1_Ab12Cd34E"
  allowed_oauth_flows_user_pool_client = true
  allowed_oauth_flows                  = ["code"]
  allowed_oauth_scopes                 = ["openid"]
  supported_identity_providers         = ["COGNITO"]
  callback_urls                        = [for i in range(101) : "https://app.example.com/${i}"] # want too-many-values
}

# More cases.

resource "aws_cognito_user_pool_client" "most_callbacks" {
  name                                 = "most-callbacks"
  user_pool_id                         = "eu-west-1_Ab12Cd34E"
  allowed_oauth_flows_user_pool_client = true
  allowed_oauth_flows                  = ["code"]
  allowed_oauth_scopes                 = ["openid"]
  supported_identity_providers         = ["COGNITO"]
  callback_urls                        = [for i in range(100) : "https://app.example.com/${i}"]
}

resource "aws_cognito_user_pool_client" "logouts" {
  name                                 = "logouts"
  user_pool_id                         = "eu-west-1_Ab12Cd34E"
  allowed_oauth_flows_user_pool_client = true
  allowed_oauth_flows                  = ["code"]
  allowed_oauth_scopes                 = ["openid"]
  callback_urls                        = ["https://app.example.com/callback"]
  supported_identity_providers         = ["COGNITO"]
  logout_urls                          = [for i in range(101) : "https://app.example.com/${i}"] # want too-many-values
}

resource "aws_cognito_user_pool_client" "scopes" {
  name                                 = "scopes"
  user_pool_id                         = "eu-west-1_Ab12Cd34E"
  generate_secret                      = true
  allowed_oauth_flows_user_pool_client = true
  allowed_oauth_flows                  = ["client_credentials"]
  allowed_oauth_scopes                 = [for i in range(51) : "orders/s${i}"] # want too-many-values
}

resource "aws_cognito_user_pool_client" "most_scopes" {
  name                                 = "most-scopes"
  user_pool_id                         = "eu-west-1_Ab12Cd34E"
  generate_secret                      = true
  allowed_oauth_flows_user_pool_client = true
  allowed_oauth_flows                  = ["client_credentials"]
  allowed_oauth_scopes                 = [for i in range(50) : "orders/s${i}"]
}

resource "aws_cognito_user_pool_client" "unknown_may_repeat" {
  name                                 = "unknown-may-repeat"
  user_pool_id                         = "eu-west-1_Ab12Cd34E"
  allowed_oauth_flows_user_pool_client = true
  allowed_oauth_flows                  = ["code"]
  allowed_oauth_scopes                 = ["openid"]
  supported_identity_providers         = ["COGNITO"]
  callback_urls                        = concat([terraform_data.later.id], [for i in range(100) : "https://app.example.com/${i}"])
}

resource "terraform_data" "later" {}
