package appcode

import (
	"slices"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/appclient"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/view"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis/phrase"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
)

var scope = &analysis.Scope{Name: "application", On: []*graph.Kind{kinds.Use}}

// pass is a rule's run on one use.
type pass struct {
	*analysis.Pass
	*view.Use
	// client is nil unless the rule runs onClient.
	client *appclient.Client
}

func onUse(check func(*pass)) func(*analysis.Pass) {
	return func(p *analysis.Pass) { check(&pass{Pass: p, Use: view.UseOf(p.Resource)}) }
}

// onClient passes over a use that is tied to no client, and onPool over one whose pool is not in view.
func onClient(check func(*pass)) func(*analysis.Pass) {
	return onUse(func(p *pass) {
		if p.Client != nil {
			p.client = &view.ClientOf(p.Client).Client
			check(p)
		}
	})
}

func onPool(check func(*pass)) func(*analysis.Pass) {
	return onUse(func(p *pass) {
		if p.Pool != nil {
			check(p)
		}
	})
}

func (p *pass) get(attribute *graph.Attribute) graph.Field { return p.Resource.Get(attribute) }

func (p *pass) does(actions ...string) bool {
	return slices.Contains(actions, p.get(kinds.UseAction).Value.Text())
}

func (p *pass) argument(argument appclient.Argument) graph.Field {
	return p.Client.Get(kinds.ClientArgument(argument))
}

// needs lists a fact as unchecked if it is unknown. What is known of a part is enough to judge that part by.
func (p *pass) needs(fields ...graph.Field) {
	for _, field := range fields {
		if field.Value.IsUnknown() && field.Value.Shape().Known() == "" {
			p.Need(field)
		}
	}
}

// reportf adds a finding that stands on a field, and points at the Terraform too. All findings with one cause are one
// mistake, so the cause must be the same whichever client the use is tied to.
func (p *pass) reportf(at, terraform graph.Field, cause, format string, args ...any) *analysis.Finding {
	f := p.Reportf(analysis.Naming(at), format, args...)
	if f.Cause = cause; terraform.Resource != nil {
		f.Relate(terraform, "the "+terraform.Resource.Kind.Name)
	}
	if routes := at.Value.Trail().Routes(); len(routes) > 0 && routes[0][0].Node != nil &&
		at.Attribute != kinds.UseHandlerFault {
		if host := p.Host.Resource; host != nil && host.Kind == kinds.Host {
			return f.Relate(host.Whole(), "the host")
		}
		// The value is written in Terraform, so the finding stands there.
		f.Relate(p.Resource.Whole(), "the code")
	}
	return f
}

// show quotes a value, or says where it is set if it must not be shown.
func show(field graph.Field) string {
	if !field.Value.IsSensitive() {
		return phrase.Show(field)
	}
	if routes := field.Value.Trail().Routes(); len(routes) > 0 && routes[0][0].Holder != "" {
		return "the value of " + routes[0][0].Holder
	}
	return "a sensitive value"
}
