package plan

import (
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/appclient"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input"
)

func (l *linker) trace(at *place, block *declaration, e *expression, wantsPool bool) *trace {
	if e == nil || len(e.references) == 0 {
		return &trace{}
	}
	key := traceKey{at.prefix, e, wantsPool}
	if known := l.traced[key]; known != nil {
		return known
	}
	t := &trace{}
	l.traced[key] = t
	for _, reference := range e.references {
		l.addReference(t, at, block, reference, wantsPool)
	}
	if len(t.candidates) < 2 {
		return t
	}
	t.byKey = map[string][]candidate{}
	slices.SortStableFunc(t.candidates, func(a, b candidate) int { return strings.Compare(a.address, b.address) })
	t.candidates = slices.CompactFunc(t.candidates, func(a, b candidate) bool { return a.address == b.address })
	for _, c := range t.candidates {
		for _, key := range slices.Compact(slices.Sorted(slices.Values(c.keys))) {
			t.byKey[key] = append(t.byKey[key], c)
		}
	}
	// The expression is not in the plan. If some instance has no candidate of its own key, it cannot be a plain index by that key.
	t.keyed = t.keyed && !slices.ContainsFunc(l.instances[at.prefix+block.address], func(key string) bool { return t.byKey[key] == nil })
	return t
}

func (t *trace) merge(other trace, viaKey string) {
	for _, c := range other.candidates {
		c.keys = append(slices.Clip(c.keys), viaKey)
		t.candidates = append(t.candidates, c)
	}
	t.hidden, t.foreign, t.guessed = t.hidden || other.hidden, t.foreign || other.foreign, t.guessed || other.guessed
}

func (l *linker) addReference(t *trace, at *place, block *declaration, reference []input.Step, wantsPool bool) {
	switch name := reference[1].Name; reference[0].Name {
	case "path", "terraform":
	case "local":
		t.hidden, t.loose = true, true
	case "count":
		t.keyed, t.loose = true, true
	case "each":
		if name == "key" {
			t.keyed = true
			return
		}
		repeated := l.trace(at, block, block.parse().repetition, wantsPool)
		t.merge(*repeated, "")
		// A value that is neither the resource itself nor the key, as in pools[each.value.pool], says nothing of which is meant.
		t.keyed = t.keyed || len(repeated.candidates) > 0 || len(reference) == 2
		t.loose = t.loose || len(repeated.candidates) == 0 || len(block.repetition.references) > 1
	case "var":
		var passed trace
		if at.parent != nil {
			passed = l.follow(at.parent, at.module.call, name, at.key, wantsPool)
			t.merge(passed, "")
		}
		t.loose = t.loose || len(passed.candidates) == 0
	case "module":
		l.addModule(t, at, reference, wantsPool)
	default:
		l.addResource(t, at, reference, wantsPool)
	}
}

func (l *linker) addModule(t *trace, at *place, reference []input.Step, wantsPool bool) {
	call := reference[1]
	keys := []string{call.Key}
	if known := l.instances[at.prefix+"module."+call.Name]; call.Key == "" && len(known) > 0 {
		keys = known
	}
	for _, key := range keys {
		child := at.enter(input.Step{Name: call.Name, Key: key})
		if child == nil {
			t.foreign = true
			return
		}
		for name, output := range child.module.index().outputs {
			if len(reference) > 2 && reference[2].Name != name {
				continue
			}
			found := l.follow(child, output, outputValue, "", wantsPool)
			// After a computed index the output's name is lost, so its fellows must not count against the one that leads to a candidate.
			if len(reference) > 2 || len(found.candidates) > 0 {
				t.merge(found, key)
			}
		}
	}
}

func (l *linker) addResource(t *trace, at *place, reference []input.Step, wantsPool bool) {
	resourceType, block := reference[0].Name, reference[1]
	if wantsPool && resourceType == input.TypePool || !wantsPool && input.IsClient(resourceType) {
		for _, c := range l.fresh[at.prefix+resourceType+"."+block.Name] {
			if block.Key == "" || block.Key == c.keys[0] {
				t.candidates = append(t.candidates, c)
			}
		}
		return
	}
	// People take the pool's ID from a domain or a server to make the client wait for that.
	if declared := at.module.resource(reference); declared != nil && wantsPool && len(reference) == 3 && reference[2].Name == string(appclient.ArgUserPoolID) {
		t.merge(l.follow(at, declared, input.AttrPoolID, block.Key, wantsPool), "")
		return
	}
	t.foreign = true
}
