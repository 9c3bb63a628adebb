package view

import (
	"time"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/appclient"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/paste"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
)

// Token is a pasted token, with one client that may have issued it and one resource that it may have been sent to.
type Token struct {
	*paste.Token
	// Client is nil if none of the graph's can have issued it. Consumer is nil where the token is judged alone.
	Client, Consumer *graph.Resource
	// IsOnlyClient holds when no other client can have.
	IsOnlyClient bool
	Now          time.Time
}

// Kind makes it a graph.View.
func (*Token) Kind() *graph.Kind { return kinds.Token }

// ErrorText is a pasted error message, with those resources of one graph that it may be about.
type ErrorText struct {
	*paste.Text
	Clients, Pools []*graph.Resource
	// Targets is empty unless it is known which resource has answered.
	Targets []*graph.Resource
	// HasGoodRequest holds when the same paste has a sign-in URL that Cognito would accept.
	HasGoodRequest bool
	// Uses lists what the code of the applications does with Cognito.
	Uses []*graph.Resource
}

// Kind makes it a graph.View.
func (*ErrorText) Kind() *graph.Kind { return kinds.ErrorText }

// NewPasted makes the resource that the rules on a token, or on an error message, run on.
func NewPasted(g *graph.Graph, pasted graph.View) *graph.Resource {
	return g.Beside(&graph.Resource{Kind: pasted.Kind(), Address: "the " + pasted.Kind().Name, View: pasted})
}

// TokenOf is nil for any other resource.
func TokenOf(r *graph.Resource) *Token {
	token, _ := r.View.(*Token)
	return token
}

// ErrorTextOf is nil for any other resource.
func ErrorTextOf(r *graph.Resource) *ErrorText {
	text, _ := r.View.(*ErrorText)
	return text
}

// HasID tells whether a pool or a client has an ID, or had it before the plan. Any may have the ID "".
func HasID(r *graph.Resource, id string) Answer {
	attribute := kinds.ClientID
	if r.Kind == kinds.Pool {
		attribute = kinds.PoolID
	}
	switch own := r.Get(attribute).Value; {
	case id == "":
	case own.Is(id), r.Prior(attribute).Value.Is(id):
		return Yes
	case own.IsScalar(), r.Kind == kinds.Pool && differ(r.Region(), appclient.RegionOf(id)):
		return No
	}
	return Maybe
}

// IsInPool is HasID for the pool of a client, which need not be in the graph.
func IsInPool(client *graph.Resource, poolID string) Answer {
	switch link := CertainPoolOf(client); {
	case link.To != nil:
		return HasID(link.To, poolID)
	case poolID == "" || !link.IsExact:
		return Maybe
	case link.Key == poolID:
		return Yes
	}
	return No
}

func differ(region, other string) bool { return region != "" && other != "" && region != other }
