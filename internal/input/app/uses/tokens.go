package uses

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/interpret"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/appclient"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
)

// ending says what a value from a library is, by how the way to it ends.
type ending struct {
	// paths has spaces between them. means is a kind of token, or where attributes are read from.
	paths, means, source, example string
	// isDistinct holds if nothing else is called so, wherever the value comes from.
	isDistinct bool
}

const (
	amplifyAuth    = "https://github.com/aws-amplify/amplify-js/tree/main/packages/auth"
	olderAmplify   = "https://github.com/aws-amplify/amplify-js/tree/v5-stable/packages"
	oidcUser       = "https://github.com/authts/oidc-client-ts/blob/main/src/User.ts"
	resultOfSignIn = "https://docs.aws.amazon.com/cognito-user-identity-pools/latest/APIReference/API_AuthenticationResultType.html"
)

// Each example follows an import of all of "aws-amplify/auth" as auth.
var (
	tokenEndings = []ending{
		{"tokens.accessToken", kinds.AccessToken, amplifyAuth, `auth.fetchAuthSession().tokens.accessToken`, false},
		{"tokens.idToken", kinds.IDToken, amplifyAuth, `auth.fetchAuthSession().tokens.idToken.toString()`, false},
		{"getAccessToken().getJwtToken() accessToken.jwtToken", kinds.AccessToken, olderAmplify,
			`session.getAccessToken().getJwtToken()`, true},
		{"getIdToken().getJwtToken() idToken.jwtToken", kinds.IDToken, olderAmplify, `session.idToken.jwtToken`, true},
		{"user.access_token getUser().access_token", kinds.AccessToken, oidcUser,
			`require("oidc-client-ts").UserManager().getUser().access_token`, false},
		{"user.id_token getUser().id_token", kinds.IDToken, oidcUser, `require("react-oidc-context").useAuth().user.id_token`, false},
		{"AuthenticationResult.AccessToken", kinds.AccessToken, resultOfSignIn, `answer.AuthenticationResult.AccessToken`, true},
		{"AuthenticationResult.IdToken", kinds.IDToken, resultOfSignIn, `answer.AuthenticationResult.IdToken`, true},
	}
	attributeHolders = []ending{
		{"fetchUserAttributes()", kinds.FromAttributes, amplifyAuth, `auth.fetchUserAttributes()`, false},
		{"currentAuthenticatedUser().attributes currentUserInfo().attributes", kinds.FromAttributes, olderAmplify,
			`auth.currentUserInfo().attributes`, false},
		{"tokens.idToken.payload", kinds.FromIDToken, amplifyAuth, `auth.fetchAuthSession().tokens.idToken.payload`, false},
		{"getIdToken().payload getIdToken().decodePayload()", kinds.FromIDToken, olderAmplify, `session.getIdToken().payload`, true},
	}
)

// meaningOf is "" if no row fits.
func meaningOf(root, path string, rows []ending) string {
	for _, row := range rows {
		for own := range strings.FieldsSeq(row.paths) {
			if strings.HasSuffix(path, own) && (row.isDistinct || (root != interpret.Parameter && root != "")) {
				return row.means
			}
		}
	}
	return ""
}

// holderOf says where a member is an attribute from, or is "".
func holderOf(member *interpret.Symbol) string {
	holder := member.Path[:max(strings.LastIndexByte(member.Path, '.'), 0)]
	switch {
	case member.Root == interpret.EventRoot && strings.EqualFold(holder, "request.userAttributes"):
		return kinds.FromEvent
	case !strings.HasSuffix(holder, ")") && !strings.HasSuffix(holder, "attributes") && !strings.HasSuffix(holder, "payload"):
		return ""
	}
	return meaningOf(member.Root, holder, attributeHolders)
}

// attributeReads drops each read that the code can do without, and a bare name whose custom: twin is read too.
func attributeReads(reads []*interpret.Read) (found []*Use) {
	type inFile struct {
		file *syntax.File
		name string
	}
	reads = slices.DeleteFunc(slices.Clone(reads), func(read *interpret.Read) bool { return holderOf(read.Member) == "" })
	nameOf := func(read *interpret.Read) string { return read.Member.Key() }
	isRead, hasFallback := map[inFile]bool{}, map[*syntax.Node]bool{}
	for _, read := range reads {
		isRead[inFile{read.At.File, nameOf(read)}], hasFallback[read.At] = true, hasFallback[read.At] || read.HasFallback
	}
	isTested := map[inFile]bool{}
	for _, read := range reads {
		isTested[inFile{read.At.File, nameOf(read)}] = isTested[inFile{read.At.File, nameOf(read)}] || read.At.Text() == syntax.In
	}
	for _, read := range reads {
		at, name := read.At, nameOf(read)
		if hasFallback[at] || isTested[inFile{at.File, name}] || isRead[inFile{at.File, appclient.CustomPrefix + name}] {
			continue
		}
		switch at.Kind {
		case syntax.Member:
			at = at.Children[1]
		case syntax.Pair:
			at = at.Children[0]
		default:
			continue
		}
		facts := Facts{kinds.UseReads: value.NewString(name), kinds.UseReadsFrom: value.NewString(holderOf(read.Member))}
		found = append(found, single(at, "The code", facts).from(read.Event))
	}
	return found
}

// tokenIn is the kind of token that a string ends in, or "".
func (r *reader) tokenIn(shape value.Shape) string {
	last := shape[len(shape)-1]
	for s := range interpret.SymbolOf(last).Lineage() {
		if s.Source != nil && r.tokenRequests[s.Source.Call] {
			return oauthNames[path.Ext("." + last.Attribute)[1:]]
		}
	}
	return meaningOf(last.Address, last.Attribute, tokenEndings)
}

var oauthNames = map[string]string{"access_token": kinds.AccessToken, "id_token": kinds.IDToken}

// kindTaken is the kind of token that a member of a browser's session is, or "".
func kindTaken(member *interpret.Symbol) string {
	if !strings.HasSuffix(member.Path, "oken") || strings.Contains(member.Path, "AuthenticationResult") {
		return ""
	}
	return cmp.Or(meaningOf(member.Root, member.Path, tokenEndings), meaningOf(member.Root, member.Path+"()", tokenEndings))
}

// storedKind is that of a token which comes out of something that is not followed, such as a store of Redux. If the code takes
// only one kind from its library, and the value is called a token, it is that one.
func (r *reader) storedKind(shape value.Shape) string {
	last := shape[len(shape)-1]
	var taken []string
	for _, read := range r.result.Reads {
		if kind := kindTaken(read.Member); kind != "" && !slices.Contains(taken, kind) {
			taken = append(taken, kind)
		}
	}
	s := interpret.SymbolOf(last)
	if len(taken) != 1 || len(r.tokenRequests) > 0 || s == nil || s.Root == interpret.Environment || sourceInRequest(s) != "" {
		return ""
	}
	name := strings.ToLower(strings.ReplaceAll(s.Key(), "_", ""))
	if !slices.Contains([]string{"token", "authtoken", "jwt", "jwttoken", strings.ToLower(taken[0]) + "token"}, name) {
		return ""
	}
	return taken[0]
}

// headers finds the tokens that are sent. Cognito's own userInfo endpoint takes an access token, so its callers are left
// out.
func (r *reader) headers() (found []*Use) {
	asksForUser := map[*syntax.File]bool{}
	var toNamedHosts []int
	for _, store := range r.result.Stores {
		if store.Key == authorizerContext {
			continue
		}
		if len(r.tokenRequests) > 0 || slices.ContainsFunc(r.result.Offers, func(o interpret.Offer) bool { return o.Root != "" }) {
			r.unfinished = append(r.unfinished, store.Value)
		}
		var tokens []string
		for _, way := range variantsOf(func(c *chooser) Facts { return Facts{kinds.UseBearer: c.resolve(store.Value)} }) {
			// A way on which there is no token yet does not count.
			if sent := way.Facts[kinds.UseBearer]; sent.IsUnknown() {
				kind := r.tokenIn(sent.Shape())
				if function := store.Context.Function; kind == "" && (function == nil || !namesOtherHost(function)) {
					kind = r.storedKind(sent.Shape())
				}
				tokens = append(tokens, kind)
			}
		}
		if tokens = slices.Compact(tokens); len(tokens) != 1 || tokens[0] == "" {
			r.SendsOtherTokens = r.SendsOtherTokens || (len(tokens) > 0 && !strings.HasPrefix(store.Value.Shape().Prefix(), "Basic"))
			continue
		}
		isForUserInfo := slices.ContainsFunc(filesOf(store.Event), func(file *syntax.File) bool {
			if _, isKnown := asksForUser[file]; !isKnown {
				asksForUser[file] = slices.ContainsFunc(append(r.Project.Imported(file.Path), file.Path), func(path string) bool {
					return r.Project.Parsed(path) != nil && r.Project.Parsed(path).Mentions("oauth2/userInfo")
				})
			}
			return asksForUser[file]
		})
		if function := store.Context.Function; !isForUserInfo {
			if function != nil && namesOtherHost(function) {
				toNamedHosts = append(toNamedHosts, len(found))
			}
			found = append(found, single(store.At, "The code", Facts{kinds.UseBearer: value.NewString(tokens[0])}).from(store.Event))
		}
	}
	// Code that sends both kinds means one of them for another service.
	kindOf := func(u *Use) string { return u.Variants[0].Facts[kinds.UseBearer].Text() }
	if slices.ContainsFunc(found, func(u *Use) bool { return kindOf(u) != kindOf(found[0]) }) {
		for _, i := range slices.Backward(toNamedHosts) {
			found, r.SendsOtherTokens = slices.Delete(found, i, i+1), true
		}
	}
	return found
}

// namesOtherHost reports a function with a URL that is not one of API Gateway's own.
func namesOtherHost(function *syntax.Node) bool {
	return function.Contains(func(n *syntax.Node) bool {
		return n.Kind == syntax.String && strings.HasPrefix(n.Text(), "https://") && !strings.Contains(n.Text(), "execute-api")
	})
}

// ownAccountActions take an access token with the admin scope.
var ownAccountActions = []string{"GetUser", "UpdateUserAttributes", "DeleteUser", "GlobalSignOut", "ChangePassword"}

// addTokenScopes is for an application that signs in only by a redirect. A token from any other sign-in has the admin
// scope.
func (r *reader) addTokenScopes() {
	var scopes []*value.Value
	for _, u := range r.Uses {
		for _, v := range u.Variants {
			if !v.Facts[kinds.UseFlow].IsNull() && !v.Facts[kinds.UseFlow].Is(kinds.RefreshFlow) {
				return
			}
			if !v.Facts[kinds.UseResponseType].IsNull() {
				scopes = append(scopes, v.Facts[kinds.UseScopes])
			}
		}
	}
	differs := func(other *value.Value) bool { return other.Fingerprint() != scopes[0].Fingerprint() }
	// Amplify's own form may sign in from a template, which is not read.
	hasForm := slices.ContainsFunc(r.Files, func(file *syntax.File) bool {
		return slices.ContainsFunc(file.Imports, func(module string) bool { return strings.HasPrefix(module, "@aws-amplify/ui") })
	})
	if len(scopes) == 0 || slices.ContainsFunc(scopes, differs) || hasForm {
		return
	}
	for _, u := range r.Uses {
		for _, v := range u.Variants {
			if slices.Contains(ownAccountActions, v.Facts[kinds.UseAction].Text()) {
				v.Facts[kinds.UseTokenScopes] = cmp.Or(scopes[0], value.NewSequence(value.List, nil))
			}
		}
	}
}
