package plan

import (
	"slices"
	"strings"
	"sync"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input/jsondoc"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input/source"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/deploy"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/eval"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/expr"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/load"
)

// Source is a root module that a plan may have been made from. It supplies what the plan drops: places, locals,
// the shapes of unknown strings, and lifecycle.
type Source struct {
	source.Reader
	Module *load.Module
	// IsGuessed holds for the working folder, which is used only if its module calls agree with the plan's.
	IsGuessed bool
}

// plannedSource is the source, evaluated with all that the plan knows. Its methods take nil for no source.
type plannedSource struct {
	tree *load.Tree
	root *eval.Root
	// isTrusted holds unless the source is plainly not what was planned. It then gives places, but no facts.
	isTrusted bool
	// known gives the planned values of any resource or data source, by address.
	known func(address string) *value.Value
}

func (s *Source) open(document jsondoc.Document, entries []*entry) *plannedSource {
	if len(s.Module.Files) == 0 {
		return nil
	}
	planned := map[string]*value.Value{}
	for name, variable := range document["variables"].ForEach {
		planned[name.Str] = value.FromJSON(variable.Get("value"))
	}
	p := &plannedSource{tree: s.Tree, known: knownValues(document, entries)}
	options := s.deploymentOf(planned).Options
	options.Planned, options.Attribute = planned, p.attribute
	p.root = eval.NewRoot(s.Tree, s.Module, options)
	if s.IsGuessed && !p.hasCallsOf(document) {
		return nil
	}
	first := slices.IndexFunc(entries, func(e *entry) bool { return e.actions != actionDelete })
	if first >= 0 && len(s.Module.Problems) == 0 && document["configuration"].Exists() {
		instance, agrees := p.root.Instance(entries[first].address)
		p.isTrusted = instance != nil && agrees
	}
	return p
}

// deploymentOf takes the one variables file that has the plan's values, so that findings can point into it.
func (s *Source) deploymentOf(planned map[string]*value.Value) deploy.Deployment {
	if len(planned) == 0 {
		return s.Finder.Plain(s.Module)
	}
	candidates := s.Finder.Candidates(s.Module)
	fitting := slices.DeleteFunc(slices.Clone(candidates[1:]), func(d deploy.Deployment) bool {
		for name, given := range d.Options.Variables {
			isFromFile := given.Expression != nil && given.Expression.Range().Filename == d.Via
			if isFromFile && !value.Agree(planned[name], expr.Context{Machine: &expr.Machine{}}.Evaluate(given.Expression)) {
				return true
			}
		}
		return len(d.Problems) > 0
	})
	if len(fitting) == 1 {
		return fitting[0]
	}
	return candidates[0]
}

// hasCallsOf tells one environment's folder from the next, by the constant arguments of its module calls.
func (p *plannedSource) hasCallsOf(document jsondoc.Document) bool {
	calls := p.root.Top().Calls()
	for name, planned := range document["configuration"].Get("root_module.module_calls").ForEach {
		i := slices.IndexFunc(calls, func(call *eval.Call) bool { return call.Block.Labels[0] == name.Str })
		if i < 0 {
			return false
		}
		for argument, expression := range planned.Get("expressions").ForEach {
			constant := expression.Get("constant_value")
			if constant.Exists() && value.FromJSON(constant).Fingerprint() != calls[i].Argument(argument.Str).Fingerprint() {
				return false
			}
		}
	}
	return true
}

// knownValues indexes the plan's other resources only if the source refers to one.
func knownValues(document jsondoc.Document, entries []*entry) func(string) *value.Value {
	index := func(all []*entry) map[string]*entry {
		byAddress := make(map[string]*entry, len(all))
		for _, e := range all {
			if !e.isDeposed {
				byAddress[e.address] = e
			}
		}
		return byAddress
	}
	read := sync.OnceValue(func() map[string]*entry { return index(entries) })
	others := sync.OnceValue(func() map[string]*entry {
		var all []*entry
		for resource := range shownResources(document["prior_state"].Get("values.root_module")) {
			if resource.Get("mode").Str == "data" {
				all = append(all, shownEntry(resource))
			}
		}
		for _, change := range document["resource_changes"].ForEach {
			all = append(all, readEntry(change))
		}
		return index(all)
	})
	decoded := map[string]*value.Value{}
	return func(address string) *value.Value {
		if decoded[address] != nil {
			return decoded[address]
		}
		e := read()[address]
		if e == nil {
			e = others()[address]
		}
		if e != nil {
			decoded[address] = e.after(new(value.Decoder))
		}
		return decoded[address]
	}
}

func (p *plannedSource) attribute(instance *eval.Instance, name string) *value.Value {
	written := source.Attribute(instance, name)
	planned, isPlanned := p.known(instance.Address).Member(name)
	switch {
	case !isPlanned || !planned.IsWhollyKnown():
		if written == nil {
			return nil
		}
		return written.Marked(planned.Marks())
	case planned.IsNull():
		return value.NewNull()
	case written != nil && written.IsWhollyKnown() && value.Agree(planned, written):
		return written.Marked(planned.AllMarks())
	}
	return planned
}

// mayHaveCue is for a resource with unknown values, such as a policy that names a new pool.
func (p *plannedSource) mayHaveCue(e *entry) bool {
	if !kinds.IsReadOnCue(e.kind()) || !strings.Contains(e.opened().afterUnknown, "true") {
		return false
	}
	instance := p.trustedInstance(e.address)
	return instance != nil && source.MayHaveCue(instance)
}

func (p *plannedSource) trustedInstance(address string) *eval.Instance {
	if p == nil || !p.isTrusted {
		return nil
	}
	instance, agrees := p.root.Instance(address)
	if !agrees {
		return nil
	}
	return instance
}

// parse takes the blocks of some resources on all cores.
func (p *plannedSource) parse(resources []*graph.Resource) {
	if p == nil {
		return
	}
	var blocks []*load.Resource
	for _, resource := range resources {
		if block := p.root.Resource(resource.Address); block != nil {
			blocks = append(blocks, block)
		}
	}
	onEachCore(len(blocks), func(from, to int) {
		for _, block := range blocks[from:to] {
			if parsed := block.Block(); parsed != nil && !p.tree.File(parsed.TypeRange.Filename).IsJSON() {
				// An excerpt needs the literals, and the first call finds all of the block's.
				p.tree.File(parsed.TypeRange.Filename).LiteralsIn(parsed.TypeRange.Start.Byte, parsed.TypeRange.End.Byte)
			}
		}
	})
}

// declare lets a resource find its source, which is parsed and evaluated only then. For a resource with values in
// doubt that is now, and it reports whether the source could speak for them.
func (p *plannedSource) declare(resource *graph.Resource, declared *declaration, isInDoubt bool) (isResolved bool) {
	if p == nil {
		return false
	}
	resource.Declare = sync.OnceValue(func() *graph.Declaration {
		instance, agrees := p.root.Instance(resource.Address)
		if instance == nil {
			return nil
		}
		values, isSame := overlayResource(resource, instance, declared, agrees && p.isTrusted && isInDoubt)
		isResolved = isSame
		return source.Declare(instance, values)
	})
	if isInDoubt && p.trustedInstance(resource.Address) != nil {
		if values := resource.Declare().Values; isResolved {
			resource.Values = values
		} else {
			// The plan's own reading may still change, so the places must wait for that.
			p.declare(resource, declared, false)
		}
	}
	return isResolved
}

// declareDeleted gives a deleted resource the blocks on which a comment can say that its deletion is meant.
func (p *plannedSource) declareDeleted(resource *graph.Resource) {
	if p == nil {
		return
	}
	resource.Declare = sync.OnceValue(func() *graph.Declaration {
		headers, isRemovedBlock := p.root.Remains(resource.Address)
		// A removed block can name a resource that has no instance key, unless its own block stays.
		needsRemovedBlock := resource.Block() == resource.Address && p.root.Resource(resource.Address) == nil
		if len(headers) == 0 || (needsRemovedBlock && !isRemovedBlock) {
			return nil
		}
		return &graph.Declaration{Headers: headers, Values: resource.Values, OutlivesInstance: !isRemovedBlock}
	})
}
