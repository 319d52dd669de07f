package formats

import (
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/fvsbench/fvsbench/datasets/internal/formats/scan"
	"github.com/fvsbench/fvsbench/internal/rng"
)

// In a row, U and V are the ends as numbers, A and B as words, I counts the rows,
// K is a shuffled key, T a time, W a small weight, M a larger one, F a fraction and C a colour.
var tables = []struct {
	header, row string
	asks        bool // it may stop, if its advice is right
}{
	{row: "U V W"}, {row: "U;V;W"}, {row: "A|B|C"}, {row: "old A\told B\tW"}, {row: "U V 1"}, {row: "U,V,F"}, {row: "U V W T"}, {row: "U V I"}, {row: "U V W W"}, {row: "A\tB\tW"},
	{row: "\tU\tV\t0.01\t0\t1\t360;"}, {row: "e U V"}, {row: "a U V W"},
	{header: "who,whom,type", row: "A,B,C"},
	{header: ",0,1", row: "I,U,V"},
	{header: ",left,right", row: "K,A,B"},
	{header: "0,1", row: "A,B"},
	{header: `"V1" "V2"`, row: `"I" U V`},
	{header: `"gene" "other"`, row: `"I" "A" "B"`},
	{header: "LINK,A,B,minutes", row: "I,U,V,W"},
	{header: "osmid,highway,length,u,v,key", row: "K,C,F,U,V,0"},
	{header: "name,bus0,bus1,r", row: "lineI,U,V,F"},
	{header: "from_id,from_label,to_name,to_id", row: "U,A,B,V"},
	{header: "SUID,name,selected", row: "K,A (pp) B,false"},
	{header: "name,interaction", row: "A (binds to) B,binds to"},

	{row: "I U V", asks: true}, {row: "I U V F", asks: true}, {row: "I U V W W", asks: true}, {row: "K U V", asks: true},
	{row: "eI A B", asks: true}, {row: "I,A,B", asks: true}, {row: "T U V", asks: true}, {row: "C,A,B", asks: true},
	{row: "edge,U,V", asks: true}, {row: "A C B", asks: true}, {row: "U pp V", asks: true}, {row: "A,F,B", asks: true},
	{row: "F U V", asks: true}, {row: "U,A,V,B", asks: true},
	{header: "weight,p,q", row: "W,U,V", asks: true},
	{header: "id,lanes,p,q", row: "I,W,U,V", asks: true},
	{header: "Kante;Von;Nach;Meter", row: "I;U;V;3,5", asks: true},
}

var advisedColumns = regexp.MustCompile(`--columns (\d+,\d+)`)

func TestTablesGiveTheGraphOrAdviceThatDoes(t *testing.T) {
	for _, size := range []struct {
		n      int
		sorted bool
	}{{8, false}, {12, true}, {400, false}, {400, true}} {
		edges := randomEdges(size.n, 2*size.n, size.sorted)
		want := degrees(mustRead(t, tableText("", "U V", edges), scan.Options{}))
		for _, c := range tables {
			text := tableText(c.header, c.row, edges)
			g, err := Read(strings.NewReader(text), scan.Options{})
			if err == nil {
				if degrees(g) != want {
					t.Errorf("%q on %v: misread", c.row, size)
				}
				continue
			}
			advice := advisedColumns.FindAllStringSubmatch(err.Error(), -1)
			if !c.asks || advice == nil {
				t.Errorf("%q on %v: %v", c.row, size, err)
			}
			for _, columns := range advice {
				if degrees(mustRead(t, text, scan.Options{Columns: columns[1]})) != want {
					t.Errorf("%q on %v: %s gives another graph", c.row, size, columns[0])
				}
			}
		}
	}
}

func randomEdges(n, m int, sorted bool) (edges [][2]int) {
	random := rng.New(uint64(n))
	for u := range n {
		for v := range u {
			if random.IntN(n*(n-1)/2) < m {
				edges = append(edges, [2]int{u, v})
			}
		}
	}
	for i := 0; i < len(edges) && !sorted; i++ {
		j, flip := random.IntN(i+1), random.IntN(2)
		edges[i], edges[j] = edges[j], [2]int{edges[i][flip], edges[i][1-flip]}
	}
	return edges
}

func tableText(header, row string, edges [][2]int) string {
	random := rng.New(1)
	var text strings.Builder
	text.WriteString(header + "\n")
	for i, e := range edges {
		for _, c := range row {
			cell := string(c)
			switch c {
			case 'U', 'V':
				cell = strconv.Itoa(e[c-'U'])
			case 'A', 'B':
				cell = "town" + strconv.Itoa(e[c-'A'])
			case 'I':
				cell = strconv.Itoa(i)
			case 'K':
				cell = strconv.Itoa(i * 7919 % 10007)
			case 'T':
				cell = strconv.Itoa(31220 + i/3*20)
			case 'W':
				cell = strconv.Itoa(1 + random.IntN(9))
			case 'M':
				cell = strconv.Itoa(random.IntN(50))
			case 'F':
				cell = "0." + strconv.Itoa(1+random.IntN(99))
			case 'C':
				cell = []string{"red", "blue"}[random.IntN(2)]
			}
			text.WriteString(cell)
		}
		text.WriteString("\n")
	}
	return text.String()
}
