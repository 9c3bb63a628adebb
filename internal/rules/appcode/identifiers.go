package appcode

import (
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/pattern"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/cite"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/topic"
)

// identifiers gives what a message calls the ID that each attribute of a use must hold.
var identifiers = []struct {
	attribute *graph.Attribute
	name      string
}{
	{kinds.UseClient, "a client's ID"}, {kinds.UsePool, "a user pool's ID"},
	{kinds.UseIdentityPool, "an identity pool's ID"},
}

var (
	identityPoolID = pattern.Lazy(`^[a-z]{2}(-[a-z]+)+-\d+:[0-9a-f-]{36}$`)
	clientID       = pattern.Lazy(`^[0-9a-z]{25,26}$`)
)

// whatIs says what a value certainly is, in the words of identifiers, or is "".
func whatIs(field graph.Field) string {
	text := field.Value.Text()
	from, taken := field.Source()
	for _, id := range identifiers {
		if from != nil && from.Kind == id.attribute.Target {
			if taken == graph.AttrID || strings.HasSuffix(taken, "pool_id") && from.Kind != kinds.Client ||
				taken == "client_id" {
				return id.name
			}
			if slices.Contains([]string{graph.AttrARN, "name", "endpoint", "client_secret"}, taken) {
				return "the " + taken + " of " + from.Address
			}
		}
	}
	switch {
	case strings.HasPrefix(field.Value.Shape().Prefix(), "arn:"):
		return "an ARN"
	case field.Attribute == kinds.UsePool && strings.HasPrefix(field.Value.Shape().Prefix(), "https://"):
		return "a URL"
	case text != "" && kinds.Pool.FindID(text) == text:
		return identifiers[1].name
	case identityPoolID().MatchString(text):
		return identifiers[2].name
	case clientID().MatchString(text):
		return identifiers[0].name
	}
	return ""
}

// describe names a value that is an ID by where it comes from, since the ID itself tells little.
func describe(field graph.Field) string {
	if field.Value.IsSensitive() {
		return " (" + show(field) + ")"
	}
	return ""
}

var wrongID = &analysis.Rule{
	ID:       "app-wrong-id",
	Severity: analysis.Warning,
	Scope:    scope,
	Topic:    topic.AppWiring,
	Evidence: analysis.Documented,
	Sources:  cite.All(cite.APIModel),
	Title:    "The code has one kind of ID where another belongs",
	Why: "A client's ID, a user pool's ID and an identity pool's ID look different, and none stands in for " +
		"another. An issuer is the pool's URL, not its sign-in domain.",
	Fix: "Give each setting its own ID.",
	Check: onUse(func(p *pass) {
		for _, id := range identifiers {
			p.needs(p.get(id.attribute))
			if at := p.get(id.attribute); whatIs(at) != "" && whatIs(at) != id.name {
				p.reportf(at, graph.Field{}, id.name, "%s needs %s, and gets %s%s. %s", p.Name, id.name, whatIs(at), describe(at),
					p.Advice())
			}
		}
		if name := p.Unset[kinds.UseClient]; name != "" && name == p.Unset[kinds.UsePool] {
			p.reportf(p.get(kinds.UseClient), graph.Field{}, identifiers[0].name,
				"%s takes both its client's ID and its pool's ID from %s. %s", p.Name, name, p.Advice())
		}
		issuer := p.get(kinds.UseIssuer)
		shape := issuer.Value.Shape()
		if strings.Contains(shape.Known(), ".amazoncognito.com") || strings.HasPrefix(shape.Prefix(), "cognito-idp.") ||
			whatIs(issuer) != "" {
			p.reportf(issuer, graph.Field{}, "issuer", "%s has the issuer %s, which serves no discovery document. Use "+
				"https://cognito-idp.REGION.amazonaws.com/POOL_ID.", p.Name, show(issuer))
		}
	}),
}

var loginsKey = &analysis.Rule{
	ID:       "app-logins-key",
	Severity: analysis.Warning,
	Scope:    scope,
	Topic:    topic.AppWiring,
	Evidence: analysis.Documented,
	Sources: cite.All(cite.Guide("identity pools and user pools",
		"amazon-cognito-integrating-user-pools-with-identity-pools")),
	Title: "A key of the logins map is not a user pool's endpoint",
	Why: "For a user pool the key is cognito-idp.REGION.amazonaws.com/POOL_ID, with no scheme and the ID of the " +
		"user pool.",
	Fix: "Write the key as cognito-idp.REGION.amazonaws.com/ and the user pool's ID.",
	Check: onUse(func(p *pass) {
		for _, key := range p.get(kinds.UseLogins).Each() {
			host, id, hasID := key.Value.Shape().Cut(".amazonaws.com/")
			end, fault := key.Instead(id.Value()), ""
			switch isPools := strings.Contains(host.Known(), "cognito-idp"); {
			case isPools && strings.Contains(host.Known(), "://"):
				fault = "has a scheme"
			case hasID && isPools && whatIs(end) != "" && whatIs(end) != identifiers[1].name:
				fault = "ends in " + whatIs(end)
			case hasID && isPools && id != nil && id.IsNamed() && id.Equal(p.get(kinds.UseIdentityPool).Value.Shape()):
				fault = "ends in " + identifiers[2].name
			case whatIs(key) != "" && !strings.Contains(whatIs(key), "endpoint"):
				fault = "is " + whatIs(key)
			default:
				continue
			}
			p.reportf(key, graph.Field{}, fault, "The key of the logins map %s, so the identity pool rejects the token. %s",
				fault, p.Advice())
		}
	}),
}
