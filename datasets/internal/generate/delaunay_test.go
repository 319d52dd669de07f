package generate

import (
	"math/big"
	"slices"
	"testing"

	"github.com/fvsbench/fvsbench/internal/rng"
)

// insideNaively compares distances from the circle's centre, in rationals.
func insideNaively(a, b, c, d packedPoint) bool {
	bx, by, cx, cy := b.x()-a.x(), b.y()-a.y(), c.x()-a.x(), c.y()-a.y()
	dx, dy, divisor := d.x()-a.x(), d.y()-a.y(), 2*(bx*cy-by*cx)
	x := big.NewRat(cy*(bx*bx+by*by)-by*(cx*cx+cy*cy), divisor) // the centre, seen from a
	y := big.NewRat(bx*(cx*cx+cy*cy)-cx*(bx*bx+by*by), divisor)
	x.Add(x.Mul(x, big.NewRat(2*dx, 1)), y.Mul(y, big.NewRat(2*dy, 1)))
	return x.Cmp(big.NewRat(dx*dx+dy*dy, 1)) > 0
}

func TestDelaunayTrianglesHaveEmptyCircles(t *testing.T) {
	for seed := range uint64(120) {
		// On the coarse lattices, many points are collinear or cocircular.
		random := rng.New(seed)
		side := []int{5, 8, 1 << coordinateBits}[seed%3]
		step := (1 << coordinateBits) / side
		points := distinct(1+random.IntN(25), func() packedPoint {
			return packedPoint(random.IntN(side)*step<<coordinateBits | random.IntN(side)*step)
		})
		g := drawn(points, delaunayEdges(points))
		checkSimpleAndPlanar(t, g)
		checkNoCrossings(t, g)

		triangles := 0
		for u, v := range g.Edges() {
			for _, w := range g.Neighbors(v) {
				if w > v && slices.Contains(g.Neighbors(u), w) && !slices.ContainsFunc(points, func(p packedPoint) bool {
					return insideNaively(points[u], points[v], points[w], p)
				}) {
					triangles++
				}
			}
		}
		if faces := g.NumEdges() - len(points) + 1; triangles != faces {
			t.Fatalf("seed %d: %d inner faces, but %d triangles with empty circles", seed, faces, triangles)
		}
		if g.NumEdges() != len(sweepEdges(points)) {
			t.Fatalf("seed %d: the hull is not filled", seed)
		}
	}
}
