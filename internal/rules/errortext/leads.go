package errortext

import (
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/paste"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/view"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/address"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/pattern"
)

// Explains reports a finding of lint that is a cause of the message.
func (m Message) Explains(text *view.ErrorText, f *analysis.Finding) bool {
	isLead := func(lead Lead) bool {
		return (lead.Rule == "" || lead.Rule == f.Rule.ID) && (lead.fits == nil || lead.fits(text.Text, f))
	}
	return !f.IsUndecided && slices.ContainsFunc(m.Leads, isLead) && isAboutSubject(text, f)
}

// awaitingCode lists the leads on Terraform that the code may bring about.
var awaitingCode = []string{"sign-up-unconfirmed", "client-not-in-audience", "directive-group", "scope-unreachable"}

// NeedsCode reports a message that an application's code may explain.
func (m Message) NeedsCode() bool {
	return slices.ContainsFunc(m.Leads, func(lead Lead) bool {
		return strings.HasPrefix(lead.Rule, "app-") || slices.Contains(awaitingCode, lead.Rule)
	})
}

// ends lists the places that a finding is about.
func ends(f *analysis.Finding) []graph.Field {
	fields := []graph.Field{f.Field}
	for _, related := range f.Related {
		fields = append(fields, related.Field)
	}
	return fields
}

// failedResource is how Terraform names the resource of an error.
var failedResource = pattern.Lazy(`\bwith ((?:module\.|aws|cognito_)[^ ,]*\.[^ ,]+),`)

func isAboutSubject(text *view.ErrorText, f *analysis.Finding) bool {
	failed := text.Find(failedResource())
	hasFailed := func(field graph.Field) bool {
		return slices.ContainsFunc(failed, func(named string) bool {
			// The input may be the module that the apply had called.
			block := address.Block(named)
			return block == field.Resource.Block() || strings.HasSuffix(block, "."+field.Resource.Block())
		})
	}
	if len(failed) > 0 {
		return slices.ContainsFunc(ends(f), hasFailed)
	}
	// A finding on code points at just one of the clients that it holds for.
	if f.Field.Resource.Kind == kinds.Use {
		return len(text.Clients)+len(text.Pools) > 0
	}
	return mayBeAbout(text, f.Field.Resource)
}

// about narrows a lead to the findings that touch one of some arguments.
func about(rule string, attributes ...*graph.Attribute) Lead {
	return Lead{rule, func(_ *paste.Text, f *analysis.Finding) bool {
		isOne := func(field graph.Field) bool { return slices.Contains(attributes, field.Attribute) }
		return slices.ContainsFunc(ends(f), isOne)
	}}
}

// named narrows a lead to the findings whose cause the text names, such as an action.
func named(rule string) Lead {
	return Lead{rule, func(text *paste.Text, f *analysis.Finding) bool { return text.Has(f.Cause) }}
}

// because narrows a lead to the findings with one of some causes.
func because(rule string, causes ...string) Lead {
	return Lead{rule, func(_ *paste.Text, f *analysis.Finding) bool { return slices.Contains(causes, f.Cause) }}
}

// refusal is any finding that AWS would refuse, on the sort of resource that the text is about.
var refusal = Lead{fits: func(text *paste.Text, f *analysis.Finding) bool {
	isOfKind := len(text.Find(failedResource())) > 0 || f.Field.Resource.Kind == kindNamed(text)
	isForInput := slices.ContainsFunc([]string{"Invalid", "Validation", "BadRequest", "FeatureUnavailable"}, text.Has)
	return f.Rule.Severity == analysis.Error && isOfKind && isForInput
}}

// kindNamed reads the likes of "creating Cognito User Pool Client". It is nil if the text names no kind.
func kindNamed(text *paste.Text) (named *graph.Kind) {
	longest := 0
	for _, kind := range kinds.All {
		for _, resourceType := range kind.Types {
			words, isAWSs := strings.CutPrefix(resourceType, "aws_")
			if isAWSs && len(words) > longest && text.Has("ing "+words) {
				named, longest = kind, len(words)
			}
		}
	}
	return named
}
