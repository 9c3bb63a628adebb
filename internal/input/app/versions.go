package app

import (
	"cmp"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/hashicorp/go-version"
	"github.com/tidwall/gjson"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/textfile"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/load"
)

// installedVersion is that of a package of JavaScript. exact may be nil, and major 0.
type installedVersion struct {
	exact *version.Version
	major int
}

// versionOf takes the major version from the range in package.json if there is no exact one.
func (a *Application) versionOf(name string) (exact *version.Version, major int) {
	installed, isKnown := a.versions[name]
	if !isKnown {
		installed.exact = a.exactVersionOf(name)
		least, _ := version.NewVersion(strings.TrimLeft(a.rangeOf(name), "^~")) // nil for any other range
		if known := cmp.Or(installed.exact, least); known != nil {
			installed.major = known.Segments()[0]
		}
		a.versions[name] = installed
	}
	return installed.exact, installed.major
}

// exactVersionOf is that of a package in the lock file, or else in package.json if that allows only one. It may be nil.
func (a *Application) exactVersionOf(name string) *version.Version {
	inLock := regexp.MustCompile(`(?m)^\s*"?/?` + regexp.QuoteMeta(name) +
		`@(?:(\d[\d.]+)[:(]|.*:\r?\n\s+version:? "?([\d.]+))`)
	for _, dir := range a.upwards() {
		read := func(file string) []byte {
			text, _ := textfile.ReadText(filepath.Join(dir, file), load.MaxFileSize) // any may be missing
			return text
		}
		found := gjson.GetBytes(read("package-lock.json"), "packages."+gjson.Escape("node_modules/"+name)+".version").Str
		if match := inLock.FindSubmatch(append(read("yarn.lock"), read("pnpm-lock.yaml")...)); match != nil {
			found = string(match[1]) + string(match[2])
		}
		if locked, err := version.NewVersion(found); err == nil {
			return locked
		}
	}
	exact, _ := version.NewVersion(a.rangeOf(name)) // nil for a range
	return exact
}

func (a *Application) rangeOf(name string) string {
	text := a.tree.project.Text(filepath.Join(a.Dir, "package.json"))
	return gjson.GetBytes(text, "dependencies."+gjson.Escape(name)).Str
}
