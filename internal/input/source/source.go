// Package source builds the graph of one deployment from Terraform source.
package source

import (
	"slices"

	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/appclient"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/view"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/address"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/deploy"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/eval"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/load"
)

// Reader reads the deployments of one tree.
type Reader struct {
	Tree   *load.Tree
	Finder *deploy.Finder
}

// Reading is what one deployment gave.
type Reading struct {
	// Graph is nil if the evaluation was given up.
	Graph *graph.Graph
	// Problems are the files that a client needs and that cannot be used, or why the evaluation was given up.
	Problems []load.Problem
	// Workspaces lists those that the root tells apart, if none was chosen.
	Workspaces []string
}

// build makes the graph. Its joins come later.
func (b *builder) build() Reading {
	deployment := b.deployment
	if b.distrustsSource() {
		return Reading{Graph: graph.New(nil, graph.Sight{})}
	}
	b.root.Walk(eval.Visitor{
		WantsType: func(resourceType string) bool {
			kind := kinds.Of(resourceType)
			return slices.Contains(ingressTypes, resourceType) || kind != nil && (!kind.IsOnDemand || kinds.IsReadOnCue(kind))
		},
		WantsBlock: isReadAtOnce,
		WantsCall:  b.wantsCall, Instance: b.add, SwitchedOff: b.noteSwitchedOff,
		Text: clientParameter, Mentioned: b.addURLs,
	})
	if b.root.Failure != nil {
		return Reading{Problems: []load.Problem{*b.root.Failure}}
	}
	if deployment.Unit != nil && deployment.Unit.LacksSource {
		b.blindSpots = append(b.blindSpots, graph.Hiding(""))
	}
	b.blindSpots = append(b.blindSpots, Scripts(b.Tree, b.root), b.unreadModules)
	sight := graph.Sight{BlindSpots: b.blindSpots, HasOldAWSProvider: b.hasOldAWSProvider()}
	g := graph.New(b.resources, sight)
	g.Name, g.Load, g.Output, g.Gaps = b.name, b.load, b.root.Output, slices.Concat(b.gaps, b.gapsOfDoubts())
	g.UnreadModule = b.unreadModule
	return Reading{g, b.problems, load.SortedKeys(b.root.Workspaces)}
}

// builder is the work on one deployment.
type builder struct {
	*evaluation
	pairing    pairing
	name       string
	deployment deploy.Deployment
	root       *eval.Root
	// reading is nil until the graph is built.
	reading *Reading

	links         map[*eval.Instance]attributes
	hasFoundLinks bool
	// read lists those that it takes values from, and readers all that take values from it, through others too.
	read    []*builder
	readers []pairing
	// choices counts its pairings.
	choices int
	// parts lists resources by their type and by the address of the one that they belong to.
	parts map[string]map[string][]*found

	resources []*graph.Resource
	gaps      []graph.Gap
	problems  []load.Problem
	// awsConstraints lists what the modules with clients demand of the version of hashicorp/aws.
	awsConstraints     []string
	blindSpots         []graph.BlindSpot
	readsIgnoredValues bool
	// reported holds the blocks that have a gap already.
	reported map[*hclsyntax.Block]bool
}

func (b *builder) add(instance *eval.Instance) {
	kind := kinds.Of(instance.Type())
	if kind == nil {
		b.addIngresses(instance)
		return
	}
	var names []string
	var members []*value.Value
	for _, name := range kind.ArgumentsIn(graph.DialectOf(instance.Type())) {
		if member := b.argument(instance, name); member != nil {
			names, members = append(names, name), append(members, member)
		}
	}
	r := b.resourceOf(instance, value.NewMapping(value.Object, names, members))
	if r.Kind == kinds.Client {
		b.completeClient(r)
		b.awsConstraints = append(b.awsConstraints, instance.WithCalls().Module.ProviderConstraints("aws")...)
	}
	b.resources = append(b.resources, r)
}

func (b *builder) resourceOf(instance *eval.Instance, values *value.Value) *graph.Resource {
	declaration := Declare(instance, values)
	declaration.IsImported = func() bool { return b.root.Imports(address.Block(instance.Address)) }
	declaration.Causes = func(argument string) []value.Cause {
		if instance.IgnoresChanges(argument) || b.keepsImported(instance, argument) {
			return []value.Cause{{Kind: value.CauseNotToList}}
		}
		return b.refineCauses(instance.Causes(argument))
	}
	return &graph.Resource{
		Kind: kinds.Of(instance.Type()), Dialect: graph.DialectOf(instance.Type()), Type: instance.Type(),
		Address: instance.Address, IsUndecided: instance.IsUndecided(), Order: Order{instance}, Values: values,
		IsManagedElsewhere: instance.Type() == appclient.TypeAWSManagedClient,
		Declare:            func() *graph.Declaration { return declaration },
	}
}

// Declare ties values to the block of an instance.
func Declare(instance *eval.Instance, values *value.Value) *graph.Declaration {
	called := instance.WithCalls()
	return &graph.Declaration{
		Headers: called.Headers(), Block: called.Block, Values: values, IgnoresChanges: instance.IgnoresChanges,
		ProviderSetting: instance.ProviderSetting, IsModelled: instance.IsModelled(), CallArgument: instance.CallArgument,
		ModuleHas: func(resource string) bool { return called.Module.Resources[resource] != nil },
	}
}

func (b *builder) argument(instance *eval.Instance, name string) *value.Value {
	written := instance.Read(name)
	isIgnored := instance.IgnoresChanges(name)
	switch {
	case slices.Contains([]string{appclient.AttrIgnoreRules, appclient.AttrRegion}, name):
		return written
	case written.IsNull() && (isIgnored || instance.Type() == appclient.TypeAWSManagedClient):
		// It keeps whatever the console, or a managed client's own service, gave it.
		return value.NewUnknown()
	case written.IsNull() && b.keepsImported(instance, name):
		return value.NewUnknown()
	case !isIgnored:
		return written
	case b.isDropped(ignoredValues):
		return value.NewUnknown()
	}
	b.readsIgnoredValues = true
	if kinds.Of(instance.Type()) == kinds.Client || (!written.IsSequence() && !written.IsMapping()) {
		return written
	}
	// People ignore a schema or a mapping because more is added to it elsewhere.
	return value.NewHinted(value.Hints{Certain: written})
}

// keepsImported reports an argument that an imported resource keeps, whatever it is, if the source leaves it out.
func (b *builder) keepsImported(instance *eval.Instance, name string) bool {
	attribute := kinds.Of(instance.Type()).At(name)
	return attribute != nil && attribute.IsKept && b.root.Imports(address.Block(instance.Address))
}

func (b *builder) completeClient(r *graph.Resource) {
	client := view.ReadConfiguredClient(r)
	if r.Type == appclient.TypeClient {
		return
	}
	generates := r.Get(kinds.ClientArgument(appclient.ArgGenerateSecret)).Value
	switch {
	case r.Type == appclient.TypeAWSManagedClient, r.Exists():
		client.Client.HoldsSecret.Forget()
	case generates != nil && generates.IsNull():
		// An import leaves the argument null, and writing null is how people keep that client's secret.
		client.Client.HoldsSecret = appclient.Known(false)
	}
}

// Order answers from the references in the source.
type Order struct{ Instance *eval.Instance }

// MayWaitFor takes an address with no instance keys.
func (o Order) MayWaitFor(block string) bool {
	return o.Instance.Follows(block, func(other eval.Dependency) bool { return other.Address == block })
}

// FollowsSideEffects counts the resource's own provisioners too.
func (o Order) FollowsSideEffects() bool {
	return o.Instance.Follows("side effects", func(other eval.Dependency) bool {
		hasProvisioner := load.FirstBlock(other.Block.Body, "provisioner") != nil
		return hasProvisioner || slices.Contains(kinds.SideEffectTypes, other.Block.Labels[0])
	})
}
