package app

import (
	"slices"

	"github.com/hashicorp/hcl/v2"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis/phrase"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input/app/listing"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input/app/uses"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/load"
)

// Unread lists its files of code, and its .env files, that could not be read.
func (a *Application) Unread() (problems []load.Problem) {
	for _, file := range a.Files {
		if file.Root == nil && (slices.Contains(a.withCue, file.Path) || slices.Contains(a.triggerFiles, file.Path)) {
			problems = append(problems, load.Problem{At: file.ProblemAt, Message: file.Problem})
		}
	}
	if len(a.Uses) > 0 {
		problems = append(problems, a.dotEnv().unread...)
	}
	return problems
}

// NotUnderstood says, once for each cause, how it uses Cognito in a way that is not read.
func (a *Application) NotUnderstood() (problems []load.Problem) {
	var languages []string
	for _, path := range a.inOtherLanguages {
		if language := listing.OtherLanguageOf(path); !slices.Contains(languages, language) {
			languages = append(languages, language)
			start := hcl.Pos{Line: listing.LineWithCognito(string(a.tree.project.Text(path))), Column: 1}
			problems = append(problems, load.Problemf(hcl.Range{Filename: path, Start: start, End: start},
				"This code uses Cognito in %s, which the linter does not read.", language))
		}
	}
	var imports []*syntax.Node
	var libraries []string
	var sign *syntax.Node
	for _, path := range a.withCue {
		file := a.tree.project.File(path)
		for _, n := range uses.UnreadLibraries(a.tree.project, file) {
			if !slices.Contains(libraries, uses.LibraryOf(n)) {
				imports, libraries = append(imports, n), append(libraries, uses.LibraryOf(n))
			}
		}
		if sign == nil && !a.UsesCognito() && a.triggerFiles == nil && !a.tree.isReadForOther(file, a) {
			sign = uses.SignOfUse(file)
		}
	}
	switch {
	case a.IsEmulated:
		problems = append(problems, load.Problemf(hcl.Range{Filename: a.withCue[0]},
			"This code points its library at another endpoint than Cognito's, so it is not checked."))
	case imports != nil:
		problems = append(problems, load.Problemf(imports[0].Range(),
			"This code uses Cognito through %s, whose calls the linter does not know.", phrase.Join(libraries, "and")))
	case sign != nil:
		problems = append(problems, load.Problemf(sign.Range(),
			"This code names an endpoint or a setting of Cognito, but makes no call that the linter knows."))
	}
	return problems
}

// UnfollowedClaims has one entry if the bounds ended the search for what claims decide.
func (a *Application) UnfollowedClaims() (problems []load.Problem) {
	if i := slices.IndexFunc(a.Uses, func(u *uses.Use) bool { return u.IsPassive }); i >= 0 && a.HasUnfollowedClaims {
		problems = append(problems, load.Problemf(a.Uses[i].At.Range(),
			"The claims that this code reads go into more code than the linter follows, so not all that they decide was checked."))
	}
	return problems
}

// isReadForOther reports a file that another application takes values from, such as a package of settings.
func (t *Tree) isReadForOther(file *syntax.File, own *Application) bool {
	return slices.ContainsFunc(t.Applications, func(a *Application) bool { return a != own && slices.Contains(a.Files, file) })
}

// Unread lists the pipelines and the compose files that could not be read, if there is code that they may be for.
func (t *Tree) Unread() []load.Problem {
	if !slices.ContainsFunc(t.Applications, (*Application).UsesCognito) {
		return nil
	}
	return t.hostingFiles().Unread
}
