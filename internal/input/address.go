package input

import (
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/appclient"
)

// Step is one name of an address or a reference, with its index as written: `"eu"`, `0`, or "" for none.
type Step struct{ Name, Key string }

func (s Step) String() string {
	if s.Key == "" {
		return s.Name
	}
	return s.Name + "[" + s.Key + "]"
}

// Steps splits `module.a["x.y"].t.n[0]` at the dots between names. Of several indexes in a row it keeps the first.
// It runs for every client of a plan, where HCL's traversal parser would cost more than all the rules.
func Steps(address string) []Step {
	steps := make([]Step, 0, strings.Count(address, ".")+1)
	for address != "" {
		end := strings.IndexAny(address, ".[")
		if end < 0 {
			return append(steps, Step{Name: address})
		}
		step := Step{Name: address[:end]}
		for address = address[end:]; strings.HasPrefix(address, "["); {
			var key string
			if key, address = cutIndex(address); step.Key == "" {
				step.Key = key
			}
		}
		steps, address = append(steps, step), strings.TrimPrefix(address, ".")
	}
	return steps
}

func cutIndex(text string) (key, rest string) {
	quoted := false
	for i := 1; i < len(text); i++ {
		switch {
		case text[i] == '\\':
			i++
		case text[i] == '"':
			quoted = !quoted
		case text[i] == ']' && !quoted:
			return text[1:i], text[i+1:]
		}
	}
	return text[1:], ""
}

// SplitAddress returns the module calls that lead to a resource, and the steps of the resource itself.
func SplitAddress(address string) (calls, resource []Step) {
	resource = Steps(address)
	for len(resource) >= 2 && resource[0].Name == "module" {
		calls, resource = append(calls, resource[1]), resource[2:]
	}
	return calls, resource
}

// OriginOf removes the instance keys from an address.
func OriginOf(address string) appclient.Origin {
	var origin strings.Builder
	for i, step := range Steps(address) {
		if i > 0 {
			origin.WriteByte('.')
		}
		origin.WriteString(step.Name)
	}
	return appclient.Origin(origin.String())
}
