package uses

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/interpret"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/appclient"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
)

const groupsClaim = "cognito:groups"

// claimHolders gives the ends of the ways to the claims of a token, in lower case.
var claimHolders = []struct{ end, from string }{
	{"authorizer.jwt.claims", kinds.FromHTTPAuthorizer},
	{"authorizer.claims", kinds.FromAuthorizer},
	{"identity.claims", kinds.FromAppSync},
	{"tokens.accesstoken.payload", kinds.FromAccessToken},
	{"getaccesstoken().payload", kinds.FromAccessToken},
	{"getaccesstoken().decodepayload()", kinds.FromAccessToken},
}

// holderIn is what a member is read from.
func holderIn(member *interpret.Symbol) *interpret.Symbol {
	path := member.Path[:max(strings.LastIndexByte(member.Path, '.'), 0)]
	return &interpret.Symbol{Root: member.Root, Path: path, Source: member.Source}
}

func isCognitosClaim(name string) bool {
	return strings.HasPrefix(name, appclient.CustomPrefix) || strings.HasPrefix(name, "cognito:")
}

// claimsIn is a UseClaimFrom, or "" for what is not known to hold claims. A call that may verify is FromVerifier.
func claimsIn(holder *interpret.Symbol) string {
	for _, row := range claimHolders {
		if start := len(holder.Path) - len(row.end); start >= 0 && strings.EqualFold(holder.Path[start:], row.end) {
			return row.from
		}
	}
	switch {
	case readingOf(holder) != nil:
		return kinds.FromVerifier
	case isDecodedByHand(holder):
		return kinds.FromDecoded
	}
	return ""
}

// sourceOfClaim is the same for a member.
func sourceOfClaim(member *interpret.Symbol) string {
	switch from := cmp.Or(claimsIn(holderIn(member)), holderOf(member)); {
	case from == kinds.FromAttributes:
		return ""
	case from != "":
		return from
	case member.Root == interpret.EventRoot && strings.EqualFold(member.Path, "userName"):
		return kinds.FromEvent
	case isCognitosClaim(member.Key()) && !strings.Contains(strings.ToLower(member.Path), "attributes."):
		return kinds.FromAnywhere
	}
	return ""
}

// isFollowed leaves out the claims that nothing can go wrong with, since to follow one is to read more files.
func isFollowed(member *interpret.Symbol) bool {
	name, from := member.Key(), sourceOfClaim(member)
	switch {
	case from == "", slices.Contains(names("exp", "iat", "iss"), name):
		return false
	case name == groupsClaim:
		return true
	case from == kinds.FromIDToken, from == kinds.FromAccessToken:
		return false
	case from == kinds.FromDecoded:
		return sourceInRequest(member) != ""
	case from == kinds.FromVerifier && mayOnlyDecode(readingOf(holderIn(member))):
		// Python's call may verify too.
		return sourceInRequest(member) != "" || (name != "sub" && tokenReaderOf(readingOf(holderIn(member)).Callee).verifies != nil)
	}
	return name != "sub"
}

// travels reports the claims as a whole, and each that may decide something further on.
func travels(s *interpret.Symbol) bool {
	if from := claimsIn(s); from == kinds.FromDecoded || from == kinds.FromAccessToken {
		return sourceInRequest(s) != ""
	} else if from != "" {
		return from != kinds.FromVerifier || tokenReaderOf(readingOf(s).Callee).verifies != nil || sourceInRequest(s) != ""
	}
	switch name := s.Key(); {
	case s.Steps() == nil, s.Steps()[0].Read.Member != s, s.Root == interpret.EventRoot:
		return false
	case name == "sub":
		return true
	default:
		return name == "email" || name == groupsClaim || authority().MatchString(name) ||
			strings.HasPrefix(name, appclient.CustomPrefix)
	}
}

func mayOnlyDecode(c *interpret.Call) bool {
	return tokenReaderOf(c.Callee).verifies == nil || (c.At.File.Language == syntax.Python && c.At.File.Mentions("verify"))
}

// claimUses finds what the code reads from tokens, and what for.
func (r *reader) claimUses(reads []*interpret.Read, stores []*interpret.Store) (found []*Use) {
	type inFunction struct {
		function *syntax.Node
		claim    string
	}
	placeOf := func(read *interpret.Read) inFunction { return inFunction{read.Context.Function, read.Member.Key()} }
	isTested := map[inFunction]bool{}
	for _, read := range reads {
		isTested[placeOf(read)] = isTested[placeOf(read)] || read.HasFallback
	}
	inContext := readsInContext(stores)
	for _, read := range reads {
		common, isCognitos := r.factsOfClaim(read)
		if common == nil {
			continue
		}
		for _, purpose := range append(purposesOf(read, isTested[placeOf(read)]), inContext[read]...) {
			facts := maps.Clone(common)
			maps.Copy(facts, purpose.facts)
			u := single(purpose.At, "The code", facts).from(purpose.Event)
			u.IsForPool, u.IsPassive, u.NeedsProof, found = true, true, !isCognitos, append(found, u)
		}
	}
	return withGroupsJoined(found)
}

// factsOfClaim is nil for a read of something else, and for one of a token that is not Cognito's.
func (r *reader) factsOfClaim(read *interpret.Read) (facts Facts, isCognitos bool) {
	name, from, holder := read.Member.Key(), sourceOfClaim(read.Member), holderIn(read.Member)
	facts = Facts{kinds.UseClaim: value.NewString(name)}
	switch from {
	case "":
		return nil, false
	case kinds.FromVerifier:
		own := r.readings[readingOf(holder)]
		if own == nil || (!own.isCognitos && (own.variants != nil || sourceInRequest(holder) == "")) {
			return nil, false
		}
		if facts[kinds.UseToken], facts[kinds.UseTokenFrom] = own.token, own.from; own.variants == nil {
			from = kinds.FromDecoded
		} else if first := own.variants[0].Facts; own.token == nil && len(own.variants) == 1 && first[kinds.UseNeedsAudience].IsTrue() {
			facts[kinds.UseToken] = value.NewString(kinds.IDToken)
		}
	case kinds.FromDecoded:
		if !slices.ContainsFunc(filesOf(read.Event), MentionsCognito) && sourceInRequest(holder) == "" {
			return nil, false
		}
		facts[kinds.UseTokenFrom] = r.sourceOfToken(value.Shape{{Address: holder.Root, Origin: holder}}.Value())
	}
	if from == kinds.FromDecoded && facts[kinds.UseTokenFrom].Is(kinds.InRequest) &&
		slices.ContainsFunc(filesOf(read.Event), isAuthorizer) {
		facts[kinds.UseTokenFrom] = value.NewString(kinds.InAuthorizerEvent)
	}
	if from == kinds.FromDecoded && r.mayVerifyElsewhere() {
		from = kinds.FromAnywhere
	}
	facts[kinds.UseClaimFrom] = value.NewString(from)
	return facts, from != kinds.FromAuthorizer && from != kinds.FromHTTPAuthorizer && from != kinds.FromAppSync
}

// verifyingMiddleware lists the packages that check a token before any handler gets it, perhaps in a file that is not read.
var verifyingMiddleware = names("passport-jwt", "express-jwt", "express-oauth2-jwt-bearer", "cognito-express", "koa-jwt",
	"@fastify/jwt",
	"fastify-jwt-jwks", "aws-jwt-verify", "jwks-rsa")

// mayVerifyElsewhere reports a verifier, or a sign of one that is not modelled. Cognito itself checks a token that it is sent.
func (r *reader) mayVerifyElsewhere() bool {
	if r.verifiesElsewhere == nil {
		signs := names("jwks", "JWKS", "Jwks", "JWK", "jwk", "erifier", "GetUser", "getUser", "get_user", "userInfo", "passport",
			"express-jwt", "x-amzn-oidc", "X-Amzn-Oidc")
		r.verifiesElsewhere = new(slices.ContainsFunc(r.Files, func(file *syntax.File) bool {
			return slices.ContainsFunc(signs, file.Mentions) || (file.Root != nil && UnreadLibraries(r.Project, file) != nil)
		}) || slices.ContainsFunc(verifyingMiddleware, func(name string) bool {
			_, major := r.VersionOf(name)
			return major > 0
		}))
		for _, own := range r.readings {
			*r.verifiesElsewhere = *r.verifiesElsewhere || own.variants != nil
		}
	}
	return *r.verifiesElsewhere
}

// withGroupsJoined makes one use of the tests of groups in one condition, since any of them may be enough.
func withGroupsJoined(all []*Use) (joined []*Use) {
	first := map[*syntax.Node]Facts{}
	for _, u := range all {
		facts := u.Variants[0].Facts
		switch earlier := first[u.At]; {
		case facts[kinds.UseGroups].IsNull():
		case earlier != nil:
			groups := slices.Concat(earlier[kinds.UseGroups].Elements(), facts[kinds.UseGroups].Elements())
			earlier[kinds.UseGroups] = value.NewSequence(value.List, value.Distinct(groups))
			continue
		default:
			first[u.At] = facts
		}
		joined = append(joined, u)
	}
	return joined
}
