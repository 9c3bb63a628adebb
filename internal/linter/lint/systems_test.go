package lint_test

import (
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/dev/testkit/golden"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/dev/testkit/tfrun"
)

// slip is a change to a product that is right, with the rules that then find something and the entries that are listed.
type slip struct {
	name             string
	edits            []textEdit
	rules, unchecked []string
}

type textEdit struct{ file, old, new string }

// slipsIn reads the file named slips. The comment at the top of systems/shop.txtar describes it.
func slipsIn(text string) (slips []*slip) {
	var file string
	for line := range strings.Lines(text) {
		word, rest, _ := strings.Cut(strings.TrimSuffix(line, "\n"), " ")
		if word == "#" {
			slips = append(slips, &slip{name: rest})
		} else if word == "" {
			continue
		}
		switch s, rest := slips[len(slips)-1], strings.ReplaceAll(rest, `\n`, "\n"); word {
		case "in":
			file = rest
		case "-":
			s.edits = append(s.edits, textEdit{file: file, old: rest})
		case "+":
			s.edits[len(s.edits)-1].new = rest
		case "add":
			s.edits = append(s.edits, textEdit{file: file, new: rest + "\n"})
		case "finds":
			s.rules = append(s.rules, rest)
		case "lists":
			s.unchecked = append(s.unchecked, rest)
		}
	}
	return slips
}

func TestSystems(t *testing.T) {
	t.Parallel()
	paths, err := filepath.Glob("testdata/systems/*.txtar")
	check(t, err)
	for _, path := range paths {
		archive, err := txtar.ParseFile(path)
		check(t, err)
		files := map[string]string{".git/HEAD": ""}
		for _, file := range archive.Files {
			files[file.Name] = string(file.Data)
		}
		for _, s := range append(slipsIn(files["slips"]), &slip{name: "as it is"}) {
			t.Run(filepath.Base(path)+"/"+s.name, func(t *testing.T) {
				t.Parallel()
				s.check(t, maps.Clone(files))
			})
		}
	}
}

func (s *slip) check(t *testing.T, files map[string]string) {
	t.Helper()
	for _, edit := range s.edits {
		if !strings.Contains(files[edit.file], edit.old) {
			t.Fatalf("%s lacks %q", edit.file, edit.old)
		}
		if edit.old == "" {
			files[edit.file] += edit.new
		} else {
			files[edit.file] = strings.Replace(files[edit.file], edit.old, edit.new, 1)
		}
	}
	w := tfrun.Workspace{Dir: t.TempDir()}
	for path, text := range files {
		check(t, w.Write(path, text))
	}
	result := lintPaths(t, w.Dir)
	var rules, messages, unchecked []string
	for _, f := range result.Findings {
		if f.Severity > analysis.Note && !slices.Contains(rules, f.Rule.ID) {
			rules, messages = append(rules, f.Rule.ID), append(messages, f.Message)
		}
	}
	for _, gap := range result.Unchecked {
		unchecked = append(unchecked, gap.Reason)
	}
	if golden.SameLines(t, s.rules, rules); t.Failed() {
		t.Log(messages)
	}
	if len(result.Failures) > 0 || !slices.EqualFunc(unchecked, s.unchecked, strings.Contains) {
		t.Errorf("unchecked is %q, want %q; failures: %q", unchecked, s.unchecked, result.Failures)
	}
}
