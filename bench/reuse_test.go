package bench_test

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/fvsbench/fvsbench/bench"
	"github.com/fvsbench/fvsbench/internal/record"
)

// wantSound checks that the directory verifies, and lacks no planned run.
func (l *lab) wantSound(solutions int) {
	l.Helper()
	if found := l.verify(""); found.Solutions != solutions || len(found.Problems)+len(found.Missing) > 0 {
		l.Errorf("want %d solutions, and verifying gives %+v", solutions, found)
	}
}

func TestRecordsOfAnotherBuildAreNamedAndCanBeRerun(t *testing.T) {
	t.Parallel()
	l := solverLab(t, "echo a", "label = 'mine'\nseeds = [1, 2]\n[[algorithms]]\nname = 'hybrid'")
	l.run(bench.Options{Jobs: 1})
	if got := l.run(bench.Options{Rerun: []string{"mine"}}); got != 2 || l.notes != nil {
		t.Errorf("the rerun executed %d, with the notes %q", got, l.notes)
	}
	l.edit("out/results.jsonl", `"build":"`, `"build":"older `)
	l.wantExecuted(0, "with a record of another build")
	l.wantNote("reusing 1 records that another build of fvsbench made (hybrid)")
	l.notes = nil
	preview, err := bench.DryRun(l.spec(), l.out, bench.Options{RerunOtherBuilds: true})
	if l.must(err); preview.Runs()[2].Status != record.Pending || preview.Runs()[0].Status != record.OK {
		t.Errorf("the dry run has %v", preview.Runs())
	}
	if got := l.run(bench.Options{RerunOtherBuilds: true}); got != 1 || l.notes != nil {
		t.Errorf("the rerun executed %d, with the notes %q", got, l.notes)
	}
	l.wantExecuted(0, "after it")
	l.wantSound(3)
	if _, err := bench.Run(t.Context(), l.spec(), l.out, bench.Options{Rerun: []string{"hybird"}}); err == nil || !strings.Contains(err.Error(), `"hybrid"`) {
		t.Error("an unknown label gives", err)
	}
}

func TestRerunOfASweepHidesWhatItNoLongerReaches(t *testing.T) {
	t.Parallel()
	l := sweepLab(t)
	l.write("fixed", "")
	l.wantExecuted(10, "at first")
	l.must(os.Remove(l.path("fixed")))
	l.run(bench.Options{Rerun: []string{l.records()[0].Label}})
	l.wantExecuted(0, "after the rerun")
	if s := l.status(); s.Done != 7 || s.Skipped != 2 {
		t.Error(s)
	}
}

func TestTwoSpecsShareADirectory(t *testing.T) {
	t.Parallel()
	l := newLab(t, "name = 'plain'"+onTriangle+"[[algorithms]]\nname = 'exact'")
	plain := l.read("spec.toml")
	certified := strings.Replace(plain, "'plain'", "'certified'\ncertificates = true", 1)
	for i, spec := range []string{plain, certified, plain, certified} {
		l.write("spec.toml", spec)
		l.wantExecuted(1-i/2, "in turn")
		if len(l.records()) != min(i+1, 2) {
			t.Fatalf("after %d turns there are %d records", i+1, len(l.records()))
		}
	}
	l.wantSound(2)
}

func TestSupersededRecordReturnsWhenItIsRightAgain(t *testing.T) {
	t.Parallel()
	l := solverLab(t, "sleep 0.2; echo a", "timeout = '1m'")
	l.wantExecuted(1, "at first")
	first := l.read("out/results.jsonl")
	for _, change := range [][3]string{{"solver", "echo a", "echo b"}, {"triangle.txt", "c d", "c e"}, {"spec.toml", "1m", "20ms"}} {
		l.edit(change[0], change[1], change[2])
		l.wantExecuted(1, "with another "+change[0])
		l.edit(change[0], change[2], change[1])
		results, err := bench.Read(l.out, l.spec())
		if l.must(err); results.Runs()[0].Status != record.OK {
			t.Errorf("with the old %s, a report has %s", change[0], results.Runs()[0].Outcome())
		}
		l.wantExecuted(0, "with the old "+change[0])
		if l.read("out/results.jsonl") != first || strings.Contains(l.read("out/superseded.jsonl"), first) {
			t.Errorf("with the old %s, the records are:\n%s", change[0], l.read("out/results.jsonl"))
		}
		l.wantSound(1)
	}
	l.write("out/results.jsonl", "")
	l.edit("solver", "echo a", "echo b")
	l.wantExecuted(1, "after the user has deleted the records")
}

func TestLostRecordsAreCountedAndLostFilesRestored(t *testing.T) {
	t.Parallel()
	l := solverLab(t, "echo a", "seeds = [1, 2, 3]")
	l.run(bench.Options{})
	l.write("out/results.jsonl", strings.SplitAfter(l.read("out/results.jsonl"), "\n")[0])
	if found := l.verify(""); found.Planned != 3 || len(found.Missing) != 2 {
		t.Errorf("%+v", found)
	}
	l.must(os.Remove(l.path("out/" + l.records()[0].Solution)))
	l.wantExecuted(3, "with a lost solution")
	l.wantNote("1 whose solution, certificate or log is lost")
	l.wantSound(3)
}

func TestStarvedTimeoutRunsAgain(t *testing.T) {
	t.Parallel()
	l := solverLab(t, "echo a", "seeds = [1]\n[[algorithms]]\ncommand = ['sleep', '60']\ntimeout = '20ms'")
	l.run(bench.Options{})
	l.write("out/results.jsonl", regexp.MustCompile(`"shared":\w+`).ReplaceAllString(l.read("out/results.jsonl"), `"starved":true`))
	l.wantExecuted(1, "with two starved records")
	l.wantNote("1 that timed out while other load had the processor")
}

func TestTheUsersFilesInAResultsDirectoryStay(t *testing.T) {
	t.Parallel()
	const own = `{"mine": true}`
	for name, refused := range map[string]bool{
		"plan.json": true, "graphs.json": true, "results.jsonl": true, "superseded.jsonl": true, ".lock": true,
		"spec/spec.toml": false, "spool/queue.json": false, "logs/mine.log": false, ".partial-mine": false,
	} {
		l := solverLab(t, "echo a", "")
		for _, dir := range []string{"spec", "spool", "logs"} {
			l.must(os.MkdirAll(l.path("out/"+dir), 0o777))
		}
		l.write("out/"+name, own)
		l.write("out/.partial-0123abcd-LEFTOVER", "")
		for range 2 {
			_, err := bench.Run(t.Context(), l.spec(), l.out, bench.Options{})
			if (err != nil) != refused || refused && !strings.Contains(err.Error(), name) || l.read("out/"+name) != own {
				t.Errorf("%s: got %v, and the file has %q", name, err, l.read("out/"+name))
			}
			l.write("spec.toml", l.read("spec.toml")+"\n")
		}
		if _, err := os.Stat(l.path("out/.partial-0123abcd-LEFTOVER")); err == nil && !refused {
			t.Errorf("%s: an unfinished file is left", name)
		}
	}
}
