package uses

import (
	"cmp"
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/interpret"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/signin"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/pattern"
)

const urlName = "The URL"

// urls finds the hand-written URLs of the sign-in pages. One that is only put into a longer text is judged where it is
// built, and one that is added to, once it is whole.
func (r *reader) urls() (found []*Use) {
	usesIn := map[*interpret.Text][]*Use{}
	isReplaced := map[*Use]bool{}
	for _, text := range r.result.Texts {
		r.unfinished = append(r.unfinished, text.Value)
		var inner []*Use
		for _, part := range text.Parts {
			inner = append(inner, usesIn[part]...)
		}
		for _, u := range urlUses(text) {
			if i := slices.IndexFunc(inner, func(other *Use) bool { return other.describe(false) == u.describe(false) }); i >= 0 {
				usesIn[text], inner = append(usesIn[text], inner[i]), slices.Delete(inner, i, i+1)
			} else {
				usesIn[text], found = append(usesIn[text], u), append(found, u)
			}
		}
		for _, u := range inner {
			isReplaced[u] = isReplaced[u] || usesIn[text] != nil
		}
	}
	return slices.DeleteFunc(found, func(u *Use) bool { return isReplaced[u] })
}

func urlUses(text *interpret.Text) (found []*Use) {
	const mostInOneText = 20
	for i := range mostInOneText {
		u, hasMore := &Use{At: text.At, Name: urlName, NeedsProof: true}, false
		u.Variants = variantsOf(func(c *chooser) Facts {
			whole := c.resolve(text.Value)
			urls := urlsIn(whole.Shape())
			if hasMore = hasMore || i+1 < len(urls); i >= len(urls) {
				return nil
			}
			url := urls[i].Value().WithTrail(whole.Trail())
			facts := factsOfURL(url)
			u.NeedsProof = u.NeedsProof && (facts == nil || !isCognitos(url, facts[kinds.UseClient], text.Event, nil))
			return facts
		})
		if u.Variants != nil {
			found = append(found, u.from(text.Event))
		}
		if !hasMore {
			break
		}
	}
	return found
}

// hole stands for one in a flattened shape.
const hole = "\x00"

var (
	// page finds the end of the address of a sign-in page, or of one that is a hole.
	page = pattern.Lazy(`(/(?:oauth2/authorize|login|signup|logout)/?|\x00)\?`)
	// markupAfter finds where the markup around a URL goes on.
	markupAfter = pattern.Lazy(`[\r\n<]|"[\s>]`)
	joinedOn    = pattern.Lazy(`^["']\s*\+`)
)

// urlsIn finds where each URL of a sign-in page begins and ends in a text, which may be markup or prose.
func urlsIn(shape value.Shape) (urls []value.Shape) {
	var flat strings.Builder
	holes := map[int]value.Piece{}
	for _, piece := range shape {
		if piece.IsHole() {
			holes[flat.Len()] = piece
			flat.WriteString(hole)
		}
		flat.WriteString(strings.ReplaceAll(piece.Text, hole, " "))
	}
	for text, from := flat.String(), 0; ; {
		match := page().FindStringIndex(text[from:])
		if match == nil {
			return urls
		}
		start := from + strings.LastIndexAny(text[from:from+match[0]], " \t\r\n\"'`<>(=") + 1
		from = endOfURL(text, start, from+match[1])
		var parts []*value.Value
		at := start
		for _, known := range strings.Split(text[start:from], hole) {
			if parts, at = append(parts, value.NewString(known)), at+len(known); at < from {
				parts, at = append(parts, value.Shape{holes[at]}.Value()), at+1
			}
		}
		if joinedOn().MatchString(text[from:]) {
			// It is code inside the text, which adds to it.
			parts = append(parts, value.NewUnknown())
		}
		urls = append(urls, value.Concatenate(parts...).Shape())
	}
}

// endOfURL goes by what stands before the URL. One that stands alone or in quotes may have spaces between its scopes.
func endOfURL(text string, start, query int) int {
	rest, length := text[query:], len(text)-query
	switch before := strings.TrimSpace(text[:start]); {
	case before == "":
		if match := markupAfter().FindStringIndex(rest); match != nil {
			length = match[0]
		}
		return query + len(strings.TrimRight(rest[:length], " \t"))
	case strings.ContainsAny(text[start-1:start], "\"'`"):
		return query + strings.IndexAny(rest+"\n", text[start-1:start]+"\n")
	}
	return query + len(strings.TrimRight(rest[:strings.IndexAny(rest+" ", " \t\r\n\"'<>)")], ".,;\\"))
}

// isPlaceholder finds what a template that nothing in view fills has in place of a value.
var isPlaceholder = pattern.Lazy(`^\{\w*\}$|\{\w+\}|%s|\$\w|\$\$`)

// factsOfURL is nil for a URL of no sign-in page. Code may add to it, so what it lacks is unknown.
func factsOfURL(url *value.Value) Facts {
	front, query, _ := url.Shape().Cut("?")
	isAddressUnknown := front.Suffix() == ""
	if isAddressUnknown {
		// The parameters tell the page.
		var path string
		switch {
		case !kinds.HasCue(namesIn(front)):
			return nil
		case strings.Contains(query.Known(), "logout_uri="):
			path = "/logout?"
		case strings.Contains(query.Known(), "response_type="):
			path = "/oauth2/authorize?"
		default:
			return nil
		}
		url = value.Concatenate(front.Value(), value.NewString(path), query.Value()).WithTrail(url.Trail())
	}
	request := signin.OfTemplate(url)
	if request == nil || request.Parameters[signin.ClientID] == nil {
		return nil
	}
	parameters := request.Parameters
	for name, parameter := range parameters {
		if isPlaceholder().MatchString(parameter.Text()) {
			parameters[name] = value.NewUnknown()
		}
	}
	facts := Facts{kinds.UseClient: parameters[signin.ClientID], kinds.UseLogouts: asList(parameters[signin.LogoutURI])}
	if !isAddressUnknown {
		facts.addHost(url)
	}
	if request.Page == signin.SignIn {
		facts[kinds.UseQuery] = value.NewObject(parameters)
		facts[kinds.UseResponseType] = cmp.Or(parameters[signin.ResponseType], value.NewUnknown())
		facts[kinds.UseScopes] = SplitAt(" ")(cmp.Or(parameters[signin.Scope], value.NewUnknown()))
		facts[kinds.UseRedirects] = asList(parameters[signin.RedirectURI])
		facts[kinds.UseProvider] = parameters[signin.Provider]
	} else if !request.Has(signin.LogoutURI) && !request.Has(signin.RedirectURI) {
		facts[kinds.UseLacksLogoutURI] = value.NewBool(request.Has(signin.OIDCLogoutURI))
		facts[kinds.UseLacksLogoutURL] = value.NewBool(!request.Has(signin.OIDCLogoutURI))
	}
	return facts
}
