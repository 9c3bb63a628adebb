package diagnose

import (
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/appclient"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/view"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input"
)

// keepNamedEnvironments drops the deployments that the hosts in the paste speak against. A pool's domain says more than a
// callback's host does. Those that share no such host, such as the root of an API, stay with the roots that they read.
func (d *Diagnosis) keepNamedEnvironments() {
	hosts, best := d.text.Hosts(), 0
	weights := map[*graph.Graph]int{}
	for _, from := range d.deployments {
		weights[from.Graph] = weightOf(from.Graph, hosts)
		best = max(best, weights[from.Graph])
	}
	if best == 0 || d.question.Client != "" || d.question.Against != "" {
		return
	}
	d.deployments = slices.DeleteFunc(d.deployments, func(from *input.Deployment) bool {
		isNamed := func(g *graph.Graph) bool { return weights[g] == best }
		hasID := func(client *graph.Resource) bool { return view.HasID(client, d.ClientID()) == view.Yes }
		return !isNamed(from.Graph) && !slices.ContainsFunc(from.Graph.Read(), isNamed) &&
			len(from.Graph.InView(kinds.Client)) > 0 && !slices.ContainsFunc(from.Graph.InView(kinds.Client), hasID)
	})
}

// weightOf counts a value that is not wholly known too, if it may be one of the hosts.
func weightOf(g *graph.Graph, hosts []string) (weight int) {
	const ofDomain, ofCallback = 2, 1
	isDomain := func(domain *graph.Resource) bool {
		name := domain.Get(kinds.DomainName).Value.Shape()
		return slices.ContainsFunc(hosts, func(host string) bool {
			prefix, _, isCognitos := strings.Cut(host, ".auth")
			return name.MayBe(host) || (isCognitos && name.MayBe(prefix))
		})
	}
	if slices.ContainsFunc(g.All(kinds.Domain), isDomain) {
		weight = ofDomain
	}
	for _, client := range g.All(kinds.Client) {
		callbacks := client.Get(kinds.ClientArgument(appclient.ArgCallbackURLs))
		isCallback := func(url graph.Field) bool {
			return url.Value.IsUnknown() || slices.ContainsFunc(hosts, func(host string) bool {
				return strings.HasPrefix(url.Value.Text()+"/", "https://"+host+"/")
			})
		}
		if hosts != nil && (callbacks.Value.IsUnknown() || slices.ContainsFunc(callbacks.Each(), isCallback)) {
			return weight + ofCallback
		}
	}
	return weight
}
