package app

import (
	"maps"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/hashicorp/hcl/v2"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/fspath"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/expr"
)

// addWrittenCode makes known the code and the JSON that Terraform writes for an application, such as aws-exports.js.
// Their holes are marks in their text. A file that differs between environments, or that is on the disk, is left alone.
func (t *Tree) addWrittenCode(deployments []*Deployment) {
	type written struct {
		text string
		at   hcl.Range
	}
	byPath := map[string]written{}
	for _, d := range deployments {
		d.restorers = map[string]func(string) *value.Value{}
		for _, r := range d.Graph.All(kinds.WrittenFile) {
			name, content := r.Get(kinds.WrittenPath).Value.Text(), r.Get(kinds.WrittenContent).Written().Value
			path := fspath.Resolve(d.Dir, name)
			isCode := syntax.LanguageOf(name) != syntax.Other || filepath.Ext(name) == ".json"
			if !isCode || content.IsSensitive() || r.Declaration() == nil || fspath.Exists(path) ||
				!fspath.IsWithin(t.project.Root, path) {
				continue
			}
			if structure := content.Hints().Encodes; structure != nil {
				content = asJSON(structure)
			}
			text, restore := content.Shape().AsText()
			if earlier, isKnown := byPath[path]; isKnown && earlier.text != text {
				text = ""
			}
			byPath[path], d.restorers[path] = written{text, r.Declaration().Headers[0]}, restore
		}
	}
	for path, file := range byPath {
		if file.text != "" && strings.ContainsAny(file.text, "{=") {
			t.addInline(path, file.text, file.at)
		}
	}
}

// asJSON writes each unknown part as a string.
func asJSON(v *value.Value) *value.Value {
	if v.IsWhollyKnown() {
		return expr.EncodeJSON(v)
	}
	if v.IsUnknown() {
		text, restore := v.Shape().AsText()
		return restore(expr.EncodeJSON(value.NewString(text)).Text())
	}
	brackets, parts := "[]", []*value.Value{}
	for i := range v.Len() {
		label := ""
		if v.IsMapping() {
			brackets, label = "{}", strconv.Quote(v.Keys()[i])+":"
		}
		parts = append(parts, value.NewString(","), value.NewString(label), asJSON(v.At(i)))
	}
	parts[0] = value.NewString(brackets[:1])
	return value.Concatenate(append(parts, value.NewString(brackets[1:]))...)
}

// restored gives a text from such a file its holes back. They are unknown unless this deployment has written it.
// It takes nil.
func (d *Deployment) restored(v *value.Value) *value.Value {
	if d == nil {
		return value.NewUnknown()
	}
	restorers := slices.Collect(maps.Values(d.restorers))
	if routes := v.Trail().Routes(); len(routes) > 0 && routes[0][0].At != nil && d.restorers[routes[0][0].At.Filename] != nil {
		restorers = []func(string) *value.Value{d.restorers[routes[0][0].At.Filename]}
	}
	if len(restorers) != 1 {
		return value.NewUnknown()
	}
	var parts []*value.Value
	for _, piece := range v.Shape() {
		if parts = append(parts, value.Shape{piece}.Value()); !piece.IsHole() {
			parts[len(parts)-1] = restorers[0](piece.Text)
		}
	}
	return value.Concatenate(parts...).WithTrail(v.Trail())
}
