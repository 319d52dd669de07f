package reports

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/fvsbench/fvsbench/internal/record"
)

func TestOutputFitsATwoColumnPaper(t *testing.T) {
	const rows = 15 * 42 // more floats than are left to wait at once
	dir, _ := write(t, input(t, many(rows, false), `
		tables = [
			{ name = "long", columns = [{ runs = "hybrid" }] },
			{ name = "wide", graphs = ["graph-1.txt"], columns = [{ runs = "hybrid", title = "`+strings.Repeat("wide ", 15)+`" }] },
		]
		plots = [{ name = "p", graphs = ["graph-?.txt"], series = [{ runs = "hybrid" }], formats = ["tex", "png"] }]`))
	contains(t, read(t, dir, "tables/wide.tex"), `\begin{table*}`)
	const paper = `\documentclass[twocolumn]{article}\usepackage{booktabs,graphicx,pgf}\begin{document}
		Text. \input{tables/long} \input{tables/wide}
		\begin{figure}\centering\input{plots/p}\end{figure}
		\sbox0{\includegraphics{plots/p.png}}\typeout{PNG \the\wd0}
		\end{document}`
	if err := os.WriteFile(filepath.Join(dir, "paper.tex"), []byte(paper), 0o666); err != nil {
		t.Fatal(err)
	}
	log := tool(t, dir, "pdflatex", "-halt-on-error", "-no-shell-escape", "paper.tex")
	if !regexp.MustCompile(`PNG 24[12]\.`).MatchString(log) || strings.Contains(log, "Overfull") || strings.Contains(log, "too large") {
		t.Errorf("want a PNG of 8.5 cm, which is 242 pt, and nothing beyond the margins:\n%s", log)
	}
	if got := strings.Count(tool(t, dir, "pdftotext", "paper.pdf", "-"), ".txt"); got != rows+1+10 {
		t.Errorf("the paper names %d graphs", got)
	}
}

func TestZeroOnALogAxisIsMarked(t *testing.T) {
	records := []record.Record{solved("a", "file", "has", 5, 0), solved("b", "file", "has", 5, 0.1), solved("c", "file", "has", 5, 10)}
	dir, _ := write(t, input(t, records, `plots = [
		{ name = "x", kind = "scatter", series = [{ runs = "has" }], formats = ["svg"] },
		{ name = "y", y.log = true, series = [{ runs = "has", value = "seconds" }], formats = ["svg"] },
		{ name = "linear", series = [{ runs = "has", value = "seconds" }], formats = ["svg"] }]`))
	for name, marked := range map[string]bool{"x": true, "y": true, "linear": false} {
		svg := read(t, dir, "plots", name+".svg")
		markers := strings.Count(svg, `Z" fill="#0072b2"`) - 1 // less the legend's
		if strings.Contains(svg, "off the log scale") != marked || (markers == 2) != marked {
			t.Errorf("plot %s has %d markers:\n%s", name, markers, svg)
		}
	}
}

func TestSummaryNamesTheForestItLeavesOut(t *testing.T) {
	var records []record.Record
	for _, label := range []string{"2approx", "has"} {
		records = append(records, solved("tree", "file", label, 0, 1), solved("a", "file", label, 4, 1), solved("b", "file", label, 9, 1))
	}
	for _, more := range []string{"", ", { value = '1 - has / 2approx', average = 'mean' }"} {
		dir, printed := write(t, input(t, records, "[[tables]]\nsummary = true\ncolumns = [{ runs = '2approx' }, { runs = 'has' }"+more+"]"))
		contains(t, read(t, dir, "tables/table1.csv"), "file (2 of 3),6,6")
		contains(t, printed, "undefined: tree.")
	}
}

func TestUnavailableGraphsAreLeftToTheFootnote(t *testing.T) {
	dir, _ := write(t, input(t, fixture(), `plots = [
		{ name = "all", series = [{ runs = "ptas", params.r = 80 }], formats = ["svg"] },
		{ name = "each", per_graph = true, classes = ["road"], series = [{ runs = "has" }], formats = ["svg"] }]`))
	svg := read(t, dir, "plots/all.svg")
	contains(t, svg, ">NY<", "no result", "error: NY. unavailable: COL.")
	if names := baseNames(dir, "plots/each*.svg"); strings.Contains(svg, ">COL<") || len(names) != 1 {
		t.Errorf("COL has a place on the axis, or a plot among %v", names)
	}
}
