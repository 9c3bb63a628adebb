package app

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/appclient"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/view"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/address"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/fspath"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input/app/uses"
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
	facts uses.Facts
}

func (t tie) isFunction() bool { return t.function != nil }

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
	for _, other := range t.app.uses {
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

// getsIDFromHost reports a host that sets the very variable which the code takes its client or its pool from.
func (t tie) getsIDFromHost() bool {
	isSet := func(name string) bool { return t.environment.host.lookup(name) != nil }
	if client := variablesIn(t.named(kinds.UseClient)); len(client) > 0 {
		return slices.ContainsFunc(client, isSet)
	}
	return slices.ContainsFunc(variablesIn(t.named(kinds.UsePool)), isSet)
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
		t.app.isElsewhere, isCertain = true, true
	case client != nil:
		isCertain = true
	case t.isManagedElsewhere(clientID) || (pool == nil && t.isManagedElsewhere(poolID)):
		t.app.isElsewhere = true
		return nil, false
	default:
		pool = cmp.Or(pool, t.triggeringPool())
		clients, isCertain = t.candidates(pool)
	}
	for _, client := range clients {
		cases = append(cases, Case{Deployment: t.deployment, Use: t.resource(client, cmp.Or(pool, view.SettingsOf(client)))})
	}
	if len(clients) > 0 || isCertain || !t.facts[kinds.UseClient].IsNull() {
		return cases, isCertain
	}
	// The use needs no client, and the deployment has none.
	for _, candidate := range t.deployment.Graph.All(kinds.Pool) {
		if (pool == nil || pool == candidate) && candidate.Status != graph.Deleted && !t.facts[kinds.UsePool].IsNull() {
			cases = append(cases, Case{Deployment: t.deployment, Use: t.resource(nil, candidate)})
		}
	}
	return cases, pool != nil
}

func (t tie) clientsWhere(matches func(*graph.Resource) bool) []*graph.Resource {
	return slices.DeleteFunc(slices.Clone(t.deployment.Graph.All(kinds.Client)), func(r *graph.Resource) bool {
		return r.Status == graph.Deleted || !matches(r)
	})
}

// candidates lists the clients that users sign in through. A file that Terraform writes for the application may name
// one.
func (t tie) candidates(pool *graph.Resource) (clients []*graph.Resource, isCertain bool) {
	for _, file := range t.deployment.Graph.All(kinds.WrittenFile) {
		path, client := file.Get(kinds.WrittenPath).Value.Text(), clientIn(file.Get(kinds.WrittenContent))
		if path != "" && client != nil && t.app.Dir != HomeOf(t.deployment.Dir) &&
			fspath.IsWithin(t.app.Dir, fspath.Resolve(t.deployment.Dir, path)) {
			return []*graph.Resource{client}, true
		}
	}
	isMachine := t.facts[kinds.UseGrant].Is(appclient.GrantClientCredentials)
	inPool := func(r *graph.Resource) bool {
		own := view.SettingsOf(r)
		return !r.IsManagedElsewhere && (pool == nil || own == nil || own == pool)
	}
	isForMachines := func(r *graph.Resource) bool {
		return view.ClientOf(r).Client.Grants.Has(appclient.GrantClientCredentials)
	}
	clients = t.clientsWhere(func(r *graph.Resource) bool { return inPool(r) && isForMachines(r) == isMachine })
	if isMachine && len(clients) == 0 {
		return t.clientsWhere(inPool), false
	}
	// A client with OAuth off is not the one that a redirect is meant for, if there is another.
	usesOAuth := slices.ContainsFunc([]*graph.Attribute{kinds.UseResponseType, kinds.UseLogouts, kinds.UseGrant},
		func(attribute *graph.Attribute) bool { return !t.facts[attribute].IsNull() }) || t.facts[kinds.UseLacksLogoutURI].IsTrue()
	withOAuth := slices.DeleteFunc(slices.Clone(clients), func(r *graph.Resource) bool {
		enabled := view.ClientOf(r).Client.OAuthEnabled
		return !enabled.Is(true) && !enabled.IsUnknown()
	})
	if usesOAuth && len(withOAuth) > 0 {
		return withOAuth, false
	}
	return clients, false
}

// clientIn is the one client that a text or its JSON refers to, or nil.
func clientIn(content graph.Field) *graph.Resource {
	var pieces value.Shape
	cmp.Or(content.Value.Hints().Encodes, content.Value).Walk(func(v *value.Value) {
		pieces = append(pieces, v.Shape()...)
	})
	return content.Instead(pieces.Value()).Follow().To
}

// triggeringPool is the one pool that calls the function, or nil.
func (t tie) triggeringPool() (found *graph.Resource) {
	for _, pool := range t.deployment.Graph.All(kinds.Pool) {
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
	isOfOtherKind := g.At(piece.Address) != nil ||
		(id.Attribute == kinds.UseClient && graph.RegionIn(id.Value.Detached()) != "")
	if isOfOtherKind {
		return false
	}
	if isFromTerraform := len(routes) > 0 && routes[0][0].Node != nil; isFromTerraform {
		// A variable or another root's state may well bring this repository's own.
		isPassedOn := address.Type(piece.Address) == "var" || strings.Contains(piece.Address, "terraform_remote_state")
		return !isPassedOn && !id.Value.IsEmpty()
	}
	if !id.Value.IsScalar() || !looksLikeID(id.Value.Text()) {
		return false
	}
	// Source cannot tell its own IDs, but it may tell its region.
	region := graph.RegionIn(id.Value.Detached())
	return !slices.ContainsFunc(g.All(id.Attribute.Target), func(r *graph.Resource) bool {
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
	for attribute, fact := range t.facts {
		members[attribute.Path] = t.environment.fill(fact, attribute.Target == nil)
		names := variablesIn(fact)
		isAllInView := t.function == nil || t.environment.isWhole
		if isAllInView && len(names) > 0 && len(variablesIn(members[attribute.Path])) > 0 {
			tied.Unset[attribute] = names[0]
		}
	}
	if t.function != nil {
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
