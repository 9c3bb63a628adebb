resource "aws_cognito_user_pool_client" "web" {
  name                = "web"
  user_pool_id        = "eu-west-1_Ab12Cd34E"
  explicit_auth_flows = ["ALLOW_USER_PASSWORD_AUTH"] # want password-flow
}

# More cases.

resource "aws_cognito_user_pool_client" "legacy" {
  name                = "legacy"
  user_pool_id        = "eu-west-1_Ab12Cd34E"
  explicit_auth_flows = ["ADMIN_NO_SRP_AUTH"] # want password-flow
}

resource "aws_cognito_user_pool_client" "srp" {
  name                = "srp"
  user_pool_id        = "eu-west-1_Ab12Cd34E"
  explicit_auth_flows = ["ALLOW_USER_SRP_AUTH"]
}

resource "aws_cognito_user_pool_client" "unknown" {
  name                = "unknown"
  user_pool_id        = "eu-west-1_Ab12Cd34E"
  explicit_auth_flows = [terraform_data.later.id]
}

resource "terraform_data" "later" {}
