package view

import (
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/appclient"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
)

// Pool is a user pool with those of its parts that the graph has.
type Pool struct {
	// Link leads to the pool's own resource, which may be managed elsewhere.
	Link graph.Link
	// Summary is what the rules on clients read, in the provider too.
	Summary appclient.Pool
	// Schema holds the block of each attribute, by the name that clients use.
	Schema map[string]graph.Field

	graph     *graph.Graph
	providers map[string]*graph.Resource
}

var (
	poolsByKey graph.Memo[string, *Pool]
	poolLinks  graph.Memo[*graph.Resource, graph.Link]
)

// PoolAt is the pool that a link leads to, or nil if the graph has nothing of it.
func PoolAt(g *graph.Graph, link graph.Link) *Pool {
	if link.Key == "" {
		return nil
	}
	if link.To != nil {
		g = link.To.Graph()
	}
	return poolsByKey.Get(g, link.Key, func() *Pool {
		link.IsGuessed = false
		pool := &Pool{Link: link, graph: g, providers: map[string]*graph.Resource{}}
		if link.To == nil && !pool.hasParts() {
			return nil
		}
		pool.summarize()
		return pool
	})
}

func (p *Pool) hasParts() bool {
	for _, via := range kinds.PoolOf {
		if len(p.graph.Referrers(via, p.Link)) > 0 {
			return true
		}
	}
	return false
}

// PoolOf is the pool that a resource is, or is a part of. It is nil if that cannot be told.
func PoolOf(r *graph.Resource) *Pool { return PoolAt(r.Graph(), linkToPool(r)) }

// SettingsOf is the pool's own resource, for a part that is certainly in it. Otherwise it is nil.
func SettingsOf(part *graph.Resource) *graph.Resource { return CertainPoolOf(part).To }

// PoolIsGuessed reports a resource that is very likely, but not certainly, in the pool that PoolOf gives.
func PoolIsGuessed(r *graph.Resource) bool { return linkToPool(r).IsGuessed }

// CertainPoolOf is the link to the pool that a resource is certainly in. For nil it gives the zero Link.
func CertainPoolOf(r *graph.Resource) graph.Link {
	if r == nil || PoolIsGuessed(r) {
		return graph.Link{}
	}
	return linkToPool(r)
}

func linkToPool(r *graph.Resource) graph.Link {
	switch via := kinds.PoolOf[r.Kind]; {
	case r.Status == graph.Deleted:
	case r.Kind == kinds.Pool:
		return r.Link()
	case via != nil:
		return poolLinks.Get(r.Graph(), r, func() graph.Link { return r.Get(via).Follow() })
	}
	return graph.Link{}
}

// Parts lists the pool's parts of one kind, such as its clients.
func (p *Pool) Parts(kind *graph.Kind) []*graph.Resource {
	fields := p.graph.Referrers(kinds.PoolOf[kind], p.Link)
	parts := make([]*graph.Resource, len(fields))
	for i, field := range fields {
		parts[i] = field.Resource
	}
	return parts
}

// Proof says how sure it is that the pool has no other parts of a kind.
func (p *Pool) Proof(kind *graph.Kind) graph.Proof {
	_, proof := p.graph.Find(kinds.PoolOf[kind], p.Link)
	return proof
}

// AllParts lists the parts of a kind, if the pool is not likely to have others. A deployed one may have got some from
// the console, unless Cognito itself has listed them.
func (p *Pool) AllParts(kind *graph.Kind) (parts []*graph.Resource, areAll bool) {
	areAll = p.Proof(kind).Certainty != graph.Partial && (!p.Link.To.Status.Exists() || p.graph.Sight.IsLive)
	return p.Parts(kind), areAll
}

// Provider is the identity provider of this name, or nil.
func (p *Pool) Provider(name string) *graph.Resource { return p.providers[name] }

// MayHave reports an attribute, such as a trigger, that the pool's resource sets or may set. It takes nil.
func (p *Pool) MayHave(attribute *graph.Attribute) bool {
	return p != nil && p.Link.To != nil && !p.Link.To.Get(attribute).Value.IsEmpty()
}

// MayGetDomain reports a pool that could have a domain, although none is in sight, by the time a resource is created.
func (p *Pool) MayGetDomain(before *graph.Resource) bool {
	return p.Proof(kinds.Domain).Certainty != graph.Complete || before.FollowsSideEffects()
}

// UnknownParts lists what is unknown of some attributes of the pool, or of its parts. It takes nil.
func (p *Pool) UnknownParts(attributes ...*graph.Attribute) (fields []graph.Field) {
	if p == nil || p.Link.To == nil {
		return nil
	}
	for _, attribute := range attributes {
		holders := []*graph.Resource{p.Link.To}
		if attribute.Kind != kinds.Pool {
			holders = p.Parts(attribute.Kind)
		}
		for _, holder := range holders {
			if blocks := holder.Get(attribute.Top()); blocks.Value.IsUnknown() {
				fields = append(fields, blocks)
			} else if !blocks.Value.IsWhollyKnown() {
				fields = append(fields, holder.All(attribute)...)
			}
		}
	}
	return fields
}
