package source_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/appclient"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/view"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/dev/testkit/standin"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/dev/testkit/tfrun"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/fspath"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input/jsondoc"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input/plan"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input/source"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/deploy"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/load"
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
			w, comment := unpack(t, fixture)
			want := 1
			_, _ = fmt.Sscanf(comment, "%d environments", &want) // most fixtures do not say
			if got := len(compare(t, w)); got != want {
				t.Errorf("%d environments were found, not %d", got, want)
			}
		})
	}
}

func unpack(t *testing.T, fixture string) (w *tfrun.Test, comment string) {
	t.Helper()
	archive, err := txtar.ParseFile(fixture)
	check(t, err)
	w = tfrun.New(t, standin.Providers())
	check(t, txtar.Write(archive, w.Dir))
	return w, string(archive.Comment)
}

// Each line of expressions.txt becomes the name of a client.
func TestExpressionsAgreeWithTerraform(t *testing.T) {
	t.Parallel()
	expressions, err := os.ReadFile("testdata/expressions.txt")
	check(t, err)
	var config strings.Builder
	for i, expression := range strings.Split(strings.TrimSpace(string(expressions)), "\n") {
		fmt.Fprintf(&config, "resource \"aws_cognito_user_pool_client\" \"line_%d\" {\n name = jsonencode(%s)\n}\n", i+1,
			expression)
	}
	w := tfrun.New(t, standin.Providers())
	w.Put("main.tf", config.String())
	w.Put("files/a.txt", "one\n")
	w.Put("files/b.tftpl", "%{ for name in names }${upper(name)},%{ endfor }")
	compare(t, w)
}

// environ is set for both Terraform and the linter.
var environ = []string{
	"TF_VAR_from_environment=environment", "TF_VAR_from_tfvars=environment",
	`TF_VAR_list_from_environment=["https://env.example.com"]`,
}

// environment is one deployment that the linter found, with the plan that Terraform makes of it.
type environment struct {
	*tfrun.Test
	fromSource *graph.Graph
	planFlags  string
	workspace  string
}

// environmentsOf finds the deployments as the linter does.
func environmentsOf(t *testing.T, w *tfrun.Test) (all []environment) {
	t.Helper()
	dir, options, flags := fspath.RealPath(w.Dir), deploy.Options{Environ: environ}, ""
	if extra := filepath.Join(dir, "flag.tfvars"); fspath.Exists(extra) {
		flags = "-var=from_flag_file=flag -var-file=flag.tfvars -var=from_flag=flag"
		options.Flags = []deploy.Flag{{Name: "from_flag_file", Value: "flag"}, {File: extra},
			{Name: "from_flag", Value: "flag"}}
	}
	reader := newReader(t, options)
	var listing load.Listing
	reader.Tree.Discover(&listing, dir)
	for queue := reader.Finder.Find(&listing, []string{dir}).Deployments; len(queue) > 0; queue = queue[1:] {
		d := queue[0]
		reading := reader.Read(d)
		if len(reading.Problems)+len(d.Problems) > 0 {
			t.Fatal(reading.Problems, d.Problems)
		}
		for _, workspace := range reading.Workspaces {
			queue = append(queue, d.InWorkspace(workspace))
		}
		found := environment{w, reading.Graph, flags, d.Options.Workspace}
		if d.Via != "" {
			found.planFlags = "-var-file=" + d.Via
		}
		if len(reading.Workspaces) == 0 {
			all = append(all, found)
		}
	}
	return all
}

func newReader(t testing.TB, options deploy.Options) source.Reader {
	t.Helper()
	tree := load.NewTree(load.Options{})
	finder, err := deploy.NewFinder(tree, options, source.Cues)
	check(t, err)
	return source.Reader{Tree: tree, Finder: finder}
}

func (e environment) plan(t *testing.T) *graph.Graph {
	t.Helper()
	if e.workspace != "" {
		e.Must("workspace select -or-create " + e.workspace)
	}
	documents, _, err := jsondoc.ParseJSON(e.MustPlanJSON(e.planFlags))
	check(t, err)
	g, err := plan.Read(documents[0], nil)
	check(t, err)
	return g
}

// compare also demands that source knows all that the plan does, except of clients with "beyond" in their address.
func compare(t *testing.T, w *tfrun.Test) []environment {
	t.Helper()
	w.Env = append(w.Env, environ...)
	w.Must("get")
	environments := environmentsOf(t, w)
	for _, e := range environments {
		planned := e.plan(t)
		if ours, theirs := len(e.fromSource.All(kinds.Client)), len(planned.All(kinds.Client)); ours != theirs || ours == 0 {
			t.Errorf("source has %d clients, and the plan %d", ours, theirs)
		}
		for _, client := range e.fromSource.All(kinds.Client) {
			if planned.At(client.Address) == nil {
				t.Fatalf("the plan has no %s", client.Address)
			}
			compareClient(t, client, planned.At(client.Address))
		}
	}
	return environments
}

func compareClient(t *testing.T, fromSource, fromPlan *graph.Resource) {
	t.Helper()
	isBeyond := strings.Contains(fromSource.Address, "beyond")
	for _, field := range appclient.Fields {
		ours, theirs := field.In(&view.ClientOf(fromSource).Client), field.In(&view.ClientOf(fromPlan).Client)
		switch {
		case ours.IsUnknown() && (theirs.IsUnknown() || isBeyond):
		// The plan shows a null that came through a local or a resource as yet to be computed.
		case ours.IsUnset() && theirs.IsUnknown() && !isBeyond:
		case show(ours) != show(theirs), theirs.IsSensitive() && !ours.IsSensitive():
			t.Errorf("%s: %s is %s in source, and %s in the plan", fromSource.Address, field.Argument, show(ours), show(theirs))
		}
	}

	inPlan := rules.Suite().Check(fromPlan).Findings
	inSource := rules.Suite().Check(fromSource).Findings
	for _, finding := range inSource {
		isSame := func(other analysis.Finding) bool {
			return other.Rule == finding.Rule && other.Field.Path == finding.Field.Path && other.Severity == analysis.Error
		}
		if finding.Severity == analysis.Error && !slices.ContainsFunc(inPlan, isSame) {
			t.Errorf("%s: only source raises %s", fromSource.Address, finding.Spell(finding.Message))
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
