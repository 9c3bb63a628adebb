resource "aws_cognito_user_pool_client" "web" {
  name                    = "web"
  user_pool_id            = "eu-west-1_Ab12Cd34E"
  enable_token_revocation = false # want revocation-disabled
}

# More cases.

resource "aws_cognito_user_pool_client" "unset" {
  name         = "unset"
  user_pool_id = "eu-west-1_Ab12Cd34E"
}

resource "aws_cognito_user_pool_client" "unknown" {
  name                    = "unknown"
  user_pool_id            = "eu-west-1_Ab12Cd34E"
  enable_token_revocation = terraform_data.later.id == ""
}

resource "terraform_data" "later" {}
