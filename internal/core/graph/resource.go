package graph

import (
	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/address"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
)

// Status is what is known of whether a resource exists.
type Status uint8

// The statuses.
const (
	// Declared is the status in source, which does not show whether the resource is deployed.
	Declared Status = iota
	// Created holds for a replacement too.
	Created
	Updated
	// Unchanged holds for what a plan leaves alone, and for all that a state or a live pool shows.
	Unchanged
	Deleted
)

// Exists reports a resource that is deployed now, and stays.
func (s Status) Exists() bool { return s == Updated || s == Unchanged }

// Resource is one instance of a kind.
type Resource struct {
	Kind    *Kind
	Dialect Dialect
	// Type is "" where there is no Terraform. Address is then an ID or a name.
	Type, Address string
	Status        Status
	// IsUndecided holds when an unknown count or for_each may leave no such instance.
	IsUndecided bool
	// IsManagedElsewhere holds when a service made the resource, so that what the source leaves out is unknown.
	IsManagedElsewhere bool
	// Values is what it will be, and Before what it is now if a plan changes it. Both are in its dialect.
	Values, Before *value.Value
	// Change is nil unless a plan changes a resource that is deployed.
	Change *Change
	// Order is nil when nothing is known of what Terraform does before the resource.
	Order Order
	// Declare finds the resource in the source. It is nil, or returns nil, if no source is at hand.
	Declare func() *Declaration
	// IgnoredRules is the list of the rules that the resource itself asks to be spared, if it has such an argument.
	IgnoredRules *value.Value
	// View is a typed view that the reader has made. Only the package view looks into it.
	View View

	graph *Graph
	// whole is Whole as it was when the resource joined its graph.
	whole Field
}

// View is a typed view of a resource of one kind.
type View interface{ Kind() *Kind }

// Order answers questions on a resource's dependencies. Working them out is costly, so rules ask only when it matters.
type Order interface {
	// MayWaitFor reports whether Terraform may finish the resource at that address first.
	MayWaitFor(address string) bool
	// FollowsSideEffects reports a script or a stack before the resource, which may create anything unseen.
	FollowsSideEffects() bool
}

// Declaration is what the source knows of a resource.
type Declaration struct {
	// Headers holds the resource's own first line, and then that of each call which leads to it.
	Headers []hcl.Range
	// Values is the resource's Values, with the trail of each.
	Values *value.Value

	// OutlivesInstance holds when the instance is deleted and its Headers stay. A comment there must name the instance.
	OutlivesInstance bool

	// The rest is nil for a resource that is no block of Terraform.
	Block *hclsyntax.Block
	// IsModelled holds when Block only leads to the resource, as the call of a module that is not installed does.
	IsModelled bool
	// CallArgument is an argument of the call of its module, or nil.
	CallArgument func(name string) *value.Value
	// ModuleHas reports a resource, such as "aws_iam_role.main", in the module of that block.
	ModuleHas      func(resource string) bool
	IgnoresChanges func(argument string) bool
	// ProviderSetting is an argument of its provider block.
	ProviderSetting func(name string) *value.Value
	// Causes says why a top-level argument is unknown. It is nil for a plan too, which knows all that the source does.
	Causes func(argument string) []value.Cause
	// IsImported reports an import block for it. It is nil for a plan too, whose Status says that.
	IsImported func() bool
}

// Declaration is nil if the source is not at hand.
func (r *Resource) Declaration() *Declaration {
	if r.Declare == nil {
		return nil
	}
	return r.Declare()
}

// Block is the address with no instance keys.
func (r *Resource) Block() string { return address.Block(r.Address) }

// Spell writes a path as the input does.
func (r *Resource) Spell(path string) string {
	if attribute := r.Kind.At(path); attribute != nil {
		return attribute.Spell(r.Dialect)
	}
	return path
}

// Graph is the graph that the resource is in.
func (r *Resource) Graph() *Graph { return r.graph }

// MayWaitFor reports whether Terraform may finish another resource first. It does not order those of two roots.
func (r *Resource) MayWaitFor(other *Resource) bool {
	return other.graph == r.graph && (r.Order == nil || r.Order.MayWaitFor(other.Block()))
}

// FollowsSideEffects is that of Order, and false if the order is not known.
func (r *Resource) FollowsSideEffects() bool { return r.Order != nil && r.Order.FollowsSideEffects() }

// Exists is that of the Status, and also holds for a resource that the source imports.
func (r *Resource) Exists() bool {
	if r.Status != Declared {
		return r.Status.Exists()
	}
	declared := r.Declaration()
	return declared != nil && declared.IsImported != nil && declared.IsImported()
}

// IgnoresChanges reports an attribute that the source is known to have under ignore_changes.
func (r *Resource) IgnoresChanges(attribute *Attribute) bool {
	declared := r.Declaration()
	return declared != nil && declared.IgnoresChanges != nil && declared.IgnoresChanges(attribute.Top().Spell(r.Dialect))
}
