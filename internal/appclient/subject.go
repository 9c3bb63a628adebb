package appclient

// Subject is a client with all that is known around it: what the rules check.
type Subject struct {
	Client Client
	// Pool is nil when nothing is known of it. Clients of one pool share it.
	Pool *Pool
	// PoolInDoubt holds when the pool rules cannot be sure of a refusal: the client is only likely to be in Pool, or no request is sent for it.
	PoolInDoubt bool
	// HasBranding tells whether the client has a managed login style.
	HasBranding Bool
	// Order is nil when nothing is known of what Terraform does before the client.
	Order Order
	// Change is nil unless a plan changes a deployed client.
	Change *Change
}

// Order answers questions on a client's dependencies. Working them out is costly, so the rules ask only when it matters.
type Order interface {
	// MayWaitFor reports whether Terraform may finish that resource before the client.
	MayWaitFor(Origin) bool
	// FollowsSideEffects reports a script or a stack before the client, which may add anything to the pool unseen.
	FollowsSideEffects() bool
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
