package app

import (
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2"
	"github.com/joho/godotenv"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/fspath"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/pattern"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/textfile"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/load"
)

// dotEnv is what an application's .env files give it when it is deployed.
type dotEnv struct {
	// variables are all marked sensitive, so that no report shows one.
	variables map[string]*value.Value
	unread    []load.Problem
}

// assignment is one variable of a .env file. Its text is "" if that is blank or cannot be told.
type assignment struct{ text, path string }

func (a *Application) readDotEnv() (env dotEnv) {
	assigned := map[string]assignment{}
	for _, dir := range slices.Backward(a.upwards()) {
		for _, name := range dotEnvNames(dir) {
			path := filepath.Join(dir, name)
			if a.tree.listing.IsLeftOut(path, false) || !fspath.IsRegularFile(path) {
				continue
			}
			text, err := textfile.ReadText(path, syntax.MaxFileSize)
			if err != nil {
				// It may replace any value so far.
				clear(assigned)
				env.unread = append(env.unread, load.Problemf(hcl.Range{Filename: path}, "%v", err))
				continue
			}
			for key, text := range parseDotEnv(string(text)) {
				if !slices.Contains(deployedDotEnvs, name) && text != assigned[key].text {
					// This file may be the one that is deployed, or not.
					text = ""
				}
				assigned[key] = assignment{text, path}
			}
		}
	}
	env.variables = map[string]*value.Value{}
	for key, from := range assigned {
		env.variables[key] = deployedValue(key, assigned).Marked(value.Sensitive).
			Through(value.Stop{At: &hcl.Range{Filename: from.path}, Holder: key + " in " + filepath.Base(from.path)})
	}
	return env
}

var (
	// deployedDotEnvs are the files that a build for production reads. A later one wins.
	deployedDotEnvs = []string{".env", ".env.production", ".env.production.local"}
	// neverDeployed are the words in the names of the files for development, for tests and for people to copy.
	neverDeployed = strings.Fields("development dev test testing e2e example examples sample template dist")
)

// dotEnvNames lists a folder's files in the order in which they replace each other. Those of other modes, such as
// .env.staging, come after .env.
func dotEnvNames(dir string) []string {
	others := slices.DeleteFunc(fspath.FileNames(dir), func(name string) bool {
		mode, isOne := strings.CutPrefix(name, ".env.")
		isUnused := func(word string) bool { return slices.Contains(neverDeployed, word) }
		return !isOne || slices.Contains(deployedDotEnvs, name) || slices.ContainsFunc(strings.Split(mode, "."), isUnused)
	})
	return slices.Concat(deployedDotEnvs[:1], others, deployedDotEnvs[1:])
}

const quotedValue = `("(?:\\.|[^"\\])*"|'[^']*'|` + "`[^`]*`)"

var (
	// assignmentPattern finds a name and the rest of its line, or a quoted value that may span lines.
	assignmentPattern = pattern.Lazy(`(?m)^[\t\pZ]*(?:export[ \t]+)?([\w.-]+)[ \t]*(?:=|: )[ \t]*(?:` + quotedValue +
		`[ \t]*(?:#.*)?$|([^#\n].*)?)`)
	// referencePattern finds $NAME, ${NAME} with or without a default, $(command) and `command`.
	referencePattern = pattern.Lazy(`\\?\$(?:\{(\w+)(?::?-[^}]*)?\}|(\w+)|[{(].*)|` + "`.*")
)

// parseDotEnv passes over a line that is no assignment, as the loaders of Node.js and Python do. godotenv would refuse
// the whole file, so it gets one value at a time.
func parseDotEnv(text string) map[string]string {
	variables := map[string]string{}
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text)
	for _, match := range assignmentPattern().FindAllStringSubmatch(text, -1) {
		// Left alone, godotenv would put "" in place of each reference.
		parsed, _ := godotenv.Unmarshal("VALUE=" + strings.ReplaceAll(match[2]+match[3], "$", `\$`)) // else it is blank
		variables[match[1]] = parsed["VALUE"]
	}
	return variables
}

// deployedValue takes an address on the developer's own machine for one that the deployment replaces.
func deployedValue(name string, assigned map[string]assignment) *value.Value {
	const mostReferences = 50
	allowance := mostReferences
	expanded := expand(name, assigned, &allowance)
	if known := expanded.Shape().Known(); strings.Contains(known, "localhost") || strings.Contains(known, "127.0.0.1") {
		return value.NewUnknown()
	}
	return expanded
}

// expand fills in the references to other variables. One that no file sets comes from the host, and is unknown.
// The allowance ends a cycle.
func expand(name string, assigned map[string]assignment, allowance *int) *value.Value {
	text := assigned[name].text
	if *allowance--; text == "" || *allowance < 0 {
		return value.NewUnknown()
	}
	var parts []*value.Value
	for *allowance >= 0 {
		match := referencePattern().FindStringSubmatch(text)
		if match == nil {
			return value.Concatenate(append(parts, value.NewString(text))...)
		}
		before, after, _ := strings.Cut(text, match[0])
		other := match[1] + match[2]
		if strings.HasPrefix(match[0], `\`) {
			// It is escaped, or stands in single quotes. Some loaders expand that, and some do not.
			other = ""
		}
		parts, text = append(parts, value.NewString(before), expand(other, assigned, allowance)), after
	}
	return value.NewUnknown()
}

// besideHosts makes each variable unknown that one of some hosts sets too, since a host's value comes first.
func (env dotEnv) besideHosts(hosts []*host) map[string]*value.Value {
	variables := maps.Clone(env.variables)
	for name := range variables {
		if slices.ContainsFunc(hosts, func(h *host) bool { return h.lookup(name) != nil }) {
			variables[name] = value.NewUnknown()
		}
	}
	return variables
}
