package lint

import (
	"cmp"
	"os"
	"path/filepath"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input/source"
)

// displayPaths remembers how each absolute path is shown.
type displayPaths map[string]string

// of is relative to the file's repository, as GitHub wants it, or outside one to the working folder.
func (d displayPaths) of(path string) string {
	if !filepath.IsAbs(path) {
		return path
	}
	if _, known := d[path]; !known {
		d[path] = path
		if relative, err := filepath.Rel(cmp.Or(repositoryOf(path), source.RealPath(".")), path); err == nil {
			d[path] = filepath.ToSlash(relative)
		}
	}
	return d[path]
}

// repositoryOf passes over the clones that terraform init makes of modules.
func repositoryOf(path string) (repository string) {
	for dir := range upwards(path) {
		if filepath.Base(dir) == ".terraform" {
			return repositoryOf(filepath.Dir(dir))
		}
		if repository == "" && exists(filepath.Join(dir, ".git")) {
			repository = dir
		}
	}
	return repository
}

// upwards yields a path and each folder above it.
func upwards(path string) func(func(string) bool) {
	return func(yield func(string) bool) {
		for yield(path) && filepath.Dir(path) != path {
			path = filepath.Dir(path)
		}
	}
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}
