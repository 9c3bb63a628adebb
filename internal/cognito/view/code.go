package view

import (
	"cmp"
	"regexp"
	"slices"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
)

// Code is what the applications and the triggers in view do with one pool. Each list holds uses.
type Code struct {
	// Triggers holds what the code of each trigger does as a whole, if it was read.
	Triggers map[*graph.Attribute]*graph.Resource
	// Senders send a token. HasOtherSenders holds when code may send one that is not known.
	Senders         []*graph.Resource
	HasOtherSenders bool
	// SignIns are by the address of their client, and Claims by the claim that they read.
	SignIns, Claims map[string][]*graph.Resource
	// Writers write attributes, Verifiers check tokens, and Actions has one use for each operation.
	Writers, Verifiers []*graph.Resource
	Actions            map[string]*graph.Resource
	// withOAuth holds the uses of the pool's domain.
	withOAuth []*graph.Resource
	// These hold for any code in view, whichever pool it is tied to.
	SignsIn, UsesOAuth, UsesIdentityPools bool
	// IsPartial holds when an application is not read, and IsUnderstood when each is tied to a client or a pool, parses,
	// and uses only languages and libraries that are read.
	IsPartial, IsUnderstood bool
	// HasText reports a pattern in any file of code, script or pipeline. It is nil where no code was read.
	HasText func(*regexp.Regexp) bool
}

var codeOfPools graph.Memo[string, *Code]

// CodeOf is empty until the applications have been read. It takes the pool's own resource.
func CodeOf(pool *graph.Resource) *Code {
	return codeOfPools.Get(pool.Graph(), pool.Address, func() *Code { return &Code{} })
}

// ShareCode gives another reading of a deployment the code of the first.
func ShareCode(from, to *graph.Graph) {
	for _, pool := range from.InView(kinds.Pool) {
		for _, other := range to.InView(kinds.Pool) {
			if other.Address == pool.Address && other.Graph().Name == pool.Graph().Name {
				*CodeOf(other) = *CodeOf(pool)
			}
		}
	}
}

// Add takes one use of the pool.
func (c *Code) Add(r *graph.Resource) {
	if c.Triggers == nil {
		c.Triggers, c.Actions = map[*graph.Attribute]*graph.Resource{}, map[string]*graph.Resource{}
		c.SignIns, c.Claims = map[string][]*graph.Resource{}, map[string][]*graph.Resource{}
	}
	use, has := UseOf(r), func(attribute *graph.Attribute) bool { return !r.Get(attribute).Value.IsNull() }
	switch claim := r.Get(kinds.UseClaim).Value.Text(); {
	case has(kinds.UseMayRefuse):
		c.Triggers[use.Trigger.Attribute] = r
	case has(kinds.UseBearer):
		c.Senders = append(c.Senders, r)
	case has(kinds.UseIsVerifier):
		c.Verifiers = append(c.Verifiers, r)
	case claim != "":
		c.Claims[claim] = append(c.Claims[claim], r)
	case has(kinds.UseWrites):
		c.Writers = append(c.Writers, r)
	case use.Client != nil && isSignIn(r):
		c.SignIns[use.Client.Address] = append(c.SignIns[use.Client.Address], r)
	}
	if usesOAuth(r) {
		c.withOAuth = append(c.withOAuth, r)
	}
	if action := r.Get(kinds.UseAction).Value.Text(); action != "" {
		c.Actions[action] = cmp.Or(c.Actions[action], r)
	}
}

// NoteAnywhere takes a use of any pool.
func (c *Code) NoteAnywhere(r *graph.Resource) {
	c.SignsIn, c.UsesOAuth = c.SignsIn || isSignIn(r), c.UsesOAuth || usesOAuth(r)
}

// Redirects reports a use that sends users to the sign-in page.
func Redirects(use *graph.Resource) bool { return !use.Get(kinds.UseResponseType).Value.IsNull() }

func isSignIn(r *graph.Resource) bool {
	flow := r.Get(kinds.UseFlow).Value
	return Redirects(r) || (!flow.IsNull() && !flow.Is(kinds.RefreshFlow))
}

func usesOAuth(r *graph.Resource) bool {
	return slices.ContainsFunc([]*graph.Attribute{
		kinds.UseResponseType, kinds.UseGrant, kinds.UseDomain, kinds.UseBaseURL, kinds.UseRedirects, kinds.UseLogouts, kinds.UseQuery,
	}, func(fact *graph.Attribute) bool { return !r.Get(fact).Value.IsNull() })
}

// MayUseOAuth reports code that sends users to the pool's domain, or asks it for tokens, and may do so with a client.
func (c *Code) MayUseOAuth(client *graph.Resource) bool {
	return slices.ContainsFunc(c.withOAuth, func(r *graph.Resource) bool {
		return UseOf(r).Client == nil || UseOf(r).Client.Address == client.Address
	})
}

// SentKind is the kind of token that all the code sends, or "".
func (c *Code) SentKind() (kind string) {
	for _, sender := range c.Senders {
		own := sender.Get(kinds.UseBearer).Value.Text()
		if c.HasOtherSenders || c.IsPartial || (kind != "" && kind != own) {
			return ""
		}
		kind = own
	}
	return kind
}

// TriggerFact is a fact of a trigger's code. It is null if the pool has no such trigger, and unknown if that was not read.
func (p *Pool) TriggerFact(fact *graph.Attribute, triggers ...*graph.Attribute) *value.Value {
	if p.Link.To == nil {
		return value.NewUnknown()
	}
	for _, trigger := range triggers {
		if !p.MayHave(trigger) {
			continue
		}
		if read := CodeOf(p.Link.To).Triggers[trigger]; read != nil {
			return read.Get(fact).Value
		}
		return value.NewUnknown()
	}
	return nil
}

// TriggerMay reports a trigger that may do what a fact says.
func (p *Pool) TriggerMay(fact *graph.Attribute, triggers ...*graph.Attribute) bool {
	return slices.ContainsFunc(triggers, func(trigger *graph.Attribute) bool {
		does := p.TriggerFact(fact, trigger)
		return does.IsUnknown() || does.IsTrue()
	})
}
