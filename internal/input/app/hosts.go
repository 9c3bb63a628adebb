package app

import (
	"cmp"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/address"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/fspath"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/pattern"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/words"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input/hosting"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/expr"
)

// host hands variables to some code.
type host struct {
	// name is what a message calls it.
	name      string
	variables *value.Value
	// at is where they are set.
	at graph.Field
	// deployment is nil for a pipeline or a compose file that takes no ID from Terraform. file is nil for a resource.
	deployment *Deployment
	file       *hosting.Host
	// application is nil unless the host is known to be for that one.
	application *Application
	// isWhole holds when its variables are all known by name, and isBuild when only a bundler gets them.
	isWhole, isBuild bool
}

// lookup is nil for a variable that the host is not seen to set. It takes nil.
func (h *host) lookup(name string) *value.Value {
	if h == nil {
		return nil
	}
	if set, isSet := h.variables.AsFarAsCertain().Member(name); isSet && !set.IsNull() {
		return set
	}
	return nil
}

func newHost(d *Deployment, at graph.Field, variables *value.Value) *host {
	if variables.IsNull() {
		variables = value.NewObject(nil)
	}
	return &host{name: at.Resource.Address, variables: variables, at: at, deployment: d, isWhole: variables.IsMapping()}
}

func hostOf(d *Deployment, function *graph.Resource) *host {
	at := function.Get(kinds.FunctionEnvironment)
	return newHost(d, at, at.Written().Value)
}

// hostsIn lists the resources that hand variables to an application, apart from functions.
func (t *Tree) hostsIn(d *Deployment) []*host {
	hosts := slices.Concat(t.sitesIn(d), t.containersIn(d), t.writtenFilesIn(d))
	for _, r := range d.Graph.All(kinds.Build) {
		at := r.Get(kinds.BuildVariable)
		hosts = append(hosts, newHost(d, at, variablesOf(at.Written().Value,
			func(v *value.Value) *value.Value { return v.Get("value") })))
	}
	return slices.DeleteFunc(hosts, func(h *host) bool { return h.at.Resource.Status == graph.Deleted })
}

// variablesOf reads a list of objects with a name each.
func variablesOf(list *value.Value, valueOf func(*value.Value) *value.Value) *value.Value {
	variables, isWhole := map[string]*value.Value{}, !list.IsUnknown()
	for _, variable := range list.Elements() {
		variables[variable.Get("name").Text()], isWhole = valueOf(variable), isWhole && variable.Get("name").IsScalar()
	}
	if !isWhole {
		return value.NewHinted(value.Hints{Certain: value.NewObject(variables)})
	}
	return value.NewObject(variables)
}

// sitesIn lists Amplify's branches, each with the variables of its app, and the apps that have no branch here.
func (t *Tree) sitesIn(d *Deployment) (hosts []*host) {
	for _, site := range d.Graph.All(kinds.AmplifyApp) {
		if len(d.Graph.Referrers(kinds.AmplifyBranchApp, site.Link())) == 0 {
			hosts = append(hosts, t.siteHost(d, site, site.Get(kinds.AmplifyAppEnvironment)))
		}
	}
	for _, branch := range d.Graph.All(kinds.AmplifyBranch) {
		hosts = append(hosts, t.siteHost(d, branch.Get(kinds.AmplifyBranchApp).Follow().To, branch.Get(kinds.AmplifyBranchEnvironment)))
	}
	return hosts
}

// siteHost lays own, the variables of a branch or of the app itself, over the app's. site is nil where the app is out of sight.
func (t *Tree) siteHost(d *Deployment, site *graph.Resource, own graph.Field) *host {
	h := newHost(d, own, own.Written().Value)
	if site != nil {
		shared := site.Get(kinds.AmplifyAppEnvironment)
		h = newHost(d, own, expr.Merge(shared.Written().Value, own.Written().Value))
		if own.Value.IsNull() {
			h.at = shared
		}
	}
	h.isWhole = h.isWhole && site != nil && buildsWithOwnVariablesOnly(site)
	h.isBuild, h.application = true, t.onlyApplication((*Application).isBundled)
	if root := h.lookup("AMPLIFY_MONOREPO_APP_ROOT"); root != nil {
		h.application = t.applicationAt(filepath.Join(t.repository(), root.Text()))
	}
	return h
}

// buildsWithOwnVariablesOnly holds where Amplify builds from a repository, by commands that bring no more variables.
func buildsWithOwnVariablesOnly(site *graph.Resource) bool {
	spec := site.Get(kinds.AmplifyAppBuild).Value
	return !site.Get(kinds.AmplifyAppRepository).Value.IsEmpty() && !spec.IsUnknown() && !setsVariables().MatchString(spec.Text())
}

var setsVariables = pattern.Lazy(`\.env\b|export |\.sh\b|ssm |\w+=`)

// containersIn lists those of ECS tasks.
func (t *Tree) containersIn(d *Deployment) (hosts []*host) {
	for _, r := range d.Graph.All(kinds.Task) {
		at := r.Get(kinds.TaskContainers)
		for _, container := range at.Written().Value.Decoded().Elements() {
			plain := variablesOf(container.Get("environment"), func(v *value.Value) *value.Value { return v.Get("value") })
			secrets := variablesOf(container.Get("secrets"), func(v *value.Value) *value.Value {
				return storedAt(at.Instead(v.Get("valueFrom")))
			})
			h := newHost(d, at, expr.Merge(plain, secrets))
			h.isWhole = h.isWhole && container.Get("environmentFiles").IsEmpty() && !r.IgnoresChanges(kinds.TaskContainers)
			own := words.Of(container.Get("name").Text(), imageName(container.Get("image")))
			h.application = cmp.Or(t.applicationNamed(own), t.applicationNamed(words.Of(r.Get(kinds.TaskFamily).Value.Shape().Known())),
				t.applicationAbbreviated(words.Of(container.Get("name").Text())))
			hosts = append(hosts, h)
		}
	}
	if len(hosts) == 1 && hosts[0].application == nil {
		hosts[0].application = t.onlyApplication((*Application).hasDockerfile)
	}
	return hosts
}

// imageName is the last part of an image's path, and the label of any resource that it comes from.
func imageName(image *value.Value) string {
	name := path.Base(image.Shape().Known())
	for _, piece := range image.Shape() {
		if address.Type(piece.Address) == "aws_ecr_repository" {
			name += " " + piece.Address[strings.LastIndex(piece.Address, "aws_ecr_repository")+len("aws_ecr_repository"):]
		}
	}
	return name
}

// storedAt is the value of the parameter or the secret that an ARN or a name leads to. It is unknown if there is none.
func storedAt(arn graph.Field) *value.Value {
	shape := arn.Value.Shape()
	if _, name, isARN := shape.Cut(":parameter"); isARN {
		arn = arn.Instead(name.Value())
	}
	found, holder := value.NewUnknown(), arn.FollowTo(kinds.Parameter).To
	if holder != nil {
		found = cmp.Or(holder.Get(kinds.ParameterValue).Written().Value, holder.Get(kinds.ParameterPlainValue).Written().Value, found)
	} else if secret := arn.FollowTo(kinds.Secret).To; secret != nil {
		if versions := secret.Graph().Referrers(kinds.VersionSecret, secret.Link()); len(versions) == 1 {
			holder = versions[0].Resource
			found = holder.Get(kinds.VersionText).Written().Value
		}
		// The ARN may go on with a key of the secret's JSON.
		if key := strings.Trim(shape.Suffix(), ":"); key != "" {
			found = found.Decoded().Get(key)
		}
	}
	if holder == nil || found.IsNull() || holder.IgnoresChanges(kinds.ParameterValue) || holder.IgnoresChanges(kinds.VersionText) {
		return value.NewUnknown()
	}
	if holder.Graph() != arn.Resource.Graph() {
		found = found.LeavingRoot(holder.Graph().Name, hcl.Range{})
	}
	if found.Shape().Known() != "" {
		return found.Marked(value.Sensitive)
	}
	return found
}

// writtenFilesIn lists the files of variables that Terraform writes. A developer's own files may add to one.
func (t *Tree) writtenFilesIn(d *Deployment) (hosts []*host) {
	for _, r := range d.Graph.All(kinds.WrittenFile) {
		at := r.Get(kinds.WrittenContent)
		assigned, _ := hosting.Assignments(at.Written().Value)
		h := newHost(d, at, value.NewObject(assigned))
		if file := r.Get(kinds.WrittenPath).Value.Text(); strings.HasPrefix(filepath.Base(file), ".env") {
			h.application = t.applicationAt(filepath.Dir(fspath.Resolve(d.Dir, file)))
		}
		h.isWhole, hosts = false, append(hosts, h)
	}
	return hosts
}
