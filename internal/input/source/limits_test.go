package source_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input/source"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules"
)

func named(expression string) string {
	return "resource \"aws_cognito_user_pool_client\" \"app\" {\n name = " + expression + "\n}\n"
}

func chain(length int, link string) string {
	var text strings.Builder
	text.WriteString(named(fmt.Sprintf("local.l%d", length)) + "locals {\n l0 = \"aaaaaaaaaaaaaaaa\"\n")
	for i := range length {
		fmt.Fprintf(&text, " l%d = %s\n", i+1, strings.ReplaceAll(link, "@", fmt.Sprintf("local.l%d", i)))
	}
	return text.String() + "}\n"
}

// exercise goes through all that the linter does with source, and returns the problems.
func exercise(t *testing.T, read func(*source.Tree, func(*source.Root, *input.Target))) string {
	t.Helper()
	tree, err := source.NewTree(source.Options{})
	check(t, err)
	read(tree, func(root *source.Root, target *input.Target) {
		site := root.Site(target.Address)
		for _, finding := range rules.Check(&target.Subject) {
			if site != nil {
				location := site.Locate(target.Attribute(finding.Argument), source.Wanted{Text: finding.Element.OrZero(), Whole: true})
				site.Silences(finding.Rule.ID, location)
				if line, from, to := tree.Excerpt(location.At); from > to || to > len(line) {
					t.Errorf("the excerpt %d:%d is not within %q", from, to, line)
				}
			}
		}
	})
	return fmt.Sprint(tree.TakeProblems())
}

func TestLimitsAreRefusedWithAMessage(t *testing.T) {
	t.Parallel()
	const deep = 200_000
	repeat := func(text string) string { return strings.Repeat(text, deep) }
	for name, c := range map[string]struct{ text, says string }{
		"brackets":            {named(repeat("[") + repeat("]")), "Nesting too deep"},
		"closers in strings":  {named(repeat(`["]",`) + repeat("]")), "Nesting too deep"},
		"negations":           {named(repeat("!") + "true"), "Nesting too deep"},
		"sums over lines":     {named("(" + repeat("1 +\n") + "1)"), "Nesting too deep"},
		"conditionals":        {named(repeat("true ? 1 : ") + "1"), "Nesting too deep"},
		"indexes":             {named("a" + repeat("[b]")), "Nesting too deep"},
		"templates":           {named(repeat(`"${`) + "1" + repeat(`}"`)), "Nesting too deep"},
		"directives":          {named(`"` + repeat("%{if true}") + repeat("%{endif}") + `"`), "Nesting too deep"},
		"JSON":                {repeat(`{"a":`), "Nesting too deep"},
		"expression in JSON":  {`{"locals": {"a": "${` + repeat("(") + `}"}}`, "Nesting too deep"},
		"file size":           {strings.Repeat("#", source.MaxFileSize+1), "limit of 16 MiB"},
		"chain of locals":     {chain(2*source.MaxNesting, "@"), "References nest deeper"},
		"doubling list":       {chain(60, "[@, @]"), "larger than the limit"},
		"doubling text":       {chain(60, `"${@}${@}"`), "larger than the limit"},
		"nested loops":        {named("[for r in [range(1000)] : [for a in r : [for b in r : [for c in r : 1]]]]"), "larger than the limit"},
		"count":               {named("\"a\"\n count = 1e12"), "Too many instances"},
		"cycle":               {named("local.a") + "locals {\n a = local.b\n b = local.a\n}", "Cycle: local.a -> local.b -> local.a"},
		"long, flat and fine": {named("length([" + strings.Repeat("-1 + a[0], ", 5000) + "])"), "[]"},
		"huge join":           {named(`join(join(join(join("aaaaaaaaaa", range(1000)), range(1000)), range(1000)), range(1000))`), "[]"},
		"huge number":         {named(`"${1e999999999}${format("%999999999s", "")}a"`), "[]"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			problems := exercise(t, func(tree *source.Tree, visit func(*source.Root, *input.Target)) {
				tree.ReadText("main.tf", []byte(c.text), visit)
			})
			if !strings.Contains(problems, c.says) {
				t.Errorf("the problems lack %q: %.300s", c.says, problems)
			}
		})
	}
}

func TestModuleLimits(t *testing.T) {
	t.Parallel()
	for says, c := range map[string]struct{ depth, calls int }{"Modules nest deeper": {source.MaxModuleDepth + 2, 1}, "Too many instances": {30, 2}} {
		dir := t.TempDir()
		for level := range c.depth {
			text := named(`"app"`)
			for call := range c.calls {
				text += fmt.Sprintf("module \"m%d\" {\n source = \"../%d\"\n}\n", call, level+1)
			}
			check(t, txtar.Write(&txtar.Archive{Files: []txtar.File{{Name: fmt.Sprint(level, "/main.tf"), Data: []byte(text)}}}, dir))
		}
		problems := exercise(t, func(tree *source.Tree, visit func(*source.Root, *input.Target)) { tree.Read(tree.Discover(dir), visit) })
		if !strings.Contains(problems, says) {
			t.Errorf("the problems lack %q: %.300s", says, problems)
		}
	}
}

func FuzzEvaluator(f *testing.F) {
	fixtures, _ := filepath.Glob("testdata/*.txtar")
	for _, fixture := range fixtures {
		archive, err := txtar.ParseFile(fixture)
		check(f, err)
		for _, file := range archive.Files {
			// A module call would lead out of the fuzzer's input.
			if !strings.Contains(string(file.Data), "source") {
				f.Add(file.Data)
			}
		}
	}
	expressions, err := os.ReadFile("testdata/expressions.txt")
	check(f, err)
	for expression := range strings.Lines(string(expressions)) {
		f.Add([]byte("# cognito-lint:ignore value-pattern\n" + named("local.a\n callback_urls = flatten(local.a)") + "locals {\n a = " + expression + "}"))
	}
	f.Fuzz(func(t *testing.T, text []byte) {
		read := func(tree *source.Tree, visit func(*source.Root, *input.Target)) {
			tree.ReadText("main.tf", text, visit)
		}
		if !strings.Contains(string(text), "source") {
			exercise(t, read)
		}
	})
}
