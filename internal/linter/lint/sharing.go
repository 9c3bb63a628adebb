package lint

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/check"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/linter/fix"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/linter/report"
)

// sharing knows which resources each place in the source serves, over all the deployments of a run. A block in a module
// may make many clients, and a change that mends one may break the others.
type sharing struct {
	// users are referred to by their indexes, since a run may have millions of uses.
	users   []user
	indexes map[user]userIndex
	usersOf map[sourcePlace][]userIndex
	// needs holds those that want a fix, by its description, and those that have a finding, by its rule.
	needs   map[need][]userIndex
	answers map[need]bool
	// isCounted is for plans.
	isCounted map[*graph.Graph]bool
}

type userIndex int32

// sourcePlace is the start of a value or a block, as the resources of one kind use it.
type sourcePlace struct {
	kind   *graph.Kind
	file   string
	offset int
}

func sourcePlaceOf(kind *graph.Kind, at hcl.Range) sourcePlace {
	return sourcePlace{kind, at.Filename, at.Start.Byte}
}

// user is one resource in one environment.
type user struct {
	// root is a folder, a Terragrunt unit or a plan.
	root, address, environment string
}

func (s *sharing) userOf(address string, d *input.Deployment) userIndex {
	u := user{cmp.Or(d.Root, d.File), address, d.Environment}
	if d.Source != nil && d.Source.Unit != nil {
		u = user{d.Environment, address, ""}
	}
	index, isKnown := s.indexes[u]
	if !isKnown {
		index = userIndex(len(s.users)) //nolint:gosec // memory ends first
		s.users, s.indexes[u] = append(s.users, u), index
	}
	return index
}

type need struct {
	at   sourcePlace
	what string
}

func newSharing() *sharing {
	return &sharing{
		indexes: map[user]userIndex{}, usersOf: map[sourcePlace][]userIndex{}, needs: map[need][]userIndex{},
		answers: map[need]bool{}, isCounted: map[*graph.Graph]bool{},
	}
}

// count records the block of each resource, and the places where its values are written.
func (s *sharing) count(d *input.Deployment) {
	for _, resource := range d.Graph.Resources {
		declared := resource.Declaration()
		if declared == nil {
			continue
		}
		own := s.userOf(resource.Address, d)
		serves := func(at hcl.Range) {
			place := sourcePlaceOf(resource.Kind, at)
			s.usersOf[place] = append(s.usersOf[place], own)
		}
		serves(declared.Headers[0])
		declared.Values.Walk(func(v *value.Value) {
			for _, route := range v.Trail().Routes() {
				if route[0].Node != nil {
					serves(route[0].Node.Range())
				}
			}
		})
	}
}

// note records what a finding asks for. A plan's resources are counted only once something may be shared, since
// finding them all in the source takes longer than the rest of the run.
func (s *sharing) note(f *check.Finding, fixes []*fix.Fix, d *input.Deployment) {
	resource := f.Field.Resource
	mayBeShared := hasManyInstances(resource.Address)
	add := func(n need, address string) { s.needs[n] = append(s.needs[n], s.userOf(address, d)) }
	if declared := resource.Declaration(); declared != nil {
		add(need{sourcePlaceOf(resource.Kind, declared.Headers[0]), f.Rule.ID}, resource.Address)
	}
	for _, resolved := range fixes {
		for _, target := range resolved.Targets {
			add(need{sourcePlaceOf(target.Kind, target.At), resolved.Description}, target.Address)
			add(need{sourcePlaceOf(target.Kind, target.At), f.Rule.ID}, target.Address)
			mayBeShared = mayBeShared || !target.IsInOwnBlock || hasManyInstances(target.Address)
		}
	}
	if d.Source == nil && mayBeShared && !s.isCounted[d.Graph] {
		s.isCounted[d.Graph] = true
		s.count(d)
	}
}

// hasManyInstances reports an address whose block may have them.
func hasManyInstances(address string) bool {
	return strings.HasPrefix(address, "module.") || strings.HasSuffix(address, "]")
}

// servesOthers reports a place with a user that has no such need. It keeps the answer, since thousands may ask, so
// it is for the time when all deployments have been read.
func (s *sharing) servesOthers(at sourcePlace, what string) bool {
	question := need{at, what}
	if _, isAnswered := s.answers[question]; !isAnswered {
		inNeed := slices.Sorted(slices.Values(s.needs[question]))
		s.answers[question] = slices.ContainsFunc(s.usersOf[at], func(index userIndex) bool {
			_, hasNeed := slices.BinarySearch(inNeed, index)
			return !hasNeed
		})
	}
	return s.answers[question]
}

// changesOthers reports a fix that would change a resource which has no use for it.
func (s *sharing) changesOthers(f *fix.Fix) bool { return s.reachesBeyond(f, f.Description) }

// reachesBeyond reports a fix that would change a resource without some need.
func (s *sharing) reachesBeyond(f *fix.Fix, what string) bool {
	return slices.ContainsFunc(f.Targets, func(target fix.Target) bool {
		return s.servesOthers(sourcePlaceOf(target.Kind, target.At), what)
	})
}

// makesSeveral reports a block that makes more than one resource. One resource in several environments is one.
func (s *sharing) makesSeveral(block sourcePlace) bool {
	indexes := s.usersOf[block]
	return slices.ContainsFunc(indexes, func(index userIndex) bool {
		first, other := s.users[indexes[0]], s.users[index]
		return other.root != first.root || other.address != first.address
	})
}

// callerPlace is where a finding in a module stands if that module turns out to be shared.
type callerPlace struct {
	block sourcePlace
	report.Place
	excerpt report.Excerpt
	// isOrigin holds for the place of the value. Otherwise the module itself has that, and this is the call.
	isOrigin bool
}

// callerPlaceOf is nil for a resource that is in no module.
func (r *Collector) callerPlaceOf(f *check.Finding, from *input.Deployment) *callerPlace {
	resource := f.Field.Resource
	declared := resource.Declaration()
	if declared == nil || declared.Block == nil {
		return nil
	}
	at, isInUnit := f.Location.OriginAt, from.Source != nil && from.Source.Unit != nil
	isOrigin := at.Start.Line > 0 && filepath.Dir(at.Filename) != filepath.Dir(declared.Headers[0].Filename)
	switch isCalled := len(declared.Headers) > 1; {
	case isOrigin && (isCalled || isInUnit):
	case isCalled:
		at = declared.Headers[len(declared.Headers)-1]
	default:
		return nil
	}
	block := sourcePlaceOf(resource.Kind, declared.Headers[0])
	return &callerPlace{block, r.placeOf(from.Tree, at), excerptFor(&f.Finding, from.Tree, at), isOrigin}
}

// apply makes a finding speak of its own resource alone. It stands where the caller of a shared module can mend it,
// and a fix that would change others is only described, or gives way to the rule's own advice for that case.
func (s *sharing) apply(f *report.Finding, p *pending) {
	changesOthers := func(forms []*fix.Fix) bool { return slices.ContainsFunc(forms, s.changesOthers) }
	hasOwnAdvice := p.messageIfShared != "" && len(p.fixes) > 0 && changesOthers(p.fixes[0])
	isShared, offered := false, f.Fixes
	f.Fixes = nil
	for i, own := range offered {
		switch {
		case !changesOthers(p.fixes[i]):
			f.Fixes = append(f.Fixes, own)
		case !hasOwnAdvice:
			f.Fixes = append(f.Fixes, report.Fix{Description: own.Description + " Do so for this one alone."})
			// Where all that share the source have the mistake, it is best mended for all.
			isShared = isShared || slices.ContainsFunc(p.fixes[i], func(form *fix.Fix) bool { return s.reachesBeyond(form, f.Rule.ID) })
		}
	}
	if caller := p.caller; caller != nil && s.makesSeveral(caller.block) &&
		(caller.isOrigin || s.servesOthers(caller.block, f.Rule.ID)) {
		f.Related = append(f.Related, report.Related{Role: "the shared module", Address: f.Address, Place: f.Place})
		f.Place, f.Excerpt, isShared = caller.Place, caller.excerpt, isShared || !caller.isOrigin
	}
	switch {
	case hasOwnAdvice:
		f.Message = p.messageIfShared
	case isShared:
		f.Message += " Other resources or environments share this source, so make the change for this one alone."
	}
}
