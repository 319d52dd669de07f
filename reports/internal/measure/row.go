package measure

import (
	"slices"
	"strings"

	"github.com/fvsbench/fvsbench/internal/layout"
	"github.com/fvsbench/fvsbench/internal/layout/expr"
	"github.com/fvsbench/fvsbench/internal/record"
)

// A row is the evaluation of all columns on one graph, or at one step of a sweep.
type row struct {
	*Evaluator
	graph *Graph
	runs  []*record.Record
	cells []Cell // so far

	// fixed holds the formulas that take their runs from outside the sweep, and
	// their cells once those are known to be the same at every step.
	fixed map[*formula]*Cell
}

func (r *row) evaluate() []Cell {
	r.cells = make([]Cell, 0, len(r.Columns))
	for _, column := range r.Columns {
		f := column.on(r.graph)
		cell := r.cell(f)
		if f.baseline != nil {
			cell = cell.over(r.cell(f.baseline))
		}
		r.cells = append(r.cells, cell)
	}
	// From the right, so that each baseline still sees undivided columns.
	for i := len(r.Columns) - 1; i >= 0; i-- {
		if outer := r.Columns[i].on(r.graph).outer; outer != nil {
			r.cells[i] = r.cells[i].over(r.cell(outer))
		}
	}
	return r.cells
}

func (r *row) cell(f *formula) Cell {
	known, fixed := r.fixed[f]
	if known != nil {
		return *known
	}
	s := scope{row: r, formula: f}
	var cell Cell
	if f.Runs == "" {
		cell = plain(f.value.Eval(s.lookUp))
		cell.Runs = r.sources(f)
	} else {
		runs := r.runs
		if fixed {
			runs = r.graph.Runs
		}
		runs = f.filter(runs)
		cell = reduceAll(f.Reduce, runs, s.valueOf).unshifted(f.shift)
		cell.Starved = slices.ContainsFunc(runs, func(run *record.Record) bool {
			return run.Starved && (f.timed || run.TimeLimit > 0 || run.Status == record.Timeout)
		})
		if name := f.Expression(); cell.Kind == expr.KindMissing && (name == layout.FieldSize || name == layout.FieldCost) {
			cell.Incumbent = incumbent(cell.Runs, layout.RunFields[name])
		}
	}
	cell.inherit(s.inherited)
	cell.Italic = f.Italic
	cell.Absent = cell.Absent || s.inherited.Absent && cell.Kind == expr.KindMissing
	if fixed && len(f.columns) == 0 {
		r.fixed[f] = new(cell)
	}
	return cell
}

// sources returns the runs behind a formula that selects none itself.
func (r *row) sources(f *formula) (runs []*record.Record) {
	for _, name := range f.value.Names {
		if i, ok := f.columns[name]; ok {
			runs = append(runs, r.cells[i].Runs...)
		} else if strings.HasPrefix(name, "best_") {
			return r.graph.Runs
		}
	}
	return runs
}

// incumbent returns the smallest value of the solutions that failed runs left.
func incumbent(runs []*record.Record, field func(*record.Record) expr.Value) (least expr.Value) {
	for _, run := range runs {
		if run.Status.Failed() && run.Size != nil && (!least.Numeric() || field(run).Number < least.Number) {
			least = field(run)
		}
	}
	return least
}

// A scope gives the names of one formula their values, on one run at a time.
type scope struct {
	*row
	formula   *formula
	run       *record.Record // nil for a formula without runs
	askedRun  bool           // the expression has named something of a failed run
	inherited Cell           // what qualifies the values given so far
}

// valueOf evaluates the formula on a run. A failed run has a value only if the
// expression provides one for it, as first(seconds, 60) does.
func (s *scope) valueOf(run *record.Record) expr.Value {
	s.run, s.askedRun = run, false
	if !Solved(run) && !run.Status.Failed() {
		return expr.Missing(string(run.Status))
	}
	v := s.formula.value.Eval(s.lookUp)
	switch {
	case !Solved(run) && (!s.askedRun || v.Kind == expr.KindMissing):
		return expr.Missing(string(run.Status))
	case v.Kind == expr.KindNumber:
		return expr.Number(v.Number + s.formula.shift)
	}
	return v
}

func (s *scope) lookUp(name string, args ...float64) expr.Value {
	if v, ok := s.graph.field(name); ok {
		return v
	}
	field := layout.RunFields[name]
	if i, ok := s.formula.columns[name]; ok {
		s.inherited.inherit(s.cells[i])
		s.inherited.Absent = s.inherited.Absent || s.cells[i].Absent
		return s.cells[i].Value
	}
	if s.run == nil || !layout.BelongsToRun(name) {
		return s.member(name, s.run)
	}
	s.askedRun = true
	switch {
	case name == expr.PAR:
		return penalised(s.run, args)
	case moments[name] != nil && len(args) == 1:
		s.inherited.Unverified = s.inherited.Unverified || s.run.TraceUnverified
		return moment(s.run, name, args[0])
	case !Solved(s.run):
		return expr.Missing(string(s.run.Status))
	case field != nil:
		return field(s.run)
	}
	if v, own, ok := s.graph.runField(s.run, name, args); ok {
		s.inherited.Unverified = s.inherited.Unverified || own
		return v
	}
	if v, own := metric(s.run, name); own {
		s.inherited.Unverified = true
		return v
	}
	return s.member(name, s.run)
}

// metric returns a number from the log of a run, which may be nil.
func metric(run *record.Record, name string) (_ expr.Value, ok bool) {
	name, ok = strings.CutPrefix(name, layout.PrefixMetrics+".")
	if !ok || run == nil {
		return expr.Value{}, false
	}
	x, ok := run.Metrics[name]
	return expr.Number(x), ok
}

// member returns the value of a name with a dot. The run may be nil.
func (r *row) member(name string, run *record.Record) expr.Value {
	prefix, rest, _ := strings.Cut(name, ".")
	if sheet := r.sheets[prefix]; sheet != nil && r.graph.fits(sheet) {
		if v := sheet.Value(r.graph.Name, rest); v.Kind != expr.KindMissing || sheet.Published {
			return v
		}
		return sheet.Value(r.graph.ID, rest) // as in the CSV of an earlier report
	}
	switch {
	case prefix == layout.PrefixGraph:
		return expr.Infer(r.graph.params[rest])
	case run == nil:
	case prefix == layout.PrefixParams:
		return expr.Infer(Param(run, rest))
	case prefix == layout.PrefixGain:
		return layout.Gain(run, rest)
	case prefix == layout.PrefixMetrics:
		return expr.Missing("not in log")
	case prefix == layout.PrefixStats:
		if n, ok := run.Stats[rest]; ok {
			return expr.Int(n)
		}
		return expr.Missing("no " + name)
	}
	return expr.Value{}
}

// At evaluates an expression that needs no result of a run: one of the graph, of
// joined files, and of the parameters that a step gives values.
func (e *Evaluator) At(value *expr.Expr, g *Graph, params, values []string) expr.Value {
	s := scope{row: &row{Evaluator: e, graph: g}, formula: &formula{}}
	return value.Eval(func(name string, _ ...float64) expr.Value {
		if param, ok := strings.CutPrefix(name, layout.PrefixParams+"."); ok && slices.Contains(params, param) {
			return expr.Infer(values[slices.Index(params, param)])
		}
		return s.lookUp(name)
	})
}
