package analysis

import (
	"slices"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis/phrase"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
)

// Fix is a change that would end a finding.
type Fix struct {
	Description phrase.Text
	// IsSafe holds when this is the one sensible reading, and it neither replaces a client, widens access nor
	// lengthens a lifetime beyond what the author wrote.
	IsSafe bool
	Edits  []Edit
}

// Edit is one step of a fix, in terms of values. Whether the source lets it be made is not the rule's concern.
type Edit struct {
	Operation Operation
	Field     graph.Field
	// Strings and Expression are what the operation needs.
	Strings    []string
	Expression string
}

// Operation is what an Edit does to its field.
type Operation uint8

// The operations.
const (
	// Replace puts one string in place of another, or several in place of an element.
	Replace Operation = iota
	// Set gives an argument the Expression, and adds the argument or its block if that is missing.
	Set
	// Append adds the Strings to a list.
	Append
	// Remove takes out an element or an argument.
	Remove
	// Retarget makes a reference end in the attribute that Expression names.
	Retarget
	// DependOn makes the field's resource wait for the block whose address is Expression.
	DependOn
	// AddBeside writes the block in Expression after that of the field's resource.
	AddBeside
)

// Offer adds a fix that is left to a person. None is offered for a sensitive value, since it would show it.
func (f *Finding) Offer(description phrase.Text, edits ...Edit) *Finding {
	return f.OfferIf(true, description, edits...)
}

// OfferIf is Offer where it applies.
func (f *Finding) OfferIf(applies bool, description phrase.Text, edits ...Edit) *Finding {
	if applies && !f.IsSensitive {
		f.Fixes = append(f.Fixes, Fix{Description: description, Edits: slices.Clone(edits)})
	}
	return f
}

// Correct offers to replace the offending value, if there is anything to replace it with.
func (f *Finding) Correct(with Correction) {
	if len(with.Values) > 0 && !f.IsSensitive {
		edit := Edit{Operation: Replace, Field: f.Field, Strings: with.Values}
		f.Fixes = append(f.Fixes, Fix{phrase.Format("Write %s.", phrase.List(with.Values, "and")), with.IsCertain,
			[]Edit{edit}})
	}
}

// OfferRemoval never takes the last element of a list: to AWS an empty list often means the widest default.
func (f *Finding) OfferRemoval() *Finding {
	leavesOthers := f.Field.IsElement && len(f.Field.Parent.Each()) > 1
	description := phrase.Format("Remove %s from %s.", phrase.Quote(f.Field.Value.Text()), phrase.Name(f.Field.Path))
	return f.OfferIf(leavesOthers, description, Edit{Operation: Remove, Field: f.Field})
}

// SetTo gives an argument an expression.
func SetTo(field graph.Field, expression string) Edit {
	return Edit{Operation: Set, Field: field, Expression: expression}
}

// AppendTo adds strings to a list.
func AppendTo(field graph.Field, values ...string) Edit {
	return Edit{Operation: Append, Field: field, Strings: values}
}

// Without takes out an element or an argument.
func Without(field graph.Field) Edit { return Edit{Operation: Remove, Field: field} }

// OfferRetarget adds the safe fix of taking another attribute of the same resource.
func (f *Finding) OfferRetarget(from *graph.Resource, wanted *graph.Attribute) {
	edit := Edit{Operation: Retarget, Field: f.Field, Expression: wanted.Spell(from.Dialect)}
	f.Fixes = append(f.Fixes, Fix{phrase.Format("Take the %s's %s.", from.Kind.Name, edit.Expression), true, []Edit{edit}})
	f.RelateTo(from.Link())
}

// OfferDependency adds the safe fix of waiting for another resource, unless that would make a cycle. It takes nil.
func (f *Finding) OfferDependency(other *graph.Resource) {
	if other == nil {
		return
	}
	f.RelateTo(other.Link())
	if other.Graph() == f.Field.Resource.Graph() && !other.MayWaitFor(f.Field.Resource) {
		edit := Edit{Operation: DependOn, Field: f.Field.Resource.Whole(), Expression: other.Block()}
		f.Fixes = append(f.Fixes, Fix{phrase.Format("Wait for %s.", other.Block()), true, []Edit{edit}})
	}
}
