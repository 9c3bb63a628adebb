// Package cli holds the linter's commands and flags.
package cli

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/report"
)

// The exit codes.
const (
	exitClean    = 0
	exitFindings = 1
	exitTrouble  = 2
)

// exit ends a command that has already said why.
type exit int

func (e exit) Error() string { return fmt.Sprintf("exit code %d", int(e)) }

// Run carries out a command line, and returns the exit code.
func Run(version string, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	root := &cobra.Command{
		Use:   report.Tool,
		Short: "Finds what Amazon Cognito would refuse in an app client, and what would break sign-in",
		Long: "Finds what Amazon Cognito would refuse in an app client, and what would break sign-in.\n\n" +
			"Exit codes: 0, nothing at or above --fail-on; 1, findings; 2, wrong usage or an input that could not be read.",
		Version: version, SilenceUsage: true, SilenceErrors: true,
	}
	root.SetVersionTemplate(report.Tool + " {{.Version}}\n")
	root.SetFlagErrorFunc(func(command *cobra.Command, err error) error {
		return fmt.Errorf("%w. See: %s --help", err, command.CommandPath())
	})
	root.AddCommand(lintCommand(), auditCommand(), rulesCommand(), explainCommand(), &cobra.Command{
		Use: "version", Short: "Print the version", Args: cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			_, err := fmt.Fprintln(command.OutOrStdout(), report.Tool, version)
			return err
		},
	})
	// Cobra reads the process's own arguments if given nil.
	root.SetArgs(append([]string{}, args...))
	root.SetIn(stdin)
	root.SetOut(stdout)
	root.SetErr(stderr)
	err := root.Execute()
	if code, said := errors.AsType[exit](err); said {
		return int(code)
	} else if err != nil {
		tell(stderr, "error", err.Error())
		return exitTrouble
	}
	return exitClean
}

// tell writes one line to standard error. It may quote an input, so it is made inert too.
func tell(stderr io.Writer, kind, text string) {
	_, _ = fmt.Fprintf(stderr, "%s: %s\n", kind, report.Inert(strings.Join(strings.Fields(text), " ")))
}
