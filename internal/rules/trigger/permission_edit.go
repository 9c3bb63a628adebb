package trigger

import (
	"fmt"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/view"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/address"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
)

const permissionType = "aws_lambda_permission"

// offerPermission writes the block only where it is sure to work: for a function of hashicorp/aws that stands in the
// pool's own module, where neither has count or for_each. Anywhere else the message describes it.
func offerPermission(f *analysis.Finding, trigger view.Trigger) {
	pool, function := trigger.Resource, trigger.Function
	poolModule, poolName, isOnePool := nameInModule(pool)
	functionModule, functionName, isOneFunction := nameInModule(function)
	if !isOnePool || !isOneFunction || poolModule != functionModule || pool.Graph() != function.Graph() ||
		function.Dialect != graph.AWS || trigger.Qualifier != nil || trigger.IsGuessed {
		return
	}
	// A permission is made in its function's account and region.
	var lines []string
	if provider := function.Provider(); provider != "" {
		lines = append(lines, "provider = "+provider)
	}
	if function.HasArgument(function.Kind.Region) {
		lines = append(lines, "region = "+functionName+".region")
	}
	lines = append(lines, fmt.Sprintf("action = %q", invoke), "function_name = "+functionName+".function_name",
		`principal = "cognito-idp.amazonaws.com"`, "source_arn = "+poolName+".arn")

	_, label, _ := strings.Cut(poolName, ".")
	label = pool.FreeName(permissionType, label+"_"+strings.Split(trigger.Path, ".")[1])
	block := fmt.Sprintf("resource %q %q {\n%s\n}", permissionType, label, strings.Join(lines, "\n"))
	f.Offer("Let Cognito invoke the function for this pool.",
		analysis.Edit{Operation: analysis.AddBeside, Field: pool.Whole(), Expression: block})
}

// nameInModule splits an address into the module's instance and the name by which that refers to the resource. It
// reports false for one with a key, or with no source at hand.
func nameInModule(r *graph.Resource) (module, name string, isSingle bool) {
	_, steps := address.Split(r.Address)
	if len(steps) != 2 || steps[1].Key != "" || r.IsUndecided || r.Declaration() == nil {
		return "", "", false
	}
	name = steps[0].Name + "." + steps[1].Name
	return strings.TrimSuffix(r.Address, name), name, true
}
