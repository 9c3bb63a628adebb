package lint

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/fspath"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input/app"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input/app/uses"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input/config"
)

// lostValues sums up the values of one application that are unknown for one cause.
type lostValues struct {
	application *app.Application
	cause       string
	at          hcl.Range
	// names say what the values are, subjects what made them unknown, and rules who needed them.
	names, subjects, rules []string
}

// codeGaps lists them in the order in which they were found.
type codeGaps []*lostValues

// valueNames gives what a report calls the facts that rules may need.
var valueNames = map[string]string{
	"client_id": "client's ID", "user_pool_id": "pool's ID", "identity_pool_id": "identity pool's ID",
	"response_type": "response type", "redirects": "redirect URL", "logouts": "sign-out URL", "writes": "attributes' names",
	"scopes": "list of scopes", "parameters": "list of parameters",
}

// add takes what the rules lacked in one case of a use.
func (g *codeGaps) add(tied app.TiedUse, c app.Case, needs []analysis.Need) {
	for _, need := range needs {
		attribute := need.Field.Attribute
		if need.Field.Resource != c.Use || attribute == nil || tied.Use.IsSpeculative {
			continue
		}
		loss, isLost := app.LossIn(need.Field.Value)
		shape := need.Field.Value.Shape()
		if isStillUnknown := shape.Known() == "" && !shape.IsNamed(); !isLost && isStillUnknown {
			// A variable is set, but to something that is not certain.
			loss, isLost = app.LossIn(c.Facts[attribute.Top()])
		}
		// An ID from outside the code is taken to be what the code calls it.
		isTrusted := attribute.Target != nil && (loss.IsOutside() || loss.Subject == uses.Configuration)
		if isLost && !isTrusted {
			g.note(tied, loss, nameOf(attribute), need.Rule)
		}
	}
}

// The causes for a use that is a mistake in some of its cases, and not in others.
const (
	severalClients = "it may be that of several clients, and the code fits only some. Name the client in an application block"
	severalWays    = "a condition picks one of several, and only some fit the client"
)

// addUndecided takes a finding that another case of its use does not have.
func (g *codeGaps) addUndecided(tied app.TiedUse, f analysis.Finding, byWay bool) {
	switch {
	case tied.Use.IsSpeculative:
	case !byWay:
		g.note(tied, app.Loss{Cause: severalClients}, valueNames[kinds.UseClient.Path], f.Rule)
	case f.Field.Attribute != nil && f.Field.Attribute.Top() != kinds.UseParameters:
		// What is sent only where the client wants it, such as a secret's hash, is no gap.
		g.note(tied, app.Loss{Cause: severalWays}, nameOf(f.Field.Attribute), f.Rule)
	}
}

func nameOf(attribute *graph.Attribute) string {
	return cmp.Or(valueNames[attribute.Top().Path], attribute.Top().Path)
}

func (g *codeGaps) note(tied app.TiedUse, loss app.Loss, name string, rule *analysis.Rule) {
	isSame := func(lost *lostValues) bool { return lost.application == tied.Application && lost.cause == loss.Cause }
	i := slices.IndexFunc(*g, isSame)
	if i < 0 {
		at := tied.Use.At.Head()
		if loss.At != nil && loss.At.End > 0 {
			at = loss.At
		}
		i, *g = len(*g), append(*g, &lostValues{application: tied.Application, cause: loss.Cause, at: at.Range()})
	}
	const mostSubjects = 20
	lost := (*g)[i]
	if len(lost.subjects) < mostSubjects {
		lost.subjects = withNew(lost.subjects, loss.Subject)
	}
	lost.names, lost.rules = withNew(lost.names, name), withNew(lost.rules, rule.ID)
}

func (l *lostValues) reason() string {
	cause := strings.Replace(l.cause, " (%s)", "", 1)
	if l.subjects != nil || cause == l.cause {
		cause = strings.Replace(l.cause, "%s", cmp.Or(enumerate(l.subjects, "or"), "other code"), 1)
	}
	verb := " is"
	if len(l.names) > 1 || strings.HasSuffix(l.names[0], "names") {
		verb = " are"
	}
	rules, names := enumerate(l.rules, "and"), enumerate(l.names, "and")
	return "Not checked by " + rules + ": the " + names + verb + " unknown, as " + cause + "."
}

func (r *Collector) addUnreadCode(tree *app.Tree, untied []*app.Application, lost codeGaps, d *input.Deployment) {
	for _, a := range tree.Applications {
		for _, problem := range a.Unread() {
			r.Skip(graph.Gap{Address: r.paths.Of(a.Dir), At: problem.At, Reason: "The file was not read: " + problem.Message +
				". If it is not the application's own, list it under exclude in " + config.FileName + "."})
		}
		for _, problem := range slices.Concat(a.NotUnderstood(), a.UnfollowedClaims()) {
			r.Skip(graph.Gap{Address: r.paths.Of(a.Dir), At: problem.At, Reason: problem.Message})
		}
	}
	for _, problem := range tree.Unread() {
		r.Skip(graph.Gap{At: problem.At, Reason: "The file was not read, so the variables that it sets are unknown: " +
			problem.Message + "."})
	}
	for _, values := range lost {
		r.Skip(graph.Gap{Address: r.paths.Of(values.application.Dir), At: values.at, Reason: values.reason()})
	}
	client := "ADDRESS"
	if clients := d.Graph.InView(kinds.Client); len(clients) > 0 {
		client = clients[0].Block()
	}
	for _, a := range untied {
		r.Skip(graph.Gap{Address: r.paths.Of(a.Dir), At: a.FirstUse(),
			Reason: fmt.Sprintf("This code uses Cognito, but no client here "+
				"can be its own. If one is, add a block to %s: application %q with path = %q and client = %q.", config.FileName,
				filepath.Base(a.Dir), r.paths.Of(a.Dir), client)})
	}
}

// addUnlocated lists the functions of a root whose code was not found, as one entry.
func (r *Collector) addUnlocated(functions []*graph.Resource, d *input.Deployment) {
	key := [3]string{d.Root, d.File, kinds.Function.Name}
	if len(functions) == 0 || r.otherEnds[key] {
		return
	}
	r.otherEnds[key] = true
	var others []string
	for _, function := range functions[1:] {
		others = append(others, function.Address)
	}
	reason := "This function deals with Cognito, and its code was not found in JavaScript, TypeScript, Python or Go."
	if others != nil {
		reason += " Nor was that of " + enumerate(others, "or") + "."
	}
	r.AddGaps([]graph.Gap{{Field: new(functions[0].Whole()), Reason: reason}}, d)
}

// addIdleBlocks lists each application block that checks nothing.
func (r *Run) addIdleBlocks(code map[*input.Deployment]*Code) {
	for _, c := range r.Configs.Loaded {
		for _, declared := range c.Applications {
			isItsOwn := func(use *graph.Resource) bool {
				return fspath.IsWithin(declared.Path, use.Declaration().Headers[0].Filename)
			}
			hasUse, isIncluded := false, false
			for d, own := range code {
				hasUse, isIncluded = hasUse || slices.ContainsFunc(own.Uses, isItsOwn), isIncluded || declared.Include(d.Names())
			}
			gap := graph.Gap{Address: declared.Client, At: declared.At}
			switch {
			case len(code) == 0 || hasUse:
				continue
			case !declared.IsMatched:
				gap.Reason = "matches no client of this input. Correct its client, or lint the root that has it."
			case !isIncluded:
				gap.Reason = "checks nothing, as this input has none of its environments."
			default:
				gap.Reason = "checks nothing, as no use of Cognito was found below its path."
			}
			gap.Reason = fmt.Sprintf("application %q %s", declared.Name, gap.Reason)
			r.Skip(gap)
		}
	}
}
