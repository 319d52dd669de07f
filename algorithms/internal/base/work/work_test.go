package work

import (
	"context"
	"runtime"
	"slices"
	"sync/atomic"
	"testing"
)

func TestAShareSpendsFromItsParent(t *testing.T) {
	parent := NewMeter(context.Background(), 100)
	share := parent.Share(30)
	if !share.Spend(29) || share.Spend(1) || parent.Left() != 70 {
		t.Errorf("after 30 of 30 the share has %d left and the parent %d", share.Left(), parent.Left())
	}
	if left := parent.Share(1000).Left(); left != 70 {
		t.Errorf("a share of more than there is has %d", left)
	}
}

func TestCancellingEmptiesEveryMeter(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	parent := NewMeter(ctx, Unlimited)
	cancel()
	if parent.Share(10).Spend(1) || parent.Left() != 0 {
		t.Error("work goes on after the context ended")
	}
}

func TestEachRunsEveryTaskOnce(t *testing.T) {
	for _, threads := range []int{1, 3, 200} {
		runs, perWorker := make([]int, 100), make([]int, threads)
		Each(threads, len(runs), func(worker, task int) {
			runs[task]++
			perWorker[worker]++
		})
		if slices.Min(runs) != 1 || slices.Max(runs) != 1 {
			t.Errorf("%d threads: tasks ran %v times", threads, runs)
		}
	}
}

func TestATaskPausesResumesAndStops(t *testing.T) {
	steps := 0
	task := NewMeter(context.Background(), 0).NewTask(func(m *Meter) {
		for share := m.Share(Unlimited); share.Spend(pollEvery); {
			steps++
		}
	})
	for slice := 1; slice <= 3; slice++ {
		if spent, ended := task.Run(10 * pollEvery); ended || spent != 10*pollEvery || steps != 10*slice-1 {
			t.Fatalf("slice %d: spent %d in %d steps, ended %v", slice, spent, steps, ended)
		}
	}
	if task.Stop(); steps != 29 {
		t.Errorf("%d steps after stopping", steps)
	}
	if _, ended := NewMeter(context.Background(), 0).NewTask(func(*Meter) {}).Run(1); !ended {
		t.Error("an empty computation did not end")
	}
}

func TestAMeterUsesOnlyFreeThreads(t *testing.T) {
	for _, threads := range []int{1, 2, 5} {
		pool := NewPool(threads)
		var running, done atomic.Int64
		pool.Each(3, func(_, _ int) {
			pool.NewMeter(context.Background(), Unlimited).Each(100, func(_, _ int) {
				if running.Add(1) > int64(threads) {
					t.Errorf("more than %d tasks run at once", threads)
				}
				runtime.Gosched()
				running.Add(-1)
				done.Add(1)
			})
		})
		if done.Load() != 300 {
			t.Errorf("%d threads: %d of 300 tasks ran", threads, done.Load())
		}
	}
}
