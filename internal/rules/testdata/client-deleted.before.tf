resource "aws_cognito_user_pool_client" "web" {
  name         = "web"
  user_pool_id = "eu-west-1_Ab12Cd34E"
}

# More cases.

resource "aws_cognito_user_pool_client" "old_name" {
  name         = "old-name"
  user_pool_id = "eu-west-1_Ab12Cd34E"
}

resource "aws_cognito_user_pool_client" "handed_over" {
  name         = "handed-over"
  user_pool_id = "eu-west-1_Ab12Cd34E"
}
