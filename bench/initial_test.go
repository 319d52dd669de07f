package bench_test

import (
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/fvsbench/fvsbench/bench"
)

// byLabel returns the runs of the lab's spec as reports see them.
func (l *lab) byLabel() map[string][]*bench.Record {
	l.Helper()
	results, err := bench.Read(l.out, nil)
	l.must(err)
	runs := map[string][]*bench.Record{}
	for _, r := range results.Runs() {
		runs[r.Label] = append(runs[r.Label], r)
	}
	return runs
}

// The first solver answers a with seed 1 and b with seed 2. The follower repeats
// what it is given, and notes it.
const (
	firstEntry = `
[[algorithms]]
label   = "first"
command = ["sh", "-c", "echo >> \"$0/calls\"; test ! -e \"$0/broken\" && echo $1 | tr 12 ab", "{spec_dir}", "{seed}"]
seeds   = [1, 2]
`
	followerEntry = `
[[algorithms]]
label   = "follower"
command = ["sh", "-c", "tee -a \"$0/given\" < $START", "{spec_dir}"]
env     = { START = "{initial}" }
initial = "first"
`
)

func TestInitialSolutionIsHandedOnBySeed(t *testing.T) {
	l := newLab(t, "solutions = 'none'\n"+onTriangle+followerEntry+firstEntry+"[[algorithms]]\nname = 'has'\nseeds = 2\ninitial = 'follower'")
	if executed := l.run(bench.Options{Jobs: 1}); executed != 5 || l.calls() != 2 || l.read("given") != "a\nb\n" {
		t.Fatalf("%d runs, %d of the first solver, and the follower was given %q", executed, l.calls(), l.read("given"))
	}
	runs := l.byLabel()
	first, follower, last := runs["first"][1], runs["follower"][1], runs["has"][0]
	if start := last.Initial; start.Key != follower.Key || start.Size != 1 || start.Seconds != first.Seconds+follower.Seconds {
		t.Errorf("has started from %+v", start)
	}
	l.wantExecuted(0, "on resuming")
	l.must(os.Remove(l.path("out/" + first.Solution)))
	l.wantExecuted(3, "after the loss of the solution that two runs descend from")
	l.wantExecuted(0, "on resuming again")
}

func TestFollowerIsAddedLater(t *testing.T) {
	for solutions, want := range map[string]int{"all": 2, "best": 3, "none": 4} {
		l := newLab(t, "solutions = '"+solutions+"'\n"+onTriangle+firstEntry)
		l.wantExecuted(2, "at first")
		l.write("spec.toml", l.read("spec.toml")+followerEntry)
		l.wantExecuted(want, "with solutions = "+solutions)
		if given := strings.Fields(l.read("given")); !slices.Equal(slices.Sorted(slices.Values(given)), []string{"a", "b"}) {
			t.Errorf("with solutions = %s the follower was given %q", solutions, given)
		}
	}
}

func TestFollowerOfAFailedRunIsSkipped(t *testing.T) {
	l := newLab(t, onTriangle+firstEntry+followerEntry)
	l.write("broken", "")
	l.wantExecuted(2, "while the first solver fails")
	l.wantExecuted(0, "on resuming")
	if r := l.byLabel()["follower"][0]; r.Status != "skipped" {
		t.Errorf("the follower is %s", r.Status)
	}
	l.must(os.Remove(l.path("broken")))
	if executed := l.run(bench.Options{RetryFailed: true}); executed != 4 {
		t.Errorf("%d runs after the repair", executed)
	}
}

func TestEnvironmentIsPartOfTheIdentity(t *testing.T) {
	l := solverLab(t, `echo "$ANSWER"`, "env = { ANSWER = '{vertex}', OTHER = 1 }\nparams.vertex = ['a', 'd']")
	l.wantExecuted(2, "at first")
	if runs := l.byLabel()["solver"]; runs[0].Status != "ok" || runs[1].Status != "invalid" {
		t.Errorf("%s and %s", runs[0].Outcome(), runs[1].Outcome())
	}
	l.edit("spec.toml", "OTHER = 1", "OTHER = 2")
	l.wantExecuted(2, "in another environment")
}

func TestSlurmHandsOnInitialSolutions(t *testing.T) {
	needCluster(t)
	l := newLab(t, "solutions = 'none'\ntimeout = '1m'\n"+onTriangle+followerEntry+firstEntry)
	l.awaitJobs(l.submit())
	if s := l.status(); s.Done != 4 || l.calls() != 2 {
		t.Errorf("%s; %d calls of the first solver", s, l.calls())
	}
	l.write("spec.toml", l.read("spec.toml")+"[[algorithms]]\nname = 'has'\ninitial = 'follower'")
	l.awaitJobs(l.submit())
	if r := l.byLabel()["has"][0]; r.Status != "ok" || r.Initial.Size != 1 || l.calls() != 2 {
		t.Errorf("a follower of stored runs: %s; %d calls of the first solver", r.Outcome(), l.calls())
	}
}
