// Package input tells the kind of each input by its content, and hands on the deployments that it holds.
// The packages below it read one kind each.
package input

import (
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/fspath"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input/config"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input/source"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/deploy"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/load"
)

// Stdin is the path that stands for standard input.
const Stdin = "-"

// Deployment is one graph, and where it was read.
type Deployment struct {
	Graph *graph.Graph
	// File is the JSON file as it is shown, if there is one.
	File string
	// Root is the folder of source, and Environment names this deployment of it. Via is its variables file or its unit.
	Root, Environment, Via string
	Config                 *config.Config
	// Dir is the folder of the root module, also for a plan. It is "" if the source is not at hand.
	Dir string
	// Around is the outermost folder that was asked for and holds Dir, or else Dir.
	Around func() string
	// Tree is nil where there is no source.
	Tree *load.Tree
	// Source is nil unless the graph was read from source.
	Source *deploy.Deployment
	// Variables holds those of a plan on standard input that are not secret, as one text.
	Variables string
	// Borrower is the name of a plan that has taken the working folder for its source, or "".
	Borrower string
}

// Consumer hears of all that is read, in the order of the inputs.
type Consumer interface {
	Take(*Deployment)
	// Skip is for something that may matter and was not read, and Fail for an input that had to be and could not.
	Skip(graph.Gap)
	Fail(error)
	Note(string)
}

// Reader reads the inputs of one command.
type Reader struct {
	Consumer Consumer
	Configs  *config.Finder
	Deploy   deploy.Options
	Stdin    io.Reader
	// IgnoreMarker and Edited are those of load.Options.
	IgnoreMarker string
	Edited       map[string][]byte
	// Remembers keeps each deployment of source in memory, for Folders.Reread.
	Remembers bool

	paths fspath.DisplayPaths
	// folders is that of the reading under way.
	folders          *Folders
	hasSeveralInputs bool
}

// Read takes files and folders. It fails if a --var-file or a configuration cannot be read.
func (r Reader) Read(paths []string) (*Folders, error) {
	r.paths = fspath.DisplayPaths{}
	source, err := r.newSourceReader(load.Options{}, r.Deploy)
	if err != nil {
		return nil, err
	}
	folders := &Folders{reader: r, Source: source, remembered: map[sameDeployment]remembered{}}
	folders.reader.folders, folders.reader.hasSeveralInputs = folders, len(paths) > 1
	seen := map[string]bool{}
	for _, path := range paths {
		// Two folders may link to one file, and each is a module of its own.
		resolved := filepath.Join(fspath.RealPath(filepath.Dir(path)), filepath.Base(path))
		if !seen[resolved] {
			seen[resolved] = true
			if err := folders.addPath(path, resolved); err != nil {
				r.Consumer.Fail(fmt.Errorf("%s: %w", nameOf(path), err))
			}
		}
	}
	folders.takeDocuments()
	folders.read()
	return folders, r.Configs.Failure
}

func (r Reader) newSourceReader(options load.Options, deployOptions deploy.Options) (source.Reader, error) {
	options.IgnoreMarker, options.Excluded, options.Edited = r.IgnoreMarker, r.Configs.Excludes, r.Edited
	tree := load.NewTree(options)
	finder, err := deploy.NewFinder(tree, deployOptions, source.Cues)
	return source.Reader{Tree: tree, Finder: finder}, err
}

// Names lists what the configuration may call the deployment's environment. It is empty for a plan, which does not say.
func (d *Deployment) Names() []string {
	if d.Source == nil {
		return nil
	}
	root, _, _ := strings.Cut(d.Environment, " (")
	stem, _, _ := strings.Cut(filepath.Base(d.Via), ".")
	return []string{
		d.Environment, root, filepath.Base(d.Root), d.Via, stem, filepath.Base(filepath.Dir(d.Via)),
		d.Source.Options.Workspace,
	}
}
