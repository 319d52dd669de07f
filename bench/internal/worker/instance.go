package worker

import (
	"context"
	"fmt"
	"os"
	"strings"
	"time"

	"github.com/fvsbench/fvsbench/algorithms"
	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/datasets"
	"github.com/fvsbench/fvsbench/internal/record"
)

// An instance is what a solver is given: the run's graph or its kernel, and any
// solution of that to start from.
type instance struct {
	*datasets.Dataset
	initial []int32

	original *datasets.Dataset
	kernel   *algorithms.Kernel // nil if the solver gets the original
	offset   graph.Cost
	spent    time.Duration // on the kernel
}

// newInstance returns the run's graph with its initial solution. A file that
// does not hold that solution is no fault of the solver's, so it is an error.
func (r *run) newInstance(data *datasets.Dataset) (*instance, error) {
	in := &instance{Dataset: data, original: data}
	if r.Record.Initial == nil {
		return in, nil
	}
	file, err := os.Open(r.InitialSolution)
	if err != nil {
		return nil, fmt.Errorf("the solution of %s is lost: %w", r.Record.Initial.Label, err)
	}
	defer file.Close()
	solution, err := data.ReadSolution(file, r.InitialSolution)
	if err != nil || len(solution) != r.Record.Initial.Size || algorithms.Verify(data.Graph, solution) != nil {
		return nil, fmt.Errorf("%s, the solution of %s, is damaged; delete it", r.InitialSolution, r.Record.Initial.Label)
	}
	in.initial = append([]int32{}, solution...) // nil would mean none
	return in, nil
}

// reduce replaces the graph of in by its kernel, if the run asks for that. The
// kernel may take half of a time limit, and is larger if that is too little.
func (r *run) reduce(ctx context.Context, in *instance) error {
	if r.Record.Kernel == nil {
		return nil
	}
	start, allowed := time.Now(), r.Record.Timeout
	if r.Record.TimeLimit > 0 {
		allowed = r.Record.TimeLimit / 2
	}
	ctx, cancel := context.WithTimeout(ctx, seconds(allowed))
	defer cancel()
	without := strings.FieldsFunc(r.Record.Kernel.Without, func(c rune) bool { return c == ',' })
	kernel, err := algorithms.Reduce(ctx, in.Graph, without...)
	if err == nil && in.initial != nil {
		in.initial, err = kernel.Project(in.initial)
	}
	if err != nil {
		return err
	}
	in.Dataset, in.kernel, in.offset, in.spent = datasets.FromGraph(kernel.Graph), kernel, kernel.Offset, time.Since(start)
	r.update(func(rec *record.Record) {
		rec.Kernel = &record.Kernel{
			Without: rec.Kernel.Without, Vertices: in.Graph.NumVertices(), Edges: in.Graph.NumEdges(),
			Offset: in.Graph.CostValue(in.offset), Taken: kernel.Taken, Seconds: in.spent.Seconds(),
		}
	})
	return nil
}

// left returns what the kernel has left of a limit in seconds. 0 stays 0, for none.
func (in *instance) left(limit float64) time.Duration {
	if limit == 0 {
		return 0
	}
	return max(seconds(limit)-in.spent, time.Nanosecond)
}

// lift turns a solution of the instance into a verified one of the run's graph.
func (in *instance) lift(solution []int32) ([]int32, error) {
	if in.kernel == nil {
		return solution, nil
	}
	return in.kernel.Lift(solution)
}

// enterAnswer records a lifted solution, and a proved bound on the cost of the instance.
func (in *instance) enterAnswer(rec *record.Record, solution []int32, bound graph.Cost) {
	g := in.original.Graph
	cost := g.Cost(solution)
	bound += in.offset
	rec.Size, rec.Optimal = new(len(solution)), cost == bound
	if g.Weighted() {
		rec.Cost, rec.CostBound = new(g.CostValue(cost)), new(g.CostValue(bound))
	} else {
		rec.LowerBound = int(bound)
	}
}

// enterCertified records what a checked certificate proves of the run's graph.
func (in *instance) enterCertified(rec *record.Record, bound graph.Cost) {
	if g := in.original.Graph; g.Weighted() {
		rec.CertifiedCostBound = new(g.CostValue(bound))
	} else {
		rec.CertifiedBound = new(int(bound))
	}
}
