resource "aws_cognito_user_pool_client" "web" {
  name            = "web"
  user_pool_id    = "eu-west-1_Ab12Cd34E"
  generate_secret = true # want client-replaced

  lifecycle {
    create_before_destroy = true
  }
}

# More cases.

resource "aws_cognito_user_pool_client" "renamed" {
  user_pool_id = "eu-west-1_Ab12Cd34E"
  name         = "another"
}

resource "aws_cognito_user_pool_client" "moving" {
  name         = "moving"
  user_pool_id = terraform_data.later.id # want client-replaced

  lifecycle {
    create_before_destroy = true
  }
}

resource "aws_cognito_user_pool_client" "new" {
  name            = "new"
  user_pool_id    = "eu-west-1_Ab12Cd34E"
  generate_secret = true
}

resource "terraform_data" "later" {}
