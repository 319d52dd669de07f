package markup

import (
	"bytes"
	"cmp"
	"slices"
	"strings"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/datasets/internal/formats/scan"
	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
)

// A document is what GraphML and GML have in common: nodes with attributes, and edges between their ids.
type document struct {
	*scan.Parser
	ids        labelled.Table // as the file writes them
	nodes      []node         // by the number of the id
	edges      []edge
	attributes []string // the first few that nodes have, for advice
	degrees    bool     // x and y are longitude and latitude
}

// A node holds the attributes that may be needed.
type node struct {
	line         int // of its declaration, or else minus that of its first mention
	name, weight attribute
	label        string
	x, y         string
}

// An attribute is a value, with the name under which it was found.
type attribute struct{ key, value string }

// take keeps the value if its key is the one wanted. A key in another case yields to the exact one.
func (a *attribute) take(wanted, key, value string) {
	if key == wanted || a.key != wanted && strings.EqualFold(key, wanted) {
		*a = attribute{key, value}
	}
}

// An openNode is a node whose attributes are still being read.
type openNode struct {
	node
	id       string
	position scan.Position
}

type edge struct {
	graph.Edge // between the numbers of ids
	oneWay     bool
	street     bool // it has the attributes of OSMnx
}

// setNode takes an attribute of n.
func (d *document) setNode(n *openNode, key, value string) {
	const most = 12
	if len(d.attributes) < most && !slices.Contains(d.attributes, key) {
		d.attributes = append(d.attributes, key)
	}
	n.name.take(cmp.Or(d.NamesFrom, "name"), key, value)
	if d.WeightsFrom != "" {
		n.weight.take(d.WeightsFrom, key, value)
	}
	key = strings.ToLower(key)
	if key == "label" {
		n.label = value
	}
	n.position.Set(key, value)
}

// setEdge takes an attribute of e.
func (d *document) setEdge(e *edge, key, value string) {
	switch strings.ToLower(key) {
	case "weight", "value":
		d.Weighted = true
	case "oneway":
		e.street, e.oneWay = true, !scan.IsFalse([]byte(value))
	case "osmid":
		e.street = true
	}
}

// setGraph takes an attribute of the whole graph. OSMnx names the coordinate system crs.
func (d *document) setGraph(key, value string) {
	if strings.EqualFold(key, "crs") {
		d.degrees = strings.Contains(value, ":4326") || strings.Contains(value, "longlat")
	}
}

// degreesCRS is the coordinate system of longitude and latitude.
const degreesCRS = "epsg:4326"

func isInDegrees(g *labelled.Graph) bool { return g.Points != nil && g.PerDegree == 1 }

func isName(text string) bool { return text != "" && !strings.ContainsAny(text, "\r\n\x00") }

// number returns the number of an id that the given line mentions.
func (d *document) number(id string, line int) int32 {
	i := d.ids.Add([]byte(id))
	if int(i) == len(d.nodes) {
		d.nodes = append(d.nodes, node{line: -line})
	}
	return i
}

// declare stores a node once its attributes are read.
func (d *document) declare(n *openNode) {
	var degrees bool
	n.x, n.y, degrees = n.position.Pair()
	d.degrees = d.degrees || degrees
	d.nodes[d.number(n.id, n.line)] = n.node
}

// build returns the graph. byLabels names the vertices by their labels, if those tell them apart.
func (d *document) build(byLabels bool) (*labelled.Graph, error) {
	names, err := d.chooseNames(byLabels)
	if err != nil {
		return nil, err
	}
	for i, n := range d.nodes {
		key := d.Key(names.At(int32(i)))
		d.Lone = append(d.Lone, key)
		if n.x != "" {
			d.Places.Add(key, []byte(n.x), []byte(n.y))
		}
		switch {
		case d.WeightsFrom == "":
		case n.weight.value == "":
			return nil, d.errLacks(i, "--weights-from", d.WeightsFrom)
		default:
			if err := d.Weigh(key, []byte(strings.TrimSpace(n.weight.value)), n.line); err != nil {
				return nil, err
			}
		}
	}
	for _, key := range d.attributes {
		if d.WeightsFrom == "" && (strings.EqualFold(key, "weight") || strings.EqualFold(key, "cost")) {
			d.Weighted = true
			d.Result.Notef("the vertices have weights, which --weights-from %s would use", key)
		}
	}
	for _, e := range d.edges {
		add := d.Add
		if d.Directed && e.street && !e.oneWay {
			add = d.AddTwoWay
		}
		if err := add(d.Lone[e.U], d.Lone[e.V]); err != nil {
			return nil, err
		}
	}
	if d.degrees {
		d.Result.PerDegree = 1
	}
	return d.BuildNamed()
}

// chooseNames returns the name of each node.
func (d *document) chooseNames(byLabels bool) (*labelled.Table, error) {
	names, stop := d.distinct(func(n node) string { return n.name.value })
	switch {
	case d.NamesFrom == "":
	case stop < 0:
		return names, nil
	case d.NamesFrom == "id" && names.Len() == 0:
		return &d.ids, nil
	case d.nodes[stop].name.value == "":
		return nil, d.errLacks(stop, "--names", d.NamesFrom)
	default:
		n := d.nodes[stop]
		if first, repeated := names.Find([]byte(n.name.value)); repeated {
			return nil, d.ErrorAt(n.line, "--names: %s also names the node at line %d", scan.Quote([]byte(n.name.value)), d.nodes[first].line)
		}
		return nil, d.ErrorAt(n.line, "--names: the name %s has a line break", scan.Quote([]byte(n.name.value)))
	}

	chosen, by := &d.ids, "ids"
	labels, labelStop := d.distinct(func(n node) string { return n.label })
	switch {
	case byLabels && labelStop < 0:
		chosen, by = labels, "labels"
	case byLabels && slices.ContainsFunc(d.nodes, func(n node) bool { return n.label != "" }):
		d.Result.Notef("vertices are named by their ids, since labels are missing or repeated")
	}
	suggest := func(key string, others *labelled.Table) {
		d.Result.Notef("vertices are named by their %s, such as %s; --names %s names them by that attribute, such as %s",
			by, scan.Quote(chosen.At(0)), key, scan.Quote(others.At(0)))
	}
	switch {
	case stop < 0 && !bytes.Equal(names.Bytes, chosen.Bytes):
		suggest("name", names)
	case labelStop < 0 && !bytes.Equal(labels.Bytes, chosen.Bytes):
		suggest("label", labels)
	}
	return chosen, nil
}

// distinct returns a value of each node. It stops at the first that is no name or a repeat, and returns that node, or -1.
func (d *document) distinct(value func(node) string) (names *labelled.Table, stop int) {
	names = new(labelled.Table)
	for i, n := range d.nodes {
		if !isName(value(n)) || int(names.Add([]byte(value(n)))) < i {
			return names, i
		}
	}
	return names, -1
}

// errLacks reports that node i is without the attribute that a flag names.
func (d *document) errLacks(i int, flag, key string) error {
	line := max(d.nodes[i].line, -d.nodes[i].line)
	if slices.ContainsFunc(d.attributes, func(other string) bool { return strings.EqualFold(key, other) }) {
		return d.ErrorAt(line, "%s: the attribute %q is missing from node %s", flag, key, scan.Quote(d.ids.At(int32(i))))
	}
	have := cmp.Or(scan.Printable([]byte(strings.Join(d.attributes, ", "))), "none")
	return d.ErrorAt(line, "%s: node %s has no attribute %q; the nodes have: %s", flag, scan.Quote(d.ids.At(int32(i))), key, have)
}
