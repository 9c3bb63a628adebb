// Package weburl reads URLs of which only some parts may be known.
package weburl

import (
	"slices"
	"strings"
	"unicode"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/address"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/pattern"
)

// LoopbackHosts are the hosts for which Cognito takes plain http.
var LoopbackHosts = []string{"localhost", "127.0.0.1", "[::1]"}

// publicHosts lists, by resource type, the attributes that are always a host name other than a loopback one.
var publicHosts = map[string][]string{
	"aws_s3_bucket":                       {"website_endpoint", "bucket_domain_name", "bucket_regional_domain_name"},
	"aws_s3_bucket_website_configuration": {"website_endpoint"},
	"aws_cloudfront_distribution":         {"domain_name"},
	"aws_lb":                              {"dns_name"},
	"aws_alb":                             {"dns_name"},
	"aws_elb":                             {"dns_name"},
	"aws_instance":                        {"public_dns", "public_ip"},
	"aws_eip":                             {"public_dns", "public_ip"},
	"aws_route53_record":                  {"fqdn"},
	"aws_amplify_app":                     {"default_domain"},
	"aws_apprunner_service":               {"service_url"},
	"aws_elastic_beanstalk_environment":   {"cname"},
}

// IsPublicHost reports a hole that is always filled with such a name.
func IsPublicHost(piece value.Piece) bool {
	return slices.Contains(publicHosts[address.Type(piece.Address)], piece.Attribute)
}

// URL is a URL of which perhaps only parts are known.
// net/url cannot read half a URL, and refuses some that Cognito stores.
type URL struct {
	// Text is the known beginning, and Tail the pieces from the first hole on.
	Text    string
	Tail    value.Shape
	IsWhole bool
	// Scheme is "" when there is none, or none yet. Rest is the text after its colon.
	Scheme, Rest string
}

// Parse takes a whole URL, or its beginning.
func Parse(text string, isWhole bool) URL {
	url := URL{Text: text, IsWhole: isWhole}
	if i := strings.IndexAny(text, ":/?#"); i > 0 && text[i] == ':' {
		url.Scheme, url.Rest = text[:i], text[i+1:]
	}
	return url
}

// Of reads a string that may have holes.
func Of(v *value.Value) URL {
	shape := v.Shape()
	url := Parse(shape.Prefix(), !v.IsUnknown())
	if firstHole := slices.IndexFunc(shape, value.Piece.IsHole); firstHole >= 0 {
		url.Tail = shape[firstHole:]
	}
	return url
}

// KnownText is all the text of the URL, without its holes.
func (u URL) KnownText() string {
	text := u.Text
	for _, piece := range u.Tail {
		text += piece.Text
	}
	return text
}

// IsRelative reports a URL that certainly has no scheme.
func (u URL) IsRelative() bool {
	beginsWithHost := u.Text == "" && len(u.Tail) > 0 && IsPublicHost(u.Tail[0])
	return beginsWithHost || (u.Scheme == "" && (u.IsWhole || strings.ContainsAny(u.Text, ":/?#")))
}

var (
	validScheme = pattern.Lazy(`^[A-Za-z][A-Za-z0-9+.-]*$`)
	barePort    = pattern.Lazy(`^\d+(/|$)`)
)

// HasOddScheme finds "my_app://" and "localhost:3000".
func (u URL) HasOddScheme() bool {
	if u.Scheme == "" || u.IsWeb() {
		return false
	}
	return !validScheme().MatchString(u.Scheme) || barePort().MatchString(u.Rest)
}

// BeginsWithSecureEndpoint reports an attribute that AWS always gives as an https URL.
func (u URL) BeginsWithSecureEndpoint() bool {
	endpoints := []string{"invoke_url", "api_endpoint", "function_url"}
	return u.Text == "" && len(u.Tail) > 0 && slices.Contains(endpoints, u.Tail[0].Attribute)
}

// IsWeb reports the schemes http and https.
func (u URL) IsWeb() bool { return u.Scheme == "https" || u.Scheme == "http" }

// Host returns the host as it is written, or as much of its beginning as is known.
func (u URL) Host() (host string, isWhole bool) {
	host, hasAuthority := strings.CutPrefix(u.Rest, "//")
	if !hasAuthority {
		return "", false
	}
	isWhole = u.IsWhole
	if end := strings.IndexAny(host, "/?#"); end >= 0 {
		host, isWhole = host[:end], true
	}
	host = host[strings.LastIndexByte(host, '@')+1:]
	colon := strings.LastIndexByte(host, ':')
	if hasPort := colon >= 0 && (host[0] != '[' || strings.HasSuffix(host[:colon], "]")); hasPort {
		return host[:colon], true
	}
	return host, isWhole
}

// HostTail lists the pieces of the host from its first hole on. It is empty if the host is known.
func (u URL) HostTail() (pieces value.Shape) {
	if _, isWhole := u.Host(); isWhole || !strings.HasPrefix(u.Rest, "//") {
		return nil
	}
	for _, piece := range u.Tail {
		if end := strings.IndexAny(piece.Text, ":/?#"); end == 0 {
			return pieces
		} else if end > 0 {
			return append(pieces, value.Piece{Text: piece.Text[:end]})
		}
		pieces = append(pieces, piece)
	}
	return pieces
}

// IsLoopback reports a host that certainly is a loopback one.
func (u URL) IsLoopback() bool {
	host, isWhole := u.Host()
	return isWhole && slices.Contains(LoopbackHosts, strings.ToLower(host))
}

var loopbackWithPort = pattern.Lazy(`^(https?://(?:localhost|127\.0\.0\.1|\[::1\])):\d+([/?#]|$)`)

// WithoutLoopbackPort drops the port of a loopback host, for which Cognito takes any port at sign-in.
func WithoutLoopbackPort(url value.Shape) value.Shape {
	if url.Prefix() == "" {
		return url
	}
	return append(value.Shape{{Text: loopbackWithPort().ReplaceAllString(url.Prefix(), "$1$2")}}, url[1:]...)
}

// IsRemote reports a host that is certainly not a loopback one.
func (u URL) IsRemote() bool {
	host, isWhole := u.Host()
	host = strings.ToLower(host)
	// No loopback host has a dot and then a letter, as ".example.com" has.
	isPublic := func(piece value.Piece) bool {
		_, afterDot, _ := strings.Cut(piece.Text, ".")
		return IsPublicHost(piece) || strings.ContainsFunc(afterDot, unicode.IsLetter)
	}
	return slices.ContainsFunc(u.HostTail(), isPublic) || !slices.ContainsFunc(LoopbackHosts, func(loopback string) bool {
		return loopback == host || (!isWhole && strings.HasPrefix(loopback, host))
	})
}

// IsBucketWebsite reports a bucket's website endpoint.
func (u URL) IsBucketWebsite() bool {
	isEndpoint := func(piece value.Piece) bool { return piece.Attribute == "website_endpoint" }
	return strings.Contains(u.KnownText(), ".s3-website") || slices.ContainsFunc(u.HostTail(), isEndpoint)
}

// MayEndWith is false only if what is known of the URL rules the path out.
func (u URL) MayEndWith(path string) bool {
	switch last := len(u.Tail) - 1; {
	case u.IsWhole:
		return strings.HasSuffix(u.Text, path)
	case last < 0:
		return true
	case u.Tail[last].IsHole():
		return !IsPublicHost(u.Tail[last])
	default:
		return strings.HasSuffix(u.Tail[last].Text, path) || strings.HasSuffix(path, u.Tail[last].Text)
	}
}

// IsEmulated reports a host that only an emulator has. What it takes is not for these rules to say.
func IsEmulated(text string) bool {
	return slices.ContainsFunc([]string{"localhost", "localstack", "127.0.0.1", ":4566"}, func(sign string) bool {
		return strings.Contains(text, sign)
	})
}

// BeginsWithPageOrigin reports a URL that code builds on the origin of its own page, or of the request for that.
func BeginsWithPageOrigin(url value.Shape) bool {
	return len(url) > 0 && (strings.HasSuffix(url[0].Reference(), "location.origin") || url[0].Reference() == "request.origin")
}
