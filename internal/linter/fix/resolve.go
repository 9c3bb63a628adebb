// Package fix turns the fixes that rules describe into edits of the source, and tells which are safe to make unasked.
package fix

import (
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
	"github.com/hashicorp/hcl/v2/hclwrite"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/check"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/edit"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/load"
)

// Fix is a rule's fix in terms of the source.
type Fix struct {
	Description string
	// Edits is empty if the source is not at hand, or is written so that a person must make the change.
	Edits []edit.Edit
	// IsSafe is the rule's judgement, until Verify has added its own.
	IsSafe bool
	// Targets are the values and the blocks that it changes, whether or not it has edits.
	Targets []Target
	// Obstacle is that of the file, for a fix that the rule calls safe.
	Obstacle string

	// changed is the literal or the reference that a safe fix changes, and meantFor where it has one value to reach.
	changed  value.Stop
	meantFor argument
}

// Target is a place in the source that a fix changes for the sake of one resource.
type Target struct {
	Kind    *graph.Kind
	Address string
	// At is where the value is written, or else the first line of the resource's block.
	At hcl.Range
	// IsInOwnBlock holds when that lies within the resource's block.
	IsInOwnBlock bool
}

// Equals reports a fix that makes the same edits for the same value.
func (f *Fix) Equals(other *Fix) bool {
	return f.IsSafe == other.IsSafe && f.changed == other.changed && f.meantFor == other.meantFor &&
		slices.Equal(f.Edits, other.Edits) && slices.Equal(f.Targets, other.Targets)
}

// argument names a field without keeping its graph in memory.
type argument struct{ address, name string }

func argumentOf(field graph.Field) argument {
	name, _, _ := strings.Cut(field.Resource.Spell(field.Path), ".")
	return argument{field.Resource.Address, name}
}

// Resolve gives each of a finding's fixes its edits.
func Resolve(tree *load.Tree, finding *check.Finding) []*Fix {
	var fixes []*Fix
	for _, described := range finding.Fixes {
		r := &resolver{tree: tree, finding: finding, fix: &Fix{Description: finding.Spell(described.Description)}}
		for _, step := range described.Edits {
			r.noteTarget(step)
		}
		for _, step := range described.Edits {
			e, isPossible := r.resolve(step)
			if !isPossible {
				r.fix.Edits = nil
				break
			}
			// An addition to a block includes those before it.
			r.fix.Edits = append(slices.DeleteFunc(r.fix.Edits, func(other edit.Edit) bool { return other.Start == e.Start }), e)
		}
		r.fix.IsSafe = described.IsSafe && len(r.fix.Edits) > 0
		fixes = append(fixes, r.fix)
	}
	return fixes
}

// RemoveIgnore is the fix of a comment that silences nothing.
func RemoveIgnore(tree *load.Tree, ignore *load.Ignore) *Fix {
	file := edit.File{File: tree.File(ignore.At.Filename)}
	removal := file.RemoveFromList(ignore.RuleAt)
	if ignore.IsAlone {
		removal = file.Remove(ignore.At)
	}
	return &Fix{Description: "Remove the ignore of " + ignore.Rule + ".", Edits: []edit.Edit{removal}, IsSafe: true}
}

type resolver struct {
	tree    *load.Tree
	finding *check.Finding
	fix     *Fix
	// added holds the arguments that the fix has added to a block so far.
	added []string
}

// routeOf is empty for a value that is not written.
func (r *resolver) routeOf(step analysis.Edit) value.Route {
	// Of a value that is written twice, the finding is about the copy that no comment silences.
	if step.Field.Value == r.finding.Field.Value && len(r.finding.Location.Route) > 0 {
		return r.finding.Location.Route
	}
	if routes := step.Field.Written().Value.Trail().Routes(); len(routes) > 0 {
		return routes[0]
	}
	return nil
}

// noteTarget passes over a dependency, which does no other instance any harm.
func (r *resolver) noteTarget(step analysis.Edit) {
	resource := step.Field.Resource
	declared := resource.Declaration()
	if declared == nil || declared.Block == nil || declared.IsModelled || step.Operation == analysis.DependOn {
		return
	}
	target := Target{resource.Kind, resource.Address, declared.Headers[0], true}
	isOnBlock := step.Operation == analysis.AddBeside || (step.Operation == analysis.Remove && !step.Field.IsElement)
	if route := r.routeOf(step); len(route) > 0 && route[0].Node != nil && !isOnBlock {
		target.At, target.IsInOwnBlock = route[0].Node.Range(), route[0].Holder == ""
	}
	r.fix.Targets = append(r.fix.Targets, target)
}

func (r *resolver) resolve(step analysis.Edit) (edit.Edit, bool) {
	declared := step.Field.Resource.Declaration()
	if declared == nil || declared.Block == nil || declared.IsModelled || r.tree == nil {
		return edit.Edit{}, false
	}
	field, route := step.Field.Written(), r.routeOf(step)
	switch step.Operation {
	case analysis.Replace:
		return r.replace(field, route, step.Strings)
	case analysis.Retarget:
		return r.retarget(field, route, step.Expression)
	case analysis.Append:
		return r.append(field, route, quoted(step.Strings))
	case analysis.Remove:
		return r.remove(field, route)
	case analysis.DependOn:
		return r.dependOn(field.Resource, step.Expression)
	case analysis.AddBeside:
		file, found := r.nativeFileOf(declared.Block)
		if !found {
			return edit.Edit{}, false
		}
		return file.AddAfter(declared.Block, string(hclwrite.Format([]byte(step.Expression)))), true
	default:
		return r.set(field, route, step.Expression)
	}
}

func quoted(texts []string) []string {
	literals := make([]string, len(texts))
	for i, text := range texts {
		literals[i] = edit.Quote(text)
	}
	return literals
}

// fileOf reports false for a value from outside the source, such as a flag.
func (r *resolver) fileOf(node hclsyntax.Node) (edit.File, bool) {
	if node == nil {
		return edit.File{}, false
	}
	file := r.tree.File(node.Range().Filename)
	return edit.File{File: file}, file != nil
}

// nativeFileOf is for the edits that JSON would need in another form.
func (r *resolver) nativeFileOf(node hclsyntax.Node) (edit.File, bool) {
	file, found := r.fileOf(node)
	return file, found && !file.IsJSON()
}

// listOf is the list that a value is directly written in, or nil.
func listOf(route value.Route) *hclsyntax.TupleConsExpr {
	if len(route) < 2 {
		return nil
	}
	list, isList := route[1].Node.(*hclsyntax.TupleConsExpr)
	isIt := func(element hclsyntax.Expression) bool { return hclsyntax.Node(element) == route[0].Node }
	if !isList || !slices.ContainsFunc(list.Exprs, isIt) {
		return nil
	}
	return list
}

func (r *resolver) replace(field graph.Field, route value.Route, texts []string) (edit.Edit, bool) {
	if len(route) == 0 {
		return edit.Edit{}, false
	}
	expression, _ := route[0].Node.(hclsyntax.Expression)
	text, isLiteral := value.LiteralText(expression)
	file, found := r.fileOf(route[0].Node)
	if !isLiteral || !found || !field.Value.Is(text) || (len(texts) > 1 && listOf(route) == nil) {
		return edit.Edit{}, false
	}
	// Heredocs, and the escapes that differ between JSON and HCL, are left to a person.
	at := expression.Range()
	if file.Text[at.Start.Byte] != '"' || strings.ContainsAny(strings.Join(texts, ""), `{\`) {
		return edit.Edit{}, false
	}
	r.fix.changed, r.fix.meantFor = route[0], argumentOf(field)
	return file.ReplaceElement(at, quoted(texts)), true
}

func (r *resolver) retarget(field graph.Field, route value.Route, attribute string) (edit.Edit, bool) {
	from, taken := field.Source()
	if from == nil {
		return edit.Edit{}, false
	}
	// A name is known, and its route begins where it is written. The reference comes after that.
	ownArgument := slices.IndexFunc(route, func(stop value.Stop) bool {
		_, isArgument := stop.Node.(*hclsyntax.Attribute)
		return isArgument && stop.Holder == from.Address
	})
	for _, stop := range route[ownArgument+1:] {
		last, endsInName := lastStepOf(stop.Node).(hcl.TraverseAttr)
		if !endsInName || last.Name != taken {
			continue
		}
		// An output's name says what it is, so the mistake is rather in which output was taken.
		file, found := r.nativeFileOf(stop.Node)
		if !found || strings.HasPrefix(stop.Holder, "output ") {
			break
		}
		r.fix.changed, r.fix.meantFor = stop, argumentOf(field)
		return file.Replace(last.SrcRange, "."+attribute), true
	}
	return edit.Edit{}, false
}

func lastStepOf(node hclsyntax.Node) hcl.Traverser {
	switch node := node.(type) {
	case *hclsyntax.ScopeTraversalExpr:
		return node.Traversal[len(node.Traversal)-1]
	case *hclsyntax.RelativeTraversalExpr:
		return node.Traversal[len(node.Traversal)-1]
	}
	return nil
}

func (r *resolver) append(field graph.Field, route value.Route, expressions []string) (edit.Edit, bool) {
	if field.Value.IsNull() {
		return r.set(field, route, "["+strings.Join(expressions, ", ")+"]")
	}
	if len(route) == 0 {
		return edit.Edit{}, false
	}
	list, isList := route[0].Node.(*hclsyntax.TupleConsExpr)
	file, found := r.nativeFileOf(route[0].Node)
	if !isList || !found {
		return edit.Edit{}, false
	}
	return file.AddElements(list, expressions), true
}

func (r *resolver) remove(field graph.Field, route value.Route) (edit.Edit, bool) {
	if list := listOf(route); field.IsElement && list != nil {
		if file, found := r.nativeFileOf(list); found {
			return file.RemoveElement(list, route[0].Node), true
		}
	}
	argument := field.Resource.Declaration().Block.Body.Attributes[field.Resource.Spell(field.Path)]
	if field.IsElement || argument == nil {
		return edit.Edit{}, false
	}
	if file, found := r.nativeFileOf(argument); found {
		return file.Remove(argument.SrcRange), true
	}
	return edit.Edit{}, false
}

// dependOn can only name a resource of the same module.
func (r *resolver) dependOn(resource *graph.Resource, other string) (edit.Edit, bool) {
	block := resource.Declaration().Block
	prefix := strings.TrimSuffix(resource.Block(), strings.Join(block.Labels, "."))
	local, isBelow := strings.CutPrefix(other, prefix)
	file, found := r.nativeFileOf(block)
	if !isBelow || !found || strings.HasPrefix(local, "module.") {
		return edit.Edit{}, false
	}
	existing := block.Body.Attributes["depends_on"]
	if existing == nil {
		return file.AddToBlock(block, "depends_on = ["+local+"]"), true
	}
	list, isList := existing.Expr.(*hclsyntax.TupleConsExpr)
	if !isList || list.SrcRange.Filename != file.Path {
		return edit.Edit{}, false
	}
	return file.AddElements(list, []string{local}), true
}
