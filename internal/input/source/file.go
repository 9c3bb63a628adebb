package source

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"regexp"
	"strings"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input"
)

// contents is what a file is for.
type contents uint8

const (
	configuration contents = iota
	// variableFile may hold secrets anywhere, so no message quotes it.
	variableFile
)

type file struct {
	path    string
	text    []byte
	body    *hclsyntax.Body
	ignores []*Ignore
}

func (f *file) isJSON() bool {
	return strings.HasSuffix(f.path, ".json") || bytes.HasPrefix(bytes.TrimSpace(f.text), []byte("{"))
}

func withoutPath(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	return err
}

func (t *Tree) readText(path string) ([]byte, error) {
	// Opening a pipe would wait for ever.
	if info, err := os.Stat(path); err != nil {
		return nil, withoutPath(err)
	} else if !info.Mode().IsRegular() {
		return nil, errors.New("it is not a regular file")
	}
	return t.readStream(path)
}

func (t *Tree) readStream(path string) ([]byte, error) {
	opened, err := os.Open(path) //nolint:gosec // reading the user's files is the job
	if err != nil {
		return nil, withoutPath(err)
	}
	defer opened.Close() //nolint:errcheck // only read
	data, err := input.ReadAll(opened, MaxFileSize)
	if err != nil {
		return nil, withoutPath(err)
	}
	return input.Decode(data, func() { t.notef(hcl.Range{Filename: path}, input.GuessNotice) })
}

// parseFile is nil, with a problem on record, for a file that cannot be used.
func (t *Tree) parseFile(path string, holds contents) *file {
	text, err := t.readText(path)
	if err != nil {
		t.failf(hcl.Range{Filename: path}, "%v", err)
		return nil
	}
	return t.parse(path, text, holds)
}

func (t *Tree) parse(path string, text []byte, holds contents) *file {
	f := &file{path: path, text: text}
	var diags hcl.Diagnostics
	switch {
	case len(text) > MaxFileSize:
		t.failf(hcl.Range{Filename: path}, "it is larger than the limit of %d MiB", MaxFileSize>>20)
		return nil
	case f.isJSON():
		f.body, diags = parseJSON(path, text, holds)
	default:
		f.body, diags = parseNative(path, text)
	}
	if t.failed(path, diags, holds) {
		return nil
	}
	if !f.isJSON() {
		f.ignores = findIgnores(f)
	}
	return f
}

// failed records the first error only, since the rest mostly follow from it. It shows no source line, which may hold a secret.
func (t *Tree) failed(path string, diags hcl.Diagnostics, holds contents) bool {
	for _, diag := range diags {
		if diag.Severity != hcl.DiagError {
			continue
		}
		at := hcl.Range{Filename: path}
		if diag.Subject != nil {
			at = *diag.Subject
		}
		if holds == variableFile {
			t.failf(at, "%s.", diag.Summary)
		} else {
			t.failf(at, "%s: %s", diag.Summary, diag.Detail)
		}
		return true
	}
	return false
}

func parseNative(path string, text []byte) (*hclsyntax.Body, hcl.Diagnostics) {
	if diags := checkNesting(path, text, hcl.InitialPos, hclsyntax.LexConfig); diags != nil {
		return nil, diags
	}
	parsed, diags := hclsyntax.ParseConfig(text, path, hcl.InitialPos)
	body, _ := parsed.Body.(*hclsyntax.Body)
	return body, diags
}

func parseExpression(path, text string, start hcl.Pos) (hclsyntax.Expression, hcl.Diagnostics) {
	if diags := checkNesting(path, []byte(text), start, hclsyntax.LexExpression); diags != nil {
		return nil, diags
	}
	return hclsyntax.ParseExpression([]byte(text), path, start)
}

// LooksLikeSource reports text that begins as a Terraform file does, whatever its name.
func LooksLikeSource(text []byte) bool { return blockStart.Match(text) }

var blockStart = regexp.MustCompile(`(?m)^(resource|module|variable|locals|terraform|provider|data)\b[ \t"\w-]*\{`)

// ParseSettings reads another HCL file with the same tolerance of encodings, and the same limits.
func ParseSettings(path string) (*hclsyntax.Body, error) {
	text, err := (&Tree{problems: map[Problem]bool{}}).readText(path)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	body, diags := parseNative(path, text)
	if diags.HasErrors() {
		return nil, diags
	}
	return body, nil
}
