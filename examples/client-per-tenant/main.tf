# Each tenant has its own client, so one tenant's tokens are no use at another's address.

terraform {
  required_providers {
    cognito = { source = "terraformprovidercognito/cognito" }
  }
}

variable "user_pool_id" {
  type = string
}

variable "tenants" {
  type    = set(string)
  default = ["north", "south"]
}

resource "cognito_user_pool_client" "tenant" {
  for_each = var.tenants

  name         = "tenant-${each.key}"
  user_pool_id = var.user_pool_id

  allowed_oauth_flows_user_pool_client = true
  allowed_oauth_flows                  = ["code"]
  allowed_oauth_scopes                 = ["openid", "email"]
  supported_identity_providers         = ["COGNITO"]
  callback_urls                        = ["https://${each.key}.example.com/callback"]
  logout_urls                          = ["https://${each.key}.example.com"]
  prevent_user_existence_errors        = "ENABLED"

  refresh_token_rotation {
    feature                    = "ENABLED"
    retry_grace_period_seconds = 10
  }
}

output "client_ids" {
  value = { for tenant, client in cognito_user_pool_client.tenant : tenant => client.id }
}
