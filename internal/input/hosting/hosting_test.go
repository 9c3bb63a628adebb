package hosting

import (
	"maps"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/hashicorp/hcl/v2"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/textfile"
)

// built runs a script in the folder /r, and describes each build in it.
func built(script string) string {
	files := &Files{}
	r := files.newRunner("/r", "ci.yml", nil)
	r.run(value.NewString(script), hcl.Range{Start: hcl.InitialPos}, "/r", variables{})
	r.finish()
	var parts []string
	for _, h := range files.Hosts {
		parts = append(parts, filepath.ToSlash(h.Dir))
		for _, name := range slices.Sorted(maps.Keys(h.Variables)) {
			parts = append(parts, name+"="+h.Variables[name].Shape().String())
		}
		if h.IsWhole {
			parts = append(parts, "whole")
		}
	}
	return strings.Join(parts, " ")
}

var scripts = map[string]string{
	"cd web && A=$(terraform output -raw a) npm run build":                                             "/r/web A=${output.a} whole",
	"A=1\nexport B=https://`tofu output -raw b`\nyarn --cwd web build":                                 "/r/web B=https://${output.b} whole",
	"A=1 npm test; npm run build":                                                                      "/r",
	"(cd infra; terraform output -json > /r/o.json)\nexport A=$(jq -r .a.value o.json)\nnpm run build": "/r A=${output.a} whole",
	"export A=$(terraform output a | tr -d '\"')\nnpm run build":                                       "/r A=${output.a} whole",
	"cat > .env <<END\n# why\nA=\"$(terraform output -raw a)\"\nEND\nnpm run build":                    "/r A=${output.a} whole",
	"export A=1; if test -f x; then A=2; fi; npm run build; aws s3 sync a b":                           "/r A=${...} whole",
	"terraform output -raw a >> .env; npm run build":                                                   "/r",
	"export $(terraform output); npm run build":                                                        "/r",
	"source ./settings; npm run build; aws s3 sync a b":                                                "/r",
	"npm run build:staging; aws s3 sync a b":                                                           "/r",
	"docker build --build-arg A=1 -f web/Dockerfile .":                                                 "/r/web A=1",
	"A=aaaaaaaaaaaaaaaa\n" + strings.Repeat("A=$A$A\n", 80) + "npm run build":                          "/r",
	"npm run build " + strings.Repeat("$(", 100_000):                                                   "",
}

func TestScripts(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the paths are those of a runner on Linux")
	}
	for script, want := range scripts {
		if got := built(script); got != want {
			t.Errorf("%.200s\ngives %q, want %q", script, got, want)
		}
	}
}

// FuzzPipeline looks for a crash, with the text as a script and as each kind of file.
func FuzzPipeline(f *testing.F) {
	for script := range scripts {
		f.Add(script[:min(len(script), 300)])
	}
	f.Add("jobs: {a: &a {steps: [{id: b, run: 'echo a=1 >> $GITHUB_OUTPUT', env: {A: '${{ needs.a.outputs.b }}'}}]}, c: {<<: *a}}")
	f.Add("a: {extends: b, script: [docker build .], variables: {A: $B}}\nservices: {a: {build: ., environment: [A=$B]}}")
	f.Fuzz(func(t *testing.T, text string) {
		built(text)
		if document, err := textfile.ParseYAML([]byte(text)); err == nil && len(document.Content) > 0 {
			files, top := &Files{}, (*node)(document.Content[0])
			files.readWorkflow("/r", "a.yml", top)
			files.readGitLab("/r", "a.yml", top)
			files.readCompose("a.yml", top)
			if slices.ContainsFunc(files.Hosts, func(h *Host) bool { return h.At.Start.Line < 1 }) {
				t.Error("a host has no line")
			}
		}
	})
}
