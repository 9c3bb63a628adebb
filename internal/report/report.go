// Package report writes the linter's findings, one file per format.
package report

import (
	"bufio"
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules"
)

// Tool is the linter's name.
const Tool = "terraform-provider-cognito"

// Report is the outcome of one run.
type Report struct {
	Version  string
	Findings []Finding
	// Clients lists the address of each client that was checked.
	Clients []string
	// WithUnknowns counts the clients that had values which could not be known.
	WithUnknowns int
	// Hidden counts the findings below --min-severity.
	Hidden map[rules.Severity]int
	// Failures says why each unreadable input was not checked.
	Failures []string
	// FailOn is the least severity that fails the run, or Never.
	FailOn rules.Severity
	Color  bool
}

// Never is above every severity.
const Never = rules.Error + 1

// Finding is a rule's finding with its place. File is "" and Line is 0 where the input has none.
type Finding struct {
	Rule                        *rules.Rule
	Severity                    rules.Severity
	Address, Attribute, Message string
	Place
	Excerpt Excerpt
	// Origin says where the value came from, if not from Place.
	Origin      string
	OriginPlace Place
}

// Place is a position in a file. Its path has forward slashes, and is relative to the repository.
type Place struct {
	File         string
	Line, Column int
}

func (p Place) String() string {
	if p.Line == 0 {
		return p.File
	}
	return p.File + ":" + strconv.Itoa(p.Line)
}

// Excerpt is a source line, split around the offending value.
type Excerpt struct{ Before, Value, After string }

// Count is the number of findings shown at a severity.
func (r *Report) Count(severity rules.Severity) (count int) {
	for i := range r.Findings {
		if r.Findings[i].Severity == severity {
			count++
		}
	}
	return count
}

// Fails reports a finding at or above FailOn.
func (r *Report) Fails() bool {
	return slices.ContainsFunc(r.Findings, func(f Finding) bool { return f.Severity >= r.FailOn })
}

var writers = map[string]func(*bufio.Writer, *Report) error{
	"text": writeText, "json": writeJSON, "sarif": writeSARIF, "github": writeGitHub, "junit": writeJUnit,
}

// Formats lists the names that Write takes.
func Formats() []string { return slices.Sorted(maps.Keys(writers)) }

// Write makes the report's text inert, and writes it.
func Write(w io.Writer, format string, r *Report) error {
	for i := range r.Findings {
		f := &r.Findings[i]
		for _, text := range []*string{&f.Address, &f.Message, &f.File, &f.Origin, &f.OriginPlace.File, &f.Excerpt.Before, &f.Excerpt.Value, &f.Excerpt.After} {
			*text = Inert(*text)
		}
	}
	for _, texts := range [][]string{r.Clients, r.Failures} {
		for i := range texts {
			texts[i] = Inert(texts[i])
		}
	}
	buffered := bufio.NewWriter(w)
	if err := writers[format](buffered, r); err != nil {
		return err
	}
	return buffered.Flush()
}

// Inert spells out what a terminal or a CI runner would act on: control and invisible characters, and workflow commands.
func Inert(text string) string {
	if strings.ContainsFunc(text, isHidden) {
		var spelled strings.Builder
		for _, r := range text {
			if isHidden(r) {
				spelled.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
			} else {
				spelled.WriteRune(r)
			}
		}
		text = spelled.String()
	}
	if strings.HasPrefix(strings.TrimSpace(text), "::") {
		text = strings.Replace(text, "::", `:\:`, 1)
	}
	if strings.Contains(text, "##") {
		text = strings.NewReplacer("##[", `##\[`, "##vso[", `##vso\[`, "##teamcity[", `##teamcity\[`).Replace(text)
	}
	return text
}

func isHidden(r rune) bool { return !unicode.IsGraphic(r) }

// fullMessage is for formats that have no field for the address or the origin.
func (f *Finding) fullMessage() string {
	message := strings.TrimPrefix(f.Address+": "+f.Message, ": ")
	if f.Origin != "" {
		message += " (" + f.originNote() + ")"
	}
	return message
}

func (f *Finding) originNote() string {
	if f.OriginPlace.File == "" {
		return "from " + f.Origin
	}
	return fmt.Sprintf("from %s, at %s", f.Origin, f.OriginPlace)
}
