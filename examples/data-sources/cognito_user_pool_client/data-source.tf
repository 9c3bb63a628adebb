data "cognito_user_pool_client" "billing" {
  user_pool_id = var.user_pool_id
  name         = "billing"
}

output "billing_client_id" {
  value = data.cognito_user_pool_client.billing.client_id
}
