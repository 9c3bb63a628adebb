package eval

import (
	"strings"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/load"
)

// ProviderSetting evaluates an argument of the provider block that an instance uses. It is nil if that is unclear.
func (i *Instance) ProviderSetting(name string) *value.Value {
	provider, _, _ := strings.Cut(i.Block.Labels[0], "_")
	if chosen := i.Block.Body.Attributes["provider"]; chosen != nil {
		provider = providerName(chosen.Expr)
	}
	for s := i.scope; s != nil && provider != ""; s = s.parent {
		for _, block := range s.Module.Others {
			isProvider := block.Type == "provider" && len(block.Labels) == 1
			if isProvider && provider == strings.TrimSuffix(block.Labels[0]+"."+load.Constant(block.Body, "alias"), ".") {
				return s.readPart(s.context().In("the provider block"), block.Body, name)
			}
		}
		if s.Call != nil && s.Call.Body.Attributes["providers"] != nil {
			provider = passedProvider(s.Call.Body.Attributes["providers"], provider)
		}
	}
	return nil
}

// providerName reads "aws" or "aws.us". It is "" for anything else, such as OpenTofu's aws.by_region[each.key].
func providerName(expression hcl.Expression) string {
	traversal, _ := hcl.AbsTraversalForExpr(expression)
	names := load.Names(traversal)
	if len(names) < len(traversal) {
		return ""
	}
	return strings.Join(names, ".")
}

// passedProvider finds the caller's name for a module's provider in `providers = { aws = aws.us }`, or is "".
func passedProvider(providers *hclsyntax.Attribute, inModule string) string {
	pairs, _ := hcl.ExprMap(providers.Expr)
	for _, pair := range pairs {
		if providerName(pair.Key) == inModule {
			return providerName(pair.Value)
		}
	}
	return ""
}
