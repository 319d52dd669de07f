package reports

import (
	"fmt"
	"strconv"
	"testing"

	"github.com/fvsbench/fvsbench/internal/record"
)

func wantCSV(t *testing.T, dir, name, want string) {
	t.Helper()
	if got := read(t, dir, name+".csv"); got != want {
		t.Errorf("%s: got\n%swant\n%s", name, got, want)
	}
}

func TestIntervalsAreOverSeeds(t *testing.T) {
	records := []record.Record{solved("b", "file", "has", 7, 1)}
	for seed, size := range []int{412, 409} {
		for _, shift := range []int{-100, 100} { // a swept parameter adds no samples
			run := solved("a", "file", "has", size+shift, 1)
			run.Seed, run.Params = uint64(seed+1), record.Params{"shift": strconv.Itoa(shift)}
			records = append(records, run)
		}
	}
	dir, printed := write(t, input(t, records, `
		tables = [{ columns = [{ runs = "has", interval = true }] }]
		plots = [{ series = [{ runs = "has" }], spread = "ci", formats = ["svg"] }]`))
	// scipy.stats.ttest_1samp([412, 409], 0).confidence_interval() is 391.4406929 to 429.5593071.
	contains(t, printed, "410.500 ± 19.059", "(n=1)", "too few for an interval")
	contains(t, read(t, dir, "tables/table1.csv"), "graph,has,has low,has high,remarks\nb,7,,,has: n=1\na,410.5,391.44069", ",429.55930")
	contains(t, read(t, dir, "plots/plot1.csv"), "has,a,a,410.5,391.44069")
}

func TestPairedTable(t *testing.T) {
	var records []record.Record
	for i := range 10 {
		graph, size := fmt.Sprint("g", i), 100*(i+1)
		flaky := solved(graph, "file", "flaky", size, 1)
		if i < 2 {
			flaky = ended(flaky, []record.Status{record.Timeout, record.Pending}[i], "")
		}
		records = append(records, solved(graph, "file", "old", size, 1), solved(graph, "file", "new", size*9/10, 1), flaky)
	}
	const columns = `kind = "paired", against = "old", columns = [{ runs = "old" }, { runs = "new" }, { runs = "flaky" }]`
	dir, printed := write(t, input(t, records, `tables = [{ `+columns+` }, { better = "max", `+columns+` }]`))
	// Ten wins have p = 2/1024, and Holm doubles the smaller of two.
	const heading = "A,B,wins,ties,losses,A / B,p,verdict,A / B low,A / B high,remarks\n"
	const flaky = "flaky,old,0,8,1,1,,too few,1,1,A / B: 8/9\n"
	wantCSV(t, dir, "tables/table1", heading+"new,old,10,0,0,0.9,0.00390625,new is better,0.9,0.9,\n"+flaky)
	wantCSV(t, dir, "tables/table2", heading+"new,old,0,0,10,0.9,0.00390625,old is better,0.9,0.9,\n"+flaky)
	contains(t, printed, "new finds 10% smaller solutions than old (10 graphs better; p = 0.004).")
}

// twoParameters returns a sweep in which a=1, b=x has the luckiest seed, a=2, b=y
// the best mean on "small", and a=3, b=y on "large" and overall; a=4, b=y is
// better yet but for a timeout.
func twoParameters() []record.Record {
	var records []record.Record
	for g, graph := range []string{"small", "large"} {
		means := [][]int{{50, 50, 50, 50, 50, 40, 41, 30}, {500, 500, 500, 500, 500, 490, 410, 300}}[g]
		for i, mean := range means {
			for seed := range 3 {
				run := solved(graph, "file", "has", mean+seed-1, 1)
				run.Seed, run.Params = uint64(seed+1), record.Params{"a": strconv.Itoa(1 + i%4), "b": "xy"[i/4:][:1]}
				if i == 0 {
					*run.Size = mean + 25*(seed-1)
				} else if i == 7 && seed == 0 {
					run = ended(run, record.Timeout, "")
				}
				records = append(records, run)
			}
		}
	}
	return records
}

func TestDefaultReportOfASweepNamesTheBestSetting(t *testing.T) {
	dir, printed := write(t, input(t, twoParameters(), ""))
	contains(t, read(t, dir, "tables/has-best.csv"), `small,"a=2, b=y",0,40,`, `large,"a=3, b=y",0,410,`, `overall,"a=3, b=y",0,129.65`)
	contains(t, read(t, dir, "tables/size.csv"), `small,1000,2000,40,"a=2, b=y"`)
	contains(t, printed, "cannot tell which of 8 settings suits has best: a=3, b=y is ahead on average, but against a=2, b=y")
	contains(t, read(t, dir, "plots/has-a-b.csv"), "has,,2,140,140,140,,y\n", "some runs without a result,y\n")
	contains(t, read(t, dir, "plots/has-a-b.svg"), ">130<", ">(96)<", "geometric mean over 2 graphs")
}

func TestBoxesOverAParameter(t *testing.T) {
	dir, _ := write(t, input(t, twoParameters(), `plots = [
		{ kind = "box", over = "a", graphs = ["small"], series = [{ runs = "has", params.b = "x" }], formats = ["svg"] }]`))
	contains(t, read(t, dir, "plots/plot1.csv"), "q1,q3\nhas,small,1,50,25,75,,37.5,62.5\nhas,small,2,50,49,51,,49.5,50.5\n")
}

func TestFieldsOfAnytimeRuns(t *testing.T) {
	auto, mine := solved("g", "file", "auto", 100, 8), solved("g", "file", "mine", 125, 5)
	auto.TimeLimit, auto.CertifiedBound = 10, new(90)
	auto.Trace = []record.Sample{{Seconds: 1, Size: 200}, {Seconds: 3, Size: 125}, {Seconds: 8, Size: 100}}
	mine.Trace, mine.TraceUnverified = []record.Sample{{Seconds: 2, Size: 1}}, true // a boast
	mine.Metrics = map[string]float64{"nodes": 42}
	var columns string
	for _, label := range []string{"auto", "mine"} {
		for _, value := range []string{"primal_integral", "time_to(130)", "time_to(best_size)", "certified_gap", "metrics.nodes"} {
			columns += fmt.Sprintf("{ runs = %q, value = %q, title = '%[1]s %[2]s' },", label, value)
		}
	}
	dir, printed := write(t, input(t, []record.Record{auto, mine}, `tables = [{ columns = [`+columns+`] }]
		plots = [{ kind = "trace", series = [{ runs = "auto" }, { runs = "mine" }], formats = ["svg"] }]`))
	// The integrals are 1 + 2 × 1/2 + 5 × 1/5 and, up to the same 10 seconds, 2 + 8 × 1/5.
	contains(t, read(t, dir, "tables/table1.csv"), "\ng,3,3,8,0.1,not in log,3.6,2,not reached,uncertified,42\n")
	contains(t, printed, "\nmine primal_integral, mine time_to(130), mine time_to(best_size), mine metrics.nodes: the solver's own word")
	contains(t, read(t, dir, "plots/plot1.svg"), ">auto<", ">mine (own word)<", "not verified")
}

func TestMeanTrace(t *testing.T) {
	early, late := solved("g", "file", "auto", 10, 4), solved("g", "file", "auto", 20, 3)
	early.Trace, late.Trace, late.Seed = []record.Sample{{Seconds: 1, Size: 30}}, []record.Sample{{Seconds: 2, Size: 30}}, 2
	dir, _ := write(t, input(t, []record.Record{early, late}, `plots = [{ kind = "trace", spread = "ci", series = [{ runs = "auto" }], formats = ["svg"] }]`))
	contains(t, read(t, dir, "plots/plot1.csv"), "status\nauto,g,2,30,30,30,\nauto,g,3,25,-38.53", "auto,g,4,15,-48.53")
}

func TestRepeatsAreOneRun(t *testing.T) {
	var records []record.Record
	for i, seconds := range []float64{1, 3, 10, 20} {
		run := solved("g", "file", "ptas", 9-i/2, seconds)
		run.Params, run.Repeat = record.Params{"r": strconv.Itoa(i / 2)}, i%2
		records = append(records, run)
	}
	dir, _ := write(t, input(t, records, `tables = [{ columns = [
		{ runs = "ptas", value = "seconds", reduce = "sum" }, { runs = "ptas", value = "seconds", reduce = "best" },
		{ runs = "ptas", value = "seconds", reduce = "min" }] }]`))
	contains(t, read(t, dir, "tables/table1.csv"), "\ng,17,15,1\n")
}

func TestASettingThatFailsLoses(t *testing.T) {
	var records []record.Record
	for i := range 4 {
		run := solved(fmt.Sprint("g", i/2), "file", "ptas", 10-i%2, 1)
		if run.Params = (record.Params{"r": strconv.Itoa(i % 2)}); i == 3 {
			run = ended(run, record.Memout, "")
		}
		records = append(records, run)
	}
	_, printed := write(t, input(t, records, `tables = [{ kind = "best", columns = [{ runs = "ptas" }] }]`))
	contains(t, printed, "r=0 has the most results. Where both have one, r=1 finds 10% smaller solutions.")
}
