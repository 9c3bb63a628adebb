# A service that calls an API as itself. The pool needs a resource server "orders" with the scope "read".

terraform {
  required_providers {
    cognito = { source = "terraformprovidercognito/cognito" }
  }
}

variable "user_pool_id" {
  type = string
}

resource "cognito_user_pool_client" "worker" {
  name            = "order-worker"
  user_pool_id    = var.user_pool_id
  generate_secret = true

  allowed_oauth_flows_user_pool_client = true
  allowed_oauth_flows                  = ["client_credentials"]
  allowed_oauth_scopes                 = ["orders/read"]

  publish_secrets_in_aws_secrets_manager = true
}

output "secret_arn" {
  value = cognito_user_pool_client.worker.client_secret_arn
}
