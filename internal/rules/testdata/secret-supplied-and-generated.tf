resource "cognito_user_pool_client" "server" {
  name                     = "server"
  user_pool_id             = "eu-west-1_Ab12Cd34E"
  generate_secret          = true # want secret-supplied-and-generated
  client_secret_wo         = format("%024d", 0)
  client_secret_wo_version = 1
}

# More cases.

resource "cognito_user_pool_client" "supplied" {
  name                     = "supplied"
  user_pool_id             = "eu-west-1_Ab12Cd34E"
  generate_secret          = false
  client_secret_wo         = format("%024d", 0)
  client_secret_wo_version = 1
}

resource "cognito_user_pool_client" "unknown" {
  name                     = "unknown"
  user_pool_id             = "eu-west-1_Ab12Cd34E"
  generate_secret          = terraform_data.later.id == ""
  client_secret_wo         = format("%024d", 0)
  client_secret_wo_version = 1
}

resource "terraform_data" "later" {}
