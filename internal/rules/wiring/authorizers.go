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
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/cite"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/topic"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/weburl"
)

var onHTTPAuthorizers = []*graph.Kind{kinds.HTTPAuthorizer}

func isJWT(authorizer *graph.Resource) bool {
	return authorizer.Get(kinds.HTTPAuthorizerType).Value.Is("JWT")
}

var jwtIssuer = &analysis.Rule{
	ID:       "jwt-issuer",
	Severity: analysis.Error,
	Scope:    analysis.OnResource,
	Topic:    topic.Gateway,
	Evidence: analysis.Observed,
	Sources: cite.All(cite.Preflight("apigatewayv2/pf-apigwv2-jwt-issuer-https"),
		cite.Issue("aws-solutions-library-samples/guidance-for-claude-code-with-amazon-bedrock", 115)),
	Title: "A JWT authorizer's issuer is not the pool's issuer URL",
	Why: "API Gateway fetches `ISSUER/.well-known/openid-configuration` when it creates the authorizer. " +
		"That needs https, and a sign-in domain does not serve it. A token's `iss` must be the same string, " +
		"so a final slash gets a warning. So does another region than the pool's, unless it may be that of a replica.",
	Fix: "Write \"https://\" followed by the user pool's `endpoint` attribute.",
	On:  onHTTPAuthorizers,
	Check: func(p *analysis.Pass) {
		issuer := p.Resource.Get(kinds.JWTIssuer)
		if !isJWT(p.Resource) || weburl.IsEmulated(weburl.Of(issuer.Value).KnownText()) {
			return
		}
		at := analysis.Quoting(issuer)
		if issuer.Value.IsEmpty() {
			p.Reportf(at, "A JWT authorizer with no `jwt_configuration.issuer` is one that API Gateway refuses. %s",
				p.Advice())
		} else if fault, isCertain := issuerFault(issuer); fault == endsInSlash {
			p.Reportf(at.Uncertain(), "%s %s, and the iss claim of the pool's tokens does not. API Gateway then refuses the "+
				"authorizer, or rejects every token. Remove the slash.", phrase.Holds(at.Field), fault).RelateTo(issuer.Follow())
		} else if fault != "" {
			p.Reportf(at.UncertainIf(!isCertain), "%s %s, so API Gateway refuses it. %s", phrase.Holds(at.Field), fault,
				p.Advice()).
				RelateTo(issuer.Follow())
		}
	},
}

const endsInSlash = "ends in a slash"

// issuerFault is "" for an issuer that may be right.
func issuerFault(issuer graph.Field) (fault string, isCertain bool) {
	url := weburl.Of(issuer.Value)
	from, taken := issuer.Source()
	host, isHostKnown := url.Host()
	isOwnHost := isHostKnown && strings.Contains(host, ".") && !strings.Contains(url.Rest, host+":")
	hasPoolAsHost := url.Rest == "//" && len(url.Tail) == 1 && issuer.Follow().To != nil
	switch {
	case from != nil && from.Kind == kinds.Pool && taken != "provider_url", url.IsRelative(), url.Scheme == "arn":
		return "is no https URL", true
	case url.Scheme == "http" && (isOwnHost || hasPoolAsHost):
		return "is no https URL", true
	case strings.Contains(url.KnownText(), ".amazoncognito.com"):
		return "is the sign-in domain, which serves no discovery document", true
	case isCustomDomain(issuer, url):
		return "is the sign-in domain, which serves no discovery document", false
	case url.Text == "https://" && len(url.Tail) == 1 && isPoolIdentifier(issuer, url.Tail[0]):
		return "has no pool's endpoint as its host", true
	case strings.HasPrefix(url.Rest, "//https://"):
		return "has its scheme twice", false
	case strings.Contains(url.KnownText(), "/.well-known/"):
		return "is the URL of a document, not of the issuer", false
	case lacksPoolID(issuer, strings.TrimPrefix(url.Text, "https://")):
		return "does not have a pool's ID after Cognito's host", false
	}
	isCognitos := strings.Contains(url.KnownText(), endpointPrefix) || issuer.Follow().To != nil
	if isCognitos && strings.HasSuffix(issuer.Value.Shape().Suffix(), "/") {
		return endsInSlash, false
	}
	endpoint, isUpdated := strings.CutPrefix(strings.TrimPrefix(url.Text, "https://"), updatedPrefix)
	named, own := endpointRegion(endpoint), poolRegion(issuer)
	// A replica's tokens have the replica's region, unless the pool has the updated issuer.
	mayBeReplica := !isUpdated && (named == issuer.Resource.Region() || hasReplicaIn(issuer, named))
	if named != "" && own != "" && named != own && !mayBeReplica {
		return "names another region than the pool's, " + own, false
	}
	return "", false
}

// hasReplicaIn reports a sign of one, for the pool whose ID is a part of the value.
func hasReplicaIn(field graph.Field, region string) bool {
	return view.PoolAt(field.Resource.Graph(), field.FollowTo(kinds.Pool)).HasPartIn(region)
}

// lacksPoolID reports Cognito's own host, followed by nothing or by something that is certainly no pool's ID.
// start is the known beginning of the field's value, after any scheme.
func lacksPoolID(field graph.Field, start string) bool {
	shape := field.Value.Shape()
	if !strings.HasPrefix(strings.TrimPrefix(start, updatedPrefix), endpointPrefix) || shape[len(shape)-1].Guessed {
		return false
	}
	if !shape[len(shape)-1].IsHole() {
		// Only a path that is known from its start can be judged.
		_, path, endsHost := strings.Cut(shape.Suffix(), ".amazonaws.com")
		_, path, _ = strings.Cut(path, "/")
		return endsHost && !strings.Contains(path, "_")
	}
	last := shape[len(shape)-1]
	from := field.Resource.Graph().Filling(last)
	isOtherPart := last.Attribute == graph.AttrARN || last.Attribute == kinds.PoolEndpoint.Path
	isOtherID := from != nil && (from.Kind == kinds.Client || from.Kind == kinds.IdentityPool) && last.Attribute == graph.AttrID
	return isOtherID || (from != nil && from.Kind == kinds.Pool && isOtherPart)
}

func isPoolIdentifier(field graph.Field, piece value.Piece) bool {
	from := field.Resource.Graph().Filling(piece)
	return from != nil && from.Kind == kinds.Pool && (piece.Attribute == graph.AttrID || piece.Attribute == graph.AttrARN)
}

func isCustomDomain(issuer graph.Field, url weburl.URL) bool {
	host, isWhole := url.Host()
	domain := issuer.Instead(value.NewString(host)).FollowTo(kinds.Domain)
	return (isWhole && domain.To != nil) || issuer.FollowTo(kinds.Domain).To != nil
}

var jwtAudience = &analysis.Rule{
	ID:       "jwt-audience",
	Severity: analysis.Error,
	Scope:    analysis.OnResource,
	Topic:    topic.Gateway,
	Evidence: analysis.Observed,
	Sources: cite.All(cite.Preflight("apigatewayv2/pf-apigwv2-jwt-audience-required"),
		cite.Page("the API Gateway guide on JWT authorizers",
			"https://docs.amazonaws.cn/en_us/apigateway/latest/developerguide/http-api-troubleshooting-jwt.html")),
	Title: "A JWT authorizer has no audience that a token can match",
	Why: "API Gateway refuses an authorizer with no audience. A list that holds only the pool's ID, host names " +
		"or clients of another pool is stored and rejects every token, which gets a warning.",
	Fix: "List the IDs of the clients, of the issuer's own pool, whose tokens the API should take.",
	On:  onHTTPAuthorizers,
	Check: func(p *analysis.Pass) {
		audience, pool := p.Resource.Get(kinds.JWTAudience), p.Resource.Get(kinds.JWTIssuer).Follow()
		switch {
		case !isJWT(p.Resource) || p.Resource.Get(kinds.JWTIssuer).Value.IsEmpty():
		case audience.Value.IsEmpty():
			p.Reportf(analysis.Naming(audience), "`jwt_configuration.audience` is empty, which API Gateway refuses. %s",
				p.Rule.Fix)
		case matchesNoClient(audience, pool), isNoAudienceOf(p.Resource.Get(kinds.JWTIssuer), audience):
			first := audience.Each()[0]
			p.Reportf(analysis.Naming(first).Uncertain(),
				"No entry of `jwt_configuration.audience` is a client of the issuer's pool, "+
					"so every request gets 401. %s", p.Rule.Fix).RelateTo(first.Follow()).RelateTo(pool)
		}
	},
}

// isNoAudienceOf reports a pool's issuer beside a list of which each entry is that pool's ID or a host name.
// A token's audience is a client's ID, or with resource binding a whole URL.
func isNoAudienceOf(issuer, audience graph.Field) bool {
	shape := issuer.Value.Shape()
	hasCognitosHost := strings.Contains(weburl.Of(issuer.Value).KnownText(), endpointPrefix)
	if !audience.Value.IsSequence() || (!hasCognitosHost && issuer.Follow().To == nil) {
		return false
	}
	mayMatch := func(entry graph.Field) bool {
		piece, isBare := entry.Value.Shape().Bare()
		endsIssuer := isBare && piece == shape[len(shape)-1] && entry.Follow().To == nil
		return !endsIssuer && !isHostName(entry)
	}
	return len(audience.Each()) > 0 && !slices.ContainsFunc(audience.Each(), mayMatch)
}

// isHostName reports a name with dots and no scheme. A hole at its start could bring one, unless it is a host itself.
func isHostName(field graph.Field) bool {
	url := weburl.Of(field.Value)
	if from, taken := field.Source(); from != nil && from.Kind == kinds.Domain && taken != kinds.DomainPool.Path {
		return true
	}
	hasHost := strings.Contains(url.KnownText(), ".") || slices.ContainsFunc(url.Tail, weburl.IsPublicHost)
	lacksScheme := url.IsRelative() || strings.Contains(url.Text, ".") ||
		(strings.Contains(url.KnownText(), ".amazoncognito.com") && field.FollowTo(kinds.Domain).To != nil)
	return hasHost && lacksScheme && !strings.Contains(url.KnownText(), ":")
}

// matchesNoClient reports a list or a string of which each entry is a pool, or a client of another pool.
func matchesNoClient(filter graph.Field, pool graph.Link) bool {
	entries := filter.Each()
	if !filter.Value.IsSequence() {
		entries = []graph.Field{filter}
	}
	mayMatch := func(entry graph.Field) bool {
		from, _ := entry.Source()
		isPool := (from != nil && from.Kind == kinds.Pool) || appclient.RegionOf(entry.Value.Text()) != ""
		_, isBare := entry.Value.Shape().Bare()
		isOneClient := isBare || entry.Value.IsScalar() || filter.Value.IsSequence()
		return !isPool && (!isOneClient || !isInOtherPool(entry, pool))
	}
	return len(entries) > 0 && !slices.ContainsFunc(entries, mayMatch)
}
