package listing

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/project"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/fspath"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/pattern"
)

// A library's code and a build's output are never searched. A test, an example, an archive or an operator's script is
// set aside, and counts only if the application imports it, or a function runs it.

func words(text string) func(string) bool {
	return func(word string) bool { return word != "" && strings.Contains(" "+text+" ", " "+word+" ") }
}

var (
	isLibraryFolder = words("node_modules bower_components site-packages __pycache__ boto3 botocore aws-sdk " +
		"amazon-cognito-identity-js")
	isTestFolder = words("test tests __tests__ testing testdata e2e spec specs cypress playwright fixtures mock mocks " +
		"__mocks__ stories androidtest integration_test")
	isArchiveFolder = words("archive archived backup backups deprecated legacy old example examples samples")
	// These say what a folder holds only outside an application's source, where the names are its own to choose.
	isVendorFolder = words("vendor vendors third_party pods")
	isOutputFolder = words("dist build out coverage target obj cdk.out storybook-static")
	isToolFolder   = words("script scripts tools bin seed seeds migrations docs")
	// In these, each folder is a part of a URL.
	isRouteFolder  = words("app pages routes")
	isSourceFolder = words("src components")
)

// surroundings is what is known of a folder from those above it, and from the names in it.
type surroundings struct {
	isAside, isInSource, isInRoutes bool
	// hasManifest holds for the top folder of a package of JavaScript.
	hasManifest bool
	// installed lists the packages of Python that were installed into it.
	installed []string
}

func (s surroundings) with(children []os.DirEntry) surroundings {
	s.hasManifest, s.installed = false, nil
	for _, child := range children {
		switch name := child.Name(); {
		case name == "package.json":
			s.hasManifest, s.isInSource, s.isInRoutes = true, false, false
		case name == project.PackageFile:
			s.isInSource = true
		case strings.HasSuffix(name, ".dist-info"):
			own, _, _ := strings.Cut(strings.ToLower(name), "-")
			s.installed = append(s.installed, own, strings.TrimPrefix(own, "py"), strings.TrimPrefix(own, "python_"))
		}
	}
	return s
}

// holdsLibrary takes a folder directly inside.
func (s surroundings) holdsLibrary(dir string) bool {
	name := strings.ToLower(filepath.Base(dir))
	return isLibraryFolder(name) || slices.Contains(s.installed, name) || (isVendorFolder(name) && !s.isInSource) ||
		(strings.Contains(name, "env") && fspath.Exists(filepath.Join(dir, "pyvenv.cfg")))
}

func (s surroundings) enter(dir string) (inner surroundings, isSearched bool) {
	name := strings.ToLower(filepath.Base(dir))
	last := name[strings.LastIndexAny(name, "-_.")+1:]
	if name[0] == '.' || s.holdsLibrary(dir) || (isOutputFolder(name) && !s.isInSource) {
		return inner, false
	}
	inner = s
	switch {
	case isTestFolder(name), last == "tests", last == "e2e":
		inner.isAside = true
	case s.isInRoutes:
	case isArchiveFolder(name), isVendorFolder(name), isOutputFolder(name):
		// A package of Java is often called com.example.
		inner.isAside = s.isAside || name != "example" || filepath.Base(filepath.Dir(dir)) != "com"
	case !s.isInSource && (isToolFolder(name) || last == "archived" || last == "backup" || last == "old"):
		inner.isAside = true
	}
	inner.isInRoutes = s.isInRoutes || (isRouteFolder(name) && (s.hasManifest || s.isInSource))
	inner.isInSource = s.isInSource || inner.isInRoutes || isSourceFolder(name)
	return inner, true
}

// IsOutput reports the name of a folder that a build fills.
func IsOutput(name string) bool { return name[0] == '.' || isOutputFolder(name) || name == "bin" }

var libraryFile = pattern.Lazy(`\.(min|bundle|chunk)\.[mc]?js$|\.d\.[mc]?ts$|` +
	`^(amazon-cognito-(identity|auth)|aws-sdk|aws-cognito-sdk|aws-amplify|oidc-client(-ts)?)([-.]\d[\d.]*)?\.js$`)

func isLibraryFile(name string) bool {
	mayBeOne := strings.Count(name, ".") > 1 || strings.Contains(name, "-")
	return mayBeOne && libraryFile().MatchString(name)
}

// isTest reports a name by which a test runner finds a file.
func isTest(name string) bool {
	stem := strings.TrimSuffix(name, filepath.Ext(name))
	endsIn := func(ending string) bool { return strings.HasSuffix(stem, ending) }
	return stem == "conftest" || (strings.HasPrefix(stem, "test_") && strings.HasSuffix(name, ".py")) ||
		slices.ContainsFunc([]string{".test", "_test", ".spec", "-spec", "_spec", ".cy", ".stories"}, endsIn) ||
		(OtherLanguageOf(name) != "" && (endsIn("Test") || endsIn("Tests")))
}

var (
	// The first and the last word of a name, as in mock_cognito.py and auth.old.js.
	beginsStandIn = words("mock mocks fake stub")
	endsStandIn   = words("mock mocks fake stub tests old backup bak example sample template")
	beginsTool    = words("test seed example vitest jest playwright cypress setuptests")
)

func (s surroundings) setsFileAside(name string) bool {
	stem := strings.ToLower(strings.TrimSuffix(name, filepath.Ext(name)))
	first, last := stem, stem
	if i := strings.IndexAny(stem, "._-"); i >= 0 {
		first, last = stem[:i], stem[strings.LastIndexAny(stem, "._-")+1:]
	}
	isTemplateOfPage := last == "template" && !strings.HasSuffix(stem, ".template")
	return isTest(name) || beginsStandIn(first) || (endsStandIn(last) && !isTemplateOfPage) || (beginsTool(first) && !s.isInSource)
}
