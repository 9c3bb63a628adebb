// Package ruleexamples loads the examples in internal/rules/testdata, which every way into the rules is tested with.
//
// RULE.tf is a module. A line that ends in "# want ID" must raise that rule, at its own severity or as "ID:warning" says,
// and no other line may raise anything. RULE.before.tf, if there is one, is applied first. What stands above
// "# More cases." is shown in the rule reference.
package ruleexamples

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/testkit/standin"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/testkit/tfrun"
)

// Example is the module of one rule.
type Example struct {
	Rule         *rules.Rule
	Text, Before string
}

// Want is an expected finding.
type Want struct {
	// Resource is the name of the resource block above the line, or of a deleted one that a comment stands for.
	Resource string
	Line     int
	Rule     string
	Severity rules.Severity
}

// Load fails if a rule has no examples.
func Load() (all []Example, err error) {
	dir := os.DirFS(filepath.Join(tfrun.ModuleRoot(), "internal", "rules", "testdata"))
	for _, rule := range rules.All() {
		text, err := fs.ReadFile(dir, rule.ID+".tf")
		if err != nil {
			return nil, fmt.Errorf("rule %s needs examples in internal/rules/testdata: %w", rule.ID, err)
		}
		before, err := fs.ReadFile(dir, rule.ID+".before.tf")
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return nil, err
		}
		all = append(all, Example{rule, string(text), string(before)})
	}
	return all, nil
}

var (
	resourceLine = regexp.MustCompile(`^(?:resource "\w+" "|# \w+_client\.)(\w+)`)
	wantComment  = regexp.MustCompile(`(?m) *# want (.+)$`)
)

// Wants lists the expected findings.
func (e Example) Wants() (wants []Want) {
	resource := ""
	for i, line := range strings.Split(e.Text, "\n") {
		if match := resourceLine.FindStringSubmatch(line); match != nil {
			resource = match[1]
		}
		match := wantComment.FindStringSubmatch(line)
		if match == nil {
			continue
		}
		for word := range strings.FieldsSeq(match[1]) {
			id, name, _ := strings.Cut(word, ":")
			severity, given := rules.ParseSeverity(name)
			if rule, err := rules.Find(id); err == nil && !given {
				severity = rule.Severity
			}
			wants = append(wants, Want{resource, i + 1, id, severity})
		}
	}
	return wants
}

// Counts reports a finding that the example speaks for. Most clients draw some note, so only its own counts.
func (e Example) Counts(rule *rules.Rule) bool { return rule.Severity > rules.Note || rule == e.Rule }

// Shown is the part for the rule reference.
func (e Example) Shown() Example {
	shown := func(text string) string {
		text, _, _ = strings.Cut(text, "# More cases.")
		return strings.TrimSpace(wantComment.ReplaceAllString(text, ""))
	}
	return Example{e.Rule, shown(e.Text), shown(e.Before)}
}

// Write makes each example a module, named after its rule, of one root.
func Write(ctx context.Context, w *tfrun.Workspace, examples []Example, textOf func(Example) string) error {
	root, err := tfrun.RequiredProviders, error(nil)
	for _, example := range examples {
		id := example.Rule.ID
		root += fmt.Sprintf("module %q {\n  source = \"./%s\"\n}\n", id, id)
		err = errors.Join(err, w.Write(id+"/main.tf", textOf(example)+"\n"), w.Write(id+"/providers.tf", tfrun.RequiredProviders))
	}
	if err = errors.Join(err, w.Write("main.tf", root)); err == nil {
		_, err = w.Run(ctx, "get")
	}
	return err
}

// Plan has real Terraform apply what comes before and plan the examples, in dir. It returns the path of the plan's JSON.
func Plan(ctx context.Context, dir string, examples []Example) (string, error) {
	w := &tfrun.Workspace{Dir: dir}
	err := errors.Join(w.Serve(ctx, standin.Providers()), Write(ctx, w, examples, func(e Example) string { return e.Before }))
	if err == nil {
		_, err = w.Run(ctx, "apply -auto-approve")
	}
	if err = errors.Join(err, Write(ctx, w, examples, func(e Example) string { return e.Text })); err != nil {
		return "", err
	}
	plan, err := w.PlanJSON(ctx, "")
	return filepath.Join(dir, "plan.json"), errors.Join(err, w.Write("plan.json", plan))
}
