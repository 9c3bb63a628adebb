package source

import (
	"regexp"
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
	"github.com/zclconf/go-cty/cty"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/appclient"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input"
)

// standIn begins the value of an ID in identities mode. No real string has it.
const standIn = "\x00"

const scopeIdentifiers = "scope_identifiers"

var (
	metaArguments = []string{"count", "for_each", "depends_on", "provider"}
	// likelySecret stands in for the providers' schemas, which say what is sensitive and are not at hand.
	likelySecret = regexp.MustCompile(`secret|password|private|^(value|token|content|data|provider_details)$`)
)

// resourceValue is a resource as an expression sees it: its configured arguments, and all else unknown.
func (s *scope) resourceValue(address string, attributes wanted, how mode) cty.Value {
	block := s.module.resources[address]
	return s.memo(cellKey{block.Labels[0], block.Labels[1] + attributes.String(), how}, block.DefRange(), func() cty.Value {
		names := attributes.names
		if attributes.all {
			names = slices.Concat(names, sortedNames(block.Body.Attributes), []string{appclient.AttrID, scopeIdentifiers})
		}
		return s.expand(block, values).collect(func(i int) cty.Value {
			members := map[string]cty.Value{}
			for _, name := range names {
				members[name] = s.attribute(block, i, name, how)
			}
			if attributes.all {
				return cty.ObjectVal(members).Mark(incomplete)
			}
			return cty.ObjectVal(members)
		})
	})
}

func (s *scope) attribute(block *hclsyntax.Block, i int, name string, how mode) cty.Value {
	resourceType, argument := block.Labels[0], block.Body.Attributes[name]
	isID := name == appclient.AttrID || name == appclient.AttrClientID && resourceType == appclient.TypeAWSCCClient
	switch {
	case isID && how == identities && input.IsRelevant(resourceType):
		return cty.StringVal(standIn + s.addressOf(block, i))
	case name == scopeIdentifiers && resourceType == input.TypeServer:
		return s.scopeIdentifiers(block, i)
	case argument == nil || slices.Contains(metaArguments, name) || ignoresChanges(block, name):
		return cty.DynamicVal
	}
	value := s.evaluate(argument.Expr, s.bindings(block, i, how), how)
	plain, _ := value.Unmark()
	switch isList := plain.Type().IsTupleType() || plain.Type().IsListType(); {
	case plain.IsNull():
		// The provider may compute it.
		return cty.DynamicVal
	case isList && input.IsClient(resourceType) && resourceType != appclient.TypeAWSCCClient:
		return conform(value, cty.Set(cty.String), nil)
	case isList && resourceType != "terraform_data" && plain.IsKnown() && plain.LengthInt() > 1:
		// The provider may hold it as a set, in another order.
		return cty.DynamicVal
	case likelySecret.MatchString(name) && name != string(appclient.ArgGenerateSecret):
		return value.Mark(sensitive)
	}
	return value
}

func (s *scope) addressOf(block *hclsyntax.Block, i int) string {
	instances := s.expand(block, values).instances
	return s.address + block.Labels[0] + "." + instances[min(i, len(instances)-1)].step(block.Labels[1])
}

func (s *scope) scopeIdentifiers(block *hclsyntax.Block, i int) cty.Value {
	server := s.readValues(block, i)
	identifier, scopes := server.Get("identifier"), server.Get("scope")
	if identifier.Kind != input.Scalar || scopes.Kind == input.Unknown {
		return cty.DynamicVal
	}
	identifiers := []cty.Value{}
	for scope := range scopes.Elements() {
		name, value := scope.Get("scope_name"), cty.UnknownVal(cty.String)
		if name.Kind == input.Scalar {
			value = cty.StringVal(identifier.Text + "/" + name.Text)
		}
		if name.Sensitive || identifier.Sensitive {
			value = value.Mark(sensitive)
		}
		identifiers = append(identifiers, value)
	}
	if len(identifiers) == 0 {
		return cty.ListValEmpty(cty.String)
	}
	return cty.ListVal(identifiers)
}

// ignoresChanges reports an argument whose deployed value may be anything.
func ignoresChanges(block *hclsyntax.Block, name string) bool {
	lifecycle := firstBlock(block.Body, "lifecycle")
	if lifecycle == nil || lifecycle.Body.Attributes["ignore_changes"] == nil {
		return false
	}
	expr := lifecycle.Body.Attributes["ignore_changes"].Expr
	list, isList := expr.(*hclsyntax.TupleConsExpr)
	return !isList || slices.ContainsFunc(list.Exprs, func(item hclsyntax.Expression) bool {
		if quoted, ok := literalOf(item); ok && quoted.Type() == cty.String {
			first, _, _ := strings.Cut(quoted.AsString(), ".")
			return first == name || first == "*"
		}
		traversal, diags := hcl.AbsTraversalForExpr(item)
		return diags.HasErrors() || traversal.RootName() == name
	})
}
