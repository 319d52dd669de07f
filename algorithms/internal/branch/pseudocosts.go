package branch

// pseudocosts record how much the decisions on each vertex have raised bounds.
type pseudocosts struct {
	byVertex [][2]average
	overall  [2]average
	typical  int64 // the ticks of a typical vertex, in which gains count
}

type average struct{ sum, count float64 }

func newPseudocosts(n int, typical int64) *pseudocosts {
	return &pseudocosts{byVertex: make([][2]average, n), overall: [2]average{{1, 1}, {1, 1}}, typical: typical}
}

func side(take bool) int {
	if take {
		return 1
	}
	return 0
}

// record notes the bound that a node has reached. A pruned node counts as if it had
// passed the target by a little.
func (c *pseudocosts) record(n openNode, bound, target int64) {
	bound = min(bound, target+c.typical/4)
	d := n.decisions[len(n.decisions)-1]
	const leastMove = 0.1
	gain := float64(bound-n.bound) / float64(c.typical) / max(n.moved, leastMove)
	for _, a := range [...]*average{&c.byVertex[d.vertex][side(d.take)], &c.overall[side(d.take)]} {
		a.sum, a.count = a.sum+gain, a.count+1
	}
}

// estimate returns the expected gain for each unit that a decision moves the point.
func (c *pseudocosts) estimate(v int32, take bool) float64 {
	own, overall := c.byVertex[v][side(take)], c.overall[side(take)]
	return (own.sum + overall.sum/overall.count) / (own.count + 1)
}
