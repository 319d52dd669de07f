package generate

import (
	"slices"
	"testing"
)

func TestSocialHasHubsAndTriangles(t *testing.T) {
	const n, d = 3000, 4
	g := Social(n, d, 1)
	checkSimple(t, g)
	largest, inTriangle := int32(0), 0
	for u, v := range g.Edges() {
		largest = max(largest, g.Degree(u))
		if slices.ContainsFunc(g.Neighbors(v), func(w int32) bool { return slices.Contains(g.Neighbors(u), w) }) {
			inTriangle++
		}
	}
	if m := g.NumEdges(); m < n*d*8/10 || m > n*d || largest < 30*d || inTriangle < m/2 {
		t.Errorf("%d edges, of which %d are in a triangle; the largest degree is %d", m, inTriangle, largest)
	}
}
