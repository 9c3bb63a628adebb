package wiring

import (
	"slices"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/appclient"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/view"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/cite"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/topic"
)

var socialProviders = []string{"Google", "Facebook", "LoginWithAmazon", "SignInWithApple"}

var anyoneAdmitted = &analysis.Rule{
	ID:         "anyone-admitted",
	Severity:   analysis.Warning,
	Scope:      analysis.OnResource,
	AwaitsCode: true,
	Topic:      topic.SignIn,
	Evidence:   analysis.Observed,
	Sources:    cite.All(cite.Issue("stardag-dev/stardag", 254), searchGuide),
	Title:      "Strangers get into a pool that is meant to keep them out",
	Why: "`allow_admin_create_user_only` does not stop a social provider: each of its accounts gets a user. And where sign-up is " +
		"open, anyone can reach OpenSearch's dashboards. Before a load balancer that is often meant, so there it is a note, as it " +
		"is where the code asks for a group. The rule is silent beside a trigger that may refuse.",
	Fix: "Refuse strangers in a `pre_sign_up` trigger, or close the way that lets them in.",
	On:  []*graph.Kind{kinds.Pool},
	Check: func(p *analysis.Pass) {
		pool := view.PoolOf(p.Resource)
		if pool.TriggerMay(kinds.UseMayRefuse, kinds.PreSignUp, kinds.PreAuthentication, kinds.PreToken, kinds.PreTokenFunction) {
			return
		}
		if p.Resource.Get(kinds.AdminOnly).Value.IsTrue() {
			checkSocialProviders(p, pool)
		} else if pool.LetsAnyoneIn() {
			checkOpenSignUp(p)
		}
	},
}

func checkSocialProviders(p *analysis.Pass, pool *view.Pool) {
	for _, client := range pool.Parts(kinds.Client) {
		settings := &view.ClientOf(client).Client
		for _, name := range settings.IdentityProviders.Strings() {
			provider := pool.Provider(name)
			if provider == nil || !settings.OAuthEnabled.Is(true) ||
				!slices.Contains(socialProviders, provider.Get(kinds.ProviderType).Value.Text()) {
				continue
			}
			f := p.Reportf(analysis.Naming(p.Resource.Get(kinds.AdminOnly)),
				"Sign-up is closed, but %s offers %s, and each account that "+
					"%[2]s lets through gets a user all the same. Refuse strangers in a `pre_sign_up` trigger.", client.Address,
				provider.Get(kinds.ProviderType).Value.Text()).
				Relate(client.Get(kinds.ClientArgument(appclient.ArgIdentityProviders)), "the client")
			if view.CodeOf(p.Resource).Claims["cognito:groups"] != nil {
				f.Severity = analysis.Note
			}
			return
		}
	}
}

func checkOpenSignUp(p *analysis.Pass) {
	const text = "Anyone can sign up, and so get past %s. If that is not meant, set `allow_admin_create_user_only` to true."
	at := analysis.Naming(p.Resource.Get(kinds.AdminOnly))
	var listener *graph.Resource
	for _, use := range p.Resource.Uses() {
		_, isListener := kinds.SignInActions[use.Resource.Kind]
		switch {
		case usesCognito(use.Resource) && !mapsRoles(use.Resource.Get(kinds.SearchIdentityPool).Follow().To):
			p.Reportf(at, text, "the sign-in of "+use.Resource.Address).Relate(use, "the dashboards")
			return
		case isListener && len(view.SignInActions(use.Resource)) > 0:
			listener = use.Resource
		}
	}
	if listener != nil {
		p.Reportf(at, text, listener.Address).RelateTo(listener.Link()).Severity = analysis.Note
	}
}

// mapsRoles reports an identity pool that may give a stranger no role. It takes nil.
func mapsRoles(identityPool *graph.Resource) bool {
	return identityPool != nil && slices.ContainsFunc(identityPool.Uses(), func(use graph.Field) bool {
		return use.Resource.Kind == kinds.RoleAttachment && !use.Resource.Get(kinds.RoleMapping).Value.IsEmpty()
	})
}
