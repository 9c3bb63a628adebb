package source

import (
	"bytes"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
	"github.com/zclconf/go-cty/cty"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input"
)

// module is the blocks of one folder, with its override files merged in.
type module struct {
	dir   string
	files []*file
	// broken holds when a file could not be read. What is left might then give false findings.
	broken          bool
	mentionsCognito bool

	// resources is keyed "type.name" or "data.type.name".
	resources, variables, outputs, calls map[string]*hclsyntax.Block
	locals                               hclsyntax.Attributes
	imports                              []*hclsyntax.Block
}

func newModule(dir string) *module {
	type blocks = map[string]*hclsyntax.Block
	return &module{dir: dir, resources: blocks{}, variables: blocks{}, outputs: blocks{}, calls: blocks{}, locals: hclsyntax.Attributes{}}
}

func (t *Tree) load(dir string) *module {
	m := newModule(dir)
	entries, _ := os.ReadDir(dir) // a folder that cannot be listed is reported where it is found or called
	var names, paths, overrides []string
	for _, entry := range entries {
		if !entry.IsDir() && IsSourceName(entry.Name()) {
			names = append(names, entry.Name())
		}
	}
	for _, name := range names {
		path := filepath.Join(dir, name)
		switch stem, isJSON := strings.CutSuffix(name, ".json"); {
		case isShadowed(stem, isJSON, names):
		case isOverride(name):
			overrides = append(overrides, path)
		default:
			paths = append(paths, path)
		}
	}
	for _, path := range append(paths, overrides...) {
		// An excluded file still counts for the others, unless it is broken.
		if f := t.parseFile(path, configuration); f != nil || !t.isExcluded(path) {
			m.add(t, f)
		}
	}
	return m
}

// isShadowed reports a .tf file that OpenTofu skips for the .tofu file of the same name.
func isShadowed(stem string, isJSON bool, names []string) bool {
	twin, isTerraform := strings.CutSuffix(stem, ".tf")
	if twin += ".tofu"; isJSON {
		twin += ".json"
	}
	return isTerraform && slices.Contains(names, twin)
}

func isOverride(path string) bool {
	name := strings.TrimSuffix(filepath.Base(path), ".json")
	name = strings.TrimSuffix(name, filepath.Ext(name))
	return name == "override" || strings.HasSuffix(name, "_override")
}

func (m *module) add(t *Tree, f *file) {
	if f == nil {
		m.broken = true
		return
	}
	m.files = append(m.files, f)
	m.mentionsCognito = m.mentionsCognito || bytes.Contains(f.text, []byte("cognito"))
	for _, block := range f.body.Blocks {
		index, name := m.indexOf(block)
		switch earlier := index[name]; {
		case block.Type == "locals":
			maps.Copy(m.locals, block.Body.Attributes)
		case block.Type == "import":
			m.imports = append(m.imports, block)
		case index == nil:
		case earlier == nil:
			index[name] = block
		case isOverride(f.path):
			override(earlier.Body, block.Body)
		case block.Type == "resource" && input.IsRelevant(block.Labels[0]):
			t.failf(block.DefRange(), "Duplicate resource: %s is already declared in %s, line %d.", name, filepath.Base(earlier.TypeRange.Filename), earlier.TypeRange.Start.Line)
		}
	}
}

func (m *module) indexOf(block *hclsyntax.Block) (index map[string]*hclsyntax.Block, name string) {
	name = strings.Join(block.Labels, ".")
	switch labels := len(block.Labels); {
	case block.Type == "resource" && labels == 2:
		return m.resources, name
	case block.Type == "data" && labels == 2:
		return m.resources, "data." + name
	case block.Type == "variable" && labels == 1:
		return m.variables, name
	case block.Type == "output" && labels == 1:
		return m.outputs, name
	case block.Type == "module" && labels == 1:
		return m.calls, name
	}
	return nil, ""
}

// override replaces arguments one by one and blocks by their type, except lifecycle, which it merges.
func override(base, with *hclsyntax.Body) {
	maps.Copy(base.Attributes, with.Attributes)
	for _, block := range with.Blocks {
		if block.Type != "lifecycle" {
			base.Blocks = slices.DeleteFunc(base.Blocks, func(old *hclsyntax.Block) bool { return generatedType(old) == generatedType(block) })
		}
	}
	for _, block := range with.Blocks {
		if lifecycle := firstBlock(base, "lifecycle"); lifecycle != nil && block.Type == "lifecycle" {
			override(lifecycle.Body, block.Body)
		} else {
			base.Blocks = append(base.Blocks, block)
		}
	}
}

// generatedType sees through a dynamic block.
func generatedType(block *hclsyntax.Block) string {
	if block.Type == "dynamic" && len(block.Labels) == 1 {
		return block.Labels[0]
	}
	return block.Type
}

func firstBlock(body *hclsyntax.Body, blockType string) *hclsyntax.Block {
	if i := slices.IndexFunc(body.Blocks, func(block *hclsyntax.Block) bool { return generatedType(block) == blockType }); i >= 0 {
		return body.Blocks[i]
	}
	return nil
}

// constant reads an argument that must be a plain literal, and is null otherwise.
func constant(body *hclsyntax.Body, name string) cty.Value {
	if attribute := body.Attributes[name]; attribute != nil {
		if value, ok := literalOf(attribute.Expr); ok {
			return value
		}
	}
	return cty.NullVal(cty.DynamicPseudoType)
}

func literalOf(expr hclsyntax.Expression) (cty.Value, bool) {
	if template, ok := expr.(*hclsyntax.TemplateExpr); ok && template.IsStringLiteral() {
		expr = template.Parts[0]
	}
	if literal, ok := expr.(*hclsyntax.LiteralValueExpr); ok && literal.Val.IsKnown() && !literal.Val.IsNull() {
		return literal.Val, true
	}
	return cty.NilVal, false
}

func isConstant(body *hclsyntax.Body, name string, want bool) bool {
	value := constant(body, name)
	return value.RawEquals(cty.BoolVal(want)) || value.RawEquals(cty.StringVal(strconv.FormatBool(want)))
}

func sourceOf(call *hclsyntax.Block) string {
	if source := constant(call.Body, "source"); source.Type() == cty.String {
		return source.AsString()
	}
	return ""
}

// localCallee is the folder that a call names by a path, or "".
func (m *module) localCallee(call *hclsyntax.Block) string {
	source := strings.ReplaceAll(sourceOf(call), `\`, "/")
	switch first, _, _ := strings.Cut(source, "/"); {
	case first == "." || first == "..":
		return RealPath(filepath.Join(m.dir, source))
	case filepath.IsAbs(source):
		return RealPath(source)
	}
	return ""
}

func (m *module) localCallees() (dirs []string) {
	for _, call := range m.calls {
		if dir := m.localCallee(call); dir != "" {
			dirs = append(dirs, dir)
		}
	}
	return dirs
}

func sortedNames[V any](m map[string]V) []string { return slices.Sorted(maps.Keys(m)) }

// namesOf lists the names of a reference, without its indexes.
func namesOf(traversal hcl.Traversal) (names []string) {
	for _, step := range traversal {
		switch step := step.(type) {
		case hcl.TraverseRoot:
			names = append(names, step.Name)
		case hcl.TraverseAttr:
			names = append(names, step.Name)
		}
	}
	return names
}
