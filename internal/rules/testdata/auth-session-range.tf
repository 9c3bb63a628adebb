resource "aws_cognito_user_pool_client" "web" {
  name                  = "web"
  user_pool_id          = "eu-west-1_Ab12Cd34E"
  auth_session_validity = 30 # want auth-session-range
}

# More cases.

resource "aws_cognito_user_pool_client" "short" {
  name                  = "short"
  user_pool_id          = "eu-west-1_Ab12Cd34E"
  auth_session_validity = 2 # want auth-session-range
}

resource "aws_cognito_user_pool_client" "shortest" {
  name                  = "shortest"
  user_pool_id          = "eu-west-1_Ab12Cd34E"
  auth_session_validity = 3
}

resource "aws_cognito_user_pool_client" "longest" {
  name                  = "longest"
  user_pool_id          = "eu-west-1_Ab12Cd34E"
  auth_session_validity = 15
}

resource "aws_cognito_user_pool_client" "long" {
  name                  = "long"
  user_pool_id          = "eu-west-1_Ab12Cd34E"
  auth_session_validity = 16 # want auth-session-range
}

resource "aws_cognito_user_pool_client" "unknown" {
  name                  = "unknown"
  user_pool_id          = "eu-west-1_Ab12Cd34E"
  auth_session_validity = length(terraform_data.later.id)
}

resource "terraform_data" "later" {}
