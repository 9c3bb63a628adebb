package hosting

import (
	"cmp"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2"
	"mvdan.cc/sh/v3/syntax"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/fspath"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/pattern"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/words"
)

// arguments are the words of a command after its name.
type arguments []*value.Value

// option gives the value of the first of some options, whether that follows a space or an equals sign. It may be nil.
func (a arguments) option(names ...string) *value.Value { return append(a.options(names...), nil)[0] }

func (a arguments) options(names ...string) (found []*value.Value) {
	for i, argument := range a {
		name, given, hasValue := argument.Shape().Cut("=")
		if slices.Contains(names, name.String()) && hasValue {
			found = append(found, given.Value())
		} else if slices.Contains(names, name.String()) && i+1 < len(a) {
			found = append(found, a[i+1])
		}
	}
	return found
}

func (a arguments) has(texts ...string) bool {
	return slices.ContainsFunc(a, func(argument *value.Value) bool { return slices.Contains(texts, argument.Text()) })
}

// plain leaves out the options.
func (a arguments) plain() arguments {
	return slices.DeleteFunc(slices.Clone(a), func(argument *value.Value) bool {
		return strings.HasPrefix(argument.Shape().Prefix(), "-")
	})
}

func (a arguments) after(word string) *value.Value {
	if i := slices.IndexFunc(a, func(argument *value.Value) bool { return argument.Is(word) }); i >= 0 && i+1 < len(a) {
		return a[i+1]
	}
	return nil
}

// harmlessCommands set no variable and write no file of variables.
var harmlessCommands = strings.Fields("ls pwd mkdir rm test [ true false exit set sleep git grep head tail date zip corepack pip " +
	"chmod which du find")

func (r *runner) call(c *syntax.CallExpr, input *value.Value) *value.Value {
	if len(c.Args) > 0 && len(c.Assigns) > 0 {
		// They hold for this command alone.
		own, exported := r.own, r.exported
		r.own, r.exported = maps.Clone(own), maps.Clone(exported)
		defer func() { r.own, r.exported = own, exported }()
	}
	for _, assignment := range c.Assigns {
		r.assign(assignment, len(c.Args) > 0)
	}
	if len(c.Args) == 0 {
		return value.NewString("")
	}
	var given arguments
	for _, word := range c.Args[1:] {
		given = append(given, r.word(word))
	}
	switch name := r.word(c.Args[0]).Text(); name {
	case "cd", "pushd":
		r.dir = resolve(r.dir, r.certain(append(given, nil)[0]))
		return value.NewString("")
	case "popd":
		r.dir = ""
	case "echo":
		return echo(given)
	case "cat", "tee", "tr", "jq":
		return r.filter(name, given, input, r.at(c))
	case "terraform", "tofu", "terragrunt":
		return r.terraform(given)
	case "aws":
		return r.aws(given)
	case "npm", "npx", "yarn", "pnpm", "bun", "bunx":
		r.packageManager(given, r.at(c))
	case "docker":
		r.docker(given, r.at(c))
	default:
		r.isOpaque = r.isOpaque || !slices.Contains(harmlessCommands, name)
	}
	return value.NewUnknown()
}

func echo(given arguments) *value.Value {
	if given.has("-e", "-n") {
		return value.NewUnknown()
	}
	var parts []*value.Value
	for _, argument := range given {
		parts = append(parts, value.NewString(" "), argument)
	}
	return joined(append(parts[min(1, len(parts)):], value.NewString("\n")))
}

// The addresses of the holes for what `terraform output` prints in another form than a bare value.
const (
	asJSON   = "output as JSON"
	inQuotes = "output in quotes"
)

func (r *runner) terraform(given arguments) *value.Value {
	dir := r.dir
	if other := given.option("-chdir", "--working-dir", "--terragrunt-working-dir"); other != nil {
		dir = resolve(dir, other)
	}
	for _, named := range append(given.options("-var-file", "-backend-config"), given.after("select")) {
		r.words = append(r.words, words.Of(named.Shape().Known())...)
	}
	if !given.has("output") {
		return value.NewUnknown()
	}
	r.deploys = true
	hole, name := value.Piece{Root: dir, Address: inQuotes}, given.plain().after("output")
	switch hole.Attribute = name.Text(); {
	case name.IsUnknown():
		return value.NewUnknown()
	case given.has("-json", "--json"):
		hole.Address = asJSON
	case given.has("-raw", "--raw"):
		hole.Address = Output
	}
	return value.Shape{hole}.Value()
}

var jqPath = pattern.Lazy(`^(?:\.[\w-]+|\.?\["[\w-]+"\])+`)

// filter knows the commands through which an output is often passed.
func (r *runner) filter(name string, given arguments, input *value.Value, at hcl.Range) *value.Value {
	plain := given.plain()
	readsFile := (name == "cat" && len(plain) == 1) || (name == "jq" && len(plain) == 2)
	if readsFile {
		input = r.documents[resolve(r.dir, plain[len(plain)-1])]
	}
	input = cmp.Or(input, value.NewUnknown())
	hole, _ := withoutFinalNewline(input).Shape().Bare()
	switch {
	case name == "tee" && len(plain) > 0:
		r.write(plain[0], input, at)
		return input
	case name == "cat" && len(plain) < 2:
		return input
	case name == "tr" && given.option("-d").Is(`"`) && hole.Attribute != "" && (hole.Address == inQuotes || hole.Address == asJSON):
	case name == "jq" && given.has("-r", "--raw-output") && len(plain) > 0 && hole.Address == asJSON:
		filter := strings.TrimSuffix(plain[0].Text(), " // empty")
		path := strings.FieldsFunc(filter, func(c rune) bool { return strings.ContainsRune(`.[]"`, c) })
		if jqPath().FindString(filter) != filter && filter != "." {
			return value.NewUnknown()
		}
		// Among all outputs, each is an object that holds its value.
		if hole.Attribute == "" && len(path) > 1 && path[1] == "value" {
			path = slices.Delete(path, 1, 2)
		} else if hole.Attribute == "" {
			return value.NewUnknown()
		}
		hole.Attribute = strings.Trim(hole.Attribute+"."+strings.Join(path, "."), ".")
	default:
		return value.NewUnknown()
	}
	hole.Address = Output
	return value.Shape{hole}.Value()
}

func (r *runner) aws(given arguments) *value.Value {
	name := given.option("--name")
	switch {
	case given.has("get-parameter") && name.IsScalar() && given.option("--query").Is("Parameter.Value") &&
		given.option("--output").Is("text"):
		return value.NewReference(Parameter, name.Text())
	case given.has("update-function-code"):
		upload := Upload{Function: given.option("--function-name").Shape(), Dirs: []string{r.dir}}
		if _, zip, isFile := given.option("--zip-file").Shape().Cut("://"); isFile {
			upload.Dirs = append(upload.Dirs, filepath.Dir(resolve(r.dir, zip.Value())))
		}
		r.Uploads = append(r.Uploads, upload)
	case given.has("cp") && slices.ContainsFunc(given,
		func(a *value.Value) bool { return strings.Contains(a.Shape().Known(), "env") }):
		r.isOpaque = true
	}
	r.deploys = r.deploys || given.has("sync", "cp", "start-deployment")
	return value.NewUnknown()
}

// buildEnvFiles are those that a bundler reads for production. A later one wins.
var buildEnvFiles = []string{".env", ".env.local", ".env.production", ".env.production.local"}

var harmlessScripts = strings.Fields("ci install i test lint typecheck type-check audit tsc cache config")

func (r *runner) packageManager(given arguments, at hcl.Range) {
	isBuild := func(argument *value.Value) bool {
		return argument.Is("build") || strings.HasPrefix(argument.Text(), "build:")
	}
	if !slices.ContainsFunc(given, isBuild) {
		r.isOpaque = r.isOpaque || (len(given.plain()) > 0 && !given.has(harmlessScripts...))
		return
	}
	// Another script or mode may read other files.
	isUsual := given.has("build") && given.option("--mode", "--configuration") == nil
	host := &Host{Name: "the build in " + filepath.Base(r.path), At: at, Dir: r.dir, IsBuild: true, IsWhole: isUsual && !r.isOpaque}
	if other := given.option("--prefix", "-C", "--dir", "--cwd"); other != nil {
		host.Dir = resolve(r.dir, other)
	}
	if workspace := cmp.Or(given.option("-w", "--workspace", "--filter", "-F"), given.after("workspace")); workspace != nil {
		host.Dir = cmp.Or(r.packages[workspace.Text()], resolve(r.dir, workspace))
	}
	host.Variables = variables{}
	for _, name := range buildEnvFiles {
		maps.Copy(host.Variables, r.files[filepath.Join(host.Dir, name)])
	}
	// A file that is written elsewhere may be the application's too.
	for file, assigned := range r.files {
		for name := range assigned {
			if host.Variables[name] == nil && filepath.IsAbs(file) {
				host.Variables[name] = value.NewUnknown()
			}
		}
	}
	maps.Copy(host.Variables, r.exported)
	r.builds = append(r.builds, host)
}

func (r *runner) docker(given arguments, at hcl.Range) {
	r.deploys = r.deploys || given.has("push", "--push")
	if given.has("build") {
		r.buildImage(resolve(r.dir, given[len(given)-1]), given.option("-f", "--file"), given.options("--build-arg"), at)
		// A secret that is mounted may be a file of variables.
		r.builds[len(r.builds)-1].IsWhole = r.builds[len(r.builds)-1].IsWhole && given.option("--secret") == nil
	}
}

// buildImage takes each build argument for the variable of its name, as a Dockerfile mostly does. dockerfile may be nil.
func (r *runner) buildImage(context string, dockerfile *value.Value, buildArguments []*value.Value, at hcl.Range) {
	host := &Host{Name: "the image's build in " + filepath.Base(r.path), At: at, Dir: context, Variables: variables{}, IsBuild: true}
	path := filepath.Join(context, "Dockerfile")
	if dockerfile != nil {
		// One that lies outside its context does not tell which code is built.
		if path = resolve(r.dir, dockerfile); fspath.IsWithin(context, path) || context == "" {
			host.Dir = filepath.Dir(path)
		}
	}
	host.IsWhole = !r.isOpaque && len(r.files) == 0 && onlyRunsBuild(path)
	for _, argument := range buildArguments {
		name, text, hasValue := argument.Shape().Cut("=")
		host.IsWhole = host.IsWhole && name.Value().IsScalar()
		host.Variables[name.String()] = cmp.Or(r.exported[name.String()], value.NewUnknown())
		if hasValue {
			host.Variables[name.String()] = bound(name.String(), text.Value(), at)
		}
	}
	r.builds = append(r.builds, host)
}
