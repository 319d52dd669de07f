package markup

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/datasets/internal/formats/scan"
	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
)

var gmlStart = scan.Starts(`(\w+\s+("[^"]*"|[\d.]+)\s+)*graph\s*\[(\s*\]|\s*(#.*\s+)*\w+[\s\["])`)

func IsGML(h *scan.Head) bool {
	return !scan.IsNumeric(h.First().Cell(0)) && bytes.Contains(h.Start, []byte("[")) && gmlStart().Match(h.Start)
}

const maxKey = 1024

// A gml is the state of reading GML (Himsolt, 1997): nested lists of keys and values.
type gml struct {
	document
	r    *bufio.Reader
	line int

	node openNode
	edge edge
	ends [2]string
}

// ReadGML reads GML.
func ReadGML(p *scan.Parser) (*labelled.Graph, error) {
	g := gml{document: document{Parser: p}, r: bufio.NewReader(p.Rest()), line: 1}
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
		case len(key) > maxKey:
			err = fmt.Errorf("a key is longer than the limit of %d bytes", maxKey)
		default:
			var value string
			list := strings.ToLower(key)
			switch value, quoted, err = g.token(); {
			case err != nil:
			case value == "]" && !quoted:
				err = fmt.Errorf("the key %s has no value", scan.Quote([]byte(key)))
			case value != "[" || quoted:
				g.set(open, key, unescape(value))
			case len(open) == MaxDepth:
				err = fmt.Errorf("lists are nested deeper than the limit of %d", MaxDepth)
			case len(open) == 0 && list == "graph" && graphs > 0:
				err = errors.New("a second graph; keep one in a file")
			default:
				if len(open) == 0 && list == "graph" {
					graphs++
				}
				if len(open) == 1 {
					g.node.line = g.line
				}
				open = append(open, list)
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
	for comment := false; len(word) <= maxValue; {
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
	return "", false, errLongValue
}

var entity = scan.LazyRegexp(`&#?\w{1,10};`)

// unescape replaces the entities of GML. Unlike in HTML, each ends in a semicolon, and a number is a code point.
func unescape(text string) string {
	if !strings.Contains(text, "&") {
		return text
	}
	return entity().ReplaceAllStringFunc(text, func(written string) string {
		name := written[1 : len(written)-1]
		number, isNumber := strings.CutPrefix(strings.ToLower(name), "#")
		if !isNumber {
			return cmp.Or(xml.HTMLEntity[name], markupEntities[name], written)
		}
		base := 10
		if digits, isHex := strings.CutPrefix(number, "x"); isHex {
			number, base = digits, 16
		}
		code, err := strconv.ParseInt(number, base, 32)
		if err != nil || !utf8.ValidRune(rune(code)) {
			return written
		}
		return string(rune(code))
	})
}

var markupEntities = map[string]string{"amp": "&", "quot": `"`, "apos": "'", "lt": "<", "gt": ">"}

func (g *gml) set(open []string, key, value string) {
	switch path, lower := strings.Join(open[:min(len(open), 4)], " "), strings.ToLower(key); {
	case path == "graph" && lower == "directed":
		g.Directed = value == "1"
	case path == "graph":
		g.setGraph(key, value)
	case path == "graph node" && lower == "id":
		g.node.id = value
	case path == "graph node":
		g.setNode(&g.node, key, value)
	case path == "graph node graphics":
		g.node.position.Set(lower, value)
	case path == "graph edge" && lower == "source":
		g.ends[0] = value
	case path == "graph edge" && lower == "target":
		g.ends[1] = value
	case path == "graph edge":
		g.setEdge(&g.edge, key, value)
	}
}

func (g *gml) closeList(open []string) error {
	if len(open) != 2 || open[0] != "graph" {
		return nil
	}
	n, e, ends := g.node, g.edge, g.ends
	g.node, g.edge, g.ends = openNode{}, edge{}, [2]string{}
	switch open[1] {
	case "node":
		if !isName(n.id) {
			return errors.New("a node needs an id")
		}
		if i := g.number(n.id, n.line); g.nodes[i].line > 0 {
			return fmt.Errorf("node %s was declared before, at line %d", scan.Quote([]byte(n.id)), g.nodes[i].line)
		}
		g.declare(&n)
	case "edge":
		if ends[0] == "" || ends[1] == "" {
			return errors.New("an edge needs a source and a target")
		}
		e.Edge = graph.Edge{U: g.number(ends[0], g.line), V: g.number(ends[1], g.line)}
		g.edges = append(g.edges, e)
	}
	return nil
}

func (g *gml) finish() (*labelled.Graph, error) {
	if i := slices.IndexFunc(g.nodes, func(n node) bool { return n.line < 0 }); i >= 0 {
		return nil, g.ErrorAt(-g.nodes[i].line, "no node has the id %s", scan.Quote(g.ids.At(int32(i))))
	}
	return g.build(true)
}

// WriteGML writes GML, with all that the graph knows of its vertices as attributes.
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
	if isInDegrees(p.Graph) {
		p.Text(`  crs "` + degreesCRS + "\"\n")
	}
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
