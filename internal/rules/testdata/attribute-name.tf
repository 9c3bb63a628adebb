resource "aws_cognito_user_pool_client" "web" {
  name            = "web"
  user_pool_id    = "eu-west-1_Ab12Cd34E"
  read_attributes = ["email", "tenant"] # want attribute-name
}

# More cases.

resource "aws_cognito_user_pool_client" "misspelt" {
  name             = "misspelt"
  user_pool_id     = "eu-west-1_Ab12Cd34E"
  write_attributes = ["phonenumber"] # want attribute-name
}

resource "aws_cognito_user_pool_client" "prefix_alone" {
  name            = "prefix-alone"
  user_pool_id    = "eu-west-1_Ab12Cd34E"
  read_attributes = ["custom:"] # want attribute-name
}

resource "aws_cognito_user_pool_client" "reserved" {
  name            = "reserved"
  user_pool_id    = "eu-west-1_Ab12Cd34E"
  read_attributes = ["identities"] # want attribute-name:warning
}

resource "aws_cognito_user_pool_client" "developer" {
  name            = "developer"
  user_pool_id    = "eu-west-1_Ab12Cd34E"
  read_attributes = ["dev:custom:score"] # want attribute-name:warning
}

resource "aws_cognito_user_pool_client" "named_well" {
  name            = "named-well"
  user_pool_id    = "eu-west-1_Ab12Cd34E"
  read_attributes = ["oidc:profile", "custom:tenant", "updated_at", "address"]
}

resource "aws_cognito_user_pool_client" "unknown" {
  name            = "unknown"
  user_pool_id    = "eu-west-1_Ab12Cd34E"
  read_attributes = [terraform_data.later.id]
}

resource "terraform_data" "later" {}
