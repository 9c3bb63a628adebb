resource "aws_cognito_user_pool" "main" {
  name = "main"

  schema {
    name                = "tenant"
    attribute_data_type = "String"
  }
}

resource "aws_cognito_user_pool_client" "web" {
  name            = "web"
  user_pool_id    = aws_cognito_user_pool.main.id
  read_attributes = ["email", "custom:tennant"] # want attribute-not-in-schema
}

# More cases.

resource "aws_cognito_user_pool_client" "written" {
  name             = "written"
  user_pool_id     = aws_cognito_user_pool.main.id
  write_attributes = ["custom:role"] # want attribute-not-in-schema:warning
}

resource "aws_cognito_user_pool_client" "in_both" {
  name             = "in-both"
  user_pool_id     = aws_cognito_user_pool.main.id
  read_attributes  = ["custom:role"] # want attribute-not-in-schema
  write_attributes = ["custom:role"]
}

resource "aws_cognito_user_pool_client" "defined" {
  name            = "defined"
  user_pool_id    = aws_cognito_user_pool.main.id
  read_attributes = ["custom:tenant"]
}

resource "aws_cognito_user_pool" "open" {
  name = "open"

  schema {
    name                = terraform_data.later.id
    attribute_data_type = "String"
  }
}

resource "aws_cognito_user_pool_client" "unknown_schema" {
  name            = "unknown-schema"
  user_pool_id    = aws_cognito_user_pool.open.id
  read_attributes = ["custom:role"]
}

resource "aws_cognito_user_pool_client" "managed_elsewhere" {
  name            = "managed-elsewhere"
  user_pool_id    = "eu-west-1_Ab12Cd34E"
  read_attributes = ["custom:role"]
}

resource "terraform_data" "later" {}
