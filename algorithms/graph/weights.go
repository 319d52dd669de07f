package graph

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// A Cost is the weight of a vertex, or a sum of weights. It is a whole number of
// the graph's smallest decimal unit, so sums are exact: in a graph with two
// decimals, the weight 1.5 is Cost(150).
type Cost int64

const (
	// MaxTotalCost limits the sum of a graph's finite weights. Every cost then
	// has at most 15 digits, which a float64 and a JSON number keep.
	MaxTotalCost Cost = 999_999_999_999_999
	// Undeletable is the weight of a vertex that no solution may contain. It is
	// above every finite cost, and a few of them can be added without overflow.
	Undeletable Cost = 1 << 60

	maxDecimals = 18
)

// WithWeights returns the graph in which vertex v weighs weights[v] / 10^decimals.
// It shares g's edges and takes ownership of the slice. A weight is 0 or more, or
// Undeletable, and the finite ones may add up to MaxTotalCost.
func (g *Graph) WithWeights(weights []Cost, decimals int) (*Graph, error) {
	if len(weights) != g.NumVertices() {
		return nil, fmt.Errorf("graph: %d weights for %d vertices", len(weights), g.NumVertices())
	}
	if decimals < 0 || decimals > maxDecimals {
		return nil, fmt.Errorf("graph: weights have 0 to %d decimals, not %d", maxDecimals, decimals)
	}
	var total Cost
	for v, weight := range weights {
		switch {
		case weight == Undeletable:
		case weight < 0:
			return nil, fmt.Errorf("graph: vertex %d has a negative weight", v)
		case weight > MaxTotalCost-total:
			return nil, fmt.Errorf("graph: the weights add up to more than %d units", MaxTotalCost)
		default:
			total += weight
		}
	}
	if weights == nil {
		weights = []Cost{}
	}
	return &Graph{start: g.start, ends: g.ends, weights: weights, decimals: decimals}, nil
}

// Unweighted returns the graph with g's edges in which every vertex weighs 1.
func (g *Graph) Unweighted() *Graph { return &Graph{start: g.start, ends: g.ends} }

// Weighted reports whether WithWeights made the graph.
func (g *Graph) Weighted() bool { return g.weights != nil }

// Decimals returns how many of a Cost's digits stand after the decimal point.
func (g *Graph) Decimals() int { return g.decimals }

// Weight returns the cost of deleting v, which is 1 in an unweighted graph.
func (g *Graph) Weight(v int32) Cost {
	if g.weights == nil {
		return 1
	}
	return g.weights[v]
}

// Deletable reports whether a solution may contain v.
func (g *Graph) Deletable(v int32) bool { return g.Weight(v) != Undeletable }

// Cost returns the total weight of distinct vertices, or Undeletable if one is.
func (g *Graph) Cost(vertices []int32) Cost {
	if g.weights == nil {
		return Cost(len(vertices))
	}
	var total Cost
	for _, v := range vertices {
		total = min(total+g.weights[v], Undeletable)
	}
	return total
}

// FormatCost writes a cost as an exact decimal without trailing zeros, such as
// "6.755", and Undeletable as "inf".
func (g *Graph) FormatCost(c Cost) string {
	if c >= Undeletable {
		return "inf"
	}
	if g.decimals == 0 {
		return strconv.FormatInt(int64(c), 10)
	}
	digits := fmt.Sprintf("%0*d", g.decimals+1, c)
	point := len(digits) - g.decimals
	return strings.TrimSuffix(digits[:point]+"."+strings.TrimRight(digits[point:], "0"), ".")
}

// CostValue returns the number that a cost stands for, and +Inf for Undeletable.
// Printed in its shortest form, it has the digits of FormatCost.
func (g *Graph) CostValue(c Cost) float64 {
	if c >= Undeletable {
		return math.Inf(1)
	}
	return float64(c) / math.Pow10(g.decimals)
}
