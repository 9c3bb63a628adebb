package interpret

import (
	"strings"
	"testing"
)

// asProgram puts the last line of an example into a call of probe.
func asProgram(file, example string) string {
	end := strings.LastIndexByte(example, '\n') + 1
	if file == "a.go" {
		return "package main\n" + example[:end] + "func main() { probe(" + example[end:] + ") }\n"
	}
	return example[:end] + "probe(" + example[end:] + ")\n"
}

func TestEachModelGivesWhatItsExampleSays(t *testing.T) {
	for _, group := range modelGroups() {
		if !strings.HasPrefix(group.source, "https://") {
			t.Errorf("the rows from %s have no source", group.rows[0].names)
		}
		for _, row := range group.rows {
			if got := probed(t, group.file, asProgram(group.file, row.example)); got != row.gives {
				t.Errorf("%s: %s\ngives %s, want %s", row.names, row.example, got, row.gives)
			}
		}
	}
}
