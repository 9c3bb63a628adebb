package source

import (
	"bytes"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input"
)

const ignoreMarker = "cognito-lint:ignore"

var ignoreComment = regexp.MustCompile(`^(?:#|//|/\*)\s*` + ignoreMarker + `(?:[ \t]+([^\s,*]+(?:[ \t]*,[ \t]*[^\s,*]+)*)|\b)`)

// Ignore is one rule of one ignore comment.
type Ignore struct {
	// Rule is "" for a comment that names none.
	Rule string
	At   hcl.Range

	firstLine, lastLine int
	// needed holds once it silenced a finding, or might in a plan.
	needed bool
	// unreached holds for one on a client or a call of which no instance was checked.
	unreached bool
}

// IsIdle reports an ignore that certainly silences nothing.
func (i *Ignore) IsIdle() bool { return !i.needed && !i.unreached }

func findIgnores(f *file) (ignores []*Ignore) {
	if !bytes.Contains(f.text, []byte(ignoreMarker)) {
		return nil
	}
	tokens, _ := hclsyntax.LexConfig(f.text, f.path, hcl.InitialPos)
	isCode := func(token hclsyntax.Token) bool {
		return token.Type != hclsyntax.TokenComment && token.Type != hclsyntax.TokenNewline
	}
	for i, token := range tokens {
		match := ignoreComment.FindSubmatch(token.Bytes)
		if token.Type != hclsyntax.TokenComment || match == nil {
			continue
		}
		// A comment after code is about its own line, and any other about the next code.
		line := token.Range.Start.Line
		if i == 0 || !isCode(tokens[i-1]) || tokens[i-1].Range.End.Line != line {
			line = tokens[i+slices.IndexFunc(tokens[i:], isCode)].Range.Start.Line
		}
		onClient := slices.ContainsFunc(f.body.Blocks, func(block *hclsyntax.Block) bool {
			isClient := block.Type == "resource" && len(block.Labels) > 0 && input.IsClient(block.Labels[0])
			return (isClient || block.Type == "module") && block.Range().Start.Line <= line && line <= block.Range().End.Line
		})
		for rule := range strings.SplitSeq(string(match[1]), ",") {
			ignores = append(ignores, &Ignore{
				Rule: strings.TrimSpace(rule), At: token.Range, firstLine: line, lastLine: endOfItemAt(f.body, line), unreached: onClient,
			})
		}
	}
	return ignores
}

// endOfItemAt is the last line of the block, argument or element that begins on a line.
func endOfItemAt(body *hclsyntax.Body, line int) int {
	end := line
	_ = hclsyntax.VisitAll(body, func(node hclsyntax.Node) hcl.Diagnostics {
		switch node.(type) {
		case *hclsyntax.Block, *hclsyntax.Attribute, hclsyntax.Expression:
			if node.Range().Start.Line == line {
				end = max(end, node.Range().End.Line)
			}
		}
		return nil
	})
	return end
}

// overlapping yields the ignores that cover any line of the ranges.
func (t *Tree) overlapping(ranges []hcl.Range, lastLine func(hcl.Range) int) func(func(*Ignore) bool) {
	return func(yield func(*Ignore) bool) {
		for _, at := range ranges {
			f := t.files[at.Filename]
			for i := 0; f != nil && i < len(f.ignores); i++ {
				if ignore := f.ignores[i]; ignore.firstLine <= lastLine(at) && at.Start.Line <= ignore.lastLine && !yield(ignore) {
					return
				}
			}
		}
	}
}

// Silences reports an ignore comment for the rule at the location, on its block, or on a call that leads there.
func (s *Site) Silences(rule string, location Location) (silenced bool) {
	for ignore := range s.node.root.tree.overlapping(location.passes, func(at hcl.Range) int { return at.Start.Line }) {
		if ignore.Rule == rule {
			ignore.needed, silenced = true, true
		}
	}
	return silenced
}

// Checked records that an instance was checked, and which rules could not be settled for it.
func (s *Site) Checked(unsettled func(rule string) bool) {
	blocks := []hcl.Range{s.block.Range()}
	for n := s.node; n.parent != nil; n = n.parent {
		blocks = append(blocks, n.call.Range())
	}
	for ignore := range s.node.root.tree.overlapping(blocks, func(at hcl.Range) int { return at.End.Line }) {
		ignore.unreached, ignore.needed = false, ignore.needed || unsettled(ignore.Rule)
	}
}

// Ignores lists the ignore comments in the files that were read, other than downloaded ones.
func (t *Tree) Ignores() (all []*Ignore) {
	for _, path := range sortedNames(t.files) {
		if !strings.Contains(filepath.ToSlash(path), "/.terraform/") {
			all = append(all, t.files[path].ignores...)
		}
	}
	return all
}
