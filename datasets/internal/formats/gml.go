package formats

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"html"
	"io"
	"strings"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
	"github.com/fvsbench/fvsbench/internal/textfile"
)

var gmlStart = starts(`(\w+\s+("[^"]*"|[\d.]+)\s+)*graph\s*\[(\s*\]|\s*(#.*\s+)*\w+[\s\["])`)

func isGML(h *head) bool {
	return !isNumeric(h.first().cell(0)) && bytes.Contains(h.start, []byte("[")) && gmlStart().Match(h.start)
}

// A gml is the state of reading GML (Himsolt, 1997): nested lists of keys and values.
type gml struct {
	*parser
	r    *bufio.Reader
	line int

	ids     labelled.Table // as the file writes them
	nodes   []gmlNode      // by the number of the id
	arcs    []graph.Edge   // between those numbers
	current gmlNode
	ends    [2]string
}

type gmlNode struct {
	id, label string
	line      int // of its declaration, or else minus that of its first mention
	position  *position
}

func readGML(p *parser) (*labelled.Graph, error) {
	g := gml{parser: p, r: bufio.NewReader(p.Rest()), line: 1}
	var open []string
	for graphs := 0; ; {
		key, quoted, err := g.token()
		switch {
		case errors.Is(err, io.EOF) && graphs > 0 && len(open) == 0:
			return g.finish()
		case err != nil:
		case key == "]" && !quoted && len(open) > 0:
			err, open = g.closeList(open), open[:len(open)-1]
		case quoted || key == "[" || key == "]":
			err = fmt.Errorf("expected a key, found %s", quote([]byte(key)))
		default:
			var value string
			key = strings.ToLower(key)
			switch value, quoted, err = g.token(); {
			case err != nil:
			case value == "]" && !quoted:
				err = fmt.Errorf("the key %s has no value", quote([]byte(key)))
			case value != "[" || quoted:
				g.set(open, key, value)
			case len(open) == maxDepth:
				err = fmt.Errorf("lists are nested deeper than the limit of %d", maxDepth)
			case len(open) == 0 && key == "graph" && graphs > 0:
				err = errors.New("a second graph; keep one in a file")
			default:
				if open = append(open, key); len(open) == 1 && key == "graph" {
					graphs++
				}
			}
		}
		if errors.Is(err, io.EOF) {
			err = errors.New("the file ends before its graph does")
		}
		if err != nil {
			return nil, p.ErrorAt(g.line, "%w", err)
		}
	}
}

// token returns the next bracket, word or string.
func (g *gml) token() (text string, quoted bool, err error) {
	var word []byte
	for comment := false; len(word) <= textfile.MaxLine; {
		c, err := g.r.ReadByte()
		separator := c <= ' ' || c == '[' || c == ']' || c == '"'
		switch {
		case err != nil: // no file may end in a word
			return "", false, err
		case !quoted && len(word) > 0 && separator:
			return string(word), false, g.r.UnreadByte()
		case c == '\n':
			g.line++
		}
		switch {
		case quoted && c == '"':
			return string(word), true, nil
		case quoted:
			word = append(word, c)
		case comment || c == '#' && len(word) == 0:
			comment = c != '\n' && c != '\r'
		case c == '[' || c == ']':
			return string(c), false, nil
		case c == '"':
			quoted = true
		case !separator:
			word = append(word, c)
		}
	}
	return "", false, fmt.Errorf("a value is longer than the limit of %d MiB", textfile.MaxLine>>20)
}

func (g *gml) set(open []string, key, value string) {
	switch path := strings.Join(open[:min(len(open), 4)], " "); {
	case path == "graph" && key == "directed":
		g.directed = value == "1"
	case path == "graph node" && key == "id":
		g.current.id = value
	case path == "graph node" && key == "label":
		g.current.label = html.UnescapeString(value)
	case path == "graph edge" && key == "source":
		g.ends[0] = value
	case path == "graph edge" && key == "target":
		g.ends[1] = value
	case key == "weight" || key == "value" && path == "graph edge":
		g.weighted = true
	case (path == "graph node" || path == "graph node graphics") && isNumeric([]byte(value)):
		if g.current.position == nil {
			g.current.position = new(position)
		}
		g.current.position.set(key, value)
	}
}

func (g *gml) closeList(open []string) error {
	if len(open) != 2 || open[0] != "graph" {
		return nil
	}
	node, ends := g.current, g.ends
	g.current, g.ends = gmlNode{}, [2]string{}
	switch open[1] {
	case "node":
		if !isName(node.id) {
			return errors.New("a node needs an id")
		}
		i := g.number(node.id)
		if g.nodes[i].line > 0 {
			return fmt.Errorf("node %s was declared before, at line %d", quote([]byte(node.id)), g.nodes[i].line)
		}
		node.line = g.line
		g.nodes[i] = node
	case "edge":
		if ends[0] == "" || ends[1] == "" {
			return errors.New("an edge needs a source and a target")
		}
		g.arcs = append(g.arcs, graph.Edge{U: g.number(ends[0]), V: g.number(ends[1])})
	}
	return nil
}

func isName(text string) bool { return text != "" && !strings.ContainsAny(text, "\r\n\x00") }

func (g *gml) number(id string) int32 {
	i := g.ids.Add([]byte(id))
	if int(i) == len(g.nodes) {
		g.nodes = append(g.nodes, gmlNode{id: id, line: -g.line})
	}
	return i
}

// finish names the vertices by their labels if those tell them apart, and else by their ids.
func (g *gml) finish() (*labelled.Graph, error) {
	var labels labelled.Table
	for _, node := range g.nodes {
		if node.line < 0 {
			return nil, g.ErrorAt(-node.line, "no node has the id %s", quote([]byte(node.id)))
		}
		if isName(node.label) {
			labels.Add([]byte(node.label))
		}
	}
	if labels.Len() > 0 && labels.Len() < len(g.nodes) {
		g.result.Notef("vertices are named by their ids, since labels are missing or repeated")
	}
	for _, node := range g.nodes {
		name := node.id
		if labels.Len() == len(g.nodes) {
			name = node.label
		}
		key := g.key([]byte(name))
		if g.lone = append(g.lone, key); node.position != nil {
			g.places.addPosition(key, node.position)
		}
	}
	for _, e := range g.arcs {
		if err := g.add(g.lone[e.U], g.lone[e.V]); err != nil {
			return nil, err
		}
	}
	return g.buildNamed()
}

func writeGML(p *printer) {
	p.escape = func(name []byte) (escaped []byte) {
		for _, r := range string(name) {
			if r < ' ' || r > '~' || r == '"' || r == '&' {
				escaped = fmt.Appendf(escaped, "&#%d;", r)
			} else {
				escaped = append(escaped, byte(r))
			}
		}
		return escaped
	}
	p.text("graph [\n")
	if hasParallelEdges(p.g.Graph) {
		p.text("  multigraph 1\n")
	}
	for v := range int32(p.g.NumVertices()) {
		p.text(fmt.Sprintf(`  node [ id %d label "`, v))
		p.name(v)
		p.text(`"`)
		if p.g.Points != nil {
			p.text(" graphics [ x " + decimal(p.g.Points[v].X) + " y " + decimal(p.g.Points[v].Y) + " ]")
		}
		if p.g.Chosen != nil && p.g.Chosen[v] {
			p.text(" solution 1")
		} else if p.g.Chosen != nil {
			p.text(" solution 0")
		}
		p.text(" ]\n")
	}
	for u, v := range p.g.Edges() {
		p.text(fmt.Sprintf("  edge [ source %d target %d ]\n", u, v))
	}
	p.text("]\n")
}
