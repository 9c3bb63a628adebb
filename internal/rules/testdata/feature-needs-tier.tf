resource "aws_cognito_user_pool" "main" {
  name           = "main"
  user_pool_tier = "LITE"
}

resource "aws_cognito_user_pool_client" "web" {
  name                = "web"
  user_pool_id        = aws_cognito_user_pool.main.id
  explicit_auth_flows = ["ALLOW_USER_AUTH"] # want feature-needs-tier
}

# More cases.

resource "aws_cognito_user_pool_client" "rotation" {
  name         = "rotation"
  user_pool_id = aws_cognito_user_pool.main.id

  refresh_token_rotation {
    feature = "ENABLED" # want feature-needs-tier:warning
  }
}

resource "aws_cognito_user_pool_client" "exchange" {
  name                = "exchange"
  user_pool_id        = aws_cognito_user_pool.main.id
  explicit_auth_flows = ["ALLOW_TOKEN_EXCHANGE_DELEGATION"] # want feature-needs-tier:warning
}

resource "aws_cognito_user_pool_client" "srp" {
  name                = "srp"
  user_pool_id        = aws_cognito_user_pool.main.id
  explicit_auth_flows = ["ALLOW_USER_SRP_AUTH"]
}

resource "aws_cognito_user_pool" "usual" {
  name = "usual"
}

resource "aws_cognito_user_pool_client" "default_tier" {
  name                = "default-tier"
  user_pool_id        = aws_cognito_user_pool.usual.id
  explicit_auth_flows = ["ALLOW_USER_AUTH"]
}

resource "aws_cognito_user_pool" "open" {
  name           = "open"
  user_pool_tier = terraform_data.later.id
}

resource "aws_cognito_user_pool_client" "unknown_tier" {
  name                = "unknown-tier"
  user_pool_id        = aws_cognito_user_pool.open.id
  explicit_auth_flows = ["ALLOW_USER_AUTH"]
}

resource "aws_cognito_user_pool_client" "managed_elsewhere" {
  name                = "managed-elsewhere"
  user_pool_id        = "eu-west-1_Ab12Cd34E"
  explicit_auth_flows = ["ALLOW_USER_AUTH"]
}

resource "terraform_data" "later" {}
