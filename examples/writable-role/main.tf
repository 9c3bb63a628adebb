# Any user can make themselves an administrator here. The README shows what the linter says.
resource "aws_cognito_user_pool_client" "web" {
  name         = "web"
  user_pool_id = aws_cognito_user_pool.main.id
}

resource "aws_cognito_user_pool" "main" {
  name                     = "main"
  auto_verified_attributes = ["email"]

  schema {
    name                = "role"
    attribute_data_type = "String"
    mutable             = true

    string_attribute_constraints {
      max_length = 20
    }
  }
}
