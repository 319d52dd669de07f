package bench

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"

	"github.com/fvsbench/fvsbench/algorithms"
	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/datasets"
	"github.com/fvsbench/fvsbench/internal/textfile"
)

// The checks here hold what one record says against its files and other records.

func checkSolution(r *Record, data *datasets.Dataset, file io.Reader) error {
	solution, err := data.ReadSolution(file, "solution")
	if err != nil {
		return err
	}
	g := data.Graph
	if i := slices.IndexFunc(solution, func(v int32) bool { return !g.Deletable(v) }); i >= 0 {
		return fmt.Errorf("it has the undeletable vertex %s", data.Name(solution[i]))
	}
	if err := cmp.Or(algorithms.Verify(g, solution), agrees("size", len(solution), r.Size)); err != nil || !g.Weighted() {
		return err
	}
	return agrees("cost", g.CostValue(g.Cost(solution)), r.Cost)
}

func checkCertificate(r *Record, g *graph.Graph, file io.Reader) error {
	text, err := textfile.Unpack(file)
	if err != nil {
		return err
	}
	bound, err := algorithms.CheckCertificate(g, text)
	switch {
	case err != nil:
		return err
	case g.Weighted():
		return agrees("certified_cost_bound", g.CostValue(graph.Cost(bound)), r.CertifiedCostBound)
	}
	return agrees("certified_bound", bound, r.CertifiedBound)
}

// agrees checks that what a file shows is what a field of its record says.
func agrees[T int | float64](field string, found T, recorded *T) error {
	switch {
	case recorded == nil:
		return fmt.Errorf("it has %s %s, and the record has none", field, decimal(found))
	case found != *recorded:
		return fmt.Errorf("it has %s %s, and the record says %s", field, decimal(found), decimal(*recorded))
	}
	return nil
}

func decimal[T int | float64](number T) string {
	return strconv.FormatFloat(float64(number), 'f', -1, 64)
}

// checkClaims holds the bounds of a record against its own answer and against
// the solutions at hand.
func (v *verifier) checkClaims(r *Record) error {
	if (r.CertifiedBound != nil || r.CertifiedCostBound != nil) && r.Certificate == "" {
		return errors.New("the record has a certified bound and no certificate")
	}
	meets := r.Size != nil && *r.Size == r.LowerBound
	if r.WeightsHash != "" {
		meets = r.Cost != nil && r.CostBound != nil && *r.Cost == *r.CostBound
	}
	if r.Optimal && !meets {
		return errors.New("the record says optimal, but its solution does not meet its bound")
	}
	for _, other := range []*Record{v.smallest[instance(r)], v.cheapest[instance(r)], r} {
		if other == nil {
			continue
		}
		by := cmp.Or(other.Solution, "its own answer")
		err := cmp.Or(
			unrefuted("lower bound", &r.LowerBound, by, "size", other.Size),
			unrefuted("certified bound", r.CertifiedBound, by, "size", other.Size),
			unrefuted("cost bound", r.CostBound, by, "cost", other.Cost),
			unrefuted("certified cost bound", r.CertifiedCostBound, by, "cost", other.Cost),
		)
		if err != nil {
			return err
		}
	}
	return nil
}

func unrefuted[T int | float64](kind string, bound *T, solution, measure string, value *T) error {
	if bound == nil || value == nil || *bound <= *value {
		return nil
	}
	return fmt.Errorf("its %s of %s is refuted by %s, of %s %s", kind, decimal(*bound), solution, measure, decimal(*value))
}
