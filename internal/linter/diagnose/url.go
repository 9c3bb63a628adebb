package diagnose

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/signin"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/linter/report"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/request"
)

const aboutMetadata = "Cannot tell whether Cognito would accept this URL. Its client_id names a client ID metadata document, " +
	"and the redirect URLs are in that document, not in Terraform."

// judgeURL takes a URL for accepted if any client that it may be for would accept it.
func (d *Diagnosis) judgeURL() (*report.Verdict, error) {
	if d.request.NamesMetadata() {
		return &report.Verdict{Paste: "url", Outcome: report.Undecided, Text: aboutMetadata}, nil
	}
	all := d.all(kinds.Client)
	if len(all) == 0 {
		return nil, errors.New("the input has no client to judge the URL against. " +
			"Name a folder, a plan or a state that has one")
	}
	clients, _, err := d.clientsFor(d.ClientID(), "")
	if err != nil {
		return nil, err
	}
	if len(clients) == 0 {
		clients = all
	}
	byOutcome, findings := map[report.Outcome][]placed{}, map[placed][]analysis.Finding{}
	for _, client := range clients {
		findings[client] = request.Check(rules.Suite(), client.Resource, d.request)
		outcome := outcomeOf(findings[client])
		byOutcome[outcome] = append(byOutcome[outcome], client)
		d.CountClient(client.Resource, client.from)
	}
	verdict := &report.Verdict{Paste: "url", Outcome: report.Refused, AcceptedBy: d.labels(byOutcome[report.Accepted])}
	for _, outcome := range []report.Outcome{report.Undecided, report.Accepted} {
		if len(byOutcome[outcome]) > 0 {
			verdict.Outcome = outcome
		}
	}
	for _, client := range byOutcome[verdict.Outcome] {
		d.show(findings[client], client.from)
	}
	d.accepting = byOutcome[report.Accepted]
	verdict.Text = d.sayOfURL(verdict.Outcome, byOutcome, len(clients))
	return verdict, nil
}

func lacksID(client placed) bool { return !client.Get(kinds.ClientID).Value.IsScalar() }

func (d *Diagnosis) sayOfURL(outcome report.Outcome, byOutcome map[report.Outcome][]placed, count int) string {
	who := strings.Join(d.labels(byOutcome[outcome]), ", ")
	var text string
	switch {
	case outcome == report.Accepted:
		text = "Cognito would accept this URL for " + who + "."
	case outcome == report.Undecided:
		text = "Cannot tell whether Cognito would accept this URL for " + who + ", for the reasons above."
	case d.request.Page == signin.Failure:
		text = "Cognito refused the request that led to this URL."
	case count > 1:
		text = fmt.Sprintf("Cognito would refuse this URL for each of the %d clients.", count)
	default:
		text = "Cognito would refuse this URL for " + who + "."
	}
	if d.ClientID() != "" && slices.ContainsFunc(byOutcome[report.Accepted], lacksID) {
		text += " The input does not have the client's ID, so client_id was taken to be right."
	}
	if others := count - len(byOutcome[outcome]); others > 0 {
		text += fmt.Sprintf(" To see why it may not for the other %d, choose one with --client, --var-file or --workspace.",
			others)
	}
	return text
}
