package app

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/fspath"
)

// infrastructureNames are those of the folders that hold only the Terraform of a larger project.
var infrastructureNames = []string{
	"terraform", "terragrunt", "tofu", "opentofu", "tf", "iac", "infra", "infrastructure", "deploy", "deployment", "ops",
}

// HomeOf is the folder whose applications belong with some Terraform: its own, or the one above its "terraform" folder.
func HomeOf(dir string) string {
	// Outside a repository, a folder far above has nothing to do with the project.
	const mostLevelsWithoutGit = 3
	home, levels := dir, 0
	isInRepository := len(fspath.Repositories(dir)) > 0
	for above := range fspath.Upwards(dir) {
		if levels++; fspath.Exists(filepath.Join(above, ".git")) || (!isInRepository && levels > mostLevelsWithoutGit) {
			break
		}
		if slices.Contains(infrastructureNames, strings.ToLower(filepath.Base(above))) && mayBeProject(filepath.Dir(above)) {
			home = filepath.Dir(above)
		}
	}
	return home
}

// mayBeProject rules out the folders above a ~/terraform, or above the /terraform of a container.
func mayBeProject(dir string) bool {
	own, err := os.UserHomeDir()
	isShared := filepath.Dir(dir) == dir || (err == nil && dir == fspath.RealPath(own)) || dir == fspath.RealPath(os.TempDir())
	return !isShared || fspath.Exists(filepath.Join(dir, ".git"))
}
