package codes

import (
	"bytes"
	"math/bits"
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/datasets/internal/formats/scan"
	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
	"github.com/fvsbench/fvsbench/internal/textfile"
)

// graph6 and sparse6 are McKay's codes, described in nauty's formats.txt. Each
// byte holds six bits plus sixBias. A file may mix the two.
const sixBias = 63

func trimNautyHeader(line []byte) []byte {
	return bytes.TrimPrefix(bytes.TrimPrefix(line, []byte(">>graph6<<")), []byte(">>sparse6<<"))
}

// isNautyMessage recognises what nauty's programs print on standard error, which is often saved too.
func isNautyMessage(line []byte) bool {
	return bytes.HasPrefix(line, []byte(">A ")) || bytes.HasPrefix(line, []byte(">Z "))
}

func IsGraph6(h *scan.Head) bool {
	if len(trimNautyHeader(h.Start)) < len(h.Start) {
		return true
	}
	lines := slices.DeleteFunc(slices.Clone(h.Lines), func(r scan.Row) bool { return isNautyMessage(r.Text) })
	named := h.Ext == ".g6" || h.Ext == ".s6"
	if len(lines) == 0 || named {
		return named && (len(lines) == 0 || len(lines[0].Cells) == 1 && lines[0].Text[0] != '&')
	}
	code, sparse := bytes.CutPrefix(lines[0].Text, []byte(":"))
	n, body, ok := sixSize(code)
	return ok && (sparse || len(body) == graph6Bytes(n)) && lines.All(func(r scan.Row) bool { return len(r.Cells) == 1 })
}

// sixSize splits a code into its number of vertices and the rest, and checks its bytes.
func sixSize(code []byte) (n int, rest []byte, ok bool) {
	start, end := 0, 1
	if bytes.HasPrefix(code, []byte("~~")) {
		start, end = 2, 8
	} else if bytes.HasPrefix(code, []byte("~")) {
		start, end = 1, 4
	}
	if len(code) < end || slices.ContainsFunc(code, func(c byte) bool { return c-sixBias > 63 }) {
		return 0, nil, false
	}
	for _, c := range code[start:end] {
		n = n<<6 | int(c-sixBias)
	}
	return n, code[end:], n <= graph.MaxVertices
}

func graph6Bytes(n int) int { return (n*(n-1)/2 + 5) / 6 }

func sixBit(body []byte, i int) int { return int(body[i/6]-sixBias) >> (5 - i%6) & 1 }

func NautyMembers(p *scan.Parser) Members {
	return lineMembers(p, func(line []byte) (*labelled.Graph, error) {
		code, sparse := bytes.CutPrefix(line, []byte(":"))
		n, body, ok := sixSize(code)
		var err error
		switch {
		case line[0] == '&':
			return nil, p.Errorf("this is digraph6: %s", scan.DirectedInstance)
		case line[0] == ';':
			return nil, p.Errorf("incremental sparse6 is not supported; convert it with nauty's copyg -s")
		case !ok:
			return nil, p.Errorf("expected graph6 or sparse6 of at most %d vertices, found %s", graph.MaxVertices, scan.Quote(line))
		case sparse:
			err = readSparse6Edges(p, n, body)
		case len(body) != graph6Bytes(n):
			return nil, p.Errorf("graph6 of %d vertices takes %d bytes after the size, and %d are there", n, graph6Bytes(n), len(body))
		default:
			err = readGraph6Edges(p, n, body)
		}
		if err != nil {
			return nil, err
		}
		return buildMultigraph(p, 0, n)
	})
}

// readGraph6Edges reads the upper triangle of the adjacency matrix, column by column.
func readGraph6Edges(p *scan.Parser, n int, body []byte) error {
	i := 0
	for v := range int32(n) {
		for u := range v {
			if sixBit(body, i) == 1 {
				if err := p.Add(u, v); err != nil {
					return err
				}
			}
			i++
		}
	}
	return nil
}

// readSparse6Edges reads pairs of a bit, which advances the current vertex, and a
// vertex, which becomes the current one if it is larger and else is joined to it.
func readSparse6Edges(p *scan.Parser, n int, body []byte) error {
	width := bits.Len(uint(max(n-1, 0)))
	if !endsInPadding(n, width, body) {
		return p.Errorf("the sparse6 line is cut short: it ends in the middle of an edge")
	}
	for i, v := 0, 0; i+width < 6*len(body); i += width + 1 {
		if len(p.Edges) > n*(n+1)/2+maxSurplus {
			return p.Errorf("the edges exceed the limit of %d more than the complete graph has", maxSurplus)
		}
		v += sixBit(body, i)
		u := 0
		for j := range width {
			u = u<<1 | sixBit(body, i+1+j)
		}
		if u > v {
			v = u
		} else if v < n {
			if err := p.Add(int32(u), int32(v)); err != nil {
				return err
			}
		}
	}
	return nil
}

// maxSurplus limits parallel edges, which take as little as one bit each.
const maxSurplus = 2_000_000

// endsInPadding reports whether the bits after the last whole pair can be padding: fewer
// than six, and all ones. networkx starts them with a zero if n is a power of two.
func endsInPadding(n, width int, body []byte) bool {
	size := 6 * len(body)
	left := size % (width + 1)
	for i := size - left; i < size; i++ {
		if sixBit(body, i) == 0 && (i > size-left || n != 1<<width || left != width) {
			return false
		}
	}
	return left < 6
}

// A sixWriter packs bits into the bytes of graph6 and sparse6.
type sixWriter struct {
	*scan.Printer
	pending, count int
}

func (w *sixWriter) put(value, width int) {
	for i := width - 1; i >= 0; i-- {
		w.pending = w.pending<<1 | value>>i&1
		w.count++
		if w.count == 6 {
			w.Text(string(rune(w.pending + sixBias)))
			w.pending, w.count = 0, 0
		}
	}
}

func (w *sixWriter) putSize(n int) {
	switch {
	case n < 63:
		w.put(n, 6)
	case n < 63<<12:
		w.put(63<<18|n, 24)
	default:
		w.put(4095<<36|n, 48)
	}
}

func (w *sixWriter) padding() int { return (6 - w.count) % 6 }

func WriteGraph6(p *scan.Printer) {
	n, w := p.Graph.NumVertices(), sixWriter{Printer: p}
	if graph6Bytes(n)+8 > textfile.MaxLine {
		p.Fail("graph6 of %d vertices would exceed the limit of %d MiB a line; use sparse6", n, textfile.MaxLine>>20)
		return
	}
	w.putSize(n)
	for v := range int32(n) {
		row := p.Graph.Neighbors(v)
		for u := range v {
			if len(row) > 0 && row[0] == u {
				w.put(1, 1)
				row = row[1:]
			} else {
				w.put(0, 1)
			}
		}
	}
	w.put(0, w.padding())
	p.Text("\n")
}

func WriteSparse6(p *scan.Printer) {
	n, w := p.Graph.NumVertices(), sixWriter{Printer: p}
	width, current := bits.Len(uint(max(n-1, 0))), 0
	p.Text(":")
	w.putSize(n)
	for v := range n {
		secondEnd := false
		for _, neighbour := range p.Graph.Neighbors(int32(v)) {
			u := int(neighbour)
			secondEnd = u == v && !secondEnd
			if u > v || secondEnd { // a loop is in its row twice
				continue
			}
			if v > current+1 {
				w.put(1<<width|v, width+1)
				current = v
			}
			w.put((v-current)<<width|u, width+1)
			current = v
		}
	}
	// A padding of ones alone would read as a loop at the last vertex.
	if w.padding() > width && current == n-2 && n == 1<<width {
		w.put(0, 1)
	}
	w.put(63, w.padding())
	p.Text("\n")
}
