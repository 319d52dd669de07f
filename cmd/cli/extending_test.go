package cli

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// TestRegisteredAlgorithmOutsideTheModule follows docs/extending.md, with the
// build step that TestDocs leaves out.
func TestRegisteredAlgorithmOutsideTheModule(t *testing.T) {
	page, err := os.ReadFile("../../docs/extending.md")
	if err != nil {
		t.Fatal(err)
	}
	dir, script := t.TempDir(), ""
	for _, block := range codeBlock.FindAllStringSubmatch(string(page), -1) {
		if block[2] != "sh" {
			err = followBlock(t, dir, block[2], block[3], false)
		} else if buildStep.MatchString(block[3]) {
			script = block[3]
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	source, _ := filepath.Abs("../..")
	cmd := exec.CommandContext(t.Context(), "sh", "-ec", script+"./mine verify results/mine; ./mine list breaker")
	cmd.Dir = dir
	cmd.Env = append(append(cmd.Environ(), offline(dir)...), "FVSBENCH_SOURCE="+source)
	output, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	for _, want := range []string{"breaker: size ", "5 done", "solutions verified: 5", "breaks one cycle at a time"} {
		if !strings.Contains(string(output), want) {
			t.Errorf("no %q in:\n%s", want, output)
		}
	}
}
