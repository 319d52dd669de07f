package bench_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/fvsbench/fvsbench/bench"
)

func TestBuildRunsOnceAndItsFailureStopsEverything(t *testing.T) {
	const entry = "[[algorithms]]\ncommand = ['./built', '{seed}']\nbuild = ['sh', 'make.sh']\n"
	l := newLab(t, onTriangle+entry+"seeds = [1, 2]\n"+entry+"seeds = [3]")
	l.write("make.sh", "echo compiling; echo 'main.c:3: oops' >&2; exit 2")
	if preview, err := bench.Preview(l.spec(), l.out); err != nil || len(preview.Runs()) != 3 {
		t.Error("a preview before the build gives", err)
	}
	if _, err := bench.Run(t.Context(), l.spec(), l.out, bench.Options{}); err == nil || !strings.HasSuffix(err.Error(), "exit status 2\ncompiling\nmain.c:3: oops") {
		t.Error("got", err)
	}
	if _, err := os.Stat(l.out); err == nil {
		t.Error("the results directory was created")
	}

	l.write("make.sh", `echo >> calls; printf '#!/bin/sh\necho a' > built; chmod +x built`)
	if l.wantExecuted(3, "once it builds"); l.calls() != 1 || l.status().Done != 3 {
		t.Errorf("%d builds; %s", l.calls(), l.status())
	}
	l.wantExecuted(0, "after building the same program")
	l.edit("make.sh", "echo a", "echo b")
	l.wantExecuted(3, "after building another")
}

func TestSolverWrittenAgainUnchangedGoesOn(t *testing.T) {
	l := solverLab(t, `touch "$0"; echo a`, "seeds = [1, 2]")
	if l.run(bench.Options{Jobs: 1}); l.status().Done != 2 {
		t.Error(l.status())
	}
}

func (l *lab) results() *bench.Results {
	l.Helper()
	results, err := bench.Read(l.out, nil)
	l.must(err)
	return results
}

func TestChangedPatternNeedsNoRerun(t *testing.T) {
	l := solverLab(t, `{ echo nodes 5; echo best 3 at 0.001; sleep 0.3; echo best 2 at 0.002; echo nodes 17 cuts 2.5e3; } >&2; echo a`,
		`metrics = { nodes = '^nodes (\d+)' }`)
	l.wantExecuted(1, "at first")
	if r := l.results().Runs()[0]; fmt.Sprint(r.Metrics) != "map[nodes:17]" || r.Trace != nil || r.TraceUnverified {
		t.Errorf("metrics %v, trace %v", r.Metrics, r.Trace)
	}

	l.edit("spec.toml", `nodes = '^nodes (\d+)' }`, `cuts = 'cuts (\S+)', none = 'x(.)' }`+"\ntrace = 'best (\\d+)'")
	l.wantExecuted(0, "with other patterns")
	results := l.results()
	r := results.Runs()[0]
	if fmt.Sprint(r.Metrics) != "map[cuts:2500]" || len(results.Warnings) != 1 || !strings.Contains(results.Warnings[0], "metrics.none") {
		t.Errorf("metrics %v, warnings %q", r.Metrics, results.Warnings)
	}
	if len(r.Trace) != 3 || !r.TraceUnverified || r.Trace[1].Size != 2 || r.Trace[1].Seconds < 0.3 || r.Trace[2].Size != 1 {
		t.Errorf("the trace by arrival is %v", r.Trace)
	}

	l.edit("spec.toml", `best (\d+)`, `best (?<size>\d+) at (?<seconds>\S+)`)
	results, err := bench.Read(l.out, l.spec())
	if l.must(err); fmt.Sprint(results.Runs()[0].Trace[:2]) != "[{0.001 3 0 0 0} {0.002 2 0 0 0}]" {
		t.Errorf("the trace by the solver's clock is %v", results.Runs()[0].Trace)
	}
}

func TestRepeatsAreInterleavedAndCanBeRaised(t *testing.T) {
	l := newLab(t, "repeats = 1\nseeds = [1]"+onTriangle+`
[[algorithms]]
name = "2approx"
[[algorithms]]
name = "kernel-2approx"
[[algorithms]]
name = "has"`)
	l.wantExecuted(3, "at first")
	l.edit("spec.toml", "repeats = 1", "repeats = 3")
	l.run(bench.Options{Jobs: 1})
	var order []string
	for _, r := range l.records()[3:] {
		order = append(order, fmt.Sprint(r.Algorithm, " ", r.Repeat))
	}
	if got := strings.Join(order, ", "); got != "2approx 1, kernel-2approx 1, 2approx 2, kernel-2approx 2" {
		t.Error(got)
	}
	l.edit("spec.toml", `"has"`, "'has'\nrepeats = 2")
	l.wantExecuted(1, "with repeats of a randomised algorithm")
}
