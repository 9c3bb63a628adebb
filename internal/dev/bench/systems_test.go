//go:build linux

package bench

import (
	"fmt"
	"maps"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// product is a repository as teams lay it out: a root for sign-in, and for each service a client, a root that reads the
// first one's state, a function, a site and a workflow.
func product(services int) files {
	all := files{".git/HEAD": "", "infra/auth/main.tf": authRoot + numbered(services, clientOfService, "\n")}
	for _, stage := range []string{"dev", "prod"} {
		all["infra/auth/"+stage+".tfvars"] = `stage = "` + stage + `"`
	}
	for i := range services {
		for path, text := range service {
			number := strings.NewReplacer("NNN", strconv.Itoa(i))
			all[number.Replace(path)] = number.Replace(text)
		}
	}
	return all
}

// authRoot has one error, since the benchmarks expect a run to fail.
const authRoot = `terraform {
  backend "s3" {
    bucket = "state"
    key    = "auth.tfstate"
  }
}
variable "stage" { type = string }
resource "aws_cognito_user_pool" "main" { name = "shop-${var.stage}" }
resource "aws_cognito_user_pool_domain" "main" {
  domain       = "Shop-${var.stage}"
  user_pool_id = aws_cognito_user_pool.main.id
}
output "pool_id" { value = aws_cognito_user_pool.main.id }
output "pool_arn" { value = aws_cognito_user_pool.main.arn }
output "issuer" { value = "https://${aws_cognito_user_pool.main.endpoint}" }
`

const clientOfService = `resource "aws_cognito_user_pool_client" "siteNNN" {
  name                = "siteNNN"
  user_pool_id        = aws_cognito_user_pool.main.id
  explicit_auth_flows = ["ALLOW_USER_SRP_AUTH", "ALLOW_REFRESH_TOKEN_AUTH"]
}
output "clientNNN" { value = aws_cognito_user_pool_client.siteNNN.id }
`

var service = files{
	"infra/apiNNN/dev.tfvars": `stage = "dev"`, "infra/apiNNN/prod.tfvars": `stage = "prod"`,
	"infra/apiNNN/main.tf": `variable "stage" { type = string }
data "terraform_remote_state" "auth" {
  backend   = "s3"
  workspace = var.stage
  config    = { bucket = "state", key = "auth.tfstate" }
}
locals { auth = data.terraform_remote_state.auth.outputs }
resource "aws_iam_role" "api" {
  name               = "apiNNN-${var.stage}"
  assume_role_policy = "{}"
}
resource "aws_iam_role_policy" "api" {
  role   = aws_iam_role.api.name
  policy = jsonencode({ Statement = [{ Effect = "Allow", Action = "cognito-idp:AdminGetUser", Resource = local.auth.pool_arn }] })
}
resource "aws_lambda_function" "api" {
  function_name = "apiNNN-${var.stage}"
  role          = aws_iam_role.api.arn
  runtime       = "nodejs22.x"
  handler       = "index.handler"
  filename      = "../../services/apiNNN.zip"
  environment {
    variables = { POOL_ID = local.auth.pool_id, CLIENT_ID = local.auth.clientNNN }
  }
}
resource "aws_apigatewayv2_authorizer" "users" {
  api_id          = "a1b2c3"
  name            = "users"
  authorizer_type = "JWT"
  jwt_configuration {
    issuer   = local.auth.issuer
    audience = [local.auth.clientNNN]
  }
}
`,
	"services/apiNNN/package.json": `{}`,
	"services/apiNNN/index.js": `import { CognitoJwtVerifier } from "aws-jwt-verify";
import { AdminGetUserCommand, CognitoIdentityProviderClient } from "@aws-sdk/client-cognito-identity-provider";
const { POOL_ID, CLIENT_ID } = process.env;
const verifier = CognitoJwtVerifier.create({ userPoolId: POOL_ID, clientId: CLIENT_ID, tokenUse: "access" });
export const handler = async (event) => {
  const claims = await verifier.verify(event.headers.authorization);
  return new CognitoIdentityProviderClient({}).send(new AdminGetUserCommand({ UserPoolId: POOL_ID, Username: claims.sub }));
};
`,
	"apps/siteNNN/package.json": `{ "dependencies": { "aws-amplify": "^6.15.0", "vite": "^6.0.0" } }`,
	"apps/siteNNN/auth.js": `import { Amplify } from "aws-amplify";
import { signIn } from "aws-amplify/auth";
Amplify.configure({ Auth: { Cognito: { userPoolId: import.meta.env.VITE_POOL_ID, userPoolClientId: import.meta.env.VITE_CLIENT_ID } } });
export const enter = (username, password) => signIn({ username, password });
`,
	".github/workflows/siteNNN.yml": `jobs:
  build:
    steps:
      - working-directory: infra/auth
        run: |
          echo "VITE_POOL_ID=$(terraform output -raw pool_id)" >> "$GITHUB_ENV"
          echo "VITE_CLIENT_ID=$(terraform output -raw clientNNN)" >> "$GITHUB_ENV"
      - run: npm run build --prefix apps/siteNNN
`,
}

// These stand for the greater part of a repository, which has nothing to do with sign-in.
const (
	otherResource = `resource "aws_sqs_queue" "jobsNNN" {
  name                       = "jobsNNN-${var.stage}"
  visibility_timeout_seconds = 60
  tags                       = { Stage = var.stage }
}
`
	otherFunction = `export function totalNNN(lines) {
  return lines.filter((line) => line.count > NNN).reduce((sum, line) => sum + line.count * line.price, 0);
}
`
)

// BenchmarkAgainstTFLint is the headline: a whole repository, with its code.
func BenchmarkAgainstTFLint(b *testing.B) {
	const services, foundIssues = 5, 2
	tflint := os.Getenv("COGNITO_TEST_TFLINT")
	if tflint == "" {
		b.Skip("COGNITO_TEST_TFLINT does not name the binary. `make bench` installs it")
	}
	all := product(services)
	for i := range services {
		all[fmt.Sprintf("infra/api%d/queues.tf", i)] = numbered(20, otherResource, "")
		for _, folder := range []string{"services/api%d/orders", "apps/site%d/pages", "apps/site%d/parts"} {
			for j := range 15 {
				all[fmt.Sprintf(folder+"/file%d.js", i, j)] = numbered(25, otherFunction, "")
			}
		}
	}
	dir := all.save(b, ".")
	costs := measure(b, 11, buildLinter(b).on(dir), process{foundIssues, []string{tflint, "--recursive", "--chdir", dir}})
	b.ReportMetric(costs[0].seconds*1000, "ms")
	b.ReportMetric(costs[1].seconds, "s-for-tflint")
	b.ReportMetric(costs[1].seconds/costs[0].seconds, "times-faster")
}

// BenchmarkTenTimesTheServices finds work that grows faster than a repository does. Each shape leaves some files out.
func BenchmarkTenTimesTheServices(b *testing.B) {
	const few = 10
	lint := buildLinter(b)
	for name, leftOut := range map[string][]string{
		"all": nil, "roots": {"services/", "apps/", ".github/"}, "workflows": {"services/", "infra/api"},
		"code with no host": {"infra/api", ".github/"},
	} {
		b.Run(name, func(b *testing.B) {
			saved := func(services int) process {
				chosen := product(services)
				maps.DeleteFunc(chosen, func(path, _ string) bool {
					return slices.ContainsFunc(leftOut, func(start string) bool { return strings.HasPrefix(path, start) })
				})
				return lint.on(chosen.save(b, "."))
			}
			costs := measure(b, usualRuns, saved(few), saved(10*few))
			b.ReportMetric(costs[1].seconds, "s-for-100")
			b.ReportMetric(costs[1].seconds/costs[0].seconds, "times-time")
			b.ReportMetric(costs[1].cpuSeconds/costs[0].cpuSeconds, "times-cpu")
		})
	}
}
