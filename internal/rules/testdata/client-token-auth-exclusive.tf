resource "aws_cognito_user_pool_client" "worker" {
  name                = "worker"
  user_pool_id        = "eu-west-1_Ab12Cd34E"
  generate_secret     = true
  explicit_auth_flows = ["ALLOW_CLIENT_TOKEN_AUTH", "ALLOW_REFRESH_TOKEN_AUTH"] # want client-token-auth-exclusive
}

# More cases.

resource "aws_cognito_user_pool_client" "alone" {
  name                = "alone"
  user_pool_id        = "eu-west-1_Ab12Cd34E"
  generate_secret     = true
  explicit_auth_flows = ["ALLOW_CLIENT_TOKEN_AUTH"]
}

resource "aws_cognito_user_pool_client" "unknown" {
  name                = "unknown"
  user_pool_id        = "eu-west-1_Ab12Cd34E"
  generate_secret     = true
  explicit_auth_flows = ["ALLOW_CLIENT_TOKEN_AUTH", terraform_data.later.id]
}

resource "terraform_data" "later" {}
