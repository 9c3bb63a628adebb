# aws_cognito_user_pool_client.web is gone. # want client-deleted

# More cases.

resource "aws_cognito_user_pool_client" "new_name" {
  user_pool_id = "eu-west-1_Ab12Cd34E"
  name         = "old-name"
}

moved {
  from = aws_cognito_user_pool_client.old_name
  to   = aws_cognito_user_pool_client.new_name
}

removed {
  from = aws_cognito_user_pool_client.handed_over

  lifecycle {
    destroy = false
  }
}
