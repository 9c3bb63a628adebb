// Package signin reads the URLs of Cognito's sign-in pages, as people paste them and as Terraform and code build
// them. It never requests one.
package signin

import (
	"errors"
	"html"
	"net/url"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/pattern"
)

// Page is what a URL is for.
type Page uint8

// The pages.
const (
	// SignIn is /oauth2/authorize, /login or /signup, which take the same parameters.
	SignIn Page = iota
	SignOut
	// Failure is Cognito's own error page, or a callback that carries an error.
	Failure
)

var pages = map[string]Page{
	"/oauth2/authorize": SignIn, "/authorize": SignIn, "/login": SignIn, "/signup": SignIn,
	"/logout": SignOut, "/error": Failure,
}

// The parameters that rules ask for by name.
const (
	ClientID     = "client_id"
	RedirectURI  = "redirect_uri"
	LogoutURI    = "logout_uri"
	Scope        = "scope"
	ResponseType = "response_type"
	Provider     = "identity_provider"
	// OIDCLogoutURI is the name that OpenID Connect has for LogoutURI. Cognito does not read it.
	OIDCLogoutURI = "post_logout_redirect_uri"
)

// Request is a URL that an application sends, or that Cognito answers with.
type Request struct {
	Page Page
	// Host is "" for a callback, whose host is the application's.
	Host string
	// IsOnIssuer holds when it goes to the issuer of the pool's tokens, and not to the pool's domain.
	IsOnIssuer bool
	// IsCut holds when the URL ends after its first parameter, as one does that a shell has cut at "&".
	IsCut bool
	// IsOpen holds when a program may add to it, so that what it does not have is unknown.
	IsOpen bool
	// Name is that of the sign_in block which declares the request, or "".
	Name string

	// Parameters holds those that rules read, decoded once. A value may have holes.
	Parameters map[string]*value.Value
}

// ErrUnrecognized quotes nothing, since what was pasted may hold a code or a token.
var ErrUnrecognized = errors.New("that is not a sign-in URL. In the browser's developer tools, open Network, turn on " +
	"\"Preserve log\", and sign in again. Copy the URL of the request to /oauth2/authorize, /login, /signup or /logout, " +
	"and put it in single quotes. The URL of Cognito's /error page, or a callback with error=, tells less but will do")

// escapes undoes what HTML, JSON and shells do to a URL.
var escapes = strings.NewReplacer(`\u0026`, "&", `\u003d`, "=", `\&`, "&", `\?`, "?", `\=`, "=", `\/`, "/")

var (
	// lineBreak takes the indentation, and any backslash of a shell or quote mark of a mail, with it.
	lineBreak = pattern.Lazy(`[ \t]*\\?\r?\n[\s>]*|\r`)
	// entity needs its semicolon. Without it "&copy=1" would be read as a copyright sign.
	entity = pattern.Lazy(`&(amp;)*(amp|#\d+|#[xX][0-9a-fA-F]+);`)
	// spacedAmpersand is what is left of a wrapped URL whose lines were joined.
	spacedAmpersand = pattern.Lazy(`[ \t]*([&?])[ \t]+|[ \t]+(&)`)
)

// unwrap undoes what happens to a URL on its way through mails, pages, JSON and shells.
func unwrap(pasted string) string {
	text := unescape(lineBreak().ReplaceAllString(strings.Trim(pasted, " \t\r\n\"'`<>“”‘’"), ""))
	return spacedAmpersand().ReplaceAllString(text, "$1$2")
}

func unescape(text string) string {
	return entity().ReplaceAllStringFunc(escapes.Replace(text), func(escaped string) string {
		return html.UnescapeString("&" + entity().FindStringSubmatch(escaped)[2] + ";")
	})
}

// LongestURL is the most bytes that Parse takes.
const LongestURL = 64 << 10

// isIssuer reports the host of Cognito's API, which is also the issuer of its tokens.
func isIssuer(host string) bool {
	return strings.HasPrefix(strings.TrimPrefix(host, "issuer-"), "cognito-idp.") && strings.Contains(host, ".amazonaws.")
}

// Parse takes a URL with or without quotes around it.
func Parse(pasted string) (*Request, error) {
	text, fragment, _ := strings.Cut(unwrap(pasted), "#")
	address, query, _ := strings.Cut(text, "?")
	if !strings.Contains(address, ":/") {
		address = "https://" + address
	}
	parsed, err := url.Parse(address)
	if err != nil || len(pasted) > LongestURL {
		return nil, ErrUnrecognized
	}
	r := &Request{Host: strings.ToLower(parsed.Hostname()), Parameters: map[string]*value.Value{}}
	count := r.read(value.NewString(query).Shape())
	path := strings.TrimSuffix(parsed.Path, "/")
	if r.IsOnIssuer = isIssuer(r.Host); r.IsOnIssuer {
		// The issuer ends in the pool's ID.
		if pool, page, _ := strings.Cut(strings.TrimPrefix(path, "/"), "/"); strings.Contains(pool, "_") {
			path = "/" + strings.TrimPrefix(page, "/")
		}
	}
	page, isCognitos := pages[path]
	if !isCognitos {
		// The implicit grant answers in the fragment.
		r.read(value.NewString(fragment).Shape())
	}
	switch {
	case r.Has("error") && !r.Has(ResponseType) && page != Failure:
		r.Page, r.Host = Failure, ""
	case isCognitos && page == SignIn && !r.Has(ResponseType) && (r.Has(OIDCLogoutURI) || r.Has(LogoutURI)):
		// That is where a sign-out lands that Cognito has not understood.
		r.Page = SignOut
	case isCognitos && r.Host != "":
		r.Page, r.IsCut = page, page != Failure && count == 1
	default:
		return nil, ErrUnrecognized
	}
	return r, nil
}

// OfTemplate reads a URL that a program builds. It is nil unless that goes to a page for signing in or out.
func OfTemplate(template *value.Value) *Request {
	address, query, hasQuery := template.Shape().Cut("?")
	path := strings.TrimSuffix(address.Suffix(), "/")
	path = path[max(0, strings.LastIndexByte(path, '/')):]
	page, isCognitos := pages[path]
	if !hasQuery || !isCognitos || page == Failure {
		return nil
	}
	r := &Request{Page: page, IsOpen: true, Parameters: map[string]*value.Value{}}
	query, _, _ = query.Cut("#")
	for i, piece := range query {
		query[i].Text = unescape(piece.Text)
	}
	r.read(query)
	for name, parameter := range r.Parameters {
		r.Parameters[name] = parameter.Marked(template.Marks()).WithTrail(template.Trail())
	}
	return r
}

// NamesMetadata reports a client_id that is the URL of a client ID metadata document. That holds the client's settings.
func (r *Request) NamesMetadata() bool {
	return strings.HasPrefix(r.Parameters[ClientID].Shape().Prefix(), "https://")
}
