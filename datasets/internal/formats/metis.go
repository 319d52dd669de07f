package formats

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
)

// A metisHeader is the line "n m [fmt [ncon]]".
type metisHeader struct {
	promise
	skip   int // numbers before a row's first neighbour: the vertex's size and weights
	stride int // 2 if a weight follows each neighbour
}

func (p *parser) metisHeader() (metisHeader, error) {
	words := p.nextWords()
	for titles := 0; titles < maxTitles && words != nil && !isNumeric(words[0]); titles++ {
		words = p.nextWords()
	}
	if len(words) < 2 || len(words) > 4 {
		return metisHeader{}, p.Errorf(`expected the METIS header "vertices edges [format [weights]]", found %s`, quote(p.Line()))
	}
	size, err := p.promise(words[0], words[1])
	h := metisHeader{promise: size, stride: 1}
	if err != nil || len(words) == 2 {
		return h, err
	}
	flags, _ := natural(words[2])
	if len(bytes.Trim(words[2], "01")) > 0 || flags > 111 {
		return h, p.Errorf("the METIS format field is up to three digits 0 or 1, found %s", quote(words[2]))
	}
	weights := 1
	if len(words) == 4 {
		if weights, err = p.count(words[3], "vertex weights", graph.MaxVertices); err != nil {
			return h, err
		}
	}
	h.skip = flags/100 + flags/10%10*max(weights, 1)
	h.stride += flags % 10
	return h, nil
}

// nextRow is nextWords for METIS, where a blank line counts.
func (p *parser) nextRow() (words [][]byte, ok bool) {
	for p.Scan() {
		if words = p.words(p.Line()); len(words) == 0 || !isComment(words[0]) {
			return words, true
		}
	}
	return nil, false
}

func readMETIS(p *parser) (*labelled.Graph, error) {
	h, err := p.metisHeader()
	if err != nil {
		return nil, err
	}
	p.weighted = h.skip > 0 || h.stride > 1
	var lines []int // of each vertex
	for words, ok := p.nextRow(); ok; words, ok = p.nextRow() {
		if len(lines) == h.vertices {
			if len(words) > 0 {
				return nil, p.Errorf("more rows than the %d vertices promised; in METIS a blank line is a vertex too", h.vertices)
			}
			continue
		}
		lines = append(lines, p.Number())
		if len(words) > 0 && (len(words) < h.skip || (len(words)-h.skip)%h.stride != 0) {
			return nil, p.Errorf("a weight that the header promises is missing")
		}
		for i := h.skip; i < len(words); i += h.stride {
			v, err := p.id(words[i], h.vertices)
			if err == nil {
				err = p.add(int32(len(lines)), v)
			}
			if err != nil {
				return nil, err
			}
		}
	}
	if len(lines) < h.vertices {
		return nil, p.ErrorAt(h.line, "%d vertices promised and %d found; in METIS an isolated vertex needs a blank line", h.vertices, len(lines))
	}
	arcs := len(p.edges)
	if arcs == h.edges && slices.ContainsFunc(p.edges, func(e graph.Edge) bool { return e.U != e.V }) {
		return nil, p.ErrorAt(h.line, "the header counts arcs, not edges: this is %s", directed)
	}
	if e, found := p.pairArcs(); found {
		return nil, p.ErrorAt(lines[e.U-1], "vertex %d lists %d, but line %d does not list %[1]d in return", e.U, e.V, lines[e.V-1])
	}
	if arcs != 2*h.edges { // a loop may be listed once or twice
		if err := p.kept(h.promise, len(p.edges)); err != nil {
			return nil, err
		}
	}
	return p.buildNumbered(h.vertices)
}

// isMETIS decides between METIS and a table, which both can be lines of integers.
func (h *head) isMETIS() bool {
	if len(h.lines) == 0 {
		return false
	}
	isMETIS, alsoEdges := h.p.looksLikeMETIS()
	switch {
	case alsoEdges && !isInteger(h.first().cell(0)): // a heading over columns
		return false
	case isMETIS && alsoEdges && slices.Contains([]string{"edgelist", "csv", "tsv"}, FormerHint(h.p.Name)):
		h.p.result.Notef("read as an edge list, but the file is also valid METIS; --format chooses")
		return false
	case isMETIS && alsoEdges:
		h.p.result.Notef("read as METIS, but the file is also a valid edge list; --format chooses")
	}
	return isMETIS || h.ext == ".metis" && !alsoEdges
}

// looksLikeMETIS judges a file of lines of integers. Edge lists
// are too, but in METIS the row of each neighbour lists the vertex in return. A
// damaged file still has most of that pattern, and should get its error rather
// than be read as edges. alsoEdges reports that all lines have equally many
// numbers, as those of an edge list do.
func (p *parser) looksLikeMETIS() (isMETIS, alsoEdges bool) {
	ahead, whole := p.Peek()
	trial := &parser{Scanner: ahead}
	h, err := trial.metisHeader()
	if err != nil || h.vertices == 0 {
		return false, false
	}
	headerWidth := len(trial.parts)
	rows, entries, strays := 0, 0, 0
	alsoEdges = true
	for words, ok := trial.nextRow(); ok; words, ok = trial.nextRow() {
		rows++
		alsoEdges = alsoEdges && (len(words) == 0 || len(words) == headerWidth)
		for i := h.skip; i < len(words); i += h.stride {
			entries++
			if v, _ := natural(words[i]); v < 1 || v > h.vertices {
				strays++
			} else {
				trial.edges = append(trial.edges, graph.Edge{U: int32(rows), V: int32(v)})
			}
		}
		if strays > 100+entries/8 {
			return false, alsoEdges
		}
	}

	if whole {
		again, _ := p.Peek()
		if _, err := readMETIS(&parser{Scanner: again}); err == nil {
			return true, alsoEdges
		}
		if alsoEdges || rows == h.edges && rows != h.vertices {
			return false, alsoEdges
		}
		if h.edges > 1 && entries == 2*h.edges {
			return true, false
		}
	}
	checkable := trial.edges[:0]
	for _, e := range trial.edges {
		if int(e.V) <= rows && e.U != e.V {
			checkable = append(checkable, e)
		}
	}
	trial.edges = checkable
	trial.pairArcs()
	paired := 2 * (len(checkable) - len(trial.edges))
	return paired >= 4 && 3*paired >= 2*len(checkable), whole && alsoEdges
}

func writeMETIS(p *printer) {
	p.text(fmt.Sprintf("%d %d\n", p.g.NumVertices(), p.g.NumEdges()))
	for v := range int32(p.g.NumVertices()) {
		for i, u := range p.g.Neighbors(v) {
			if i > 0 {
				p.text(" ")
			}
			p.name(u)
		}
		p.text("\n")
	}
}
