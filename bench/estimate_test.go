package bench

import (
	"fmt"
	"testing"
	"time"

	"github.com/fvsbench/fvsbench/bench/internal/worker"
	"github.com/fvsbench/fvsbench/datasets"
)

// Graphs that grow a thousandfold, as in the shipped specs: counting runs alike
// would be out by a factor of 30 halfway through.
func TestEstimateGoesByEntryAndGraph(t *testing.T) {
	type planned struct {
		*job
		took time.Duration
	}
	var runs []planned
	var left time.Duration
	e := newEstimator()
	for size := int64(10_000); size <= 10_240_000; size *= 2 {
		for _, entry := range []struct {
			label       string
			rate, limit float64
		}{{"fast", 3e-7, 0}, {"slow", 2e-5, 0}, {"anytime", 0, 3}} {
			j := &job{Graph: datasets.Info{Edges: size}, Job: worker.Job{
				Source: datasets.Source{Builtin: fmt.Sprint(size)}, Record: Record{Label: entry.label, TimeLimit: entry.limit, Timeout: 3600},
			}}
			took := time.Duration((0.01 + entry.limit + entry.rate*float64(size)) * float64(time.Second))
			e.expect(j, 1)
			runs, left = append(runs, planned{j, took}), left+took
		}
	}
	for i, run := range runs[:len(runs)-1] {
		e.finish(run.job, run.took)
		left -= run.took
		if got := e.remaining(nil); i >= 9 && (got < left*3/4 || got > left*5/4) {
			t.Errorf("after %d runs the estimate is %s, and %s are left", i+1, got, left)
		}
	}
}

// The paces are those of ptas and has on the paper's roads and random graphs.
func TestEstimateDoesNotCarryASlowPaceToAnEasyClass(t *testing.T) {
	e := newEstimator()
	plan := func(label, class string, size int64) *job {
		j := &job{Graph: datasets.Info{Edges: size}, Job: worker.Job{
			Source: datasets.Source{Builtin: fmt.Sprint(class, size)}, Record: Record{Label: label, Class: class, Timeout: 3600},
		}}
		e.expect(j, 1)
		return j
	}
	e.finish(plan("ptas", "random", 100), 10*time.Millisecond)
	e.finish(plan("ptas", "road", 600_000), 1800*time.Millisecond)
	e.finish(plan("ptas", "random", 8_000_000), 1500*time.Millisecond)
	e.finish(plan("has", "road", 600_000), 24*time.Second)
	plan("has", "random", 8_000_000)
	if got := e.remaining(nil); got > 30*time.Second {
		t.Errorf("a run of 3.6 s is expected to take %s", got)
	}
	e.finish(plan("has", "random", 4_000_000), 1800*time.Millisecond)
	if got := e.remaining(nil); got < 3*time.Second || got > 4*time.Second {
		t.Errorf("with the class measured, a run of 3.6 s is expected to take %s", got)
	}
}
