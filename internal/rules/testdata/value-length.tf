resource "aws_cognito_user_pool_client" "web" {
  name                                 = "web"
  user_pool_id                         = "eu-west-1_Ab12Cd34E"
  allowed_oauth_flows_user_pool_client = true
  allowed_oauth_flows                  = ["code"]
  allowed_oauth_scopes                 = ["openid"]
  callback_urls                        = ["https://app.example.com/callback"]
  supported_identity_providers         = ["CorporateDirectoryOfTheEuropeanOffices"] # want value-length
}

# More cases.

resource "aws_cognito_user_pool_client" "long_name" {
  user_pool_id = "eu-west-1_Ab12Cd34E"
  name         = format("%0129d", 0) # want value-length
}

resource "aws_cognito_user_pool_client" "longest_name" {
  user_pool_id = "eu-west-1_Ab12Cd34E"
  name         = format("%0128d", 0)
}

resource "aws_cognito_user_pool_client" "empty_name" {
  user_pool_id = "eu-west-1_Ab12Cd34E"
  name         = "" # want value-length
}

resource "aws_cognito_user_pool_client" "long_url" {
  name                                 = "long-url"
  user_pool_id                         = "eu-west-1_Ab12Cd34E"
  allowed_oauth_flows_user_pool_client = true
  allowed_oauth_flows                  = ["code"]
  allowed_oauth_scopes                 = ["openid"]
  supported_identity_providers         = ["COGNITO"]
  callback_urls                        = [format("https://app.example.com/%01001d", 0)] # want value-length
}

resource "aws_cognito_user_pool_client" "longest_url" {
  name                                 = "longest-url"
  user_pool_id                         = "eu-west-1_Ab12Cd34E"
  allowed_oauth_flows_user_pool_client = true
  allowed_oauth_flows                  = ["code"]
  allowed_oauth_scopes                 = ["openid"]
  supported_identity_providers         = ["COGNITO"]
  callback_urls                        = [format("https://app.example.com/%01000d", 0)]
}

resource "aws_cognito_user_pool_client" "empty_url" {
  name                                 = "empty-url"
  user_pool_id                         = "eu-west-1_Ab12Cd34E"
  allowed_oauth_flows_user_pool_client = true
  allowed_oauth_flows                  = ["code"]
  allowed_oauth_scopes                 = ["openid"]
  callback_urls                        = ["https://app.example.com/callback"]
  supported_identity_providers         = ["COGNITO"]
  logout_urls                          = [""] # want value-length
}

resource "aws_cognito_user_pool_client" "long_provider" {
  name                         = "long-provider"
  user_pool_id                 = "eu-west-1_Ab12Cd34E"
  supported_identity_providers = [format("%033d", 0)] # want value-length
}

resource "aws_cognito_user_pool_client" "characters_not_bytes" {
  name                         = "characters-not-bytes"
  user_pool_id                 = "eu-west-1_Ab12Cd34E"
  supported_identity_providers = [replace(format("%032d", 0), "0", "é")]
}

resource "aws_cognito_user_pool_client" "long_scope" {
  name                                 = "long-scope"
  user_pool_id                         = "eu-west-1_Ab12Cd34E"
  generate_secret                      = true
  allowed_oauth_flows_user_pool_client = true
  allowed_oauth_flows                  = ["client_credentials"]
  allowed_oauth_scopes                 = [format("orders/%0250d", 0)] # want value-length
}

resource "aws_cognito_user_pool_client" "longest_scope" {
  name                                 = "longest-scope"
  user_pool_id                         = "eu-west-1_Ab12Cd34E"
  generate_secret                      = true
  allowed_oauth_flows_user_pool_client = true
  allowed_oauth_flows                  = ["client_credentials"]
  allowed_oauth_scopes                 = [format("orders/%0249d", 0)]
}

resource "aws_cognito_user_pool_client" "unknown" {
  user_pool_id = "eu-west-1_Ab12Cd34E"
  name         = terraform_data.later.id
}

resource "terraform_data" "later" {}
