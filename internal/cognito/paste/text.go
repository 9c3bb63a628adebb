package paste

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/pattern"
)

// Text is a paste as prose. It can be asked what it holds, but never be printed.
type Text struct {
	// words has single spaces, and letters has nothing but lower-case letters and digits.
	words, letters string
}

func newText(plain string) *Text {
	// Terraform draws a margin beside an error, and a URL has + for a space.
	isGap := func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune("│╷╵+", r) }
	return &Text{strings.Join(strings.FieldsFunc(plain, isGap), " "), lettersOf(plain)}
}

func lettersOf(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, text)
}

const (
	// Anything stands for one name or ID in a fragment.
	Anything    = "…"
	longestName = 32
)

// Has looks for a fragment. Letter case, punctuation and line breaks do not count.
func (t *Text) Has(fragment string) bool {
	start, end, _ := strings.Cut(fragment, Anything)
	start, end = lettersOf(start), lettersOf(end)
	_, rest, isFound := strings.Cut(t.letters, start)
	for isFound && start != "" && !strings.Contains(rest[:min(len(rest), longestName+len(end))], end) {
		_, rest, isFound = strings.Cut(rest, start)
	}
	return isFound
}

// Spelling is a fragment that the text has, as it is written there. It holds no letter or digit but the fragment's own.
func (t *Text) Spelling(fragment string) string {
	var parts []string
	for part := range strings.SplitSeq(fragment, Anything) {
		letters := strings.Split(lettersOf(part), "")
		found := regexp.MustCompile(`(?i)` + strings.Join(letters, `[^\pL\pN]{0,8}`)).FindString(t.words)
		parts = append(parts, cmp.Or(found, strings.TrimSpace(part)))
	}
	return strings.Join(parts, " "+Anything+" ")
}

// IsPartOf reports a fragment that a longer one holds, as Has compares them.
func IsPartOf(fragment, longer string) bool {
	fragment, longer = lettersOf(fragment), lettersOf(longer)
	return fragment != longer && strings.Contains(longer, fragment)
}

const mostMatches = 50

// Find lists what the groups of an expression capture, each text once.
func (t *Text) Find(expression *regexp.Regexp) (found []string) {
	for _, match := range expression.FindAllStringSubmatch(t.words, mostMatches) {
		for _, group := range match[1:] {
			if group != "" && !slices.Contains(found, group) {
				found = append(found, group)
			}
		}
	}
	return found
}

var (
	clientID = pattern.Lazy(`\b[Cc]lient:? ([a-z0-9]{25,26})\b`)
	poolID   = pattern.Lazy(`\b([a-z]{2,4}(?:-[a-z]+)+-\d+_[0-9A-Za-z]{9})\b`)
)

// ClientID is the one client that the text names, or "".
func (t *Text) ClientID() string { return only(t.Find(clientID())) }

var host = pattern.Lazy(`https://([a-z0-9][a-z0-9.-]*\.[a-z]{2,})`)

// Hosts lists those of the text's https URLs.
func (t *Text) Hosts() []string { return t.Find(host()) }

// PoolID is the one user pool that the text names, or "".
func (t *Text) PoolID() string { return only(t.Find(poolID())) }

func only(found []string) string {
	if len(found) != 1 {
		return ""
	}
	return found[0]
}
