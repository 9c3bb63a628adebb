// Package purpose tells the settings that no application uses. Each answer needs evidence: an application that signs in
// is in view, and all code in view is understood.
package purpose

import (
	"slices"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/appclient"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/view"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/pattern"
)

// SignInPages is that of a client's OAuth settings.
var SignInPages = &analysis.Purpose{
	WhyHarmless: "Nobody is hurt yet: the code here signs in through the API alone.",
	IsUnused: func(client *graph.Resource) bool {
		code := codeThatSignsIn(client)
		return code != nil && !code.MayUseOAuth(client) && !code.HasText(oauthEndpoint()) && !isUsedByTerraform(client)
	},
}

// Federation is that of what a pool keeps for its identity providers, which only the sign-in pages lead to.
var Federation = &analysis.Purpose{
	WhyHarmless: SignInPages.WhyHarmless,
	IsUnused: func(pool *graph.Resource) bool {
		clients := view.PoolOf(pool).Parts(kinds.Client)
		return len(clients) > 0 && !slices.ContainsFunc(clients,
			func(client *graph.Resource) bool { return !SignInPages.IsUnused(client) })
	},
}

// EmailScope is that of the scope "email".
var EmailScope = &analysis.Purpose{
	WhyHarmless: "Nobody is hurt yet: the code here never asks for that scope.",
	IsUnused: func(client *graph.Resource) bool {
		code := codeThatSignsIn(client)
		if code == nil || isUsedByTerraform(client) {
			return false
		}
		redirects := slices.DeleteFunc(slices.Clone(code.SignIns[client.Address]), func(use *graph.Resource) bool {
			return !view.Redirects(use)
		})
		// A request that names no scope gets all of the client's.
		mayAsk := func(use *graph.Resource) bool {
			return use.Get(kinds.UseScopes).Value.IsEmpty() || !use.Get(kinds.UseScopes).Lacks("email")
		}
		return SignInPages.IsUnused(client) || (len(redirects) > 0 && !slices.ContainsFunc(redirects, mayAsk))
	},
}

// Credentials is that of an identity pool, or of the attachment of its roles.
var Credentials = &analysis.Purpose{
	WhyHarmless: "Nobody is hurt yet: the code here uses no identity pool.",
	IsUnused: func(identityPool *graph.Resource) bool {
		if identityPool.Kind == kinds.RoleAttachment {
			identityPool = identityPool.Get(kinds.AttachmentIdentityPool).Follow().To
		}
		isForSearch := func(use graph.Field) bool { return use.Attribute == kinds.SearchIdentityPool }
		mayAsk := func(client graph.Field) bool {
			code := codeThatSignsIn(client.Follow().To)
			return code == nil || code.UsesIdentityPools || code.HasText(identityPoolSetting())
		}
		clients := identityPool.All(kinds.IdentityProviderClient)
		return len(clients) > 0 && !slices.ContainsFunc(clients, mayAsk) && !slices.ContainsFunc(identityPool.Uses(), isForSearch)
	},
}

// These find what a script does, and what code does in a way that has no model.
var (
	oauthEndpoint       = pattern.Lazy(`(?i)(cognito|domain)\S*/(oauth2/|login\?|signup\?)`)
	identityPoolSetting = pattern.Lazy(`IdentityPoolId|--identity-pool-id`)
)

// codeThatSignsIn is nil where the client's own application may be elsewhere, or may do more than is seen. It takes nil.
func codeThatSignsIn(client *graph.Resource) *view.Code {
	if client == nil {
		return nil
	}
	pool := client.Get(kinds.ClientPool).Follow().To
	if pool == nil {
		return nil
	}
	// Code that uses OAuth with another client may be meant for this one too, in another environment.
	if code := view.CodeOf(pool); code.IsUnderstood && (code.SignIns[client.Address] != nil || (code.SignsIn && !code.UsesOAuth)) {
		return code
	}
	return nil
}

// isUsedByTerraform finds a load balancer, a written sign-in URL, or a grant for machines, which may be anywhere.
func isUsedByTerraform(client *graph.Resource) bool {
	isListener := func(use graph.Field) bool {
		_, signsIn := kinds.SignInActions[use.Resource.Kind]
		return signsIn
	}
	return slices.ContainsFunc(client.Uses(), isListener) || len(client.Graph().Joined(kinds.BuiltURL)) > 0 ||
		view.ClientOf(client).Client.Grants.Has(appclient.GrantClientCredentials)
}
