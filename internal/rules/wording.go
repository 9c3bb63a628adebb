package rules

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/agext/levenshtein"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/appclient"
)

const longestQuote = 120

// quote shows a value as it would be written, cut short if it is long.
func quote(value string) string {
	if runes := []rune(value); len(runes) > longestQuote {
		value = string(runes[:longestQuote]) + "..."
	}
	return strconv.Quote(value)
}

// show quotes a string of which perhaps only the beginning is known.
func show(value appclient.String) string {
	if value.IsUnknown() {
		return quote(appclient.Prefix(value) + "${...}")
	}
	return quote(appclient.Prefix(value))
}

// holds begins a message: `name = "x"` for a string, `callback_urls has "x"` for a set.
func (p *pass) holds(at place) string {
	if _, isSet := p.Slot(at.argument).(*appclient.Set); isSet {
		return fmt.Sprintf("%s has %s", at.argument, show(at.element))
	}
	return fmt.Sprintf("%s = %s", at.argument, show(at.element))
}

// list writes `"a", "b" or "c"`.
func list(values []string, conjunction string) string {
	quoted := make([]string, len(values))
	for i, value := range values {
		quoted[i] = quote(value)
	}
	return join(quoted, conjunction)
}

func join[S ~string](words []S, conjunction string) string {
	var text strings.Builder
	for i, word := range words {
		switch {
		case i == 0:
		case i == len(words)-1:
			text.WriteString(" " + conjunction + " ")
		default:
			text.WriteString(", ")
		}
		text.WriteString(string(word))
	}
	return text.String()
}

// nearest finds the candidate that the value is most likely a slip for. Of equals it takes the least, for stable output.
func nearest(value string, candidates []string) (string, bool) {
	best, bestDistance := "", min(2, len(value)/4)+1
	for _, candidate := range candidates {
		if max(len(value)-len(candidate), len(candidate)-len(value)) > bestDistance {
			continue
		}
		distance := levenshtein.Distance(strings.ToLower(value), strings.ToLower(candidate), nil)
		if distance < bestDistance || distance == bestDistance && candidate < best {
			best, bestDistance = candidate, distance
		}
	}
	return best, best != ""
}

// suggest gives the nearest candidate as a question, or else the general advice.
func suggest(value string, candidates []string, otherwise string) string {
	if near, ok := nearest(value, candidates); ok {
		return fmt.Sprintf("Did you mean %s?", quote(near))
	}
	return otherwise
}
