package bench_test

import (
	"os"
	"strings"
	"testing"

	"github.com/fvsbench/fvsbench/bench"
	"github.com/fvsbench/fvsbench/experiments"
)

func TestFileTooLargeToKeepIsAskedFor(t *testing.T) {
	t.Parallel()
	l := newLab(t, onTriangle+"[[algorithms]]\ncommand = ['sh', '-c', 'test -s \"$0\" && echo a', 'model.bin']")
	l.write("model.bin", "")
	l.must(os.Chmod(l.path("model.bin"), 0o666))
	l.must(os.Truncate(l.path("model.bin"), 65<<20))
	l.run(bench.Options{})
	l.wantNote("model.bin among them")

	away := solverLab(t, "", "")
	l.must(os.Rename(l.path("model.bin"), away.path("model.bin")))
	if _, err := bench.Restore(l.out, away.out, "", experiments.Options{}); err == nil || !strings.Contains(err.Error(), "model.bin") {
		t.Error("without the file:", err)
	}
	spec, err := bench.Restore(l.out, away.out, away.dir, experiments.Options{})
	l.must(err)
	_, err = bench.Run(t.Context(), spec, away.out, bench.Options{})
	l.must(err)
	away.wantSound(1)
}

func TestIncludedShippedSpecIsRestoredAsItWas(t *testing.T) {
	l := newLab(t, "include = ['scale']")
	spec := l.spec()
	spec.Included[0].Text += "# as it was shipped then\n"
	spec.Included[0].Runs = nil // they are large
	_, err := bench.Run(t.Context(), spec, l.out, bench.Options{})
	l.must(err)
	restored, err := bench.Restore(l.out, t.TempDir(), "", experiments.Options{})
	l.must(err)
	if got := restored.Included[0]; got.Name != "scale" || got.Text != spec.Included[0].Text {
		t.Errorf("got %s:\n%s", got.Name, got.Text)
	}
}

func TestPatternPassesOverTheCopiesInResults(t *testing.T) {
	t.Parallel()
	l := newLab(t, "[[graphs]]\nclass = 'file'\npaths = ['**/*.txt']\n[[algorithms]]\nname = '2approx'")
	l.wantExecuted(1, "at first")
	l.wantExecuted(0, "with a copy of the graph below the spec")
}

// A released build had the absolute path in the name of the graph, and so in the key.
func TestRelativeNameOfAGraphKeepsItsKey(t *testing.T) {
	t.Parallel()
	l := newLab(t, "")
	l.must(os.MkdirAll(l.path("sub"), 0o777))
	l.write("sub/triangle.txt", "x y\n")
	keys := map[string]string{}
	for _, outer := range []string{"../triangle.txt", l.path("triangle.txt")} {
		l.write("sub/spec.toml", "[[graphs]]\nclass = 'file'\npaths = ['"+outer+"', 'triangle.txt']\n[[algorithms]]\nname = '2approx'")
		spec, err := experiments.Load(l.path("sub/spec.toml"), experiments.Options{})
		l.must(err)
		results, err := bench.Preview(spec, l.out)
		l.must(err)
		if run := results.Runs()[0]; run.Graph == outer {
			keys[outer] = run.Key
		}
	}
	if len(keys) != 2 || keys["../triangle.txt"] != keys[l.path("triangle.txt")] {
		t.Error(keys)
	}
}
