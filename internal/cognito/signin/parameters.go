package signin

import (
	"net/url"
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
)

// kept lists the parameters that are read. No code, token or login hint is among them, so none can be shown.
var kept = []string{
	ClientID, RedirectURI, LogoutURI, OIDCLogoutURI, Scope, ResponseType, Provider, "idp_identifier", "code_challenge",
	"code_challenge_method", "resource", "prompt", "error", "error_description",
}

// JSONState is all that is kept of a state, and only if it begins so.
const JSONState = `{"`

// read is more lenient than url.ParseQuery, since a parameter may hold a URL that is not encoded.
func (r *Request) read(query value.Shape) (count int) {
	for hasMore := true; hasMore; {
		var pair value.Shape
		if pair, query, hasMore = query.Cut("&"); len(pair) == 0 {
			continue
		}
		count++
		key, text, _ := pair.Cut("=")
		switch name, parameter := key.String(), Decoded(text); {
		case name == "state" && strings.HasPrefix(parameter.Shape().Prefix(), JSONState):
			r.Parameters[name] = value.NewString(JSONState)
		case r.Parameters[name] == nil && slices.Contains(kept, name):
			r.Parameters[name] = parameter
		}
	}
	return count
}

// Decoded undoes the encoding of a parameter in its known parts.
func Decoded(text value.Shape) *value.Value {
	text = slices.Clone(text)
	for i, piece := range text {
		if plain, err := url.QueryUnescape(piece.Text); err == nil {
			text[i].Text = plain
		}
	}
	return text.Value()
}

// Get returns a parameter that is wholly known. An empty one counts as missing.
func (r *Request) Get(name string) (text string, isKnown bool) {
	text = r.Parameters[name].Text()
	return text, text != ""
}

// Has reports a parameter that is there, even if it has holes.
func (r *Request) Has(name string) bool { return !r.Parameters[name].IsEmpty() }

// Lacks reports a parameter that is certainly not sent.
func (r *Request) Lacks(name string) bool { return !r.Has(name) && !r.IsOpen }

// Words splits a parameter at its spaces. It leaves out each word that a hole may be a part of.
func (r *Request) Words(name string) (words []string) {
	shape := r.Parameters[name].Shape()
	for i, piece := range shape {
		own := strings.Split(piece.Text, " ")
		if i < len(shape)-1 {
			own = own[:len(own)-1]
		}
		if i > 0 {
			own = own[min(1, len(own)):]
		}
		words = append(words, strings.Fields(strings.Join(own, " "))...)
	}
	return words
}
