package python_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/python"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
)

// listCallsAndStrings prints, for each file of Python's own library, the calls and the strings that CPython finds. It
// leaves out what the neutral form drops: annotations and documentation.
const listCallsAndStrings = `
import ast, json, pathlib, sysconfig, warnings
warnings.simplefilter("ignore")

def visit(node, found):
    if isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant):
        return
    if isinstance(node, ast.Call):
        name = getattr(node.func, "id", None) or getattr(node.func, "attr", None)
        if name:
            found.append(f"call of {name} with {len(node.args) + len(node.keywords)}")
    if isinstance(node, ast.Constant) and isinstance(node.value, (str, bytes)):
        text = node.value if isinstance(node.value, str) else node.value.decode("latin-1")
        if text and text.isascii():
            found.append("string " + text)
    for field, value in ast.iter_fields(node):
        if field in ("annotation", "returns", "type_params"):
            continue
        for child in value if isinstance(value, list) else [value]:
            if field == "format_spec" and child:
                for part in child.values:
                    if not isinstance(part, ast.Constant):
                        visit(part, found)
            elif isinstance(child, ast.AST):
                visit(child, found)

library = pathlib.Path(sysconfig.get_path("stdlib"))
for path in sorted(library.rglob("*.py")):
    if {"site-packages", "dist-packages", "test", "tests"} & set(path.relative_to(library).parts):
        continue
    try:
        tree = ast.parse(path.read_text("utf-8"))
    except (SyntaxError, ValueError):
        continue
    found = []
    visit(tree, found)
    print(json.dumps({"Path": str(path), "Found": found}))
`

func TestAgreesWithCPython(t *testing.T) {
	output, err := exec.CommandContext(t.Context(), "python3", "-c", listCallsAndStrings).Output()
	if err != nil {
		t.Fatalf("python3: %v", err)
	}
	files, compared := 0, 0
	for line := range bytes.Lines(output) {
		var want struct {
			Path  string
			Found []string
		}
		if err = json.Unmarshal(line, &want); err != nil {
			t.Fatal(err)
		}
		text, err := os.ReadFile(want.Path)
		if err != nil {
			t.Fatal(err)
		}
		file := &syntax.File{Path: want.Path, Text: text}
		if python.Parse(file); file.Root == nil {
			t.Errorf("%v: %s", file.ProblemAt, file.Problem)
			continue
		}
		files, compared = files+1, compared+len(want.Found)
		for found, excess := range differences(callsAndStrings(file.Root), want.Found) {
			t.Errorf("%s: %.200q is found %+d times", want.Path, found, excess)
		}
	}
	if t.Logf("%d calls and strings in %d files", compared, files); files < 100 {
		t.Errorf("only %d files were compared", files)
	}
}

func differences(got, want []string) map[string]int {
	excess := map[string]int{}
	for _, text := range got {
		excess[text]++
	}
	for _, text := range want {
		excess[text]--
	}
	// A character that is given by its name stays as it is written.
	maps.DeleteFunc(excess, func(text string, count int) bool { return count == 0 || strings.Contains(text, `\N{`) })
	return excess
}

func callsAndStrings(root *syntax.Node) (found []string) {
	isSeen := map[*syntax.Node]bool{}
	root.Walk(func(n *syntax.Node) bool {
		if isSeen[n] {
			return false
		}
		isSeen[n] = true
		switch isQuoted := n.End > 0 && strings.ContainsAny(string(n.File.Text[n.End-1]), `"'`); {
		case n.Kind == syntax.Parameter:
			isSeen[n.Child(2)] = true
		case n.Kind == syntax.Call && isNamed(n.Children[0]):
			found = append(found, fmt.Sprintf("call of %s with %d", n.Head().Text(), len(n.Children)-1))
		case n.Kind == syntax.String && n.Text() != "" && isQuoted && utf8.RuneCountInString(n.Text()) == len(n.Text()):
			found = append(found, "string "+n.Text())
		}
		if n.Kind == syntax.Member && n.Children[0].Text() == "collected#" && n.LastName() == "push" {
			return false
		}
		return true
	})
	return found
}

// isNamed reports a callee that ends in a name which is written in the file.
func isNamed(callee *syntax.Node) bool {
	return callee.LastName() != "" && bytes.HasSuffix(callee.File.Text[:callee.End], []byte(callee.LastName())) &&
		(callee.Kind == syntax.Name || callee.Children[0].Text() != "collected#")
}
