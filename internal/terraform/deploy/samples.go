package deploy

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/fspath"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/pattern"
)

var (
	sampleName = pattern.Lazy(`(?i)(^|[^a-z])(examples?|samples?|templates?|tmpl|dist)([^a-z]|$)`)
	// sampleLine finds a name and the first word of its value. Placeholders often keep a sample from being parsed.
	sampleLine  = pattern.Lazy(`(?m)^[ \t]*"?([\w-]+)"?[ \t]*[=:][ \t]*([^\s,#]+)`)
	emptyValues = []string{`""`, "[]", "{}", "null"}
)

// isSample reports a file of placeholders for people to copy.
func isSample(path string) bool { return sampleName().MatchString(filepath.Base(path)) }

// SetInSamples gives, for each variable to which a root's samples give a value that is not empty, the path of one.
func (f *Finder) SetInSamples(dir string) (pathsByVariable map[string]string) {
	pathsByVariable = map[string]string{}
	for _, name := range variableFilesNear(dir) {
		if !isSample(name) {
			continue
		}
		path := filepath.Join(dir, name)
		text, _ := f.tree.Text(path) // one that cannot be read shows nothing
		for _, match := range sampleLine().FindAllStringSubmatch(string(text), -1) {
			if !slices.Contains(emptyValues, match[2]) {
				pathsByVariable[match[1]] = path
			}
		}
	}
	return pathsByVariable
}

// variableFilesNear lists the files with "tfvars" in their names, in a folder and in those right below it.
func variableFilesNear(dir string) (names []string) {
	for _, pattern := range []string{"*tfvars*", "*/*tfvars*"} {
		matches, _ := fs.Glob(os.DirFS(dir), pattern) // the patterns are well formed
		names = append(names, matches...)
	}
	return names
}

// SetInPipelines gives, for each variable that a pipeline of a root's repository hands to Terraform, the path of one.
func (f *Finder) SetInPipelines(dir string) (pathsByVariable map[string]string) {
	repositories := fspath.Repositories(dir)
	if len(repositories) == 0 || f.cues.SetInPipelines == nil {
		return nil
	}
	f.pipelines.Lock()
	defer f.pipelines.Unlock()
	if f.inPipelines[repositories[0]] == nil {
		f.inPipelines[repositories[0]] = f.cues.SetInPipelines(repositories[0])
	}
	return f.inPipelines[repositories[0]]
}
