package formats

import (
	"bytes"
	"fmt"
	"io"
	"runtime"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/fvsbench/fvsbench/datasets/internal/formats/markup"
	"github.com/fvsbench/fvsbench/datasets/internal/formats/scan"
	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
	"github.com/fvsbench/fvsbench/internal/rng"
)

// describe lists the edges by name, then the isolated vertices, in a fixed order.
func describe(g *labelled.Graph) string {
	name := func(v int32) string { return string(g.Names.Append(nil, v)) }
	var edges, alone []string
	for u, v := range g.Edges() {
		edges = append(edges, min(name(u), name(v))+"-"+max(name(u), name(v)))
	}
	for v := range int32(g.NumVertices()) {
		if g.Degree(v) == 0 {
			alone = append(alone, name(v))
		}
	}
	slices.Sort(edges)
	slices.Sort(alone)
	return strings.Join(append(edges, alone...), " ")
}

// degrees describes a graph whatever its vertices are named.
func degrees(g *labelled.Graph) string {
	var all []int32
	for v := range int32(g.NumVertices()) {
		all = append(all, g.Degree(v))
	}
	slices.Sort(all)
	return fmt.Sprint(all)
}

func mustRead(t testing.TB, text string, o scan.Options) *labelled.Graph {
	t.Helper()
	g, err := Read(strings.NewReader(text), o)
	if err != nil {
		t.Fatalf("reading %.200q: %v", text, err)
	}
	return g
}

// Most cases hold the paw: a triangle with a tail.
const (
	paw      = "1-2 1-3 2-3 3-4"
	pawLines = "1 2\n1 3\n2 3\n3 4\n"
	pawWords = "ann-bob ann-cid bob-cid cid-dan"
)

const town = `<?xml version="1.0"?>
<osm version="0.6">
<node id="1" lat="50" lon="-7.5"/><node id="2" lat="50" lon="-7.4"/><node id="3" lat="50.0000001" lon="-7.4"/>
<node id="5" lat="51" lon="8"/><node id="6" lat="52" lon="8"/><node id="9000000000" lat="51" lon="9"/>
<way id="1"><nd ref="1"/><nd ref="2"/><nd ref="2"/><nd ref="3"/><nd ref="1"/><tag k="highway" v="path"/></way>
<way id="2"><nd ref="3"/><nd ref="4"/><nd ref="5"/><nd ref="9000000000"/><tag k="highway" v="track"/></way>
<way id="3"><nd ref="5"/><nd ref="6"/><tag k="waterway" v="highway"/></way>
</osm>
`

func pawWith(delimiter, suffix string) string {
	return strings.NewReplacer(" ", delimiter, "\n", suffix+"\n").Replace(pawLines)
}

func pawNamed(delimiter, suffix string) string {
	return strings.NewReplacer("1", "ann", "2", "bob", "3", "cid", "4", "dan", " ", delimiter, "\n", suffix+"\n").Replace(pawLines)
}

var goodFiles = []struct {
	name, text string
	o          scan.Options
	want       string
	note       string // part of a note; if empty, there must be none
}{
	{name: "plain", text: pawLines, want: paw},
	{name: "no last line end", text: strings.TrimSpace(pawLines), want: paw},
	{name: "padding", text: "\n  1   2 \n\n\t1\t\t3\n2\u00a03\n3 4 # tail\n\x1a", want: paw},
	{name: "comments", text: "# a\n% b\n1 2\n// c\n1 3\nc it's \"odd\n2 3\n3 4\n", want: paw, note: "taken for comments"},
	{name: "empty", text: "", note: "no edge"},
	{name: "loop", text: "1 1\n1 2\n", want: "1-1 1-2"},
	{name: "duplicates", text: pawLines + "2 1\n1 2\n4 4\n4 4\n", want: paw + " 4-4", note: "merged 3"},
	{name: "multigraph", text: "1 2\n2 1\n3 3\n3 3\n", o: scan.Options{Multigraph: true}, want: "1-2 1-2 3-3 3-3"},
	{name: "leading zeros", text: "7 007\n007 8\n", want: "007-7 007-8", note: `"007" and "7"`},
	{name: "sparse ids", text: "0 2147483647\n2147483648 0\n-1 99999999999999999999\n", want: "-1-99999999999999999999 0-2147483647 0-2147483648"},
	{name: "weights", text: pawWith(" ", " 0.5"), want: paw, note: "unweighted"},
	{name: "some weights", text: "1 2\n1 3 9\n2 3\n3 4 9\n", want: paw, note: "unweighted"},
	{name: "decimal comma", text: pawWith(" ", " 0,5"), want: paw, note: "unweighted"},
	{name: "decimal comma, words", text: pawNamed(" ", " 0,5"), want: pawWords, note: "unweighted"},
	{name: "networkx", text: pawNamed(" ", " {'w': 1, 'c': 2}"), want: pawWords, note: "unweighted"},
	{name: "arrows", text: pawNamed(" -> ", ""), want: pawWords, note: "columns 1 and 3"},
	{name: "commas", text: pawWith(", ", ""), want: paw},
	{name: "list in a column", text: pawWith(",", ",x;y"), want: paw, note: "unweighted"},
	{name: "pipes", text: pawNamed("|", ""), want: pawWords},
	{name: "header", text: "Source;Target;Weight\n" + pawNamed(";", ";1,5") + ";;\n", want: pawWords, note: "unweighted"},
	{name: "header, blanks", text: "from to\n" + pawNamed(" ", ""), want: pawWords},
	{name: "header and weights without heading", text: "from to\n1 2 5\n2 3 5\n3 1 5\n", want: "1-2 1-3 2-3", note: "unweighted"},
	{name: "header repeated", text: "source,target\n1,2\n1,3\n\ufeffsource,target\n2,3\n3,4\n", want: paw},
	{name: "header in German", text: "Von;Nach\n" + pawNamed(";", ""), want: pawWords, note: "line 1 is taken for a title"},
	{name: "header over weights", text: "who whom cost\n" + pawNamed(" ", " 3"), want: pawWords, note: "line 1"},
	{name: "header node1 node2", text: "node1 node2\n" + pawNamed(" ", ""), want: pawWords, note: "line 1"},
	{name: "vertices node1 node2", text: "node1 node2\nnode3 node4\n", want: "node1-node2 node3-node4"},
	{name: "vertices u v", text: "u v\nv w\nw u\n", want: "u-v u-w v-w"},
	{name: "vertices start end", text: "start end\nend mid\nmid start\n", want: "end-mid end-start mid-start"},
	{name: "vertex c", text: "a b\nc a\nc b\n", want: "a-b a-c b-c"},
	{name: "vertex p", text: "p q 1 2\nq r 1 2\nr p 1 2\n", want: "p-q p-r q-r", note: "unweighted"},
	{name: "words before numbers", text: "a b\nb c\nc a\n" + pawLines, want: paw + " a-b a-c b-c", note: "not a whole number"},
	{name: "pandas index", text: ",source,target\n0,1,2\n1,1,3\n2,2,3\n3,3,4\n", want: paw, note: "columns 2 (source) and 3 (target)"},
	{name: "index, other headings", text: "id,a,b\n1,1,2\n2,1,3\n3,2,3\n4,3,4\n", want: paw, note: "line 1"},
	{name: "columns by heading", text: "weight,from,to\n9,1,2\n9,1,3\n9,2,3\n9,3,4\n", want: paw, note: "columns 2 (from) and 3 (to)"},
	{name: "R", text: "\"from\" \"to\"\n\"1\" 1 2\n\"2\" 1 3\n\"3\" 2 3\n\"4\" 3 4\n", want: paw, note: "columns 2 (from) and 3 (to)"},
	{name: "title", text: "Edges of the paw, 2024\n" + pawLines, want: paw, note: "line 1"},
	{name: "title with number", text: "Figure 2\n\n" + pawLines, want: paw, note: "line 1"},
	{name: "title over words", text: "My small graph\n" + pawNamed(" ", ""), want: pawWords, note: "line 1"},
	{name: "title or edge", text: "My graph\n" + pawNamed(" ", ""), want: "My-graph " + pawWords, note: "if it is a title"},
	{name: "title and header", text: "sep=;\nA report;;\n\nsource;target\n" + pawWith(";", ""), want: paw, note: "line 2"},
	{name: "size line", text: "4 5\n" + pawLines + "1 4\n", want: "1-2 1-3 1-4 2-3 3-4", note: "numbers of vertices and edges"},
	{name: "size line or edge", text: "3 2\n1 2\n1 3\n", want: "1-2 1-3 2-3", note: "read as an edge"},
	{name: "size line or loop", text: "3 3\n0 1\n1 2\n0 2\n", want: "0-1 0-2 1-2 3-3", note: "read as an edge"},
	{name: "quotes", text: "\"a, b\",\"say \"\"c\"\"\"\n\"#d\" , \"a, b\"\n", want: `#d-a, b a, b-say "c"`},
	{name: "spaces between tabs", text: "New York\tSan Juan\nSan Juan\tOslo\n", want: "New York-San Juan Oslo-San Juan"},
	{name: "tabs and spaces", text: "ann\tbob\nann cid\nbob\t\tcid\ncid\tdan\n", want: pawWords},
	{name: "code page", text: "Z\xfcrich Bern\n", want: "Bern-Z\xfcrich", note: "not UTF-8"},
	{name: "two spellings", text: "Zu\u0308rich Bern\nBern Z\u00fcrich\n", want: "Bern-Zu\u0308rich Bern-Z\u00fcrich", note: "different vertices"},
	{name: "SNAP cut short", text: "# Nodes: 9 Edges: 20\n" + pawLines, want: paw, note: "is it complete"},
	{name: "index after concat", text: ",p,q\n0,1,2\n\n1,1,3\n0,2,3\n,3,4\n", want: paw, note: "line 1"},
	{name: "adjacency of a star", text: "0 2 7 8\n2 0\n7 0\n8 0\n", o: scan.Options{Format: "adjacency"}, want: "0-2 0-7 0-8"},
	{name: "KONECT", text: "% bip unweighted\n% 3 2 2\n1 1\n1 2\n2 1\n", want: "L1-R1 L1-R2 L2-R1", note: "bipartite"},
	{name: "KONECT arcs", text: "% asym positive\n" + pawWith(" ", " 1"), want: paw, note: "directed"},
	{name: "R's 1e+05", text: "99999,100000\n1e+05,7\n7,99999\n", want: "100000-7 100000-99999 7-99999", note: "1e+05 is read as 100000"},
	{name: "float column", text: pawWith(",", ".0"), want: paw, note: "2.0 is read as 2"},
	{name: "tuples", text: "(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}\n", want: "(0, 0)-(0, 1) (0, 1)-(1, 1)", note: "unweighted"},
	{name: "weighted cycle", text: "1 2 5\n2 3 7\n3 4 2\n4 1 9\n", want: "1-2 1-4 2-3 3-4", note: "unweighted"},
	{name: "weighted star", text: "0 1 3\n0 2 1\n0 3 2\n", want: "0-1 0-2 0-3", note: "unweighted"},
	{name: "columns by position", text: "n,p,q\n0,2,1\n1,3,1\n2,3,2\n3,4,3\n", o: scan.Options{Columns: "3,2"}, want: paw, note: "line 1"},
	{name: "columns by name", text: "Roads\nw,\"p,1\",Q\n9,1,2\n", o: scan.Options{Columns: `"p,1", q`}, want: "1-2", note: "line 1"},
	{name: "loops dropped", text: pawLines + "5 5\n", o: scan.Options{DropLoops: true}, want: paw + " 5", note: "dropped 1 self-loop"},

	{name: "DIMACS", text: "c x\np edge 5 4\ne 1 2\nc y\ne 1 3\ne 2 3\ne 3 4\n", want: paw + " 5"},
	{name: "DIMACS arcs", text: "p sp 2 2\na 1 2 7\na 2 1 7\n", want: "1-2", note: "merged 1"},
	{name: "PACE under a title", text: "The paw\np tw 4 4\n" + pawLines, want: paw},
	{name: "huge claim", text: "p tw 400000000 1\n1 400000000\n", want: "1-400000000", note: "399999998 isolated"},
	{name: "METIS", text: "% x\n5 4\n2 3\n1 3\n1 2 4\n3\n\n", want: paw + " 5"},
	{name: "METIS under a title", text: "The paw\n4 4\n2 3\n1 3\n1 2 4\n3\n", want: paw},
	{name: "METIS with all weights", text: "2 1 111 2\n9 8 8 2 5\n9 8 8 1 5\n", want: "1-2", note: "unweighted"},
	{name: "METIS with edge weights", text: "3 2 1\n2 7\n1 7 3 7\n2 7\n", want: "1-2 2-3", note: "unweighted"},
	{name: "METIS cycle", text: "4 4\n2 4\n1 3\n2 4\n1 3\n", want: "1-2 1-4 2-3 3-4", note: "also a valid edge list"},
	{name: "METIS cycle named .txt", text: "3 3\n2 3\n1 3\n1 2\n", o: scan.Options{Name: "g.txt"}, want: "1-2 1-3 2-3 3-3", note: "also valid METIS"},
	{name: "METIS without edges", text: "2 0\n\n\n", want: "1 2", note: "read as METIS"},
	{name: "LEDA", text: "#x\nLEDA.GRAPH\nstring\nint\n-2\n# nodes\n2\n|{a b}|\n|{}|\n1\n1 2 0 |{}|\n", want: "1-2", note: "labels are ignored"},
	{name: "LEDA map", text: "LEDA.GRAPH\nvoid\nvoid\n2\n|{}|\n|{}|\n2\n1 2 2 |{}|\n2 1 1 |{}|\n", o: scan.Options{Multigraph: true}, want: "1-2"},
	{name: "Matrix Market", text: "%%MatrixMarket matrix coordinate real general\n%\n3 3 2\n2 1 1e3\n2 2 -1\n", want: "1-2 2-2 3", note: "diagonal"},
	{name: "multi", text: "1 2 2\n2 1 2\n2 3 1\n3 4 0\n", o: scan.Options{Format: "multi"}, want: "1-2 1-2 2-3 4", note: "merged 1"},
	{name: "adjacency", text: "1 2 3\n2 1 3\n3 4\n5\n", o: scan.Options{Name: "g.ir.gz"}, want: paw + " 5"},
	{name: "adjacency with colons", text: "1: 2, 3\n2: 1, 3\n3: 1, 2, 4\n", o: scan.Options{Format: "adjacency"}, want: paw},
	{name: "adjacency, ended", text: "N=4\n1: 2 3 0\n2: 1 3 0\n3: 1 2 4 0\n4: 3 0\n", want: paw, note: "ends every list"},
	{name: "adjacency with degrees", text: "1 2 2 3\n2 2 1 3\n3 3 1 2 4\n4 1 3\n", o: scan.Options{Format: "adjacency"}, want: paw, note: "degree"},
	{name: "adjacency in brackets", text: "1: [2, 3]\n2: [3]\n3: [4]\n4: []\n", o: scan.Options{Format: "adjacency"}, want: paw},
	{name: "adjacency, multiline", text: "1 2\n2 {}\n3 {}\n2 1\n3 {}\n3 1\n4 {}\n4 0\n", want: paw},
	{name: "DIMACS without p", text: "5 4\ne 1 2\ne 1 3\ne 2 3\ne 3 4\n", want: paw + " 5", note: "without its p line"},
	{name: "DIMACS counting twice", text: "p edge 3 4\nd 2 L2\nx MAX 3\ne 1 2\ne 2 3\n", want: "1-2 2-3", note: "both directions"},
	{name: "DIMACS listing twice", text: "p edge 2 1\ne 1 2\ne 2 1\n", o: scan.Options{Multigraph: true}, want: "1-2", note: "counted once"},
	{name: "DIMACS one way", text: "p sp 2 1\na 1 2 7\n", want: "1-2", note: "directed"},
	{name: "GraphWin", text: "LEDA.GRAPH\nvoid\nvoid\n-2\n2\n|{}|\n|{}|\n1\n1 2 0 |{}|\n# version string\nGraphWin 1.4\n1 -10 2\n", want: "1-2"},
	{name: "Matrix Market without banner", text: "4 4 4\n" + pawLines, want: paw},
	{name: "LGL", text: "# ann\nbob 1\ncid 1\n# bob\ncid\n# cid\ndan 2\n", want: pawWords, note: "read as LGL"},
	{name: "SIF", text: "ann pp bob cid\nbob pd cid\ncid pp dan\neve\n", o: scan.Options{Name: "g.sif"}, want: pawWords + " eve"},
	{name: "TNTP", text: "<NUMBER OF NODES> 5\n<NUMBER OF LINKS> 4\n<END OF METADATA>\n~ a b\n" + pawWith("\t", "\t9\t;"), want: paw + " 5", note: "directed"},
	{name: "SteinLib", text: "33D32945 STP File\nSECTION Graph\nNodes 3\nEdges 1\nE 1 2 9\nEND\nSECTION Terminals\nT 1\nEND\nEOF\n", want: "1-2 3", note: "terminals"},
	{name: "graph6", text: "Cx\n", want: "0-1 0-2 1-2 2-3"},
	{name: "graph6, second", text: ">>graph6<<C~\nA_\n", o: scan.Options{Index: 2}, want: "0-1"},
	{name: "sparse6", text: ":Fa@x^\n", want: "0-1 0-2 1-2 5-6 3 4"},
	{name: "sparse6, multigraph", text: ":A_N\n", o: scan.Options{Format: "sparse6"}, want: "0-1 0-1 0-1 0-1", note: "parallel"},
	{name: "plantri", text: "4 bc,ca,abd,c\n", want: "a-b a-c b-c c-d"},
	{name: "binary planar code", text: ">>planar_code<<\x02\x02\x02\x00\x01\x02\x02\x01\x00", want: "1-2 1-2 2-2", note: "parallel"},
	{name: "binary planar code, wide", text: ">>planar_code le<<\x00\x02\x00\x02\x00\x00\x00\x01\x00\x00\x00", want: "1-2"},
	{name: "GraphML", text: `<graphml><graph edgedefault="directed"><edge source="a&amp;" target="7"/><node id="7"><graph><node id="c"/></graph></node></graph></graphml>`,
		want: "7-a& c", note: "directed"},
	{name: "GML", text: "Creator \"x\"\ngraph [ # [\nnode [ id 1 label \"Z&#252;rich ]\" ] edge[source 1 target 2]\nnode [ id 2 label \"b\" ] ]", want: "Zürich ]-b"},
	{name: "GML, repeated labels", text: `graph [ node [ id 1 label "a" ] node [ id 2 label "a" ] ]`, want: "1 2", note: "by their ids"},
	{name: "OpenStreetMap", text: town, want: "1-2 1-3 2-3 5-9000000000", note: "cut at 1 node"},
}

func TestRead(t *testing.T) {
	for _, c := range goodFiles {
		t.Run(c.name, func(t *testing.T) {
			g := mustRead(t, c.text, c.o)
			if got := describe(g); got != c.want {
				t.Errorf("got %q, want %q", got, c.want)
			}
			if notes := strings.Join(g.Notes, "\n"); !strings.Contains(notes, c.note) || c.note == "" && notes != "" {
				t.Errorf("notes are %q, want %q", notes, c.note)
			}
		})
	}
}

func TestEncodingsAndLineEndsChangeNothing(t *testing.T) {
	replaceEnds := func(end string) func(string) (string, error) {
		return func(s string) (string, error) { return strings.ReplaceAll(s, "\n", end), nil }
	}
	for name, save := range map[string]func(string) (string, error){
		"CRLF":          replaceEnds("\r\n"),
		"CR":            replaceEnds("\r"),
		"CRCRLF":        replaceEnds("\r\r\n"),
		"UTF-8 mark":    unicode.UTF8BOM.NewEncoder().String,
		"UTF-16LE":      unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String,
		"UTF-16BE":      unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewEncoder().String,
		"bare UTF-16LE": unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM).NewEncoder().String,
		"bare UTF-16BE": unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewEncoder().String,
		"UTF-32LE":      utf32.UTF32(utf32.LittleEndian, utf32.UseBOM).NewEncoder().String,
		"bare UTF-32BE": utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM).NewEncoder().String,
	} {
		for _, c := range goodFiles {
			text, err := save(c.text)
			if err != nil || c.name == "code page" || strings.HasPrefix(c.name, "binary") {
				continue
			}
			g, err := Read(iotest.OneByteReader(strings.NewReader(text)), c.o)
			if err != nil || describe(g) != c.want {
				t.Errorf("%s as %s: misread, with error %v", c.name, name, err)
			}
		}
	}
}

var badFiles = []struct{ text, want string }{
	{"1 2\n1 3\n3\n", "f:3: one name"},
	{"a,b\nb,\nb,c\n", "f:2: one name"},
	{"1\t2\t5\n1\t\t5\n2\t3\t5\n", "f:2: one name"},
	{"a\na b\nb c\n", "f:1: one name"},
	{"a b\nNew York b\nb c\n", "f:2: 3 names"},
	{"a,b\n\"b,c\nc,a\n", "f:2: a quotation mark"},
	{"1,2\n#N/A,2\n", "f:2: a spreadsheet's error"},
	{"1 2\n\x00\x01\x02\n1 3\n2 3\n", "f:2: a zero byte"},
	{"1 2 3 4\n2 1 3\n3 1 2 4\n4 1 3\n", "--format adjacency"},
	{"a b c d\nb a c\nc a b d\nd a c\n", "--format adjacency"},
	{"1: 2\n2: 1\n", "--format adjacency"},
	{"0 1 1\n1 0 1\n1 1 0\n", "adjacency matrix"},
	{"(1, 2)\n(2, 3)\n", "brackets"},
	{"1 2;\n2 3;\n", "semicolon"},
	{"<?xml version=\"1.0\"?>\n<gexf>\n", "f:1: this is XML"},
	{"{\n \"nodes\": []\n}\n", "JSON"},
	{"graph G {\n a -- b\n}\n", "DOT"},
	{"3 3 0\n2\n3\n1\n", "directed"},
	{"3 6 0\n2 3\n1 3\n1 2\n", "directed"},
	{"&BP_\n", "directed"},
	{"c x\np hs 3 2\n1 2\n2 3\n", "hypergraph"},
	{"3 5\n1 2 3\n3 4 1\n2 4 5\n", "hypergraph"},
	{"3 5\n1 2 3\n3 4\n2 4 5\n", "hypergraph"},
	{"NAME: x\nNODES: 2\nNODE_WEIGHT_SECTION\n1 5\n2 7\n", "f:5: the file ends after 0 of the 2 rows"},
	{"function mpc = case9\nmpc.version = '2';\n", "MATPOWER"},
	{"0 4 5\n4 0 0\n5 0 0\n", "matrix"},
	{",a,b,c\na,0,1,1\nb,1,0,\nc,1,,0\n", "matrix"},
	{"0 1 2 2 3\n1 2 0 3 4\n", "an edge a line"},
	{"New York Oslo {}\nOslo Bern {}\n", "f:1: more than two words"},
	{"1,2\n2,3\n3,NA\n", "f:3: a missing value"},
	{"1,2\n2,1.23457E+11\n", "f:2: a spreadsheet has rounded"},
	{"0.5,1.5,2.5,3.5\n2.5,3.5,7.5,0.1\n", "fractions"},
	{"C~\nCr\n", "holds 2 graphs"},
	{">>graph6<<D~\n", "f:1: graph6 of 5 vertices takes 2 bytes"},
	{"3 bc,a,b\n", "f:1: vertex 1 lists 3"},
	{">>planar_code<<\x02\x02\x00\x01", "graph 1: the file is truncated"},
	{">>planar_code<<\x02\x03\x00\x01\x00", "id out of range"},
	{"<graphml>\n<graph>\n<hyperedge/>", "f:3: this is a hypergraph"},
	{"<graphml>\n<graph>\n<node id='a'/>", "f:3: damaged or truncated"},
	{"<graphml>" + strings.Repeat("<a>", markup.MaxDepth), "limit"},
	{"graph [\nnode [ id 1 ]\nedge [ source 1 target 2 ] ]", `f:3: no node has the id "2"`},
	{"graph [\nnode [ id 1", "f:2: the file ends"},
	{"graph [\nnode [ id 1 ]", "f:2: the file ends"},
	{"graph [" + strings.Repeat(" a [", markup.MaxDepth), "limit"},
	{town[:300], "damaged or truncated"},
	{"<NUMBER OF LINKS> 2\n1 2 ;\n", "f:1: 2 edges promised and 1 found"},
	{"SECTION Graph\nNodes 2\nEdges 1\nE 1 3 1\n", "f:4: id out of range"},
	{"PK\x03\x04", "zip"},
	{"p aux sp co 1\nv 1 0 0\n", "--coords"},
	{"p tw 3 2\n1 2\n3 4\n", "f:3: id out of range"},
	{"p tw 3 2\n1 2\n-1 2\n", "f:3: id out of range"},
	{"p tw 3 2\n1 2\n2 x\n", "f:3: expected a vertex id"},
	{"p tw 3 1\n1 2\n2 3\n", "f:1: 1 edge promised and 2 found"},
	{"p tw 3\n1 2\n", "f:1: expected"},
	{"p tw -3 1\n1 2\n", "f:1: expected the number of vertices"},
	{"p tw 3 1\n1 2\np tw 3 1\n", "f:3: a second p line"},
	{"p tw 99999999999999999999999 1\n1 2\n", "size limit"},
	{"p sp 5 900000000\na 1 2 1\n", "900000000 edges promised and 1 found"},
	{"4 5\n2 3\n1 3\n1 2 4\n3\n", "f:1: 5 edges promised and 4 found"},
	{"4 4\n2 3\n1 3\n1 2 4\n2\n", "f:5: vertex 4 lists 2"},
	{"4 4\n1 2\n0 2\n0 1 3\n2\n", "f:3: id out of range"},
	{"5 10\n2 3 4 5\n1 3 4 5\n1 2 4 5\n", "5 vertices promised and 3 found"},
	{"9 7\n1 2 5\n1 3 5\n1 4 5\n1 9 5\n", "f:1: 7 edges promised and 4 found"},
	{"LEDA.GRAPH\nvoid\nvoid\n3\n|{}|\n0\n", "f:4: 3 vertices promised and 1 found"},
	{"LEDA.GRAPH\nvoid\nvoid\n1\n|{}|\n1\n1 2 0 |{}|\n", "f:7: id out of range"},
	{"%%MatrixMarket matrix array real general\n2 2\n", "coordinate"},
	{"%%MatrixMarket matrix coordinate pattern general\n2 3 1\n1 3\n", "not square"},
}

func TestErrors(t *testing.T) {
	for _, c := range badFiles {
		if _, err := Read(strings.NewReader(c.text), scan.Options{Name: "f"}); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q: got error %v, want %q", c.text, err, c.want)
		}
	}
}

type endless byte

func (e endless) Read(p []byte) (int, error) {
	return copy(p, bytes.Repeat([]byte{byte(e)}, len(p))), nil
}

func TestEndlessLineIsRefused(t *testing.T) {
	_, err := Read(io.MultiReader(strings.NewReader("1 2\n"), endless('7')), scan.Options{Name: "f"})
	if err == nil || !strings.Contains(err.Error(), "f:2: the line is longer than the limit") {
		t.Errorf("got error %v", err)
	}
}

func TestMemoryFollowsTheFile(t *testing.T) {
	for _, text := range []string{
		"1 2147483647\n", "p tw 500000000 1\n1 2\n", "p tw 2 1000000000\n1 2\n", "400000000 1\n2\n1\n",
		":~~?VvVv?\n", ">>planar_code<<\x00\x00\x00\x10\x00\x00\x00", "SECTION Graph\nNodes 400000000\nEdges 0\n",
		"LEDA.GRAPH\nvoid\nvoid\n400000000\n", "%%MatrixMarket matrix coordinate\n400000000 400000000 1\n1 2\n",
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, _ = Read(strings.NewReader(text), scan.Options{})
		runtime.ReadMemStats(&after)
		if used := after.TotalAlloc - before.TotalAlloc; used > 2<<20 {
			t.Errorf("%q took %d bytes", text, used)
		}
	}
}

// Quoting every name keeps a file off the fast path.
func TestFastPathAgreesWithGeneralCode(t *testing.T) {
	random := rng.New(1)
	pick := func(options ...string) string { return options[random.IntN(len(options))] }
	var fast, slow strings.Builder
	for range 60_000 { // several buffers
		u, v := pick("", "", "", "0", "21474")+fmt.Sprint(random.IntN(99_999)), fmt.Sprint(random.IntN(999))
		gap, end := pick(" ", " ", "\t", "  "), pick("\n", "\n", "\r\n", "\r", " \n", " 1.5\n", "\n\n", " #\n")
		fmt.Fprint(&fast, u, gap, v, end)
		fmt.Fprintf(&slow, "%q%s%q%s", u, gap, v, end)
	}
	if a, b := mustRead(t, fast.String(), scan.Options{}), mustRead(t, slow.String(), scan.Options{}); describe(a) != describe(b) {
		t.Error("the graphs differ")
	}
	_, fastErr := Read(strings.NewReader(fast.String()+"7\n"), scan.Options{})
	_, slowErr := Read(strings.NewReader(slow.String()+"7\n"), scan.Options{})
	if fastErr == nil || fmt.Sprint(fastErr) != fmt.Sprint(slowErr) {
		t.Errorf("the errors differ: %v and %v", fastErr, slowErr)
	}
}

// Detection must not mistake an ordinary edge list, however small, for anything else.
func TestFastPathKeepsCounts(t *testing.T) {
	const text = "1 2 1\n3 2 1\n2 3 2\n3 4 10\n4 1 1\n1 4 1\n5 6 0\n6 7 1"
	for _, multigraph := range []bool{false, true} {
		o := scan.Options{Format: "multi", Multigraph: multigraph}
		fast, general := mustRead(t, text, o), mustRead(t, strings.ReplaceAll(text, " ", "  "), o)
		if describe(fast) != describe(general) {
			t.Errorf("%+v: %s, but %s with wider spaces", o, describe(fast), describe(general))
		}
	}
}

func TestShuffledEdgeListsKeepTheirCycles(t *testing.T) {
	random := rng.New(2)
	alphabets := [][]string{strings.Fields("0 1 2 3 4 5"), strings.Fields("1 2 3 4 5 6"), strings.Fields("a c e p u v"), strings.Fields("1 2 3 c x y")}
	for range 4000 {
		names, delimiter := alphabets[random.IntN(len(alphabets))], []string{" ", "\t", ","}[random.IntN(3)]
		var text string
		for range 1 + random.IntN(9) {
			text += names[random.IntN(6)] + delimiter + names[random.IntN(6)] + "\n"
		}
		want := mustRead(t, "source"+delimiter+"target\n"+text, scan.Options{Format: "edgelist"})
		got := mustRead(t, text, scan.Options{Name: "g.txt"})
		sameCycles := got.NumEdges()-got.NumVertices() >= want.NumEdges()-want.NumVertices() && len(got.Notes) > 0
		if describe(got) != describe(want) && !sameCycles {
			t.Fatalf("%q gave %q with notes %q", text, describe(got), got.Notes)
		}
	}
}

func BenchmarkRead(b *testing.B) {
	for _, format := range []string{"edgelist", "csv", "dimacs", "metis"} {
		b.Run(format, func(b *testing.B) {
			text := written(b, largeGraph(), format)
			b.SetBytes(int64(len(text)))
			for b.Loop() {
				mustRead(b, text, scan.Options{Size: int64(len(text))})
			}
		})
	}
}
