package datasets

import (
	_ "embed"
	"encoding/csv"
	"fmt"
	"strconv"
	"strings"
	"sync"
)

// An instance is a named graph of the paper.
type instance struct {
	name, class string
	recipe      recipe
}

var instances = sync.OnceValue(func() []instance {
	all := paceInstances()
	all = append(all, generatedInstances()...)
	return append(all, roadInstances()...)
})

func findInstance(name string) (instance, bool) {
	for _, inst := range instances() {
		if inst.name == name {
			return inst, true
		}
	}
	return instance{}, false
}

func instanceNames() []string {
	var names []string
	for _, inst := range instances() {
		names = append(names, inst.name)
	}
	return names
}

// generatedInstances returns the synthetic graphs. LEDA's seeds are unknown, so
// instance i has seed i and matches the paper's graph in distribution only.
func generatedInstances() []instance {
	var all []instance
	add := func(class string, params ...string) {
		for i, p := range params {
			if class != "grid" {
				p += fmt.Sprintf(",seed=%d", i+1)
			}
			all = append(all, instance{class + strconv.Itoa(i+1), class, must(parseCall(class + ":" + p))})
		}
	}
	add("random",
		"n=700_000,m=2_000_000", "n=1_200_000,m=3_000_000", "n=1_400_000,m=4_000_000",
		"n=2_000_000,m=5_600_000", "n=2_200_000,m=6_400_000", "n=1_000_000,m=1_200_000",
		"n=1_200_000,m=1_500_000", "n=1_400_000,m=1_700_000", "n=1_700_000,m=2_200_000",
		"n=2_200_000,m=3_300_000")
	add("triangu", "n=600_000", "n=800_000", "n=1_000_000", "n=1_200_000", "n=1_400_000")
	add("grid", "rows=300,cols=1500", "rows=600,cols=1000", "rows=1000,cols=1000",
		"rows=1200,cols=1400", "rows=1400,cols=1500")
	return all
}

var (
	//go:embed pace.csv
	paceTable string
	//go:embed dimacs.csv
	dimacsTable string
	//go:embed strasser.csv
	strasserTable string
)

const (
	paceAddress     = "https://raw.githubusercontent.com/ckomus/PACE-fvs/7d0b1580bd5bacd1efde625abc461240d9095609/"
	dimacsAddress   = "https://www.diag.uniroma1.it/challenge9/data/USA-road-d/"
	strasserAddress = "https://raw.githubusercontent.com/ben-strasser/road-graphs-pace16/d65496ca1e6a99e3fb782af04ef706b7f39ce876/"
)

func paceInstances() []instance {
	var all []instance
	for _, row := range tableRows(paceTable) {
		name, file := row[0], row[1]
		all = append(all, instance{name, "pace", published{
			name: name, format: "edgelist", vertices: tableInt(row[2]), edges: tableInt(row[3]),
			parts: []part{{{Path: "pace/" + file, Size: tableInt(row[4]), SHA256: row[5], Unpacked: row[5], URLs: []string{paceAddress + file}}}},
		}})
	}
	return all
}

// roadHashes holds the hashes of the prepared roads that have been checked against the paper.
var roadHashes = map[string]string{
	"NY":  "23972561ccc9f7d9577012c3d9419bbde6bfeda7b1fae61a1709bbeb48c474a1",
	"BAY": "d4142464b01970d087ac147007c11de2741699958cea1a1dc10efddbf8d3e6fa",
	"COL": "0985ab508aeee3316095e5385b03ecb47ad5e224c2c2ef05be2fdb4b29b93e8a",
}

func roadInstances() []instance {
	file := func(folder string, row []string, urls ...string) remoteFile {
		return remoteFile{Path: folder + row[0], Size: tableInt(row[1]), SHA256: row[2], Unpacked: row[3], URLs: urls}
	}
	parts := map[string]part{}
	for _, row := range tableRows(dimacsTable) {
		parts[row[0]] = part{file("dimacs/", row, dimacsAddress+row[0], row[4])}
	}
	for _, row := range tableRows(strasserTable) {
		original := "USA-road-d." + strings.TrimSuffix(row[0], ".xz") + ".gz"
		parts[original] = append(parts[original], file("roads-unembedded/", row, strasserAddress+row[0]))
	}
	// The sizes are the paper's, after intersection insertion.
	road := func(name string, vertices, edges int64) instance {
		stem := "USA-road-d." + name
		return instance{name, "road", published{
			name: name, format: "dimacs", vertices: vertices, edges: edges, hash: roadHashes[name],
			parts: []part{parts[stem+".gr.gz"], parts[stem+".co.gz"]},
		}}
	}
	return []instance{
		road("NY", 264_953, 366_250),
		road("BAY", 322_694, 400_233),
		road("COL", 437_294, 524_437),
		road("NW", 1_214_463, 1_423_402),
		road("FLA", 1_074_167, 1_351_411),
		road("CAL", 1_898_842, 2_331_204),
		road("LKS", 2_763_392, 3_407_840),
		road("NE", 1_528_387, 1_941_840),
		road("E", 3_608_115, 4_372_928),
		road("W", 6_286_759, 7_608_797),
	}
}

func tableRows(table string) [][]string {
	r := csv.NewReader(strings.NewReader(table))
	r.Comment = '#'
	return must(r.ReadAll())
}

func tableInt(cell string) int64 { return must(strconv.ParseInt(cell, 10, 64)) }

// must is for the built-in tables, which the tests read in full.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}
