resource "aws_cognito_user_pool_client" "web" {
  name                   = "web"
  user_pool_id           = "eu-west-1_Ab12Cd34E"
  access_token_validity  = 12
  refresh_token_validity = 8 # want token-outlives-refresh

  token_validity_units {
    refresh_token = "hours"
  }
}

# More cases.

resource "aws_cognito_user_pool_client" "both" {
  name                   = "both"
  user_pool_id           = "eu-west-1_Ab12Cd34E"
  access_token_validity  = 2
  id_token_validity      = 2
  refresh_token_validity = 119 # want token-outlives-refresh

  token_validity_units {
    refresh_token = "minutes"
  }
}

resource "aws_cognito_user_pool_client" "equal" {
  name                   = "equal"
  user_pool_id           = "eu-west-1_Ab12Cd34E"
  id_token_validity      = 2
  refresh_token_validity = 120

  token_validity_units {
    refresh_token = "minutes"
  }
}

resource "aws_cognito_user_pool_client" "unknown" {
  name                   = "unknown"
  user_pool_id           = "eu-west-1_Ab12Cd34E"
  access_token_validity  = length(terraform_data.later.id)
  refresh_token_validity = 1

  token_validity_units {
    refresh_token = "hours"
  }
}

resource "terraform_data" "later" {}
