package reports

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/fvsbench/fvsbench/internal/record"
)

// onEach returns the runs that a function makes for graphs g0, g1 and so on.
func onEach(graphs int, runs func(graph string, i int) []record.Record) (records []record.Record) {
	for i := range graphs {
		records = append(records, runs(fmt.Sprint("g", i), i)...)
	}
	return records
}

// repeatedRuns returns a repeat of a deterministic run for each time.
func repeatedRuns(graph, label string, seconds ...float64) (records []record.Record) {
	for i, s := range seconds {
		records = append(records, solved(graph, "file", label, 10, s))
		records[i].Repeat = i
	}
	return records
}

func told(t *testing.T, records []record.Record, tables string) string {
	t.Helper()
	return strings.Join(judged(t, input(t, nil, tables).Layout, records), "\n")
}

func TestRepeatsOfASeedAreOneSample(t *testing.T) {
	var records []record.Record
	for i := range 15 {
		run := solved("g", "file", "has", []int{400, 409, 409}[i/5], 1)
		run.Seed, run.Repeat = uint64(1+i/5), i%5
		records = append(records, run)
	}
	dir, printed := write(t, input(t, records, `
		tables = [{ columns = [{ runs = "has", interval = true, digits = 1 }, { runs = "has", reduce = "stddev", digits = 2 }] }]
		plots = [{ kind = "trace", spread = "ci", series = [{ runs = "has" }], formats = ["svg"] }]`))
	// scipy.stats.ttest_1samp([400, 409, 409], 0).confidence_interval() is 393.092 to 418.908.
	contains(t, printed, "406.0 ± 12.9", "5.20")
	contains(t, read(t, dir, "plots/plot1.csv"), "406,393.09")
}

func TestTheBetterMeanLeads(t *testing.T) {
	against := func(sizes func(i int) int) string {
		return told(t, onEach(40, func(g string, i int) []record.Record {
			return []record.Record{solved(g, "file", "old", 500, 1), solved(g, "file", "new", sizes(i), 1)}
		}), `tables = [{ kind = "paired", columns = [{ runs = "old" }, { runs = "new" }] }]`)
	}
	contains(t, against(func(i int) int { return []int{499, 750}[i/21] }), "old is better", "old finds 17% smaller solutions than new (19 graphs better, 21 worse; p")
	contains(t, against(func(i int) int { return []int{499, 750}[i/38] }), "mixed", "Neither old nor new is better throughout")
}

func TestFindingsAllowForEachOther(t *testing.T) {
	records := onEach(6, func(g string, _ int) []record.Record {
		return []record.Record{solved(g, "file", "a", 100, 1), solved(g, "file", "b", 110, 2)}
	})
	const sizes = `{ kind = "paired", columns = [{ runs = "a" }, { runs = "b" }] }`
	const times = `{ kind = "paired", columns = [{ runs = "a", value = "seconds" }, { runs = "b", value = "seconds" }] }`
	contains(t, told(t, records, "tables = ["+times+"]"), "a takes 50% less time than b (6 graphs better; p = 0.031).")
	contains(t, told(t, records, "tables = ["+times+","+sizes+"]"), "may be chance\nmay be chance\nThese runs cannot tell whether a takes less time than b")
}

func TestFindingsUseCost(t *testing.T) {
	records := onEach(8, func(g string, _ int) []record.Record {
		few, cheap := solved(g, "file", "few", 10, 1), solved(g, "file", "cheap", 20, 1)
		few.Cost, cheap.Cost = new(5.0), new(4.0)
		return []record.Record{few, cheap}
	})
	contains(t, told(t, records, ""), "cheap finds 20% cheaper solutions than few")
	contains(t, told(t, records[:2], ""), "The cheapest solution of any run on g0 has cost 4, by cheap.")
}

// sweepOfX has seeds 1 to 3 of ptas under the label "best", at x = 1, 2 and 3.
func sweepOfX(graphs int, size func(graph, x int) int) []record.Record {
	return onEach(graphs, func(g string, i int) (records []record.Record) {
		for k := range 9 {
			run := solved(g, "file", "best", size(i, 1+k/3), 1)
			run.Algorithm, run.Seed, run.Params = "ptas", uint64(1+k%3), record.Params{"x": strconv.Itoa(1 + k/3)}
			records = append(records, run)
		}
		return append(records, solved(g, "file", "rival", 100, 1))
	})
}

func TestChooseOn(t *testing.T) {
	// x=1 is best on g0 and g1, and x=3 on the others.
	records := sweepOfX(10, func(graph, x int) int {
		if graph < 2 {
			return 80 + x
		}
		return 120 - 10*x
	})
	const columns = `columns = [{ runs = "best", reduce = "best_setting" }, { runs = "rival" }]`
	text := told(t, records, `tables = [{ kind = "paired", `+columns+` }]`)
	contains(t, text, "not tested\n", "Whether ptas (labelled “best”) beats rival is not tested")
	if strings.Contains(text, "p =") {
		t.Errorf("a p without choose_on: %s", text)
	}

	hopeless := sweepOfX(8, func(_, x int) int { return 124 + x })
	contains(t, told(t, hopeless, ""), "rival finds 20% smaller solutions than ptas (labelled “best”), even with that at its best setting")

	dir, printed := write(t, input(t, records, `tables = [
		{ kind = "paired", choose_on = ["g[01]"], `+columns+` },
		{ kind = "best", choose_on = ["g0", "g1"], columns = [{ runs = "best" }] },
		{ choose_on = ["g0"], graphs = ["g9"], `+columns+` }]`))
	contains(t, printed, "rival finds 9.1% smaller solutions than ptas (labelled “best”) at x=1 (8 graphs better; p = 0.008)",
		"Chosen on g0, g1, which the table leaves out: best at x=1.",
		"x=1 did best on the 2 graphs set aside for choosing, and x=2 came second. The two are compared on the other graphs. x=2 finds 9.1% smaller")
	contains(t, read(t, dir, "tables/table2.csv"), "best\ng2,x=1,0,110\n", "overall,x=1,0,110\n")
	wantCSV(t, dir, "tables/table3", "graph,best,rival\ng9,110,100\n")
}

func TestBestSettingOverWhatRemains(t *testing.T) {
	for name, c := range map[string]struct {
		crashes func(record.Record) bool
		want    string
	}{
		"a seed":  {func(r record.Record) bool { return r.Seed == 2 }, "fails at every setting: seed 2 on g1, seed 2 on g2"},
		"one run": {func(r record.Record) bool { return r.Seed == 2 && r.Graph == "g4" && r.Params["x"] == "3" }, "crashed: seed 2 on g4 (x=3)."},
	} {
		t.Run(name, func(t *testing.T) {
			records := sweepOfX(9, func(_, x int) int { return 120 - 10*x })
			for i, r := range records {
				if r.Graph == "g0" {
					records[i] = ended(r, record.Timeout, "")
				} else if c.crashes(r) {
					records[i] = ended(r, record.Error, "")
				}
			}
			contains(t, told(t, records, ""), "ptas does best at x=3, of 3 settings tried. There it finds 10% smaller solutions than at the next best, x=2 (8 graphs better).",
				"no setting has a result there: g0.", c.want)
		})
	}
}

func TestClaimsAboutTime(t *testing.T) {
	runs := func(a, b []float64) []record.Record {
		return slices.Concat(repeatedRuns("g", "a", a...), repeatedRuns("g", "b", b...))
	}
	starve := func(records []record.Record, which ...int) []record.Record {
		for _, i := range which {
			records[i].Starved = true
		}
		return records
	}
	steady := []float64{1, 1.01, 0.99}
	for name, c := range map[string]struct {
		records     []record.Record
		check, want string
	}{
		"one run, close":  {runs([]float64{1}, []float64{1.3}), "a < b", "within noise"},
		"one run, far":    {runs([]float64{1}, []float64{9}), "a < b", "holds"},
		"milliseconds":    {runs([]float64{0.0002}, []float64{0.0009}), "a < b", "within noise"},
		"repeats":         {runs(steady, []float64{1.1, 1.11, 1.09}), "a < b", "holds"},
		"the opposite":    {runs(steady, []float64{1.1, 1.11, 1.09}), "ratio > 1", "fails"},
		"within a band":   {runs(steady, []float64{1.1, 1.11, 1.09}), "abs(ratio - 1) < 9.5%", "within noise"},
		"only both turn":  {runs([]float64{1}, []float64{1.1}), "min(a, b) < 1.2", "within noise"},
		"all starved":     {starve(runs(steady, []float64{5, 5.1, 5.2}), 3, 4, 5), "a < b", "no data"},
		"one run starved": {starve(runs(steady, []float64{0.5, 0.51, 0.49, 50}), 6), "a < b", "fails"},
		// scipy.stats.ttest_ind(equal_var=False) of the logarithms gives p = 0.041 and 0.058.
		"just beyond noise": {runs([]float64{1, 1.1, 1.2}, []float64{1.25, 1.35, 1.45}), "a < b", "holds"},
		"just within noise": {runs([]float64{1, 1.1, 1.2}, []float64{1.22, 1.32, 1.42}), "a < b", "within noise"},
	} {
		text := told(t, c.records, `[[tables]]
			columns = [{ runs = "a", value = "seconds" }, { runs = "b", value = "seconds" }, { id = "ratio", value = "a / b" }]
			claims = [{ check = "`+c.check+`" }]`)
		if !strings.HasPrefix(text, c.want+"\n") {
			t.Errorf("%s: want %s, got %s", name, c.want, text)
		}
	}
}

func TestStarvedRunsWinNoRace(t *testing.T) {
	records := onEach(8, func(g string, _ int) []record.Record {
		slow := solved(g, "file", "b", 10, 9)
		slow.Starved = true
		return []record.Record{solved(g, "file", "a", 11, 1), slow}
	})
	contains(t, told(t, records, `tables = [{ kind = "paired", columns = [{ runs = "a", value = "seconds" }, { runs = "b", value = "seconds" }] }]`), "no graph in common")
	contains(t, told(t, records, ""), "b finds 9.1% smaller solutions than a")
}

func TestFailingAlikeIsNotDoingWell(t *testing.T) {
	records := onEach(2, func(g string, _ int) []record.Record {
		return []record.Record{ended(solved(g, "file", "a", 1, 1), record.Error, ""), ended(solved(g, "file", "b", 1, 1), record.Timeout, "")}
	})
	contains(t, told(t, records, ""), "both fail on every graph")
	records = append(records, solved("h", "file", "a", 1, 1), solved("h", "file", "b", 1, 1))
	contains(t, told(t, records, ""), "do equally well on every graph that both solve (1 graph).")
}
