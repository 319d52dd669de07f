package layout

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/fvsbench/fvsbench/internal/layout/expr"
	"github.com/fvsbench/fvsbench/internal/record"
)

// The names that an expression can use for any graph.
const (
	FieldVertices      = "vertices"
	FieldEdges         = "edges"
	FieldClass         = "class"
	FieldBestSize      = "best_size"
	FieldBestBound     = "best_bound"
	FieldBestCost      = "best_cost"
	FieldBestCostBound = "best_cost_bound"
)

var (
	properties  = []string{FieldClass, FieldVertices, FieldEdges} // by which graphs can be grouped
	graphFields = slices.Concat(properties, []string{FieldBestSize, FieldBestBound, FieldBestCost, FieldBestCostBound})
)

// The names for a run that other code refers to.
const (
	FieldSize    = "size"
	FieldCost    = "cost"
	FieldSeconds = "seconds"
	// These two depend on the other runs on its graph too.
	FieldSetting        = "setting"
	FieldPrimalIntegral = "primal_integral"
)

var relativeFields = slices.Concat([]string{FieldSetting, FieldPrimalIntegral, expr.PAR}, expr.RunFunctions)

// BelongsToRun reports whether a name has a value only for a run.
func BelongsToRun(name string) bool {
	prefix, _, dotted := strings.Cut(name, ".")
	return RunFields[name] != nil || slices.Contains(relativeFields, name) ||
		dotted && slices.Contains([]string{PrefixParams, PrefixStats, PrefixGain, PrefixMetrics}, prefix)
}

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
	"size":                 func(r *record.Record) expr.Value { return expr.Int(*r.Size) },
	"lower_bound":          func(r *record.Record) expr.Value { return expr.Int(r.LowerBound) },
	"optimal":              func(r *record.Record) expr.Value { return expr.Bool(r.Optimal) },
	"seconds":              func(r *record.Record) expr.Value { return expr.Number(r.Seconds) },
	"cpu_seconds":          func(r *record.Record) expr.Value { return expr.Number(r.CPUSeconds) },
	"peak_mib":             func(r *record.Record) expr.Value { return expr.Number(float64(r.PeakRSSBytes) / (1 << 20)) },
	"seed":                 func(r *record.Record) expr.Value { return expr.Number(float64(r.Seed)) },
	"iterations":           func(r *record.Record) expr.Value { return expr.Int(len(r.Iterations)) },
	"gain":                 func(r *record.Record) expr.Value { return Gain(r, "") },
	"cost":                 func(r *record.Record) expr.Value { return expr.Number(Cost(r)) },
	"cost_bound":           func(r *record.Record) expr.Value { return expr.Number(CostBound(r)) },
	"gap":                  func(r *record.Record) expr.Value { return gap(r, expr.Number(CostBound(r))) },
	"certified_bound":      certifiedBound,
	"certified_cost_bound": certifiedCostBound,
	"certified_gap":        func(r *record.Record) expr.Value { return gap(r, certifiedCostBound(r)) },
	"optimum": func(r *record.Record) expr.Value {
		if !r.Optimal {
			return expr.Missing("unproved")
		}
		return expr.Number(Cost(r))
	},

	"total_seconds":   func(r *record.Record) expr.Value { return expr.Number(r.TotalSeconds()) },
	"initial_size":    ofStart(func(s *record.Start) float64 { return float64(s.Size) }),
	"initial_cost":    ofStart(func(s *record.Start) float64 { return *cmp.Or(s.Cost, new(float64(s.Size))) }),
	"initial_seconds": ofStart(func(s *record.Start) float64 { return s.Seconds }),
	"kernel_vertices": ofKernel(func(k *record.Kernel) float64 { return float64(k.Vertices) }),
	"kernel_edges":    ofKernel(func(k *record.Kernel) float64 { return float64(k.Edges) }),
	"kernel_offset":   ofKernel(func(k *record.Kernel) float64 { return k.Offset }),
	"kernel_seconds":  ofKernel(func(k *record.Kernel) float64 { return k.Seconds }),
}

// firstFields were the RunFields of the first releases.
var firstFields = strings.Fields("size lower_bound optimal seconds cpu_seconds peak_mib seed iterations gain gap certified_bound certified_gap optimum")

// Shadows reports whether c's name, in a later expression with runs, means c and
// not a run's field. A spec may have used the name before it became a field.
func (c Column) Shadows() bool {
	name := strings.TrimSuffix(c.Name(), c.Suffix)
	return RunFields[name] == nil || !slices.Contains(firstFields, name) && !c.Mentions(name)
}

func ofStart(field func(*record.Start) float64) func(*record.Record) expr.Value {
	return func(r *record.Record) expr.Value {
		if r.Initial == nil {
			return expr.Missing("no initial")
		}
		return expr.Number(field(r.Initial))
	}
}

func ofKernel(field func(*record.Kernel) float64) func(*record.Record) expr.Value {
	return func(r *record.Record) expr.Value {
		if r.Kernel == nil {
			return expr.Missing("no kernel")
		}
		return expr.Number(field(r.Kernel))
	}
}

// Cost returns what a run minimises: the weight of its solution, which on an
// unweighted graph is its size. It is +Inf without a solution.
func Cost(r *record.Record) float64 {
	switch {
	case r.Cost != nil:
		return *r.Cost
	case r.Size != nil:
		return float64(*r.Size)
	}
	return math.Inf(+1)
}

// CostBound returns a run's lower bound on Cost.
func CostBound(r *record.Record) float64 {
	switch {
	case r.CostBound != nil:
		return *r.CostBound
	case r.Cost != nil:
		return 0
	}
	return float64(r.LowerBound)
}

func certifiedBound(r *record.Record) expr.Value {
	if r.CertifiedBound == nil {
		return uncertified
	}
	return expr.Int(*r.CertifiedBound)
}

func certifiedCostBound(r *record.Record) expr.Value {
	switch {
	case r.CertifiedCostBound != nil:
		return expr.Number(*r.CertifiedCostBound)
	case r.Cost != nil:
		return uncertified
	}
	return certifiedBound(r)
}

var uncertified = expr.Missing("uncertified")

func gap(r *record.Record, bound expr.Value) expr.Value {
	if !bound.Numeric() {
		return bound
	}
	return expr.Number((Cost(r) - bound.Number) / cmp.Or(Cost(r), 1))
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
	Best        = "best"         // the value in the run with the cheapest solution
	BestSetting = "best_setting" // the mean over seeds at the setting with the smallest mean size
	None        = "none"         // of Column.Average, Plot.Spread and Plot.Legend
)

var reductions = []string{Mean, Geomean, Median, Min, Max, Sum, Stddev, Count, Best, BestSetting}

// Averages reports whether a reduction estimates the centre of the runs.
func Averages(how string) bool {
	return how == "" || how == Mean || how == Geomean || how == Median || how == BestSetting
}
