package source

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2"
)

var extensions = []string{".tf", ".tofu", ".tf.json", ".tofu.json"}

// IsSourceName reports a file that Terraform or OpenTofu would load.
func IsSourceName(name string) bool {
	return !strings.HasPrefix(name, ".") && slices.ContainsFunc(extensions, func(extension string) bool { return strings.HasSuffix(name, extension) })
}

// RealPath is the one name of a file or folder, whatever links lead to it.
func RealPath(path string) string {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		return resolved
	}
	return path
}

// Discover lists the folders at and below dir that hold source. It skips hidden folders and node_modules.
func (t *Tree) Discover(dir string) (dirs []string) {
	seen := map[string]bool{}
	var walk func(dir string)
	walk = func(dir string) {
		seen[dir] = true
		entries, err := os.ReadDir(dir)
		if err != nil {
			t.failf(hcl.Range{Filename: dir}, "%v", withoutPath(err))
		}
		if slices.ContainsFunc(entries, func(entry fs.DirEntry) bool { return !entry.IsDir() && IsSourceName(entry.Name()) }) {
			dirs = append(dirs, dir)
		}
		for _, entry := range entries {
			path := filepath.Join(dir, entry.Name())
			if entry.Type().IsRegular() || strings.HasPrefix(entry.Name(), ".") || entry.Name() == "node_modules" || t.isExcluded(path) {
				continue
			}
			if !entry.IsDir() {
				path = t.linkedFolder(dir, path)
			}
			if path != "" && !seen[path] {
				walk(path)
			}
		}
	}
	walk(RealPath(dir))
	return dirs
}

// linkedFolder is where a link leads, or "" if that is no folder to walk.
func (t *Tree) linkedFolder(dir, link string) string {
	info, err := os.Stat(link)
	if err != nil && !os.IsNotExist(err) {
		t.notef(hcl.Range{Filename: link}, "link not followed: %v", withoutPath(err))
	}
	if err != nil || !info.IsDir() {
		return ""
	}
	target := RealPath(link)
	if relative, err := filepath.Rel(target, dir); err == nil && filepath.IsLocal(relative) {
		t.notef(hcl.Range{Filename: link}, "link not followed: it leads back to a folder that holds it, which is a cycle")
		return ""
	}
	return target
}

func (t *Tree) isExcluded(path string) bool {
	return t.options.Excluded != nil && t.options.Excluded(path)
}
