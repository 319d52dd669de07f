// Package table builds the tables of a report and writes them for the
// terminal and as Markdown, CSV and LaTeX.
package table

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/fvsbench/fvsbench/internal/layout"
	"github.com/fvsbench/fvsbench/internal/layout/expr"
	"github.com/fvsbench/fvsbench/internal/record"
	"github.com/fvsbench/fvsbench/reports/internal/escape"
	"github.com/fvsbench/fvsbench/reports/internal/measure"
	"github.com/fvsbench/fvsbench/reports/internal/stats"
)

// A Table is ready to be written in any format. All its texts are plain.
type Table struct {
	Name, Caption string
	Columns       []Column
	Rows          [][]Cell
	Summary       [][]Cell // rows of averages, below the others
	Notes         []string
	Findings      []string // what it shows, in sentences

	// caveats are the notes on missing runs and on figures from elsewhere. Build
	// adds them to Notes, and keeps them even if the spec wants no remarks.
	caveats []string
	judgement
	quiet  bool          // the spec wants no remarks
	keys   int           // how many columns name a row; 0 means 1
	markup escape.Markup // the LaTeX of the spec's texts
}

// A Column heads one cell of every row.
type Column struct {
	Heading    string
	Group      string // a heading above it, shared with its neighbours
	ID         string // what numbers.tex calls it, if not its heading
	Numeric    bool
	Commentary bool   // it is left out with the remarks
	Label      string // of the runs it is about, if they have one
}

// FullHeading returns the heading after its group, as in "HAS avg".
func (c Column) FullHeading() string { return strings.TrimPrefix(c.Group+" ", " ") + c.Heading }

// A Group is a run of columns under one heading, which may be empty.
type Group struct {
	Heading string
	Columns int
}

// Groups returns the upper row of headings, or nil if no column has a group.
func (t *Table) Groups() []Group {
	if !slices.ContainsFunc(t.Columns, func(c Column) bool { return c.Group != "" }) {
		return nil
	}
	var groups []Group
	for i, c := range t.Columns {
		if i == 0 || c.Group == "" || c.Group != t.Columns[i-1].Group {
			groups = append(groups, Group{Heading: c.Group})
		}
		groups[len(groups)-1].Columns++
	}
	return groups
}

// A Cell is a value and the way it is shown.
type Cell struct {
	Value        expr.Value
	Text         string
	Remark       string // follows Text in parentheses
	Starved      bool   // other load slowed a run behind it
	Bold, Italic bool

	Interval *stats.Interval
	Margin   string           // Interval as it follows Text
	Class    string           // of the row's graphs, in its first cell
	Label    string           // of the runs that its row is about, in the cell that names them
	Runs     []*record.Record // that it comes from

	cost bool   // Value is a cost, whose every digit counts
	key  string // what numbers.tex calls its row, if not Text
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

// coverage returns the name of a row of averages over k of n graphs.
func coverage(name string, k, n int) Cell {
	cell := textCell(name)
	if k < n {
		cell = textCell(fmt.Sprintf("%s (%d of %d)", name, k, n))
	}
	cell.key = name
	return cell
}

const starvedMark = "†"

// String returns the cell's text with its interval, remark and mark.
func (c Cell) String() string { return c.Text + c.tail() }

func (c Cell) tail() string {
	tail := c.Margin
	if c.Starved {
		tail += starvedMark
	}
	if c.Remark != "" {
		tail += " (" + c.Remark + ")"
	}
	return tail
}

// Build returns the table that spec describes. Joined files are read from dir.
func Build(spec layout.Table, graphs []*measure.Graph, dir string) (*Table, error) {
	choosing := measure.Select(graphs, spec.Choosing())
	graphs = measure.Select(graphs, spec.Selection)
	spec.Columns = measure.Split(spec.Columns, graphs)
	markup := measure.NewMarkup(&spec.Common, spec.Columns, graphs)
	spec.Claims = slices.Clone(spec.Claims)
	for i, claim := range spec.Claims {
		spec.Claims[i].Text = markup.Read(claim.Text)
	}
	t := &Table{Name: spec.Name, Caption: spec.Caption, quiet: !spec.Remarked(), markup: markup}
	if len(spec.ChooseOn) > 0 {
		if err := t.choose(&spec, choosing, dir); err != nil {
			return nil, err
		}
		graphs = slices.DeleteFunc(graphs, func(g *measure.Graph) bool { return g.In(spec.Choosing()) })
	}
	evaluator, err := measure.NewEvaluator(slices.Concat(spec.Columns, checks(spec.Claims)), spec.Join, "", dir)
	if err != nil {
		return nil, err
	}
	evaluator.KeepMarkup(markup)
	switch {
	case len(spec.Claims) > 0:
		t.judge(spec.Claims, evaluator, graphs)
	case spec.Kind == layout.KindPaired:
		t.keys = 2
		t.pair(spec, evaluator, graphs)
	case spec.Kind == layout.KindBest:
		t.findBest(spec, evaluator, graphs)
	default:
		t.fill(spec, evaluator, graphs)
	}
	if t.quiet {
		t.dropRemarks()
	}
	t.Notes = slices.Concat(spec.Notes, t.Notes, t.caveats, evaluator.Sources(graphs))
	if measure.AnyScaledDown(graphs) {
		if spec.Kind != layout.KindPaired {
			t.Columns[0].Heading += " (scaled down)"
		}
		t.Notes = append(t.Notes, "Quick mode: the graphs are scaled down, so these figures say nothing about the full-size ones.")
	}
	return t, nil
}

// dropRemarks removes the program's notes and its columns of commentary.
func (t *Table) dropRemarks() {
	t.Notes = nil
	for i, c := range slices.Backward(t.Columns) {
		if !c.Commentary {
			continue
		}
		t.Columns = slices.Delete(t.Columns, i, i+1)
		for _, rows := range [][][]Cell{t.Rows, t.Summary} {
			for j := range rows {
				rows[j] = slices.Delete(rows[j], i, i+1)
			}
		}
	}
}

// A line is a row before it is formatted.
type line struct {
	keys  []Cell
	graph *measure.Graph // nil in a summary
	cells []measure.Cell
}

// fill adds a row for each graph and setting, or for each group of graphs and setting.
func (t *Table) fill(spec layout.Table, evaluator *measure.Evaluator, graphs []*measure.Graph) {
	evaluator.HideUnjoined(graphs)
	properties, params := spec.By.OfGraphs(), spec.By.OfRuns()
	var lines, averages []line
	for _, g := range graphs {
		if len(params) == 0 {
			lines = append(lines, line{[]Cell{graphCell(g)}, g, evaluator.Row(g)})
			continue
		}
		for _, step := range evaluator.Sweep(g, params...) {
			name := graphCell(g)
			name.Runs = step.Runs
			lines = append(lines, line{append([]Cell{name}, valueCells(step.Values)...), g, step.Cells})
		}
	}

	s := summariser{columns: evaluator.Columns, properties: properties, pooled: len(properties) > 0}
	switch {
	case !s.pooled && spec.Summary:
		s.properties = []string{layout.FieldClass}
		groups, all := s.summarise(lines)
		averages = slices.Concat(groups, all)
	case spec.Summary:
		lines, averages = s.summarise(lines)
	case s.pooled:
		var all []line
		lines, all = s.summarise(lines)
		if slices.Equal(spec.By, layout.Names{layout.FieldClass}) {
			lines = append(lines, all...)
		}
	}
	if s.pooled || spec.Summary {
		s.explain(t)
	}
	if !s.pooled {
		properties = []string{"graph"}
	}
	for i, name := range slices.Concat(properties, params) {
		numeric := i > 0 && !slices.ContainsFunc(lines, func(l line) bool { return l.keys[i].Value.Kind == expr.KindText })
		t.Columns = append(t.Columns, Column{Heading: strings.TrimPrefix(name, layout.PrefixGraph+"."), Numeric: numeric})
	}
	t.keys = len(t.Columns)
	t.format(evaluator.Columns, lines, averages)
}

// valueCells returns a cell for each value of a parameter or a property.
func valueCells(values []string) []Cell {
	cells := make([]Cell, len(values))
	for i, value := range values {
		cells[i] = Cell{Value: expr.Infer(value), Text: cmp.Or(value, layout.None)}
	}
	return cells
}

// format adds the visible columns, and a row for each line.
func (t *Table) format(columns []measure.Column, lines, averages []line) {
	f := newFormatter(columns, lines, t.quiet)
	t.Columns = append(t.Columns, f.headings()...)
	t.Rows, t.Summary = f.rows(lines), f.rows(averages)
	t.Notes, t.caveats = append(t.Notes, f.remarks()...), append(t.caveats, f.caveats()...)
}
