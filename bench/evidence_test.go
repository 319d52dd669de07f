package bench_test

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/fvsbench/fvsbench/bench"
	"github.com/fvsbench/fvsbench/reports"
)

func (l *lab) verify(graphDir string) *bench.Verification {
	l.Helper()
	found, err := bench.Verify(l.Context(), l.out, graphDir, bench.Options{})
	l.must(err)
	return found
}

// kept returns the seeds of the records with a solution, having checked that
// there are no other files.
func (l *lab) kept() (seeds []uint64) {
	l.Helper()
	for _, r := range l.records() {
		if r.Solution != "" {
			seeds = append(seeds, r.Seed)
		}
	}
	plain, _ := filepath.Glob(l.out + "/solutions/*.gz")
	best, _ := filepath.Glob(l.out + "/solutions/best/*.gz")
	if found := l.verify(""); len(found.Problems) > 0 || found.Solutions != len(seeds) || len(plain)+len(best) != len(seeds) ||
		len(found.Without) != len(l.records())-len(seeds) {
		l.Errorf("%d records name a solution, there are %d files, and verifying gives %+v", len(seeds), len(plain)+len(best), found)
	}
	slices.Sort(seeds)
	return seeds
}

// bySeed answers with 3, 2, 4 and then 1 vertices.
const bySeed = `case $2 in 1) v='a b c';; 2) v='a b';; 3) v='a b c d';; *) v=a;; esac; printf '%s\n' $v`

func TestSpecChoosesWhichSolutionsAreKept(t *testing.T) {
	for choice, want := range map[string][]uint64{"": {1, 2, 3}, "solutions = 'all'": {1, 2, 3}, "solutions = 'best'": {2}, "solutions = 'none'": nil} {
		l := solverLab(t, bySeed, "seeds = [1, 2, 3]")
		l.write("spec.toml", choice+l.read("spec.toml"))
		if l.run(bench.Options{Jobs: 1}); !slices.Equal(l.kept(), want) {
			t.Errorf("%q keeps the seeds %v, want %v", choice, l.kept(), want)
		}
	}
}

func TestOnlyABeatenBestIsEverDeleted(t *testing.T) {
	l := solverLab(t, bySeed, "seeds = [1]")
	l.run(bench.Options{})
	l.write("spec.toml", "solutions = 'best'"+l.read("spec.toml"))
	for _, step := range []struct {
		seeds string
		want  []uint64
	}{{", 2]", []uint64{1, 2}}, {", 3]", []uint64{1, 2}}, {", 4]", []uint64{1, 4}}} {
		l.write("spec.toml", strings.TrimSuffix(l.read("spec.toml"), "]")+step.seeds)
		if l.wantExecuted(1, "with another seed"); !slices.Equal(l.kept(), step.want) {
			t.Errorf("the seeds %v are kept, want %v", l.kept(), step.want)
		}
	}
	l.edit("spec.toml", "'best'", "'none'")
	if l.wantExecuted(0, "keeping none"); len(l.kept()) != 2 {
		t.Error("solutions were deleted")
	}
}

func TestLargeStudyKeepsTheBestByDefault(t *testing.T) {
	l := solverLab(t, bySeed, "seeds = [1, 2]\nclasses = ['file']\n[[algorithms]]\nname = 'has'\nseeds = { from = 1, to = 50 }\nclasses = ['road']")
	l.write("spec.toml", "[[graphs]]\nclass = 'road'\nnames = ['W']\n"+l.read("spec.toml"))
	t.Setenv("FVSBENCH_OFFLINE", "1") // so that the large runs are only planned
	t.Setenv("FVSBENCH_DATA", t.TempDir())
	t.Setenv("FVSBENCH_CACHE", t.TempDir())
	l.run(bench.Options{})
	if found := l.verify(""); found.Solutions != 1 || len(found.Without) != 1 {
		t.Errorf("%+v", found)
	}
}

func TestSolutionHasTheGraphsOwnNames(t *testing.T) {
	l := solverLab(t, "echo 3", "input = 'metis'")
	l.run(bench.Options{})
	if got := l.gunzip("out/" + l.records()[0].Solution); got != "c\n" {
		t.Errorf("the solution is %q", got)
	}
}

func TestVerifyFindsEveryAlteration(t *testing.T) {
	l := solverLab(t, "echo a; echo b", "")
	l.run(bench.Options{})
	r := l.records()[0]
	solution, results := "out/"+r.Solution, "out/results.jsonl"
	copies, _ := filepath.Glob(l.out + "/inputs/*/triangle.txt")
	graph, _ := filepath.Rel(l.dir, copies[0])
	changed := func(name, from, to string) string { return strings.Replace(l.read(name), from, to, 1) }
	for _, c := range []struct{ file, text, problem string }{
		{solution, "a\n", "has size 1, and the record says 2"},
		{solution, "d\n", "cycle"},
		{solution, "a\nz\n", `no vertex "z"`},
		{solution, l.read(solution)[:20], "gzip"},
		{results, changed(results, `"size":2`, `"size":1`), "the record says 1"},
		{results, changed(results, `"optimal":false`, `"optimal":true`), "optimal"},
		{results, changed(results, `"lower_bound":0`, `"lower_bound":3`), "refuted"},
		{results, changed(results, `"lower_bound":0`, `"lower_bound":0,"certified_bound":1`), "no certificate"},
		{results, changed(results, `"edges":4`, `"edges":5`), "4 edges"},
		{results, changed(results, r.Solution, "solutions/absent"), "no such file"},
		{results, changed(results, r.Solution, "../triangle.txt"), "outside"},
		{results, "garbage\n" + l.read(results), "not a record"},
		{graph, "a b\nb c\nc d\n", "another hash"},
	} {
		before := l.read(c.file)
		l.write(c.file, c.text)
		if problems := l.verify("").Problems; len(problems) != 1 || !strings.Contains(problems[0], c.problem) {
			t.Errorf("got %q, want a problem with %q", problems, c.problem)
		}
		l.write(c.file, before)
	}
	l.kept()
}

func TestMovedDirectoryReportsAndVerifies(t *testing.T) {
	l := solverLab(t, "echo a", `label = "mine"
[[tables]]
join    = { theirs = "theirs.csv" }
columns = [{ runs = "mine", value = "size" }, { value = "theirs.size" }]`)
	l.write("theirs.csv", "graph,size\ntriangle.txt,4711\n")
	l.run(bench.Options{})
	spec, graph := l.read("spec.toml"), l.read("triangle.txt")

	away := &lab{TB: t, dir: t.TempDir()}
	away.out = away.path("out")
	l.must(os.Rename(l.out, away.out))
	l.must(os.RemoveAll(l.dir))
	if len(away.kept()) != 1 || away.read("out/spec/spec.toml") != spec {
		t.Error("the solution or the spec is missing")
	}
	results, err := bench.Read(away.out, nil)
	l.must(err)
	l.must(reports.Write(away.out, results.Report(), io.Discard))
	if !strings.Contains(away.read("out/report.html"), "711") {
		t.Error("the report lacks the joined figure")
	}

	l.must(os.RemoveAll(away.out + "/inputs"))
	if problems := away.verify("").Problems; len(problems) != 1 || !strings.Contains(problems[0], "not checked") {
		t.Errorf("without the graph: %q", problems)
	}
	away.write("triangle.txt", graph)
	if found := away.verify(away.dir); found.Solutions != 1 {
		t.Errorf("with the graph given: %+v", found)
	}
}

func TestRecordOfAnEarlierGraphFileStillVerifies(t *testing.T) {
	l := solverLab(t, "read u v; echo $u", "seeds = [1]")
	l.run(bench.Options{})
	l.edit("spec.toml", "[1]", "[2]")
	l.write("triangle.txt", "x y\ny z\nz x\nz w\n") // the same hash, under other names
	if l.run(bench.Options{}); len(l.kept()) != 2 {
		t.Error(l.kept())
	}
}

func TestCertificatesAreCheckedKeptAndVerified(t *testing.T) {
	l := newLab(t, "solutions = 'none'"+onTriangle+"[[algorithms]]\nname = 'exact'")
	l.run(bench.Options{})
	l.write("spec.toml", "certificates = true\n"+l.read("spec.toml"))
	l.wantExecuted(1, "with certificates")
	l.wantExecuted(0, "again")
	builtin := l.records()[0]
	if found := l.verify(""); builtin.CertifiedBound == nil || *builtin.CertifiedBound != 1 || found.Certificates != 1 {
		t.Fatalf("%+v, and verifying gives %+v", builtin, found)
	}
	proof := l.gunzip("out/" + builtin.Certificate)
	l.edit("out/results.jsonl", `"certified_bound":1`, `"certified_bound":2`)
	if problems := l.verify("").Problems; len(problems) != 1 || !strings.Contains(problems[0], "certified_bound 1") {
		t.Errorf("with a raised bound: %q", problems)
	}

	for script, want := range map[string]string{
		`cp "$1/proof" "$3"`:       "ok true true",
		`gzip < "$1/proof" > "$3"`: "ok true true",
		`echo trust me > "$3"`:     "invalid false false",
		`true`:                     "ok false false",
	} {
		// It gets the vertices as 1 to 4, so 3 is c.
		l := solverLab(t, script+"; grep -q '3.4' && echo 3", "")
		l.edit("spec.toml", "'{seed}'", "'{seed}', '{certificate}'")
		l.write("proof", proof)
		l.run(bench.Options{})
		r, found := l.records()[0], l.verify("")
		if got := fmt.Sprint(r.Status, " ", r.Optimal, found.Certificates == 1); got != want || len(found.Problems) > 0 {
			t.Errorf("%s: got %s (%s), want %s; %q", script, got, r.Reason, want, found.Problems)
		}
		if r.Status == "ok" && l.gunzip("out/"+r.Solution) != "c\n" {
			t.Errorf("%s: the solution lost its name", script)
		}
	}
}

func TestParameterMayStillBeCalledCertificate(t *testing.T) {
	l := newLab(t, onTriangle+"[[algorithms]]\ncommand = ['echo', '{certificate}']\nparams.certificate = 'a'")
	if l.run(bench.Options{}); l.status().Done != 1 {
		t.Error(l.records()[0].Outcome())
	}
}
