package input

import (
	"slices"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/appclient"
)

// The resource types of a pool and its parts.
const (
	TypePool     = "aws_cognito_user_pool"
	TypeServer   = "aws_cognito_resource_server"
	TypeProvider = "aws_cognito_identity_provider"
	TypeDomain   = "aws_cognito_user_pool_domain"
	TypeBranding = "aws_cognito_managed_login_branding"
)

// Attributes that tie resources together.
const (
	AttrPoolID   = string(appclient.ArgUserPoolID)
	AttrClientID = appclient.AttrClientID
)

// ClientTypes lists the resource types that are checked.
var ClientTypes = []string{appclient.TypeClient, appclient.TypeAWSClient, appclient.TypeAWSManagedClient, appclient.TypeAWSCCClient}

// Shape names the arguments of a resource that matter here, and those of each of its blocks.
type Shape struct {
	Arguments []string
	Blocks    map[string][]string
}

var partShapes = map[string]Shape{
	TypePool:     {[]string{"user_pool_tier"}, map[string][]string{"schema": {"name", "required", "developer_only_attribute"}}},
	TypeServer:   {[]string{AttrPoolID, "identifier"}, map[string][]string{"scope": {"scope_name"}}},
	TypeProvider: {Arguments: []string{AttrPoolID, "provider_name", "attribute_mapping"}},
	TypeDomain:   {Arguments: []string{AttrPoolID, "managed_login_version"}},
	TypeBranding: {Arguments: []string{AttrClientID}},
}

// unreadParts are types that add to a pool but are not read, so that nothing can be called missing beside them.
var unreadParts = []string{
	"awscc_cognito_user_pool_resource_server", "awscc_cognito_user_pool_identity_provider",
	"awscc_cognito_user_pool_domain", "awscc_cognito_managed_login_branding",
}

// SideEffectTypes are the resource types that, like a provisioner, can add to a pool without a trace in any plan.
var SideEffectTypes = []string{"aws_cloudformation_stack", "aws_cloudcontrolapi_resource", "aws_lambda_invocation", "shell_script"}

// IsClient reports a resource type that is checked.
func IsClient(resourceType string) bool { return slices.Contains(ClientTypes, resourceType) }

// IsRelevant reports a resource type that is a client, a pool or a part of one.
func IsRelevant(resourceType string) bool {
	_, isPart := partShapes[resourceType]
	return isPart || IsClient(resourceType) || slices.Contains(unreadParts, resourceType)
}

// ShapeOf returns what is read of a resource type.
func ShapeOf(resourceType string) Shape {
	if !IsClient(resourceType) {
		return partShapes[resourceType]
	}
	naming := NamingOf(resourceType)
	shape := Shape{[]string{appclient.AttrIgnoreRules}, map[string][]string{}}
	for _, field := range appclient.Fields {
		// awscc writes its blocks as arguments that hold objects.
		asArgument, block := resourceType == appclient.TypeAWSCCClient, field.Argument.Block()
		switch name := naming(field.Argument); {
		case block != "" && !asArgument:
			shape.Blocks[naming(block)] = append(shape.Blocks[naming(block)], name)
		case block == "" && name != "" && (asArgument || !field.IsBlock()):
			shape.Arguments = append(shape.Arguments, name)
		}
	}
	return shape
}

// Status is whether a resource exists yet.
type Status uint8

// The statuses.
const (
	// Declared is all that source can tell.
	Declared Status = iota
	Created
	Deployed
)

// Link points at a pool or a client: by its ID, or while that is unknown by its address. The zero Link is lost.
type Link struct {
	Key string
	// Guessed holds when it very likely, but not certainly, points there.
	Guessed bool
}

// Resource is one instance of a relevant type.
type Resource struct {
	Type, Address string
	// Origin is the address with no instance keys, at which Terraform orders resources.
	Origin appclient.Origin
	Status Status
	// Values is what it will be, and Before what it is now if it is deployed.
	Values, Before Value
	// Owner is its pool, or for a branding style its client.
	Owner Link
}

// OwnerAttribute is the argument that names a resource's owner.
func OwnerAttribute(resourceType string) string {
	if resourceType == TypeBranding {
		return AttrClientID
	}
	return AttrPoolID
}

// Key is how links point at the resource.
func (r *Resource) Key() string {
	if id := r.Values.Get(appclient.AttrID); id.Kind == Scalar {
		return id.Text
	}
	return r.Address
}
