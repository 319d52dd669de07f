package cli

import (
	"bufio"
	"bytes"
	"io"
	"os"
	"os/exec"
	"slices"
	"strings"
	"syscall"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
	"github.com/spf13/cobra"
)

// TestMain puts this binary on the PATH as fvsbench.
func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"fvsbench": Main})
}

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir: "testdata",
		Setup: func(env *testscript.Env) error {
			env.Vars = append(env.Vars, offline(env.WorkDir)...)
			env.Setenv("SLURM_CONF", os.Getenv("SLURM_CONF"))
			return nil
		},
		Condition: func(name string) (bool, error) { return name == "slurm" && os.Getenv("FVSBENCH_TEST_SLURM") != "", nil },
	})
}

// offline returns the environment of a machine without data or network.
func offline(dir string) []string {
	return []string{"FVSBENCH_OFFLINE=1", "FVSBENCH_DATA=", "FVSBENCH_CACHE=" + dir + "/.cache"}
}

func call(stdin string, args ...string) (status int, stdout, stderr string) {
	var out, errOut bytes.Buffer
	status = fvsbench(strings.NewReader(stdin), &out, &errOut, args)
	return status, out.String(), errOut.String()
}

func TestExitStatus(t *testing.T) {
	for _, c := range []struct {
		line    string
		status  int
		message string
	}{
		{"--version", exitDone, ""},
		{"completion zsh", exitDone, ""},
		{"solve - -a hybrid", exitDone, "size 1"},
		{"completion dos", exitUsage, "dos"},
		{"sovle -", exitUsage, "solve"},
		{"solve", exitUsage, "usage: fvsbench solve GRAPH"},
		{"solve - --time-limt 1s", exitUsage, `did you mean "--time-limit"`},
		{"solve - --time-limit -1s", exitUsage, "negative"},
		{"solve - -a hybird", exitUsage, `did you mean "hybrid"`},
		{"solve - -a hybrid -p frequncy=1", exitUsage, `did you mean "frequency"`},
		{"solve - -a hybrid -p frequency", exitUsage, "key=value"},
		{"solve - -a hybrid --initial x", exitUsage, "cannot start from"},
		{"solve - --format metsi", exitUsage, `did you mean "metis"`},
		{"solve grid:rows=3", exitUsage, "cols"},
		{"solve absent.txt", exitFailed, "absent.txt"},
		{"solve - -o absent/solution.txt", exitFailed, "no directory absent"},
		{"verify - -", exitUsage, "both"},
		{"verify - /dev/null", exitFailed, "this cycle survives"},
		{"convert - - --to metsi", exitUsage, `did you mean "metis"`},
		{"draw -", exitFailed, "no coordinates"},
		{"draw - -o x.gif", exitUsage, "png"},
		{"draw - --window 1,2,1,4", exitUsage, "rectangle"},
		{"fetch CLO", exitUsage, `did you mean "COL"`},
		{"list r-swep", exitUsage, `did you mean "r-sweep"`},
		{"run r-swep", exitUsage, `did you mean "r-sweep"`},
		{"run r-sweep --jobs 0", exitUsage, "at least 1"},
		{"status absent", exitFailed, "not a results directory"},
		{"report .", exitFailed, "not a results directory"},
		{"compare . .", exitFailed, "not a results directory"},
		{"compare . . --tolerance -1", exitUsage, "negative"},
	} {
		status, stdout, stderr := call("a b\nb c\nc a\n", strings.Fields(c.line)...)
		if status != c.status || !strings.Contains(stderr, c.message) || (stdout == "") != (status != exitDone) {
			t.Errorf("fvsbench %s: status %d, output %.50q and message %q; want %d and %q", c.line, status, stdout, stderr, c.status, c.message)
		}
	}
}

func TestEveryCommandHasAnExample(t *testing.T) {
	for queue := []*cobra.Command{rootCommand(io.Discard)}; len(queue) > 0; queue = slices.Concat(queue[1:], queue[0].Commands()) {
		if !strings.Contains(queue[0].Example, queue[0].CommandPath()) {
			t.Errorf("%s has no example", queue[0].CommandPath())
		}
		checkUsage(t, queue[0].Example)
	}
}

func TestSignalPrintsTheBestSolution(t *testing.T) {
	_, edges, _ := call("", "convert", "triangu:n=20000", "-")
	graph := t.TempDir() + "/graph.txt"
	if err := os.WriteFile(graph, []byte(edges+edges), 0o666); err != nil {
		t.Fatal(err)
	}
	for _, signal := range []os.Signal{os.Interrupt, syscall.SIGTERM} {
		var solution bytes.Buffer
		cmd := exec.CommandContext(t.Context(), "fvsbench", "solve", graph, "--time-limit", "1h", "--threads", "1")
		cmd.Stdout = &solution
		stderr, _ := cmd.StderrPipe()
		if err := cmd.Start(); err != nil {
			t.Fatal(err)
		}
		_, _ = bufio.NewReader(stderr).ReadString('\n') // the note on repeated edges comes just before solving
		_ = cmd.Process.Signal(signal)
		if err := cmd.Wait(); err != nil {
			t.Fatalf("after %s: %v", signal, err)
		}
		if status, _, stderr := call(solution.String(), "verify", graph, "-"); status != exitDone {
			t.Errorf("after %s: %s", signal, stderr)
		}
	}
}
