package uses

import (
	"cmp"
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/project"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/pattern"
)

// generalLibraries sign in or check tokens for any provider. They have no rows.
var generalLibraries = strings.Fields(`express-jwt express-oauth2-jwt-bearer passport-jwt passport-oauth2
	passport-openidconnect openid-client oauth4webapi better-auth arctic expo-auth-session angular-oauth2-oidc
	react-oauth2-code-pkce @axa-fr/react-oidc @aws-amplify/ui-vue @aws-amplify/ui-angular @aws-amplify/ui-svelte
	authlib joserfc jwcrypto oauthlib requests_oauthlib mozilla_django_oidc allauth social_core fastapi_cloudauth warrant
	golang.org/x/oauth2 github.com/coreos/go-oidc github.com/lestrrat-go/jwx`)

// UnreadLibraries lists the imports of a file through which it may use Cognito, and whose calls are not understood.
func UnreadLibraries(p *project.Project, file *syntax.File) (libraries []*syntax.Node) {
	isNamed := map[string]bool{}
	file.Root.Walk(func(n *syntax.Node) bool {
		if n.Kind != syntax.Import || isNamed[LibraryOf(n)] {
			return true
		}
		name := LibraryOf(n)
		isNamed[name] = true
		isOfAWS := strings.HasPrefix(name, "@aws-sdk/") || strings.HasPrefix(name, "github.com/aws/") ||
			strings.Contains(name, "cdk") ||
			strings.HasPrefix(name, "mypy_boto3") ||
			strings.HasPrefix(name, "types_")
		isParticular := kinds.HasCue(name) && !isOfAWS && !watch().Library(name) && !strings.ContainsAny(name[:1], ".~$") &&
			!strings.HasPrefix(name, "@/")
		isGeneral := slices.Contains(generalLibraries, name) && (strings.HasPrefix(name, "@aws-amplify/") || MentionsCognito(file))
		if (isParticular || isGeneral) && p.Resolve(file.Path, n.Text()) == "" {
			libraries = append(libraries, n)
		}
		return true
	})
	return libraries
}

// LibraryOf is the name under which the module of an import is installed.
func LibraryOf(n *syntax.Node) string {
	switch n.File.Language {
	case syntax.Python:
		return cmp.Or(strings.Split(n.Text(), ".")[0], ".")
	case syntax.Go:
		const partsOfRepository = 3
		parts := strings.Split(n.Text(), "/")
		return strings.Join(parts[:min(len(parts), partsOfRepository)], "/")
	default:
		return project.PackageOf(n.Text())
	}
}

var reachesCognito = pattern.Lazy(
	`cognito-idp\.|\.amazoncognito\.com|(?i)^\w*cognito_(user_?pool|(app_)?client|domain|issuer|jwks)\w*$`,
)

// SignOfUse is where a file names an endpoint or a setting of Cognito, or nil.
func SignOfUse(file *syntax.File) (sign *syntax.Node) {
	file.Has(func(n *syntax.Node) bool {
		if n.Kind == syntax.String && kinds.HasCue(n.Text()) && reachesCognito().MatchString(n.Text()) {
			sign = n
		}
		return sign != nil
	})
	return sign
}
