package bench_test

import (
	"fmt"
	"os"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/fvsbench/fvsbench/bench"
	"github.com/fvsbench/fvsbench/internal/record"
)

func needLinux(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("needs Linux")
	}
}

func needTwoCores(t *testing.T) {
	if min(runtime.NumCPU(), runtime.GOMAXPROCS(0)) < 2 {
		t.Skip("needs two cores")
	}
}

func (l *lab) wantNote(part string) {
	l.Helper()
	if !slices.ContainsFunc(l.notes, func(note string) bool { return strings.Contains(note, part) }) {
		l.Errorf("no note has %q: %q", part, l.notes)
	}
}

func TestSharedPagesCountOnce(t *testing.T) {
	needLinux(t)
	t.Parallel()
	// Each subshell is a fork that shares the 30 MB of x.
	l := solverLab(t, `x=$(head -c 30000000 /dev/zero | tr '\0' x); for i in 1 2 3 4 5 6 7 8 9; do (sleep 1; :) & done; wait; echo a`, "memory = '200MiB'")
	l.run(bench.Options{})
	if r := l.records()[0]; r.Status != record.OK || r.PeakRSSBytes < 30e6 {
		t.Errorf("%s, with a peak of %d", r.Outcome(), r.PeakRSSBytes)
	}
}

func TestMemoutAtTheMachinesMemoryRunsAgainOnALargerOne(t *testing.T) {
	for _, entry := range []string{"memory = '1GiB'", ""} {
		l := solverLab(t, `[ -n "$SLURM_MEM_PER_NODE" ] && exec "$self" hog; echo a`, entry)
		t.Setenv("SLURM_MEM_PER_NODE", "240")
		l.wantExecuted(1, "at first")
		if r := l.records()[0]; r.Status != record.Memout || r.MemoryLimit != 120<<20 || !r.MemoryOfMachine {
			t.Errorf("%s, under a limit of %d", r.Outcome(), r.MemoryLimit)
		}
		if l.wantExecuted(0, "on the same machine"); l.status().Failed != 1 {
			t.Error(l.status())
		}
		// The first release knew the machine's memory only in the reason.
		l.edit("out/results.jsonl", `"memory_limit_bytes":125829120`, `"memory_limit_bytes":1073741824`)
		l.edit("out/results.jsonl", `"memory_of_machine":true,`, "")
		l.wantExecuted(0, "with an older record")
		t.Setenv("SLURM_MEM_PER_NODE", "")
		if l.wantExecuted(1, "on a larger machine"); l.status().Done != 1 {
			t.Error(l.status())
		}
	}
}

func TestKillByTheKernelIsNoErrorOfTheSolver(t *testing.T) {
	for kills, want := range map[int]record.Status{1: record.OK, 9: record.Memout} {
		l := solverLab(t, fmt.Sprintf(`[ $(wc -l < "$1/calls") -le %d ] && echo >> "$1/kills" && exit 1; echo a`, kills), "")
		was := *bench.OOMKills
		*bench.OOMKills = func() int { return len(l.read("kills")) }
		l.run(bench.Options{})
		*bench.OOMKills = was
		if r := l.records()[0]; r.Status != want || r.MemoryOfMachine != (want == record.Memout) {
			t.Errorf("after %d kills: %s", kills, r.Outcome())
		}
	}
}

func TestDisturbedRunStartsAgain(t *testing.T) {
	for name, disturbance := range map[string]string{
		"worker stopped": `kill -STOP $PPID; sleep 2.2; kill -CONT $PPID; sleep 60`,
		"briefly":        `kill -STOP $PPID; sleep 0.5; kill -CONT $PPID`,
		"solver stopped": `kill -STOP $$`,
		"solver killed":  `kill -KILL $$`,
		"solver ended":   `kill -TERM $$`,
		"worker killed":  `sleep 0.2; kill -KILL $PPID; sleep 60`,
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			l := solverLab(t, `if mkdir "$1/once" 2>/dev/null; then `+disturbance+"; fi; echo a", "timeout = '2s'")
			l.run(bench.Options{})
			if r := l.records()[0]; r.Status != record.OK || l.calls() != 2 {
				t.Errorf("%s, after %d starts", r.Outcome(), l.calls())
			}
			l.wantNote("starting it again")
		})
	}
}

func TestSolverThatAlwaysStopsItselfTimesOut(t *testing.T) {
	t.Parallel()
	l := solverLab(t, `kill -STOP $$`, "timeout = '200ms'")
	if l.run(bench.Options{}); l.records()[0].Status != record.Timeout {
		t.Error(l.records()[0].Outcome())
	}
}

func TestTooFewCoresAreRecordedAndTheTimeoutRunsAgain(t *testing.T) {
	needTwoCores(t)
	l := solverLab(t, `sleep 60`, "threads = 2\ntimeout = '50ms'")
	t.Setenv("SLURM_CPUS_ON_NODE", "1")
	l.wantExecuted(1, "at first")
	l.wantNote("threads = 2")
	if r := l.records()[0]; r.Threads != 2 || r.Cores != 1 || r.CPUs != nil {
		t.Errorf("%d threads on %d cores, pinned to %v", r.Threads, r.Cores, r.CPUs)
	}
	l.wantExecuted(0, "on the same machine")
	t.Setenv("SLURM_CPUS_ON_NODE", "")
	l.wantExecuted(1, "with enough cores")
	l.wantExecuted(0, "again")
}

func TestRunIsPinnedWhereItsRecordSays(t *testing.T) {
	needLinux(t)
	needTwoCores(t)
	for _, pin := range []bool{true, false} {
		l := solverLab(t, `grep Cpus_allowed_list /proc/self/status >&2; echo a`, "")
		l.run(bench.Options{NoPinning: !pin})
		r := l.records()[0]
		allowed := l.read("out/" + r.Log)
		if own, _ := os.ReadFile("/proc/self/status"); r.CPUs == nil && !strings.Contains(string(own), allowed) {
			t.Errorf("a run that is not pinned has %s", allowed)
		}
		if pin && r.CPUs == nil {
			t.Log("other runners hold every core, so the run was not pinned")
		} else if pin != (len(r.CPUs) == 1) || pin && !strings.HasSuffix(allowed, fmt.Sprintf("\t%d\n", r.CPUs[0])) {
			t.Errorf("the record has %v and the solver %s", r.CPUs, allowed)
		}
	}
}

func TestSolverThatTheSystemCannotStartNowLeavesNoRecord(t *testing.T) {
	needLinux(t)
	l := solverLab(t, "echo a", "")
	writer, err := os.OpenFile(l.path("solver"), os.O_WRONLY, 0) // as a linker would have it
	l.must(err)
	_, err = bench.Run(t.Context(), l.spec(), l.out, bench.Options{})
	if l.must(writer.Close()); !strings.Contains(fmt.Sprint(err), "did not take place") || len(l.records()) > 0 {
		t.Errorf("error %v and %d records", err, len(l.records()))
	}
}
