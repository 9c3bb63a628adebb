package input

import (
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/fspath"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input/source"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/deploy"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/load"
)

// This file says how much of a repository the user asked for. What lies outside that may need the code as it is.

// MayEdit reports a file that the user asked to have linted.
func (f *Folders) MayEdit(path string) bool {
	isAsked := slices.ContainsFunc(f.asked, func(dir string) bool { return fspath.IsWithin(dir, path) })
	return (isAsked || slices.Contains(f.askedFiles, path)) && !f.reader.Configs.Excludes(path)
}

// IsReadWhole reports a folder that was asked for, in a run in which every deployment could be evaluated.
func (f *Folders) IsReadWhole(dir string) bool {
	return !f.IsPartial && slices.Contains(f.listing.Modules, dir)
}

// SeesRepositoryOf reports that all of the repository that a folder lies in was asked for.
func (f *Folders) SeesRepositoryOf(dir string) bool {
	repositories := fspath.Repositories(dir)
	return len(repositories) == 0 || slices.ContainsFunc(f.asked, func(asked string) bool {
		return fspath.IsWithin(asked, repositories[0])
	})
}

// Asked lists the folders that the user named.
func (f *Folders) Asked() []string { return f.asked }

// IsNarrowed reports a flag or a variable that chooses one environment.
func (f *Folders) IsNarrowed() bool {
	chosen := f.reader.Deploy
	return len(chosen.Flags) > 0 || chosen.Workspace != "" || slices.ContainsFunc(chosen.Environ, choosesWorkspace)
}

func choosesWorkspace(entry string) bool { return strings.HasPrefix(entry, "TF_WORKSPACE=") }

// ReadOtherEnvironments reads all environments for another consumer, if a flag has chosen one.
func (f *Folders) ReadOtherEnvironments(consumer Consumer) {
	if !f.IsNarrowed() {
		return
	}
	environ := slices.DeleteFunc(slices.Clone(f.reader.Deploy.Environ), choosesWorkspace)
	others := &Folders{reader: f.reader, Source: f.Source}
	others.reader.Consumer, others.reader.Deploy = consumer, deploy.Options{Environ: environ}
	others.reader.Remembers = false
	// It fails only for a --var-file, and there is none.
	others.Source.Finder, _ = deploy.NewFinder(f.Source.Tree, others.reader.Deploy, source.Cues)
	others.readAll(others.Source.Finder.Find(&f.listing, f.asked).Deployments)
	f.IsPartial = f.IsPartial || others.IsPartial
}

func (f *Folders) around(dir string) string {
	for _, asked := range f.asked {
		if fspath.IsWithin(asked, dir) {
			dir = asked
		}
	}
	return dir
}

// UnreadClients lists the modules below a folder that declare a client or a pool, and that the run has not read.
func (d *Deployment) UnreadClients(dir string) []string {
	var listing load.Listing
	d.Tree.Discover(&listing, dir)
	return slices.DeleteFunc(listing.Modules, func(module string) bool {
		return !slices.ContainsFunc(load.SourceFiles(module), func(path string) bool {
			text, _ := d.Tree.Text(path) // a file that cannot be read declares nothing
			return d.Tree.File(path) == nil && source.Interest(text) == deploy.Essential
		})
	})
}
