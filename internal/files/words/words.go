// Package words compares names by their words, so that "auth-api", "AuthAPI" and "auth_api" are alike.
package words

import (
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/pattern"
)

var word = pattern.Lazy(`[A-Z]+[a-z]*\d*|[a-z]+\d*|\d+`)

// Of lists the words of some texts in lower case, each once.
func Of(texts ...string) (all []string) {
	for _, found := range word().FindAllString(strings.Join(texts, " "), -1) {
		if found = strings.ToLower(found); !slices.Contains(all, found) {
			all = append(all, found)
		}
	}
	return all
}

// Common lists the words that two lists share.
func Common(some, others []string) []string {
	return slices.DeleteFunc(slices.Clone(some), func(word string) bool { return !slices.Contains(others, word) })
}

// Without lists the words that the second list lacks.
func Without(some, others []string) []string {
	return slices.DeleteFunc(slices.Clone(some), func(word string) bool { return slices.Contains(others, word) })
}

// AreIn reports a list that is not empty, and whose words are all in the other.
func AreIn(some, others []string) bool { return len(some) > 0 && len(Without(some, others)) == 0 }

// stages gives the usual name of a stage for each way to write it.
var stages = map[string]string{
	"dev": "dev", "develop": "dev", "development": "dev", "test": "test", "testing": "test", "tst": "test", "qa": "qa",
	"uat": "uat", "stage": "staging", "staging": "staging", "stg": "staging", "preprod": "preprod", "nonprod": "nonprod",
	"prod": "prod", "production": "prod", "prd": "prod", "sandbox": "sandbox", "sbx": "sandbox", "demo": "demo",
}

// Stages lists the stages that some words name, such as "prod" for "production".
func Stages(all []string) (named []string) {
	for _, word := range all {
		if stage := stages[word]; stage != "" && !slices.Contains(named, stage) {
			named = append(named, stage)
		}
	}
	return named
}

// NameOtherStages reports two lists that each name a stage, and none in common.
func NameOtherStages(some, others []string) bool {
	own, other := Stages(some), Stages(others)
	return len(own) > 0 && len(other) > 0 && len(Common(own, other)) == 0
}
