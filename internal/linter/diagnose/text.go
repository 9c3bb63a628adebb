package diagnose

import (
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/view"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis/phrase"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/check"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/linter/lint"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/linter/report"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/errortext"
)

const unknownMessage = "That is no sign-in URL, token or error message that diagnose knows, so nothing explains it. " +
	"Give the whole message as AWS sent it, the token that was refused, or the URL of the request to /oauth2/authorize. " +
	"`lint` shows all the mistakes that the configuration has."

// explainText shows the causes that hold. Only if there is none does it show what may be one.
func (d *Diagnosis) explainText() (*report.Verdict, error) {
	verdict := &report.Verdict{Paste: "error", Outcome: report.Undecided, Text: unknownMessage}
	texts, err := d.subjectsOfText()
	matches := errortext.Matches(d.text)
	if err != nil || len(matches) == 0 {
		return verdict, err
	}
	code := d.codeFor(matches)
	causes, doubts := map[*input.Deployment][]analysis.Finding{}, map[*input.Deployment][]analysis.Finding{}
	for _, from := range d.deployments {
		causes[from], doubts[from] = explain(matches, texts[from], from.Graph, code[from])
		if len(causes[from]) > 0 {
			verdict.Outcome = report.Refused
		}
	}
	shown := causes
	if verdict.Outcome != report.Refused {
		shown = doubts
	}
	var all []analysis.Finding
	for _, from := range d.deployments {
		d.show(shown[from], from)
		all = append(all, shown[from]...)
	}
	verdict.Text = d.sayOfText(matches, verdict.Outcome, all, texts)
	return verdict, nil
}

// subjectsOfText narrows each deployment by the IDs in the text, and by the flags.
func (d *Diagnosis) subjectsOfText() (map[*input.Deployment]*view.ErrorText, error) {
	clients, areChosen, err := d.clientsFor(d.text.ClientID(), d.text.PoolID())
	if err != nil {
		return nil, err
	}
	if d.accepting != nil {
		clients, areChosen = d.accepting, true
	}
	pools := d.poolsFor(d.text.PoolID())
	if areChosen {
		pools = where(pools, func(pool *graph.Resource) bool {
			return slices.ContainsFunc(clients, func(client placed) bool {
				own := view.SettingsOf(client.Resource)
				return own == pool || (own == nil && client.Graph() == pool.Graph())
			})
		})
	}
	targets, err := d.targets()
	texts := map[*input.Deployment]*view.ErrorText{}
	for _, from := range d.deployments {
		texts[from] = &view.ErrorText{
			Text: d.text, Clients: in(from, clients), Pools: in(from, pools), Targets: in(from, targets),
			HasGoodRequest: d.accepting != nil,
		}
	}
	for _, client := range clients {
		d.CountClient(client.Resource, client.from)
	}
	return texts, err
}

// codeFor reads the applications only if their code could explain a message.
func (d *Diagnosis) codeFor(matches []errortext.Match) map[*input.Deployment]*lint.Code {
	if !slices.ContainsFunc(matches, errortext.Match.NeedsCode) {
		return nil
	}
	return d.ReadCode(slices.DeleteFunc(slices.Clone(d.deployments), func(from *input.Deployment) bool {
		return !d.MayHaveCode(from)
	}))
}

// explain takes nil for the code.
func explain(
	matches []errortext.Match, text *view.ErrorText, g *graph.Graph, code *lint.Code,
) (causes, doubts []analysis.Finding) {
	var linted []analysis.Finding
	if code != nil {
		linted, text.Uses = slices.Clone(code.Findings), code.Uses
	}
	for _, f := range check.Run(rules.Suite(), g, check.Options{}).Findings {
		linted = append(linted, f.Finding)
	}
	for _, f := range linted {
		switch i := slices.IndexFunc(matches, func(m errortext.Match) bool { return m.Explains(text, &f) }); {
		case i < 0:
		case matches[i].IsAmbiguous:
			doubts = append(doubts, f)
		default:
			causes = append(causes, f)
		}
	}
	// A mistake is a likelier cause than a setting that may be just as it was meant.
	if causes != nil {
		return causes, doubts
	}
	for _, f := range rules.Suite().Check(view.NewPasted(g, text)).Findings {
		if f.Severity == analysis.Error {
			causes = append(causes, f)
		} else {
			doubts = append(doubts, f)
		}
	}
	return causes, doubts
}

func (d *Diagnosis) sayOfText(
	matches []errortext.Match, outcome report.Outcome, shown []analysis.Finding,
	texts map[*input.Deployment]*view.ErrorText,
) string {
	var fragments, otherCauses []string
	for _, match := range matches {
		fragments, otherCauses = append(fragments, match.AsPasted), append(otherCauses, match.OtherCauses)
	}
	message, clients := phrase.List(fragments, "and"), 0
	for _, text := range texts {
		clients = max(clients, len(text.Clients))
	}
	if d.accepting != nil && slices.ContainsFunc(otherCauses, errortext.AsksForURL) {
		otherCauses = []string{"The message may be about another request, or what is deployed may differ from the input."}
	}
	isOnClient := func(f analysis.Finding) bool { return f.Field.Resource.Kind == kinds.Client }
	switch {
	case outcome == report.Refused && clients > 1 && slices.ContainsFunc(shown, isOnClient):
		return "That explains " + message + ", if the request went through a client above. Say which it was with --client."
	case outcome == report.Refused:
		return "That explains " + message + "."
	case clients == 0 && d.text.ClientID() != "" && len(d.all(kinds.Client)) > 0:
		return "The input does not explain " + message + ": it has no client with the ID that the message names. " +
			"Give the application the ID of the client that it should use."
	case len(shown) > 0:
		return "The input does not explain " + message + " for certain. " + strings.Join(slices.Compact(otherCauses), " ")
	}
	return "The input does not explain " + message + ". " + strings.Join(slices.Compact(otherCauses), " ")
}
