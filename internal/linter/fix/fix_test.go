package fix_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/check"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/dev/testkit/tfrun"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/fspath"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input/source"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/linter/fix"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/deploy"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/edit"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/load"
)

// fixOf gives the fix of a source's one misspelt flow, and the text after it. adjust may change the verifier.
func fixOf(t *testing.T, text string, adjust func(*fix.Verifier)) (found *fix.Fix, edited string) {
	t.Helper()
	w := tfrun.Workspace{Dir: fspath.RealPath(t.TempDir())}
	tree := load.NewTree(load.Options{})
	finder, err := deploy.NewFinder(tree, deploy.Options{}, source.Cues)
	if err != nil || w.Write("main.tf", text) != nil {
		t.Fatal("no workspace", err)
	}
	reader, deployment := source.Reader{Tree: tree, Finder: finder}, finder.Plain(tree.Module(w.Dir))
	var fixes []*fix.Fix
	for _, finding := range check.Run(rules.Suite(), reader.Read(deployment).Graph, check.Options{}).Findings {
		if finding.Rule.ID == "allowed-values" {
			fixes = append(fixes, fix.Resolve(tree, &finding)...)
		}
	}
	if len(fixes) != 1 {
		t.Fatalf("there are %d fixes", len(fixes))
	}
	verifier := fix.Verifier{Reader: reader, MayEdit: func(string) bool { return true }}
	if adjust != nil {
		adjust(&verifier)
	}
	verifier.Verify([]fix.Checked{{Deployment: deployment, Fixes: fixes}})
	result, _ := edit.Apply(tree.File(filepath.Join(w.Dir, "main.tf")).Text, fixes[0].Edits)
	return fixes[0], string(result)
}

func clientWith(flow string) string {
	return "resource \"aws_cognito_user_pool_client\" \"web\" {\n  explicit_auth_flows = [" + flow + "] # stays\n}\n"
}

func TestAValueIsChangedWhereItIsWrittenAndOnlyIfThatIsSafe(t *testing.T) {
	t.Parallel()
	const wrong, right = `"USER_SRP_AUTH"`, `"ALLOW_USER_SRP_AUTH"`
	const otherUser = "resource \"terraform_data\" \"a\" {\n  input = local.flow\n}\n"
	inLocal := "locals {\n  flow = " + wrong + "\n}\n" + clientWith("local.flow")
	for name, c := range map[string]struct {
		source string
		adjust func(*fix.Verifier)
		isSafe bool
	}{
		"in the block":                     {clientWith(wrong), nil, true},
		"in a local":                       {inLocal, nil, true},
		"in a local that has another user": {inLocal + otherUser, nil, false},
		"in a local, with code unread":     {inLocal, func(v *fix.Verifier) { v.IsPartial = true }, false},
		"in the block, with code unread":   {clientWith(wrong), func(v *fix.Verifier) { v.IsPartial = true }, true},
		"in a file that was not named": {
			clientWith(wrong), func(v *fix.Verifier) { v.MayEdit = func(string) bool { return false } }, false,
		},
	} {
		got, edited := fixOf(t, c.source, c.adjust)
		if got.IsSafe != c.isSafe || edited != strings.Replace(c.source, wrong, right, 1) {
			t.Errorf("%s: safe is %t, and the text is:\n%s", name, got.IsSafe, edited)
		}
	}
}

func TestAComputedValueGetsNoEdit(t *testing.T) {
	t.Parallel()
	got, _ := fixOf(t, clientWith(`upper("user_srp_auth")`), nil)
	if got.IsSafe || len(got.Edits) > 0 || got.Description == "" {
		t.Errorf("got %+v", got)
	}
}
