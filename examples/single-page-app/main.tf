# A browser cannot keep a secret, so the client is public. The app must use PKCE.

terraform {
  required_providers {
    cognito = { source = "terraformprovidercognito/cognito" }
  }
}

variable "user_pool_id" {
  type = string
}

resource "cognito_user_pool_client" "spa" {
  name         = "single-page-app"
  user_pool_id = var.user_pool_id

  allowed_oauth_flows_user_pool_client = true
  allowed_oauth_flows                  = ["code"]
  allowed_oauth_scopes                 = ["openid", "email"]
  supported_identity_providers         = ["COGNITO"]
  callback_urls                        = ["https://app.example.com/callback"]
  logout_urls                          = ["https://app.example.com"]
  prevent_user_existence_errors        = "ENABLED"

  access_token_validity  = 15
  id_token_validity      = 15
  refresh_token_validity = 1

  token_validity_units {
    access_token = "minutes"
    id_token     = "minutes"
  }

  refresh_token_rotation {
    feature                    = "ENABLED"
    retry_grace_period_seconds = 10
  }
}
