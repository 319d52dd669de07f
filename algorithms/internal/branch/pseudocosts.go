package branch

import "github.com/fvsbench/fvsbench/algorithms/internal/lp/inequality"

// pseudocosts record how much the decisions on each vertex have raised bounds.
type pseudocosts struct {
	byVertex [][2]average
	overall  [2]average
}

type average struct{ sum, count float64 }

func newPseudocosts(n int) *pseudocosts {
	return &pseudocosts{byVertex: make([][2]average, n), overall: [2]average{{1, 1}, {1, 1}}}
}

func side(take bool) int {
	if take {
		return 1
	}
	return 0
}

// record notes the bound that a node has reached.
func (c *pseudocosts) record(n openNode, bound int64) {
	d := n.decisions[len(n.decisions)-1]
	const leastMove = 0.1
	gain := float64(bound-n.bound) / inequality.Unit / max(n.moved, leastMove)
	for _, a := range [...]*average{&c.byVertex[d.vertex][side(d.take)], &c.overall[side(d.take)]} {
		a.sum, a.count = a.sum+gain, a.count+1
	}
}

// estimate returns the expected gain for each unit that a decision moves the point.
func (c *pseudocosts) estimate(v int32, take bool) float64 {
	own, overall := c.byVertex[v][side(take)], c.overall[side(take)]
	return (own.sum + overall.sum/overall.count) / (own.count + 1)
}
