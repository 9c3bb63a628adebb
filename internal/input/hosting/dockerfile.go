package hosting

import (
	"path/filepath"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/fspath"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/pattern"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/textfile"
)

// IsDockerfile goes by a file's name.
func IsDockerfile(name string) bool {
	return strings.HasPrefix(name, "Dockerfile") || strings.HasSuffix(name, ".Dockerfile")
}

// FunctionImage is what a Dockerfile says of a Lambda function.
type FunctionImage struct {
	// Runtime is "nodejs" or "python", and Handler is as a function would have it.
	Runtime, Handler string
	// Dirs lists the folders that the handler's file may be copied from.
	Dirs []string
}

var (
	lambdaBase = pattern.Lazy(`(?im)^FROM\s.*(?:/lambda/|aws-lambda-)(nodejs|python)`)
	handlerCmd = pattern.Lazy(`(?im)^CMD\s*\[\s*"([\w./-]+\.\w+)"\s*\]`)
	copied     = pattern.Lazy(`(?im)^(?:COPY|ADD)\s+([\w./-]+)`)
)

// ReadFunctionImage is nil for a Dockerfile that is not built on one of Lambda's images.
func ReadFunctionImage(path string) *FunctionImage {
	text, _ := textfile.ReadText(path, maxFileSize) // one that cannot be read shows nothing
	base := lambdaBase().FindSubmatch(text)
	if base == nil {
		return nil
	}
	dir := filepath.Dir(path)
	image := &FunctionImage{Runtime: strings.ToLower(string(base[1])), Dirs: []string{dir}}
	if command := handlerCmd().FindSubmatch(text); command != nil {
		image.Handler = string(command[1])
	}
	for _, match := range copied().FindAllSubmatch(text, -1) {
		source := fspath.Resolve(dir, string(match[1]))
		if fspath.IsRegularFile(source) {
			source = filepath.Dir(source)
		}
		image.Dirs = append(image.Dirs, source)
		// The image may be built from a folder further up, the nearest that has what is copied.
		for context := range fspath.Upwards(dir) {
			if fspath.Exists(filepath.Join(context, string(match[1]))) {
				image.Dirs = append(image.Dirs, context)
				break
			}
		}
	}
	return image
}

var (
	runsBuild = pattern.Lazy(`(?im)^RUN .*\b(npm run|yarn( run)?|pnpm( run)?|bun run) build\s*($|&&)`)
	// changesBuild finds what may bring variables to a build, or put them into its result as the container starts.
	changesBuild = pattern.Lazy(`(?i)\.env\b|\.sh\b|entrypoint|envsubst|--mount=type=secret`)
)

// onlyRunsBuild reports a Dockerfile that runs a package's usual build, with no variables but those that it names.
func onlyRunsBuild(path string) bool {
	text, _ := textfile.ReadText(path, maxFileSize) // one that cannot be read shows nothing
	return runsBuild().Match(text) && !changesBuild().Match(text)
}
