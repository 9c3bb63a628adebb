resource "aws_cognito_user_pool_client" "worker" {
  name                = "worker"
  user_pool_id        = "eu-west-1_Ab12Cd34E"
  explicit_auth_flows = ["ALLOW_CLIENT_TOKEN_AUTH"] # want client-token-auth-secret
}

# More cases.

resource "aws_cognito_user_pool_client" "generated" {
  name                = "generated"
  user_pool_id        = "eu-west-1_Ab12Cd34E"
  generate_secret     = true
  explicit_auth_flows = ["ALLOW_CLIENT_TOKEN_AUTH"]
}

resource "aws_cognito_user_pool_client" "unknown" {
  name                = "unknown"
  user_pool_id        = "eu-west-1_Ab12Cd34E"
  generate_secret     = terraform_data.later.id == ""
  explicit_auth_flows = ["ALLOW_CLIENT_TOKEN_AUTH"]
}

resource "terraform_data" "later" {}
