package cli_test

import (
	"os"
	"strings"
	"testing"
)

func TestReadmeShowsRealOutput(t *testing.T) {
	t.Chdir("../..")
	readme, err := os.ReadFile("README.md")
	if err != nil {
		t.Fatal(err)
	}
	if code, stdout, _ := run("", "lint", "examples/mistakes"); code != 1 || !strings.Contains(string(readme), stdout) {
		t.Errorf("exit %d, and the README must show:\n%s", code, stdout)
	}
}
