package appcode

import (
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/appclient"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/signin"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/view"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis/phrase"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/cite"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/topic"
)

func (p *pass) redirects() bool { return view.Redirects(p.Resource) }

// onRedirect passes over a client with OAuth off, which has one finding of its own.
func onRedirect(check func(*pass)) func(*analysis.Pass) {
	return onClient(func(p *pass) {
		if p.client.OAuthEnabled.Is(true) {
			check(p)
		}
	})
}

var grant = &analysis.Rule{
	ID:       "app-grant",
	Severity: analysis.Warning,
	Scope:    scope,
	Topic:    topic.AppSignIn,
	Evidence: analysis.Documented,
	Sources:  cite.All(cite.AuthorizeGuide),
	Title:    "The code signs in by a redirect that its client does not allow",
	Why: "OAuth must be on, with the grant that the code asks for: \"code\" for the response type code, and " +
		"\"implicit\" for token. A hand-written URL must also send S256 as its `code_challenge_method`.",
	Fix: "Turn OAuth on for the client, and ask for a grant that it has. Prefer the code grant.",
	Check: onClient(func(p *pass) {
		if !p.redirects() {
			p.checkTokenRequest()
			return
		}
		at := p.get(kinds.UseResponseType)
		p.needs(at)
		sent := p.withQuery(parameters{signin.ResponseType: at.Value, signin.ClientID: nil},
			"code_challenge", "code_challenge_method", "state", "prompt")
		faults := p.faultsOf(signin.SignIn, sent)
		isOff := func(fault analysis.Finding) bool { return fault.Field.Path == string(appclient.ArgOAuthEnabled) }
		if slices.ContainsFunc(faults, isOff) {
			p.reportf(p.Resource.Whole(), p.argument(appclient.ArgOAuthEnabled), "off", "%s signs in by a redirect, but %s "+
				"does not set `allowed_oauth_flows_user_pool_client`, so Cognito shows an error page. Set it, with a grant, "+
				"scopes and callbacks.", p.Name, p.Client.Address)
			return
		}
		for _, fault := range faults {
			switch {
			case fault.Field.Path == string(appclient.ArgGrants):
				p.reportf(at, fault.Field, fault.Element, "%s asks for the response type %s, but `allowed_oauth_flows` of %s "+
					"lacks %q, so sign-in fails with unauthorized_client. Ask for a grant that it has. Prefer the code grant.",
					p.Name, show(at), p.Client.Address, fault.Element)
			case fault.Parameter != signin.ClientID:
				p.reportAsJudged(at, fault)
			}
		}
	}),
}

// grantsOfRequest gives the entry of allowed_oauth_flows that each grant_type needs.
var grantsOfRequest = map[string]string{
	"authorization_code": appclient.GrantCode, appclient.GrantClientCredentials: appclient.GrantClientCredentials,
}

func (p *pass) checkTokenRequest() {
	at := p.get(kinds.UseGrant)
	p.needs(at)
	if needed := grantsOfRequest[at.Value.Text()]; needed != "" && p.client.Grants.Lacks(needed) {
		p.reportf(at, p.argument(appclient.ArgGrants), needed, "%s has the grant type %s, but `allowed_oauth_flows` of %s lacks "+
			"%q, so it fails with unauthorized_client. Use a client that has this grant.", p.Name, show(at), p.Client.Address, needed)
	}
}

var scopes = &analysis.Rule{
	ID:       "app-scope",
	Severity: analysis.Warning,
	Scope:    scope,
	Topic:    topic.AppSignIn,
	Evidence: analysis.Documented,
	Sources:  cite.All(cite.AuthorizeGuide),
	Title:    "The code asks for a scope that its client does not have",
	Why: "Sign-in then fails with invalid_scope. Auth.js asks for openid, profile and email by default from " +
		"version 5.",
	Fix: "Ask only for the client's scopes, or add this one to `allowed_oauth_scopes`.",
	Check: onRedirect(func(p *pass) {
		asked := p.get(kinds.UseScopes)
		var words []*value.Value
		fieldOf := map[string]graph.Field{}
		for _, field := range asked.Each() {
			// A variable may hold several.
			for name := range strings.FieldsFuncSeq(field.Value.Text(), isSeparator) {
				words, fieldOf[name] = append(words, value.NewString(name+" ")), field
			}
		}
		if !asked.Value.IsWhollyKnown() {
			p.needs(append(asked.Each(), asked)...)
			words = append(words, value.NewUnknown())
		}
		sent := p.withQuery(parameters{signin.Scope: value.Concatenate(words...)}, "resource")
		for _, fault := range p.faultsOf(signin.SignIn, sent) {
			if fault.Element == "" {
				p.reportAsJudged(asked, fault)
			}
			for name := range strings.FieldsSeq(fault.Element) {
				shown := phrase.Quote(name)
				if fieldOf[name].Value.IsSensitive() {
					shown = "in " + show(fieldOf[name])
				}
				p.reportf(fieldOf[name], fault.Field, shown, "%s asks for the scope %s, which %s lacks, so %s. %s", p.Name, shown,
					p.Client.Address, chosenByCertainty(fault, "sign-in fails with invalid_scope",
						"sign-in may fail with invalid_scope, or else the token lacks it"), p.Advice())
			}
		}
	}),
}

func isSeparator(r rune) bool { return r == ' ' || r == '+' || r == ',' }

var adminScope = &analysis.Rule{
	ID:       "app-admin-scope",
	Severity: analysis.Warning,
	Scope:    scope,
	Topic:    topic.AppSignIn,
	Evidence: analysis.Documented,
	Sources:  cite.All(cite.APIModel, cite.Guide("scopes", "cognito-user-pools-define-resource-servers")),
	Title:    "The code reads or changes the user's account with a token that lacks the admin scope",
	Why: "Those calls need aws.cognito.signin.user.admin. A sign-in through the API always gives it, and one by a " +
		"redirect only if it is asked for and allowed. The rule is for an application that signs in only by a redirect.",
	Fix: "Read the ID token's claims, or add the scope to the request and to `allowed_oauth_scopes`. It lets users " +
		"change their own attributes.",
	Check: onRedirect(func(p *pass) {
		asked := p.get(kinds.UseTokenScopes)
		// A request with no scopes gets all of the client's.
		isNotAsked := len(asked.Each()) > 0 && !slices.ContainsFunc(asked.Each(), func(scope graph.Field) bool {
			return scope.Value.IsUnknown() || strings.Contains(scope.Value.Text(), appclient.ScopeAdmin)
		}) && !asked.Value.IsUnknown()
		isRefused := p.client.Scopes.Lacks(appclient.ScopeAdmin) && !asked.Has(appclient.ScopeAdmin)
		if !asked.Value.IsNull() && (isNotAsked || isRefused) {
			p.reportf(p.Resource.Whole(), p.argument(appclient.ArgScopes), "scope",
				"%s needs the scope %s, and the only sign-in is a redirect that does not get it. %s", p.Name, appclient.ScopeAdmin,
				p.Advice())
		}
	}),
}

var provider = &analysis.Rule{
	ID:       "app-provider",
	Severity: analysis.Warning,
	Scope:    scope,
	Topic:    topic.AppSignIn,
	Evidence: analysis.Documented,
	Sources:  cite.All(cite.AuthorizeGuide, amplifySource),
	Title:    "The code names an identity provider that its client does not list",
	Why:      "Amplify's signInWithRedirect names COGNITO where the call names no other.",
	Fix:      "Name a provider that the client has, or add this one to `supported_identity_providers`.",
	Check: onRedirect(func(p *pass) {
		at := p.get(kinds.UseProvider)
		p.needs(at)
		for _, fault := range p.faultsOf(signin.SignIn, parameters{signin.Provider: at.Value}) {
			p.reportf(at, fault.Field, show(at), "%s signs in with the provider %s, which %s does not list, so Cognito may say "+
				"\"Login option is not available\". %s", p.Name, show(at), p.Client.Address, p.Advice())
		}
	}),
}

var domain = &analysis.Rule{
	ID:       "app-domain",
	Severity: analysis.Warning,
	Scope:    scope,
	Topic:    topic.AppSignIn,
	Evidence: analysis.Documented,
	Sources:  cite.All(cite.AuthorizeGuide, amplifySource),
	Title:    "The code's sign-in domain is no host name",
	Why: "The `domain` of a prefix domain is only the first part of its host. Amplify puts https:// before the " +
		"host by itself.",
	Fix: "Give the whole host, such as PREFIX.auth.REGION.amazoncognito.com, with no scheme.",
	Check: onUse(func(p *pass) {
		at := p.get(kinds.UseDomain)
		p.needs(at)
		base := p.get(kinds.UseBaseURL)
		if at.Value.IsNull() {
			at = base
		}
		from, taken := at.Source()
		isPrefix := from != nil && from.Kind == kinds.Domain && taken != kinds.DomainPool.Path &&
			from.Get(kinds.DomainCertificate).Value.IsEmpty()
		isWord := at.Value.IsScalar() && appclient.SlugForm.Matches(at.Value.Text()) && at.Value.Text() != "" &&
			!isPlaceholder(at.Value.Text())
		terraform := graph.Field{}
		if isPrefix {
			terraform = from.Get(kinds.DomainName)
		}
		switch {
		case (isPrefix || isWord) && !base.Value.IsNull():
			p.reportf(at, terraform, "prefix", "The sign-in domain is %s, which is only a prefix, and the code adds nothing before "+
				"its paths. Give the whole address, such as https://PREFIX.auth.REGION.amazoncognito.com.", show(at))
		case isPrefix, isWord:
			p.reportf(at, terraform, "prefix",
				"The sign-in domain is %s, which is only a prefix, so the browser finds no such host. %s", show(at), p.Advice())
		case !base.Value.IsNull():
			if lacksScheme(base.Value.Shape()) {
				p.reportf(at, terraform, "no scheme", "The sign-in domain is %s, and the code puts no https:// before it, so the URL "+
					"leads elsewhere. Add the scheme in one of the two places.", show(at))
			}
		case strings.Contains(at.Value.Shape().Prefix(), "://"):
			p.reportf(at, terraform, "scheme",
				"The sign-in domain is %s, and https:// is put before it again. Leave the scheme out.", show(at))
		}
	}),
}

// isPlaceholder reports a text that a build or a person is meant to replace.
func isPlaceholder(text string) bool {
	lower := strings.ToLower(text)
	return text == strings.ToUpper(text) || strings.ContainsAny(text, "<{%$") ||
		slices.ContainsFunc([]string{"your", "xxx", "placeholder", "replace", "changeme"}, func(word string) bool {
			return strings.Contains(lower, word)
		})
}

// lacksScheme reports one of Cognito's own hosts with none. A hole that a hyphen follows is a part of the prefix.
func lacksScheme(domain value.Shape) bool {
	known := domain.Known()
	return strings.Contains(known, ".amazoncognito.com") && (!domain.MayStartWith("http") || strings.HasPrefix(known, "-"))
}
