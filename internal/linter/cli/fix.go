package cli

import (
	"errors"
	"io"
	"os"
	"os/signal"
	"slices"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/linter/lint"
)

// runFix carries out --fix, or with onlyDiffs --diff.
func runFix(command *cobra.Command, options lint.Options, paths []string, format string, onlyDiffs bool) error {
	if slices.Contains(paths, input.Stdin) {
		return errors.New("--fix and --diff work on Terraform files, not on standard input. Name their folder")
	}
	fixing, err := lint.Fix(options, paths)
	if err != nil {
		return err
	}
	if onlyDiffs {
		diff := fixing.Diff()
		if diff == "" {
			command.PrintErrln("note: there is no safe fix to show. Run without --diff to see the findings")
		}
		if _, err := io.WriteString(command.OutOrStdout(), diff); err != nil {
			return err
		}
		return finish(command, fixing.Before.Report(), fixing.Before.Notices, noReport)
	}
	written, isInterrupted := write(command, fixing)
	if isInterrupted {
		return errors.New("interrupted. Only the fixes above were made")
	}
	run, err := fixing.After(written)
	if err != nil {
		return err
	}
	return finish(command, run.Report(), run.Notices, format)
}

// write holds back an interrupt until the file in hand is whole, and all that was changed has been told.
func write(command *cobra.Command, fixing *lint.Fixing) (written lint.Written, isInterrupted bool) {
	ctx, stop := signal.NotifyContext(command.Context(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	defer stop()
	written = fixing.Write(ctx)
	told := map[string]bool{}
	for _, fixed := range written.Fixed {
		if line := fixed.String(); !told[line] {
			told[line] = true
			tell(command.ErrOrStderr(), "fixed", line)
		}
	}
	return written, ctx.Err() != nil
}
