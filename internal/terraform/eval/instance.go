package eval

import (
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/expr"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/load"
)

// Instance is one instance of a resource or a data source.
type Instance struct {
	Address string
	Block   *hclsyntax.Block

	scope *scope
	key   instanceKey
}

// Type is the resource type. That of a data source has "data." before it.
func (i *Instance) Type() string {
	if i.Block.Type == "resource" {
		return i.Block.Labels[0]
	}
	return i.Block.Type + "." + i.Block.Labels[0]
}

// WithCalls is the instance's block, with the module calls that lead to it.
func (i *Instance) WithCalls() *load.CalledBlock { return i.scope.WithCalls(i.Block) }

// IsUndecided reports an instance that may not exist, since a count or a for_each on the way to it is unknown.
func (i *Instance) IsUndecided() bool {
	undecided := i.scope.expand(i.Block).isUndecided
	for s := i.scope; s.parent != nil; s = s.parent {
		undecided = undecided || s.parent.expand(s.Call).isUndecided
	}
	return undecided
}

func (s *scope) instance(block *hclsyntax.Block, key instanceKey) *Instance {
	e := s.expand(block)
	if e.instances == nil {
		e.instances = map[string]*Instance{}
	}
	if e.instances[key.index] == nil {
		name := block.Labels[0] + "." + key.step(block.Labels[1])
		if block.Type != "resource" {
			name = block.Type + "." + name
		}
		e.instances[key.index] = &Instance{s.address + name, block, s, key}
	}
	return e.instances[key.index]
}

func (s *scope) resourceValue(name string) *value.Value {
	declared := s.Module.Resources[name]
	if declared == nil || declared.Block() == nil {
		return value.NewUnknown()
	}
	block := declared.Block()
	return s.memo(cellName{"resource", name}, block.DefRange(), func() *value.Value {
		return s.expand(block).collect(func(key instanceKey) *value.Value {
			return onDemand(func(attribute string) *value.Value { return s.instance(block, key).Attribute(attribute) })
		})
	})
}

// Attribute is what a reference to the instance yields.
func (i *Instance) Attribute(name string) *value.Value {
	local := strings.TrimPrefix(i.Address, i.scope.address)
	return i.scope.memo(cellName{local, name}, i.Block.DefRange(), func() *value.Value {
		if provide := i.scope.root.options.Attribute; provide != nil {
			if provided := provide(i, name); provided != nil {
				return provided
			}
		}
		return value.NewReference(i.Address, name)
	})
}

// Read evaluates an argument, or the nested blocks of one type as a tuple of objects. It is nil if neither is written.
func (i *Instance) Read(name string) *value.Value {
	return i.scope.readPart(i.key.bind(i.scope.context()), i.Block.Body, name)
}

// ReadForOthers is Read for a value that another resource refers to. Its trail then names this one.
func (i *Instance) ReadForOthers(name string) *value.Value {
	return i.scope.readPart(i.key.bind(i.scope.context()).In(i.Address), i.Block.Body, name)
}

func (s *scope) readPart(in expr.Context, body *hclsyntax.Body, name string) *value.Value {
	if argument := body.Attributes[name]; argument != nil {
		return in.Through(s.evaluate(in, argument.Expr), argument)
	}
	first := load.FirstBlock(body, name)
	if first == nil {
		return nil
	}
	var objects []*value.Value
	var marks value.Marks
	var mayHave []string
	isComplete := true
	for _, block := range body.Blocks {
		if block.Type == name {
			objects = append(objects, s.readBlock(in, block, block.Body))
		} else if load.GeneratedType(block) == name {
			generated := s.readDynamic(in, block)
			objects = append(objects, generated.Elements()...)
			isComplete = isComplete && !generated.IsUnknown()
			marks |= generated.Marks() & value.Traced
			if content := load.FirstBlock(block.Body, "content"); content != nil {
				mayHave = append(mayHave, partsOf(content.Body)...)
			}
		}
	}
	if !isComplete {
		hints := value.NewOpen(objects).Hints()
		if objects == nil {
			// However many blocks there are, none has what their content lacks.
			hints.Lookup = func(part string) *value.Value {
				if slices.Contains(mayHave, part) {
					return value.NewUnknown()
				}
				return nil
			}
		}
		return value.NewHinted(hints).Marked(marks)
	}
	return value.NewSequence(value.Tuple, objects).Marked(marks)
}

func (s *scope) readBlock(in expr.Context, block *hclsyntax.Block, body *hclsyntax.Body) *value.Value {
	members := map[string]*value.Value{}
	for _, name := range partsOf(body) {
		members[name] = s.readPart(in, body, name)
	}
	return in.Through(value.NewObject(members), block)
}

// partsOf lists the names of a body's arguments and blocks.
func partsOf(body *hclsyntax.Body) []string {
	names := load.SortedKeys(body.Attributes)
	for _, block := range body.Blocks {
		if name := load.GeneratedType(block); !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}

func (s *scope) readDynamic(in expr.Context, dynamic *hclsyntax.Block) *value.Value {
	forEach, content := dynamic.Body.Attributes["for_each"], load.FirstBlock(dynamic.Body, "content")
	if forEach == nil || content == nil {
		return value.NewUnknown()
	}
	iterator := load.GeneratedType(dynamic)
	if named := dynamic.Body.Attributes["iterator"]; named != nil {
		iterator = hcl.ExprAsKeyword(named.Expr)
	}
	collection := s.evaluate(in.In("for_each"), forEach.Expr).Expanded()
	entries := expr.Entries(collection)
	if !s.root.growBlocks(len(entries), forEach.SrcRange) {
		return value.NewUnknown()
	}
	var objects []*value.Value
	for _, entry := range entries {
		objects = append(objects, s.readBlock(in.With(iterator, iterationOf(entry)), dynamic, content.Body))
	}
	if collection.IsSequence() || collection.IsMapping() {
		return value.NewSequence(value.Tuple, objects).Marked(collection.Marks() & value.Traced)
	}
	marks := collection.AllMarks()
	if s.root.options.IsTraced != nil {
		marks |= s.readBlock(in.With(iterator, value.NewUnknown()), dynamic, content.Body).AllMarks()
	}
	return value.NewOpen(objects).Marked(marks & value.Traced)
}

// IgnoresChanges reports an argument under ignore_changes, whose deployed value may be anything.
func (i *Instance) IgnoresChanges(name string) bool {
	lifecycle := load.FirstBlock(i.Block.Body, "lifecycle")
	if lifecycle == nil || lifecycle.Body.Attributes["ignore_changes"] == nil {
		return false
	}
	list, isList := lifecycle.Body.Attributes["ignore_changes"].Expr.(*hclsyntax.TupleConsExpr)
	return !isList || slices.ContainsFunc(list.Exprs, func(item hclsyntax.Expression) bool {
		if quoted, isQuoted := value.LiteralText(item); isQuoted {
			first, _, _ := strings.Cut(quoted, ".")
			return first == name || first == "*"
		}
		traversal, diags := hcl.AbsTraversalForExpr(item)
		return diags.HasErrors() || traversal.RootName() == name
	})
}
