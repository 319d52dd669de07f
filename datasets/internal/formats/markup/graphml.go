// Package markup reads and writes GraphML and GML, whose vertices have attributes.
package markup

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/datasets/internal/formats/scan"
	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
)

// A graphML is the state of reading GraphML. Nested graphs are flattened.
type graphML struct {
	document
	*XML
	keys     map[string]string // the name of the attribute, by the id of its key
	defaults []attribute       // for nodes
	lastKey  string            // the name of the last key, if it is one for nodes
	nested   []openNode
	key      string // that the current data element sets
	value    []byte
	graphs   int
	arcs     bool // edges are directed unless they say otherwise
}

// ReadGraphML reads GraphML.
func ReadGraphML(p *scan.Parser) (*labelled.Graph, error) {
	g := graphML{document: document{Parser: p}, XML: NewXML(p.Rest()), keys: map[string]string{}}
	if err := g.Walk(p.Name, g.visit); err != nil {
		return nil, err
	}
	if g.graphs == 0 {
		return nil, p.ErrorAt(g.Line(), "the file has no <graph>")
	}
	if i := slices.IndexFunc(g.nodes, func(n node) bool { return n.line < 0 }); i >= 0 {
		p.Result.Notef("edges name vertices that no <node> declares, such as %s on line %d", scan.Quote(g.ids.At(int32(i))), -g.nodes[i].line)
	}
	return g.build(false)
}

func (g *graphML) visit(token xml.Token) error {
	switch token := token.(type) {
	case xml.StartElement:
		return g.start(token)
	case xml.CharData:
		if g.key != "" {
			g.value = append(g.value, token...)
		}
		if len(g.value) > maxValue {
			return errLongValue
		}
	case xml.EndElement:
		g.end(token.Name.Local)
	}
	return nil
}

func (g *graphML) start(e xml.StartElement) error {
	switch g.Enclosing(1) + ">" + e.Name.Local {
	case "graphml>key":
		name := cmp.Or(Attribute(e, "attr.name"), Attribute(e, "id"))
		g.keys[Attribute(e, "id")], g.lastKey = name, ""
		if domain := Attribute(e, "for"); domain == "node" || domain == "all" || domain == "" {
			g.lastKey = name
		}
	case "key>default":
		g.key, g.value = g.lastKey, g.value[:0]
	case "graphml>graph":
		g.graphs++
		if g.graphs > 1 {
			return errors.New("a second graph; keep one in a file")
		}
		g.arcs = Attribute(e, "edgedefault") == "directed"
	case "graph>hyperedge":
		return errors.New("this is " + scan.Hypergraph)
	case "graph>node":
		return g.startNode(Attribute(e, "id"))
	case "graph>edge":
		source, target, directed := Attribute(e, "source"), Attribute(e, "target"), Attribute(e, "directed")
		if !isName(source) || !isName(target) {
			return errors.New("an edge needs a source and a target, each a name on one line")
		}
		g.Directed = g.Directed || directed == "true" || g.arcs && directed != "false"
		g.edges = append(g.edges, edge{Edge: graph.Edge{U: g.number(source, g.Line()), V: g.number(target, g.Line())}})
	case "node>data", "edge>data", "graph>data":
		g.key, g.value = cmp.Or(g.keys[Attribute(e, "key")], Attribute(e, "key")), g.value[:0]
	}
	if e.Name.Local == "Geometry" && len(g.nested) > 0 { // yEd
		position := &g.nested[len(g.nested)-1].position
		position.Set("x", Attribute(e, "x"))
		position.Set("y", Attribute(e, "y"))
	}
	return nil
}

func (g *graphML) startNode(id string) error {
	if !isName(id) {
		return errors.New("a node needs an id, on one line")
	}
	n := openNode{id: id, node: node{line: g.Line()}}
	g.number(id, n.line) // before any node inside it
	for _, a := range g.defaults {
		g.setNode(&n, a.key, a.value)
	}
	n.position = scan.Position{} // a default would put vertices on top of each other
	g.nested = append(g.nested, n)
	return nil
}

func (g *graphML) end(name string) {
	const mostDefaults = 100
	last := len(g.nested) - 1
	if name == "node" && g.Enclosing(0) == "graph" {
		g.declare(&g.nested[last])
		g.nested = g.nested[:last]
	}
	if g.key == "" || name != "data" && name != "default" {
		return
	}
	switch value, owner := string(bytes.TrimSpace(g.value)), g.Enclosing(0); {
	case owner == "key" && len(g.defaults) < mostDefaults:
		g.defaults = append(g.defaults, attribute{g.key, value})
	case owner == "node" && last >= 0:
		g.setNode(&g.nested[last], g.key, value)
	case owner == "edge" && len(g.edges) > 0:
		g.setEdge(&g.edges[len(g.edges)-1], g.key, value)
	case owner == "graph":
		g.setGraph(g.key, value)
	}
	g.key = ""
}

// WriteGraphML writes GraphML, with all that the graph knows of its vertices as attributes.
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
	if isInDegrees(p.Graph) {
		p.Text(`  <key id="crs" for="graph" attr.name="crs" attr.type="string"/>` + "\n")
	}
	p.Text(`  <graph edgedefault="undirected">` + "\n")
	if isInDegrees(p.Graph) {
		p.Text(`    <data key="crs">` + degreesCRS + "</data>\n")
	}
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
