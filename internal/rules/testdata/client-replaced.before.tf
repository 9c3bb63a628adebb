resource "aws_cognito_user_pool_client" "web" {
  name         = "web"
  user_pool_id = "eu-west-1_Ab12Cd34E"
}

# More cases.

resource "aws_cognito_user_pool_client" "renamed" {
  name         = "renamed"
  user_pool_id = "eu-west-1_Ab12Cd34E"
}

resource "aws_cognito_user_pool_client" "moving" {
  name         = "moving"
  user_pool_id = "eu-west-1_Ab12Cd34E"
}
