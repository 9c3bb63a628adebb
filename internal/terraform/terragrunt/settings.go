package terragrunt

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/expr"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/load"
)

// settings is the part of a configuration that decides what Terraform gets.
type settings struct {
	source, inputs, skip             *value.Value
	includeInCopy, excludeFromCopy   *value.Value
	extraArguments, hooks, generated []section
	dependencies                     []section
	// exclude holds the one exclude block that counts, if there is any.
	exclude []section
	// inputsAt is the last inputs argument that is unknown.
	inputsAt hcl.Range
	// unread lists the includes that cannot be read.
	unread []hcl.Range
}

// settings merges the file with its includes. Terragrunt begins with the last of those, and each has its own strategy.
func (c *config) settings() settings {
	if c.merged != nil {
		return *c.merged
	}
	// This is what a cycle sees.
	c.merged = &settings{inputs: value.NewUnknown()}
	merged := c.ownSettings()
	for _, include := range slices.Backward(c.includes()) {
		switch strategy := c.argument(include.block.Body, "merge_strategy"); {
		case strategy.Is("no_merge"):
		case include.config == nil || strategy.IsUnknown():
			merged.unread = append(merged.unread, include.block.DefRange())
		default:
			merged = merge(include.config.settings(), merged, strategy.Is("deep"))
		}
	}
	*c.merged = merged
	return merged
}

func (c *config) ownSettings() settings {
	s := settings{
		inputs: c.argument(c.body, "inputs"), skip: c.argument(c.body, "skip"),
		generated: c.sections(c.body, "generate"), exclude: c.sections(c.body, "exclude"),
		dependencies: c.sections(c.body, "dependency"),
	}
	if s.inputs.IsUnknown() {
		s.inputsAt = c.body.Attributes["inputs"].NameRange
	}
	if block := load.FirstBlock(c.body, "terraform"); block != nil {
		s.source = c.argument(block.Body, "source")
		s.includeInCopy = c.argument(block.Body, "include_in_copy")
		s.excludeFromCopy = c.argument(block.Body, "exclude_from_copy")
		s.extraArguments = c.sections(block.Body, "extra_arguments")
		s.hooks = c.sections(block.Body, "before_hook", "after_hook")
	}
	// Files to generate may also be given as one map.
	if attribute := c.body.Attributes["generate"]; attribute != nil {
		files := c.argument(c.body, "generate").Expanded()
		for name, file := range files.Members() {
			s.generated = append(s.generated, section{kind: "generate", name: name, at: attribute.NameRange, arguments: file})
		}
		if files.IsUnknown() {
			s.generated = append(s.generated, section{kind: "generate", at: attribute.NameRange, arguments: value.NewUnknown()})
		}
	}
	return s
}

// merge lays a child's settings over its parent's.
func merge(parent, child settings, deeply bool) settings {
	merged := settings{
		source: firstSet(child.source, parent.source), skip: firstSet(child.skip, parent.skip),
		inputs: expr.Merge(parent.inputs, child.inputs), inputsAt: cmp.Or(child.inputsAt, parent.inputsAt),
		includeInCopy:   firstSet(child.includeInCopy, parent.includeInCopy),
		excludeFromCopy: firstSet(child.excludeFromCopy, parent.excludeFromCopy),
		extraArguments:  mergeByName(parent.extraArguments, child.extraArguments),
		hooks:           mergeByName(parent.hooks, child.hooks),
		generated:       mergeByName(parent.generated, child.generated),
		exclude:         mergeByName(parent.exclude, child.exclude),
		dependencies:    mergeByName(parent.dependencies, child.dependencies),
		unread:          slices.Concat(parent.unread, child.unread),
	}
	if deeply && !child.inputs.IsNull() {
		merged.inputs = mergeDeeply(parent.inputs, child.inputs)
	}
	if deeply {
		merged.includeInCopy = firstSet(mergeDeeply(parent.includeInCopy, child.includeInCopy), parent.includeInCopy)
		merged.excludeFromCopy = firstSet(mergeDeeply(parent.excludeFromCopy, child.excludeFromCopy), parent.excludeFromCopy)
	}
	return merged
}

func firstSet(preferred, other *value.Value) *value.Value {
	if preferred.IsNull() {
		return other
	}
	return preferred
}

// mergeByName puts each of the child's blocks in the place of the parent's of that name, or else at the end.
func mergeByName(parent, child []section) []section {
	merged := slices.Clone(parent)
	for _, block := range child {
		i := slices.IndexFunc(merged, func(other section) bool {
			return other.kind == block.kind &&
				other.name == block.name
		})
		if i >= 0 {
			merged[i] = block
		} else {
			merged = append(merged, block)
		}
	}
	return merged
}

// mergeDeeply joins lists, and merges maps key by key. In all else the child wins.
func mergeDeeply(parent, child *value.Value) *value.Value {
	parent, child = parent.Expanded(), child.Expanded()
	isOpen := parent.IsUnknown() || child.IsUnknown()
	switch {
	case parent.IsNull(), parent.IsScalar(), child.IsNull(), child.IsScalar(), child.Shape().Prefix() != "":
		return child
	case isMap(parent) || isMap(child):
		members := map[string]*value.Value{}
		for key, member := range parent.Members() {
			members[key] = member
			if child.IsUnknown() {
				members[key] = mergeDeeply(member, child.Get(key))
			}
		}
		for key, member := range child.Members() {
			members[key] = mergeDeeply(parent.Get(key), member)
		}
		if isOpen {
			return value.NewHinted(value.Hints{Certain: value.NewObject(members)})
		}
		return value.NewObject(members)
	}
	switch elements := slices.Concat(parent.Elements(), child.Elements()); {
	case !isOpen:
		return value.NewSequence(value.Tuple, elements)
	case len(elements) > 0:
		return value.NewOpen(elements)
	}
	return value.NewUnknown().Marked(value.MarksOf(parent, child))
}

func isMap(v *value.Value) bool { return v.IsMapping() || v.Hints().Certain.IsMapping() }

// exposed is one member of the configuration, as another file sees it.
func (s settings) exposed(name string) *value.Value {
	switch {
	case len(s.unread) > 0:
	case name == "inputs" && !s.inputs.IsNull():
		return s.inputs
	case name == "generate":
		files := map[string]*value.Value{}
		for _, file := range s.generated {
			files[file.name] = file.arguments
		}
		return value.NewObject(files)
	}
	return value.NewUnknown()
}

// neverRuns leaves out a unit that only `run --all` passes over, since it may be applied on its own.
func (s settings) neverRuns() bool {
	return s.skip.IsTrue() || slices.ContainsFunc(s.exclude, func(exclude section) bool {
		noRun, actions := exclude.get("no_run"), exclude.get("actions")
		coversApply := hasAny(actions, "apply") || (noRun.IsTrue() && hasAny(actions, "all", "all_except_output"))
		return exclude.get("if").IsTrue() && (noRun.IsNull() || noRun.IsTrue()) && coversApply
	})
}

// hasAny reports a list that certainly has one of the words.
func hasAny(list *value.Value, words ...string) bool {
	return slices.ContainsFunc(list.Elements(), func(element *value.Value) bool {
		return slices.Contains(words, strings.ToLower(element.Text()))
	})
}
