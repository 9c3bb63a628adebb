package lint

import (
	"slices"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/view"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/check"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input/config"
)

// waiting holds the warnings of a deployment that hurt only if some application uses their setting.
type waiting struct {
	findings []check.Finding
	// checked is the deployment's index in Run.checked, or -1.
	checked int
}

// setAside takes those warnings out of the findings. A severity that the user has chosen stays as it is.
func setAside(findings []check.Finding, d *input.Deployment, options check.Options) (others, aside []check.Finding) {
	others = slices.DeleteFunc(findings, func(f check.Finding) bool {
		_, isChosen := options.Severities[f.Rule.ID]
		waits := f.Purpose != nil && f.Level == analysis.Warning && !isChosen && !hasDeclaredSignIn(f.Field.Resource, d)
		if waits {
			aside = append(aside, f)
		}
		return waits
	})
	return others, aside
}

// hasDeclaredSignIn reports a sign_in block for a client, or for any client of a pool.
func hasDeclaredSignIn(resource *graph.Resource, d *input.Deployment) bool {
	clients := []*graph.Resource{resource}
	if resource.Kind == kinds.Pool {
		clients = view.PoolOf(resource).Parts(kinds.Client)
	}
	return slices.ContainsFunc(d.Config.SignIns, func(declared *config.SignIn) bool {
		return slices.ContainsFunc(clients, func(client *graph.Resource) bool { return view.NamesClient(declared.Client, client) })
	})
}

// weighPurposes reports what was set aside, once the code has been read. What nothing uses is a note.
func (r *Run) weighPurposes(d *input.Deployment) []check.Finding {
	own := r.waiting[d]
	for i := range own.findings {
		f := &own.findings[i]
		if f.Purpose.IsUnused(f.Field.Resource) {
			f.MarkUnused()
			f.Level = f.Severity
		}
		if fixes := r.Add(f, d); own.checked >= 0 {
			r.checked[own.checked].Fixes = append(r.checked[own.checked].Fixes, fixes...)
		}
	}
	return own.findings
}
