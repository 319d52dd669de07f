package bench_test

import (
	"bytes"
	"runtime"
	"strings"
	"testing"

	"github.com/fvsbench/fvsbench/bench"
	"github.com/fvsbench/fvsbench/internal/record"
)

func TestLimitsOfBuiltinAlgorithms(t *testing.T) {
	t.Setenv("FVSBENCH_CACHE", t.TempDir())
	const hard = "class = 'synthroad'\nn = 30000" // far beyond a proof
	for _, c := range []struct {
		name, graph, entry string
		status             record.Status
		hasSize            bool
	}{
		{"a small memory limit lets Go start", hard, "name = '2approx'\nmemory = '100MiB'", record.OK, true},
		{"memory", "class = 'grid'\nrows = 1500\ncols = 1500", "name = '2approx'\nmemory = '48MiB'", record.Memout, false},
		{"time limit", hard, "name = 'exact'\ntime_limit = '50ms'", record.OK, true},
		{"timeout with a best so far", hard, "name = 'exact'\ntimeout = '50ms'", record.Timeout, true},
		{"timeout", "class = 'grid'\nrows = 500\ncols = 500", "name = 'ptas'\ntimeout = '1ms'", record.Timeout, false},
	} {
		t.Run(c.name, func(t *testing.T) {
			l := newLab(t, "[[graphs]]\n"+c.graph+"\n[[algorithms]]\n"+c.entry)
			l.must(l.start(0).finish())
			if r := l.records()[0]; r.Status != c.status || (r.Size != nil) != c.hasSize || r.Optimal {
				t.Errorf("got %s, want %s", r.Outcome(), c.status)
			}
		})
	}
}

func TestPeakMemoryIsTheRunsOwn(t *testing.T) {
	const limit = 100 << 20
	ballast := bytes.Repeat([]byte{1}, 2*limit)
	l := solverLab(t, "echo a", "[[algorithms]]\nname = '2approx'")
	l.run(bench.Options{})
	runtime.KeepAlive(ballast)
	for _, r := range l.records() {
		if r.PeakRSSBytes <= 0 || r.PeakRSSBytes > limit {
			t.Errorf("%s has a peak of %d bytes", &r, r.PeakRSSBytes)
		}
	}
}

func TestSchedulerKeepsWithinTheMachine(t *testing.T) {
	needTwoCores(t)
	// mkdir fails while another run holds the directory.
	const alone = `mkdir "$1/turn" || exit 1; sleep 0.2; rmdir "$1/turn"; echo a`
	const together = `while [ $(wc -l < "$1/calls") -lt 2 ]; do sleep 0.02; done; echo a`
	for _, c := range []struct {
		name, script, entry string
		jobs                int
		shared              bool
	}{
		{"room for both", together, "timeout = '1m'", 2, true},
		{"one job", alone, "", 1, false},
		{"all the memory", alone, "memory = '1000TiB'", 2, false},
		{"all the cores", alone, "threads = 4096", 2, false},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			l := solverLab(t, c.script, "seeds = [1, 2]\n"+c.entry)
			l.run(bench.Options{Jobs: c.jobs})
			for _, r := range l.records() {
				if r.Status != record.OK || r.Shared != c.shared || r.Jobs != c.jobs {
					t.Errorf("%s: shared %v, jobs %d", r.Outcome(), r.Shared, r.Jobs)
				}
			}
		})
	}
}

func TestUnreadableGraphIsAnErrorRecord(t *testing.T) {
	l := newLab(t, onTriangle+"[[algorithms]]\nname = '2approx'")
	l.write("triangle.txt", "p edge 3 1\ne 1 9\n")
	l.run(bench.Options{})
	if r := l.records()[0]; r.Status != record.Error || !strings.Contains(r.Reason, "triangle.txt:2:") {
		t.Error(r.Outcome())
	}
}
