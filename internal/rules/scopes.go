package rules

import (
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/appclient"
)

var _ = register(Rule{
	ID: "scope-format", Severity: Error, Evidence: Observed, Source: "aws/aws-cdk#10676",
	Title: "A scope is neither built in nor of the form identifier/name",
	Why:   "Cognito has five scopes of its own. Any other belongs to a resource server and is written with its identifier, which may be a URL.",
	Fix:   "Write `<resource server identifier>/<scope name>`, or take the scope from the resource server's `scope_identifiers`.",
	check: func(p *pass) {
		for scope, at := range p.each(appclient.ArgScopes) {
			if _, _, custom := splitScope(scope); !custom && !slices.Contains(appclient.BuiltInScopes, scope) {
				p.reportf(at, "%s, and Cognito answers that no such scope exists. %s", p.holds(at), suggest(scope, appclient.BuiltInScopes,
					"Write <resource server identifier>/<scope name>, or one of "+list(appclient.BuiltInScopes, "and")+"."))
			}
		}
	},
})

var _ = register(Rule{
	ID: "client-credentials-scope", Severity: Error, Evidence: Observed, Source: awsTracker + "#4984",
	Title: "The client_credentials grant has an OpenID scope",
	Why:   "`openid`, `email`, `phone` and `profile` describe a user, and a machine has none. Cognito refuses them even with OAuth off.",
	Fix:   "List only scopes of a resource server.",
	check: func(p *pass) {
		first, found := p.Scopes.Find(appclient.OIDCScopes...)
		if _, machine := p.machineGrant(); machine && found {
			p.reportf(atElement(appclient.ArgScopes, first).quoting(&p.Scopes), "%s has %s, which Cognito refuses with the %s grant. %s",
				appclient.ArgScopes, list(among(p.Scopes, appclient.OIDCScopes), "and"), appclient.GrantClientCredentials, p.rule.Fix)
		}
	},
})

var _ = register(Rule{
	ID: "client-credentials-admin-scope", Severity: Warning, Evidence: Weak, Source: guide,
	Title: "The client_credentials grant has the admin scope",
	Why:   "The scope lets a user manage their own profile. A machine has none, so it is useless here, and Cognito may refuse it.",
	Fix:   "Remove `aws.cognito.signin.user.admin`.",
	check: func(p *pass) {
		scope, found := p.Scopes.Find(appclient.ScopeAdmin)
		if _, machine := p.machineGrant(); machine && found {
			at := atElement(appclient.ArgScopes, scope)
			p.reportf(at, "%s, which does nothing for a machine and may be refused. Remove it.", p.holds(at))
		}
	},
})

var _ = register(Rule{
	ID: "scope-needs-openid", Severity: Warning, Evidence: Weak, Source: guide + "; aws-amplify/amplify-js#10060",
	Title: "A claim scope is listed without openid",
	Why:   "`email`, `phone` and `profile` can be requested only together with `openid`. Reports differ on whether Cognito refuses the client or only the sign-in.",
	Fix:   "Add `openid` to `allowed_oauth_scopes`.",
	check: func(p *pass) {
		scope, found := p.Scopes.Find(appclient.ClaimScopes...)
		misspelt := func() bool {
			_, near := nearest(appclient.ScopeOpenID, p.Scopes.Strings())
			return near
		}
		if found && p.Scopes.Lacks(appclient.ScopeOpenID) && !p.Grants.Has(appclient.GrantClientCredentials) && !misspelt() {
			at := atElement(appclient.ArgScopes, scope)
			p.reportf(at, "%s, which can be requested only together with %q. Add it to the list.", p.holds(at), appclient.ScopeOpenID)
		}
	},
})

// splitScope cuts at the last slash: an identifier may hold slashes, and a scope's name may not.
func splitScope(scope string) (server, name string, ok bool) {
	i := strings.LastIndexByte(scope, '/')
	if i <= 0 || i == len(scope)-1 {
		return "", "", false
	}
	return scope[:i], scope[i+1:], true
}

// among lists the values that the set certainly has.
func among(set appclient.Set, values []string) []string {
	return slices.DeleteFunc(slices.Clone(values), func(value string) bool { return !set.Has(value) })
}
