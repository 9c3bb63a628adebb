package app

import (
	"path/filepath"
	"regexp"
	"slices"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/fspath"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/pattern"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input/hosting"
)

// fillsEnvironment finds code that adds to its own environment, as from a file or a store of secrets.
var fillsEnvironment = pattern.Lazy(`dotenv|env_file|loadEnvFile|environ\.(update|setdefault)|assign\(\s*process\.env|os\.Setenv|` +
	`(environ|process\.env)\[[^\]'"]+\]\s*(\?\?|\|\|)?=[^=]|setToEnv`)

func (t tie) mayFillEnvironment() bool {
	if t.function != nil {
		return slices.ContainsFunc(t.function.modules, func(module string) bool {
			project := t.app.tree.project
			return slices.ContainsFunc(project.PathsOf(module),
				func(path string) bool { return fillsEnvironment().Match(project.Text(path)) })
		})
	}
	h := t.environment.host
	return !h.isBuild && h.file == nil && t.app.hasText(fillsEnvironment())
}

// mayComeAtRunTime reports a variable that a build lacks, and that the framework's server may still get from Terraform.
func (t tie) mayComeAtRunTime(name string) bool {
	setsIt := func(h *host) bool { return !h.isBuild && h.lookup(name) != nil }
	return t.environment.host.isBuild && t.app.isBundled() && t.app.bundler().hasServer &&
		slices.ContainsFunc(t.app.tree.hostsInTerraform, setsIt) && !t.app.runsInBrowser(t.use, t.use.At.File)
}

// mayBeSetOtherwise reports a variable that is named in a script or a file of settings, or that the code may set itself.
func (t tie) mayBeSetOtherwise(name string) bool {
	a, h := t.app, t.environment.host
	isAssigned := regexp.MustCompile(`env(iron)?(\.|\[['"])` + regexp.QuoteMeta(name) + `['"]?\]?\s*(\?\?|\|\|)?=[^=]`)
	if a.hasText(isAssigned) {
		return true
	}
	// A pipeline or a compose file is a host of its own. But a pipeline may also change what Terraform has made.
	isNamed := regexp.MustCompile(`\b` + regexp.QuoteMeta(name) + `\b`)
	return slices.ContainsFunc(a.tree.settingsFiles(h.file == nil), func(path string) bool {
		if a.tree.isInOtherApplication(path, a) {
			return false
		}
		text := a.tree.project.Text(path)
		if !isNamed.Match(text) {
			return false
		}
		changes := changesHost[h.at.Resource.Kind]
		return changes == nil || changes().Match(text) || !slices.Contains(hosting.Pipelines(a.tree.repository()), path)
	})
}

// changesHost finds a pipeline that may give variables to a host of some kind.
var changesHost = map[*graph.Kind]func() *regexp.Regexp{
	kinds.Function: pattern.Lazy(`(?i)lambda|function|docker|esbuild|serverless|\bsam\b`),
	kinds.Task:     pattern.Lazy(`(?i)task.?def|ecs-?(deploy|presso|cli)|copilot|--build-arg|[ /]\.env\b`),
}

// settingsFiles lists the scripts, Dockerfiles and the like, and perhaps the pipelines.
func (t *Tree) settingsFiles(withPipelines bool) []string {
	paths := slices.DeleteFunc(slices.Clone(t.listing.Settings), func(path string) bool {
		return hosting.IsCompose(filepath.Base(path)) || filepath.Base(path) == ".gitlab-ci.yml"
	})
	if withPipelines {
		return append(paths, hosting.Pipelines(t.repository())...)
	}
	return paths
}

func (t *Tree) isInOtherApplication(path string, own *Application) bool {
	for dir := range fspath.Upwards(filepath.Dir(path)) {
		if a := t.applicationAt(dir); a != nil {
			return a != own && !fspath.IsWithin(a.Dir, own.Dir)
		}
	}
	return false
}
