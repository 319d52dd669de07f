package measure

import (
	"cmp"

	"github.com/fvsbench/fvsbench/internal/layout"
	"github.com/fvsbench/fvsbench/internal/layout/expr"
	"github.com/fvsbench/fvsbench/internal/record"
)

// runField returns a value of a solved run on g, or of none if r is nil, and
// whether it is the solver's own word.
func (g *Graph) runField(r *record.Record, name string, args []float64) (v expr.Value, unverified, ok bool) {
	switch {
	case r == nil:
	case name == layout.FieldSetting:
		return expr.Text(Setting(r, g.Swept(r.Label))), false, true
	case name == layout.FieldPrimalIntegral:
		return expr.Number(primalIntegral(r, g.bestSize.Number, cmp.Or(r.TimeLimit, g.longest))), r.TraceUnverified, true
	case name == expr.TimeTo && len(args) == 1:
		return timeTo(r, args[0]), r.TraceUnverified, true
	}
	return expr.Value{}, false, false
}

// Incumbents returns the sizes that a solved run had over time, ending with its
// answer. What a log claims beyond that answer is not believed.
func Incumbents(r *record.Record) []record.Sample {
	samples := make([]record.Sample, 0, len(r.Trace)+1)
	end := r.Seconds
	for _, s := range r.Trace {
		s.Size, end = max(s.Size, *r.Size), max(end, s.Seconds)
		samples = append(samples, s)
	}
	return append(samples, record.Sample{Seconds: end, Size: *r.Size, LowerBound: r.LowerBound})
}

func timeTo(r *record.Record, target float64) expr.Value {
	for _, s := range Incumbents(r) {
		if float64(s.Size) <= target {
			return expr.Number(s.Seconds)
		}
	}
	return expr.Missing("not reached")
}

// primalIntegral integrates the primal gap (Berthold, 2013) up to horizon. The
// gap is 1 until the first solution, and then (size - best) / size.
func primalIntegral(r *record.Record, best, horizon float64) float64 {
	integral, since, gap := 0.0, 0.0, 1.0
	for _, s := range Incumbents(r) {
		now := min(max(s.Seconds, since), horizon)
		integral += float64(gap * (now - since))
		since, gap = now, (float64(s.Size)-best)/float64(max(s.Size, 1))
	}
	return integral + float64(gap*(horizon-since))
}
