package source_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/appclient"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input/plan"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input/source"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/testkit/standin"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/testkit/tfrun"
)

func TestMain(m *testing.M) { tfrun.Main(m, false) }

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestSourceAgreesWithTerraform(t *testing.T) {
	t.Parallel()
	fixtures, err := filepath.Glob("testdata/*.txtar")
	if err != nil || len(fixtures) == 0 {
		t.Fatalf("no fixtures: %v", err)
	}
	for _, fixture := range fixtures {
		t.Run(filepath.Base(fixture), func(t *testing.T) {
			archive, err := txtar.ParseFile(fixture)
			check(t, err)
			w := tfrun.New(t, standin.Providers())
			check(t, txtar.Write(archive, w.Dir))
			compare(t, w)
		})
	}
}

// Each line of expressions.txt becomes the name of a client.
func TestExpressionsAgreeWithTerraform(t *testing.T) {
	t.Parallel()
	expressions, err := os.ReadFile("testdata/expressions.txt")
	check(t, err)
	var config strings.Builder
	for i, expression := range strings.Split(strings.TrimSpace(string(expressions)), "\n") {
		fmt.Fprintf(&config, "resource \"aws_cognito_user_pool_client\" \"line_%d\" {\n name = jsonencode(%s)\n}\n", i+1, expression)
	}
	w := tfrun.New(t, standin.Providers())
	w.Put("main.tf", config.String())
	compare(t, w)
}

// compare also demands that source knows all that the plan does, except of clients with "beyond" in their address.
func compare(t *testing.T, w *tfrun.Test) {
	t.Helper()
	environ := []string{"TF_VAR_from_environment=environment", "TF_VAR_from_tfvars=environment", `TF_VAR_list_from_environment=["https://env.example.com"]`}
	w.Env = append(w.Env, environ...)
	flags, inputs := "", []source.Input(nil)
	if extra := filepath.Join(w.Dir, "flag.tfvars"); fileExists(extra) {
		flags, inputs = "-var=from_flag_file=flag -var-file=flag.tfvars -var=from_flag=flag", []source.Input{{Name: "from_flag_file", Value: "flag"}, {File: extra}, {Name: "from_flag", Value: "flag"}}
	}
	w.Must("get")
	document, _, err := input.ParseJSON(w.MustPlanJSON(flags))
	check(t, err)
	planned := map[string]*input.Target{}
	check(t, plan.Read(document, func(target *input.Target) { planned[target.Address] = target }))

	tree, err := source.NewTree(source.Options{Inputs: inputs, Environ: environ})
	check(t, err)
	tree.Read(tree.Discover(w.Dir), func(_ *source.Root, target *input.Target) {
		if planned[target.Address] == nil {
			t.Fatalf("the plan has no %s", target.Address)
		}
		compareClient(t, target, planned[target.Address])
		delete(planned, target.Address)
	})
	if problems := tree.TakeProblems(); len(planned) > 0 || len(problems) > 0 {
		t.Errorf("source misses %v, with the problems %v", planned, problems)
	}
}

func fileExists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

func compareClient(t *testing.T, fromSource, fromPlan *input.Target) {
	t.Helper()
	for _, field := range appclient.Fields {
		ours, theirs := field.In(&fromSource.Subject.Client), field.In(&fromPlan.Subject.Client)
		switch {
		case ours.IsUnknown() && (theirs.IsUnknown() || strings.Contains(fromSource.Address, "beyond")):
		// The plan shows a null that came through a local or a resource as yet to be computed.
		case ours.IsUnset() && theirs.IsUnknown() && !strings.Contains(fromSource.Address, "beyond"):
		case show(ours) != show(theirs) || theirs.IsSensitive() && !ours.IsSensitive():
			t.Errorf("%s: %s is %s in source, and %s in the plan", fromSource.Address, field.Argument, show(ours), show(theirs))
		}
	}
	inPlan := rules.Check(&fromPlan.Subject)
	for _, finding := range rules.Check(&fromSource.Subject) {
		if finding.Severity == rules.Error && !slices.ContainsFunc(inPlan, func(other rules.Finding) bool {
			return other.Rule == finding.Rule && other.Argument == finding.Argument && other.Severity == rules.Error
		}) {
			t.Errorf("%s: only source raises %s", fromSource.Address, finding.Message)
		}
	}
}

func show(slot appclient.Slot) string {
	if slot.IsUnknown() || slot.IsUnset() {
		return fmt.Sprintf("unknown %t, unset %t", slot.IsUnknown(), slot.IsUnset())
	}
	switch slot := slot.(type) {
	case *appclient.String:
		return slot.OrZero()
	case *appclient.Int:
		return fmt.Sprint(slot.OrZero())
	case *appclient.Bool:
		return fmt.Sprint(slot.OrZero())
	case *appclient.Set:
		return fmt.Sprintf("%q", slot.Strings())
	}
	return ""
}
