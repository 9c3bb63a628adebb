data "cognito_user_pool_clients" "all" {
  user_pool_id = var.user_pool_id
}

import {
  for_each = data.cognito_user_pool_clients.all.clients

  to = cognito_user_pool_client.existing[each.key]
  id = each.value.import_id
}

# Write out every setting before you apply: one that is left out is reset.
resource "cognito_user_pool_client" "existing" {
  for_each = data.cognito_user_pool_clients.all.clients

  name         = each.value.name
  user_pool_id = var.user_pool_id
}
