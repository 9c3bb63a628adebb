# Staff sign in through the company's own identity provider, and nobody through the pool's directory.

terraform {
  required_providers {
    cognito = { source = "terraformprovidercognito/cognito" }
  }
}

variable "user_pool_id" {
  type = string
}

variable "provider_name" {
  description = "Pass the provider resource's provider_name, so that the client waits for it."
  type        = string
  default     = "Corp"
}

resource "cognito_user_pool_client" "staff" {
  name            = "staff-portal"
  user_pool_id    = var.user_pool_id
  generate_secret = true

  allowed_oauth_flows_user_pool_client = true
  allowed_oauth_flows                  = ["code"]
  allowed_oauth_scopes                 = ["openid", "email", "profile"]
  supported_identity_providers         = [var.provider_name]
  callback_urls                        = ["https://staff.example.com/callback"]
  logout_urls                          = ["https://staff.example.com"]
  default_redirect_uri                 = "https://staff.example.com/callback"
  prevent_user_existence_errors        = "ENABLED"
}
