package lint

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"unsafe"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input/apijson"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input/plan"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input/source"
)

// Stdin is the path that stands for standard input.
const Stdin = "-"

const showCommand = "terraform plan -out=tfplan && terraform show -json tfplan"

// errFolder says that a file is Terraform source, which stands for its folder.
var errFolder = errors.New("read the folder instead")

// Lint reads each path, telling its kind by its content. It fails only if a --var-file cannot be read.
func (r *Run) Lint(paths []string) error {
	tree, err := source.NewTree(r.options.Source)
	if err != nil {
		return err
	}
	var dirs []string
	seen := map[string]bool{}
	for _, path := range paths {
		// Two folders may link to one file, and each is a module of its own.
		resolved := filepath.Join(source.RealPath(filepath.Dir(path)), filepath.Base(path))
		if seen[resolved] {
			continue
		}
		seen[resolved] = true
		info, err := os.Stat(path)
		isDir := path != Stdin && err == nil && info.IsDir()
		if (isDir || source.IsSourceName(filepath.Base(path))) && r.options.Config.excludes(resolved) {
			r.Notices = append(r.Notices, path+": skipped, since the configuration excludes it")
			continue
		}
		if isDir {
			found := tree.Discover(path)
			if dirs = append(dirs, found...); len(found) == 0 {
				r.Fail(fmt.Errorf("%s: no Terraform files are in this folder or below it. To check a plan, name its JSON file", path))
			}
		} else if err := r.lintFile(path, tree); errors.Is(err, errFolder) {
			dirs = append(dirs, source.RealPath(filepath.Dir(path)))
		} else if err != nil {
			r.Fail(fmt.Errorf("%s: %w", nameOf(path), err))
		}
	}
	tree.Read(dirs, r.checkSource(tree))
	r.reportIgnores(tree, dirs)
	r.reportProblems(tree)
	return nil
}

func (r *Run) checkSource(tree *source.Tree) func(*source.Root, *input.Target) {
	return func(root *source.Root, target *input.Target) {
		r.check(target, surroundings{root: func() *source.Root { return root }, tree: tree, isSource: true})
	}
}

func nameOf(path string) string {
	if path == Stdin {
		return "stdin"
	}
	return path
}

func (r *Run) readFile(path string) ([]byte, error) {
	reader := r.options.Stdin
	if path != Stdin {
		file, err := os.Open(path) //nolint:gosec // reading the user's files is the job
		if err != nil {
			return nil, errors.Unwrap(err)
		}
		defer file.Close() //nolint:errcheck // only read
		reader = file
	}
	data, err := input.ReadAll(reader, input.MaxJSONSize)
	if err != nil {
		return nil, err
	}
	if bytes.HasPrefix(data, []byte("PK\x03\x04")) {
		return nil, fmt.Errorf("it is a binary plan. Convert it first: terraform show -json %s", strings.Replace(nameOf(path), "stdin", "tfplan", 1))
	}
	return input.Decode(data, func() {
		// Source is read again with its folder, which says this too.
		if !source.IsSourceName(filepath.Base(path)) {
			r.Notices = append(r.Notices, nameOf(path)+": "+input.GuessNotice)
		}
	})
}

func (r *Run) lintFile(path string, tree *source.Tree) error {
	data, err := r.readFile(path)
	if err != nil {
		return err
	}
	// A copy would double the memory that a large plan takes, and nothing writes to data again.
	text := input.StripWrapper(unsafe.String(unsafe.SliceData(data), len(data))) //nolint:gosec // see above
	name := filepath.Base(path)
	inFolder := source.IsSourceName(name) || strings.HasSuffix(strings.TrimSuffix(name, ".json"), ".tfvars")
	var document input.Document
	if strings.HasPrefix(text, "{") {
		if document, err = r.lintJSON(path, text); document == nil && (err == nil || !inFolder) {
			return err
		}
	}
	switch {
	case inFolder:
		if !source.IsSourceName(name) && !source.IsLoadedByName(name) {
			return errors.New("this variables file is loaded only on request. Use: lint FOLDER --var-file " + path)
		}
		return errFolder
	case source.IsSourceJSON(document), document == nil && source.LooksLikeSource(data):
		shown := nameOf(path)
		if path != Stdin {
			shown = source.RealPath(path)
		}
		tree.ReadText(shown, data, r.checkSource(tree))
		return nil
	case text == "":
		return errors.New("it is empty. If a command was to fill it, that command failed")
	case document != nil || strings.HasPrefix(text, "["):
		return errors.New("this JSON is not a Terraform plan or state, nor an app client from the AWS command line. To get a plan: " + showCommand)
	}
	return errors.New("it is neither JSON nor Terraform source. To get a plan as JSON: " + showCommand)
}

// lintJSON checks each document of the text. It returns the first one if that is of no kind that it knows.
func (r *Run) lintJSON(path, text string) (unrecognized input.Document, err error) {
	in := surroundings{}
	if path != Stdin {
		in.file = r.paths.of(source.RealPath(path))
	}
	for first := true; text != ""; first = false {
		if !strings.HasPrefix(text, "{") {
			return nil, errors.New("other text follows the JSON")
		}
		var document input.Document
		if document, text, err = input.ParseJSON(text); err != nil {
			return nil, err
		}
		switch {
		case document["@level"].Exists() && document["@message"].Exists():
			return nil, errors.New("it is the log of `terraform plan -json`, which holds no values. Use: " + showCommand)
		case plan.Recognizes(document):
			err = r.lintPlan(path, document, in)
		case apijson.Recognizes(document):
			var target *input.Target
			if target, err = apijson.Read(document); err == nil {
				r.check(target, in)
			}
		case first:
			return document, nil
		default:
			err = errors.New("unrelated JSON follows the first document")
		}
		if err != nil {
			return nil, err
		}
	}
	return nil, nil //nolint:nilnil // all was recognized
}
