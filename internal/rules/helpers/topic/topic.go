// Package topic lists the pages of the rule reference.
package topic

import "github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis"

// The topics.
var (
	Values      = analysis.Topic{Title: "Values and limits", Page: "values"}
	Tokens      = analysis.Topic{Title: "Token lifetimes", Page: "tokens"}
	OAuth       = analysis.Topic{Title: "OAuth grants and scopes", Page: "oauth"}
	Callbacks   = analysis.Topic{Title: "Callback and logout URLs", Page: "callbacks"}
	Flows       = analysis.Topic{Title: "Authentication flows and secrets", Page: "flows"}
	Attributes  = analysis.Topic{Title: "User attributes", Page: "attributes"}
	Analytics   = analysis.Topic{Title: "Analytics", Page: "analytics"}
	Pool        = analysis.Topic{Title: "The client and its pool", Page: "client-and-pool"}
	SignIn      = analysis.Topic{Title: "A pool's sign-in settings", Page: "pool-sign-in"}
	Messages    = analysis.Topic{Title: "A pool's SMS and email", Page: "pool-messages"}
	Protection  = analysis.Topic{Title: "Logs and web ACLs", Page: "logs-and-web-acls"}
	Triggers    = analysis.Topic{Title: "Triggers", Page: "triggers"}
	Roles       = analysis.Topic{Title: "Roles and policies", Page: "roles"}
	PoolChanges = analysis.Topic{Title: "Changes to a live pool", Page: "pool-changes"}
	Providers   = analysis.Topic{Title: "Identity providers", Page: "identity-providers"}
	Parts       = analysis.Topic{Title: "Resource servers, domains and styles", Page: "pool-parts"}
	Users       = analysis.Topic{Title: "Users and groups", Page: "users"}
	Balancers   = analysis.Topic{Title: "Load balancers", Page: "load-balancers"}
	Identity    = analysis.Topic{Title: "Identity pools", Page: "identity-pools"}
	Gateway     = analysis.Topic{Title: "API Gateway", Page: "api-gateway"}
	Services    = analysis.Topic{Title: "Other services", Page: "other-services"}
	Changes     = analysis.Topic{Title: "Changes to a live client", Page: "client-changes"}
	AppSignIn   = analysis.Topic{Title: "Application code: signing in", Page: "app-sign-in"}
	AppUsers    = analysis.Topic{Title: "Application code: users and attributes", Page: "app-users"}
	AppWiring   = analysis.Topic{Title: "Application code: IDs, tokens, roles and triggers", Page: "app-wiring"}
	AppTokens   = analysis.Topic{Title: "Application code: claims and trust", Page: "app-claims"}
	Requests    = analysis.Topic{Title: "Sign-in requests", Page: "requests"}
	Pastes      = analysis.Topic{Title: "Pasted tokens and error messages", Page: "pastes"}
	Advice      = analysis.Topic{Title: "Security advice", Page: "advice"}
	Ignores     = analysis.Topic{Title: "Ignore comments", Page: "ignores"}
)

// All lists the topics in the order of the reference.
var All = []analysis.Topic{
	Values, Tokens, OAuth, Callbacks, Flows, Attributes, Analytics, Pool, SignIn, Messages, Providers, Parts, Users,
	Protection, Triggers, Roles, Balancers, Identity, Gateway, Services, Changes, PoolChanges,
	AppSignIn, AppUsers, AppWiring, AppTokens, Requests, Pastes, Advice, Ignores,
}
