package client

import (
	"slices"
	"strings"
	"unicode"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/appclient"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis/phrase"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/cite"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/clientpass"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/purpose"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/topic"
)

var scopeFormat = &analysis.Rule{
	ID:       "scope-format",
	Severity: analysis.Error,
	Scope:    clientpass.OnClient,
	Topic:    topic.OAuth,
	Evidence: analysis.Observed,
	Sources:  cite.All(cite.Issue("aws/aws-cdk", 10676), cite.Issue("awsdocs/aws-cloudformation-user-guide", 564)),
	Title:    "A scope is neither built in nor of the form identifier/name",
	Why: "Cognito has five scopes of its own. Any other belongs to a resource server and is written with its " +
		"identifier, which may be a URL. One page of AWS's calls `address` standard too, so that gets a warning.",
	Fix: "Write `<resource server identifier>/<scope name>`, " +
		"or take the scope from the resource server's `scope_identifiers`.",
	Check: clientpass.Check(func(p *clientpass.Pass) {
		needNames(p, appclient.ArgScopes, kinds.ServerIdentifier)
		for scope, at := range p.Each(appclient.ArgScopes) {
			if appclient.IsScope(scope) {
				continue
			}
			meant := correctScope(p, scope)
			p.Reportf(at.UncertainIf(scope == "address"), "%s, which Cognito refuses as a scope that does not exist. %s",
				p.Holds(at), meant.OrElse("Write <resource server identifier>/<scope name>, or one of %s.",
					phrase.List(appclient.BuiltInScopes, "and"))).Correct(meant)
		}
	}),
}

func correctScope(p *clientpass.Pass, scope string) analysis.Correction {
	if several := separateScopes(scope); several.IsCertain {
		return several
	}
	var custom []string
	for identifier, server := range p.Pool.Servers.Entries {
		if server.Scopes.Has(scope) {
			custom = append(custom, identifier+"/"+scope)
		}
	}
	switch {
	case len(custom) == 1:
		return analysis.Perhaps(custom...)
	case len(custom) > 1:
		return analysis.Correction{}
	}
	return analysis.CorrectWord(scope, appclient.BuiltInScopes)
}

// separateScopes reads "openid email" as the two scopes that it would be in a sign-in URL.
func separateScopes(value string) analysis.Correction {
	scopes := strings.FieldsFunc(value, func(r rune) bool { return r == ',' || unicode.IsSpace(r) })
	isMalformed := func(scope string) bool {
		return !appclient.IsScope(scope) || appclient.LimitOf(appclient.ArgScopes).Fault(scope) != appclient.NoFault
	}
	if len(scopes) < 2 || slices.ContainsFunc(scopes, isMalformed) {
		return analysis.Correction{}
	}
	return analysis.Certainly(scopes...)
}

var clientCredentialsScope = &analysis.Rule{
	ID:       "client-credentials-scope",
	Severity: analysis.Error,
	Scope:    clientpass.OnClient,
	Topic:    topic.OAuth,
	Evidence: analysis.Observed,
	Sources:  cite.All(cite.Issue(cite.AWSProvider, 4984), cite.ClientGuide),
	Title:    "The client_credentials grant has an OpenID scope",
	Why:      "`openid`, `email`, `phone` and `profile` describe a user, and a machine has none." + switchDoubt,
	Fix:      "List only scopes of a resource server.",
	Check: clientpass.Check(func(p *clientpass.Pass) {
		first, found := p.Scopes.Find(appclient.OIDCScopes...)
		if _, isForMachines := machineGrant(p); isForMachines && found {
			at := p.AtElement(appclient.ArgScopes, first).AlsoQuoting(p.Scopes).UncertainIf(!p.OAuthEnabled.Is(true))
			p.Reportf(at, "%s has %s, which Cognito refuses with the client_credentials grant. %s",
				at.Field.Attribute, phrase.List(p.Scopes.Among(appclient.OIDCScopes), "and"), p.Rule.Fix)
		}
	}),
}

var clientCredentialsAdminScope = &analysis.Rule{
	ID:       "client-credentials-admin-scope",
	Severity: analysis.Warning,
	Scope:    clientpass.OnClient,
	Topic:    topic.OAuth,
	Evidence: analysis.Weak,
	Sources:  cite.All(cite.ClientGuide),
	Title:    "The client_credentials grant has the admin scope",
	Why: "The scope lets a user manage their own profile. " +
		"A machine has none, so it is useless here, and Cognito may refuse it.",
	Fix: "List a scope of a resource server in its place.",
	Check: clientpass.Check(func(p *clientpass.Pass) {
		scope, found := p.Scopes.Find(appclient.ScopeAdmin)
		if _, isForMachines := machineGrant(p); isForMachines && found {
			at := p.AtElement(appclient.ArgScopes, scope)
			p.Reportf(at, "%s, which does nothing for a machine, and Cognito refuses it. "+
				"List only scopes of a resource server.", p.Holds(at)).OfferRemoval()
		}
	}),
}

var scopeNeedsOpenID = &analysis.Rule{
	ID:       "scope-needs-openid",
	Severity: analysis.Warning,
	Scope:    clientpass.OnClient,
	Topic:    topic.OAuth,
	Evidence: analysis.Weak,
	Sources:  cite.All(cite.ClientGuide),
	Title:    "A claim scope is listed without openid",
	Why: "`email`, `phone` and `profile` can be requested only together with `openid`. " +
		"Reports differ on whether Cognito refuses the client or only the sign-in.",
	Fix: "Add `openid` to `allowed_oauth_scopes`. The application can then get ID tokens.",
	Check: clientpass.Check(func(p *clientpass.Pass) {
		scope, found := p.Scopes.Find(appclient.ClaimScopes...)
		if !found || !p.Scopes.Lacks(appclient.ScopeOpenID) || p.Grants.Has(appclient.GrantClientCredentials) {
			return
		}
		// A misspelt openid, or one that shares a string with another scope, has a finding of its own.
		_, isMisspelt := analysis.Nearest(appclient.ScopeOpenID, p.Scopes.Strings())
		holdsIt := func(other string) bool { return slices.Contains(separateScopes(other).Values, appclient.ScopeOpenID) }
		if !isMisspelt && !slices.ContainsFunc(p.Scopes.Strings(), holdsIt) {
			at := p.AtElement(appclient.ArgScopes, scope)
			p.Reportf(at, "%s, which can be requested only together with \"openid\". "+
				"Add that to the list, which lets the application get ID tokens.", p.Holds(at)).
				Offer("Allow the scope \"openid\".", analysis.AppendTo(at.Field, appclient.ScopeOpenID))
		}
	}),
}

var scopeAttributeNotReadable = &analysis.Rule{
	ID:       "scope-attribute-not-readable",
	Severity: analysis.Warning,
	Scope:    clientpass.OnClient,
	Topic:    topic.OAuth,
	Evidence: analysis.Weak,
	Sources: cite.All(cite.Page("the Cognito developer guide on the token endpoint",
		cite.AWSDocs+"cognito/latest/developerguide/token-endpoint.html")),
	Title: "The client allows the email scope, but cannot read its attributes",
	Why: "The scope stands for `email` and `email_verified`. The guide says that the token endpoint answers " +
		"`invalid_grant` unless the client can read both. Some such clients are seen to work, with the claim missing.",
	Fix: "Add both attributes to `read_attributes`, or stop using the scope.",
	Check: clientpass.Check(func(p *clientpass.Pass) {
		_, isForBrowsers := browserGrant(p)
		missing := p.Unreadable("email")
		if isForBrowsers && p.OAuthEnabled.Is(true) && p.Scopes.Has("email") && len(missing) > 0 {
			at, advice := p.At(appclient.ArgReadAttributes), phrase.Format("Add what is missing.")
			list := at.Field.Written().Value.Identity()
			isShared := list != nil && list == p.Field(appclient.ArgWriteAttributes).Written().Value.Identity()
			if isShared {
				advice = phrase.Format("Add what is missing here alone: `write_attributes` takes the same list, and no " +
					"client may write \"email_verified\".")
			}
			p.Reportf(at, "%s lacks %s, which the scope \"email\" includes. A sign-in with that scope may end in "+
				"invalid_grant, and its tokens lack the claim. %s", at.Field.Attribute, phrase.List(missing, "and"), advice).
				About(missing...).Serves(purpose.EmailScope).
				OfferIf(!isShared, phrase.Format("Let the client read %s.", phrase.List(missing, "and")),
					analysis.AppendTo(at.Field, missing...)).
				Cause = strings.Join(missing, " ")
		}
	}),
}
