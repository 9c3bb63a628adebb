package source

import (
	"slices"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/deploy"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/eval"
)

// Named is a deployment, and what reports call it.
type Named struct {
	deploy.Deployment
	Name string
}

// system is the deployments of a run, which may take values from each other.
type system struct {
	Reader
	deployments []Named
	states      *deploy.States
	declared    *declarations
}

// evaluation is one reading of a system, with some assumptions dropped. It evaluates each deployment once at most.
type evaluation struct {
	*system
	dropped  map[droppedKey]bool
	builders map[pairing]*builder
}

type droppedKey struct{ root, key string }

// pairing is a deployment, and which candidate it takes wherever it may read one of several.
type pairing struct{ deployment, choice int }

// Read evaluates a deployment alone.
func (r Reader) Read(deployment deploy.Deployment) Reading {
	s := &system{Reader: r, deployments: []Named{{Deployment: deployment}}}
	return s.evaluate(nil).read([]pairing{{}})[0]
}

// ReadTogether evaluates some deployments, and joins the graph of each to those that it takes values from.
func (r Reader) ReadTogether(deployments []Named) []Reading {
	s := &system{Reader: r, deployments: deployments}
	var plain []deploy.Deployment
	var all []pairing
	for i, d := range deployments {
		plain, all = append(plain, d.Deployment), append(all, pairing{deployment: i})
	}
	s.states = r.Finder.NewStates(plain)
	e := s.evaluate(nil)
	s.declared = e.findDeclarations()
	return e.read(all)
}

func (s *system) evaluate(dropped []graph.Assumption) *evaluation {
	e := &evaluation{system: s, dropped: map[droppedKey]bool{}, builders: map[pairing]*builder{}}
	for _, assumption := range dropped {
		e.dropped[droppedKey{assumption.Root, assumption.Key}] = true
	}
	return e
}

func (e *evaluation) builderOf(p pairing) *builder {
	if e.builders[p] == nil {
		d := e.deployments[p.deployment]
		b := &builder{evaluation: e, pairing: p, deployment: d.Deployment, name: d.Name, choices: 1}
		e.builders[p] = b
		options := d.Options
		options.Attribute, options.Distrusts, options.Complete = b.attribute, b.distrusts, b.withDependencies
		options.Model = e.modelOf
		b.root = eval.NewRoot(e.Tree, d.Module, options)
	}
	return e.builders[p]
}

// read builds the graphs of some deployments, of their other pairings, and of all that those take values from.
func (e *evaluation) read(asked []pairing) (readings []Reading) {
	var built []*builder
	for queue := slices.Clone(asked); len(queue) > 0; queue = queue[1:] {
		b := e.builderOf(queue[0])
		if b.reading != nil {
			continue
		}
		b.findLinks()
		b.reading, built = new(b.build()), append(built, b)
		for _, other := range b.read {
			queue = append(queue, other.pairing)
		}
		for choice := range b.choices {
			queue = append(queue, pairing{b.pairing.deployment, choice})
		}
	}
	for _, b := range built {
		b.join()
	}
	for _, p := range asked {
		readings = append(readings, *e.builderOf(p).reading)
	}
	return readings
}

func (b *builder) join() {
	g := b.reading.Graph
	if g == nil {
		return
	}
	var read []*graph.Graph
	for _, other := range b.allRead() {
		if other.reading != nil && other.reading.Graph != nil {
			read, other.readers = append(read, other.reading.Graph), append(other.readers, b.pairing)
		}
	}
	g.Join(read)
	for choice := range b.choices {
		if other := b.builderOf(pairing{b.pairing.deployment, choice}).reading.Graph; other != nil && b.choices > 1 {
			g.Pairings = append(g.Pairings, other)
		}
	}
	g.Assumptions = func() []graph.Assumption {
		all := b.assumptions()
		for _, other := range b.allRead() {
			for _, assumption := range other.assumptions() {
				assumption.Text += " That is in " + other.name + "."
				all = append(all, assumption)
			}
		}
		return all
	}
	g.Without = func(dropped []graph.Assumption) *graph.Graph {
		return b.evaluate(dropped).read(append([]pairing{b.pairing}, b.readers...))[0].Graph
	}
}

// allRead lists those that it takes values from, directly or through others.
func (b *builder) allRead() []*builder {
	all, seen := []*builder{b}, map[*builder]bool{b: true}
	for i := 0; i < len(all); i++ {
		for _, other := range all[i].read {
			if !seen[other] {
				seen[other], all = true, append(all, other)
			}
		}
	}
	return all[1:]
}

// choose takes the candidate of this pairing, and notes how many there are. It is nil if there is none.
func (b *builder) choose(candidates []int) *builder {
	const mostPairings = 16
	var pairings []pairing
	for _, i := range candidates {
		if i == b.pairing.deployment {
			return b
		}
		// What that one reads may be a guess too.
		first := b.builderOf(pairing{deployment: i})
		first.findLinks()
		for choice := range first.choices {
			pairings = append(pairings, pairing{i, choice})
		}
	}
	if len(pairings) == 0 || len(pairings) > mostPairings {
		return nil
	}
	chosen := b.builderOf(pairings[b.pairing.choice%len(pairings)])
	if b.choices = max(b.choices, len(pairings)); !slices.Contains(b.read, chosen) {
		b.read = append(b.read, chosen)
	}
	return chosen
}
