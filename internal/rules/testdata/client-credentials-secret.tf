resource "aws_cognito_user_pool_client" "worker" {
  name                                 = "worker"
  user_pool_id                         = "eu-west-1_Ab12Cd34E"
  allowed_oauth_flows_user_pool_client = true
  allowed_oauth_scopes                 = ["orders/read"]
  allowed_oauth_flows                  = ["client_credentials"] # want client-credentials-secret
}

# More cases.

resource "aws_cognito_user_pool_client" "refused_secret" {
  name                                 = "refused-secret"
  user_pool_id                         = "eu-west-1_Ab12Cd34E"
  allowed_oauth_flows_user_pool_client = true
  allowed_oauth_scopes                 = ["orders/read"]
  generate_secret                      = false
  allowed_oauth_flows                  = ["client_credentials"] # want client-credentials-secret
}

resource "aws_cognito_user_pool_client" "generated" {
  name                                 = "generated"
  user_pool_id                         = "eu-west-1_Ab12Cd34E"
  generate_secret                      = true
  allowed_oauth_flows_user_pool_client = true
  allowed_oauth_flows                  = ["client_credentials"]
  allowed_oauth_scopes                 = ["orders/read"]
}

resource "cognito_user_pool_client" "supplied" {
  name                                 = "supplied"
  user_pool_id                         = "eu-west-1_Ab12Cd34E"
  allowed_oauth_flows_user_pool_client = true
  allowed_oauth_flows                  = ["client_credentials"]
  allowed_oauth_scopes                 = ["orders/read"]
  client_secret_wo                     = format("%024d", 0)
  client_secret_wo_version             = 1
}

resource "aws_cognito_user_pool_client" "unknown" {
  name                                 = "unknown"
  user_pool_id                         = "eu-west-1_Ab12Cd34E"
  allowed_oauth_flows_user_pool_client = true
  allowed_oauth_flows                  = ["client_credentials"]
  allowed_oauth_scopes                 = ["orders/read"]
  generate_secret                      = terraform_data.later.id == ""
}

resource "terraform_data" "later" {}
