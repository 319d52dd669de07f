// Package markup reads and writes GraphML and GML, whose vertices have attributes.
package markup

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

	"github.com/fvsbench/fvsbench/datasets/internal/formats/scan"
	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
)

// MaxDepth bounds the nesting of GraphML and GML.
const MaxDepth = 1000

// HasRoot returns the signature of XML with the given root element.
func HasRoot(name string) func(*scan.Head) bool {
	return func(h *scan.Head) bool {
		if !bytes.HasPrefix(h.Start, []byte("<")) {
			return false
		}
		for d := newXMLDecoder(bytes.NewReader(h.Start)); ; {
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

// XMLError places an error of package xml, or else one at the given line.
func XMLError(p *scan.Parser, err error, line int) error {
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
		return p.ErrorAt(syntax.Line, "damaged or truncated XML: %s", syntax.Msg)
	}
	return p.ErrorAt(line, "%w", err)
}

// A graphML is the state of reading GraphML. Nested graphs are flattened.
type graphML struct {
	*scan.Parser
	attributes map[string]string // the name of each key of a node
	open       []string          // the elements around the current token
	nodes      []scan.Position   // of the open nodes
	nodeKeys   []int32
	attribute  string // that the current data element sets
	value      []byte
	graphs     int
	arcs       bool // edges are directed unless they say otherwise
}

func ReadGraphML(p *scan.Parser) (*labelled.Graph, error) {
	g := graphML{Parser: p, attributes: map[string]string{}}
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
			return p.BuildNamed()
		case err != nil:
			return nil, XMLError(p, err, line)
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
	if g.open = append(g.open, e.Name.Local); len(g.open) > MaxDepth {
		return fmt.Errorf("elements are nested deeper than the limit of %d", MaxDepth)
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
		return errors.New("this is " + scan.Hypergraph)
	case "graph>node":
		key, err := g.vertex(get("id"))
		g.Lone, g.nodeKeys, g.nodes = append(g.Lone, key), append(g.nodeKeys, key), append(g.nodes, scan.Position{})
		return err
	case "graph>edge":
		u, errU := g.vertex(get("source"))
		v, errV := g.vertex(get("target"))
		if errU != nil || errV != nil {
			return errors.New("an edge needs a source and a target, each a name on one line")
		}
		g.Directed = g.Directed || get("directed") == "true" || g.arcs && get("directed") != "false"
		return g.Add(u, v)
	case "node>data":
		if len(g.nodes) > 0 {
			g.attribute, g.value = g.attributes[get("key")], g.value[:0]
			if g.attribute == "" {
				g.attribute = get("key")
			}
			g.Weighted = g.Weighted || g.attribute == "weight"
		}
	case "edge>data":
		g.Weighted = g.Weighted || g.attributes[get("key")] == "weight"
	}
	if e.Name.Local == "Geometry" && len(g.nodes) > 0 { // yEd
		g.nodes[len(g.nodes)-1].Set("x", get("x"))
		g.nodes[len(g.nodes)-1].Set("y", get("y"))
	}
	return nil
}

func (g *graphML) vertex(name string) (int32, error) {
	if name == "" || strings.ContainsAny(name, "\r\n") {
		return 0, errors.New("a node needs an id, on one line")
	}
	return g.Key([]byte(name)), nil
}

func (g *graphML) end(name string) {
	g.open = g.open[:len(g.open)-1]
	switch last := len(g.nodes) - 1; {
	case last < 0:
	case name == "data" && g.attribute != "":
		g.nodes[last].Set(g.attribute, string(bytes.TrimSpace(g.value)))
		g.attribute = ""
	case name == "node" && len(g.open) > 0 && g.open[len(g.open)-1] == "graph":
		g.Places.AddPosition(g.nodeKeys[last], &g.nodes[last])
		g.nodes, g.nodeKeys = g.nodes[:last], g.nodeKeys[:last]
	}
}

func WriteGraphML(p *scan.Printer) {
	p.Text(xml.Header + `<graphml xmlns="http://graphml.graphdrawing.org/xmlns">` + "\n")
	key := func(name, kind string) {
		p.Text(fmt.Sprintf(`  <key id="%s" for="node" attr.name="%[1]s" attr.type="%s"/>`+"\n", name, kind))
	}
	if p.Graph.Points != nil {
		key("x", "double")
		key("y", "double")
	}
	if p.Graph.Weighted() && p.Graph.HasWholeWeights() {
		key("weight", "long")
	} else if p.Graph.Weighted() {
		key("weight", "double")
	}
	if p.Graph.Inserted > 0 {
		key("crossing", "boolean")
	}
	if p.Graph.Chosen != nil {
		key("solution", "boolean")
	}
	p.Escape = func(name []byte) []byte {
		var escaped bytes.Buffer
		_ = xml.EscapeText(&escaped, name) // a bytes.Buffer cannot fail
		return escaped.Bytes()
	}
	p.Text(`  <graph edgedefault="undirected">` + "\n")
	for v := range int32(p.Graph.NumVertices()) {
		p.Text(`    <node id="`)
		p.Name(v)
		p.Text(`">`)
		if p.Graph.Points != nil {
			p.Text(`<data key="x">` + decimal(p.Graph.Points[v].X) + `</data><data key="y">` + decimal(p.Graph.Points[v].Y) + `</data>`)
		}
		if p.Graph.Weighted() {
			p.Text(`<data key="weight">` + weightOf(p.Graph, v) + `</data>`)
		}
		if p.Graph.Inserted > 0 {
			p.Text(`<data key="crossing">` + strconv.FormatBool(p.Graph.IsInserted(v)) + `</data>`)
		}
		if p.Graph.Chosen != nil {
			p.Text(`<data key="solution">` + strconv.FormatBool(p.Graph.Chosen[v]) + `</data>`)
		}
		p.Text("</node>\n")
	}
	for u, v := range p.Graph.Edges() {
		p.Text(`    <edge source="`)
		p.Name(u)
		p.Text(`" target="`)
		p.Name(v)
		p.Text("\"/>\n")
	}
	p.Text("  </graph>\n</graphml>\n")
}

func decimal(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }

// weightOf spells infinity as XML Schema and networkx do.
func weightOf(g *labelled.Graph, v int32) string { return strings.ToUpper(g.FormatCost(g.Weight(v))) }
