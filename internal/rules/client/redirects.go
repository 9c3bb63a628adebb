package client

import (
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/appclient"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis/phrase"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/cite"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/clientpass"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/purpose"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/topic"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/weburl"
)

var callbackHTTPS = &analysis.Rule{
	ID:       "callback-https",
	Severity: analysis.Error,
	Scope:    clientpass.OnClient,
	Topic:    topic.Callbacks,
	Evidence: analysis.Observed,
	Sources: cite.All(cite.CognitoPreflight("callback-url-https"), cite.CognitoPreflight("logout-url-https"),
		cite.APIReference),
	Title: "A callback or logout URL uses plain http",
	Why: "Cognito takes `http` only for `localhost`, `127.0.0.1` and `[::1]`, on any port. " +
		"A host that is computed counts when it is surely public, as a bucket's website endpoint is. " +
		"Schemes of an app's own, such as `myapp://`, pass.",
	Fix: "Serve the application over https, and use that URL.",
	Check: clientpass.Check(func(p *clientpass.Pass) {
		needLists(p, appclient.ArgCallbackURLs, appclient.ArgLogoutURLs)
		for url, at := range p.EachURL(appclient.ArgCallbackURLs, appclient.ArgLogoutURLs) {
			isPlain := strings.EqualFold(url.Scheme, "http")
			if !isPlain || !url.IsRemote() {
				if (url.Scheme == "" && !url.IsRelative() && !url.BeginsWithSecureEndpoint()) || (isPlain && !url.IsLoopback()) {
					p.Need(at.Place())
				}
				continue
			}
			advice, meant := p.Rule.Fix, analysis.Correction{}
			if url.IsWhole {
				meant = analysis.Perhaps("https:" + url.Rest)
			}
			if url.IsBucketWebsite() {
				advice, meant = "A bucket's website endpoint has no https, so put CloudFront in front of it.", analysis.Correction{}
			}
			p.Reportf(at.UncertainIf(url.Scheme != "http"), "%s, and Cognito allows plain http only for %s. %s",
				p.Holds(at), phrase.Join(weburl.LoopbackHosts, "and"), advice).Correct(meant)
		}
	}),
}

var callbackAbsolute = &analysis.Rule{
	ID:       "callback-absolute",
	Severity: analysis.Error,
	Scope:    clientpass.OnClient,
	Topic:    topic.Callbacks,
	Evidence: analysis.Documented,
	Sources:  cite.All(cite.ClientGuide, cite.APIReference),
	Title:    "A callback URL is not absolute",
	Why: "A callback must begin with a scheme. " +
		"One that only seems to have one, such as `localhost:3000`, gets a warning.",
	Fix: "Write the whole URL, beginning with `https://` or the app's own scheme.",
	Check: clientpass.Check(func(p *clientpass.Pass) {
		for url, at := range p.EachURL(appclient.ArgCallbackURLs) {
			if url.IsRelative() || url.HasOddScheme() {
				p.Reportf(at.UncertainIf(!url.IsRelative()), "%s, and Cognito takes only an absolute URL. "+
					"Begin it with https:// or the app's own scheme.", p.Holds(at))
			}
		}
	}),
}

var callbackFragment = &analysis.Rule{
	ID:       "callback-fragment",
	Severity: analysis.Error,
	Scope:    clientpass.OnClient,
	Topic:    topic.Callbacks,
	Evidence: analysis.Observed,
	Sources:  cite.All(cite.CognitoPreflight("callback-url-fragment"), cite.ClientGuide),
	Title:    "A callback URL has a fragment",
	Why: "OAuth keeps the part after `#` for its own response, so Cognito refuses a callback that has one. " +
		"A bare `#` at the end gets a warning.",
	Fix: "Remove the fragment here and in the application's redirect_uri, and carry the route in the state parameter.",
	Check: clientpass.Check(func(p *clientpass.Pass) {
		for url, at := range p.EachURL(appclient.ArgCallbackURLs) {
			page, fragment, found := strings.Cut(url.KnownText(), "#")
			if !found {
				continue
			}
			finding := p.Reportf(at.UncertainIf(fragment == ""), "%s, and Cognito refuses a callback with a fragment. %s",
				p.Holds(at), p.Rule.Fix)
			if url.IsWhole && url.Scheme != "" {
				finding.Correct(analysis.Perhaps(page))
			}
		}
	}),
}

var logoutURLForm = &analysis.Rule{
	ID:       "logout-url-form",
	Severity: analysis.Warning,
	Scope:    clientpass.OnClient,
	Topic:    topic.Callbacks,
	Evidence: analysis.Weak,
	Sources:  cite.All(cite.CognitoPreflight("callback-url-fragment")),
	Title:    "A logout URL is relative or has a fragment",
	Why:      "Cognito refuses both in a callback. Nobody is known to have tried them in a logout URL.",
	Fix:      "Write an absolute URL with no `#`.",
	Check: clientpass.Check(func(p *clientpass.Pass) {
		for url, at := range p.EachURL(appclient.ArgLogoutURLs) {
			if url.IsRelative() || url.HasOddScheme() || strings.Contains(url.KnownText(), "#") {
				p.Reportf(at, "%s, which Cognito refuses. Write an absolute URL with no fragment, "+
					"here and in the application's logout_uri.", p.Holds(at))
			}
		}
	}),
}

var callbackWildcard = &analysis.Rule{
	ID:       "callback-wildcard",
	Severity: analysis.Warning,
	Scope:    clientpass.OnClient,
	Topic:    topic.Callbacks,
	Evidence: analysis.Documented,
	Sources:  cite.All(cite.APIReference),
	Title:    "A callback or logout URL has a wildcard",
	Why: "Cognito stores the `*` but compares URLs letter by letter, so sign-in ends in `redirect_mismatch`, " +
		"and sign-out in an error page.",
	Fix: "List each URL in full.",
	Check: clientpass.Check(func(p *clientpass.Pass) {
		for url, at := range p.EachURL(appclient.ArgCallbackURLs, appclient.ArgLogoutURLs) {
			if strings.Contains(url.KnownText(), "*") {
				p.Reportf(at, "%s, but Cognito has no wildcards, so it never matches. %s", p.Holds(at), p.Rule.Fix).
					Serves(purpose.SignInPages)
			}
		}
	}),
}

var defaultRedirectUnlisted = &analysis.Rule{
	ID:       "default-redirect-unlisted",
	Severity: analysis.Error,
	Scope:    clientpass.OnClient,
	Topic:    topic.Callbacks,
	Evidence: analysis.Observed,
	Sources:  cite.All(cite.CognitoPreflight("default-redirect-uri-member"), cite.ClientGuide),
	Title:    "The default redirect is not one of the callbacks",
	Why:      "`default_redirect_uri` must be in `callback_urls`, letter for letter.",
	Fix:      "Choose one of the callbacks. Adding it to `callback_urls` works too, and lets Cognito send codes there.",
	Check: clientpass.Check(func(p *clientpass.Pass) {
		needDefaultRedirect(p)
		for url, at := range p.Each(appclient.ArgDefaultRedirect) {
			if !p.CallbackURLs.Lacks(url) {
				continue
			}
			finding := p.Reportf(at, "%s is not in `callback_urls`, so Cognito refuses it. %s", p.Holds(at), p.Advice())
			if !p.CallbackURLs.IsSensitive() {
				finding.Correct(analysis.Perhaps(analysis.CorrectWord(url, p.CallbackURLs.Strings()).Values...))
			}
		}
	}),
}

// needDefaultRedirect has no need where the default is written just as a callback is, whatever fills the two.
func needDefaultRedirect(p *clientpass.Pass) {
	if p.DefaultRedirect.IsUnset() || p.CallbackURLs.Has(p.DefaultRedirect.OrZero()) {
		return
	}
	shape := p.Field(appclient.ArgDefaultRedirect).Value.Shape()
	isSame := func(callback graph.Field) bool { return slices.Equal(callback.Value.Shape(), shape) }
	if !shape.IsNamed() || !slices.ContainsFunc(p.Field(appclient.ArgCallbackURLs).Each(), isSame) {
		p.NeedArguments(appclient.ArgDefaultRedirect, appclient.ArgCallbackURLs)
	}
}

var defaultRedirectProviders = &analysis.Rule{
	ID:       "default-redirect-providers",
	Severity: analysis.Warning,
	Scope:    clientpass.OnClient,
	Topic:    topic.Callbacks,
	Evidence: analysis.Documented,
	Sources:  cite.All(cite.ClientGuide, cite.APIReference),
	Title:    "The default redirect does not apply with several identity providers",
	Why:      "Cognito falls back on the default redirect only for a client with exactly one identity provider.",
	Fix:      "Send `redirect_uri` in every sign-in request, and remove `default_redirect_uri`.",
	Check: clientpass.Check(func(p *clientpass.Pass) {
		for _, at := range p.Each(appclient.ArgDefaultRedirect) {
			if len(p.IdentityProviders.Strings()) > 1 {
				p.Reportf(at, "%s applies only with one identity provider, and this client has several. "+
					"Send redirect_uri in every sign-in request, and remove it.", p.Holds(at))
			}
		}
	}),
}
