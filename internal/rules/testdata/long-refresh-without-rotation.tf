resource "aws_cognito_user_pool_client" "mobile" {
  name                   = "mobile"
  user_pool_id           = "eu-west-1_Ab12Cd34E"
  refresh_token_validity = 365 # want long-refresh-without-rotation
}

# More cases.

resource "aws_cognito_user_pool_client" "just_over" {
  name                   = "just-over"
  user_pool_id           = "eu-west-1_Ab12Cd34E"
  refresh_token_validity = 31 # want long-refresh-without-rotation
}

resource "aws_cognito_user_pool_client" "default_length" {
  name                   = "default-length"
  user_pool_id           = "eu-west-1_Ab12Cd34E"
  refresh_token_validity = 30
}

resource "aws_cognito_user_pool_client" "rotated" {
  name                   = "rotated"
  user_pool_id           = "eu-west-1_Ab12Cd34E"
  refresh_token_validity = 365

  refresh_token_rotation {
    feature = "ENABLED"
  }
}

resource "aws_cognito_user_pool_client" "confidential" {
  name                   = "confidential"
  user_pool_id           = "eu-west-1_Ab12Cd34E"
  generate_secret        = true
  refresh_token_validity = 365
}

resource "aws_cognito_user_pool_client" "unknown" {
  name                   = "unknown"
  user_pool_id           = "eu-west-1_Ab12Cd34E"
  refresh_token_validity = length(terraform_data.later.id)
}

resource "terraform_data" "later" {}
