resource "aws_cognito_user_pool_client" "web" {
  name             = "web"
  user_pool_id     = "eu-west-1_Ab12Cd34E"
  write_attributes = [] # want empty-list-means-default
}

# More cases.

resource "aws_cognito_user_pool_client" "read" {
  name            = "read"
  user_pool_id    = "eu-west-1_Ab12Cd34E"
  read_attributes = [] # want empty-list-means-default
}

resource "aws_cognito_user_pool_client" "flows" {
  name                = "flows"
  user_pool_id        = "eu-west-1_Ab12Cd34E"
  explicit_auth_flows = [] # want empty-list-means-default
}

resource "aws_cognito_user_pool_client" "means_none" {
  name                         = "means-none"
  user_pool_id                 = "eu-west-1_Ab12Cd34E"
  callback_urls                = []
  supported_identity_providers = []
}

resource "aws_cognito_user_pool_client" "unknown" {
  name            = "unknown"
  user_pool_id    = "eu-west-1_Ab12Cd34E"
  read_attributes = split(",", terraform_data.later.id)
}

resource "terraform_data" "later" {}
