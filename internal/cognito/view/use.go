package view

import (
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
)

// Use is what one use in an application's code is tied to.
type Use struct {
	// Name is the call as a message names it, such as "Amplify's signIn".
	Name string
	// Client is nil for a use that needs none, or if the pool has none. Pool is nil if it is managed elsewhere.
	Client, Pool *graph.Resource
	// IsCandidate holds when the code may as well be meant for another client.
	IsCandidate bool
	// IsOnServer holds for code that certainly does not run in a browser or on a phone.
	IsOnServer bool
	// Function is the one that runs the code, and Trigger the pool's field that names it. Either may be unset.
	Function *graph.Resource
	Trigger  graph.Field
	// Unset gives, for an attribute that is read from the environment, the variable that nothing in view sets.
	Unset map[*graph.Attribute]string
	// Host is where the code's variables are set, and HostName what a message calls that. Both may be unset.
	Host     graph.Field
	HostName string
	// Unreceived lists the variables with Cognito's values that do not reach the code.
	Unreceived []Variable
	// Mentions reports a text that the function's code has anywhere.
	Mentions func(text string) bool
}

// Variable is one that the code reads for an attribute of a use. One of its other fields says what became of it.
type Variable struct {
	Name      string
	Attribute *graph.Attribute
	// IsMissing holds when the host certainly does not set it.
	IsMissing bool
	// SetInstead is a variable of the host that is likely meant for it.
	SetInstead string
	// LackedOutput is the output that a pipeline takes it from, and that the root lacks.
	LackedOutput string
	// WhyHidden says why a bundler leaves it out of the browser's code, and what to do.
	WhyHidden string
}

// Kind makes it a graph.View.
func (*Use) Kind() *graph.Kind { return kinds.Use }

// UseOf is nil for any other resource.
func UseOf(r *graph.Resource) *Use {
	use, _ := r.View.(*Use)
	return use
}
