package plan

import (
	"cmp"

	"github.com/tidwall/gjson"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/appclient"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input"
)

var changeActions = map[string]appclient.Action{
	actionUpdate: appclient.Update, actionDelete: appclient.Delete,
	actionDeleteCreate: appclient.DeleteThenCreate, actionCreateDelete: appclient.CreateThenDelete,
}

var replaceReasons = map[string]string{
	"replace_because_tainted": "it is tainted",
	"replace_by_request":      "-replace asks for it",
	"replace_by_triggers":     "its replace_triggered_by fired",
}

// change is nil unless the plan changes a deployed client.
func (e *entry) change(naming input.Naming) *appclient.Change {
	action, changes := changeActions[e.actions]
	if !changes || e.resourceType == appclient.TypeAWSManagedClient && action != appclient.Update {
		return nil
	}
	change := &appclient.Change{
		Action: action, Before: input.DeployedClient(e.resourceType, e.before()),
		Reason: cmp.Or(replaceReasons[e.reason], "the provider cannot update it"),
	}
	for _, path := range gjson.Parse(e.replacePaths).ForEach {
		for _, field := range appclient.Fields {
			if name := naming(field.Argument); field.Argument.Block() == "" && name != "" && name == path.Get("0").Str {
				change.ForcedBy = append(change.ForcedBy, field.Argument)
			}
		}
	}
	return change
}

// plannedClient reads a client as the provider will send it. Nearly every argument is computed when omitted,
// so it shows as unknown or with its old value, and only the configuration tells that apart from a written one.
func plannedClient(resource *input.Resource, declared *declaration) appclient.Client {
	// A managed client keeps whatever its service gave the omitted arguments.
	managed := resource.Type == appclient.TypeAWSManagedClient
	if declared != nil {
		dropOmitted(&resource.Values, declared.expressions(), declared, omission{
			keepUnknown: managed, blocksAreComputed: resource.Type == appclient.TypeAWSCCClient,
		})
	}
	client := resource.Client()
	if resource.Status == input.Deployed {
		before := input.DeployedClient(resource.Type, resource.Before)
		client.HoldsSecret = before.HoldsSecret
		if client.AnalyticsARN.IsKnown() && client.AnalyticsRoleARN == input.ReadClient(resource.Before, input.NamingOf(resource.Type)).AnalyticsRoleARN {
			client.AnalyticsRoleARN.Clear()
		}
	} else if managed {
		client.HoldsSecret.Forget()
	}
	return *client
}

type omission struct{ keepUnknown, blocksAreComputed bool }

func dropOmitted(object *input.Value, written arguments, declared *declaration, how omission) {
	for i := range object.Items {
		member := &object.Items[i]
		expr := written.get(member.Name)
		isBlock := !how.blocksAreComputed && appclient.Argument(member.Name).IsBlock()
		switch {
		case isBlock:
			// A dynamic block is missing from the configuration, so nothing can be said of its arguments.
			if expr != nil && len(expr.blocks) == 1 && len(member.Items) == 1 {
				dropOmitted(&member.Items[0], expr.blocks[0], declared, how)
			}
		case member.Kind == input.Object && expr != nil && !declared.mayBeUnknown(expr):
			dropOmitted(member, nil, declared, how)
		case member.Kind == input.Unknown && !how.keepUnknown && member.Name != appclient.AttrID && (expr == nil || !declared.mayBeUnknown(expr)),
			member.Kind == input.List && len(member.Items) == 0 && expr == nil:
			member.Kind = input.Null
		}
	}
}
