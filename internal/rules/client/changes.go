package client

import (
	"slices"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/appclient"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/view"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis/phrase"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/cite"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/clientpass"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/costs"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/topic"
)

// Loss says what breaks when a client ID goes away.
const Loss = "Applications that hold the old ID or secret can no longer sign anyone in, " +
	"and its users' refresh tokens stop working."

// Replaced is also the warning that the provider gives when it plans a replacement itself.
var Replaced = &analysis.Rule{
	ID:       "client-replaced",
	Severity: analysis.Warning,
	Scope:    analysis.OnChange,
	Topic:    topic.Changes,
	Evidence: analysis.Documented,
	Sources:  cite.All(cite.ClientGuide),
	Title:    "The plan replaces a client, so its ID changes",
	Why:      Loss,
	Fix:      "Undo the change that forces it, or hand the new ID and secret to the applications in the same rollout.",
	On:       clientpass.Clients,
	Check: clientpass.Check(func(p *clientpass.Pass) {
		if !p.Resource.Change.Action.Replaces() || view.LostPoolOf(p.Resource) != nil {
			return
		}
		at := p.Whole()
		cause, loss := p.Resource.Change.Reason, Loss
		if forced := forcingArguments(p.Resource.Change); len(forced) > 0 {
			at, cause = analysis.Naming(p.Field(forced[0])), "a change of "+phrase.Names(forced)+" forces it"
		}
		if p.Resource.Change.Action == graph.CreateAndForget {
			loss = "The old client stays in Cognito, secret and all, and nothing manages it any more."
		}
		if p.Subject.Before.Confidential().Is(true) && p.Subject.Client.Confidential().Is(false) {
			loss += " The old client has a secret, and the new one is public."
		}
		if p.Subject.Before.PublishSecret.Is(true) && p.GenerateSecret.Is(true) && p.PublishSecret.Or(false).Is(false) {
			loss += " The old secret is in Secrets Manager, and the new one is stored in state."
		}
		p.Reportf(at, "The client is replaced because %s, so its ID changes. %s%s %s", cause, loss, carriers(p), p.Rule.Fix)
	}),
}

func carriers(p *clientpass.Pass) string {
	if p.Resource.Change.Carriers == nil || len(p.Resource.Change.Carriers()) == 0 {
		return ""
	}
	return " Its ID is held by " + phrase.Some(p.Resource.Change.Carriers()) + "."
}

// forcingArguments leaves out the region, which only follows the pool.
func forcingArguments(change *graph.Change) (arguments []appclient.Argument) {
	for _, path := range change.ForcedBy {
		if kinds.ClientArgument(appclient.Argument(path)) != nil {
			arguments = append(arguments, appclient.Argument(path))
		}
	}
	return arguments
}

var replaceDestroysFirst = &analysis.Rule{
	ID:       "replace-destroys-first",
	Severity: analysis.Warning,
	Scope:    analysis.OnChange,
	Topic:    topic.Changes,
	Evidence: analysis.Documented,
	Sources: cite.All(cite.RepositoryFile("Terraform's documentation of lifecycle", "hashicorp/terraform",
		"04d329a9e1341cbaa30e94feb9d970f4e852091a/website/docs/language/meta-arguments/lifecycle.mdx")),
	Title: "A replaced client is deleted before the new one exists",
	Why: "Nobody can sign in between the two steps, and if Cognito refuses the new client, none is left. " +
		"The fix is not for a client that depends on a domain: Terraform would pass the setting on to the domain.",
	Fix: "Set `create_before_destroy` to true in the `lifecycle` block. The client's ID changes all the same.",
	On:  clientpass.Clients,
	Check: clientpass.Check(func(p *clientpass.Pass) {
		if p.Resource.Change.Action != graph.DeleteThenCreate || view.LostPoolOf(p.Resource) != nil {
			return
		}
		const risk = "The old client is deleted before the new one exists, so a failed create leaves none."
		if domain := awaitedDomain(p.Resource); domain != nil {
			p.Reportf(p.Whole(), risk+" To be safe, add the new client as a second resource, and remove the old one "+
				"in a later apply. Terraform cannot be told to create it first, since it would do the same with %s.",
				domain.Address).RelateTo(domain.Link())
			return
		}
		p.Reportf(p.Whole(), risk+" %s", p.Advice()).
			Offer("Create the new client first.", analysis.SetTo(p.Resource.Get(kinds.Client.CreateBeforeDestroy), "true"))
	}),
}

// awaitedDomain is a domain that the client may depend on. Terraform passes create_before_destroy on to all of those,
// and a domain's name can be held only once.
func awaitedDomain(client *graph.Resource) *graph.Resource {
	for _, domain := range client.Graph().All(kinds.Domain) {
		if client.MayWaitFor(domain) {
			return domain
		}
	}
	return nil
}

var clientDeleted = &analysis.Rule{
	ID:       "client-deleted",
	Severity: analysis.Warning,
	Scope:    analysis.OnChange,
	Topic:    topic.Changes,
	Evidence: analysis.Documented,
	Sources:  cite.All(cite.ClientGuide),
	Title:    "The plan deletes a client",
	Why:      Loss + " A deletion that you mean passes the linter with an ignore comment on its `removed` block.",
	Fix:      "If the resource was only renamed, add a `moved` block.",
	On:       clientpass.Clients,
	Check: clientpass.Check(func(p *clientpass.Pass) {
		if view.LostPoolOf(p.Resource) != nil {
			return
		}
		switch p.Resource.Change.Action {
		case graph.Delete:
			p.Reportf(p.Whole(), "The client is deleted, and its ID cannot be had again. %s%s %s%s",
				Loss, carriers(p), p.Advice(), costs.DeleteOnPurpose(p.Rule.ID, p.Resource))
		case graph.DeleteDeposed:
			p.Reportf(p.Whole(), "The deposed client, which an earlier replacement left behind, is deleted. %s%s "+
				"Move the applications to the current client first.", Loss, carriers(p))
		default:
		}
	}),
}

var oauthSettings = []appclient.Argument{
	appclient.ArgGrants, appclient.ArgScopes, appclient.ArgCallbackURLs, appclient.ArgLogoutURLs,
	appclient.ArgIdentityProviders,
}

var liveSettingRemoved = &analysis.Rule{
	ID:       "live-setting-removed",
	Severity: analysis.Warning,
	Scope:    analysis.OnChange,
	Topic:    topic.Changes,
	Evidence: analysis.Documented,
	Sources:  cite.All(cite.APIReference),
	Title:    "The plan takes a callback, scope, grant, flow, provider or readable attribute from a live client",
	Why: "An application that still uses it fails to sign in from the moment of the apply. " +
		"The finding names the listeners, routes and methods of the plan that rely on it.",
	Fix: "Release the application's change first, and remove the setting afterwards.",
	On:  clientpass.Clients,
	Check: clientpass.Check(func(p *clientpass.Pass) {
		if p.Resource.Change.Action != graph.Update {
			return
		}
		before, after := withEffectiveFlows(*p.Subject.Before), withEffectiveFlows(p.Subject.Client)
		reportLoss(p, appclient.ArgAuthFlows, &before, &after)
		reportLostReads(p)
		switch {
		case !before.OAuthEnabled.Is(true):
		case after.OAuthEnabled.Or(false).Is(false):
			finding := p.Reportf(analysis.Naming(p.Field(appclient.ArgOAuthEnabled)),
				"OAuth is turned off on a live client, so every OAuth sign-in through it fails. %s", p.Rule.Fix)
			nameDependents(finding, dependentsOn(p, appclient.ArgGrants, before.Grants.Strings()))
		default:
			for _, argument := range oauthSettings {
				reportLoss(p, argument, &before, &after)
			}
		}
	}),
}

func reportLoss(p *clientpass.Pass, argument appclient.Argument, before, after *appclient.Client) {
	was, now := before.Set(argument), after.Set(argument)
	lost := slices.DeleteFunc(was.Strings(), func(value string) bool { return !now.Lacks(value) })
	if len(lost) > 0 {
		finding := p.Reportf(p.At(argument).AlsoQuoting(was),
			"%s loses %s on a live client, so applications that rely on that fail. %s",
			argument, phrase.List(lost, "and"), p.Rule.Fix)
		nameDependents(finding, dependentsOn(p, argument, lost))
	}
}

// reportLostReads is reportLoss for the one list in which [] means all, and one entry may stand for several.
func reportLostReads(p *clientpass.Pass) {
	was := p.Subject.Before.ReadAttributes
	lost := slices.DeleteFunc(unlistedAttributes(p.ReadAttributes, p.Pool), func(name string) bool {
		return was.IsUnknown() || !appclient.MayList(was, name)
	})
	for _, name := range was.Strings() {
		isCovered := name == appclient.AttributeSub || name == appclient.AttributeProfile || slices.Contains(lost, name)
		if !isCovered && !appclient.MayList(p.ReadAttributes, name) {
			lost = append(lost, name)
		}
	}
	if len(lost) == 0 {
		return
	}
	what := phrase.List(lost, "and")
	if was.IsEmpty() {
		what = "all that it does not list, such as " + phrase.List(examplesOf(lost), "and") + ","
	}
	p.Reportf(p.At(appclient.ArgReadAttributes).AlsoQuoting(was),
		"%s loses %s on a live client, so applications that rely on that fail. %s", appclient.ArgReadAttributes, what,
		p.Rule.Fix)
}

var lifetimeUnitChanged = &analysis.Rule{
	ID:       "lifetime-unit-changed",
	Severity: analysis.Warning,
	Scope:    analysis.OnChange,
	Topic:    topic.Changes,
	Evidence: analysis.Documented,
	Sources:  cite.All(cite.APIReference),
	Title:    "A token lifetime keeps its number and changes its unit",
	Why: "The plan shows no change to the lifetime, yet 15 minutes may become 15 hours. It happens when " +
		"`ignore_changes` names a lifetime without `token_validity_units`, and someone edits the client in the console.",
	Fix: "Write the unit that you mean. If the lifetime is under `ignore_changes`, put `token_validity_units` there too.",
	On:  clientpass.Clients,
	Check: clientpass.Check(func(p *clientpass.Pass) {
		if p.Resource.Change.Action != graph.Update {
			return
		}
		for _, token := range appclient.Tokens {
			before, after := token.In(p.Subject.Before), token.In(p.Client)
			was, wasKnown := token.Length(*before)
			// A length that is out of range has a finding of its own.
			now, isValid := validLength(p.Client, token)
			keepsNumber := before.Amount.IsKnown() && after.Amount.Is(before.Amount.OrZero())
			if keepsNumber && wasKnown && isValid && was != now {
				p.Reportf(p.At(token.AmountArgument).AlsoQuoting(before.Amount, before.Unit, after.Unit),
					"%s keeps its number while its unit changes, so the lifetime goes from %s to %s. %s",
					token.AmountArgument, spell(token, *before), spell(token, *after), p.Advice())
			}
		}
	}),
}

// withEffectiveFlows spells out the default flows and renames legacy ones, so that a mere rewording is no loss.
func withEffectiveFlows(client appclient.Client) appclient.Client {
	if client.AuthFlows.IsUnknown() {
		return client
	}
	written := client.AuthFlows
	var flows []string
	for _, flow := range written.Strings() {
		if successor, isLegacy := appclient.LegacyFlows[flow]; isLegacy {
			flows = append(flows, successor, appclient.FlowRefresh)
		} else {
			flows = append(flows, flow)
		}
	}
	if len(flows) == 0 {
		flows = client.DefaultAuthFlows()
	}
	client.AuthFlows = appclient.KnownSet(flows...)
	if written.IsSensitive() {
		client.AuthFlows.Conceal()
	}
	return client
}
