package formats

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/encoding/charmap"

	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
)

// maxDepth bounds the nesting of GraphML and GML.
const maxDepth = 1000

// hasRoot returns the signature of XML with the given root element.
func hasRoot(name string) func(*head) bool {
	return func(h *head) bool {
		if !bytes.HasPrefix(h.start, []byte("<")) {
			return false
		}
		for d := newXMLDecoder(bytes.NewReader(h.start)); ; {
			token, err := d.RawToken()
			if element, ok := token.(xml.StartElement); ok || err != nil {
				return ok && element.Name.Local == name
			}
		}
	}
}

// newXMLDecoder decodes text that has been through textfile.Decode.
func newXMLDecoder(r io.Reader) *xml.Decoder {
	d := xml.NewDecoder(r)
	d.CharsetReader = func(charset string, r io.Reader) (io.Reader, error) {
		switch strings.ToLower(charset) {
		case "utf8", "utf-16", "utf-16le", "utf-16be", "utf-32", "us-ascii", "ascii":
			return r, nil
		case "iso-8859-1", "latin1", "latin-1", "windows-1252", "cp1252":
			return charmap.Windows1252.NewDecoder().Reader(r), nil
		}
		return nil, errors.New("save the file as UTF-8")
	}
	return d
}

// xmlError places an error of package xml, or else one at the given line.
func (p *parser) xmlError(err error, line int) error {
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
		return p.ErrorAt(syntax.Line, "damaged or truncated XML: %s", syntax.Msg)
	}
	return p.ErrorAt(line, "%w", err)
}

// A graphML is the state of reading GraphML. Nested graphs are flattened.
type graphML struct {
	*parser
	attributes map[string]string // the name of each key of a node
	open       []string          // the elements around the current token
	nodes      []position        // of the open nodes
	nodeKeys   []int32
	attribute  string // that the current data element sets
	value      []byte
	graphs     int
	arcs       bool // edges are directed unless they say otherwise
}

func readGraphML(p *parser) (*labelled.Graph, error) {
	g := graphML{parser: p, attributes: map[string]string{}}
	for d := newXMLDecoder(p.Rest()); ; {
		token, err := d.Token()
		switch token := token.(type) {
		case xml.StartElement:
			err = g.start(token)
		case xml.CharData:
			if g.attribute != "" {
				g.value = append(g.value, token...)
			}
		case xml.EndElement:
			g.end(token.Name.Local)
		}
		line, _ := d.InputPos()
		switch {
		case errors.Is(err, io.EOF) && g.graphs == 0:
			return nil, p.ErrorAt(line, "the file has no <graph>")
		case errors.Is(err, io.EOF):
			return p.buildNamed()
		case err != nil:
			return nil, p.xmlError(err, line)
		}
	}
}

func (g *graphML) start(e xml.StartElement) error {
	get := func(name string) string {
		if i := slices.IndexFunc(e.Attr, func(a xml.Attr) bool { return a.Name.Local == name }); i >= 0 {
			return e.Attr[i].Value
		}
		return ""
	}
	var parent string
	if len(g.open) > 0 {
		parent = g.open[len(g.open)-1]
	}
	if g.open = append(g.open, e.Name.Local); len(g.open) > maxDepth {
		return fmt.Errorf("elements are nested deeper than the limit of %d", maxDepth)
	}
	switch parent + ">" + e.Name.Local {
	case "graphml>key":
		g.attributes[get("id")] = strings.ToLower(get("attr.name"))
	case "graphml>graph":
		if g.graphs++; g.graphs > 1 {
			return errors.New("a second graph; keep one in a file")
		}
		g.arcs = get("edgedefault") == "directed"
	case "graph>hyperedge":
		return errors.New("this is " + hypergraph)
	case "graph>node":
		key, err := g.vertex(get("id"))
		g.lone, g.nodeKeys, g.nodes = append(g.lone, key), append(g.nodeKeys, key), append(g.nodes, position{})
		return err
	case "graph>edge":
		u, errU := g.vertex(get("source"))
		v, errV := g.vertex(get("target"))
		if errU != nil || errV != nil {
			return errors.New("an edge needs a source and a target, each a name on one line")
		}
		g.directed = g.directed || get("directed") == "true" || g.arcs && get("directed") != "false"
		return g.add(u, v)
	case "node>data":
		if len(g.nodes) > 0 {
			g.attribute, g.value = g.attributes[get("key")], g.value[:0]
			if g.attribute == "" {
				g.attribute = get("key")
			}
			g.weighted = g.weighted || g.attribute == "weight"
		}
	case "edge>data":
		g.weighted = g.weighted || g.attributes[get("key")] == "weight"
	}
	if e.Name.Local == "Geometry" && len(g.nodes) > 0 { // yEd
		g.nodes[len(g.nodes)-1].set("x", get("x"))
		g.nodes[len(g.nodes)-1].set("y", get("y"))
	}
	return nil
}

func (g *graphML) vertex(name string) (int32, error) {
	if name == "" || strings.ContainsAny(name, "\r\n") {
		return 0, errors.New("a node needs an id, on one line")
	}
	return g.key([]byte(name)), nil
}

func (g *graphML) end(name string) {
	g.open = g.open[:len(g.open)-1]
	switch last := len(g.nodes) - 1; {
	case last < 0:
	case name == "data" && g.attribute != "":
		g.nodes[last].set(g.attribute, string(bytes.TrimSpace(g.value)))
		g.attribute = ""
	case name == "node" && len(g.open) > 0 && g.open[len(g.open)-1] == "graph":
		g.places.addPosition(g.nodeKeys[last], &g.nodes[last])
		g.nodes, g.nodeKeys = g.nodes[:last], g.nodeKeys[:last]
	}
}

func writeGraphML(p *printer) {
	p.text(xml.Header + `<graphml xmlns="http://graphml.graphdrawing.org/xmlns">` + "\n")
	key := func(name, kind string) {
		p.text(fmt.Sprintf(`  <key id="%s" for="node" attr.name="%[1]s" attr.type="%s"/>`+"\n", name, kind))
	}
	if p.g.Points != nil {
		key("x", "double")
		key("y", "double")
	}
	if p.g.Chosen != nil {
		key("solution", "boolean")
	}
	p.escape = func(name []byte) []byte {
		var escaped bytes.Buffer
		_ = xml.EscapeText(&escaped, name) // a bytes.Buffer cannot fail
		return escaped.Bytes()
	}
	p.text(`  <graph edgedefault="undirected">` + "\n")
	for v := range int32(p.g.NumVertices()) {
		p.text(`    <node id="`)
		p.name(v)
		p.text(`">`)
		if p.g.Points != nil {
			p.text(`<data key="x">` + decimal(p.g.Points[v].X) + `</data><data key="y">` + decimal(p.g.Points[v].Y) + `</data>`)
		}
		if p.g.Chosen != nil {
			p.text(`<data key="solution">` + strconv.FormatBool(p.g.Chosen[v]) + `</data>`)
		}
		p.text("</node>\n")
	}
	for u, v := range p.g.Edges() {
		p.text(`    <edge source="`)
		p.name(u)
		p.text(`" target="`)
		p.name(v)
		p.text("\"/>\n")
	}
	p.text("  </graph>\n</graphml>\n")
}

func decimal(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }
