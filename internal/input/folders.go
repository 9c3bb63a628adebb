package input

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/fspath"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input/source"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/deploy"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/load"
)

// Folders is the source among the inputs of one command, which shares a tree.
type Folders struct {
	Source source.Reader
	// IsPartial holds once a deployment could not be evaluated.
	IsPartial bool

	reader  Reader
	listing load.Listing
	// asked lists the folders and files that the user named.
	asked, askedFiles []string
	remembered        map[sameDeployment]remembered
	// system holds the deployments that were read together, for as long as none has changed.
	system []remembered
	// documents holds the plans and the states that wait for the other inputs.
	documents []*Deployment
}

// addTree takes a folder with all that is below it. It reports whether it holds any Terraform or Terragrunt.
func (f *Folders) addTree(dir string) bool {
	f.asked = append(f.asked, dir)
	f.Source.Tree.Discover(&f.listing, dir)
	isBelow := func(path string) bool { return fspath.IsWithin(dir, path) }
	return slices.ContainsFunc(f.listing.Modules, isBelow) || slices.ContainsFunc(f.listing.Units, isBelow)
}

// addFolderOf takes the one folder that a file stands for.
func (f *Folders) addFolderOf(file string) {
	dir := filepath.Dir(file)
	f.askedFiles = append(f.askedFiles, file)
	if load.IsTerragruntName(filepath.Base(file)) {
		f.listing.Units = append(f.listing.Units, file)
		return
	}
	var below load.Listing
	f.Source.Tree.Discover(&below, dir)
	f.listing.Modules = append(f.listing.Modules, dir)
	for _, variables := range below.VariableFiles {
		isInOther := func(module string) bool { return module != dir && fspath.IsWithin(module, variables) }
		if !slices.ContainsFunc(below.Modules, isInOther) {
			f.listing.VariableFiles = append(f.listing.VariableFiles, variables)
		}
	}
}

func (f *Folders) read() {
	defer letHeapGrow(growthWhileParsing)()
	found := f.Source.Finder.Find(&f.listing, f.asked)
	f.readAll(found.Deployments)
	for _, gap := range source.GapsOfUnits(found) {
		f.reader.Consumer.Skip(gap)
	}
	for _, problem := range f.listing.Unreadable {
		f.reader.Consumer.Skip(graph.Gap{At: problem.At, Reason: "The folder cannot be listed: " + problem.Message + "."})
	}
	f.noteUndeclared(found.Deployments)
	f.reader.addNotices(f.Source.Tree)
}

func (f *Folders) readDeployment(d deploy.Deployment) {
	if len(d.Problems) > 0 {
		f.giveUp(d, d.Problems)
		return
	}
	reading := f.readOnce(d)
	if len(reading.Workspaces) == 0 || d.Options.Workspace != "" {
		f.take(d, reading)
		return
	}
	for _, inWorkspace := range inEachWorkspace(d, reading.Workspaces) {
		f.readDeployment(inWorkspace)
	}
}

// inEachWorkspace lets a file such as prod.tfvars go with the workspace of its name alone.
func inEachWorkspace(d deploy.Deployment, workspaces []string) (all []deploy.Deployment) {
	stem, _, _ := strings.Cut(filepath.Base(d.Via), ".")
	for _, workspace := range workspaces {
		if workspace != "" && (workspace == stem || !slices.Contains(workspaces, stem)) {
			all = append(all, d.InWorkspace(workspace))
		}
	}
	return all
}

func (f *Folders) take(d deploy.Deployment, reading source.Reading) {
	if reading.Graph == nil {
		f.giveUp(d, reading.Problems)
		return
	}
	for _, problem := range reading.Problems {
		f.reader.Consumer.Fail(errors.New(f.reader.describe(problem)))
	}
	f.IsPartial = f.IsPartial || len(reading.Problems) > 0
	configDir := d.Module.Dir
	if d.Unit != nil {
		configDir = filepath.Dir(d.Via)
	}
	f.reader.Consumer.Take(&Deployment{
		Graph: reading.Graph, Root: d.Module.Dir, Dir: folderOf(d.Module), Environment: f.nameOf(d),
		Via:    f.reader.paths.Of(d.Via),
		Config: f.reader.Configs.Of(configDir), Tree: f.Source.Tree, Source: &d,
		Around: func() string { return f.around(d.Module.Dir) },
	})
}

func folderOf(module *load.Module) string {
	if module.IsText {
		return ""
	}
	return module.Dir
}

func (f *Folders) nameOf(d deploy.Deployment) string {
	var details []string
	if d.Via != "" {
		details = append(details, f.reader.paths.Of(d.Via))
	}
	if d.Unit != nil && d.Unit.Name != "" {
		details = append(details, "unit "+d.Unit.Name)
	}
	if d.Options.Workspace != "" {
		details = append(details, "workspace "+d.Options.Workspace)
	}
	if len(details) == 0 {
		return f.reader.paths.Of(d.Module.Dir)
	}
	return f.reader.paths.Of(d.Module.Dir) + " (" + strings.Join(details, ", ") + ")"
}

// giveUp reports a deployment that cannot be evaluated. That is a failure if a client or a pool needs the file at
// fault.
func (f *Folders) giveUp(d deploy.Deployment, problems []load.Problem) {
	f.IsPartial = true
	for _, problem := range problems {
		// A variables file that was only found may not be meant for this root, or not for Terraform as it stands.
		isOnlyFound := problem.At.Filename == d.Via
		isText := d.Module.IsText
		isNeeded := isText || f.Source.Finder.InterestIn(d.Module.Dir) == deploy.Essential || f.isNamed(problem.At.Filename)
		reason := problem.Message + " So this root was not checked: " + f.nameOf(d)
		if isNeeded && !isOnlyFound && !f.reader.Configs.Excludes(problem.At.Filename) {
			f.reader.Consumer.Fail(errors.New(f.reader.describe(problem)))
			reason = "Fix the error here. Until then this root is not checked: " + f.nameOf(d)
		}
		if !isText {
			f.reader.Consumer.Skip(graph.Gap{At: problem.At, Reason: reason})
		}
	}
}

func (f *Folders) isNamed(path string) bool { return slices.Contains(f.askedFiles, path) }

func (r Reader) describe(problem load.Problem) string {
	if problem.At.Start.Line == 0 {
		return r.paths.Of(problem.At.Filename) + ": " + problem.Message
	}
	return fmt.Sprintf("%s:%d: %s", r.paths.Of(problem.At.Filename), problem.At.Start.Line, problem.Message)
}

// noteUndeclared tells of each --var that none of the roots has.
func (f *Folders) noteUndeclared(deployments []deploy.Deployment) {
	for _, flag := range f.reader.Deploy.Flags {
		declares := func(d deploy.Deployment) bool { return d.Module.Variables[flag.Name] != nil }
		if flag.File == "" && len(f.listing.Modules) > 0 && !slices.ContainsFunc(deployments, declares) {
			f.Source.Tree.Notef(hcl.Range{Filename: "--var " + flag.Name}, "no root with app clients declares this variable")
		}
	}
}

func (r Reader) addNotices(tree *load.Tree) {
	notices := tree.Notices()
	slices.SortFunc(notices, func(a, b load.Problem) int {
		return cmp.Or(strings.Compare(a.At.Filename, b.At.Filename), a.At.Start.Byte-b.At.Start.Byte,
			strings.Compare(a.Message, b.Message))
	})
	for _, notice := range notices {
		r.Consumer.Note(r.describe(notice))
	}
}
