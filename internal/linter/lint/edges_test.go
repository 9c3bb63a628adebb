package lint_test

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/dev/testkit/standin"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/dev/testkit/tfrun"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/linter/report"
)

// The cases in testdata/edges.txtar are the rarer ways through the readers, the rules and the fixes. The comment at its
// top describes them.
func TestEdges(t *testing.T) {
	t.Parallel()
	archive, err := txtar.ParseFile("testdata/edges.txtar")
	check(t, err)
	cases := map[string]map[string]string{}
	for _, file := range archive.Files {
		name, path, _ := strings.Cut(file.Name, "/")
		if cases[name] == nil {
			cases[name] = map[string]string{}
		}
		cases[name][cmp.Or(path, "main.tf")] = string(file.Data)
	}
	for name, files := range cases {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			compareEdge(t, files["main.tf"], lintEdge(t, files))
		})
	}
}

func lintEdge(t *testing.T, files map[string]string) *report.Report {
	t.Helper()
	w := tfrun.New(t, standin.Providers())
	for path, text := range files {
		if path != "before" && path != "edited" {
			w.Put(path, text)
		}
	}
	flags, isPlanned := header(files["main.tf"], "plan")
	if !isPlanned {
		return lintPaths(t, w.Dir)
	}
	w.Put("providers.tf", tfrun.RequiredProviders)
	w.Must("get")
	if files["before"] != "" {
		w.Put("main.tf", files["before"])
		w.Must("get")
		w.Must("apply -auto-approve")
		w.Put("main.tf", files["main.tf"])
	}
	flags, isAlone := strings.CutPrefix(flags, "alone")
	planned := w.MustPlanJSON(flags)
	if isAlone {
		return lintText(t, planned)
	}
	w.Put("main.tf", cmp.Or(files["edited"], files["main.tf"]))
	w.Put("plan.json", planned)
	return lintPaths(t, filepath.Join(w.Dir, "plan.json"))
}

func header(text, name string) (value string, found bool) {
	_, rest, found := strings.Cut(text, "# "+name+":")
	value, _, _ = strings.Cut(rest, "\n")
	return strings.TrimSpace(value), found
}

func compareEdge(t *testing.T, text string, result *report.Report) {
	t.Helper()
	var got, said, edits []string
	for _, f := range result.Findings {
		got = append(got, f.Severity.String()+" "+f.Rule.ID)
		said = append(said, fmt.Sprintf("%s (line %d, from %s)", f.Message, f.Line, f.Origin))
		for _, fix := range f.Fixes {
			for _, edit := range fix.Edits {
				edits = append(edits, strings.Join(strings.Fields(edit.Text), " "))
			}
		}
	}
	for _, gap := range result.Unchecked {
		// These cases leave out what they are not about. TestSystems covers the entries for that.
		if !strings.Contains(gap.Reason, "is not in view") && !strings.Contains(gap.Reason, "its code was not found") {
			got, said = append(got, "unchecked"), append(said, gap.Reason)
		}
	}
	wanted, _ := header(text, "want")
	if all := cmp.Or(strings.Join(slices.Sorted(slices.Values(got)), ", "), "nothing"); all != wanted {
		t.Errorf("got %s, want %s:\n%s", all, wanted, strings.Join(said, "\n"))
	}
	if words, _ := header(text, "says"); !strings.Contains(strings.Join(said, "\n"), words) {
		t.Errorf("%q is not in %q", words, said)
	}
	if wanted, isStated := header(text, "edits"); isStated && cmp.Or(strings.Join(edits, " | "), "none") != wanted {
		t.Errorf("got the edits %q, want %s", edits, wanted)
	}
}
