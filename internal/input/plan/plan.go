// Package plan reads the JSON that `terraform show -json` prints for a plan or a state, and state files themselves.
// It walks the text with gjson and builds values only for the few resources that matter.
package plan

import (
	"errors"
	"fmt"
	"strings"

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
	newReader(document["configuration"], entries).read(visit)
	return nil
}
