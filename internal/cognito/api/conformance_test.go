package api_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/api"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/appclient"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/view"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/dev/fakecognito"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/dev/testkit/backend"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/dev/testkit/ruleexamples"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input/source"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/clientpass"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/deploy"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/load"
)

// The examples go straight to the service, past the rules. Each disagreement is a failure of its own.
// Where a rule only warns, the service's answer is logged: on AWS, that is the evidence which the rule lacks.
func TestAccConformance(t *testing.T) {
	backend.SkipOn(t, backend.Moto, "validates nothing")
	b, pools := backend.Open(t, fakecognito.Options{}), map[string]string{}
	poolFor := func(spec backend.Pool) string {
		key := fmt.Sprint(spec)
		if pools[key] == "" {
			pools[key] = b.Pool(t, spec)
		}
		return pools[key]
	}
	refused, accepted := 0, 0
	for _, example := range must(ruleexamples.Load())(t) {
		isAboutClient := example.Rule.Scope == clientpass.OnClient || example.Rule.Scope == clientpass.InPool
		if example.Rule.Severity != analysis.Error || !isAboutClient || example.IsForSource() {
			continue
		}
		for _, resource := range clientsOf(t, example) {
			_, name, _ := strings.Cut(resource.Address, ".")
			client := view.ClientOf(resource).Client
			if client.HasUnknowns() || strings.Contains(name, "unknown") {
				continue
			}
			wants := slices.DeleteFunc(example.Wants(), func(want ruleexamples.Want) bool { return want.Resource != name })
			if id, known := client.UserPoolID.Get(); !known || appclient.RegionOf(id) != "" {
				poolID := poolFor(poolOf(resource, len(wants) > 0))
				client.UserPoolID = appclient.Known(poolID)
				moveProject(&client, appclient.RegionOf(id), appclient.RegionOf(poolID))
			}
			t.Run(example.Rule.ID+"/"+name, func(t *testing.T) { conform(t, b, client, wants) })
			if slices.ContainsFunc(wants, isError) {
				refused++
			} else if len(wants) == 0 {
				accepted++
			}
		}
	}
	if refused < 70 || accepted < 50 {
		t.Errorf("only %d clients to be refused and %d to be accepted were sent", refused, accepted)
	}
}

func isError(want ruleexamples.Want) bool { return want.Severity == analysis.Error }

func clientsOf(t *testing.T, example ruleexamples.Example) []*graph.Resource {
	t.Helper()
	tree := load.NewTree(load.Options{})
	finder := must(deploy.NewFinder(tree, deploy.Options{}, source.Cues))(t)
	reading := source.Reader{Tree: tree,
		Finder: finder}.Read(finder.Plain(tree.AddText(example.Name, []byte(example.Text))))
	if reading.Graph == nil {
		t.Fatal(reading.Problems)
	}
	return reading.Graph.All(kinds.Client)
}

// moveProject keeps a Pinpoint project in its pool's region, when the example's pool is swapped for a real one.
func moveProject(client *appclient.Client, from, to string) {
	if arn, known := client.AnalyticsARN.Get(); known && from != "" {
		client.AnalyticsARN = appclient.Known(strings.Replace(arn, ":"+from+":", ":"+to+":", 1))
	}
}

func conform(t *testing.T, b *backend.Backend, client appclient.Client, wants []ruleexamples.Want) {
	t.Helper()
	if len(wants) == 0 && client.Analytics.Is(true) {
		backend.SkipOn(t, backend.AWS, "needs a Pinpoint project")
	}
	if len(wants) == 0 && client.PublishSecret.Is(true) {
		backend.SkipOn(t, backend.AWS, "would bill for a secret in Secrets Manager")
	}
	_, err := b.SDK.CreateUserPoolClient(t.Context(), api.CreateInput(client))
	switch refused := slices.ContainsFunc(wants, isError); {
	case refused && err == nil:
		t.Error("the rule reports an error, but the service accepts the client")
	case refused && !strings.Contains(err.Error(), "StatusCode: 400"):
		t.Errorf("the call failed without a refusal: %v", err)
	case len(wants) == 0 && err != nil:
		t.Errorf("the rule is silent, but the service refuses the client: %v", err)
	case !refused && len(wants) > 0:
		t.Logf("the rule only warns, and the service answers: %v", err)
	}
}

// poolOf is the example's own pool, or else one that has all that a silent client names.
func poolOf(resource *graph.Resource, fires bool) backend.Pool {
	subject := view.ClientOf(resource)
	spec, client := backend.Pool{Scopes: map[string][]string{}, Providers: map[string][]string{}}, subject.Client
	if pool := subject.Pool; pool != nil && view.PoolOf(resource).Link.To != nil {
		spec.Tier = pool.Tier.OrZero()
		for _, name := range slices.Sorted(maps.Keys(pool.Attributes.Entries)) {
			if custom, isCustom := strings.CutPrefix(name, appclient.CustomPrefix); isCustom {
				spec.Custom = append(spec.Custom, custom)
			} else if pool.Attributes.Entries[name].Required {
				spec.Required = append(spec.Required, name)
			}
		}
		for identifier, server := range pool.Servers.Entries {
			spec.Scopes[identifier] = slices.Sorted(maps.Keys(server.Scopes.Entries))
		}
		for name := range pool.Providers.Entries {
			spec.Providers[name] = nil
		}
		return spec
	}
	if fires {
		return backend.Usual
	}
	spec.Custom = []string{"tenant", "role"}
	for _, scope := range client.Scopes.Strings() {
		if i := strings.LastIndexByte(scope, '/'); i > 0 {
			spec.Scopes[scope[:i]] = append(spec.Scopes[scope[:i]], scope[i+1:])
		}
	}
	for _, name := range client.IdentityProviders.Strings() {
		if name != appclient.ProviderCognito {
			spec.Providers[name] = nil
		}
	}
	return spec
}
