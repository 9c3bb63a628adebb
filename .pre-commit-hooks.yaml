- id: cognito-lint
  name: Lint Cognito app clients
  description: Reports what Amazon Cognito would refuse in the app clients of Terraform source.
  language: golang
  entry: terraform-provider-cognito lint
  files: (\.(tf|tofu|tfvars)(\.json)?|\.cognito-lint\.hcl)$
  # A module is checked with the values that its callers give it, so the whole tree is read.
  pass_filenames: false
