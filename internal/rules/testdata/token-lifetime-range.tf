resource "aws_cognito_user_pool_client" "web" {
  name                  = "web"
  user_pool_id          = "eu-west-1_Ab12Cd34E"
  access_token_validity = 60 # want token-lifetime-range
}

# More cases.

resource "aws_cognito_user_pool_client" "access_short" {
  name                  = "access-short"
  user_pool_id          = "eu-west-1_Ab12Cd34E"
  access_token_validity = 299 # want token-lifetime-range

  token_validity_units {
    access_token = "seconds"
  }
}

resource "aws_cognito_user_pool_client" "access_shortest" {
  name                  = "access-shortest"
  user_pool_id          = "eu-west-1_Ab12Cd34E"
  access_token_validity = 5

  token_validity_units {
    access_token = "minutes"
  }
}

resource "aws_cognito_user_pool_client" "access_longest" {
  name                  = "access-longest"
  user_pool_id          = "eu-west-1_Ab12Cd34E"
  access_token_validity = 86400

  token_validity_units {
    access_token = "seconds"
  }
}

resource "aws_cognito_user_pool_client" "access_long" {
  name                  = "access-long"
  user_pool_id          = "eu-west-1_Ab12Cd34E"
  access_token_validity = 1441 # want token-lifetime-range

  token_validity_units {
    access_token = "minutes"
  }
}

resource "aws_cognito_user_pool_client" "id_short" {
  name              = "id-short"
  user_pool_id      = "eu-west-1_Ab12Cd34E"
  id_token_validity = 4 # want token-lifetime-range

  token_validity_units {
    id_token = "minutes"
  }
}

resource "aws_cognito_user_pool_client" "id_shortest" {
  name              = "id-shortest"
  user_pool_id      = "eu-west-1_Ab12Cd34E"
  id_token_validity = 300

  token_validity_units {
    id_token = "seconds"
  }
}

resource "aws_cognito_user_pool_client" "id_longest" {
  name              = "id-longest"
  user_pool_id      = "eu-west-1_Ab12Cd34E"
  id_token_validity = 24
}

resource "aws_cognito_user_pool_client" "id_long" {
  name              = "id-long"
  user_pool_id      = "eu-west-1_Ab12Cd34E"
  id_token_validity = 25 # want token-lifetime-range
}

resource "aws_cognito_user_pool_client" "negative" {
  name              = "negative"
  user_pool_id      = "eu-west-1_Ab12Cd34E"
  id_token_validity = -1 # want token-lifetime-range
}

resource "aws_cognito_user_pool_client" "refresh_short" {
  name                   = "refresh-short"
  user_pool_id           = "eu-west-1_Ab12Cd34E"
  refresh_token_validity = 59 # want token-lifetime-range

  token_validity_units {
    refresh_token = "minutes"
  }
}

resource "aws_cognito_user_pool_client" "refresh_shortest" {
  name                   = "refresh-shortest"
  user_pool_id           = "eu-west-1_Ab12Cd34E"
  refresh_token_validity = 3600

  token_validity_units {
    refresh_token = "seconds"
  }
}

resource "aws_cognito_user_pool_client" "refresh_longest" {
  name                   = "refresh-longest"
  user_pool_id           = "eu-west-1_Ab12Cd34E"
  refresh_token_validity = 3650
}

resource "aws_cognito_user_pool_client" "refresh_long" {
  name                   = "refresh-long"
  user_pool_id           = "eu-west-1_Ab12Cd34E"
  refresh_token_validity = 3651 # want token-lifetime-range
}

resource "aws_cognito_user_pool_client" "refresh_zero" {
  name                   = "refresh-zero"
  user_pool_id           = "eu-west-1_Ab12Cd34E"
  refresh_token_validity = 0

  token_validity_units {
    refresh_token = "minutes"
  }
}

resource "aws_cognito_user_pool_client" "wraps_around" {
  name                  = "wraps-around"
  user_pool_id          = "eu-west-1_Ab12Cd34E"
  access_token_validity = 4294967297 # want token-lifetime-range
}

resource "aws_cognito_user_pool_client" "unit_alone" {
  name         = "unit-alone"
  user_pool_id = "eu-west-1_Ab12Cd34E"

  token_validity_units {
    access_token  = "days"
    refresh_token = "seconds"
  }
}

resource "aws_cognito_user_pool_client" "unknown_amount" {
  name                  = "unknown-amount"
  user_pool_id          = "eu-west-1_Ab12Cd34E"
  access_token_validity = length(terraform_data.later.id)
}

resource "aws_cognito_user_pool_client" "unknown_unit" {
  name                  = "unknown-unit"
  user_pool_id          = "eu-west-1_Ab12Cd34E"
  access_token_validity = 60

  token_validity_units {
    access_token = terraform_data.later.id
  }
}

resource "aws_cognito_user_pool_client" "fits_no_unit" {
  name                  = "fits-no-unit"
  user_pool_id          = "eu-west-1_Ab12Cd34E"
  access_token_validity = 86401 # want token-lifetime-range

  token_validity_units {
    access_token = terraform_data.later.id
  }
}

resource "terraform_data" "later" {}
