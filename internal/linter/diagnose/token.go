package diagnose

import (
	"fmt"
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/paste"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/view"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis/phrase"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/linter/report"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/token"
)

// issued is a token with the clients that can have issued it.
type issued struct {
	*paste.Token
	clients []placed
	// isTimely holds unless it has expired or is not valid yet.
	isTimely bool
}

// tokenVerdict is what one consumer makes of one token.
type tokenVerdict struct {
	report.Consumer
	findings []analysis.Finding
}

// judgeTokens finds a cause where a consumer takes none of the tokens.
func (d *Diagnosis) judgeTokens() (*report.Verdict, error) {
	verdict := &report.Verdict{Paste: "token", Outcome: report.Undecided}
	var tokens []issued
	hasOwnFault := false
	for _, pasted := range d.tokens {
		if pasted.Sort == paste.Refresh {
			continue
		}
		clients, err := d.issuersOf(pasted)
		if err != nil {
			return nil, err
		}
		t := issued{Token: pasted, clients: clients}
		if pasted.IsUnsigned && pasted.PoolID != "" {
			verdict.Outcome, verdict.Tokens, verdict.Text = report.Refused, []report.Token{d.describe(t)}, aboutUnsignedTokens
			return verdict, nil
		}
		hasOwnFault = d.judgeAlone(&t) || hasOwnFault
		tokens, verdict.Tokens = append(tokens, t), append(verdict.Tokens, d.describe(t))
	}
	if len(tokens) == 0 {
		verdict.Tokens, verdict.Text = []report.Token{{Sort: paste.Refresh}}, aboutRefreshTokens
		return verdict, nil
	}
	consumers, err := d.consumersFor(tokens[0])
	if err != nil {
		return nil, err
	}
	byOutcome := map[report.Outcome][]placed{}
	for _, consumer := range consumers {
		outcome := d.judgeAt(consumer, tokens, verdict)
		byOutcome[outcome] = append(byOutcome[outcome], consumer)
	}
	switch {
	case hasOwnFault || len(byOutcome[report.Refused]) > 0:
		verdict.Outcome = report.Refused
	case len(consumers) > 0 && len(byOutcome[report.Undecided]) == 0:
		verdict.Outcome = report.Accepted
	}
	verdict.AcceptedBy, verdict.Text = d.labels(byOutcome[report.Accepted]), d.sayOfTokens(tokens, byOutcome)
	return verdict, nil
}

func (d *Diagnosis) describe(t issued) report.Token {
	return report.Token{
		Sort: t.Sort, Issuer: t.Issuer, PoolID: t.PoolID, ClientID: t.ClientID, Clients: d.labels(t.clients),
		Audience: t.Audience, Scopes: t.Scopes, Groups: t.Groups, Expiry: t.Expiry,
		IsExpired: !t.Expiry.IsZero() && !t.Expiry.After(d.question.Now),
	}
}

// judgeAlone runs the checks that need no consumer, and reports whether one failed.
func (d *Diagnosis) judgeAlone(t *issued) bool {
	from := &input.Deployment{Graph: graph.New(nil, graph.Sight{})}
	alone := &view.Token{Token: t.Token, Now: d.question.Now}
	if len(t.clients) == 1 {
		from, alone.Client = t.clients[0].from, t.clients[0].Resource
	} else if len(d.deployments) == 1 && d.deployments[0].Graph.Sight.IsLive {
		from = d.deployments[0]
	}
	findings := rules.Suite().Check(view.NewPasted(from.Graph, alone)).Findings
	d.show(findings, from)
	t.isTimely = !slices.ContainsFunc(findings, func(f analysis.Finding) bool { return f.Rule == token.Expired })
	for _, client := range t.clients {
		d.CountClient(client.Resource, client.from)
	}
	return len(findings) > 0
}

// judgeAt adds a consumer's lines to the verdict, and gives its best outcome among the tokens.
func (d *Diagnosis) judgeAt(consumer placed, tokens []issued, verdict *report.Verdict) report.Outcome {
	var hearings []tokenVerdict
	for _, t := range tokens {
		hearings = append(hearings, d.judgeForEachIssuer(consumer, t))
	}
	ranks := []report.Outcome{report.Refused, report.Undecided, report.Accepted}
	best := slices.MaxFunc(hearings, func(a, b tokenVerdict) int {
		return slices.Index(ranks, a.Outcome) - slices.Index(ranks, b.Outcome)
	})
	for i, h := range hearings {
		if h.Outcome == report.Refused && best.Outcome != report.Refused {
			h.findings[0].Doubt("That is no fault if the paste's other token was sent.")
			h.findings = h.findings[:1]
		}
		d.show(h.findings, consumer.from)
		if !tokens[i].isTimely && h.Outcome != report.Refused {
			h.Outcome, h.Rule, h.Reason = report.Refused, token.Expired.ID, "only for its time, since no other check fails"
		}
		verdict.Consumers = append(verdict.Consumers, h.Consumer)
	}
	if !slices.ContainsFunc(tokens, func(t issued) bool { return t.isTimely }) {
		return report.Refused
	}
	return best.Outcome
}

// judgeForEachIssuer judges a token once for each client that can have issued it. Only an outcome that all
// share is certain.
func (d *Diagnosis) judgeForEachIssuer(consumer placed, t issued) tokenVerdict {
	clients := inViewOf(consumer.from, t.clients)
	isOnlyClient := len(clients) == 1
	if len(clients) == 0 {
		clients = []*graph.Resource{nil}
	}
	h := tokenVerdict{Consumer: report.Consumer{Address: d.label(consumer), Sort: t.Sort}}
	var refusals, doubts []analysis.Finding
	var refused []string
	for _, client := range clients {
		findings := token.Check(rules.Suite(), consumer.Graph(), &view.Token{
			Token: t.Token, Client: client, IsOnlyClient: isOnlyClient, Consumer: consumer.Resource, Now: d.question.Now,
		})
		if outcomeOf(findings) != report.Refused {
			doubts = append(doubts, findings...)
		} else if refusals = append(refusals, findings...); client != nil {
			refused = append(refused, client.Address)
		}
	}
	switch {
	case len(refusals) == len(clients):
		h.Outcome, h.findings = report.Refused, refusals
		h.Rule, h.Reason = refusals[0].Rule.ID, lowerFirst(refusals[0].Rule.Title)
	case len(refusals) > 0:
		refusals[0].Doubt("That holds if the token is from " + refused[0] + ". Say which client it is with --client.")
		h.Outcome, h.findings = report.Undecided, slices.Concat(doubts, refusals[:1])
		h.Rule, h.Reason = refusals[0].Rule.ID, "not if it is from "+phrase.Some(refused)
	default:
		h.Outcome, h.findings = outcomeOf(doubts), doubts
		if len(doubts) > 0 {
			h.Reason = "see above"
		}
	}
	return h
}

func lowerFirst(title string) string { return strings.ToLower(title[:1]) + title[1:] }

const aboutRefreshTokens = "A refresh token is opaque: it is encrypted, and only Cognito can read it. No API or " +
	"identity pool takes it, so send the ID token or the access token. If a refresh fails, diagnose its error message."

const aboutUnsignedTokens = "No user pool has signed this token, so every service refuses it: its header's alg is " +
	"none or needs a shared key, and a pool signs with RS256. Send a token as Cognito has issued it."

func (d *Diagnosis) sayOfTokens(tokens []issued, byOutcome map[report.Outcome][]placed) string {
	who := func(outcome report.Outcome) string {
		// Each has its own line above.
		labels, few := d.labels(byOutcome[outcome]), 3
		if len(labels) > few {
			return fmt.Sprintf("%s and %d more", labels[0], len(labels)-1)
		}
		return phrase.Some(labels)
	}
	it := "this token"
	if len(tokens) > 1 {
		it = "these tokens"
	}
	var sentences []string
	switch {
	case len(byOutcome) == 0 && d.unreadModule() != "":
		sentences = append(sentences, "Cannot tell what checks tokens: "+d.unreadModule()+" was not read. Run `terraform init` first.")
	case len(byOutcome) == 0:
		sentences = append(sentences, "The input has nothing that checks tokens, such as an authorizer or an identity pool.")
	case len(byOutcome[report.Refused]) > 0:
		sentences = append(sentences, who(report.Refused)+" would refuse "+it+".")
		if len(byOutcome) > 1 {
			sentences = append(sentences, "If it was sent to another, name that with --against.")
		}
	case len(byOutcome[report.Undecided]) > 0:
		sentences = append(sentences, "Cannot tell whether "+who(report.Undecided)+" would accept "+it+".")
	case len(tokens) > 1:
		sentences = append(sentences, who(report.Accepted)+" would accept one of "+it+".")
	default:
		sentences = append(sentences, who(report.Accepted)+" would accept "+it+".")
	}
	if slices.ContainsFunc(tokens, func(t issued) bool { return t.IsCut }) {
		sentences = append(sentences, "The signature is cut short: if it was sent like that, every service refuses it.")
	}
	sentences = append(sentences, "The signature is not checked, nor whether the user has signed out.",
		d.sayOfIDs(tokens[0]))
	if len(tokens) < len(d.tokens) {
		sentences = append(sentences, "The paste's refresh token is opaque.")
	}
	return strings.Join(slices.DeleteFunc(sentences, func(s string) bool { return s == "" }), " ")
}

// unreadModule is the address of one that may hold an authorizer, or "".
func (d *Diagnosis) unreadModule() string {
	for _, from := range d.deployments {
		if from.Graph.UnreadModule != nil && from.Graph.UnreadModule() != "" {
			return from.Graph.UnreadModule()
		}
	}
	return ""
}
