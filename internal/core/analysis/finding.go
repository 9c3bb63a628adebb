package analysis

import (
	"cmp"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis/phrase"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
)

// Finding is one mistake in one resource.
type Finding struct {
	Rule     *Rule
	Severity Severity
	// Field is the offending value, or the resource as a whole.
	Field graph.Field
	// Element is the text of the offending element of a list, if the rule gives it. It may be sensitive.
	Element string
	Message phrase.Text
	// MessageIfShared takes its place where the first fix would change other resources too. It may be "".
	MessageIfShared phrase.Text
	// IsSensitive holds when the value must not be shown. Message then leaves it out.
	IsSensitive bool
	// Related is the other end of a mistake that lies between two resources.
	Related []Related
	// Fixes has the likeliest first.
	Fixes []Fix

	// Parameter is the query parameter at fault, for a rule on requests.
	Parameter string
	// IsUndecided holds when the rule cannot tell. The message then says why, and is reported as unchecked.
	IsUndecided bool
	// Cause is set by a rule whose findings on many resources may come from one shared value. Those with the same Cause
	// and the same origin are reported as one.
	Cause string
	// Faults tells the finding from others of its rule on the same field, where the field's value does not: the entries
	// that a list lacks, say. A baseline covers the finding for as long as it has no new fault.
	Faults []string
	// Purpose is set for a mistake that hurts only those who use the setting. IsUnused holds once nobody is known to.
	Purpose  *Purpose
	IsUnused bool
}

// Purpose is what a setting is for.
type Purpose struct {
	// IsUnused takes the finding's resource. It is asked once the applications have been read.
	IsUnused func(*graph.Resource) bool
	// WhyHarmless is the sentence for a finding whose setting is unused.
	WhyHarmless string
}

// Serves sets the Purpose.
func (f *Finding) Serves(purpose *Purpose) *Finding {
	f.Purpose = purpose
	return f
}

// MarkUnused makes it a note that says why.
func (f *Finding) MarkUnused() {
	f.Doubt(f.Purpose.WhyHarmless)
	f.Severity, f.IsUnused = Note, true
}

// Related is another place that a finding is about.
type Related struct {
	Field graph.Field
	// Role says what it is to the finding, such as "the client".
	Role string
}

// Spell writes one of the finding's texts with the names that its input uses.
func (f *Finding) Spell(text phrase.Text) string {
	return text.Spell(f.Severity == Error, func(path string) string {
		spelled := f.Field.Resource.Spell(path)
		for _, related := range f.Related {
			if spelled == path {
				spelled = related.Field.Resource.Spell(path)
			}
		}
		return spelled
	})
}

// Doubt lowers an error to a warning, and adds a sentence that says why.
func (f *Finding) Doubt(why string) {
	f.Severity = min(f.Severity, Warning)
	f.Message += phrase.Text(" " + why)
	if f.MessageIfShared != "" {
		f.MessageIfShared += phrase.Text(" " + why)
	}
}

// Conceal leaves the value out of the finding. It then has only what the rule says of any such mistake.
func (f *Finding) Conceal() {
	f.IsSensitive, f.Fixes, f.Faults, f.MessageIfShared = true, nil, nil, ""
	f.Message = phrase.Format("%s (sensitive, so not shown): %s. %s", phrase.Name(cmp.Or(f.Field.Path, "A value")),
		phrase.Prose(f.Rule.Title),
		phrase.Prose(f.Rule.Fix))
}

// About sets the Faults. Baselines hold their hashes, so they must not change from one release to the next.
func (f *Finding) About(faults ...string) *Finding {
	if !f.IsSensitive {
		f.Faults = faults
	}
	return f
}

// AboutAll takes the resources of some fields for the faults, and points at the first few.
func (f *Finding) AboutAll(fields []graph.Field) {
	var addresses []string
	for _, field := range fields {
		addresses = append(addresses, field.Resource.Address)
	}
	f.About(addresses...).RelateAll(fields)
}

// Relate points at another place too.
func (f *Finding) Relate(field graph.Field, role string) *Finding {
	f.Related = append(f.Related, Related{field, role})
	return f
}

// RelateTo points at the resource that a link leads to, if the graph has it.
func (f *Finding) RelateTo(link graph.Link) *Finding {
	if link.To == nil {
		return f
	}
	return f.Relate(link.To.Whole(), "the "+link.To.Kind.Name)
}

// RelateInside points at one attribute of that resource, or at all of it for nil.
func (f *Finding) RelateInside(link graph.Link, attribute *graph.Attribute, role string) *Finding {
	if link.To == nil {
		return f
	}
	return f.Relate(link.To.Get(attribute), role)
}

// RelateAll points at the first few of some fields.
func (f *Finding) RelateAll(fields []graph.Field) {
	for _, field := range fields[:min(len(fields), phrase.MostListed)] {
		f.Relate(field, "the "+field.Resource.Kind.Name)
	}
}
