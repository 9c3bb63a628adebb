package source

import (
	"math/big"
	"strconv"

	"github.com/hashicorp/hcl/v2/hclsyntax"
	"github.com/hashicorp/hcl/v2/hclwrite"
	"github.com/zclconf/go-cty/cty"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input"
)

type repetition uint8

const (
	single repetition = iota
	counted
	keyed
	// undecided has one instance, with an unknown key, that stands for however many there will be.
	undecided
)

type expansionKey struct {
	block *hclsyntax.Block
	how   mode
}

// expansion is the instances of a resource or a module call.
type expansion struct {
	kind      repetition
	instances []instance
}

type instance struct {
	// index is the key as an address writes it, and key a for_each key itself.
	index, key string
	bound      bindings
}

func (i instance) step(name string) string { return input.Step{Name: name, Key: i.index}.String() }

var undecidedExpansion = &expansion{undecided, []instance{{}}}

func (s *scope) expand(block *hclsyntax.Block, how mode) *expansion {
	count, forEach := block.Body.Attributes["count"], block.Body.Attributes["for_each"]
	if count == nil && forEach == nil {
		return &expansion{single, []instance{{}}}
	}
	key := expansionKey{block, how}
	if known := s.expansions[key]; known != nil {
		return known
	}
	if s.expansions == nil {
		s.expansions = map[expansionKey]*expansion{}
	}
	// This is what a count that depends on itself sees.
	s.expansions[key] = undecidedExpansion
	if count != nil {
		s.expansions[key] = s.expandCount(count)
	} else {
		s.expansions[key] = s.expandForEach(forEach, how)
	}
	return s.expansions[key]
}

func (s *scope) expandCount(count *hclsyntax.Attribute) *expansion {
	value, _ := conform(s.evaluate(count.Expr, nil, values), cty.Number, nil).Unmark()
	if !value.IsKnown() || value.IsNull() {
		return undecidedExpansion
	}
	n, accuracy := value.AsBigFloat().Int64()
	if n < 0 || !s.root.grow(int(min(n, MaxInstances+1)), count.SrcRange) || accuracy != big.Exact {
		return undecidedExpansion
	}
	e := &expansion{kind: counted}
	for i := range n {
		e.instances = append(e.instances, instance{
			index: strconv.FormatInt(i, 10), bound: bindings{"count": cty.ObjectVal(map[string]cty.Value{"index": cty.NumberIntVal(i)})},
		})
	}
	return e
}

func (s *scope) expandForEach(forEach *hclsyntax.Attribute, how mode) *expansion {
	collection := s.evaluate(forEach.Expr, nil, how)
	entries, known := entriesOf(collection)
	// Keys stand in addresses, so sensitive ones cannot be used.
	if !known || collection.HasMark(sensitive) || how == values && !s.root.grow(len(entries), forEach.SrcRange) {
		return undecidedExpansion
	}
	e := &expansion{kind: keyed}
	for _, entry := range entries {
		key := entry.GetAttr("key")
		if key.Type() != cty.String || !key.IsKnown() || key.IsNull() {
			return undecidedExpansion
		}
		e.instances = append(e.instances, instance{string(hclwrite.TokensForValue(key).Bytes()), key.AsString(), bindings{"each": entry}})
	}
	return e
}

// entriesOf lists a collection as objects of key and value.
func entriesOf(collection cty.Value) (entries []cty.Value, known bool) {
	plain, marks := collection.Unmark()
	if !plain.IsKnown() || plain.IsNull() || !plain.CanIterateElements() || plain.Type().IsSetType() && !plain.IsWhollyKnown() {
		return nil, false
	}
	for key, value := range plain.Elements() {
		if collection.HasMark(sensitive) {
			key = key.Mark(sensitive)
		}
		entries = append(entries, cty.ObjectVal(map[string]cty.Value{"key": key, "value": value.WithMarks(marks)}))
	}
	return entries, true
}

// bindings gives each or count to one instance of a block.
func (s *scope) bindings(block *hclsyntax.Block, i int, how mode) bindings {
	own := s.expand(block, values).instances
	if i >= len(own) {
		return nil
	}
	if how == identities && block.Body.Attributes["for_each"] != nil {
		if other := s.expand(block, how).instances; len(other) == len(own) && other[i].index == own[i].index {
			return other[i].bound
		}
	}
	return own[i].bound
}

// collect gives a block's value in the shape that its repetition has.
func (e *expansion) collect(valueOf func(i int) cty.Value) cty.Value {
	switch e.kind {
	case single:
		return valueOf(0)
	case counted:
		all := make([]cty.Value, len(e.instances))
		for i := range all {
			all[i] = valueOf(i)
		}
		return cty.TupleVal(all)
	case keyed:
		all := make(map[string]cty.Value, len(e.instances))
		for i, instance := range e.instances {
			all[instance.key] = valueOf(i)
		}
		return cty.ObjectVal(all)
	default:
		return cty.DynamicVal
	}
}
