resource "aws_cognito_user_pool_client" "web" {
  name                                          = "web"
  user_pool_id                                  = "eu-west-1_Ab12Cd34E"
  enable_propagate_additional_user_context_data = true # want context-data-secret
}

# More cases.

resource "aws_cognito_user_pool_client" "generated" {
  name                                          = "generated"
  user_pool_id                                  = "eu-west-1_Ab12Cd34E"
  generate_secret                               = true
  enable_propagate_additional_user_context_data = true
}

resource "aws_cognito_user_pool_client" "off" {
  name                                          = "off"
  user_pool_id                                  = "eu-west-1_Ab12Cd34E"
  enable_propagate_additional_user_context_data = false
}

resource "aws_cognito_user_pool_client" "unknown" {
  name                                          = "unknown"
  user_pool_id                                  = "eu-west-1_Ab12Cd34E"
  enable_propagate_additional_user_context_data = terraform_data.later.id == ""
}

resource "terraform_data" "later" {}
