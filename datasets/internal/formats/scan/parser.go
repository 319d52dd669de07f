// Package scan holds what every format needs: lines, cells, numbers and names,
// errors as "file:line: cause", the builder of a graph, and the printer of one.
package scan

import (
	"bufio"
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
	"github.com/fvsbench/fvsbench/internal/textfile"
)

// AddList adds a vertex and an edge to each of its neighbours.
func (p *Parser) AddList(vertex []byte, neighbours [][]byte) error {
	u := p.Key(vertex)
	p.Lone = append(p.Lone, u)
	for _, name := range neighbours {
		if err := p.Add(u, p.Key(name)); err != nil {
			return err
		}
	}
	return nil
}

// A Parser collects the edges of one file. Until the graph is built their ends
// are keys: a name that is a number is its own key, and text name i has key ^i.
type Parser struct {
	*textfile.Scanner // nil for a binary format
	Raw               *bufio.Reader
	Options
	Splitter

	Edges    []graph.Edge
	errName  error
	twoWay   []graph.Edge // see AddTwoWay
	Lone     []int32      // keys of vertices that may have no edge
	Texts    labelled.Table
	Places   Places
	weights  Weights
	weighed  []int32 // the key of each of weights
	Weighted bool    // the file has weights or further columns that are ignored
	Directed bool
	Result   labelled.Graph // gathers the notes
}

// Reserve makes room for as many edges as a file of this size probably has lines.
func (p *Parser) Reserve() {
	const most = 64 << 20
	ahead, _ := p.Peek()
	sample := ahead.Buffered()
	lines := int64(bytes.Count(sample, []byte("\n"))) + 1
	p.Edges = make([]graph.Edge, 0, min(max(lines, lines*p.Size/int64(len(sample)+1)*21/20), most))
}

// Add appends an edge between two keys.
func (p *Parser) Add(u, v int32) error {
	if len(p.Edges) >= graph.MaxEdges || p.Texts.Len() > graph.MaxVertices {
		return p.tooLarge()
	}
	if len(p.Edges) == cap(p.Edges) {
		p.Edges = slices.Grow(p.Edges, min(len(p.Edges), graph.MaxEdges-len(p.Edges)))
	}
	p.Edges = append(p.Edges, graph.Edge{U: u, V: v})
	return nil
}

func (p *Parser) tooLarge() error {
	err := fmt.Errorf("the graph exceeds the size limit of %d vertices and %d edges", graph.MaxVertices, graph.MaxEdges)
	if p.Scanner == nil {
		return fmt.Errorf("%s: %w", p.Name, err)
	}
	return p.Errorf("%w", err)
}

const maxName = 64 << 10

// Key returns the key of a name. One that is too long makes BuildNamed fail.
func (p *Parser) Key(name []byte) int32 {
	if id, ok := labelled.Number(name); ok {
		return id
	}
	if len(name) > maxName {
		name = name[:maxName]
		p.errName = cmp.Or(p.errName, p.Errorf("the name %s is longer than the limit of %d KiB", Quote(name), maxName>>10))
	}
	return ^p.Texts.Add(name)
}

// NextWords moves to the next line that is neither blank nor a comment, and
// returns its words. It returns nil at the end.
func (p *Parser) NextWords() [][]byte {
	for p.Scan() {
		if words := p.Words(p.Line()); len(words) > 0 && !IsComment(words[0]) {
			return words
		}
	}
	return nil
}

// Count parses a number of vertices or edges in a header.
func (p *Parser) Count(word []byte, what string, limit int) (int, error) {
	n, ok := Natural(word)
	switch {
	case !ok:
		return 0, p.Errorf("expected the number of %s, found %s", what, Quote(word))
	case n > limit:
		return 0, p.Errorf("%.40s %s exceed the size limit of %d", word, what, limit)
	}
	return n, nil
}

// A Promise is the size that a header states.
type Promise struct{ Vertices, Edges, Line int }

// ParsePromise parses the two counts of a header on the current line.
func (p *Parser) ParsePromise(vertices, edges []byte) (Promise, error) {
	n, err := p.Count(vertices, "vertices", graph.MaxVertices)
	m, edgesErr := p.Count(edges, "edges", graph.MaxEdges)
	return Promise{n, m, p.Number()}, cmp.Or(err, edgesErr)
}

// Kept returns an error unless found is the promised number of edges.
func (p *Parser) Kept(h Promise, found int) error {
	if found != h.Edges {
		return p.ErrorAt(h.Line, "%s promised and %d found", labelled.Count(h.Edges, "edge", "edges"), found)
	}
	return nil
}

// ID parses a vertex of a format that numbers them from 1 to n.
func (p *Parser) ID(word []byte, n int) (int32, error) {
	id, ok := Natural(word)
	switch {
	case !ok && !IsNumeric(word):
		return 0, p.Errorf("expected a vertex id, found %s", Quote(word))
	case !ok || id < 1 || id > n:
		return 0, p.Errorf("id out of range: %.40s is not one of 1 to %d", word, n)
	}
	return int32(id), nil
}

// AddNumbered adds the edge between the ids that words starts with.
func (p *Parser) AddNumbered(words [][]byte, n int) error {
	if len(words) < 2 {
		return p.Errorf("an edge needs two vertex ids, found %s", Quote(p.Line()))
	}
	u, errU := p.ID(words[0], n)
	v, errV := p.ID(words[1], n)
	if err := cmp.Or(errU, errV); err != nil {
		return err
	}
	p.Weighted = p.Weighted || len(words) > 2 && !IsComment(words[2])
	return p.Add(u, v)
}

// Quote returns text for a message, shortened if it is long.
func Quote(text []byte) string {
	const longest = 60
	if len(text) > longest {
		return strconv.Quote(string(text[:longest])) + "..."
	}
	return strconv.Quote(string(text))
}
