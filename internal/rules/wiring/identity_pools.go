package wiring

import (
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/appclient"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/view"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis/phrase"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/pattern"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/cite"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/topic"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/weburl"
)

const endpointPrefix = "cognito-idp."

var endpointForm = pattern.Lazy(`^cognito-idp\.([a-z0-9-]+)\.[a-z0-9.-]+/([a-z0-9-]+)_[0-9A-Za-z]+$`)

var identityPoolProviderName = &analysis.Rule{
	ID:       "identity-pool-provider-name",
	Severity: analysis.Error,
	Scope:    analysis.OnResource,
	Topic:    topic.Identity,
	Evidence: analysis.Observed,
	Sources: cite.All(cite.CognitoPreflight("identity-pool-provider-name-format"), cite.Issue("aws/aws-cdk", 11054),
		cite.Issue("amazon-archives/amazon-cognito-identity-js", 153)),
	Title: "An identity pool's provider_name is not a user pool's endpoint",
	Why: "It must have the form `cognito-idp.REGION.amazonaws.com/POOL`. A pool's ID, ARN or URL is refused. " +
		"Any other form, another region than the pool's, or a missing name gets a warning.",
	Fix: "Refer to the user pool's `endpoint` attribute.",
	On:  []*graph.Kind{kinds.IdentityPool},
	Check: func(p *analysis.Pass) {
		for _, provider := range p.Resource.All(kinds.IdentityProviders) {
			if field := provider.Get(kinds.IdentityProviderName); !field.Value.IsEmpty() {
				checkProviderName(p, field)
			} else {
				p.Reportf(analysis.Naming(field).Uncertain(),
					"The provider has no provider_name, so no user pool's token matches it, "+
						"and AWS refuses it or gives out no credentials. %s", p.Advice())
			}
		}
	},
}

func checkProviderName(p *analysis.Pass, field graph.Field) {
	const refused = "%s, which is no user pool's endpoint, so AWS refuses it. %s"
	at, text, advice := analysis.Quoting(field), field.Value.Shape().Prefix(), p.Advice()
	from, _ := takesOtherAttribute(field, kinds.PoolEndpoint)
	parts := endpointForm().FindStringSubmatch(field.Value.Text())
	switch {
	case from != nil:
		p.Reportf(at, refused, phrase.Holds(at.Field), advice).OfferRetarget(from, kinds.PoolEndpoint)
	case strings.Contains(text, "://"), strings.HasPrefix(text, "arn:"), graph.RegionIn(field.Value) != "":
		p.Reportf(at, refused, phrase.Holds(at.Field), advice).RelateTo(field.Follow())
	case field.Value.IsScalar() && parts == nil && !weburl.IsEmulated(text):
		p.Reportf(at.UncertainIf(strings.ContainsAny(text, "./")), refused, phrase.Holds(at.Field), advice)
	case lacksPoolID(field, text):
		p.Reportf(at.Uncertain(), refused, phrase.Holds(at.Field), advice).RelateTo(field.Follow())
	default:
		named, own := endpointRegion(text), poolRegion(field)
		if named != "" && own != "" && named != own && !hasReplicaIn(field, named) {
			p.Reportf(at.Uncertain(), "%s, but the pool is in %s, so no token of it ever matches. %s", phrase.Holds(at.Field),
				own, advice).
				RelateTo(field.Follow())
		}
	}
}

// endpointRegion reads the region from the known beginning of a pool's endpoint, or is "".
func endpointRegion(text string) string {
	rest, isEndpoint := strings.CutPrefix(text, endpointPrefix)
	region, _, isWhole := strings.Cut(rest, ".")
	if !isEndpoint || !isWhole {
		return ""
	}
	return region
}

// poolRegion is the region of the pool whose ID is a part of the value, or "".
func poolRegion(field graph.Field) string {
	link := field.FollowTo(kinds.Pool)
	switch {
	case link.IsGuessed || field.Value.IsSensitive():
		return ""
	case link.To != nil:
		return link.To.Region()
	}
	return appclient.RegionOf(link.Key)
}

var onRoleAttachments = []*graph.Kind{kinds.RoleAttachment}

var roleMappingProvider = &analysis.Rule{
	ID:       "role-mapping-provider",
	Severity: analysis.Error,
	Scope:    analysis.OnResource,
	Topic:    topic.Identity,
	Evidence: analysis.Observed,
	Sources:  cite.All(cite.CognitoPreflight("role-mappings-key-format"), cite.Issue("aws/aws-cdk", 22951)),
	Title:    "A role mapping is not for a provider of its identity pool",
	Why: "For a user pool the key is `ENDPOINT:CLIENT`, with no scheme, and the identity pool must list that client. " +
		"A client that it does not list gets a warning, since another configuration may add it.",
	Fix: "Write the user pool's `endpoint`, a colon, and the client's `id`.",
	On:  onRoleAttachments,
	Check: func(p *analysis.Pass) {
		identityPool := p.Resource.Get(kinds.AttachmentIdentityPool).Follow()
		for _, field := range p.Resource.All(kinds.RoleMappingProvider) {
			at, client := analysis.Quoting(field), view.MappedClient(field)
			switch {
			case isMalformedMappingKey(field, identityPool.To):
				p.Reportf(at, "%s, which names no provider of an identity pool, so AWS refuses it. %s", phrase.Holds(at.Field),
					p.Advice())
			case hasOtherSeparator(field):
				p.Reportf(at.Uncertain(), "%s, with no colon before the client's ID, so AWS refuses it. %s", phrase.Holds(at.Field),
					p.Advice())
			case client.To != nil && !client.IsGuessed && lacksClient(identityPool, client):
				p.Reportf(at.Uncertain(), "The mapping is for %s, which the identity pool does not list, so AWS refuses it. "+
					"Map a client that is listed. Listing this one lets its users get AWS credentials.", client.To.Address).
					Relate(identityPool.To.Get(kinds.IdentityProviders), "the identity pool")
			}
		}
	},
}

func isMalformedMappingKey(field graph.Field, identityPool *graph.Resource) bool {
	shape := field.Value.Shape()
	from, _ := field.Source()
	hasColon := strings.Contains(weburl.Of(field.Value).KnownText(), ":")
	isEndpointAlone := strings.HasPrefix(shape.Prefix(), endpointPrefix) && !hasColon && !mayHoldClient(field)
	switch {
	case strings.Contains(shape.Prefix(), "://"), isEndpointAlone:
		return true
	case from != nil && (from.Kind == kinds.Pool || from.Kind == kinds.Client):
		return true
	case !field.Value.IsScalar() || strings.ContainsAny(field.Value.Text(), ".:"):
		// A pool's ID before the colon, where its endpoint belongs.
		startsWithPool := len(shape) > 1 && shape[0].Attribute == graph.AttrID && field.FollowTo(kinds.Pool).To != nil
		return startsWithPool && field.Resource.Graph().Filling(shape[0]) == field.FollowTo(kinds.Pool).To
	case identityPool == nil:
		return true
	}
	// A bare word can only be the name of a developer provider.
	developer := identityPool.Get(kinds.IdentityDeveloperProvider).Value
	return developer.IsNull() || !developer.Shape().MayBe(field.Value.Text())
}

// hasOtherSeparator reports a key that ends in a client's ID after text that is no colon.
func hasOtherSeparator(key graph.Field) bool {
	shape := key.Value.Shape()
	if len(shape) < 2 {
		return false
	}
	before, last := shape[len(shape)-2], key.Resource.Graph().Filling(shape[len(shape)-1])
	return last != nil && last.Kind == kinds.Client && !before.IsHole() && !strings.HasSuffix(before.Text, ":")
}

// mayHoldClient reports a string whose last hole may bring the colon and the client's ID.
func mayHoldClient(field graph.Field) bool {
	shape := field.Value.Shape()
	last := shape[len(shape)-1]
	resource := field.Resource.Graph().Filling(last)
	return field.Value.IsUnknown() && (resource == nil || resource.Kind != kinds.Pool)
}

// lacksClient reports an identity pool whose providers are all known, and all for other clients.
func lacksClient(identityPool, client graph.Link) bool {
	if identityPool.To == nil || identityPool.IsGuessed ||
		identityPool.To.Get(kinds.IdentityProviders).Value.IsUnknown() {
		return false
	}
	mayBeIt := func(listed graph.Field) bool { return !listed.Follow().Differs(client) }
	return !slices.ContainsFunc(identityPool.To.All(kinds.IdentityProviderClient), mayBeIt)
}

var roleMappingRules = &analysis.Rule{
	ID:       "role-mapping-rules",
	Severity: analysis.Error,
	Scope:    analysis.OnResource,
	Topic:    topic.Identity,
	Evidence: analysis.Documented,
	Sources: cite.All(cite.RepositoryFile("the checks in hashicorp/aws", cite.AWSProvider,
		"main/internal/service/cognitoidentity/validate.go")),
	Title: "A role mapping's type does not fit its other arguments",
	Why: "`hashicorp/aws` checks these only during the apply. Every mapping needs `ambiguous_role_resolution`. " +
		"One of type `Rules` needs a `mapping_rule`, and one of type `Token` may have none.",
	Fix: "Add or remove what the type asks for. \"Deny\" is the resolution that gives no role by default.",
	On:  onRoleAttachments,
	Check: func(p *analysis.Pass) {
		for _, mapping := range p.Resource.All(kinds.RoleMapping) {
			kind, resolution := mapping.Get(kinds.RoleMappingType), mapping.Get(kinds.RoleMappingResolution)
			rules := mapping.Get(kinds.RoleMappingRules)
			if resolution.Value.IsEmpty() {
				p.Reportf(analysis.Naming(resolution), "The mapping lacks ambiguous_role_resolution, so hashicorp/aws refuses it. "+
					"With \"Deny\", a user who matches no role gets none. With \"AuthenticatedRole\", they get the default one.").
					Offer("Give no role to a user who matches none.", analysis.SetTo(resolution, phrase.Quote("Deny")))
			}
			switch {
			case kind.Value.Is("Rules") && rules.Value.IsEmpty():
				p.Reportf(analysis.Naming(kind),
					"The mapping is of type \"Rules\" and has no mapping_rule, so hashicorp/aws refuses it. "+
						"Add a rule, or use \"Token\" to take the role from the user's groups.")
			case kind.Value.Is("Token") && len(rules.Each()) > 0:
				p.Reportf(analysis.Naming(kind),
					"The mapping is of type \"Token\" and has a mapping_rule, so hashicorp/aws refuses it. "+
						"Use \"Rules\" to apply the rules, or remove them to take the role from the user's groups.")
			}
		}
	},
}
