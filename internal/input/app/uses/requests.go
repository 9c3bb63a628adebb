package uses

import (
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/interpret"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/signin"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
)

// httpClient says where a call has the parts of a request. A name that begins with "*." is any method.
type httpClient struct {
	names  []string
	source string
	// url, body and headers list paths from the argument's number. "k" stands for the keyword arguments.
	url, body, headers []string
	// credentials is where it takes a name and a password.
	credentials []string
	// isWhole holds if no other call can add a header.
	isWhole bool
	// example is code in a file of the name exampleFile. It asks the token endpoint at the variable url.
	exampleFile, example string
}

var httpClients = sync.OnceValue(func() []httpClient {
	return []httpClient{{
		names: names("fetch", "node-fetch", "cross-fetch"), source: "https://fetch.spec.whatwg.org/", isWhole: true,
		url: names("0"), body: names("1.body"), headers: names("1.headers"),
		exampleFile: "a.js", example: `fetch(url, { body: new URLSearchParams({ grant_type: "client_credentials" }) })`,
	}, {
		names: names("axios.post"), source: "https://axios-http.com/docs/api_intro", isWhole: true,
		url: names("0"), body: names("1"), headers: names("2.headers"), credentials: names("2.auth"),
		exampleFile: "a.js", example: `require("axios").post(url, "grant_type=client_credentials")`,
	}, {
		names: names("axios", "axios.request"), source: "https://axios-http.com/docs/req_config", isWhole: true,
		url: names("0.url"), body: names("0.data"), headers: names("0.headers"), credentials: names("0.auth"),
		exampleFile: "a.js", example: `require("axios")({ url, data: { grant_type: "client_credentials" } })`,
	}, {
		names: names("requests.post", "httpx.post"), source: "https://requests.readthedocs.io/en/latest/api/", isWhole: true,
		url: names("k.url", "0"), body: names("k.data", "k.json", "k.content", "k.params", "1"), headers: names("k.headers"),
		credentials: names("k.auth"),
		exampleFile: "a.py", example: "import requests\nrequests.post(url, data={'grant_type': 'client_credentials'})",
	}, {
		names: names("urllib.request.Request"), source: "https://docs.python.org/3/library/urllib.request.html",
		url: names("k.url", "0"), body: names("k.data", "1"), headers: names("k.headers", "2"),
		exampleFile: "a.py", example: "import urllib.request\nurllib.request.Request(url, b'grant_type=client_credentials')",
	}, {
		names: names("net/http.PostForm"), source: "https://pkg.go.dev/net/http", isWhole: true, url: names("0"), body: names("1"),
		exampleFile: "a.go", example: `http.PostForm(url, map[string]string{"grant_type": "client_credentials"})`,
	}, {
		names: names("net/http.NewRequest"), source: "https://pkg.go.dev/net/http", url: names("1"), body: names("2"),
		exampleFile: "a.go", example: `http.NewRequest("POST", url, "grant_type=client_credentials")`,
	}, {
		names: names("net/http.NewRequestWithContext"), source: "https://pkg.go.dev/net/http", url: names("2"), body: names("3"),
		exampleFile: "a.go", example: `http.NewRequestWithContext(nil, "POST", url, "grant_type=client_credentials")`,
	}, {
		// The sessions of httpx and aiohttp, an instance of axios, and Angular's client.
		names: names("*.post"), source: "https://www.python-httpx.org/api/ https://angular.dev/api/common/http/HttpClient",
		url: names("0"), body: names("k.data", "k.json", "k.content", "1"), headers: names("k.headers", "2.headers"),
		exampleFile: "a.js", example: `session.post(url, { grant_type: "client_credentials" })`,
	}}
})

const targetPrefix = "AWSCognitoIdentityProviderService."

// requestUse reads a request to Cognito's API or to its token endpoint, or is nil.
func (r *reader) requestUse(c *interpret.Call) *Use {
	i := slices.IndexFunc(httpClients(), func(client httpClient) bool {
		return slices.Contains(client.names, c.Callee.Name()) || slices.Contains(client.names, "*."+c.Name)
	})
	if i < 0 {
		return nil
	}
	client, u := httpClients()[i], &Use{At: c.At, NeedsProof: true}
	u.Variants = variantsOf(func(ch *chooser) Facts {
		view := &call{Call: c, chooser: ch, reader: r, arguments: c.Arguments}
		if isOnLoopback(view.part(client.url)) {
			// It goes to an emulator.
			return nil
		}
		if target := view.header(client, "X-Amz-Target"); strings.HasPrefix(target.Shape().Prefix(), targetPrefix) {
			r.unfinished = append(r.unfinished, target)
			return view.apiRequest(client, target, u)
		}
		return view.tokenRequest(client, u)
	})
	if u.Variants == nil {
		return nil
	}
	return u
}

func (c *call) part(paths []string) *value.Value {
	var getters []getter
	for _, path := range paths {
		if rest, isKeyword := strings.CutPrefix(path, "k."); !isKeyword {
			getters = append(getters, argument(path))
		} else if c.At.File.Language == syntax.Python && len(c.arguments) > 0 && hasKeywords(c.At) {
			getters = append(getters, argument(strconv.Itoa(len(c.arguments)-1)+"."+rest))
		}
	}
	return firstOf(getters...)(c)
}

func hasKeywords(call *syntax.Node) bool {
	return slices.ContainsFunc(call.Children, func(n *syntax.Node) bool { return n != nil && n.Kind == syntax.Keyword })
}

func (c *call) header(client httpClient, name string) *value.Value {
	headers := c.part(client.headers)
	for key := range headers.Members() {
		if strings.EqualFold(key, name) {
			name = key
		}
	}
	return c.resolve(headers.Get(name))
}

// body is an object of what the request sends as JSON or as a form.
func (c *call) body(client httpClient) *value.Value {
	body := c.part(client.body)
	if body.Hints().Encodes != nil {
		return c.resolve(body.Hints().Encodes)
	}
	if !strings.Contains(body.Shape().Known(), "=") {
		return body
	}
	fields, isOpen := map[string]*value.Value{}, false
	for _, field := range SplitAt("&")(body).Elements() {
		name, text, isAssigned := field.Shape().Cut("=")
		fields[name.String()], isOpen = signin.Decoded(text).WithTrail(body.Trail()), isOpen || !isAssigned
	}
	if isOpen {
		return value.NewHinted(value.Hints{Certain: value.NewObject(fields)})
	}
	return value.NewObject(fields)
}

func (c *call) apiRequest(client httpClient, target *value.Value, u *Use) Facts {
	action := actionOf(strings.TrimPrefix(target.Text(), targetPrefix))
	if action == "" || (u.Name != "" && u.Name != action) {
		return nil
	}
	u.Name, u.NeedsProof, c.arguments = action, false, []*value.Value{c.body(client)}
	return c.facts(operationTakes(action))
}

func (c *call) tokenRequest(client httpClient, u *Use) Facts {
	url, body := c.part(client.url), c.body(client)
	grant := c.dig(body, "grant_type")
	if !grant.IsScalar() && !strings.HasSuffix(url.Shape().Suffix(), "/oauth2/token") {
		return nil
	}
	c.reader.unfinished = append(c.reader.unfinished, url)
	if strings.HasPrefix(url.Shape().Prefix(), "/") {
		// The client has a base URL.
		url = value.Concatenate(value.NewUnknown(), url)
	}
	if last := url.Shape().Suffix(); last != "" && !strings.HasSuffix(last, "/oauth2/token") {
		return nil
	}
	secret := firstOf(
		func(c *call) *value.Value { return c.dig(body, "client_secret") },
		func(c *call) *value.Value { return c.header(client, authorization) },
		func(c *call) *value.Value { return c.part(client.credentials) },
	)(c)
	if !secret.IsNull() || (!client.isWhole && c.reader.mayAddCredentials()) {
		// Only whether there is one matters.
		secret = value.NewUnknown()
	}
	c.arguments = []*value.Value{body}
	facts := c.facts(takes{
		kinds.UseClient: argument("0.client_id"), kinds.UseGrant: overridden(argument("0.grant_type"), unknown),
		kinds.UseRedirects: argument("0.redirect_uri").then(asList), kinds.UseSecretName: fixed("client_secret"),
	})
	if facts[kinds.UseSecret] = secret; !grant.Is("authorization_code") {
		delete(facts, kinds.UseRedirects)
	}
	facts.addHost(url)
	u.Name = "The request for tokens"
	u.NeedsProof = u.NeedsProof && !isCognitos(url, facts[kinds.UseClient], c.Event, nil)
	c.reader.tokenRequests[c.Call] = !u.NeedsProof
	return facts
}

// mayAddCredentials reports code that sets a name and a password on a request or a session.
func (r *reader) mayAddCredentials() bool {
	return slices.ContainsFunc(r.Files, func(file *syntax.File) bool {
		return file.Mentions("Basic") || file.Has(func(n *syntax.Node) bool {
			return n.Text() == "auth" && (n.Kind == syntax.Keyword || n.Kind == syntax.String)
		})
	})
}
