package rules

import (
	"fmt"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/appclient"
)

// Finding is one mistake in one client.
type Finding struct {
	Rule     *Rule
	Severity Severity
	// Argument is "" when the finding is about the client as a whole.
	Argument appclient.Argument
	// Element is the offending element of a set, if there is one. It serves to find the place, and may be sensitive.
	Element appclient.String
	// Sensitive holds when the value must not be shown. Message then leaves it out.
	Sensitive bool
	Message   string
}

// Check runs every rule that the subject has the facts for.
func Check(subject *appclient.Subject) []Finding {
	wellFormed, malformed := withoutMalformed(&subject.Client)
	p := pass{subject: subject, pool: subject.Pool, change: subject.Change}
	deleted := subject.Change != nil && subject.Change.Action == appclient.Delete
	for _, rule := range registry {
		switch {
		case rule.Kind == OnIgnore,
			rule.Kind == OnPool && p.pool == nil,
			rule.Kind == OnChange && p.change == nil,
			rule.Kind != OnChange && deleted,
			rule.seesMalformed && !malformed:
			continue
		}
		p.rule, p.Client = rule, wellFormed
		if rule.seesMalformed {
			p.Client = &subject.Client
		}
		rule.check(&p)
	}
	return p.findings
}

// pass is one rule's view of one subject.
type pass struct {
	*appclient.Client
	subject  *appclient.Subject
	pool     *appclient.Pool
	change   *appclient.Change
	rule     *Rule
	findings []Finding
}

// place is where a finding points, and how sure it is.
type place struct {
	argument  appclient.Argument
	element   appclient.String
	sensitive bool
	doubtful  bool
}

func (p *pass) at(argument appclient.Argument) place {
	return place{argument: argument, sensitive: p.Slot(argument).IsSensitive()}
}

func atElement(argument appclient.Argument, element appclient.String) place {
	return place{argument: argument, element: element, sensitive: element.IsSensitive()}
}

// unless lowers an error to a warning when the refusal is not certain.
func (pl place) unless(doubt bool) place {
	pl.doubtful = pl.doubtful || doubt
	return pl
}

// quoting names the other values that the message gives away.
func (pl place) quoting(others ...appclient.Slot) place {
	for _, other := range others {
		pl.sensitive = pl.sensitive || other.IsSensitive()
	}
	return pl
}

func (p *pass) reportf(at place, format string, args ...any) {
	finding := Finding{Rule: p.rule, Severity: p.rule.Severity, Argument: at.argument, Element: at.element, Sensitive: at.sensitive}
	if at.doubtful || finding.Severity == Error && p.rule.Kind == OnPool && p.doubtsPool() {
		finding.Severity = min(finding.Severity, Warning)
	}
	if at.sensitive {
		finding.Message = strings.Join([]string{string(at.argument), "(sensitive, so not shown):", p.rule.Title + ".", p.rule.Fix}, " ")
	} else {
		finding.Message = fmt.Sprintf(format, args...)
	}
	p.findings = append(p.findings, finding)
}

func (p *pass) doubtsPool() bool {
	return p.subject.PoolInDoubt || p.subject.Order != nil && p.subject.Order.FollowsSideEffects()
}

// each yields the known elements of set arguments, each with its place.
func (p *pass) each(arguments ...appclient.Argument) func(func(string, place) bool) {
	return func(yield func(string, place) bool) {
		for _, argument := range arguments {
			for _, element := range stringsIn(p.Slot(argument)) {
				if value, ok := element.Get(); ok && !yield(value, atElement(argument, element)) {
					return
				}
			}
		}
	}
}

// stringsIn treats a string as a set of one.
func stringsIn(slot appclient.Slot) []appclient.String {
	switch slot := slot.(type) {
	case *appclient.Set:
		return slot.Elements()
	case *appclient.String:
		return []appclient.String{*slot}
	}
	return nil
}
