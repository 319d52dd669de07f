package bench_test

import (
	"cmp"
	"flag"
	"maps"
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

var kills = flag.Int("kills", 18, "how often TestKillAtAnyMomentLosesAndDoublesNothing kills a process")

// A killer kills processes at random moments, as long as it has kills left.
type killer struct {
	random *rand.Rand
	left   int
	spans  map[string]time.Duration // that each kind of work takes undisturbed
	killed map[string]int
}

// finish starts a process again and again, until one gets to its end. It calls
// check after each. The first work of a kind is only timed.
func (k *killer) finish(kind string, start func() *runner, check func()) {
	const mostInARow = 3 // so that a few kills reach every kind
	for inARow := 0; ; inARow++ {
		r, began := start(), time.Now()
		stop := func() bool { return false }
		if span := k.spans[kind]; span > 0 && k.left > 0 && inARow < mostInARow {
			stop = time.AfterFunc(time.Duration(k.random.Int64N(int64(span))), func() { _ = r.Process.Kill() }).Stop
		}
		err := r.finish()
		stop()
		k.spans[kind] = cmp.Or(k.spans[kind], time.Since(began))
		check()
		if r.ProcessState.Exited() {
			r.must(err)
			return
		}
		k.left--
		k.killed[kind]++
	}
}

// Each experiment is run, partly run again, and merged with the one before.
func TestKillAtAnyMomentLosesAndDoublesNothing(t *testing.T) {
	t.Parallel()
	const runs, again = 12, 6
	k := killer{random: rand.New(rand.NewPCG(1, 1)), left: *kills, spans: map[string]time.Duration{}, killed: map[string]int{}}
	wantWhole := func(l *lab, superseded int) {
		t.Helper()
		l.wantSound(runs)
		if len(l.records()) != runs || strings.Count(l.read("out/superseded.jsonl"), "\n") != superseded {
			t.Fatalf("%d records; superseded: %s", len(l.records()), l.read("out/superseded.jsonl"))
		}
		for path := range l.files(l.out) {
			if strings.Contains(path, ".partial-") {
				t.Fatal(path, "is left")
			}
		}
	}
	var previous *lab
	for k.left > 0 && !t.Failed() {
		// Its answer differs each time, so a record with another execution's file does not verify.
		l := solverLab(t, `echo working >&2; sleep 60 & echo a; [ ! -e "$1/again" ] || echo b`,
			"label = 'mine'\nseeds = { from = 1, to = 6 }\n[[algorithms]]\nname = 'auto'\nseeds = { from = 1, to = 6 }")
		before := ""
		k.finish("run", func() *runner { return l.start(0) }, func() {
			after := l.read("out/results.jsonl")
			if !strings.HasPrefix(after, before) {
				t.Fatal("a kill lost records")
			}
			before = after[:strings.LastIndex(after, "\n")+1]
		})
		wantWhole(l, 0)

		l.write("again", "")
		k.finish("rerun", func() *runner {
			if strings.Contains(l.read("out/plan.json"), `"rerun"`) || strings.Contains(l.read("out/results.jsonl"), `"size":2`) {
				return l.start(0) // it has begun, so a plain run finishes it
			}
			return l.start(0, "mine")
		}, func() { l.wantSound(runs) })
		wantWhole(l, again)

		if previous != nil {
			all, inputs := solverLab(t, "", ""), l.files(l.out)
			k.finish("merge", func() *runner { return all.startSelf("merger", all.out, l.out, previous.out) }, func() {
				if !maps.Equal(inputs, l.files(l.out)) {
					t.Fatal("the merge has changed its input")
				}
			})
			wantWhole(all, runs+2*again)
		}
		previous = l
	}
	t.Logf("kills: %v; undisturbed, the work takes %v", k.killed, k.spans)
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
