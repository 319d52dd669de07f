package worker

import (
	"strconv"

	"github.com/fvsbench/fvsbench/internal/record"
)

// LiftTrace turns the trace of a solver that had the kernel, if r's had, into one
// of the run: the solver started after the reduction, and saw less of the graph.
func LiftTrace(r *record.Record) {
	if r.Kernel == nil {
		return
	}
	for i := range r.Trace {
		s := &r.Trace[i]
		s.Seconds += r.Kernel.Seconds
		s.Size += r.Kernel.Taken
		if r.WeightsHash == "" {
			s.LowerBound += r.Kernel.Taken
		} else {
			s.LowerBound, s.Cost, s.CostBound = 0, addCosts(s.Cost, r.Kernel.Offset), addCosts(s.CostBound, r.Kernel.Offset)
		}
	}
}

// addCosts adds exactly, given that a cost has at most 15 digits.
func addCosts(a, b float64) float64 {
	sum, _ := strconv.ParseFloat(strconv.FormatFloat(a+b, 'g', 15, 64), 64)
	return sum
}

// FinalSample returns the verified answer of r as the end of its trace.
func FinalSample(r *record.Record) record.Sample {
	s := record.Sample{Seconds: r.Seconds, Size: *r.Size, LowerBound: r.LowerBound}
	if r.Cost != nil && r.CostBound != nil {
		s.Cost, s.CostBound = *r.Cost, *r.CostBound
	}
	if len(r.Trace) > 0 {
		s.Seconds = max(s.Seconds, r.Trace[len(r.Trace)-1].Seconds)
	}
	return s
}
