package lint

import (
	"slices"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/fspath"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/redact"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/linter/baseline"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/linter/report"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules"
)

// Baseline says which findings to leave out of a report.
type Baseline struct {
	Entries []baseline.Entry
	// IsRewritten makes it cover every finding that it can, and not only those that it has.
	IsRewritten bool
}

// accepted is a baseline at work in one run.
type accepted struct {
	*Baseline
	// variableFiles are those that flags name. They tell one environment from another, as those that are found do.
	variableFiles []string
	// isFound has a key for each finding of the baseline.
	isFound map[inEnvironment]bool
	// isFromVersion1 holds the fingerprints of such entries.
	isFromVersion1 map[string]bool
	// byMessage lists those fingerprints by the rule, the address and the message of their entries.
	byMessage map[[3]string][]string
	// withFaults lists the entries that have any, by each of those.
	withFaults map[string][]baseline.Entry
	// environments lists those of each fingerprint, and elsewhere those that a reported finding has an entry for.
	environments map[string][]string
	elsewhere    []string
	// isSkipped reports a rule that a flag keeps from running, whose entries are neither stale nor dropped.
	isSkipped func(rule string) bool
	// checked holds the environments of this run. asked lists the folders of which it has checked all.
	checked map[string]bool
	asked   []string
	covered []baseline.Entry
}

type inEnvironment struct{ fingerprint, environment string }

func (r *Run) useBaseline() {
	a := &accepted{
		Baseline: r.options.Baseline, isFound: map[inEnvironment]bool{}, withFaults: map[string][]baseline.Entry{},
		environments: map[string][]string{}, isSkipped: r.options.skips, checked: map[string]bool{},
		isFromVersion1: map[string]bool{}, byMessage: map[[3]string][]string{},
	}
	for _, entry := range a.Entries {
		a.environments[entry.Fingerprint], a.isFromVersion1[entry.Fingerprint] = entry.Environments, entry.IsFromVersion1
		if key := [3]string{entry.Rule, entry.Address, entry.Message}; entry.IsFromVersion1 {
			a.byMessage[key] = append(a.byMessage[key], entry.Fingerprint)
		}
		for _, fault := range entry.Faults {
			a.withFaults[fault] = append(a.withFaults[fault], entry)
		}
		for _, environment := range entry.Environments {
			a.isFound[inEnvironment{entry.Fingerprint, environment}] = false
		}
	}
	for _, flag := range r.options.Deploy.Flags {
		if flag.File != "" {
			a.variableFiles = append(a.variableFiles, r.paths.Of(fspath.RealPath(flag.File)))
		}
	}
	r.accepted = a
}

func (o Options) skips(id string) bool {
	rule, err := rules.Suite().Find(id)
	isOnCode := err == nil && slices.Contains(rule.Scope.On, kinds.Use)
	return slices.Contains(o.Disabled, id) || (o.SkipsApplications && isOnCode)
}

// covers reports a finding to leave out. That is never one on what a plan does to a live resource. It takes nil.
func (a *accepted) covers(f *report.Finding, id identity, at findingOwner, inCode *occurrence) bool {
	if a == nil || f.Rule.Scope.NeedsChange {
		return false
	}
	names := a.environmentNames(at)
	fingerprint, isListed := a.find(id, names)
	if !isListed {
		fingerprint, isListed = a.findByMessage(f, names)
	}
	if inCode != nil {
		inCode.of.isInOldBaseline = inCode.of.isInOldBaseline || a.isFromVersion1[fingerprint]
		isListed = isListed || (inCode.isUnrecorded && inCode.of.isInOldBaseline)
	}
	if !isListed && !a.IsRewritten {
		a.elsewhere = withNew(a.elsewhere, a.environments[f.Fingerprint]...)
		return false
	}
	entry := baseline.Entry{
		Rule: f.Rule.ID, Address: f.Address, File: f.File, Message: redact.Passwords(f.Message),
		Environments: names[:1], Fingerprint: f.Fingerprint,
	}
	if len(id.faults) > 1 {
		entry.Faults = id.faults
	}
	a.covered = append(a.covered, entry)
	return true
}

// find marks the entry of a finding, if there is one, and gives its fingerprint. It may have had more faults then.
func (a *accepted) find(id identity, environmentNames []string) (fingerprint string, isListed bool) {
	fingerprints := []string{id.fingerprint()}
	if len(id.faults) > 0 {
		for _, entry := range a.withFaults[id.faults[0]] {
			isNew := func(fault string) bool { return !slices.Contains(entry.Faults, fault) }
			if !slices.ContainsFunc(id.faults, isNew) {
				fingerprints = append(fingerprints, identity{id.subject, entry.Faults, id.number}.fingerprint())
			}
		}
	}
	for _, fingerprint := range fingerprints {
		for _, name := range environmentNames {
			if _, isListed := a.isFound[inEnvironment{fingerprint, name}]; isListed {
				a.isFound[inEnvironment{fingerprint, name}] = true
				return fingerprint, true
			}
		}
	}
	return "", false
}

// findByMessage takes an entry of version 1 that no finding has had yet. Its fingerprint holds the values that were
// unknown to the readers of that time, so it may differ for the same finding.
func (a *accepted) findByMessage(f *report.Finding, environmentNames []string) (fingerprint string, isListed bool) {
	for _, fingerprint := range a.byMessage[[3]string{f.Rule.ID, f.Address, redact.Passwords(f.Message)}] {
		for _, name := range environmentNames {
			if isFound, isListed := a.isFound[inEnvironment{fingerprint, name}]; isListed && !isFound {
				a.isFound[inEnvironment{fingerprint, name}] = true
				return fingerprint, true
			}
		}
	}
	return "", false
}

// noteHidden keeps a finding below --min-severity from making its entry look stale. It takes nil.
func (a *accepted) noteHidden(id identity, at findingOwner) {
	if a != nil {
		a.find(id, a.environmentNames(at))
	}
}

// entriesWhere gives the baseline's entries with just some of their environments, and drops those with none.
func (a *accepted) entriesWhere(holds func(entry baseline.Entry, environment string) bool) (entries []baseline.Entry) {
	for _, entry := range a.Entries {
		entry.Environments = slices.DeleteFunc(slices.Clone(entry.Environments), func(environment string) bool {
			return !holds(entry, environment)
		})
		if len(entry.Environments) > 0 {
			entries = append(entries, entry)
		}
	}
	return entries
}

func (a *accepted) outcome() *report.Baseline {
	if a == nil {
		return nil
	}
	// They are counted as the report would show them, with equal ones of several environments as one.
	shown := map[[4]string]bool{}
	for _, entry := range a.covered {
		shown[[4]string{entry.Rule, entry.Address, entry.File, entry.Message}] = true
	}
	outcome := &report.Baseline{Covered: len(shown)}
	isStale := func(entry baseline.Entry, environment string) bool {
		isFound := a.isFound[inEnvironment{entry.Fingerprint, environment}]
		return !a.IsRewritten && !isFound && !a.isUntried(entry, environment)
	}
	for _, e := range a.entriesWhere(isStale) {
		outcome.Stale = append(outcome.Stale,
			report.StaleEntry{Rule: e.Rule, Address: e.Address, Fingerprint: e.Fingerprint, Environments: e.Environments})
	}
	return outcome
}

func (a *accepted) isUntried(entry baseline.Entry, environment string) bool {
	return a.isSkipped(entry.Rule) || !a.hasChecked(environment)
}

// NewBaseline has this run's findings, and the old entries that it could not have found.
func (r *Run) NewBaseline() []baseline.Entry {
	a := r.accepted
	return slices.Concat(a.covered, a.entriesWhere(a.isUntried))
}
