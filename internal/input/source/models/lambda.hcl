locals {
  has_function = var.create != false && var.create_function != false && var.create_layer != true
  has_role     = local.has_function && var.create_role != false
  is_zip       = var.package_type != "Image"
  triggers     = local.has_function && var.allowed_triggers != null ? var.allowed_triggers : {}
}

resource "aws_lambda_function" "this" {
  count         = local.has_function ? 1 : 0
  region        = var.region
  function_name = var.function_name
  role          = local.has_role ? aws_iam_role.lambda[0].arn : var.lambda_role
  handler       = local.is_zip ? var.handler : null
  runtime       = local.is_zip ? var.runtime : null
  filename      = var.local_existing_package
  image_uri     = var.image_uri
  image_config  = var.image_config_command == null ? null : { command = var.image_config_command }
  environment   = var.environment_variables == null ? null : { variables = var.environment_variables }
}

resource "aws_lambda_permission" "unqualified_alias_triggers" {
  for_each      = var.create_unqualified_alias_allowed_triggers == false ? {} : local.triggers
  region        = var.region
  function_name = aws_lambda_function.this[0].function_name
  action        = try(each.value.action, "lambda:InvokeFunction")
  principal     = try(each.value.principal, "${each.value.service}.amazonaws.com")
  source_arn    = try(each.value.source_arn, null)
}

resource "aws_lambda_permission" "current_version_triggers" {
  for_each      = var.create_current_version_allowed_triggers == false ? {} : local.triggers
  region        = var.region
  function_name = aws_lambda_function.this[0].function_name
  qualifier     = aws_lambda_function.this[0].version
  action        = try(each.value.action, "lambda:InvokeFunction")
  principal     = try(each.value.principal, "${each.value.service}.amazonaws.com")
  source_arn    = try(each.value.source_arn, null)
}

resource "aws_iam_role" "lambda" {
  count              = local.has_role ? 1 : 0
  name               = coalesce(var.role_name, var.function_name, "*")
  assume_role_policy = local.unknown
}

# These two stand for policies on logs and queues, which the rules ask about for other roles than a function's.
resource "aws_iam_role_policy_attachment" "logs" {
  count      = local.has_role && var.attach_cloudwatch_logs_policy != false ? 1 : 0
  role       = aws_iam_role.lambda[0].name
  policy_arn = "arn:aws:iam::aws:policy/service-role/AWSLambdaBasicExecutionRole"
}

resource "aws_iam_role_policy" "async" {
  count  = local.has_role && (var.attach_async_event_policy == true || var.attach_dead_letter_policy == true) ? 1 : 0
  role   = aws_iam_role.lambda[0].name
  policy = jsonencode({ Statement = [{ Effect = "Allow", Action = ["sns:Publish", "sqs:SendMessage"], Resource = local.unknown }] })
}

data "aws_iam_policy_document" "additional_inline" {
  count = local.has_role && var.attach_policy_statements == true ? 1 : 0
  statement = [
    for given in(var.policy_statements == null ? {} : var.policy_statements) :
    merge(given, { condition = [for one in try(given.condition, []) : one] })
  ]
}

resource "aws_iam_role_policy" "additional_inline" {
  count  = local.has_role && var.attach_policy_statements == true ? 1 : 0
  role   = aws_iam_role.lambda[0].name
  policy = data.aws_iam_policy_document.additional_inline[0].json
}

resource "aws_iam_role_policy" "additional_json" {
  count  = local.has_role && var.attach_policy_json == true ? 1 : 0
  role   = aws_iam_role.lambda[0].name
  policy = var.policy_json
}

resource "aws_iam_role_policy" "additional_jsons" {
  count  = local.has_role && var.attach_policy_jsons == true ? coalesce(var.number_of_policy_jsons, 0) : 0
  role   = aws_iam_role.lambda[0].name
  policy = var.policy_jsons[count.index]
}

resource "aws_iam_role_policy_attachment" "additional_one" {
  count      = local.has_role && var.attach_policy == true ? 1 : 0
  role       = aws_iam_role.lambda[0].name
  policy_arn = var.policy
}

resource "aws_iam_role_policy_attachment" "additional_many" {
  count      = local.has_role && var.attach_policies == true ? coalesce(var.number_of_policies, 0) : 0
  role       = aws_iam_role.lambda[0].name
  policy_arn = var.policies[count.index]
}

output "lambda_function_name" { value = try(aws_lambda_function.this[0].function_name, "") }
output "lambda_function_version" { value = try(aws_lambda_function.this[0].version, "") }
output "lambda_function_arn" { value = try(aws_lambda_function.this[0].arn, "") }
output "lambda_function_qualified_arn" { value = try(aws_lambda_function.this[0].qualified_arn, "") }
output "lambda_function_invoke_arn" { value = try(aws_lambda_function.this[0].invoke_arn, "") }
output "lambda_role_arn" { value = try(aws_iam_role.lambda[0].arn, "") }
output "lambda_role_name" { value = try(aws_iam_role.lambda[0].name, "") }

output "lambda_function_arn_static" {
  value = local.has_function ? "arn:${local.unknown}:lambda:${local.unknown}:function:${var.function_name}" : ""
}
