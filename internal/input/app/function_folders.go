package app

import (
	"bytes"
	"cmp"
	"iter"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/fspath"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/pattern"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/words"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input/app/listing"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input/hosting"
)

// generalZipNames name no function, so the folder that such a file lies in must.
var generalZipNames = []string{
	"function", "lambda", "lambda_function", "package", "deploy", "deployment", "bundle", "code", "index", "handler", "bootstrap",
}

// likelyFolders yields where the handler's file may lie, the likeliest first. It notes the folder that Terraform packs.
func (t *Tree) likelyFolders(f *function, image *hosting.FunctionImage, find func(dir string) string) iter.Seq[string] {
	return func(yield func(string) bool) {
		dirs, areAll := t.namedFolders(f)
		if image != nil {
			dirs, areAll = image.Dirs, true
		}
		for _, dir := range dirs {
			if !yield(dir) || !yield(filepath.Join(dir, "src")) {
				return
			}
		}
		for _, guess := range []func() string{
			func() string { return t.onlyFolderWith(f) }, func() string { return t.folderNamedLike(f, find) },
		} {
			if areAll {
				return
			} else if dir := guess(); dir != "" && !yield(dir) {
				return
			}
		}
	}
}

// namedFolders lists those that Terraform or a pipeline names. It also tells whether the code can be nowhere else.
func (t *Tree) namedFolders(f *function) (dirs []string, areAll bool) {
	pathOf := func(v *value.Value) string {
		if v.Text() == "" {
			return ""
		}
		return fspath.Resolve(f.deployment.Dir, v.Text())
	}
	zip := f.resource.Get(kinds.FunctionZip)
	archive := zip.Follow().To
	if !zip.Value.IsScalar() && archive == nil {
		archive = f.resource.Get(kinds.FunctionHash).Follow().To
	}
	uploads := t.uploadsOf(f.resource)
	for _, upload := range uploads {
		dirs = append(dirs, slices.DeleteFunc(slices.Clone(upload.Dirs), func(dir string) bool { return dir == t.repository() })...)
	}
	mayBeStub := uploads != nil || f.resource.IgnoresChanges(kinds.FunctionZip) || f.resource.IgnoresChanges(kinds.FunctionHash)
	packs := func(path string) ([]string, bool) {
		dir := path
		if fspath.IsRegularFile(path) {
			dir = filepath.Dir(path)
		}
		if stubName().MatchString(strings.TrimPrefix(path, t.project.Root)) {
			return dirs, false
		}
		f.dir, f.isPacked = dir, !mayBeStub && fspath.IsWithin(t.project.Root, dir) && !isBuilt(dir[len(filepath.Dir(dir)):])
		// What is packed may be built from the folder beside it.
		return append(dirs, dir, filepath.Join(filepath.Dir(dir), "src")), f.isPacked
	}
	var sourcePath *value.Value
	if declared := f.resource.Declaration(); declared != nil && declared.CallArgument != nil {
		sourcePath = declared.CallArgument("source_path")
	}
	switch {
	case archive != nil && archive.Get(kinds.ArchiveSource).IsSet() && !mayBeStub:
		return t.inlineFolders(f, archive), true
	case archive != nil:
		if path := cmp.Or(pathOf(archive.Get(kinds.ArchiveFile).Value), pathOf(archive.Get(kinds.ArchiveFolder).Value)); path != "" {
			return packs(path)
		}
	case pathOf(sourcePath) != "":
		return packs(pathOf(sourcePath))
	case sourcePath.IsSequence():
		for _, entry := range sourcePath.Elements() {
			if path := cmp.Or(pathOf(entry), pathOf(entry.Get("path"))); path != "" {
				dirs = append(dirs, path, filepath.Dir(path))
			}
		}
	case pathOf(zip.Value) != "":
		stem := strings.TrimSuffix(pathOf(zip.Value), ".zip")
		dirs = append(dirs, stem)
		if named := t.index().foldersNamed[filepath.Base(stem)]; len(named) == 1 {
			dirs = append(dirs, named[0])
		}
		if slices.Contains(generalZipNames, filepath.Base(stem)) || isBuilt(filepath.Base(filepath.Dir(stem))) {
			dirs = append(dirs, filepath.Dir(stem))
		}
	}
	return dirs, false
}

var stubName = pattern.Lazy(`(?i)dummy|placeholder|stub`)

// isBuilt reports a path that leads through a folder of build output.
func isBuilt(path string) bool {
	return slices.ContainsFunc(strings.Split(filepath.ToSlash(path), "/"), func(name string) bool {
		return name != "" && name != "." && listing.IsOutput(name)
	})
}

// uploadsOf lists the commands of pipelines that replace a function's code.
func (t *Tree) uploadsOf(function *graph.Resource) (found []hosting.Upload) {
	name := function.Get(kinds.FunctionName).Value.Shape()
	for _, upload := range t.hostingFiles().Uploads {
		if name.Known() != "" && upload.Function.Known() != "" && !upload.Function.Differs(name) {
			found = append(found, upload)
		}
	}
	return found
}

// inlineFolders lists where the files of an archive's source blocks are. One that is written out in the block gets a
// folder of its own, which is not on the disk.
func (t *Tree) inlineFolders(f *function, archive *graph.Resource) (dirs []string) {
	for _, block := range archive.All(kinds.ArchiveSource) {
		name, content := block.Get(kinds.SourceName).Value.Text(), block.Get(kinds.SourceContent).Written().Value
		if syntax.LanguageOf(name) == syntax.Other || !filepath.IsLocal(name) {
			continue
		}
		routes := content.Trail().Routes()
		if path := t.fileWithText(content); path != "" && filepath.Base(path) == filepath.Base(name) {
			dirs = append(dirs, strings.TrimSuffix(path, filepath.FromSlash("/"+name)))
		} else if content.IsScalar() && !content.IsSensitive() && len(routes) > 0 && routes[0][0].Node != nil {
			at := routes[0][0].Node.Range()
			dir := filepath.Join(f.deployment.Dir, archive.Block())
			t.addInline(filepath.Join(dir, name), content.Text(), at)
			dirs = append(dirs, dir)
		}
	}
	return dirs
}

// fileWithText is the file that a text was read from, or whose template it was made from. It may be "".
func (t *Tree) fileWithText(content *value.Value) string {
	const tellingLength = 20
	start := content.Shape().Prefix()
	if len(start) < tellingLength {
		return ""
	}
	for path := range t.listing.All() {
		if info, err := os.Stat(path); err == nil && info.Size() >= int64(len(start)) &&
			info.Size() < int64(2*len(content.Shape().Known())) &&
			bytes.HasPrefix(t.project.Text(path), []byte(start)) {
			return path
		}
	}
	return ""
}

// codeIndex lists the folders with code by their names, and the files by their names without an extension.
type codeIndex struct {
	foldersNamed, filesNamed map[string][]string
	// byWord lists the folders by the first word of their names.
	byWord map[string][]string
}

func (t *Tree) makeIndex() *codeIndex {
	x, isSeen := &codeIndex{map[string][]string{}, map[string][]string{},
		map[string][]string{}}, map[string]bool{t.project.Root: true}
	for path := range t.listing.All() {
		stem := strings.TrimSuffix(path, filepath.Ext(path))
		x.filesNamed[filepath.Base(stem)] = append(x.filesNamed[filepath.Base(stem)], stem)
		for dir := filepath.Dir(path); !isSeen[dir] && len(dir) > len(t.project.Root); dir = filepath.Dir(dir) {
			name := filepath.Base(dir)
			isSeen[dir], x.foldersNamed[name] = true, append(x.foldersNamed[name], dir)
			if own := words.Of(name); len(own) > 0 {
				x.byWord[own[0]] = append(x.byWord[own[0]], dir)
			}
		}
	}
	return x
}

var commonModules = []string{"index", "main", "app", "handler", "lambda", "lambda_function", "lambda_handler", "server"}

// onlyFolderWith finds the one file of a handler's name, unless many functions would have that name.
func (t *Tree) onlyFolderWith(f *function) string {
	module, handler := f.module, f.resource.Get(kinds.FunctionHandler).Value.Text()
	sharesHandler := func(r *graph.Resource) bool { return r != f.resource && r.Get(kinds.FunctionHandler).Value.Is(handler) }
	isTelling := func(name string) bool {
		return !slices.Contains(commonModules, name) ||
			(strings.HasPrefix(name, "lambda") && !slices.ContainsFunc(f.deployment.Graph.All(kinds.Function), sharesHandler) &&
				dealsWithCognito(f.resource))
	}
	var dirs []string
	parts := strings.Split(module, "/")
	for len(parts) > 1 && isBuilt(parts[0]) {
		parts = parts[1:]
	}
	source := strings.Join(parts, "/")
	for _, stem := range t.index().filesNamed[parts[len(parts)-1]] {
		if dir, isIt := strings.CutSuffix(stem, filepath.FromSlash("/"+source)); isIt {
			dirs = append(dirs, dir)
		}
	}
	if len(dirs) != 1 || !isTelling(source) {
		return ""
	}
	if source != module {
		return strings.TrimSuffix(dirs[0], string(filepath.Separator)+"src")
	}
	return dirs[0]
}

// folderNamedLike is the one with the handler's file whose name is in the function's, if no other has as long a name there.
func (t *Tree) folderNamedLike(f *function, find func(dir string) string) (found string) {
	named, longest := f.words(), 0
	for _, word := range named {
		for _, dir := range t.index().byWord[word] {
			own := words.Of(filepath.Base(dir))
			if !words.AreIn(own, named) || len(own) < longest || len(words.Without(own, generalZipNames)) == 0 {
				continue
			}
			for _, inner := range []string{dir, filepath.Join(dir, "src")} {
				if find(inner) == "" {
					continue
				}
				if found = inner; len(own) == longest {
					found = ""
				}
				longest = len(own)
				break
			}
		}
	}
	// A word that many functions share, such as the project's, names none of them.
	if longest == 1 && len(words.Without(words.Of(f.label()), slices.Concat(words.Of(found), generalZipNames))) > 0 {
		return ""
	}
	return found
}

// label is the function's address without what all such addresses have.
func (f *function) label() string {
	return strings.NewReplacer(f.resource.Type, "", "module.", "", "this[0]", "", "this", "").Replace(f.resource.Address)
}

func (f *function) words() []string {
	return words.Of(f.label(), f.resource.Get(kinds.FunctionName).Value.Shape().Known(),
		imageName(f.resource.Get(kinds.FunctionImage).Value))
}

// imageOf is the Dockerfile for Lambda whose folder the function is named after, or the only one. It may be nil.
func (t *Tree) imageOf(f *function) *hosting.FunctionImage {
	if f.resource.Get(kinds.FunctionImage).Value.IsNull() {
		return nil
	}
	all := t.functionImages()
	named := slices.DeleteFunc(slices.Clone(all), func(image *hosting.FunctionImage) bool {
		return !words.AreIn(words.Of(filepath.Base(image.Dirs[0])), f.words())
	})
	isImage := func(r *graph.Resource) bool { return r != f.resource && !r.Get(kinds.FunctionImage).Value.IsNull() }
	switch {
	case len(named) == 1:
		return named[0]
	case len(all) == 1 && (f.resource.Get(kinds.FunctionCommand).IsSet() ||
		!slices.ContainsFunc(f.deployment.Graph.All(kinds.Function), isImage)):
		return all[0]
	}
	return nil
}

func (t *Tree) readFunctionImages() (images []*hosting.FunctionImage) {
	for _, path := range t.listing.Settings {
		if !hosting.IsDockerfile(filepath.Base(path)) {
			continue
		}
		if image := hosting.ReadFunctionImage(path); image != nil {
			images = append(images, image)
		}
	}
	return images
}
