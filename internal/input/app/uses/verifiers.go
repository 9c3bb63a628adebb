package uses

import (
	"cmp"
	"slices"
	"strings"
	"sync"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/interpret"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/pattern"
)

// tokenReader is a call that gives the claims of a token.
type tokenReader struct {
	// library is what a message calls it. names has whole names of callees, with spaces between them.
	library, names, source string
	// claims leads from the result to the claims.
	claims string
	// fills is the argument that it fills with them, or 0.
	fills int
	// verifies is nil for one that only decodes. It gives nil for a call that is told not to check the signature.
	verifies func(*call) Facts
	// example follows an import of the library as the first word in it.
	exampleFile, example string
}

const golangJWT = "github.com/golang-jwt/jwt"

func inGolangJWT(functions ...string) (all string) {
	for _, version := range names("", "/v4", "/v5") {
		for _, function := range functions {
			all += " " + golangJWT + version + "." + function
		}
	}
	return all
}

// tokenReaders is set in init, since the getters look into it.
var tokenReaders func() []*tokenReader

func init() { tokenReaders = sync.OnceValue(tokenReaderRows) }

func tokenReaderRows() []*tokenReader {
	const (
		jwtVerify  = "https://github.com/awslabs/aws-jwt-verify/blob/main/src/cognito-verifier.ts"
		jose       = "https://github.com/panva/jose/blob/main/src/lib/jwt_claims_set.ts"
		node       = "https://github.com/auth0/node-jsonwebtoken/blob/master/verify.js"
		pyJWT      = "https://github.com/jpadilla/pyjwt/blob/master/jwt/api_jwt.py"
		pythonJose = "https://github.com/mpdavis/python-jose/blob/master/jose/jwt.py"
		golang     = "https://github.com/golang-jwt/jwt/blob/main/validator.go"
		inGo       = "import jwt \"" + golangJWT + "/v5\"\n"
	)
	return []*tokenReader{
		{"aws-jwt-verify", "aws-jwt-verify.CognitoJwtVerifier.create.verify aws-jwt-verify.CognitoJwtVerifier.create.verifySync",
			jwtVerify, "", 0, verifiesAsCreated,
			"a.js", `require("aws-jwt-verify").CognitoJwtVerifier.create({ tokenUse: "id", clientId: "a" }).verify(token)`},
		{"jose", "jose.jwtVerify", jose, ".payload", 0, verifiesByOptions,
			"a.js", `require("jose").jwtVerify(token, cognitoKeys, { audience: "a" }).payload`},
		{"jose", "jose.decodeJwt", jose, "", 0, nil, "a.js", `require("jose").decodeJwt(token)`},
		{"jsonwebtoken", "jsonwebtoken.verify", node, "", 0, verifiesByOptions,
			"a.js", `require("jsonwebtoken").verify(token, cognitoKeys, {})`},
		{"jsonwebtoken", "jsonwebtoken.decode", node, "", 0, nil, "a.js", `require("jsonwebtoken").decode(token)`},
		{"jwt-decode", "jwt-decode jwt-decode.jwtDecode", "https://github.com/auth0/jwt-decode", "", 0, nil,
			"a.js", `require("jwt-decode").jwtDecode(token)`},
		{"PyJWT", "jwt.decode", pyJWT, "", 0, verifiesInPython, "a.py", "import jwt\njwt.decode(token, cognito_keys, audience='a')"},
		{"python-jose", "jose.jwt.decode", pythonJose, "", 0, verifiesInPython,
			"a.py", "from jose import jwt\njwt.decode(token, cognito_keys)"},
		{"python-jose", "jose.jwt.get_unverified_claims", pythonJose, "", 0, nil,
			"a.py", "from jose import jwt\njwt.get_unverified_claims(token)"},
		{"golang-jwt", inGolangJWT("Parse", "NewParser.Parse"), golang, ".Claims", 0, verifiesInGo,
			"a.go", inGo + `jwt.Parse(token, cognitoKeys, jwt.WithAudience("a")).Claims`},
		{"golang-jwt", inGolangJWT("ParseWithClaims", "NewParser.ParseWithClaims"), golang, ".Claims", 1, verifiesInGo,
			"a.go", inGo + `jwt.ParseWithClaims(token, jwt.MapClaims{}, cognitoKeys).Claims`},
		{"golang-jwt", inGolangJWT("NewParser.ParseUnverified"), golang, ".Claims", 1, nil,
			"a.go", inGo + `jwt.NewParser().ParseUnverified(token, jwt.MapClaims{}).Claims`},
	}
}

// tokenLibraries lists the modules of those rows.
var tokenLibraries = names("aws-jwt-verify", "jose", "jose.jwt", "jsonwebtoken", "jwt-decode", "jwt", golangJWT, golangJWT+"/v4",
	golangJWT+"/v5")

// tokenReaderOf is nil for any other callee.
func tokenReaderOf(callee *interpret.Symbol) *tokenReader {
	if !slices.Contains(tokenLibraries, callee.Root) {
		return nil
	}
	for _, row := range tokenReaders() {
		if slices.Contains(strings.Fields(row.names), callee.Name()) {
			return row
		}
	}
	return nil
}

// readingOf is the call whose claims a symbol is, or nil.
func readingOf(holder *interpret.Symbol) *interpret.Call {
	if !slices.Contains(tokenLibraries, holder.Root) {
		return nil
	}
	for s := range holder.Lineage() {
		if s.Source == nil || s.Source.Call == nil {
			continue
		}
		c := s.Source.Call
		row := tokenReaderOf(c.Callee)
		rest, _ := strings.CutPrefix(holder.Path, c.Callee.Path+"()")
		// A callback's argument is named after its parameter.
		isPassed := s != holder && strings.Count(rest, ".") == 1 && !strings.HasPrefix(rest, ".err") && !strings.Contains(rest, "(")
		if row != nil && (rest == row.claims || (row.library == "jsonwebtoken" && (isPassed || rest == ".payload"))) {
			return c
		}
		return nil
	}
	return nil
}

// isDecodedByHand reports JSON that is made of the middle part of something.
func isDecodedByHand(holder *interpret.Symbol) bool {
	return (holder.Root == "parse" || holder.Root == "loads") && holder.Path == "" &&
		holder.ComesThrough(func(s *interpret.Symbol) bool { return strings.HasSuffix(s.Path, "split().1") })
}

func isGiven(v *value.Value) *value.Value {
	if !v.IsNull() && !isWritten(v) && v.Trail() == nil {
		return value.NewUnknown()
	}
	return value.NewBool(!v.IsEmpty())
}

func verifiesAsCreated(c *call) Facts {
	created := &call{chooser: c.chooser, arguments: []*value.Value{value.NewUnknown()}}
	if source := c.Callee.Source; source != nil && source.Call != nil {
		created.arguments = source.Call.Arguments
	}
	// With a list of pools, the token's issuer picks the settings.
	if settings := argument("0")(created); settings.AsFarAsCertain().IsSequence() {
		created.arguments = []*value.Value{value.NewUnknown()}
	}
	option := func(name string) *value.Value {
		return overridden(argument("1."+name), func(*call) *value.Value { return argument("0." + name)(created) })(c)
	}
	return Facts{
		kinds.UseToken: kindOfTokenUse(option("tokenUse")), kinds.UseChecksClient: value.NewBool(!option("clientId").IsNull()),
		kinds.UsePool: option("userPoolId"),
	}
}

// kindOfTokenUse takes a value of the claim token_use.
func kindOfTokenUse(v *value.Value) *value.Value {
	if v.Is("id") {
		return value.NewString(kinds.IDToken)
	}
	return v
}

func verifiesByOptions(c *call) Facts {
	audience := argument("2.audience")(c)
	if c.Name == "verify" && len(c.arguments) == 3 && !c.arguments[2].IsMapping() && c.At.Children[3].Kind == syntax.Function {
		audience = nil
	}
	return Facts{kinds.UseChecksClient: value.NewBool(!audience.IsNull()), kinds.UseNeedsAudience: isGiven(audience)}
}

func verifiesInPython(c *call) Facts {
	isOff := func(check string) bool { return c.part(names("k.options." + check)).IsFalse() }
	mayBeOff := func(check string) bool {
		option := c.part(names("k.options." + check))
		// python-jose takes its options by their place too.
		return option.IsFalse() || option.IsUnknown() || len(c.At.Children) > 4 && c.At.Children[4].Kind != syntax.Keyword
	}
	if isOff("verify_signature") || c.part(names("k.verify")).IsFalse() {
		return nil
	}
	audience, isPyJWT := c.part(names("k.audience")), c.Callee.Root == "jwt"
	checksAudience := !mayBeOff("verify_aud") && !mayBeOff("verify_signature")
	return Facts{
		kinds.UseChecksClient:    value.NewBool(!audience.IsNull() && !isOff("verify_aud")),
		kinds.UseNeedsAudience:   value.NewBool(isPyJWT && checksAudience && isGiven(audience).IsTrue()),
		kinds.UseRefusesAudience: value.NewBool(checksAudience && audience.IsNull()),
		kinds.UseRefusesHash:     value.NewBool(!isPyJWT && !mayBeOff("verify_at_hash") && c.part(names("k.access_token")).IsNull()),
	}
}

func verifiesInGo(c *call) Facts {
	options := c.arguments
	if source := c.Callee.Source; source != nil && source.Call != nil {
		options = slices.Concat(options, source.Call.Arguments)
	}
	hasAudience := value.NewBool(slices.ContainsFunc(options, func(option *value.Value) bool {
		piece, _ := option.Shape().Bare()
		return piece.Attribute == "WithAudience()" || piece.Attribute == "WithAllAudiences()"
	}))
	return Facts{kinds.UseChecksClient: hasAudience, kinds.UseNeedsAudience: hasAudience}
}

// reading is what one call does with a token.
type reading struct {
	// variants is nil for a call that only decodes.
	variants []Variant
	// isCognitos is false for a token that may as well be the application's own, or another provider's.
	isCognitos bool
	// from is a UseTokenFrom, and token a UseToken. Either may be nil.
	from, token *value.Value
}

// tokenReadings judges each call that reads a token, with what the code then asks of the claims.
func (r *reader) tokenReadings(calls []*interpret.Call) (found []*Use) {
	claimsOf := map[*interpret.Call][]*interpret.Read{}
	for _, read := range r.result.Reads {
		if c := readingOf(holderIn(read.Member)); c != nil {
			claimsOf[c] = append(claimsOf[c], read)
		}
	}
	for _, c := range calls {
		row := tokenReaderOf(c.Callee)
		if row == nil || len(c.Arguments) == 0 {
			continue
		}
		own := &reading{from: r.sourceOfToken(c.Arguments[0]), token: statedKind(claimsOf[c])}
		r.readings[c], r.unfinished = own, append(r.unfinished, c.Arguments...)
		if row.verifies != nil {
			own.variants = variantsOf(func(ch *chooser) Facts {
				return row.verifies(&call{Call: c, chooser: ch, reader: r, arguments: c.Arguments})
			})
		}
		if own.isCognitos = isCognitosToken(c, claimsOf[c]); own.variants == nil || !own.isCognitos {
			continue
		}
		for _, v := range own.variants {
			own.token = cmp.Or(own.variants[0].Facts[kinds.UseToken], own.token)
			v.Facts[kinds.UseIsVerifier], v.Facts[kinds.UseTokenFrom] = value.NewBool(true), own.from
			v.Facts[kinds.UseToken] = cmp.Or(v.Facts[kinds.UseToken], own.token)
			if function := c.Context.Function; function != nil && forIDTokens().MatchString(function.Text()) {
				v.Facts[kinds.UseTokenCalled] = value.NewString(kinds.IDToken)
			}
			isCheck := func(read *interpret.Read) bool { return slices.Contains(clientChecks, read.Member.Key()) }
			if slices.ContainsFunc(claimsOf[c], isCheck) || r.mentions(clientChecks...) {
				v.Facts[kinds.UseChecksClient] = value.NewBool(true)
			}
		}
		u := &Use{At: c.At, Name: row.library + "'s " + c.Name, Variants: own.variants, IsForPool: true}
		found = append(found, u.from(c.Event))
	}
	return found
}

var forIDTokens = pattern.Lazy(`(^|_)id_token|(Id|ID)Token`)

// clientChecks are in code that checks the client or the kind of token itself.
var clientChecks = names("client_id", "aud", "token_use", "VerifyAudience", "GetAudience")

// mentions reports a name or a string that is just one of some words.
func (r *reader) mentions(words ...string) bool {
	return slices.ContainsFunc(r.Files, func(file *syntax.File) bool {
		return slices.ContainsFunc(words, file.Mentions) && file.Has(func(n *syntax.Node) bool {
			return n.Kind == syntax.String && slices.Contains(words, n.Text())
		})
	})
}

var ownKey = pattern.Lazy(`(?i)secret|\bHS\d{3}\b|signing_?key\b|private`)

func isCognitosToken(c *interpret.Call, claims []*interpret.Read) bool {
	var named strings.Builder
	for _, given := range c.Arguments[1:] {
		given.Walk(func(part *value.Value) {
			for _, piece := range part.Shape() {
				named.WriteString(piece.Text + " ")
				interpret.SymbolOf(piece).ComesThrough(func(s *interpret.Symbol) bool {
					// What a key is looked up by is no part of its name.
					if s.Root != interpret.Parameter || piece.Origin == s {
						named.WriteString(s.Name() + " " + strings.Join(s.Names, " ") + " ")
					}
					return false
				})
			}
		})
	}
	text := strings.ReplaceAll(strings.ToLower(named.String()), "github.com/", "")
	isOthers := slices.ContainsFunc(otherProviders, func(word string) bool { return strings.Contains(text, word) })
	switch {
	case c.Callee.Root == "aws-jwt-verify", strings.Contains(text, "cognito-idp"):
		return true
	case isOthers, ownKey().MatchString(text) && !strings.Contains(text, "jwk") && !strings.Contains(text, "rs256"):
		return false
	}
	return kinds.HasCue(text) || slices.ContainsFunc(filesOf(c.Event), MentionsCognito) ||
		slices.ContainsFunc(claims, func(read *interpret.Read) bool { return isCognitosClaim(read.Member.Key()) })
}

// statedKind is the one kind of token that the code compares token_use with. It is unknown if there are two.
func statedKind(claims []*interpret.Read) (kind *value.Value) {
	for _, read := range claims {
		for _, step := range read.Steps {
			if read.Member.Key() != "token_use" || !isComparison(step) {
				continue
			}
			other := kindOfTokenUse(step.With[0])
			if !other.IsScalar() || (kind != nil && !kind.Is(other.Text())) {
				return value.NewUnknown()
			}
			kind = other
		}
	}
	return kind
}

// inRequest has the parts of the ways to a request's token.
var inRequest = names("authorization", "headers", "header.get", "credentials.credentials", "cookie")

// sourceOfToken is a UseTokenFrom, or nil.
func (r *reader) sourceOfToken(token *value.Value) *value.Value {
	for _, way := range append(token.Alternatives(), token) {
		shape := way.Shape()
		if len(shape) == 0 || !shape[len(shape)-1].IsHole() {
			continue
		}
		if source := cmp.Or(r.tokenIn(shape), sourceInRequest(interpret.SymbolOf(shape[len(shape)-1]))); source != "" {
			return value.NewString(source)
		}
	}
	return nil
}

// sourceInRequest is "" unless a value is made of the token that a request brings.
func sourceInRequest(made *interpret.Symbol) (source string) {
	made.ComesThrough(func(s *interpret.Symbol) bool {
		switch {
		case strings.HasPrefix(s.Root, "fastapi") && strings.Contains(s.Path, "Bearer"):
			source = kinds.InRequest
		case s.Root != interpret.Parameter && s.Root != "flask" && s.Root != "next/headers":
		case strings.Contains(s.Path, "authorizationToken"):
			source = kinds.InAuthorizerEvent
		case slices.ContainsFunc(inRequest, func(part string) bool { return strings.Contains(strings.ToLower(s.Path), part) }):
			source = kinds.InRequest
		}
		return source != ""
	})
	return source
}
