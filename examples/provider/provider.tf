terraform {
  required_providers {
    cognito = { source = "terraformprovidercognito/cognito" }
  }
}

provider "cognito" {}
