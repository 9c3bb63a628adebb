package app

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/project"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/fspath"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input/app/listing"
)

// function is a Lambda function whose code is in the tree.
type function struct {
	resource *graph.Resource
	// dir is the folder that is packed. isPacked holds when Terraform says so, and it is not just likely.
	dir      string
	isPacked bool
	// module and name are the two halves of the handler. entry is the module of that name, or "" if there is none.
	module, name, entry string
	*functionCode
}

// functionCode is what the functions with one handler have in common.
type functionCode struct {
	project *project.Project
	// modules has the entry first, and then all that this imports.
	modules []string
	has     map[string]bool
	// reached is worked out anew for the modules of each chain of calls.
	reached   map[string]map[*syntax.Node]bool
	mentioned map[string]bool
	// asTrigger holds what the handler does, by whether it is a sender.
	asTrigger map[bool]handling
}

// locate finds the code of a function. It is nil if that is out of sight.
func (t *Tree) locate(r *graph.Resource, rootDir string) *function {
	handler, runtime := r.Get(kinds.FunctionHandler).Value.Text(), r.Get(kinds.FunctionRuntime).Value.Text()
	f, dot := &function{resource: r}, strings.LastIndexByte(handler, '.')
	var find func(dir string) string
	switch {
	case strings.HasPrefix(runtime, "provided"), strings.HasPrefix(runtime, "go"):
		f.module, f.name, find = "main", "main", t.mainPackage
	case dot < 0:
		return nil
	case strings.HasPrefix(runtime, "python"):
		f.module, f.name = strings.ReplaceAll(handler[:dot], ".", "/"), handler[dot+1:]
		find = func(dir string) string { return t.project.PythonModule(filepath.Join(dir, f.module)) }
	case strings.HasPrefix(runtime, "nodejs"):
		f.module, f.name = handler[:dot], handler[dot+1:]
		find = func(dir string) string { return t.project.Script(filepath.Join(dir, f.module)) }
	default:
		return nil
	}
	for _, dir := range t.likelyFolders(f, rootDir) {
		if f.entry = find(dir); f.entry != "" {
			f.isPacked, f.dir = f.isPacked && dir == f.dir, dir
			break
		}
	}
	// A compiled function's folder need hold no source.
	if f.entry == "" && (!f.isPacked || f.name == "main" && f.module == "main" && dot < 0) {
		return nil
	}
	f.functionCode = t.codeFrom(f.entry, f.name)
	return f
}

// mainPackage is the folder itself if it has a main.go, and otherwise "".
func (t *Tree) mainPackage(dir string) string {
	if slices.Contains(t.project.PathsOf(dir), filepath.Join(dir, "main.go")) {
		return dir
	}
	return ""
}

func (t *Tree) codeFrom(entry, name string) *functionCode {
	key := [2]string{entry, name}
	if t.functionCode[key] == nil {
		code := &functionCode{
			project: t.project, has: map[string]bool{}, reached: map[string]map[*syntax.Node]bool{}, mentioned: map[string]bool{},
			asTrigger: map[bool]handling{},
		}
		if entry != "" {
			code.modules = t.project.Closure(entry)
		}
		for _, module := range code.modules {
			code.has[module] = true
		}
		t.functionCode[key] = code
	}
	return t.functionCode[key]
}

// generalZipNames name no function, so the folder that such a file lies in must.
var generalZipNames = []string{
	"function", "lambda", "lambda_function", "package", "deploy", "deployment", "bundle", "code", "index", "handler", "bootstrap",
}

// likelyFolders lists where the handler's file may lie, the likeliest first. It notes the folder that Terraform packs.
func (t *Tree) likelyFolders(f *function, rootDir string) (dirs []string) {
	pathOf := func(field graph.Field) string {
		if field.Value.Text() == "" {
			return ""
		}
		return fspath.Resolve(rootDir, field.Value.Text())
	}
	zip := f.resource.Get(kinds.FunctionZip)
	if archive := cmp.Or(zip.Follow().To, f.resource.Get(kinds.FunctionHash).Follow().To); archive != nil {
		dir := pathOf(archive.Get(kinds.ArchiveFolder))
		if file := pathOf(archive.Get(kinds.ArchiveFile)); file != "" {
			dir = filepath.Dir(file)
		}
		if dir == "" {
			return nil
		}
		f.dir, f.isPacked = dir, fspath.IsWithin(t.project.Root, dir) && !listing.IsOutput(filepath.Base(dir))
		// What is packed may be built from the folder beside it.
		return []string{dir, filepath.Join(filepath.Dir(dir), "src")}
	}
	if path := pathOf(zip); path != "" {
		stem := strings.TrimSuffix(path, ".zip")
		dirs = []string{stem, filepath.Join(stem, "src")}
		if named := t.foldersNamed(filepath.Base(stem)); len(named) == 1 {
			dirs = append(dirs, named[0], filepath.Join(named[0], "src"))
		}
		if slices.Contains(generalZipNames, filepath.Base(stem)) {
			dirs = append(dirs, filepath.Dir(path), filepath.Join(filepath.Dir(path), "src"))
		}
	}
	return append(dirs, t.onlyFolderWith(f.module)...)
}

func (t *Tree) foldersNamed(name string) (dirs []string) {
	part := string(filepath.Separator) + name + string(filepath.Separator)
	for path := range t.listing.All() {
		if before, _, isIn := strings.Cut(path[len(t.project.Root):], part); isIn {
			dirs = append(dirs, filepath.Join(t.project.Root, before, name))
		}
	}
	return slices.Compact(dirs)
}

// onlyFolderWith finds the one file of a module's name, unless many functions would have that name.
func (t *Tree) onlyFolderWith(module string) (dirs []string) {
	common := []string{"index", "main", "app", "handler", "lambda", "lambda_function", "lambda_handler", "server"}
	if slices.Contains(common, module) {
		return nil
	}
	ending := filepath.FromSlash("/" + module)
	for path := range t.listing.All() {
		if dir, isIt := strings.CutSuffix(strings.TrimSuffix(path, filepath.Ext(path)), ending); isIt {
			dirs = append(dirs, dir)
		}
	}
	if len(dirs) > 1 {
		return nil
	}
	return dirs
}
