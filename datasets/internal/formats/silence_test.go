package formats

import (
	"cmp"
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/fvsbench/fvsbench/datasets/internal/formats/scan"
	"github.com/fvsbench/fvsbench/datasets/internal/formats/table"
	"github.com/fvsbench/fvsbench/datasets/internal/generate"
	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
)

// This file tests the rule that nothing is dropped or chosen in silence.

// outcome returns the edges and the notes, or the error.
func outcome(text string, o scan.Options) string {
	o.Name = cmp.Or(o.Name, "f")
	g, err := Read(strings.NewReader(text), o)
	if err != nil {
		return "error: " + err.Error()
	}
	return describe(g) + ". " + strings.Join(g.Notes, ". ")
}

type outcomeCase struct {
	text string
	o    scan.Options
	want string // a regular expression
}

func checkOutcomes(t *testing.T, cases []outcomeCase) {
	t.Helper()
	for _, c := range cases {
		if got := outcome(c.text, c.o); !regexp.MustCompile(c.want).MatchString(got) {
			t.Errorf("%.200q: got %.400s\nwant %s", c.text, got, c.want)
		}
	}
}

// M is a number in the range of the vertices, so that only the headings can tell.
func TestHeadingsDecide(t *testing.T) {
	edges := randomEdges(50, 120, false)
	want := degrees(mustRead(t, tableText("", "U V", edges), scan.Options{}))
	for header, row := range map[string]string{
		"load,tail_node,head_node": "M,U,V", "load;stop_a;stop_b": "M;U;V", "load start end": "M U V", "FromBus,load,ToBus": "U,M,V",
		"load,other,origin,destination": "M,M,U,V", "load,tail,head,remark": "M,U,V", "# load source target": "M U V",
		"start,end,u,v": "M,M,U,V", "x1,y1,x2,y2,n1,n2": "M,M,M,M,U,V", "hue,parent,child": "C,A,B", "load,stop_from_id,stop_to_id": "M,U,V",
		"p,q,start,end": "U,V,M,M", "p,q,x1,x2": "U,V,M,M", "gene1,gene2,score1,score2": "A,B,M,M", "who,whom,origin,destination": "A,B,W,W",
	} {
		g, err := Read(strings.NewReader(tableText(header, row, edges)), scan.Options{})
		if err != nil || degrees(g) != want || !strings.Contains(fmt.Sprint(g.Notes), "for the ends of the edges") {
			t.Errorf("%s: misread, with error %v", header, err)
		}
	}
}

func eachVertex(g *labelled.Graph, line func(v int32) string) string {
	var text strings.Builder
	for v := range int32(g.NumVertices()) {
		text.WriteString(line(v+1) + "\n")
	}
	return text.String()
}

// triangles lists the faces of a triangulated grid, in a scrambled order.
func triangles(side int, format string) string {
	var text strings.Builder
	for i := range side * side {
		cell := i * 7919 % (side * side)
		v := cell/side*(side+1) + cell%side + 1
		fmt.Fprintf(&text, format+"\n"+format+"\n", 2*i+1, v, v+1, v+side+1, 2*i+2, v+side+1, v+1, v+side+2)
	}
	return text.String()
}

// The larger size puts each change of shape beyond the sampled rows.
func TestRowsThatChangeShape(t *testing.T) {
	for _, n := range []int{12, 2000} {
		g := generate.Triangulated(n, 1)
		edges, other := written(t, g, "edgelist"), written(t, generate.Triangulated(n, 2), "edgelist")
		vertices := func(format string) string {
			return eachVertex(g, func(v int32) string { return fmt.Sprintf(format, v, v%4, v/4) })
		}
		sized := func(edges string) string { return fmt.Sprintf("%d %d\n%s", n, strings.Count(edges, "\n"), edges) }
		lists := written(t, g, "adjacency")
		checkOutcomes(t, []outcomeCase{
			{text: vertices("%[1]d %[1]d") + "#\n" + edges, want: "^error.*TGF"},
			{text: vertices("%[1]d "+strings.Repeat("long", 40)+"%[1]d") + "#\n" + edges, want: "^error.*TGF"},
			{text: vertices("%[1]d place%[1]d") + edges, want: fmt.Sprintf("^error: f:%d: .*list vertices", n+1)},
			{text: vertices("%d %d.5 %d.5") + edges, want: "^error"},
			{text: vertices("%d %d %d") + edges, want: "^error"},
			{text: "id label\n" + vertices("%[1]d place%[1]d") + "source target\n" + edges, want: "^error.*list vertices"},
			{text: fmt.Sprintln(n, g.NumEdges()) + vertices("%[2]d.5 %[3]d") + edges, want: "^error.*list vertices"},
			{text: fmt.Sprintln(n, 2, 0, 0) + vertices("%d %d.5 %d.5"), want: "^error.*Triangle"},
			{text: edges + "\n" + other, want: "^error.*second graph|start again"},
			{text: "# graph 1\n" + edges + "# graph 2\n" + other, want: "^error.*second graph"},
			{text: "Graph 1\n" + edges + "Graph 2\n" + other, want: "^error.*second graph"},
			{text: sized(edges) + sized(other), want: "^error.*second graph"},
			{text: lists + lists, o: scan.Options{Format: "adjacency"}, want: fmt.Sprintf("^error: f:%d: a second graph", n+1)},
		})
	}
	for _, side := range []int{3, 90} {
		checkOutcomes(t, []outcomeCase{
			{text: regexp.MustCompile(`(?m)^\d+ `).ReplaceAllString(triangles(side, "%d %d %d %d"), ""), want: "^error.*mesh"},
			{text: triangles(side, "%d,%d,%d,%d"), want: "^error.*mesh"},
			{text: fmt.Sprintln(2*side*side, 3, 0) + triangles(side, "%d %d %d %d"), want: "^error.*Triangle"},
		})
	}
}

func TestOtherFormatsAreNamed(t *testing.T) {
	checkOutcomes(t, []outcomeCase{
		{text: "1\n2\n3 a label\n#\n1 2\n2 3 another\n", want: "TGF"},
		{text: "nodedef> name\na\nedgedef> node1,node2\n", want: "GDF"},
		{text: "/* a\n b */\nstrict graph \"g\" {\n a -- b\n}\n", want: "DOT"},
		{text: "network unknown {\n}\nvariable a {\n", want: "BIF"},
		{text: "BAYES\n3\n2 2 2\n", want: "Bayesian"},
		{text: "mtllib a.mtl\no b\nv 0 0 0\nv 1 0 0\nf 1 2 3\n", want: "Wavefront"},
		{text: "$MeshFormat\n2.2 0 8\n", want: "mesh"},
		{text: "n1 Tname=x x1.5 y2\nw1 Thighway=path Nn1,n2\n", want: "OPL"},
		{text: "t # 0\nv 0 1\nv 1 1\ne 0 1 1\n", want: "gSpan"},
		{text: "\nGraph 1, order 2.\n  0 : 1;\n  1 : 0;\n", want: "nauty"},
		{text: "2 3 4\n1 3 4\n1 2 4\n1 2 3\n", want: "^error.*without their vertex"},
		{text: "network node {}\nnode graph {}\n", want: "^graph-node network-node"},
	})
}

func TestResultIsChecked(t *testing.T) {
	edges := randomEdges(12, 24, true)
	checkOutcomes(t, []outcomeCase{
		{text: tableText("", "I#U#V#W;W#line(F F,F F)", edges), want: `separated by "#"`},
		{text: tableText("", "A--B W", edges), want: "both ends"},
		{text: tableText("", "- [U, V]", edges), want: "brackets"},
		{text: tableText("", "A:B", edges), want: `separated by ":"`},
		{text: tableText("from~to~note", "U~V~seen I", edges), want: `separated by "~"`},
		{text: "0.5 2.25\n10.5 1.25\n20.5 1.75\n", want: "^error.*no name occurs twice"},
		{text: "0.5 2.25\n10.5 1.25\n20.5 1.75\n", o: scan.Options{Format: "edgelist"}, want: `^0\.5-2\.25`},
		{text: "minutes,tail,head\n", want: "^\\. .*no edge"},
		{text: "minutes,tail,head\n5,1,\n7,2,\n", want: "f:2: one name"},
		{text: "minutes,tail,head\nmin,-,-\n5,1,2\n7,2,3\n6,3,1\n", want: "f:2: a missing value"},
		{text: "node,weight\n1,2\n2,3\n3,1\n", want: "f:1: .*--weights"},
		{text: "source target\n0.5 2.25\n10.5 1.25\n20.5 1.75\n", want: `^0\.5-2\.25`},
		{text: "a b\nc d\ne f\n", want: "^a-b c-d e-f.*perfect matching"},
		{text: "x:1 x:2\nx:2 x:3\nx:3 x:1\n", want: `^x:1-x:2 x:1-x:3 x:2-x:3\. $`},
	})
}

func TestCountsAndLineBreaks(t *testing.T) {
	checkOutcomes(t, []outcomeCase{
		{text: "4\n" + pawLines, want: "^" + paw + `\. line 1 is taken for the number of vertices`},
		{text: "6\n" + pawLines, want: "^" + paw + ` 5 6\.`},
		{text: "4\n2\n0 1\n1 2\n", want: `^0-1 1-2 3\.`},
		{text: "4\n3\n0 1\n1 2\n", want: "f:2: 3 edges promised and 2 found"},
		{text: "4\n" + pawNamed(" ", ""), want: "^" + pawWords},
		{text: "3\n" + pawLines, want: "f:1: one name"},
		{text: "source,target,\"a\nb\"\n1,2,\"x\n\n# y\n3,9 \"\"z\"\"\"\n1,3,\n2,3,\n3,4,\n", want: "^" + paw + `\..*lines 3 to 6`},
		{text: "source,target\n1,\"2\n3\"\n", want: "f:2: a quotation mark"},
		{text: "source,target,note\n1,2,\"x\n2,3,y\n", want: "f:2: a quotation mark"},
		{text: ":Fa@x^\n", want: "^0-1"},
		{text: ":~?@?_OWMA\n", want: "f:1: the sparse6 line is cut short"},
	})
}

func graphMLOf(body string) string {
	return `<graphml><key id="n" for="node" attr.name="name"/><key id="w" for="node" attr.name="Cost"><default>2</default></key>` +
		`<key id="o" for="edge" attr.name="oneway"/><graph edgedefault="directed">` + "\n" + body + "</graph></graphml>"
}

func TestAttributes(t *testing.T) {
	node := func(id, name string) string {
		return `<node id="` + id + `"><data key="n">` + name + "</data></node>\n"
	}
	arc := func(u, v, oneWay string) string {
		return `<edge source="` + u + `" target="` + v + `"><data key="o">` + oneWay + "</data></edge>"
	}
	named := graphMLOf(node("n0", "ann") + node("n1", "bob") + arc("n0", "n1", "True"))
	byName, multigraph := scan.Options{NamesFrom: "name"}, scan.Options{Multigraph: true}
	checkOutcomes(t, []outcomeCase{
		{text: named, want: "^n0-n1.*--names name"},
		{text: named, o: byName, want: "^ann-bob"},
		{text: named, o: scan.Options{NamesFrom: "title"}, want: `f:2: --names: .*the nodes have: Cost, name`},
		{text: graphMLOf(node("n0", "ann") + node("n1", "ann")), o: byName, want: `f:3: --names: "ann" also names the node at line 2`},
		{text: graphMLOf(node("n0", "ann") + `<node id="n1"/>`), o: byName, want: `f:3: --names: .*missing from node "n1"`},
		{text: `graph [ node [ id 0 name "ann" ] ]`, o: byName, want: `^ann\.`},
		{text: `graph [ node [ id 0 label "ann" ] ]`, o: scan.Options{NamesFrom: "id"}, want: `^0\.`},
		{text: `graph [ node [ id 0 label "R&D&copy &auml;&amp;lt;&#x41;&no;" ] ]`, want: `^R&D&copy ä&lt;A&no;\.`},
		{text: "graph [\nnode [ id 0 w 1 ]\nnode [ id 1 ] ]", o: scan.Options{WeightsFrom: "w"}, want: "f:3: --weights-from: .*missing"},
		{text: "graph [\nnode [ id 0 w -1 ] ]", o: scan.Options{WeightsFrom: "w"}, want: "f:2: .*negative"},
		{text: graphMLOf(arc("a", "b", "False") + arc("b", "a", "False") + arc("a", "a", "False") + arc("a", "a", "False")), o: multigraph, want: `^a-a a-b\.`},
		{text: graphMLOf(arc("a", "b", "True") + arc("b", "a", "True")), o: multigraph, want: `^a-b a-b\.`},
		{text: "u,v,key,osmid,oneway\n1,2,0,7,False\n2,1,0,7,False\n1,2,1,8,True\n", o: multigraph, want: `^1-2 1-2\.`},
	})
	g := mustRead(t, graphMLOf(`<node id="a"/><node id="b"><data key="w"> 0.25 </data></node><node id="c"><data key="w">INF</data></node>`), scan.Options{WeightsFrom: "cost"})
	for _, format := range []string{"graphml", "gml"} {
		back := mustRead(t, written(t, g, format), scan.Options{WeightsFrom: "weight"})
		if got := fmt.Sprint(back.Weight(0), back.Weight(1), back.Deletable(2), back.Decimals()); got != "200 25 false 2" {
			t.Errorf("%s: got %s", format, got)
		}
	}
}

func TestOpenStreetMap(t *testing.T) {
	file := func(elements ...string) string {
		text := `<osm version="0.6">` + "\n"
		for i := range 9 {
			text += fmt.Sprintf(`<node id="%d" lat="1" lon="%[1]d"/>`, i)
		}
		return text + "\n" + strings.Join(elements, "\n") + "</osm>"
	}
	way := func(to int, attributes, tags string) string {
		text := fmt.Sprintf(`<way id="%d" %s><nd ref="0"/><nd ref="%[1]d"/>`, to, attributes)
		for tag := range strings.FieldsSeq(tags) {
			key, value, _ := strings.Cut(tag, "=")
			text += fmt.Sprintf("<tag k=%q v=%q/>", key, value)
		}
		return text + "</way>"
	}
	mixed := file(way(1, "", "highway=motorway"), way(2, "", "highway=residential"), way(3, "", "highway=steps"), way(4, "", "highway=cycleway"),
		way(5, "", "highway=proposed foot=yes"), way(6, "", "highway=pedestrian area=yes"), way(7, "", "highway=residential access=no foot=yes"), way(8, "", "railway=rail"))
	path := way(1, `version="1"`, "highway=path")
	checkOutcomes(t, []outcomeCase{
		{text: mixed, want: `^0-1 0-2 0-3 0-4 0-5 0-6 0-7\. read 7 ways.*1 proposed.*1 outline`},
		{text: mixed, o: scan.Options{OSMWays: "drive"}, want: `^0-1 0-2\.`},
		{text: mixed, o: scan.Options{OSMWays: "walk"}, want: `^0-2 0-3 0-7\.`},
		{text: mixed, o: scan.Options{OSMWays: "bike"}, want: `^0-2 0-4\.`},
		{text: mixed, o: scan.Options{OSMWays: "railway=tram,rail"}, want: `^0-8\.`},
		{text: mixed, o: scan.Options{OSMWays: "power=*"}, want: "f: no way has the tag power"},
		{text: file(path, way(2, `action="delete"`, "highway=path")), want: `^0-1\..*marked as deleted`},
		{text: file(path, way(1, `version="2"`, "highway=path")), want: "f:4: .*history"},
		{text: file(path, `<way id="2" visible="false"/>`), want: "f:4: .*history"},
		{text: file(path, "<remark> runtime error: Query run out of memory </remark>"), want: "f:4: .*incomplete.*out of memory"},
		{text: file(path, "<remark>runtime remark: Timeout is 180</remark>"), want: `^0-1\.`},
	})
}

func TestCoordinatesAsPublished(t *testing.T) {
	for _, c := range []struct{ name, text, want string }{
		{"c.xyz", "1 2 0\n1 4 0\n", "1 2 1 4 /0"},
		{"c.xyz", "2.0 2.0 0.0\n1.0 4.0 0.0\n", "2 2 1 4 /0"},
		{"c.xyz", "2 3 4\n1 1 2\n", "1 2 3 4 /0"},
		{"c", "x,y\n0.5,2\n3,4\n", "5 20 30 40 /1"},
		{"c.xyz", "0.5 2 0\n3.5 4 0\n5.5 6 0\n", "c.xyz:3: more points than the graph's 2 vertices"},
		{"c.tntp", "Node \tX \tY \t;\n1   \t1 \t \t2 \t \t; \n~ a comment\n2   \t3 \t \t4 \t \t; \n", "1 2 3 4 /0"},
		{"c.tntp", "~ NodeID Ycoord Xcoord\n1 2 1;\n2 4 3;\n", "1 2 3 4 /0"},
		{"c", "node\tx\ty\t\n1\t1\t2\t;\n2\t3\t4\t;\n", "1 2 3 4 /0"},
	} {
		d, err := table.ReadCoordinates(strings.NewReader(c.text), c.name, "", mustRead(t, "1 2\n", scan.Options{}))
		got := fmt.Sprint(err)
		if err == nil {
			got = describeDrawing(d)
		}
		if !strings.HasPrefix(got, c.want) {
			t.Errorf("%q: got %s, want %s", c.text, got, c.want)
		}
	}
}
