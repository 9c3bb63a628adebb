resource "aws_cognito_user_pool" "main" {
  name = "main"

  schema {
    name                = "email"
    attribute_data_type = "String"
    required            = true
  }

  schema {
    name                = "name"
    attribute_data_type = "String"
    required            = true
  }
}

resource "aws_cognito_user_pool_client" "web" {
  name             = "web"
  user_pool_id     = aws_cognito_user_pool.main.id
  write_attributes = ["name", "locale"] # want required-attribute-not-writable
}

# More cases.

resource "aws_cognito_user_pool_client" "complete" {
  name             = "complete"
  user_pool_id     = aws_cognito_user_pool.main.id
  write_attributes = ["email", "name"]
}

resource "aws_cognito_user_pool_client" "by_profile" {
  name             = "by-profile"
  user_pool_id     = aws_cognito_user_pool.main.id
  write_attributes = ["email", "oidc:profile"]
}

resource "aws_cognito_user_pool_client" "unset" {
  name         = "unset"
  user_pool_id = aws_cognito_user_pool.main.id
}

resource "aws_cognito_user_pool_client" "unknown" {
  name             = "unknown"
  user_pool_id     = aws_cognito_user_pool.main.id
  write_attributes = ["name", terraform_data.later.id]
}

resource "aws_cognito_user_pool_client" "managed_elsewhere" {
  name             = "managed-elsewhere"
  user_pool_id     = "eu-west-1_Ab12Cd34E"
  write_attributes = ["name"]
}

resource "terraform_data" "later" {}
