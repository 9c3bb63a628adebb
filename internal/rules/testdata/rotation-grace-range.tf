resource "aws_cognito_user_pool_client" "web" {
  name         = "web"
  user_pool_id = "eu-west-1_Ab12Cd34E"

  refresh_token_rotation {
    feature                    = "ENABLED"
    retry_grace_period_seconds = 120 # want rotation-grace-range
  }
}

# More cases.

resource "aws_cognito_user_pool_client" "negative" {
  name         = "negative"
  user_pool_id = "eu-west-1_Ab12Cd34E"

  refresh_token_rotation {
    feature                    = "ENABLED"
    retry_grace_period_seconds = -1 # want rotation-grace-range
  }
}

resource "aws_cognito_user_pool_client" "shortest" {
  name         = "shortest"
  user_pool_id = "eu-west-1_Ab12Cd34E"

  refresh_token_rotation {
    feature                    = "ENABLED"
    retry_grace_period_seconds = 0
  }
}

resource "aws_cognito_user_pool_client" "longest" {
  name         = "longest"
  user_pool_id = "eu-west-1_Ab12Cd34E"

  refresh_token_rotation {
    feature                    = "ENABLED"
    retry_grace_period_seconds = 60
  }
}

resource "aws_cognito_user_pool_client" "long" {
  name         = "long"
  user_pool_id = "eu-west-1_Ab12Cd34E"

  refresh_token_rotation {
    feature                    = "ENABLED"
    retry_grace_period_seconds = 61 # want rotation-grace-range
  }
}

resource "aws_cognito_user_pool_client" "unknown" {
  name         = "unknown"
  user_pool_id = "eu-west-1_Ab12Cd34E"

  refresh_token_rotation {
    feature                    = "ENABLED"
    retry_grace_period_seconds = length(terraform_data.later.id)
  }
}

resource "terraform_data" "later" {}
