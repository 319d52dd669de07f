package measure

import (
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
	var (
		run                         *record.Record
		partial, absent, unverified bool
	)
	scope := func(name string, args ...float64) expr.Value {
		if v, ok := r.graph.field(name); ok {
			return v
		}
		if field := layout.RunFields[name]; field != nil && run != nil {
			return field(run)
		}
		if i, ok := f.columns[name]; ok {
			partial, absent = partial || r.cells[i].Partial, absent || r.cells[i].Absent
			unverified = unverified || r.cells[i].Unverified
			return r.cells[i].Value
		}
		if v, own, ok := r.graph.runField(run, name, args); ok {
			unverified = unverified || own
			return v
		}
		if v, own := metric(run, name); own {
			unverified = true
			return v
		}
		return r.member(name, run)
	}

	var cell Cell
	if f.Runs == "" {
		cell = plain(f.value.Eval(scope))
		for _, name := range f.value.Names {
			if i, ok := f.columns[name]; ok {
				cell.Runs = append(cell.Runs, r.cells[i].Runs...)
			}
		}
	} else {
		runs := r.runs
		if fixed {
			runs = r.graph.Runs
		}
		cell = reduce(f.Reduce, f.filter(runs), func(each *record.Record) expr.Value {
			run = each
			return f.value.Eval(scope)
		})
	}
	cell.Italic, cell.Unverified = f.Italic, unverified
	cell.Partial = cell.Partial || partial
	cell.Absent = cell.Absent || absent && cell.Kind == expr.KindMissing
	if f.Expression() != "size" {
		cell.Incumbent = nil
	}
	if fixed && len(f.columns) == 0 {
		r.fixed[f] = new(cell)
	}
	return cell
}

// metric returns a number from the log of a run, which may be nil.
func metric(run *record.Record, name string) (_ expr.Value, ok bool) {
	if name, ok = strings.CutPrefix(name, layout.PrefixMetrics+"."); !ok || run == nil {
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
