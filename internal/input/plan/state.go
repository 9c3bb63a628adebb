package plan

import (
	"errors"
	"strconv"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input"
)

// stateEntries reads a module of `terraform show -json` for a state, with the modules in it.
func stateEntries(module gjson.Result) (entries []*entry) {
	for _, resource := range module.Get("resources").ForEach {
		if resourceType := resource.Get("type").Str; input.IsRelevant(resourceType) && resource.Get("mode").Str == "managed" && !resource.Get("deposed_key").Exists() {
			entries = append(entries, &entry{
				address: resource.Get("address").Str, resourceType: resourceType, actions: actionNone,
				afterJSON: resource.Get("values").Raw, afterSensitive: resource.Get("sensitive_values").Raw,
			})
		}
	}
	for _, child := range module.Get("child_modules").ForEach {
		entries = append(entries, stateEntries(child)...)
	}
	return entries
}

// stateFileEntries reads terraform.tfstate, or the output of `terraform state pull`.
func stateFileEntries(document input.Document) (entries []*entry, err error) {
	if document["version"].Int() != 4 {
		return nil, errors.New("it is a state file of an unknown version. Convert it with: terraform show -json")
	}
	for _, resource := range document["resources"].ForEach {
		resourceType := resource.Get("type").Str
		if !input.IsRelevant(resourceType) || resource.Get("mode").Str != "managed" {
			continue
		}
		prefix := strings.TrimPrefix(resource.Get("module").Str+"."+resourceType+".", ".")
		name := resource.Get("name").Str
		for _, instance := range resource.Get("instances").ForEach {
			if !instance.Get("deposed").Exists() {
				entries = append(entries, &entry{
					address: prefix + input.Step{Name: name, Key: instance.Get("index_key").Raw}.String(), resourceType: resourceType, actions: actionNone,
					afterJSON: instance.Get("attributes").Raw, afterSensitive: maskOf(instance.Get("sensitive_attributes")),
				})
			}
		}
	}
	return entries, nil
}

// maskOf turns a state file's list of sensitive paths into a mask that hides each attribute they begin with.
func maskOf(paths gjson.Result) string {
	var members []string
	for _, path := range paths.ForEach {
		members = append(members, strconv.Quote(path.Get("0.value").Str)+":true")
	}
	return "{" + strings.Join(members, ",") + "}"
}
