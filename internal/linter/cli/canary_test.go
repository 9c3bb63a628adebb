package cli_test

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/dev/testkit/editor"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/dev/testkit/ruleexamples"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/dev/testkit/tfrun"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/linter/cli/online"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/linter/report"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/edit"
)

const canary = "Qz7canary"

// plantInTerraform puts a comment on each line that can take one, and before each value. With inStrings it also gives
// each argument a second value that is never chosen, and each object one more member.
func plantInTerraform(text string, inStrings bool) string {
	var edits []edit.Edit
	insert := func(at int, planted string) { edits = append(edits, edit.Edit{Start: at, End: at, Text: planted}) }
	tokens, _ := hclsyntax.LexConfig([]byte(text), "", hcl.InitialPos)
	for i, token := range tokens {
		switch {
		case token.Type == hclsyntax.TokenEqual:
			insert(token.Range.End.Byte, " /* "+canary+" */")
		case token.Type == hclsyntax.TokenComment && strings.HasPrefix(string(token.Bytes), "#"):
			insert(token.Range.End.Byte-1, " because "+canary)
		case token.Type == hclsyntax.TokenNewline && i > 0 && tokens[i-1].Type != hclsyntax.TokenCHeredoc && !inStrings:
			insert(token.Range.Start.Byte, " // "+canary)
		}
	}
	file, _ := hclsyntax.ParseConfig([]byte(text), "", hcl.InitialPos)
	body, _ := file.Body.(*hclsyntax.Body)
	for _, block := range body.Blocks {
		for name, argument := range block.Body.Attributes {
			at := argument.Expr.Range()
			if inStrings && block.Type == "resource" && name != "provider" && name != "depends_on" &&
				!strings.Contains(string(at.SliceBytes([]byte(text))), "<<") {
				insert(at.Start.Byte, `{ other = ["`+canary+`", 7707707], it = `)
				insert(at.End.Byte, " }.it")
			}
		}
	}
	planted, _ := edit.Apply([]byte(text), edits)
	return string(planted)
}

// plantInCode ends each line in a comment, and puts every kind of literal before each import and declaration.
func plantInCode(name, text string) string {
	comment, literals := " // C", "{ 'C'; `C${/C/}C`; 7707707; /* C */ } "
	if strings.HasSuffix(name, ".py") {
		comment, literals = " # C", `"C"; f'C{7707707:C}'; r"""C"""; `
	}
	comment, literals = strings.ReplaceAll(comment, "C", canary), strings.ReplaceAll(literals, "C", canary)
	text = regexp.MustCompile(`(?m)^ *(import|export|const|return) `).ReplaceAllStringFunc(text, func(start string) string {
		word := strings.TrimLeft(start, " ")
		return strings.TrimSuffix(start, word) + literals + word
	})
	if !strings.HasSuffix(name, ".py") {
		text = regexp.MustCompile(`\w\(\{ `).ReplaceAllString(text, `${0}other: "`+canary+`", `)
	}
	return strings.ReplaceAll(text, "\n", comment+"\n")
}

// plantedExample writes an example with canaries, and gives its folder and its files.
func plantedExample(t *testing.T, example ruleexamples.Example, inStrings bool) (string, ruleexamples.Project) {
	t.Helper()
	project := ruleexamples.Project{"main.tf": example.Text}
	if example.Application != nil {
		project = example.Application.Failing.With(nil)
	}
	w := tfrun.Workspace{Dir: t.TempDir()}
	for name, text := range project {
		switch filepath.Ext(name) {
		case ".tf":
			project[name] = plantInTerraform(text, inStrings)
		case ".js", ".mjs", ".ts", ".py":
			project[name] = plantInCode(name, text)
		}
		if err := w.Write(name, project[name]); err != nil {
			t.Fatal(err)
		}
	}
	return w.Dir, project
}

// saidToEditor is all that the language server sends, when it is asked about every place that it marks.
func saidToEditor(t *testing.T, dir string, project ruleexamples.Project) string {
	t.Helper()
	serverIn, toServer, _ := os.Pipe()
	fromServer, serverOut, _ := os.Pipe()
	defer func() { _, _ = toServer.Close(), serverOut.Close() }()
	go online.Program("test").Run([]string{"lsp", "--min-severity", "note"}, serverIn, serverOut, io.Discard)
	var said strings.Builder
	e := editor.New(t, toServer, io.TeeReader(fromServer, &said))
	e.Initialize(dir, editor.UsualCapabilities)
	for name, text := range project {
		file := "file://" + filepath.Join(dir, name)
		e.Open(file, text)
		document := fmt.Sprintf(`{"textDocument":{"uri":%q},`, file)
		e.Call("textDocument/codeAction", document+`"context":{"diagnostics":[]},`+
			`"range":{"start":{"line":0,"character":0},"end":{"line":9999,"character":0}}}`)
		for _, start := range e.Diagnostics[file].Get("#.range.start").Array() {
			e.Call("textDocument/hover", document+`"position":`+start.Raw+`}`)
		}
	}
	e.Call("shutdown", "null")
	return said.String()
}

func TestNoOtherStringOrCommentReachesAnyOutput(t *testing.T) {
	t.Parallel()
	examples, err := ruleexamples.Load()
	if err != nil {
		t.Fatal(err)
	}
	masks := 0
	for _, example := range examples {
		for _, inStrings := range []bool{false, true} {
			dir, project := plantedExample(t, example, inStrings)
			commands := [][]string{{"diagnose", cmp.Or(example.Paste, "USER_SRP_AUTH is not enabled for the client."), dir}}
			for _, format := range report.Formats() {
				commands = append(commands, []string{"lint", dir, "--min-severity", "note", "--format", format})
			}
			for _, format := range report.MapFormats() {
				commands = append(commands, []string{"map", dir, "--format", format})
			}
			outputs := []string{saidToEditor(t, dir, project)}
			for _, command := range commands {
				code, stdout, stderr := run("", command...)
				outputs = append(outputs, stdout, stderr)
				if command[0] == "lint" && (code == 2 || strings.Contains(stdout, "was not read")) && example.TerraformError == "" {
					t.Fatalf("%s is not read with its canaries: %s%s", example.Name, stdout, stderr)
				}
			}
			all := strings.Join(outputs, "\n")
			masks += strings.Count(all, "***")
			for line := range strings.Lines(all) {
				if strings.Contains(line, canary) || strings.Contains(line, "7707707") {
					t.Errorf("%s: %.400s", example.Name, line)
				}
			}
		}
	}
	if masks < len(examples) {
		t.Errorf("only %d literals were masked, so the canaries are not on the lines of findings", masks)
	}
}
