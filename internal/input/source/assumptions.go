package source

import (
	"fmt"
	"path/filepath"
	"slices"
	"sync"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/load"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/terragrunt"
)

// The keys of assumptions. That of a default is its variable's address.
const (
	ignoredValues = "ignore_changes"
	defaultPrefix = "var."
)

func keyOfDoubt(doubt terragrunt.Doubt) string { return doubt.At.String() + doubt.Subject }

// assumptions lists what the evaluation took for true.
func (b *builder) assumptions() (all []graph.Assumption) {
	withoutValue := b.deployment.VariablesWithoutValue()
	inSamples := sync.OnceValue(func() map[string]string { return b.Finder.SetInSamples(b.deployment.Module.Dir) })
	inPipelines := b.Finder.SetInPipelines(b.deployment.Module.Dir)
	for _, name := range load.SortedKeys(b.root.Defaults) {
		assumption := graph.Assumption{Key: defaultPrefix + name}
		switch {
		case b.deployment.IsLibrary:
			assumption.Odds, assumption.Cause = graph.Unlikely, value.DefaultOfLibrary
			assumption.Text = fmt.Sprintf("This rests on the default of var.%s, in a module that nothing here calls.", name)
		case inPipelines[name] != "":
			assumption.Odds, assumption.Cause = graph.Unlikely, value.VariableWithoutValue
			assumption.Text = fmt.Sprintf("This rests on the default of var.%s, which %s replaces.", name,
				filepath.Base(inPipelines[name]))
		case isBlank(b.root.Defaults[name]):
			assumption = b.assumeEmptyDefault(name, inSamples()[name])
		case len(withoutValue) > 0:
			assumption.Text = fmt.Sprintf("This rests on the default of var.%s, which may be replaced: nothing here "+
				"sets var.%s, so some values come from elsewhere.", name, withoutValue[0])
		default:
			continue
		}
		all = append(all, assumption)
	}
	if b.readsIgnoredValues {
		const text = "This rests on an argument under ignore_changes, which is sent only when its resource is created."
		all = append(all, graph.Assumption{Key: ignoredValues, Text: text})
	}
	for _, doubt := range b.doubts() {
		all = append(all, graph.Assumption{Key: keyOfDoubt(doubt), Text: doubt.Subject + " may change this."})
	}
	for i := range all {
		all[i].Root = b.name
	}
	return all
}

func (b *builder) isDropped(key string) bool { return b.dropped[droppedKey{b.name, key}] }

// isBlank reports a value that is empty, or all of whose parts are, as in { client_id = "", secret = "" }.
func isBlank(v *value.Value) bool {
	for i := range v.Len() {
		if !isBlank(v.At(i)) {
			return false
		}
	}
	return v.IsEmpty() || v.Len() > 0
}

// assumeEmptyDefault looks for a sign that the default only stands in for a value which is given elsewhere.
func (b *builder) assumeEmptyDefault(name, sample string) graph.Assumption {
	assumption := graph.Assumption{Key: defaultPrefix + name, Odds: graph.Unlikely, Cause: value.VariableWithoutValue}
	var why string
	switch {
	case sample != "":
		why = "to which " + filepath.Base(sample) + " gives a value"
	case load.Constant(b.deployment.Module.Variables[name].Body, "sensitive") == "true":
		why = "which is sensitive, and so is likely given elsewhere"
	default:
		assumption.Odds, why = graph.Doubtful, "which may never be deployed"
	}
	assumption.Text = fmt.Sprintf("This rests on the empty default of var.%s, %s.", name, why)
	return assumption
}

func (b *builder) doubts() []terragrunt.Doubt {
	if b.deployment.Unit == nil {
		return nil
	}
	return b.deployment.Unit.Doubts
}

// distrusts reports a root variable that is unknown in this reading, since an assumption about it was dropped.
func (b *builder) distrusts(name string) bool {
	return b.isDropped(defaultPrefix+name) || slices.ContainsFunc(b.doubts(), func(doubt terragrunt.Doubt) bool {
		return b.isDropped(keyOfDoubt(doubt)) && slices.Contains(doubt.Variables, name)
	})
}

// distrustsSource reports a dropped assumption on which all of the source rests.
func (b *builder) distrustsSource() bool {
	return slices.ContainsFunc(b.doubts(), func(doubt terragrunt.Doubt) bool {
		return b.isDropped(keyOfDoubt(doubt)) && doubt.ChangesSource
	})
}
