package progress

import (
	"strings"
	"testing"
	"time"
)

func TestPlainLinesOffATerminal(t *testing.T) {
	var out strings.Builder
	d := New(&out)
	d.Download("x.gz", 0, 9)
	d.Download("x.gz", 9, 9)
	d.Runs(0, 2, "", false)
	d.Runs(1, 2, "first", false)
	d.Close()
	if got := out.String(); got != "downloading x.gz\n[1/2] first\n" {
		t.Errorf("%q", got)
	}
}

func TestManyRunsTakeFewLines(t *testing.T) {
	for verbose, want := range map[bool][2]int{false: {steps, steps + mostNotable + 1}, true: {1000, 1000}} {
		var out strings.Builder
		d := New(&out)
		d.Verbose = verbose
		d.Remaining(time.Hour + time.Second/2)
		for done := 1; done <= 1000; done++ {
			d.Runs(done, 1000, "outcome", done%3 == 0)
		}
		if lines := strings.Count(out.String(), "\n"); lines < want[0] || lines > want[1] || !verbose && !strings.Contains(out.String(), "[500/1000] runs done, about ") {
			t.Errorf("verbose %v: %d lines:\n%.500s", verbose, lines, &out)
		}
	}
}
