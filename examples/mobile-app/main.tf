# A public client that returns to the app by its own scheme, and stays signed in for long.

terraform {
  required_providers {
    cognito = { source = "terraformprovidercognito/cognito" }
  }
}

variable "user_pool_id" {
  type = string
}

resource "cognito_user_pool_client" "mobile" {
  name         = "mobile-app"
  user_pool_id = var.user_pool_id

  allowed_oauth_flows_user_pool_client = true
  allowed_oauth_flows                  = ["code"]
  allowed_oauth_scopes                 = ["openid", "email"]
  supported_identity_providers         = ["COGNITO"]
  callback_urls                        = ["com.example.app://callback"]
  logout_urls                          = ["com.example.app://signed-out"]
  prevent_user_existence_errors        = "ENABLED"

  explicit_auth_flows    = ["ALLOW_USER_SRP_AUTH"]
  refresh_token_validity = 90

  refresh_token_rotation {
    feature                    = "ENABLED"
    retry_grace_period_seconds = 10
  }
}
