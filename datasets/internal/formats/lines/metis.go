package lines

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/datasets/internal/formats/scan"
	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
)

// A metisHeader is the line "n m [fmt [ncon]]".
type metisHeader struct {
	scan.Promise
	skip   int // numbers before a row's first neighbour: the vertex's size and weights
	sizes  int // 1 if the first of those is the size
	stride int // 2 if a weight follows each neighbour
}

func readMETISHeader(p *scan.Parser) (metisHeader, error) {
	words := p.NextWords()
	for titles := 0; titles < scan.MaxTitles && words != nil && !scan.IsNumeric(words[0]); titles++ {
		words = p.NextWords()
	}
	if len(words) < 2 || len(words) > 4 {
		return metisHeader{}, p.Errorf(`expected the METIS header "vertices edges [format [weights]]", found %s`, scan.Quote(p.Line()))
	}
	size, err := p.ParsePromise(words[0], words[1])
	h := metisHeader{Promise: size, stride: 1}
	if err != nil || len(words) == 2 {
		return h, err
	}
	flags, _ := scan.Natural(words[2])
	if len(bytes.Trim(words[2], "01")) > 0 || flags > 111 {
		return h, p.Errorf("the METIS format field is up to three digits 0 or 1, found %s", scan.Quote(words[2]))
	}
	weights := 1
	if len(words) == 4 {
		if weights, err = p.Count(words[3], "vertex weights", graph.MaxVertices); err != nil {
			return h, err
		}
	}
	h.sizes = flags / 100
	h.skip = h.sizes + flags/10%10*max(weights, 1)
	h.stride += flags % 10
	return h, nil
}

// nextRow is NextWords for METIS, where a blank line counts.
func nextRow(p *scan.Parser) (words [][]byte, ok bool) {
	for p.Scan() {
		words = p.Words(p.Line())
		if len(words) == 0 || !scan.IsComment(words[0]) {
			return words, true
		}
	}
	return nil, false
}

func ReadMETIS(p *scan.Parser) (*labelled.Graph, error) {
	h, err := readMETISHeader(p)
	if err != nil {
		return nil, err
	}
	weight, err := h.weightColumn(p)
	if err != nil {
		return nil, err
	}
	p.Weighted = h.skip > 1 || h.skip == 1 && weight < 0 || h.stride > 1
	var lines []int // of each vertex
	for words, ok := nextRow(p); ok; words, ok = nextRow(p) {
		if len(lines) == h.Vertices {
			if len(words) > 0 {
				return nil, p.Errorf("more rows than the %d vertices promised; in METIS a blank line is a vertex too", h.Vertices)
			}
			continue
		}
		lines = append(lines, p.Number())
		if (len(words) > 0 || weight >= 0) && (len(words) < h.skip || (len(words)-h.skip)%h.stride != 0) {
			return nil, p.Errorf("a weight that the header promises is missing")
		}
		if weight >= 0 {
			if err := p.Weigh(int32(len(lines)), words[weight], p.Number()); err != nil {
				return nil, err
			}
		}
		for i := h.skip; i < len(words); i += h.stride {
			v, err := p.ID(words[i], h.Vertices)
			if err == nil {
				err = p.Add(int32(len(lines)), v)
			}
			if err != nil {
				return nil, err
			}
		}
	}
	if len(lines) < h.Vertices {
		return nil, p.ErrorAt(h.Line, "%d vertices promised and %d found; in METIS an isolated vertex needs a blank line", h.Vertices, len(lines))
	}
	arcs := len(p.Edges)
	if arcs == h.Edges && slices.ContainsFunc(p.Edges, func(e graph.Edge) bool { return e.U != e.V }) {
		return nil, p.ErrorAt(h.Line, "the header counts arcs, not edges: this is %s", scan.DirectedInstance)
	}
	if e, found := p.PairArcs(); found {
		return nil, p.ErrorAt(lines[e.U-1], "vertex %d lists %d, but line %d does not list %[1]d in return", e.U, e.V, lines[e.V-1])
	}
	if arcs != 2*h.Edges { // a loop may be listed once or twice
		if err := p.Kept(h.Promise, len(p.Edges)); err != nil {
			return nil, err
		}
	}
	if weight >= 0 { // every vertex has a row, so none is left out
		for v := range int32(h.Vertices) {
			p.Lone = append(p.Lone, v+1)
		}
		return p.BuildNamed()
	}
	return p.BuildNumbered(h.Vertices)
}

// weightColumn returns which number of each row is the weight that was asked for, or -1.
// METIS does not name its weights, so any word stands for the only one.
func (h metisHeader) weightColumn(p *scan.Parser) (int, error) {
	count := h.skip - h.sizes
	position, isPosition := scan.Natural([]byte(p.WeightsFrom))
	switch {
	case p.WeightsFrom == "" && count > 0:
		p.Result.Notef("the vertices have weights, which --weights-from 1 would use")
		return -1, nil
	case p.WeightsFrom == "":
		return -1, nil
	case p.WeightsFrom == "size" && h.sizes > 0:
		return 0, nil
	case count == 0:
		return 0, p.Errorf("--weights-from: the METIS header promises no vertex weights; its format field would be 10 or 11")
	case !isPosition && count == 1:
		return h.sizes, nil
	case position < 1 || position > count:
		return 0, p.Errorf("--weights-from: each vertex has %s; choose by a number from 1 to %d", labelled.Count(count, "weight", "weights"), count)
	}
	return h.sizes + position - 1, nil
}

// LooksLikeMETIS judges a file of lines of integers. Edge lists
// are too, but in METIS the row of each neighbour lists the vertex in return. A
// damaged file still has most of that pattern, and should get its error rather
// than be read as edges. alsoEdges reports that all lines have equally many
// numbers, as those of an edge list do.
func LooksLikeMETIS(p *scan.Parser) (isMETIS, alsoEdges bool) {
	ahead, whole := p.Peek()
	trial := &scan.Parser{Scanner: ahead}
	h, err := readMETISHeader(trial)
	if err != nil || h.Vertices == 0 {
		return false, false
	}
	headerWidth := len(trial.Parts)
	rows, entries, strays := 0, 0, 0
	alsoEdges = true
	for words, ok := nextRow(trial); ok; words, ok = nextRow(trial) {
		rows++
		alsoEdges = alsoEdges && (len(words) == 0 || len(words) == headerWidth)
		for i := h.skip; i < len(words); i += h.stride {
			entries++
			if v, _ := scan.Natural(words[i]); v < 1 || v > h.Vertices {
				strays++
			} else {
				trial.Edges = append(trial.Edges, graph.Edge{U: int32(rows), V: int32(v)})
			}
		}
		if strays > 100+entries/8 {
			return false, alsoEdges
		}
	}

	if whole {
		again, _ := p.Peek()
		if _, err := ReadMETIS(&scan.Parser{Scanner: again}); err == nil {
			return true, alsoEdges
		}
		if alsoEdges || rows == h.Edges && rows != h.Vertices {
			return false, alsoEdges
		}
		if h.Edges > 1 && entries == 2*h.Edges {
			return true, false
		}
	}
	checkable := trial.Edges[:0]
	for _, e := range trial.Edges {
		if int(e.V) <= rows && e.U != e.V {
			checkable = append(checkable, e)
		}
	}
	trial.Edges = checkable
	trial.PairArcs()
	paired := 2 * (len(checkable) - len(trial.Edges))
	return paired >= 4 && 3*paired >= 2*len(checkable), whole && alsoEdges
}

// WriteMETIS writes METIS, with the weights if the graph has any. They must be whole and finite.
func WriteMETIS(p *scan.Printer) {
	p.Text(fmt.Sprintf("%d %d", p.Graph.NumVertices(), p.Graph.NumEdges()))
	if p.Graph.Weighted() {
		p.Text(" 10")
	}
	p.Text("\n")
	for v := range int32(p.Graph.NumVertices()) {
		if p.Graph.Weighted() {
			p.Text(p.Graph.FormatCost(p.Graph.Weight(v)))
		}
		for i, u := range p.Graph.Neighbors(v) {
			if i > 0 || p.Graph.Weighted() {
				p.Text(" ")
			}
			p.Name(u)
		}
		p.Text("\n")
	}
}

// OtherNumberedRows recognises the kin of METIS: a header with two counts over rows of vertices.
func OtherNumberedRows(p *scan.Parser) string {
	ahead, whole := p.Peek()
	trial := &scan.Parser{Scanner: ahead}
	header := scan.Row{Cells: slices.Clone(trial.NextWords())}
	if len(header.Cells) < 2 || len(header.Cells) > 3 || !header.AllCells(scan.IsNatural) {
		return ""
	}
	a, _ := scan.Natural(header.Cells[0])
	b, _ := scan.Natural(header.Cells[1])
	lastFilled, filled, entries, largest, widest, uniform := 0, 0, 0, 0, 0, true
	for rows := 1; largest <= max(a, b); rows++ {
		words, ok := nextRow(trial)
		if !ok {
			break
		}
		for _, word := range words {
			v, _ := scan.Natural(word)
			if v < 1 {
				return ""
			}
			largest = max(largest, v)
		}
		if len(words) > 0 {
			uniform = uniform && (filled == 0 || len(words) == widest)
			lastFilled, filled, entries, widest = rows, filled+1, entries+len(words), max(widest, len(words))
		}
	}
	likeEdges := uniform && widest == len(header.Cells)
	flagged := string(header.Cell(2)) == "0"
	switch {
	case filled < 2:
		return ""
	case whole && largest <= a && lastFilled <= a && entries == b && (flagged || !likeEdges && !uniform):
		return scan.DirectedInstance
	case !whole && largest <= a && lastFilled <= a && entries <= b && flagged && !likeEdges:
		if isMETIS, _ := LooksLikeMETIS(p); !isMETIS {
			return scan.DirectedInstance
		}
	case whole && len(header.Cells) == 2 && largest <= b && filled == a && widest > 2 && entries != 2*b && a != b && (largest > a || largest == b):
		return "like hMETIS, " + scan.Hypergraph
	}
	return ""
}
