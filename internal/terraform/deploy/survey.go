package deploy

import (
	"bytes"
	"iter"
	"maps"
	"runtime"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/pattern"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/load"
)

// Interest is how much a file or a folder matters, as far as a look at its text can tell.
type Interest uint8

// The degrees of interest.
const (
	// Unrelated source is never parsed for its own sake.
	Unrelated Interest = iota
	// Supporting source is read only when a folder of more interest calls it.
	Supporting
	// Related source is read. If it does not parse, that is reported, but is no failure.
	Related
	// Essential source must parse.
	Essential
)

// Cues judge the text of a source file.
type Cues struct {
	Interest func(text []byte) Interest
	// HasLink reports a file that may take values from another root.
	HasLink func(text []byte) bool
	// SetInPipelines takes the root of a repository. It may be nil.
	SetInPipelines func(repository string) map[string]string
}

// survey is what a folder's text shows without parsing, which costs many times more.
type survey struct {
	interest Interest
	// callees may hold more than the folder calls, since a source in a comment looks the same.
	callees []string
	// hasComputedSource holds when a call may lead anywhere.
	hasComputedSource     bool
	hasLink, hasWorkspace bool
}

type surveys struct {
	mu    sync.Mutex
	byDir map[string]*survey
	// interests includes that of all the modules which a folder leads to.
	interests map[string]Interest
}

var sourceArgument = pattern.Lazy(`^source"?\s*[=:]\s*(?:"([^"$]*)"|("[^"$]*\$\{|var\.|local\.))`)

func (f *Finder) survey(dir string) *survey {
	f.surveys.mu.Lock()
	known := f.surveys.byDir[dir]
	f.surveys.mu.Unlock()
	if known != nil {
		return known
	}
	s := &survey{}
	for _, path := range f.tree.SourceFiles(dir) {
		switch data, err := f.tree.Text(path); {
		case err == nil:
			s.interest = max(s.interest, f.cues.Interest(data))
			s.hasLink, s.hasWorkspace = s.hasLink || f.cues.HasLink(data), s.hasWorkspace || bytes.Contains(data, []byte(".workspace"))
			s.addCalls(dir, data)
		case !f.tree.IsExcluded(path):
			// A file that cannot be read may hold anything.
			s.interest = max(s.interest, Related)
		}
	}
	s.callees = slices.AppendSeq(s.callees, maps.Values(f.tree.Installed(dir, f.dataDir)))
	f.surveys.mu.Lock()
	defer f.surveys.mu.Unlock()
	if f.surveys.byDir == nil {
		f.surveys.byDir = map[string]*survey{}
	}
	f.surveys.byDir[dir] = s
	return s
}

func (s *survey) addCalls(dir string, text []byte) {
	if !bytes.Contains(text, []byte("module")) {
		return
	}
	for {
		start := bytes.Index(text, []byte("source"))
		if start < 0 {
			return
		}
		if match := sourceArgument().FindSubmatch(text[start:min(len(text), start+longestSource)]); match != nil {
			s.hasComputedSource = s.hasComputedSource || match[2] != nil
			if callee := load.LocalSource(dir, string(match[1])); callee != "" {
				s.callees = append(s.callees, callee)
			}
		}
		text = text[start+len("source"):]
	}
}

const longestSource = 1024

// reachedFrom yields a folder, and each module that it leads to.
func (f *Finder) reachedFrom(dir string) iter.Seq2[string, *survey] {
	return func(yield func(string, *survey) bool) {
		seen := map[string]bool{dir: true}
		for queue := []string{dir}; len(queue) > 0 && yield(queue[0], f.survey(queue[0])); queue = queue[1:] {
			for _, callee := range f.survey(queue[0]).callees {
				if !seen[callee] {
					seen[callee] = true
					queue = append(queue, callee)
				}
			}
		}
	}
}

// MayUse reports a deployment that the source in a folder may bear on.
func (f *Finder) MayUse(d Deployment, dir string) bool {
	for reached, s := range f.reachedFrom(d.Module.Dir) {
		if reached == dir || s.hasComputedSource {
			return true
		}
	}
	// A unit may bring files of its own, which may call anything.
	return d.Unit != nil
}

// Forget has a folder looked at again.
func (f *Finder) Forget(dir string) {
	delete(f.surveys.byDir, dir)
	clear(f.surveys.interests)
}

// InterestIn is the greatest interest in a folder or in any module that it leads to.
func (f *Finder) InterestIn(dir string) Interest {
	if interest, known := f.surveys.interests[dir]; known {
		return interest
	}
	interest := Unrelated
	for _, s := range f.reachedFrom(dir) {
		if interest = max(interest, s.interest); interest == Essential {
			break
		}
	}
	if f.surveys.interests == nil {
		f.surveys.interests = map[string]Interest{}
	}
	f.surveys.interests[dir] = interest
	return interest
}

// MayMatter reports a folder that is of interest, or that may call one which is.
func (f *Finder) MayMatter(dir string) bool {
	return f.InterestIn(dir) >= Related || f.survey(dir).hasComputedSource
}

// mayBeRead is MayMatter, and also holds for supporting source that may take values from another root.
func (f *Finder) mayBeRead(dir string) bool {
	return f.MayMatter(dir) || (f.InterestIn(dir) == Supporting && f.HasLinks(dir))
}

func (f *Finder) leadsTo(dir string, matches func(*survey) bool) bool {
	for _, s := range f.reachedFrom(dir) {
		if matches(s) {
			return true
		}
	}
	return false
}

// HasLinks reports a folder that may take values from another root, itself or through a module.
func (f *Finder) HasLinks(dir string) bool {
	return f.leadsTo(dir, func(s *survey) bool { return s.hasLink })
}

// MayReadOthers is the same for a deployment.
func (f *Finder) MayReadOthers(d Deployment) bool {
	hasLink := func(file *load.File) bool { return f.cues.HasLink(file.Text) }
	if d.Unit != nil && (len(d.Unit.Dependencies) > 0 || slices.ContainsFunc(d.Module.Files, hasLink)) {
		return true
	}
	return f.HasLinks(d.Module.Dir)
}

// ModulesWithLinks lists those of a deployment that may have one.
func (f *Finder) ModulesWithLinks(d Deployment) []*load.Module {
	modules := []*load.Module{d.Module}
	for dir, s := range f.reachedFrom(d.Module.Dir) {
		if s.hasLink {
			modules = append(modules, f.tree.Module(dir))
		}
	}
	return modules
}

// MentionsWorkspace reports a deployment that may tell workspaces apart.
func (f *Finder) MentionsWorkspace(d Deployment) bool {
	return d.Unit != nil || f.leadsTo(d.Module.Dir, func(s *survey) bool { return s.hasWorkspace })
}

func inParallel(dirs []string, do func(dir string)) {
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for _, dir := range dirs {
		group.Go(func() error {
			do(dir)
			return nil
		})
	}
	_ = group.Wait() // none fails
}
