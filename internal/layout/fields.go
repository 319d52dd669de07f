package layout

import (
	"strconv"

	"github.com/fvsbench/fvsbench/internal/layout/expr"
	"github.com/fvsbench/fvsbench/internal/record"
)

// The names that an expression can use for any graph.
const (
	FieldVertices  = "vertices"
	FieldEdges     = "edges"
	FieldClass     = "class"
	FieldBestSize  = "best_size"
	FieldBestBound = "best_bound"
)

var graphFields = []string{FieldVertices, FieldEdges, FieldClass, FieldBestSize, FieldBestBound}

// The names for a run that depend on the other runs on its graph too.
const (
	FieldSetting        = "setting"
	FieldPrimalIntegral = "primal_integral"
)

var relativeFields = []string{FieldSetting, FieldPrimalIntegral, expr.TimeTo}

// The prefixes of names such as graph.rows, params.r, stats.regions, gain.3 and
// metrics.nodes.
const (
	PrefixGraph   = "graph"
	PrefixParams  = "params"
	PrefixStats   = "stats"
	PrefixGain    = "gain"
	PrefixMetrics = "metrics"
)

// RunFields holds the names that an expression can use for a run whose status
// is ok.
var RunFields = map[string]func(*record.Record) expr.Value{
	"size":        func(r *record.Record) expr.Value { return expr.Int(*r.Size) },
	"lower_bound": func(r *record.Record) expr.Value { return expr.Int(r.LowerBound) },
	"optimal":     func(r *record.Record) expr.Value { return expr.Bool(r.Optimal) },
	"seconds":     func(r *record.Record) expr.Value { return expr.Number(r.Seconds) },
	"cpu_seconds": func(r *record.Record) expr.Value { return expr.Number(r.CPUSeconds) },
	"peak_mib":    func(r *record.Record) expr.Value { return expr.Number(float64(r.PeakRSSBytes) / (1 << 20)) },
	"seed":        func(r *record.Record) expr.Value { return expr.Number(float64(r.Seed)) },
	"iterations":  func(r *record.Record) expr.Value { return expr.Int(len(r.Iterations)) },
	"gain":        func(r *record.Record) expr.Value { return Gain(r, "") },
	"gap":         func(r *record.Record) expr.Value { return gap(r, r.LowerBound) },
	"certified_bound": func(r *record.Record) expr.Value {
		if r.CertifiedBound == nil {
			return uncertified
		}
		return expr.Int(*r.CertifiedBound)
	},
	"certified_gap": func(r *record.Record) expr.Value {
		if r.CertifiedBound == nil {
			return uncertified
		}
		return gap(r, *r.CertifiedBound)
	},
	"optimum": func(r *record.Record) expr.Value {
		if !r.Optimal {
			return expr.Missing("unproved")
		}
		return expr.Int(*r.Size)
	},
}

var uncertified = expr.Missing("uncertified")

func gap(r *record.Record, bound int) expr.Value {
	return expr.Number(float64(*r.Size-bound) / float64(max(*r.Size, 1)))
}

// Gain returns by how much the rounds of local search with the given t, or all
// rounds if t is empty, shrank a run's solution.
func Gain(r *record.Record, t string) expr.Value {
	total := 0
	for _, iteration := range r.Iterations {
		if t == "" || strconv.Itoa(iteration.T) == t {
			total += iteration.Gain
		}
	}
	return expr.Int(total)
}

// The ways to reduce the runs of a cell to one value.
const (
	Mean        = "mean"
	Geomean     = "geomean"
	Median      = "median"
	Min         = "min"
	Max         = "max"
	Sum         = "sum"
	Stddev      = "stddev"
	Count       = "count"
	Best        = "best"         // the value in the run with the smallest solution
	BestSetting = "best_setting" // the mean over seeds at the setting with the smallest mean size
	None        = "none"         // of Column.Average, Plot.Spread and Plot.Legend
)

var reductions = []string{Mean, Geomean, Median, Min, Max, Sum, Stddev, Count, Best, BestSetting}

// Averages reports whether a reduction estimates the centre of the runs.
func Averages(how string) bool {
	return how == "" || how == Mean || how == Geomean || how == Median || how == BestSetting
}
