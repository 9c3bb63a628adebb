# From version 5 on, routes and authorizers have new inputs.
locals {
  has_api    = var.create != false && var.create_api_gateway != false
  has_routes = local.has_api && var.create_routes_and_integrations != false
  is_new     = var.major >= 5
  is_http    = !local.is_new || var.protocol_type != "WEBSOCKET"
  routes     = local.is_new ? var.routes : var.integrations
}

resource "aws_apigatewayv2_api" "this" {
  count              = local.has_api ? 1 : 0
  region             = var.region
  body               = local.is_http ? var.body : null
  cors_configuration = local.is_http ? var.cors_configuration : null
}

resource "aws_apigatewayv2_authorizer" "this" {
  for_each        = (local.is_new ? local.has_api : local.has_routes) && var.authorizers != null ? var.authorizers : {}
  region          = var.region
  api_id          = aws_apigatewayv2_api.this[0].id
  authorizer_type = try(each.value.authorizer_type, local.is_new ? "REQUEST" : null)
  jwt_configuration = local.is_new ? try(each.value.jwt_configuration, null) : {
    audience = try(each.value.audience, null)
    issuer   = try(each.value.issuer, null)
  }
}

resource "aws_apigatewayv2_integration" "this" {
  for_each        = local.has_routes && local.routes != null ? local.routes : {}
  region          = var.region
  integration_uri = local.is_new ? try(each.value.integration.uri, null) : try(each.value.lambda_arn, each.value.integration_uri, null)
}

resource "aws_apigatewayv2_route" "this" {
  for_each           = local.has_routes && local.routes != null ? local.routes : {}
  region             = var.region
  api_id             = aws_apigatewayv2_api.this[0].id
  route_key          = each.key
  target             = "integrations/${aws_apigatewayv2_integration.this[each.key].id}"
  authorization_type = try(each.value.authorization_type, local.is_new ? null : "NONE")
  authorizer_id      = try(aws_apigatewayv2_authorizer.this[each.value.authorizer_key].id, each.value.authorizer_id, null)
  authorization_scopes = try(
    local.is_new ? each.value.authorization_scopes : split(",", each.value.authorization_scopes), null
  )
}

output "api_id" { value = try(aws_apigatewayv2_api.this[0].id, null) }
output "authorizers" { value = aws_apigatewayv2_authorizer.this }
output "apigatewayv2_api_id" { value = try(aws_apigatewayv2_api.this[0].id, "") }
output "apigatewayv2_authorizer_id" { value = { for key, made in aws_apigatewayv2_authorizer.this : key => made.id } }
