package app

import (
	"cmp"
	"maps"
	"slices"

	"github.com/hashicorp/hcl/v2"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/project"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/fspath"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input/app/uses"
)

// Deployment is one graph that applications may be tied to.
type Deployment struct {
	Graph *graph.Graph
	// Dir is the root module's folder, and Folder the one that commands are run in, which may be a unit's.
	Dir, Folder string
	// Words may name its environment.
	Words []string
	// Declared gives the client that the configuration names for a file, or "". Elsewhere stands for a client that is not
	// of this deployment.
	Declared func(path string) (client string)
	// IsLibrary holds for a module that nothing calls.
	IsLibrary bool
	// Unlocated lists the functions that deal with Cognito, and whose code was not found. Tie sets it.
	Unlocated []*graph.Resource

	home      string
	functions []*function
	hosts     []*host
	// restorers holds that of each file of code that it writes.
	restorers map[string]func(string) *value.Value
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
	// IsOnlyForVariables holds for a host that does not tell the client. Only what it hands to the code is judged.
	IsOnlyForVariables bool
}

// tying is the work on the deployments of one call of Tie.
type tying struct {
	*Tree
	// withClients lists those that have a client or a pool of their own.
	withClients []*Deployment
	// These list the functions by each of their modules, and the hosts by their applications or else by their variables.
	functionsWith map[string][]*function
	hostsFor      map[*Application][]*host
	hostsSetting  map[string][]*host
	// hasCode holds the homes of deployments in which an application lies.
	hasCode map[string]bool
}

// Tie finds the cases of each use. It also lists the applications that use Cognito, and of which no use could be tied.
func (t *Tree) Tie(deployments []*Deployment) (tiedUses []TiedUse, untied []*Application) {
	w := t.findHosts(deployments)
	for _, a := range t.Applications {
		a.commonIDs, a.evidence = map[inFunction]*value.Value{}, map[string]*evidence{}
		a.candidates = map[candidatesKey][]*graph.Resource{}
		candidates, isTied := w.candidatesFor(a), false
		for _, u := range a.Uses {
			for _, tied := range w.tieUse(a, u, candidates) {
				tiedUses, isTied = append(tiedUses, tied), isTied || !tied.IsOnlyForVariables
			}
		}
		if !isTied && a.UsesCognito() && !a.needsNoTie {
			untied = append(untied, a)
		}
	}
	for _, d := range deployments {
		tiedUses = append(tiedUses, t.tieTriggers(d)...)
	}
	return tiedUses, untied
}

func (t *Tree) findHosts(deployments []*Deployment) *tying {
	w := &tying{t, nil, map[string][]*function{}, map[*Application][]*host{}, map[string][]*host{}, map[string]bool{}}
	for _, d := range deployments {
		if d.home = HomeOf(d.Dir); len(d.Graph.All(kinds.Client))+len(d.Graph.All(kinds.Pool)) > 0 {
			w.withClients = append(w.withClients, d)
		}
		t.findFunctions(d)
		for _, f := range d.functions {
			for _, module := range f.modules {
				w.functionsWith[module] = append(w.functionsWith[module], f)
			}
		}
	}
	t.addWrittenCode(deployments)
	t.keepDeployed(slices.Collect(maps.Keys(w.functionsWith)))
	if len(t.Applications) == 0 {
		return w
	}
	t.handedTo, t.hostsInTerraform = map[*graph.Resource][]*Application{}, nil
	hosts := t.hostsInFiles(deployments)
	for _, d := range deployments {
		d.hosts = append(d.hosts, t.hostsIn(d)...)
		hosts, t.hostsInTerraform = append(hosts, d.hosts...), append(t.hostsInTerraform, d.hosts...)
	}
	for _, h := range hosts {
		w.hostsFor[h.application] = append(w.hostsFor[h.application], h)
		for name, set := range h.variables.Members() {
			if h.file == nil {
				w.hostsSetting[name] = append(w.hostsSetting[name], h)
			}
			if client := h.at.Instead(set).FollowTo(kinds.Client).To; client != nil && h.application != nil {
				t.handedTo[client] = append(t.handedTo[client], h.application)
			}
		}
	}
	for _, a := range t.Applications {
		for dir := range fspath.Upwards(a.Dir) {
			w.hasCode[dir] = w.hasCode[dir] || len(a.Uses) > 0
		}
	}
	return w
}

// keepDeployed reads the applications again if a function runs code that was taken for a script or the like.
func (t *Tree) keepDeployed(modules []string) {
	var deployed []string
	for _, module := range modules {
		deployed = append(deployed, t.project.PathsOf(module)...)
	}
	kept, hasMore := t.listing.Keep(deployed)
	for _, path := range deployed {
		if slices.Contains(t.scripts, path) {
			kept, hasMore = append(kept, path), true
		}
		t.isDeployed[path] = true
	}
	if t.hasNewCode {
		t.findApplications(nil)
	} else if hasMore {
		settled := maps.Clone(t.byDir)
		maps.DeleteFunc(settled, func(_ string, a *Application) bool { return slices.ContainsFunc(kept, a.mayInclude) })
		t.findApplications(settled)
	}
}

func (a *Application) mayInclude(path string) bool {
	return fspath.IsWithin(a.Dir, path) || slices.ContainsFunc(a.Files, func(file *syntax.File) bool { return file.Path == path })
}

// candidatesFor tells the deployments that an application may belong to. It leaves out the Terraform of another project
// in the same tree, if this one has its own, and the modules that nothing calls, if there is anything else.
func (w *tying) candidatesFor(a *Application) func(*Deployment) bool {
	isOwn := func(d *Deployment) bool { return fspath.IsWithin(d.home, a.Dir) }
	hasOwn := slices.ContainsFunc(w.withClients, isOwn)
	isNear := func(d *Deployment) bool { return !hasOwn || !w.hasCode[d.home] || isOwn(d) }
	hasRoot := slices.ContainsFunc(w.withClients, func(d *Deployment) bool { return isNear(d) && !d.IsLibrary })
	return func(d *Deployment) bool { return isNear(d) && (!hasRoot || !d.IsLibrary) }
}

// tieUse takes the functions that run the code, or else the hosts that hand it an ID, or else any deployment.
func (w *tying) tieUse(a *Application, u *uses.Use, isCandidate func(*Deployment) bool) []TiedUse {
	plain := tie{app: a, use: u, facts: u.Variants[0].Facts}
	var ties []tie
	isHeld := false
	for _, f := range w.functionsWith[project.ModuleOf(u.At.File.Path)] {
		if isHeld = isHeld || f.holds(u); f.runs(u) {
			ties = append(ties, plain.in(f))
		}
	}
	if isHeld {
		a.needsNoTie = a.needsNoTie || ties == nil
		return inGroups(ties, false)
	}
	ties, others := w.hostedTies(plain, isCandidate)
	tied := inGroups(others, true)
	if len(ties) > 0 {
		return append(inGroups(ties, false), tied...)
	}
	return append(w.unhosted(plain, isCandidate), tied...)
}

// hostedTies lists those of the hosts that give the code its ID, and those of its other hosts.
func (w *tying) hostedTies(plain tie, isCandidate func(*Deployment) bool) (giving, others []tie) {
	own := w.hostsFor[plain.app]
	hosts := slices.Clone(own)
	// A host that is named after this application says more than any other that sets a variable of the same name.
	if !slices.ContainsFunc(own, func(h *host) bool { return h.file == nil && plain.with(h).getsIDFromHost() }) {
		// One that gives the application its client is likely its host for a use that needs only the pool.
		for _, name := range plain.hostVariables() {
			for _, h := range w.hostsSetting[name] {
				if h.application == nil && isCandidate(h.deployment) && !slices.Contains(hosts, h) {
					hosts = append(hosts, h)
				}
			}
		}
	}
	for _, h := range hosts {
		if t := plain.with(h); h.deployment != nil && t.getsIDFromHost() {
			giving = append(giving, t)
		} else if h.application != nil && len(w.withClients) > 0 {
			t.deployment = cmp.Or(h.deployment, w.withClients[0])
			others = append(others, t)
		}
	}
	// Of the resources of one root, any may be the one that runs this code.
	return giving, slices.DeleteFunc(others, func(t tie) bool {
		return slices.ContainsFunc(giving, func(other tie) bool { return other.group() == t.group() })
	})
}

// unhosted has a TiedUse for each deployment that the code certainly belongs to, or else one for all that it may.
func (w *tying) unhosted(plain tie, isCandidate func(*Deployment) bool) (tied []TiedUse) {
	var guessed []Case
	for _, d := range w.withClients {
		plain.deployment, plain.environment = d, environment{deployment: d, dotEnv: plain.app.dotEnv().besideHosts(d.hosts)}
		if certain, likely := plain.allCases(); len(certain) > 0 {
			tied = append(tied, TiedUse{Application: plain.app, Use: plain.use, Cases: append(certain, likely...)})
		} else if isCandidate(d) {
			guessed = append(guessed, likely...)
		}
	}
	if len(tied) == 0 && len(guessed) > 0 {
		return []TiedUse{{Application: plain.app, Use: plain.use, Cases: guessed}}
	}
	return tied
}

// group is the same for the ties of which any may be the true one: the pairings of a deployment, and its hosts.
type group struct {
	graph    *graph.Graph
	function string
	file     hcl.Range
}

func (t tie) group() group {
	g := group{graph: append(t.deployment.Graph.Pairings, t.deployment.Graph)[0]}
	if t.function != nil {
		g.function = t.function.resource.Address
	} else if h := t.environment.host; h.file != nil {
		// A pipeline that does not name its environment may be for any.
		return group{file: h.file.At}
	}
	return g
}

func inGroups(ties []tie, isOnlyForVariables bool) (tied []TiedUse) {
	indexes := map[group]int{}
	for _, t := range ties {
		var cases []Case
		if isOnlyForVariables {
			cases = t.casesOfVariables()
		} else {
			certain, likely := t.allCases()
			cases = slices.Concat(certain, likely)
		}
		if _, isKnown := indexes[t.group()]; !isKnown && len(cases) > 0 {
			indexes[t.group()], tied = len(tied), append(tied, TiedUse{t.app, t.use, cases, isOnlyForVariables})
		} else if len(cases) > 0 {
			tied[indexes[t.group()]].Cases = append(tied[indexes[t.group()]].Cases, cases...)
		}
	}
	return tied
}
