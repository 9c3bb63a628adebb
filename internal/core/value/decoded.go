package value

import (
	"strconv"
	"strings"

	"github.com/tidwall/gjson"
)

// longestDecoded is far above the size of any policy, and bounds how deep a text can nest.
const longestDecoded = 256 << 10

// While a text is parsed, each of its holes is written as its number between two of these private characters.
const holeMark = "\uE000"

// Decoded is the structure of a JSON text, which may have holes, as a heredoc or a template with references has.
// It is unknown if the text is no JSON. The parts have the text's marks, and came its way.
func (v *Value) Decoded() *Value {
	if structure := v.Hints().Encodes; structure != nil {
		return structure.Within(v)
	}
	if v.IsEmpty() {
		return nil
	}
	text, holes := withMarkedHoles(v.Shape())
	if len(text) > longestDecoded || !gjson.Valid(text) {
		return NewUnknown().Within(v)
	}
	return withHoles(FromJSON(gjson.Parse(text)), holes).Within(v)
}

// withMarkedHoles quotes a hole that stands outside any string. That may be a value of any type, so it keeps no name.
func withMarkedHoles(shape Shape) (string, []Piece) {
	var text strings.Builder
	var holes []Piece
	isInString, isEscaped := false, false
	for _, piece := range shape {
		for _, c := range []byte(piece.Text) {
			isInString, isEscaped = isInString != (c == '"' && !isEscaped), c == '\\' && !isEscaped
		}
		switch mark := holeMark + strconv.Itoa(len(holes)) + holeMark; {
		case !piece.IsHole():
			text.WriteString(piece.Text)
		case isInString:
			text.WriteString(mark)
			holes = append(holes, piece)
		default:
			text.WriteString(`"` + mark + `"`)
			holes = append(holes, Piece{})
		}
	}
	return text.String(), holes
}

func withHoles(v *Value, holes []Piece) *Value {
	switch {
	case len(holes) == 0:
		return v
	case strings.Contains(strings.Join(v.Keys(), ""), holeMark):
		return NewUnknown()
	case v.Len() > 0:
		return v.Rebuilt(func(_ int, part *Value) *Value { return withHoles(part, holes) })
	case !strings.Contains(v.Text(), holeMark):
		return v
	}
	var parts []*Value
	for i, text := range strings.Split(v.Text(), holeMark) {
		part := NewString(text)
		if number, err := strconv.Atoi(text); i%2 == 1 && err == nil && number >= 0 && number < len(holes) {
			part = NewHinted(Hints{Shape: Shape{holes[number]}})
		}
		parts = append(parts, part)
	}
	return Concatenate(parts...)
}

// areSameJSON is for the policies that a provider writes in an order and a layout of its own.
func areSameJSON(one, other string) bool {
	isObject := func(text string) bool { return strings.HasPrefix(strings.TrimSpace(text), "{") }
	if !isObject(one) || !isObject(other) {
		return false
	}
	a, b := NewString(one).Decoded(), NewString(other).Decoded()
	return a.IsMapping() && a.Fingerprint() == b.Fingerprint()
}

// AsText writes each hole as a mark that any parser takes for a part of a word. restore reads a part of that text back.
func (s Shape) AsText() (text string, restore func(part string) *Value) {
	var marked strings.Builder
	var holes []Piece
	for _, piece := range s {
		if marked.WriteString(strings.ReplaceAll(piece.Text, holeMark, "")); piece.IsHole() {
			marked.WriteString(holeMark + strconv.Itoa(len(holes)) + holeMark)
			holes = append(holes, piece)
		}
	}
	return marked.String(), func(part string) *Value { return withHoles(NewString(part), holes) }
}

// HasMarks reports a text with a mark of AsText.
func HasMarks(text string) bool { return strings.Contains(text, holeMark) }
