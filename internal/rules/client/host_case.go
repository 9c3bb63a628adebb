package client

import (
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/appclient"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/cite"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/clientpass"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/purpose"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/topic"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/weburl"
)

var callbackHostCase = &analysis.Rule{
	ID:       "callback-host-case",
	Severity: analysis.Warning,
	Scope:    clientpass.OnClient,
	Topic:    topic.Callbacks,
	Evidence: analysis.Observed,
	Sources:  cite.All(cite.Issue("aws/aws-cdk", 11171), cite.BalancerGuide),
	Title:    "A callback's host has capitals",
	Why: "Browsers put the host in lower case, and Cognito compares callbacks letter by letter. " +
		"A load balancer's `dns_name` keeps the capitals of its name.",
	Fix: "Write the host in lower case, or pass it through `lower()`. Do not rename a load balancer: that replaces it.",
	Check: clientpass.Check(func(p *clientpass.Pass) {
		for url, at := range p.EachURL(appclient.ArgCallbackURLs) {
			if !url.IsWeb() {
				continue
			}
			host, _ := url.Host()
			lowered := strings.Replace(url.Text, host, strings.ToLower(host), 1)
			balancer := capitalizedBalancer(p, url)
			switch {
			case balancer != nil && !hasAliasFor(p, url):
				p.Reportf(at, "%s, whose host has the capitals of the load balancer's name. Browsers send it in lower case, "+
					"so sign-in fails. Pass dns_name through lower(). Do not rename the load balancer: that replaces it.",
					p.Holds(at)).Relate(balancer.Get(kinds.LoadBalancerName), "the load balancer")
			case balancer == nil && hasCapitalsInHost(url) && !p.CallbackURLs.Has(lowered):
				finding := p.Reportf(at, "%s, whose host has capitals. Browsers send it in lower case, so sign-in fails. "+
					"Write it in lower case, here and in the application's redirect_uri.", p.Holds(at)).Serves(purpose.SignInPages)
				if url.IsWhole {
					finding.Correct(analysis.Perhaps(lowered))
				}
			}
		}
	}),
}

func hasCapitals(text string) bool { return text != strings.ToLower(text) }

func hasCapitalsInHost(u weburl.URL) bool {
	host, _ := u.Host()
	// A placeholder such as ${DOMAIN}, <HOST> or XXXX is no host.
	isOneWord := u.IsWhole && !strings.Contains(host, ".") && !u.IsLoopback()
	if strings.ContainsAny(host, "${<%") || isOneWord {
		return false
	}
	return hasCapitals(host) || slices.ContainsFunc(u.HostTail(), func(piece value.Piece) bool {
		return hasCapitals(piece.Text)
	})
}

// capitalizedBalancer is the load balancer whose DNS name is the URL's host, if its name has capitals.
func capitalizedBalancer(p *clientpass.Pass, url weburl.URL) *graph.Resource {
	for _, piece := range url.HostTail() {
		balancer := p.Graph.Filling(piece)
		if balancer == nil || balancer.Kind != kinds.LoadBalancer || piece.Attribute != "dns_name" {
			continue
		}
		if hasCapitals(weburl.Of(balancer.Get(kinds.LoadBalancerName).Value).KnownText() +
			balancer.Get(kinds.LoadBalancerNamePrefix).Value.Text()) {
			return balancer
		}
	}
	return nil
}

// hasAliasFor reports another callback with the same path, by which users may well come.
func hasAliasFor(p *clientpass.Pass, url weburl.URL) bool {
	for other := range p.EachURL(appclient.ArgCallbackURLs) {
		if other.Scheme == "https" && capitalizedBalancer(p, other) == nil && other.MayEndWith(url.Tail.Suffix()) {
			return true
		}
	}
	return false
}
