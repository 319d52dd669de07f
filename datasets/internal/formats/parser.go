package formats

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

// A parser collects the edges of one file. Until the graph is built their ends
// are keys: a name that is a number is its own key, and text name i has key ^i.
type parser struct {
	*textfile.Scanner // nil for a binary format
	raw               *bufio.Reader
	Options
	splitter

	edges    []graph.Edge
	lone     []int32 // keys of vertices that may have no edge
	text     labelled.Table
	places   places
	weighted bool
	directed bool
	result   labelled.Graph // gathers the notes
}

// reserve makes room for as many edges as a file of this size probably has lines.
func (p *parser) reserve() {
	const most = 64 << 20
	ahead, _ := p.Peek()
	sample := ahead.Buffered()
	lines := int64(bytes.Count(sample, []byte("\n"))) + 1
	p.edges = make([]graph.Edge, 0, min(max(lines, lines*p.Size/int64(len(sample)+1)*21/20), most))
}

// add appends an edge between two keys.
func (p *parser) add(u, v int32) error {
	if len(p.edges) >= graph.MaxEdges || p.text.Len() > graph.MaxVertices {
		return p.tooLarge()
	}
	if len(p.edges) == cap(p.edges) {
		p.edges = slices.Grow(p.edges, min(len(p.edges), graph.MaxEdges-len(p.edges)))
	}
	p.edges = append(p.edges, graph.Edge{U: u, V: v})
	return nil
}

func (p *parser) tooLarge() error {
	err := fmt.Errorf("the graph exceeds the size limit of %d vertices and %d edges", graph.MaxVertices, graph.MaxEdges)
	if p.Scanner == nil {
		return fmt.Errorf("%s: %w", p.Name, err)
	}
	return p.Errorf("%w", err)
}

func (p *parser) key(name []byte) int32 {
	if id, ok := labelled.Number(name); ok {
		return id
	}
	return ^p.text.Add(name)
}

// nextWords moves to the next line that is neither blank nor a comment, and
// returns its words. It returns nil at the end.
func (p *parser) nextWords() [][]byte {
	for p.Scan() {
		if words := p.words(p.Line()); len(words) > 0 && !isComment(words[0]) {
			return words
		}
	}
	return nil
}

// count parses a number of vertices or edges in a header.
func (p *parser) count(word []byte, what string, limit int) (int, error) {
	n, ok := natural(word)
	switch {
	case !ok:
		return 0, p.Errorf("expected the number of %s, found %s", what, quote(word))
	case n > limit:
		return 0, p.Errorf("%.40s %s exceed the size limit of %d", word, what, limit)
	}
	return n, nil
}

// A promise is the size that a header states.
type promise struct{ vertices, edges, line int }

func (p *parser) promise(vertices, edges []byte) (promise, error) {
	n, err := p.count(vertices, "vertices", graph.MaxVertices)
	m, edgesErr := p.count(edges, "edges", graph.MaxEdges)
	return promise{n, m, p.Number()}, cmp.Or(err, edgesErr)
}

// kept returns an error unless found is the promised number of edges.
func (p *parser) kept(h promise, found int) error {
	if found != h.edges {
		return p.ErrorAt(h.line, "%s promised and %d found", labelled.Count(h.edges, "edge", "edges"), found)
	}
	return nil
}

// id parses a vertex of a format that numbers them from 1 to n.
func (p *parser) id(word []byte, n int) (int32, error) {
	id, ok := natural(word)
	switch {
	case !ok && !isNumeric(word):
		return 0, p.Errorf("expected a vertex id, found %s", quote(word))
	case !ok || id < 1 || id > n:
		return 0, p.Errorf("id out of range: %.40s is not one of 1 to %d", word, n)
	}
	return int32(id), nil
}

// addNumbered adds the edge between the ids that words starts with.
func (p *parser) addNumbered(words [][]byte, n int) error {
	if len(words) < 2 {
		return p.Errorf("an edge needs two vertex ids, found %s", quote(p.Line()))
	}
	u, errU := p.id(words[0], n)
	v, errV := p.id(words[1], n)
	if err := cmp.Or(errU, errV); err != nil {
		return err
	}
	p.weighted = p.weighted || len(words) > 2 && !isComment(words[2])
	return p.add(u, v)
}

// quote returns text for a message, shortened if it is long.
func quote(text []byte) string {
	const longest = 60
	if len(text) > longest {
		return strconv.Quote(string(text[:longest])) + "..."
	}
	return strconv.Quote(string(text))
}
