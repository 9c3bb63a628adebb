package input

import (
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/appclient"
)

// Naming is how an input spells an argument, without its block.
type Naming func(appclient.Argument) string

// awsccNames are the arguments that the awscc provider derives differently from the API's names.
var awsccNames = map[appclient.Argument]string{
	appclient.ArgName:           "client_name",
	appclient.ArgGrants:         "allowed_o_auth_flows",
	appclient.ArgOAuthEnabled:   "allowed_o_auth_flows_user_pool_client",
	appclient.ArgScopes:         "allowed_o_auth_scopes",
	appclient.ArgCallbackURLs:   "callback_ur_ls",
	appclient.ArgLogoutURLs:     "logout_ur_ls",
	appclient.ArgSuppliedSecret: "",
}

// NamingOf returns the naming of a Terraform resource type.
func NamingOf(resourceType string) Naming {
	if resourceType != appclient.TypeAWSCCClient {
		return appclient.Argument.Name
	}
	return func(argument appclient.Argument) string {
		if name, differs := awsccNames[argument]; differs {
			return name
		}
		return argument.Name()
	}
}

// APINaming is the naming of Cognito's own JSON.
func APINaming(argument appclient.Argument) string {
	return argument.API()[strings.IndexByte(argument.API(), '.')+1:]
}

// ReadClient reads a client from an object.
func ReadClient(object Value, naming Naming) *appclient.Client {
	client := &appclient.Client{}
	var block Value
	for _, field := range appclient.Fields {
		name := naming(field.Argument)
		switch {
		case name == "":
		case field.IsBlock():
			if block = object.Get(name).Block(); block.Kind == Object {
				client.SetBlock(field.Argument)
			} else if block.Kind != Null {
				block.Kind = Unknown
				field.In(client).Forget()
			}
		case field.Argument.Block() != "":
			block.Get(name).store(field.In(client))
		default:
			object.Get(name).store(field.In(client))
		}
	}
	if !client.SuppliedSecret.IsUnset() {
		client.SuppliedSecret.Conceal()
	}
	return client
}

// Client reads the client that a Terraform resource describes.
func (r *Resource) Client() *appclient.Client {
	client := ReadClient(r.Values, NamingOf(r.Type))
	if r.Type == appclient.TypeAWSClient || r.Type == appclient.TypeAWSManagedClient {
		client.DropZeros()
	}
	return client
}

// DeployedClient reads a client from state, without what the service or the provider filled in.
func DeployedClient(resourceType string, state Value) appclient.Client {
	client := ReadClient(state, NamingOf(resourceType))
	client.DropZeros()
	client.DropFilledIn()
	holds := client.NeedsSecret() || client.Confidential().Is(true) ||
		state.Get(appclient.AttrSecret).Text != "" || state.Get(appclient.AttrSecretARN).Text != ""
	// A stored false shows that Terraform created the client as a public one, so no secret can be hiding.
	if holds || !client.GenerateSecret.Is(false) {
		client.HoldsSecret = appclient.Known(holds)
	}
	return *client
}
