package value

import (
	"slices"
	"strings"
)

// Piece is a part of a string: known text, or a hole. A hole may name the attribute or the variable that fills it.
type Piece struct {
	Text               string
	Address, Attribute string
	// Root names the root module that Address is in, if that is another.
	Root string
	// Guessed holds when the hole very likely, but not certainly, refers there.
	Guessed bool
	// Origin is what the reader of a program knows of a hole. It is nil in Terraform.
	Origin Origin
}

// Origin tells apart two holes of one name, such as the results of two calls of a function.
type Origin interface{ IsSame(other Origin) bool }

// IsSame reports the same text, or the same hole.
func (p Piece) IsSame(other Piece) bool {
	isSameOrigin := p.Origin == nil || other.Origin == nil || p.Origin.IsSame(other.Origin)
	p.Origin, other.Origin = nil, nil
	return p == other && isSameOrigin
}

// Equal reports the same text and the same holes.
func (s Shape) Equal(other Shape) bool { return slices.EqualFunc(s, other, Piece.IsSame) }

// IsHole reports a piece whose text is unknown.
func (p Piece) IsHole() bool { return p.Text == "" }

func (p Piece) member(key string) Piece {
	p.Attribute = strings.TrimPrefix(p.Attribute+"."+key, ".")
	return p
}

// Reference is the hole as Terraform would write it, or "" if it names nothing.
func (p Piece) Reference() string { return strings.TrimSuffix(p.Address+"."+p.Attribute, ".") }

// Shape is a string as a row of pieces, such as "https://" + aws_lb.main.dns_name + "/login".
type Shape []Piece

// Shape is one piece of text for a scalar, and one nameless hole for a value of which nothing is known.
func (v *Value) Shape() Shape {
	switch {
	case v.Hints().Shape != nil:
		return v.hints.Shape
	case v.IsUnknown():
		return Shape{{}}
	case v.Text() == "":
		return nil
	}
	return Shape{{Text: v.text}}
}

// Concatenate joins scalars and unknown values into a string, which keeps its shape if it is unknown.
func Concatenate(parts ...*Value) *Value {
	var shape Shape
	var text strings.Builder
	flush := func() {
		if text.Len() > 0 {
			shape = append(shape, Piece{Text: text.String()})
			text.Reset()
		}
	}
	for _, part := range parts {
		for _, piece := range part.Shape() {
			if piece.IsHole() {
				flush()
				shape = append(shape, piece)
			}
			text.WriteString(piece.Text)
		}
	}
	if shape == nil {
		return NewString(text.String()).Marked(MarksOf(parts...))
	}
	flush()
	return NewHinted(Hints{Shape: shape}).Marked(MarksOf(parts...))
}

// Prefix is the text before the first hole.
func (s Shape) Prefix() string {
	if len(s) == 0 {
		return ""
	}
	return s[0].Text
}

// Suffix is the text after the last hole.
func (s Shape) Suffix() string {
	if len(s) == 0 {
		return ""
	}
	return s[len(s)-1].Text
}

// Cut splits the string around the first place where its known text has a separator.
func (s Shape) Cut(separator string) (before, after Shape, found bool) {
	textOf := func(text string) Shape { return NewString(text).Shape() }
	for i, piece := range s {
		if left, right, isHere := strings.Cut(piece.Text, separator); isHere {
			return slices.Concat(s[:i], textOf(left)), slices.Concat(textOf(right), s[i+1:]), true
		}
	}
	return s, nil, false
}

// MayStartWith reports whether some filling of the holes begins with this text.
func (s Shape) MayStartWith(start string) bool {
	known := s.Prefix()
	hasHole := slices.ContainsFunc(s, Piece.IsHole)
	return strings.HasPrefix(known, start) || (hasHole && strings.HasPrefix(start, known))
}

// Known is all the text between the holes.
func (s Shape) Known() string {
	var text strings.Builder
	for _, piece := range s {
		text.WriteString(piece.Text)
	}
	return text.String()
}

// Value is the string as a value.
func (s Shape) Value() *Value { return Concatenate(NewHinted(Hints{Shape: append(Shape{}, s...)})) }

// Bare returns the reference if the string is that and no more.
func (s Shape) Bare() (Piece, bool) {
	if len(s) != 1 {
		return Piece{}, false
	}
	return s[0], s[0].Address != ""
}

// IsNeverEmpty reports a string that has text, or that is a resource's ID or ARN.
func (s Shape) IsNeverEmpty() bool {
	return slices.ContainsFunc(s, func(piece Piece) bool {
		isIdentifier := piece.Attribute == "id" || piece.Attribute == "arn"
		return !piece.IsHole() || (isIdentifier && !strings.HasPrefix(piece.Address, "var."))
	})
}

// IsNamed reports that every hole names what fills it. Two such strings are equal if their shapes are.
func (s Shape) IsNamed() bool {
	return !slices.ContainsFunc(s, func(piece Piece) bool { return piece.IsHole() && piece.Address == "" })
}

// String writes the shape as a template.
func (s Shape) String() string {
	var text strings.Builder
	for _, piece := range s {
		switch {
		case !piece.IsHole():
			text.WriteString(piece.Text)
		case piece.Address == "":
			text.WriteString("${...}")
		default:
			text.WriteString("${" + piece.Reference() + "}")
		}
	}
	return text.String()
}

// MayBe reports whether some filling of the holes gives this text.
func (s Shape) MayBe(text string) bool {
	afterHole := false
	for i, piece := range s {
		found := true
		switch {
		case piece.IsHole():
		case !afterHole:
			text, found = strings.CutPrefix(text, piece.Text)
		case i == len(s)-1:
			return strings.HasSuffix(text, piece.Text)
		default:
			_, text, found = strings.Cut(text, piece.Text)
		}
		if !found {
			return false
		}
		afterHole = piece.IsHole()
	}
	return afterHole || text == ""
}

// Differs reports that two strings differ however their holes are filled. Holes with one name are filled alike.
func (s Shape) Differs(other Shape) bool {
	for len(s) > 0 && len(other) > 0 && s[0].IsSame(other[0]) && s[:1].IsNamed() {
		s, other = s[1:], other[1:]
	}
	switch {
	case !slices.ContainsFunc(s, Piece.IsHole):
		return !other.MayBe(s.String())
	case !slices.ContainsFunc(other, Piece.IsHole):
		return !s.MayBe(other.String())
	}
	beginAlike := strings.HasPrefix(s.Prefix(), other.Prefix()) || strings.HasPrefix(other.Prefix(), s.Prefix())
	endAlike := strings.HasSuffix(s.Suffix(), other.Suffix()) || strings.HasSuffix(other.Suffix(), s.Suffix())
	return !beginAlike || !endAlike
}
