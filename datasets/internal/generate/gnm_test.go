package generate

import (
	"fmt"
	"testing"
)

func TestGNMAndRegularAreSimpleAndOfTheirSize(t *testing.T) {
	for n := 1; n < 16; n++ {
		for m := range n*(n-1)/2 + 1 {
			g := GNM(n, m, uint64(m))
			checkSimple(t, g)
			if g.NumVertices() != n || g.NumEdges() != m {
				t.Fatalf("G(%d, %d) has %d vertices and %d edges", n, m, g.NumVertices(), g.NumEdges())
			}
		}
		for i := range 50 * n {
			if d := i % n; n*d%2 == 0 {
				g := Regular(n, d, uint64(i))
				checkSimple(t, g)
				for v := range int32(n) {
					if int(g.Degree(v)) != d {
						t.Fatalf("n=%d, d=%d: vertex %d has degree %d", n, d, v, g.Degree(v))
					}
				}
			}
		}
	}
}

func TestGNMIsUniform(t *testing.T) {
	const graphs, each = 15, 400 // two or four of the six edges on four vertices
	for _, m := range []int{2, 4} {
		counts := map[string]int{}
		for seed := range uint64(graphs * each) {
			counts[fmt.Sprint(GNM(4, m, seed).Graph)]++
		}
		for g, count := range counts {
			if len(counts) != graphs || count < each*8/10 || count > each*12/10 {
				t.Errorf("m=%d: %d graphs, and %s came %d times", m, len(counts), g, count)
			}
		}
	}
}
