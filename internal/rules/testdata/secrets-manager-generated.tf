resource "cognito_user_pool_client" "server" {
  name                                   = "server"
  user_pool_id                           = "eu-west-1_Ab12Cd34E"
  publish_secrets_in_aws_secrets_manager = true # want secrets-manager-generated
}

# More cases.

resource "cognito_user_pool_client" "supplied" {
  name                                   = "supplied"
  user_pool_id                           = "eu-west-1_Ab12Cd34E"
  client_secret_wo                       = format("%024d", 0)
  client_secret_wo_version               = 1
  publish_secrets_in_aws_secrets_manager = true # want secrets-manager-generated
}

resource "cognito_user_pool_client" "generated" {
  name                                   = "generated"
  user_pool_id                           = "eu-west-1_Ab12Cd34E"
  generate_secret                        = true
  publish_secrets_in_aws_secrets_manager = true
}

resource "cognito_user_pool_client" "off" {
  name                                   = "off"
  user_pool_id                           = "eu-west-1_Ab12Cd34E"
  publish_secrets_in_aws_secrets_manager = false
}

resource "cognito_user_pool_client" "unknown" {
  name                                   = "unknown"
  user_pool_id                           = "eu-west-1_Ab12Cd34E"
  generate_secret                        = terraform_data.later.id == ""
  publish_secrets_in_aws_secrets_manager = true
}

resource "terraform_data" "later" {}
