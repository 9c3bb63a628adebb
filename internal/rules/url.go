package rules

import (
	"regexp"
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/appclient"
)

var loopbackHosts = []string{"localhost", "127.0.0.1", "[::1]"}

// redirectURL is a URL of which perhaps only the beginning is known.
// net/url cannot read half a URL, and refuses some that Cognito stores.
type redirectURL struct {
	text  string
	whole bool
	// scheme is "" when there is none, or none yet; rest follows its colon.
	scheme, rest string
}

func (p *pass) eachURL(argument appclient.Argument) func(func(redirectURL, place) bool) {
	return func(yield func(redirectURL, place) bool) {
		for _, element := range stringsIn(p.Slot(argument)) {
			url := redirectURL{text: appclient.Prefix(element), whole: element.IsKnown()}
			if i := strings.IndexAny(url.text, ":/?#"); i > 0 && url.text[i] == ':' {
				url.scheme, url.rest = url.text[:i], url.text[i+1:]
			}
			if !yield(url, atElement(argument, element)) {
				return
			}
		}
	}
}

func (u redirectURL) isRelative() bool {
	return u.scheme == "" && (u.whole || strings.ContainsAny(u.text, ":/?#"))
}

var (
	validScheme = regexp.MustCompile(`^[A-Za-z][A-Za-z0-9+.-]*$`)
	barePort    = regexp.MustCompile(`^\d+(/|$)`)
)

// hasOddScheme finds "my_app://" and "localhost:3000".
func (u redirectURL) hasOddScheme() bool {
	return u.scheme != "" && u.scheme != "https" && (!validScheme.MatchString(u.scheme) || barePort.MatchString(u.rest))
}

// host returns the host in lower case, or as much of it as is known.
func (u redirectURL) host() (host string, whole bool) {
	host, hasAuthority := strings.CutPrefix(u.rest, "//")
	if !hasAuthority {
		return "", false
	}
	whole = u.whole
	if end := strings.IndexAny(host, "/?#"); end >= 0 {
		host, whole = host[:end], true
	}
	host = strings.ToLower(host[strings.LastIndexByte(host, '@')+1:])
	if colon := strings.LastIndexByte(host, ':'); colon >= 0 && (host[0] != '[' || strings.HasSuffix(host[:colon], "]")) {
		return host[:colon], true
	}
	return host, whole
}

func (u redirectURL) isLoopback() bool {
	host, whole := u.host()
	return whole && slices.Contains(loopbackHosts, host)
}

// isRemote reports a host that is certainly not a loopback one.
func (u redirectURL) isRemote() bool {
	host, whole := u.host()
	return !slices.ContainsFunc(loopbackHosts, func(loopback string) bool {
		return loopback == host || !whole && strings.HasPrefix(loopback, host)
	})
}
