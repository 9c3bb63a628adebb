package listing

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/project"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
)

// cue says why a file is worth parsing.
type cue uint8

const (
	noCue cue = iota
	supports
	usesCognito
)

// A file that uses Cognito has one of the cues, or imports a library that has one of the parts in its name.
var (
	cues = []string{"ognito", "OGNITO", "UserPoolId", "AuthFlow", "ChallengeName", "client_id=", "oauth2/", "logout_uri"}
	// tokenLibraries read the tokens of any provider.
	tokenLibraries = []string{"jwt", "jose", "jsonwebtoken", "jwt-decode"}
	libraryParts   = []string{"aws-amplify", "oidc-c", "aws-jwt-verify", "react-native-app-auth"}
)

// settingsLoaders gives, by the module that has it, a call that loads a framework's settings.
var settingsLoaders = map[string]string{"@nestjs/config": "ConfigModule.for", "flask": ".from_object("}

func scan(path, text string) (cue, []string) {
	language := syntax.LanguageOf(path)
	if language == syntax.Other {
		if LineWithCognito(text) > 0 {
			return usesCognito, nil
		}
		return noCue, nil
	}
	imports := project.ScanImports(text, language)
	loadsSettings := func(module string) bool {
		return settingsLoaders[module] != "" && strings.Contains(text, settingsLoaders[module])
	}
	switch {
	case slices.ContainsFunc(cues, func(cue string) bool { return holds(text, cue) }),
		slices.ContainsFunc(imports, isSignInLibrary), readsClaims(text), decodesBearer(text, imports):
		return usesCognito, imports
	case holds(text, "Authorization"), slices.ContainsFunc(imports, loadsSettings), slices.ContainsFunc(imports, isTokenLibrary):
		return supports, imports
	}
	return noCue, imports
}

// readsClaims reports code that may take them from an authorizer, or that names a custom attribute.
func readsClaims(text string) bool {
	return (holds(text, "equestContext") && strings.Contains(text, "laims")) || strings.Contains(text, `"custom:`) ||
		strings.Contains(text, "'custom:")
}

// decodesBearer reports code that may take a request's token apart, whoever has issued that.
func decodesBearer(text string, imports []string) bool {
	decodes := (slices.ContainsFunc(imports, isTokenLibrary) && strings.Contains(text, "ecode")) ||
		strings.Contains(text, `split(".")`) || strings.Contains(text, `split('.')`)
	return decodes && strings.Contains(text, "uthorization")
}

func isTokenLibrary(module string) bool {
	return slices.Contains(tokenLibraries, module) || strings.HasPrefix(module, "github.com/golang-jwt/")
}

func isSignInLibrary(module string) bool {
	return slices.ContainsFunc(libraryParts, func(part string) bool { return strings.Contains(module, part) })
}

// holds looks for a cue from its first character that is rare in code, since the search stops at each such character.
func holds(text, cue string) bool {
	rare := strings.IndexFunc(cue, func(r rune) bool { return r < 'a' })
	if rare < 0 {
		rare = strings.IndexByte(cue, 'g')
	}
	for from := 0; ; from++ {
		distance := strings.Index(text[from:], cue[rare:])
		if distance < 0 {
			return false
		}
		if from += distance; strings.HasSuffix(text[:from], cue[:rare]) {
			return true
		}
	}
}

var otherLanguages = map[string]string{
	".java": "Java", ".cs": "C#", ".kt": "Kotlin", ".swift": "Swift", ".dart": "Dart", ".rs": "Rust", ".rb": "Ruby",
	".php": "PHP", ".ex": "Elixir", ".scala": "Scala",
}

// OtherLanguageOf names a language that is not read, or is "".
func OtherLanguageOf(path string) string { return otherLanguages[filepath.Ext(path)] }

// LineWithCognito is the first that names it outside a comment, in a language that is not read. It is 0 if there is
// none, or if the code only declares infrastructure.
func LineWithCognito(text string) int {
	if !holds(text, "ognito") && !holds(text, "OGNITO") {
		return 0
	}
	if strings.Contains(text, "awscdk") || strings.Contains(text, "Amazon.CDK") {
		return 0
	}
	number := 0
	for line := range strings.Lines(text) {
		number++
		code, _, _ := strings.Cut(strings.TrimSpace(line), " //")
		isComment := slices.ContainsFunc(
			[]string{"//", "/*", "*", "# "},
			func(mark string) bool { return strings.HasPrefix(code, mark) },
		)
		if !isComment && kinds.HasCue(code) {
			return number
		}
	}
	return 0
}
