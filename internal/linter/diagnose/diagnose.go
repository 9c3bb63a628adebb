// Package diagnose explains what somebody has pasted, by the Terraform that it is about.
package diagnose

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/paste"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/signin"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/view"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis/phrase"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/check"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input/config"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/linter/ignores"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/linter/lint"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/linter/report"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/errortext"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/request"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/deploy"
)

// Question is a paste, and what its owner knows of it.
type Question struct {
	Paste string
	// Client and Against are addresses, or "".
	Client, Against string
	Now             time.Time
}

// Diagnosis judges one paste against some inputs.
type Diagnosis struct {
	*lint.Collector
	question Question
	// These are the parts of the paste. The text is judged if it has a message, or if there is no other part.
	request    *signin.Request
	tokens     []*paste.Token
	text       *paste.Text
	hasMessage bool
	// accepting lists the clients for which Cognito would accept the request.
	accepting []placed

	deployments []*input.Deployment
	// mayLackTerraform holds where no path was named, and the paste tells something alone.
	mayLackTerraform bool

	shown   map[sameFinding]bool
	verdict *report.Verdict
}

// New fails for a paste that cannot be read. The diagnosis then takes its inputs as an input.Consumer.
func New(question Question) (*Diagnosis, error) {
	pasted, err := paste.Read(question.Paste)
	if err != nil {
		return nil, err
	}
	configs, _ := config.NewFinder("", rules.Suite()) // it fails only for a file that is named
	question.Paste = ""
	d := &Diagnosis{
		Collector: lint.NewCollector(configs, analysis.Note, analysis.Error), question: question, text: pasted.Text,
		shown: map[sameFinding]bool{},
	}
	return d, d.chooseParts(pasted)
}

// chooseParts keeps those of a paste that can be judged.
func (d *Diagnosis) chooseParts(pasted *paste.Paste) error {
	matches, url := errortext.Matches(pasted.Text), pasted.Request
	isForeign := slices.ContainsFunc(matches, func(m errortext.Match) bool { return m.IsForeign })
	tellsMore := slices.ContainsFunc(matches, func(m errortext.Match) bool { return !m.IsAboutToken })
	d.tokens, d.hasMessage = pasted.Tokens, tellsMore || (len(matches) > 0 && len(pasted.Tokens) == 0)
	switch {
	case url != nil && url.Page != signin.Failure:
		d.request = url
	case url != nil && !isForeign && request.IsAboutRequest(url, len(matches) > 0):
		d.request, d.hasMessage = url, false
	case url != nil, tellsMore, len(pasted.Tokens) > 0:
	case pasted.Damage != nil && len(matches) == 0:
		return pasted.Damage
	case pasted.Damage != nil:
		d.Note(pasted.Damage.Error())
	case pasted.IsOtherURL && len(matches) == 0:
		return signin.ErrUnrecognized
	}
	return nil
}

// ClientID is the one that the paste has, or "".
func (d *Diagnosis) ClientID() string {
	switch {
	case d.request != nil:
		id, _ := d.request.Get(signin.ClientID)
		return id
	case len(d.tokens) > 0:
		return d.tokens[0].ClientID
	}
	return d.text.ClientID()
}

// Read takes any paths that lint does. With none it reads the working folder.
func (d *Diagnosis) Read(paths []string, options deploy.Options, stdin io.Reader) error {
	if len(paths) == 0 {
		paths, d.mayLackTerraform = []string{"."}, d.request == nil
	}
	reader := input.Reader{Consumer: d, Configs: d.Configs, Deploy: options, Stdin: stdin,
		IgnoreMarker: ignores.Marker}
	_, err := reader.Read(paths)
	return err
}

// Fail records an input that could not be read.
func (d *Diagnosis) Fail(err error) {
	if d.mayLackTerraform && errors.Is(err, input.ErrNoTerraform) {
		d.Note(err.Error())
	} else {
		d.Collector.Fail(err)
	}
}

// Take keeps a deployment.
func (d *Diagnosis) Take(from *input.Deployment) {
	d.CountEnvironment(from)
	d.deployments = append(d.deployments, from)
	d.AddGaps(from.Graph.Gaps, from)
}

// Conclude judges the parts in the order in which they happen, until one shows a cause. It fails for an address that the
// inputs lack.
func (d *Diagnosis) Conclude() error {
	d.keepNamedEnvironments()
	var parts []func() (*report.Verdict, error)
	if d.request != nil {
		parts = append(parts, d.judgeURL)
	}
	if d.hasMessage || (d.request == nil && len(d.tokens) == 0) {
		parts = append(parts, d.explainText)
	}
	if len(d.tokens) > 0 {
		parts = append(parts, d.judgeTokens)
	}
	for _, judge := range parts {
		next, err := judge()
		if err != nil {
			return err
		}
		if d.verdict = following(d.verdict, next); next.Outcome == report.Refused {
			break
		}
	}
	return nil
}

// following joins the verdicts on two parts. A paste is accepted only if all its parts are. It takes nil for the first.
func following(first, next *report.Verdict) *report.Verdict {
	if first == nil {
		return next
	}
	if next.Text = first.Text + " " + next.Text; next.Outcome == report.Accepted && first.Outcome != report.Accepted {
		next.Paste, next.Outcome = first.Paste, first.Outcome
	}
	return next
}

// Report has the verdict, once Conclude has given one.
func (d *Diagnosis) Report() *report.Report {
	result := d.Collector.Report()
	result.Verdict = d.verdict
	return result
}

// placed is a resource in one environment.
type placed struct {
	*graph.Resource
	from *input.Deployment
}

// all lists the resources of a kind in every input.
func (d *Diagnosis) all(kind *graph.Kind) (found []placed) {
	for _, from := range d.deployments {
		for _, r := range from.Graph.All(kind) {
			if r.Status != graph.Deleted {
				found = append(found, placed{r, from})
			}
		}
	}
	return found
}

func where(list []placed, holds func(*graph.Resource) bool) []placed {
	return slices.DeleteFunc(slices.Clone(list), func(p placed) bool { return !holds(p.Resource) })
}

func in(from *input.Deployment, list []placed) (resources []*graph.Resource) {
	for _, p := range list {
		if p.from == from {
			resources = append(resources, p.Resource)
		}
	}
	return resources
}

// inViewOf is in, with the resources of the roots that a deployment reads.
func inViewOf(from *input.Deployment, list []placed) (resources []*graph.Resource) {
	for _, p := range list {
		if p.from == from || slices.Contains(from.Graph.Read(), p.Graph()) {
			resources = append(resources, p.Resource)
		}
	}
	return resources
}

// clientsFor finds a paste's client by its ID, or else by --client. Failing both, it gives those that may have the ID.
func (d *Diagnosis) clientsFor(id, poolID string) (clients []placed, areChosen bool, err error) {
	all, address := d.all(kinds.Client), d.question.Client
	byID := where(all, func(client *graph.Resource) bool { return view.HasID(client, id) == view.Yes })
	byAddress := where(all, func(client *graph.Resource) bool { return view.NamesClient(address, client) })
	switch {
	case len(byID) > 0:
		return byID, true, nil
	case address != "" && len(byAddress) == 0:
		return nil, false, d.noMatch("--client", all)
	case address != "":
		return byAddress, true, nil
	}
	return where(all, func(client *graph.Resource) bool {
		return min(view.HasID(client, id), view.IsInPool(client, poolID)) != view.No
	}), false, nil
}

// targets lists what --against names, in each environment.
func (d *Diagnosis) targets() (found []placed, err error) {
	if d.question.Against == "" {
		return nil, nil
	}
	var consumers []placed
	for _, from := range d.deployments {
		for _, r := range view.Consumers(from.Graph) {
			consumers = append(consumers, placed{r, from})
		}
		for _, r := range from.Graph.Resources {
			if r.Status != graph.Deleted && (r.Address == d.question.Against || r.Block() == d.question.Against) {
				found = append(found, placed{r, from})
			}
		}
	}
	if len(found) == 0 {
		return nil, d.noMatch("--against", consumers)
	}
	return found, nil
}

// noMatch does not quote the flag's value, which may be a misplaced token.
func (d *Diagnosis) noMatch(flag string, offered []placed) error {
	if len(offered) == 0 {
		return fmt.Errorf("%s matches nothing: the input has no such resource", flag)
	}
	return fmt.Errorf("%s matches none of: %s", flag, strings.Join(d.labels(offered), ", "))
}

func (d *Diagnosis) label(p placed) string {
	if d.HasEnvironments() && p.from.Environment != "" {
		return p.Address + " in " + p.from.Environment
	}
	return p.Address
}

func (d *Diagnosis) labels(list []placed) (labels []string) {
	for _, p := range list {
		labels = append(labels, d.label(p))
	}
	return labels
}

// sameFinding is equal for the findings that several clients, or several endpoints of one authorizer, lead to.
type sameFinding struct {
	resource *graph.Resource
	path     string
	message  phrase.Text
}

// show applies no ignore: the question is what AWS does.
func (d *Diagnosis) show(findings []analysis.Finding, from *input.Deployment) {
	for _, f := range findings {
		key := sameFinding{f.Field.Resource, f.Field.Path, f.Message}
		if d.shown[key] {
			continue
		}
		d.shown[key] = true
		check.ConcealSecrets(&f)
		shown := check.Finding{Finding: f, Level: f.Severity}
		if locations := check.Locate(f.Field); len(locations) > 0 {
			shown.Location = locations[0]
		}
		d.Add(&shown, from)
	}
}

// outcomeOf makes an error a refusal, and a warning an unknown outcome. A note changes nothing.
func outcomeOf(findings []analysis.Finding) report.Outcome {
	switch {
	case slices.ContainsFunc(findings, func(f analysis.Finding) bool { return f.Severity == analysis.Error }):
		return report.Refused
	case slices.ContainsFunc(findings, func(f analysis.Finding) bool { return f.Severity == analysis.Warning }):
		return report.Undecided
	}
	return report.Accepted
}
