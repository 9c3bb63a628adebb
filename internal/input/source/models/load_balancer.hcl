locals {
  has_balancer = var.create != false
  has_group    = local.has_balancer && var.create_security_group != false
  listeners    = local.has_balancer && var.listeners != null ? var.listeners : {}
  rules = merge([
    for listener_key, listener in local.listeners : {
      for key, rule in try(listener.rules, {}) : "${listener_key}/${key}" => { listener_key = listener_key, given = rule }
    }
  ]...)
}

resource "aws_lb" "this" {
  count           = local.has_balancer ? 1 : 0
  region          = var.region
  name            = var.name
  name_prefix     = var.name_prefix
  security_groups = concat(aws_security_group.this[*].id, var.security_groups == null ? [] : var.security_groups)
}

resource "aws_security_group" "this" {
  count = local.has_group ? 1 : 0
}

resource "aws_vpc_security_group_egress_rule" "this" {
  for_each          = local.has_group && var.security_group_egress_rules != null ? var.security_group_egress_rules : {}
  security_group_id = aws_security_group.this[0].id
  ip_protocol       = try(each.value.ip_protocol, "tcp")
  from_port         = try(each.value.from_port, var.major >= 10 ? each.value.to_port : null, null)
  to_port           = try(each.value.to_port, null)
  cidr_ipv4         = try(each.value.cidr_ipv4, null)
  cidr_ipv6         = try(each.value.cidr_ipv6, null)
  prefix_list_id    = try(each.value.prefix_list_id, null)
}

resource "aws_lb_listener" "this" {
  for_each          = local.listeners
  region            = var.region
  load_balancer_arn = aws_lb.this[0].arn
  protocol          = coalesce(try(each.value.protocol, null), var.default_protocol, "HTTP")
  default_action = [
    for action in ["authenticate_cognito", "jwt_validation"] :
    { type = replace(action, "_", "-"), (action) = each.value[action] } if try(each.value[action], null) != null
  ]
}

# Up to version 9, an action has its type and its settings side by side.
resource "aws_lb_listener_rule" "this" {
  for_each     = local.rules
  region       = var.region
  listener_arn = try(each.value.given.listener_arn, aws_lb_listener.this[each.value.listener_key].arn)
  action = flatten([
    for given in each.value.given.actions : [
      for action in ["authenticate_cognito", "jwt_validation"] :
      { type = replace(action, "_", "-"), (action) = var.major >= 10 ? given[action] : given }
      if var.major >= 10 ? try(given[action], null) != null : given.type == replace(action, "_", "-")
    ]
  ])
}

output "id" { value = try(aws_lb.this[0].id, null) }
output "arn" { value = try(aws_lb.this[0].arn, null) }
output "dns_name" { value = try(aws_lb.this[0].dns_name, null) }
output "listeners" { value = aws_lb_listener.this }
output "security_group_id" { value = try(aws_security_group.this[0].id, null) }
