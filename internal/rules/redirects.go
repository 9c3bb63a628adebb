package rules

import (
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/appclient"
)

var _ = register(Rule{
	ID: "callback-https", Severity: Error, Evidence: Observed, Source: preflight + "; " + guide,
	Title: "A callback or logout URL uses plain http",
	Why:   "Cognito takes `http` only for `localhost`, `127.0.0.1` and `[::1]`, on any port. Schemes of an app's own, such as `myapp://`, pass.",
	Fix:   "Use `https`.",
	check: func(p *pass) {
		for _, argument := range []appclient.Argument{appclient.ArgCallbackURLs, appclient.ArgLogoutURLs} {
			for url, at := range p.eachURL(argument) {
				if strings.EqualFold(url.scheme, "http") && url.isRemote() {
					p.reportf(at.unless(url.scheme != "http"), "%s, and Cognito allows plain http only for %s. Use https.", p.holds(at), join(loopbackHosts, "and"))
				}
			}
		}
	},
})

var _ = register(Rule{
	ID: "callback-absolute", Severity: Error, Evidence: Documented, Source: guide,
	Title: "A callback URL is not absolute",
	Why:   "A callback must begin with a scheme. One that only seems to have one, such as `localhost:3000`, gets a warning.",
	Fix:   "Write the whole URL, beginning with `https://` or the app's own scheme.",
	check: func(p *pass) {
		for url, at := range p.eachURL(appclient.ArgCallbackURLs) {
			if url.isRelative() || url.hasOddScheme() {
				p.reportf(at.unless(!url.isRelative()), "%s, and Cognito takes only an absolute URL. Begin it with https:// or the app's own scheme.", p.holds(at))
			}
		}
	},
})

var _ = register(Rule{
	ID: "callback-fragment", Severity: Error, Evidence: Observed, Source: preflight + "; " + guide,
	Title: "A callback URL has a fragment",
	Why:   "OAuth keeps the part after `#` for its own response, so Cognito refuses a callback that has one. A bare `#` at the end gets a warning.",
	Fix:   "Remove the fragment, and carry the route in the `state` parameter.",
	check: func(p *pass) {
		for url, at := range p.eachURL(appclient.ArgCallbackURLs) {
			if _, fragment, found := strings.Cut(url.text, "#"); found {
				p.reportf(at.unless(fragment == ""), "%s, and Cognito refuses a callback with a fragment. Remove the # and what follows it.", p.holds(at))
			}
		}
	},
})

var _ = register(Rule{
	ID: "logout-url-form", Severity: Warning, Evidence: Weak, Source: preflight,
	Title: "A logout URL is relative or has a fragment",
	Why:   "Cognito refuses both in a callback, and probably in a logout URL too.",
	Fix:   "Write an absolute URL with no `#`.",
	check: func(p *pass) {
		for url, at := range p.eachURL(appclient.ArgLogoutURLs) {
			if url.isRelative() || url.hasOddScheme() || strings.Contains(url.text, "#") {
				p.reportf(at, "%s, which Cognito may refuse. Write an absolute URL with no fragment.", p.holds(at))
			}
		}
	},
})

var _ = register(Rule{
	ID: "callback-wildcard", Severity: Warning, Evidence: Observed, Source: "one public report",
	Title: "A callback URL has a wildcard",
	Why:   "Cognito stores the `*` but compares callbacks letter by letter, so sign-in ends in `redirect_mismatch`.",
	Fix:   "List each URL in full.",
	check: func(p *pass) {
		for url, at := range p.eachURL(appclient.ArgCallbackURLs) {
			if strings.Contains(url.text, "*") {
				p.reportf(at, "%s, but Cognito has no wildcards, so it never matches. %s", p.holds(at), p.rule.Fix)
			}
		}
	},
})

var _ = register(Rule{
	ID: "default-redirect-unlisted", Severity: Error, Evidence: Observed, Source: preflight + "; " + guide,
	Title: "The default redirect is not one of the callbacks",
	Why:   "`default_redirect_uri` must be in `callback_urls`, letter for letter.",
	Fix:   "Add it to `callback_urls`, or choose one that is there.",
	check: func(p *pass) {
		for url, at := range p.each(appclient.ArgDefaultRedirect) {
			if p.CallbackURLs.Lacks(url) {
				p.reportf(at, "%s is not in %s, so Cognito refuses it. Add it there, or choose one of the callbacks.", p.holds(at), appclient.ArgCallbackURLs)
			}
		}
	},
})

var _ = register(Rule{
	ID: "default-redirect-providers", Severity: Warning, Evidence: Documented, Source: guide,
	Title: "The default redirect does not apply with several identity providers",
	Why:   "Cognito falls back on the default redirect only for a client with exactly one identity provider.",
	Fix:   "Send `redirect_uri` in every sign-in request, and remove `default_redirect_uri`.",
	check: func(p *pass) {
		for _, at := range p.each(appclient.ArgDefaultRedirect) {
			if len(p.IdentityProviders.Strings()) > 1 {
				p.reportf(at, "%s applies only with one identity provider, and this client has several. Send redirect_uri in every sign-in request, and remove it.", p.holds(at))
			}
		}
	},
})
