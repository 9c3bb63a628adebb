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
)

// function is a Lambda function whose code is in the tree.
type function struct {
	resource   *graph.Resource
	deployment *Deployment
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

// findFunctions takes one whose code is not found for a host of any code.
func (t *Tree) findFunctions(d *Deployment) {
	d.functions, d.hosts, d.Unlocated = nil, nil, nil
	for _, r := range d.Graph.All(kinds.Function) {
		if r.Status == graph.Deleted {
			continue
		}
		if f := t.locate(r, d); f != nil {
			d.functions = append(d.functions, f)
			continue
		}
		if d.hosts = append(d.hosts, hostOf(d, r)); dealsWithCognito(r) {
			d.Unlocated = append(d.Unlocated, r)
		}
	}
}

// dealsWithCognito reports a trigger, and a function that is handed a pool or a client.
func dealsWithCognito(function *graph.Resource) bool {
	variables := function.Get(kinds.FunctionEnvironment)
	for name := range variables.Value.Members() {
		if set := variables.Key(name); set.FollowTo(kinds.Pool).To != nil || set.FollowTo(kinds.Client).To != nil {
			return true
		}
	}
	return slices.ContainsFunc(function.Uses(), func(use graph.Field) bool { return use.Resource.Kind == kinds.Pool })
}

// locate finds the code of a function. It is nil if that is out of sight.
func (t *Tree) locate(r *graph.Resource, d *Deployment) *function {
	if t.listing.IsEmpty() && r.Get(kinds.FunctionZip).Value.IsNull() {
		return nil
	}
	f := &function{resource: r, deployment: d}
	handler, runtime := r.Get(kinds.FunctionHandler).Value.Text(), r.Get(kinds.FunctionRuntime).Value.Text()
	image := t.imageOf(f)
	if image != nil {
		handler, runtime = cmp.Or(append(r.Get(kinds.FunctionCommand).Texts(), "")[0], image.Handler), image.Runtime
	}
	dot := strings.LastIndexByte(handler, '.')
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
		find = func(dir string) string { return t.scriptOrItsSource(filepath.Join(dir, f.module)) }
	default:
		return nil
	}
	for dir := range t.likelyFolders(f, image, find) {
		if f.entry = find(dir); f.entry != "" {
			f.isPacked, f.dir = f.isPacked && dir == f.dir && fspath.IsWithin(dir, f.entry) && !isBuilt(f.module), dir
			break
		}
	}
	// A compiled function's folder need hold no source.
	if f.entry == "" && (!f.isPacked || f.module == "main" && dot < 0 || !t.isReadyToRun(f.dir)) {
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
