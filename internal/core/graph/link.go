package graph

import (
	"cmp"
	"slices"

	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
)

// Link is where a value leads. The zero Link leads nowhere.
type Link struct {
	// To is nil if the resource is not in the graph.
	To *Resource
	// Key is the same for all links to one resource: its ID, its address, or the variable that holds its ID.
	Key string
	// IsExact holds when links with other exact keys certainly lead elsewhere.
	IsExact bool
	// IsGuessed holds when the value very likely, but not certainly, leads there.
	IsGuessed bool
}

// Differs reports that two links certainly lead to different resources.
func (l Link) Differs(other Link) bool {
	// Source cannot tell the ID of a resource that it declares, so a literal may be that very ID.
	areComparable := (l.To == nil) == (other.To == nil) || (l.knowsID() && other.knowsID())
	inOtherRoots := l.To != nil && other.To != nil && l.To.graph != other.To.graph && l.To.Status == Declared
	return l.IsExact && other.IsExact && !l.IsGuessed && !other.IsGuessed && areComparable && (l.Key != other.Key || inOtherRoots)
}

func (l Link) knowsID() bool { return l.To == nil || l.To.Status != Declared }

// identify is how a value names something: its text, or the template of an unknown one. It is "" if it names nothing.
func identify(v *value.Value) string {
	if v.IsScalar() {
		return v.Text()
	}
	if shape := v.Shape(); v.IsUnknown() && shape.IsNamed() {
		return shape.String()
	}
	return ""
}

var identifierIndexes Memo[*Kind, map[string]*Resource]

// named is the resource of a kind that has an identifier with this text, or nil.
func (g *Graph) named(kind *Kind, text string) *Resource {
	found := g.ownNamed(kind, text)
	for _, other := range g.read {
		if found == nil {
			found = other.ownNamed(kind, text)
		}
	}
	return found
}

func (g *Graph) ownNamed(kind *Kind, text string) *Resource {
	return identifierIndexes.Get(g, kind, func() map[string]*Resource {
		index := map[string]*Resource{}
		for _, r := range g.All(kind) {
			for _, attribute := range kind.identifiers {
				key := identify(r.Get(attribute).Value)
				switch other, isTaken := index[key]; {
				case key == "" || r.Status == Deleted:
				case isTaken && other != r:
					// Two regions may each have a domain of one name, and then the name leads to neither.
					index[key] = nil
				default:
					index[key] = r
				}
			}
		}
		return index
	})[text]
}

// Link is the link to the resource itself.
func (r *Resource) Link() Link {
	link := Link{To: r, Key: r.Address, IsExact: true}
	if len(r.Kind.identifiers) == 0 {
		return link
	}
	if id := r.Values.Get(r.Kind.identifiers[0].names[r.Dialect]); id.IsScalar() {
		link.Key = id.Text()
	}
	return link
}

// Follow follows the reference that the field's attribute is declared as.
func (f Field) Follow() Link {
	if f.Attribute == nil || f.Attribute.Target == nil {
		return Link{}
	}
	return f.FollowTo(f.Attribute.Target)
}

// FollowTo finds the resource of a kind that the value is built from. A value that is built from two leads to neither.
func (f Field) FollowTo(kind *Kind) Link {
	if f.Value.IsEmpty() {
		return Link{}
	}
	g := f.Resource.graph
	var found Link
	for _, piece := range f.Value.Shape() {
		g.root(piece.Root).All(kind) // loads a kind that is read on demand
		if r := g.Filling(piece); r != nil && r.Kind == kind {
			if found.To != nil && found.To != r {
				return Link{}
			}
			found = r.Link()
			found.IsGuessed = piece.Guessed
		}
	}
	if found.To != nil {
		return found
	}
	key, isExact := identify(f.Value), f.Value.IsScalar()
	if r := g.named(kind, key); r != nil {
		return r.Link()
	}
	// A name may be too little known to be looked up, and yet be taken from the resource itself.
	if r, attribute := f.Source(); r != nil && r.Kind == kind && slices.Contains(kind.identifiers, kind.At(attribute)) {
		return r.Link()
	}
	if kind.FindID != nil {
		id := kind.FindID(f.Value.Shape().Suffix())
		key, isExact = cmp.Or(id, key), id != ""
	}
	if r := g.named(kind, key); r != nil {
		found = r.Link()
		found.IsGuessed = kind.HasLocalIDs
		return found
	}
	return Link{Key: key, IsExact: isExact && key != ""}
}

// Source tells which attribute of which resource a value is, when it is that and nothing more.
func (f Field) Source() (from *Resource, attribute string) {
	g := f.Resource.graph
	if f.Attribute != nil && f.Attribute.Target != nil {
		for _, inView := range append([]*Graph{g}, g.read...) {
			inView.All(f.Attribute.Target) // loads a kind that is read on demand
		}
	}
	if piece, isBare := f.Value.Shape().Bare(); isBare && g.Filling(piece) != nil {
		return g.Filling(piece), piece.Attribute
	}
	// An argument, such as a name, is known in the source. Then only its trail tells whose it is.
	for _, route := range slices.Backward(f.Value.Trail().Routes()) {
		in := g
		for _, stop := range slices.Backward(route) {
			switch node := stop.Node.(type) {
			case *value.Crossing:
				in = g.root(node.Root)
			case *hclsyntax.Attribute:
				// A store, such as a parameter, only hands its value on.
				if holder := in.byAddress[stop.Holder]; holder != nil && !holder.Kind.IsStore {
					return holder, node.Name
				}
			}
		}
	}
	return nil, ""
}
