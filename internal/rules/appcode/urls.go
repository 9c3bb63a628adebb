package appcode

import (
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/appclient"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/signin"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/cite"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/topic"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/weburl"
)

var redirect = &analysis.Rule{
	ID:       "app-redirect",
	Severity: analysis.Warning,
	Scope:    scope,
	Topic:    topic.AppSignIn,
	Evidence: analysis.Documented,
	Sources:  cite.All(cite.AuthorizeGuide),
	Title:    "The code's redirect URL is none of its client's callbacks",
	Why: "It must be the same string, down to a trailing slash, except for the port on loopback. Of " +
		"Amplify's list, the entry of the page's own origin is sent, so the others need not be callbacks.",
	Fix: "Send a callback exactly as it is registered, or add the URL to `callback_urls` if it is yours.",
	Check: onRedirect(func(p *pass) {
		outcome := "with redirect_mismatch"
		if !p.get(kinds.UseGrant).Value.IsNull() {
			outcome = "at the token endpoint"
		}
		p.checkURLs(p.get(kinds.UseRedirects), signin.SignIn, "sign-in fails "+outcome, "sign-in may fail "+outcome)
	}),
}

var signOut = &analysis.Rule{
	ID:       "app-sign-out",
	Severity: analysis.Warning,
	Scope:    scope,
	Topic:    topic.AppSignIn,
	Evidence: analysis.Documented,
	Sources:  cite.All(cite.LogoutGuide),
	Title:    "The code's sign-out URL is none of its client's, or goes under another name",
	Why: "Cognito wants client_id and logout_uri. It does not know post_logout_redirect_uri, which is what OIDC " +
		"libraries send.",
	Fix: "Send `logout_uri`, exactly as it is in `logout_urls`.",
	Check: onRedirect(func(p *pass) {
		if p.get(kinds.UseLacksLogoutURI).Value.IsTrue() {
			p.reportf(p.Resource.Whole(), p.argument(appclient.ArgLogoutURLs), "name", "%s sends no logout_uri, so Cognito "+
				"shows an error page and does not take post_logout_redirect_uri for it. Add client_id and logout_uri to its "+
				"parameters.", p.Name)
		}
		if listed := p.argument(appclient.ArgLogoutURLs); p.get(kinds.UseLacksLogoutURL).Value.IsTrue() && listed.Value.IsEmpty() {
			p.reportf(p.Resource.Whole(), listed, "none", "%s signs out at the domain, but neither the code nor `logout_urls` of %s has a "+
				"sign-out URL, so it fails. Give both the same one.", p.Name, p.Client.Address)
		}
		p.checkURLs(p.get(kinds.UseLogouts), signin.SignOut, "signing out ends on an error page",
			"signing out may end on an error page")
	}),
}

// checkURLs takes a list of which the code sends one. Those for other origins than the page's own are never sent.
func (p *pass) checkURLs(sent graph.Field, page signin.Page, outcome, doubtfulOutcome string) {
	parameter, argument := signin.RedirectURI, appclient.ArgCallbackURLs
	if page == signin.SignOut {
		parameter, argument = signin.LogoutURI, appclient.ArgLogoutURLs
	}
	if p.needs(append(sent.Each(), sent)...); sent.Value.IsUnknown() {
		return
	}
	listed, urls := p.argument(argument), sent.Each()
	faultsOf := func(url graph.Field) []analysis.Finding { return p.faultsOf(page, parameters{parameter: url.Value}) }
	isUnlisted := func(fault analysis.Finding) bool { return fault.Field.Attribute == listed.Attribute }
	isListed := func(url graph.Field) bool { return !slices.ContainsFunc(faultsOf(url), isUnlisted) }
	sharesOrigin := func(url graph.Field) bool {
		own := originOf(url.Value.Text())
		return own != "" && !strings.Contains(own, "localhost") &&
			slices.ContainsFunc(listed.Each(), func(other graph.Field) bool { return originOf(other.Value.Text()) == own })
	}
	hasListed := slices.ContainsFunc(urls, isListed)
	for _, url := range urls {
		for _, fault := range faultsOf(url) {
			switch {
			case !isOneURL(url.Value):
			case isUnlisted(fault) && (sharesOrigin(url) || !hasListed):
				p.reportf(url, listed, show(url), "%s sends %s, which is not in %s of %s, so %s. %s", p.Name, show(url), argument,
					p.Client.Address, chosenByCertainty(fault, outcome, doubtfulOutcome), p.Advice())
				return
			case !isUnlisted(fault) && len(urls) == 1:
				p.reportAsJudged(url, fault)
			}
		}
	}
}

// isOneURL rules out a setting that may be unset, a placeholder, and an older setting that holds several URLs.
func isOneURL(sent *value.Value) bool {
	known := sent.Shape().Known()
	if known == "" {
		return weburl.BeginsWithPageOrigin(sent.Shape())
	}
	return !strings.Contains(known, ",") && (!sent.IsScalar() || !isPlaceholder(known))
}

// originOf is "" for a text that is no URL.
func originOf(url string) string {
	scheme, rest, isURL := strings.Cut(url, "://")
	if host, _, _ := strings.Cut(rest, "/"); isURL {
		return scheme + "://" + host
	}
	return ""
}
