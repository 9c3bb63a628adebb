package hosting

import (
	"cmp"
	"maps"
	"strings"

	"github.com/hashicorp/hcl/v2"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/fspath"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/words"
)

// readGitLab reads the jobs in the order of the file. None is whole, since a project's settings hold variables too.
func (f *Files) readGitLab(root, path string, document *node) {
	// reported holds what jobs hand on in their dotenv reports. A name that two of them give other values is unknown.
	reported := variables{}
	for name, job := range document.members() {
		inherited := func(key string) *node {
			found := job.get(key)
			for _, parent := range job.get("extends").items() {
				found = cmp.Or(found, document.get(parent.text(), key))
			}
			return cmp.Or(found, document.get("default", key))
		}
		if strings.HasPrefix(name, ".") || inherited("script") == nil {
			continue
		}
		env := variables{"CI_PROJECT_DIR": value.NewString(root)}
		for _, list := range []*node{document.get("variables"), inherited("variables")} {
			for key, given := range list.members() {
				env[key] = bound(key, expandReferences(given.text(), env, reported), given.at(path))
			}
		}
		maps.Copy(env, reported)
		var lines []string
		items := append(cmp.Or(inherited("before_script"), document.get("before_script")).items(), inherited("script").items()...)
		for _, item := range items {
			// Each command stays on its own line of the file, where it can.
			for len(lines) < item.at(path).Start.Line-1 {
				lines = append(lines, "")
			}
			lines = append(lines, strings.Split(strings.TrimRight(item.text(), "\n"), "\n")...)
		}
		r := f.newRunner(root, path, words.Of(name, cmp.Or(job.get("environment", "name"), job.get("environment")).text()))
		r.isOpaque = true
		r.run(value.NewString(strings.Join(lines, "\n")), hcl.Range{Filename: path, Start: hcl.InitialPos}, root, env)
		for key, given := range r.files[fspath.Resolve(root, inherited("artifacts").get("reports", "dotenv").text())] {
			if earlier := reported[key]; earlier != nil && !earlier.Shape().Equal(given.Shape()) {
				given = value.NewUnknown()
			}
			reported[key] = given
		}
		r.finish()
	}
}

// expandReferences fills in $NAME and ${NAME}.
func expandReferences(text string, env, reported variables) *value.Value {
	if name := strings.Trim(text, "${}"); strings.HasPrefix(text, "$") && cmp.Or(reported[name], env[name]) != nil {
		return cmp.Or(reported[name], env[name])
	}
	return interpolated(text)
}
