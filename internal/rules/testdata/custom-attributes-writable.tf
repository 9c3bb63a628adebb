resource "aws_cognito_user_pool" "main" {
  name = "main"

  schema {
    name                = "role"
    attribute_data_type = "String"
    mutable             = true
  }
}

resource "aws_cognito_user_pool_client" "web" { # want custom-attributes-writable
  name         = "web"
  user_pool_id = aws_cognito_user_pool.main.id
}

# More cases.

resource "aws_cognito_user_pool_client" "listed" {
  name             = "listed"
  user_pool_id     = aws_cognito_user_pool.main.id
  write_attributes = ["email"]
}

resource "aws_cognito_user_pool" "plain" {
  name = "plain"
}

resource "aws_cognito_user_pool_client" "no_custom" {
  name         = "no-custom"
  user_pool_id = aws_cognito_user_pool.plain.id
}

resource "aws_cognito_user_pool_client" "unknown" {
  name             = "unknown"
  user_pool_id     = aws_cognito_user_pool.main.id
  write_attributes = [terraform_data.later.id]
}

resource "aws_cognito_user_pool_client" "managed_elsewhere" {
  name         = "managed-elsewhere"
  user_pool_id = "eu-west-1_Ab12Cd34E"
}

resource "terraform_data" "later" {}
