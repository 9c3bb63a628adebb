// Package errortext matches a pasted error message to its causes, and tells which of them hold.
package errortext

import (
	"slices"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/paste"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
)

// Message is a row of the table: an error message, and where its causes are looked for.
type Message struct {
	// Fragments are the parts of its wordings that stay the same. Any one is enough.
	Fragments []string
	// Beside is a text that the paste must have too, or "".
	Beside string
	// Leads are the findings of lint that explain it.
	Leads []Lead
	// Settings explain it although they are no mistake in themselves.
	Settings []Setting
	// OtherCauses says what to look at where none of those holds. It names no argument, since those are ruled out by then.
	OtherCauses string
	// IsGeneral holds for a message that counts only if no other one matches.
	IsGeneral bool
	// Quotes holds for a message around another program's. The OtherCauses of that one are then no advice for this user.
	Quotes bool
	// IsForeign holds for the message of an identity provider. None of Cognito's counts beside it.
	IsForeign bool
	// IsAmbiguous holds for a message of which a lead is only one of the likely causes.
	IsAmbiguous bool
	// IsAboutToken holds where the token tells more than the message does.
	IsAboutToken bool
}

// Lead is a rule whose findings explain a message.
type Lead struct {
	// Rule is its ID, or "" for any rule on what AWS refuses.
	Rule string
	// fits narrows the findings by what else the text says. It may be nil.
	fits func(*paste.Text, *analysis.Finding) bool
}

func leads(ids ...string) (all []Lead) {
	for _, id := range ids {
		all = append(all, Lead{Rule: id})
	}
	return all
}

// Setting is an argument that can explain a message.
type Setting struct {
	Attribute *graph.Attribute
	// check gets the argument of each resource that the message may be about.
	check func(*pass, graph.Field)
	// isAvoidedBy reports a call in the application's code that does what the setting asks. It may be nil.
	isAvoidedBy func(p *pass, use *graph.Resource) bool
}

// Section is the messages of one subject.
type Section struct {
	Title    string
	Messages []Message
}

// Sections is the whole table.
func Sections() []Section {
	return []Section{
		{"Signing in through the API", signInMessages()}, {"Sign-up, attributes and codes", signUpMessages()},
		{"Triggers", triggerMessages()}, {"Sign-in pages and federation", oauthMessages()},
		{"Identity providers' own errors", providerMessages()}, {"Identity pools and APIs", serviceMessages()},
		{"Libraries that verify tokens", verifierMessages()}, {"Preflights and load balancers", gatewayMessages()},
		{"A failed apply", applyMessages()},
	}
}

// Match is a message that a text holds.
type Match struct {
	Message
	// Fragment is the one that was found, and AsPasted the same in the paste's own spelling. Both can be shown.
	Fragment, AsPasted string
}

// Matches lists the messages that a text holds.
func Matches(text *paste.Text) (matches []Match) {
	for _, section := range Sections() {
		for _, message := range section.Messages {
			if i := slices.IndexFunc(message.Fragments, text.Has); i >= 0 && text.Has(message.Beside) {
				matches = append(matches, Match{message, message.Fragments[i], text.Spelling(message.Fragments[i])})
			}
		}
	}
	if slices.ContainsFunc(matches, func(m Match) bool { return m.IsForeign }) {
		matches = slices.DeleteFunc(matches, func(m Match) bool { return !m.IsForeign })
	}
	found := slices.Clone(matches)
	// "Invalid scope requested", from an apply, is not the invalid_scope of a sign-in.
	matches = slices.DeleteFunc(matches, func(m Match) bool {
		return slices.ContainsFunc(found, func(other Match) bool { return paste.IsPartOf(m.Fragment, other.Fragment) })
	})
	if outer := slices.IndexFunc(matches, func(m Match) bool { return m.Quotes }); outer >= 0 {
		for i := range matches {
			matches[i].OtherCauses = matches[outer].OtherCauses
		}
	}
	if slices.ContainsFunc(matches, func(m Match) bool { return !m.IsGeneral }) {
		return slices.DeleteFunc(matches, func(m Match) bool { return m.IsGeneral })
	}
	return matches
}
