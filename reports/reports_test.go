package reports

import (
	"flag"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/fvsbench/fvsbench/internal/record"
	"github.com/fvsbench/fvsbench/internal/sealed"
	"github.com/fvsbench/fvsbench/internal/study"
)

var update = flag.Bool("update", false, "rewrite the golden files")

// compareWithGolden checks what was printed and the files that match patterns.
func compareWithGolden(t *testing.T, golden, dir, printed string, patterns ...string) {
	t.Helper()
	got := printed
	for _, pattern := range patterns {
		names, _ := filepath.Glob(filepath.Join(dir, pattern))
		for _, name := range names {
			got += "-- " + strings.TrimPrefix(name, dir+"/") + " --\n" + read(t, name)
		}
	}
	golden = filepath.Join("testdata", golden)
	if *update {
		if err := os.WriteFile(golden, []byte(got), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	wantLines := strings.Split(read(t, golden)+"(end)", "\n")
	for i, line := range strings.Split(got+"(end)", "\n") {
		if line != wantLines[i] {
			t.Fatalf("%s:%d: (go test -update accepts a change)\n got %s\nwant %s", golden, i+1, line, wantLines[i])
		}
	}
}

func contains(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q is not in\n%.3000s", part, text)
		}
	}
}

func TestEveryKindOfTableAndPlot(t *testing.T) {
	dir, printed := write(t, input(t, fixture(), read(t, "testdata/layout.toml")))
	compareWithGolden(t, "layout.golden", dir, printed, "tables/sizes.*", "plots/*.csv")
	contains(t, read(t, dir, "report.html"), "a region is too hard", "stopped after 1m", "put COL.gr.gz in", "2 cores", "<svg")
	t.Run("pdflatex", func(t *testing.T) { tool(t, dir, "pdflatex", "-halt-on-error", "-no-shell-escape", "report.tex") })
}

func TestAFallbackForNoValueIsNotPartial(t *testing.T) {
	run := solved("NY", "road", "has", 1, 1)
	run.Status, run.Size = record.Unavailable, nil
	_, printed := write(t, input(t, []record.Record{run}, `[[tables]]
		columns = [{ runs = "has" }, { title = "or else", value = "first(has, 'none')" }]`))
	if contains(t, printed, "none"); strings.Contains(printed, "partial") {
		t.Errorf("no run gave a value, yet a cell is partial:\n%s", printed)
	}
}

func TestDefaultLayout(t *testing.T) {
	records := fixture()
	for frequency := 1; frequency <= mostSettings+1; frequency++ {
		run := solved("NY", "road", "hybrid", 980+(frequency-3)*(frequency-3), 0.25)
		run.Params = record.Params{"frequency": strconv.Itoa(frequency)}
		records = append(records, run)
	}
	dir, printed := write(t, input(t, records, ""))
	compareWithGolden(t, "default.golden", dir, printed, "plots/*.csv")
}

const joined = `
[[tables]]
name = "t"
join.paper = "published:table4"
columns = [{ runs = "2approx" }, { title = "theirs", value = "paper.2approx" }]
`

func TestPublishedFiguresJoinOnlyThePapersGraphs(t *testing.T) {
	scaled := solved("grid1", "grid", "2approx", 7, 1)
	scaled.ScaledDown = true
	dir, _ := write(t, input(t, []record.Record{solved("NY", "road", "2approx", 5, 1), solved("BAY", "file", "2approx", 6, 1), scaled}, joined))
	if got, want := read(t, dir, "tables/t.csv"), "graph (scaled down),2approx,theirs (published)\nNY,5,41709\nBAY,6,\ngrid1,7,\n"; got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
	contains(t, read(t, dir, "tables/t.md"), "Borradaile, Le and Zheng", "scaled down")
}

func TestJoinOwnFile(t *testing.T) {
	in := input(t, fixture(), strings.Replace(joined, "published:table4", "old.csv", 1))
	in.SpecDir = t.TempDir()
	in.Experiment.Records[30].GraphLabel = "lattice" // the first run on grid1
	if err := os.WriteFile(filepath.Join(in.SpecDir, "old.csv"), []byte("\ufeffgraph;2approx\r\nNY; 12.5\r\nlattice;7\r\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	dir, _ := write(t, in)
	contains(t, read(t, dir, "tables/t.csv"), "theirs (imported)\nNY,1000,12.5\n", "lattice,4000,7\n")
}

func TestBaselineAtOneValueOfTheSweptParameter(t *testing.T) {
	run := func(label, frequency string, size int) record.Record {
		r := solved("NY", "road", label, size, 1)
		r.Params = record.Params{"frequency": frequency}
		return r
	}
	records := []record.Record{run("default", "41", 100), run("sweep", "1", 90), run("sweep", "2", 110)}
	dir, _ := write(t, input(t, records, "[[tables]]\nby = 'frequency'\ncolumns = [{ runs = 'sweep', baseline = 'default' }]"))
	if got, want := read(t, dir, "tables/table1.csv"), "graph,frequency,sweep\nNY,1,0.9\nNY,2,1.1\n"; got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

func TestStaleFilesGoAndOwnFilesStay(t *testing.T) {
	dir, _ := write(t, input(t, fixture(), joined))
	for name, content := range map[string]string{
		"tables/mine.tex": "", "results.jsonl": "",
		manifest: read(t, dir, manifest) + "results.jsonl\ntables/../results.jsonl\ntables/..\n",
	} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	if err := Write(dir, sealed.Seal([]study.Study{input(t, fixture(), strings.Replace(joined, `"t"`, `"u"`, 1))}), io.Discard); err != nil {
		t.Fatal(err)
	}
	read(t, dir, "results.jsonl")
	if got, want := baseNames(dir, "tables/*"), []string{"mine.tex", "u.csv", "u.md", "u.tabular.tex", "u.tex"}; !slices.Equal(got, want) {
		t.Errorf("tables/ has %v, want %v", got, want)
	}
}

func baseNames(dir, pattern string) []string {
	names, _ := filepath.Glob(filepath.Join(dir, pattern))
	for i, name := range names {
		names[i] = filepath.Base(name)
	}
	return names
}

func TestNamesNeverCollide(t *testing.T) {
	lower, upper := input(t, fixture(), joined), input(t, fixture(), strings.Replace(joined, `"t"`, `"T"`, 1))
	dir, _ := write(t, lower, upper, lower)
	if got, want := baseNames(dir, "tables/*.md"), []string{"t.md", "test-T.md", "test-t-2.md"}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestWarnings(t *testing.T) {
	records := fixture()
	records[0].Build, records[1].Machine = "v2", "64 cores"
	records[2] = ended(records[2], record.Pending, "")
	dir, printed := write(t, input(t, records, joined))
	for _, text := range []string{printed, read(t, dir, "report.html")} {
		contains(t, text, "2 different builds: v2, v1", "2 different kinds of machine", "1 of 40 runs are pending")
	}
}

func TestOneHostUnderTwoMemoryLimitsIsOneMachine(t *testing.T) {
	small, large := solved("a", "file", "has", 1, 1), solved("b", "file", "has", 1, 1)
	small.Machine, large.Machine = "Xeon, 1 cores, 512.0 MiB, linux/amd64", "Xeon, 2 cores, 23.5 GiB, linux/amd64"
	small.Cores, small.Threads = 1, 8
	_, printed := write(t, input(t, []record.Record{small, large}, joined))
	if contains(t, printed, "fewer cores than threads for 1 run, such as 1 for 8"); strings.Contains(printed, "kinds of machine") {
		t.Error(printed)
	}
}

func TestBriefOutputAndQuickMode(t *testing.T) {
	var text string
	for i := range 10 {
		text += fmt.Sprintf("[[tables]]\nname = 't%d'\nquick = %v\ncolumns = [{ runs = 'hybrid' }]\n", i, i > 0)
	}
	in := input(t, many(40, false), text)
	in.Experiment.ScaledDown = true
	var printed strings.Builder
	dir := t.TempDir()
	if err := WriteBrief(dir, sealed.Seal([]study.Study{in}), &printed); err != nil {
		t.Fatal(err)
	}
	contains(t, printed.String(), "t4\n", "--verbose: t5, t6, t7, t8, t9.")
	if names := baseNames(dir, "tables/*.md"); len(names) != 9 || names[0] != "t1.md" || strings.Count(printed.String(), "\n") > briefLines {
		t.Errorf("wrote %v and printed\n%s", names, &printed)
	}
}

func TestGraphLabels(t *testing.T) {
	var records []record.Record
	for _, name := range []string{"synthroad:n=2000,seed=1", "synthroad:n=2000,seed=2", "grid:rows=30,cols=40", "gnm:n=1000000,m=2500000,seed=1", "triangu:n=500,seed=1"} {
		class, _, _ := strings.Cut(name, ":")
		run := solved(name, class, "has", 5, 1)
		run.GraphParams = record.Params{"n": "1"}
		records = append(records, run)
	}
	records[4].GraphLabel = "my mesh"
	dir, _ := write(t, input(t, records, "tables = [{ columns = [{ runs = 'has' }] }]\nplots = [{ series = [{ runs = 'has' }], formats = ['svg'] }]"))
	for _, file := range []string{"tables/table1.md", "plots/plot1.svg"} {
		contains(t, strings.ReplaceAll(read(t, dir, file), `\`, ""), "synthroad 2k #1", "synthroad 2k #2", "grid 30×40", "gnm 1M", "my mesh")
	}
	contains(t, read(t, dir, "tables/table1.csv"), `"grid:rows=30,cols=40",5`, "my mesh,5")
}

// A report is wanted at any moment of an experiment, and for any graph.
func TestNothingToShow(t *testing.T) {
	for name, change := range map[string]func(*record.Record){
		"pending": func(r *record.Record) { *r = ended(*r, record.Pending, "") },
		"forests": func(r *record.Record) {
			r.Status, r.Size, r.LowerBound, r.Seconds, r.Iterations, r.Trace = record.OK, new(0), 0, 0, nil, nil
		},
		"no runs": nil,
	} {
		t.Run(name, func(t *testing.T) {
			var records []record.Record
			for _, r := range fixture() {
				if change != nil {
					change(&r)
					records = append(records, r)
				}
			}
			const heatmap = "[[plots]]\nkind = 'heatmap'\nover = 'r'\nby = 'variant'\nseries = [{ runs = 'ptas' }]"
			in := input(t, records, read(t, "testdata/layout.toml")+heatmap)
			for i := range in.Layout.Plots {
				in.Layout.Plots[i].Formats = []string{"eps"}
			}
			dir, printed := write(t, in)
			page, _, _ := strings.Cut(read(t, dir, "report.html"), "<script>") // whose code has a NaN
			if text := printed + page; strings.Contains(text, "NaN") || strings.Contains(text, "+Inf") {
				t.Error("the report has a number that is not finite")
			}
		})
	}
}

// many returns n runs of two algorithms: on distinct graphs, or as one sweep.
func many(n int, sweep bool) []record.Record {
	var records []record.Record
	for i := range n {
		run := solved(fmt.Sprintf("graph-%d.txt", i), "file", "hybrid", 1000+i*7919%500, float64(1+i%977)/1000)
		if sweep {
			run.Graph, run.Params = "one", record.Params{"frequency": strconv.Itoa(i)}
		}
		if i%100 == 99 {
			run = ended(run, record.Timeout, "stopped")
		}
		run.Key = strconv.Itoa(i)
		records = append(records, run)
	}
	return records
}

func TestManyGraphs(t *testing.T) {
	const n = 2000
	dir, printed := write(t, input(t, many(n, false), ""))
	contains(t, printed, "1800 more rows are in tables/size.md", "file (1980 of 2000)")
	for _, name := range []string{"tables/size.csv", "plots/size.csv"} {
		if got := strings.Count(read(t, dir, name), "\ngraph-") + strings.Count(read(t, dir, name), "\nhybrid,"); got != n {
			t.Errorf("%s has %d rows, want %d", name, got, n)
		}
	}
}

func BenchmarkWrite(b *testing.B) {
	everyKind := "[[tables]]\nby = 'class'\ncolumns = [{ runs = 'hybrid' }]\n"
	for _, kind := range []string{"graphs", "scatter", "profile", "cactus", "iterations", "shares", "trace"} {
		everyKind += "[[plots]]\nkind = '" + kind + "'\nseries = [{ runs = 'hybrid' }]\n"
	}
	for _, c := range []struct{ name, layout string }{{"graphs", ""}, {"sweep", ""}, {"every-kind", everyKind}} {
		b.Run(c.name, func(b *testing.B) {
			inputs, dir := []study.Study{input(b, many(50_000, c.name == "sweep"), c.layout)}, b.ArtifactDir()
			for b.Loop() {
				if err := Write(dir, sealed.Seal(inputs), io.Discard); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
