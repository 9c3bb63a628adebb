package appclient

// Subject is a client with all that is known around it: what the rules check.
type Subject struct {
	Client Client
	// Pool is nil when nothing is known of it. Clients of one pool share it.
	Pool *Pool
	// PoolInDoubt holds when the pool rules cannot be sure of a refusal: the client is only likely to be in Pool,
	// something unseen may add to the pool first, or no request is sent at all.
	PoolInDoubt bool
	// HasBranding tells whether the client has a managed login style.
	HasBranding Bool
	// MayWaitFor reports whether Terraform may finish that resource before the client. Nil means it may.
	MayWaitFor func(Origin) bool
	// Change is nil unless a plan changes a deployed client.
	Change *Change
}

// Action is what a plan does to a deployed client.
type Action uint8

// The actions.
const (
	Update Action = iota
	Delete
	DeleteThenCreate
	CreateThenDelete
)

// Change is a planned change to a deployed client.
type Change struct {
	Action Action
	Before Client
	// ForcedBy lists the arguments that force a replacement.
	ForcedBy []Argument
	// Reason says why a replacement happens when no argument forces it.
	Reason string
}
