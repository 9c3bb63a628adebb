package listing

import (
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/project"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
)

var (
	isTerminalModule = words("argparse click typer getpass readline node:readline readline/promises inquirer commander " +
		"yargs flag github.com/spf13/cobra")
	isServerModule = words("flask fastapi django streamlit chalice aiohttp express fastify koa http node:http net/http " +
		"github.com/aws/aws-lambda-go/lambda github.com/gin-gonic/gin")
)

// IsScript reports a file that a person runs, with their own credentials: it reads its command line or asks at the
// terminal, it serves nothing, and nothing imports it.
func (l *Listing) IsScript(file *syntax.File) bool {
	usesTerminal := slices.ContainsFunc(file.Imports, isTerminalModule) || file.Has(func(n *syntax.Node) bool {
		prompts := file.Language == syntax.Python && n.Kind == syntax.Call && n.Children[0].Kind == syntax.Name &&
			n.Children[0].Text() == "input"
		return prompts || n.LastName() == "argv" ||
			(n.LastName() == "Args" && n.Kind == syntax.Member && n.Children[0].Text() == "os")
	})
	if !usesTerminal || slices.ContainsFunc(file.Imports, isServerModule) {
		return false
	}
	isHandler := func(n *syntax.Node) bool { return n.Kind == syntax.Function && strings.HasSuffix(n.Text(), "handler") }
	return !file.Has(isHandler) && l.Project.Importers(project.ModuleOf(file.Path)) == nil
}
