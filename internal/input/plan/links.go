package plan

import (
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/appclient"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input"
)

// linker finds which new pool or client an unknown ID belongs to, by following references.
type linker struct {
	root *module
	// fresh lists the new pools and clients, by the address of their block in its module instance.
	fresh map[string][]candidate
	// instances lists the keys of each relevant resource, and of each module call that holds one.
	instances map[string][]string
	pools     []string
	traced    map[traceKey]*trace
}

// candidate is a new pool or client, with the instance keys on the way to it.
type candidate struct {
	address string
	keys    []string
}

// place is one instance of a module.
type place struct {
	module *module
	parent *place
	// prefix is "" or `module.a["x"].`, and key is that of the last call.
	prefix, key string
}

func (p *place) enter(call input.Step) *place {
	child := p.module.index().children[call.Name]
	if child == nil {
		return nil
	}
	return &place{child, p, p.prefix + "module." + call.String() + ".", call.Key}
}

type traceKey struct {
	prefix     string
	expression *expression
	wantsPool  bool
}

// trace is where an expression's unknown value can come from.
type trace struct {
	candidates []candidate
	byKey      map[string][]candidate
	// hidden holds when a local, and foreign when another resource, may be the source instead.
	hidden, foreign bool
	// keyed holds when the expression picks by its own instance key, and loose when anything else may take part in that.
	keyed, loose bool
	guessed      bool
}

func newLinker(root *module, entries []*entry) *linker {
	l := &linker{root: root, fresh: map[string][]candidate{}, instances: map[string][]string{}, traced: map[traceKey]*trace{}}
	seen := map[string]bool{}
	branded := slices.ContainsFunc(entries, func(e *entry) bool { return e.resourceType == input.TypeBranding })
	for _, e := range entries {
		calls, resource := input.SplitAddress(e.address)
		if len(resource) != 2 || e.isGone() {
			continue
		}
		prefix := ""
		for _, call := range calls {
			block := prefix + "module." + call.Name
			if prefix += "module." + call.String() + "."; !seen[prefix] {
				seen[prefix], l.instances[block] = true, append(l.instances[block], call.Key)
			}
		}
		block, isPool := prefix+resource[0].Name+"."+resource[1].Name, e.resourceType == input.TypePool
		if resource[1].Key != "" {
			l.instances[block] = append(l.instances[block], resource[1].Key)
		}
		if e.isNew() && (isPool || branded && input.IsClient(e.resourceType)) {
			l.fresh[block] = append(l.fresh[block], candidate{e.address, []string{resource[1].Key}})
		}
		if e.isNew() && isPool {
			l.pools = append(l.pools, e.address)
		}
	}
	return l
}

// owner links a resource by the argument that holds its owner's unknown ID.
func (l *linker) owner(address, attribute string) input.Link {
	calls, resource := input.SplitAddress(address)
	at := &place{module: l.root}
	for _, call := range calls {
		if at = at.enter(call); at == nil {
			return input.Link{}
		}
	}
	declared := at.module.resource(resource)
	if declared == nil {
		return input.Link{}
	}
	wantsPool := attribute == input.AttrPoolID
	found := l.follow(at, declared, attribute, resource[1].Key, wantsPool)
	switch {
	case len(found.candidates) == 1 && !found.foreign:
		return input.Link{Key: found.candidates[0].address, Guessed: found.guessed || found.hidden}
	case len(found.candidates) == 0 && found.hidden && !found.foreign && wantsPool && len(l.pools) == 1:
		return input.Link{Key: l.pools[0], Guessed: true}
	}
	return input.Link{}
}

// follow traces an argument of one instance of a block.
func (l *linker) follow(at *place, block *declaration, argument, key string, wantsPool bool) trace {
	found := *l.trace(at, block, block.expressions().get(argument), wantsPool)
	if picked := found.byKey[key]; len(found.candidates) > 1 && found.keyed && len(picked) > 0 {
		found.candidates, found.guessed = picked, found.guessed || found.loose
	}
	return found
}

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
