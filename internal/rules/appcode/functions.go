package appcode

import (
	"slices"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/appclient"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/view"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis/phrase"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/cite"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/topic"
)

// signsOfOtherCredentials are in code that may make its calls as another role.
var signsOfOtherCredentials = []string{"assume_role", "AssumeRole", "assumeRole", "TemporaryCredentials", "aws_access_key_id"}

var roleLacksAction = &analysis.Rule{
	ID:       "app-role-lacks-action",
	Severity: analysis.Warning,
	Scope:    scope,
	Topic:    topic.AppWiring,
	Evidence: analysis.Documented,
	Sources: cite.All(cite.Page("the service authorization reference",
		cite.AWSDocs+"service-authorization/latest/reference/list_amazoncognitouserpools.html")),
	Title: "A function makes a call that its role does not allow",
	Why: "Each administrator's call needs its own action, on the pool that it is made on. Only the code that the " +
		"handler can reach counts, and only a role whose policies are all in view. Code that assumes another role is " +
		"not judged.",
	Fix: "Allow the action on the pool's ARN, in an aws_iam_role_policy of the function's role.",
	Check: onUse(func(p *pass) {
		name := p.get(kinds.UseAction).Value.Text()
		if p.Function == nil || !slices.Contains(appclient.PoolActions, name) &&
			!slices.Contains(appclient.AccountActions, name) {
			return
		}
		if slices.ContainsFunc(signsOfOtherCredentials, p.Mentions) {
			return
		}
		link, action := p.Function.Get(kinds.FunctionRole).Follow(), appclient.PoolService+":"+name
		if link.To == nil || link.IsGuessed || link.To.Graph().Hidden(kinds.RolePolicy).Certainty == graph.Partial {
			return
		}
		permissions := view.PermissionsOf(link.To)
		granting, mayOtherwise := permissions.Granting(action)
		namesPool := func(resource graph.Field) bool { return view.NamesPool(resource, p.Pool) != view.No }
		isAnyPool := func(resource graph.Field) bool { return view.NamesPool(resource, nil) != view.No }
		// A resource that is no pool at all has a finding of its own.
		mayCover := func(s view.Statement) bool {
			return !slices.ContainsFunc(s.Resources, isAnyPool) || slices.ContainsFunc(s.Resources, namesPool)
		}
		switch {
		case mayOtherwise || slices.ContainsFunc(granting, mayCover):
		case len(granting) > 0:
			p.reportf(p.Resource.Whole(), granting[0].Resources[0], action, "%s may call %s only on another pool than the one "+
				"that this code uses, so it is denied. Put this pool's ARN into the Resource.", link.To.Address, name)
		default:
			p.reportf(p.Resource.Whole(), permissions.PlaceFor(appclient.PoolService, link.To), action,
				"The code calls %s, but %s does not allow %s, so it is denied. %s", name, link.To.Address, action, p.Advice())
		}
	}),
}

var triggerGuide = cite.Guide("triggers", "cognito-user-pools-working-with-lambda-triggers")

var triggerHandler = &analysis.Rule{
	ID:       "app-trigger-handler",
	Severity: analysis.Warning,
	Scope:    scope,
	Topic:    topic.AppWiring,
	Evidence: analysis.Documented,
	Sources:  cite.All(triggerGuide),
	Title:    "A trigger's handler names a file or a function that its code lacks",
	Why:      "Lambda takes any name, and each request that calls the trigger then fails.",
	Fix:      "Write `handler` as the file's name, a dot, and the name of a function that it offers.",
	Check: onUse(func(p *pass) {
		if at := p.get(kinds.UseHandlerFault); at.Value.IsScalar() {
			p.reportf(at, p.Trigger, p.Function.Address,
				"The `handler` of %s cannot be run: %s. So each request that calls %s fails. %s", p.Function.Address,
				at.Value.Text(), p.Trigger.Attribute, p.Advice())
		}
	}),
}

var triggerResult = &analysis.Rule{
	ID:       "app-trigger-result",
	Severity: analysis.Warning,
	Scope:    scope,
	Topic:    topic.AppWiring,
	Evidence: analysis.Documented,
	Sources:  cite.All(triggerGuide),
	Title:    "A trigger does not return its event, or answers in another version",
	Why: "Cognito needs the whole event back, with any answer in its response. Otherwise the request fails with " +
		"\"Unrecognizable lambda output\". A token trigger's answer in the form of another version has no effect.",
	Fix: "Set what is needed in the event's response, and return the event.",
	Check: onUse(func(p *pass) {
		if what := p.get(kinds.UseResultFault).Value.Text(); what != "" {
			p.reportf(p.Resource.Whole(), p.Trigger, p.Function.Address,
				"The handler returns %s, so the request that calls %s fails. %s", what, p.Trigger.Attribute, p.Advice())
		}
		if form := p.get(kinds.UseAnswerVersion).Value.Text(); form != "" &&
			p.Trigger.Attribute == view.PoolOf(p.Pool).TokenTrigger().Attribute {
			p.checkAnswerVersion(form)
		}
	}),
}

func (p *pass) checkAnswerVersion(form string) {
	const text = "The trigger answers in the form of %s, and the pool calls it as %s, so the answer has no effect. %s"
	switch called := view.PoolOf(p.Pool).TriggerVersion(); {
	case form == "V2_0" && called == "V1_0":
		p.reportf(p.Resource.Whole(), p.Trigger, form, text, form, called, phrase.Prose("Set `lambda_version` to \"V2_0\", which "+
			"the Lite tier lacks, or answer in claimsOverrideDetails, which changes only ID tokens."))
	case form == "V1_0" && called != form && called != "":
		p.reportf(p.Resource.Whole(), p.Trigger, form, text, form, called, "Answer in claimsAndScopeOverrideDetails.")
	}
}

var senderDecrypts = &analysis.Rule{
	ID:       "app-sender-decrypt",
	Severity: analysis.Warning,
	Scope:    scope,
	Topic:    topic.AppWiring,
	Evidence: analysis.Documented,
	Sources:  cite.All(cite.Guide("custom senders", "user-pool-lambda-custom-email-sender")),
	Title:    "A custom sender decrypts its code with KMS alone",
	Why: "Cognito wraps the code with the AWS Encryption SDK, so KMS's own Decrypt fails with " +
		"InvalidCiphertextException, and no message is sent.",
	Fix: "Decrypt the code with the AWS Encryption SDK, and a keyring of the same key.",
	Check: onUse(func(p *pass) {
		if p.get(kinds.UsePlainDecrypt).Value.IsTrue() {
			p.reportf(p.Resource.Whole(), p.Trigger, p.Function.Address,
				"KMS's own Decrypt cannot open the code that %s gets, so no message is sent. %s", p.Trigger.Attribute.Parent,
				p.Advice())
		}
	}),
}
