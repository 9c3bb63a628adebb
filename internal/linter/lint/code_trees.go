package lint

import (
	"path/filepath"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/fspath"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input/app"
)

// MayHaveCode reports a deployment that an application may be tied to. Any other need not stay in memory.
func (r *Collector) MayHaveCode(d *input.Deployment) bool {
	if d.Dir == "" || len(d.Graph.Joined(kinds.Client))+len(d.Graph.Joined(kinds.Pool)) == 0 {
		return false
	}
	// A plan is read before it is known which folders were asked for.
	return d.Source == nil || len(d.Config.Applications) > 0 || r.codeOf(d).MayConcern(d.Graph)
}

// codeOf reads the code that belongs with a deployment, once for all that share it.
func (r *Collector) codeOf(d *input.Deployment) *app.Tree {
	around := d.Around()
	if r.code.homes[around] == "" {
		r.code.homes[around] = app.HomeOf(around)
	}
	home := r.code.homes[around]
	for _, declared := range d.Config.Applications {
		for !fspath.IsWithin(home, declared.Path) && filepath.Dir(home) != home {
			home = filepath.Dir(home)
		}
	}
	if r.code.trees[home] == nil {
		others := otherProjects(d, home)
		isLeftOut := func(path string) bool { return others[path] || r.Configs.Excludes(path) }
		r.code.trees[home] = app.Read(home, isLeftOut, r.code.edited)
	}
	return r.code.trees[home]
}

// otherProjects finds the folders, beside what was asked for, whose code belongs with Terraform that was not read.
func otherProjects(d *input.Deployment, home string) map[string]bool {
	others := map[string]bool{}
	if home == d.Around() || len(d.Config.Applications) > 0 {
		return others
	}
	for _, module := range d.UnreadClients(home) {
		others[app.HomeOf(module)] = !fspath.IsWithin(app.HomeOf(module), d.Dir)
	}
	return others
}

// readCode is the code that a run has read.
type readCode struct {
	// homes gives the folder of the code for each that was asked for, and trees the code in it.
	homes  map[string]string
	trees  map[string]*app.Tree
	edited map[string][]byte
}
