package lint_test

import (
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/dev/testkit/golden"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/dev/testkit/rewrite"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/dev/testkit/ruleexamples"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/dev/testkit/tfrun"
)

// codeCase is a repository, the rules that find a mistake in it, and a part of each reason why something is unchecked.
type codeCase struct {
	files            map[string]string
	rules, unchecked []string
}

// casesIn reads an archive. The comment at the top of code.txtar describes the form.
func casesIn(t *testing.T, file string) map[string]*codeCase {
	t.Helper()
	archive, err := txtar.ParseFile("testdata/" + file)
	check(t, err)
	cases, terraform := map[string]*codeCase{}, map[string]string{}
	for _, file := range archive.Files {
		name, path, isInCase := strings.Cut(file.Name, "/")
		switch {
		case isInCase:
			cases[name].files[path] += string(file.Data)
		case strings.HasSuffix(name, ".tf"):
			terraform[name] = string(file.Data)
		default:
			c := &codeCase{files: map[string]string{}}
			for line := range strings.Lines(string(file.Data)) {
				switch word, rest, _ := strings.Cut(strings.TrimSpace(line), " "); word {
				case "with":
					c.files[rest] = terraform[rest]
				case "finds":
					c.rules = append(c.rules, rest)
				case "lists":
					c.unchecked = append(c.unchecked, rest)
				}
			}
			cases[name] = c
		}
	}
	return cases
}

// lintCode gives the rules on code that have findings, and each thing that is unchecked with its place.
func lintCode(t *testing.T, files map[string]string) (rules, unchecked []string) {
	t.Helper()
	w := tfrun.Workspace{Dir: t.TempDir()}
	for path, text := range files {
		check(t, w.Write(path, text))
	}
	result := lintPaths(t, w.Dir)
	for _, f := range result.Findings {
		if strings.HasPrefix(f.Rule.ID, "app-") {
			rules = append(rules, f.Rule.ID)
		}
	}
	for _, gap := range result.Unchecked {
		unchecked = append(unchecked, fmt.Sprintf("%s:%d: %s", filepath.Base(gap.File), gap.Line, gap.Reason))
	}
	return rules, unchecked
}

func TestCode(t *testing.T) {
	t.Parallel()
	for name, c := range casesIn(t, "code.txtar") {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			rules, unchecked := lintCode(t, c.files)
			golden.SameLines(t, c.rules, rules)
			if !slices.EqualFunc(unchecked, c.unchecked, strings.Contains) {
				t.Errorf("unchecked is %q, want %q", unchecked, c.unchecked)
			}
		})
	}
}

// allExamplesOfCode adds those of the rules.
func allExamplesOfCode(t *testing.T) map[string]*codeCase {
	t.Helper()
	cases := casesIn(t, "code.txtar")
	examples, err := ruleexamples.Load()
	check(t, err)
	add := func(name string, p ruleexamples.Project) {
		cases[name] = &codeCase{files: p.Shown()}
		for _, wanted := range p.Wanted() {
			cases[name].rules = append(cases[name].rules, wanted[strings.LastIndexByte(wanted, ' ')+1:])
		}
	}
	for _, example := range examples {
		if a := example.Application; a != nil {
			add(example.Name, a.Failing)
			add(example.Name+", corrected", a.Corrected())
			for name, changes := range a.More {
				add(example.Name+", "+name, a.Corrected().With(changes))
			}
		}
	}
	return cases
}

// Each example is rewritten in each way, and then in all of them in turn. Valid code must stay silent. A mistake must be
// found or listed as unchecked, and found nine times in ten.
func TestRewritesKeepTheVerdict(t *testing.T) {
	t.Parallel()
	valid, mistakes, found := 0, 0, 0
	for name, c := range allExamplesOfCode(t) {
		all, versions := c.files, map[string]map[string]string{}
		for _, way := range rewrite.Ways {
			versions[way.Name], all = way.Apply(c.files), way.Apply(all)
		}
		versions["all ways"] = all
		for way, files := range versions {
			if maps.Equal(files, c.files) {
				continue
			}
			rules, unchecked := lintCode(t, files)
			listed := strings.Join(unchecked, "\n")
			if slices.ContainsFunc(rules, func(rule string) bool { return !slices.Contains(c.rules, rule) }) ||
				strings.Contains(listed, "was not read") {
				t.Errorf("%s, through %s: it draws %v, and lists %q\n%s", name, way, rules, listed, codeOf(files))
			}
			if c.rules == nil {
				valid++
			}
			for _, rule := range c.rules {
				if mistakes++; slices.Contains(rules, rule) {
					found++
				} else if !strings.Contains(listed, rule) {
					t.Errorf("%s, through %s: %s is neither found nor listed in %q\n%s", name, way, rule, listed, codeOf(files))
				}
			}
		}
	}
	t.Logf("%d valid programs stay silent, and %d of %d mistakes are found", valid, found, mistakes)
	if found*10 < mistakes*9 || valid == 0 || mistakes == 0 {
		t.Error("that is too few")
	}
}

func codeOf(files map[string]string) string {
	var text strings.Builder
	for _, name := range slices.Sorted(maps.Keys(files)) {
		if !strings.HasSuffix(name, ".tf") {
			text.WriteString("-- " + name + " --\n" + files[name])
		}
	}
	return text.String()
}
