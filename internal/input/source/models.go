package source

import (
	"cmp"
	"embed"
	"strconv"
	"strings"

	"github.com/hashicorp/go-version"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/pattern"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/eval"
)

//go:embed models/*.hcl
var modelFiles embed.FS

// model is our own account of some versions of a well-known module. models/README.md says how one is written.
type model struct {
	// source is as the registry has it, and repository where its code is kept.
	source, repository string
	// first is the oldest version, and end the first that is too new.
	first, end, file string
}

var models = []model{
	{"terraform-aws-modules/lambda/aws", "terraform-aws-modules/terraform-aws-lambda", "2", "9", "lambda.hcl"},
	{"terraform-aws-modules/apigateway-v2/aws", "terraform-aws-modules/terraform-aws-apigateway-v2", "2.2", "7", "http_api.hcl"},
	{"terraform-aws-modules/alb/aws", "terraform-aws-modules/terraform-aws-alb", "9", "11", "load_balancer.hcl"},
	{"terraform-aws-modules/alb/aws", "terraform-aws-modules/terraform-aws-alb", "6", "9", "load_balancer_before_9.hcl"},
	{"lgallard/cognito-user-pool/aws", "lgallard/terraform-aws-cognito-user-pool", "0.14", "6", "pool.hcl"},
}

var inRepository = pattern.Lazy(`github\.com[/:]([\w-]+/[\w-]+?)(?:\.git)?(?:\?ref=v?(.*))?$`)

// modelOf is that of the newest release which a call allows. It is nil if there is none.
func (r Reader) modelOf(source, constraint string) *eval.Model {
	match := inRepository().FindStringSubmatch(source)
	if match != nil {
		constraint = match[2]
	}
	for _, m := range models {
		isIt := source == m.source || strings.HasSuffix(source, "/"+m.source) || (match != nil && match[1] == m.repository)
		if !isIt {
			continue
		}
		if release := m.newestAllowed(cmp.Or(constraint, ">= 0")); release != nil {
			text, _ := modelFiles.ReadFile("models/" + m.file) // a test reads each
			return &eval.Model{Module: r.Tree.Model(m.file, text), Facts: map[string]*value.Value{
				"major":    value.NewInt(release.Segments()[0]),
				"has_keys": value.NewBool(release.GreaterThanOrEqual(version.Must(version.NewVersion("1.9")))),
			}}
		}
	}
	return nil
}

// newestAllowed tries the versions that a constraint names, and the last of each minor and major version.
func (m model) newestAllowed(text string) (newest *version.Version) {
	constraint, err := version.NewConstraint(text)
	if err != nil {
		return nil
	}
	first, end := version.Must(version.NewVersion(m.first)), version.Must(version.NewVersion(m.end))
	var tried []string
	for _, named := range versionNumber().FindAllString(text, -1) {
		tried = append(tried, named, named+".999")
	}
	for major := range end.Segments()[0] {
		tried = append(tried, strconv.Itoa(major)+".999")
	}
	for _, text := range tried {
		candidate, err := version.NewVersion(text)
		isInRange := err == nil && !candidate.LessThan(first) && candidate.LessThan(end)
		if isInRange && constraint.Check(candidate) && (newest == nil || newest.LessThan(candidate)) {
			newest = candidate
		}
	}
	return newest
}

// withoutCognito finds the sources of the collections of modules of which none declares a resource of Cognito.
var withoutCognito = pattern.Lazy(`(^|/)(terraform-aws-modules|cloudposse|hashicorp)/`)

// holdsNoCognito reports a module that is known to have no pool, and no part of one.
func holdsNoCognito(source string) bool {
	return withoutCognito().MatchString(source) && !namesCognito(source)
}
