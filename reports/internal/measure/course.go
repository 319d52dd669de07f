package measure

import (
	"cmp"

	"github.com/fvsbench/fvsbench/internal/layout"
	"github.com/fvsbench/fvsbench/internal/layout/expr"
	"github.com/fvsbench/fvsbench/internal/record"
)

// Course returns what a run with a solution knew over time, ending with its
// answer. Costs are filled in on any graph. What a log claims beyond the answer
// is not believed.
func Course(r *record.Record) []record.Sample {
	last := record.Sample{Seconds: r.Seconds, Size: *r.Size, LowerBound: r.LowerBound, Cost: layout.Cost(r), CostBound: layout.CostBound(r)}
	samples := make([]record.Sample, 0, len(r.Trace)+1)
	for _, s := range r.Trace {
		if r.Cost == nil {
			s.Size = max(s.Size, last.Size)
			s.Cost, s.CostBound = float64(s.Size), float64(s.LowerBound)
		}
		s.Cost, last.Seconds = max(s.Cost, last.Cost), max(last.Seconds, s.Seconds)
		samples = append(samples, s)
	}
	return append(samples, last)
}

// moments holds the functions that read a run's course at a given second.
var moments = map[string]func(record.Sample) float64{
	expr.SizeAt:      func(s record.Sample) float64 { return float64(s.Size) },
	expr.BoundAt:     func(s record.Sample) float64 { return float64(s.LowerBound) },
	expr.CostAt:      func(s record.Sample) float64 { return s.Cost },
	expr.CostBoundAt: func(s record.Sample) float64 { return s.CostBound },
}

// moment returns one of moments. A run that was stopped at its timeout counts up
// to there, and one that has ended keeps its answer.
func moment(r *record.Record, name string, second float64) expr.Value {
	if !Solved(r) && (r.Status != record.Timeout || r.Size == nil || second > max(r.Seconds, r.Timeout)) {
		return expr.Missing(string(r.Status))
	}
	v := expr.Missing("no solution yet")
	for _, s := range Course(r) {
		switch {
		case s.Seconds > second:
		case name == expr.SizeAt && s.Size == 0 && s.Cost > 0:
			v = expr.Missing("not in log") // which gives costs only
		default:
			v = expr.Number(moments[name](s))
		}
	}
	return v
}

// penalised returns the parts of a PAR-k score: without args the time of a run
// that finished within its limit, and with k that multiple of the limit.
func penalised(r *record.Record, args []float64) expr.Value {
	limit := cmp.Or(r.TimeLimit, r.Timeout)
	switch {
	case len(args) == 1 && limit > 0:
		return expr.Number(args[0] * limit)
	case !Solved(r):
		return expr.Missing(string(r.Status))
	case len(args) == 1:
		return expr.Missing("no limit")
	case r.TimeLimit > 0 && r.Seconds >= r.TimeLimit && !r.Optimal:
		return expr.Missing(string(record.Timeout))
	}
	return expr.Number(r.Seconds)
}
