package app

import (
	"cmp"
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/appclient"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/view"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/fspath"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/words"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input/app/uses"
)

// evidence is what the uses with one client ID show of their client.
type evidence struct {
	redirects []value.Shape
	grants    []string
	// These say that the code cannot send a secret, and that it sends one.
	lacksSecret, sendsSecret bool
}

func (t tie) evidence() *evidence {
	id := t.named(kinds.UseClient).Shape().String()
	if t.app.evidence[id] != nil {
		return t.app.evidence[id]
	}
	e := &evidence{}
	for _, u := range t.app.Uses {
		for _, v := range u.Variants {
			if own := v.Facts[kinds.UseClient]; !u.NeedsProof &&
				(own.IsNull() && !t.app.readsSeveralIDs() || own.Shape().String() == id) {
				e.add(v.Facts, environment{dotEnv: t.app.dotEnv().variables})
			}
		}
	}
	t.app.evidence[id] = e
	return e
}

func (e *evidence) add(facts uses.Facts, in environment) {
	for _, redirect := range in.fill(facts[kinds.UseRedirects], false).Elements() {
		e.redirects = append(e.redirects, redirect.Shape())
	}
	grants := map[string]string{"code": appclient.GrantCode, "token": appclient.GrantImplicit}
	if grant := grants[facts[kinds.UseResponseType].Text()]; grant != "" {
		e.grants = append(e.grants, grant)
	}
	e.lacksSecret = e.lacksSecret || facts[kinds.UseLacksSecrets].IsTrue()
	e.sendsSecret = e.sendsSecret || facts[kinds.UseSecret].IsNeverNull() || variableIn(facts[kinds.UseSecret]) != nil
}

// candidates lists the clients that the use may be meant for. A file that Terraform writes for the application may name one.
func (t tie) candidates(pool *graph.Resource) (clients []*graph.Resource, isCertain bool) {
	if client := t.clientInWrittenFile(); client != nil && !t.app.readsSeveralIDs() {
		return []*graph.Resource{client}, true
	}
	key := candidatesKey{t.deployment, pool, t.evidence(), t.facts[kinds.UseGrant].Text(), t.usesOAuth(), t.environment.host != nil}
	if _, isKnown := t.app.candidates[key]; !isKnown {
		t.app.candidates[key] = t.narrow(t.clientsOfItsKind(pool))
	}
	clients = t.app.candidates[key]
	if t.hasOnlyIDs() {
		// No rule then looks into the client, and two are enough to show that it is not known.
		return clients[:min(len(clients), 2)], false
	}
	return clients, false
}

// candidatesKey is equal for the uses of an application that have the same candidates.
type candidatesKey struct {
	deployment          *Deployment
	pool                *graph.Resource
	evidence            *evidence
	grant               string
	usesOAuth, isHosted bool
}

// clientsOfItsKind tells those that users sign in through from those of machines.
func (t tie) clientsOfItsKind(pool *graph.Resource) []*graph.Resource {
	clients := t.clientsWhere(func(r *graph.Resource) bool {
		own := view.SettingsOf(r)
		return !r.IsManagedElsewhere && (pool == nil || own == nil || own == pool)
	})
	isMachine := t.facts[kinds.UseGrant].Is(appclient.GrantClientCredentials)
	alike := where(clients, func(c *appclient.Client) bool { return c.Grants.Has(appclient.GrantClientCredentials) == isMachine })
	if isMachine && len(alike) == 0 {
		return clients
	}
	return alike
}

func (t tie) usesOAuth() bool {
	e := t.evidence()
	return len(e.redirects)+len(e.grants) > 0 || !t.facts[kinds.UseLogouts].IsNull() || !t.facts[kinds.UseGrant].IsNull() ||
		t.facts[kinds.UseLacksLogoutURI].IsTrue()
}

func (t tie) hasOnlyIDs() bool {
	for attribute, fact := range t.facts {
		if attribute.Target == nil && !fact.IsNull() {
			return false
		}
	}
	return true
}

// narrow lets each piece of evidence rule clients out, the strongest first. One that would leave none is a mistake, and
// rules out nothing.
func (t tie) narrow(clients []*graph.Resource) []*graph.Resource {
	if len(clients) < 2 {
		return clients
	}
	e := t.evidence()
	keep := func(left []*graph.Resource) {
		if len(left) > 0 {
			clients = left
		}
	}
	usesOAuth := t.usesOAuth()
	keep(where(clients, func(c *appclient.Client) bool {
		return !usesOAuth || c.OAuthEnabled.Is(true) || c.OAuthEnabled.IsUnknown()
	}))
	keep(slices.DeleteFunc(slices.Clone(clients), isOnlyForLoadBalancer))
	for _, fits := range []func(redirect, callback value.Shape) bool{haveOneScheme, haveOnePath, mayBeEqual} {
		if len(e.redirects) > 0 {
			keep(slices.DeleteFunc(slices.Clone(clients), func(r *graph.Resource) bool { return !e.mayFit(r, fits) }))
		}
	}
	keep(where(clients, func(c *appclient.Client) bool { return !slices.ContainsFunc(e.grants, c.Grants.Lacks) }))
	if named := t.namedAlike(clients); named != nil {
		return []*graph.Resource{named}
	}
	keep(where(clients, func(c *appclient.Client) bool {
		return e.lacksSecret == e.sendsSecret || !c.Confidential().Is(e.lacksSecret)
	}))
	// A message names the first.
	if i := slices.IndexFunc(clients, func(r *graph.Resource) bool { return words.AreIn(t.app.name(), wordsOf(r)) }); i > 0 {
		clients[0], clients[i] = clients[i], clients[0]
	}
	return clients
}

func where(clients []*graph.Resource, holds func(*appclient.Client) bool) []*graph.Resource {
	return slices.DeleteFunc(slices.Clone(clients), func(r *graph.Resource) bool { return !holds(&view.ClientOf(r).Client) })
}

func isOnlyForLoadBalancer(client *graph.Resource) bool {
	callbacks := client.Get(kinds.ClientArgument(appclient.ArgCallbackURLs))
	isOthers := func(url graph.Field) bool {
		return !strings.HasSuffix(url.Value.Shape().Suffix(), view.ListenerResponsePath)
	}
	return callbacks.Value.Len() > 0 && !slices.ContainsFunc(callbacks.Each(), isOthers)
}

// mayFit reports a client with a callback that fits one of the redirects, or with one that is unknown.
func (e *evidence) mayFit(client *graph.Resource, fits func(redirect, callback value.Shape) bool) bool {
	callbacks := client.Get(kinds.ClientArgument(appclient.ArgCallbackURLs))
	return callbacks.Value.IsUnknown() || slices.ContainsFunc(callbacks.Each(), func(callback graph.Field) bool {
		return slices.ContainsFunc(e.redirects, func(redirect value.Shape) bool {
			return redirect.Known() == "" || callback.Value.Shape().Known() == "" || fits(redirect, callback.Value.Shape())
		})
	})
}

// haveOneScheme takes http and https for one, and a URL that begins with a hole for one of those.
func haveOneScheme(redirect, callback value.Shape) bool {
	schemeOf := func(url value.Shape) string {
		if scheme, _, isKnown := strings.Cut(url.Prefix(), "://"); isKnown && !strings.HasPrefix(scheme, "http") {
			return scheme
		}
		return "http"
	}
	return schemeOf(redirect) == schemeOf(callback)
}

func haveOnePath(redirect, callback value.Shape) bool {
	pathOf := func(url value.Shape) string {
		end := url.Suffix()
		if _, rest, hasScheme := strings.Cut(end, "://"); hasScheme {
			end = rest
		}
		_, path, _ := strings.Cut(end, "/")
		return strings.TrimSuffix(path, "/")
	}
	return redirect.Suffix() == "" || callback.Suffix() == "" || pathOf(redirect) == pathOf(callback)
}

func mayBeEqual(redirect, callback value.Shape) bool { return !redirect.Differs(callback) }

// generalWords are those in the name of an ID's variable that do not tell one client from another.
var generalWords = strings.Fields("vite next public react vue nuxt expo ng gatsby app aws cognito auth oauth oidc user pool " +
	"userpool client clientid id web")

// namedAlike is the one client that is named as the ID's variable is. Failing that it is the one that is named as the
// application, if each other belongs to another application. It may be nil.
func (t tie) namedAlike(clients []*graph.Resource) *graph.Resource {
	named := func(name []string) []*graph.Resource {
		return slices.DeleteFunc(slices.Clone(clients), func(r *graph.Resource) bool { return !words.AreIn(name, wordsOf(r)) })
	}
	if alike := named(words.Without(words.Of(variablesIn(t.named(kinds.UseClient))...), generalWords)); len(alike) == 1 {
		return alike[0]
	}
	alike := named(t.app.name())
	isFree := func(r *graph.Resource) bool { return r != alike[0] && !t.app.tree.isAnothers(r, t.app) }
	if len(alike) != 1 || t.app.readsSeveralIDs() || slices.ContainsFunc(clients, isFree) {
		return nil
	}
	return alike[0]
}

// isAnothers reports a client that is handed to another application, or is named after one.
func (t *Tree) isAnothers(client *graph.Resource, own *Application) bool {
	isNamed := func(word string) bool {
		return slices.ContainsFunc(t.byName[word], func(a *Application) bool { return a != own && words.AreIn(a.name(), wordsOf(client)) })
	}
	return slices.ContainsFunc(t.handedTo[client], func(a *Application) bool { return a != own }) ||
		slices.ContainsFunc(wordsOf(client), isNamed)
}

var clientWords graph.Memo[*graph.Resource, []string]

func wordsOf(client *graph.Resource) []string {
	return clientWords.Get(client.Graph(), client, func() []string {
		label := strings.Replace(client.Address, client.Type, "", 1)
		return words.Of(label, client.Get(kinds.ClientArgument(appclient.ArgName)).Value.Shape().Known())
	})
}

// countIDs counts the clients that the application's variables are named after, such as ADMIN_CLIENT_ID and CLIENT_ID.
func (a *Application) countIDs() int {
	named := map[string]bool{}
	for _, u := range a.Uses {
		for id := range u.Each(kinds.UseClient) {
			if names := variablesIn(id); len(names) > 0 && !u.NeedsProof && roleOf(names[0]) == kinds.UseClient {
				named[strings.Join(words.Without(words.Of(names[0]), generalWords), " ")] = true
			}
		}
	}
	return len(named)
}

func (a *Application) readsSeveralIDs() bool { return a.idCount() > 1 }

// clientInWrittenFile is nil unless Terraform writes a file into the application that names one.
func (t tie) clientInWrittenFile() *graph.Resource {
	for _, file := range t.deployment.Graph.All(kinds.WrittenFile) {
		path := file.Get(kinds.WrittenPath).Value.Text()
		if path == "" || t.app.Dir == t.deployment.home || !fspath.IsWithin(t.app.Dir, fspath.Resolve(t.deployment.Dir, path)) {
			continue
		}
		if client := clientIn(file.Get(kinds.WrittenContent)); client != nil {
			return client
		}
	}
	return nil
}

// clientIn is the one client that a text or its JSON refers to, or nil.
func clientIn(content graph.Field) *graph.Resource {
	var pieces value.Shape
	cmp.Or(content.Value.Hints().Encodes, content.Value).Walk(func(v *value.Value) {
		pieces = append(pieces, v.Shape()...)
	})
	return content.Instead(pieces.Value()).Follow().To
}
