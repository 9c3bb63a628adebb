package report

import (
	"bufio"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis"
)

func writeTree(w *bufio.Writer, m *Map) error {
	p := page{w, m.Width, m.Color}
	for i, pool := range m.Pools {
		if i > 0 {
			p.blank()
		}
		p.line("", bold, pool.label())
		if m.HasEnvironments && len(pool.Environments) > 0 {
			p.line(stem("", pool), faint, "in "+strings.Join(pool.Environments, "; "))
		}
		p.branches("", pool)
	}
	if remarks := m.remarks(); remarks != "" {
		if len(m.Pools) > 0 {
			p.blank()
		}
		p.line("", plain, remarks)
	}
	return nil
}

// stem starts the lines between a node and its children.
func stem(indent string, n *Node) string {
	if len(n.Children) == 0 {
		return indent + "  "
	}
	return indent + "│ "
}

func (p page) branches(indent string, n *Node) {
	for _, mark := range n.Marks {
		severity, _ := analysis.ParseSeverity(mark.Severity)
		place := Place{File: mark.File, Line: mark.Line}
		p.line(stem(indent, n), severityStyles[severity],
			strings.TrimSpace("✗ "+mark.Severity+" ["+mark.Rule+"] "+place.String()))
	}
	children := n.folded()
	for i, child := range children {
		first, rest := "├── ", "│   "
		if i == len(children)-1 {
			first, rest = "└── ", "    "
		}
		label := child.label()
		if child.IsCandidate {
			label += ", through one of several clients"
		}
		p.hanging(indent+first, indent+rest, plain, label)
		p.branches(indent+rest, child)
	}
}
