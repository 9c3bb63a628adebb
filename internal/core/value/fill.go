package value

import (
	"cmp"
	"slices"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
)

// Filled replaces holes at any depth. fill gives nil for one that stays. A value that is one hole may become any value.
func (v *Value) Filled(fill func(hole Piece) *Value) *Value {
	switch {
	case v.IsWhollyKnown():
		return v
	case !v.IsUnknown():
		return v.Rebuilt(func(_ int, part *Value) *Value { return part.Filled(fill) })
	}
	hints := v.Hints()
	if len(hints.Shape) > 0 {
		filled := hints.Shape.filled(fill)
		if !filled.IsUnknown() || len(hints.Shape) == 1 && hints.Shape[0].Address != "" {
			return filled.Within(v)
		}
		hints.Shape, v = filled.Shape(), v.Marked(filled.Marks())
	}
	hints.Certain, hints.Encodes = hints.Certain.Filled(fill), hints.Encodes.Filled(fill)
	hints.Alternatives = slices.Clone(hints.Alternatives)
	for i, alternative := range hints.Alternatives {
		hints.Alternatives[i] = alternative.Filled(fill)
	}
	if lookup := hints.Lookup; lookup != nil {
		hints.Lookup = func(key string) *Value { return lookup(key).Filled(fill) }
	}
	return NewHinted(hints).Within(v)
}

func (s Shape) filled(fill func(hole Piece) *Value) *Value {
	parts := make([]*Value, len(s))
	for i, piece := range s {
		if piece.Address != "" {
			parts[i] = fill(piece)
		}
		if parts[i] == nil {
			parts[i] = Shape{piece}.Value()
		}
	}
	if len(parts) == 1 {
		return parts[0]
	}
	return Concatenate(parts...)
}

// Crossing is the node of a stop at which a value leaves a root for another. The stops before it are in that root.
type Crossing struct {
	hclsyntax.LiteralValueExpr
	Root string
}

// LeavingRoot is the value as another root sees it. at is where that one asks for it.
func (v *Value) LeavingRoot(root string, at hcl.Range) *Value {
	crossing := &Crossing{hclsyntax.LiteralValueExpr{SrcRange: at}, root}
	return v.Filled(func(hole Piece) *Value {
		hole.Root = cmp.Or(hole.Root, root)
		return Shape{hole}.Value()
	}).Through(Stop{Node: crossing, Holder: root})
}
