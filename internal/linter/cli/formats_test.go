package cli_test

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/rivo/uniseg"
	"github.com/tidwall/gjson"
	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/text"
)

// clientsWith is source for standard input, in which each client has one bad callback.
func clientsWith(callbacks ...string) (source string) {
	for i, callback := range callbacks {
		source += fmt.Sprintf("resource \"aws_cognito_user_pool_client\" \"c%d\" {\n  callback_urls = [%q]\n}\n", i, callback)
	}
	return source
}

func lintAs(format, source string) string {
	_, stdout, _ := run(source, "lint", "-", "--format", format, "--min-severity", "error")
	return stdout
}

func TestMarkdownKeepsAnInputsTextInCodeBlocks(t *testing.T) {
	t.Parallel()
	report := []byte(lintAs("markdown", clientsWith("hush ``` @hush", "hush\n````\n# hush <img src=hush>",
		"[hush](http://hush.example) </details>", strings.Repeat("a", 85)+" ~~~ ``````` hush")+
		`module "hush" { source = "<b>hush</b>" }`+"\n"))
	blocks := 0
	parsed := goldmark.New(goldmark.WithExtensions(extension.GFM)).Parser().Parse(text.NewReader(report))
	for block := parsed.FirstChild(); block != nil; block = block.NextSibling() {
		switch holdsInput := strings.Contains(string(block.Lines().Value(report)), "hush"); {
		case holdsInput && block.Kind() != ast.KindFencedCodeBlock:
			t.Errorf("an input's text is in a %s:\n%s", block.Kind(), report)
		case holdsInput:
			blocks++
		}
	}
	if !strings.HasPrefix(string(report), "### terraform-provider-cognito: failed") || blocks < 4 {
		t.Errorf("%d blocks show the input:\n%s", blocks, report)
	}
}

func TestMarkdownFitsIntoAComment(t *testing.T) {
	t.Parallel()
	var distinct []string
	for i := range 2000 {
		distinct = append(distinct, fmt.Sprint("http://", i, ".example.com"))
	}
	for says, callbacks := range map[string][]string{
		"Left out for length": distinct, "more lines": slices.Repeat(distinct[:1], 2000),
	} {
		if report := lintAs("markdown", clientsWith(callbacks...)); len(report) > 65_536 || !strings.Contains(report, says) {
			t.Errorf("the report has %d bytes, and should say %q", len(report), says)
		}
	}
}

// The fields and the severities are those that GitLab's guide on Code Quality demands.
func TestGitLabGetsWhatItDemands(t *testing.T) {
	t.Parallel()
	issues := gjson.Parse(lintAs("gitlab", clientsWith("http://a.example", "http://a.example"))).Array()
	for _, issue := range issues {
		for _, field := range []string{"description", "check_name", "fingerprint", "location.path"} {
			if issue.Get(field).Str == "" {
				t.Errorf("%s lacks %s", issue, field)
			}
		}
		isSeverity := slices.Contains([]string{"info", "minor", "major", "critical", "blocker"}, issue.Get("severity").Str)
		if !isSeverity || issue.Get("location.lines.begin").Int() < 1 {
			t.Errorf("%s has no severity or no line", issue)
		}
	}
	if len(issues) != 2 || issues[0].Get("fingerprint").Str == issues[1].Get("fingerprint").Str {
		t.Errorf("two findings give %v", issues)
	}
	if got := lintAs("gitlab", clientsWith("https://a.example")); got != "[]\n" {
		t.Errorf("no finding gives %q", got)
	}
}

func TestSARIFCountsCodePoints(t *testing.T) {
	t.Parallel()
	// The family is one character to HCL, and five code points.
	source := strings.Replace(clientsWith("http://a.example"), "[", "[/*👨‍👩‍👧*/", 1)
	region := gjson.Get(lintAs("sarif", source), "runs.0.results.0.locations.0.physicalLocation.region")
	line := []rune(strings.Split(source, "\n")[1])
	if got := string(line[region.Get("startColumn").Int()-1 : region.Get("endColumn").Int()-1]); got != `"http://a.example"` {
		t.Errorf("the region %s covers %s", region, got)
	}
}

func TestOneCauseIsOneEntry(t *testing.T) {
	t.Parallel()
	const repeated = "resource \"aws_cognito_user_pool_client\" \"many\" {\n  count = 3\n" +
		"  callback_urls = [\"http://${count.index}.example\"]\n}\n"
	report := lintAs("text", clientsWith("http://a.example", "http://a.example", "http://b.example")+repeated)
	for _, want := range []string{"Likewise for 1 more:\n      aws_cognito_user_pool_client.c1, at stdin:5\n",
		"many[2], at stdin:12\n"} {
		if !strings.Contains(report, want) || strings.Count(report, "error [") != 3 {
			t.Errorf("want three entries, and %q:\n%s", want, report)
		}
	}
}

func TestTextFitsTheWidth(t *testing.T) {
	source := clientsWith("http://"+strings.Repeat("宽", 90), "http://a.example/"+strings.Repeat("é b", 60))
	source = strings.Replace(source, `= ["http://a`, strings.Repeat(" ", 70)+`= ["https://b.example", "http://a`, 1)
	for _, width := range []int{50, 80, 133} {
		t.Setenv("COLUMNS", strconv.Itoa(width))
		for _, args := range [][]string{{"lint", "-"}, {"map", "-"}, {"rules"}, {"diagnose", "redirect_mismatch", "-"}} {
			_, stdout, stderr := run(source, args...)
			for line := range strings.Lines(stdout) {
				if uniseg.StringWidth(line) > width {
					t.Errorf("%s is wider than %d:\n%s", args, width, line)
				}
			}
			if stdout == "" {
				t.Errorf("%s prints nothing: %s", args, stderr)
			}
		}
	}
}

func TestMarkdownGivesEachRuleOneHeadingAndItsShare(t *testing.T) {
	t.Parallel()
	var callbacks []string
	for i := range 2000 {
		callbacks = append(callbacks, fmt.Sprint("http://", i, ".example.com"))
	}
	report := lintAs("markdown", clientsWith(append(callbacks, "https://a.example/#last")...))
	for _, rule := range []string{"[callback-https]", "[callback-fragment]"} {
		if count := strings.Count(report, rule); count != 1 {
			t.Errorf("%s has %d headings", rule, count)
		}
	}
}
