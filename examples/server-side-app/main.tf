# The server keeps a secret, so the client is confidential.

terraform {
  required_providers {
    cognito = { source = "terraformprovidercognito/cognito" }
  }
}

variable "user_pool_id" {
  type = string
}

resource "cognito_user_pool_client" "web" {
  name            = "server-side-app"
  user_pool_id    = var.user_pool_id
  generate_secret = true

  allowed_oauth_flows_user_pool_client = true
  allowed_oauth_flows                  = ["code"]
  allowed_oauth_scopes                 = ["openid", "email"]
  supported_identity_providers         = ["COGNITO"]
  callback_urls                        = ["https://www.example.com/callback"]
  logout_urls                          = ["https://www.example.com"]
  prevent_user_existence_errors        = "ENABLED"

  lifecycle {
    create_before_destroy = true
  }
}

output "client_secret" {
  value     = cognito_user_pool_client.web.client_secret
  sensitive = true
}
