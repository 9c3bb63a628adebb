// Package rules checks an app client against what Cognito refuses, what breaks sign-in, and security advice.
// It reads the model and returns findings, and does nothing else.
package rules

import (
	"fmt"
	"slices"
	"strings"
)

// Severity is how much a finding matters.
type Severity uint8

// The severities, least first.
const (
	// Note is security advice.
	Note Severity = iota + 1
	// Warning is a client that Cognito stores but that will not work, or a refusal that is likely but not certain.
	Warning
	// Error is a request that Cognito refuses.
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

// Kind is what a rule needs to see.
type Kind uint8

// The kinds.
const (
	OnClient Kind = iota
	OnPool
	OnChange
	// OnIgnore rules are about the ways to silence the others. The linter reports them itself.
	OnIgnore
)

func (k Kind) String() string {
	return [...]string{OnClient: "client", OnPool: "pool", OnChange: "change", OnIgnore: "ignore"}[k]
}

// Evidence is how a rule's claim is known.
type Evidence string

// The grades of evidence.
const (
	Observed   Evidence = "observed on the real service"
	Documented Evidence = "documented"
	Weak       Evidence = "weak or conflicting"
	Advice     Evidence = "advice"
)

// Sources that many rules share.
const (
	preflight  = "deploys recorded in badmintoncryer/cdk-preflight"
	apiModel   = "the API model of CreateUserPoolClient"
	guide      = "the Cognito developer guide's page on app clients"
	awsTracker = "hashicorp/terraform-provider-aws"
)

// Rule is one check, with its documentation.
type Rule struct {
	// ID never changes: people write it in configurations.
	ID string
	// Severity is the highest that the rule reports. Where the evidence runs out it reports a warning.
	Severity Severity
	Kind     Kind
	Title    string
	Why      string
	Fix      string
	Evidence Evidence
	Source   string

	check func(*pass)
	// seesMalformed gives the check the values that break the API model, which all other rules see as unknown.
	seesMalformed bool
}

// ReferenceURL is the rule reference, which has an anchor for each ID.
const ReferenceURL = "https://github.com/terraformprovidercognito/terraform-provider-cognito/blob/main/docs/guides/rules.md"

// URL is the rule's place in the reference.
func (r *Rule) URL() string { return ReferenceURL + "#" + r.ID }

var registry []*Rule

// register lets each file add its rules, so that no central list needs an edit.
func register(rule Rule) *Rule {
	i, taken := slices.BinarySearchFunc(registry, rule.ID, compareID)
	if taken {
		panic("two rules are named " + rule.ID)
	}
	registry = slices.Insert(registry, i, &rule)
	return &rule
}

func compareID(rule *Rule, id string) int { return strings.Compare(rule.ID, id) }

// All lists the rules by ID.
func All() []*Rule { return slices.Clone(registry) }

// Find returns the rule with this ID, or an error that suggests the nearest one.
func Find(id string) (*Rule, error) {
	if i, found := slices.BinarySearchFunc(registry, id, compareID); found {
		return registry[i], nil
	}
	ids := make([]string, len(registry))
	for i, rule := range registry {
		ids[i] = rule.ID
	}
	if near, ok := nearest(id, ids); ok {
		return nil, fmt.Errorf("no rule is named %q; did you mean %q?", id, near)
	}
	return nil, fmt.Errorf("no rule is named %q; `terraform-provider-cognito rules` lists them", id)
}
