//go:build linux

package bench

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"syscall"
	"testing"
	"time"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/testkit/tfrun"
)

// launcher makes this binary run its arguments and print their cost. Linux starts a child's
// peak memory at its parent's, so the benchmarks, which hold whole plans, cannot be the parent.
const launcher = "BENCH_LAUNCHER"

func TestMain(m *testing.M) {
	if os.Getenv(launcher) == "" {
		tfrun.Main(m, false)
	}
	command, start := exec.CommandContext(context.Background(), os.Args[1], os.Args[2:]...), time.Now()
	if _ = command.Run(); command.ProcessState != nil {
		usage, _ := command.ProcessState.SysUsage().(*syscall.Rusage)
		fmt.Println(command.ProcessState.ExitCode(), time.Since(start).Seconds(), usage.Maxrss*1024)
	}
}

type cost struct{ seconds, bytes float64 }

// measure gives the medians of several whole processes, each of which must end in this exit code.
func measure(b *testing.B, runs, exitCode int, commandLine ...string) cost {
	b.Helper()
	seconds, bytes := make([]float64, runs), make([]float64, runs)
	for i := range runs {
		command := exec.CommandContext(b.Context(), os.Args[0], commandLine...)
		command.Env = append(os.Environ(), launcher+"=1")
		output, err := command.Output()
		check(b, err)
		var code int
		if _, err := fmt.Sscan(string(output), &code, &seconds[i], &bytes[i]); err != nil || code != exitCode {
			b.Fatalf("%v: %q, %v", commandLine, output, err)
		}
	}
	return cost{median(seconds), median(bytes)}
}

const usualRuns = 5

func timed(do func()) float64 {
	seconds := make([]float64, usualRuns)
	for i := range seconds {
		runtime.GC()
		start := time.Now()
		do()
		seconds[i] = time.Since(start).Seconds()
	}
	return median(seconds)
}

func median(values []float64) float64 { return slices.Sorted(slices.Values(values))[len(values)/2] }

func check(b *testing.B, err error) {
	b.Helper()
	if err != nil {
		b.Fatal(err)
	}
}

// linter builds the product, and returns a function that measures it on an input that has errors.
func linter(b *testing.B) func(b *testing.B, path string) cost {
	b.Helper()
	binary, err := tfrun.Build(b.Context(), b.TempDir())
	check(b, err)
	return func(b *testing.B, path string) cost {
		b.Helper()
		b.ReportMetric(0, "ns/op")
		return measure(b, usualRuns, 1, binary, "lint", path)
	}
}

func save(b *testing.B, name, text string) string {
	b.Helper()
	w := tfrun.Workspace{Dir: b.TempDir()}
	check(b, w.Write(name, text))
	return filepath.Join(w.Dir, name)
}
