package bench_test

import (
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/fvsbench/fvsbench/bench"
	"github.com/fvsbench/fvsbench/internal/sealed"
)

// files returns the content of every file under dir.
func (l *lab) files(dir string) map[string]string {
	l.Helper()
	files := map[string]string{}
	l.must(filepath.WalkDir(dir, func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			text, _ := os.ReadFile(path)
			files[path] = string(text)
		}
		return err
	}))
	return files
}

// merge joins the results of other labs in those of l.
func (l *lab) merge(opts bench.MergeOptions, from ...*lab) (conflicts string) {
	l.Helper()
	var dirs []string
	for _, other := range from {
		dirs = append(dirs, other.out)
		before := l.files(other.out)
		defer func() {
			if !maps.Equal(before, l.files(other.out)) {
				l.Error("the merge has changed", other.out)
			}
		}()
	}
	found, err := bench.Merge(dirs, l.out, opts)
	l.must(err)
	return strings.Join(found, "\n")
}

func (l *lab) sections() int { return len(sealed.Open(l.results().Report())) }

// bothLabs runs a solver whose answer is in a file, with two lists of seeds.
func bothLabs(t *testing.T, first, second string) (a, b *lab) {
	labs := [2]*lab{}
	for i, seeds := range []string{first, second} {
		labs[i] = solverLab(t, `echo "nodes $2 on $(uname -n) in $1" >&2; cat "$1/answer"`, "metrics = { nodes = 'nodes (\\d+)' }\nseeds = "+seeds)
		labs[i].write("answer", "a\n")
	}
	return labs[0], labs[1]
}

func TestMergeJoinsAnExperimentThatWasSplit(t *testing.T) {
	t.Parallel()
	a, b := bothLabs(t, "[1, 2]", "[2, 3]")
	b.write("answer", "a\nb\n")
	a.run(bench.Options{})
	b.run(bench.Options{})
	all := solverLab(t, "", "")
	for range 2 {
		if got := all.merge(bench.MergeOptions{}, a, b); !strings.Contains(got, "seed=2") || strings.Contains(got, "\n") {
			t.Errorf("the conflicts are:\n%s", got)
		}
		all.wantSound(3)
		runs := all.results().Runs()
		if all.sections() != 1 || len(runs) != 3 || *runs[1].Size != 1 || *runs[2].Size != 2 || runs[2].Metrics["nodes"] != 3 {
			t.Errorf("%d sections with the runs %v", all.sections(), runs)
		}
		if loser := all.read("out/superseded.jsonl"); strings.Count(loser, "\n") != 1 || !strings.Contains(loser, "-2.txt.gz") {
			t.Errorf("superseded.jsonl has %s", loser)
		}
	}
	a.out = all.out
	a.wantExecuted(0, "in the merged directory")
	a.wantSound(3)
}

func TestMergeKeepsApartWhatOnlyHasTheSameName(t *testing.T) {
	t.Parallel()
	a, b := bothLabs(t, "[1]", "[1]")
	b.write("triangle.txt", "a b\nb c\nc a\n")
	a.run(bench.Options{})
	b.run(bench.Options{})
	all := solverLab(t, "", "")
	if got := all.merge(bench.MergeOptions{}, a, b); !strings.Contains(got, "the graph triangle.txt is not the same") || all.sections() != 2 {
		t.Errorf("%d sections, and the conflicts are:\n%s", all.sections(), got)
	}
	a.out = all.out
	a.wantExecuted(0, "in the merged directory")
	a.wantSound(2)
}

func TestMergePrefersARerunOfTheSameRecord(t *testing.T) {
	t.Parallel()
	a, b := bothLabs(t, "[1]", "[1]")
	a.run(bench.Options{})
	b.must(os.CopyFS(b.out, os.DirFS(a.out)))
	b.write("answer", "a\nb\n")
	b.run(bench.Options{Rerun: []string{a.records()[0].Label}})
	all := solverLab(t, "", "")
	if got := all.merge(bench.MergeOptions{}, a, b); got != "" || *all.records()[0].Size != 2 {
		t.Errorf("got %s, and the conflicts %q", all.records()[0].Outcome(), got)
	}
	all.wantSound(1)
	if _, err := bench.Merge([]string{a.out, b.out}, a.out+"/all", bench.MergeOptions{}); err == nil {
		t.Error("a merge has written into one of its inputs")
	}
}

func TestAnonymousMergeNamesNoHost(t *testing.T) {
	t.Parallel()
	const host = "node7.lab.example"
	l := solverLab(t, `echo "nodes 5 on node7 in $1" >&2; [ $2 = 1 ] && echo a`, "metrics = { nodes = 'nodes (\\d+)' }\nseeds = [1, 2]")
	l.run(bench.Options{})
	l.run(bench.Options{RetryFailed: true})
	here := l.records()[0].Host
	for _, name := range []string{"out/results.jsonl", "out/superseded.jsonl"} {
		l.write(name, strings.ReplaceAll(l.read(name), `"host":"`+here+`"`, `"host":"`+host+`","slurm_job":"4711_2","own":"field"`))
	}
	blind := solverLab(t, "", "")
	blind.merge(bench.MergeOptions{Anonymous: true}, l)
	for path, text := range blind.files(blind.out) {
		if !strings.Contains(path, "inputs") && (strings.Contains(text, "node7") || strings.Contains(text, "4711_2") || strings.Contains(text, l.dir)) {
			t.Errorf("%s has:\n%s", path, text)
		}
	}
	blind.wantSound(1)
	if blind.results().Runs()[0].Metrics["nodes"] != 5 || !strings.Contains(blind.read("out/results.jsonl"), `"own":"field"`) {
		t.Errorf("something else is lost:\n%s", blind.read("out/results.jsonl"))
	}
}
