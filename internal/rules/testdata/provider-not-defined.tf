resource "aws_cognito_user_pool" "main" {
  name = "main"
}

resource "aws_cognito_user_pool_client" "web" {
  name                         = "web"
  user_pool_id                 = aws_cognito_user_pool.main.id
  supported_identity_providers = ["COGNITO", "Google"] # want provider-not-defined
}

# More cases.

resource "aws_cognito_identity_provider" "corp" {
  user_pool_id     = aws_cognito_user_pool.main.id
  provider_name    = "Corp"
  provider_type    = "SAML"
  provider_details = { MetadataURL = "https://idp.example.com/metadata" }
}

resource "aws_cognito_user_pool_client" "wrong_case" {
  name                         = "wrong-case"
  user_pool_id                 = aws_cognito_user_pool.main.id
  supported_identity_providers = ["corp"] # want provider-not-defined
}

resource "aws_cognito_user_pool_client" "own_directory_misspelt" {
  name                         = "own-directory-misspelt"
  user_pool_id                 = aws_cognito_user_pool.main.id
  supported_identity_providers = ["Cognito"] # want provider-not-defined
}

resource "aws_cognito_user_pool_client" "defined" {
  name                         = "defined"
  user_pool_id                 = aws_cognito_user_pool.main.id
  supported_identity_providers = [aws_cognito_identity_provider.corp.provider_name]
}

resource "aws_cognito_user_pool_client" "unknown" {
  name                         = "unknown"
  user_pool_id                 = aws_cognito_user_pool.main.id
  supported_identity_providers = [terraform_data.later.id]
}

resource "aws_cognito_user_pool_client" "managed_elsewhere" {
  name                         = "managed-elsewhere"
  user_pool_id                 = "eu-west-1_Ab12Cd34E"
  supported_identity_providers = ["Corp"]
}

resource "terraform_data" "later" {}
