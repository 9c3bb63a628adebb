resource "cognito_user_pool_client" "web" {
  name         = "web"
  user_pool_id = "eu-west-1_Ab12Cd34E"
  ignore_rules = ["calback-https"] # want unknown-rule
}

# More cases.

resource "cognito_user_pool_client" "known" {
  name         = "known"
  user_pool_id = "eu-west-1_Ab12Cd34E"
  ignore_rules = ["callback-https"]
}

resource "cognito_user_pool_client" "unknown" {
  name         = "unknown"
  user_pool_id = "eu-west-1_Ab12Cd34E"
  ignore_rules = [terraform_data.later.id]
}

resource "terraform_data" "later" {}
