//go:build linux

package bench

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/testkit/tfrun"
)

func BenchmarkAgainstCfnLint(b *testing.B) {
	if _, err := exec.LookPath("cfn-lint"); err != nil {
		b.Skip("cfn-lint is not on PATH")
	}
	const clients = 500
	template := save(b, "clients.yaml", "Resources:\n  Pool:\n    Type: AWS::Cognito::UserPool"+numbered(clients, clientTemplate, "")+"\n")
	ours := linter(b)(b, save(b, "plan.json", planner(b)(clients, 1)))
	// With its pool the template is one resource over CloudFormation's limit, which is beside the point.
	theirs := measure(b, 1, 0, "cfn-lint", template, "--ignore-checks", "E3010")
	b.ReportMetric(theirs.seconds, "s-for-cfn-lint")
	b.ReportMetric(ours.seconds*1000, "ms")
	b.ReportMetric(theirs.seconds/ours.seconds, "times-faster")
}

func BenchmarkLargePlan(b *testing.B) {
	lint, plan := linter(b), planner(b)
	for _, size := range []struct{ clients, others int }{{10_000, 1}, {5, 50_000}} {
		b.Run(fmt.Sprintf("%d clients, %d others", size.clients, size.others), func(b *testing.B) {
			text := []byte(plan(size.clients, size.others))
			ours := lint(b, save(b, "plan.json", string(text)))
			b.ReportMetric(float64(len(text))/1e6, "MB")
			b.ReportMetric(ours.bytes/float64(len(text)), "memory/file")
			b.ReportMetric(ours.seconds/timed(func() { check(b, json.Unmarshal(text, new(any))) }), "time/unmarshal")
		})
	}
}

func BenchmarkTenTimesTheClients(b *testing.B) {
	lint, plan := linter(b), planner(b)
	for _, input := range []struct {
		name, file string
		text       func(clients int) string
	}{
		{"plan", "plan.json", func(n int) string { return plan(n, 1) }},
		{"source blocks", "main.tf", func(n int) string { return poolSource + numbered(n, clientSource, "") }},
		{"source for_each", "main.tf", func(n int) string {
			repeated := strings.NewReplacer(`"app_NNN" {`, "\"app\" {\n  for_each = local.apps", `"https://app-NNN.example.com/callback"`, "local.apps[each.key].url", "NNN", "${each.key}")
			return poolSource + repeated.Replace(clientSource) + "locals {\n apps = {\n" + numbered(n, `aNNN = { url = "https://app-NNN.example.com" }`, "\n") + "\n}\n}\n"
		}},
	} {
		b.Run(input.name, func(b *testing.B) {
			small, large := lint(b, save(b, input.file, input.text(1000))), lint(b, save(b, input.file, input.text(10_000)))
			b.ReportMetric(large.seconds/small.seconds, "times-time")
			b.ReportMetric(large.bytes/small.bytes, "times-memory")
		})
	}
}

func BenchmarkTreeOfFolders(b *testing.B) {
	w := tfrun.Workspace{Dir: b.TempDir()}
	var files []string
	for i := range 2000 {
		texts := map[string]string{"main.tf": numbered(10, otherSource, ""), "variables.tf": numbered(10, "variable \"vNNN\" {\n  type    = string\n  default = \"NNN\"\n}\n", "\n")}
		if i%10 == 0 {
			texts["cognito.tf"] = poolSource + numbered(3, clientSource, "")
		}
		for name, text := range texts {
			name = fmt.Sprintf("team%d/stack%d/%s", i/50, i, name)
			check(b, w.Write(name, strings.ReplaceAll(text, "aws_cognito_user_pool.main.name", "var.v1")))
			files = append(files, filepath.Join(w.Dir, name))
		}
	}
	ours := linter(b)(b, w.Dir)
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	b.ReportMetric(ours.seconds/timed(func() {
		for _, file := range files {
			text, err := os.ReadFile(file)
			if _, diags := hclsyntax.ParseConfig(text, file, hcl.InitialPos); err != nil || diags.HasErrors() {
				b.Fatal(err, diags)
			}
		}
	}), "time/parse")
}
