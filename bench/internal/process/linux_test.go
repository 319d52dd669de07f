//go:build linux

package process

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"
)

func tree(t *testing.T, files map[string]string) string {
	root := t.TempDir()
	for name, text := range files {
		path := filepath.Join(root, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(text+"\n"), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return root
}

func TestControlGroupsOfBothVersions(t *testing.T) {
	for _, c := range []struct {
		name, membership string
		files            map[string]string
		want             string // cores of 8, memory of 1000, kills
	}{
		{"docker --cpus=1", "0::/", map[string]string{
			"cpu.max": "100000 100000", "memory.max": "max", "memory.events": "low 0\noom 9\noom_kill 2\noom_group_kill 0",
		}, "1 1000 2"},
		{"limits on an ancestor", "0::/job/step", map[string]string{
			"job/cpu.max": "250000 100000", "job/memory.max": "300",
			"job/step/cpu.max": "max 100000", "job/step/memory.max": "max", "job/step/memory.events": "low 0\noom_kill 1",
		}, "2 300 1"},
		{"version 1", "4:memory:/job\n3:cpu,cpuacct:/job\n0::/", map[string]string{
			"cpu/cpu.cfs_quota_us": "-1", "cpu/cpu.cfs_period_us": "100000",
			"cpu/job/cpu.cfs_quota_us": "50000", "cpu/job/cpu.cfs_period_us": "100000",
			"memory/job/memory.limit_in_bytes": "500", "memory/job/memory.oom_control": "oom_kill_disable 0\nunder_oom 0\noom_kill 3",
		}, "1 500 3"},
	} {
		groups := cgroups{tree(t, c.files), c.membership}
		if got := fmt.Sprint(groups.limitCores(8), groups.limitMemory(1000), groups.oomKills()); got != c.want {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
}

func TestWholeCoresGoFirstAndRunnersKeepApart(t *testing.T) {
	files := map[string]string{}
	for cpu, siblings := range []string{"0-1", "0-1", "2-3", "2-3"} {
		files[fmt.Sprintf("cpu%d/topology/thread_siblings_list", cpu)] = siblings
	}
	dir := tree(t, files)
	one, other := newCPUPool(dir, []int{0, 1, 2, 3}), newCPUPool(dir, []int{0, 1, 2, 3})
	claim := func(p *CPUPool, n int, want ...int) func() {
		t.Helper()
		got, release := p.Claim(n)
		if !slices.Equal(got, want) {
			t.Fatalf("got the processors %v, want %v", got, want)
		}
		return release
	}
	claim(one, 2, 0, 2)()
	first, second, third := claim(one, 1, 0), claim(other, 1, 2), claim(one, 1, 1)
	claim(other, 2)()
	first()
	second()
	claim(one, 1, 2)() // 0 is free, but its sibling is not
	third()
	claim(other, 4, 0, 1, 2, 3)()
}

func TestPulseTellsSleepFromABusyMachine(t *testing.T) {
	for ago, wantStill := range map[time.Duration]bool{time.Second: false, time.Minute: true} {
		p := Pulse{last: time.Now().Add(-ago), cpu: OwnCPU()}
		if still := p.Still(); still > 0 != wantStill {
			t.Errorf("after a silence of %s, it stood still for %s", ago, still)
		}
	}
}
