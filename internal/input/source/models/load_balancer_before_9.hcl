locals {
  has_balancer = var.create_lb != false
  listeners    = local.has_balancer && var.https_listeners != null ? var.https_listeners : []
  rules        = local.has_balancer && var.https_listener_rules != null ? var.https_listener_rules : []
}

resource "aws_lb" "this" {
  count           = local.has_balancer ? 1 : 0
  name            = var.name
  name_prefix     = var.name_prefix
  security_groups = var.major < 8 || var.create_security_group == false ? var.security_groups : local.unknown
}

resource "aws_lb_listener" "frontend_https" {
  count             = length(local.listeners)
  load_balancer_arn = aws_lb.this[0].arn
  protocol          = try(local.listeners[count.index].protocol, "HTTPS")
  default_action = {
    type                 = try(local.listeners[count.index].action_type, "forward")
    authenticate_cognito = try(local.listeners[count.index].authenticate_cognito, null)
  }
}

resource "aws_lb_listener_rule" "https_listener_rule" {
  count        = length(local.rules)
  listener_arn = aws_lb_listener.frontend_https[try(local.rules[count.index].https_listener_index, count.index)].arn
  action = [
    for given in local.rules[count.index].actions :
    { type = given.type, authenticate_cognito = given } if given.type == "authenticate-cognito"
  ]
}

output "lb_id" { value = try(aws_lb.this[0].id, "") }
output "lb_arn" { value = try(aws_lb.this[0].arn, "") }
output "lb_dns_name" { value = try(aws_lb.this[0].dns_name, "") }
output "https_listener_arns" { value = aws_lb_listener.frontend_https[*].arn }
