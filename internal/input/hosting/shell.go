package hosting

import (
	"cmp"
	"maps"
	"path/filepath"
	"strings"

	"github.com/hashicorp/hcl/v2"
	"mvdan.cc/sh/v3/syntax"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/fspath"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/pattern"
)

type variables = map[string]*value.Value

// runner goes through the scripts of one job.
type runner struct {
	*Files
	root, path string
	words      []string
	// files holds the NAME=VALUE lines that were written, by a file's path or by the variable that names it.
	files map[string]variables
	// documents holds what else was written to files.
	documents variables
	// isOpaque holds once something has run that may set any variable, and deploys once something was sent to AWS.
	isOpaque, deploys bool
	builds            []*Host

	shell
}

// shell is the state of one script.
type shell struct {
	// dir is "" if it is not known.
	dir           string
	own, exported variables
	// isConditional holds inside a branch or a loop.
	isConditional bool
	firstLine     int
	restore       func(string) *value.Value
}

func (f *Files) newRunner(root, path string, named []string) *runner {
	return &runner{Files: f, root: root, path: path, words: named, files: map[string]variables{}, documents: variables{}}
}

// finish keeps the builds that are meant for a deployment. One that only tests a change needs no variables.
func (r *runner) finish() {
	for _, build := range r.builds {
		build.IsWhole = build.IsWhole && r.deploys
		build.Words = r.words
		r.Hosts = append(r.Hosts, build)
	}
}

func (r *runner) take(file string) variables {
	defer delete(r.files, file)
	return r.files[file]
}

// Limits, far above any real script. The parser would need a deep stack for more brackets.
const (
	mostBrackets = 2000
	mostParts    = 4000
)

func (r *runner) run(script *value.Value, at hcl.Range, dir string, env variables) {
	text, restore := script.Shape().AsText()
	if strings.Count(text, "(")+strings.Count(text, "{") > mostBrackets {
		r.isOpaque = true
		return
	}
	file, err := syntax.NewParser().Parse(strings.NewReader(text), "")
	if err != nil {
		r.isOpaque = true
		return
	}
	r.shell = shell{dir: dir, own: variables{}, exported: maps.Clone(env), firstLine: at.Start.Line, restore: restore}
	r.statements(file.Stmts, nil)
}

func (r *runner) at(n syntax.Node) hcl.Range {
	start := hcl.Pos{Line: r.firstLine + int(n.Pos().Line()) - 1, Column: 1}
	return hcl.Range{Filename: r.path, Start: start, End: start}
}

// statements gives what they print. input is what they read, or nil.
func (r *runner) statements(all []*syntax.Stmt, input *value.Value) *value.Value {
	var printed []*value.Value
	for _, s := range all {
		printed = append(printed, r.statement(s, input))
	}
	return joined(printed)
}

func (r *runner) statement(s *syntax.Stmt, input *value.Value) *value.Value {
	for _, redirect := range s.Redirs {
		if redirect.Hdoc != nil {
			input = r.word(redirect.Hdoc)
		} else if redirect.Op == syntax.WordHdoc {
			input = r.word(redirect.Word)
		}
	}
	printed := r.command(s.Cmd, input)
	for _, redirect := range s.Redirs {
		if (redirect.Op == syntax.RdrOut || redirect.Op == syntax.AppOut) && (redirect.N == nil || redirect.N.Value == "1") {
			r.write(r.word(redirect.Word), printed, r.at(s))
			printed = value.NewString("")
		}
	}
	return printed
}

func (r *runner) command(command syntax.Command, input *value.Value) *value.Value {
	switch c := command.(type) {
	case *syntax.CallExpr:
		return r.call(c, input)
	case *syntax.DeclClause:
		for _, assignment := range c.Args {
			r.assign(assignment, c.Variant.Value == "export")
		}
		return value.NewString("")
	case *syntax.Block:
		return r.statements(c.Stmts, input)
	case *syntax.Subshell:
		return r.inSubshell(c.Stmts, input)
	case *syntax.BinaryCmd:
		first := r.statement(c.X, input)
		switch c.Op {
		case syntax.AndStmt:
			return joined([]*value.Value{first, r.statement(c.Y, input)})
		case syntax.OrStmt:
			// What follows is for a failure.
			return first
		default:
			return r.statement(c.Y, first)
		}
	case nil:
		return value.NewString("")
	}
	// A branch, a loop or a function may run or not.
	before := r.isConditional
	r.isConditional = true
	syntax.Walk(command, func(n syntax.Node) bool {
		s, isStatement := n.(*syntax.Stmt)
		if isStatement {
			r.statement(s, nil)
		}
		return !isStatement
	})
	r.isConditional = before
	return value.NewUnknown()
}

func (r *runner) inSubshell(all []*syntax.Stmt, input *value.Value) *value.Value {
	outer := r.shell
	r.own, r.exported = maps.Clone(r.own), maps.Clone(r.exported)
	defer func() { r.shell = outer }()
	return r.statements(all, input)
}

func (r *runner) assign(assignment *syntax.Assign, exports bool) {
	if assignment.Name == nil {
		// As in export $(cat file).
		r.isOpaque = true
		return
	}
	name := assignment.Name.Value
	given := cmp.Or(r.own[name], r.exported[name], value.NewUnknown())
	if !assignment.Naked {
		given = bound(name, r.certain(r.word(assignment.Value)), r.at(assignment))
	}
	if r.own[name] = given; exports || r.exported[name] != nil {
		r.exported[name] = given
	}
}

func (r *runner) certain(v *value.Value) *value.Value {
	if r.isConditional {
		return value.NewUnknown()
	}
	return v
}

func (r *runner) word(w *syntax.Word) *value.Value {
	if w == nil {
		return value.NewString("")
	}
	return r.parts(w.Parts)
}

func (r *runner) parts(all []syntax.WordPart) *value.Value {
	var parts []*value.Value
	for _, part := range all {
		found := value.NewUnknown()
		switch p := part.(type) {
		case *syntax.Lit:
			found = r.restore(strings.NewReplacer(`\"`, `"`, "\\\n", "").Replace(p.Value))
		case *syntax.SglQuoted:
			found = r.restore(p.Value)
		case *syntax.DblQuoted:
			found = r.parts(p.Parts)
		case *syntax.CmdSubst:
			found = withoutFinalNewline(r.inSubshell(p.Stmts, nil))
		case *syntax.ParamExp:
			isChanged := p.Exp != nil || p.Repl != nil || p.Slice != nil || p.Index != nil || p.Length || p.Excl
			if p.Param != nil && !isChanged {
				found = cmp.Or(r.own[p.Param.Value], r.exported[p.Param.Value], value.NewReference(shellVariable, p.Param.Value))
			}
		}
		parts = append(parts, found)
	}
	return joined(parts)
}

// shellVariable is the address of the hole for one that the pipeline does not set.
const shellVariable = "shell"

// joined ends a text that doubles again and again.
func joined(parts []*value.Value) *value.Value {
	size := 0
	for _, part := range parts {
		size += part.Size()
	}
	if size > mostParts {
		return value.NewUnknown()
	}
	return value.Concatenate(parts...)
}

func withoutFinalNewline(v *value.Value) *value.Value {
	text, restore := v.Shape().AsText()
	return restore(strings.TrimRight(text, "\n"))
}

// resolve is "" unless both the folder and the path are known.
func resolve(dir string, path *value.Value) string {
	if !path.IsScalar() || (dir == "" && !filepath.IsAbs(path.Text())) {
		return ""
	}
	return fspath.Resolve(dir, path.Text())
}

// write takes the NAME=VALUE lines of a text. Any other line of a file of variables may set anything.
func (r *runner) write(target, text *value.Value, at hcl.Range) {
	file := resolve(r.dir, target)
	if hole, isBare := target.Shape().Bare(); isBare && hole.Address == shellVariable {
		file = hole.Attribute
	}
	assigned, isUnderstood := Assignments(text)
	holdsVariables := file == "" || file == "GITHUB_ENV" || file == "GITHUB_OUTPUT" || strings.Contains(filepath.Base(file), "env")
	r.isOpaque = r.isOpaque || file == "" || (holdsVariables && !isUnderstood)
	if r.documents[file] = r.certain(text); r.files[file] == nil {
		r.files[file] = variables{}
	}
	for name, given := range assigned {
		r.files[file][name] = bound(name, r.certain(given), at)
	}
}

var assignmentLine = pattern.Lazy(`^(?:export\s+)?(\w+)\s*=\s*(?:"(.*)"|'(.*)'|(.*))$`)

// Assignments reads the lines of a .env file that may have holes. It also tells whether it understood them all.
func Assignments(content *value.Value) (assigned map[string]*value.Value, isUnderstood bool) {
	text, restore := content.Shape().AsText()
	assigned, isUnderstood = variables{}, true
	for line := range strings.Lines(text) {
		line = strings.TrimSpace(line)
		if match := assignmentLine().FindStringSubmatch(line); match != nil {
			assigned[match[1]] = restore(match[2] + match[3] + match[4]).Within(content)
		} else if line != "" && line[0] != '#' {
			isUnderstood = false
		}
	}
	return assigned, isUnderstood
}
