package overview

import (
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/view"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/linter/report"
)

// outline is the map of one deployment.
type outline struct {
	environment string
	pools       []*report.Node
	poolsByKey  map[string]*report.Node
	*drawing
}

// drawing is what the outlines of a map share, since a resource of one root may hang on that of another.
type drawing struct {
	outlines map[*graph.Graph]*outline
	// places gives all the nodes that stand for a resource or a trigger, each with what it hangs on.
	places map[subject][]place
	// applications gives the node of each application's folder below each client or pool.
	applications map[application]*report.Node
	// drawn gives one place of each application anywhere below a pool.
	drawn map[application]place
}

// subject is a resource, or with an attribute one trigger of a pool.
type subject struct {
	resource *graph.Resource
	trigger  *graph.Attribute
}

type place struct {
	node *report.Node
	// above is nil for a pool, and below a pool that is managed elsewhere.
	above *graph.Resource
}

type application struct {
	dir   string
	above *report.Node
}

// outlineOf draws a graph once, after the roots that it reads.
func (d *drawing) outlineOf(g *graph.Graph) *outline {
	if d.outlines[g] == nil {
		d.outlines[g] = &outline{poolsByKey: map[string]*report.Node{}, drawing: d}
		for _, other := range g.Read() {
			d.outlineOf(other)
		}
		d.outlines[g].draw(g)
	}
	return d.outlines[g]
}

func (o *outline) draw(g *graph.Graph) {
	for _, pool := range present(g, kinds.Pool) {
		o.places[subject{resource: pool}] = []place{{node: o.poolAt(pool.Link())}}
	}
	for _, kind := range []*graph.Kind{kinds.Domain, kinds.Provider, kinds.Server} {
		o.addParts(g, kind)
	}
	for _, pool := range present(g, kinds.Pool) {
		o.addTriggers(pool)
	}
	o.addParts(g, kinds.Client)
	for _, client := range present(g, kinds.Client) {
		for _, use := range client.Uses() {
			o.addUser(use.Resource, client)
		}
	}
	// What names no client in view takes the tokens of any.
	for _, pool := range present(g, kinds.Pool) {
		for _, use := range pool.Uses() {
			if len(o.places[subject{resource: use.Resource}]) == 0 {
				o.addUser(use.Resource, pool)
			}
		}
	}
}

func present(g *graph.Graph, kind *graph.Kind) []*graph.Resource {
	return slices.DeleteFunc(slices.Clone(g.All(kind)), func(r *graph.Resource) bool { return r.Status == graph.Deleted })
}

func (o *outline) poolAt(link graph.Link) *report.Node {
	if link.To != nil {
		o = o.outlineOf(link.To.Graph())
	}
	if o.poolsByKey[link.Key] == nil {
		pool := &report.Node{Kind: kinds.Pool.Name, Detail: "managed elsewhere"}
		if link.To != nil {
			pool.Address, pool.Detail = link.To.Address, ""
		} else if link.IsExact || strings.HasPrefix(link.Key, "${") {
			pool.Address = strings.TrimSuffix(strings.TrimPrefix(link.Key, "${"), "}")
		}
		o.poolsByKey[link.Key], o.pools = pool, append(o.pools, pool)
	}
	return o.poolsByKey[link.Key]
}

func (o *outline) hang(s subject, node, above *report.Node, aboveResource *graph.Resource) {
	above.Children, o.places[s] = append(above.Children, node), append(o.places[s], place{node, aboveResource})
}

var details = map[*graph.Kind]*graph.Attribute{
	kinds.Domain: kinds.DomainName, kinds.Provider: kinds.ProviderName, kinds.Server: kinds.ServerIdentifier,
}

func (o *outline) addParts(g *graph.Graph, kind *graph.Kind) {
	for _, part := range present(g, kind) {
		node, owner := &report.Node{Kind: kind.Name, Address: part.Address}, part.Get(kinds.PoolOf[kind])
		if attribute := details[kind]; attribute != nil && !part.Get(attribute).Value.IsSensitive() {
			node.Detail = part.Get(attribute).Value.Text()
		}
		link := owner.Follow()
		if link.To == nil && owner.Value.IsSensitive() {
			link = graph.Link{}
		}
		o.hang(subject{resource: part}, node, o.poolAt(link), link.To)
	}
}

func (o *outline) addTriggers(pool *graph.Resource) {
	for _, trigger := range view.TriggersOf(pool) {
		event, _, _ := strings.Cut(strings.TrimPrefix(trigger.Path, trigger.Attribute.Top().Path+"."), ".")
		node := &report.Node{Kind: "trigger", Detail: event}
		if trigger.Function != nil {
			node.Address = trigger.Function.Address
		}
		o.hang(subject{pool, trigger.Attribute}, node, o.poolAt(pool.Link()), pool)
	}
}

// userKinds are the kinds that sign users in, or take their tokens.
var userKinds = []*graph.Kind{
	kinds.Listener, kinds.ListenerRule, kinds.HTTPAuthorizer, kinds.RESTAuthorizer, kinds.GraphQLAPI, kinds.Agent,
	kinds.IdentityPool, kinds.IdentitySource, kinds.SearchDomain,
}

func (o *outline) addUser(user, of *graph.Resource) {
	s := subject{resource: user}
	isThere := slices.ContainsFunc(o.places[s], func(p place) bool { return p.above == of })
	if !isThere && slices.Contains(userKinds, user.Kind) {
		node := &report.Node{Kind: user.Kind.Name, Address: user.Address}
		if via := kinds.APIOf[user.Kind]; via != nil && user.Get(via).Follow().To != nil {
			node.Detail = "of " + user.Get(via).Follow().To.Address
		}
		if user.Graph() != of.Graph() && user.Graph().Name != "" {
			node.Detail = strings.TrimSpace(node.Detail + " in " + user.Graph().Name)
		}
		o.hang(s, node, o.places[subject{resource: of}][0].node, of)
	}
}

// addUse hangs an application on its client. Code that needs none, such as a trigger's, hangs on the pool, and
// so does code that may be meant for several.
func (o *outline) addUse(r *graph.Resource) {
	use := view.UseOf(r)
	if use.Trigger.Resource != nil {
		o.places[subject{resource: r}] = o.places[subject{use.Trigger.Resource, use.Trigger.Attribute}]
		return
	}
	isAboutTokens := !r.Get(kinds.UseClaim).Value.IsNull() || !r.Get(kinds.UseIsVerifier).Value.IsNull()
	if drawn := o.drawn[application{r.Address, o.poolOf(use)}]; drawn.node != nil && isAboutTokens {
		o.places[subject{resource: r}] = []place{drawn}
		return
	}
	above := use.Client
	if above == nil || use.IsCandidate || (r.Get(kinds.UseClient).Value.IsNull() && use.Function != nil && use.Pool != nil) {
		above = use.Pool
	}
	var nodes []*report.Node
	for _, p := range o.places[subject{resource: above}] {
		nodes = append(nodes, p.node)
	}
	if above == nil && use.Client != nil {
		nodes = append(nodes, o.poolAt(use.Client.Get(kinds.ClientPool).Follow()))
	}
	for _, parent := range nodes {
		key := application{r.Address, parent}
		if o.applications[key] == nil {
			o.applications[key] = &report.Node{Kind: "application", Address: r.Address}
			parent.Children = append(parent.Children, o.applications[key])
		}
		node := o.applications[key]
		node.IsCandidate = node.IsCandidate || (use.IsCandidate && !r.Get(kinds.UseClient).Value.IsNull())
		o.places[subject{resource: r}] = []place{{node, above}}
		o.drawn[application{r.Address, o.poolOf(use)}] = place{node, above}
	}
}

// poolOf is nil for a pool that is managed elsewhere.
func (o *outline) poolOf(use *view.Use) *report.Node {
	if use.Pool == nil {
		return nil
	}
	return o.poolAt(use.Pool.Link())
}
