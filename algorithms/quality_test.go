package algorithms_test

import (
	"testing"

	"github.com/fvsbench/fvsbench/algorithms"
	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/datasets"
)

// At a fixed work budget auto repeats exactly, so a slip in quality shows here. Each
// limit lies a little beyond the measured figure, which leaves room for a change that
// only alters the random choices. Tighten them when the solver improves.
func TestAutoKeepsItsQuality(t *testing.T) {
	for _, c := range []struct {
		graph                string
		weighted             bool
		mostCost, leastBound graph.Cost
	}{
		{"synthroad:n=20000", false, 2553, 2531},
		{"synthroad:n=20000", true, 70130, 69650},
		{"delaunay:n=3000", false, 1240, 1218},
		{"triangu:n=30000", false, 11310, 11310},
		{"grid:rows=100,cols=121", false, 3961, 3961},
		{"social:n=5000", false, 1171, 1152},
		{"regular:n=4000,d=6", false, 1710, 1601},
	} {
		source, err := datasets.Parse(c.graph)
		if err != nil {
			t.Fatal(err)
		}
		if c.weighted {
			source.RandomWeights = datasets.WeightRange{Min: 1, Max: 100, Seed: 1}
		}
		data, err := datasets.Load(t.Context(), source, datasets.Options{CacheDir: t.TempDir()})
		if err != nil {
			t.Fatal(err)
		}
		got, err := algorithms.Solve(t.Context(), data.Graph, "auto", algorithms.Options{Seed: 1, Params: map[string]string{"work": "0.8"}})
		if err != nil {
			t.Fatal(err)
		}
		if got.Cost > c.mostCost || got.CostBound < c.leastBound {
			t.Errorf("%+v: got the cost %d and the bound %d", c, got.Cost, got.CostBound)
		}
	}
}
