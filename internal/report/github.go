package report

import (
	"bufio"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules"
)

var (
	annotationLevels = map[rules.Severity]string{rules.Error: "error", rules.Warning: "warning", rules.Note: "notice"}
	// Line breaks need no escape here, since no text has one left.
	escapeMessage  = strings.NewReplacer("%", "%25").Replace
	escapeProperty = strings.NewReplacer("%", "%25", ":", "%3A", ",", "%2C").Replace
)

func writeGitHub(w *bufio.Writer, r *Report) error {
	for i := range r.Findings {
		f := &r.Findings[i]
		printf(w, "::%s ", annotationLevels[f.Severity])
		if f.File != "" {
			printf(w, "file=%s,", escapeProperty(f.File))
		}
		if f.Line > 0 {
			printf(w, "line=%d,col=%d,", f.Line, f.Column)
		}
		printf(w, "title=%s::%s\n", f.Rule.ID, escapeMessage(f.fullMessage()+" "+f.Rule.URL()))
	}
	printf(w, "%s\n", r.summary())
	return nil
}
