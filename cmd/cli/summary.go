package cli

import (
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"slices"
	"text/tabwriter"
	"time"

	"github.com/spf13/cobra"

	"github.com/fvsbench/fvsbench/algorithms"
	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/datasets"
	"github.com/fvsbench/fvsbench/internal/record"
)

// A summary is what solve says about its answer.
type summary struct {
	Algorithm  string        `json:"algorithm"`
	Params     record.Params `json:"params"`
	Seed       uint64        `json:"seed"`
	Vertices   int           `json:"vertices"`
	Edges      int           `json:"edges"`
	Size       int           `json:"size"`
	LowerBound int           `json:"lower_bound"`
	Certified  *int          `json:"certified_bound,omitempty"`

	// These are set only on a weighted graph.
	Cost          json.Number `json:"cost,omitempty"`
	CostBound     json.Number `json:"cost_bound,omitempty"`
	CertifiedCost json.Number `json:"certified_cost_bound,omitempty"`

	Gap        float64                `json:"gap"` // as a share of the cost, which is the size without weights
	Optimal    bool                   `json:"optimal"`
	Seconds    float64                `json:"seconds"`
	Stats      map[string]int         `json:"stats,omitempty"`
	Iterations []algorithms.Iteration `json:"iterations,omitempty"`
	Trace      []algorithms.Sample    `json:"trace,omitempty"`
	Solution   []string               `json:"solution,omitzero"`
}

func summarize(algorithm string, params record.Params, seed uint64, g *graph.Graph, r *algorithms.Result) summary {
	s := summary{
		Algorithm: algorithm, Params: params, Seed: seed, Vertices: g.NumVertices(), Edges: g.NumEdges(),
		Size: len(r.Solution), LowerBound: r.LowerBound, Gap: float64(r.Cost-r.CostBound) / float64(max(r.Cost, 1)), Optimal: r.Optimal,
		Seconds: r.Elapsed.Round(time.Microsecond).Seconds(), Stats: r.Stats, Iterations: r.Iterations, Trace: r.Trace,
	}
	if g.Weighted() {
		s.Cost, s.CostBound = exactCost(g, r.Cost), exactCost(g, r.CostBound)
	}
	switch {
	case r.Certificate == nil:
	case g.Weighted():
		s.CertifiedCost = exactCost(g, r.CertifiedCostBound)
	default:
		s.Certified = &r.CertifiedBound
	}
	return s
}

func (s summary) String() string {
	answer, bound, certified := fmt.Sprint("size ", s.Size), fmt.Sprint(s.LowerBound), string(s.CertifiedCost)
	if s.Cost != "" {
		answer, bound = fmt.Sprintf("size %d, cost %s", s.Size, s.Cost), string(s.CostBound)
	}
	if s.Certified != nil {
		certified = fmt.Sprint(*s.Certified)
	}
	quality := fmt.Sprintf("lower bound %s, gap %.2f%%", bound, 100*s.Gap)
	if s.Optimal {
		quality = "optimal"
	}
	if certified != "" {
		quality += ", certified bound " + certified
	}
	return fmt.Sprintf("%s: %s, %s, %.3f s (%d vertices, %d edges)", s.Algorithm, answer, quality, s.Seconds, s.Vertices, s.Edges)
}

// printSummary writes JSON to standard output, or a line to standard error.
func printSummary(cmd *cobra.Command, s fmt.Stringer, asJSON bool) error {
	if asJSON {
		return json.NewEncoder(cmd.OutOrStdout()).Encode(s)
	}
	cmd.PrintErrln(s)
	return nil
}

// exactCost returns a finite cost as a JSON number with all its digits.
func exactCost(g *graph.Graph, cost graph.Cost) json.Number { return json.Number(g.FormatCost(cost)) }

func vertexNames(data *datasets.Dataset, vertices []int32) []string {
	names := make([]string, len(vertices))
	for i, v := range vertices {
		names[i] = data.Name(v)
	}
	return names
}

// describeSample says how far a search on g has come.
func describeSample(g *graph.Graph, s algorithms.Sample) string {
	if g.Weighted() {
		return fmt.Sprintf("cost %.15g, lower bound %.15g", s.Cost, s.CostBound)
	}
	return fmt.Sprintf("size %d, lower bound %d", s.Size, s.LowerBound)
}

// printMethods writes what each method cost and earned, or the counters of an
// algorithm that has no methods.
func printMethods(out io.Writer, g *graph.Graph, r *algorithms.Result) error {
	if r.Methods == nil {
		for _, name := range slices.Sorted(maps.Keys(r.Stats)) {
			fmt.Fprintf(out, "%s: %d\n", name, r.Stats[name])
		}
		return nil
	}
	objective, width := "size", len("method")
	if g.Weighted() {
		objective = "cost"
	}
	for _, m := range r.Methods {
		width = max(width, len(m.Name))
	}
	w := tabwriter.NewWriter(out, 0, 0, 2, ' ', tabwriter.AlignRight)
	fmt.Fprintf(w, "%-*s\twork\tseconds\t%s gain\tbound gain\t\n", width, "method", objective)
	for _, m := range r.Methods {
		fmt.Fprintf(w, "%-*s\t%d\t%.3f\t%s\t%s\t\n", width, m.Name, m.Work, m.Time.Seconds(), g.FormatCost(m.SizeGain), g.FormatCost(m.BoundGain))
	}
	return w.Flush()
}
