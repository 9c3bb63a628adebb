package cli

import (
	"errors"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input/source"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/lint"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/report"
)

func lintCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "lint [PATH... | -]",
		Short: "Check app clients in Terraform source, a plan, a state or AWS JSON",
		Long: "Checks the app clients in Terraform folders and files, in the JSON of a plan or a state, or in the JSON of the AWS command line.\n" +
			"The kind of each input is told by its content. The default is the working folder. No network or credentials are used.",
		Example: "  " + report.Tool + " lint .\n  terraform show -json tfplan | " + report.Tool + " lint -",
	}
	flags := addReporting(command)
	var inputs []source.Input
	command.Flags().Func("var", "give a root variable a value, as `NAME=VALUE`; may be repeated", func(flag string) error {
		name, value, found := strings.Cut(flag, "=")
		inputs = append(inputs, source.Input{Name: name, Value: value})
		if !found {
			// Cobra would quote the flag, which may be a secret.
			inputs[len(inputs)-1].Name = ""
		}
		return nil
	})
	command.Flags().Func("var-file", "read root variables from a `FILE`; may be repeated", func(file string) error {
		inputs = append(inputs, source.Input{File: file})
		return nil
	})
	command.RunE = func(_ *cobra.Command, paths []string) error {
		for _, given := range inputs {
			if given.Name == "" && given.File == "" {
				return errors.New("--var takes NAME=VALUE, and --var-file a file")
			}
		}
		if len(paths) == 0 {
			paths = []string{"."}
		}
		options, err := flags.options(paths...)
		if err != nil {
			return err
		}
		options.Stdin, options.Source = command.InOrStdin(), source.Options{Inputs: inputs, Environ: os.Environ()}
		run := lint.New(options)
		if err := run.Lint(paths); err != nil {
			return err
		}
		return flags.finish(command, run)
	}
	return command
}
