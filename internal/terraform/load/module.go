package load

import (
	"cmp"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/fspath"
)

// Module is the blocks of one folder, with its override files merged in.
type Module struct {
	Dir   string
	Files []*File
	// IsText holds for one file that belongs to no folder. Dir is then its name.
	IsText bool
	// Problems says why files could not be used. What is left might then give false findings.
	Problems []Problem

	// Resources is keyed "type.name", "data.type.name" or "ephemeral.type.name".
	Resources                 map[string]*Resource
	Variables, Outputs, Calls map[string]*hclsyntax.Block
	Locals                    hclsyntax.Attributes
	// Others are the remaining top-level blocks, such as provider, import and terraform.
	Others []*hclsyntax.Block
}

// Resource is a resource block, which may not have been parsed yet.
type Resource struct {
	// Type is "data" or "ephemeral" for such a block.
	Type string
	// Block is nil if the block does not parse.
	Block func() *hclsyntax.Block
	// Duplicate is a second block of the same name. Terraform refuses the module then.
	Duplicate *Resource
}

// CalledBlock is a block in one use of its module.
type CalledBlock struct {
	Block  *hclsyntax.Block
	Module *Module
	// Calls are the module blocks that lead to it, innermost first.
	Calls []*hclsyntax.Block
}

// Headers lists the first line of the block, and of each call that leads to it.
func (s *CalledBlock) Headers() []hcl.Range {
	headers := []hcl.Range{s.Block.DefRange()}
	for _, call := range s.Calls {
		headers = append(headers, call.DefRange())
	}
	return headers
}

func newModule(dir string) *Module {
	type blocks = map[string]*hclsyntax.Block
	return &Module{
		Dir: dir, Resources: map[string]*Resource{}, Variables: blocks{}, Outputs: blocks{}, Calls: blocks{},
		Locals: hclsyntax.Attributes{},
	}
}

func (t *Tree) loadModule(dir string) *Module {
	var files []*File
	for _, path := range t.SourceFiles(dir) {
		files = append(files, t.SourceFile(path))
	}
	return t.Assemble(dir, files)
}

// Assemble makes a module of files that need not all lie in its folder. They must be in the order of SourceNames.
func (t *Tree) Assemble(dir string, files []*File) *Module {
	m := newModule(dir)
	for _, f := range files {
		// An excluded file still counts for the others, unless it is broken.
		if f.Problem == nil || !t.IsExcluded(f.Path) {
			m.add(f)
		}
	}
	return m
}

// SourceFiles lists the files of a module in the order in which they apply.
func SourceFiles(dir string) []string { return sourceFilesAmong(dir, fspath.FileNames(dir)) }

// SourceFiles also lists the edited files that are not saved yet.
func (t *Tree) SourceFiles(dir string) []string {
	names := fspath.FileNames(dir)
	for path := range t.options.Edited {
		if i, isSaved := slices.BinarySearch(names, filepath.Base(path)); !isSaved && filepath.Dir(path) == dir {
			names = slices.Insert(names, i, filepath.Base(path))
		}
	}
	return sourceFilesAmong(dir, names)
}

func sourceFilesAmong(dir string, names []string) (paths []string) {
	for _, name := range SourceNames(names) {
		paths = append(paths, filepath.Join(dir, name))
	}
	return paths
}

// SourceNames picks the source from the sorted names of a folder, in the order in which it applies.
func SourceNames(sortedNames []string) []string {
	var names, overrides []string
	for _, name := range sortedNames {
		switch {
		case !IsSourceName(name) || isShadowed(name, sortedNames):
		case IsOverride(name):
			overrides = append(overrides, name)
		default:
			names = append(names, name)
		}
	}
	return append(names, overrides...)
}

// isShadowed reports a .tf file that OpenTofu skips for the .tofu file of the same name.
func isShadowed(name string, sortedNames []string) bool {
	native := strings.TrimSuffix(name, ".json")
	stem, isTerraform := strings.CutSuffix(native, ".tf")
	_, hasTwin := slices.BinarySearch(sortedNames, stem+".tofu"+name[len(native):])
	return isTerraform && hasTwin
}

// IsOverride reports a source file whose blocks are merged into those of the others.
func IsOverride(path string) bool {
	name := strings.TrimSuffix(filepath.Base(path), ".json")
	name = strings.TrimSuffix(name, filepath.Ext(name))
	return name == "override" || strings.HasSuffix(name, "_override")
}

func (m *Module) add(f *File) {
	if f.Problem != nil {
		m.Problems = append(m.Problems, *f.Problem)
		return
	}
	m.Files = append(m.Files, f)
	overrides := IsOverride(f.Path)
	for _, s := range f.sections {
		if s.labels != nil {
			m.addResource(s.labels, s.firstBlock, overrides)
			continue
		}
		for _, block := range s.parsed().body.Blocks {
			m.addBlock(block, overrides)
		}
	}
}

func (s *section) firstBlock() *hclsyntax.Block {
	body := s.parsed().body
	if body == nil || len(body.Blocks) == 0 {
		return nil
	}
	return body.Blocks[0]
}

func (m *Module) addBlock(block *hclsyntax.Block, overrides bool) {
	itself := func() *hclsyntax.Block { return block }
	named := map[string]map[string]*hclsyntax.Block{"variable": m.Variables, "output": m.Outputs, "module": m.Calls}
	index, labels := named[block.Type], block.Labels
	switch {
	case block.Type == "locals":
		maps.Copy(m.Locals, block.Body.Attributes)
	case block.Type == "resource" && len(labels) == 2:
		m.addResource(labels, itself, overrides)
	case (block.Type == "data" || block.Type == "ephemeral") && len(labels) == 2:
		m.addResource([]string{block.Type, labels[0], labels[1]}, itself, overrides)
	case index == nil || len(labels) != 1:
		m.Others = append(m.Others, block)
	case index[labels[0]] == nil:
		index[labels[0]] = block
	case overrides:
		index[labels[0]] = overridden(index[labels[0]], block)
	}
}

func (m *Module) addResource(names []string, block func() *hclsyntax.Block, overrides bool) {
	key := strings.Join(names, ".")
	resource, earlier := &Resource{Type: names[0], Block: block}, m.Resources[key]
	switch {
	case earlier == nil:
		m.Resources[key] = resource
	case !overrides:
		earlier.Duplicate = resource
	default:
		base := earlier.Block
		earlier.Block = sync.OnceValue(func() *hclsyntax.Block {
			if base() == nil || block() == nil {
				return nil
			}
			return overridden(base(), block())
		})
	}
}

// overridden replaces arguments one by one and blocks by their type, except lifecycle, which it merges.
// It makes a copy, since another module may have the same file without this override.
func overridden(base, with *hclsyntax.Block) *hclsyntax.Block {
	block, body := *base, *base.Body
	block.Body, body.Attributes = &body, hclsyntax.Attributes{}
	maps.Copy(body.Attributes, base.Body.Attributes)
	maps.Copy(body.Attributes, with.Body.Attributes)
	body.Blocks = slices.DeleteFunc(slices.Clone(body.Blocks), func(old *hclsyntax.Block) bool {
		return old.Type != "lifecycle" && FirstBlock(with.Body, GeneratedType(old)) != nil
	})
	for _, nested := range with.Body.Blocks {
		if i := slices.Index(body.Blocks, FirstBlock(&body, "lifecycle")); i >= 0 && nested.Type == "lifecycle" {
			body.Blocks[i] = overridden(body.Blocks[i], nested)
		} else {
			body.Blocks = append(body.Blocks, nested)
		}
	}
	return &block
}

// Backend is the backend or cloud block, which says where the state is kept. It is nil if there is none.
func (m *Module) Backend() (backend *hclsyntax.Block) {
	for _, block := range m.Others {
		if block.Type == "terraform" {
			backend = cmp.Or(FirstBlock(block.Body, "backend"), FirstBlock(block.Body, "cloud"), backend)
		}
	}
	return backend
}

// HasBackend reports a module that has one, as only a root does.
func (m *Module) HasBackend() bool { return m.Backend() != nil }

// HasProvider reports a module that configures a provider, as roots do.
func (m *Module) HasProvider() bool {
	return slices.ContainsFunc(m.Others, func(block *hclsyntax.Block) bool { return block.Type == "provider" })
}
