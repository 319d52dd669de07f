package reports

import (
	"encoding/csv"
	"fmt"
	"math"
	"math/rand/v2"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/fvsbench/fvsbench/internal/record"
)

// sweptOverT returns three grids and a road. On each, base has size 100, and has
// is smaller by 10 for each step of t and for each graph of the class before it.
func sweptOverT() []record.Record {
	var records []record.Record
	for g, class := range []string{"grid", "grid", "grid", "road"} {
		name := fmt.Sprint("g", g)
		records = append(records, solved(name, class, "base", 100, 1))
		for step, t := range []string{"3", "12"} {
			run := solved(name, class, "has", 90-10*step-10*(g%3), 1)
			run.Params = record.Params{"t": t}
			records = append(records, run)
		}
	}
	return records
}

func TestSplitColumns(t *testing.T) {
	dir, _ := write(t, input(t, sweptOverT(), `tables = [{ graphs = ["g0"], columns = [
		{ runs = "base" },
		{ runs = "has", split = "t" },
		{ title = "saved at {t}", value = "base - has", split = "t" },
		{ title = "step", value = "has.3 - has.12" }] }]`))
	wantCSV(t, dir, "tables/table1", "graph,base,has t = 3,has t = 12,saved at 3,saved at 12,step\ng0,100,90,80,10,20,10\n")
	contains(t, read(t, dir, "tables/table1.tabular.tex"), ` &  & \multicolumn{2}{c}{has} &  &  &  \\`, `\cmidrule(lr){3-4}`, "base & t = 3 & t = 12 &")
}

func TestTablesByAList(t *testing.T) {
	const columns = `summary = true, columns = [{ runs = "has", average = "mean" }]`
	dir, _ := write(t, input(t, sweptOverT(), `tables = [{ by = ["class", "t"], `+columns+` }, { by = "t", graphs = ["g[01]"], `+columns+` }]`))
	wantCSV(t, dir, "tables/table1", "class,t,has\ngrid,3,80\ngrid,12,70\nroad,3,90\nroad,12,80\nall,3,82.5\nall,12,72.5\n")
	wantCSV(t, dir, "tables/table2", "graph,t,has\ng0,3,90\ng0,12,80\ng1,3,80\ng1,12,70\ngrid,3,85\ngrid,12,75\n")
}

func TestAveragesByClassHaveAnIntervalOverGraphs(t *testing.T) {
	dir, _ := write(t, input(t, sweptOverT(), `
		tables = [{ by = "class", classes = ["grid"], columns = [{ runs = "has", params.t = 3, baseline = "base", interval = true }] }]
		plots = [
			{ over = "t", by = "class", baseline = "base", series = [{ runs = "has" }], formats = ["svg"] },
			{ over = "24 / params.t", series = [{ runs = "has", average = "mean" }], spread = "range", formats = ["svg"] }]`))
	// By scipy, 0.9, 0.8 and 0.7 have the geometric mean 0.795811, from 0.582313 to 1.087586.
	numbers := regexp.MustCompile(`0\.795811\d*,0\.582313\d*,1\.087586\d*`)
	for _, file := range []string{"tables/table1.csv", "plots/plot1.csv"} {
		if text := read(t, dir, file); !numbers.MatchString(text) {
			t.Errorf("%s:\n%s", file, text)
		}
	}
	contains(t, read(t, dir, "plots/plot1.csv"), "\ngrid,,3,", "\nroad,,12,0.8,")
	wantCSV(t, dir, "plots/plot2", "series,graph,x,y,low,high,status\nhas,,2,72.5,60,80,\nhas,,8,82.5,70,90,\n")
}

// A line that lost a graph half-way would bend for that reason alone.
func TestSettingsAreAveragedOverTheSameGraphs(t *testing.T) {
	records := sweptOverT()
	records[8] = ended(records[8], record.Timeout, "") // g2 at t = 12
	const grids = `classes = ["grid"], `
	dir, _ := write(t, input(t, records, `
		tables = [{ `+grids+`by = ["class", "t"], columns = [{ runs = "has", average = "mean" }] }]
		plots = [{ `+grids+`over = "t", by = "class", spread = "none", series = [{ runs = "has", average = "mean" }], formats = ["svg"] }]`))
	wantCSV(t, dir, "tables/table1", "class,t,has\ngrid (2 of 3),3,85\ngrid (2 of 3),12,75\n")
	contains(t, read(t, dir, "plots/plot1.csv"), "grid,,3,85,", "grid,,12,75,", `grid,g2,,,,,"timeout, so left out"`)
}

func TestHeatMapCoversTheGraphsThatRemain(t *testing.T) {
	var records []record.Record
	for i := range 3 * 4 * 2 {
		graph, setting, seed := i/8, i/2%4, i%2
		run := solved(fmt.Sprint("g", graph), "file", "has", 40-10*setting, 1)
		run.Seed, run.Params = uint64(seed+1), record.Params{"a": strconv.Itoa(setting % 2), "b": strconv.Itoa(setting / 2)}
		if graph == 2 {
			run = ended(run, record.Timeout, "")
		} else if seed == 1 {
			run = ended(run, record.Error, "")
		}
		records = append(records, run)
	}
	dir, _ := write(t, input(t, records, `plots = [{ kind = "heatmap", over = "a", by = "b", series = [{ runs = "has" }], formats = ["svg"], width = "30cm" }]`))
	contains(t, read(t, dir, "plots/plot1.svg"), ">(40)<", ">(10)<", "over 2 graphs", "Framed", "timeout, so left out: g2.", "some runs without a result: g0, g1.")
}

func TestPowerFit(t *testing.T) {
	var records []record.Record
	for i, seconds := range []float64{1.1, 2.9, 7.7, 24, 61, 0} {
		for repeat := range 3 { // which add no samples
			run := solved(fmt.Sprint("g", i), "grid", "has", 1, seconds)
			run.Vertices, run.Repeat = 100<<i, repeat
			if seconds == 0 {
				run = ended(run, record.Timeout, "")
			}
			records = append(records, run)
		}
	}
	dir, _ := write(t, input(t, records, `plots = [{ name = "p", over = "vertices", fit = "power", series = [{ runs = "has", value = "seconds" }], formats = ["svg"], width = "20cm" }]`))
	// The figures are those of scipy.stats.linregress on the logarithms.
	if text := read(t, dir, "plots/p.csv"); !regexp.MustCompile(`has,g0,100,1.1,1.1,1.1,,1\.463537\d*,1\.384784\d*,1\.542291\d*,0\.001267\d*`).MatchString(text) {
		t.Error(text)
	}
	contains(t, read(t, dir, "plots/p.svg"), "has: exponent 1.46 ± 0.08", "timeout: g5. The fit leaves out 1 value")
	contains(t, read(t, dir, "numbers.tex"), "{p}{has}{exponent}{1.46}", "{p}{has}{exponent.low}{1.38}")
}

// The interval holds the true exponent in about 95% of trials, also where each
// graph has a factor and an exponent of its own.
func TestPowerFitIsCalibrated(t *testing.T) {
	const trials, exponent = 300, 1.5
	random := rand.New(rand.NewPCG(3, 4))
	for _, over := range []string{"vertices", "t"} {
		in := input(t, nil, `plots = [{ over = "`+over+`", by = "class", fit = "power", series = [{ runs = "has", value = "seconds" }] }]`)
		held := 0
		for range trials {
			in.Experiment.Records = nil
			for g := range 6 {
				n, factor, own := 100<<g, math.Exp(random.NormFloat64()/3), exponent+random.NormFloat64()/5
				for _, t := range []float64{2, 4, 8, 16} {
					seconds := factor * math.Exp(random.NormFloat64()/20) * math.Pow(t, own)
					if over == "vertices" {
						seconds = factor * math.Pow(float64(n), exponent)
					}
					run := solved(fmt.Sprint("g", g), "grid", "has", 1, seconds)
					run.Vertices, run.Params = n, record.Params{"t": fmt.Sprint(t)}
					in.Experiment.Records = append(in.Experiment.Records, run)
				}
			}
			section, err := buildSection(in, namer{}, namer{})
			if err != nil {
				t.Fatal(err)
			}
			if i := section.Plots[0].Series[0].Fit.Interval; i.Low <= exponent && exponent <= i.High {
				held++
			}
		}
		if t.Log(over, held); held < 0.92*trials || held > 0.98*trials {
			t.Errorf("over %s, the interval held the exponent in %d of %d trials", over, held, trials)
		}
	}
}

func TestValuesOfRunsThatRanOut(t *testing.T) {
	var records []record.Record
	for i, seconds := range []float64{2, 10, 10} {
		run := solved(fmt.Sprint("g", i), "file", "exact", 50, seconds)
		run.Timeout, run.Optimal, run.LowerBound = 10, i == 0, 45
		run.Trace = []record.Sample{{Seconds: 0.5, Size: 70, LowerBound: 20}, {Seconds: 1.5, Size: 50, LowerBound: 45}}
		switch i {
		case 1:
			run.Status = record.Timeout
		case 2:
			run.TimeLimit, run.Timeout = 10, 99
		}
		records = append(records, run)
	}
	records = append(records, ended(solved("g3", "grid", "exact", 1, 1), record.Pending, ""))
	var columns string
	for _, value := range []string{"first(seconds, 0.4)", "par(2)", "par(10, time_to(60))", "size_at(1)", "bound_at(1)", "size_at(0.1)", "size_at(60)", "vertices"} {
		columns += fmt.Sprintf(`{ runs = "exact", value = %q },`, value)
	}
	dir, _ := write(t, input(t, records, `tables = [{ columns = [`+columns+`] },
		{ by = "class", classes = ["file"], columns = [{ runs = "exact", value = "par(2)" }] }]`))
	contains(t, read(t, dir, "tables/table1.csv"), "\ng0,2,2,1.5,70,20,no solution yet,50,1000\n",
		"\ng1,0.4,20,100,70,20,timeout,timeout,timeout\n", "\ng2,10,20,1.5,", "\ng3,pending,pending,pending,pending,")
	wantCSV(t, dir, "tables/table2", "class,exact\nfile,14\n")
}

func TestShiftedGeometricMean(t *testing.T) {
	var overGraphs, overSeeds []record.Record
	for i, seconds := range []float64{0, 10, 90} {
		run := solved("g", "file", "has", 1, seconds)
		run.Seed = uint64(i + 1)
		overSeeds, overGraphs = append(overSeeds, run), append(overGraphs, solved(fmt.Sprint("g", i), "file", "has", 1, seconds))
	}
	const column = `runs = "has", value = "seconds", shift = 10, interval = true`
	dir, _ := write(t, input(t, overGraphs, `tables = [{ name = "graphs", by = "class", columns = [{ `+column+` }] }]`),
		input(t, overSeeds, `tables = [{ name = "seeds", columns = [{ reduce = "geomean", `+column+` }] }]`))
	for _, name := range []string{"graphs", "seeds"} { // the figures are scipy's
		if text := read(t, dir, "tables", name+".csv"); !regexp.MustCompile(`17\.144176\d*,-8\.557061\d*,500\.629074\d*`).MatchString(text) {
			t.Error(text)
		}
	}
}

func TestTraceShowsADistantBoundIfAsked(t *testing.T) {
	run := solved("g", "file", "auto", 100, 2)
	run.LowerBound, run.Trace = 30, []record.Sample{{Seconds: 1, Size: 120, LowerBound: 10}}
	dir, _ := write(t, input(t, []record.Record{run}, `plots = [
		{ kind = "trace", series = [{ runs = "auto" }], formats = ["svg"] },
		{ kind = "trace", bound = true, series = [{ runs = "auto" }], formats = ["svg"] }]`))
	const sizes = "series,graph,x,y,low,high,status\nauto,g,1,120,120,120,\nauto,g,2,100,100,100,\n"
	wantCSV(t, dir, "plots/plot1", sizes)
	wantCSV(t, dir, "plots/plot2", sizes+"auto lower bound,g,1,10,10,10,\nauto lower bound,g,2,30,30,30,\n")
	contains(t, read(t, dir, "plots/plot2.svg"), ">20<") // a tick below the final bound
}

func TestALabelKeepsItsStyle(t *testing.T) {
	records, _ := richStudy()
	dir, _ := write(t, input(t, records, `plots = [
		{ series = [{ runs = "a" }, { runs = "b" }, { runs = "c", color = "#123456" }], formats = ["svg"] },
		{ series = [{ runs = "b", title = "B", value = "seconds" }], formats = ["svg"] },
		{ kind = "cactus", series = [{ runs = "c" }], formats = ["svg"] }]`))
	const blue, orange = "#0072b2", "#e69f00"
	for file, want := range map[string]string{"plot2": orange, "plot3": "#123456"} {
		if svg := read(t, dir, "plots", file+".svg"); !strings.Contains(svg, want) || strings.Contains(svg, blue) {
			t.Errorf("%s is not in %s alone", file, want)
		}
	}
}

func TestBoxesOfManyGraphsAreByClass(t *testing.T) {
	records := many(2000, false)
	for i := range records {
		records[i].Class = []string{"road", "grid"}[i%2]
	}
	dir, _ := write(t, input(t, records, `plots = [{ kind = "box", series = [{ runs = "hybrid" }], formats = ["svg"] }]`))
	rows, _ := csv.NewReader(strings.NewReader(read(t, dir, "plots/plot1.csv"))).ReadAll()
	if len(rows) != 1+2+20 || rows[1][2] != "road" || rows[1][7] == rows[1][8] {
		t.Errorf("want a box for each class and a row for each timeout, got %q", rows)
	}
	contains(t, read(t, dir, "plots/plot1.svg"), "A box is over graphs")
}
