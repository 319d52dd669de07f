package separator

import (
	"slices"
	"testing"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/forest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/graphtest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/planar/planartest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/subgraph"
	"github.com/fvsbench/fvsbench/internal/rng"
)

type finder func(g *graph.Graph, small int) ([]int32, Phase)

// check finds a separator of g and fails unless it meets both bounds.
func check(t *testing.T, find finder, name string, g *graph.Graph) Phase {
	t.Helper()
	n := g.NumVertices()
	separator, phase := find(g, 0)
	removed := forest.Mask(n, separator)
	if size := len(separator); size*size > 8*n || len(forest.Members(removed)) != size {
		t.Fatalf("%s, phase %d: separator %v is too large for %d vertices, or repeats one", name, phase, separator, n)
	}
	components := subgraph.Components(g, removed)
	slices.SortFunc(components, func(a, b []int32) int { return len(b) - len(a) })
	larger, smaller := 0, 0
	for _, c := range components {
		larger, smaller = max(larger, smaller+len(c)), min(larger, smaller+len(c))
	}
	if 3*larger > 2*n {
		t.Fatalf("%s, phase %d: sides of %d and %d out of %d vertices", name, phase, larger, smaller, n)
	}
	return phase
}

func TestBoundsHoldOnEveryShape(t *testing.T) {
	var f Finder
	t.Run("Find", func(t *testing.T) { checkEveryShape(t, f.Find) })
	t.Run("Textbook", func(t *testing.T) { checkEveryShape(t, f.Textbook) })
}

func checkEveryShape(t *testing.T, find finder) {
	r := rng.New(1)
	found := map[Phase]int{}
	for _, shape := range planartest.Shapes {
		for _, most := range []int{10, 100, 2000} {
			for range min(300, 30_000/most) {
				g := shape.Build(&r, 3+int32(r.IntN(most)))
				found[check(t, find, shape.Name, g)]++
				found[check(t, find, shape.Name+", renumbered", planartest.Roughen(&r, g, 1, 0.1))]++
				found[check(t, find, shape.Name+", thinned", planartest.Roughen(&r, g, 0.8, 0))]++
			}
		}
	}
	for phase := NotNeeded; phase <= Cycle; phase++ {
		if found[phase] < 5 {
			t.Errorf("phase %d found only %d separators", phase, found[phase])
		}
	}
	t.Log("separators by phase:", found)
}

func TestTinyGraphs(t *testing.T) {
	var f Finder
	for _, find := range []finder{f.Find, f.Textbook} {
		for n := range 3 {
			check(t, find, "no edges", graph.New(n, nil))
		}
		check(t, find, "loop", graph.New(1, []graph.Edge{{U: 0, V: 0}}))
		check(t, find, "double edge", graph.New(2, []graph.Edge{{U: 0, V: 1}, {U: 0, V: 1}}))
	}
}

// From its first corner, the median level of a square grid is the long diagonal.
func TestTextbookTakesTheWholeMedianLevel(t *testing.T) {
	got, phase := new(Finder).Textbook(graphtest.Grid(4, 4), 0)
	if slices.Sort(got); phase != OneLevel || !slices.Equal(got, []int32{3, 6, 9, 12}) {
		t.Errorf("got %v in phase %d", got, phase)
	}
}

// From any root, one level holds nearly all of a wheel, and that level is a
// cycle or a path: no levels can separate it.
func TestWheelsNeedTheCycle(t *testing.T) {
	var f Finder
	r := rng.New(2)
	for n := int32(30); n < 50_000; n += n / 4 {
		if phase := check(t, f.Find, "wheel", planartest.Roughen(&r, planartest.Wheel(&r, n), 1, 0)); phase != Cycle {
			t.Errorf("a wheel of %d vertices was split in phase %d", n, phase)
		}
	}
}

func TestLargeTriangulationsOfSmallDiameterNeedTheCycle(t *testing.T) {
	var f Finder
	r := rng.New(3)
	for range 5 {
		if phase := check(t, f.Find, "stacked", planartest.Stacked(&r, 30_000)); phase != Cycle {
			t.Errorf("split in phase %d", phase)
		}
	}
}

func TestSmallComponentsStayWhole(t *testing.T) {
	var f Finder
	if separator, phase := f.Find(graphtest.Grid(5, 5), 25); len(separator) > 0 || phase != NotNeeded {
		t.Errorf("got %v in phase %d", separator, phase)
	}
	if separator, _ := f.Find(graphtest.Grid(5, 5), 24); len(separator) == 0 {
		t.Error("a component above the limit was not split")
	}
}

func BenchmarkFind(b *testing.B) {
	for _, shape := range planartest.Shapes {
		b.Run(shape.Name, func(b *testing.B) {
			var f Finder
			g := shape.Build(new(rng.Source), 1_000_000)
			for b.Loop() {
				f.Find(g, 0)
			}
		})
	}
}
