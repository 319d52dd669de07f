package datasets

import (
	"bufio"
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/datasets/internal/download"
	"github.com/fvsbench/fvsbench/datasets/internal/formats"
	"github.com/fvsbench/fvsbench/datasets/internal/formats/scan"
	"github.com/fvsbench/fvsbench/datasets/internal/formats/table"
	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
	"github.com/fvsbench/fvsbench/internal/rng"
)

// A WeightRange gives every vertex a whole weight from Min to Max, both
// included, uniformly at random. The zero value gives none.
type WeightRange struct {
	Min  int64  `json:"min"`
	Max  int64  `json:"max"`
	Seed uint64 `json:"seed"`
}

// Weighted reports whether the graph of s has weights. It may read the start of a file.
func (s Source) Weighted() bool {
	if s.Weights != "" || s.WeightsFrom != "" || s.RandomWeights != (WeightRange{}) {
		return true
	}
	_, err := regularSize(s.Path)
	return err == nil && formats.IsWeighted(s.Path, s.Format)
}

func (s Source) checkWeights() error {
	if err := table.CheckColumns(s.WeightColumns, 2); err != nil {
		return fmt.Errorf("the columns of the vertex and its weight: %w", err)
	}
	r, random := s.RandomWeights, s.RandomWeights != WeightRange{}
	switch {
	case s.Weights != "" && s.WeightsFrom != "", random && s.Weights+s.WeightsFrom != "":
		return errors.New("weights come from one of a table, an attribute and a random range, not from several")
	case s.WeightColumns != "" && s.Weights == "":
		return errors.New("columns of weights need a file of them: give weights")
	case s.Weights == stdinPath && (s.Path == stdinPath || s.Coords == stdinPath):
		return errors.New("only one of the graph, its coordinates and its weights can come from standard input")
	case random && (r.Min < 0 || r.Min > r.Max || r.Max == 0 || r.Max > int64(graph.MaxTotalCost)):
		return fmt.Errorf("random weights need a range from 0 or more up to between 1 and %d, not %d to %d", graph.MaxTotalCost, r.Min, r.Max)
	case s.CrossingWeight == "":
		return nil
	case s.Coords == "" && !s.Crossings:
		return errors.New("a weight for crossings needs coords or crossings")
	}
	if err := new(scan.Weights).Add([]byte(s.CrossingWeight), 0); err != nil {
		return fmt.Errorf("the weight of crossings: %w", err)
	}
	return nil
}

// statWeights adds what weigh does to the identity of a graph.
func (s Source) statWeights(info Info) (Info, error) {
	if s.Weights == "" && s.RandomWeights == (WeightRange{}) && s.CrossingWeight == "" {
		return info, nil
	}
	var sum string
	if s.Weights != "" {
		_, err := regularSize(s.Weights)
		if err == nil {
			sum, err = download.Sum(s.Weights)
		}
		if err != nil {
			return Info{}, err
		}
	}
	id := identity(info.Identity, "weights", sum, s.WeightColumns, s.CrossingWeight, fmt.Sprint(s.RandomWeights))
	return Info{Identity: id, Vertices: info.Vertices, Edges: info.Edges, Local: info.Local}, nil
}

// weigh completes the weights of a prepared graph, and checks that they leave a
// solution. It follows the cache, so that one entry serves all weights.
func (s Source) weigh(ctx context.Context, g *labelled.Graph, o Options) (err error) {
	random := s.RandomWeights != WeightRange{}
	if g.Weighted() && (s.Weights != "" || random) {
		g.Notef("the weights in the graph's own file are replaced")
	}
	switch {
	case s.Weights != "":
		err = s.readWeights(ctx, g, o)
	case random:
		err = s.RandomWeights.draw(g)
	case !g.Weighted() && s.CrossingWeight != "":
		err = errors.New("a weight for crossings needs weights for the other vertices too")
	case !g.Weighted():
		return nil
	case g.Inserted > 0 && s.CrossingWeight == "":
		err = fmt.Errorf("%s: missing weight: the file has none for the vertices inserted where edges cross; give one with --crossing-weight, such as 1 or inf", s.Path)
	}
	if err == nil && s.Weights == "" && s.CrossingWeight != "" {
		err = weighCrossings(g, s.CrossingWeight)
	}
	if err != nil {
		return err
	}
	if i := slices.Index(g.Notes, scan.UnweightedNote); i >= 0 {
		g.Notes[i] = "other weights and further columns in the graph's file, such as those of edges, are ignored"
	}
	if g.Merged.Len() > 0 && !random {
		g.Notef("vertices that were merged weigh the sum of their weights")
	}
	if cycle := undeletableCycle(g.Graph); cycle != nil {
		return fmt.Errorf("%s: no solution exists, since every vertex of this cycle is undeletable: %s", cmp.Or(s.Weights, s.Path), cycleNames(g, cycle))
	}
	return nil
}

func (s Source) readWeights(ctx context.Context, g *labelled.Graph, o Options) error {
	in, err := open(ctx, s.Weights, o)
	if err != nil {
		return err
	}
	defer in.Close()
	return table.ReadWeights(in, in.name, s.WeightColumns, s.CrossingWeight, g)
}

func (r WeightRange) draw(g *labelled.Graph) error {
	const stream = 0x77656967687473 // keeps them apart from a generator's numbers under the same seed
	random := rng.New(r.Seed, stream)
	weights := make([]graph.Cost, g.NumVertices())
	for v := range weights {
		weights[v] = graph.Cost(r.Min) + graph.Cost(random.IntN(int(r.Max-r.Min+1)))
	}
	weighted, err := g.WithWeights(weights, 0)
	if err != nil {
		return fmt.Errorf("random weights up to %d on %d vertices add up to more than the limit of %d", r.Max, len(weights), graph.MaxTotalCost)
	}
	g.Graph = weighted
	return nil
}

// weighCrossings gives the inserted vertices of a weighted graph the weight that text spells.
func weighCrossings(g *labelled.Graph, text string) (err error) {
	var weights scan.Weights
	vertices := make([]int32, g.NumVertices())
	for v := range int32(len(vertices)) {
		if g.IsInserted(v) {
			err = weights.Add([]byte(text), 0)
		} else {
			err = weights.AddExact(g.Weight(v), g.Decimals())
		}
		if err != nil {
			return fmt.Errorf("the weight of crossings: %w", err)
		}
		vertices[v] = v
	}
	g.Graph, err = weights.Apply(g.Graph, vertices)
	return err
}

// undeletableCycle returns the vertices of a cycle that no solution can break, in order, or nil.
func undeletableCycle(g *graph.Graph) []int32 {
	const unseen = -1
	parent := slices.Repeat([]int32{unseen}, g.NumVertices())
	var queue []int32
	for root := range int32(len(parent)) {
		if g.Deletable(root) || parent[root] != unseen {
			continue
		}
		parent[root], queue = root, append(queue[:0], root)
		for i := 0; i < len(queue); i++ {
			v := queue[i]
			for _, u := range g.Neighbors(v) {
				switch {
				case g.Deletable(u), u == parent[v] && u != v: // a second edge to the parent was seen from there
				case parent[u] == unseen:
					parent[u], queue = v, append(queue, u)
				default:
					return treePath(parent, u, v)
				}
			}
		}
	}
	return nil
}

// treePath returns the path from u to v in a tree whose root is its own parent.
func treePath(parent []int32, u, v int32) []int32 {
	toRoot := func(v int32) []int32 {
		path := []int32{v}
		for ; parent[v] != v; v = parent[v] {
			path = append(path, parent[v])
		}
		return path
	}
	up, down := toRoot(u), toRoot(v)
	for len(up) > 1 && len(down) > 1 && up[len(up)-2] == down[len(down)-2] {
		up, down = up[:len(up)-1], down[:len(down)-1]
	}
	slices.Reverse(down)
	return append(up, down[1:]...)
}

func cycleNames(g *labelled.Graph, cycle []int32) string {
	const most = 100
	var names []string
	for _, v := range cycle[:min(len(cycle), most)] {
		names = append(names, scan.Printable(g.Names.Append(nil, v)))
	}
	if len(cycle) > most {
		names = append(names, fmt.Sprintf("(%d more)", len(cycle)-most))
	}
	return strings.Join(append(names, names[0]), " - ")
}

// WeightsHash computes the SHA-256 of the weights, in hexadecimal. It is "" for an unweighted graph.
func (d *Dataset) WeightsHash() string {
	if !d.Graph.Weighted() {
		return ""
	}
	h := sha256.New()
	w := bufio.NewWriter(h)
	for v := range int32(d.Graph.NumVertices()) {
		_, _ = w.WriteString(d.Graph.FormatCost(d.Graph.Weight(v)) + "\n") // a hash cannot fail
	}
	_ = w.Flush()
	return hex.EncodeToString(h.Sum(nil))
}

// HoldsWeights reports whether Write keeps the weights in a format. GraphML and
// GML hold any, and METIS whole and finite ones.
func (d *Dataset) HoldsWeights(format string) bool { return formats.HoldsWeights(d.loaded, format) }

// WriteWeights writes a line "name weight" for each vertex, as [Source.Weights]
// reads it. After [Dataset.AsWritten], those are the vertices of the written file.
func (d *Dataset) WriteWeights(w io.Writer) error {
	return table.WriteWeights(w, d.loaded, !d.omitsIsolated)
}
