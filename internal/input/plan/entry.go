package plan

import (
	"cmp"
	"errors"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/appclient"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input"
)

// A change's actions, joined by commas.
const (
	actionNone         = "no-op"
	actionUpdate       = "update"
	actionDelete       = "delete"
	actionForget       = "forget"
	actionDeleteCreate = "delete,create"
	actionCreateDelete = "create,delete"
)

// entry is one relevant resource instance, as pieces of JSON text. One from a state is a change that does nothing.
type entry struct {
	address, resourceType string
	actions, reason       string
	replacePaths          string

	beforeJSON, beforeSensitive             string
	afterJSON, afterSensitive, afterUnknown string
}

func (e *entry) isNew() bool  { return strings.Contains(e.actions, "create") }
func (e *entry) isGone() bool { return e.actions == actionDelete }

// isLeftAlone reports a client that only drops out of the state. Terraform never deletes a managed one.
func (e *entry) isLeftAlone() bool {
	return e.actions == actionForget || e.isGone() && e.resourceType == appclient.TypeAWSManagedClient
}

func changeEntries(changes gjson.Result) (entries []*entry, err error) {
	if changes.Type != gjson.Null && !changes.IsArray() {
		return nil, errors.New("its resource_changes is not a list")
	}
	for _, change := range changes.ForEach {
		if !input.IsRelevant(change.Get("type").Str) {
			continue
		}
		e, current := &entry{}, true
		for key, value := range change.ForEach {
			switch key.Str {
			case "address":
				e.address = value.Str
			case "type":
				e.resourceType = value.Str
			case "action_reason":
				e.reason = value.Str
			case "mode":
				current = current && value.Str == "managed"
			case "deposed":
				current = false
			case "change":
				e.readChange(value)
			}
		}
		if !current {
			continue
		}
		if e.address == "" || e.actions == "" || !e.isGone() && e.actions != actionForget && !strings.HasPrefix(e.afterJSON, "{") {
			return nil, errors.New("a change of a " + e.resourceType + " lacks its address, actions or values")
		}
		entries = append(entries, e)
	}
	return entries, nil
}

func (e *entry) readChange(change gjson.Result) {
	for key, value := range change.ForEach {
		switch key.Str {
		case "actions":
			for _, action := range value.ForEach {
				e.actions = strings.TrimPrefix(e.actions+","+action.Str, ",")
			}
		case "before":
			e.beforeJSON = value.Raw
		case "before_sensitive":
			e.beforeSensitive = value.Raw
		case "after":
			e.afterJSON = value.Raw
		case "after_sensitive":
			e.afterSensitive = value.Raw
		case "after_unknown":
			e.afterUnknown = value.Raw
		case "replace_paths":
			e.replacePaths = value.Raw
		}
	}
}

func (e *entry) before() input.Value {
	value := input.FromJSON(gjson.Parse(e.beforeJSON))
	overlay(&value, gjson.Parse(e.beforeSensitive), markSensitive)
	return value
}

func (e *entry) after() input.Value {
	value := input.FromJSONWithRoom(gjson.Parse(cmp.Or(e.afterJSON, e.beforeJSON)), len(appclient.Fields))
	overlay(&value, gjson.Parse(e.afterUnknown), markUnknown)
	overlay(&value, gjson.Parse(e.afterSensitive), markSensitive)
	return value
}

func markUnknown(v *input.Value)   { *v = input.Value{Kind: input.Unknown, Name: v.Name} }
func markSensitive(v *input.Value) { v.Sensitive = true }

// overlay marks each part of a value at which a mask of the same shape is true.
func overlay(value *input.Value, mask gjson.Result, mark func(*input.Value)) {
	if mask.Type == gjson.True {
		mark(value)
	}
	if mask.Type != gjson.JSON || !strings.Contains(mask.Raw, "true") {
		return
	}
	index, isList := 0, mask.IsArray()
	for key, part := range mask.ForEach {
		if !isList && (part.Type == gjson.False || part.Type == gjson.JSON && !strings.Contains(part.Raw, "true")) {
			continue
		}
		var item *input.Value
		if !isList {
			item = value.Member(key.Str)
		} else if index < len(value.Items) {
			item = &value.Items[index]
		}
		// Unknown members are missing from the value.
		if item == nil {
			value.Items = append(value.Items, input.Value{Name: key.Str})
			item = &value.Items[len(value.Items)-1]
		}
		overlay(item, part, mark)
		index++
	}
}
