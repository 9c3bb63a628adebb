package uses

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/interpret"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
)

// otherProviders are words that show a URL to be meant for another provider.
var otherProviders = strings.Fields("google github gitlab okta auth0 azure microsoft entra keycloak discord slack " +
	"spotify twitch facebook apple linkedin")

// generalWords are those in a variable's name that say nothing of whose it is.
var generalWords = strings.Fields("vite next public react vue nuxt expo ng gatsby app web aws auth oauth oauth2 oidc " +
	"openid idp sso login hosted ui user pool client id domain prefix host base url uri endpoint issuer authority region token")

// namesIn is a string's known text, and the names of its holes and of all that those came from.
func namesIn(shape value.Shape) string {
	var text strings.Builder
	for _, piece := range shape {
		if text.WriteString(piece.Text + piece.Reference()); piece.IsHole() {
			for s := range interpret.SymbolOf(piece).Lineage() {
				text.WriteString(" " + s.Path + " " + strings.Join(s.Names, " "))
			}
		}
	}
	return text.String()
}

// isCognitos judges a provider by its URL and by where the client's ID comes from. Where neither tells, it goes by the
// files that lead to the use. The call that has configured the library may be nil.
func isCognitos(url, clientID *value.Value, event interpret.Event, configuredBy *interpret.Call) bool {
	host, _, _ := url.Shape().Cut("?")
	text := strings.ToLower(namesIn(host))
	if strings.Contains(text, "cognito") {
		return true
	}
	hasOwnHost := strings.Contains(strings.TrimPrefix(host.Prefix(), "https://"), "/") || url.IsScalar()
	isOthers := slices.ContainsFunc(otherProviders, func(word string) bool { return strings.Contains(text, word) })
	isCognitosID := kinds.HasCue(namesIn(clientID.Shape()))
	if isOthers || (!isCognitosID && (hasOwnHost || slices.ContainsFunc(slices.Concat(host, clientID.Shape()), namesItsOwner))) {
		return false
	}
	files := filesOf(event)
	if configuredBy != nil {
		files = append(files, configuredBy.At.File)
	}
	return isCognitosID || slices.ContainsFunc(files, MentionsCognito)
}

// MentionsCognito reports a file that has the word in its own name, or in a name, a string or a comment.
func MentionsCognito(file *syntax.File) bool {
	return kinds.HasCue(filepath.Base(file.Path)) || file.Mentions("ognito") || file.Mentions("OGNITO") || file.Says("ognito")
}

// filesOf lists those of an event and of the calls that lead to it.
func filesOf(event interpret.Event) []*syntax.File {
	files := []*syntax.File{event.At.File}
	for context := event.Context; context != nil; context = context.Caller {
		if context.Site != nil && !slices.Contains(files, context.Site.File) {
			files = append(files, context.Site.File)
		}
	}
	return files
}

// namesItsOwner reports an environment variable that is named after another service, such as TRACKER_CLIENT_ID.
func namesItsOwner(piece value.Piece) bool {
	isParticular := func(word string) bool { return !slices.Contains(generalWords, word) }
	return piece.Address == interpret.Environment &&
		slices.ContainsFunc(strings.Split(strings.ToLower(piece.Attribute), "_"), isParticular)
}
