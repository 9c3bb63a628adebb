package provider_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/aws/aws-sdk-go-v2/aws"
	idp "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
	"github.com/tidwall/gjson"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/dev/testkit/tfrun"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/linter/cli"
)

func TestExamplesApplySettleAndLintClean(t *testing.T) {
	t.Parallel()
	whole, _ := filepath.Glob("../../examples/*/main.tf")
	snippets, _ := filepath.Glob("../../examples/*/*/*.tf")
	if len(whole) == 0 || len(snippets) == 0 {
		t.Fatal("the examples are missing")
	}
	for _, file := range slices.Concat(whole, snippets, []string{"../../examples/provider/provider.tf"}) {
		if strings.Contains(file, "mistakes") || strings.Contains(file, "writable-role") {
			continue
		}
		t.Run(strings.TrimPrefix(file, "../../examples/"), func(t *testing.T) {
			r := exampleRig(t, file)
			plan := r.MustPlanJSON("")
			r.Must("apply tfplan")
			r.MustPlanEmpty()
			// A whole example is there to be copied, so it must heed the security notes too.
			failOn := map[bool]string{true: "note", false: "warning"}[slices.Contains(whole, file)]
			for _, path := range []string{r.Dir, "-"} {
				var output strings.Builder
				args := []string{"lint", path, "--fail-on", failOn}
				if code := (cli.Program{Name: "test"}).Run(args, strings.NewReader(plan), &output, &output); code != 0 {
					t.Errorf("lint %s: exit %d\n%s", path, code, &output)
				}
			}
		})
	}
}

// exampleRig adds what a snippet leaves to its reader.
func exampleRig(t *testing.T, file string) *rig {
	t.Helper()
	r := onFake(t)
	text, err := os.ReadFile(file)
	must(t, err)
	example, rest := string(text), ""
	if !strings.Contains(example, "required_providers") {
		rest = tfrun.RequiredProviders + "variable \"user_pool_id\" {}\nvariable \"client_id\" {}\n"
	}
	if !strings.Contains(example, `provider "cognito"`) {
		rest += r.Provider("")
	}
	r.Put("main.tf", example)
	r.Put("provider.tf", rest)
	billing := r.createOutside(idp.CreateUserPoolClientInput{ClientName: aws.String("billing"), GenerateSecret: true})
	r.Env = append(r.Env, "TF_VAR_user_pool_id="+r.poolID, "TF_VAR_client_id="+*billing.ClientId,
		"TF_VAR_client_secret="+ownSecret)
	return r
}

func TestRotationExampleGoesRound(t *testing.T) {
	t.Parallel()
	for name, steps := range map[string][]string{
		"from the start": {`["first"] -var=retire_original=false`, `["first"]`, `["first","second"]`, `["second"]`,
			`["second","third"]`, `["third"]`},
		"new environment": {`["third"] -var=retire_original=false`, `["third"]`, `["third","fourth"]`, `["fourth"]`},
	} {
		t.Run(name, func(t *testing.T) {
			r := exampleRig(t, "../../examples/secret-rotation/main.tf")
			for i, step := range steps {
				r.Must(fmt.Sprintf("%s -var=retire_original=true -var=generations=%s", apply, step))
				secrets := r.Fake.Secrets(r.poolID,
					gjson.Get(r.Get("terraform.tfstate"), "resources.0.instances.0.attributes.id").Str)
				equal(t, "secrets", len(secrets), 2-i%2)
				equal(t, "output", r.Must("output -raw client_secret"), secrets[len(secrets)-1])
			}
		})
	}
}

func TestRotationExampleSurvivesANewClientWithTwoGenerations(t *testing.T) {
	r := exampleRig(t, "../../examples/secret-rotation/main.tf")
	for _, retires := range []string{"false", "true"} {
		variables := ` -var=generations=["first","second"] -var=retire_original=` + retires
		for _, flags := range []string{"", " -replace=cognito_user_pool_client.worker"} {
			r.Must(apply + variables + flags)
			r.Must("plan -detailed-exitcode" + variables)
			state := r.Get("terraform.tfstate")
			var managed []string
			for _, secret := range gjson.Get(state, "resources.1.instances.#.attributes.client_secret").Array() {
				managed = append(managed, secret.Str)
			}
			live := r.Fake.Secrets(r.poolID, gjson.Get(state, "resources.0.instances.0.attributes.id").Str)
			equal(t, "secrets", slices.Sorted(slices.Values(live)), slices.Sorted(slices.Values(managed)))
		}
	}
}

func TestClientsExampleAdoptsAPoolWithNoWrite(t *testing.T) {
	r := exampleRig(t, "../../examples/data-sources/cognito_user_pool_clients/data-source.tf")
	withSettings := idp.CreateUserPoolClientInput{LogoutURLs: []string{"https://example.com"},
		AccessTokenValidity: aws.Int32(2)}
	r.createOutside(withSettings)
	r.Fake.TakeCalls()
	r.Must(apply)
	r.expectNoWrites()
	r.Put("imports.tf", r.Must("output -raw import_blocks"))
	r.Must("plan -generate-config-out=clients.tf")
	r.createOutside(withSettings)
	r.Fake.TakeCalls()
	r.Must(apply, "2 imported, 0 added, 0 changed, 0 destroyed")
	r.expectNoWrites()
}
