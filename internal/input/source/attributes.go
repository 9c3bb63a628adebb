package source

import (
	"cmp"
	"slices"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/appclient"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/redact"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/eval"
)

var metaArguments = []string{"count", "for_each", "depends_on", "provider"}

// Attribute is what a reference to a resource yields without its provider: a configured argument, or nil for unknown.
func Attribute(instance *eval.Instance, name string) *value.Value {
	kind := kinds.Of(instance.Type())
	switch {
	case instance.Block.Type == "ephemeral":
		return value.NewUnknown().Marked(value.Sensitive)
	case instance.Type() == "data.aws_region" && slices.Contains([]string{"name", "region", graph.AttrID}, name):
		return regionOf(instance)
	case kind == kinds.Server && name == "scope_identifiers":
		return scopeIdentifiers(instance)
	case kind == kinds.Domain && name == graph.AttrID && graph.DialectOf(instance.Type()) == graph.AWS:
		name = "domain"
	}
	isConfigured := instance.Block.Body.Attributes[name] != nil && !slices.Contains(metaArguments, name)
	if !isConfigured || (instance.IgnoresChanges(name) && name != kinds.ClientPool.Path) {
		return nil
	}
	v := instance.ReadForOthers(name)
	switch {
	case v.IsNull():
		// The provider may compute it.
		return nil
	case kind == kinds.Client && v.IsSequence() && instance.Type() != appclient.TypeAWSCCClient:
		return value.NewSet(v.Elements())
	case v.IsSequence() && v.Len() > 1 && instance.Type() != "terraform_data":
		// The provider may hold it as a set, in another order.
		return value.NewOpen(v.Elements())
	case redact.MayBeSensitive(name) && name != string(appclient.ArgGenerateSecret):
		return v.Marked(value.Sensitive)
	}
	return v
}

func scopeIdentifiers(server *eval.Instance) *value.Value {
	identifier, scopes := server.ReadForOthers("identifier"), server.ReadForOthers("scope")
	if identifier.IsNull() || server.IgnoresChanges("scope") {
		return nil
	}
	var identifiers []*value.Value
	for _, scope := range scopes.Elements() {
		identifiers = append(identifiers, value.Concatenate(identifier, value.NewString("/"), scope.Get("scope_name")))
	}
	if scopes.IsUnknown() {
		return value.NewOpen(identifiers)
	}
	return value.NewSequence(value.List, identifiers)
}

// regionOf is that of a data source aws_region, or nil.
func regionOf(data *eval.Instance) *value.Value {
	region := cmp.Or(data.ReadForOthers("region"), data.ReadForOthers("name"), data.ProviderSetting("region"))
	if !graph.IsRegion(region.Text()) || data.Block.Body.Attributes["endpoint"] != nil {
		return nil
	}
	return region
}
