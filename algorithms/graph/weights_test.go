package graph

import (
	"math/rand/v2"
	"strconv"
	"testing"
)

func TestCostsPrintExactly(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		cost := Cost(random.Int64N(int64(MaxTotalCost))) >> random.IntN(50)
		g, err := New(1, nil).WithWeights([]Cost{cost}, random.IntN(maxDecimals+1))
		if err != nil {
			t.Fatal(err)
		}
		if got, want := g.FormatCost(cost), strconv.FormatFloat(g.CostValue(cost), 'f', -1, 64); got != want {
			t.Fatalf("%d with %d decimals prints as %s and as %s", cost, g.Decimals(), got, want)
		}
	}
}

func TestCostOfASet(t *testing.T) {
	g, err := New(3, nil).WithWeights([]Cost{150, 25, Undeletable}, 2)
	if err != nil {
		t.Fatal(err)
	}
	for want, set := range map[string][]int32{"0": nil, "1.5": {0}, "1.75": {0, 1}, "inf": {2, 0}} {
		if got := g.FormatCost(g.Cost(set)); got != want {
			t.Errorf("%v costs %s, want %s", set, got, want)
		}
	}
	if got := g.Unweighted().Cost([]int32{0, 2}); got != 2 {
		t.Errorf("two unweighted vertices cost %d", got)
	}
}

func TestUnusableWeightsAreRefused(t *testing.T) {
	for _, weights := range [][]Cost{{1}, {1, -1}, {MaxTotalCost, 1}, {Undeletable + 1, 0}} {
		if _, err := New(2, nil).WithWeights(weights, 0); err == nil {
			t.Errorf("%v was accepted", weights)
		}
	}
}
