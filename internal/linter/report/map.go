package report

import (
	"bufio"
	"io"
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/redact"
)

// Map is the pools of an input, with what belongs to each. Its tags, and those below, are those of the JSON.
type Map struct {
	Pools []*Node `json:"pools"`
	// Elsewhere counts the findings that lie on nothing in the map.
	Elsewhere int `json:"findings_elsewhere"`
	Unchecked int `json:"unchecked"`

	HasEnvironments bool `json:"-"`
	Color           bool `json:"-"`
	Width           int  `json:"-"`
}

// Node is a pool, a part of one, or something that uses the node above it.
type Node struct {
	Kind    string `json:"kind"`
	Address string `json:"address"`
	// Detail is a domain's name, a trigger's event or the like, or "".
	Detail string `json:"detail"`
	// IsCandidate holds for an application on a pool that may use any of several of its clients.
	IsCandidate bool `json:"uncertain"`
	// Environments is set for a pool.
	Environments []string `json:"environments,omitempty"`
	// Marks are the findings on the node, or on its link to the one above.
	Marks    []Mark  `json:"findings"`
	Children []*Node `json:"children"`
}

// Mark is a finding in a map.
type Mark struct {
	Rule     string `json:"rule"`
	Severity string `json:"severity"`
	File     string `json:"file"`
	Line     int    `json:"line"`
}

// ClientKind is the Kind of the nodes that there may be too many of.
const ClientKind = "client"

var mapWriters = map[string]func(*bufio.Writer, *Map) error{
	"text": writeTree, "mermaid": writeMermaid,
	"json": func(w *bufio.Writer, m *Map) error { return indented(w).Encode(m) },
}

// MapFormats lists the names that WriteMap takes.
func MapFormats() []string { return []string{"text", "mermaid", "json"} }

// WriteMap makes the map's text inert, and writes it.
func WriteMap(w io.Writer, format string, m *Map) error {
	m.Pools = prepare(m.Pools)
	buffered := bufio.NewWriter(w)
	if err := mapWriters[format](buffered, m); err != nil {
		return err
	}
	return buffered.Flush()
}

func prepare(nodes []*Node) []*Node {
	clean := func(text *string) { *text = Inert(redact.Passwords(*text)) }
	for _, n := range nodes {
		clean(&n.Address)
		clean(&n.Detail)
		for i := range n.Environments {
			clean(&n.Environments[i])
		}
		for i := range n.Marks {
			clean(&n.Marks[i].File)
		}
		n.Marks, n.Children = notNil(n.Marks), prepare(n.Children)
	}
	return notNil(nodes)
}

func (n *Node) hasMarks() bool {
	return len(n.Marks) > 0 || slices.ContainsFunc(n.Children, (*Node).hasMarks)
}

// worst is the highest severity among the node's own marks, or 0.
func (n *Node) worst() (worst analysis.Severity) {
	for _, mark := range n.Marks {
		severity, _ := analysis.ParseSeverity(mark.Severity)
		worst = max(worst, severity)
	}
	return worst
}

func (n *Node) label() string {
	label := strings.TrimSpace(n.Kind + " " + n.Address)
	if n.Detail != "" {
		label += " (" + n.Detail + ")"
	}
	return label
}

func (m *Map) remarks() string {
	var remarks []string
	if len(m.Pools) == 0 {
		remarks = append(remarks, "The input has no pool and no client.")
	}
	if m.Elsewhere > 0 {
		remarks = append(remarks, "Not in the map: "+count(m.Elsewhere, "findings")+".")
	}
	if m.Unchecked > 0 {
		remarks = append(remarks, count(m.Unchecked, "things")+" went unchecked.")
	}
	if m.Elsewhere+m.Unchecked > 0 || slices.ContainsFunc(m.Pools, (*Node).hasMarks) {
		remarks = append(remarks, "For the details, run lint in place of map.")
	}
	return strings.Join(remarks, " ")
}
