package lint_test

import (
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/dev/testkit/tfrun"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/linter/lint"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/linter/report"
)

const (
	clientWithCallback = `
resource "aws_cognito_user_pool_client" "web" {
  allowed_oauth_flows_user_pool_client = true
  allowed_oauth_flows                  = ["code"]
  allowed_oauth_scopes                 = ["openid"]
  callback_urls                        = ["https://app.example.com/callback"]
  supported_identity_providers         = ["COGNITO"]
}
`
	redirectsToVariable = `import { UserManager } from "oidc-client-ts";
const manager = new UserManager({ authority: process.env.COGNITO_ISSUER, redirect_uri: process.env.R });
manager.signinRedirect();
`
	wrongURL = "https://wrong.example.com/cb"
	rightURL = "https://app.example.com/callback"
)

func asUTF16(text string) string {
	encoded, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(text)
	return encoded
}

// lintApplication lints a client, and an application that redirects to the variable R, with some more files.
func lintApplication(t *testing.T, files map[string]string) *report.Report {
	t.Helper()
	w := tfrun.Workspace{Dir: t.TempDir()}
	check(t, w.Write("main.tf", clientWithCallback))
	check(t, w.Write("web/package.json", "{}"))
	check(t, w.Write("web/auth.js", redirectsToVariable))
	for name, text := range files {
		check(t, w.Write(filepath.Join("web", name), text))
	}
	run, err := lint.New(lint.Options{MinSeverity: analysis.Warning, FailOn: analysis.Error})
	check(t, err)
	check(t, run.Lint([]string{w.Dir}))
	return run.Report()
}

func TestWrongValueIsFoundInDotEnvAsPeopleSaveIt(t *testing.T) {
	t.Parallel()
	const wrong = "R=" + wrongURL + "\n"
	for name, files := range map[string]map[string]string{
		"clean":               {".env": wrong},
		"byte order mark":     {".env": "\uFEFF" + wrong},
		"UTF-16":              {".env": asUTF16(wrong)},
		"Windows-1252":        {".env": "# caf\xe9\nTITLE=caf\xe9\n" + wrong},
		"CRLF":                {".env": "A=1\r\nR=\"" + wrongURL + "\"\r\nB=2\r\n"},
		"CR":                  {".env": "A=1\rR=" + wrongURL + "\r"},
		"dash in a name":      {".env": "my-key=1\n" + wrong},
		"no assignment":       {".env": "[section]\n// note\n" + wrong + "DEBUG\n"},
		"open quote":          {".env": "A=\"never closed\nR=\"" + wrongURL + "\"\n"},
		"export and comment":  {".env": "  export R = '" + wrongURL + "' # it's the old one\n"},
		"value of many lines": {".env": wrong + "KEY=\"first\nR=" + rightURL + "\nlast\"\n"},
		"reference":           {".env": "base=https://wrong.example.com\n", ".env.production": "R=${base}/cb\n"},
		"host in the middle":  {".env": "R=https://$HOST/elsewhere\n"},
		"example beside it":   {".env": wrong, ".env.example": "R=" + rightURL, ".env.development": "R=" + rightURL},
		"production wins":     {".env.production": wrong, ".env.staging": "R=" + rightURL},
		"code in UTF-16":      {".env": wrong, "auth.js": asUTF16(redirectsToVariable)},
		"code with a NUL":     {".env": wrong, "auth.js": "const separator = '\x00';\n" + redirectsToVariable},
		"code in 1252":        {".env": wrong, "auth.js": "// caf\xe9\n" + redirectsToVariable},
	} {
		if got := lintApplication(t, files).Findings; len(got) != 1 || got[0].Rule.ID != "app-redirect" {
			t.Errorf("%s: got %v", name, got)
		}
	}
}

func TestValueThatIsSetElsewhereIsNotBlamed(t *testing.T) {
	t.Parallel()
	const wrong = "R=" + wrongURL + "\n"
	const site = `resource "aws_amplify_branch" "main" { environment_variables = { R = "` + rightURL + `" } }`
	for name, files := range map[string]map[string]string{
		"another file's variable": {".env": "B=https://app.example.com\n", ".env.production": "R=${B}/callback\n"},
		"the host's variable":     {".env": "R=https://$VERCEL_URL/callback\n"},
		"with a default":          {".env": "R=${ORIGIN:-https://wrong.example.com}/callback\n"},
		"in single quotes":        {".env": "B=wrong.example.com\nR='https://${B}/callback'\n"},
		"a command":               {".env": "R=$(terraform output -raw callback)\n"},
		"in backticks":            {".env": "R=`" + rightURL + "`\n"},
		"a cycle":                 {".env": "R=$S$S\nS=$R$R\n"},
		"a comment for a value":   {".env": "R= # set by the pipeline\n"},
		"a local base":            {".env": "B=http://localhost:3000\nR=$B/elsewhere\n"},
		"a later file":            {".env": wrong, ".env.production": "\uFEFFR=" + rightURL},
		"a later odd value":       {".env": wrong, ".env.production": "R=\"never closed\n"},
		"another mode":            {".env": wrong, ".env.prod": "R=" + rightURL},
		"a host in Terraform":     {".env": wrong, "../site.tf": site},
		"an ignored file":         {".env": wrong, ".gitignore": ".env\n"},
	} {
		if got := lintApplication(t, files); len(got.Findings) > 0 || got.Applications != 1 {
			t.Errorf("%s: got %v in %d applications", name, got.Findings, got.Applications)
		}
	}
}

func TestDotEnvThatCannotBeReadIsListed(t *testing.T) {
	t.Parallel()
	got := lintApplication(t, map[string]string{".env": "R=" + wrongURL, ".env.production": strings.Repeat("#\n", 300<<10)})
	if len(got.Findings) > 0 || len(got.Unchecked) != 2 || !strings.HasSuffix(got.Unchecked[0].File, ".env.production") ||
		!strings.Contains(got.Unchecked[0].Reason, "larger than the limit of 512 KiB") || !strings.Contains(got.Unchecked[1].Reason, "redirect URL") {
		t.Errorf("got %v, with %v unchecked", got.Findings, got.Unchecked)
	}
}
