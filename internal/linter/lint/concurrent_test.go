package lint_test

import (
	"fmt"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/dev/testkit/standin"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/dev/testkit/tfrun"
)

// TestConcurrentReading starts every goroutine that reads source or a plan, for the race detector.
func TestConcurrentReading(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(4))
	const clients, roots = 40, 8
	// The padding makes the file large enough to be parsed in pieces.
	client := strings.Repeat("# padding\n", 100) + `resource "aws_cognito_user_pool_client" "c%d" {
  name                  = "c"
  user_pool_id          = "eu-west-1_abc"
  access_token_validity = 60
  id_token_validity     = 60 # cognito-lint:ignore token-lifetime-range
}
`
	var module strings.Builder
	for i := range clients {
		fmt.Fprintf(&module, client, i)
	}
	w := tfrun.New(t, standin.Providers())
	w.Put("main.tf", module.String())
	if got := len(lintPlan(t, w, "").Findings); got != clients {
		t.Errorf("the plan has %d findings, want %d", got, clients)
	}
	for i := range roots {
		w.Put(fmt.Sprintf("envs/%d/main.tf", i), fmt.Sprintf("module \"m%d\" {\n  source = \"../..\"\n}\n", i))
	}
	findings := lintPaths(t, filepath.Join(w.Dir, "envs")).Findings
	if len(findings) != clients || len(findings[0].Environments) != roots {
		t.Errorf("the source has %d findings, want %d with %d environments each", len(findings), clients, roots)
	}
}
