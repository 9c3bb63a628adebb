package source

import (
	"testing"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/load"
)

func TestTheNewestAllowedReleaseChoosesTheModel(t *testing.T) {
	const balancer = "terraform-aws-modules/alb/aws"
	for _, c := range []struct{ source, constraint, want string }{
		{balancer, "", "load_balancer.hcl 10"},
		{balancer, ">= 6", "load_balancer.hcl 10"},
		{balancer, "~> 9.1", "load_balancer.hcl 9"},
		{balancer, "8.7.0", "load_balancer_before_9.hcl 8"},
		{balancer, "~> 8.1.0", "load_balancer_before_9.hcl 8"},
		{balancer, "~> 5.0", ""},
		{balancer, "11.0.0", ""},
		{balancer + "//modules/lb_trust_store", "", ""},
		{"git::https://github.com/terraform-aws-modules/terraform-aws-lambda.git?ref=v7.2.0", "", "lambda.hcl 7"},
		{"github.com/terraform-aws-modules/terraform-aws-lambda?ref=main", "", ""},
		{"terraform-aws-modules/apigateway-v2/aws", "2.2.2", "http_api.hcl 2"},
		{"lgallard/cognito-user-pool/aws", "0.20.0", "pool.hcl 0"},
	} {
		got := ""
		if m := (Reader{Tree: load.NewTree(load.Options{})}).modelOf(c.source, c.constraint); m != nil && m.Module.Problems == nil {
			got = m.Module.Dir + " " + m.Facts["major"].Text()
		}
		if got != c.want {
			t.Errorf("%s %s has the model %q, want %q", c.source, c.constraint, got, c.want)
		}
	}
}
