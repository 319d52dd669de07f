package reports

import (
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/fvsbench/fvsbench/internal/record"
)

// paperOf writes a paper with the given body, for pdflatex.
func paperOf(t *testing.T, dir, body string) {
	t.Helper()
	text := `\documentclass{article}\usepackage{booktabs,graphicx,pgf}\input{numbers}\begin{document}` + body + `\end{document}`
	if err := os.WriteFile(filepath.Join(dir, "paper.tex"), []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
}

func typeset(t *testing.T, dir, body string, options ...string) string {
	t.Helper()
	paperOf(t, dir, body)
	tool(t, dir, "pdflatex", "-halt-on-error", "-no-shell-escape", "paper.tex")
	return tool(t, dir, "pdftotext", append(options, "paper.pdf", "-")...)
}

func TestOnlyTheSpecsOwnTextsAreLaTeX(t *testing.T) {
	records := []record.Record{solved(`\input{x}$a$`, "file", `$A_1$`, 5, 1), solved(`\relax`, "file", `$A_1$`, 6, 1)}
	records[1].GraphLabel = `$G$ \relax` // as from label = '$G$ {name}'
	const layout = `
		tables = [{ name = "t", caption = 'For $n^2$ \cite{x}', notes = ['\emph{5%}'], columns = [{ runs = '$A_1$', group = '$\alpha$' }] }]
		plots = [{ name = "p", caption = '$c$', title = 'Of $n \le 5$', y.label = '$y$', series = [{ runs = '$A_1$' }] }]`
	dir, printed := write(t, input(t, records, "latex = true"+layout))
	const fileName = `\textbackslash{}input\{x\}\$a\$`
	contains(t, read(t, dir, "tables/t.tex"), `\caption{For $n^2$ \cite{x}}`, `\emph{5\%}`, `{c}{$\alpha$}`, `& $A_1$ \\`, fileName, `$G$ \textbackslash{}relax &`)
	contains(t, read(t, dir, "plots/p.tex"), `{Of $n \le 5$}`, `{$y$}`, `{$A_1$}`, fileName)
	contains(t, read(t, dir, "report.tex"), `\caption{$c$}`)
	contains(t, printed, "For n² [x]", `G \relax`)
	contains(t, read(t, dir, "tables/t.csv"), "graph,α A_1\n")
	contains(t, read(t, dir, "plots/p.svg"), ">Of n ≤ 5<")
	t.Run("pdflatex", func(t *testing.T) { tool(t, dir, "pdflatex", "-halt-on-error", "-no-shell-escape", "report.tex") })

	dir, _ = write(t, input(t, records, layout))
	contains(t, read(t, dir, "tables/t.tex"), `For \$n\textasciicircum{}2\$ \textbackslash{}cite\{x\}`)
}

func TestNumbersInProse(t *testing.T) {
	var records []record.Record
	for i, name := range append([]string{"grid", "my_graph #1", "mesh 3×4"}, awkward...) {
		records = append(records, solved(name, "grid", "has", 10+i, 1))
	}
	records[1] = ended(records[1], record.Timeout, "")
	dir, _ := write(t, input(t, records, `tables = [{ name = "t", summary = true, columns = [
		{ id = "my_id", runs = "has", average = "min" }, { group = "HAS", title = "less", value = "-my_id / 100", percent = true, average = "max" }] }]`))
	text := typeset(t, dir, `\section{A \fvs{t}{mesh 3x4}{my_id}} B \fvs{t}{mesh 3×4}{my\_id}, C \fvs{t}{my_graph \#1}{my_id},
		D $x^{\fvs{t}{grid/1}{my_id}}$, E \fvs{t}{grid/2}{HAS less}, F \fvs{t}{a\_b \& <c> 50\%}{my_id}.`)
	contains(t, text, "A 12", "B 12, C timeout, D x10", "E −10.00%, F 13.")

	paperOf(t, dir, `\fvs{t}{grid}{my_id}`) // a graph and a class have that name
	command := exec.CommandContext(t.Context(), "pdflatex", "-halt-on-error", "-no-shell-escape", "paper.tex")
	command.Dir = dir
	if log, err := command.Output(); err == nil || !strings.Contains(string(log), "No cell in table 't', row 'grid', column 'my_id'") {
		t.Errorf("%v:\n%s", err, log)
	}
}

func TestNumbersAlignOnTheDecimalPoint(t *testing.T) {
	var records []record.Record
	for i := range 12 {
		run := solved(fmt.Sprint("g", i/4), "file", []string{"a", "b"}[i%2], 11+i%2*(1-i/4), 1)
		run.Seed = uint64(i / 2 % 2)
		if i == 4 {
			run = ended(run, record.Timeout, "")
		}
		records = append(records, run)
	}
	dir, _ := write(t, input(t, records, `tables = [{ name = "t", summary = true, columns = [{ runs = "a", bold = "min" }, { runs = "b", bold = "min", average = "none" }] },
		{ name = "u", summary = true, graphs = ["g[02]"], columns = [{ runs = "b" }] }]`))
	words := regexp.MustCompile(`xMin="([\d.]+)"[^>]*>1\d(\.\d+)?<`)
	for _, name := range []string{"t", "u"} {
		starts := map[int]int{} // all numbers have two digits before the point
		for _, word := range words.FindAllStringSubmatch(typeset(t, dir, `\input{tables/`+name+`.tabular}`, "-bbox"), -1) {
			x, _ := strconv.ParseFloat(word[1], 64)
			starts[int(5*x)]++
		}
		if want := map[string]int{"t": 2, "u": 1}[name]; len(starts) != want {
			t.Errorf("the numbers of table %s start at %v", name, starts)
		}
	}
}

func TestRemarksCanBeTurnedOff(t *testing.T) {
	records := fixture()
	for i := range records {
		records[i].TraceUnverified = true
	}
	const layout = `
		tables = [
			{ summary = true, notes = ["Mine."], columns = [{ runs = "has", interval = true }, { runs = "auto", value = "size_at(5)" }] },
			{ kind = "paired", columns = [{ runs = "has" }, { runs = "auto" }] }]
		plots = [{ kind = "trace", series = [{ runs = "auto" }], formats = ["tex"], width = "20cm" }]`
	for _, remarks := range []bool{true, false} {
		dir, _ := write(t, input(t, records, fmt.Sprint("remarks = ", remarks, layout)))
		text := read(t, dir, "tables/table1.tex") + read(t, dir, "tables/table2.tex") + read(t, dir, "plots/plot1.tex")
		contains(t, text, "Mine.", "(2/3)", "(k/n): only k of n", "road (1 of 2)", "\ntriangu &", "unavailable: COL")
		for _, remark := range []string{"own word", "verdict", "confidence", "geometric means"} {
			if strings.Contains(text, remark) != remarks {
				t.Errorf("remarks = %v, and %q is in\n%s", remarks, remark, text)
			}
		}
	}
}

func TestTheSameRecordsGiveTheSameBytes(t *testing.T) {
	records, _ := richStudy()
	layout := "latex = true\n" + read(t, "testdata/layout.toml") + `
		[[plots]]
		over = "t"
		by = ["class", "v"]
		fit = "power"
		title = '$t$'
		series = [{ runs = "a" }]`
	var dirs [2]string
	for i := range dirs {
		in := input(t, append(fixture(), records...), layout)
		plots := in.Layout.Plots
		for i := range plots[:len(plots)-1] {
			plots[i].Formats = []string{"tex"}
		}
		t.Run(strconv.Itoa(i), func(t *testing.T) {
			dir, _ := write(t, in)
			_ = fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, _ error) error {
				if !entry.IsDir() && (strings.Contains(name, "/") || strings.HasSuffix(name, ".tex")) {
					dirs[i] += name + read(t, dir, name)
				}
				return nil
			})
		})
	}
	if dirs[0] != dirs[1] || !strings.Contains(dirs[0], "%PDF") {
		t.Error("two reports of the same records differ")
	}
}

func TestSmallAveragesAreToldApart(t *testing.T) {
	var records []record.Record
	for i := range 400 {
		records = append(records, solved(fmt.Sprint("g", i), "file", "a", 12, 1), solved(fmt.Sprint("g", i), "file", "b", 12+(399-i)/399, 1))
	}
	const columns = `columns = [{ runs = "a", bold = "min"%s }, { runs = "b", bold = "min"%[1]s }]`
	dir, _ := write(t, input(t, records, `tables = [{ summary = true, `+fmt.Sprintf(columns, "")+` }, { by = "class", `+fmt.Sprintf(columns, ", digits = 0")+` }]`))
	contains(t, read(t, dir, "tables/table1.md"), "| g1 | **12** | **12** |", "| file | **12.000** | 12.002 |")
	contains(t, read(t, dir, "tables/table2.md"), "| file | **12** | 12 |")
}

func TestStarvedRunsAreMarkedWhereTheClockMatters(t *testing.T) {
	plain, limited := solved("a", "file", "has", 5, 1), solved("b", "file", "has", 5, 1)
	plain.Starved, limited.Starved, limited.TimeLimit = true, true, 1
	dir, _ := write(t, input(t, []record.Record{plain, limited, solved("c", "file", "has", 5, 1)}, `remarks = false
		tables = [{ summary = true, columns = [{ runs = "has" }, { id = "s", runs = "has", value = "seconds" }, { value = "2 * s" }] }]`))
	contains(t, read(t, dir, "tables/table1.md"), "| a | 5 | 1† | 2† |", "| b | 5† | 1† | 2† |", "| c | 5 | 1 | 2 |", "| file | 5† |", "†: other load")
	contains(t, read(t, dir, "tables/table1.csv"), "a,5,1,2,s: starved; 2 * s: starved\n")
}

func weighted(label string, size int, cost, bound float64) record.Record {
	r := solved("g", "file", label, size, 2)
	r.WeightsHash, r.Cost, r.CostBound, r.Seed = "w", &cost, &bound, 1
	r.Trace = []record.Sample{{Seconds: 1, Size: size, Cost: 2 * cost, CostBound: bound}}
	return r
}

func TestCosts(t *testing.T) {
	cheap, small := weighted("auto", 9, 12345678901.2345, 12345678901.2), weighted("auto", 3, 2e10, 0)
	small.Seed, cheap.CertifiedCostBound = 2, new(10.5)
	var columns string
	for _, value := range []string{"cost", "cost_bound", "certified_cost_bound", "size", "cost_at(1.5)", "gap < 1e-9"} {
		columns += fmt.Sprintf(`{ title = %q, runs = "auto", value = %[1]q, reduce = "best" },`, value)
	}
	dir, printed := write(t, input(t, []record.Record{cheap, small, solved("plain", "file", "auto", 7, 1)},
		`tables = [{ columns = [`+columns+`{ title = "again", runs = "auto", value = "cost", reduce = "max" }] }]`))
	contains(t, read(t, dir, "tables/table1.csv"), "\ng,12345678901.2345,12345678901.2,10.5,9,24691357802.469,yes,20000000000", "\nplain,7,0,uncertified,7,7,no,7")
	contains(t, printed, "12345678901.2345")
}

func TestAColumnMayStillBeCalledCost(t *testing.T) {
	dir, _ := write(t, input(t, []record.Record{solved("g", "file", "has", 8, 2)},
		`tables = [{ columns = [{ id = "cost", runs = "has", value = "seconds" }, { id = "x", runs = "has", value = "size / cost" }] }]`))
	wantCSV(t, dir, "tables/table1", "graph,cost,x\ng,2,4\n")
}

func TestDefaultReportOfWeightedGraphsShowsCosts(t *testing.T) {
	dir, _ := write(t, input(t, []record.Record{weighted("2approx", 3, 8.25, 0), weighted("auto", 5, 6.6, 3.3)}, ""))
	contains(t, read(t, dir, "tables/cost.md"), "| 8.25 | **6.6** | 50.00% |")
	contains(t, read(t, dir, "plots/normalised-cost.csv"), "auto,g,g,0.8,")
}

func TestAColumnWithoutAValueShowsTheCostOfAWeightedGraph(t *testing.T) {
	records := []record.Record{weighted("2approx", 3, 8, 0), weighted("auto", 5, 6, 3)}
	dir, _ := write(t, input(t, records, `tables = [{ columns = [{ runs = "2approx" }, { runs = "auto", baseline = "2approx" }] }]
plots = [{ series = [{ runs = "auto" }] }]`))
	wantCSV(t, dir, "tables/table1", "graph,2approx,auto\ng,8,0.75\n")
	contains(t, read(t, dir, "plots/plot1.csv"), "auto,g,g,6,")
}
