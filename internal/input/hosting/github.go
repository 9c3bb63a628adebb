package hosting

import (
	"cmp"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/pattern"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/words"
)

// workflow is the work on one file of GitHub Actions.
type workflow struct {
	*Files
	root, path string
	document   *node
	// outputs holds those of each job that has been read, and is nil for one that is being read.
	outputs map[string]variables
}

func (f *Files) readWorkflow(root, path string, document *node) {
	w := &workflow{f, root, path, document, map[string]variables{}}
	for name := range document.get("jobs").members() {
		w.job(name)
	}
}

// harmlessActions set no variable of an application, and write none of its files.
var harmlessActions = pattern.Lazy(`^(actions/(checkout|setup-|cache|upload-|configure-pages)|aws-actions/(configure-aws|amazon-ecr)|` +
	`(hashicorp|opentofu|oven-sh|docker)/(setup-|login-|metadata-)|pnpm/action-setup)`)

// job reads one, once, and gives its outputs.
func (w *workflow) job(name string) variables {
	if outputs, isRead := w.outputs[name]; isRead {
		return outputs
	}
	w.outputs[name] = nil
	job, steps, isUnderstood := w.document.get("jobs", name), map[string]variables{}, map[string]bool{}
	environment := cmp.Or(job.get("environment", "name"), job.get("environment")).text()
	r := w.newRunner(w.root, w.path, words.Of(filepath.Base(w.path), name, environment))
	r.isOpaque = job.get("container") != nil || strings.Contains(job.get("runs-on").text(), "self-hosted")
	expand := func(text string, env variables) *value.Value { return w.expand(text, env, steps) }
	with := func(env variables, more *node) variables {
		env = maps.Clone(env)
		r.isOpaque = r.isOpaque || more.text() != ""
		for key, given := range more.members() {
			env[key] = bound(key, expand(given.text(), env), given.at(w.path))
			if names := strings.Split(strings.Trim(given.text(), "${} "), "."); len(names) == 4 && names[0] == "steps" &&
				isUnderstood[names[1]] && steps[names[1]][names[3]] == nil {
				// The step has no such output, so the variable is empty.
				delete(env, key)
			}
		}
		return env
	}
	env := with(with(variables{}, w.document.get("env")), job.get("env"))
	for _, step := range job.get("steps").items() {
		own := with(env, step.get("env"))
		dir := cmp.Or(step.get("working-directory"), job.get("defaults", "run", "working-directory"),
			w.document.get("defaults", "run", "working-directory"))
		if script := step.get("run"); script != nil {
			r.run(expand(script.text(), own), script.at(w.path), resolve(w.root, expand(cmp.Or(dir.text(), "."), own)), own)
		} else if strings.HasPrefix(step.get("uses").text(), "docker/build-push-action") {
			r.buildByAction(step.get("with"), func(text string) *value.Value { return expand(text, own) }, step.at(w.path))
		} else if !harmlessActions().MatchString(step.get("uses").text()) {
			r.isOpaque = true
		}
		maps.Copy(env, r.take("GITHUB_ENV"))
		id := step.get("id").text()
		steps[id] = r.take("GITHUB_OUTPUT")
		isUnderstood[id] = steps[id] != nil && !r.isOpaque
	}
	r.finish()
	w.outputs[name] = variables{}
	for key, given := range job.get("outputs").members() {
		w.outputs[name][key] = expand(given.text(), env)
	}
	return w.outputs[name]
}

// buildByAction reads the inputs of Docker's own action.
func (r *runner) buildByAction(inputs *node, expand func(string) *value.Value, at hcl.Range) {
	var dockerfile *value.Value
	if file := inputs.get("file").text(); file != "" {
		dockerfile = expand(file)
	}
	var buildArguments []*value.Value
	for line := range strings.Lines(inputs.get("build-args").text()) {
		if line = strings.TrimSpace(line); line != "" {
			buildArguments = append(buildArguments, expand(line))
		}
	}
	r.shell = shell{dir: r.root}
	r.isOpaque = r.isOpaque || inputs.get("secrets") != nil || inputs.get("secret-files") != nil
	r.deploys = r.deploys || strings.EqualFold(inputs.get("push").text(), "true")
	r.buildImage(resolve(r.root, expand(cmp.Or(inputs.get("context").text(), "."))), dockerfile, buildArguments, at)
}

var expression = pattern.Lazy(`\$\{\{\s*(.*?)\s*\}\}`)

// expand fills in the expressions that name a variable or an output. All others are holes.
func (w *workflow) expand(text string, env variables, steps map[string]variables) *value.Value {
	var parts []*value.Value
	from := 0
	for _, match := range expression().FindAllStringSubmatchIndex(text, -1) {
		var found *value.Value
		switch names := strings.Split(text[match[2]:match[3]], "."); {
		case len(names) == 2 && names[0] == "env":
			found = env[names[1]]
		case len(names) == 4 && names[0] == "steps":
			found = steps[names[1]][names[3]]
		case len(names) == 4 && names[0] == "needs":
			found = w.job(names[1])[names[3]]
		case slices.Equal(names, []string{"github", "workspace"}):
			found = value.NewString(w.root)
		}
		parts, from = append(parts, value.NewString(text[from:match[0]]), cmp.Or(found, value.NewUnknown())), match[1]
	}
	return joined(append(parts, value.NewString(text[from:])))
}
