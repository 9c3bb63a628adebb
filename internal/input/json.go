package input

import (
	"encoding/json"
	"errors"
	"fmt"
	"strings"

	"github.com/tidwall/gjson"
)

// Limits of JSON input, far above any real plan.
const (
	MaxJSONSize  = 512 << 20
	MaxJSONDepth = 500
)

// ErrTooDeep is JSON past MaxJSONDepth.
var ErrTooDeep = fmt.Errorf("its JSON nests deeper than the limit of %d levels", MaxJSONDepth)

// Document is the members of a JSON object that is known to be valid.
type Document map[string]gjson.Result

// StripWrapper removes the lines that the setup-terraform action's wrapper prints before the JSON.
func StripWrapper(text string) string {
	for {
		text = strings.TrimLeft(text, " \t\r\n")
		if !strings.HasPrefix(text, "[command]") && !strings.HasPrefix(text, "::") {
			return text
		}
		_, text, _ = strings.Cut(text, "\n")
	}
}

// ParseJSON checks the object that the text begins with, and returns what follows it apart from wrapper lines.
func ParseJSON(text string) (document Document, rest string, err error) {
	end, err := EndOfJSON(text)
	if err != nil {
		return nil, "", err
	}
	valid := make(chan bool)
	go func() { valid <- gjson.Valid(text[:end]) }()
	document = Document{}
	for key, value := range gjson.Parse(text[:end]).ForEach {
		document[key.Str] = value
	}
	if !<-valid {
		return nil, "", syntaxError(text[:end])
	}
	return document, StripWrapper(text[end:]), nil
}

// EndOfJSON finds where the first object or array ends. It does not recurse, so it can refuse what would overflow a parser's stack.
func EndOfJSON(text string) (int, error) {
	depth := 0
	for i := 0; i < len(text); i++ {
		switch text[i] {
		case '"':
			for i++; i < len(text) && text[i] != '"'; i++ {
				if text[i] == '\\' {
					i++
				}
			}
		case '{', '[':
			if depth++; depth > MaxJSONDepth {
				return 0, ErrTooDeep
			}
		case '}', ']':
			if depth--; depth <= 0 {
				return i + 1, nil
			}
		}
	}
	return 0, errors.New("its JSON ends too early: the file is truncated")
}

// syntaxError gives the place but none of the text, which may be a secret.
func syntaxError(text string) error {
	syntax, ok := errors.AsType[*json.SyntaxError](json.Unmarshal([]byte(text), &struct{}{}))
	if !ok {
		return errors.New("it is not valid JSON")
	}
	before := text[:min(int(syntax.Offset), len(text))]
	return fmt.Errorf("it is not valid JSON at line %d, column %d", 1+strings.Count(before, "\n"), len(before)-1-strings.LastIndexByte(before, '\n'))
}

// FromJSON converts a JSON value.
func FromJSON(from gjson.Result) Value { return FromJSONWithRoom(from, 0) }

// FromJSONWithRoom leaves room for this many members, which spares a large object from growing step by step.
func FromJSONWithRoom(from gjson.Result, room int) Value {
	switch from.Type {
	case gjson.Null:
		return Value{}
	case gjson.String:
		return Value{Kind: Scalar, Text: from.Str}
	case gjson.JSON:
	default:
		return Value{Kind: Scalar, Text: from.Raw}
	}
	value := Value{Kind: List, Items: make([]Value, 0, room)}
	if from.IsObject() {
		value.Kind = Object
	}
	for key, member := range from.ForEach {
		item := FromJSON(member)
		item.Name = key.Str
		value.Items = append(value.Items, item)
	}
	return value
}
