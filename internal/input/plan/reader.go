package plan

import (
	"runtime"
	"slices"
	"strings"
	"sync"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/appclient"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input/jsondoc"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/reach"
)

// reader joins each entry with its configuration, and with its source if that is at hand.
type reader struct {
	document jsondoc.Document
	// entries is what is read at once, and onDemand the rest.
	entries, onDemand []*entry
	root              *module
	links             *linker
	order             *reach.Graph[vertex]
	// source is nil unless it has the plan's resources.
	source *plannedSource
	// carriersLeft bounds the searches of the whole plan for a client's ID.
	carriersLeft int
}

func newReader(document jsondoc.Document, root *module, entries []*entry, source *Source) *reader {
	r := &reader{document: document, root: root, order: reach.New(vertex.successors)}
	r.links, r.onDemand = newLinker(root, entries), entries
	r.takeEntries(func(e *entry) bool { return !e.kind().IsOnDemand })
	r.onDemand = append(r.onDemand, r.dataSources()...)
	r.takeEntries(func(e *entry) bool { return kinds.IsReadOnCue(e.kind()) && r.hasCue(e) })
	if source != nil && len(r.entries) > 0 {
		r.source = source.open(document, r.entries)
		r.takeEntries(r.source.mayHaveCue)
	}
	return r
}

// takeEntries moves some entries from those that are read on demand to those that are read at once.
func (r *reader) takeEntries(isTaken func(*entry) bool) {
	r.onDemand = slices.DeleteFunc(r.onDemand, func(e *entry) bool {
		taken := isTaken(e)
		if taken {
			r.entries = append(r.entries, e.opened())
		}
		return taken
	})
}

func (r *reader) hasCue(e *entry) bool {
	if (e.details != nil || kinds.HasCue(e.changeJSON)) && kinds.HasCue(e.opened().afterJSON) {
		return true
	}
	_, listed := r.root.findListed(e.address)
	return listed != nil && e.status() != graph.Unchanged && kinds.HasCue(listed.json)
}

var nullAssumption = graph.Assumption{
	Key: "null",
	Text: "The plan shows an argument as unknown that is probably null. " +
		"With the source beside the plan, the linter could tell.",
}

// read builds the graph. assumesNull says what to do with an argument that is probably, but not certainly, null.
func (r *reader) read(assumesNull bool) *graph.Graph {
	r.carriersLeft = mostSearchesForCarriers
	resources, hasAssumed := r.resourcesOf(r.entries, assumesNull)
	gaps := r.incompleteness()
	sight := graph.Sight{BlindSpots: []graph.BlindSpot{r.scripts()}, HasSource: r.source != nil && r.source.isTrusted}
	if len(gaps) > 0 {
		sight.BlindSpots = []graph.BlindSpot{graph.Hiding("")}
	}
	g := graph.New(resources, sight)
	g.Load = func(kind *graph.Kind) []*graph.Resource {
		var entries []*entry
		for _, e := range r.onDemand {
			if e.kind() == kind {
				entries = append(entries, e.opened())
			}
		}
		loaded, assumes := r.resourcesOf(entries, assumesNull)
		hasAssumed = hasAssumed || assumes
		return loaded
	}
	g.Gaps, g.Secrets = slices.Concat(gaps, unfollowed(g)), sync.OnceValue(r.secrets)
	// With many resources there is likely a finding, which needs the secrets. The rules leave a core free for the search.
	if manyResources := 100; len(resources) > manyResources {
		go g.Secrets()
	}
	g.Prepare = r.source.parse
	g.Assumptions = func() []graph.Assumption {
		if !hasAssumed {
			return nil
		}
		return []graph.Assumption{nullAssumption}
	}
	g.Without = func([]graph.Assumption) *graph.Graph { return r.read(false) }
	return g
}

func (r *reader) resourcesOf(entries []*entry, assumesNull bool) (resources []*graph.Resource, hasAssumed bool) {
	resources = r.decodeAll(entries)
	for i, resource := range resources {
		hasAssumed = r.complete(entries[i], resource, assumesNull) || hasAssumed
	}
	r.addChangesAndViews(entries, resources)
	return resources, hasAssumed
}

// dataSources lists those that the plan has read already. The others are among its changes.
func (r *reader) dataSources() (entries []*entry) {
	state := r.document["prior_state"]
	mayHaveAny := strings.Contains(state.Raw, "aws_iam_policy_document") || strings.Contains(state.Raw, "archive_file")
	if !r.document["resource_changes"].Exists() || !mayHaveAny || r.isTeardown() {
		return nil
	}
	isReadAgain := map[string]bool{}
	for _, e := range r.onDemand {
		isReadAgain[e.address] = true
	}
	for resource := range shownResources(state.Get("values.root_module")) {
		if resource.Get("mode").Str == "data" && isRead(resource) && !isReadAgain[resource.Get("address").Str] {
			entries = append(entries, shownEntry(resource))
		}
	}
	return entries
}

// decodeAll uses every core. It touches nothing that is shared, apart from what is parsed once.
func (r *reader) decodeAll(entries []*entry) []*graph.Resource {
	resources := make([]*graph.Resource, len(entries))
	onEachCore(len(resources), func(from, to int) {
		var decoder value.Decoder
		for i := from; i < to; i++ {
			resources[i] = decode(entries[i], &decoder)
		}
		for _, e := range entries[from:to] {
			if declared := r.root.find(e.address); declared != nil {
				declared.parse()
			}
		}
	})
	return resources
}

// onEachCore divides the numbers below a count into ranges, and works on all of those at once.
func onEachCore(count int, work func(from, to int)) {
	var working sync.WaitGroup
	cores := runtime.GOMAXPROCS(0)
	for core := range cores {
		working.Go(func() { work(count*core/cores, count*(core+1)/cores) })
	}
	working.Wait()
}

func decode(e *entry, decoder *value.Decoder) *graph.Resource {
	resource := &graph.Resource{
		Kind: e.kind(), Dialect: graph.DialectOf(e.resourceType), Type: e.resourceType, Address: e.address,
		Status: e.status(), Values: e.after(decoder), IsManagedElsewhere: e.resourceType == appclient.TypeAWSManagedClient,
	}
	if resource.Status != graph.Unchanged {
		resource.Before = e.before(decoder)
	}
	return resource
}

// complete adds what the configuration and the source tell. It reports whether it assumed a null.
func (r *reader) complete(e *entry, resource *graph.Resource, assumesNull bool) (hasAssumed bool) {
	declared := r.root.find(e.address)
	switch {
	case declared != nil && resource.Status != graph.Deleted:
		planned := resource.Values
		refining := refinement{reader: r, resource: resource, declared: declared}
		resource.Values = refining.object(planned, declared.expressions(), "")
		resource.Order = order{r, declared, resource.Address}
		isResolved := r.source.declare(resource, declared, refining.isInDoubt)
		if refining.mayBeNull && assumesNull && !isResolved {
			refining.assumesNull = true
			resource.Values = refining.object(planned, declared.expressions(), "")
			hasAssumed = true
		}
	case resource.Status != graph.Deleted || e.isDeposed:
		r.source.declare(resource, nil, false)
	case resource.Kind == kinds.Client || resource.Kind == kinds.Pool:
		r.source.declareDeleted(resource)
	}
	return hasAssumed
}

// holdsNull reports a value that is null or has a null part.
func holdsNull(v *value.Value) (found bool) {
	v.Walk(func(part *value.Value) { found = found || part.IsNull() })
	return found
}
