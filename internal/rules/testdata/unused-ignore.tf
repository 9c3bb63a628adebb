resource "aws_cognito_user_pool_client" "web" {
  name         = "web"
  user_pool_id = "eu-west-1_Ab12Cd34E"
  # cognito-lint:ignore auth-session-range left over # want unused-ignore
  auth_session_validity = 5
}

# More cases.

# cognito-lint:ignore auth-session-range agreed with AWS support
resource "aws_cognito_user_pool_client" "used" {
  name                  = "used"
  user_pool_id          = "eu-west-1_Ab12Cd34E"
  auth_session_validity = 30
}

# cognito-lint:ignore auth-session-range a plan may raise it
resource "aws_cognito_user_pool_client" "unknown" {
  name                  = "unknown"
  user_pool_id          = "eu-west-1_Ab12Cd34E"
  auth_session_validity = length(terraform_data.later.id)
}

resource "terraform_data" "later" {}
