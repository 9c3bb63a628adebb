package hosting

import (
	"cmp"
	"path/filepath"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/fspath"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/pattern"
)

// readCompose makes a host of each service that is built from a folder. None is whole, since an image or a volume may
// bring a developer's own .env file.
func (f *Files) readCompose(path string, document *node) {
	for name, service := range document.get("services").members() {
		build := service.get("build")
		if build == nil {
			continue
		}
		dir := fspath.Resolve(filepath.Dir(path), cmp.Or(build.text(), build.get("context").text(), "."))
		if dockerfile := build.get("dockerfile").text(); dockerfile != "" {
			dir = filepath.Dir(fspath.Resolve(dir, dockerfile))
		}
		host := &Host{
			Name: "the service " + name + " of " + filepath.Base(path), At: service.at(path), Dir: dir,
			Variables: map[string]*value.Value{},
		}
		for _, list := range []*node{build.get("args"), service.get("environment")} {
			set := func(name, text string, at *node) { host.Variables[name] = bound(name, interpolated(text), at.at(path)) }
			for name, given := range list.members() {
				set(name, given.text(), given)
			}
			for _, item := range list.items() {
				if name, text, _ := strings.Cut(item.text(), "="); name != "" {
					set(name, text, item)
				}
			}
		}
		if service.get("env_file") == nil && service.get("extends") == nil {
			f.Hosts = append(f.Hosts, host)
		}
	}
}

var interpolation = pattern.Lazy(`\$\{.*\}|\$\w+`)

// interpolated makes a hole of each reference. A variable with no value gets that of the shell.
func interpolated(text string) *value.Value {
	if text == "" {
		return value.NewUnknown()
	}
	var parts []*value.Value
	for _, known := range interpolation().Split(text, -1) {
		parts = append(parts, value.NewUnknown(), value.NewString(known))
	}
	return value.Concatenate(parts[1:]...)
}
