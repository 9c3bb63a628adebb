resource "aws_cognito_user_pool" "main" {
  name = "main"
}

resource "aws_cognito_identity_provider" "corp" {
  user_pool_id      = aws_cognito_user_pool.main.id
  provider_name     = "Corp"
  provider_type     = "SAML"
  provider_details  = { MetadataURL = "https://idp.example.com/metadata" }
  attribute_mapping = { email = "mail", name = "displayName", email_verified = "verified", username = "id" }
}

resource "aws_cognito_user_pool_client" "web" {
  name                         = "web"
  user_pool_id                 = aws_cognito_user_pool.main.id
  supported_identity_providers = [aws_cognito_identity_provider.corp.provider_name]
  write_attributes             = ["email"] # want mapped-attribute-not-writable
}

# More cases.

resource "aws_cognito_user_pool_client" "writable" {
  name                         = "writable"
  user_pool_id                 = aws_cognito_user_pool.main.id
  supported_identity_providers = [aws_cognito_identity_provider.corp.provider_name]
  write_attributes             = ["email", "name"]
}

resource "aws_cognito_user_pool_client" "unset" {
  name                         = "unset"
  user_pool_id                 = aws_cognito_user_pool.main.id
  supported_identity_providers = [aws_cognito_identity_provider.corp.provider_name]
}

resource "aws_cognito_user_pool_client" "other_provider" {
  name                         = "other-provider"
  user_pool_id                 = aws_cognito_user_pool.main.id
  supported_identity_providers = ["COGNITO"]
  write_attributes             = ["email"]
}

resource "aws_cognito_user_pool_client" "unknown" {
  name                         = "unknown"
  user_pool_id                 = aws_cognito_user_pool.main.id
  supported_identity_providers = [aws_cognito_identity_provider.corp.provider_name]
  write_attributes             = [terraform_data.later.id]
}

resource "aws_cognito_user_pool_client" "managed_elsewhere" {
  name                         = "managed-elsewhere"
  user_pool_id                 = "eu-west-1_Ab12Cd34E"
  supported_identity_providers = ["Corp"]
  write_attributes             = ["email"]
}

resource "terraform_data" "later" {}
