package kinds

import "github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"

// The kinds of token.
const (
	AccessToken = "access"
	IDToken     = "ID"
)

// What a use does with a claim.
var (
	UseClaim = Use.String("claim")
	// UseClaimFrom and UseClaimFor each hold one of the constants below.
	UseClaimFrom = Use.String("claim_from")
	UseClaimFor  = Use.String("claim_for")
	// UseGroups lists the groups that one test accepts, or the one that a call names.
	UseGroups = Use.List("groups")
	// UseIsLoose holds when that test takes a part of a name, or any letter case.
	UseIsLoose = Use.Bool("is_loose")
	// UseToken is the kind of token that the code says it takes.
	UseToken = Use.String("token")
	// UseTokenFrom is a kind of token that the code has got from Cognito itself, or one of the constants below.
	UseTokenFrom = Use.String("token_from")
	// UseSplitLacks is Brackets or Spaces where a split of the groups deals with only the other, and otherwise "".
	UseSplitLacks = Use.String("split_lacks")
	// UseTokenCalled is the kind of token that a verifier is for by the names in its code.
	UseTokenCalled = Use.String("token_called")
)

// Where a claim is read from, besides FromIDToken and FromEvent.
const (
	FromAccessToken    = "access token"
	FromHTTPAuthorizer = "HTTP authorizer"
	// FromAuthorizer is that of a REST API, or that of an HTTP API in the older form of event.
	FromAuthorizer = "authorizer"
	FromAppSync    = "AppSync"
	FromVerifier   = "verifier"
	// FromDecoded is a token whose signature the call does not check.
	FromDecoded = "decoded"
	// FromAnywhere is something unknown, where only the name shows a claim.
	FromAnywhere = "anywhere"
)

// What a claim is read for.
const (
	// ForAnything is a read that the code can do without, and ForItsValue one that it cannot.
	ForAnything = "anything"
	ForItsValue = "value"
	// ForAccess is a comparison that guards access, ForRecords the key of a look-up, and ForToken a copy into a token.
	ForAccess  = "access"
	ForRecords = "records"
	ForToken   = "token"
	// ForContext is a copy into what a Lambda authorizer hands to the API behind it.
	ForContext = "context"
	// ForMembership is the name of a group that the user is added to.
	ForMembership = "membership"
	// ForAddress is a name that is taken for an email address.
	ForAddress = "address"
	// ForSplitting is a list of groups that is split as if it had no brackets and spaces.
	ForSplitting = "splitting"
)

// Where a token comes from.
const (
	InRequest = "request"
	// InAuthorizerEvent is a request that the code itself is the authorizer of.
	InAuthorizerEvent = "authorizer's event"
)

// What a verifier checks beside the signature.
var (
	UseIsVerifier   = Use.Bool("is_verifier")
	UseChecksClient = Use.Bool("checks_client")
	// UseNeedsAudience holds when it refuses a token with no aud, and UseRefusesAudience when it refuses one with any.
	UseNeedsAudience   = Use.Bool("needs_audience")
	UseRefusesAudience = Use.Bool("refuses_audience")
	// UseRefusesHash holds when it refuses a token with at_hash.
	UseRefusesHash = Use.Bool("refuses_hash")
)

// What a trigger's code does as a whole.
var (
	// UseMayRefuse holds when it can throw, and UseMayConfirm when it can confirm a user.
	UseMayRefuse  = Use.Bool("may_refuse")
	UseMayConfirm = Use.Bool("may_confirm")
	// UseAdds gives, for each kind of token, the claims that it adds. Each has the name of the attribute that it copies, or "".
	UseAdds = map[string]*graph.Attribute{IDToken: Use.Map("adds_to_id"), AccessToken: Use.Map("adds_to_access")}
	// UseAddsScopes is unknown if it may add any.
	UseAddsScopes = Use.List("adds_scopes")
	UseSetsGroups = Use.Bool("sets_groups")
	// UseAnswerVersion is "V1_0" or "V2_0", if it answers in only one of the two forms.
	UseAnswerVersion = Use.String("answer_version")
)

// What a split of the groups must deal with.
const (
	Brackets = "brackets"
	Spaces   = "spaces"
)
