package diagnose

import (
	"slices"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/appclient"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/paste"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/view"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input"
)

// issuersOf lists the clients that can have issued a token. Where IDs are unknown, it goes by what each client allows.
func (d *Diagnosis) issuersOf(t *paste.Token) ([]placed, error) {
	clients, areChosen, err := d.clientsFor(t.ClientID, t.PoolID)
	if areChosen || err != nil {
		return clients, err
	}
	ofSort := where(clients, func(client *graph.Resource) bool { return mayIssue(&view.ClientOf(client).Client, t.Sort) })
	withScopes := where(ofSort, func(client *graph.Resource) bool {
		return !slices.ContainsFunc(t.Scopes, view.ClientOf(client).Client.Scopes.Lacks)
	})
	// A sign-in through the API gives its scope to any client, and a trigger may add others.
	if len(withScopes) == 0 || slices.Equal(t.Scopes, []string{appclient.ScopeAdmin}) {
		return ofSort, nil
	}
	return withScopes, nil
}

func mayIssue(client *appclient.Client, sort paste.Sort) bool {
	switch sort {
	case paste.Machine:
		return !client.Grants.Lacks(appclient.GrantClientCredentials) || !client.AuthFlows.Lacks(appclient.FlowClientToken)
	case paste.ID, paste.Access:
		return client.MaySignInPeople()
	default:
		return false
	}
}

// poolsFor lists the pools that may have an ID.
func (d *Diagnosis) poolsFor(id string) []placed {
	all := d.all(kinds.Pool)
	if exact := where(all, func(pool *graph.Resource) bool { return view.HasID(pool, id) == view.Yes }); len(exact) > 0 {
		return exact
	}
	return where(all, func(pool *graph.Resource) bool { return view.HasID(pool, id) != view.No })
}

// consumersFor lists what --against leads to, or else all that checks tokens.
func (d *Diagnosis) consumersFor(t issued) (consumers []placed, err error) {
	targets, err := d.targets()
	pools := d.poolsFor(t.PoolID)
	isElsewhere := func(from *input.Deployment) bool {
		return len(pools) > 0 && len(inViewOf(from, pools)) == 0 && len(from.Graph.InView(kinds.Pool)) > 0
	}
	var elsewhere []placed
	for _, from := range d.deployments {
		for _, r := range d.consumersIn(from, in(from, targets)) {
			if isElsewhere(from) {
				elsewhere = append(elsewhere, placed{r, from})
			} else {
				consumers = append(consumers, placed{r, from})
			}
		}
	}
	// Of several environments, only that of the token's pool is of interest.
	if len(consumers) == 0 {
		return elsewhere, err
	}
	return consumers, err
}

func (d *Diagnosis) consumersIn(from *input.Deployment, targets []*graph.Resource) (consumers []*graph.Resource) {
	all := view.Consumers(from.Graph)
	if d.question.Against == "" {
		return all
	}
	for _, target := range targets {
		behind := slices.DeleteFunc(slices.Clone(all), func(r *graph.Resource) bool {
			return r != target && !view.IsBehind(r, target)
		})
		if len(behind) == 0 {
			behind = []*graph.Resource{target}
		}
		consumers = append(consumers, behind...)
	}
	return consumers
}

// sayOfIDs says how sure it is that the token belongs to the input.
func (d *Diagnosis) sayOfIDs(t issued) string {
	lacksPoolID := func(pool placed) bool { return !pool.Get(kinds.PoolID).Value.IsScalar() }
	switch {
	case t.Sort == paste.Foreign:
	case slices.ContainsFunc(t.clients, lacksID) || slices.ContainsFunc(d.poolsFor(t.PoolID), lacksPoolID):
		return "The input has no IDs, so its pool and client were taken to be the token's. A state or a plan would " +
			"settle that."
	case len(t.clients) == 0 && len(d.all(kinds.Client)) > 0:
		return "No client of the input can have issued it."
	}
	return ""
}
