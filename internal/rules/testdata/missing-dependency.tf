resource "aws_cognito_user_pool" "main" {
  name = "main"
}

resource "aws_cognito_identity_provider" "corp" {
  user_pool_id     = aws_cognito_user_pool.main.id
  provider_name    = "Corp"
  provider_type    = "SAML"
  provider_details = { MetadataURL = "https://idp.example.com/metadata" }
}

resource "aws_cognito_user_pool_client" "web" {
  name                         = "web"
  user_pool_id                 = aws_cognito_user_pool.main.id
  supported_identity_providers = ["Corp"] # want missing-dependency
}

# More cases.

resource "aws_cognito_user_pool_domain" "main" {
  domain       = "login-main"
  user_pool_id = aws_cognito_user_pool.main.id
}

resource "aws_cognito_resource_server" "orders" {
  identifier   = "orders"
  name         = "orders"
  user_pool_id = aws_cognito_user_pool.main.id

  scope {
    scope_name        = "read"
    scope_description = "Access"
  }

  scope {
    scope_name        = "write"
    scope_description = "Access"
  }
}

resource "aws_cognito_user_pool_client" "scopes" {
  name                                 = "scopes"
  user_pool_id                         = aws_cognito_user_pool.main.id
  generate_secret                      = true
  allowed_oauth_flows_user_pool_client = true
  allowed_oauth_flows                  = ["client_credentials"]
  allowed_oauth_scopes                 = ["orders/read", "orders/write"] # want missing-dependency
}

resource "aws_cognito_user_pool_client" "depends" {
  name                         = "depends"
  user_pool_id                 = aws_cognito_user_pool.main.id
  supported_identity_providers = ["Corp"]
  depends_on                   = [aws_cognito_identity_provider.corp]
}

resource "aws_cognito_user_pool_client" "by_reference" {
  name                                 = "by-reference"
  user_pool_id                         = aws_cognito_user_pool.main.id
  generate_secret                      = true
  allowed_oauth_flows_user_pool_client = true
  allowed_oauth_flows                  = ["client_credentials"]
  allowed_oauth_scopes                 = ["${aws_cognito_resource_server.orders.identifier}/read"]
}

resource "aws_cognito_user_pool_client" "through_the_pool_id" {
  name                                 = "through-the-pool-id"
  user_pool_id                         = aws_cognito_resource_server.orders.user_pool_id
  generate_secret                      = true
  allowed_oauth_flows_user_pool_client = true
  allowed_oauth_flows                  = ["client_credentials"]
  allowed_oauth_scopes                 = ["orders/read"]
}

locals {
  providers = [aws_cognito_identity_provider.corp.provider_name]
}

resource "aws_cognito_user_pool_client" "through_a_local" {
  name                         = "through-a-local"
  user_pool_id                 = aws_cognito_user_pool.main.id
  supported_identity_providers = local.providers
}

resource "aws_cognito_user_pool_client" "unknown" {
  name                         = "unknown"
  user_pool_id                 = aws_cognito_user_pool.main.id
  supported_identity_providers = [terraform_data.later.id]
}

resource "aws_cognito_user_pool_client" "managed_elsewhere" {
  name                         = "managed-elsewhere"
  user_pool_id                 = "eu-west-1_Ab12Cd34E"
  supported_identity_providers = ["Corp"]
}

resource "terraform_data" "later" {}
