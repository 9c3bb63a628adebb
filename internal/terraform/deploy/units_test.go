package deploy_test

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/dev/testkit/unitlayouts"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/deploy"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/eval"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/load"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/terragrunt"
)

// The package realtools checks the same layouts with the real Terragrunt.
func TestUnitsGetWhatTerragruntGivesThem(t *testing.T) {
	for _, layout := range unitlayouts.Load(t) {
		t.Run(layout.Name, func(t *testing.T) {
			dir, tree := layout.Write(t), load.NewTree(load.Options{})
			finder, err := deploy.NewFinder(tree, deploy.Options{}, deploy.Cues{
				Interest: func([]byte) deploy.Interest { return deploy.Essential }, HasLink: func([]byte) bool { return false },
			})
			if err != nil {
				t.Fatal(err)
			}
			var listing load.Listing
			tree.Discover(&listing, filepath.Join(dir, "live"))
			found := finder.Find(&listing, []string{dir})
			var got []string
			for _, deployment := range found.Deployments {
				got = append(got, outputOf(tree, deployment))
			}
			for range found.Excluded {
				got = append(got, unitlayouts.NeverRun)
			}
			if joined := strings.Join(got, " "); joined != layout.Want || len(got) == 0 {
				t.Errorf("got %q, want %q", got, layout.Want)
			}
		})
	}
}

func outputOf(tree *load.Tree, deployment deploy.Deployment) (output string) {
	options := deployment.Options
	options.Distrusts = func(name string) bool {
		return slices.ContainsFunc(deployment.Unit.Doubts, func(doubt terragrunt.Doubt) bool {
			return slices.Contains(doubt.Variables, name)
		})
	}
	eval.NewRoot(tree, deployment.Module, options).Effects(func(address, _ string, v *value.Value) {
		if address == "output.got" {
			output = strings.Trim(v.Text(), "<>")
			if v.IsUnknown() {
				output = unitlayouts.Unknown
			}
		}
	})
	return output
}
