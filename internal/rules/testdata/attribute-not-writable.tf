resource "aws_cognito_user_pool_client" "web" {
  name             = "web"
  user_pool_id     = "eu-west-1_Ab12Cd34E"
  write_attributes = ["email", "email_verified"] # want attribute-not-writable
}

# More cases.

resource "aws_cognito_user_pool_client" "phone" {
  name             = "phone"
  user_pool_id     = "eu-west-1_Ab12Cd34E"
  write_attributes = ["phone_number_verified"] # want attribute-not-writable
}

resource "aws_cognito_user_pool_client" "sub" {
  name             = "sub"
  user_pool_id     = "eu-west-1_Ab12Cd34E"
  write_attributes = ["sub"] # want attribute-not-writable:warning
}

resource "aws_cognito_user_pool_client" "readable" {
  name            = "readable"
  user_pool_id    = "eu-west-1_Ab12Cd34E"
  read_attributes = ["email_verified", "phone_number_verified", "sub"]
}

resource "aws_cognito_user_pool_client" "unknown" {
  name             = "unknown"
  user_pool_id     = "eu-west-1_Ab12Cd34E"
  write_attributes = [terraform_data.later.id]
}

resource "terraform_data" "later" {}
