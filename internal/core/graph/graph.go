// Package graph holds the resources of one deployment, whatever they were read from, and the links among them.
// It knows no service: the package kinds has the tables.
package graph

import (
	"slices"

	"github.com/hashicorp/hcl/v2"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/redact"
)

// Sight is how much of a deployment an input shows.
type Sight struct {
	// BlindSpots lists what may create resources that are not in the graph.
	BlindSpots []BlindSpot
	// HasSource holds for a plan whose source is at hand. What is deployed is then judged as the source alone would be.
	HasSource bool
	// HasOldAWSProvider holds when hashicorp/aws is held at a version from before it validated as it does now.
	HasOldAWSProvider bool
	// IsLive holds when the service itself listed the resources.
	IsLive bool
}

// Assumption is something that a reader took for true though it may not be. No error may rest on one.
type Assumption struct {
	// Key tells it from the reader's other assumptions, and Text says it in a sentence.
	Key, Text string
	// Root is the Name of the graph that it was made for.
	Root string
	Odds Odds
	// Cause is for an Unlikely one. It says why the value would be unknown if the assumption were dropped.
	Cause value.CauseKind
}

// Odds says how far an assumption can be trusted, and so what becomes of a finding that rests on it.
type Odds uint8

// The odds.
const (
	// Probable makes an error a warning, which names the assumption.
	Probable Odds = iota
	// Doubtful does the same, and also adds the assumption to a finding that is a warning already.
	Doubtful
	// Unlikely makes an error or a warning a note.
	Unlikely
)

// Gap is something that mattered and could not be checked.
type Gap struct {
	// Field is the argument or the resource, if there is one. Otherwise Address and At say what is meant.
	Field   *Field
	Address string
	At      hcl.Range
	// Reason says why, and what to do about it.
	Reason string
	// SwitchedOff is set for a block that has no instances here. It is no gap if another environment has some.
	SwitchedOff Switch
}

// Switch says why a block has no instances.
type Switch uint8

// A default is what nobody chose.
const (
	NotSwitchedOff Switch = iota
	OffByDefault
	OffByChoice
)

// Graph is one deployment. It is not safe for concurrent use.
type Graph struct {
	// Name tells it from the graphs that it is joined with.
	Name string
	// Pairings is nil unless it is a guess which environment of another root this one reads. It then lists one graph
	// for each, this one too.
	Pairings []*Graph
	// UnreadModule is the address of a module that could not be read, or "". It may be nil.
	UnreadModule func() string
	// Output is one of the root's outputs, or nil if it has none of that name. It may be nil.
	Output func(name string) *value.Value

	Resources []*Resource
	Sight     Sight
	Gaps      []Gap
	// Secrets gives strings that no report may show, whether or not they are marked. It may be nil.
	Secrets func() redact.Secrets
	// Prepare does on all cores what Secrets and the Declare of some resources would do on one. It may be nil.
	Prepare func([]*Resource)

	// Load reads the resources of an on-demand kind. Those that the graph has already are dropped. It may be nil.
	Load func(*Kind) []*Resource

	// Assumptions lists those of all that has been read so far. It may be nil.
	Assumptions func() []Assumption
	// Without reads the input again with these assumptions dropped. It is nil if there are none.
	Without func(dropped []Assumption) *Graph

	byKind    map[*Kind][]*Resource
	byAddress map[string]*Resource
	isLoaded  map[*Kind]bool
	memos     []memoTable
	// read and readers are those of Join.
	read, readers []*Graph
}

// New makes a graph of some resources.
func New(resources []*Resource, sight Sight) *Graph {
	g := &Graph{
		Sight: sight, byKind: map[*Kind][]*Resource{}, byAddress: make(map[string]*Resource, len(resources)),
		isLoaded: map[*Kind]bool{},
	}
	g.Add(resources...)
	return g
}

// Add puts more resources into the graph. Of two with one address, that address leads to the first.
func (g *Graph) Add(resources ...*Resource) {
	g.Resources = append(g.Resources, resources...)
	for _, r := range resources {
		r.graph, r.whole, g.byKind[r.Kind] = g, r.Whole(), append(g.byKind[r.Kind], r)
		if r.Status != Deleted && g.byAddress[r.Address] == nil {
			g.byAddress[r.Address] = r
		}
	}
}

// Beside lets a resource that nothing refers to follow links into the graph, without becoming a part of it.
func (g *Graph) Beside(r *Resource) *Resource {
	r.graph = g
	return r
}

// At is the resource at an address, or nil.
func (g *Graph) At(address string) *Resource { return g.byAddress[address] }

// All lists the resources of a kind, those that a plan deletes too. The caller must not change the list.
func (g *Graph) All(kind *Kind) []*Resource {
	if kind.IsOnDemand && g.Load != nil && !g.isLoaded[kind] {
		g.isLoaded[kind] = true
		g.Add(slices.DeleteFunc(g.Load(kind), func(r *Resource) bool { return g.byAddress[r.Address] != nil })...)
	}
	return g.byKind[kind]
}
