package process

import (
	"context"
	"os/exec"
	"runtime"
	"slices"
	"testing"
	"time"
)

func TestStarvedTellsOtherLoadFromTheRunsOwnHabits(t *testing.T) {
	for _, c := range []struct {
		name              string
		wall, cpu, waited time.Duration // in milliseconds
		want              bool
	}{
		{"40% of a core", 10_000, 4000, 6000, true},
		{"95% of a core", 10_000, 9500, 500, false},
		{"mostly asleep", 10_000, 100, 200, false},
		{"four threads on its one core", 10_000, 9900, 30_000, false},
		{"too short to tell", 100, 40, 60, false},
	} {
		const ms = time.Millisecond
		if got := Starved(c.wall*ms, c.cpu*ms, c.waited*ms, 1); got != c.want {
			t.Errorf("%s: starved is %t", c.name, got)
		}
	}
}

// Three busy processes on one processor each wait for the other two, whatever
// else the machine does.
func TestWaitsOfAProgramAreMeasured(t *testing.T) {
	if readText("/proc/self/schedstat") == "" {
		t.Skip("this kernel keeps no schedstat")
	}
	const spin = "while :; do :; done"
	outcome, err := Supervise(context.Background(), exec.Command("sh", "-c", spin+" & "+spin+" & "+spin), Limits{
		Time: 600 * time.Millisecond, Memory: 1 << 30, CPUs: NewCPUPool().cores[0][:1], Started: func(int) {}, Check: func() error { return nil },
	})
	if err != nil || outcome.Waited == 0 || outcome.Waited > 3*outcome.Wall {
		t.Errorf("got %+v, %v", outcome, err)
	}
}

func TestPoolTakesTheKernelsChoiceAndKeepsToIt(t *testing.T) {
	dir := tree(t, map[string]string{"cpu0/online": "1", "cpu1/online": "1", "cpu2/online": "1"})
	p, asked := newCPUPool(dir, []int{0, 1, 2}), 0
	p.choose = func(free []int, _ int) []int {
		asked++
		return free[len(free)-1:] // as if an unseen runner had the first
	}
	first, release := p.Claim(1)
	second, releaseSecond := p.Claim(1)
	defer releaseSecond()
	release()
	p.chosen[2] = time.Now().Add(time.Hour)
	again, release := p.Claim(1)
	defer release()
	if got := slices.Concat(first, second, again); !slices.Equal(got, []int{2, 1, 2}) || asked != 2 {
		t.Errorf("got the processors %v after asking %d times", got, asked)
	}

	own := slices.Concat(NewCPUPool().cores...)
	if got := leastLoaded(own[len(own)-1:], 1); !slices.Equal(got, own[len(own)-1:]) || runtime.NumCPU() != len(own) {
		t.Errorf("the kernel chose %v of the last of %v", got, own)
	}
}
