package appcode

import (
	"slices"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/view"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis/phrase"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/cite"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/topic"
)

// OnVariables lists the rules on what a host hands to the code. They need no client.
var OnVariables = []*analysis.Rule{domain, variableMissing, variableName, wrongID}

var variablesGuide = cite.Page("the Lambda guide on environment variables",
	cite.AWSDocs+"lambda/latest/dg/configuration-envvars.html")

// valueNames gives what a message calls the value of each attribute that is read from a variable.
var valueNames = map[*graph.Attribute]string{
	kinds.UseClient: identifiers[0].name, kinds.UsePool: identifiers[1].name, kinds.UseIdentityPool: identifiers[2].name,
	kinds.UseIssuer: "the issuer", kinds.UseDomain: "the sign-in domain", kinds.UseBaseURL: "the sign-in domain",
}

var variableName = &analysis.Rule{
	ID:       "app-variable-name",
	Severity: analysis.Warning,
	Scope:    scope,
	Topic:    topic.AppWiring,
	Evidence: analysis.Documented,
	Sources:  cite.All(variablesGuide),
	Title:    "The code gets a value under another name than it reads",
	Why: "A function, a task, a build or a service has only the variables that it is given. The rule needs a variable " +
		"there that holds such a value, and that the code never mentions.",
	Fix: "Use one name in both places.",
	Check: onUse(func(p *pass) {
		for _, read := range p.Unreceived {
			if read.SetInstead != "" {
				p.reportf(p.get(read.Attribute), p.hostVariable(read.SetInstead), read.Name,
					"The code reads %s, but %s sets %s and no %[1]s, so it does not get %[4]s. %s", read.Name, p.HostName, read.SetInstead,
					valueNames[read.Attribute], p.Advice())
			}
		}
	}),
}

// hostVariable is where the host sets one, or else where it sets all.
func (p *pass) hostVariable(name string) graph.Field {
	if set := p.Host.Key(name); p.Host.Value.IsMapping() && !set.Value.IsNull() {
		return set
	}
	return p.Host
}

var variableMissing = &analysis.Rule{
	ID:       "app-variable-missing",
	Severity: analysis.Warning,
	Scope:    scope,
	Topic:    topic.AppWiring,
	Evidence: analysis.Documented,
	Sources: cite.All(variablesGuide, cite.Page("Vite's guide to variables", "https://vite.dev/guide/env-and-mode"),
		cite.Page("Next.js's guide to variables", "https://nextjs.org/docs/app/guides/environment-variables")),
	Title: "An ID or a domain never reaches the code",
	Why: "The code reads it from a variable that its host does not set, that a pipeline takes from a missing output, or that " +
		"the bundler keeps out of the browser. The rule is silent if a script or a file of settings names the variable, or " +
		"if the code has a real default.",
	Fix: "Set the variable where the code is built or run.",
	Check: onUse(func(p *pass) {
		var missing []view.Variable
		for _, read := range p.Unreceived {
			switch at := p.get(read.Attribute); {
			case read.WhyHidden != "":
				hidden := namesOf(p.Unreceived, func(other view.Variable) bool { return other.WhyHidden == read.WhyHidden })
				p.reportf(at, graph.Field{}, hidden[0], "The browser's code never gets %s: %s.", phrase.Join(hidden, "or"), read.WhyHidden)
			case read.LackedOutput != "":
				p.reportf(at, p.hostVariable(read.Name), read.Name,
					"The code reads %s, which %s takes from the output %s. The root has no such output, so it does not get %s. "+
						"Use the output's name.", read.Name, p.HostName, read.LackedOutput, valueNames[read.Attribute])
			case read.IsMissing:
				missing = append(missing, read)
			}
		}
		if names := namesOf(missing, func(view.Variable) bool { return true }); names != nil {
			p.reportf(p.get(missing[0].Attribute), p.Host, p.HostName+" "+names[0],
				"The code reads %s, which %s does not set, so it does not get %s. %s", phrase.Join(names, "and"), p.HostName,
				valueNames[missing[0].Attribute], p.Advice())
		}
	}),
}

func namesOf(variables []view.Variable, matches func(view.Variable) bool) (names []string) {
	for _, variable := range variables {
		if matches(variable) && !slices.Contains(names, variable.Name) {
			names = append(names, variable.Name)
		}
	}
	return names
}
