package view

import (
	"slices"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
)

var endpointsByFunction graph.Memo[struct{}, map[*graph.Resource][]*graph.Resource]

// EndpointsOf lists the routes and the methods that are seen to lead to a function. It takes nil.
func EndpointsOf(function *graph.Resource) (endpoints []*graph.Resource) {
	if function == nil {
		return nil
	}
	for _, g := range function.Graph().WithReaders() {
		byFunction := endpointsByFunction.Get(g, struct{}{}, func() map[*graph.Resource][]*graph.Resource { return indexEndpoints(g) })
		endpoints = append(endpoints, byFunction[function]...)
	}
	return endpoints
}

func indexEndpoints(g *graph.Graph) map[*graph.Resource][]*graph.Resource {
	byFunction := map[*graph.Resource][]*graph.Resource{}
	add := func(uri graph.Field, endpoint *graph.Resource) {
		arn, _, _ := uri.Value.Shape().Cut("/invocations")
		if function := InvocationAt(uri.Instead(arn.Value())).Function; function != nil && endpoint.Status != graph.Deleted {
			byFunction[function] = append(byFunction[function], endpoint)
		}
	}
	for _, route := range g.All(kinds.Route) {
		_, id, _ := route.Get(kinds.RouteTarget).Value.Shape().Cut("integrations/")
		if integration := route.Get(kinds.RouteTarget).Instead(id.Value()).Follow().To; integration != nil {
			add(integration.Get(kinds.HTTPIntegrationURI), route)
		}
	}
	methods := map[string]*graph.Resource{}
	keyOf := func(r *graph.Resource, resource, verb *graph.Attribute) string {
		return r.Get(resource).Value.Shape().String() + " " + r.Get(verb).Value.Shape().String()
	}
	for _, method := range g.All(kinds.Method) {
		if method.Get(kinds.MethodResource).Value.Shape().IsNamed() {
			methods[keyOf(method, kinds.MethodResource, kinds.MethodVerb)] = method
		}
	}
	if len(methods) == 0 {
		return byFunction
	}
	for _, integration := range g.All(kinds.RESTIntegration) {
		if method := methods[keyOf(integration, kinds.RESTIntegrationResource, kinds.RESTIntegrationVerb)]; method != nil {
			add(integration.Get(kinds.RESTIntegrationURI), method)
		}
	}
	return byFunction
}

// GuardedEndpoints lists those with an authorizer of tokens that may lead to some code. Where none is seen to lead to its
// function, any of the deployment's may.
func GuardedEndpoints(function *graph.Resource, g *graph.Graph) []*graph.Resource {
	endpoints := EndpointsOf(function)
	if endpoints == nil {
		endpoints = slices.Concat(g.Joined(kinds.Route), g.Joined(kinds.Method))
	}
	return slices.DeleteFunc(endpoints, func(r *graph.Resource) bool { return r.Status == graph.Deleted || AuthorizerOf(r) == nil })
}

// KindTakenBy is the one kind of token that an endpoint takes, or "". Only an access token has scopes, unless a trigger
// writes them into the ID token.
func KindTakenBy(endpoint *graph.Resource) string {
	addsScope := func(pool *Pool) bool { return pool.IsSeenToAdd(kinds.IDToken, "scope") }
	switch scopes := ScopesOfEndpoint(endpoint); {
	case scopes.IsSet() && !slices.ContainsFunc(AdmittedBy(AuthorizerOf(endpoint)).Pools, addsScope):
		return kinds.AccessToken
	case endpoint.Kind == kinds.Method && scopes.Value.IsEmpty():
		return kinds.IDToken
	}
	return ""
}
