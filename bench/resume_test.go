package bench_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/fvsbench/fvsbench/bench"
	"github.com/fvsbench/fvsbench/internal/record"
	"github.com/fvsbench/fvsbench/internal/sealed"
)

func TestOnlyWhatChangedRunsAgain(t *testing.T) {
	l := solverLab(t, "echo a", "seeds = [1]\n[[algorithms]]\nname = 'hybrid'\nparams = { frequency = [41] }")
	l.wantExecuted(2, "at first")
	l.wantExecuted(0, "unchanged")
	l.edit("spec.toml", "name = 'hybrid'", "name = 'hybrid'\nlabel = 'renamed'")
	l.write("triangle.txt", l.read("triangle.txt"))
	l.wantExecuted(0, "with a new label and a touched file")
	l.edit("spec.toml", "[41]", "[41, 5]")
	l.wantExecuted(1, "with another value")
	l.edit("solver", "echo a", "echo b")
	l.wantExecuted(1, "with a changed solver")
	l.edit("triangle.txt", "c d", "c e")
	l.wantExecuted(3, "with a changed graph")

	if current, old := len(l.records()), strings.Count(l.read("out/superseded.jsonl"), "\n"); current != 3 || old != 4 {
		t.Errorf("%d current and %d superseded records, want 3 and 4", current, old)
	}
	if len(l.notes) != 2 {
		t.Errorf("want a note for each changed file, got %q", l.notes)
	}
}

func TestScriptsAndDependenciesArePartOfTheSolver(t *testing.T) {
	l := newLab(t, onTriangle+"[[algorithms]]\ncommand = ['sh', 'one.sh', '{spec_dir}/two.py', 'calls']\ndepends = ['*.conf']")
	parts := []string{"one.sh", "two.py", "three.conf"}
	for _, name := range append(parts, "calls") {
		l.must(os.WriteFile(l.path(name), []byte(`echo >> "$2"; echo a`), 0o666))
	}
	l.wantExecuted(1, "at first")
	l.wantExecuted(0, "after the solver wrote to a file among its arguments")
	for _, name := range parts {
		l.edit(name, "echo a", "echo b")
		l.wantExecuted(1, "with a changed "+name)
	}
}

func TestChangedLimitsRerunWhatTheyAffect(t *testing.T) {
	l := solverLab(t, "sleep 0.3; echo a", "timeout = '50ms'")
	l.wantExecuted(1, "at first")
	l.wantExecuted(0, "after a timeout")
	if l.run(bench.Options{RetryFailed: true}) != 1 {
		t.Error("the failure was not retried")
	}
	l.edit("spec.toml", "50ms", "2m")
	l.wantExecuted(1, "with a raised timeout")
	l.edit("spec.toml", "2m", "1m")
	l.wantExecuted(0, "with a lower timeout that it met")
	l.edit("spec.toml", "1m", "60ms")
	l.wantExecuted(1, "with a lower timeout that it missed")
	if records := l.records(); len(records) != 1 || records[0].Status != record.Timeout {
		t.Errorf("got %+v", records)
	}
}

func TestSharedRunExecutesOnceAndObeysEachLabelsLimit(t *testing.T) {
	l := solverLab(t, "sleep 0.1; echo a", "label = 'patient'")
	l.write("other.toml", strings.Replace(l.read("spec.toml"), "label = 'patient'", "label = 'hasty'\ntimeout = '10ms'", 1))
	l.write("spec.toml", "include = ['other.toml']"+l.read("spec.toml"))
	l.wantExecuted(1, "at first")
	l.wantExecuted(0, "again")
	results, err := bench.Read(l.out, nil)
	l.must(err)
	var got []string
	for _, spec := range sealed.Open(results.Report()) {
		got = append(got, fmt.Sprint(spec.Experiment.Records[0].Label, " ", spec.Experiment.Records[0].Status))
	}
	if fmt.Sprint(got) != "[patient ok hasty timeout]" {
		t.Error(got)
	}
}

// sweepLab fails at r = 3 of 1 to 5 with seed 1, and never with seed 2.
func sweepLab(t *testing.T) *lab {
	l := solverLab(t, `[ -e "$1/fixed" ] || [ $2$3 != 13 ] && echo a`, "seeds = [1, 2]\nparams = { r = { from = 1, to = 5 } }\nstop_on_failure = 'r'")
	l.edit("spec.toml", "'{seed}'", "'{seed}', '{r}'")
	return l
}

func TestSweepStopsAtItsFirstFailure(t *testing.T) {
	l := sweepLab(t)
	l.wantExecuted(8, "at first")
	l.wantExecuted(0, "again")
	if got := l.status().String(); got != "10 runs: 7 done, 0 running, 1 failed, 0 left, 2 skipped" {
		t.Error(got)
	}
	l.write("fixed", "")
	if got := l.run(bench.Options{RetryFailed: true}); got != 3 || l.status().Done != 10 {
		t.Errorf("the retry executed %d runs; %s", got, l.status())
	}
}

func TestUnavailableDataCostsOneMessageAndIsRetried(t *testing.T) {
	t.Setenv("FVSBENCH_OFFLINE", "1")
	t.Setenv("FVSBENCH_DATA", t.TempDir())
	t.Setenv("FVSBENCH_CACHE", t.TempDir())
	l := newLab(t, onTriangle+"[[graphs]]\nclass = 'road'\n[[algorithms]]\nname = '2approx'")
	l.wantExecuted(1, "at first")
	l.wantExecuted(0, "again")
	if len(l.notes) != 2 || !strings.Contains(l.notes[1], "BAY, COL") {
		t.Errorf("want one message each time, got %q", l.notes)
	}
	if s := l.status(); s.Unavailable != 10 || s.Done != 1 || len(l.records()) != 11 {
		t.Errorf("%s; %d records", s, len(l.records()))
	}
}

func TestProgressLeavesOutFinishedRuns(t *testing.T) {
	l := solverLab(t, "echo a", "seeds = [1, 2, 3]")
	l.run(bench.Options{})
	l.edit("spec.toml", "3]", "3, 4]")
	var seen string
	_, err := bench.Run(t.Context(), l.spec(), l.out, bench.Options{
		Progress: func(done, total int, _ *bench.Record) { seen += fmt.Sprintf("%d/%d ", done, total) },
	})
	if l.must(err); seen != "0/1 1/1 " {
		t.Error(seen)
	}
}

func TestResultsNeedNeitherSpecNorSolver(t *testing.T) {
	l := solverLab(t, "echo a", "seeds = [1, 2]")
	l.run(bench.Options{})
	l.must(os.Remove(l.path("solver")))
	results, err := bench.Read(l.out, l.spec())
	l.must(err)
	if runs := results.Runs(); len(runs) != 2 || runs[1].Status != record.OK {
		t.Errorf("without the solver: %+v", runs)
	}
	for _, name := range []string{"spec.toml", "out/plan.json"} {
		if l.must(os.Remove(l.path(name))); l.status().Done != 2 {
			t.Errorf("without %s: %s", name, l.status())
		}
	}
}
