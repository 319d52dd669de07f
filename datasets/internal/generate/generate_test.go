package generate

import (
	"math"
	"testing"

	"github.com/fvsbench/fvsbench/algorithms"
	"github.com/fvsbench/fvsbench/datasets/internal/crossing"
	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
)

func checkSimple(t *testing.T, g *labelled.Graph) {
	t.Helper()
	for v := range int32(g.NumVertices()) {
		row := g.Neighbors(v)
		for i := 1; i < len(row); i++ {
			if row[i] == row[i-1] {
				t.Fatalf("vertex %d has a loop or a parallel edge", v)
			}
		}
	}
}

func checkSimpleAndPlanar(t *testing.T, g *labelled.Graph) {
	t.Helper()
	checkSimple(t, g)
	if !algorithms.IsPlanar(g.Graph) {
		t.Fatal("the graph is not planar")
	}
}

func checkNoCrossings(t *testing.T, g *labelled.Graph) {
	t.Helper()
	d := new(crossing.Drawing)
	for _, p := range g.Points {
		d.Points = append(d.Points, crossing.Point{X: int64(p.X), Y: int64(p.Y)})
	}
	cut, err := crossing.Insert(t.Context(), g, d)
	if err != nil || cut.NumVertices() != g.NumVertices() || cut.NumEdges() != g.NumEdges() {
		t.Fatalf("n=%d: edges cross, or error %v", g.NumVertices(), err)
	}
}

func TestRandom(t *testing.T) {
	for n := 3; n < 60; n++ {
		for _, m := range []int{0, n / 2, 3*n - 6} {
			g := Random(n, m, uint64(n))
			checkSimpleAndPlanar(t, g)
			if g.NumEdges() != m || g.NumVertices() > min(n, 2*m) {
				t.Fatalf("n=%d, m=%d: got %d vertices and %d edges", n, m, g.NumVertices(), g.NumEdges())
			}
		}
	}
	// The paper's random6 keeps 873,280 of a million vertices.
	if kept := Random(200_000, 240_000, 1).NumVertices(); math.Abs(float64(kept)/200_000-0.87328) > 0.003 {
		t.Errorf("kept %d vertices", kept)
	}
}

func TestTriangulatedIsAPlaneTriangulation(t *testing.T) {
	for _, n := range []int{1, 2, 3, 4, 10, 20_000} {
		g := Triangulated(n, 1)
		checkSimpleAndPlanar(t, g)
		checkNoCrossings(t, g)
		// Random points in a square have about (8/3) ln n on their hull.
		if hull := 3*n - 3 - g.NumEdges(); n > 2 && (hull < 3 || hull > min(n, 45)) {
			t.Errorf("n=%d: the hull has %d vertices", n, hull)
		}
	}
}

func TestSynthRoadResemblesRoads(t *testing.T) {
	for n := 1; n < 40; n++ {
		if g, err := SynthRoad(t.Context(), n, 1); err != nil || g.NumVertices() < n || g.NumEdges() < n-1 {
			t.Fatalf("n=%d: got %v, %v", n, g, err)
		}
	}
	const n = 100_000
	g, err := SynthRoad(t.Context(), n, 1)
	if err != nil {
		t.Fatal(err)
	}
	checkSimpleAndPlanar(t, g)
	degrees := map[int32]int{}
	for v := range int32(g.NumVertices()) {
		degrees[g.Degree(v)]++
	}
	// The ranges span the real networks NY, BAY and COL.
	for what, c := range map[string]struct{ got, least, most int }{
		"edges":       {g.NumEdges(), 119_000, 139_000},
		"crossings":   {g.NumVertices() - n, 200, 1000},
		"dead ends":   {degrees[1], 15_000, 23_000},
		"degree two":  {degrees[2], 15_000, 34_000},
		"degree four": {degrees[4], 10_000, 22_000},
	} {
		if c.got < c.least || c.got > c.most {
			t.Errorf("%d %s, want %d to %d", c.got, what, c.least, c.most)
		}
	}
}

func BenchmarkGenerate(b *testing.B) {
	const n = 200_000
	for name, generate := range map[string]func(){
		"random":    func() { Random(n, 2*n, 1) },
		"triangu":   func() { Triangulated(n, 1) },
		"delaunay":  func() { Delaunay(n, 1) },
		"gnm":       func() { GNM(n, 2*n, 1) },
		"regular":   func() { Regular(n, 6, 1) },
		"synthroad": func() { _, _ = SynthRoad(b.Context(), n, 1) },
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				generate()
			}
		})
	}
}
