package lint_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/dev/testkit/tfrun"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/fspath"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/linter/lint"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/linter/report"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/load"
)

const (
	callsModule = "variable \"url\" {}\nmodule \"auth\" {\n  source = \"../auth\"\n  url = var.url\n}\n"
	poolOf      = "resource \"aws_cognito_user_pool\" \"main\" {\n%s\n}\n"
	clientOf    = "variable \"url\" {}\nresource \"aws_cognito_user_pool_client\" \"web\" {\n  callback_urls = " +
		"[var.url]\n%s\n}\n"
	signsIn = "import { signIn } from 'aws-amplify/auth'\nexport const go = (username, password) => signIn({ " +
		"username, password })\n"
)

// versions gives the texts that each file takes by turns. The first is on the disk, unless it is "".
var versions = map[string][]string{
	"auth/main.tf": {
		fmt.Sprintf(clientOf, ""), fmt.Sprintf(clientOf, `explicit_auth_flows = ["ALLOW_USER_AUTH"]`), "resource {",
		fmt.Sprintf(clientOf, "id_token_validity = 60 # cognito-lint:ignore token-lifetime-range"),
		fmt.Sprintf(clientOf, "id_token_validity = 6 # cognito-lint:ignore token-lifetime-range"),
	},
	"auth/new.tf":       {"", fmt.Sprintf(poolOf, `mfa_configuration = "ON"`), fmt.Sprintf(poolOf, "")},
	"shop/main.tf":      {callsModule, "variable \"url\" {}\n"},
	"shop/prod.tfvars":  {`url = "https://a.example"`, `url = "http://a.example"`, ""},
	"shop/dev.tfvars":   {`url = "http://b.example"`, `url = "https://b.example"`},
	"staff/main.tf":     {"locals {}\n", callsModule, fmt.Sprintf(poolOf, `mfa_configuration = "ON"`)},
	"web/src/login.js":  {"export const go = 1\n", signsIn, "\n\n" + signsIn},
	"web/src/logout.js": {"", signsIn},
}

func describeAll(result *report.Report) (lines []string) {
	for _, f := range result.Findings {
		lines = append(lines, fmt.Sprint(f.Place, f.Column, f.Rule.ID, f.Message, f.Environments))
	}
	for _, u := range result.Unchecked {
		lines = append(lines, fmt.Sprint(u))
	}
	return lines
}

func TestASessionAnswersEachEditAsAFreshRunWould(t *testing.T) {
	t.Parallel()
	dir, options := fspath.RealPath(t.TempDir()), lint.Options{MinSeverity: analysis.Warning, FailOn: analysis.Error}
	names, edited, answers := load.SortedKeys(versions), map[string]string{}, map[string]bool{}
	for _, name := range names {
		if path := filepath.Join(dir, name); versions[name][0] != "" {
			if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil || os.WriteFile(path, []byte(versions[name][0]),
				0o644) != nil {
				t.Fatal("the files cannot be written")
			}
		}
	}
	session, random := lint.NewSession(options, dir), rand.New(rand.NewPCG(1, 2))
	for step := range 300 {
		name := names[random.IntN(len(names))]
		edited[name] = versions[name][random.IntN(len(versions[name]))]
		session.Edit(filepath.Join(dir, name), []byte(edited[name]))
		fresh := lint.NewSession(options, dir)
		for name, text := range edited {
			fresh.Edit(filepath.Join(dir, name), []byte(text))
		}
		got, err := session.Report()
		want, freshErr := fresh.Report()
		if err != nil || freshErr != nil || !slices.Equal(describeAll(got), describeAll(want)) {
			t.Fatalf("step %d, on %s: %v %v\n got %q\nwant %q", step, name, err, freshErr, describeAll(got), describeAll(want))
		}
		answers[fmt.Sprint(describeAll(got))] = true
	}
	if len(answers) < 30 {
		t.Errorf("the edits led to only %d different reports", len(answers))
	}
}

func TestCodeThatDoesNotParseKeepsItsFindings(t *testing.T) {
	t.Parallel()
	w := tfrun.Workspace{Dir: fspath.RealPath(t.TempDir())}
	check(t, w.Write("main.tf", fmt.Sprintf(clientOf, `explicit_auth_flows = ["ALLOW_USER_AUTH"]`)))
	check(t, w.Write("web/auth.js", ""))
	session := lint.NewSession(lint.Options{MinSeverity: analysis.Warning, FailOn: analysis.Error}, w.Dir)
	for _, step := range []struct {
		text    string
		isFound bool
	}{{signsIn, true}, {signsIn + "go(", true}, {"", false}, {signsIn + "go(", false}} {
		session.Edit(filepath.Join(w.Dir, "web", "auth.js"), []byte(step.text))
		result, err := session.Report()
		check(t, err)
		isFound := slices.ContainsFunc(result.Findings, func(f report.Finding) bool { return f.Rule.ID == "app-auth-flow" })
		if isFound != step.isFound {
			t.Errorf("after %q, the findings are %v", step.text, result.Findings)
		}
	}
}
