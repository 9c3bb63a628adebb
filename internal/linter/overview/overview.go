// Package overview draws up the map of an input: each pool, its parts, and what uses them.
package overview

import (
	"encoding/json"
	"slices"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/check"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/fspath"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/linter/report"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/appcode"
)

// Builder is a lint.Observer.
type Builder struct {
	// least is the severity below which a finding is not marked.
	least     analysis.Severity
	outlines  []*outline
	drawing   *drawing
	paths     fspath.DisplayPaths
	elsewhere map[report.Mark]bool
}

// NewBuilder has an empty map.
func NewBuilder(least analysis.Severity) *Builder {
	return &Builder{
		least: least, paths: fspath.DisplayPaths{}, elsewhere: map[report.Mark]bool{},
		drawing: &drawing{map[*graph.Graph]*outline{}, map[subject][]place{}, map[application]*report.Node{}, map[application]place{}},
	}
}

// TakeTerraform adds the pools of a deployment.
func (b *Builder) TakeTerraform(d *input.Deployment, findings []check.Finding) {
	o := b.drawing.outlineOf(d.Graph)
	b.outlines, o.environment = append(b.outlines, o), d.Environment
	b.mark(o, d, findings)
}

// TakeCode adds its applications.
func (b *Builder) TakeCode(d *input.Deployment, uses []*graph.Resource, findings []check.Finding) {
	o := b.drawing.outlineOf(d.Graph)
	for _, use := range uses {
		o.addUse(use)
	}
	b.mark(o, d, findings)
}

func (b *Builder) mark(o *outline, d *input.Deployment, findings []check.Finding) {
	for i := range findings {
		f := &findings[i]
		if f.Level < b.least || f.IsUndecided {
			continue
		}
		mark := report.Mark{Rule: f.Rule.ID, Severity: f.Level.String(), File: d.File, Line: f.Location.At.Start.Line}
		if mark.Line > 0 {
			mark.File = b.paths.Of(f.Location.At.Filename)
		}
		nodes := o.nodesFor(&f.Finding)
		if f.Rule == appcode.ClaimWritable {
			nodes = o.claimNodes(&f.Finding)
		}
		if len(nodes) == 0 {
			b.elsewhere[mark] = true
		}
		for _, n := range nodes {
			if !slices.Contains(n.Marks, mark) {
				n.Marks = append(n.Marks, mark)
			}
		}
	}
}

// Map shows once each pool that is the same in several environments.
func (b *Builder) Map(linted *report.Report) *report.Map {
	m := &report.Map{Elsewhere: len(b.elsewhere), Unchecked: len(linted.Unchecked),
		HasEnvironments: linted.HasEnvironments}
	shown := map[string]*report.Node{}
	for _, o := range b.outlines {
		for _, pool := range o.pools {
			key, _ := json.Marshal(pool) // it holds only text and numbers
			if shown[string(key)] == nil {
				shown[string(key)] = pool
				m.Pools = append(m.Pools, pool)
			}
			if first := shown[string(key)]; o.environment != "" {
				first.Environments = append(first.Environments, o.environment)
			}
		}
	}
	return m
}
