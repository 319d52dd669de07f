// Package table builds the tables of a report and writes them for the
// terminal and as Markdown, CSV and LaTeX.
package table

import (
	"slices"

	"github.com/fvsbench/fvsbench/internal/layout"
	"github.com/fvsbench/fvsbench/internal/layout/expr"
	"github.com/fvsbench/fvsbench/internal/record"
	"github.com/fvsbench/fvsbench/reports/internal/measure"
	"github.com/fvsbench/fvsbench/reports/internal/stats"
)

// A Table is ready to be written in any format.
type Table struct {
	Name, Caption string
	Columns       []Column
	Rows          [][]Cell
	Summary       [][]Cell // rows of averages, below the others
	Notes         []string
	Findings      []string // what it shows, in sentences
}

// A Column heads one cell of every row.
type Column struct {
	Heading string
	Numeric bool
	Label   string // of the runs it is about, if they have one
}

// A Cell is a value and the way it is shown.
type Cell struct {
	Value        expr.Value
	Text         string
	Remark       string // follows Text in parentheses
	Bold, Italic bool

	Interval *stats.Interval
	Margin   string           // Interval as it follows Text
	Class    string           // of the row's graphs, in its first cell
	Label    string           // of the runs that its row is about, in the cell that names them
	Runs     []*record.Record // that it comes from
}

func graphCell(g *measure.Graph) Cell {
	return Cell{Value: expr.Text(g.ID), Text: g.Label, Class: g.Class, Runs: g.Runs}
}

// headed returns a column for each heading.
func headed(numeric bool, headings ...string) []Column {
	var columns []Column
	for _, heading := range headings {
		columns = append(columns, Column{Heading: heading, Numeric: numeric})
	}
	return columns
}

func textCell(s string) Cell { return Cell{Value: expr.Text(s), Text: s} }

// String returns the cell's text with its interval and remark.
func (c Cell) String() string {
	if c.Remark == "" {
		return c.Text + c.Margin
	}
	return c.Text + c.Margin + " (" + c.Remark + ")"
}

// Build returns the table that spec describes. Joined files are read from dir.
func Build(spec layout.Table, graphs []*measure.Graph, dir string) (*Table, error) {
	graphs = measure.Select(graphs, spec.Selection)
	t := &Table{Name: spec.Name, Caption: spec.Caption, Notes: slices.Clone(spec.Notes)}
	evaluator, err := measure.NewEvaluator(slices.Concat(spec.Columns, checks(spec.Claims)), spec.Join, "", dir)
	if err != nil {
		return nil, err
	}
	switch {
	case len(spec.Claims) > 0:
		t.judge(spec.Claims, evaluator, graphs)
	case spec.Kind == layout.KindPaired:
		t.pair(spec, evaluator, graphs)
	case spec.Kind == layout.KindBest:
		t.findBest(spec, evaluator, graphs)
	default:
		t.fill(spec, evaluator, graphs)
	}
	t.Notes = append(t.Notes, evaluator.Sources(graphs)...)
	if measure.AnyScaledDown(graphs) {
		if spec.Kind != layout.KindPaired {
			t.Columns[0].Heading += " (scaled down)"
		}
		t.Notes = append(t.Notes, "Quick mode: the graphs are scaled down, so these figures say nothing about the full-size ones.")
	}
	return t, nil
}

// A line is a row before it is formatted.
type line struct {
	keys  []Cell
	graph *measure.Graph // nil in a summary
	cells []measure.Cell
}

func (t *Table) fill(spec layout.Table, evaluator *measure.Evaluator, graphs []*measure.Graph) {
	evaluator.HideUnjoined(graphs)
	var lines []line
	t.Columns = []Column{{Heading: "graph"}}
	swept := spec.By != "" && spec.By != layout.ByClass
	for _, g := range graphs {
		if !swept {
			lines = append(lines, line{[]Cell{graphCell(g)}, g, evaluator.Row(g)})
			continue
		}
		for _, step := range evaluator.Sweep(g, spec.By) {
			name := graphCell(g)
			name.Runs = step.Runs
			lines = append(lines, line{[]Cell{name, {Value: expr.Infer(step.Values[0]), Text: step.Values[0]}}, g, step.Cells})
		}
	}

	var averages []line
	if spec.Summary || spec.By == layout.ByClass {
		var note string
		averages, note = summarise(evaluator.Columns, lines)
		t.Notes = append(t.Notes, note)
	}
	switch {
	case swept:
		t.Columns = append(t.Columns, Column{Heading: spec.By, Numeric: true})
	case spec.By == layout.ByClass:
		t.Columns[0].Heading, lines, averages = "class", averages, nil
	}
	t.format(evaluator.Columns, lines, averages)
}

// format adds the visible columns, and a row for each line.
func (t *Table) format(columns []measure.Column, lines, averages []line) {
	f := newFormatter(columns, lines)
	t.Columns = append(t.Columns, f.headings()...)
	t.Rows, t.Summary = f.rows(lines), f.rows(averages)
	t.Notes = append(t.Notes, f.notes()...)
}
