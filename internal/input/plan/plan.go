// Package plan reads the JSON that `terraform show -json` prints for a plan or a state, and state files themselves.
// It walks the text with gjson and builds values only for the few resources that matter.
package plan

import (
	"errors"
	"fmt"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/appclient"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input"
)

// Recognizes reports a plan or a state, even an empty one.
func Recognizes(document input.Document) bool {
	return isPlan(document) || isStateFile(document) ||
		document["format_version"].Exists() && (document["values"].Exists() || len(document) == 1)
}

func isPlan(document input.Document) bool {
	return document["format_version"].Exists() && (document["resource_changes"].Exists() || document["planned_values"].Exists())
}

func isStateFile(document input.Document) bool {
	return document["lineage"].Exists() && document["version"].Exists()
}

// IsIncomplete reports a plan that Terraform gave up on, which may lack clients.
func IsIncomplete(document input.Document) bool { return document["errored"].Bool() }

// Read visits each client of a document that Recognizes accepts.
func Read(document input.Document, visit func(*input.Target)) error {
	if version := document["format_version"].String(); !isStateFile(document) && !strings.HasPrefix(version, "0.") && !strings.HasPrefix(version, "1.") {
		return fmt.Errorf("its format_version is %.20q, and only 1.x is known", version)
	}
	var entries []*entry
	var err error
	switch {
	case isPlan(document) && !document["resource_changes"].Exists():
		// A refresh-only plan lists no changes.
		if entries = stateEntries(document["planned_values"].Get("root_module")); len(entries) == 0 {
			entries = stateEntries(document["prior_state"].Get("values.root_module"))
		}
	case isPlan(document):
		entries, err = changeEntries(document["resource_changes"])
	case isStateFile(document):
		entries, err = stateFileEntries(document)
	case document["values"].IsObject():
		entries = stateEntries(document["values"].Get("root_module"))
	default:
		err = errors.New("it is an empty state. To check a plan, name its file: terraform show -json tfplan")
	}
	if err != nil {
		return err
	}
	reader := newReader(document["configuration"], entries)
	var parts []*input.Resource
	for _, entry := range entries {
		if !input.IsClient(entry.resourceType) && !entry.isGone() {
			parts = append(parts, reader.resource(entry))
		}
	}
	estate := input.NewEstate(parts, false)
	for _, entry := range entries {
		if input.IsClient(entry.resourceType) && !entry.isLeftAlone() {
			visit(reader.target(entry, estate))
		}
	}
	return nil
}

// reader joins each entry with its configuration.
type reader struct {
	root  *module
	links *linker
}

func newReader(configuration gjson.Result, entries []*entry) *reader {
	root := newModule(nil, "", configuration.Get("root_module"))
	return &reader{root, newLinker(root, entries)}
}

func (r *reader) resource(e *entry) *input.Resource {
	resource := &input.Resource{Type: e.resourceType, Address: e.address, Status: input.Created, Values: e.after()}
	if !input.IsClient(e.resourceType) {
		resource.Origin = input.OriginOf(e.address)
	}
	if !e.isNew() {
		resource.Status, resource.Before = input.Deployed, resource.Values
		if e.actions != actionNone {
			resource.Before = e.before()
		}
	}
	attribute := input.OwnerAttribute(e.resourceType)
	if owner := resource.Values.Get(attribute); owner.Kind == input.Scalar {
		resource.Owner.Key = owner.Text
	} else if owner.Kind == input.Unknown {
		resource.Owner = r.links.owner(e.address, attribute)
	}
	return resource
}

func (r *reader) target(e *entry, estate *input.Estate) *input.Target {
	resource, declared := r.resource(e), r.root.find(e.address)
	var client appclient.Client
	switch {
	case e.actions == actionDelete:
		resource.Values = resource.Before
	case declared == nil && e.actions == actionNone:
		client = input.DeployedClient(e.resourceType, resource.Values)
	default:
		client = plannedClient(resource, declared)
	}
	target := estate.Target(resource, client)
	target.Subject.PoolInDoubt = target.Subject.PoolInDoubt || e.actions == actionNone
	if declared != nil {
		needs := declared.dependencies()
		target.Subject.MayWaitFor = needs.mayInclude
		// A script or a stack that runs first may add anything to the pool.
		target.Subject.PoolInDoubt = target.Subject.PoolInDoubt || needs.sideEffects
	}
	target.Subject.Change = e.change(target.Naming)
	return target
}
