package kinds

import "github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"

// Use is one thing that an application's code does with Cognito, such as a call. It is no Terraform resource. An
// attribute that is null is one that the use says nothing of.
var (
	Use = graph.NewKind("use")
	// UseAction is the operation of Cognito's API that the call ends in.
	UseAction       = Use.String("action")
	UseClient       = Use.String("client_id", graph.Names(Client))
	UsePool         = Use.String("user_pool_id", graph.Names(Pool))
	UseIdentityPool = Use.String("identity_pool_id", graph.Names(IdentityPool))
	UseIssuer       = Use.String("issuer", graph.Names(Pool))
	UseLogins       = Use.List("logins", graph.Names(Pool))
)

// RefreshFlow is the one UseFlow that signs nobody in.
const RefreshFlow = "REFRESH_TOKEN_AUTH"

// How a use signs in.
var (
	UseFlow      = Use.String("flow")
	UseChallenge = Use.String("challenge")
	// UseParameters are those of the flow, or the answers to the challenge.
	UseParameters = Use.Map("parameters")
	// UseRefreshesItself holds for a library that refreshes with REFRESH_TOKEN_AUTH.
	UseRefreshesItself = Use.Bool("refreshes_itself")

	// UseSecretName is what the secret or its hash would be called, and UseSecret its value.
	UseSecretName   = Use.String("secret_name")
	UseSecret       = Use.String("secret")
	UseLacksSecrets = Use.Bool("lacks_secrets")
	UseNeedsSecret  = Use.Bool("needs_secret")
)

// How a use signs in or out by a redirect.
var (
	UseResponseType = Use.String("response_type")
	UseScopes       = Use.List("scopes")
	UseProvider     = Use.String("provider")
	UseDomain       = Use.String("domain")
	// UseBaseURL is a variable that a path of the sign-in domain is added to, so that it must have a scheme.
	UseBaseURL = Use.String("base_url")
	// UseRedirects and UseLogouts have several URLs where the library picks that of the page's own origin.
	UseRedirects = Use.List("redirects")
	UseLogouts   = Use.List("logouts")
	// UseGrant is the grant_type of a request to the token endpoint.
	UseGrant = Use.String("grant")
	// UseQuery holds the parameters of a hand-written URL, as package signin keeps them.
	UseQuery = Use.Map("query")
	// UseLacksLogoutURI holds for a sign-out that sends its URL under the name that OIDC has for it.
	UseLacksLogoutURI = Use.Bool("lacks_logout_uri")
	// UseLacksLogoutURL holds for a sign-out at the domain that is given no URL at all.
	UseLacksLogoutURL = Use.Bool("lacks_logout_url")
	// UseRefusesNonce holds for a library that refuses an ID token with a nonce.
	UseRefusesNonce = Use.Bool("refuses_nonce")
	// UseTokenScopes is set where the call takes an access token that can come only from a redirect.
	UseTokenScopes = Use.List("token_scopes")
)

// What a use does with users and tokens.
var (
	UseUsername = Use.String("username")
	UseWrites   = Use.Map("writes")
	// UseReads is the name of an attribute, and UseReadsFrom is one of the constants below.
	UseReads     = Use.String("reads")
	UseReadsFrom = Use.String("reads_from")
	// UseBearer is the kind of token in an Authorization header.
	UseBearer = Use.String("bearer")
	// UsePasswordLength is the least length that a form lets through to a sign-up.
	UsePasswordLength = Use.String("password_length")
)

// Where an attribute is read from.
const (
	FromAttributes = "attributes"
	FromIDToken    = "ID token"
	FromEvent      = "event"
)

// What is wrong with a trigger's code. Each says so in words, at the place.
var (
	UseHandlerFault = Use.String("handler_fault")
	UseResultFault  = Use.String("result_fault")
	UsePlainDecrypt = Use.Bool("plain_decrypt")
)
