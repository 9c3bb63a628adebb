package lint

import (
	"path/filepath"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/project"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/check"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/linter/report"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/load"
)

// Session lints one folder again and again while its files are edited. It repeats only the work that an edit bears on.
type Session struct {
	options Options
	dir     string
	edited  map[string][]byte

	// These are nil when all has to be read from the disk.
	last    *Run
	folders *input.Folders
	found   map[*graph.Graph]*check.Found
}

// NewSession reads nothing yet. The folder is a real path.
func NewSession(options Options, dir string) *Session {
	return &Session{options: options, dir: dir, edited: map[string][]byte{}}
}

// Reads reports a file whose edits matter.
func Reads(path string) bool {
	name := filepath.Base(path)
	return load.IsSourceName(name) || load.IsVariablesName(name) || load.IsTerragruntName(name) ||
		filepath.Ext(name) == ".hcl" || syntax.LanguageOf(name) != syntax.Other
}

// Edit has a text read in place of a file's own. Code that does not parse is passed over, so its last findings stay.
func (s *Session) Edit(path string, text []byte) {
	if syntax.LanguageOf(path) != syntax.Other && project.Parse(path, text).Root == nil {
		return
	}
	s.edited[path] = text
	switch name := filepath.Base(path); {
	case s.folders == nil:
	case load.IsSourceName(name) || load.IsVariablesName(name):
		s.folders.Forget(path)
	case syntax.LanguageOf(name) != syntax.Other:
		s.folders.Source.Tree.Forget(path)
		for _, tree := range s.last.code.trees {
			tree.Reread(path)
		}
	default:
		// Terragrunt's files include each other, and generate more.
		s.Reload()
	}
}

// Close goes back to what the disk has of a file.
func (s *Session) Close(path string) {
	delete(s.edited, path)
	s.Reload()
}

// Reload is for when anything on the disk may have changed.
func (s *Session) Reload() { s.last, s.folders, s.found = nil, nil, nil }

// Report fails if a configuration cannot be read. It does not tell which fixes are safe to make unasked.
func (s *Session) Report() (*report.Report, error) {
	run, err := s.nextRun()
	if err != nil {
		return nil, err
	}
	if s.folders != nil {
		s.folders.Reread(run)
	} else {
		reader := run.reader()
		reader.Remembers = true
		if s.folders, err = reader.Read([]string{s.dir}); err != nil {
			s.Reload()
			return nil, err
		}
	}
	run.conclude(s.folders)
	s.last = run
	return run.Report(), run.Configs.Failure
}

func (s *Session) nextRun() (run *Run, err error) {
	if s.last != nil {
		run = newRun(s.options, s.last.Configs)
		run.code, run.paths = s.last.code, s.last.paths
	} else if run, err = New(s.options); err != nil {
		return nil, err
	}
	run.edited, run.code.edited = s.edited, s.edited
	before := s.found
	s.found = map[*graph.Graph]*check.Found{}
	run.find = func(g *graph.Graph) *check.Found {
		if s.found[g] = before[g]; s.found[g] == nil {
			s.found[g] = check.Find(rules.Suite(), g)
		}
		return s.found[g]
	}
	return run, nil
}
