package uses

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/hashicorp/go-version"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/project"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/dev/testkit/golden"
)

// usesIn reads one file.
func usesIn(name, text string) []*Use {
	path := filepath.Join(string(filepath.Separator), "none", name)
	p := project.New(filepath.Dir(path))
	p.Edited = map[string][]byte{path: []byte(text)}
	always := func(string) bool { return true }
	unknownVersion := func(string) (*version.Version, int) { return nil, 0 }
	return Read(Code{Project: p, Modules: []string{path}, IsOwn: always, IsHere: always, VersionOf: unknownVersion}).Uses
}

func written(v *value.Value) string {
	var parts []string
	for key, member := range v.Members() {
		parts = append(parts, key+"="+written(member))
	}
	for _, element := range v.Elements() {
		parts = append(parts, written(element))
	}
	if parts == nil {
		return v.Shape().String()
	}
	return "[" + strings.Join(parts, " ") + "]"
}

// transcript is what each example is found to do.
type transcript struct {
	strings.Builder
	t *testing.T
}

// add takes code that comes before the example, and that is not shown.
func (tr *transcript) add(source, file, setUp, example, rest string) {
	tr.t.Helper()
	found := slices.DeleteFunc(usesIn(file, setUp+"\n"+example+rest), func(u *Use) bool { return int(u.At.End) <= len(setUp) })
	if len(found) == 0 || !strings.HasPrefix(source, "https://") {
		tr.t.Errorf("%q needs a source, and must make a use", example)
	}
	tr.WriteString(example + "\n")
	for _, u := range found {
		for _, v := range u.Variants {
			tr.WriteString("    " + u.Name + ":")
			for _, attribute := range kinds.Use.Attributes() {
				if fact := v.Facts[attribute]; !fact.IsNull() {
					tr.WriteString(" " + attribute.Path + "=" + written(fact))
				}
			}
			tr.WriteString("\n")
		}
	}
}

func TestEachRowDoesWhatItsExampleShows(t *testing.T) {
	got := &transcript{t: t}
	for _, l := range libraries() {
		for _, own := range slices.Concat(l.configuredBy, l.calls) {
			got.add(l.source, "a.jsx", l.setUp, own.example, "")
		}
	}
	const url = `url = "https://a.amazoncognito.com/oauth2/token"`
	for _, client := range httpClients() {
		if client.exampleFile == "a.go" {
			got.add(client.source, "a.go", "package a\nimport \"net/http\"\nconst "+url+"\nfunc f() {", client.example, "}")
		} else {
			got.add(client.source, client.exampleFile, url, client.example, "")
		}
	}
	const auth = `import * as auth from "aws-amplify/auth";`
	for _, row := range tokenEndings {
		got.add(row.source, "a.js", auth, "({ Authorization: "+row.example+" })", "")
	}
	for _, row := range attributeHolders {
		got.add(row.source, "a.js", auth, "show("+row.example+".plan)", "")
	}
	for _, row := range tokenReaders() {
		imports, example, rest := "", row.example, "['custom:plan']"
		if i := strings.LastIndexByte(example, '\n'); i >= 0 {
			imports, example = example[:i], example[i+1:]
		}
		if row.exampleFile == "a.go" {
			imports, rest = "package a\n"+imports+"\nvar _ =", `["custom:plan"]`
		}
		got.add(row.source, row.exampleFile, imports, example, rest)
	}
	const path = "testdata/rows.txt"
	want, _ := os.ReadFile(path) // it is missing when it is first written
	golden.Text(t, string(want), got.String(), func(text string) error { return os.WriteFile(path, []byte(text), 0o600) })
}
