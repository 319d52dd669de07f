package measure

import (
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
		return expr.Number(primalIntegral(r, g.bestCost.Number, g.horizon)), r.TraceUnverified, true
	case name == expr.TimeTo && len(args) == 1:
		return timeTo(r, args[0]), r.TraceUnverified, true
	}
	return expr.Value{}, false, false
}

func timeTo(r *record.Record, target float64) expr.Value {
	for _, s := range Course(r) {
		if s.Cost <= target {
			return expr.Number(s.Seconds)
		}
	}
	return expr.Missing("not reached")
}

// primalIntegral integrates the primal gap (Berthold, 2013) up to horizon. The
// gap is 1 until the first solution, and then (cost - best) / cost. A run that has
// ended keeps its last gap.
func primalIntegral(r *record.Record, best, horizon float64) float64 {
	integral, since, gap := 0.0, 0.0, 1.0
	for _, s := range Course(r) {
		now := min(max(s.Seconds, since), horizon)
		integral += float64(gap * (now - since))
		since, gap = now, 0
		if s.Cost > best {
			gap = (s.Cost - best) / s.Cost
		}
	}
	return integral + float64(gap*(horizon-since))
}
