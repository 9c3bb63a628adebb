resource "cognito_user_pool_client" "worker" {
  name            = "worker"
  user_pool_id    = var.user_pool_id
  generate_secret = true
}

resource "cognito_user_pool_client_secret" "next" {
  user_pool_id = var.user_pool_id
  client_id    = cognito_user_pool_client.worker.id

  # Set to true in a later apply, once every application holds this secret.
  retire_older_secret = false
}
