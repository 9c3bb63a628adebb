package source

import (
	"strings"

	"github.com/hashicorp/hcl/v2/hclsyntax"
)

// Wanted is a value to find in the source: all of it, or its beginning.
type Wanted struct {
	Text  string
	Whole bool
}

func (w Wanted) isLiteral(expr hclsyntax.Expression) bool {
	value, ok := literalOf(expr)
	return ok && w.Whole && scalarText(value) == w.Text
}

// fitsClosely takes a template that itself spells out all that is known of an unknown value.
func (w Wanted) fitsClosely(expr hclsyntax.Expression) bool {
	pieces := piecesOf(expr)
	return !w.Whole && len(pieces) > 0 && strings.HasPrefix(pieces[0], w.Text)
}

// fitsLoosely takes a template that some values of its interpolations would turn into the value.
func (w Wanted) fitsLoosely(expr hclsyntax.Expression) bool {
	pieces := piecesOf(expr)
	if begins := len(pieces) > 0 && strings.HasPrefix(w.Text, pieces[0]); !begins || !w.Whole {
		return begins
	}
	rest, found := w.Text, true
	for i := 0; found && i < len(pieces); i++ {
		_, rest, found = strings.Cut(rest, pieces[i])
	}
	return found && strings.HasSuffix(w.Text, pieces[len(pieces)-1])
}

// piecesOf lists the text of each part of a template that has interpolations, which count as "".
func piecesOf(expr hclsyntax.Expression) (pieces []string) {
	if template, ok := expr.(*hclsyntax.TemplateExpr); ok && !template.IsStringLiteral() {
		for _, part := range template.Parts {
			pieces = append(pieces, keyOf(part))
		}
	}
	return pieces
}
