package bench_test

import (
	"strings"
	"testing"

	"github.com/fvsbench/fvsbench/bench"
)

func TestKernelAroundAnyEntry(t *testing.T) {
	// The outside solver deletes every vertex of its graph, or keeps its start.
	l := newLab(t, `
		graphs = [{ class = "grid", rows = 5, cols = 6 }, { class = "file", paths = "triangle.txt" }]
		algorithms = [
			{ name = "exact" },
			{ name = "exact", label = "reduced", kernel = true },
			{ name = "exact", label = "barely", kernel = { without = "rule3" } },
			{ label = "all", kernel = true, command = ["sh", "-c", "grep -v '^#' | tr ' ' '\n' | sort -u; echo best 9999 >&2"], trace = 'best (\d+)' },
			{ label = "same", kernel = true, command = ["cat", "{initial}"], initial = "exact" },
		]`)
	l.wantExecuted(10, "at first")
	runs := l.byLabel()
	for graph, plain := range runs["exact"] {
		for _, label := range []string{"reduced", "barely"} {
			r := runs[label][graph]
			if end := r.Trace[len(r.Trace)-1]; !r.Optimal || *r.Size != *plain.Size || r.LowerBound != *r.Size || end.Size != *r.Size || r.Vertices != plain.Vertices {
				t.Errorf("%s, want the optimum %d", r.Outcome(), *plain.Size)
			}
		}
		if r := runs["same"][graph]; r.Status != "ok" || *r.Size != *plain.Size {
			t.Errorf("%s, want the size of its start, %d", r.Outcome(), *plain.Size)
		}
	}
	all := runs["all"][0]
	if k := all.Kernel; all.Status != "ok" || all.Optimal || k.Vertices == 0 || k.Vertices >= runs["barely"][0].Kernel.Vertices ||
		*all.Size > k.Vertices+k.Taken || all.Trace[0].Size != 9999+k.Taken {
		t.Errorf("%s with the kernel %+v and the trace %v", all.Outcome(), k, all.Trace)
	}
	if r := runs["all"][1]; !r.Optimal || r.Kernel.Vertices != 0 {
		t.Errorf("an empty kernel gives %s", r.Outcome())
	}
}

func TestOutsideSolverIsJudgedByCost(t *testing.T) {
	l := newLab(t, onTriangle+`weights = "weights.txt"
		[[algorithms]]
		label   = "cheapest"
		command = ["sh", "-c", "grep -v inf {weights} | sort -k2 -n | head -{count} | cut -d' ' -f1; echo cost 7.5 >&2"]
		params  = { count = [1, 2] }
		trace   = 'cost (?<cost>[\d.]+)'
		[[algorithms]]
		command = ["echo", "a"]`)
	l.write("weights.txt", "a inf\nb 0.2\nc 0.1\nd 5\n")
	l.wantExecuted(3, "at first")
	runs := l.byLabel()
	for i, want := range []float64{0.1, 0.3} {
		if r := runs["cheapest"][i]; r.Status != "ok" || *r.Cost != want || r.Optimal || r.WeightsHash == "" || r.Trace[0].Cost != 7.5 || r.Trace[1].Cost != want {
			t.Errorf("%s with the trace %v, want the cost %g", r.Outcome(), r.Trace, want)
		}
	}
	if r := runs["echo"][0]; r.Status != "invalid" || !strings.HasSuffix(r.Reason, "undeletable vertex: a") {
		t.Error(r.Outcome())
	}
	l.edit("weights.txt", "d 5", "d 6")
	if executed := l.run(bench.Options{}); executed != 3 {
		t.Errorf("%d runs with other weights", executed)
	}
}

func TestUnweightedGraphHasWeightsOfOne(t *testing.T) {
	l := newLab(t, onTriangle+`[[algorithms]]
		command = ["sh", "-c", "cp {weights} \"$0/given\"; echo a", "{spec_dir}"]`)
	l.wantExecuted(1, "at first")
	if r := l.byLabel()["sh"][0]; l.read("given") != "a 1\nb 1\nc 1\nd 1\n" || r.Status != "ok" || r.Cost != nil {
		t.Errorf("%s, given %q", r.Outcome(), l.read("given"))
	}
}
