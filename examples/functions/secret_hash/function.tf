data "cognito_user_pool_client" "billing" {
  user_pool_id = var.user_pool_id
  name         = "billing"
}

output "secret_hash" {
  value     = provider::cognito::secret_hash("smoke-test", data.cognito_user_pool_client.billing.id, data.cognito_user_pool_client.billing.client_secret)
  sensitive = true
}
