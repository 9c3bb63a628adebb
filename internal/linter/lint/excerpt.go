package lint

import (
	"slices"
	"strconv"
	"strings"

	"github.com/hashicorp/hcl/v2"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/redact"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/linter/report"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/load"
)

// mask stands for the text of a literal.
const mask = "***"

// excerptFor gives the line of a finding. Any literal may be a secret, so it shows only those that the finding is
// about, and no comment. It gives none of JSON, where one line can hold a whole configuration.
func excerptFor(f *analysis.Finding, tree *load.Tree, at hcl.Range) report.Excerpt {
	if f.IsSensitive || mayHoldSecret(f.Field) || tree == nil {
		return report.Excerpt{}
	}
	file := tree.File(at.Filename)
	if file == nil || file.IsJSON() || file.GeneratedBy != nil {
		return report.Excerpt{}
	}
	line, from, to := file.Line(at)
	var subjects []string
	if !redact.ShowsSecret(line) {
		subjects = subjectsOf(f)
	}
	start := at.Start.Byte - from
	return report.Excerpt{
		Before: masked(file, start, start+from, nil), Value: masked(file, start+from, start+to, subjects),
		After: strings.TrimRight(masked(file, start+to, start+len(line), nil), " "),
	}
}

// mayHoldSecret looks at all of the argument, since the line may hold its other elements too.
func mayHoldSecret(field graph.Field) bool {
	isSecret := field.Attribute != nil && field.Attribute.Top().IsSecret
	if field.IsElement {
		field = *field.Parent
	}
	isSensitive := field.Path != "" && field.Written().Value.IsSensitive()
	return isSensitive || isSecret
}

// subjectsOf lists the texts that a finding is about: its value, the elements of a list, or the keys of a map. Code has
// no schema that says which values are secret, so there a text counts only if the message has it too.
func subjectsOf(f *analysis.Finding) (texts []string) {
	parts := []*value.Value{f.Field.Value}
	if f.Field.Value.IsMapping() {
		texts = slices.Clone(f.Field.Value.Keys())
	} else {
		parts = append(parts, f.Field.Value.Elements()...)
	}
	if f.Field.Resource.Kind == kinds.Use {
		parts = append(parts, f.Field.Resource.Get(kinds.UseClaim).Value)
	}
	for _, part := range parts {
		for _, piece := range part.Shape() {
			texts = append(texts, piece.Text)
		}
	}
	return slices.DeleteFunc(texts, func(text string) bool {
		return text == "" || (f.Field.Resource.Kind == kinds.Use && !strings.Contains(string(f.Message), text))
	})
}

// masked is a part of a line without its comments, and with only what the subjects show of its other literals.
func masked(file *load.File, start, end int, subjects []string) string {
	var text strings.Builder
	for _, literal := range file.LiteralsIn(start, end) {
		text.Write(file.Text[start:literal.Start])
		if start = literal.End; !literal.IsComment {
			text.WriteString(shownOf(string(file.Text[literal.Start:literal.End]), subjects))
		}
	}
	text.Write(file.Text[start:end])
	return strings.ReplaceAll(text.String(), "\t", "  ")
}

func shownOf(literal string, subjects []string) string {
	// An index, a small amount or a separator is no secret. A PIN may be.
	const longestPlain = 3
	isSeparator := strings.Trim(literal, " ,;:./|[]") == ""
	_, notNumber := strconv.Atoi(literal)
	unescaped, notString := strconv.Unquote(`"` + literal + `"`)
	isInside := func(subject string) bool {
		return strings.Contains(subject, literal) || (notString == nil && strings.Contains(subject, unescaped))
	}
	if slices.ContainsFunc(subjects, isInside) || strings.TrimSpace(literal) == "" ||
		((notNumber == nil || isSeparator) && len(literal) <= longestPlain) {
		return literal
	}
	// The subject may be one parameter of a URL.
	for _, subject := range subjects {
		if before, after, isPart := strings.Cut(literal, subject); isPart {
			return shownOf(before, nil) + subject + shownOf(after, nil)
		}
	}
	return mask
}
