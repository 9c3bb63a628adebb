package load

import (
	"bytes"
	"path/filepath"
	"runtime"
	"slices"
	"sort"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
	"golang.org/x/sync/errgroup"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/pattern"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/textfile"
)

// purpose is what a file is for.
type purpose uint8

const (
	configuration purpose = iota
	// variableValues may hold secrets anywhere, so no message quotes such a file.
	variableValues
	settings
	terragruntSettings
)

// File is one file's text, as UTF-8, and its syntax.
type File struct {
	Path string
	Text []byte
	// Saved is what the disk holds, in its own encoding.
	Saved []byte
	// Problem is why the file cannot be used, or nil.
	Problem *Problem
	// GeneratedBy is the block that would write the file, for one that is not on the disk. It is nil for any other.
	GeneratedBy *hcl.Range

	sections []*section
	// lines is made when a report first needs it.
	lines     *textfile.Lines
	linesOnce sync.Once
}

// section is a run of lines that can be parsed on its own: a whole file, or a few top-level blocks of one.
type section struct {
	start hcl.Pos
	end   int
	// labels are the type and name of the resource, if the section is just that block.
	labels []string
	parsed func() parsedSection
	// literals lists them in order.
	literals func() []textfile.Literal
}

type parsedSection struct {
	body    *hclsyntax.Body
	ignores ignoreIndex
	diags   hcl.Diagnostics
}

func (f *File) sectionAt(offset int) *section {
	return f.sections[sort.Search(len(f.sections)-1, func(i int) bool { return f.sections[i].end > offset })]
}

// IsJSON reports a file in Terraform's JSON syntax.
func (f *File) IsJSON() bool {
	return strings.HasSuffix(f.Path, ".json") || bytes.HasPrefix(bytes.TrimSpace(f.Text), []byte("{"))
}

// AsSaved gives a new text the byte order mark that the file has. It is for an unedited file that is saved as UTF-8.
func (f *File) AsSaved(text []byte) []byte {
	return slices.Concat(bytes.TrimSuffix(f.Saved, f.Text), text)
}

// Body is the whole of a file of variables or settings.
func (f *File) Body() *hclsyntax.Body { return f.sections[0].parsed().body }

// VariableFile parses a file of values. The user may name a pipe.
func (t *Tree) VariableFile(path string) *File {
	return t.parseOnce(path, variableValues, textfile.ReadFile)
}

// SettingsFile parses another HCL file, with the same tolerance of encodings and the same limits.
func (t *Tree) SettingsFile(path string) *File { return t.parseOnce(path, settings, textfile.ReadFile) }

// TerragruntFile parses a unit, a stack or a file that one of those reads.
func (t *Tree) TerragruntFile(path string) *File {
	return t.parseOnce(path, terragruntSettings, textfile.ReadRegularFile)
}

// SourceFile parses one file of a module.
func (t *Tree) SourceFile(path string) *File {
	return t.parseOnce(path, configuration, textfile.ReadRegularFile)
}

// GeneratedFile parses source or variables that a tool would write, as if they lay at a path.
func (t *Tree) GeneratedFile(path string, text []byte, by hcl.Range) *File {
	holds := variableValues
	if IsSourceName(filepath.Base(path)) {
		holds = configuration
	}
	f := t.parseOnce(path, holds, func(string, int64) ([]byte, error) { return text, nil })
	f.GeneratedBy = &by
	return f
}

type fileReader func(path string, limit int64) ([]byte, error)

// textOf prefers the edited text, for which the file need not exist yet.
func (t *Tree) textOf(path string, read fileReader) (text, saved []byte, err error) {
	saved, err = read(path, MaxFileSize)
	if edited, isEdited := t.options.Edited[path]; isEdited {
		return edited, saved, nil
	}
	if err != nil {
		return nil, nil, err
	}
	decoded, err := textfile.Decode(string(saved))
	if decoded == string(saved) {
		// A tree keeps all its files, so the two share their memory.
		return saved, saved, err
	}
	return []byte(decoded), saved, err
}

// Text reads a file as the parser would get it, and parses nothing.
func (t *Tree) Text(path string) ([]byte, error) {
	if known := t.File(path); known != nil {
		return known.Text, nil
	}
	text, _, err := t.textOf(path, textfile.ReadRegularFile)
	return text, err
}

func (t *Tree) parseOnce(path string, holds purpose, read fileReader) *File {
	if known := t.File(path); known != nil {
		return known
	}
	f := &File{Path: path}
	var err error
	if f.Text, f.Saved, err = t.textOf(path, read); err != nil {
		f.Problem = new(Problemf(hcl.Range{Filename: path}, "The file cannot be read: %v.", err))
		return f
	}
	if bytes.IndexByte(f.Text, '\n') < 0 && bytes.IndexByte(f.Text, '\r') >= 0 {
		t.Notef(hcl.Range{Filename: path},
			"its lines end in CR alone, so to Terraform it is one line, and a comment hides the rest")
	}
	return t.parse(f, holds)
}

// largeFile is the size from which parsing the blocks of a file on several cores pays.
const largeFile = 32 << 10

func (t *Tree) parse(f *File, holds purpose) *File {
	if len(f.Text) > MaxFileSize {
		f.Problem = new(Problemf(hcl.Range{Filename: f.Path}, "The text is larger than the limit of %d MiB.",
			MaxFileSize>>20))
		return f
	}
	whole := []*section{{start: hcl.InitialPos, end: len(f.Text)}}
	sections := whole
	if holds == configuration && !f.IsJSON() && (t.options.Lazy || len(f.Text) > largeFile) {
		sections = split(f.Text)
	}
	diags := t.parseSections(f, sections, holds)
	if diags.HasErrors() && len(sections) > 1 {
		// The split may have gone wrong, and only the whole file gives the true error.
		diags = t.parseSections(f, whole, holds)
	}
	f.Problem = firstError(f.Path, diags, holds)
	if f.Problem == nil {
		t.mu.Lock()
		defer t.mu.Unlock()
		t.files[f.Path] = f
	}
	return f
}

func (t *Tree) parseSections(f *File, sections []*section, holds purpose) (diags hcl.Diagnostics) {
	f.sections = sections
	var due []*section
	for _, s := range sections {
		s.parsed = sync.OnceValue(func() parsedSection { return t.parseSection(f, s, holds) })
		s.literals = sync.OnceValue(func() []textfile.Literal { return literalsOf(f, s) })
		if !t.options.Lazy || s.labels == nil {
			due = append(due, s)
		}
	}
	if len(due) > 1 {
		var parsing errgroup.Group
		for share := range slices.Chunk(due, 1+len(due)/runtime.GOMAXPROCS(0)) {
			parsing.Go(func() error {
				for _, s := range share {
					s.parsed()
				}
				return nil
			})
		}
		_ = parsing.Wait() // the errors are read below
	}
	for _, s := range due {
		diags = append(diags, s.parsed().diags...)
	}
	return diags
}

func (t *Tree) parseSection(f *File, s *section, holds purpose) (parsed parsedSection) {
	text := f.Text[s.start.Byte:s.end]
	if f.IsJSON() {
		parsed.body, parsed.diags = parseJSON(f.Path, text, holds)
		return parsed
	}
	parsed.diags = checkNesting(f.Path, text, s.start, hclsyntax.LexConfig)
	if parsed.diags.HasErrors() {
		return parsed
	}
	file, diags := hclsyntax.ParseConfig(text, f.Path, s.start)
	if diags.HasErrors() {
		return parsedSection{diags: diags}
	}
	parsed.body, _ = file.Body.(*hclsyntax.Body)
	marker := t.options.IgnoreMarker
	if marker != "" && bytes.Contains(text, []byte(marker)) {
		tokens, _ := hclsyntax.LexConfig(text, f.Path, s.start)
		parsed.ignores = findIgnores(marker, tokens, parsed.body)
	}
	return parsed
}

// firstError passes over the rest, which mostly follow from it. It shows no source line, which may hold a secret.
func firstError(path string, diags hcl.Diagnostics, holds purpose) *Problem {
	for _, diag := range diags {
		if diag.Severity != hcl.DiagError {
			continue
		}
		at := hcl.Range{Filename: path}
		if diag.Subject != nil {
			at = *diag.Subject
		}
		if holds == variableValues {
			return new(Problemf(at, "%s.", diag.Summary))
		}
		return new(Problemf(at, "%s: %s", diag.Summary, diag.Detail))
	}
	return nil
}

// ParseExpression is HCL's, within the limit of nesting.
func ParseExpression(path, text string, start hcl.Pos) (hclsyntax.Expression, hcl.Diagnostics) {
	if diags := checkNesting(path, []byte(text), start, hclsyntax.LexExpression); diags != nil {
		return nil, diags
	}
	return hclsyntax.ParseExpression([]byte(text), path, start)
}

// ParseTemplate is HCL's, within the limit of nesting.
func ParseTemplate(path, text string, start hcl.Pos) (hclsyntax.Expression, hcl.Diagnostics) {
	if diags := checkNesting(path, []byte(text), start, hclsyntax.LexTemplate); diags != nil {
		return nil, diags
	}
	return hclsyntax.ParseTemplate([]byte(text), path, start)
}

var blockStart = pattern.Lazy(`(?m)^(resource|module|variable|locals|terraform|provider|data)\b[ \t"\w-]*\{`)

// LooksLikeSource reports text that has a block of Terraform's, whatever the file's name.
func LooksLikeSource(text string) bool { return blockStart().MatchString(text) }

// Line returns the line on which a range starts, or of a long one the part around that, and the bytes that it covers.
func (f *File) Line(at hcl.Range) (line string, from, to int) {
	if at.Start.Byte > len(f.Text) {
		return "", 0, 0
	}
	// A minified file may have thousands of findings on one line.
	const mostAround = 400
	start, end := f.indexOfLines().Around(at.Start.Byte)
	start, end = max(start, at.Start.Byte-mostAround), min(end, at.Start.Byte+2*mostAround)
	for start < at.Start.Byte && !utf8.RuneStart(f.Text[start]) {
		start++
	}
	line = strings.ToValidUTF8(strings.TrimRight(string(f.Text[start:end]), "\r"), "")
	return line, min(at.Start.Byte-start, len(line)), min(at.End.Byte-start, len(line))
}

func (f *File) indexOfLines() *textfile.Lines {
	f.linesOnce.Do(func() { f.lines = textfile.NewLines(f.Text) })
	return f.lines
}

// ColumnAt counts the code points of a line up to a byte, from 1.
func (f *File) ColumnAt(offset int) int { return f.indexOfLines().Position(offset).Column }

// LineAt gives the number of the line that holds a byte.
func (f *File) LineAt(offset int) int {
	nearest := hcl.InitialPos
	if i := sort.Search(len(f.sections), func(i int) bool { return f.sections[i].start.Byte > offset }); i > 0 {
		nearest = f.sections[i-1].start
	}
	return nearest.Line + bytes.Count(f.Text[nearest.Byte:offset], []byte("\n"))
}
