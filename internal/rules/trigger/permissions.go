package trigger

import (
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/view"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/address"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis/phrase"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/cite"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/topic"
)

const (
	principal = "cognito-idp"
	invoke    = "lambda:InvokeFunction"
)

var onPools = []*graph.Kind{kinds.Pool}

var triggerPermission = &analysis.Rule{
	ID:       "trigger-permission",
	Severity: analysis.Warning,
	Scope:    analysis.OnResource,
	Topic:    topic.Triggers,
	Evidence: analysis.Observed,
	Sources: cite.All(cite.Issue("lgallard/terraform-aws-cognito-user-pool", 89), cite.Issue("aws/aws-sdk-js", 2011),
		cite.Troubleshooting),
	Title: "Cognito is not allowed to invoke a trigger",
	Why: "The console adds the permission, and Terraform does not. The apply succeeds, and then each sign-up or " +
		"sign-in that calls the trigger fails. The permission must be for Cognito's principal, for this pool if it " +
		"names one, and for the alias that the trigger names. Only a function in the same configuration is judged.",
	Fix: "Add an aws_lambda_permission for the principal cognito-idp.amazonaws.com, with the pool's ARN as " +
		"`source_arn`.",
	On: onPools,
	Check: func(p *analysis.Pass) {
		judged := map[string]bool{}
		for _, trigger := range view.TriggersOf(p.Resource) {
			if trigger.Function == nil {
				needIfInModule(p, trigger.Field)
				continue
			}
			// One permission serves all of a function's triggers.
			key := trigger.Function.Address + ":" + trigger.Qualifier.String()
			if !judged[key] && !isOutdatedCopy(trigger.Field) {
				judged[key] = true
				checkPermissions(p, trigger)
			}
		}
	},
}

// needIfInModule lists a trigger whose function comes from a module that is not installed.
func needIfInModule(p *analysis.Pass, trigger graph.Field) {
	if piece, isBare := trigger.Value.Shape().Bare(); isBare && address.Type(piece.Address) == "" {
		p.Need(trigger)
	}
}

// flaw is the first thing that keeps a permission from serving a trigger.
type flaw struct {
	at     graph.Field
	reason phrase.Text
	// isNearMiss holds for a permission that seems meant for the trigger.
	isNearMiss bool
}

func checkPermissions(p *analysis.Pass, trigger view.Trigger) {
	var nearest *flaw
	for _, permission := range permissionsFor(trigger.Function) {
		found := flawOf(permission, trigger)
		if found == nil {
			return
		}
		if found.isNearMiss && nearest == nil {
			nearest = found
		}
	}
	at, isProven := p.Absent(kinds.Permission, trigger.Function.Graph().Hidden(kinds.Permission), trigger.Field)
	if !isProven {
		return
	}
	outcome := phrase.Format("Cognito is not allowed to invoke %s, so each request that calls %s fails.",
		trigger.Function.Address,
		trigger.Attribute)
	switch {
	case nearest == nil:
		offerPermission(p.Reportf(at, "%s %s", outcome, p.Advice()).RelateTo(trigger.Function.Link()), trigger)
	case nearest.at.Attribute == kinds.PermissionSource:
		// That permission may be right for another pool.
		offerPermission(p.Reportf(at, "%s In %s, %s", outcome, nearest.at.Resource.Address, nearest.reason).
			Relate(nearest.at, "the permission"), trigger)
	default:
		p.Reportf(analysis.Naming(nearest.at), "%s Here %s", outcome, nearest.reason).Relate(trigger.Field, "the trigger")
	}
}

// permissionIndex holds the permissions by the function that they are certainly on. The others are under nil.
var permissionIndex graph.Memo[struct{}, map[*graph.Resource][]*graph.Resource]

// permissionsFor lists the permissions that are, or may be, on a function.
func permissionsFor(function *graph.Resource) []*graph.Resource {
	g := function.Graph()
	invoked := func(permission *graph.Resource) view.Invocation {
		return view.InvocationAt(permission.Get(kinds.PermissionFunction))
	}
	index := permissionIndex.Get(g, struct{}{}, func() map[*graph.Resource][]*graph.Resource {
		index := map[*graph.Resource][]*graph.Resource{}
		for _, permission := range g.Joined(kinds.Permission) {
			on := invoked(permission)
			if on.IsGuessed || (on.Function != nil && on.Function.IsUndecided) {
				on.Function = nil
			}
			if permission.Status != graph.Deleted {
				index[on.Function] = append(index[on.Function], permission)
			}
		}
		return index
	})
	isOnOther := func(permission *graph.Resource) bool { return invoked(permission).IsOf(function) == view.No }
	return slices.Concat(index[function], slices.DeleteFunc(slices.Clone(index[nil]), isOnOther))
}

// flawOf is nil for a permission that may serve the trigger.
func flawOf(permission *graph.Resource, trigger view.Trigger) *flaw {
	who, action := permission.Get(kinds.PermissionPrincipal), permission.Get(kinds.PermissionAction)
	source, on := permission.Get(kinds.PermissionSource), view.InvocationAt(permission.Get(kinds.PermissionFunction))
	qualifier := permission.Get(kinds.PermissionQualifier)
	if !qualifier.Value.IsEmpty() {
		on.Qualifier = qualifier.Value.Shape()
	}
	isOnIt := on.IsOf(trigger.Function) == view.Yes
	switch {
	case !who.Value.Is("*") && view.IsService(who.Value, principal) == view.No:
		isMeant := kinds.HasCue(who.Value.Text()) || source.Follow().To == trigger.Resource
		return &flaw{who, phrase.Format("`principal` must be \"cognito-idp.amazonaws.com\"."), isOnIt && isMeant}
	case view.Matches(action.Value, invoke) == view.No:
		return &flaw{action, phrase.Format("`action` must be %q.", invoke), isOnIt}
	case view.NamesPool(source, trigger.Resource) == view.No && !source.Value.IsEmpty() && !isMalformedSource(source):
		return &flaw{source, phrase.Format("`source_arn` is not this pool's ARN. Correct it, or add an " +
			"aws_lambda_permission for this pool."), isOnIt}
	case differ(on.Qualifier, trigger):
		return &flaw{qualifier, phrase.Format("`qualifier` must be the alias that the trigger names, or be left out if " +
			"that names none. A permission for a function does not cover its aliases."), isOnIt}
	}
	return nil
}

// differ reports a qualifier that is certainly not that of the trigger.
func differ(qualifier value.Shape, trigger view.Trigger) bool {
	// A plan without its source shows which function an unknown value refers to, but not what follows the reference.
	isUnclear := trigger.Qualifier == nil && !trigger.Value.Shape().IsNamed()
	mayBeNone := func(shape value.Shape) bool { return !shape.IsNeverEmpty() && !slices.ContainsFunc(shape, isVersion) }
	switch {
	case isUnclear:
		return false
	case qualifier == nil || trigger.Qualifier == nil:
		return !mayBeNone(qualifier) || !mayBeNone(trigger.Qualifier)
	}
	return qualifier.Differs(trigger.Qualifier)
}

func isVersion(piece value.Piece) bool { return piece.Attribute == "version" }

var permissionSource = &analysis.Rule{
	ID:       "permission-source",
	Severity: analysis.Error,
	Scope:    analysis.OnResource,
	Topic:    topic.Triggers,
	Evidence: analysis.Documented,
	Sources:  cite.All(cite.LambdaModel),
	Title:    "A permission's source is no ARN that Lambda takes",
	Why: "`source_arn` is an ARN, not a pool's ID. Its region and its account cannot be *, though the pool's ID at " +
		"its end can.",
	Fix: "Refer to the pool's `arn`.",
	On:  []*graph.Kind{kinds.Permission},
	Check: func(p *analysis.Pass) {
		source := p.Resource.Get(kinds.PermissionSource)
		// A reference to another attribute of the pool has a finding of its own.
		if from, _ := source.Source(); (from == nil || from.Kind != kinds.Pool) && isMalformedSource(source) &&
			view.IsService(p.Resource.Get(kinds.PermissionPrincipal).Value, principal) == view.Yes {
			p.Reportf(analysis.Quoting(source), "%s, which AWS refuses: it must be an ARN with a region and an account. %s",
				phrase.Holds(source), p.Advice())
		}
	},
}

func isMalformedSource(source graph.Field) bool {
	if from, attribute := source.Source(); from != nil && from.Kind == kinds.Pool {
		return attribute != graph.AttrARN
	}
	parts := strings.Split(source.Value.Shape().String(), ":")
	const regionPart, accountPart = 3, 4
	hasWildcard := len(parts) > accountPart && (parts[regionPart] == "*" || parts[accountPart] == "*")
	return hasWildcard || (!source.Value.IsEmpty() && !source.Value.Shape().MayStartWith("arn:"))
}
