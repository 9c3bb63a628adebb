package diagnose_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/dev/testkit/ruleexamples"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/linter/diagnose"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/linter/report"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/errortext"
)

// messagesOf gives a paste for each message that a rule is linked to.
func messagesOf(rule string) (pastes []string) {
	for _, section := range errortext.Sections() {
		for _, message := range section.Messages {
			if slices.ContainsFunc(message.Leads, func(lead errortext.Lead) bool { return lead.Rule == rule }) {
				pastes = append(pastes, strings.ReplaceAll(message.Fragments[0], "…", "x")+" "+message.Beside)
			}
		}
	}
	return pastes
}

// namedInMessage has what the real message names beside its fixed words, for the rules that go by that.
var namedInMessage = map[string]string{
	"app-role-lacks-action": "cognito-idp:AdminDisableUser",
	"app-attribute-read":    "'plan'",
	"app-claim-missing":     "'email'",
	"directive-group":       "orders on type Query",
	"policy-resource":       "arn:aws:sts::111122223333:assumed-role/backend/a is not authorized to perform: cognito-idp:AdminGetUser",
}

// withRole declares the role that the example of policy-resource only names.
var withRole = strings.NewReplacer(`role = "backend"`, "role = aws_iam_role.backend.id",
	"# More cases.", `resource "aws_iam_role" "backend" { name = "backend" }`)

func TestWhatLintFindsIsFoundFromItsMessage(t *testing.T) {
	t.Parallel()
	examples, err := ruleexamples.Load()
	if err != nil {
		t.Fatal(err)
	}
	linked := 0
	for _, example := range examples {
		rule, pastes := example.Rule.ID, messagesOf(example.Rule.ID)
		isShown := func(want string) bool { return strings.Contains(want, " "+rule+" ") }
		files := ruleexamples.Project{"main.tf": withRole.Replace(example.Text)}
		if example.Application != nil {
			files = example.Application.Failing
		} else if example.Before != "" || !slices.ContainsFunc(example.WantedInSource(), isShown) {
			// Only a plan shows it.
			continue
		}
		if pastes == nil {
			continue
		}
		linked++
		t.Run(rule, func(t *testing.T) {
			t.Parallel()
			dir := writeFiles(t, files)
			findsIt := func(paste string) bool {
				verdict, printed := answer(t, diagnose.Question{Paste: paste + " " + namedInMessage[rule]}, dir)
				return verdict.Outcome != report.Accepted && strings.Contains(printed, "["+rule+"]")
			}
			if !slices.ContainsFunc(pastes, findsIt) {
				t.Errorf("none of these leads to the mistake in the rule's example: %q", pastes)
			}
		})
	}
	if linked == 0 {
		t.Error("no rule is linked to a message")
	}
}
