package input

import (
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/appclient"
)

// Target is one client that a reader found.
type Target struct {
	// Address is its Terraform address, or its ID or name.
	Address string
	// Naming spells an argument as the input does.
	Naming      Naming
	Subject     appclient.Subject
	IgnoreRules appclient.Set
}

// Attribute is an argument's full name as the input spells it.
func (t *Target) Attribute(argument appclient.Argument) string {
	switch block := argument.Block(); {
	case argument == "":
		return ""
	case block != "":
		return t.Naming(block) + "." + t.Naming(argument)
	}
	return t.Naming(argument)
}
