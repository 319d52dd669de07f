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
