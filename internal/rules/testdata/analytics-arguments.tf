resource "aws_cognito_user_pool_client" "mobile" {
  name         = "mobile"
  user_pool_id = "eu-west-1_Ab12Cd34E"

  analytics_configuration {
    application_id = "0123abcd" # want analytics-arguments
    role_arn       = "arn:aws:iam::111122223333:role/analytics"
  }
}

# More cases.

resource "aws_cognito_user_pool_client" "both" {
  name         = "both"
  user_pool_id = "eu-west-1_Ab12Cd34E"

  analytics_configuration {
    application_arn = "arn:aws:mobiletargeting:eu-west-1:111122223333:apps/0123abcd" # want analytics-arguments
    application_id  = "0123abcd"
    role_arn        = "arn:aws:iam::111122223333:role/analytics"
    external_id     = "shop"
  }
}

resource "aws_cognito_user_pool_client" "neither" {
  name         = "neither"
  user_pool_id = "eu-west-1_Ab12Cd34E"

  analytics_configuration {
    user_data_shared = true # want analytics-arguments
  }
}

resource "aws_cognito_user_pool_client" "arn_and_role" {
  name         = "arn-and-role"
  user_pool_id = "eu-west-1_Ab12Cd34E"

  analytics_configuration {
    application_arn = "arn:aws:mobiletargeting:eu-west-1:111122223333:apps/0123abcd" # want analytics-arguments:warning
    role_arn        = "arn:aws:iam::111122223333:role/analytics"
  }
}

resource "aws_cognito_user_pool_client" "by_arn" {
  name         = "by-arn"
  user_pool_id = "eu-west-1_Ab12Cd34E"

  analytics_configuration {
    application_arn  = "arn:aws:mobiletargeting:eu-west-1:111122223333:apps/0123abcd"
    user_data_shared = true
  }
}

resource "aws_cognito_user_pool_client" "by_id" {
  name         = "by-id"
  user_pool_id = "eu-west-1_Ab12Cd34E"

  analytics_configuration {
    application_id = "0123abcd"
    role_arn       = "arn:aws:iam::111122223333:role/analytics"
    external_id    = "shop"
  }
}

resource "aws_cognito_user_pool_client" "unknown" {
  name         = "unknown"
  user_pool_id = "eu-west-1_Ab12Cd34E"

  analytics_configuration {
    application_id = "0123abcd"
    role_arn       = "arn:aws:iam::111122223333:role/analytics"
    external_id    = terraform_data.later.id
  }
}

resource "terraform_data" "later" {}
