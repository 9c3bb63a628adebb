// Package uses finds what an application's code does with Cognito. What each library's calls demand is in rows.
package uses

import (
	"cmp"
	"iter"
	"slices"
	"strings"
	"sync"

	"github.com/hashicorp/go-version"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/interpret"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/project"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
)

// Facts are the attributes of a use.
type Facts map[*graph.Attribute]*value.Value

// Use is one thing that the code does with Cognito, before it is tied to any Terraform.
type Use struct {
	// At is nil for a handler that does not exist.
	At   *syntax.Node
	Name string
	// Variants has one for each way that the code may take. It is a mistake only if all are.
	Variants []Variant
	// Contexts lists the chains of calls that lead to it.
	Contexts []*interpret.Context
	// NeedsProof holds when it may be meant for another provider. It then counts only if Terraform hands it the client.
	NeedsProof bool
	// IsForPool holds for one that concerns no client.
	IsForPool bool
	// IsPassive holds for a read of a claim, which alone does not make code an application of Cognito.
	IsPassive bool
	// IsCopy holds for a URL that is written out a second time.
	IsCopy bool
	// IsSpeculative holds when its unknown values may come from a call that never happens.
	IsSpeculative bool

	guards []*interpret.Guard
}

// Variant is the facts of a use on one way, and the tests of settings that lead there.
type Variant struct {
	Facts  Facts
	Guards []*interpret.Guard
}

func single(at *syntax.Node, name string, facts Facts) *Use {
	return &Use{At: at, Name: name, Variants: []Variant{{Facts: facts}}}
}

func (u *Use) from(event interpret.Event) *Use {
	u.Contexts, u.IsSpeculative, u.guards = []*interpret.Context{event.Context}, event.IsSpeculative, event.Guards
	for i := range u.Variants {
		u.Variants[i].Guards = slices.Concat(u.Variants[i].Guards, event.Guards)
	}
	return u
}

// Each yields what each variant says of an attribute, if anything.
func (u *Use) Each(attribute *graph.Attribute) iter.Seq[*value.Value] {
	return func(yield func(*value.Value) bool) {
		for _, v := range u.Variants {
			if fact := v.Facts[attribute]; !fact.IsNull() && !yield(fact) {
				return
			}
		}
	}
}

// Code is the part of a project that is one application's.
type Code struct {
	Project *project.Project
	// Modules lists those to begin with.
	Modules []string
	// IsOwn reports a file that is some application's code, and IsHere one whose uses count as this one's.
	IsOwn, IsHere func(path string) bool
	// VersionOf gives that of a package of JavaScript. The exact one may be nil, and the major one 0.
	VersionOf func(name string) (exact *version.Version, major int)
}

// Reading is what some code was found to do.
type Reading struct {
	Uses []*Use
	// Files lists those that were parsed for it, those that do not parse too.
	Files []*syntax.File
	// IsEmulated holds for an application that points its library at something like LocalStack. It then has no uses.
	IsEmulated bool
	// SendsOtherTokens holds when it sends something unknown in an Authorization header.
	SendsOtherTokens bool
	// HasUnfollowedClaims holds when a claim goes into more code than is read.
	HasUnfollowedClaims bool
}

// reader turns the result of one round into uses.
type reader struct {
	Code
	Reading
	result *interpret.Result
	// settings holds the calls that configure each library.
	settings map[*library][]*interpret.Call
	// amendments holds those that set only a part, which Amplify 5 merges into the rest.
	amendments []*interpret.Call
	// tokenRequests holds the calls to the token endpoint.
	tokenRequests map[*interpret.Call]bool
	// readings holds the calls that read a token. verifiesElsewhere is nil until it is needed.
	readings          map[*interpret.Call]*reading
	verifiesElsewhere *bool
	// callsOf holds the watched calls by name.
	callsOf map[string][]*interpret.Call
	// hook is a call that lets the code change each request of the SDK, if there is one.
	hook *interpret.Call
	// unfinished holds values that may turn out to be uses once more is read.
	unfinished []*value.Value
}

// Read interprets the code, and reads further files for as long as a use depends on them.
func Read(code Code) Reading {
	const mostRounds, mostRepeats, mostFurtherModules = 14, 2, 500
	search, hasCaller, repeats := newSearch(code), map[*syntax.Node]bool{}, 0
	for round := 1; ; round++ {
		r := &reader{Code: code, settings: map[*library][]*interpret.Call{}, tokenRequests: map[*interpret.Call]bool{}}
		r.result = interpret.Run(interpret.Program{Project: code.Project, Modules: search.modules, Watch: watch(),
			HasCaller: hasCaller})
		for _, module := range search.modules {
			r.Files = append(r.Files, code.Project.FilesOf(module)...)
		}
		r.findUses()
		count := len(search.modules)
		if round < mostRounds && count < len(code.Modules)+mostFurtherModules {
			search.follow(r)
		}
		switch {
		case len(search.modules) > count:
			repeats = 0
		case r.result.IsPolluted && repeats < mostRepeats:
			repeats++
		default:
			r.HasUnfollowedClaims = search.hasLeftOut || r.result.HasMoreSteps
			return r.Reading
		}
	}
}

// findUses puts the settings first, so that a mistake in those is reported there.
func (r *reader) findUses() {
	calls := slices.DeleteFunc(slices.Clone(r.result.Calls), func(c *interpret.Call) bool { return !r.IsOwn(c.At.File.Path) })
	r.callsOf = map[string][]*interpret.Call{}
	for _, c := range calls {
		if r.callsOf[c.Name] = append(r.callsOf[c.Name], c); isHook(c.Callee) {
			r.hook = c
		}
	}
	configuring := r.configurations(calls)
	var calling []*Use
	for _, c := range calls {
		calling = append(calling, r.usesOf(c)...)
	}
	calling = append(calling, r.unseenSignIns(calling)...)
	r.readings = map[*interpret.Call]*reading{}
	for _, group := range [][]*Use{
		configuring, calling, r.headers(), r.urls(), r.issuers(), attributeReads(r.result.Reads), passwordChecks(calling),
		r.tokenReadings(calls), r.claimUses(r.result.Reads, r.result.Stores),
	} {
		group = slices.DeleteFunc(group, func(u *Use) bool { return !r.IsHere(u.At.File.Path) })
		r.Uses = append(r.Uses, forEachClient(withAlternativesJoined(inOrder(group)))...)
	}
	markCopies(r.Uses)
	r.addTokenScopes()
	if r.IsEmulated {
		r.Uses = nil
	}
}

func (r *reader) usesOf(c *interpret.Call) []*Use {
	if found := r.libraryUses(c); found != nil {
		return found
	}
	if u := cmp.Or(r.sdkUse(c), r.loginsUse(c), r.requestUse(c)); u != nil {
		return []*Use{u.from(c.Event)}
	}
	return nil
}

const authorization = "Authorization"

// signs are in the strings and keys that a request to Cognito is made of.
var signs = names("client_id=", "/oauth2/", "grant_type", targetPrefix, ".amazoncognito.com", "cognito-idp.", "ClientId")

var watch = sync.OnceValue(func() interpret.Watch {
	isLibrary, isWatched := map[string]bool{}, map[string]bool{}
	for _, module := range slices.Concat(sdkModules, generalSDKs, tokenLibraries) {
		isLibrary[module] = true
	}
	names := slices.Concat(
		loginsCalls,
		decryptCalls,
		[]string{"setAuthenticationFlowType", "client", "get_paginator", "paginate", attributeClass, "CognitoUser", "setName"},
	)
	for _, l := range libraries() {
		for _, module := range l.modules {
			isLibrary[module] = true
		}
		for _, row := range slices.Concat(l.configuredBy, l.calls) {
			names = append(names, row.names...)
		}
	}
	for _, client := range httpClients() {
		names = append(names, client.names...)
	}
	for _, name := range names {
		isWatched[name[strings.LastIndexAny(name, "./")+1:]] = true
	}
	return interpret.Watch{
		Library: func(module string) bool { return isLibrary[module] },
		Call: func(callee *interpret.Symbol, name string) bool {
			return isWatched[name] || actionOf(name) != "" || (callee.Path == "" && isLibrary[callee.Root]) ||
				callee.Root == interpret.AnswerRoot || isHook(callee) || tokenReaderOf(callee) != nil ||
				(name == "NewParser" && isLibrary[callee.Root])
		},
		Read: func(member *interpret.Symbol) bool {
			return holderOf(member) != "" || sourceOfClaim(member) != "" || kindTaken(member) != ""
		},
		Follows: isFollowed,
		Travels: travels,
		Fills: func(callee *interpret.Symbol) (int, string) {
			if row := tokenReaderOf(callee); row != nil && row.fills > 0 {
				return row.fills, row.claims[1:]
			}
			return 0, ""
		},
		Key: func(key string) bool { return strings.EqualFold(key, authorization) || key == authorizerContext },
		Sign: func(text string) bool {
			return text == authorization || slices.ContainsFunc(signs, func(sign string) bool { return strings.Contains(text, sign) })
		},
		Text: func(text string) bool {
			return strings.Contains(text, "client_id=") || strings.HasPrefix(text, issuerStart)
		},
	}
})
