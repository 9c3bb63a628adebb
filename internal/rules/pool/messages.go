package pool

import (
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/view"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis/phrase"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/pattern"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/cite"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/topic"
)

const codePlaceholder = "{####}"

var linkPlaceholder = pattern.Lazy(`(?s)\{##.*##\}`)

var messagePlaceholder = &analysis.Rule{
	ID:       "message-placeholder",
	Severity: analysis.Error,
	Scope:    analysis.OnResource,
	Topic:    topic.Messages,
	Evidence: analysis.Observed,
	Sources: cite.All(cite.CognitoPreflight("email-verification-message-placeholder"),
		cite.CognitoPreflight("invite-message-username-placeholder"),
		cite.CognitoPreflight("sms-authentication-message-placeholder"), cite.APIModel),
	Title: "A message lacks the placeholder for its code, its link or the user's name",
	Why: "Each message must have {####}, where the code or the temporary password goes. An invitation needs " +
		"{username} too, and a message with a link needs {##Some text##}. With `awscc`, a pool whose users " +
		"can sign in by a code may leave {####} out of its invitation.",
	Fix: "Put the placeholder into the text.",
	On:  onPools,
	Check: func(p *analysis.Pass) {
		require := func(attribute *graph.Attribute, placeholder string, has func(text string) bool) {
			if field := p.Resource.Get(attribute); field.Value.Text() != "" && !has(field.Value.Text()) && !isLive(p) {
				p.Reportf(analysis.Naming(field), "%s lacks %s, so AWS refuses it. %s", attribute, placeholder, p.Advice())
			}
		}
		withCode := kinds.CodeMessages
		if !mayInviteWithoutPassword(p.Resource) {
			withCode = slices.Concat(withCode, kinds.InvitationMessages)
		}
		for _, attribute := range withCode {
			require(attribute, codePlaceholder, func(text string) bool { return strings.Contains(text, codePlaceholder) })
		}
		for _, attribute := range kinds.InvitationMessages {
			require(attribute, "{username}", func(text string) bool { return strings.Contains(text, "{username}") })
		}
		require(kinds.LinkMessage, "a link such as {##Confirm##}", linkPlaceholder().MatchString)
		// To the API's pattern, the code's placeholder is a link with no text.
		link := p.Resource.Get(kinds.LinkMessage)
		if text := link.Value.Text(); strings.Contains(text, codePlaceholder) && !isLive(p) &&
			!linkPlaceholder().MatchString(strings.ReplaceAll(text, codePlaceholder, "")) {
			p.Reportf(analysis.Naming(link).Uncertain(), "%s has {####}, which is for a code, so its link has no text to "+
				"click. Write one such as {##Confirm##}.", link.Attribute)
		}
	},
}

// mayInviteWithoutPassword is false with hashicorp/aws, which asks for the placeholder in any pool.
func mayInviteWithoutPassword(pool *graph.Resource) bool {
	factors := pool.Get(kinds.FirstFactors)
	return pool.Dialect == graph.AWSCC && (!factors.Lacks("EMAIL_OTP") || !factors.Lacks("SMS_OTP"))
}

var linkNeedsDomain = &analysis.Rule{
	ID:       "link-needs-domain",
	Severity: analysis.Warning,
	Scope:    analysis.OnResource,
	Topic:    topic.Messages,
	Evidence: analysis.Observed,
	Sources:  cite.All(cite.Issue("anomalyco/guide", 133)),
	Title:    "A pool confirms by link, and has no domain",
	Why:      "The link leads to the pool's domain. The apply succeeds without one, and then each sign-up fails.",
	Fix:      "Add an aws_cognito_user_pool_domain, or use \"CONFIRM_WITH_CODE\".",
	On:       onPools,
	Check: func(p *analysis.Pass) {
		style := p.Resource.Get(kinds.VerificationStyle)
		if !style.Value.Is("CONFIRM_WITH_LINK") || p.Resource.Get(kinds.AutoVerified).Lacks("email") {
			return
		}
		if pool := view.PoolOf(p.Resource); pool.Summary.HasDomain.Is(false) {
			p.Reportf(analysis.Quoting(style), "%s, but the pool has no domain for the link, so sign-up fails. %s",
				phrase.Holds(style), p.Advice())
		} else if !pool.Summary.HasDomain.IsKnown() {
			p.Absent(kinds.Domain, pool.Proof(kinds.Domain), style)
		}
	},
}

var signUpUnconfirmed = &analysis.Rule{
	ID:         "sign-up-unconfirmed",
	Severity:   analysis.Warning,
	Scope:      analysis.OnResource,
	AwaitsCode: true,
	Topic:      topic.Messages,
	Evidence:   analysis.Observed,
	Sources:    cite.All(cite.Issue("aws/aws-cdk", 10623)),
	Title:      "Users may sign up, but nothing confirms them",
	Why: "With no verified attribute Cognito sends no code, and a new user cannot sign in until someone confirms " +
		"them. The rule needs code that asks for the code, or sign-up that is opened in so many words. In the second case it is " +
		"silent beside a policy that allows AdminConfirmSignUp or AdminCreateUser. It is always silent beside a sign-up trigger " +
		"that may confirm users.",
	Fix: "Add \"email\" to `auto_verified_attributes`, or set `allow_admin_create_user_only` to true.",
	On:  onPools,
	Check: func(p *analysis.Pass) {
		verified, adminOnly := p.Resource.Get(kinds.AutoVerified), p.Resource.Get(kinds.AdminOnly)
		if !isLeftOut(verified) || view.PoolOf(p.Resource).TriggerMay(kinds.UseMayConfirm, kinds.PreSignUp) {
			return
		}
		code := view.CodeOf(p.Resource)
		if waits := code.Actions["ConfirmSignUp"]; waits != nil && (adminOnly.Value.IsNull() || adminOnly.Value.IsFalse()) &&
			code.Actions["AdminConfirmSignUp"] == nil && !view.UseOf(waits).IsCandidate {
			at := adminOnly
			if adminOnly.Value.IsNull() {
				at = verified
			}
			p.Reportf(analysis.Naming(at), "The application asks new users for a code, but `auto_verified_attributes` is empty, so "+
				"the pool sends none. Add \"email\" there.").Relate(waits.Whole(), "the code")
			return
		}
		if !adminOnly.Value.IsFalse() {
			return
		}
		// Every deployed pool has a value here, so without the source only a pool that signs in by an address is judged.
		isMeant := p.Resource.Get(kinds.UsernameAttributes).IsSet()
		if !p.Resource.Status.Exists() || p.Resource.Declaration() != nil {
			isMeant = !p.Resource.Status.Exists() || len(adminOnly.Written().Value.Trail().Routes()) > 0
		}
		if isMeant && !adminsMayConfirm(p.Resource) {
			p.Reportf(analysis.Naming(adminOnly),
				"Users may sign up, but `auto_verified_attributes` is empty, so they get no code "+
					"and cannot sign in until an administrator confirms them. %s", p.Advice())
		}
	},
}

func adminsMayConfirm(pool *graph.Resource) bool {
	isPool := func(resource graph.Field) bool { return view.NamesPool(resource, pool) != view.No }
	return slices.ContainsFunc(pool.Graph().Resources, func(r *graph.Resource) bool {
		return slices.ContainsFunc(view.StatementsIn(r), func(s view.Statement) bool {
			confirms := max(s.Grants("cognito-idp:AdminConfirmSignUp"), s.Grants("cognito-idp:AdminCreateUser"))
			// A policy that allows everything says nothing of how users are confirmed.
			return confirms == view.Yes && s.Covers("other:Action") == view.No && slices.ContainsFunc(s.Resources, isPool)
		})
	})
}
