package measure

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/fvsbench/fvsbench/internal/layout"
	"github.com/fvsbench/fvsbench/internal/layout/expr"
	"github.com/fvsbench/fvsbench/internal/record"
)

// An Evaluator computes the columns of one table or the series of one plot.
type Evaluator struct {
	Columns []Column
	sheets  map[string]*layout.Sheet
}

// A Column is a layout.Column ready to evaluate.
type Column struct {
	layout.Column
	layout.Origin
	formula *formula
	classes map[string]*formula
}

// Label returns the column's group and heading, which says if its figures are published.
func (c Column) Label() string { return c.Origin.Label(c.FullHeading()) }

type formula struct {
	layout.Formula
	value    *expr.Expr
	columns  map[string]int // the earlier columns that value may mean
	shift    float64        // of a geometric mean over runs
	timed    bool           // value depends on the clock
	baseline *formula       // divides the value
	outer    *formula       // a plot's baseline, which later series do not see
}

// NewEvaluator prepares columns. A baseline, if given, divides each visible
// column without one of its own. Joined files are read from dir.
func NewEvaluator(columns []layout.Column, join map[string]string, baseline, dir string) (*Evaluator, error) {
	e := &Evaluator{sheets: map[string]*layout.Sheet{}}
	for prefix, source := range join {
		sheet, err := layout.ReadSheet(source, dir)
		if err != nil {
			return nil, err
		}
		e.sheets[prefix] = sheet
	}
	earlier := map[string]int{}
	for i, origin := range layout.Origins(columns, e.sheets) {
		c := Column{Column: columns[i], Origin: origin, classes: map[string]*formula{}}
		outer := baseline
		if c.Hidden {
			outer = ""
		}
		var err error
		if c.formula, err = e.compile(c.Formula, c.Column, earlier, outer); err != nil {
			return nil, err
		}
		for class, f := range c.Class {
			if c.classes[class], err = e.compile(f, c.Column, earlier, outer); err != nil {
				return nil, err
			}
		}
		e.Columns = append(e.Columns, c)
		earlier[c.Name()] = i
	}
	return e, nil
}

var (
	timedFields = append([]string{layout.FieldPrimalIntegral, expr.PAR}, expr.RunFunctions...) // besides those that end in seconds
	// bounds gives what each bound is a bound on.
	bounds = map[string]string{
		"lower_bound": layout.FieldSize, "certified_bound": layout.FieldSize, "optimum": layout.FieldCost,
		"cost_bound": layout.FieldCost, "certified_cost_bound": layout.FieldCost,
		layout.FieldBestCost: layout.FieldCost, layout.FieldBestCostBound: layout.FieldCost,
	}
)

func (e *Evaluator) compile(source layout.Formula, of layout.Column, earlier map[string]int, outer string) (*formula, error) {
	value, err := expr.Parse(source.Expression())
	if err != nil {
		return nil, fmt.Errorf("in %q: %w", source.Expression(), err)
	}
	f := &formula{Formula: source, value: value, columns: map[string]int{}}
	f.Reduce = cmp.Or(f.Reduce, layout.Mean)
	if f.Reduce == layout.Geomean {
		f.shift = of.Shift
	}
	for _, name := range value.Names {
		for _, meant := range []string{name, name + of.Suffix} {
			if i, ok := earlier[meant]; ok && (source.Runs == "" || e.Columns[i].Shadows()) {
				f.columns[name] = i
			}
		}
		f.timed = f.timed || slices.Contains(timedFields, name) || layout.RunFields[name] != nil && strings.HasSuffix(name, layout.FieldSeconds)
	}
	label := cmp.Or(source.Baseline, outer)
	if label == "" {
		return f, nil
	}
	// Bounds and figures from elsewhere are compared with the baseline's solution.
	divisor := layout.Formula{Runs: label, Value: source.Value}
	if bounded, isBound := bounds[source.Value]; isBound || source.Runs == "" {
		divisor.Value = bounded
	}
	if source.Baseline != "" {
		f.baseline, err = e.compile(divisor, of, earlier, "")
	} else {
		f.outer, err = e.compile(divisor, of, earlier, "")
	}
	return f, err
}

func (c Column) on(g *Graph) *formula { return cmp.Or(c.classes[g.Class], c.formula) }

// Select returns the runs on g that the column is about.
func (c Column) Select(g *Graph) []*record.Record { return c.on(g).filter(g.Runs) }

func (f *formula) filter(runs []*record.Record) []*record.Record {
	var selected []*record.Record
next:
	for _, r := range runs {
		if r.Label != f.Runs {
			continue
		}
		for name, value := range f.Params {
			if Param(r, name) != string(value) {
				continue next
			}
		}
		selected = append(selected, r)
	}
	return selected
}

// Row returns a cell for each column on g.
func (e *Evaluator) Row(g *Graph) []Cell {
	return (&row{Evaluator: e, graph: g, runs: g.Runs}).evaluate()
}

// A Step is the cells at one setting of swept parameters.
type Step struct {
	Values []string // one for each parameter
	Runs   []*record.Record
	Cells  []Cell
}

// Sweep returns a step for each setting that the columns' runs on g give to
// params. Runs without those parameters count at every step, and so does a
// baseline with only one setting of them.
func (e *Evaluator) Sweep(g *Graph, params ...string) []Step {
	setting := func(r *record.Record) string {
		if !hasAny(r, params) {
			return ""
		}
		return "=" + strings.Join(paramsOf(r, params), "\x00")
	}
	first, varies := map[string]string{}, map[string]bool{} // by label
	for _, r := range g.Runs {
		if value, seen := first[r.Label]; !seen {
			first[r.Label] = setting(r)
		} else if value != setting(r) {
			varies[r.Label] = true
		}
	}
	fixed := map[*formula]*Cell{}
	for _, c := range e.Columns {
		f := c.on(g)
		if f.Runs != "" && first[f.Runs] == "" {
			fixed[f] = nil
		}
		if baseline := cmp.Or(f.baseline, f.outer); baseline != nil && !varies[baseline.Runs] {
			fixed[baseline] = nil
		}
	}
	var steps []Step
	for _, group := range GroupBy(g.Runs, setting) {
		if group.Key != "" && slices.ContainsFunc(e.Columns, func(c Column) bool { return c.on(g).filter(group.Members) != nil }) {
			r := row{Evaluator: e, graph: g, runs: group.Members, fixed: fixed}
			steps = append(steps, Step{paramsOf(group.Members[0], params), group.Members, r.evaluate()})
		}
	}
	return steps
}

// HideUnjoined hides the columns that use joined files if none of those is about
// any of graphs.
func (e *Evaluator) HideUnjoined(graphs []*Graph) {
	for _, sheet := range e.sheets {
		if fitsAny(sheet, graphs) {
			return
		}
	}
	for i, c := range e.Columns {
		e.Columns[i].Hidden = c.Hidden || c.Published || c.Imported
	}
}

// Sources returns a note for each joined file that says where its figures come
// from, or why they are left out.
func (e *Evaluator) Sources(graphs []*Graph) []string {
	var notes []string
	for _, prefix := range slices.Sorted(maps.Keys(e.sheets)) {
		switch sheet := e.sheets[prefix]; {
		case !fitsAny(sheet, graphs):
			notes = append(notes, "The figures of "+sheet.Source+" are left out: they are not about these graphs.")
		case sheet.Published:
			notes = append(notes, "Published figures: "+layout.PublishedCredit+".")
		default:
			notes = append(notes, "Imported figures: "+sheet.Source+"; they were not measured or verified here.")
		}
	}
	return slices.Compact(notes)
}

func fitsAny(sheet *layout.Sheet, graphs []*Graph) bool {
	return slices.ContainsFunc(graphs, func(g *Graph) bool { return g.fits(sheet) })
}

// fits reports whether a row of sheet with g's name would be about g. A
// scaled-down graph keeps the name of the full one, and a user's file may bear
// the name of one of the paper's.
func (g *Graph) fits(sheet *layout.Sheet) bool {
	return !g.ScaledDown && (!sheet.Published || g.Class != "file")
}
