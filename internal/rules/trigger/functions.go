package trigger

import (
	"slices"
	"strconv"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/view"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis/phrase"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/cite"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/topic"
)

var triggerARN = &analysis.Rule{
	ID:       "trigger-arn",
	Severity: analysis.Error,
	Scope:    analysis.OnResource,
	Topic:    topic.Triggers,
	Evidence: analysis.Observed,
	Sources: cite.All(cite.CognitoPreflight("lambda-config-region"), cite.APIModel,
		cite.Guide("triggers", "cognito-user-pools-working-with-lambda-triggers")),
	Title: "A trigger is not the ARN of a function in the pool's region",
	Why: "A function's name and its `invoke_arn` are refused, and so is a function in another region. A version, " +
		"as in `qualified_arn`, gets a warning, since the guide rules it out.",
	Fix: "Refer to the `arn` of a function in the pool's region, or of its alias.",
	On:  onPools,
	Check: func(p *analysis.Pass) {
		for _, trigger := range view.TriggersOf(p.Resource) {
			if !isOutdatedCopy(trigger.Field) {
				checkARN(p, trigger)
			}
		}
	},
}

func checkARN(p *analysis.Pass, trigger view.Trigger) {
	at := analysis.Naming(trigger.Field)
	from, taken := trigger.Source()
	isOwn := from != nil && (from.Kind == kinds.Function || from.Kind == kinds.Alias)
	region, own := trigger.Region(), p.Resource.Region()
	switch _, err := strconv.Atoi(trigger.Qualifier.String()); {
	case isOwn && (strings.HasSuffix(taken, "invoke_arn") || slices.Contains([]string{"function_name", "name"}, taken) ||
		(taken == graph.AttrID && from.Type == "aws_lambda_function")):
		wanted := map[*graph.Kind]*graph.Attribute{kinds.Function: kinds.FunctionARN, kinds.Alias: kinds.AliasARN}[from.Kind]
		p.Reportf(at, "%s takes the %s of %s, which Cognito refuses. Refer to its arn.", trigger.Attribute, taken,
			from.Address).
			OfferRetarget(from, wanted)
	case strings.Contains(trigger.Value.Shape().Known(), ":lambda:path/"),
		!trigger.Value.Shape().MayStartWith("arn:"):
		p.Reportf(at, "%s is not the ARN of a function, so Cognito refuses it. Refer to the function's arn.",
			trigger.Attribute)
	case region != "" && own != "" && region != own:
		p.Reportf(at.UncertainIf(trigger.IsGuessed),
			"%s names a function in %s, which Cognito refuses for a pool in %s. Deploy "+
				"the function in the pool's region.", trigger.Attribute, region, own).RelateTo(trigger.Follow())
	case (err == nil || (isOwn && taken == "qualified_arn")) && !p.Resource.Exists():
		p.Reportf(at.Uncertain(), "%s names a version of a function, which the guide rules out. Use the function's arn, "+
			"or that of "+
			"an alias.", trigger.Attribute)
	}
}

// isOutdatedCopy reports one of the two arguments for the token trigger, where hashicorp/aws fills it from the other.
func isOutdatedCopy(field graph.Field) bool {
	pool := field.Resource
	other := map[*graph.Attribute]*graph.Attribute{kinds.PreToken: kinds.PreTokenFunction,
		kinds.PreTokenFunction: kinds.PreToken}
	staysAsItIs := func(attribute *graph.Attribute) bool {
		return pool.Get(attribute).Value.Is(pool.Prior(attribute).Value.Text())
	}
	return pool.Status == graph.Updated && other[field.Attribute] != nil && staysAsItIs(field.Attribute) &&
		!staysAsItIs(other[field.Attribute]) && !pool.Get(other[field.Attribute]).Value.IsEmpty()
}

var tokenTriggerTwice = &analysis.Rule{
	ID:       "token-trigger-twice",
	Severity: analysis.Error,
	Scope:    analysis.OnResource,
	Topic:    topic.Triggers,
	Evidence: analysis.Observed,
	Sources:  cite.All(cite.CognitoPreflight("pre-token-generation-legacy-mix")),
	Title:    "The two arguments for the token trigger name different functions",
	Why:      "`pre_token_generation` and `pre_token_generation_config` are two ways to set one trigger.",
	Fix:      "Remove `pre_token_generation`, and name the function in `pre_token_generation_config` alone.",
	On:       onPools,
	Check: func(p *analysis.Pass) {
		older, newer := p.Resource.Get(kinds.PreToken), p.Resource.Get(kinds.PreTokenFunction)
		if older.Value.IsEmpty() || newer.Value.IsEmpty() || isOutdatedCopy(older) || isOutdatedCopy(newer) {
			return
		}
		if older.Follow().Differs(newer.Follow()) || older.Value.Shape().Differs(newer.Value.Shape()) {
			p.Reportf(analysis.Naming(older), "%s and %s name different functions, which Cognito refuses. %s",
				older.Attribute, kinds.PreTokenConfig, p.Advice()).Relate(newer, "the other function")
		}
	},
}

var customAuthIncomplete = &analysis.Rule{
	ID:       "custom-auth-incomplete",
	Severity: analysis.Warning,
	Scope:    analysis.OnResource,
	Topic:    topic.Triggers,
	Evidence: analysis.Documented,
	Sources:  cite.All(cite.APIModel, cite.Guide("custom challenges", "user-pool-lambda-challenge")),
	Title:    "Custom authentication lacks one of its three triggers",
	Why: "One trigger defines the challenge, one creates it and one verifies the answer. The first alone may do, " +
		"if it issues no challenge.",
	Fix: "Set all three triggers. One function may serve them all.",
	On:  onPools,
	Check: func(p *analysis.Pass) {
		var missing []*graph.Attribute
		var set []graph.Field
		for _, attribute := range []*graph.Attribute{kinds.DefineChallenge, kinds.CreateChallenge, kinds.VerifyChallenge} {
			if field := p.Resource.Get(attribute); field.Value.IsEmpty() {
				missing = append(missing, attribute)
			} else if field.IsSet() && attribute != kinds.DefineChallenge {
				set = append(set, field)
			}
		}
		if len(set) > 0 && len(missing) > 0 {
			p.Reportf(analysis.Naming(set[0]), "%s is set without %s, so no custom challenge can be passed. %s",
				set[0].Attribute, phrase.Names(missing), p.Advice())
		}
	},
}

var customSenderKey = &analysis.Rule{
	ID:       "custom-sender-key",
	Severity: analysis.Error,
	Scope:    analysis.OnResource,
	Topic:    topic.Triggers,
	Evidence: analysis.Observed,
	Sources: cite.All(cite.CognitoPreflight("custom-email-sender-kms"), cite.CognitoPreflight("custom-sender-kms-region"),
		cite.Guide("custom senders", "user-pool-lambda-custom-email-sender")),
	Title: "A custom sender lacks a key that Cognito can use",
	Why: "Cognito encrypts each code for the sender with a KMS key in the pool's region. A key that is not " +
		"symmetric gets a warning.",
	Fix: "Set `kms_key_id` in `lambda_config` to the ARN of a symmetric key in the pool's region.",
	On:  onPools,
	Check: func(p *analysis.Pass) {
		key := p.Resource.Get(kinds.SenderKey)
		i := slices.IndexFunc(kinds.CustomSenders,
			func(sender *graph.Attribute) bool { return p.Resource.Get(sender.Parent).IsSet() })
		if i < 0 {
			return
		}
		link, region, own := key.Follow(), key.Region(), p.Resource.Region()
		switch sender := kinds.CustomSenders[i].Parent; {
		case key.Value.IsEmpty():
			p.Reportf(analysis.Naming(p.Resource.Get(sender)), "%s has no key, so Cognito refuses it. %s", sender, p.Advice())
		case region != "" && own != "" && region != own:
			p.Reportf(analysis.Naming(key).UncertainIf(link.IsGuessed),
				"%s names a key in %s, which Cognito refuses for a pool in "+
					"%s. Use a key in the pool's region.", key.Attribute, region, own).RelateTo(link)
		case link.To != nil && view.Is(link.To.Get(kinds.KeySpec).OrDefault(), "SYMMETRIC_DEFAULT") == view.No:
			p.Reportf(analysis.Naming(key).Uncertain(), "%s names a key that is not symmetric, so the apply fails or no "+
				"code is sent. Make a second, symmetric key.", key.Attribute).RelateInside(link, kinds.KeySpec, "the key")
		}
	},
}

var triggerCycle = &analysis.Rule{
	ID:       "trigger-cycle",
	Severity: analysis.Error,
	Scope:    analysis.OnResource,
	Topic:    topic.Triggers,
	Evidence: analysis.Observed,
	Sources:  cite.All(cite.Issue(cite.AWSProvider, 8060), cite.Issue(cite.AWSProvider, 26741)),
	Title:    "A pool and its trigger depend on each other",
	Why: "Terraform refuses the cycle. It comes from a function whose environment, or whose role's inline policy, " +
		"refers to the pool or one of its clients.",
	Fix: "Take the IDs from the event, which has userPoolId and callerContext.clientId. Put the policy into an " +
		"aws_iam_role_policy that the function does not depend on.",
	On: onPools,
	Check: func(p *analysis.Pass) {
		// No plan has a cycle.
		if p.Resource.Status != graph.Declared {
			return
		}
		isInCycle := func(other *graph.Resource) bool {
			return other != nil && other.MayWaitFor(p.Resource) && p.Resource.MayWaitFor(other)
		}
		for _, trigger := range view.TriggersOf(p.Resource) {
			if isInCycle(trigger.Function) {
				p.Reportf(analysis.Naming(trigger.Field),
					"%s names %s, which itself depends on the pool, so Terraform refuses the "+
						"cycle. %s", trigger.Attribute, trigger.Function.Address, wayOut(trigger.Function, p.Resource)).
					RelateTo(trigger.Function.Link())
				return
			}
			if trigger.Function == nil {
				continue
			}
			if permissions := permissionsFor(trigger.Function); slices.ContainsFunc(permissions, isInCycle) {
				permission := permissions[slices.IndexFunc(permissions, isInCycle)]
				p.Reportf(p.Whole(),
					"The pool waits for %s, which names the pool, so Terraform refuses the "+
						"cycle. The pool need not wait: Cognito checks the permission only when it calls.", permission.Address).
					RelateTo(permission.Link())
				return
			}
		}
	},
}

func wayOut(function, pool *graph.Resource) string {
	if role := function.Get(kinds.FunctionRole).Follow().To; role != nil && role.MayWaitFor(pool) {
		return "Move the policy that names the pool out of " + role.Address + ", into an aws_iam_role_policy."
	}
	return "Remove what the function takes from the pool or a client, and any depends_on of a policy that names the " +
		"pool. " +
		"The event has userPoolId and callerContext.clientId."
}
