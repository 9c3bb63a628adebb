// Package input holds what the readers share: decoding of text, a plain tree of values, and the tying of clients to pools.
package input

import (
	"math"
	"slices"
	"strconv"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/appclient"
)

// Kind is the shape of a Value.
type Kind uint8

// The kinds. Strings, numbers and booleans are all Scalar, since Terraform converts among them.
const (
	Null Kind = iota
	Unknown
	Scalar
	List
	Object
)

// Value is a resource's attributes, or a part of them, whether it came from JSON or from source. The zero Value is null.
type Value struct {
	Kind      Kind
	Sensitive bool
	// Name is the key under which an object holds this value.
	Name string
	// Text is a scalar, or the known beginning of an unknown string.
	Text string
	// Items are the elements of a list or the members of an object.
	Items []Value
}

// Member finds a member of an object for changing it, or nil.
func (v *Value) Member(name string) *Value {
	for i := range v.Items {
		if v.Items[i].Name == name {
			return &v.Items[i]
		}
	}
	return nil
}

// Get returns a member of an object. The members of an unknown value are unknown.
func (v Value) Get(name string) Value {
	member := Value{}
	if v.Kind == Unknown {
		member.Kind = Unknown
	} else if found := v.Member(name); found != nil {
		member = *found
	}
	member.Sensitive = member.Sensitive || v.Sensitive
	return member
}

// Elements lists the elements of a list, each as sensitive as the list.
func (v Value) Elements() func(func(Value) bool) {
	return func(yield func(Value) bool) {
		for _, item := range v.Items {
			item.Sensitive = item.Sensitive || v.Sensitive
			if !yield(item) {
				return
			}
		}
	}
}

// Block reads a block that is written at most once: a list of one object, or the object itself.
func (v Value) Block() Value {
	if v.Kind != List {
		return v
	}
	for first := range v.Elements() {
		return first
	}
	return Value{}
}

// Plain returns a scalar that may be shown in a message.
func (v Value) Plain() (string, bool) { return v.Text, v.Kind == Scalar && !v.Sensitive }

// Equal compares two values whose objects list their members in the same order.
func (v Value) Equal(other Value) bool {
	return v.Kind == other.Kind && v.Text == other.Text &&
		slices.EqualFunc(v.Items, other.Items, func(a, b Value) bool { return a.Name == b.Name && a.Equal(b) })
}

// IsTrue reports a boolean that is certainly true.
func (v Value) IsTrue() bool { return v.bool().Is(true) }

// store puts the value into a slot. What does not convert is unknown: Terraform, not Cognito, refuses it.
func (v Value) store(slot appclient.Slot) {
	if v.Kind == Null {
		return
	}
	switch slot := slot.(type) {
	case *appclient.String:
		*slot = v.string()
	case *appclient.Int:
		*slot = v.int()
	case *appclient.Bool:
		*slot = v.bool()
	case *appclient.Set:
		*slot = v.set()
	}
	if v.Sensitive {
		slot.Conceal()
	}
}

func (v Value) string() (s appclient.String) {
	if s = appclient.StartingWith(v.Text); v.Kind == Scalar {
		s = appclient.Known(v.Text)
	}
	if v.Sensitive {
		s.Conceal()
	}
	return s
}

func (v Value) int() appclient.Int {
	const exact = 1 << 53
	number, err := strconv.ParseFloat(v.Text, 64)
	if v.Kind != Scalar || err != nil || number != math.Trunc(number) || math.IsInf(number, 0) {
		return appclient.Unknown[int64]()
	}
	return appclient.Known(int64(max(min(number, exact), -exact)))
}

func (v Value) bool() appclient.Bool {
	if v.Kind == Scalar {
		switch v.Text {
		case "true", "1":
			return appclient.Known(true)
		case "false", "0":
			return appclient.Known(false)
		}
	}
	return appclient.Unknown[bool]()
}

func (v Value) set() (set appclient.Set) {
	if v.Kind != List {
		set.Forget()
		return set
	}
	elements := make([]appclient.String, 0, len(v.Items))
	// A tuple in source may repeat what a set holds once.
	seen := map[string]bool{}
	for item := range v.Elements() {
		if item.Kind == Null || item.Kind == Scalar && seen[item.Text] {
			continue
		}
		seen[item.Text] = seen[item.Text] || item.Kind == Scalar
		elements = append(elements, item.string())
	}
	return appclient.SetOf(elements...)
}
