package deploy

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/fspath"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/pattern"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/words"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/load"
)

// backendSettings gives, for each backend, the setting that names the store and the one that names a state in it.
var backendSettings = map[string]struct{ store, key string }{
	"s3": {"bucket", "key"}, "gcs": {"bucket", "prefix"}, "azurerm": {"container_name", "key"}, "oss": {"bucket", "key"},
	"cos": {"bucket", "key"}, "consul": {"address", "path"}, "http": {"", "address"}, "pg": {"", "schema_name"},
	"kubernetes": {"namespace", "secret_suffix"}, "remote": {"organization", "name"}, "local": {"", "path"},
}

// ownState is where a deployment keeps its state, as far as the repository tells.
type ownState struct {
	// backend is "" for a unit, whose backend Terragrunt writes. store is "" and keys empty if they are given at init.
	backend, store string
	keys           []string
}

// States finds the deployments behind a terraform_remote_state.
type States struct {
	deployments []Deployment
	states      []ownState
	words       [][]string
	// byKey lists them by each of their keys, and byFolder by their own or their unit's folder.
	byKey, byFolder map[string][]int
	// byName lists them by the first word of their names.
	byName map[string][]int
}

// NewStates takes all the deployments of a run. They are referred to by their indexes.
func (f *Finder) NewStates(deployments []Deployment) *States {
	s := &States{deployments: deployments, byKey: map[string][]int{}, byFolder: map[string][]int{}, byName: map[string][]int{}}
	for i, d := range deployments {
		state := f.stateOf(d)
		s.states, s.words = append(s.states, state), append(s.words, d.Words())
		s.byFolder[d.Folder()] = append(s.byFolder[d.Folder()], i)
		for _, key := range state.keys {
			s.byKey[key] = append(s.byKey[key], i)
		}
		if name := d.name(); len(name) > 0 && !d.IsLibrary {
			s.byName[name[0]] = append(s.byName[name[0]], i)
		}
	}
	return s
}

// WordsOf is the Words of one.
func (s *States) WordsOf(i int) []string { return s.words[i] }

// In lists the deployments of a root's or a unit's folder.
func (s *States) In(dir string) []int { return s.byFolder[dir] }

// Folder is where a command is run for the deployment: in its unit's folder, or else in its root.
func (d Deployment) Folder() string {
	if d.Unit != nil {
		return d.Unit.Dir
	}
	return d.Module.Dir
}

var generalFolders = strings.Fields("terraform terragrunt tf infra infrastructure live env envs environment environments " +
	"stack stacks layer layers root roots aws")

// name is the words of the innermost folder that says what a root is for, such as "auth" for infra/10-auth/prod.
func (d Deployment) name() []string {
	for dir := range fspath.Upwards(d.Folder()) {
		own := slices.DeleteFunc(words.Without(words.Of(filepath.Base(dir)), generalFolders), func(word string) bool {
			return word[0] <= '9' || words.Stages([]string{word}) != nil
		})
		if len(dir) <= len(d.Options.Bounds) {
			break
		} else if len(own) > 0 && !regionName().MatchString(filepath.Base(dir)) {
			return own
		}
	}
	return nil
}

var regionName = pattern.Lazy(`^[a-z]{2}(-[a-z]+)+-\d$`)

func (f *Finder) stateOf(d Deployment) ownState {
	backend := d.Module.Backend()
	switch {
	case backend == nil && d.Unit != nil:
		return ownState{}
	case backend == nil:
		return ownState{backend: "local"}
	}
	state := ownState{backend: append(backend.Labels, "remote")[0]}
	settings, body := backendSettings[state.backend], backend.Body
	state.store = load.Constant(body, settings.store)
	if workspaces := load.FirstBlock(body, "workspaces"); workspaces != nil {
		body = workspaces.Body
	}
	if key := load.Constant(body, settings.key); key != "" && state.backend != "local" {
		state.keys = []string{key}
	}
	for _, name := range backendFilesNear(d.Module.Dir) {
		file := f.tree.VariableFile(filepath.Join(d.Module.Dir, name))
		if file.Problem == nil && load.Constant(file.Body(), settings.key) != "" && !words.NameOtherStages(words.Of(name), d.Words()) {
			state.keys, state.store = append(state.keys, load.Constant(file.Body(), settings.key)), ""
		}
	}
	return state
}

// backendFilesNear lists the files for -backend-config in a folder and in those right below it.
func backendFilesNear(dir string) (names []string) {
	for _, pattern := range []string{"*backend*", "*/*backend*", "*backend*/*"} {
		matches, _ := fs.Glob(os.DirFS(dir), pattern) // the patterns are well formed
		names = append(names, matches...)
	}
	return slices.DeleteFunc(names, func(name string) bool {
		hasExtension := slices.Contains([]string{".tfbackend", ".hcl", ".conf", ".config", ".tfvars"}, filepath.Ext(name))
		return !hasExtension || strings.HasPrefix(name, ".") || !fspath.IsRegularFile(filepath.Join(dir, name))
	})
}

// RemoteState is the arguments of a terraform_remote_state.
type RemoteState struct {
	// Label is the data source's own name.
	Label, Backend    string
	Config, Workspace *value.Value
}

// Behind lists the deployments whose state one of them may be reading.
func (s *States) Behind(reader int, asked RemoteState) []int {
	settings, config := backendSettings[asked.Backend], asked.Config
	store := config.Get(settings.store)
	if asked.Backend == "remote" {
		config = config.Get("workspaces")
	}
	key := config.Get(settings.key).Shape()
	askedWords := words.Of(key.Known(), asked.Workspace.Shape().Known(), store.Shape().Known())
	var found []int
	if asked.Backend == "local" && config.Get(settings.key).IsScalar() {
		dir, _, _ := strings.Cut(fspath.Resolve(s.deployments[reader].Module.Dir, key.Known()), "terraform.tfstate.d")
		found = s.byFolder[fspath.RealPath(filepath.Dir(dir))]
	} else {
		isElsewhere := func(i int) bool {
			own := s.states[i]
			return (own.backend != "" && own.backend != asked.Backend) || (own.store != "" && !store.Shape().MayBe(own.store))
		}
		if found = slices.DeleteFunc(s.withKey(key), isElsewhere); len(found) == 0 {
			found = slices.DeleteFunc(s.withName(reader, key, words.Of(key.Known(), asked.Label)), isElsewhere)
		}
	}
	found = slices.DeleteFunc(slices.Clone(found), func(i int) bool { return i == reader })
	return Pair(found, s.WordsOf, askedWords, s.words[reader])
}

// workspacePrefix finds what the backend s3 puts before the key in a workspace.
var workspacePrefix = pattern.Lazy(`^env:/[^/]+/`)

// withKey passes over a key of which nothing telling is known.
func (s *States) withKey(key value.Shape) (found []int) {
	if key.Value().IsScalar() {
		return slices.Clone(s.byKey[workspacePrefix().ReplaceAllString(key.Known(), "")])
	}
	if len(words.Without(words.Of(key.Known()), []string{"terraform", "tfstate", "env"})) == 0 {
		return nil
	}
	for i, state := range s.states {
		if slices.ContainsFunc(state.keys, func(own string) bool { return mayBeKey(key, own) }) {
			found = append(found, i)
		}
	}
	return found
}

func mayBeKey(key value.Shape, own string) bool {
	return key.MayBe(own) || (strings.HasPrefix(key.Prefix(), "env:/") && key.MayBe("env:/any/"+own))
}

// withName lists the other roots that are named in some words, and that may have a key. The longest name wins.
func (s *States) withName(reader int, key value.Shape, named []string) (found []int) {
	for _, word := range named {
		for _, i := range s.byName[word] {
			d, keys := s.deployments[i], s.states[i].keys
			mayHaveKey := keys == nil || slices.ContainsFunc(keys, func(own string) bool { return mayBeKey(key, own) })
			if mayHaveKey && words.AreIn(d.name(), named) && d.Folder() != s.deployments[reader].Folder() {
				found = append(found, i)
			}
		}
	}
	return withMost(found, func(i int) int { return len(s.deployments[i].name()) })
}
