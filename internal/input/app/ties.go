package app

import (
	"slices"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/fspath"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input/app/uses"
)

// Deployment is one graph that applications may be tied to.
type Deployment struct {
	Graph *graph.Graph
	// Dir is the root module's folder.
	Dir string
	// Declared gives the client that the configuration names for a file, or "". Elsewhere stands for a client that is not
	// of this deployment.
	Declared func(path string) (client string)
	// IsLibrary holds for a module that nothing calls.
	IsLibrary bool

	functions       []*function
	unassignedHosts []host
}

// Elsewhere is a text that no client can have as its name.
const Elsewhere = "(elsewhere)"

// Case is one use, tied in one way.
type Case struct {
	Deployment *Deployment
	Use        *graph.Resource
	// Variant numbers the way that the code takes, and Facts are those of that way before any variable is filled in.
	Variant int
	Facts   uses.Facts
}

// TiedUse is one use, with a Case for each client and environment that it may be meant for. It is a mistake only if
// it fails in every case.
type TiedUse struct {
	Application *Application
	// Use is nil if there are no cases.
	Use   *uses.Use
	Cases []Case
}

// Tie finds the cases of each use. It also lists the applications that use Cognito, and of which no use could be tied.
func (t *Tree) Tie(deployments []*Deployment) (tiedUses []TiedUse, untied []*Application) {
	t.findAllHosts(deployments)
	for _, a := range t.Applications {
		a.commonIDs = map[inFunction]*value.Value{}
		own := a.tieUses(deployments)
		if tiedUses = append(tiedUses, own...); len(own) == 0 && a.UsesCognito() && !a.isElsewhere {
			untied = append(untied, a)
		}
	}
	for _, d := range deployments {
		tiedUses = append(tiedUses, t.tieTriggers(d)...)
	}
	return tiedUses, untied
}

// findAllHosts reads the applications again if a function runs code that was taken for a script or the like.
func (t *Tree) findAllHosts(deployments []*Deployment) {
	var deployed []string
	for _, d := range deployments {
		t.findHosts(d)
		for _, f := range d.functions {
			for _, module := range f.modules {
				deployed = append(deployed, t.project.PathsOf(module)...)
			}
		}
	}
	hasMore := t.listing.Keep(deployed)
	for _, path := range deployed {
		hasMore, t.isDeployed[path] = hasMore || slices.Contains(t.scripts, path), true
	}
	if hasMore {
		t.findApplications()
	}
}

func (t *Tree) findHosts(d *Deployment) {
	if t.listing.IsEmpty() {
		return
	}
	d.functions, d.unassignedHosts = nil, unassignedHostsIn(d.Graph)
	for _, r := range d.Graph.All(kinds.Function) {
		if f := t.locate(r, d.Dir); f != nil {
			d.functions = append(d.functions, f)
		} else if r.Status != graph.Deleted {
			d.unassignedHosts = append(d.unassignedHosts, hostOf(r))
		}
	}
}

func (a *Application) tieUses(deployments []*Deployment) (tiedUses []TiedUse) {
	candidates := a.candidatesAmong(deployments)
	for _, u := range a.uses {
		var guessed []Case
		getsIDFromHost := false
		for _, d := range deployments {
			certain, likely, isHosted := a.casesIn(d, u, slices.Contains(candidates, d))
			if getsIDFromHost = getsIDFromHost || len(certain) > 0 || isHosted; len(certain) > 0 {
				tiedUses = append(tiedUses, TiedUse{a, u, append(certain, likely...)})
			} else if isHosted && len(likely) > 0 {
				tiedUses = append(tiedUses, TiedUse{a, u, likely})
			} else if slices.Contains(candidates, d) {
				guessed = append(guessed, likely...)
			}
		}
		if !getsIDFromHost && len(guessed) > 0 {
			tiedUses = append(tiedUses, TiedUse{a, u, guessed})
		}
	}
	return tiedUses
}

// candidatesAmong leaves out the Terraform of another project in the same tree, if this one has its own. It also leaves
// out the modules that nothing calls, if there is anything else.
func (a *Application) candidatesAmong(deployments []*Deployment) []*Deployment {
	isOwn := func(d *Deployment) bool { return fspath.IsWithin(HomeOf(d.Dir), a.Dir) }
	isOthers := func(d *Deployment) bool {
		return !isOwn(d) && slices.ContainsFunc(a.tree.Applications, func(other *Application) bool {
			return len(other.uses) > 0 && fspath.IsWithin(HomeOf(d.Dir), other.Dir)
		})
	}
	candidates := slices.Clone(deployments)
	if slices.ContainsFunc(candidates, isOwn) {
		candidates = slices.DeleteFunc(candidates, isOthers)
	}
	if slices.ContainsFunc(candidates, func(d *Deployment) bool { return !d.IsLibrary }) {
		candidates = slices.DeleteFunc(candidates, func(d *Deployment) bool { return d.IsLibrary })
	}
	return candidates
}

// casesIn ties a use within one deployment. isHosted holds when the deployment certainly runs or configures the code.
// A host of another project may set a variable of the same name, so such a host counts only if isCandidate.
func (a *Application) casesIn(d *Deployment, u *uses.Use, isCandidate bool) (certain, likely []Case, isHosted bool) {
	in := func(e environment, f *function) tie {
		return tie{deployment: d, app: a, use: u, environment: e, function: f, facts: u.Variants[0].Facts}
	}
	var ties []tie
	for _, f := range d.functions {
		if f.runs(u) {
			own := hostOf(f.resource)
			ties = append(ties, in(environment{host: own, isWhole: own.variables.IsMapping()}, f))
		}
	}
	if len(ties) == 0 && slices.ContainsFunc(d.functions, func(f *function) bool { return f.holds(u) }) {
		// No function ever calls it.
		return nil, nil, true
	}
	fromFiles := a.dotEnv().besideHosts(d.unassignedHosts)
	for _, h := range d.unassignedHosts {
		t := in(environment{host: h, dotEnv: fromFiles}, nil)
		if isCandidate && !slices.ContainsFunc(ties, tie.isFunction) && t.getsIDFromHost() {
			ties = append(ties, t)
		}
	}
	isHosted = len(ties) > 0
	if !isHosted {
		ties = []tie{in(environment{dotEnv: fromFiles}, nil)}
	}
	for _, t := range ties {
		for i, variant := range t.environment.possible(u.Variants) {
			t.facts = variant.Facts
			cases, isCertain := t.cases()
			for j := range cases {
				cases[j].Variant, cases[j].Facts = i, variant.Facts
			}
			if isCertain {
				certain = append(certain, cases...)
			} else if !u.NeedsProof {
				likely = append(likely, cases...)
			}
		}
	}
	return certain, likely, isHosted
}
