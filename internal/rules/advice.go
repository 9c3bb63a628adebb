package rules

import (
	"fmt"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/appclient"
)

const oauthPractice = "RFC 9700, Best Current Practice for OAuth 2.0 Security"

var _ = register(Rule{
	ID: "implicit-grant", Severity: Note, Evidence: Advice, Source: guide + "; " + oauthPractice,
	Title: "The implicit grant is allowed",
	Why:   "It puts tokens in the browser's address bar and history, and cannot use PKCE.",
	Fix:   "Use the `code` grant with PKCE.",
	check: func(p *pass) {
		if grant, ok := p.Grants.Find(appclient.GrantImplicit); ok {
			at := atElement(appclient.ArgGrants, grant)
			p.reportf(at, "%s, which puts tokens in the browser's address bar. Use the code grant with PKCE.", p.holds(at))
		}
	},
})

var _ = register(Rule{
	ID: "password-flow", Severity: Note, Evidence: Advice, Source: guide,
	Title: "A flow sends the password itself",
	Why:   "With SRP the password never leaves the device. The plain flows are needed only to migrate users, or where no SRP library exists.",
	Fix:   "Use `ALLOW_USER_SRP_AUTH`.",
	check: func(p *pass) {
		if flow, ok := p.AuthFlows.Find(appclient.PasswordFlows...); ok {
			at := atElement(appclient.ArgAuthFlows, flow)
			p.reportf(at, "%s, which sends the password itself. Use %s unless you are migrating users.", p.holds(at), appclient.FlowSRP)
		}
	},
})

var _ = register(Rule{
	ID: "user-existence-errors", Severity: Note, Evidence: Advice, Source: "the API reference of CreateUserPoolClient",
	Title: "Sign-in errors reveal which users exist",
	Why:   "The default, `LEGACY`, answers differently for an unknown user and a wrong password.",
	Fix:   "Set `prevent_user_existence_errors = \"ENABLED\"`.",
	check: func(p *pass) {
		if p.UserExistenceErrors.Or(appclient.Legacy).Is(appclient.Legacy) && p.servesPeople() {
			at := p.at(appclient.ArgUserExistenceErrors)
			p.reportf(at, "%s is %s, so sign-in errors tell anyone which user names exist. Set it to %q.", at.argument, appclient.Legacy, appclient.Enabled)
		}
	},
})

var _ = register(Rule{
	ID: "revocation-disabled", Severity: Note, Evidence: Advice, Source: "the API reference of RevokeToken",
	Title: "Tokens cannot be revoked",
	Why:   "With revocation off, the application cannot withdraw a refresh token at sign-out or after a theft.",
	Fix:   "Remove `enable_token_revocation = false`.",
	check: func(p *pass) {
		if p.TokenRevocation.Is(false) && p.servesPeople() {
			at := p.at(appclient.ArgTokenRevocation)
			p.reportf(at, "%s = false, so a stolen refresh token cannot be revoked. Remove the argument.", at.argument)
		}
	},
})

var _ = register(Rule{
	ID: "long-refresh-without-rotation", Severity: Note, Evidence: Advice, Source: oauthPractice,
	Title: "A public client has long-lived refresh tokens and no rotation",
	Why: fmt.Sprintf("A browser or phone cannot keep a token safe. One that lasts longer than the default %s and is never replaced is as good as the password.",
		appclient.RefreshToken.Default),
	Fix: "Turn on `refresh_token_rotation`, or shorten `refresh_token_validity`.",
	check: func(p *pass) {
		length, ok := validLength(p.Client, appclient.RefreshToken)
		if ok && length > appclient.RefreshToken.Default && p.Confidential().Is(false) && p.RotationFeature.Or(appclient.Disabled).Is(appclient.Disabled) {
			p.reportf(p.at(appclient.ArgRefreshValidity).quoting(&p.RefreshToken.Unit),
				"Refresh tokens of this public client last %s and are never replaced, so a stolen one works that long. Turn on %s, or shorten them.", length, appclient.ArgRotation)
		}
	},
})

var _ = register(Rule{
	ID: "admin-scope", Severity: Note, Evidence: Advice, Source: guide,
	Title: "Access tokens can change the user's account",
	Why:   "A token with `aws.cognito.signin.user.admin` can change attributes and MFA settings or delete the user, and so can every API that it is sent to.",
	Fix:   "Remove the scope unless the application calls Cognito's self-service operations.",
	check: func(p *pass) {
		if scope, ok := p.Scopes.Find(appclient.ScopeAdmin); ok && p.servesPeople() {
			at := atElement(appclient.ArgScopes, scope)
			p.reportf(at, "%s, so whoever holds an access token can change or delete the user. %s", p.holds(at), p.rule.Fix)
		}
	},
})

var _ = register(Rule{
	ID: "loopback-callback", Severity: Note, Evidence: Advice, Source: guide,
	Title: "A loopback callback stands beside public ones",
	Why:   "It is usually left over from development, and lets any program on a user's machine receive a code for the real application.",
	Fix:   "Use a separate client for development.",
	check: func(p *pass) {
		var loopback []place
		public := false
		for url, at := range p.eachURL(appclient.ArgCallbackURLs) {
			if url.isLoopback() {
				loopback = append(loopback, at)
			}
			public = public || url.scheme == "https" && url.isRemote()
		}
		if public && len(loopback) > 0 {
			p.reportf(loopback[0], "%s beside public callbacks, so a program on a user's machine can receive codes. %s", p.holds(loopback[0]), p.rule.Fix)
		}
	},
})

var _ = register(Rule{
	ID: "custom-attributes-writable", Severity: Note, Kind: OnPool, Evidence: Advice, Source: guide,
	Title: "Every user may write the pool's custom attributes",
	Why:   "Without `write_attributes` a user can set each custom attribute of their own account, which matters when one holds a role or a tenant.",
	Fix:   "List in `write_attributes` only what users may change.",
	check: func(p *pass) {
		if !p.WriteAttributes.IsUnset() || !p.servesPeople() {
			return
		}
		custom := p.attributesWhere(func(name string, _ appclient.Attribute) bool { return strings.HasPrefix(name, appclient.CustomPrefix) })
		if len(custom) > 0 {
			p.reportf(p.at(appclient.ArgWriteAttributes), "%s is not set, so users can write their own %s. List only what they may change.", appclient.ArgWriteAttributes, list(custom, "and"))
		}
	},
})

func (p *pass) servesPeople() bool {
	return !p.Grants.Has(appclient.GrantClientCredentials) && !p.AuthFlows.Has(appclient.FlowClientToken)
}
