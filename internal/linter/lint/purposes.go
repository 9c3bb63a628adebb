package lint

import (
	"slices"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/view"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/check"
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
		isDeclared := func(declared *config.SignIn) bool { return view.NamesClient(declared.Client, f.Field.Resource) }
		waits := f.Purpose != nil && f.Level == analysis.Warning && !isChosen && !slices.ContainsFunc(d.Config.SignIns, isDeclared)
		if waits {
			aside = append(aside, f)
		}
		return waits
	})
	return others, aside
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
