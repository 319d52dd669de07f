package markup

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"html"
	"io"
	"strings"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/datasets/internal/formats/scan"
	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
	"github.com/fvsbench/fvsbench/internal/textfile"
)

var gmlStart = scan.Starts(`(\w+\s+("[^"]*"|[\d.]+)\s+)*graph\s*\[(\s*\]|\s*(#.*\s+)*\w+[\s\["])`)

func IsGML(h *scan.Head) bool {
	return !scan.IsNumeric(h.First().Cell(0)) && bytes.Contains(h.Start, []byte("[")) && gmlStart().Match(h.Start)
}

// A gml is the state of reading GML (Himsolt, 1997): nested lists of keys and values.
type gml struct {
	*scan.Parser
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
	position  *scan.Position
}

func ReadGML(p *scan.Parser) (*labelled.Graph, error) {
	g := gml{Parser: p, r: bufio.NewReader(p.Rest()), line: 1}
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
			err = fmt.Errorf("expected a key, found %s", scan.Quote([]byte(key)))
		default:
			var value string
			key = strings.ToLower(key)
			switch value, quoted, err = g.token(); {
			case err != nil:
			case value == "]" && !quoted:
				err = fmt.Errorf("the key %s has no value", scan.Quote([]byte(key)))
			case value != "[" || quoted:
				g.set(open, key, value)
			case len(open) == MaxDepth:
				err = fmt.Errorf("lists are nested deeper than the limit of %d", MaxDepth)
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
		g.Directed = value == "1"
	case path == "graph node" && key == "id":
		g.current.id = value
	case path == "graph node" && key == "label":
		g.current.label = html.UnescapeString(value)
	case path == "graph edge" && key == "source":
		g.ends[0] = value
	case path == "graph edge" && key == "target":
		g.ends[1] = value
	case key == "weight" || key == "value" && path == "graph edge":
		g.Weighted = true
	case (path == "graph node" || path == "graph node graphics") && scan.IsNumeric([]byte(value)):
		if g.current.position == nil {
			g.current.position = new(scan.Position)
		}
		g.current.position.Set(key, value)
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
			return fmt.Errorf("node %s was declared before, at line %d", scan.Quote([]byte(node.id)), g.nodes[i].line)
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
			return nil, g.ErrorAt(-node.line, "no node has the id %s", scan.Quote([]byte(node.id)))
		}
		if isName(node.label) {
			labels.Add([]byte(node.label))
		}
	}
	if labels.Len() > 0 && labels.Len() < len(g.nodes) {
		g.Result.Notef("vertices are named by their ids, since labels are missing or repeated")
	}
	for _, node := range g.nodes {
		name := node.id
		if labels.Len() == len(g.nodes) {
			name = node.label
		}
		key := g.Key([]byte(name))
		if g.Lone = append(g.Lone, key); node.position != nil {
			g.Places.AddPosition(key, node.position)
		}
	}
	for _, e := range g.arcs {
		if err := g.Add(g.Lone[e.U], g.Lone[e.V]); err != nil {
			return nil, err
		}
	}
	return g.BuildNamed()
}

func WriteGML(p *scan.Printer) {
	p.Escape = func(name []byte) (escaped []byte) {
		for _, r := range string(name) {
			if r < ' ' || r > '~' || r == '"' || r == '&' {
				escaped = fmt.Appendf(escaped, "&#%d;", r)
			} else {
				escaped = append(escaped, byte(r))
			}
		}
		return escaped
	}
	p.Text("graph [\n")
	if scan.HasParallelEdges(p.Graph.Graph) {
		p.Text("  multigraph 1\n")
	}
	for v := range int32(p.Graph.NumVertices()) {
		p.Text(fmt.Sprintf(`  node [ id %d label "`, v))
		p.Name(v)
		p.Text(`"`)
		if p.Graph.Points != nil {
			p.Text(" graphics [ x " + decimal(p.Graph.Points[v].X) + " y " + decimal(p.Graph.Points[v].Y) + " ]")
		}
		if p.Graph.Weighted() {
			p.Text(" weight " + weightOf(p.Graph, v))
		}
		if p.Graph.Inserted > 0 {
			p.Text(" crossing " + bit(p.Graph.IsInserted(v)))
		}
		if p.Graph.Chosen != nil {
			p.Text(" solution " + bit(p.Graph.Chosen[v]))
		}
		p.Text(" ]\n")
	}
	for u, v := range p.Graph.Edges() {
		p.Text(fmt.Sprintf("  edge [ source %d target %d ]\n", u, v))
	}
	p.Text("]\n")
}

func bit(set bool) string {
	if set {
		return "1"
	}
	return "0"
}
