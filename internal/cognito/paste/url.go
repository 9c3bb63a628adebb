package paste

import (
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/signin"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/pattern"
)

var (
	scheme = pattern.Lazy(`https?:\\?/\\?/`)
	// likelyRequest passes over the URLs of a stack trace.
	likelyRequest = pattern.Lazy(`https?:\\?/\\?/[^\s?#]*(?:/(?:authorize|login|signup|logout|error)\b|[?#]\S*error)`)
	anyURL        = pattern.Lazy(`^\W*(?:\w+:/|[\w-]+(?:\.[\w-]+)+(?::\d+)?/)\S*\s*$`)
	// afterURL is where a URL ends in a command, a log, a browser's console or a mail. A space alone does not end it,
	// since it may be wrapped, or have its scopes unencoded.
	afterURL = pattern.Lazy(`\\?["'\x60]|\]\(|\n\s*\n| \d{3}(?:\s|$)|\s+(?:net::|HTTP/|at\s|--?\w+\s|[A-Z][\w -]{0,20}:\s)|` +
		`\n\s*(?:[A-Z][a-z]+[,.!?]?(?:\s|$)|\w+:(?:\s|$))|[.,]\s+[A-Z][a-z]|\)\s`)
	// nextEntry is a line of a log that follows a parameter's value: no value goes on with a bracket, a time or a bare =.
	nextEntry = pattern.Lazy(`=[^&\s]+(\s*\n\s*(?:[\[{]|\w+[=\[]|\d{4}[-/]\d\d[-/]\d\d|\d\d:\d\d:))`)
	// unfinished is an end that no URL has: half an escape, or the start of a state of unencoded JSON.
	unfinished = pattern.Lazy(`(?:%\s*[0-9A-F]?|=\{)\s*$`)
)

// mostURLs keeps the search quick in a paste that is nothing but URLs.
const mostURLs = 10

// findRequest prefers a request to Cognito's answer, since it tells more.
func findRequest(pasted string) (found *signin.Request) {
	if strings.Contains(pasted, `^"`) || strings.Contains(pasted, "^&") {
		// That is how the command prompt of Windows escapes.
		pasted = strings.ReplaceAll(pasted, "^", "")
	}
	// The first URL may have no scheme, or be wrapped anywhere.
	first := []int{len(pasted) - len(strings.TrimLeft(pasted, " \t\r\n\"'`<“‘"))}
	for _, start := range slices.Concat([][]int{first}, scheme().FindAllStringIndex(pasted, 1),
		likelyRequest().FindAllStringIndex(pasted, mostURLs)) {
		isAmongText := start[0] != first[0]
		request, err := signin.Parse(urlAt(pasted[start[0]:], isAmongText))
		switch {
		case err != nil, isAmongText && !isForCognito(request):
		case request.Page != signin.Failure:
			return request
		case found == nil:
			found = request
		}
	}
	return found
}

func urlAt(text string, isAmongText bool) string {
	text = text[:min(len(text), signin.LongestURL+1)]
	if !isAmongText {
		// A URL alone may well end in a dot, and the line break after it means nothing.
		text = strings.TrimSpace(text)
	}
	if entry := nextEntry().FindStringSubmatchIndex(text); entry != nil {
		text = text[:entry[2]]
	}
	if end := afterURL().FindStringIndex(text); end != nil && !unfinished().MatchString(text[:end[0]]) {
		return text[:end[0]]
	}
	if isAmongText {
		return strings.TrimRight(text, ".,) \r\n")
	}
	return text
}

// isForCognito rules out an application's own /login, as in the referer of a request.
func isForCognito(request *signin.Request) bool {
	return strings.HasSuffix(request.Host, ".amazoncognito.com") ||
		slices.ContainsFunc([]string{signin.ClientID, signin.ResponseType, "error"}, request.Has)
}
