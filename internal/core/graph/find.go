package graph

import (
	"cmp"
	"slices"
)

// Certainty says what it proves when something is not found.
type Certainty uint8

// The degrees of certainty.
const (
	// Partial proves nothing.
	Partial Certainty = iota
	// Likely suggests that it does not exist, but another configuration or the console may add it.
	Likely
	// Complete proves that it will not exist.
	Complete
)

// Proof is how sure it is that nothing more exists than was found.
type Proof struct {
	Certainty Certainty
	// Reason is for Partial. It says in a sentence or two what may hide more, and what to do about that.
	// It is "" where that is the usual state of things, or is in the graph's gaps already.
	Reason string
}

// BlindSpot is something that a reader could not see into: an unread module, a targeted plan, a script, a denied call.
// It says whether that may hold resources of a kind, and gives the Reason of the Proof.
type BlindSpot func(kind *Kind) (reason string, hides bool)

// Hiding is the blind spot that hides some kinds, or all of them if none is named.
func Hiding(reason string, kinds ...*Kind) BlindSpot {
	return func(kind *Kind) (string, bool) { return reason, len(kinds) == 0 || slices.Contains(kinds, kind) }
}

// Find lists the fields at one reference, in all resources, that lead where a link does. It is the one way to ask
// whether something is missing, such as the domain of a pool.
func (g *Graph) Find(via *Attribute, to Link) ([]Field, Proof) {
	return g.Referrers(via, to), g.prove(via, to)
}

// Referrers is Find for a caller that concludes nothing from what is not there. The caller must not change the list.
func (g *Graph) Referrers(via *Attribute, to Link) []Field {
	if to.To == nil {
		return g.indexOf(via).byKey[to.Key]
	}
	owner := to.To.graph
	own := owner.indexOf(via).byKey[to.Key]
	if len(owner.readers) == 0 {
		return own
	}
	return slices.Concat(own, foreignReferrers.Get(owner, via, func() map[*Resource][]Field {
		all := map[*Resource][]Field{}
		for _, reader := range owner.readers {
			for _, field := range reader.indexOf(via).foreign {
				all[field.Follow().To] = append(all[field.Follow().To], field)
			}
		}
		return all
	})[to.To])
}

var foreignReferrers Memo[*Attribute, map[*Resource][]Field]

// Unclear lists the fields at one reference that lead to no resource of the graph, or only by a guess. Such a field may
// still name one, so a rule that knows the kind can compare names. The caller must not change the list.
func (g *Graph) Unclear(via *Attribute) []Field { return g.indexOf(via).unclear }

// Hidden tells how sure it is that no more resources of a kind exist. It looks only at the blind spots.
func (g *Graph) Hidden(kind *Kind) Proof {
	proof := Proof{Certainty: Complete}
	for _, other := range g.WithReaders() {
		for _, spot := range other.Sight.BlindSpots {
			if reason, hides := spot(kind); hides {
				proof = Proof{Partial, cmp.Or(proof.Reason, reason)}
			}
		}
	}
	return proof
}

func (g *Graph) prove(via *Attribute, to Link) Proof {
	certainty := Partial
	switch {
	case to.To == nil:
	case to.To.graph != g:
		return to.To.graph.prove(via, to)
	case g.Sight.IsLive, to.To.Status == Created:
		certainty = Complete
	case to.To.Status == Declared, g.Sight.HasSource:
		// Only what a plan creates can have nothing attached to it from elsewhere.
		certainty = Likely
	}
	if certainty == Partial {
		return Proof{}
	}
	proof := g.SightOf(via)
	proof.Certainty = min(proof.Certainty, certainty)
	return proof
}

// SightOf is the strongest proof that Find can give for a reference, whichever resource is asked about.
func (g *Graph) SightOf(via *Attribute) Proof {
	return sights.Get(g, via, func() Proof {
		proof := g.Hidden(via.Kind)
		for _, other := range g.WithReaders() {
			proof.Certainty = min(proof.Certainty, other.indexOf(via).certainty)
		}
		return proof
	})
}

var sights Memo[*Attribute, Proof]

// referenceIndex holds all the fields at one reference, by where they lead.
type referenceIndex struct {
	byKey   map[string][]Field
	unclear []Field
	// foreign lists those that lead into another graph.
	foreign []Field
	// certainty is lowered by a field that cannot be followed, or only by a guess: it may lead anywhere.
	certainty Certainty
}

var referenceIndexes Memo[*Attribute, referenceIndex]

func (g *Graph) indexOf(via *Attribute) referenceIndex {
	return referenceIndexes.Get(g, via, func() referenceIndex {
		index := referenceIndex{byKey: map[string][]Field{}, certainty: Complete}
		for _, r := range g.All(via.Kind) {
			if r.Status != Deleted {
				index.add(r, via)
			}
		}
		return index
	})
}

func (index *referenceIndex) add(r *Resource, via *Attribute) {
	for _, field := range r.All(via) {
		link := field.Follow()
		if link.To == nil || link.IsGuessed {
			index.unclear = append(index.unclear, field)
		}
		switch {
		case link.Key == "":
			index.certainty = Partial
		case link.To != nil && link.To.graph != r.graph:
			index.foreign = append(index.foreign, field)
		case link.IsGuessed:
			index.certainty = min(index.certainty, Likely)
			fallthrough
		default:
			index.byKey[link.Key] = append(index.byKey[link.Key], field)
		}
	}
}

var usesByKind Memo[*Kind, map[*Resource][]Field]

// Uses lists the fields of other resources, at any reference, that name this one. The caller must not change the list.
func (r *Resource) Uses() []Field {
	return usesByKind.Get(r.graph, r.Kind, func() map[*Resource][]Field { return r.graph.usesOf(r.Kind) })[r]
}

func (g *Graph) usesOf(kind *Kind) map[*Resource][]Field {
	uses := map[*Resource][]Field{}
	var users []*Resource
	for _, other := range g.WithReaders() {
		users = append(users, other.Resources...)
	}
	for _, user := range users {
		for _, reference := range user.Kind.references {
			if reference.Target != kind || user.Status == Deleted {
				continue
			}
			for _, field := range user.All(reference) {
				if link := field.Follow(); link.To != nil {
					uses[link.To] = append(uses[link.To], field)
				}
			}
		}
	}
	return uses
}
