package bench_test

import (
	"flag"
	"math/rand/v2"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/fvsbench/fvsbench/bench"
)

// gatedScript answers at once for seeds below 3, and otherwise once the lab has
// a file "open". It ignores SIGTERM and has a child.
const gatedScript = `trap '' TERM; sleep 60 &
while [ $2 -ge 3 ] && [ ! -e "$1/open" ]; do touch "$1/blocked"; sleep 0.05; done; echo a`

func (l *lab) awaitGate() {
	l.Helper()
	l.await("a run waits at the gate", func() bool {
		_, err := os.Stat(l.path("blocked"))
		return err == nil && l.status().Done == 2
	})
}

func TestStoppedRunnerLeavesNothingAndResumes(t *testing.T) {
	for _, signal := range []os.Signal{os.Interrupt, os.Kill} {
		t.Run(signal.String(), func(t *testing.T) {
			t.Parallel()
			l := solverLab(t, gatedScript, "seeds = [1, 2, 3]")
			r := l.start(0)
			l.awaitGate()
			if got := l.status().String(); got != "3 runs: 2 done, 1 running, 0 failed, 0 left" {
				t.Error("during:", got)
			}
			l.must(r.Process.Signal(signal))
			if r.finish() == nil {
				t.Error("the runner reported success")
			}
			// The run was started, but only a record counts.
			if got := l.status().String(); got != "3 runs: 2 done, 0 running, 0 failed, 1 left" {
				t.Error("after:", got)
			}
			l.write("open", "")
			l.wantExecuted(1, "on resuming")
		})
	}
}

var kills = flag.Int("kills", 15, "how often TestKillAtAnyMomentLosesAndDoublesNothing kills a runner")

// Each experiment is killed again and again until one of its runners gets to the end.
func TestKillAtAnyMomentLosesAndDoublesNothing(t *testing.T) {
	t.Parallel()
	const runs = 12
	newExperiment := func() *lab {
		return solverLab(t, "echo working >&2; sleep 60 & echo a", "seeds = { from = 1, to = 6 }\n[[algorithms]]\nname = 'auto'\nseeds = { from = 1, to = 6 }")
	}
	l, began := newExperiment(), time.Now()
	l.must(l.start(0).finish())
	span := time.Since(began)

	random := rand.New(rand.NewPCG(1, 1))
	killed, experiments := 0, 0
	for ; killed < *kills; experiments++ {
		l := newExperiment()
		for before, ended := "", false; !ended; {
			r := l.start(0)
			delay := time.Duration(random.Int64N(int64(span / 2)))
			killer := time.AfterFunc(delay, func() { _ = r.Process.Kill() })
			if killed == *kills {
				killer.Stop()
			}
			err := r.finish()
			killer.Stop()
			if ended = r.ProcessState.Exited(); ended {
				l.must(err)
			} else {
				killed++
			}
			after := l.read("out/results.jsonl")
			if !strings.HasPrefix(after, before) {
				t.Fatalf("a kill after %s lost records", delay)
			}
			before = after[:strings.LastIndex(after, "\n")+1]
		}
		if s := l.status(); s.Done != runs || len(l.records()) != runs || l.read("out/superseded.jsonl") != "" {
			t.Fatalf("%s; superseded: %s", s, l.read("out/superseded.jsonl"))
		}
		if found, err := bench.Verify(t.Context(), l.out, "", bench.Options{}); err != nil || found.Solutions != runs || len(found.Problems) > 0 {
			t.Fatalf("verifying gives %+v, %v", found, err)
		}
	}
	t.Logf("%d kills in %d experiments of %d runs, each of which takes %s undisturbed", killed, experiments, runs, span)
}

func TestFullDiskStopsCleanly(t *testing.T) {
	t.Parallel()
	const runs = 10
	l := solverLab(t, "echo a", "seeds = { from = 1, to = 10 }")
	l.run(bench.Options{})
	room := len(l.read("out/plan.json")) + 10 // records are longer than their plans
	l.must(os.RemoveAll(l.out))

	if err := l.start(room).finish(); err == nil || !strings.Contains(err.Error(), "cannot store a record") {
		t.Fatal("got", err)
	}
	stored := len(l.records())
	if stored == 0 || stored == runs {
		t.Fatalf("%d records were stored", stored)
	}
	l.wantExecuted(runs-stored, "with room again")
}

func TestSecondRunnerIsRefused(t *testing.T) {
	t.Parallel()
	l := solverLab(t, gatedScript, "seeds = [1, 2, 3]")
	first := l.start(0)
	l.awaitGate()
	if _, err := bench.Run(t.Context(), l.spec(), l.out, bench.Options{}); err == nil || !strings.Contains(err.Error(), "another fvsbench") {
		t.Error("got", err)
	}
	l.write("open", "")
	l.must(first.finish())
	if l.calls() != 3 || len(l.records()) != 3 {
		t.Errorf("%d calls and %d records, want 3", l.calls(), len(l.records()))
	}
}

func TestDamagedResults(t *testing.T) {
	l := solverLab(t, "echo a", "seeds = [1, 2, 3]")
	l.run(bench.Options{})
	whole := l.read("out/results.jsonl")
	for _, c := range []struct {
		name, text string
		rerun      int
	}{
		{"cut mid-line", whole[:len(whole)-20], 1},
		{"no last newline", strings.TrimSpace(whole), 0},
		{"doubled", whole + whole, 0},
		{"garbled line", "garbage" + whole, 1},
	} {
		l.write("out/results.jsonl", c.text)
		if l.wantExecuted(c.rerun, c.name); len(l.records()) != 3 {
			t.Errorf("%s: %d records", c.name, len(l.records()))
		}
	}
	if len(l.notes) != 1 || !strings.Contains(l.notes[0], "results.jsonl:1:") || !strings.HasPrefix(l.read("out/superseded.jsonl"), "garbage") {
		t.Errorf("the garbled line was not reported and kept: %q", l.notes)
	}

	l.write("out/results.jsonl", `{"version":99,"status":{}}`+"\n")
	if _, err := bench.Read(l.out, nil); err == nil || !strings.Contains(err.Error(), "upgrade") {
		t.Error("a newer format gave", err)
	}
}
