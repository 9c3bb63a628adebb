resource "aws_cognito_user_pool_client" "web" { # want user-existence-errors
  name         = "web"
  user_pool_id = "eu-west-1_Ab12Cd34E"
}

# More cases.

resource "aws_cognito_user_pool_client" "legacy" {
  name                          = "legacy"
  user_pool_id                  = "eu-west-1_Ab12Cd34E"
  prevent_user_existence_errors = "LEGACY" # want user-existence-errors
}

resource "aws_cognito_user_pool_client" "enabled" {
  name                          = "enabled"
  user_pool_id                  = "eu-west-1_Ab12Cd34E"
  prevent_user_existence_errors = "ENABLED"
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
  name                          = "unknown"
  user_pool_id                  = "eu-west-1_Ab12Cd34E"
  prevent_user_existence_errors = terraform_data.later.id
}

resource "terraform_data" "later" {}
