resource "aws_cognito_user_pool_client" "web" {
  name                = "web"
  user_pool_id        = "eu-west-1_Ab12Cd34E"
  explicit_auth_flows = ["ALLOW_USER_SRP_AUTH", "ALLOW_REFRESH_TOKEN_AUTH"] # want rotation-refresh-flow

  refresh_token_rotation {
    feature = "ENABLED"
  }
}

# More cases.

resource "aws_cognito_user_pool_client" "disabled" {
  name                = "disabled"
  user_pool_id        = "eu-west-1_Ab12Cd34E"
  explicit_auth_flows = ["ALLOW_REFRESH_TOKEN_AUTH"]

  refresh_token_rotation {
    feature = "DISABLED"
  }
}

resource "aws_cognito_user_pool_client" "no_flows" {
  name         = "no-flows"
  user_pool_id = "eu-west-1_Ab12Cd34E"

  refresh_token_rotation {
    feature = "ENABLED"
  }
}

resource "aws_cognito_user_pool_client" "legacy_flow" {
  name                    = "legacy-flow"
  user_pool_id            = "eu-west-1_Ab12Cd34E"
  explicit_auth_flows     = ["USER_PASSWORD_AUTH"]
  enable_token_revocation = false

  refresh_token_rotation {
    feature = "ENABLED"
  }
}

resource "aws_cognito_user_pool_client" "unknown" {
  name                = "unknown"
  user_pool_id        = "eu-west-1_Ab12Cd34E"
  explicit_auth_flows = ["ALLOW_REFRESH_TOKEN_AUTH"]

  refresh_token_rotation {
    feature = terraform_data.later.id
  }
}

resource "terraform_data" "later" {}
