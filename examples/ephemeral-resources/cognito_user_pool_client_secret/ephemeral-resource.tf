ephemeral "cognito_user_pool_client_secret" "billing" {
  user_pool_id = var.user_pool_id
  client_id    = var.client_id
}

resource "aws_ssm_parameter" "secret" {
  name             = "/billing/client-secret"
  type             = "SecureString"
  value_wo         = ephemeral.cognito_user_pool_client_secret.billing.client_secret
  value_wo_version = 1
}
