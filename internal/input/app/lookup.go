package app

import (
	"path/filepath"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/fspath"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/words"
)

// This file finds the application that a host is for.

// applicationAt is the one in a folder, or nil.
func (t *Tree) applicationAt(dir string) *Application { return t.byDir[dir] }

// name is the words of the application's folder. That of the whole tree says nothing.
func (a *Application) name() []string {
	if a.Dir == a.tree.project.Root {
		return nil
	}
	return words.Of(filepath.Base(a.Dir))
}

// applicationNamed is the server whose name is in some words, if no other has as long a name there.
func (t *Tree) applicationNamed(all []string) (found *Application) {
	longest := 0
	for _, word := range all {
		for _, a := range t.byName[word] {
			switch length := len(a.name()); {
			case !words.AreIn(a.name(), all) || length < longest || a.runsOnlyInBrowser():
			case length == longest:
				found = nil
			default:
				found, longest = a, length
			}
		}
	}
	return found
}

// applicationAbbreviated is the one server whose name has all of some words and more, as "server-nestjs" has "server".
func (t *Tree) applicationAbbreviated(all []string) *Application {
	return t.onlyApplication(func(a *Application) bool { return len(all) > 0 && !a.runsOnlyInBrowser() && words.AreIn(all, a.name()) })
}

// onlyApplication is nil unless just one of those that use Cognito matches.
func (t *Tree) onlyApplication(matches func(*Application) bool) (found *Application) {
	for _, a := range t.Applications {
		if a.UsesCognito() && matches(a) {
			if found != nil {
				return nil
			}
			found = a
		}
	}
	return found
}

func (a *Application) hasDockerfile() bool {
	return !a.runsOnlyInBrowser() && fspath.IsRegularFile(filepath.Join(a.Dir, "Dockerfile"))
}
