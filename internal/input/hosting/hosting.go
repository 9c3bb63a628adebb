// Package hosting reads the files beside Terraform that build or run an application: pipelines, compose files and
// Dockerfiles. It runs nothing. What it does not model makes a variable unknown, and never unset.
package hosting

import (
	"bytes"
	"path/filepath"
	"strings"

	"github.com/hashicorp/hcl/v2"
	"go.yaml.in/yaml/v3"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/fspath"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/pattern"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/textfile"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/load"
)

// Host is a step that builds some code, or a service that runs it.
type Host struct {
	// Name is what a message calls it.
	Name string
	At   hcl.Range
	// Dir is the folder of the code, or "" if that is not known.
	Dir string
	// Variables may have holes for Output and Parameter. Their text is marked as sensitive.
	Variables map[string]*value.Value
	// IsBuild holds when only a bundler gets the variables, and IsWhole when that gets no others but those of .env files.
	IsBuild, IsWhole bool
	// Words may name the environment that it is for.
	Words []string
}

// The addresses of the holes in a host's variables.
const (
	// Output has the output's name as its attribute, and the folder that Terraform runs in, if known, as its root.
	Output = "output"
	// Parameter has the name of one in Parameter Store.
	Parameter = "parameter"
)

// Upload is a command that replaces a function's code.
type Upload struct {
	Function value.Shape
	// Dirs lists the folders that the code may be built in.
	Dirs []string
}

// Files is what some files say.
type Files struct {
	Hosts   []*Host
	Uploads []Upload
	// Unread lists the files that name an ID and could not be read.
	Unread []load.Problem

	packages map[string]string
}

// maxFileSize is far above that of any real pipeline.
const maxFileSize = 1 << 20

// Read takes the root of a repository, its compose files, and the folder of each package of its workspace.
func Read(root string, composeFiles []string, packages map[string]string) *Files {
	files := &Files{packages: packages}
	for _, path := range Pipelines(root) {
		if document := files.parse(path); document != nil && filepath.Base(path) == gitLabName {
			files.readGitLab(root, path, document)
		} else if document != nil {
			files.readWorkflow(root, path, document)
		}
	}
	for _, path := range composeFiles {
		if document := files.parse(path); document != nil {
			files.readCompose(path, document)
		}
	}
	return files
}

const gitLabName = ".gitlab-ci.yml"

// Pipelines lists the files of GitHub's and GitLab's.
func Pipelines(root string) (paths []string) {
	workflows := filepath.Join(root, ".github", "workflows")
	for _, name := range fspath.FileNames(workflows) {
		if IsYAML(name) {
			paths = append(paths, filepath.Join(workflows, name))
		}
	}
	if path := filepath.Join(root, gitLabName); fspath.IsRegularFile(path) {
		paths = append(paths, path)
	}
	return paths
}

// IsYAML goes by a file's name.
func IsYAML(name string) bool { return filepath.Ext(name) == ".yml" || filepath.Ext(name) == ".yaml" }

// IsCompose goes by a file's name.
func IsCompose(name string) bool {
	return IsYAML(name) && (strings.HasPrefix(name, "docker-compose") || strings.HasPrefix(name, "compose."))
}

var namesID = pattern.Lazy(`(?i)cognito|pool_?id|client_?id`)

// parse is nil for a file that cannot be read.
func (f *Files) parse(path string) *node {
	var document *yaml.Node
	text, err := textfile.ReadText(path, maxFileSize)
	if err == nil {
		document, err = textfile.ParseYAML(text)
	}
	if err != nil {
		if text == nil || namesID().Match(text) {
			f.Unread = append(f.Unread, load.Problemf(hcl.Range{Filename: path}, "%v", textfile.WithoutPath(err)))
		}
		return nil
	}
	if document.Kind == yaml.DocumentNode && len(document.Content) > 0 {
		document = document.Content[0]
	}
	return (*node)(document)
}

// bound is a variable's value, with the place where it is set.
func bound(name string, v *value.Value, at hcl.Range) *value.Value {
	if v.Shape().Known() != "" {
		v = v.Marked(value.Sensitive)
	}
	return v.WithTrail(nil).Through(value.Stop{At: &at, Holder: name + " in " + filepath.Base(at.Filename)})
}

var givenVariable = pattern.Lazy(`TF_VAR_([\w-]+)["']?\s*[:=]|-var[= ]+\\?["']?([\w-]+)=`)

// TerraformVariables gives, for each that a repository's pipelines hand to Terraform, the path of one that does.
func TerraformVariables(root string) (pathsByVariable map[string]string) {
	pathsByVariable = map[string]string{}
	for _, path := range Pipelines(root) {
		text, _ := textfile.ReadText(path, maxFileSize) // one that cannot be read shows nothing
		for line := range bytes.Lines(text) {
			if !bytes.Contains(line, []byte("TF_VAR_")) && !bytes.Contains(line, []byte("-var")) {
				continue
			}
			code, _, _ := bytes.Cut(line, []byte("#"))
			for _, match := range givenVariable().FindAllSubmatch(code, -1) {
				pathsByVariable[string(match[1])+string(match[2])] = path
			}
		}
	}
	return pathsByVariable
}
