// Package analysis is the engine that rules run in: what a rule is, how it reports, and what a finding and a fix are.
// It holds no rule, and knows no service.
package analysis

import (
	"fmt"
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis/phrase"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
)

// Severity is how much a finding matters.
type Severity uint8

// The severities, least first.
const (
	// Note is advice, or a mistake in a setting that nothing uses.
	Note Severity = iota + 1
	// Warning is a setting that AWS stores but that will not work, or a refusal that is likely but not certain.
	Warning
	// Error is a request that AWS refuses, or a plan that deletes users.
	Error
)

var severityNames = []string{Note: "note", Warning: "warning", Error: "error"}

func (s Severity) String() string { return severityNames[s] }

// ParseSeverity reads a severity's name.
func ParseSeverity(name string) (Severity, bool) {
	for severity := Note; severity <= Error; severity++ {
		if severity.String() == name {
			return severity, true
		}
	}
	return 0, false
}

// Rule is one check, with its documentation.
type Rule struct {
	// ID never changes: people write it in configurations.
	ID string
	// Severity is the highest that the rule reports. Where the evidence runs out it reports a warning.
	Severity Severity
	Scope    *Scope
	// AwaitsCode holds for a rule on Terraform that runs only once the applications have been read, if there are any.
	AwaitsCode bool
	Topic      Topic
	Title      string
	// Why and Fix may have names in backticks.
	Why, Fix string
	Evidence Evidence
	Sources  []Source
	// Check is run for each resource of the kinds in its On or its scope's. It is nil for a rule that something else reports.
	On    []*graph.Kind
	Check func(*Pass)
}

// Scope is what some rules have in common in how they are run.
type Scope struct {
	// Name is shown in the list of rules.
	Name string
	// On lists the kinds that its rules run on, if that is the same for all. A rule then needs no On of its own.
	On []*graph.Kind
	// NeedsChange makes a rule run only where a plan changes or deletes a resource. No other rule sees a deleted one.
	NeedsChange bool
	// DoubtsRefusal reports a resource for which an error is only a warning. It may be nil.
	DoubtsRefusal func(*graph.Resource) bool
	// IsSettledBySource reports a resource on which a plan could find no more than its source does. Only there can an
	// ignore comment be called unused. Nil means never.
	IsSettledBySource func(*graph.Resource) bool
	// IsAboutIgnores holds for a rule that an unknown ignore must not hold back.
	IsAboutIgnores bool
}

// The scopes that most rules have.
var (
	// OnResource is for a rule on a resource and its links.
	OnResource = &Scope{Name: "wiring", DoubtsRefusal: IsLeftAsDeployed}
	// OnChange is for a rule on what a plan does to a deployed resource.
	OnChange = &Scope{Name: "change", NeedsChange: true}
)

// IsLeftAsDeployed reports a resource that AWS has taken already, and for which nothing is sent again.
func IsLeftAsDeployed(r *graph.Resource) bool { return r.Status == graph.Unchanged }

// Topic is the part of the rule reference that a rule stands in.
type Topic struct {
	Title string
	// Page is the name of its file, without "rules-" and ".md".
	Page string
}

// ReferenceURL is the rule reference, which has an anchor for each ID.
const ReferenceURL = "https://github.com/terraformprovidercognito/terraform-provider-cognito/blob/main/docs/guides/rules.md"

// URL is the rule's place in the reference.
func (r *Rule) URL() string { return ReferenceURL + "#" + r.ID }

// Evidence is how a rule's claim is known.
type Evidence string

// The grades of evidence.
const (
	Observed   Evidence = "observed on the real service"
	Tested     Evidence = "tested with the real hashicorp/aws"
	Documented Evidence = "documented"
	Weak       Evidence = "weak or conflicting"
	Advice     Evidence = "advice"
)

// Source is a page that a rule rests on.
type Source struct {
	Title, URL string
	// Observer is who saw the service behave so, or "" for documentation.
	Observer string
}

// EvidenceText is the grade. An observation is always somebody else's, so it says whose.
func (r *Rule) EvidenceText() string {
	var observers []string
	for _, source := range r.Sources {
		if source.Observer != "" && !slices.Contains(observers, source.Observer) {
			observers = append(observers, source.Observer)
		}
	}
	if r.Evidence != Observed {
		return string(r.Evidence)
	}
	return fmt.Sprintf("%s by %s", r.Evidence, phrase.Join(observers, "and"))
}

// SourceText lists the titles of the sources.
func (r *Rule) SourceText() string {
	titles := make([]string, len(r.Sources))
	for i, source := range r.Sources {
		titles[i] = source.Title
	}
	return strings.Join(titles, "; ")
}
