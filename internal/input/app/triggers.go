package app

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/view"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/fspath"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input/app/uses"
)

func (t *Tree) tieTriggers(d *Deployment) (tiedUses []TiedUse) {
	for _, pool := range d.Graph.Joined(kinds.Pool) {
		for _, trigger := range view.TriggersOf(pool) {
			i := slices.IndexFunc(d.functions, func(f *function) bool { return f.resource == trigger.Function })
			if i < 0 || pool.Status == graph.Deleted {
				continue
			}
			f := d.functions[i]
			a := t.applicationOf(f)
			for _, u := range t.triggerUses(f, trigger.Field) {
				r := tie{deployment: d, app: a, use: u, function: f, facts: u.Variants[0].Facts}.resource(nil, pool)
				view.UseOf(r).Trigger = trigger.Field
				tiedUses = append(tiedUses, TiedUse{Application: a, Use: u, Cases: []Case{{Deployment: d, Use: r}}})
			}
			// It counts as checked even if nothing in it needs a rule.
			tiedUses = append(tiedUses, TiedUse{Application: a})
		}
	}
	return tiedUses
}

// codeOfTrigger lists the modules that are read for one. Those that the handler imports first come first.
func (f *function) codeOfTrigger() []string {
	const mostModules = 60
	return f.modules[:min(len(f.modules), mostModules)]
}

func (t *Tree) triggerUses(f *function, trigger graph.Field) []*uses.Use {
	fault := func(text string) []*uses.Use {
		at := f.resource.Get(kinds.FunctionHandler).Written().Value
		facts := uses.Facts{kinds.UseHandlerFault: value.NewString(text).WithTrail(at.Trail())}
		return []*uses.Use{{Name: "The handler", Variants: []uses.Variant{{Facts: facts}}}}
	}
	if f.entry == "" {
		return fault("the folder that is packed has no file " + f.module)
	}
	isSender := slices.Contains(kinds.CustomSenders, trigger.Attribute)
	h, isKnown := f.asTrigger[isSender]
	if !isKnown {
		h.uses, h.mayExist = uses.OfTrigger(
			uses.Trigger{Project: t.project, Modules: f.codeOfTrigger(), Name: f.name, IsSender: isSender},
		)
		f.asTrigger[isSender] = h
	}
	if !h.mayExist && f.isPacked {
		return fault(filepath.Base(f.entry) + " offers no function " + f.name)
	}
	return h.uses
}

type handling struct {
	uses     []*uses.Use
	mayExist bool
}

// isReadyToRun reports a folder that has code, and no sign that a build adds to it.
func (t *Tree) isReadyToRun(dir string) bool {
	names := fspath.FileNames(dir)
	isBuilt := false
	for script := range gjson.GetBytes(t.project.Text(filepath.Join(dir, "package.json")), "scripts").ForEach {
		isBuilt = isBuilt || strings.HasPrefix(script.Str, "build")
	}
	return slices.ContainsFunc(names, func(name string) bool { return syntax.LanguageOf(name) != syntax.Other }) &&
		!slices.Contains(names, "tsconfig.json") && !isBuilt
}

// applicationOf makes one for a function whose code does not mention Cognito.
func (t *Tree) applicationOf(f *function) *Application {
	dir := f.dir
	if paths := t.project.PathsOf(f.entry); paths != nil {
		dir = t.folderOf(paths[0])
	}
	a := t.applicationAt(dir)
	if a == nil {
		a = t.addApplication(dir)
	}
	t.project.Load(f.codeOfTrigger())
	for _, module := range f.codeOfTrigger() {
		for _, file := range t.project.FilesOf(module) {
			if a.triggerFiles = append(a.triggerFiles, file.Path); !slices.Contains(a.Files, file) {
				a.Files = append(a.Files, file)
			}
		}
	}
	return a
}
