resource "aws_cognito_user_pool_client" "web" { # want replace-destroys-first
  name            = "web"
  user_pool_id    = "eu-west-1_Ab12Cd34E"
  generate_secret = true # want client-replaced
}

# More cases.

resource "aws_cognito_user_pool_client" "overlapping" {
  name            = "overlapping"
  user_pool_id    = "eu-west-1_Ab12Cd34E"
  generate_secret = true # want client-replaced

  lifecycle {
    create_before_destroy = true
  }
}
