// Command terraform-provider-cognito is a provider when Terraform starts it, and a linter when a person does.
package main

import (
	"context"
	"fmt"
	"os"
	"runtime/debug"
	"strings"

	framework "github.com/hashicorp/terraform-plugin-framework/provider"
	"github.com/hashicorp/terraform-plugin-framework/providerserver"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cli"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/provider"
)

// version is set by the linker in a release.
var version string

func main() {
	if os.Getenv("TF_PLUGIN_MAGIC_COOKIE") == "" || len(os.Args) > 1 {
		os.Exit(cli.Run(buildVersion(), os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
	}
	newProvider := func() framework.Provider { return provider.New(buildVersion(), cognito.Timing{}) }
	if err := providerserver.Serve(context.Background(), newProvider, providerserver.ServeOpts{Address: provider.Address}); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

// buildVersion falls back on the module version that `go install` records.
func buildVersion() string {
	if version != "" {
		return version
	}
	if info, ok := debug.ReadBuildInfo(); ok && strings.HasPrefix(info.Main.Version, "v") {
		return info.Main.Version[1:]
	}
	return "dev"
}
