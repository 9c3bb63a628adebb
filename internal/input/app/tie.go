package app

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/interpret"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/view"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/address"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input/app/uses"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input/hosting"
)

// tie is one use in one of the environments that it may run in.
type tie struct {
	deployment  *Deployment
	app         *Application
	use         *uses.Use
	environment environment
	// function is nil for code that runs elsewhere.
	function *function
	// facts are those of one of the use's variants.
	facts  uses.Facts
	guards []*interpret.Guard
}

// in is the tie of a use in a function.
func (t tie) in(f *function) tie {
	own := hostOf(f.deployment, f.resource)
	t.deployment, t.function, t.environment = f.deployment, f, environment{deployment: f.deployment, host: own, isWhole: own.isWhole}
	return t
}

// with is the tie of a use on another host.
func (t tie) with(h *host) tie {
	t.deployment, t.environment = h.deployment, environment{deployment: h.deployment, host: h, dotEnv: t.app.dotEnv().variables}
	if h.application == nil {
		t.environment.dotEnv = t.app.dotEnv().besideHosts(h.deployment.hosts)
	}
	return t
}

// named is the ID that the use gives. If it gives none, it is the ID on which the application's other uses agree.
func (t tie) named(attribute *graph.Attribute) *value.Value {
	if own := t.facts[attribute]; !own.IsNull() {
		return own
	}
	key := inFunction{attribute, t.function}
	if _, isKnown := t.app.commonIDs[key]; !isKnown {
		t.app.commonIDs[key] = t.commonID(attribute)
	}
	return t.app.commonIDs[key]
}

type inFunction struct {
	attribute *graph.Attribute
	function  *function
}

func (t tie) commonID(attribute *graph.Attribute) (common *value.Value) {
	for _, other := range t.app.Uses {
		if other.NeedsProof || (t.function != nil && !t.function.runs(other)) {
			continue
		}
		for id := range other.Each(attribute) {
			if common != nil && common.Shape().String() != id.Shape().String() {
				return nil
			}
			common = id
		}
	}
	return common
}

// idVariables lists the variables that the code takes its client from, or else its pool.
func (t tie) idVariables() []string {
	if client := variablesIn(t.named(kinds.UseClient)); len(client) > 0 && !t.use.IsForPool {
		return client
	}
	return variablesIn(t.named(kinds.UsePool))
}

// hostVariables lists those, and the ones of the application's client.
func (t tie) hostVariables() []string {
	return slices.Concat(t.idVariables(), variablesIn(t.named(kinds.UseClient)))
}

// getsIDFromHost reports a host that sets one of those. For its own host, the pool is enough.
func (t tie) getsIDFromHost() bool {
	names := t.hostVariables()
	if t.environment.host.application == t.app {
		names = append(names, variablesIn(t.named(kinds.UsePool))...)
	}
	return slices.ContainsFunc(names, func(name string) bool { return t.environment.host.lookup(name) != nil })
}

// allCases lists those of each way that the code may take.
func (t tie) allCases() (certain, likely []Case) {
	for i, variant := range t.environment.possible(t.use.Variants) {
		t.facts, t.guards = variant.Facts, variant.Guards
		cases, isCertain := t.cases()
		for j := range cases {
			cases[j].Variant, cases[j].Facts = i, variant.Facts
		}
		if isCertain {
			certain = append(certain, cases...)
		} else if !t.use.NeedsProof {
			likely = append(likely, cases...)
		}
	}
	return certain, likely
}

// casesOfVariables has one for each way, with no client.
func (t tie) casesOfVariables() (cases []Case) {
	for i, variant := range t.environment.possible(t.use.Variants) {
		if t.facts, t.guards = variant.Facts, variant.Guards; !t.use.NeedsProof {
			cases = append(cases, Case{t.deployment, t.resource(nil, nil), i, variant.Facts})
		}
	}
	return cases
}

// follow fills in an ID, and finds the resource that it names.
func (t tie) follow(attribute *graph.Attribute) (graph.Field, *graph.Resource) {
	values := value.NewObject(map[string]*value.Value{attribute.Path: t.environment.fill(t.named(attribute), false)})
	field := t.deployment.Graph.Beside(&graph.Resource{Kind: kinds.Use, Values: values}).Get(attribute)
	return field, field.Follow().To
}

func (t tie) cases() (cases []Case, isCertain bool) {
	clientID, client := t.follow(kinds.UseClient)
	poolID, pool := t.follow(kinds.UsePool)
	clients := []*graph.Resource{client}
	switch declared := t.deployment.Declared(t.use.At.File.Path); {
	case declared != "":
		clients = t.clientsWhere(func(r *graph.Resource) bool { return view.NamesClient(declared, r) })
		t.app.needsNoTie, isCertain = true, true
	case client != nil && !t.use.IsForPool:
		isCertain = true
	case (client == nil && t.isManagedElsewhere(clientID)) || (pool == nil && t.isManagedElsewhere(poolID)):
		t.app.needsNoTie = true
		return nil, false
	case t.use.IsForPool || (t.facts[kinds.UseClient].IsNull() && !t.facts[kinds.UsePool].IsNull() &&
		!t.facts[kinds.UseAction].IsNull()):
		pool, clients = cmp.Or(t.authorizingPool(), pool, t.triggeringPool()), nil
	default:
		pool = cmp.Or(pool, t.triggeringPool())
		if clients, isCertain = t.candidates(pool); t.app.readsSeveralIDs() && len(t.clientsWhere(nil)) < t.app.idCount() &&
			!t.use.NeedsProof {
			// One of its clients is managed elsewhere, and this may be the one.
			return nil, false
		}
	}
	for _, client := range clients {
		cases = append(cases, Case{Deployment: t.deployment, Use: t.resource(client, cmp.Or(pool, view.SettingsOf(client)))})
	}
	if len(clients) > 0 || isCertain || !t.facts[kinds.UseClient].IsNull() {
		return cases, isCertain
	}
	// The use needs no client.
	for _, candidate := range t.poolsOr(pool) {
		if candidate.Status != graph.Deleted && (t.use.IsForPool || !t.facts[kinds.UsePool].IsNull()) {
			cases = append(cases, Case{Deployment: t.deployment, Use: t.resource(nil, candidate)})
		}
	}
	return cases, pool != nil
}

// inView lists resources of the deployment. A host may take its IDs from the roots that this reads, too.
func (t tie) inView(kind *graph.Kind) []*graph.Resource {
	if t.environment.host == nil {
		return slices.Clone(t.deployment.Graph.All(kind))
	}
	return t.deployment.Graph.InView(kind)
}

func (t tie) poolsOr(known *graph.Resource) []*graph.Resource {
	if known != nil {
		return []*graph.Resource{known}
	}
	return t.inView(kinds.Pool)
}

// clientsWhere takes nil for all.
func (t tie) clientsWhere(matches func(*graph.Resource) bool) []*graph.Resource {
	return slices.DeleteFunc(t.inView(kinds.Client), func(r *graph.Resource) bool {
		return r.Status == graph.Deleted || (matches != nil && !matches(r))
	})
}

// triggeringPool is the one pool that calls the function, or nil.
func (t tie) triggeringPool() (found *graph.Resource) {
	for _, pool := range t.deployment.Graph.Joined(kinds.Pool) {
		callsIt := func(trigger view.Trigger) bool { return t.function != nil && trigger.Function == t.function.resource }
		if slices.ContainsFunc(view.TriggersOf(pool), callsIt) {
			if found != nil {
				return nil
			}
			found = pool
		}
	}
	return found
}

// isManagedElsewhere takes an ID that leads to nothing in the graph.
func (t tie) isManagedElsewhere(id graph.Field) bool {
	g, routes := t.deployment.Graph, id.Value.Trail().Routes()
	piece, _ := id.Value.Shape().Bare()
	isOfOtherKind := g.Filling(piece) != nil ||
		(id.Attribute == kinds.UseClient && graph.RegionIn(id.Value.Detached()) != "")
	if isOfOtherKind {
		return false
	}
	if isFromTerraform := len(routes) > 0 && routes[0][0].Node != nil; isFromTerraform {
		// A variable or another root's state may well bring this repository's own.
		isPassedOn := address.Type(piece.Address) == "var" || piece.Address == hosting.Output ||
			strings.Contains(piece.Address, "terraform_remote_state")
		return !isPassedOn && !id.Value.IsEmpty()
	}
	if !id.Value.IsScalar() || !looksLikeID(id.Value.Text()) {
		return false
	}
	// Source cannot tell its own IDs, but it may tell its region.
	region := graph.RegionIn(id.Value.Detached())
	return !slices.ContainsFunc(g.InView(id.Attribute.Target), func(r *graph.Resource) bool {
		return !r.Status.Exists() && (region == "" || r.Region() == "" || r.Region() == region)
	})
}

// looksLikeID rules out a placeholder such as "your-client-id".
func looksLikeID(text string) bool {
	const shortestClientID = 20
	return kinds.Pool.FindID(text) != "" || (len(text) >= shortestClientID && !strings.ContainsAny(text, "_- <"))
}

// resource is the use as the rules see it.
func (t tie) resource(client, pool *graph.Resource) *graph.Resource {
	tied := &view.Use{Name: t.use.Name, Client: client, Pool: pool, Unset: map[*graph.Attribute]string{}}
	members := map[string]*value.Value{}
	tied.IsOnServer = t.function != nil || t.app.runsOnServer(t.use)
	for attribute, fact := range t.facts {
		members[attribute.Path] = t.environment.fill(fact, attribute.Target == nil)
		names := variablesIn(fact)
		isAllInView := t.function == nil || t.environment.isWhole
		if isAllInView && len(names) > 0 && len(variablesIn(members[attribute.Path])) > 0 {
			tied.Unset[attribute] = names[0]
		}
	}
	if h := t.environment.host; h != nil {
		tied.Host, tied.HostName = h.at, h.name
	}
	if tied.Unreceived = t.unreceived(); t.function != nil {
		tied.Function, tied.Mentions = t.function.resource, t.function.mentions
	}
	values := value.NewObject(members)
	declaration := &graph.Declaration{Values: values}
	if t.use.At != nil {
		declaration.Headers = []hcl.Range{t.use.At.Head().Range()}
	} else {
		declaration.Headers = t.function.resource.Declaration().Headers
	}
	return t.deployment.Graph.Beside(&graph.Resource{
		Kind: kinds.Use, Values: values, View: tied, Declare: func() *graph.Declaration { return declaration },
	})
}
