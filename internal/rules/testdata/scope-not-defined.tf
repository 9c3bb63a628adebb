resource "aws_cognito_user_pool" "main" {
  name = "main"
}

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
}

resource "aws_cognito_user_pool_client" "worker" {
  name                                 = "worker"
  user_pool_id                         = aws_cognito_user_pool.main.id
  generate_secret                      = true
  allowed_oauth_flows_user_pool_client = true
  allowed_oauth_flows                  = ["client_credentials"]
  allowed_oauth_scopes                 = ["orders/write"] # want scope-not-defined
  depends_on                           = [aws_cognito_resource_server.orders]
}

# More cases.

resource "aws_cognito_user_pool_client" "no_server" {
  name                                 = "no-server"
  user_pool_id                         = aws_cognito_user_pool.main.id
  generate_secret                      = true
  allowed_oauth_flows_user_pool_client = true
  allowed_oauth_flows                  = ["client_credentials"]
  allowed_oauth_scopes                 = ["billing/read"] # want scope-not-defined
}

resource "aws_cognito_user_pool_client" "defined" {
  name                                 = "defined"
  user_pool_id                         = aws_cognito_user_pool.main.id
  generate_secret                      = true
  allowed_oauth_flows_user_pool_client = true
  allowed_oauth_flows                  = ["client_credentials"]
  allowed_oauth_scopes                 = ["orders/read"]
  depends_on                           = [aws_cognito_resource_server.orders]
}

resource "aws_cognito_user_pool_client" "by_reference" {
  name                                 = "by-reference"
  user_pool_id                         = aws_cognito_user_pool.main.id
  generate_secret                      = true
  allowed_oauth_flows_user_pool_client = true
  allowed_oauth_flows                  = ["client_credentials"]
  allowed_oauth_scopes                 = aws_cognito_resource_server.orders.scope_identifiers
}

resource "aws_cognito_user_pool" "other" {
  name = "other"
}

resource "aws_cognito_user_pool_domain" "other" {
  domain       = "login-other"
  user_pool_id = aws_cognito_user_pool.other.id
}

resource "aws_cognito_user_pool_client" "in_another_pool" {
  name                                 = "in-another-pool"
  user_pool_id                         = aws_cognito_user_pool.other.id
  generate_secret                      = true
  allowed_oauth_flows_user_pool_client = true
  allowed_oauth_flows                  = ["client_credentials"]
  allowed_oauth_scopes                 = ["orders/read"] # want scope-not-defined
}

resource "aws_cognito_user_pool" "open" {
  name = "open"
}

resource "aws_cognito_user_pool_domain" "open" {
  domain       = "login-open"
  user_pool_id = aws_cognito_user_pool.open.id
}

resource "aws_cognito_resource_server" "unnamed" {
  identifier   = terraform_data.later.id
  name         = "unnamed"
  user_pool_id = aws_cognito_user_pool.open.id

  scope {
    scope_name        = "read"
    scope_description = "Access"
  }
}

resource "aws_cognito_user_pool_client" "unknown_server" {
  name                                 = "unknown-server"
  user_pool_id                         = aws_cognito_user_pool.open.id
  generate_secret                      = true
  allowed_oauth_flows_user_pool_client = true
  allowed_oauth_flows                  = ["client_credentials"]
  allowed_oauth_scopes                 = ["orders/read"]
}

resource "aws_cognito_user_pool_client" "managed_elsewhere" {
  name                                 = "managed-elsewhere"
  user_pool_id                         = "eu-west-1_Ab12Cd34E"
  generate_secret                      = true
  allowed_oauth_flows_user_pool_client = true
  allowed_oauth_flows                  = ["client_credentials"]
  allowed_oauth_scopes                 = ["billing/read"]
}

resource "terraform_data" "later" {}
