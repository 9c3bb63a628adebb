package kinds

import "github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"

var gatewayKinds = []*graph.Kind{HTTPAPI, HTTPAuthorizer, Route, RESTAPI, RESTAuthorizer, Method, HTTPIntegration, RESTIntegration}

// The two kinds of API, which are read only for the sake of their endpoints.
var (
	HTTPAPI = graph.NewOnDemandKind("API", "aws_apigatewayv2_api")
	RESTAPI = graph.NewOnDemandKind("API", "aws_api_gateway_rest_api")

	// APIOf gives, for each kind that is a part of an API, the attribute that names it.
	APIOf = map[*graph.Kind]*graph.Attribute{
		HTTPAuthorizer: HTTPAuthorizer.String("api_id", graph.Names(HTTPAPI)),
		Route:          Route.String("api_id", graph.Names(HTTPAPI)),
		RESTAuthorizer: RESTAuthorizer.String("rest_api_id", graph.Names(RESTAPI)),
		Method:         Method.String("rest_api_id", graph.Names(RESTAPI)),
	}

	// APIBodies gives the OpenAPI document of each, which may declare authorizers and endpoints.
	APIBodies = map[*graph.Kind]*graph.Attribute{HTTPAPI: HTTPAPI.String("body"), RESTAPI: RESTAPI.String("body")}

	HTTPAPIOrigins = HTTPAPI.Block("cors_configuration").List("allow_origins", graph.Unordered)

	_ = HTTPAPI.Identifier(graph.AttrID)
	_ = RESTAPI.Identifier(graph.AttrID)
)

// An authorizer of an HTTP API.
var (
	HTTPAuthorizer     = graph.NewKind("authorizer", "aws_apigatewayv2_authorizer")
	HTTPAuthorizerID   = HTTPAuthorizer.Identifier(graph.AttrID)
	HTTPAuthorizerType = HTTPAuthorizer.String("authorizer_type")
	JWT                = HTTPAuthorizer.Block("jwt_configuration")
	JWTIssuer          = JWT.String("issuer", graph.Names(Pool))
	JWTAudience        = JWT.List("audience", graph.Unordered, graph.Takes(ClientID))
)

// An authorizer of a REST API.
var (
	RESTAuthorizer           = graph.NewKind("authorizer", "aws_api_gateway_authorizer")
	RESTAuthorizerID         = RESTAuthorizer.Identifier(graph.AttrID)
	RESTAuthorizerType       = RESTAuthorizer.String("type")
	RESTAuthorizerPools      = RESTAuthorizer.List("provider_arns", graph.Unordered, graph.Takes(PoolARN))
	RESTAuthorizerExpression = RESTAuthorizer.String("identity_validation_expression")
)

// The two kinds of endpoint: a route of an HTTP API, and a method of a REST API.
var (
	Route  = graph.NewKind("route", "aws_apigatewayv2_route")
	Method = graph.NewKind("method", "aws_api_gateway_method")

	RouteKey       = Route.String("route_key")
	MethodVerb     = Method.String("http_method")
	MethodResource = Method.String("resource_id")
)

// RESTByToken is the type of a REST authorizer, and of a method's authorization, that reads a pool's tokens.
const RESTByToken = "COGNITO_USER_POOLS"

// Endpoint is the attributes by which a route or a method says who may call it.
type Endpoint struct {
	Authorization, Authorizer, Scopes *graph.Attribute
	// ByToken is the value of Authorization that reads tokens.
	ByToken string
}

// Endpoints holds those of a route and those of a method.
var Endpoints = map[*graph.Kind]Endpoint{
	Route:  endpoint(Route.String("authorization_type"), "JWT", HTTPAuthorizerID),
	Method: endpoint(Method.String("authorization"), RESTByToken, RESTAuthorizerID),
}

func endpoint(authorization *graph.Attribute, byToken string, authorizerID *graph.Attribute) Endpoint {
	return Endpoint{
		Authorization: authorization,
		Authorizer:    authorization.Kind.String("authorizer_id", graph.Takes(authorizerID)),
		Scopes:        authorization.Kind.List("authorization_scopes", graph.Unordered),
		ByToken:       byToken,
	}
}

// The two kinds of integration, which lead from an endpoint to a function.
var (
	HTTPIntegration    = graph.NewOnDemandKind("integration", "aws_apigatewayv2_integration")
	_                  = HTTPIntegration.Identifier(graph.AttrID)
	HTTPIntegrationURI = HTTPIntegration.String("integration_uri", graph.Names(Function))
	RouteTarget        = Route.String("target", graph.Names(HTTPIntegration))

	RESTIntegration         = graph.NewOnDemandKind("integration", "aws_api_gateway_integration")
	RESTIntegrationResource = RESTIntegration.String("resource_id")
	RESTIntegrationVerb     = RESTIntegration.String("http_method")
	RESTIntegrationURI      = RESTIntegration.String("uri", graph.Names(Function))
)
