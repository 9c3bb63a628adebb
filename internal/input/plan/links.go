package plan

import (
	"slices"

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
